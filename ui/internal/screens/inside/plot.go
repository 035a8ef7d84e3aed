package inside

import (
	"math"
	"strconv"

	"coldend/engine/glass"
	"coldend/engine/plan"
	"coldend/internal/i18n"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/chart"
	"coldend/ui/internal/stage/picture"
)

// path is an SVG path through points given as shares of a drawing, from its top left.
type path []byte

func (p path) to(command byte, x, y float64) path {
	const fineness = 10_000
	p = strconv.AppendInt(append(p, command), int64(x*fineness+0.5), 10)
	return strconv.AppendInt(append(p, ' '), int64(y*fineness+0.5), 10)
}

func (p path) line(x1, y1, x2, y2 float64) path { return p.to('M', x1, y1).to('L', x2, y2) }

// dot adds a line too short to see but for its round ends.
func (p path) dot(x, y float64) path { return append(p.to('M', x, y), "h.01"...) }

// on carries the path on to a point, or starts it there.
func (p path) on(x, y float64) path {
	if len(p) == 0 {
		return p.to('M', x, y)
	}
	return p.to('L', x, y)
}

// plot is a drawing under the glass and as wide, so that it can share the glass's axis.
// Its scale is written inside it for that reason.
type plot struct {
	low, high     float64
	paths, labels *html.Node
}

func newCanvas() *plot {
	return &plot{high: 1, paths: html.El("svg", html.A("viewBox", "0 0 10000 10000"), html.A("preserveAspectRatio", "none")), labels: html.El("g")}
}

// newPlot returns a plot whose scale covers worths from low to high.
func newPlot(low, high int64) *plot {
	p := newCanvas()
	step := chart.Round(float64(max(high-low, 100)) / 4)
	p.low = math.Floor(float64(low)/step) * step
	p.high = max(float64(high), p.low+step)
	p.high += (p.high - p.low) / 8
	var grid path
	for v := p.low; v < p.high-step/3; v += step {
		y := p.y(int64(v))
		grid = grid.line(0, y, 1, y)
		p.labels.Add(html.El("text.scale", html.A("dx", "2"), html.A("dy", "-3"), picture.Percent("y", y), i18n.Short(v/glass.ValueScale, 6)))
	}
	p.draw("grid", grid)
	return p
}

func (p *plot) y(worth int64) float64 { return 1 - (float64(worth)-p.low)/(p.high-p.low) }

func (p *plot) draw(class string, d path) {
	p.paths.Add(html.El("path", html.Class(class), html.A("d", string(d))))
}

// label writes above a point, and stays within the drawing.
func (p *plot) label(class string, x, y float64, words string) {
	anchor := "middle"
	if x < 0.12 {
		anchor = "start"
	} else if x > 0.88 {
		anchor = "end"
	}
	p.labels.Add(html.El("text", html.Class(class), picture.Percent("x", x), picture.Percent("y", y), html.A("dy", "-9"), html.A("text-anchor", anchor), words))
}

// mark puts a figure, in pixels about its centre, at a point.
func (p *plot) mark(class string, x, y float64, figure string) {
	p.labels.Add(html.El("svg", picture.Percent("x", x), picture.Percent("y", y), html.El("path", html.Class(class), html.A("d", figure))))
}

// stairs returns a step function up to a position, with gaps where it is negative.
func (p *plot) stairs(axis picture.Axis, steps plan.Steps, until int) (d path) {
	command := byte('M')
	for i, step := range steps {
		end := until
		if i+1 < len(steps) {
			end = min(until, steps[i+1].From)
		}
		switch {
		case step.From > until:
			return d
		case step.Value < 0:
			command = 'M'
		default:
			d, command = d.to(command, axis.Share(step.From), p.y(step.Value)).to('L', axis.Share(end), p.y(step.Value)), 'L'
		}
	}
	return d
}

// view shows the plot under a caption, which is also its name for those who cannot see it.
func (p *plot) view(id, caption string, parts ...any) *html.Node {
	return html.El("figure.plot", html.Key(id), html.El("figcaption", caption),
		html.El("svg", html.A("id", id), html.A("role", "img"), html.A("aria-label", caption), parts, p.paths, p.labels))
}
