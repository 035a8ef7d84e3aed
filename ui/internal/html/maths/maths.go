// Package maths shows formulas as MathML Core, which browsers set by themselves. Package formula says what can be written.
package maths

import (
	"strings"
	"unicode"

	"coldend/internal/formula"
	"coldend/ui/internal/html"
)

// Inline sets a formula within a line of text. One that cannot be read is shown as it was written.
func Inline(source string) *html.Node {
	tree, err := formula.Parse(source)
	if err != nil {
		return html.El("code", source)
	}
	return html.El("math", html.A("alttext", tree.String()), element(tree))
}

// Block sets a formula on a line of its own, with limits below and above their signs.
func Block(source string) *html.Node { return Inline(source).Add(html.A("display", "block")) }

func element(n formula.Node) *html.Node {
	e := html.El(n.Tag)
	switch {
	case n.Tag == "mi":
		// The browser's own italics are characters that only a mathematical font has.
		e.Add(html.A("mathvariant", "normal"), html.If(!strings.ContainsFunc(n.Text, upright), html.Class("variable")))
	case n.HasLimits():
		e.Add(html.A("movablelimits", "true"), html.A("lspace", "0.1em"), html.A("rspace", "0.17em"))
	case n.Tag == "mo" && strings.ContainsAny(n.Text, "()[]{}|⌊⌋⌈⌉"):
		e.Add(html.A("stretchy", "false"), html.A("lspace", "0"), html.A("rspace", "0"))
	}
	if n.Text != "" {
		e.Add(n.Text)
	}
	for _, child := range n.Children {
		e.Add(element(child))
	}
	return e
}

func upright(r rune) bool { return r > unicode.MaxASCII && !unicode.IsLower(r) }
