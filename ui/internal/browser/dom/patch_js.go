// Package dom is the only part of the page that touches the browser. It keeps the
// document in step with a tree of h.Node, and implements host.Host.
package dom

import (
	"slices"
	"syscall/js"

	"coldend/ui/internal/html"
)

const (
	svgNamespace = "http://www.w3.org/2000/svg"
	// idProperty ties an element that has handlers to its mounted node.
	idProperty = "coldendID"
)

var (
	window   = js.Global()
	document = window.Get("document")
)

// mounted is a node as it stands in the document.
type mounted struct {
	node     *html.Node
	element  js.Value
	children []*mounted
	id       int
	// touched says that the user has changed the control since it was last patched.
	touched bool
}

// tree is the part of the document that the page draws.
type tree struct {
	root      mounted
	listeners map[int]*mounted
	lastID    int
	listening map[string]bool
	dialogs   []js.Value
	// changed is called after each handler, and settle once a discrete event has had all of its.
	changed, settle func()
	patching        bool
}

func newTree(root js.Value, changed func()) *tree {
	return &tree{root: mounted{element: root}, listeners: map[int]*mounted{}, listening: map[string]bool{}, changed: changed}
}

func (t *tree) show(view *html.Node) {
	t.patchChildren(&t.root, []*html.Node{view}, false)
	for _, dialog := range t.dialogs {
		dialog.Call("showModal") // only possible once it is in the document
	}
	t.dialogs = nil
}

func (t *tree) create(node *html.Node, inSVG bool) *mounted {
	m := &mounted{node: &html.Node{Tag: node.Tag, Text: node.Text}}
	switch {
	case node.Tag == "":
		m.element = document.Call("createTextNode", node.Text)
	case inSVG || node.Tag == "svg":
		m.element = document.Call("createElementNS", svgNamespace, node.Tag)
	default:
		m.element = document.Call("createElement", node.Tag)
	}
	t.patch(m, node, inSVG)
	return m
}

func (t *tree) patch(m *mounted, node *html.Node, inSVG bool) {
	old := m.node
	if old == node {
		return
	}
	if m.node = node; node.Tag == "" {
		if old.Text != node.Text {
			m.element.Set("data", node.Text)
		}
		return
	}
	if old.Class != node.Class {
		m.element.Call("setAttribute", "class", node.Class)
	}
	// Children come first, so that a select has the option that its value names.
	t.patchChildren(m, node.Children, inSVG || node.Tag == "svg")
	if !slices.Equal(old.Attrs, node.Attrs) {
		t.patchAttrs(m, old)
		m.touched = m.touched || controlChanged(old, node)
	}
	if m.touched || (node.Tag == "select" && len(old.Children) != len(node.Children)) {
		syncControl(m)
	}
	for _, handler := range node.Handlers {
		t.listen(m, handler.Type)
	}
}

func (t *tree) patchAttrs(m *mounted, old *html.Node) {
	for _, attr := range old.Attrs {
		if _, kept := m.node.Attr(attr.Name); !kept {
			m.element.Call("removeAttribute", attr.Name)
		}
	}
	for _, attr := range m.node.Attrs {
		switch {
		case slices.Contains(old.Attrs, attr):
		case attr.Name == "style":
			// The content security policy allows styles set this way, and not as an attribute.
			m.element.Get("style").Set("cssText", attr.Value)
		case attr.Name == "modal":
			t.dialogs = append(t.dialogs, m.element)
		case attr.Name == "value" && (m.node.Tag == "select" || m.node.Tag == "textarea"):
		default:
			m.element.Call("setAttribute", attr.Name, attr.Value)
		}
	}
}

func controlChanged(old, node *html.Node) bool {
	oldValue, _ := old.Attr("value")
	value, _ := node.Attr("value")
	_, wasChecked := old.Attr("checked")
	_, checked := node.Attr("checked")
	return oldValue != value || wasChecked != checked
}

// syncControl makes a control show its node's value. It is not done on every patch, or
// a running line would wipe out what someone is typing.
func syncControl(m *mounted) {
	m.touched = false
	if tag := m.node.Tag; tag != "input" && tag != "select" && tag != "textarea" {
		return
	}
	switch kind, _ := m.node.Attr("type"); kind {
	case "checkbox", "radio":
		_, checked := m.node.Attr("checked")
		m.element.Set("checked", checked)
	case "file":
		m.element.Set("value", "") // so that picking the same file again is a change
	default:
		if value, ok := m.node.Attr("value"); ok && m.element.Get("value").String() != value {
			m.element.Set("value", value)
		}
	}
}

func (t *tree) patchChildren(parent *mounted, nodes []*html.Node, inSVG bool) {
	children := parent.children
	for i, node := range nodes {
		alike := func(m *mounted) bool { return m.node.Tag == node.Tag && m.node.Key == node.Key }
		if i < len(children) && alike(children[i]) {
			t.patch(children[i], node, inSVG)
			continue
		}
		if skipped := slices.IndexFunc(children[i:], alike); node.Key != "" && skipped > 0 {
			// Drop what stands before it: moving the element itself would lose its focus.
			t.remove(children[i : i+skipped])
			children = slices.Delete(children, i, i+skipped)
			t.patch(children[i], node, inSVG)
			continue
		}
		fresh := t.create(node, inSVG)
		if i == len(children) {
			parent.element.Call("appendChild", fresh.element)
			children = append(children, fresh)
			continue
		}
		parent.element.Call("insertBefore", fresh.element, children[i].element)
		if key := children[i].node.Key; key != "" && slices.ContainsFunc(nodes[i:], func(n *html.Node) bool { return n.Key == key }) {
			children = slices.Insert(children, i, fresh)
		} else {
			t.remove(children[i : i+1])
			children[i] = fresh
		}
	}
	t.remove(children[len(nodes):])
	parent.children = slices.Delete(children, len(nodes), len(children))
}

func (t *tree) remove(gone []*mounted) {
	for _, m := range gone {
		t.forget(m)
		m.element.Call("remove")
	}
}

func (t *tree) forget(m *mounted) {
	delete(t.listeners, m.id)
	if m.node.Tag == "dialog" {
		m.element.Call("close") // gives the focus back
	}
	for _, child := range m.children {
		t.forget(child)
	}
}
