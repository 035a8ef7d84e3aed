package race

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"coldend/internal/engine/methods"
	"coldend/internal/text"
	"coldend/internal/ui/h"
	"coldend/internal/ui/savings"
	"coldend/internal/ui/widget"
)

func (s *screen) count() int { return s.line.Count(s.ribbons) }

// startProjection runs the headline's pair first, so that a slow third planner cannot hold it up.
func (s *screen) startProjection() {
	s.trials = nil
	for _, planner := range s.lineup.Planners {
		s.trials = append(s.trials, s.bench.Trial(s.line, planner, nil))
	}
	s.bench.Start(s.count(), []*savings.Trial{s.trials[s.lineup.challenger()], s.trials[s.lineup.Baseline]}, s.trials)
}

func (s *screen) project(lane int) savings.Projection {
	return s.desk.Plant().Project(s.trials[lane], s.trials[s.lineup.Baseline], s.count())
}

// failure says why a lane's projection has stopped, if it has.
func (s *screen) failure(lane int) string {
	if err := cmp.Or(s.trials[lane].Err, s.trials[s.lineup.Baseline].Err); err != nil {
		return text.T("The projection has stopped: {0}", savings.Reason(err))
	}
	return ""
}

func (s *screen) headline(y savings.Projection) string {
	plant, own, baseline := s.desk.Plant(), s.name(s.lineup.challenger()), s.name(s.lineup.Baseline)
	switch y.Verdict {
	case savings.Pending:
		if s.bench.Running() {
			return text.T("Running {0} and {1} on the same glass…", own, baseline)
		}
		return text.T("No runs have finished yet.")
	case savings.Same:
		return text.T("{0} saves nothing against {1}.", own, baseline)
	case savings.Unclear:
		if s.bench.Running() && y.Samples < s.count() {
			return text.T("Too early to tell {0} from {1}…", own, baseline)
		}
		return text.T("No clear difference between {0} and {1}.", own, baseline)
	}
	switch {
	case y.Money.Mean < 0:
		return text.T("{0} loses about {1} a year against {2}.", own, plant.Money(-y.Money.Mean), baseline)
	case plant.Basis == savings.ByValue:
		return text.T("{0} earns about {1} a year more than {2}.", own, plant.Money(y.Money.Mean), baseline)
	}
	return text.T("{0} saves about {1} a year against {2}.", own, plant.Money(y.Money.Mean), baseline)
}

// figure is one of a projection's quantities.
type figure struct {
	id, label string
	savings.Estimate
	// word writes it with its unit, and bare an end of its interval.
	word, bare func(float64) string
}

func figures(y savings.Projection, plant savings.Plant) []figure {
	all := []figure{
		{"money", text.T("Money a year"), y.Money, plant.Money, savings.Rough},
		{"area", text.T("Scrap saved a year"), y.Area, savings.Unit("m²"), savings.Rough},
		{"tonnes", text.T("By weight"), y.Tonnes, savings.Unit("t"), savings.Rough},
		{"co2", text.T("CO₂ avoided"), y.CO2, savings.Unit("t"), savings.Rough},
		{"energy", text.T("Energy avoided"), y.Energy, savings.Unit("GJ"), savings.Rough},
		{"yield", text.T("Yield, in points"), y.YieldGain, savings.Points, savings.Points},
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

func yearTiles(y savings.Projection, all []figure) *h.Node {
	tiles := h.El("dl.tiles.year-tiles")
	for _, f := range all {
		mean, span := "–", "\u00a0"
		if y.Samples > 0 {
			mean, span = f.word(f.Mean), text.T("no interval")
		}
		if y.Samples > 1 {
			span = f.Span(f.bare)
		}
		tiles.Add(widget.Tile("year-"+f.id, f.label, mean, span))
	}
	return tiles
}

func (s *screen) againstPlantPractice() bool {
	return s.lineup.Planners[s.lineup.Baseline].Method == methods.PlantPractice.Method
}

func (s *screen) verdict(y savings.Projection, plant savings.Plant) *h.Node {
	failure := s.failure(s.lineup.challenger())
	proviso := s.desk.Proviso()
	if s.line.Priced && plant.Basis == savings.ByValue && s.againstPlantPractice() {
		proviso += " " + text.T("This baseline cuts for the least scrap, not for value: if the plant cuts for value, make DP the baseline.")
	}
	return h.El("div.finding", h.A("data-verdict", string(y.Verdict)),
		h.El("p.claim", h.A("id", "year-claim"), s.headline(y)),
		h.El("p", h.El("span.strong", h.A("id", "year-confidence"), y.Confidence(plant)), " ", h.El("span", h.A("id", "year-method"), s.line.Method(y.Samples, s.count())), " ", h.El("span", h.A("id", "year-proviso"), proviso)),
		h.If(failure != "", h.El("p.problem", h.A("role", "alert"), failure)))
}

func (s *screen) caveats(y savings.Projection, plant savings.Plant) []string {
	all := append(y.Remarks(), s.line.Caveats()...)
	if s.againstPlantPractice() {
		all = append(all, text.T("The baseline is the thesis's model of plant practice: the least scrap over the next three cuts. It is not a measurement of this plant's own optimiser."))
	}
	return append(all, plant.Accounting())
}

type yearKey struct {
	assumptions, version int
	presenting           bool
}

func (s *screen) year(plant savings.Plant) *h.Node {
	body := s.yearView.View(yearKey{s.desk.Changes(), s.bench.Version, false}, func() *h.Node {
		y := s.project(s.lineup.challenger())
		return h.El("div.stack", s.verdict(y, plant), yearTiles(y, figures(y, plant)), s.spread(y, plant), s.laneTable(plant),
			savings.Notes("year-caveats", append(s.caveats(y, plant), text.T("Defects that you drop change the race, but not the projection."))))
	})
	return h.El("section.card", h.A("id", "year"), h.A("aria-labelledby", "year-title"),
		h.El("div.spread", h.El("h2", h.A("id", "year-title"), text.T("Over a year")),
			h.El("div.row", s.bench.Controls(s.startProjection), s.line.RibbonPicker(s.ribbons, func(n int) {
				s.ribbons = n
				s.startProjection()
			}))),
		body)
}

// spread shows every sample as a dot, with the mean and its interval, against zero.
func (s *screen) spread(y savings.Projection, plant savings.Plant) *h.Node {
	if y.Samples < 2 {
		return nil
	}
	low, high := min(0, y.Money.Low, slices.Min(y.Each)), max(0, y.Money.High, slices.Max(y.Each))
	if plant.Money(low) == plant.Money(high) {
		return nil
	}
	const margin = 6
	along := func(v float64) float64 { return margin + (100-2*margin)*(v-low)/(high-low) }
	at := func(name string, v float64) h.Attr { return h.A(name, h.Number(along(v))+"%") }
	rule := func(class string, v float64) *h.Node {
		return h.El("line."+class, at("x1", v), at("x2", v), h.Num("y1", 18), h.Num("y2", 66))
	}
	plot := h.El("svg", h.A("aria-hidden", "true"),
		h.El("rect", at("x", y.Money.Low), h.A("width", h.Number(along(y.Money.High)-along(y.Money.Low))+"%"), h.Num("y", 20), h.Num("height", 44)),
		rule("zero", 0), h.El("text", at("x", 0), h.Num("y", 80), plant.Money(0)),
		rule("mean", y.Money.Mean), h.El("text.strong", at("x", y.Money.Mean), h.Num("y", 13), plant.Money(y.Money.Mean)))
	wins := 0
	for i, v := range y.Each {
		if v > 0 {
			wins++
		}
		plot.Add(h.El("circle", h.If(v <= 0, h.Class("lost")), at("cx", v), h.Num("cy", 27+i*3%7*5), h.Num("r", 4)))
	}
	caption := text.T("Ahead on {0} of {1} ribbons. Each dot is one ribbon, as if the year were all like it; the band is the interval of their mean.", wins, y.Samples)
	if s.line.Stretches > 0 {
		caption = text.T("Ahead on {0} of {1} stretches. Each dot is one stretch, as if the year were all like it; the band is the interval of their mean.", wins, y.Samples)
	}
	return h.El("figure.samples", plot, h.El("figcaption.note", h.A("id", "year-wins"), caption))
}

// laneTable projects every lane, where there are more than the headline's two.
func (s *screen) laneTable(plant savings.Plant) *h.Node {
	if len(s.trials) == fewestLanes {
		return nil
	}
	head, body := h.El("tr", h.El("th", h.A("scope", "col"), text.T("Against {0}", s.name(s.lineup.Baseline)))), h.El("tbody")
	for _, f := range mainFigures(savings.Projection{}, plant) {
		head.Add(h.El("th.number", h.A("scope", "col"), f.label))
	}
	for lane := range s.trials {
		if lane == s.lineup.Baseline {
			continue
		}
		y, remark := s.project(lane), s.failure(lane)
		if remark == "" && y.Samples < s.count() {
			remark = text.T("{0} of {1} done", y.Samples, s.count())
		} else if remark == "" && y.Verdict == savings.Unclear {
			remark = text.T("may be chance")
		}
		row := h.El("tr", h.A("id", "year-lane-"+strconv.Itoa(lane)), h.El("th", h.A("scope", "row"), s.name(lane), " ", h.El("span.note", remark)))
		for _, f := range mainFigures(y, plant) {
			row.Add(y.Cell(f.Estimate, f.word, f.bare))
		}
		body.Add(row)
	}
	return h.El("div.scroll", h.A("tabindex", "0"), h.A("role", "group"), h.A("aria-label", text.T("Every lane over a year")), h.El("table.data.estimates", h.El("thead", head), body))
}

// reportPart is the projection for the printed report, while it is of the simulator's line.
// The report is one page, so it has the headline's pair alone.
func (s *screen) reportPart() *h.Node {
	if s.line == nil || s.desk.Line().Key != s.line.Key {
		return nil
	}
	plant, y := s.desk.Plant(), s.project(s.lineup.challenger())
	if y.Samples == 0 {
		return nil
	}
	return h.El("section.report-year", h.A("id", "report-year"), h.El("h3", text.T("Over a year")),
		s.verdict(y, plant), yearTiles(y, figures(y, plant)),
		widget.Note(h.El("span.strong", text.T("Assumptions")), " ", s.desk.Summary(true)),
		widget.Note(h.A("id", "report-caveats"), strings.Join(s.caveats(y, plant), " ")))
}
