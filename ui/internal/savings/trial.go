package savings

import (
	"coldend/engine/line"
	"coldend/engine/scenario"
	"coldend/ui/internal/browser/job"
	"coldend/ui/internal/player"
)

type sampleRequest struct {
	player.Moment
	Until int `json:"until"`
}

type sampleResult struct {
	State  line.State `json:"state"`
	Totals Totals     `json:"totals"`
	// FilledAt is where the last order was filled, if that was in this sample.
	FilledAt int `json:"filled_at"`
}

var cutSample = job.Define("savings-sample", func(c *job.Context, request sampleRequest) (result sampleResult, _ error) {
	l, err := request.Line(c)
	if err != nil {
		return result, err
	}
	from, filled := l.State().X, l.OrdersFilled()
	err = l.RunTo(request.Until, func(line.Decision) bool {
		if !filled && l.OrdersFilled() {
			filled, result.FilledAt = true, l.State().X
		}
		c.Progress(min(1, float64(l.State().X-from)/float64(request.Until-from)))
		return true
	})
	result.State, result.Totals = l.State(), Before(l, float64(request.Until))
	return result, err
})

// Trial is one planner on one version of a line, sample after sample. Sample i is the
// same glass in every trial of a line: a fresh ribbon, or a stretch of its file.
type Trial struct {
	Samples []Totals
	// Err is why it cannot go on.
	Err error

	line *Line
	spec player.Spec
	// early holds ribbons that were finished before one ahead of them.
	early map[int]sampleResult
	// filledAt holds, for each ribbon, where its last order was filled, or 0.
	filledAt []int
	// A file is cut in one run, so that its stretches add up to the whole. These carry it on.
	state  line.State
	before Totals
}

// Has reports whether the trial has that many samples.
func (t *Trial) Has(count int) bool { return len(t.Samples) >= count }

func (t *Trial) request(i int) sampleRequest {
	r := sampleRequest{Moment: player.Moment{Spec: t.spec, State: t.state}}
	if n := t.line.Stretches; n > 0 {
		r.Until = t.spec.Scenario.Ribbon.Length * (i + 1) / n
		return r
	}
	// The seeds after the line's own, so that the ribbon on show is not among them.
	r.Scenario = t.spec.Scenario.WithSeed((t.spec.Scenario.Recipe().Seed + int64(i) + 1) % scenario.MaxSeed)
	r.Until = t.line.SampleLength()
	r.Scenario.Ribbon.Length = r.Until
	return r
}

// receive takes samples in their own order, so that the workers' pace cannot change a figure.
func (t *Trial) receive(i int, result sampleResult) {
	t.early[i] = result
	for next := len(t.Samples); t.isEarly(next); next++ {
		t.add(t.early[next])
		delete(t.early, next)
	}
}

func (t *Trial) isEarly(i int) bool {
	_, found := t.early[i]
	return found
}

func (t *Trial) add(result sampleResult) {
	t.Samples = append(t.Samples, result.Totals.minus(t.before))
	if t.line.Stretches == 0 || len(t.filledAt) == 0 {
		t.filledAt = append(t.filledAt, 0)
	}
	if result.FilledAt > 0 {
		t.filledAt[len(t.filledAt)-1] = result.FilledAt
	}
	if t.line.Stretches > 0 {
		t.state, t.before = result.State, result.Totals
	}
}
