package control

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"coldend/engine/glass"
	"coldend/internal/drawing"
	"coldend/internal/i18n"
	"coldend/internal/training/control"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/chart"
	"coldend/ui/internal/html/widget"
)

// The signs for a crack and for a bad sheet, in a box of 20 as a grade's mark is.
const (
	crackSign = "M5 5l10 10M15 5 5 15"
	badSign   = "M3 3h14v14H3zM10 6v5M10 13v1.5"
)

func laneName(lane int) string { return string(rune('A' + lane)) }

func (p *play) mapStart() int { return p.desk.X - control.MapBack }

// inLane returns the map's defects in a lane.
func (p *play) inLane(lane int) []glass.Defect {
	return slices.DeleteFunc(slices.Clone(p.desk.DefectsFrom(p.mapStart())), func(d glass.Defect) bool { return d.Y*control.Lanes/p.desk.Rules.Width != lane })
}

// defectMap draws the last stretch of ribbon as the stage does, with the newest glass on the left.
func (p *play) defectMap() *html.Node {
	const mostMarks = 700
	d, rules := p.desk, p.desk.Rules
	span := control.MapBack + p.run.Shift.Scenario.Ribbon.Lookahead
	percent := func(part, whole int) string { return html.Number(100*float64(part)/float64(whole)) + "%" }
	plot, marks, legend := html.El("svg", html.A("aria-hidden", "true")), html.El("g", html.A("transform", "translate(-8 -8)")), html.El("ul.legend")
	place := func(sign string, x, y int) {
		marks.Add(html.El("use", html.A("href", "#sign-"+sign), html.A("width", "16"), html.A("height", "16"),
			html.A("x", percent(p.mapStart()+span-x, span)), html.A("y", percent(y, rules.Width))))
	}
	define := func(sign, name string, picture any) {
		plot.Add(html.El("symbol", html.A("id", "sign-"+sign), html.A("viewBox", "0 0 20 20"), picture))
		legend.Add(html.El("li", html.El("svg.mark", html.A("viewBox", "0 0 20 20"), html.A("aria-hidden", "true"), picture), name))
	}
	for grade, name := range rules.Grades {
		define(strconv.Itoa(grade), i18n.Name(name), html.SVG(drawing.MarkSVG(rules, drawing.Still, grade)))
	}
	define("crack", i18n.T("crack"), html.El("path.control-crack", html.A("d", crackSign)))
	define("bad", i18n.T("bad sheet"), html.El("path.control-bad", html.A("d", badSign)))
	for lane := range control.Lanes {
		plot.Add(html.El("rect.lane", html.If(lane%2 == 1, html.Class("odd")), html.If(lane == p.lane, html.Class("chosen")), html.A("width", "100%"),
			html.A("y", percent(lane, control.Lanes)), html.A("height", percent(1, control.Lanes))),
			html.El("text", html.A("x", "-11"), html.A("y", percent(2*lane+1, 2*control.Lanes)), laneName(lane)))
	}
	for i, wheel := range control.Wheels(rules) {
		y := percent(wheel, rules.Width)
		plot.Add(html.El("line.wheel", html.A("x2", "100%"), html.A("y1", y), html.A("y2", y)),
			html.El("text.wheel", html.A("x", "100%"), html.A("dx", "12"), html.A("y", y), i18n.Int(i+1)))
	}
	defects := d.DefectsFrom(p.mapStart())
	for _, defect := range defects[max(0, len(defects)-mostMarks):] {
		place(strconv.Itoa(defect.Grade), defect.X, defect.Y)
	}
	for _, crack := range control.SpotsFrom(d.Cracks, p.mapStart()) {
		place("crack", crack.X, crack.Y)
	}
	for _, bad := range control.SpotsFrom(d.Bad, p.mapStart()) {
		place("bad", bad.X, bad.Y)
	}
	choose := html.On("pointerdown", func(e *html.Event) { p.lane = min(control.Lanes-1, max(0, int(e.Y/max(1, e.Height)*control.Lanes))) })
	return html.El("section.control-monitor.control-map", html.A("aria-labelledby", "map-title"),
		html.El("div.spread", html.El("h2", html.A("id", "map-title"), i18n.T("Defect map"), " ",
			html.El("span.note", i18n.T("the last {0}, newest on the left", rules.Units.Distance(span, 0)))), legend),
		html.El("div.control-plot", html.A("id", "map"), html.A("role", "img"), html.A("aria-label", p.mapInWords()), choose, plot.Add(marks)), p.ruler())
}

// ruler measures the gaps between the latest defects of a lane.
func (p *play) ruler() *html.Node {
	const gapsShown = 5
	names := []string{i18n.T("Measure a lane")}
	for lane := range control.Lanes {
		names = append(names, i18n.T("Lane {0}", laneName(lane)))
	}
	reading, defects := i18n.T("Letters are lanes, and numbers are wheels."), p.inLane(p.lane)
	var gaps []string
	for i := len(defects) - 1; i > 0 && len(gaps) < gapsShown; i-- {
		gaps = append(gaps, p.desk.Rules.Units.Figure(defects[i].X-defects[i-1].X))
	}
	switch {
	case gaps != nil:
		reading = i18n.T("Gaps between its latest defects: {0}", strings.Join(gaps, " · ")+i18n.Of(p.desk.Rules.Units, "\u00a0mm", "\u00a0in"))
	case p.lane >= 0:
		reading = i18n.T("It has too few defects to measure a gap.")
	}
	return html.El("div.control-ruler", widget.SelectIndex("lane", p.lane+1, names, func(i int) { p.lane = i - 1 }, html.A("aria-label", names[0]),
		html.A("aria-describedby", "gaps")), html.El("p", html.A("id", "gaps"), reading))
}

// mapInWords tells all that the map shows of a cause.
func (p *play) mapInWords() string {
	var lanes, cracks []string
	for lane := range control.Lanes {
		lanes = append(lanes, laneName(lane)+" "+i18n.Int(len(p.inLane(lane))))
	}
	for _, crack := range control.SpotsFrom(p.desk.Cracks, p.mapStart()) {
		cracks = append(cracks, p.desk.Rules.Units.Size(crack.Y))
	}
	return i18n.T("Defects in each lane: {0}. Cracks, by distance from the edge: {1}. Bad sheets found: {2}.",
		strings.Join(lanes, "; "), cmp.Or(strings.Join(cracks, "; "), "–"), len(control.SpotsFrom(p.desk.Bad, p.mapStart())))
}

// trend returns a figure over the shift so far. Each point is worked out from the readings at the ends of a stretch before it.
func (p *play) trend(name, colour, dash string, figure func(from, to control.Reading) float64) chart.Series {
	const stretch = 40_000
	series := chart.Series{Name: name, Colour: colour, Dash: dash}
	for _, to := range p.desk.Readings {
		if to.X >= stretch/2 {
			series.Points = append(series.Points, chart.Point{X: p.run.Shift.Minutes(to.X), Y: figure(p.desk.ReadingAt(to.X-stretch), to)})
		}
	}
	return series
}

func (p *play) trends() *html.Node {
	d, shift, units := p.desk, p.run.Shift, p.desk.Rules.Units
	share := func(name, colour, dash string, area func(control.Reading) int64) chart.Series {
		return p.trend(name, colour, dash, func(from, to control.Reading) float64 {
			return 100 * float64(area(to)-area(from)) / float64(max(1, d.Rules.Area(to.X-from.X)))
		})
	}
	square, symbol := units.Square()
	rate := p.trend("", "var(--warm)", "", func(from, to control.Reading) float64 {
		return float64(to.Defects-from.Defects) / float64(max(1, d.Rules.Area(to.Seen-from.Seen))) * square * 100
	})
	unit, end := i18n.Of(units, 1, i18n.MillimetresAnInch), shift.Minutes(max(d.X, shift.Length()/3))
	samples := chart.Series{Name: i18n.T("sample"), Colour: "var(--warm)", Dots: true}
	for _, sample := range d.Samples {
		samples.Points = append(samples.Points, chart.Point{X: shift.Minutes(sample.X), Y: float64(sample.Off) / unit})
	}
	margin := float64(d.Rules.Margin) / unit
	all := html.El("section.control-monitor.control-trends", html.A("aria-label", i18n.T("Trends")))
	add := func(id, title string, series ...chart.Series) {
		latest := []string{title}
		for _, s := range series {
			if n := len(s.Points); n > 0 {
				latest = append(latest, s.Name+" "+i18n.Short(s.Points[n-1].Y, 1))
			}
		}
		all.Add((&chart.Chart{ID: id, YTitle: title, XTitle: i18n.T("Minutes into the shift"), XTo: end, Series: series, Summary: strings.Join(latest, "; ")}).View())
	}
	add("trend-yield", i18n.T("Yield (%)"), share("", "var(--good)", "", func(r control.Reading) int64 { return r.Stacked }))
	add("trend-losses", i18n.T("Losses (%)"),
		share(i18n.T("defects"), "var(--warm)", "", func(r control.Reading) int64 { return r.Spoilt }),
		share(i18n.T("unpicked"), "var(--accent)", "5 3", func(r control.Reading) int64 { return r.Unpicked }),
		share(i18n.T("broken"), "var(--scrap)", "1 3", func(r control.Reading) int64 { return r.Broken }),
		share(i18n.T("stops"), "var(--muted)", "7 2 1 2", func(r control.Reading) int64 { return r.Dumped }))
	add("trend-defects", i18n.T("Defects in 100 {0}", symbol), rate)
	add("trend-scanner", i18n.T("Scanner's error ({0})", i18n.Of(units, "mm", "in")), samples,
		chart.Series{Name: i18n.T("margin"), Colour: "var(--muted)", Dash: "5 3", Points: []chart.Point{{Y: margin}, {X: end, Y: margin}}})
	return all
}
