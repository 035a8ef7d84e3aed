package handcut

import (
	"coldend/engine/glass"
	"coldend/internal/drawing"
	"coldend/ui/internal/html"
)

// Thumbnail draws one cut small, to the scale at which the longest product fits.
func Thumbnail(rules *glass.Rules, cut glass.Judged) *html.Node {
	const width, height = 26, 50 // pixels
	margin := max(0, rules.Longest()-cut.Length) / 2
	s := drawing.Stretch{Rules: rules, Medium: drawing.Small, From: cut.X - margin, To: cut.End() + margin, Cuts: []glass.Judged{cut}}
	scale := min(width/float64(s.To-s.From), height/float64(rules.Width))
	s.Width, s.Height = scale*float64(s.To-s.From), scale*float64(rules.Width)
	box := html.A("viewBox", "0 0 "+html.Number(s.Width)+" "+html.Number(s.Height))
	return html.El("svg.cutter-thumbnail", html.A("aria-hidden", "true"), box, html.SVG(s.SVG()))
}
