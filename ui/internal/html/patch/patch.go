// Package patch keeps a document in step with a tree of html.Node, changing as little as it can.
package patch

import (
	"slices"

	"coldend/ui/internal/html"
)

// Document makes elements, and hears their events.
type Document interface {
	// Create makes an empty element, or a text if the node has no tag.
	Create(node *html.Node, inSVG bool) Element
	// Listen sees that events of a type are heard, whichever element they are for.
	Listen(eventType string)
}

// Element is an element or a text of a Document.
type Element interface {
	// SetProperty sets "data", "value", "checked" or IDProperty.
	SetProperty(name string, value any)
	SetAttr(name, value string)
	RemoveAttr(name string)
	// Insert puts a child before another, or last if that is nil.
	Insert(child, before Element)
	// Do calls "remove", "showModal" or "close".
	Do(method string)
}

// IDProperty ties an element that has handlers to its entry in Tree.Listeners.
const IDProperty = "coldendID"

// Mounted is a node as it stands in the document.
type Mounted struct {
	Node *html.Node
	// Touched says that the user has changed the control since it was last patched.
	Touched  bool
	element  Element
	children []*Mounted
	id       int
}

// Tree is the part of a document that the page draws.
type Tree struct {
	Listeners map[int]*Mounted
	document  Document
	root      Mounted
	lastID    int
	dialogs   []Element
}

// New returns a tree that draws in an empty element.
func New(document Document, root Element) *Tree {
	return &Tree{document: document, root: Mounted{element: root}, Listeners: map[int]*Mounted{}}
}

// Show makes the document match a view.
func (t *Tree) Show(view *html.Node) {
	t.patchChildren(&t.root, []*html.Node{view}, false)
	for _, dialog := range t.dialogs {
		dialog.Do("showModal") // only possible once it is in the document
	}
	t.dialogs = nil
}

func (t *Tree) create(node *html.Node, inSVG bool) *Mounted {
	m := &Mounted{Node: &html.Node{Tag: node.Tag, Text: node.Text}, element: t.document.Create(node, inSVG || node.Tag == "svg")}
	t.patch(m, node, inSVG)
	return m
}

func (t *Tree) patch(m *Mounted, node *html.Node, inSVG bool) {
	old := m.Node
	if old == node {
		return
	}
	m.Node = node
	if node.Tag == "" {
		if old.Text != node.Text {
			m.element.SetProperty("data", node.Text)
		}
		return
	}
	if old.Class != node.Class {
		m.element.SetAttr("class", node.Class)
	}
	// Children come first, so that a select has the option that its value names.
	t.patchChildren(m, node.Children, inSVG || node.Tag == "svg")
	if !slices.Equal(old.Attrs, node.Attrs) {
		t.patchAttrs(m, old)
		m.Touched = m.Touched || controlChanged(old, node)
	}
	if m.Touched || (node.Tag == "select" && len(old.Children) != len(node.Children)) {
		syncControl(m)
	}
	for _, handler := range node.Handlers {
		if m.id == 0 {
			t.lastID++
			m.id, t.Listeners[t.lastID] = t.lastID, m
			m.element.SetProperty(IDProperty, m.id)
		}
		t.document.Listen(handler.Type)
	}
}

func (t *Tree) patchAttrs(m *Mounted, old *html.Node) {
	for _, attr := range old.Attrs {
		if _, kept := m.Node.Attr(attr.Name); !kept {
			m.element.RemoveAttr(attr.Name)
		}
	}
	for _, attr := range m.Node.Attrs {
		switch {
		case slices.Contains(old.Attrs, attr):
		case attr.Name == "modal":
			t.dialogs = append(t.dialogs, m.element)
		case attr.Name == "value" && (m.Node.Tag == "select" || m.Node.Tag == "textarea"):
		default:
			m.element.SetAttr(attr.Name, attr.Value)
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
func syncControl(m *Mounted) {
	m.Touched = false
	if tag := m.Node.Tag; tag != "input" && tag != "select" && tag != "textarea" {
		return
	}
	switch kind, _ := m.Node.Attr("type"); kind {
	case "checkbox", "radio":
		_, checked := m.Node.Attr("checked")
		m.element.SetProperty("checked", checked)
	case "file":
		m.element.SetProperty("value", "") // so that picking the same file again is a change
	default:
		if value, ok := m.Node.Attr("value"); ok {
			m.element.SetProperty("value", value)
		}
	}
}

func (t *Tree) patchChildren(parent *Mounted, nodes []*html.Node, inSVG bool) {
	children := parent.children
	for i, node := range nodes {
		alike := func(m *Mounted) bool { return m.Node.Tag == node.Tag && m.Node.Key == node.Key }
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
			parent.element.Insert(fresh.element, nil)
			children = append(children, fresh)
			continue
		}
		parent.element.Insert(fresh.element, children[i].element)
		if key := children[i].Node.Key; key != "" && slices.ContainsFunc(nodes[i:], func(n *html.Node) bool { return n.Key == key }) {
			children = slices.Insert(children, i, fresh)
		} else {
			t.remove(children[i : i+1])
			children[i] = fresh
		}
	}
	t.remove(children[len(nodes):])
	parent.children = slices.Delete(children, len(nodes), len(children))
}

func (t *Tree) remove(gone []*Mounted) {
	for _, m := range gone {
		t.forget(m)
		m.element.Do("remove")
	}
}

func (t *Tree) forget(m *Mounted) {
	delete(t.Listeners, m.id)
	if m.Node.Tag == "dialog" {
		m.element.Do("close") // gives the focus back
	}
	for _, child := range m.children {
		t.forget(child)
	}
}
