package exercises

import (
	"cmp"
	"slices"
	"strings"

	"coldend/engine/stock"
	"coldend/internal/files/cutlist"
	"coldend/internal/i18n"
	"coldend/internal/study/byhand"
	"coldend/internal/study/cutting"
	"coldend/ui/internal/html"
)

// sheet is a student's cases of glass, and the cutting-stock problem of the same seed.
type sheet struct {
	byhand.Sheet
	Stock cutlist.List
}

func withStock(cases byhand.Sheet) sheet {
	return sheet{cases, cutlist.List{Problem: cutting.Generate(int64(cases.Seed))}}
}

// roundsTable has a row for each round of column generation: the master's rolls, its prices, and the pattern that enters.
func (s sheet) roundsTable(rows [][]string) *html.Node {
	headings, body := []string{i18n.T("Rolls{#of stock}")}, html.El("tbody")
	for _, item := range s.Stock.Items {
		headings = append(headings, i18n.T("Price of {0}", item.Width))
	}
	head := html.El("tr")
	for _, heading := range append(headings, i18n.T("Best pattern")) {
		head.Add(html.El("th", html.A("scope", "col"), heading))
	}
	for _, row := range rows {
		tr := html.El("tr")
		for _, cell := range row {
			tr.Add(html.El("td", cell))
		}
		body.Add(tr)
	}
	return html.El("table.rounds", html.El("thead", head), body)
}

func (s sheet) stockTask() []*html.Node {
	const mostRounds = 6
	var wanted []string
	for _, item := range s.Stock.Items {
		wanted = append(wanted, i18n.T("{0} of width {1}", item.Demand, item.Width))
	}
	blank := slices.Repeat([][]string{make([]string, len(wanted)+2)}, mostRounds)
	return []*html.Node{
		html.El("p", i18n.T("Cut these pieces from the fewest rolls of width {0}: {1}.", s.Stock.Roll, strings.Join(wanted, ", "))),
		html.El("p.strong", i18n.T("How many rolls does first-fit decreasing take? Then start from one pattern for each width, with as many as fit. "+
			"In each round, solve the master in fractions, read its prices, and add the pattern that is worth most, while that is more than one roll. "+
			"End with a plan in whole rolls.")),
		s.roundsTable(blank),
	}
}

func (s sheet) stockKey() []*html.Node {
	p := s.Stock.Problem
	firstFit, fitErr := stock.FirstFit(p)
	best, solveErr := stock.Solve(p, stock.Options{})
	first, firstErr := cutting.Solve(p, cutting.Plain(p))
	rounds, roundsErr := first.Finish(p)
	if err := cmp.Or(fitErr, solveErr, firstErr, roundsErr); err != nil {
		return []*html.Node{html.El("p.problem", err.Error())}
	}
	var rows [][]string
	for _, round := range rounds {
		row := []string{cutting.Figure(round.Rolls)}
		for _, item := range p.Items {
			row = append(row, cutting.Fraction(round.Prices[item.Width]))
		}
		rows = append(rows, append(row, cmp.Or(html.If(round.Last(), "–"), s.Stock.Pieces(round.Best))))
	}
	var plan []string
	for _, pattern := range best.Patterns {
		plan = append(plan, i18n.Int(pattern.Count)+" × ("+s.Stock.Pieces(pattern.Widths)+")")
	}
	return []*html.Node{
		html.El("p", i18n.T("First-fit decreasing takes {0} rolls, and the optimum {1}.", stock.Rolls(firstFit), stock.Rolls(best.Patterns))),
		s.roundsTable(rows), html.El("p", i18n.T("One best plan: {0}.", strings.Join(plan, ", "))),
	}
}
