package control

import (
	"cmp"
	"slices"
	"time"

	"coldend/internal/problem"
	"coldend/internal/training/envelope"
)

// maxCount bounds the retries and hints that an attempt counts.
const maxCount = 1_000_000

// Attempt is a shift with what a learner has done on it so far.
type Attempt struct {
	Shift   *Shift   `json:"shift"`
	Actions []Action `json:"actions,omitempty"`
	// Retries counts the times that the learner went back over a stretch already seen.
	Retries int `json:"retries,omitempty"`
	Hints   int `json:"hints,omitempty"`
}

// Check returns why an attempt, finished or not, cannot be replayed.
func (a *Attempt) Check() error {
	err := cmp.Or(problem.Within("shift", a.Shift.Check()), problem.InRange("retries", a.Retries, 0, maxCount),
		problem.InRange("hints", a.Hints, 0, maxCount), problem.InRange("actions", len(a.Actions), 0, MaxActions))
	if err != nil {
		return err
	}
	r, err := a.Shift.Start()
	earliest := 0
	for i := 0; err == nil && i < len(a.Actions); i++ {
		action := a.Actions[i]
		err = problem.Within(item("actions", i), cmp.Or(problem.InRange("at_mm", action.At, earliest, a.Shift.Length()), action.check(&r.Desk)))
		earliest = action.At
	}
	return err
}

// Retry returns the attempt taken back to just before a mistake, and marked as retried. Play it up to the mistake's At.
func (a Attempt) Retry(m Mistake) Attempt {
	a.Actions, a.Retries = slices.Clone(a.Actions[:m.Kept]), min(a.Retries+1, maxCount)
	return a
}

// ResultKind tells a control-room result from any other file that a learner hands in.
const ResultKind = "control-room"

// Result is a result file: a finished attempt, and whose it is. It holds no score.
type Result struct {
	Format int    `json:"format"`
	Kind   string `json:"kind"`
	Name   string `json:"name"`
	// Saved is the learner's own clock, in envelope.DateLayout.
	Saved string `json:"saved"`
	Attempt
	// Checksum shows a file that was changed after it was saved. It is no signature.
	Checksum string `json:"checksum"`
}

// NewResult returns a finished attempt's result. envelope.Encode makes it a file.
func NewResult(name string, saved time.Time, attempt Attempt) *Result {
	r := &Result{Format: Format, Kind: ResultKind, Name: name, Saved: saved.Format(envelope.DateLayout), Attempt: attempt}
	r.Checksum = r.sum()
	return r
}

func (r Result) sum() string {
	r.Checksum = ""
	return envelope.Digest(r)
}

// ReadResult reads a result file and replays it. With the fault Changed, the result is
// returned as well, so that its name can be shown; trust nothing else in it.
func ReadResult(data []byte) (*Result, *Review, envelope.Fault, error) {
	var r Result
	if fault, err := envelope.DecodeResult(data, Format, &r); err != nil {
		return nil, nil, fault, err
	}
	if err := envelope.CheckSeal(r.Name, r.Saved, r.Checksum, r.sum()); err != nil {
		return &r, nil, envelope.Changed, err
	}
	if err := cmp.Or(problem.InRange("format", r.Format, 1, Format), r.Check()); err != nil {
		return &r, nil, envelope.Changed, err
	}
	review, err := r.Review()
	if err != nil {
		return &r, nil, envelope.Changed, err
	}
	return &r, review, "", nil
}
