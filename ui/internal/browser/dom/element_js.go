// Package dom is the only part of the page that touches the browser. It gives package patch
// the document, and implements browser.Host.
package dom

import (
	"syscall/js"

	"coldend/ui/internal/html"
	"coldend/ui/internal/html/patch"
)

var (
	window   = js.Global()
	document = window.Get("document")
)

// element implements patch.Element.
type element struct{ js.Value }

func (*tree) Create(node *html.Node, inSVG bool) patch.Element {
	switch {
	case node.Tag == "":
		return element{document.Call("createTextNode", node.Text)}
	case inSVG:
		return element{document.Call("createElementNS", "http://www.w3.org/2000/svg", node.Tag)}
	case node.IsMaths():
		return element{document.Call("createElementNS", "http://www.w3.org/1998/Math/MathML", node.Tag)}
	}
	return element{document.Call("createElement", node.Tag)}
}

func (e element) SetProperty(name string, value any) {
	// Setting a control to what it holds would move its caret.
	if name != "value" || e.Get(name).String() != value {
		e.Set(name, value)
	}
}

func (e element) SetAttr(name, value string) {
	if name == "style" {
		// The content security policy allows styles set this way, and not as an attribute.
		e.Get("style").Set("cssText", value)
	} else {
		e.Call("setAttribute", name, value)
	}
}

func (e element) RemoveAttr(name string) { e.Call("removeAttribute", name) }

func (e element) Do(method string) { e.Call(method) }

func (e element) Insert(child, before patch.Element) {
	next, _ := before.(element) // undefined puts it last
	e.Call("insertBefore", child.(element).Value, next.Value)
}
