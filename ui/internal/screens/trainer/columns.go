package trainer

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"coldend/internal/i18n"
	"coldend/internal/training/course"
	"coldend/internal/training/shift"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/widget"
	"coldend/ui/internal/screens/operator/review"
)

// column is one of the table's. Figures sort with the highest first. Only rows with a score are given to cell.
type column struct {
	id, title string
	figure    bool
	compare   func(a, b *row) int
	cell      func(*row) any
}

func by[T cmp.Ordered](key func(*row) T) func(a, b *row) int {
	return func(a, b *row) int { return cmp.Compare(key(a), key(b)) }
}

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

var byName = by(func(r *row) string { return sortKey(r.label()) })

// layout is how the table is set out, on the screen and as CSV. The name comes before its columns, and the date after them.
type layout struct {
	columns []column
	// file is the CSV's name. headings and cells are what it has between a row's status and its date.
	file     string
	headings []any
	cells    func(*row) []any
}

// layout sets out points and stars if every result is one puzzle's, and else each learner's score on each item.
func (c *class) layout() (l layout) {
	if c.onlyPuzzles() {
		l = c.puzzleLayout()
	} else {
		l = c.courseLayout()
	}
	l.columns = slices.Concat([]column{{"name", i18n.T("Name"), false, byName, nil}}, l.columns, []column{
		{"saved", i18n.T("Saved on"), false, by(func(r *row) string { return r.Saved }), func(r *row) any { return html.El("time", r.Saved) }},
	})
	return l
}

// sourceColumn says what each result is of, and marks those that differ from the usual.
func (c *class) sourceColumn(title, another string) column {
	usual := c.usualCode()
	return column{"shift", title, false, by(func(r *row) string { return r.Code }), func(r *row) any {
		return []any{i18n.Name(r.Course.Title) + " · " + r.Code, html.If(r.Code != usual, html.El("strong.other-shift", another))}
	}}
}

func (c *class) puzzleLayout() layout {
	attempt := func(r *row) shift.Attempt { return *r.Grades[0].Work.Puzzle }
	// The share of simple enumeration's score compares across shifts.
	share := func(r *row) float64 { return float64(r.Figures.Points) / float64(max(1, r.Figures.Baseline)) }
	points := func(score int64) float64 { return math.Round(float64(score)/shift.Point*100) / 100 }
	return layout{
		columns: []column{
			{"points", i18n.T("Points"), true, by(func(r *row) int64 { return r.Figures.Points }), func(r *row) any { return review.Points(r.Figures.Points) }},
			{"share", i18n.T("Of enumeration"), true, by(share), func(r *row) any { return i18n.Percent(share(r), 1) }},
			{"yield", i18n.T("Yield"), true, by(func(r *row) float64 { return r.Figures.Yield }), func(r *row) any { return i18n.Percent(r.Figures.Yield, 1) }},
			{"stars", i18n.T("Stars"), true, by(func(r *row) int { return r.Figures.Stars }), func(r *row) any { return review.Stars(r.Figures.Stars) }},
			{"marks", i18n.T("Notes"), false, by(func(r *row) int { return len(review.Marks(attempt(r))) }),
				func(r *row) any { return review.Chips(review.Marks(attempt(r))) }},
			c.sourceColumn(i18n.T("Shift"), i18n.T("Another shift")),
		},
		file: "shift-results.csv",
		headings: []any{
			"shift", "title", "points", "plant_practice_points", "best_planner_points", "yield_percent", "stars", "retries", "hints",
			"missed_deadlines", "slowed_or_paused",
		},
		cells: func(r *row) []any {
			a, f := attempt(r), r.Figures
			return []any{
				codeCell(r), r.Course.Title, points(f.Points), points(f.Baseline), points(f.Best), math.Round(f.Yield*10_000) / 100,
				f.Stars, a.Retries, a.Hints, shift.Missed(a.Choices), a.Eased,
			}
		},
	}
}

// After "#", no spreadsheet takes a code such as 12E345 for a number.
func codeCell(r *row) string { return "#" + r.Code }

// items lists all that the results hold, the usual course's first.
func (c *class) items() []*course.Item {
	var all course.Course
	usual := c.usualCode()
	for _, first := range []bool{true, false} {
		for _, r := range c.rows {
			if r.scored() && (r.Code == usual) == first {
				all.Items = append(all.Items, slices.DeleteFunc(slices.Clone(r.Course.Items), func(i *course.Item) bool { return all.Index(i.Key()) >= 0 })...)
			}
		}
	}
	return all.Items
}

func (c *class) courseLayout() layout {
	items := c.items()
	l := layout{file: "course-results.csv", headings: []any{"course", "title", "result", "score", "pass_mark", "parts_done", "parts"}, columns: []column{
		{"result", i18n.T("Result"), false, by(func(r *row) string { return string(r.outcome().Status) }), c.viewOutcome},
		{"score", i18n.T("Score"), true, by(func(r *row) int { return r.outcome().Score }), func(r *row) any { return html.El("b", i18n.Int(r.outcome().Score)) }},
	}}
	for n, item := range items {
		l.headings = append(l.headings, item.Title())
		order := func(r *row) int { return html.If(r.grade(item).Done, 1+r.grade(item).Score) }
		l.columns = append(l.columns, column{"item-" + strconv.Itoa(n+1), item.Title(), true, by(order), func(r *row) any { return c.viewGrade(r, item, n) }})
	}
	if usual := c.usualCode(); slices.ContainsFunc(c.rows, func(r *row) bool { return r.scored() && r.Code != usual }) {
		l.columns = append(l.columns, c.sourceColumn(i18n.T("Course"), i18n.T("Not the usual one")))
	}
	l.cells = func(r *row) []any {
		o := r.outcome()
		cells := []any{codeCell(r), i18n.Name(r.Course.Title), string(o.Status), o.Score, r.Course.PassMark, o.Done, len(r.Grades)}
		if r.Single {
			cells[2], cells[4] = nil, nil
		}
		for _, item := range items {
			cells = append(cells, html.If[any](r.grade(item).Done, r.grade(item).Score))
		}
		return cells
	}
	return l
}

func (c *class) viewOutcome(r *row) any {
	switch o := r.outcome(); {
	case r.Single:
		return r.Course.Items[0].Kind()
	case o.Status == course.Passed:
		return html.El("span.passed", "✓ "+i18n.T("Passed"))
	case o.Status == course.Failed:
		return html.El("span.failed", "✗ "+i18n.T("Not passed"))
	default:
		return i18n.T("{0} of {1} done", o.Done, len(r.Grades))
	}
}

// viewGrade is a learner's score on the table's nth item, which opens what lies behind it.
func (c *class) viewGrade(r *row, item *course.Item, n int) any {
	grade, id, words := r.grade(item), "grade-"+strconv.Itoa(r.id)+"-"+strconv.Itoa(n+1), i18n.T("Begun")
	if grade.Done {
		words = i18n.Int(grade.Score)
	} else if len(grade.Work.Marks) == 0 {
		return html.If(r.Course.Index(item.Key()) >= 0, "–")
	}
	return widget.Button(words, func() { c.show(r, r.Course.Index(item.Key()), id) }, html.A("id", id), html.Class("quiet grade"),
		html.If(grade.Done && grade.Score < r.Course.PassMark, html.Class("failed")), html.A("title", r.label()+": "+item.Title()))
}
