// Package chart draws line charts. The lines are SVG that stretches to any width, and the
// figures are HTML, so they stay readable on a phone.
package chart

import (
	"math"
	"slices"
	"strconv"

	"coldend/internal/i18n"
	"coldend/ui/internal/html"
)

// Point is one reading.
type Point struct{ X, Y float64 }

// Series is a line. Colour is a CSS colour, and Dash an SVG dash array such as "6 4".
type Series struct {
	Name, Colour, Dash string
	Points             []Point
	// Dots marks each point.
	Dots bool
	// Low and High, if set, bound a band about the line.
	Low, High []Point
}

// Chart is a line chart.
type Chart struct {
	ID string
	// Summary says in words what the chart shows, for those who cannot see it.
	Summary        string
	XTitle, YTitle string
	Series         []Series
	// Events are positions along x to mark, and EventName is what the legend calls them.
	Events    []float64
	EventName string
	// XFrom and XTo fix the x axis; if they are equal it fits the points.
	XFrom, XTo float64
	// FreeY lets the y axis leave out zero.
	FreeY bool
}

// size is the side of the SVG's own coordinates.
const size = 1000

type axis struct{ from, to, step float64 }

// newAxis covers a range with about four round steps.
func newAxis(from, to float64) axis {
	if !(to > from) {
		if math.IsInf(from, 0) {
			from = 0
		}
		to = from + 1
	}
	step := Round((to - from) / 5)
	return axis{math.Floor(from/step+1e-9) * step, math.Ceil(to/step-1e-9) * step, step}
}

// Round returns the first of 1, 2, 5, 10, 20… at any scale that is at least v.
func Round(v float64) float64 {
	power := math.Pow(10, math.Floor(math.Log10(v)))
	for _, multiple := range [...]float64{1, 2, 5} {
		if multiple*power >= v*(1-1e-9) {
			return multiple * power
		}
	}
	return 10 * power
}

func (a axis) share(v float64) float64 { return (v - a.from) / (a.to - a.from) }

func (a axis) ticks(visit func(share float64, label string)) {
	decimals := max(0, -int(math.Floor(math.Log10(a.step)+1e-9)))
	for i := math.Ceil(a.from/a.step - 1e-9); i*a.step <= a.to+a.step/1e6; i++ {
		visit(a.share(i*a.step), i18n.Fixed(i*a.step, decimals))
	}
}

func (c *Chart) axes() (x, y axis) {
	low, high := Point{math.Inf(1), math.Inf(1)}, Point{math.Inf(-1), math.Inf(-1)}
	if !c.FreeY {
		low.Y, high.Y = 0, 0
	}
	for _, s := range c.Series {
		for _, points := range [...][]Point{s.Points, s.Low, s.High} {
			for _, p := range points {
				low, high = Point{min(low.X, p.X), min(low.Y, p.Y)}, Point{max(high.X, p.X), max(high.Y, p.Y)}
			}
		}
	}
	x = newAxis(low.X, high.X)
	if c.XTo > c.XFrom {
		x = axis{c.XFrom, c.XTo, newAxis(c.XFrom, c.XTo).step}
	}
	return x, newAxis(low.Y, high.Y)
}

// path builds an SVG path in whole units, which is fine enough and quick to write.
type path []byte

func (p path) to(command byte, x, y float64) path {
	p = strconv.AppendInt(append(p, command), int64(x*size+0.5), 10)
	return strconv.AppendInt(append(p, ' '), int64((1-y)*size+0.5), 10)
}

func (p path) node(class string, parts ...any) *html.Node {
	return html.El("path."+class, html.A("d", string(p)), parts)
}

// View draws the chart.
func (c *Chart) View() *html.Node {
	x, y := c.axes()
	var grid, events path
	xLabels, yLabels := html.El("div.chart-x", html.A("aria-hidden", "true")), html.El("div.chart-y", html.A("aria-hidden", "true"))
	// Until there is a point the scale is unknown, and figures on it would be made up.
	plotted := slices.ContainsFunc(c.Series, func(s Series) bool { return len(s.Points) > 0 })
	y.ticks(func(share float64, label string) {
		grid = grid.to('M', 0, share).to('L', 1, share)
		yLabels.Add(html.If(plotted, html.El("span", html.A("style", "bottom:"+html.Number(100*share)+"%"), label)))
	})
	x.ticks(func(share float64, label string) {
		xLabels.Add(html.El("span", html.A("style", "left:"+html.Number(100*share)+"%"), label))
	})
	for _, at := range c.Events {
		events = events.to('M', x.share(at), 0).to('L', x.share(at), 1)
	}
	plot := html.El("svg", html.A("viewBox", "0 0 1000 1000"), html.A("preserveAspectRatio", "none"), html.A("role", "img"), html.A("aria-label", c.Summary),
		grid.node("grid"), events.node("events"))
	legend := html.El("ul.legend")
	for _, s := range c.Series {
		plot.Add(s.view(x, y))
		if s.Name != "" {
			legend.Add(legendEntry(s.Name, "line", s.stroke()))
		}
	}
	if len(c.Events) > 0 {
		legend.Add(legendEntry(c.EventName, "events", nil))
	}
	return html.El("figure.chart", html.A("id", c.ID),
		html.El("div.spread", html.El("span.note", c.YTitle), html.If(len(legend.Children) > 0, legend)),
		html.El("div.chart-plot", yLabels, plot, xLabels),
		html.El("figcaption.note", c.XTitle))
}

func (s *Series) stroke() []any {
	return []any{html.A("style", "stroke:"+s.Colour), html.If(s.Dash != "", html.A("stroke-dasharray", s.Dash))}
}

func (s *Series) view(x, y axis) *html.Node {
	var line, dots, band path
	trace := func(p path, point Point) path {
		if len(p) == 0 {
			return p.to('M', x.share(point.X), y.share(point.Y))
		}
		return p.to('L', x.share(point.X), y.share(point.Y))
	}
	for _, point := range s.Points {
		line = trace(line, point)
		if s.Dots {
			dots = append(dots, append(trace(nil, point), "h.01"...)...)
		}
	}
	for _, point := range s.Low {
		band = trace(band, point)
	}
	for i := range s.High {
		band = trace(band, s.High[len(s.High)-1-i])
	}
	return html.El("g", html.A("data-series", s.Name),
		html.If(band != nil, band.node("band", html.A("style", "fill:"+s.Colour))),
		line.node("line", s.stroke()),
		html.If(dots != nil, dots.node("dots", html.A("style", "stroke:"+s.Colour))))
}

func legendEntry(name, class string, stroke []any) *html.Node {
	key := "M1 5H23"
	if class == "events" {
		key = "M12 0V10"
	}
	return html.El("li", html.El("svg", html.A("viewBox", "0 0 24 10"), html.A("aria-hidden", "true"), path(key).node(class, stroke)), name)
}
