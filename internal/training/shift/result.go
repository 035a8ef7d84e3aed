package shift

import (
	"cmp"
	"time"

	"coldend/internal/problem"
	"coldend/internal/training/envelope"
)

// Attempt is a shift with what a learner has done on it so far.
type Attempt struct {
	Shift   *Shift   `json:"shift"`
	Choices []Choice `json:"choices,omitempty"`
	// Retries counts the times that the learner went back over glass already seen.
	Retries int `json:"retries,omitempty"`
	Hints   int `json:"hints,omitempty"`
	// Eased says that a timed line was slowed or paused. It costs no points.
	Eased bool `json:"eased,omitempty"`
}

// Check returns why an attempt, finished or not, cannot be replayed.
func (a *Attempt) Check() error {
	if err := a.checkHead(); err != nil {
		return err
	}
	if a.Shift.Job == Steering {
		_, err := a.Shift.Edits(a.Choices)
		return err
	}
	_, err := a.Shift.replay(a.Choices, nil)
	return err
}

func (a *Attempt) checkHead() error {
	if a.Shift == nil {
		return problem.At("shift", "expected a value, but found null.")
	}
	return cmp.Or(problem.Within("shift", a.Shift.Check()), problem.InRange("retries", a.Retries, 0, MaxRetries),
		problem.InRange("hints", a.Hints, 0, MaxRetries), problem.InRange("choices", len(a.Choices), 0, MaxChoices))
}

// Retry returns the attempt taken back to just before a finding, and marked as retried.
func (a Attempt) Retry(f Finding) Attempt {
	a.Choices, a.Retries = a.Choices[:f.Kept:f.Kept], min(a.Retries+1, MaxRetries)
	return a
}

// Result is a result file: a finished attempt, and whose it is. It holds no score.
type Result struct {
	Format int    `json:"format"`
	Name   string `json:"name"`
	// Saved is the learner's own clock, in the layout DateLayout.
	Saved string `json:"saved"`
	Attempt
	// Checksum shows a file that was changed after it was saved. It is no signature.
	Checksum string `json:"checksum"`
}

// NewResult returns a finished attempt's result.
func NewResult(name string, saved time.Time, attempt Attempt) *Result {
	r := &Result{Format: attempt.Shift.Format, Name: name, Saved: saved.Format(envelope.DateLayout), Attempt: attempt}
	r.Checksum = r.sum()
	return r
}

func (r Result) sum() string {
	r.Checksum = ""
	return envelope.Digest(r)
}

// Encode returns the result as a file.
func (r *Result) Encode() []byte {
	return envelope.Encode(r)
}

// ReadResult reads a result file and replays it. With the fault Changed, the result is
// returned as well, so that its name can be shown; trust nothing else in it.
func ReadResult(data []byte) (*Result, *Run, envelope.Fault, error) {
	var r Result
	if fault, err := envelope.DecodeResult(data, Format, &r); err != nil {
		return nil, nil, fault, err
	}
	err := envelope.CheckSeal(r.Name, r.Saved, r.Checksum, r.sum())
	if err == nil {
		err = cmp.Or(problem.InRange("format", r.Format, 1, Format), r.checkHead())
	}
	if err != nil {
		return &r, nil, envelope.Changed, err
	}
	run, err := r.Shift.Replay(r.Choices)
	if err != nil {
		return &r, nil, envelope.Changed, err
	}
	return &r, run, "", nil
}

// Read reads and checks a shift, as a link holds it.
func Read(data []byte) (*Shift, error) {
	var s Shift
	if _, err := envelope.Decode(data, Format, &s); err != nil {
		return nil, err
	}
	if err := s.Check(); err != nil {
		return nil, err
	}
	return &s, nil
}
