package workbench

import (
	"fmt"
	"strconv"

	"coldend/engine/stock"
	"coldend/internal/i18n"
	"coldend/internal/study/cutting"
	"coldend/ui/internal/browser/job"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/widget"
)

const (
	// firstEffort is some seconds of a worker's time.
	firstEffort = 1_000_000_000
	mostDrawn   = 200
)

type solveRequest struct {
	Problem stock.Problem
	Effort  int64
}

var solveJob = job.Define("stock", func(_ *job.Context, r solveRequest) (stock.Result, error) {
	return stock.Solve(r.Problem, stock.Options{WorkLimit: r.Effort})
})

// solve starts the search, unless it is running or has spent its effort.
func (s *screen) solve() {
	b := s.bench
	if b.solving.Running() || b.best != nil && (settled(b.best) || b.best.Work >= b.effort) {
		return
	}
	b.solving = solveJob.Start(s.app.Background, solveRequest{b.list.Problem, b.effort}, func(best stock.Result, err error) {
		if !s.refuse(err) {
			b.best = &best
		}
	})
}

func settled(r *stock.Result) bool { return r.Optimal() && r.LPSolved }

func working() *html.Node { return html.El("progress", html.A("aria-label", i18n.T("Solving"))) }

func (s *screen) viewSolver() page {
	p := page{title: i18n.T("The solver's plan")}
	p.task = i18n.T("The solver generates patterns as you did. It then fixes one at a time, and hunts again for the rest.")
	if !s.small() {
		p.task = i18n.T("The steps by hand take up to {0} widths, and {1} pieces on a roll. This problem has more, so it goes straight to the solver.",
			mostWidths, mostOnRoll)
	}
	idea := prose(i18n.T("If a choice leads nowhere, it goes back and forbids it. This is branch and price. It ends when a plan meets the bound."))
	if s.best == nil {
		p.work, p.idea = []any{s.viewSaid(remark{text: i18n.T("Solving")}), working()}, []any{idea}
		return p
	}
	best, rolls, list := s.best, stock.Rolls(s.best.Patterns), html.El("ul.patterns.listed")
	for _, run := range best.Patterns[:min(len(best.Patterns), mostDrawn)] {
		list.Add(html.El("li", times(i18n.Int(run.Count)), s.viewPattern(run.Widths), html.El("span.note", s.list.Describe(run.Widths))))
	}
	relaxation := i18n.T("Pattern relaxation")
	if !best.LPSolved {
		relaxation = i18n.T("Relaxation, at least")
	}
	p.work = []any{
		s.viewSaid(remark{cutting.Verdict(*best), html.If(best.Optimal(), html.Class("right"))}),
		html.El("div.row", button("download", i18n.T("Download the plan"), s.download),
			html.If(!settled(best), button("longer", i18n.T("Search longer"), s.searchLonger, widget.Inactive(s.solving.Running()))),
			html.If(s.solving.Running(), working()),
			html.If(len(best.Patterns) > mostDrawn, widget.Note(i18n.T("The first {0} of {1} patterns are drawn.", mostDrawn, len(best.Patterns))))),
		scroller("stock-plan", p.title, list),
	}
	p.idea = []any{
		html.El("dl.tiles", widget.Tile("stock-rolls", i18n.T("Rolls"), i18n.Int(rolls), ""),
			widget.Tile("stock-waste", i18n.T("Waste{#stock}"), i18n.Percent(s.list.Waste(rolls), 1), "")),
		viewLadder(rung{relaxation, best.LPBound, false}, rung{i18n.T("Proven bound"), float64(best.Bound), false},
			rung{i18n.T("The solver's plan"), float64(rolls), true}, s.firstFitRung()),
		idea,
	}
	return p
}

func (s *screen) searchLonger() {
	if !s.solving.Running() {
		s.effort = max(s.effort, 5*s.best.Work)
		s.solve()
	}
}

// download writes a row for each pattern: its rolls, then each piece.
func (s *screen) download() {
	csv := []byte("rolls,widths\r\n")
	for _, run := range s.best.Patterns {
		csv = strconv.AppendInt(csv, int64(run.Count), 10)
		for _, width := range run.Widths {
			csv = fmt.Append(csv, ",", strconv.FormatFloat(s.list.Figure(width), 'f', -1, 64))
		}
		csv = append(csv, "\r\n"...)
	}
	s.app.Host.Download("patterns.csv", "text/csv", csv)
}
