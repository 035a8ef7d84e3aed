package trainer

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"coldend/internal/engine/shift"
	"coldend/internal/text"
	"coldend/internal/ui/h"
	"coldend/internal/ui/screens/operator/review"
	"coldend/internal/ui/widget"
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

// share is the score as a share of plant practice's, which compares across shifts.
func (r *row) share() float64 { return float64(r.Score) / float64(max(1, r.Plant)) }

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
	{"name", text.Mark("Name"), false, by(func(r *row) string { return sortKey(r.label()) }), nil},
	{"points", text.Mark("Points"), true, by(func(r *row) int64 { return r.Score }), func(r *row) any { return review.Points(r.Score) }},
	{"share", text.Mark("Of plant practice"), true, by((*row).share), func(r *row) any { return text.Percent(r.share(), 1) }},
	{"yield", text.Mark("Yield"), true, by(func(r *row) float64 { return r.Yield }), func(r *row) any { return text.Percent(r.Yield, 1) }},
	{"stars", text.Mark("Stars"), true, by(func(r *row) int { return r.Stars }), func(r *row) any { return review.Stars(r.Stars) }},
	{"marks", text.Mark("Notes"), false, by(func(r *row) int { return len(review.Marks(r.Attempt)) }), func(r *row) any { return review.Chips(review.Marks(r.Attempt)) }},
	{"shift", text.Mark("Shift"), false, by(func(r *row) string { return r.Code }), func(r *row) any { return text.Name(r.Attempt.Shift.Title) + " · " + r.Code }},
	{"saved", text.Mark("Saved on"), false, by(func(r *row) string { return r.Saved }), func(r *row) any { return h.El("time", r.Saved) }},
}

func (c *class) descending() bool { return columns[c.column].figure != c.reversed }

// sorted returns the rows in the table's order. Those with no score come last.
func (c *class) sorted() []*row {
	unscored := by(func(r *row) int {
		if r.scored() {
			return 0
		}
		return 1
	})
	return slices.SortedStableFunc(slices.Values(c.rows), func(a, b *row) int {
		order := columns[c.column].compare(a, b)
		if c.descending() {
			order = -order
		}
		return cmp.Or(unscored(a, b), order, columns[0].compare(a, b))
	})
}

func faultName(fault shift.Fault) string {
	return text.T(map[shift.Fault]string{
		shift.Damaged: text.Mark("Cannot be read"), shift.Newer: text.Mark("From a newer Coldend"), shift.Changed: text.Mark("Altered"),
	}[fault])
}

func (c *class) view() *h.Node {
	return widget.Card("results", text.T("2. Open the results"),
		h.El("div.trainer-drop",
			widget.FilePicker("result-files", text.T("Choose the learners' files, or drop them here"), c.add, widget.AcceptJSON, h.Flag("multiple", true)),
			widget.Note(text.T("A file holds no score. Each is worked out here, by replaying the learner's choices."))),
		h.El("div.spread", h.El("p", h.A("id", "class-summary"), h.A("role", "status"), c.summary()),
			h.If(len(c.rows) > 0, h.El("div.row.trainer-buttons",
				widget.Button(text.T("Save as CSV"), c.save, h.A("id", "save-csv")),
				widget.Button(text.T("Print"), c.app.Host.Print, h.A("id", "print-class")),
				widget.Button(text.T("Clear the table"), c.clear, h.A("id", "clear-results"))))),
		h.If(len(c.rows) > 0, c.table.View(c.changes, c.viewTable)))
}

func (c *class) summary() string {
	usual, faults := c.usualShift(), 0
	var scores []int64
	var sample *row
	for _, r := range c.rows {
		switch {
		case r.pending:
			return text.T("Replaying…")
		case r.Fault != "":
			faults++
		case r.Key == usual:
			scores, sample = append(scores, r.Score), r
		}
	}
	var sentences []string
	if n := len(scores); n > 0 {
		slices.Sort(scores)
		sentences = append(sentences, text.N(n, "{0} result on shift {1}.", "{0} results on shift {1}.", sample.Code),
			text.T("The median is {0} points, against {1} for plant practice and {2} for the best planner.",
				review.Points((scores[n/2]+scores[(n-1)/2])/2), review.Points(sample.Plant), review.Points(sample.Best)))
	}
	if others := len(c.rows) - faults - len(scores); others > 0 {
		sentences = append(sentences, text.N(others, "{0} result is from another shift.", "{0} results are from other shifts."))
	}
	if faults > 0 {
		sentences = append(sentences, text.N(faults, "{0} file has no score.", "{0} files have no score."))
	}
	if c.repeats > 0 {
		sentences = append(sentences, text.N(c.repeats, "{0} file was in the table already.", "{0} files were in the table already."))
	}
	return strings.Join(sentences, " ")
}

func (c *class) viewTable() *h.Node {
	head, body, usual := h.El("tr"), h.El("tbody"), c.usualShift()
	for i, col := range columns {
		order := "ascending"
		if c.descending() {
			order = "descending"
		}
		head.Add(h.El("th", h.A("scope", "col"), h.If(col.figure, h.Class("number")), h.If(i == c.column, h.A("aria-sort", order)),
			widget.Button(text.T(col.title), func() {
				c.column, c.reversed = i, i == c.column && !c.reversed
				c.changes++
			}, h.Class("quiet"), h.A("id", "sort-"+col.id))))
	}
	for _, r := range c.sorted() {
		body.Add(c.viewRow(r, usual))
	}
	head.Add(h.El("th", h.A("scope", "col"), h.El("span.visually-hidden", text.T("Actions"))))
	return h.El("div.scroll", h.El("table.data", h.A("id", "class-table"), h.El("thead", head), body))
}

func (c *class) viewRow(r *row, usual string) *h.Node {
	id := strconv.Itoa(r.id)
	tr := h.El("tr", h.Key(id), h.A("id", "row-"+id), h.El("th", h.A("scope", "row"), h.A("id", "name-"+id), h.A("title", r.file), h.El("bdi.strong", r.label())))
	wide := h.Num("colspan", len(columns)-1)
	switch {
	case r.pending:
		tr.Add(h.El("td.note", wide, text.T("Replaying…")))
	case r.Fault != "":
		tr.Add(h.A("data-fault", string(r.Fault)), h.El("td", wide, h.El("p.problem", h.El("strong", faultName(r.Fault)), " · ", h.El("bdi", r.file), ": "+r.Reason)))
	default:
		for _, col := range columns[1:] {
			tr.Add(h.El("td", h.If(col.figure, h.Class("number")), col.cell(r),
				h.If(col.id == "shift" && r.Key != usual, h.El("strong.other-shift", text.T("Another shift")))))
		}
	}
	described := h.A("aria-describedby", "name-"+id)
	return tr.Add(h.El("td.row-actions",
		h.If(r.scored(), widget.Button(text.T("Debrief"), func() { c.show(r) }, h.A("id", "debrief-"+id), described)),
		widget.Button("×", func() {
			c.remove(r)
			c.app.Host.Focus("result-files")
		}, h.Class("quiet"), h.A("id", "remove-"+id), h.A("aria-label", text.T("Remove")), described)))
}

// detail is the debrief of the row that was asked for.
func (c *class) detail() *h.Node {
	if c.review == nil {
		return nil
	}
	r := c.shown
	return h.El("div.stack", h.A("id", "learner-review"),
		h.El("div.spread", h.El("h2", h.A("id", "learner-title"), h.A("tabindex", "-1"), h.El("bdi", r.Name)),
			widget.Button(text.T("Close"), func() {
				c.show(nil)
				c.app.Host.Focus("debrief-" + strconv.Itoa(r.id))
			}, h.A("id", "close-review"))),
		c.review.Score(r.Name), c.review.Findings(nil), c.review.Chart(r.Name))
}
