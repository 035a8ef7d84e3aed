package picture

import (
	"math"

	"coldend/internal/drawing"
	"coldend/internal/i18n"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/chart"
)

// Axis spreads the ribbon over [From, To] across a drawing's width. Places are given in
// per cent, so a drawing fits any width while its type and marks keep their size.
// As on the stage, the glass flows to the right, so positions rise to the left.
type Axis struct{ From, To int }

// Share returns how far a position is from the left edge, from 0 to 1.
func (a Axis) Share(x int) float64 {
	return 1 - float64(min(max(x, a.From), a.To)-a.From)/float64(max(1, a.To-a.From))
}

// Position is the inverse of Share.
func (a Axis) Position(share float64) int {
	return a.From + int(math.Round((1-min(1, max(0, share)))*float64(a.To-a.From)))
}

// Span returns the x and width attributes of the glass over [from, to).
func (a Axis) Span(from, to int) []any {
	left, right := a.Share(from), a.Share(to)
	return []any{Percent("x", min(left, right)), Percent("width", math.Abs(right-left))}
}

// Percent makes an attribute that is a share of the drawing's width or height.
func Percent(name string, share float64) html.Attr { return html.A(name, html.Number(100*share)+"%") }

// Ruler returns round positions in metres or feet, to go under a drawing.
func (a Axis) Ruler(units i18n.Units) *html.Node {
	const mostLabels, margin = 9, 0.03
	stride := drawing.Stride(units)
	step := stride * chart.Round(max(1, float64(a.To-a.From)/mostLabels)/stride)
	ruler := html.El("svg.picture-ruler", html.A("aria-hidden", "true"))
	for n := int(math.Ceil(float64(a.From) / step)); float64(n)*step <= float64(a.To); n++ {
		x := int(math.Round(float64(n) * step))
		share := a.Share(x)
		tick := html.El("g", html.If(n%2 == 1, html.Class("odd")), html.El("line", Percent("x1", share), Percent("x2", share), html.A("y2", "4")))
		if share > margin && share < 1-margin {
			tick.Add(html.El("text", Percent("x", share), html.A("y", "1.4em"), units.Distance(x, i18n.Of(units, 3, 2))))
		}
		ruler.Add(tick)
	}
	return ruler
}
