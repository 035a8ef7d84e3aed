package trainer

import (
	"cmp"
	"slices"

	"coldend/internal/i18n"
	"coldend/internal/training/course"
	"coldend/internal/training/envelope"
	"coldend/ui/internal/app"
	"coldend/ui/internal/browser/job"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/widget"
	"coldend/ui/internal/screens/operator/review"
)

// mostFiles is the most rows of the table.
const mostFiles = 500

var markJob = job.Define("result-mark", func(_ *job.Context, data []byte) (course.Report, error) {
	return course.Reader(review.Rivals).Read(data), nil
})

// row is one file.
type row struct {
	course.Report
	id      int
	file    string
	pending bool
	task    *job.Task
}

func (r *row) scored() bool { return !r.pending && r.Fault == "" }

func (r *row) label() string { return cmp.Or(r.Name, r.file) }

func (r *row) outcome() course.Outcome { return r.Course.Outcome(r.Grades) }

// grade returns the row's grade on an item, which its course need not have.
func (r *row) grade(item *course.Item) (none course.Grade) {
	if i := r.Course.Index(item.Key()); i >= 0 {
		return r.Grades[i]
	}
	return none
}

// class is the table of result files. Each is replayed as a job of its own, so that none
// can stop another.
type class struct {
	app    *app.App
	rows   []*row
	lastID int
	// column and reversed are the order of the table.
	column   string
	reversed bool
	// repeats counts files that were in the table already, and changes all that is done to it.
	repeats, changes int
	table, wrong     widget.Memo[int]

	shown *opened
	task  *job.Task
}

func (c *class) add(e *html.Event) {
	e.Prevent, c.repeats = true, 0
	for i, file := range e.Files {
		if len(c.rows) == mostFiles {
			c.app.Warn("results", i18n.T("The table holds at most {0} files, so the last {1} were not opened. Save it, clear it, and open the rest.",
				mostFiles, len(e.Files)-i))
			break
		}
		c.lastID++
		r := &row{id: c.lastID, file: file.Name, pending: true}
		c.rows = append(c.rows, r)
		if file.Size > envelope.MaxFileBytes {
			c.mark(r, course.Report{}, envelope.TooLarge())
			continue
		}
		file.Read(func(data []byte, err error) {
			if err != nil {
				c.mark(r, course.Report{}, err)
			} else if slices.Contains(c.rows, r) {
				r.task = markJob.Start(c.app.Background, data, func(m course.Report, err error) { c.mark(r, m, err) })
			}
		})
	}
	c.changes++
}

func (c *class) mark(r *row, m course.Report, err error) {
	if err != nil {
		m = course.Report{Fault: envelope.Damaged, Reason: err.Error()}
	}
	c.changes++
	if m.Fault == "" && slices.ContainsFunc(c.rows, func(other *row) bool { return other.Checksum == m.Checksum }) {
		c.repeats++
		c.remove(r)
		return
	}
	r.Report, r.pending = m, false
}

func (c *class) remove(r *row) {
	r.task.Cancel()
	c.rows = slices.DeleteFunc(c.rows, func(other *row) bool { return other == r })
	c.changes++
	if c.shown == nil || c.shown.row == r { // its debrief may be on its way
		c.hide()
	}
}

func (c *class) clear() {
	for _, r := range slices.Clone(c.rows) {
		c.remove(r)
	}
	c.repeats = 0
	c.app.Host.Focus("result-files")
}

func (c *class) replaying() bool {
	return slices.ContainsFunc(c.rows, func(r *row) bool { return r.pending })
}

func (c *class) onlyPuzzles() bool {
	return !slices.ContainsFunc(c.rows, func(r *row) bool { return r.scored() && (!r.Single || r.Grades[0].Work.Puzzle == nil) })
}

// outdated reports whether a learner has handed in the same course again: later, or in the same minute with more done.
func (c *class) outdated(r *row) bool {
	return r.scored() && !r.Single && slices.ContainsFunc(c.rows, func(other *row) bool {
		return other.Code == r.Code && other.Name == r.Name && cmp.Or(cmp.Compare(other.Saved, r.Saved), other.outcome().Done-r.outcome().Done, other.id-r.id) > 0
	})
}

// counted returns the results that the class's figures are made from.
func (c *class) counted() (reports []*course.Report) {
	for _, r := range c.rows {
		if r.scored() && !c.outdated(r) {
			reports = append(reports, &r.Report)
		}
	}
	return reports
}

// usualCode returns the code of the course or shift that most files hold. Of equals, the first opened.
func (c *class) usualCode() (usual string) {
	counts := map[string]int{}
	for _, r := range c.rows {
		if r.scored() {
			counts[r.Code]++
		}
	}
	for _, r := range c.rows {
		if counts[r.Code] > counts[usual] {
			usual = r.Code
		}
	}
	return usual
}
