package trainer

import (
	"slices"

	"coldend/internal/i18n"
	"coldend/internal/training/shift"
	"coldend/ui/internal/app"
	"coldend/ui/internal/browser/job"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/widget"
	"coldend/ui/internal/screens/operator/review"
)

// mostFiles is the most rows of the table.
const mostFiles = 500

// marking is what the replay of one file comes to.
type marking struct {
	Name string `json:"name"`
	// Fault and Reason say why there is no score.
	Fault  shift.Fault `json:"fault"`
	Reason string      `json:"reason"`

	Saved    string        `json:"saved"`
	Checksum string        `json:"checksum"`
	Code     string        `json:"code"`
	Key      string        `json:"key"`
	Attempt  shift.Attempt `json:"attempt"`
	Score    int64         `json:"score"`
	Baseline int64         `json:"baseline"`
	Best     int64         `json:"best"`
	Yield    float64       `json:"yield"`
	Stars    int           `json:"stars"`
}

var markJob = job.Define("shift-mark", func(_ *job.Context, data []byte) (marking, error) {
	result, run, fault, err := shift.ReadResult(data)
	if err != nil {
		m := marking{Fault: fault, Reason: err.Error()}
		if result != nil && shift.CheckName("", result.Name) == nil {
			m.Name = result.Name
		}
		return m, nil
	}
	rivals, err := review.Rivals(result.Shift)
	if err != nil {
		return marking{}, err
	}
	return marking{
		Name: result.Name, Saved: result.Saved, Checksum: result.Checksum, Code: result.Shift.Code(), Key: result.Shift.Key(), Attempt: result.Attempt,
		Score: run.Tally.Value, Baseline: rivals.Baseline.Tally.Value, Best: rivals.Best.Tally.Value,
		Yield: run.Tally.Yield(), Stars: rivals.Stars(run, result.Attempt),
	}, nil
})

// row is one file.
type row struct {
	marking
	id      int
	file    string
	pending bool
	task    *job.Task
}

func (r *row) scored() bool { return !r.pending && r.Fault == "" }

// class is the table of result files. Each is replayed as a job of its own, so that none
// can stop another.
type class struct {
	app    *app.App
	rows   []*row
	lastID int
	// column and reversed are the order of the table.
	column   int
	reversed bool
	// repeats counts files that were in the table already, and changes all that is done to it.
	repeats, changes int
	table            widget.Memo[int]

	// shown is the row whose debrief is open.
	shown  *row
	review *review.Review
	task   *job.Task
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
		if file.Size > shift.MaxFileBytes {
			c.mark(r, marking{}, shift.TooLarge())
			continue
		}
		file.Read(func(data []byte, err error) {
			if err != nil {
				c.mark(r, marking{}, err)
			} else if slices.Contains(c.rows, r) {
				r.task = markJob.Start(c.app.Background, data, func(m marking, err error) { c.mark(r, m, err) })
			}
		})
	}
	c.changes++
}

func (c *class) mark(r *row, m marking, err error) {
	if err != nil {
		m = marking{Fault: shift.Damaged, Reason: err.Error()}
	}
	c.changes++
	if m.Fault == "" && slices.ContainsFunc(c.rows, func(other *row) bool { return other.Checksum == m.Checksum }) {
		c.repeats++
		c.remove(r)
		return
	}
	r.marking, r.pending = m, false
}

func (c *class) remove(r *row) {
	r.task.Cancel()
	c.rows = slices.DeleteFunc(c.rows, func(other *row) bool { return other == r })
	c.changes++
	if c.shown == r {
		c.show(nil)
	}
}

func (c *class) clear() {
	for _, r := range slices.Clone(c.rows) {
		c.remove(r)
	}
	c.repeats = 0
	c.app.Host.Focus("result-files")
}

// show opens a row's debrief, or closes it for nil.
func (c *class) show(r *row) {
	c.task.Cancel()
	c.shown, c.review = r, nil
	if r == nil {
		return
	}
	c.task = review.Job.Start(c.app.Background, r.Attempt, func(found *review.Review, err error) {
		c.review = found
		if err != nil {
			c.app.Warn("results", i18n.T("The shift could not be scored: {0}", err.Error()))
		}
		c.app.Host.Focus("learner-title")
	})
}

// usualShift returns the key of the shift that most files hold. Of equals, the first opened.
func (c *class) usualShift() (usual string) {
	counts := map[string]int{}
	for _, r := range c.rows {
		if r.scored() {
			counts[r.Key]++
		}
	}
	for _, r := range c.rows {
		if counts[r.Key] > counts[usual] {
			usual = r.Key
		}
	}
	return usual
}
