package inside

import (
	"math"
	"strconv"

	"coldend/engine/plan"
	"coldend/internal/i18n"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/chart"
	"coldend/ui/internal/stage/picture"
)

// layer is one SVG path of a plot. Layers are drawn in this order, each with its classes in inside.css.
type layer int

const (
	gridLines layer = iota
	ticks
	bars
	edges
	curveAhead
	curve
	thinCurve
	dots
	largeDots
	rivalLines
	rivalDots
	bestLines
	bestDots
	nowLines
	nowDots
)

var layerClasses = [...]string{
	gridLines: "grid", ticks: "ticks", bars: "bars", edges: "edges", curveAhead: "ahead", curve: "curve", thinCurve: "curve thin",
	dots: "dots", largeDots: "dots large", rivalLines: "rival", rivalDots: "rival dots", bestLines: "best", bestDots: "best dots large",
	nowLines: "now", nowDots: "now dots large",
}

// plot is a drawing under the glass and as wide, so that it can share the glass's axis.
// Its scale is written inside it for that reason. Points are shares of it, from its top left.
type plot struct {
	low, high float64
	paths     [len(layerClasses)][]byte
	labels    *html.Node
}

func newCanvas() *plot { return &plot{high: 1, labels: html.El("g")} }

// newPlot returns a plot whose scale covers worths from low to high.
func (u unit) newPlot(low, high int64) *plot {
	p := newCanvas()
	step := u.one() * chart.Round(float64(max(high-low, 100))/4/u.one())
	p.low = math.Floor(float64(low)/step) * step
	p.high = max(float64(high), p.low+step)
	p.high += (p.high - p.low) / 8
	for v := p.low; v < p.high-step/3; v += step {
		y := p.y(int64(v))
		p.line(gridLines, 0, y, 1, y)
		p.labels.Add(html.El("text.scale", html.A("dx", "2"), html.A("dy", "-3"), picture.Percent("y", y), i18n.Short(v/u.one(), 6)))
	}
	return p
}

func (p *plot) y(worth int64) float64 { return 1 - (float64(worth)-p.low)/(p.high-p.low) }

func (p *plot) to(l layer, command byte, x, y float64) {
	const fineness = 10_000
	d := strconv.AppendInt(append(p.paths[l], command), int64(x*fineness+0.5), 10)
	p.paths[l] = strconv.AppendInt(append(d, ' '), int64(y*fineness+0.5), 10)
}

func (p *plot) line(l layer, x1, y1, x2, y2 float64) {
	p.to(l, 'M', x1, y1)
	p.to(l, 'L', x2, y2)
}

// dot adds a line too short to see but for its round ends.
func (p *plot) dot(l layer, x, y float64) {
	p.to(l, 'M', x, y)
	p.paths[l] = append(p.paths[l], "h.01"...)
}

// on carries a layer's line on to a point, or starts it there.
func (p *plot) on(l layer, x, y float64) {
	if len(p.paths[l]) == 0 {
		p.to(l, 'M', x, y)
	} else {
		p.to(l, 'L', x, y)
	}
}

// now marks the point that the step is about, with words above it that stay within the drawing.
func (p *plot) now(x, y float64, words string) {
	p.dot(nowDots, x, y)
	anchor := "middle"
	if x < 0.12 {
		anchor = "start"
	} else if x > 0.88 {
		anchor = "end"
	}
	p.labels.Add(html.El("text.now", picture.Percent("x", x), picture.Percent("y", y), html.A("dy", "-9"), html.A("text-anchor", anchor), words))
}

// mark puts a figure, in pixels about its centre, at a point.
func (p *plot) mark(class string, x, y float64, figure string) {
	p.labels.Add(html.El("svg", picture.Percent("x", x), picture.Percent("y", y), html.El("path", html.Class(class), html.A("d", figure))))
}

// stairs draws a step function up to a position, with gaps where it is negative.
func (p *plot) stairs(l layer, axis picture.Axis, steps plan.Steps, until int) {
	command := byte('M')
	for i, step := range steps {
		end := until
		if i+1 < len(steps) {
			end = min(until, steps[i+1].From)
		}
		switch {
		case step.From > until:
			return
		case step.Value < 0:
			command = 'M'
		default:
			p.to(l, command, axis.Share(step.From), p.y(step.Value))
			p.to(l, 'L', axis.Share(end), p.y(step.Value))
			command = 'L'
		}
	}
}

// view shows the plot under a caption, which is also its name for those who cannot see it.
func (p *plot) view(id, caption string, parts ...any) *html.Node {
	paths := html.El("svg", html.A("viewBox", "0 0 10000 10000"), html.A("preserveAspectRatio", "none"))
	for l, d := range p.paths {
		paths.Add(html.If(d != nil, html.El("path", html.Class(layerClasses[l]), html.A("d", string(d)))))
	}
	return html.El("figure.plot", html.Key(id), html.El("figcaption", caption),
		html.El("svg", html.A("id", id), html.A("role", "img"), html.A("aria-label", caption), parts, paths, p.labels))
}
