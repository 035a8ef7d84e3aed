package panels

import (
	"slices"

	"coldend/engine/line"
	"coldend/engine/planners"
	"coldend/internal/drawing"
	"coldend/internal/drawing/palette"
	"coldend/internal/files/report"
	"coldend/internal/i18n"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/chart"
	"coldend/ui/internal/html/widget"
	"coldend/ui/internal/player"
)

// Causes splits the scrap so far by cause.
func (p *Panels) Causes() *html.Node {
	tally := p.line().State().Tally
	list := html.El("dl.causes")
	for i, cause := range report.Causes(p.rules().Material, tally) {
		// Rejects and strips are always there; the rest only on lines that have them.
		if i < 2 || cause.Area > 0 {
			list.Add(html.El("div", html.El("dt", cause.Name, " ", html.El("span.note", cause.Meaning)),
				html.El("dd", html.A("id", "scrap-"+cause.Key), p.rules().Units.Area(cause.Area, 1)),
				html.El("dd.wide", widget.Bar(float64(cause.Area)/float64(max(1, tally.Scrap())), "var(--scrap)"))))
		}
	}
	return list
}

// chartKey changes when a chart would look different enough to draw again.
type chartKey struct {
	player               *player.Player
	revision, step, more int
}

func (p *Panels) chart(id string, more int, fill func(*chart.Chart)) *html.Node {
	player := p.Stage.Player
	if p.chartViews[id] == nil {
		p.chartViews[id] = &widget.Memo[chartKey]{}
	}
	x, units := p.line().State().X, p.rules().Units
	stride := drawing.Stride(units)
	span := min(float64(p.line().Length())/stride, chart.Round(max(20_000, float64(x))/stride))
	step := x
	if player.Moving() {
		step = int(float64(x) / (span * stride) * 200)
	}
	return p.chartViews[id].View(chartKey{player, player.Revision, step, more}, func() *html.Node {
		c := &chart.Chart{ID: id, XTo: span, EventName: i18n.T("Your edits")}
		c.XTitle = p.rules().Material.T("Along the {ribbon}, {0}", i18n.Of(units, "m", "ft"))
		for _, edit := range p.line().Edits()[:p.line().State().Applied] {
			c.Events = append(c.Events, float64(edit.At)/stride)
		}
		c.Events = slices.Compact(c.Events)
		fill(c)
		return c.View()
	})
}

// ScrapAt returns a point of a chart of scrap along the ribbon.
func ScrapAt(units i18n.Units, x int, scrap int64) chart.Point {
	square, _ := units.Square()
	return chart.Point{X: float64(x) / drawing.Stride(units), Y: float64(scrap) / square}
}

// LaneSeries returns a lane's scrap along the ribbon.
func LaneSeries(lane *player.Lane, colour, dash string) chart.Series {
	series := chart.Series{Name: i18n.T(planners.Find(planners.Methods(), lane.Line.Settings().Planner.Method).Title), Colour: colour, Dash: dash}
	for _, sample := range lane.Samples() {
		series.Points = append(series.Points, ScrapAt(lane.Line.Rules().Units, sample.X, sample.Scrap))
	}
	return series
}

// ScrapChart plots the scrap so far beside the second lane's, if there is one, and beside
// hindsight's, if given. version must change whenever hindsight does.
func (p *Panels) ScrapChart(hindsight chart.Series, version int) *html.Node {
	lanes := p.Stage.Player.Lanes
	return p.chart("scrap-chart", version+lanes[len(lanes)-1].Line.State().X/max(1, p.line().State().X/8), func(c *chart.Chart) {
		state, units := p.line().State(), p.rules().Units
		_, square := units.Square()
		c.YTitle = i18n.T("Scrap so far, {0}", square)
		c.Summary = p.rules().Material.T("Scrap along the {ribbon}: {0} in the first {1}.", units.Area(state.Tally.Scrap(), 1), units.Distance(state.X, 0))
		c.Series = []chart.Series{LaneSeries(lanes[0], "var(--accent)", "")}
		if len(lanes) > 1 && lanes[0].Line.Settings().Planner != lanes[1].Line.Settings().Planner {
			c.Series = append(c.Series, LaneSeries(lanes[1], "var(--scrap)", "7 4"))
		}
		if len(hindsight.Points) > 0 {
			hindsight.Points = upTo(hindsight.Points, float64(state.X)/drawing.Stride(units))
			c.Series = append(c.Series, hindsight)
		}
	})
}

// upTo cuts a line off at x.
func upTo(points []chart.Point, x float64) []chart.Point {
	for i, next := range points {
		if next.X > x && i > 0 {
			last := points[i-1]
			return append(points[:i:i], chart.Point{X: x, Y: last.Y + (next.Y-last.Y)*(x-last.X)/(next.X-last.X)})
		}
	}
	return points
}

// SteeringChart plots what the order policy steers by: α, or the prices. It is nil if
// the policy has neither.
func (p *Panels) SteeringChart() *html.Node {
	rules, lane := p.rules(), p.Stage.Player.Lanes[0]
	since := policySince(lane.Line)
	plot := func(read func(player.Sample) []float64, index int, scale float64) (points []chart.Point) {
		for _, sample := range lane.Samples() {
			if numbers := read(sample); index < len(numbers) && sample.X > since {
				points = append(points, chart.Point{X: float64(sample.X) / drawing.Stride(rules.Units), Y: scale * numbers[index]})
			}
		}
		return points
	}
	switch orders := lane.Line.Settings().Planner.Orders; {
	case !rules.HasTargets() || orders == "cap":
		return nil
	case orders == "price" || orders == "swift-price":
		return widget.Card("steering", i18n.T("Prices"),
			widget.Note(p.rules().Material.T("What a piece is worth to the planner now. "+
				"A product that is ahead of its order is marked down, so that the others get the good {glass}.")),
			p.chart("price-chart", 0, func(c *chart.Chart) {
				const mostLines = 10
				c.YTitle, c.Summary, c.FreeY = i18n.T("Per cent of the product's value"), p.rules().Material.T("Each product's price along the {ribbon}."), true
				for i, product := range rules.Products[:min(len(rules.Products), mostLines)] {
					c.Series = append(c.Series, chart.Series{
						Name: i18n.Name(product.Name), Colour: palette.Product(i).CSS(), Dash: [...]string{"", "7 3", "2 3"}[i%3],
						Points: plot(func(s player.Sample) []float64 { return s.Prices }, i, 100),
					})
				}
			}))
	}
	return widget.Card("steering", i18n.T("Weight on balance, α"),
		widget.Note(i18n.T("How much scrap the planner accepts to keep the mix of products in step with the orders.")),
		p.chart("alpha-chart", 0, func(c *chart.Chart) {
			c.YTitle, c.Summary = "α", p.rules().Material.T("The weight on balance along the {ribbon}.")
			c.Series = []chart.Series{{Colour: "var(--accent)", Points: plot(func(s player.Sample) []float64 { return s.Alpha }, 0, 1)}}
		}))
}

// policySince returns where the order policy was last changed. What a run remembers from before that steered nothing meanwhile.
func policySince(l *line.Line) (at int) {
	for i, edit := range l.Edits()[:l.State().Applied] {
		if l.SettingsAfter(i).Planner.Orders != l.SettingsAfter(i+1).Planner.Orders {
			at = edit.At
		}
	}
	return at
}
