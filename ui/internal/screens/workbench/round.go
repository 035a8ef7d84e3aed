package workbench

import (
	"slices"
	"strconv"

	"coldend/engine/stock"
	"coldend/internal/i18n"
	"coldend/internal/study/cutting"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/maths"
	"coldend/ui/internal/html/widget"
)

// rounded are the whole rolls of each of the last master's patterns. They start rounded up.
func (b *bench) rounded() []int {
	if len(b.work.Rounded) == len(b.last.Uses) {
		return slices.Clone(b.work.Rounded)
	}
	return b.roundAll(cutting.Up)
}

func (b *bench) roundAll(round func(float64) int) (counts []int) {
	for _, use := range b.last.Uses {
		counts = append(counts, round(use))
	}
	return counts
}

func (s *screen) viewRound() page {
	var plan []stock.Pattern
	counts, list := s.rounded(), html.El("ul.patterns")
	set := func(counts []int) { s.change(func(w *sheet) { w.Rounded = counts }) }
	for j, widths := range s.last.Patterns {
		if cutting.Up(s.last.Uses[j]) == 0 {
			continue
		}
		plan = append(plan, stock.Pattern{Count: counts[j], Widths: widths})
		list.Add(html.El("li", html.El("span.times", cutting.Figure(s.last.Uses[j])+" →"),
			s.form.Stepper("stock-count-"+strconv.Itoa(j), i18n.T("Rolls of {0}", s.list.Pieces(widths)), counts[j], 0, stock.MaxPieces, func(count int) error {
				counts[j] = count
				set(counts)
				return nil
			}), s.viewPattern(widths)))
	}
	rest, _ := stock.FirstFit(cutting.Owed(s.list.Problem, plan)) // its only fault can be that nothing is owed
	rolls, bound := stock.Rolls(plan)+stock.Rolls(rest), cutting.Up(s.last.Rolls)
	task := i18n.T("Nobody can cut a fraction of a roll. Choose whole numbers, and first-fit will cut whatever they leave.")
	if !s.round().Last() {
		task += " " + i18n.T("The solver has finished the hunt for you.")
	}
	return page{
		title: i18n.T("Round to whole rolls"), task: task,
		work: []any{
			scroller("stock-rounded", i18n.T("Your plan"), list),
			html.El("div.row", button("down", i18n.T("Round all down"), func() { set(s.roundAll(cutting.Down)) }, html.Class("primary")),
				button("up", i18n.T("Round all up"), func() { set(nil) })),
			s.viewSaid(s.gap(rolls, bound)),
			shelf("stock-rest", i18n.T("Left to first-fit"),
				html.If(rest == nil, widget.Note(i18n.T("Nothing is left."))), s.viewPlan(rest).Add(html.Class("paired"))),
		},
		idea: []any{
			html.El("dl.tiles", widget.Tile("stock-rolls", i18n.T("Your plan"), i18n.Int(rolls), ""),
				widget.Tile("stock-gap", i18n.T("Gap{#stock}"), i18n.Int(rolls-bound), "")),
			viewLadder(rung{i18n.T("Pattern relaxation"), s.last.Rolls, false}, rung{i18n.T("That, rounded up"), float64(bound), false},
				rung{i18n.T("Your plan"), float64(rolls), true}, s.firstFitRung()),
			maths.Block(`\lceil z_{\text{LP}} \rceil \le z^* \le z`),
			prose(i18n.T("A plan takes whole rolls, so the bound may be rounded up. A plan that meets it is proven optimal. Nearly every problem has such a plan.")),
		},
	}
}

func (b *bench) gap(rolls, bound int) remark {
	switch {
	case rolls == bound:
		return remark{i18n.T("{0} rolls, and no plan takes fewer than {1}. The gap is closed, so your plan is optimal.",
			rolls, cutting.Figure(b.last.Rolls)), "right"}
	case b.best != nil && rolls == b.best.Bound:
		return remark{i18n.T("The bound allows {0} rolls, but the solver's search proves that {1} are needed. Your plan is optimal, with a gap.",
			bound, rolls), "right"}
	}
	return remark{text: i18n.T("{0} rolls against a bound of {1}. Until the gap is closed, a better plan may exist.", rolls, bound)}
}
