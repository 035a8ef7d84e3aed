// Package html describes HTML as plain Go values. A screen returns a tree of them, package
// patch makes the page match it, and tests read it with no browser. Text is only ever
// text: there is no way to put markup in a node.
package html

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"coldend/internal/drawing"
)

// Node is an element, or text if Tag is empty. Returning the same *Node as last time
// skips the whole subtree.
type Node struct {
	Tag  string
	Text string
	// Class is the class attribute.
	Class string
	// Key keeps an element, with its focus, when its siblings come and go.
	Key      string
	Attrs    []Attr
	Handlers []Handler
	Children []*Node
}

// Attr is an attribute. "value" and "checked" also set a control's live state, and
// "modal" opens a dialog.
type Attr struct{ Name, Value string }

// Class adds a class to an element.
type Class string

// Key sets Node.Key.
type Key string

// El makes an element from a tag with classes, such as "p.note.small". A part is a
// string, a *Node, a []*Node, an Attr, a Class, a Key, a Handler, a []any of these, or nil.
func El(selector string, parts ...any) *Node {
	tag, classes, _ := strings.Cut(selector, ".")
	n := &Node{Tag: tag, Class: strings.ReplaceAll(classes, ".", " ")}
	return n.Add(parts...)
}

// Add adds parts as El does, and returns n.
func (n *Node) Add(parts ...any) *Node {
	for _, part := range parts {
		switch p := part.(type) {
		case nil:
			// An empty place keeps the siblings after it where they were.
			n.Children = append(n.Children, nothing)
		case string:
			n.Children = append(n.Children, &Node{Text: p})
		case *Node:
			if p == nil {
				p = nothing
			}
			n.Children = append(n.Children, p)
		case []*Node:
			for _, child := range p {
				n.Add(child)
			}
		case []any:
			n.Add(p...)
		case Attr:
			if p.Name != "" {
				n.Attrs = append(n.Attrs, p)
			}
		case Class:
			if p != "" {
				n.Class = strings.TrimSpace(n.Class + " " + string(p))
			}
		case Key:
			n.Key = string(p)
		case Handler:
			n.Handlers = append(n.Handlers, p)
		default:
			panic(fmt.Sprintf("html: a %T cannot be part of an element", part))
		}
	}
	return n
}

var nothing = &Node{}

// A makes an attribute.
func A(name, value string) Attr { return Attr{name, value} }

// Num makes an attribute with a number, written for the browser and not for a reader.
func Num[N int | float64](name string, value N) Attr { return Attr{name, Number(float64(value))} }

// Number writes a number for an attribute or a style, to three decimals at most.
func Number(value float64) string { return drawing.Number(value) }

// SVG makes nodes of a drawing's elements.
func SVG(elements []drawing.Element) (nodes []*Node) {
	for _, e := range elements {
		n := &Node{Tag: e.Tag, Children: SVG(e.Children)}
		for pair := range slices.Chunk(e.Attrs, 2) {
			if pair[0] == "class" {
				n.Class = pair[1]
			} else {
				n.Attrs = append(n.Attrs, Attr{pair[0], pair[1]})
			}
		}
		if e.Text != "" {
			n.Add(e.Text)
		}
		nodes = append(nodes, n)
	}
	return nodes
}

// Flag makes an attribute, such as "disabled", that is present or absent.
func Flag(name string, on bool) Attr { return If(on, Attr{Name: name}) }

// Bool makes an attribute, such as "aria-pressed", that is "true" or "false".
func Bool(name string, on bool) Attr { return Attr{name, strconv.FormatBool(on)} }

// If returns part, or else its type's zero value, which adds nothing.
func If[T any](condition bool, part T) (none T) {
	if condition {
		return part
	}
	return none
}

// Attr returns an attribute's value, and whether the node has it.
func (n *Node) Attr(name string) (string, bool) {
	for _, attr := range n.Attrs {
		if attr.Name == name {
			return attr.Value, true
		}
	}
	return "", false
}

// Content returns all the text under a node.
func (n *Node) Content() string {
	content := n.Text
	for _, child := range n.Children {
		content += child.Content()
	}
	return content
}

// IsMaths reports whether the node is one of MathML's elements, which have a namespace of their own.
func (n *Node) IsMaths() bool {
	return strings.HasPrefix(n.Tag, "m") && slices.Contains(mathsTags, n.Tag)
}

var mathsTags = strings.Fields("math mrow mi mn mo mtext msub msup msubsup munder mover munderover mfrac msqrt")
