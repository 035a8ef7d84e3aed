package race

import (
	"cmp"
	"math"
	"sort"
	"strconv"

	"coldend/internal/files/report"
	"coldend/internal/text"
	"coldend/internal/ui/chart"
	"coldend/internal/ui/h"
	"coldend/internal/ui/live"
	"coldend/internal/ui/savings"
	"coldend/internal/ui/widget"
	"coldend/internal/ui/words"
)

func exactly(v float64, decimals int, unit string) string {
	return savings.Minus(text.Fixed(v, decimals)) + "\u00a0" + unit
}

// cash drops the cents from an amount that would outgrow its tile with them.
func cash(plant savings.Plant, v float64) string {
	decimals := 2
	if math.Abs(v) >= 1000 {
		decimals = 0
	}
	return plant.InCurrency(savings.Minus(text.Fixed(v, decimals)))
}

// weight avoids "1.194 t", which half of Europe reads as a thousand tonnes.
func weight(tonnes float64) string {
	if math.Abs(tonnes) >= 1 {
		return exactly(tonnes, 2, "t")
	}
	return exactly(tonnes, 3, "t")
}

func (s *screen) saving(plant savings.Plant, lane int) savings.Saving {
	return plant.Saving(s.totals[lane], s.totals[s.lineup.Baseline])
}

func (s *screen) lineTile() *h.Node {
	title, length := s.app.LinePicker(), s.board.Player.Line().Length()
	if s.presenter.on {
		title = h.El("p.line-name", cmp.Or(text.Name(s.line.Spec.Scenario.Name), text.T("Unnamed line")))
	}
	return h.El("div.tile.line-tile", title,
		widget.Note(h.A("id", "position"), text.T("{0} of {1} cut, in {2}", text.Metres(int(s.at), 0), text.Metres(length, 0), words.Hours(s.at/1000/s.desk.Plant().Speed))),
		widget.Bar(s.at/float64(length), "var(--accent)"))
}

func (s *screen) liveTiles(plant savings.Plant) *h.Node {
	lane := s.lineup.challenger()
	saving := s.saving(plant, lane)
	tile := func(id, label, figure string, amount float64) *h.Node {
		return h.El("div", h.El("dt", label), h.El("dd.figure", h.A("id", id), lead(amount), figure))
	}
	money := text.T("Money saved")
	if plant.Basis == savings.ByValue {
		money = text.T("Value gained")
	}
	return h.El("div.tile.so-far",
		h.El("p.versus", h.A("id", "versus"), text.T("So far on this ribbon: {0} against {1}", s.name(lane), s.name(s.lineup.Baseline))),
		h.El("dl",
			tile("live-area", text.T("Scrap saved"), exactly(saving.Area, 1, "m²"), saving.Area),
			h.If(plant.Glass, tile("live-tonnes", text.T("By weight"), weight(saving.Tonnes), saving.Area)),
			tile("live-money", money, cash(plant, saving.Money), saving.Money),
			h.If(plant.Glass, tile("live-co2", text.T("CO₂ avoided"), exactly(1000*saving.CO2, 1, "kg"), saving.Area))))
}

// lead colours a difference. Its sign says the same.
func lead(amount float64) h.Class {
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
func (s *screen) scoreboard(plant savings.Plant) *h.Node {
	cards := h.El("ol.scoreboard", h.A("aria-label", text.T("Lanes")))
	for lane, totals := range s.totals {
		id, baseline, yield := strconv.Itoa(lane), lane == s.lineup.Baseline, "–"
		if totals.Area > 0 {
			yield = text.Percent(totals.Yield(), 1)
		}
		head := s.picker(lane)
		if s.presenter.on {
			head = h.El("p.lane-name", s.name(lane))
		}
		difference := h.El("p.difference", h.A("id", "difference-"+id))
		if saving := s.saving(plant, lane); baseline {
			difference.Add(h.Class("note"), text.T("The baseline for savings"))
		} else {
			difference.Add(lead(saving.Money), text.T("{0} saved, {1}", exactly(saving.Area, 1, "m²"), savings.Signed(cash(plant, saving.Money))))
		}
		cards.Add(h.El("li.tile.lane", h.If(baseline, h.Class("baseline")), head,
			h.El("div.lane-score",
				h.El("p", h.El("span.figure", h.A("id", "yield-"+id), yield), " ", h.El("span.note", text.T("yield"))),
				h.El("p.note", h.A("id", "scrap-"+id), text.T("{0} of scrap", exactly(totals.Scrap, 1, "m²"))), difference)))
	}
	return cards
}

func (s *screen) raceButtons() *h.Node {
	row := h.El("div.row")
	if s.presenter.on {
		return row.Add(
			widget.Button(text.T("Tolerances"), func() { s.presenter.tolerances = !s.presenter.tolerances }, h.A("id", "show-tolerances"), h.Bool("aria-pressed", s.presenter.tolerances)),
			widget.Button(text.T("Stop presenting"), func() { s.present(false) }, h.A("id", "present")))
	}
	return row.Add(
		widget.Button(text.T("Add a planner"), s.addLane, h.A("id", "add-lane"), widget.Inactive(len(s.totals) == mostLanes)),
		widget.Button(text.T("Present"), func() { s.present(true) }, h.Class("primary"), h.A("id", "present"), h.A("title", text.T("Full screen, with large figures"))))
}

type chartKey struct {
	player                   *live.Player
	revision, baseline, step int
}

// chart plots each lane's lead over the baseline, which shows how much of it is luck.
func (s *screen) chart() *h.Node {
	const points = 120
	player := s.board.Player
	span := min(float64(player.Line().Length())/1000, chart.Round(max(20, s.at/1000)))
	step := int(s.at)
	if player.Moving() {
		step = int(s.at / 1000 / span * points)
	}
	return s.chartView.View(chartKey{player, player.Revision, s.lineup.Baseline, step}, func() *h.Node {
		c := chart.Chart{
			ID: "lead-chart", XTitle: text.T("Along the ribbon, m"), XTo: span, YTitle: text.T("Scrap saved, m²"),
			Summary: text.T("Scrap saved along the ribbon, against {0}.", s.name(s.lineup.Baseline)),
		}
		baseline := player.Lanes[s.lineup.Baseline].Samples()
		for lane := range player.Lanes {
			if lane == s.lineup.Baseline {
				continue
			}
			n, samples := len(c.Series), player.Lanes[lane].Samples()
			series := chart.Series{Name: s.name(lane), Colour: [...]string{"var(--accent)", "var(--warm)", "var(--muted)"}[n], Dash: [...]string{"", "7 4", "2 3"}[n]}
			for i := range points {
				x := s.at * float64(i) / points
				series.Points = append(series.Points, chart.Point{X: x / 1000, Y: scrapAt(baseline, x) - scrapAt(samples, x)})
			}
			series.Points = append(series.Points, chart.Point{X: s.at / 1000, Y: s.totals[s.lineup.Baseline].Scrap - s.totals[lane].Scrap})
			c.Series = append(c.Series, series)
		}
		return widget.Card("lead", text.T("The lead on this ribbon"), c.View())
	})
}

// scrapAt reads a lane's history at a position, in m².
func scrapAt(samples []live.Sample, x float64) float64 {
	i := sort.Search(len(samples), func(i int) bool { return float64(samples[i].X) > x })
	from := samples[i-1]
	if i == len(samples) {
		return report.SquareMetres(from.Scrap)
	}
	to := samples[i]
	return report.SquareMetres(from.Scrap) + report.SquareMetres(to.Scrap-from.Scrap)*(x-float64(from.X))/float64(to.X-from.X)
}
