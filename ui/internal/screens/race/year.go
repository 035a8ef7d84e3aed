package race

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"coldend/engine/planners"
	"coldend/internal/i18n"
	"coldend/internal/study/compare"
	"coldend/internal/study/savings"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/widget"
	"coldend/ui/internal/sales"
)

func (s *screen) count() int { return s.line.Count(s.ribbons) }

// startProjection runs the headline's pair first, so that a slow third planner cannot hold it up.
func (s *screen) startProjection() {
	s.series = nil
	for _, planner := range s.lineup.Planners {
		s.series = append(s.series, s.runner.Series(s.line, s.line.Scenario, planner))
	}
	s.runner.Start(s.count(), []*sales.Series{s.series[s.lineup.challenger()], s.series[s.lineup.Baseline]}, s.series)
}

func (s *screen) project(lane int) savings.Projection {
	return s.customer.Plant().Project(s.series[lane].Samples, s.series[s.lineup.Baseline].Samples, s.count())
}

// failure says why a lane's projection has stopped, if it has.
func (s *screen) failure(lane int) string {
	if err := cmp.Or(s.series[lane].Err, s.series[s.lineup.Baseline].Err); err != nil {
		return i18n.T("The projection has stopped: {0}", savings.Reason(err))
	}
	return ""
}

func (s *screen) headline(y savings.Projection) string {
	plant, own, baseline := s.customer.Plant(), s.name(s.lineup.challenger()), s.name(s.lineup.Baseline)
	switch y.Verdict {
	case savings.Pending:
		if s.runner.Running() {
			return s.line.Material.T("Running {0} and {1} on the same {glass}…", own, baseline)
		}
		return i18n.T("No runs have finished yet.")
	case savings.Same:
		return i18n.T("{0} saves nothing against {1}.", own, baseline)
	case savings.Unclear:
		if s.runner.Running() && y.Samples < s.count() {
			return i18n.T("Too early to tell {0} from {1}…", own, baseline)
		}
		return i18n.T("No clear difference between {0} and {1}.", own, baseline)
	}
	switch {
	case y.Money.Mean < 0:
		return i18n.T("{0} loses about {1} a year against {2}.", own, plant.Money(-y.Money.Mean), baseline)
	case plant.Basis == savings.ByValue:
		return i18n.T("{0} earns about {1} a year more than {2}.", own, plant.Money(y.Money.Mean), baseline)
	}
	return i18n.T("{0} saves about {1} a year against {2}.", own, plant.Money(y.Money.Mean), baseline)
}

// figure is one of a projection's quantities.
type figure struct {
	id, label string
	compare.Interval
	// word writes it with its unit, and bare an end of its interval.
	word, bare func(float64) string
}

func figures(y savings.Projection, plant savings.Plant) []figure {
	all := []figure{
		{"money", i18n.T("Money a year"), y.Money, plant.Money, savings.Rough},
		{"area", i18n.T("Scrap saved a year"), y.Area, savings.Unit("m²"), savings.Rough},
		{"tonnes", i18n.T("By weight"), y.Tonnes, savings.Unit("t"), savings.Rough},
		{"co2", i18n.T("CO₂ avoided"), y.CO2, savings.Unit("t"), savings.Rough},
		{"energy", i18n.T("Energy avoided"), y.Energy, savings.Unit("GJ"), savings.Rough},
		{"yield", i18n.T("Yield, in points"), y.YieldGain, savings.Points, savings.Points},
	}
	if !plant.Glass {
		return slices.Delete(all, 2, 5)
	}
	return all
}

// mainFigures are those that there is always room for. Money comes first.
func mainFigures(y savings.Projection, plant savings.Plant) []figure {
	all := figures(y, plant)
	return all[:min(4, len(all))]
}

func yearTiles(y savings.Projection, all []figure) *html.Node {
	tiles := html.El("dl.tiles.year-tiles")
	for _, f := range all {
		mean, span := "–", "\u00a0"
		if y.Samples > 0 {
			mean, span = f.word(f.Mean), i18n.T("no interval")
		}
		if y.Samples > 1 {
			span = savings.Span(f.Interval, f.bare)
		}
		tiles.Add(widget.Tile("year-"+f.id, f.label, mean, span))
	}
	return tiles
}

func (s *screen) againstPlantPractice() bool {
	return s.lineup.Planners[s.lineup.Baseline].Method == planners.Enumeration.Method
}

func (s *screen) verdict(y savings.Projection, plant savings.Plant) *html.Node {
	failure := s.failure(s.lineup.challenger())
	proviso := plant.Proviso()
	if s.line.Priced && plant.Basis == savings.ByValue && s.againstPlantPractice() {
		proviso += " " + i18n.T("This baseline cuts for the least scrap, not for value: if the plant cuts for value, make DP the baseline.")
	}
	return html.El("div.finding", html.A("data-verdict", string(y.Verdict)),
		html.El("p.claim", html.A("id", "year-claim"), s.headline(y)),
		html.El("p", html.El("span.strong", html.A("id", "year-confidence"), y.Confidence(plant)), " ",
			html.El("span", html.A("id", "year-method"), s.line.Method(y.Samples, s.count())), " ", html.El("span", html.A("id", "year-proviso"), proviso)),
		html.If(failure != "", html.El("p.problem", html.A("role", "alert"), failure)))
}

func (s *screen) caveats(y savings.Projection, plant savings.Plant) []string {
	all := append(y.Remarks(plant), s.line.Caveats()...)
	if s.againstPlantPractice() {
		all = append(all, i18n.T("The baseline is our reading of the plant practice in the thesis: the least scrap over the next three cuts. "+
			"It is not a measurement of this plant's own optimiser."))
	}
	return append(all, plant.Accounting())
}

type yearKey struct {
	assumptions, version int
	presenting           bool
}

func (s *screen) year(plant savings.Plant) *html.Node {
	body := s.yearView.View(yearKey{s.customer.Changes, s.runner.Version, s.presenter.on}, func() *html.Node {
		y := s.project(s.lineup.challenger())
		if s.presenter.on {
			return html.El("div.presented", s.verdict(y, plant), yearTiles(y, mainFigures(y, plant)[1:]),
				widget.Note(html.A("id", "presented-assumptions"), plant.Summary(false)))
		}
		return html.El("div.stack", s.verdict(y, plant), yearTiles(y, figures(y, plant)), s.spread(y, plant), s.laneTable(plant),
			sales.Notes("year-caveats", append(s.caveats(y, plant), i18n.T("Defects that you drop change the race, but not the projection."))))
	})
	card := html.El("section.card", html.A("id", "year"), html.A("aria-label", i18n.T("Over a year")))
	if s.presenter.on {
		return card.Add(html.A("tabindex", "0"), body, s.runner.Controls(s.startProjection))
	}
	return card.Add(html.El("div.spread", html.El("h2", i18n.T("Over a year")),
		html.El("div.row", s.runner.Controls(s.startProjection), sales.RibbonPicker(s.line, &s.ribbons, s.startProjection))),
		body)
}

// spread shows every sample as a dot, with the mean and its interval, against zero.
func (s *screen) spread(y savings.Projection, plant savings.Plant) *html.Node {
	if y.Samples < 2 {
		return nil
	}
	low, high := min(0, y.Money.Low(), slices.Min(y.Each)), max(0, y.Money.High(), slices.Max(y.Each))
	if plant.Money(low) == plant.Money(high) {
		return nil
	}
	const margin = 6
	along := func(v float64) float64 { return margin + (100-2*margin)*(v-low)/(high-low) }
	at := func(name string, v float64) html.Attr { return html.A(name, html.Number(along(v))+"%") }
	rule := func(class string, v float64) *html.Node {
		return html.El("line."+class, at("x1", v), at("x2", v), html.Num("y1", 18), html.Num("y2", 66))
	}
	band := html.A("width", html.Number(along(y.Money.High())-along(y.Money.Low()))+"%")
	plot := html.El("svg", html.A("aria-hidden", "true"),
		html.El("rect", at("x", y.Money.Low()), band, html.Num("y", 20), html.Num("height", 44)),
		rule("zero", 0), html.El("text", at("x", 0), html.Num("y", 80), plant.Money(0)),
		rule("mean", y.Money.Mean), html.El("text.strong", at("x", y.Money.Mean), html.Num("y", 13), plant.Money(y.Money.Mean)))
	wins := 0
	for i, v := range y.Each {
		if v > 0 {
			wins++
		}
		plot.Add(html.El("circle", html.If(v <= 0, html.Class("lost")), at("cx", v), html.Num("cy", 27+i*3%7*5), html.Num("r", 4)))
	}
	caption := s.line.Material.T("Ahead on {0} of {1} {ribbons}. "+
		"Each dot is one {ribbon}, as if the year were all like it; the band is the interval of their mean.", wins, y.Samples)
	if s.line.Stretches > 0 {
		caption = i18n.T("Ahead on {0} of {1} stretches. "+
			"Each dot is one stretch, as if the year were all like it; the band is the interval of their mean.", wins, y.Samples)
	}
	return html.El("figure.samples", plot, html.El("figcaption.note", html.A("id", "year-wins"), caption))
}

// laneTable projects every lane, where there are more than the headline's two.
func (s *screen) laneTable(plant savings.Plant) *html.Node {
	if len(s.series) == fewestLanes {
		return nil
	}
	var titles []string
	var rows []*html.Node
	for _, f := range mainFigures(savings.Projection{}, plant) {
		titles = append(titles, f.label)
	}
	for lane := range s.series {
		if lane == s.lineup.Baseline {
			continue
		}
		y, remark := s.project(lane), s.failure(lane)
		if remark == "" && y.Samples < s.count() {
			remark = i18n.T("{0} of {1} done", y.Samples, s.count())
		} else if remark == "" && y.Verdict == savings.Unclear {
			remark = i18n.T("may be chance")
		}
		row := html.El("tr", html.A("id", "year-lane-"+strconv.Itoa(lane)), html.El("th", html.A("scope", "row"), s.name(lane), " ", html.El("span.note", remark)))
		for _, f := range mainFigures(y, plant) {
			row.Add(sales.Cell(f.Interval, f.word, f.bare))
		}
		rows = append(rows, row)
	}
	return sales.Table("year-lanes", i18n.T("Every lane over a year"), i18n.T("Against {0}", s.name(s.lineup.Baseline)), titles, rows)
}

// reportPart is the projection for the printed report, while it is of the simulator's line.
// The report is one page, so it has the headline's pair alone.
func (s *screen) reportPart() *html.Node {
	if s.line == nil || s.customer.Line().Key != s.line.Key {
		return nil
	}
	plant, y := s.customer.Plant(), s.project(s.lineup.challenger())
	if y.Samples == 0 {
		return nil
	}
	return html.El("section.report-year", html.A("id", "report-year"), html.El("h3", i18n.T("Over a year")),
		s.verdict(y, plant), yearTiles(y, figures(y, plant)),
		widget.Note(html.El("span.strong", i18n.T("Assumptions")), " ", plant.Summary(true)),
		widget.Note(html.A("id", "report-caveats"), strings.Join(s.caveats(y, plant), " ")))
}
