// Package closeup draws each kind of defect as it looks through a magnifier, and says what it is.
package closeup

import (
	"cmp"
	"math"
	"strings"

	"coldend/engine/glass"
	"coldend/internal/drawing"
	"coldend/internal/drawing/palette"
	"coldend/internal/i18n"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/widget"
)

// Card returns a grade's picture, with its mark, its name and a sentence.
func Card(rules *glass.Rules, grade int) *html.Node {
	return html.El("span.closeup", Picture(rules, grade),
		html.El("span.closeup-words", html.El("strong", widget.Grade(rules, grade)), " ", html.El("span", Sentence(rules, grade))))
}

// Sentence says what a grade is. Of a user's own grade it says only what the line's classes make of it.
func Sentence(rules *glass.Rules, grade int) string {
	switch k, known := kindOf(rules, grade); {
	case known:
		return i18n.T(k.sentence)
	case palette.IsSevere(rules, grade):
		return i18n.T("A kind of defect that no class on this line allows.")
	}
	return i18n.T("A kind of defect that some classes on this line allow, up to a limit.")
}

func kindOf(rules *glass.Rules, grade int) (kind, bool) {
	k, known := kinds[strings.ToLower(rules.Grades[grade])]
	return k, known && k.material == cmp.Or(string(rules.Material), "glass")
}

// Picture returns the drawing alone, which does not give the grade's name away. Screen readers skip it.
func Picture(rules *glass.Rules, grade int) *html.Node {
	k, known := kindOf(rules, grade)
	svg := html.El("svg.closeup-picture", html.A("viewBox", "-48 -48 96 96"), html.A("aria-hidden", "true"))
	const all = "M-48-48h96v96h-96z"
	material := palette.MaterialNamed(cmp.Or(string(rules.Material), "glass"))
	layers := []layer{{all, palette.Housing.Solid(), 0}, {all, material.Colour.CSS(), 0}, {stripes(k.bend), "#ffffff30", 2.5}}
	if material.Texture == palette.Smooth || material.Texture == palette.Cells {
		layers = layers[:2]
	}
	for _, l := range append(layers, k.layers...) {
		path := html.El("path", html.A("d", l.path))
		if l.line > 0 {
			path.Add(html.A("fill", "none"), html.A("stroke", l.colour), html.Num("stroke-width", l.line), html.A("stroke-linecap", "round"))
		} else {
			path.Add(html.A("fill", l.colour))
		}
		svg.Add(path)
	}
	if !known {
		svg.Add(html.El("svg", html.A("x", "-32"), html.A("y", "-32"), html.A("width", "64"), html.A("height", "64"), html.A("viewBox", "0 0 20 20"),
			html.SVG(drawing.MarkSVG(rules, drawing.Still, grade))))
	}
	return svg
}

// stripes are the lines of an inspector's striped board, or a grain, pushed aside by a defect.
func stripes(bend float64) string {
	var path strings.Builder
	for y := -44.0; y < 48; y += 8 {
		path.WriteString("M")
		for x := -48.0; x <= 48; x += 4 {
			pushed := math.Copysign(bend, y) * math.Exp(-(x*x+y*y)/700)
			path.WriteString(html.Number(x) + " " + html.Number(math.Round(10*(y+pushed))/10) + " ")
		}
	}
	return path.String()
}
