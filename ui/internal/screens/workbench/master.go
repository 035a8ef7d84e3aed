package workbench

import (
	"strconv"

	"coldend/engine/stock"
	"coldend/internal/i18n"
	"coldend/internal/study/cutting"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/maths"
	"coldend/ui/internal/html/widget"
)

func heading(scope string, parts ...any) *html.Node {
	return html.El("th", html.A("scope", scope), parts)
}

func (s *screen) viewMaster() page {
	r, q := s.round(), &question{screen: s}
	head, uses := html.El("tr", heading("col", i18n.T("Width"))), html.El("tr.result", heading("row", i18n.T("Rolls")))
	for j, widths := range r.Patterns {
		name := strconv.Itoa(j + 1)
		head.Add(heading("col", s.viewPattern(widths).Add(html.Class("upright")), maths.Inline("x_{"+name+"}")))
		uses.Add(html.El("td", q.box(name, i18n.T("Rolls of {0}", s.list.Pieces(widths)), cutting.Figure(r.Uses[j]))))
	}
	body := html.El("tbody")
	for _, item := range s.list.Items {
		row := html.El("tr", heading("row", s.viewWidth(item.Width)))
		for _, widths := range r.Patterns {
			count := cutting.Count(widths, item.Width)
			row.Add(html.El("td", html.If(count == 0, html.Class("zero")), i18n.Int(count)))
		}
		body.Add(row.Add(html.El("td", "≥\u00a0"+i18n.Int(item.Demand))))
	}
	matrix := html.El("table.matrix", html.El("thead", head.Add(heading("col", i18n.T("Demand")))),
		body.Add(uses.Add(html.El("td", html.A("id", "stock-total"), html.If(s.answered(), html.El("b.answer", "=\u00a0"+cutting.Figure(r.Rolls)))))))
	check := func(uses []float64) error { return r.CheckUses(s.list, uses) }
	finding := i18n.T("With these patterns the master needs {0} rolls. Better patterns may need fewer.", cutting.Figure(r.Rolls))
	if r.Last() {
		finding = s.finished()
	}
	return page{
		title: i18n.T("The master problem"),
		task:  i18n.T("Each column is a pattern. Meet the demand from these alone, with the fewest rolls. Fractions such as 7/2 are allowed."),
		work:  []any{q.view(scroller("stock-matrix", i18n.T("The master problem"), matrix), check, finding)},
		idea: []any{
			maths.Block(`\min \sum_j x_j`), maths.Block(`\sum_j a_{ij} x_j \ge d_i, \quad x_j \ge 0`),
			prose(i18n.T("Pattern $j$ holds {0} pieces of width $i$, and $x_j$ rolls are cut to it. The demand is $d_i$.", "$a_{ij}$")),
			prose(i18n.T("A real problem can have millions of patterns. " +
				"Gilmore and Gomory's idea is to start with a few, and let this linear program tell which is missing.")),
			widget.Field("stock-start", i18n.T("The first patterns"), widget.Select("stock-start", s.work.Start, []widget.Option{
				{Label: i18n.T("One pattern for each width")}, {Value: "first-fit", Label: i18n.T("First-fit's patterns")}, {Value: "own", Label: i18n.T("Your patterns")},
			}, s.startFrom)),
		},
	}
}

func (s *screen) startFrom(start string) {
	plan := map[string][]stock.Pattern{"first-fit": s.firstFit, "own": s.work.Plan}[start]
	if start != "" && len(plan) == 0 {
		s.said = remark{i18n.T("You have no patterns yet. Cut some by hand first."), "wrong"}
		return
	}
	clear(s.answers)
	s.change(func(w *sheet) {
		w.Start, w.First = start, nil
		for _, run := range plan {
			w.First = append(w.First, run.Widths)
		}
		w.newMaster(nil)
	})
}

func (s *screen) viewPrices() page {
	r, q, shown := s.round(), &question{screen: s}, s.answered()
	body, patterns := html.El("tbody"), html.El("ul.patterns")
	for _, item := range s.list.Items {
		price := r.Prices[item.Width]
		body.Add(html.El("tr", heading("row", s.viewWidth(item.Width)), html.El("td", i18n.Int(item.Demand)),
			html.El("td", q.box(strconv.Itoa(item.Width), i18n.T("Price of {0}", s.list.Length(item.Width)), cutting.Fraction(price))),
			html.El("td", html.If(shown, cutting.Figure(float64(item.Demand)*price)))))
	}
	body.Add(html.El("tr.result", heading("row", html.A("colspan", "3"), i18n.T("The master's rolls")), html.El("td", html.El("b", cutting.Figure(r.Rolls)))))
	for j, widths := range r.Patterns {
		worth := map[bool]string{true: "= 1", false: "≤ 1"}[cutting.Up(r.Uses[j]) > 0]
		if shown {
			worth = "= " + cutting.Fraction(cutting.Worth(widths, r.Prices))
		}
		patterns.Add(html.El("li", s.viewPattern(widths), html.El("span.worth", worth)))
	}
	check := func(figures []float64) error {
		prices := map[int]float64{}
		for i, item := range s.list.Items {
			prices[item.Width] = figures[i]
		}
		return r.CheckPrices(s.list, prices)
	}
	table := html.El("table.matrix", widget.Headings(i18n.T("Width"), i18n.T("Demand"), i18n.T("Price"), i18n.T("Demand × price")), body)
	sums := shelf("stock-patterns", i18n.T("Patterns, and their worth"), patterns)
	return page{
		title: i18n.T("Read the duals as prices"),
		task:  i18n.T("What is one piece of each width worth, in rolls? The pieces of a pattern that is in use must add up to exactly one roll."),
		work: []any{q.view(html.El("div.halves.tall", table, sums), check,
			i18n.T("At these prices the demand is worth {0} rolls, just what the master needs. That is strong duality.", cutting.Figure(r.Rolls)))},
		idea: []any{
			maths.Block(`\max \sum_i d_i y_i`), maths.Block(`\sum_i a_{ij} y_i \le 1, \quad y_i \ge 0`),
			prose(i18n.T("Think of a supplier who sells you the pieces ready cut. If any pattern's pieces cost more than a roll, you would cut them yourself.")),
			prose(i18n.T("The best prices $y_i$ that the supplier can ask are the master's duals. Each is what one more piece would cost you, at the margin.")),
			prose(i18n.T("A width is dear when its patterns waste much. That is where a new pattern can help.")),
		},
	}
}
