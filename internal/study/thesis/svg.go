package thesis

import (
	"io"
	"math"
	"slices"
	"strconv"

	"coldend/internal/drawing"
	"coldend/internal/i18n"
)

// A figure's layout, in pixels. Its panels stand side by side, each with its legend below it.
const (
	figureWidth          = 900.0
	margin, axisRoom     = 16.0, 44.0
	plotTop, plotBottom  = 88.0, 258.0
	legendTop, lineSpace = 316.0, 18.0
)

// figureStyle has its own background, so it is legible on any page, whichever scheme the reader has.
const figureStyle = `svg{font:13px system-ui,sans-serif;color:#1f2328}text{fill:currentColor}.paper{fill:#fff}.grid{stroke:#d8dee4}` +
	`.note{color:#57606a}.s0{color:#0b62b4}.s1{color:#c2500a}.s2{color:#0a7a55}.s3{color:#9a3f96}` +
	`@media(prefers-color-scheme:dark){svg{color:#e6edf3}.paper{fill:#0d1117}.grid{stroke:#30363d}` +
	`.note{color:#a5afba}.s0{color:#62b0ff}.s1{color:#ffa257}.s2{color:#4fd1a1}.s3{color:#e59be0}}`

// markers tell series apart without colour: a disc, a square, a triangle and a diamond.
var markers = []string{"m-3.5 0a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0-7 0", "m-3-3h6v6h-6z", "m0-4l4 7h-8z", "m0-4.5l4 4.5-4 4.5-4-4.5z"}

// dashes do the same for a panel's references.
var dashes = []string{"7 4", "2 3"}

// WriteSVG draws the figure.
func (f Figure) WriteSVG(out io.Writer) error {
	rows := 0
	for _, p := range f.Panels {
		rows = max(rows, len(p.Series))
	}
	width, height := drawing.Number(figureWidth), drawing.Number(legendTop+float64(rows)*lineSpace)
	svg := drawing.El("svg", "xmlns", "http://www.w3.org/2000/svg", "viewBox", "0 0 "+width+" "+height, "width", width, "height", height, "role", "img").With(
		drawing.Element{Tag: "title", Text: f.heading()}, drawing.Element{Tag: "style", Text: figureStyle},
		drawing.El("rect", "class", "paper", "width", "100%", "height", "100%"),
		label(margin, 26, f.heading(), "font-size", "16", "font-weight", "600"), label(margin, 46, f.method(), "class", "note"),
	)
	each := (figureWidth - margin) / float64(len(f.Panels))
	for i, p := range f.Panels {
		svg = svg.With(drawing.El("g", "transform", "translate("+drawing.Number(margin+float64(i)*each)+")").With(f.draw(p, each-2*margin)...))
	}
	_, err := out.Write(append(svg.Markup(nil), '\n'))
	return err
}

func (f Figure) draw(p Panel, right float64) []drawing.Element {
	parts := []drawing.Element{label(0, plotTop-16, p.Title, "font-weight", "600")}
	ticks, decimals := p.ticks()
	up := func(v float64) float64 { return between(plotBottom, plotTop, v, ticks[0], ticks[len(ticks)-1]) }
	for _, tick := range ticks {
		parts = append(parts, drawing.El("path", "class", "grid", "d", "M"+point(axisRoom, up(tick))+"H"+drawing.Number(right)),
			label(axisRoom-6, up(tick)+4, i18n.Fixed(tick, decimals), "class", "note", "text-anchor", "end"))
	}
	xs, axis := f.positions(axisRoom+8, right-8)
	for i, x := range xs {
		parts = append(parts, label(x, plotBottom+18, strconv.FormatFloat(f.X[i], 'f', -1, 64), "class", "note", "text-anchor", "middle", "font-size", "11"))
	}
	parts = append(parts, label((axisRoom+right)/2, plotBottom+36, axis, "class", "note", "text-anchor", "middle"))
	references := 0
	for k, s := range p.Series {
		legend := legendTop + float64(k)*lineSpace
		path, marks := "M"+point(axisRoom, legend-4)+"h26M", "M"+point(axisRoom+13, legend-4)+markers[k]
		for i, v := range s.Ours {
			path, marks = path+point(xs[i], up(v))+" ", marks+"M"+point(xs[i], up(v))+markers[k]
		}
		line := drawing.El("path", "d", path, "fill", "none", "stroke", "currentColor", "stroke-width", "2", "stroke-linejoin", "round")
		group := drawing.El("g", "class", "s"+strconv.Itoa(k))
		if s.Reference {
			line.Attrs = append(line.Attrs, "stroke-dasharray", dashes[references])
			references++
		} else {
			group = group.With(drawing.El("path", "d", marks, "fill", "currentColor"))
		}
		parts = append(parts, group.With(line), label(axisRoom+34, legend, s.Name))
	}
	return parts
}

// positions places the X values, on a logarithmic scale if they span more than a factor of 20.
func (f Figure) positions(left, right float64) (xs []float64, axis string) {
	first, last := f.X[0], f.X[len(f.X)-1]
	scale, axis := func(x float64) float64 { return x }, f.Axis
	if last > 20*first {
		scale, axis = math.Log, axis+", log scale"
	}
	for _, x := range f.X {
		xs = append(xs, between(left, right, scale(x), scale(first), scale(last)))
	}
	return xs, axis
}

// ticks returns round values that span the panel's. Only an axis of scrap may leave 0 out.
func (p Panel) ticks() (ticks []float64, decimals int) {
	var all []float64
	for _, s := range p.Series {
		all = append(all, s.Ours...)
	}
	if p.Unit != squareMetres {
		all = append(all, 0)
	}
	least, most := slices.Min(all), slices.Max(all)
	const mostSteps, rounding = 5, 1e-9
	span := max(most-least, 1)
	power := math.Pow(10, math.Floor(math.Log10(span/mostSteps)))
	factors := []float64{1, 2, 5, 10}
	step := power * factors[slices.IndexFunc(factors, func(factor float64) bool { return power*factor*mostSteps >= span-rounding })]
	for n := math.Floor(least / step); len(ticks) < 2 || ticks[len(ticks)-1] < most-rounding; n++ {
		ticks = append(ticks, n*step)
	}
	if step < 1 {
		decimals = 1
	}
	return ticks, decimals
}

// between maps v from the range of least to most onto that of from to to.
func between(from, to, v, least, most float64) float64 {
	return from + (to-from)*(v-least)/(most-least)
}

func point(x, y float64) string {
	return drawing.Number(math.Round(10*x)/10) + "," + drawing.Number(math.Round(10*y)/10)
}

func label(x, y float64, text string, attrs ...string) drawing.Element {
	return drawing.Element{Tag: "text", Text: text, Attrs: append([]string{"x", drawing.Number(x), "y", drawing.Number(y)}, attrs...)}
}
