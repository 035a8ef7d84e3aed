package trainer

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"coldend/internal/i18n"
	"coldend/internal/training/shift"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/widget"
	"coldend/ui/internal/screens/operator/review"
)

// column is one of the table's. Figures sort with the highest first.
type column struct {
	id, title string
	figure    bool
	compare   func(a, b *row) int
	cell      func(*row) any
}

func by[T cmp.Ordered](key func(*row) T) func(a, b *row) int {
	return func(a, b *row) int { return cmp.Compare(key(a), key(b)) }
}

func (r *row) label() string { return cmp.Or(r.Name, r.file) }

// share is the score as a share of simple enumeration's, which compares across shifts.
func (r *row) share() float64 { return float64(r.Score) / float64(max(1, r.Baseline)) }

// sortKey files accented letters beside their plain ones. Full collation tables are too large for the page.
func sortKey(name string) string {
	const accented, plain = "áàâäãåçćčéèêëğíìîïıñóòôöõøśşšúùûüýźżž", "aaaaaaccceeeegiiiiinoooooosssuuuuyzzz"
	return strings.Map(func(r rune) rune {
		if i := slices.Index([]rune(accented), r); i >= 0 {
			return rune(plain[i])
		}
		return r
	}, strings.ToLower(name))
}

var columns = []column{
	{"name", i18n.Mark("Name"), false, by(func(r *row) string { return sortKey(r.label()) }), nil},
	{"points", i18n.Mark("Points"), true, by(func(r *row) int64 { return r.Score }), func(r *row) any { return review.Points(r.Score) }},
	{"share", i18n.Mark("Of enumeration"), true, by((*row).share), func(r *row) any { return i18n.Percent(r.share(), 1) }},
	{"yield", i18n.Mark("Yield"), true, by(func(r *row) float64 { return r.Yield }), func(r *row) any { return i18n.Percent(r.Yield, 1) }},
	{"stars", i18n.Mark("Stars"), true, by(func(r *row) int { return r.Stars }), func(r *row) any { return review.Stars(r.Stars) }},
	{"marks", i18n.Mark("Notes"), false, by(func(r *row) int { return len(review.Marks(r.Attempt)) }),
		func(r *row) any { return review.Chips(review.Marks(r.Attempt)) }},
	{"shift", i18n.Mark("Shift"), false, by(func(r *row) string { return r.Code }),
		func(r *row) any { return i18n.Name(r.Attempt.Shift.Title) + " · " + r.Code }},
	{"saved", i18n.Mark("Saved on"), false, by(func(r *row) string { return r.Saved }), func(r *row) any { return html.El("time", r.Saved) }},
}

func (c *class) descending() bool { return columns[c.column].figure != c.reversed }

// sorted returns the rows in the table's order. Those with no score come last.
func (c *class) sorted() []*row {
	unscored := by(func(r *row) int { return html.If(!r.scored(), 1) })
	return slices.SortedStableFunc(slices.Values(c.rows), func(a, b *row) int {
		order := columns[c.column].compare(a, b)
		if c.descending() {
			order = -order
		}
		return cmp.Or(unscored(a, b), order, columns[0].compare(a, b))
	})
}

func faultName(fault shift.Fault) string {
	return i18n.T(map[shift.Fault]string{
		shift.Damaged: i18n.Mark("Cannot be read"), shift.Newer: i18n.Mark("From a newer Coldend"), shift.Changed: i18n.Mark("Altered"),
	}[fault])
}

func (c *class) view() *html.Node {
	return widget.Card("results", i18n.T("2. Open the results"),
		html.El("div.trainer-drop",
			widget.FilePicker("result-files", i18n.T("Choose the learners' files, or drop them here"), c.add, widget.AcceptJSON, html.Flag("multiple", true)),
			widget.Note(i18n.T("A file holds no score. Each is worked out here, by replaying the learner's choices."))),
		html.El("div.spread", html.El("p", html.A("id", "class-summary"), html.A("role", "status"), c.summary()),
			html.If(len(c.rows) > 0, html.El("div.row.trainer-buttons",
				widget.Button(i18n.T("Save as CSV"), c.save, html.A("id", "save-csv")),
				widget.Button(i18n.T("Print"), c.app.Host.Print, html.A("id", "print-class")),
				widget.Button(i18n.T("Clear the table"), c.clear, html.A("id", "clear-results"))))),
		html.If(len(c.rows) > 0, c.table.View(c.changes, c.viewTable)))
}

func (c *class) summary() string {
	usual, faults := c.usualShift(), 0
	var scores []int64
	var sample *row
	for _, r := range c.rows {
		switch {
		case r.pending:
			return i18n.T("Replaying…")
		case r.Fault != "":
			faults++
		case r.Key == usual:
			scores, sample = append(scores, r.Score), r
		}
	}
	var sentences []string
	if n := len(scores); n > 0 {
		slices.Sort(scores)
		sentences = append(sentences, i18n.N(n, "{0} result on shift {1}.", "{0} results on shift {1}.", sample.Code),
			i18n.T("The median is {0} points, against {1} for simple enumeration and {2} for the best planner.",
				review.Points((scores[n/2]+scores[(n-1)/2])/2), review.Points(sample.Baseline), review.Points(sample.Best)))
	}
	if others := len(c.rows) - faults - len(scores); others > 0 {
		sentences = append(sentences, i18n.N(others, "{0} result is from another shift.", "{0} results are from other shifts."))
	}
	if faults > 0 {
		sentences = append(sentences, i18n.N(faults, "{0} file has no score.", "{0} files have no score."))
	}
	if c.repeats > 0 {
		sentences = append(sentences, i18n.N(c.repeats, "{0} file was in the table already.", "{0} files were in the table already."))
	}
	return strings.Join(sentences, " ")
}

func (c *class) viewTable() *html.Node {
	head, body, usual := html.El("tr"), html.El("tbody"), c.usualShift()
	for i, col := range columns {
		order := "ascending"
		if c.descending() {
			order = "descending"
		}
		head.Add(html.El("th", html.A("scope", "col"), html.If(col.figure, html.Class("number")), html.If(i == c.column, html.A("aria-sort", order)),
			widget.Button(i18n.T(col.title), func() {
				c.column, c.reversed = i, i == c.column && !c.reversed
				c.changes++
			}, html.Class("quiet"), html.A("id", "sort-"+col.id))))
	}
	for _, r := range c.sorted() {
		body.Add(c.viewRow(r, usual))
	}
	head.Add(html.El("th", html.A("scope", "col"), html.El("span.visually-hidden", i18n.T("Actions"))))
	return html.El("div.scroll", html.El("table.data", html.A("id", "class-table"), html.El("thead", head), body))
}

func (c *class) viewRow(r *row, usual string) *html.Node {
	id := strconv.Itoa(r.id)
	tr := html.El("tr", html.Key(id), html.A("id", "row-"+id),
		html.El("th", html.A("scope", "row"), html.A("id", "name-"+id), html.A("title", r.file), html.El("bdi.strong", r.label())))
	wide := html.Num("colspan", len(columns)-1)
	switch {
	case r.pending:
		tr.Add(html.El("td.note", wide, i18n.T("Replaying…")))
	case r.Fault != "":
		tr.Add(html.A("data-fault", string(r.Fault)),
			html.El("td", wide, html.El("p.problem", html.El("strong", faultName(r.Fault)), " · ", html.El("bdi", r.file), ": "+r.Reason)))
	default:
		for _, col := range columns[1:] {
			tr.Add(html.El("td", html.If(col.figure, html.Class("number")), col.cell(r),
				html.If(col.id == "shift" && r.Key != usual, html.El("strong.other-shift", i18n.T("Another shift")))))
		}
	}
	described := html.A("aria-describedby", "name-"+id)
	return tr.Add(html.El("td.row-actions",
		html.If(r.scored(), widget.Button(i18n.T("Debrief"), func() { c.show(r) }, html.A("id", "debrief-"+id), described)),
		widget.Button("×", func() {
			c.remove(r)
			c.app.Host.Focus("result-files")
		}, html.Class("quiet"), html.A("id", "remove-"+id), html.A("aria-label", i18n.T("Remove")), described)))
}

// detail is the debrief of the row that was asked for.
func (c *class) detail() *html.Node {
	if c.review == nil {
		return nil
	}
	r := c.shown
	return html.El("div.stack", html.A("id", "learner-review"),
		html.El("div.spread", html.El("h2", html.A("id", "learner-title"), html.A("tabindex", "-1"), html.El("bdi", r.Name)),
			widget.Button(i18n.T("Close"), func() {
				c.show(nil)
				c.app.Host.Focus("debrief-" + strconv.Itoa(r.id))
			}, html.A("id", "close-review"))),
		c.review.Score(r.Name), c.review.Findings(nil), c.review.Chart(r.Name))
}
