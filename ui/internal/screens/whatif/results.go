package whatif

import (
	"slices"

	"coldend/internal/i18n"
	"coldend/internal/problem"
	"coldend/internal/study/compare"
	"coldend/internal/study/savings"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/chart"
	"coldend/ui/internal/sales"
)

func refusal(err error) string {
	if problem.Is(err) {
		return i18n.T("Not possible on this line: {0}", savings.Reason(err))
	}
	return i18n.T("This run has stopped: {0}", err.Error())
}

// results shows only whole points, so that all of them are on the same glass.
func (s *screen) results(plant savings.Plant) *html.Node {
	return s.resultView.View([2]int{s.customer.Changes, s.runner.Version}, func() *html.Node {
		k, rows := s.knob(s.setting), []*html.Node{}
		titles := []string{i18n.T("Yield"), i18n.T("Change, in points"), s.line.Material.T("Good {glass} a year"), i18n.T("By weight")}
		titles = append(titles, plant.Marked(i18n.T("Money a year")))
		if !plant.Glass {
			titles = slices.Replace(titles, 2, 4, i18n.T("Good area a year"))
		}
		if plant.Errs {
			titles = append(titles, i18n.T("Of that, escapes"))
		}
		wide := func(message string) *html.Node { return html.El("td.note", html.Num("colspan", len(titles)), message) }
		yields := chart.Series{Colour: "var(--accent)", Dots: true}
		money := chart.Series{Colour: "var(--good)", Dots: true}
		for _, p := range s.points {
			name := html.El("th", html.A("scope", "row"), k.word(p.value))
			row := html.El("tr", html.A("data-value", html.Number(p.value)), name)
			if p.series == s.now {
				name.Add(" ", html.El("span.standing.own", i18n.T("now")))
			}
			switch {
			case p.series.Err != nil:
				row.Add(html.A("data-state", "refused"), wide(refusal(p.series.Err)))
			case p.series.Has(s.count()) && s.now.Has(s.count()):
				y := plant.Project(p.series.Samples, s.now.Samples, s.count())
				plot(&yields, p.value, y.Yield, 100)
				plot(&money, p.value, y.Money, 0.001)
				figures := cells(y, plant)
				if p.series == s.now {
					figures = append(figures[:1], html.El("td.note.number", html.Num("colspan", len(titles)-1), i18n.T("The baseline: the line as it is.")))
				}
				row.Add(html.A("data-state", "done"), figures)
			case s.runner.Running():
				row.Add(html.A("data-state", "waiting"), wide(i18n.T("{0} of {1} done", min(s.count(), len(p.series.Samples)), s.count())))
			default:
				row.Add(html.A("data-state", "cancelled"), wide(i18n.T("Not run to its end.")))
			}
			rows = append(rows, row)
		}
		return html.El("div.stack",
			html.El("div.sweep-charts",
				s.chart("yield-chart", k, yields, i18n.T("Yield, %"), true),
				s.chart("money-chart", k, money, plant.Marked(i18n.T("Against now, thousands of {0} a year", plant.Currency)), false)),
			sales.Table("points", i18n.T("The sweep's points"), k.title, titles, rows),
			sales.Notes("sweep-caveats", s.caveats(plant)))
	})
}

func plot(series *chart.Series, x float64, e compare.Interval, scale float64) {
	series.Points = append(series.Points, chart.Point{X: x, Y: scale * e.Mean})
	series.Low = append(series.Low, chart.Point{X: x, Y: scale * e.Low()})
	series.High = append(series.High, chart.Point{X: x, Y: scale * e.High()})
}

func cells(y savings.Projection, plant savings.Plant) []*html.Node {
	percent := func(share float64) string { return i18n.Percent(min(1, max(0, share)), 2) }
	signed := func(word func(float64) string) func(float64) string {
		return func(v float64) string { return savings.Signed(word(v)) }
	}
	return []*html.Node{
		sales.Cell(y.Yield, percent, percent), sales.Cell(y.YieldGain, savings.Points, savings.Points),
		sales.Cell(y.Area, signed(plant.Surface), plant.BareSurface),
		html.If(plant.Glass, sales.Cell(y.Tonnes, signed(savings.Unit("t")), savings.Rough)), moneyCell(y, plant),
		html.If(plant.Errs, sales.Cell(y.Escapes, signed(plant.Amount), savings.Rough)),
	}
}

func moneyCell(y savings.Projection, plant savings.Plant) *html.Node {
	cell := sales.Cell(y.Money, func(v float64) string { return savings.Signed(plant.Amount(v)) }, savings.Rough)
	if y.Verdict == savings.Unclear {
		cell.Add(" ", html.El("span.chance", i18n.T("may be chance")))
	}
	return cell
}

func (s *screen) chart(id string, k knob, series chart.Series, title string, freeY bool) *html.Node {
	c := chart.Chart{
		ID: id, XTitle: k.title, YTitle: title, Series: []chart.Series{series}, FreeY: freeY,
		XFrom: s.points[0].value, XTo: s.points[len(s.points)-1].value, Events: []float64{k.now}, EventName: i18n.T("The line now"),
		Summary: i18n.T("{0}, by {1}. The table that follows has the figures.", title, k.title),
	}
	if len(s.points) == 1 {
		c.XFrom, c.XTo = k.now-k.span.step, k.now+k.span.step
	}
	return c.View()
}

func (s *screen) caveats(plant savings.Plant) []string {
	all := []string{s.line.Method(s.count(), s.count()), plant.Proviso()}
	if s.count() > 1 {
		all = append(all, s.line.Material.T("Bands and small figures are 95% intervals, each for its own point. "+
			"Yield varies with the {glass}; a change is surer, because it is measured on the same {glass}."))
	}
	return append(append(all, s.line.Caveats()...), plant.Accounting())
}
