package race

import (
	"math"
	"sort"
	"strconv"

	"coldend/internal/files/report"
	"coldend/internal/i18n"
	"coldend/internal/study/compare"
	"coldend/internal/study/savings"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/chart"
	"coldend/ui/internal/html/widget"
	"coldend/ui/internal/player"
	"coldend/ui/internal/verdicts"
)

func exactly(v float64, decimals int, unit string) string {
	return savings.Minus(i18n.Fixed(v, decimals)) + "\u00a0" + unit
}

// area writes square metres in the line's units.
func (s *Screen) area(m2 float64) string {
	return savings.Minus(s.line.Units().Area(int64(math.Round(1e6*m2)), 1))
}

// cash drops the cents from an amount that would outgrow its tile with them.
func cash(plant savings.Plant, v float64) string {
	decimals := 2
	if math.Abs(v) >= 1000 {
		decimals = 0
	}
	return plant.InCurrency(savings.Minus(i18n.Fixed(v, decimals)))
}

// weight avoids "1.194 t", which half of Europe reads as a thousand tonnes.
func weight(tonnes float64) string {
	if math.Abs(tonnes) >= 1 {
		return exactly(tonnes, 2, "t")
	}
	return exactly(tonnes, 3, "t")
}

func (s *Screen) saving(plant savings.Plant, lane int) savings.Saving {
	return plant.Saving(s.totals[lane], s.totals[s.lineup.Baseline])
}

func (s *Screen) lineTile() *html.Node {
	title, length, units := s.app.LinePicker(), s.stage.Player.Line().Length(), s.line.Units()
	if s.presenter.on {
		title = html.El("p.line-name", report.Title(s.line.Scenario.Name))
	}
	return html.El("div.tile.line-tile", title,
		widget.Note(html.A("id", "position"),
			i18n.T("{0} of {1} cut, in {2}", units.Distance(int(s.at), 0), units.Distance(length, 0), verdicts.Hours(s.at/1000/s.customer.Plant().Speed))),
		widget.Bar(s.at/float64(length), "var(--accent)"))
}

func (s *Screen) liveTiles(plant savings.Plant) *html.Node {
	lane := s.lineup.challenger()
	saving := s.saving(plant, lane)
	tile := func(id, label, figure string, amount float64) *html.Node {
		return html.El("div", html.El("dt", label), html.El("dd.figure", html.A("id", id), lead(amount), figure))
	}
	money := i18n.T("Money saved")
	if plant.Basis == savings.ByValue {
		money = i18n.T("Value gained")
	}
	return html.El("div.tile.so-far",
		html.El("p.versus", html.A("id", "versus"),
			plant.Marked(s.line.Material.T("{0} against {1}, so far on this {ribbon}", s.name(lane), s.name(s.lineup.Baseline)))),
		html.El("dl",
			tile("live-area", i18n.T("Scrap saved"), s.area(saving.Area), saving.Area),
			html.If(plant.Glass, tile("live-tonnes", i18n.T("By weight"), weight(saving.Tonnes), saving.Area)),
			tile("live-money", money, cash(plant, saving.Money), saving.Money),
			html.If(!plant.SoldOut(), tile("live-co2", i18n.T("CO₂ avoided"), exactly(1000*saving.CO2, 1, "kg"), saving.Area))))
}

// lead colours a difference. Its sign says the same.
func lead(amount float64) html.Class {
	const noise = 0.005
	switch {
	case amount > noise:
		return "ahead"
	case amount < -noise:
		return "behind"
	}
	return ""
}

// scoreboard has a card level with each lane of the stage.
func (s *Screen) scoreboard(plant savings.Plant) *html.Node {
	cards := html.El("ol.scoreboard", html.A("aria-label", i18n.T("Lanes")))
	for lane, totals := range s.totals {
		id, baseline, yield := strconv.Itoa(lane), lane == s.lineup.Baseline, "–"
		if totals.Area > 0 {
			yield = i18n.Percent(totals.Yield(), 1)
		}
		head := s.picker(lane)
		if s.presenter.on {
			head = html.El("p.lane-name", s.name(lane))
		}
		blind := !s.presenter.on && compare.Ignores(s.line.Scenario, s.lineup.Planners[lane]) // a presented lane's name says so
		difference := html.El("p.difference", html.A("id", "difference-"+id))
		if saving := s.saving(plant, lane); baseline {
			difference.Add(html.Class("note"), i18n.T("The baseline for savings"))
		} else {
			difference.Add(lead(saving.Money), i18n.T("{0} saved, {1}", s.area(saving.Area), savings.Signed(cash(plant, saving.Money))))
		}
		cards.Add(html.El("li.tile.lane", html.If(baseline, html.Class("baseline")), head,
			html.If(blind, html.El("p.blind", html.A("id", "blind-"+id), i18n.T("It ignores the robots."))),
			html.El("div.lane-score",
				html.El("p", html.El("span.figure", html.A("id", "yield-"+id), yield), " ", html.El("span.note", i18n.T("yield"))),
				html.El("p.note", html.A("id", "scrap-"+id), i18n.T("{0} of scrap", s.area(totals.Scrap))), difference)))
	}
	return cards
}

func (s *Screen) raceButtons() *html.Node {
	row := html.El("div.row")
	if s.presenter.on {
		return row.Add(
			widget.Button(i18n.T("Tolerances"), func() { s.presenter.tolerances = !s.presenter.tolerances },
				html.A("id", "show-tolerances"), html.Bool("aria-pressed", s.presenter.tolerances)),
			widget.Button(i18n.T("Stop presenting"), func() { s.present(false) }, html.A("id", "present")))
	}
	return row.Add(
		widget.Button(i18n.T("Add a planner"), s.addLane, html.A("id", "add-lane"), widget.Inactive(len(s.totals) == mostLanes)),
		widget.Button(i18n.T("Present"), func() { s.present(true) }, html.Class("primary"), html.A("id", "present"),
			html.A("title", i18n.T("Full screen, with large figures"))))
}

type chartKey struct {
	player                   *player.Player
	revision, baseline, step int
}

// chart plots each lane's lead over the baseline, which shows how much of it is luck.
func (s *Screen) chart() *html.Node {
	const points = 120
	player := s.stage.Player
	mm, along := s.line.Along()
	perM2, square := s.line.Square()
	span := min(float64(player.Line().Length())/mm, chart.Round(max(20, s.at/mm)))
	step := int(s.at)
	if player.Moving() {
		step = int(s.at / mm / span * points)
	}
	return s.chartView.View(chartKey{player, player.Revision, s.lineup.Baseline, step}, func() *html.Node {
		c := chart.Chart{
			ID: "lead-chart", XTitle: s.line.Material.T("Along the {ribbon}, {0}", along), XTo: span, YTitle: i18n.T("Scrap saved, {0}", square),
			Summary: s.line.Material.T("Scrap saved along the {ribbon}, against {0}.", s.name(s.lineup.Baseline)),
		}
		baseline := player.Lanes[s.lineup.Baseline].Samples()
		for lane := range player.Lanes {
			if lane == s.lineup.Baseline {
				continue
			}
			n, samples := len(c.Series), player.Lanes[lane].Samples()
			series := chart.Series{Name: s.name(lane), Colour: "var(--" + [...]string{"accent", "warm", "muted"}[n] + ")", Dash: [...]string{"", "7 4", "2 3"}[n]}
			for i := range points {
				x := s.at * float64(i) / points
				series.Points = append(series.Points, chart.Point{X: x / mm, Y: perM2 * (scrapAt(baseline, x) - scrapAt(samples, x))})
			}
			series.Points = append(series.Points, chart.Point{X: s.at / mm, Y: perM2 * (s.totals[s.lineup.Baseline].Scrap - s.totals[lane].Scrap)})
			c.Series = append(c.Series, series)
		}
		return widget.Card("lead", s.line.Material.T("The lead on this {ribbon}"), c.View())
	})
}

// scrapAt reads a lane's history at a position, in m².
func scrapAt(samples []player.Sample, x float64) float64 {
	i := sort.Search(len(samples), func(i int) bool { return float64(samples[i].X) > x })
	from := samples[i-1]
	if i == len(samples) {
		return report.SquareMetres(from.Scrap)
	}
	to := samples[i]
	return report.SquareMetres(from.Scrap) + report.SquareMetres(to.Scrap-from.Scrap)*(x-float64(from.X))/float64(to.X-from.X)
}
