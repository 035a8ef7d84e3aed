package trainer

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"coldend/internal/i18n"
	"coldend/internal/training/course"
	"coldend/internal/training/envelope"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/widget"
	"coldend/ui/internal/screens/operator/review"
)

// order returns the column that the table is sorted by, and its direction.
func (c *class) order(l layout) (by column, descending bool) {
	by = l.columns[max(0, slices.IndexFunc(l.columns, func(col column) bool { return col.id == c.column }))]
	return by, by.figure != c.reversed
}

// sorted returns the rows in the table's order. Those with no score come last.
func (c *class) sorted(l layout) []*row {
	unscored := by(func(r *row) int { return html.If(!r.scored(), 1) })
	col, descending := c.order(l)
	return slices.SortedStableFunc(slices.Values(c.rows), func(a, b *row) int {
		if !a.scored() || !b.scored() {
			return cmp.Or(unscored(a, b), byName(a, b))
		}
		order := col.compare(a, b)
		if descending {
			order = -order
		}
		return cmp.Or(order, byName(a, b))
	})
}

func faultName(fault envelope.Fault) string {
	return i18n.T(map[envelope.Fault]string{
		envelope.Damaged: i18n.Mark("Cannot be read"), envelope.Newer: i18n.Mark("From a newer Coldend"), envelope.Changed: i18n.Mark("Altered"),
	}[fault])
}

func (c *class) view() *html.Node {
	return widget.Card("results", i18n.T("2. Open the results"),
		html.El("div.trainer-drop",
			widget.FilePicker("result-files", i18n.T("Choose the learners' files, or drop them here"), c.add, widget.AcceptJSON, html.Flag("multiple", true)),
			widget.Note(i18n.T("A file holds no score. Each is worked out here, from the learner's marks and by replaying their shifts."))),
		html.El("div.spread", html.El("p", html.A("id", "class-summary"), html.A("role", "status"), c.summary()),
			html.If(len(c.rows) > 0, html.El("div.row.trainer-buttons",
				widget.Button(i18n.T("Save as CSV"), c.save, html.A("id", "save-csv")),
				widget.Button(i18n.T("Print"), c.app.Host.Print, html.A("id", "print-class")),
				widget.Button(i18n.T("Clear the table"), c.clear, html.A("id", "clear-results"))))),
		html.If(len(c.rows) > 0, c.table.View(c.changes, c.viewTable)))
}

func (c *class) summary() string {
	if c.replaying() {
		return i18n.T("Replaying…")
	}
	counted, usual := c.counted(), c.usualCode()
	most := slices.DeleteFunc(slices.Clone(counted), func(r *course.Report) bool { return r.Code != usual })
	var sentences []string
	if len(most) > 0 {
		sentences = sumUp(most)
	}
	count := func(n int, sentence string) { sentences = append(sentences, html.If(n > 0, []string{sentence})...) }
	others, faults := len(counted)-len(most), len(slices.DeleteFunc(slices.Clone(c.rows), (*row).scored))
	if c.onlyPuzzles() {
		count(others, i18n.N(others, "{0} result is from another shift.", "{0} results are from other shifts."))
	} else {
		count(others, i18n.N(others, "{0} result is from another course or shift.", "{0} results are from other courses or shifts."))
	}
	count(faults, i18n.N(faults, "{0} file has no score.", "{0} files have no score."))
	count(c.repeats, i18n.N(c.repeats, "{0} file was in the table already.", "{0} files were in the table already."))
	return strings.Join(sentences, " ")
}

// sumUp words the results of one course or one shift.
func sumUp(reports []*course.Report) []string {
	sample, n, statuses := reports[0], len(reports), map[course.Status]int{}
	var points, scores []int64
	for _, r := range reports {
		o := r.Course.Outcome(r.Grades)
		points, scores = append(points, r.Figures.Points), append(scores, int64(o.Score))
		statuses[o.Status]++
	}
	median := func(all []int64) int64 {
		slices.Sort(all)
		return (all[n/2] + all[(n-1)/2]) / 2
	}
	if !sample.Single {
		return []string{
			i18n.N(n, "{0} result on course {1}.", "{0} results on course {1}.", sample.Code),
			i18n.T("{0} passed, {1} did not pass, and {2} did not finish.", statuses[course.Passed], statuses[course.Failed], statuses[course.Incomplete]),
		}
	}
	middle := i18n.T("The median score is {0}.", int(median(scores)))
	if sample.Grades[0].Work.Puzzle != nil {
		middle = i18n.T("The median is {0} points, against {1} for simple enumeration and {2} for the best planner.",
			review.Points(median(points)), review.Points(sample.Figures.Baseline), review.Points(sample.Figures.Best))
	}
	return []string{i18n.N(n, "{0} result on shift {1}.", "{0} results on shift {1}.", sample.Code), middle}
}

func (c *class) viewTable() *html.Node {
	head, body, l := html.El("tr"), html.El("tbody"), c.layout()
	sortedBy, descending := c.order(l)
	for _, col := range l.columns {
		order := cmp.Or(html.If(descending, "descending"), "ascending")
		head.Add(html.El("th", html.A("scope", "col"), html.If(col.figure, html.Class("number")), html.If(col.id == sortedBy.id, html.A("aria-sort", order)),
			widget.Button(col.title, func() {
				c.column, c.reversed = col.id, col.id == sortedBy.id && !c.reversed
				c.changes++
			}, html.Class("quiet"), html.A("id", "sort-"+col.id))))
	}
	for _, r := range c.sorted(l) {
		body.Add(c.viewRow(r, l.columns[1:]))
	}
	head.Add(html.El("th", html.A("scope", "col"), html.El("span.visually-hidden", i18n.T("Actions"))))
	return html.El("div.scroll", html.El("table.data", html.A("id", "class-table"), html.El("thead", head), body))
}

func (c *class) viewRow(r *row, columns []column) *html.Node {
	id := strconv.Itoa(r.id)
	tr := html.El("tr", html.Key(id), html.A("id", "row-"+id),
		html.El("th", html.A("scope", "row"), html.A("id", "name-"+id), html.A("title", r.file), html.El("bdi.strong", r.label()),
			html.If(c.outdated(r), html.El("span.note.other-shift", i18n.T("An earlier file, not counted")))))
	wide := html.Num("colspan", len(columns))
	switch {
	case r.pending:
		tr.Add(html.El("td.note", wide, i18n.T("Replaying…")))
	case r.Fault != "":
		tr.Add(html.A("data-fault", string(r.Fault)),
			html.El("td", wide, html.El("p.problem", html.El("strong", faultName(r.Fault)), " · ", html.El("bdi", r.file), ": "+r.Reason)))
	default:
		for _, col := range columns {
			tr.Add(html.El("td", html.If(col.figure, html.Class("number")), col.cell(r)))
		}
	}
	described := html.A("aria-describedby", "name-"+id)
	return tr.Add(html.El("td.row-actions",
		html.If(r.Single, widget.Button(i18n.T("Debrief"), func() { c.show(r, 0, "debrief-"+id) }, html.A("id", "debrief-"+id), described)),
		widget.Button("×", func() {
			c.remove(r)
			c.app.Host.Focus("result-files")
		}, html.Class("quiet"), html.A("id", "remove-"+id), html.A("aria-label", i18n.T("Remove")), described)))
}
