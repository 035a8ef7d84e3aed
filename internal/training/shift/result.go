package shift

import (
	"cmp"
	"encoding/json"
	"time"

	"coldend/engine/scenario"
	"coldend/internal/charset"
	"coldend/internal/problem"
	"coldend/internal/strictjson"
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

// DateLayout is how a result gives its date and time.
const DateLayout = "2006-01-02 15:04"

// NewResult returns a finished attempt's result.
func NewResult(name string, saved time.Time, attempt Attempt) *Result {
	r := &Result{Format: attempt.Shift.Format, Name: name, Saved: saved.Format(DateLayout), Attempt: attempt}
	r.Checksum = r.sum()
	return r
}

func (r Result) sum() string {
	r.Checksum = ""
	return digest(r)
}

// Encode returns the result as a file.
func (r *Result) Encode() []byte {
	content, _ := json.MarshalIndent(r, "", " ") // it holds only text and checked numbers
	return append(content, '\n')
}

// Fault is why a result file has no score.
type Fault string

// The faults.
const (
	Damaged Fault = "damaged" // it cannot be read as a result
	Newer   Fault = "newer"   // a newer Coldend wrote it
	Changed Fault = "changed" // it reads, but is not as it was saved or does not replay
)

// ReadResult reads a result file and replays it. With the fault Changed, the result is
// returned as well, so that its name can be shown; trust nothing else in it.
func ReadResult(data []byte) (*Result, *Run, Fault, error) {
	var r Result
	if fault, err := decode(data, &r); err != nil {
		return nil, nil, fault, err
	}
	if r.Checksum != r.sum() {
		return &r, nil, Changed, problem.At("", "the file was changed after it was saved. Ask for the file as Coldend saved it.")
	}
	err := cmp.Or(problem.InRange("format", r.Format, 1, Format), CheckName("name", r.Name), r.checkHead())
	if _, bad := time.Parse(DateLayout, r.Saved); err == nil && bad != nil {
		err = problem.At("saved", "expected a date and time such as {0}.", DateLayout)
	}
	if err != nil {
		return &r, nil, Changed, err
	}
	run, err := r.Shift.Replay(r.Choices)
	if err != nil {
		return &r, nil, Changed, err
	}
	return &r, run, "", nil
}

// Read reads and checks a shift, as a link holds it.
func Read(data []byte) (*Shift, error) {
	var s Shift
	if _, err := decode(data, &s); err != nil {
		return nil, err
	}
	if err := s.Check(); err != nil {
		return nil, err
	}
	return &s, nil
}

// TooLarge is the error for a file of more than MaxFileBytes.
func TooLarge() error {
	return problem.At("", "the file is larger than {0} MB, which no shift or result is. Choose the file that Coldend saved.", MaxFileBytes>>20)
}

func decode(data []byte, target any) (Fault, error) {
	if len(data) > MaxFileBytes {
		return Damaged, TooLarge()
	}
	data, err := charset.Unicode(data)
	if err != nil {
		return Damaged, err
	}
	// A newer format anywhere inside is named first: its unknown keys are no damage.
	var head formats
	_ = json.Unmarshal(data, &head) // the strict reader words any fault
	if err := head.check(); err != nil {
		return Newer, err
	}
	if _, isResult := target.(*Result); isResult && head.Format > 0 && head.Shift == nil {
		return Damaged, problem.At("", "this is not a shift's result. Choose a file saved with “Save my result”.")
	}
	if err := strictjson.Decode(data, target); err != nil {
		return Damaged, problem.At("", "it is damaged, or Coldend did not write it. Ask for it again. In detail: {0}", err.Error())
	}
	return "", nil
}

// formats is the format numbers in a result, a shift or a scenario.
type formats struct {
	Format          int
	Shift, Scenario *formats
}

func (f *formats) check() error {
	newer := func(format, newest int) error {
		if format <= newest {
			return nil
		}
		return problem.At("format", "format {0} is newer than this Coldend, which reads up to format {1}. Update Coldend.", format, newest)
	}
	err := newer(f.Format, Format)
	if f.Scenario != nil {
		err = cmp.Or(err, problem.Within("scenario", newer(f.Scenario.Format, scenario.Format)))
	}
	if f.Shift != nil {
		err = cmp.Or(err, problem.Within("shift", f.Shift.check()))
	}
	return err
}
