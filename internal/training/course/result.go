package course

import (
	"cmp"
	"time"

	"coldend/internal/problem"
	"coldend/internal/training/control"
	"coldend/internal/training/envelope"
	"coldend/internal/training/lesson"
	"coldend/internal/training/shift"
)

// Work is what a learner has done on an item: a lesson's marks, or the best finished attempt on a shift or a puzzle.
type Work struct {
	Marks  lesson.Record    `json:"marks,omitempty"`
	Shift  *control.Attempt `json:"shift,omitempty"`
	Puzzle *shift.Attempt   `json:"puzzle,omitempty"`
}

// Grade is some work, and what it comes to.
type Grade struct {
	Work Work `json:"work"`
	// Score is from 0 to 100.
	Score int  `json:"score"`
	Done  bool `json:"done"`
}

// LessonGrade grades a learner's record of a lesson.
func LessonGrade(l *lesson.Lesson, marks lesson.Record) Grade {
	return Grade{Work{Marks: marks}, l.Score(marks), l.Todo(marks) < 0}
}

// ShiftGrade grades a finished control-room shift.
func ShiftGrade(attempt control.Attempt, review *control.Review) Grade {
	return Grade{Work{Shift: &attempt}, review.Score, true}
}

// PuzzleGrade grades a finished puzzle. One star and two earn what they need in the control room.
func PuzzleGrade(attempt shift.Attempt, stars int) Grade {
	return Grade{Work{Puzzle: &attempt}, [...]int{0, 40, 70, 100}[stars], true}
}

// resultKind tells a course's result from any other file that a learner hands in.
const resultKind = "course"

// Result is a result file: a learner's work on each item of a course, finished or not. It holds no score.
type Result struct {
	Format int    `json:"format"`
	Kind   string `json:"kind"`
	Name   string `json:"name"`
	// Saved is the learner's own clock, in envelope.DateLayout.
	Saved  string  `json:"saved"`
	Course *Course `json:"course"`
	Work   []Work  `json:"work"`
	// Checksum shows a file that was changed after it was saved. It is no signature.
	Checksum string `json:"checksum"`
}

// NewResult returns the result for a grade on each item. envelope.Encode makes it a file.
func NewResult(name string, saved time.Time, c *Course, grades []Grade) *Result {
	r := &Result{Format: Format, Kind: resultKind, Name: name, Saved: saved.Format(envelope.DateLayout), Course: c}
	for _, g := range grades {
		r.Work = append(r.Work, g.Work)
	}
	r.Checksum = r.sum()
	return r
}

func (r Result) sum() string {
	r.Checksum = ""
	return envelope.Digest(r)
}

// Report is what the replay of one file comes to. The result of a single shift or puzzle counts as a course of that alone.
type Report struct {
	Name string `json:"name"`
	// Fault and Reason say why there is no score, and then nothing below is set.
	Fault  envelope.Fault `json:"fault"`
	Reason string         `json:"reason"`

	Saved    string  `json:"saved"`
	Checksum string  `json:"checksum"`
	Course   *Course `json:"course"`
	// Code is the course's, or the shift's if the result is Single.
	Code   string  `json:"code"`
	Single bool    `json:"single"`
	Grades []Grade `json:"grades"`
	// Reviews holds the review of each control-room shift, by its item's place.
	Reviews map[int]*control.Review `json:"reviews"`
	// Figures are a single puzzle's.
	Figures Figures `json:"figures"`
}

// Figures are a puzzle's points, beside its rivals'.
type Figures struct {
	Points, Baseline, Best int64
	Yield                  float64
	Stars                  int
}

// Reader reads any file that a learner hands in. It is given the way to a checked puzzle's rivals, which are worth keeping for a class.
type Reader func(*shift.Shift) (*shift.Rivals, error)

// Read replays a file.
func (rivals Reader) Read(data []byte) Report {
	read := rivals.readPuzzle
	switch envelope.Kind(data) {
	case resultKind:
		read = rivals.readCourse
	case control.ResultKind:
		read = readShift
	}
	r := Report{Reviews: map[int]*control.Review{}}
	fault, err := read(data, &r)
	if err == nil {
		return r
	}
	if envelope.CheckName("", r.Name) != nil {
		r.Name = ""
	}
	return Report{Name: r.Name, Fault: fault, Reason: err.Error()}
}

func (r *Report) single(title, code string, item *Item, grade Grade) {
	r.Course, r.Code, r.Single, r.Grades = &Course{Title: title, Items: []*Item{item}}, code, true, []Grade{grade}
}

func (rivals Reader) readPuzzle(data []byte, r *Report) (envelope.Fault, error) {
	result, run, fault, err := shift.ReadResult(data)
	if result != nil {
		r.Name, r.Saved, r.Checksum = result.Name, result.Saved, result.Checksum
	}
	if err != nil {
		return fault, err
	}
	others, err := rivals(result.Shift)
	if err != nil {
		return envelope.Damaged, err
	}
	r.Figures = Figures{run.Tally.Value, others.Baseline.Tally.Value, others.Best.Tally.Value, run.Tally.Yield(), others.Stars(run, result.Attempt)}
	r.single(result.Shift.Title, result.Shift.Code(), &Item{OwnPuzzle: result.Shift}, PuzzleGrade(result.Attempt, r.Figures.Stars))
	return "", nil
}

func readShift(data []byte, r *Report) (envelope.Fault, error) {
	result, review, fault, err := control.ReadResult(data)
	if result != nil {
		r.Name, r.Saved, r.Checksum = result.Name, result.Saved, result.Checksum
	}
	if err != nil {
		return fault, err
	}
	item := &Item{OwnShift: result.Shift}
	if result.Shift.BuiltIn() {
		item = &Item{Shift: result.Shift.Level}
	}
	r.Reviews[0] = review
	r.single(result.Shift.Title, result.Shift.Code(), item, ShiftGrade(result.Attempt, review))
	return "", nil
}

func (rivals Reader) readCourse(data []byte, r *Report) (envelope.Fault, error) {
	var result Result
	if fault, err := envelope.Decode(data, Format, &result); err != nil {
		return fault, err
	}
	r.Name, r.Saved, r.Checksum, r.Course = result.Name, result.Saved, result.Checksum, result.Course
	if err := envelope.CheckSeal(r.Name, r.Saved, r.Checksum, result.sum()); err != nil {
		return envelope.Changed, err
	}
	if err := r.Course.Check(); err != nil {
		return envelope.Damaged, problem.Within("course", err)
	}
	items := len(r.Course.Items)
	if err := cmp.Or(problem.InRange("format", result.Format, 1, Format), problem.InRange("work", len(result.Work), items, items)); err != nil {
		return envelope.Changed, err
	}
	r.Code, r.Grades = r.Course.Code(), make([]Grade, items)
	for i, work := range result.Work {
		if err := rivals.replay(r, i, work); err != nil {
			return envelope.Changed, problem.Within(nth("work", i), err)
		}
	}
	return "", nil
}

// replay grades the work on one of a report's items.
func (rivals Reader) replay(r *Report, i int, work Work) error {
	item := r.Course.Items[i]
	switch {
	case item.AsLesson() != nil:
		r.Grades[i] = LessonGrade(item.AsLesson(), work.Marks)
	case work.Shift != nil:
		if err := work.Shift.Check(); err != nil {
			return err
		}
		// A level may be worked with any of its culprits.
		played := work.Shift.Shift
		isLevel := item.Shift != "" && played.Level == item.Shift && played.BuiltIn()
		if !isLevel && envelope.Digest(played) != envelope.Digest(item.OwnShift) {
			return anotherShift()
		}
		review, err := work.Shift.Review()
		if err != nil {
			return err
		}
		r.Grades[i], r.Reviews[i] = ShiftGrade(*work.Shift, review), review
	case work.Puzzle != nil:
		if err := work.Puzzle.Check(); err != nil {
			return err
		}
		played := work.Puzzle.Shift
		if played.Key() != item.asPuzzle().Key() {
			return anotherShift()
		}
		run, err := played.Replay(work.Puzzle.Choices)
		if err != nil {
			return err
		}
		others, err := rivals(played)
		if err != nil {
			return err
		}
		r.Grades[i] = PuzzleGrade(*work.Puzzle, others.Stars(run, *work.Puzzle))
	}
	return nil
}

func anotherShift() error {
	return problem.At("", "this is not the shift that the course sets. Ask for the file as Coldend saved it.")
}
