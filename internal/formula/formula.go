// Package formula reads a small subset of TeX's mathematics into a tree of MathML elements, and writes that tree as plain text.
//
// It knows x_i, x^{n+1}, \frac{a}{b}, \sqrt{x}, \text{words}, \sum, \prod, \max and \min with limits, \{ \}, Greek letters and
// the signs in symbols.go. Beyond TeX, it reads <=, >= and != as signs, and shows the brackets of max{a, b}.
package formula

import (
	"maps"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"coldend/internal/i18n"
	"coldend/internal/problem"
)

// Node is a MathML element, which holds either text or children.
type Node struct {
	Tag, Text string
	Children  []Node
}

const maxDepth = 12

// parser keeps the first fault that it meets, and then has nothing left to read.
type parser struct {
	rest  string
	depth int
	err   error
}

// Parse reads a formula, given without its dollar signs.
func Parse(source string) (Node, error) {
	p := &parser{rest: source}
	row := p.row()
	if p.rest != "" {
		p.unpaired()
	}
	return row, p.err
}

func (p *parser) fail(err error) {
	if p.err == nil {
		p.err = err
	}
	p.rest = ""
}

func (p *parser) unpaired() {
	p.fail(problem.At("", "a curly bracket in a formula has no partner. To show one, put a backslash before it."))
}

// take passes over spaces, and then over a prefix if it is there.
func (p *parser) take(prefix string) (found bool) {
	p.rest, found = strings.CutPrefix(strings.TrimLeft(p.rest, " "), prefix)
	return found
}

// span takes the longest prefix whose characters all belong.
func (p *parser) span(belongs func(rune) bool) string {
	all := p.rest
	p.rest = strings.TrimLeftFunc(all, belongs)
	return all[:len(all)-len(p.rest)]
}

// ended reports whether the formula, or the group in hand, has no more in it.
func (p *parser) ended() bool { return p.take("") && (p.rest == "" || p.rest[0] == '}') }

func (p *parser) row() Node {
	row := Node{Tag: "mrow"}
	for !p.ended() {
		base := p.atom()
		row.Children = append(row.Children, p.scripts(base))
		if base.isWord() && p.take("{") {
			row.Children = append(row.Children, sign("{"), p.group(), sign("}"))
		}
	}
	return row
}

// group reads what follows an opening bracket.
func (p *parser) group() Node {
	row := p.row()
	if !p.take("}") {
		p.unpaired()
	}
	return row
}

func (p *parser) scripts(base Node) Node {
	var below, above []Node
	if p.take("_") {
		below = []Node{p.atom()}
	}
	if p.take("^") {
		above = []Node{p.atom()}
	}
	if below == nil && p.take("_") { // the two may come in either order
		below = []Node{p.atom()}
	}
	tags := [...]string{"msub", "msup", "msubsup"}
	if base.HasLimits() {
		tags = [...]string{"munder", "mover", "munderover"}
	}
	if below == nil && above == nil {
		return base
	}
	return Node{Tag: tags[len(below)+2*len(above)-1], Children: slices.Concat([]Node{base}, below, above)}
}

func (p *parser) atom() Node {
	p.depth++
	defer func() { p.depth-- }()
	switch {
	case p.depth > maxDepth:
		p.fail(problem.At("", "a formula is nested more than {0} deep. Simplify it.", maxDepth))
		return Node{}
	case p.ended(), p.rest[0] == '_', p.rest[0] == '^':
		p.fail(problem.At("", "a part of a formula is missing. Each _ and ^ needs something on both sides, and \\frac needs two parts."))
		return Node{}
	case p.take("{"):
		return p.group()
	case p.take(`\`):
		return p.command()
	case isDigit(rune(p.rest[0])):
		digits := p.span(isDigit)
		if len(p.rest) > 1 && p.rest[0] == '.' && isDigit(rune(p.rest[1])) && p.take(".") {
			digits += "." + p.span(isDigit)
		}
		return Node{Tag: "mn", Text: digits}
	}
	for _, short := range shorthands {
		if p.take(short[0]) {
			return sign(short[1])
		}
	}
	return p.character()
}

func isDigit(r rune) bool { return r >= '0' && r <= '9' }

func (p *parser) character() Node {
	first, size := utf8.DecodeRuneInString(p.rest)
	p.rest = p.rest[size:]
	if size == 0 {
		p.fail(problem.At("", "a formula ends in a backslash. Remove it."))
	}
	return symbol(string(first))
}

func (p *parser) command() Node {
	switch name := p.span(unicode.IsLetter); name {
	case "":
		escaped := p.character()
		if strings.ContainsAny(escaped.Text, ",; ") {
			return Node{Tag: "mtext", Text: "\u2009"}
		}
		return escaped
	case "frac":
		return Node{Tag: "mfrac", Children: []Node{p.atom(), p.atom()}}
	case "sqrt":
		return Node{Tag: "msqrt", Children: []Node{p.atom()}}
	case "left", "right":
		return p.atom()
	case "quad":
		return Node{Tag: "mtext", Text: "\u2003"}
	case "text", "mathrm":
		opened, words := p.take("{"), p.span(func(r rune) bool { return r != '}' })
		if !opened || !p.take("}") {
			p.unpaired()
		}
		return Node{Tag: "mtext", Text: strings.ReplaceAll(words, " ", "\u00a0")} // MathML drops ordinary spaces at the ends
	default:
		if symbols[name] == "" {
			known := append(slices.Sorted(maps.Keys(symbols)), "frac", "sqrt", "text", "quad")
			p.fail(problem.At("", "formulas have no command {0}. {1}", i18n.Quote(name), problem.Suggest(name, known)))
		}
		return symbol(symbols[name])
	}
}
