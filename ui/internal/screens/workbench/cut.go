package workbench

import (
	"slices"
	"strconv"

	"coldend/engine/stock"
	"coldend/internal/i18n"
	"coldend/internal/study/cutting"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/widget"
)

func (s *screen) viewCut() page {
	owed, rolls, rival := cutting.Owed(s.list.Problem, s.work.Plan), stock.Rolls(s.work.Plan), stock.Rolls(s.firstFit)
	left, mine := 0, html.El("ul.patterns")
	for _, item := range owed.Items {
		left += item.Demand
	}
	for i, run := range s.work.Plan {
		id, name := "stock-count-"+strconv.Itoa(i), s.list.Pieces(run.Widths)
		mine.Add(html.El("li", html.Key(name), s.form.Stepper(id, i18n.T("Rolls of {0}", name), run.Count, 1, stock.MaxPieces, func(count int) error {
			s.change(func(w *sheet) { w.Plan[i].Count = count })
			return nil
		}), s.viewPattern(run.Widths), button("drop-"+strconv.Itoa(i), "×", func() {
			s.change(func(w *sheet) { w.Plan = slices.Delete(w.Plan, i, i+1) })
			s.app.Host.Focus("stock-cut")
		}, html.Class("quiet"), html.A("aria-label", i18n.T("Remove {0}", name)))))
	}
	label := i18n.T("Cut this pattern")
	if len(s.work.Roll) > 0 {
		label = i18n.N(s.repeats(), "Cut {0} roll like this", "Cut {0} rolls like this")
	}
	return page{
		title: i18n.T("Beat first-fit"),
		task:  i18n.T("Build a pattern, and cut as many rolls of it as you need. Meet every demand with fewer than {0} rolls.", rival),
		work: []any{
			s.viewBuilder(func(item stock.Item) string { return i18n.T("{0} to cut", owed.Items[s.colour(item.Width)].Demand) }, func(int) string { return "" }),
			html.El("div.row", button("cut", label, s.cut, html.Class("primary wide")), button("clear", i18n.T("Clear the roll"), func() { s.setRoll(nil) })),
			s.viewSaid(s.standing(left, rolls, rival)),
			html.El("div.halves",
				shelf("stock-mine", i18n.T("Your plan"), html.If(len(s.work.Plan) == 0, widget.Note(i18n.T("No roll is cut yet."))), mine),
				shelf("stock-rival", i18n.T("First-fit"), s.viewPlan(s.firstFit))),
		},
		idea: []any{
			html.El("dl.tiles",
				widget.Tile("stock-rolls", i18n.T("Your plan"), i18n.Int(rolls), i18n.N(left, "{0} piece to cut", "{0} pieces to cut")),
				widget.Tile("stock-first-fit", i18n.T("First-fit"), i18n.Int(rival), i18n.T("{0} waste", i18n.Percent(s.list.Waste(rival), 1)))),
			prose(i18n.T("A pattern is one way to cut a roll. A plan says how many rolls are cut to each pattern.")),
			prose(i18n.T("First-fit decreasing takes the pieces widest first, and puts each on the first roll that has room. " +
				"It is quick, but it never saves a piece for a better partner.")),
			prose(i18n.T("How would you know that a plan cannot be beaten? For that you need a bound, which the next steps build.")),
		},
	}
}

// repeats is how often the pattern on the roll can be cut before it makes too many of a width. It is at least once.
func (s *screen) repeats() int {
	repeats := stock.MaxPieces
	for _, item := range cutting.Owed(s.list.Problem, s.work.Plan).Items {
		if count := cutting.Count(s.work.Roll, item.Width); count > 0 {
			repeats = min(repeats, item.Demand/count)
		}
	}
	return max(1, repeats)
}

func (s *screen) cut() {
	if !s.hasPieces() {
		return
	}
	run := stock.Pattern{Count: s.repeats(), Widths: s.built()}
	s.change(func(w *sheet) {
		w.Roll = nil
		if i := slices.IndexFunc(w.Plan, func(p stock.Pattern) bool { return slices.Equal(p.Widths, run.Widths) }); i >= 0 {
			w.Plan[i].Count += run.Count
		} else {
			w.Plan = append(w.Plan, run)
		}
	})
}

func (s *screen) standing(left, rolls, rival int) remark {
	unbeatable := s.best != nil && rolls == s.best.Bound
	switch {
	case left > 0:
		return remark{}
	case rolls < rival && unbeatable:
		return remark{i18n.T("You beat first-fit, {0} rolls to {1}, and no plan does better. The next steps show why.", rolls, rival), "right"}
	case rolls < rival:
		return remark{i18n.T("You beat first-fit, {0} rolls to {1}. Can you do better still?", rolls, rival), "right"}
	case unbeatable:
		return remark{i18n.T("You match first-fit, which cannot be beaten on this problem. The next steps show why."), "right"}
	}
	return remark{text: i18n.T("Every demand is met, with {0} rolls to first-fit's {1}. Look for patterns with smaller offcuts.", rolls, rival)}
}
