package lessons

import (
	"coldend/internal/training/lesson"
	"coldend/ui/internal/browser/job"
)

// request names a step of a lesson that has been read and checked.
type request struct {
	Lesson *lesson.Lesson `json:"lesson"`
	Step   int            `json:"step"`
	Round  int            `json:"round"`
	Answer lesson.Answer  `json:"answer"`
}

func (r request) prepare() *lesson.PreparedStep { return r.Lesson.Pose(r.Step, r.Round) }

var (
	studyJob = job.Define("lesson-study", func(_ *job.Context, r request) (map[string]*lesson.Result, error) {
		step := r.prepare()
		return step.Results, step.Study()
	})
	tryJob = job.Define("lesson-try", func(_ *job.Context, r request) (*lesson.Result, error) {
		return r.prepare().Tuned(r.Answer.Picked[0]).Run()
	})
	checkJob = job.Define("lesson-check", func(_ *job.Context, r request) (lesson.Verdict, error) {
		return r.prepare().Check(r.Answer)
	})
	solveJob = job.Define("lesson-solve", func(_ *job.Context, r request) (lesson.Solution, error) {
		return r.prepare().Solve()
	})
	verifyJob = job.Define("lesson-verify", func(c *job.Context, r request) (struct{}, error) {
		_, err := r.Lesson.Verify(c.Progress)
		return struct{}{}, err
	})
)
