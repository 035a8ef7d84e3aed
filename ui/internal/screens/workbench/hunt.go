package workbench

import (
	"slices"

	"coldend/engine/stock"
	"coldend/internal/i18n"
	"coldend/internal/study/cutting"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/chart"
	"coldend/ui/internal/html/maths"
	"coldend/ui/internal/html/widget"
)

func (s *screen) viewHunt() page {
	r, patterns, standing := s.round(), html.El("ul.patterns.paired"), remark{}
	price := func(width int) string { return cutting.Fraction(r.Prices[width]) }
	for j, widths := range r.Patterns {
		patterns.Add(html.El("li", html.If(cutting.Up(r.Uses[j]) == 0, html.Class("idle")), times(cutting.Figure(r.Uses[j])), s.viewPattern(widths)))
	}
	if r.Last() {
		standing = remark{s.finished(), "right"}
	}
	worth := cutting.Worth(s.work.Roll, r.Prices)
	return page{
		title: i18n.T("Hunt for a pattern worth more than one roll"),
		task:  i18n.T("Each piece shows its price. Fill a roll whose pieces are worth more than 1, and the master will want it."),
		work: []any{
			s.viewBuilder(func(item stock.Item) string { return i18n.T("worth {0}", price(item.Width)) }, price),
			html.El("div.spread", html.El("div.row",
				button("add", i18n.T("Add to the master"), s.addColumn, html.Class("primary")),
				button("best", i18n.T("Show the best"), s.showBest),
				button("finish", i18n.T("Finish for me"), s.finish, widget.Inactive(r.Last())),
				button("undo", i18n.T("Undo"), s.undo, widget.Inactive(len(s.work.Added) == 0))),
				html.El("p.meter", html.A("id", "stock-worth"), html.If(cutting.Up(worth) > 1, html.Class("right")),
					i18n.T("This roll is worth {0}", cutting.Fraction(worth)))),
			s.viewSaid(standing),
			shelf("stock-patterns", i18n.T("The master's rolls"), patterns),
		},
		idea: []any{
			html.El("dl.tiles",
				widget.Tile("stock-master", i18n.T("The master"), cutting.Figure(r.Rolls), ""),
				widget.Tile("stock-floor", i18n.T("Proven bound"), cutting.Figure(s.floor(len(s.rounds))), "")),
			s.viewBounds(),
			maths.Block(`v = \max \{ \sum_i y_i a_i : \sum_i w_i a_i \le W \}`),
			prose(i18n.T("The hunt is a knapsack problem, with widths $w_i$ on a roll of $W$. " +
				"If no roll yields more than $v$, no plan beats the master's rolls divided by $v$.")),
		},
	}
}

// floor is the best of Farley's bounds in the first so many rounds.
func (b *bench) floor(rounds int) (floor float64) {
	for _, r := range b.rounds[:rounds] {
		floor = max(floor, r.Floor())
	}
	return floor
}

func (b *bench) viewBounds() *html.Node {
	master := chart.Series{Name: i18n.T("The master"), Colour: "var(--accent)", Dots: true}
	floor := chart.Series{Name: i18n.T("Proven bound"), Colour: "var(--warm)", Dash: "5 4", Dots: true}
	for i, r := range b.rounds {
		master.Points = append(master.Points, chart.Point{X: float64(i), Y: r.Rolls})
		floor.Points = append(floor.Points, chart.Point{X: float64(i), Y: b.floor(i + 1)})
	}
	return (&chart.Chart{
		ID: "stock-chart", XTitle: i18n.T("Patterns added"), YTitle: i18n.T("Rolls"), Series: []chart.Series{master, floor},
		FreeY: true, XTo: float64(max(5, len(b.rounds)-1)), Summary: i18n.T("The master falls and the bound rises with each pattern, until they meet."),
	}).View()
}

func (b *bench) finished() string {
	return i18n.T("No pattern is worth more than one roll, so {0} is the optimum over all patterns, listed or not.", cutting.Figure(b.round().Rolls))
}

func (s *screen) addColumn() {
	before, pattern := s.round(), s.built()
	if !s.hasPieces() || s.refuse(before.CheckColumn(s.list, pattern)) {
		return
	}
	s.change(func(w *sheet) {
		w.Roll = nil
		w.newMaster(append(slices.Clip(w.Added), pattern))
	})
	after := s.round()
	moved := i18n.T("The master falls from {0} to {1} rolls.", cutting.Figure(before.Rolls), cutting.Figure(after.Rolls))
	if cutting.Up(before.Rolls-after.Rolls) == 0 {
		moved = i18n.T("The master stays at {0} rolls: this step is degenerate.", cutting.Figure(after.Rolls))
	}
	if after.Last() {
		s.praise(moved + " " + s.finished())
	} else {
		s.praise(moved + " " + i18n.T("The prices have changed, so hunt again."))
	}
}

func (s *screen) showBest() {
	r := s.round()
	s.setRoll(r.Best)
	if worth := cutting.Worth(r.Best, r.Prices); !r.Last() {
		s.say(i18n.T("The best pattern is {0}. It is worth {1}, so its reduced cost is −{2}.",
			s.list.Pieces(r.Best), cutting.Fraction(worth), cutting.Fraction(worth-1)))
	}
}

func (s *screen) finish() {
	added := s.last.Patterns[len(s.rounds[0].Patterns):]
	s.change(func(w *sheet) {
		if len(added) > len(w.Added) {
			w.Roll = nil
			w.newMaster(added)
		}
	})
}

func (s *screen) undo() {
	if last := len(s.work.Added) - 1; last >= 0 {
		s.change(func(w *sheet) {
			w.Roll = w.Added[last]
			w.newMaster(w.Added[:last])
		})
	}
}
