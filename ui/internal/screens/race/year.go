package race

import (
	"slices"
	"strconv"
	"strings"

	"coldend/internal/i18n"
	"coldend/internal/study/savings"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/widget"
	"coldend/ui/internal/sales"
)

// startProjection runs the headline's pair first, so that a slow third planner cannot hold it up.
func (s *Screen) startProjection() {
	all := s.lineup.Planners
	s.study, s.series = s.runner.Study(s.line, all[s.lineup.challenger()], all[s.lineup.Baseline], s.ribbons), nil
	for _, planner := range all {
		s.series = append(s.series, s.runner.Series(s.line, s.line.Scenario, s.line.Sampling, planner))
	}
	s.runner.Start(s.line, s.study.Work(s.series...))
}

// Report returns the projection of the simulator's line so far, and whether more is on its way.
func (s *Screen) Report() (r *savings.Report, running bool) {
	s.follow()
	return s.study.Report(s.customer.Plant()), s.runner.Running()
}

// Headline is the projection in a sentence.
func (s *Screen) Headline() string {
	r, running := s.Report()
	return r.Headline(running)
}

// Controls is the projection's progress, with a button to cancel it or carry on.
func (s *Screen) Controls() *html.Node { return s.runner.Controls(s.startProjection) }

// chiefQuantities are those that there is always room for.
func chiefQuantities(y savings.Projection, plant savings.Plant) []sales.Quantity {
	all := sales.Quantities(y, plant)
	return all[:min(4, len(all))]
}

type yearKey struct {
	assumptions, version int
	presenting           bool
}

func (s *Screen) year() *html.Node {
	body := s.yearView.View(yearKey{s.customer.Changes, s.runner.Version, s.presenter.on}, func() *html.Node {
		r, running := s.Report()
		if s.presenter.on {
			return html.El("div.presented", sales.Finding(r, running), sales.Tiles(chiefQuantities(r.Projection, r.Plant)[1:]),
				widget.Note(html.A("id", "presented-assumptions"), r.Summary(false)))
		}
		ask := html.El("a", html.A("id", "year-ask"), html.A("href", "#/demo/defects"), i18n.T("Give the plant's own defects"))
		return html.El("div.stack", sales.Finding(r, running), html.If(r.Example, html.El("p", ask)), sales.Tiles(sales.Quantities(r.Projection, r.Plant)),
			html.El("p", html.A("id", "year-yields"), r.Yields(r.Plant)), s.spread(r.Projection, r.Plant), sales.Sensitivity(r), s.laneTable(r),
			sales.Notes("year-caveats", append(r.Caveats(), i18n.T("Defects that you drop change the race, but not the projection."))))
	})
	card := html.El("section.card", html.A("id", "year"), html.A("aria-label", i18n.T("Over a year")))
	if s.presenter.on {
		return card.Add(html.A("tabindex", "0"), body, s.Controls())
	}
	return card.Add(html.El("div.spread", html.El("h2", i18n.T("Over a year")),
		html.El("div.row", s.Controls(), sales.RibbonPicker(s.line, &s.ribbons, s.startProjection))),
		body)
}

// spread shows every sample as a dot, with the mean and its interval, against zero.
func (s *Screen) spread(y savings.Projection, plant savings.Plant) *html.Node {
	if y.Samples < 2 || y.Verdict == savings.Early {
		return nil
	}
	low, high := min(0, y.Money.Low(), slices.Min(y.Each)), max(0, y.Money.High(), slices.Max(y.Each))
	if plant.Amount(low) == plant.Amount(high) {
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
		rule("zero", 0), html.El("text", at("x", 0), html.Num("y", 80), plant.Amount(0)),
		rule("mean", y.Money.Mean), html.El("text.strong", at("x", y.Money.Mean), html.Num("y", 13), plant.Amount(y.Money.Mean)))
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
func (s *Screen) laneTable(r *savings.Report) *html.Node {
	if len(s.series) == fewestLanes {
		return nil
	}
	var titles []string
	var rows []*html.Node
	for _, f := range chiefQuantities(r.Projection, r.Plant) {
		titles = append(titles, f.Label)
	}
	for lane := range s.series {
		if lane == s.lineup.Baseline {
			continue
		}
		y, remark := r.Project(s.series[lane].Samples, s.series[s.lineup.Baseline].Samples, r.Count), ""
		switch err := s.series[lane].Err; {
		case err != nil:
			remark = i18n.T("The projection has stopped: {0}", savings.Reason(err))
		case y.Samples < r.Count:
			remark = i18n.T("{0} of {1} done", y.Samples, r.Count)
		case y.Verdict == savings.Unclear:
			remark = i18n.T("may be chance")
		}
		row := html.El("tr", html.A("id", "year-lane-"+strconv.Itoa(lane)), html.El("th", html.A("scope", "row"), s.name(lane), " ", html.El("span.note", remark)))
		for _, f := range chiefQuantities(y, r.Plant) {
			row.Add(sales.Cell(f.Interval, f.Word, f.Bare))
		}
		rows = append(rows, row)
	}
	return sales.Table("year-lanes", i18n.T("Every lane over a year"), i18n.T("Against {0}", s.name(s.lineup.Baseline)), titles, rows)
}

// reportPart is the projection for the printed report, while it is of the simulator's line.
// The report is one page, so it has the headline's pair alone.
func (s *Screen) reportPart() *html.Node {
	if s.line == nil || s.customer.Line().Key != s.line.Key {
		return nil
	}
	r := s.study.Report(s.customer.Plant())
	if r.Samples == 0 {
		return nil
	}
	return html.El("section.report-year", html.A("id", "report-year"), html.El("h3", i18n.T("Over a year")),
		sales.Finding(r, s.runner.Running()), sales.Tiles(sales.Quantities(r.Projection, r.Plant)),
		widget.Note(html.El("span.strong", i18n.T("Assumptions")), " ", r.Summary(true)),
		widget.Note(html.A("id", "report-caveats"), strings.Join(r.Caveats(), " ")))
}
