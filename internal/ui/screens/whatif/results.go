package whatif

import (
	"slices"

	"coldend/internal/problem"
	"coldend/internal/text"
	"coldend/internal/ui/chart"
	"coldend/internal/ui/h"
	"coldend/internal/ui/savings"
)

type resultKey struct {
	plant   savings.Plant
	version int
}

func refusal(err error) string {
	if problem.Is(err) {
		return text.T("Not possible on this line: {0}", savings.Reason(err))
	}
	return text.T("This run has stopped: {0}", err.Error())
}

// results shows only whole points, so that all of them are on the same glass.
func (s *screen) results(plant savings.Plant) *h.Node {
	return s.resultView.View(resultKey{plant, s.bench.Version}, func() *h.Node {
		k, rows := s.knob(s.setting), h.El("tbody")
		titles := []string{text.T("Yield"), text.T("Change, in points"), text.T("Good glass a year"), text.T("By weight"), text.T("Money a year")}
		if !plant.Glass {
			titles = slices.Replace(titles, 2, 4, text.T("Good area a year"))
		}
		wide := func(message string) *h.Node { return h.El("td.note", h.Num("colspan", len(titles)), message) }
		yields := chart.Series{Colour: "var(--accent)", Dots: true}
		money := chart.Series{Colour: "var(--good)", Dots: true}
		for _, p := range s.points {
			name := h.El("th", h.A("scope", "row"), k.word(p.value))
			row := h.El("tr", h.A("data-value", h.Number(p.value)), name)
			if p.trial == s.now {
				name.Add(" ", h.El("span.standing.own", text.T("now")))
			}
			switch {
			case p.trial.Err != nil:
				row.Add(h.A("data-state", "refused"), wide(refusal(p.trial.Err)))
			case p.trial.Has(s.count()) && s.now.Has(s.count()):
				y := plant.Project(p.trial, s.now, s.count())
				plot(&yields, p.value, y.Yield, 100)
				plot(&money, p.value, y.Money, 0.001)
				figures := cells(y, plant)
				if p.trial == s.now {
					figures = append(figures[:1], h.El("td.note.number", h.Num("colspan", len(titles)-1), text.T("The baseline: the line as it is.")))
				}
				row.Add(h.A("data-state", "done"), figures)
			case s.bench.Running():
				row.Add(h.A("data-state", "waiting"), wide(text.T("{0} of {1} done", min(s.count(), len(p.trial.Samples)), s.count())))
			default:
				row.Add(h.A("data-state", "cancelled"), wide(text.T("Not run to its end.")))
			}
			rows.Add(row)
		}
		head := h.El("tr", h.El("th", h.A("scope", "col"), k.title))
		for _, title := range titles {
			head.Add(h.El("th.number", h.A("scope", "col"), title))
		}
		return h.El("div.stack",
			h.El("div.sweep-charts",
				s.chart("yield-chart", k, yields, text.T("Yield, %"), true),
				s.chart("money-chart", k, money, text.T("Against now, thousands of {0} a year", plant.Currency), false)),
			h.El("div.scroll", h.A("tabindex", "0"), h.A("role", "group"), h.A("aria-label", text.T("The sweep's points")),
				h.El("table.data.estimates", h.A("id", "points"), h.El("thead", head), rows)),
			savings.Notes("sweep-caveats", s.caveats(plant)))
	})
}

func plot(series *chart.Series, x float64, e savings.Estimate, scale float64) {
	series.Points = append(series.Points, chart.Point{X: x, Y: scale * e.Mean})
	series.Low = append(series.Low, chart.Point{X: x, Y: scale * e.Low})
	series.High = append(series.High, chart.Point{X: x, Y: scale * e.High})
}

func cells(y savings.Projection, plant savings.Plant) []*h.Node {
	percent := func(share float64) string { return text.Percent(min(1, max(0, share)), 2) }
	signed := func(word func(float64) string) func(float64) string {
		return func(v float64) string { return savings.Signed(word(v)) }
	}
	money := y.Cell(y.Money, signed(plant.Money), savings.Rough)
	if y.Verdict == savings.Unclear {
		money.Add(" ", h.El("span.chance", text.T("may be chance")))
	}
	return []*h.Node{
		y.Cell(y.Yield, percent, percent), y.Cell(y.YieldGain, savings.Points, savings.Points),
		y.Cell(y.Area, signed(savings.Unit("m²")), savings.Rough), h.If(plant.Glass, y.Cell(y.Tonnes, signed(savings.Unit("t")), savings.Rough)), money,
	}
}

func (s *screen) chart(id string, k knob, series chart.Series, title string, freeY bool) *h.Node {
	c := chart.Chart{
		ID: id, XTitle: k.title, YTitle: title, Series: []chart.Series{series}, FreeY: freeY,
		XFrom: s.points[0].value, XTo: s.points[len(s.points)-1].value, Events: []float64{k.now}, EventName: text.T("The line now"),
		Summary: text.T("{0}, by {1}. The table that follows has the figures.", title, k.title),
	}
	if len(s.points) == 1 {
		c.XFrom, c.XTo = k.now-k.span.step, k.now+k.span.step
	}
	return c.View()
}

func (s *screen) caveats(plant savings.Plant) []string {
	all := []string{s.line.Method(s.count(), s.count())}
	if s.count() > 1 {
		all = append(all, text.T("Bands and small figures are 95% intervals, each for its own point. Yield varies with the glass; a change is surer, because it is measured on the same glass."))
	}
	return append(append(all, s.line.Caveats()...), plant.Accounting())
}
