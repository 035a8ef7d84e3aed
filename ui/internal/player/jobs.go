package player

import (
	"slices"
	"time"

	"coldend/engine/glass"
	"coldend/engine/line"
	"coldend/engine/plan"
	"coldend/internal/files/runfile"
	"coldend/ui/internal/browser/job"
)

type advanceRequest struct {
	Moment
	// Until is the position to decide up to. One decision is made in any case.
	Until int `json:"until"`
	// Spacing, if set, asks for samples this far apart in place of the decisions.
	Spacing int  `json:"spacing,omitempty"`
	Onward  bool `json:"onward,omitempty"`
	// Recorded, if set, are the next decisions. The job stops at their end.
	Recorded runfile.Cuts `json:"recorded,omitempty"`
}

// shown is a decision with the plan for any further stocks in view.
type shown struct {
	line.Decision
	Onward []glass.Cut `json:"onward,omitempty"`
}

// from returns the cuts to show once the first so many are scored.
func (s shown) from(scored int) []glass.Cut { return slices.Concat(s.Cuts[scored:], s.Onward) }

type advanceResult struct {
	Decisions []shown    `json:"decisions"`
	Samples   []Sample   `json:"samples,omitempty"`
	State     line.State `json:"state"`
	// Made is every decision of a leap.
	Made runfile.Cuts `json:"made,omitempty"`
}

// advance makes decisions for a short while, so that an edit never waits long behind it.
var advance = job.Define("advance", func(c *job.Context, request advanceRequest) (advanceResult, error) {
	budget := 40 * time.Millisecond
	if request.Spacing > 0 {
		budget *= 4
	}
	var result advanceResult
	l, err := request.Line(c)
	if err != nil {
		return result, err
	}
	began, from, applied := c.Clock(), l.State().X, l.State().Applied
	var made []byte
	var last bool
	if request.Recorded != "" {
		l.Recall = func(w *plan.Window) (line.Decision, bool) {
			d, known := request.Recorded.Recall(w)
			last = request.Recorded == "" || d.Cuts[d.Commit-1].End() >= request.Until || c.Clock()-began > budget
			if last || request.Spacing == 0 {
				d = withRest(l, w, d)
			}
			return d, known
		}
	}
	err = l.RunTo(max(request.Until, from+1), func(decision line.Decision) bool {
		if request.Spacing > 0 {
			made = append(made, runfile.CutsOf(decision)...)
			result.Decisions = result.Decisions[:0]
			if from/request.Spacing != l.State().X/request.Spacing {
				result.Samples = append(result.Samples, sampleOf(l.State()))
			}
		}
		step := shown{Decision: decision}
		// An edit that has just fallen due is not known where this plan is shown.
		if request.Onward && l.State().Applied == applied {
			step.Onward = l.Onward(decision.Cuts[len(decision.Cuts)-1].End(), decision.Cuts[decision.Commit:], from+l.Settings().Lookahead)
		}
		result.Decisions = append(result.Decisions, step)
		from, applied = l.State().X, l.State().Applied
		return !last && (l.Recall != nil || c.Clock()-began <= budget)
	})
	result.State, result.Made = l.State(), runfile.Cuts(made)
	return result, err
})

// withRest adds a tentative plan to a recorded decision. The later recorded cuts will not
// do for that: they were decided on glass that the scanner has yet to see.
func withRest(l *line.Line, w *plan.Window, d line.Decision) line.Decision {
	for _, cut := range d.Cuts {
		w = w.After(cut)
	}
	if w.Start < w.Horizon() || (w.Final && w.Start < w.End) {
		rest := l.Decide(w)
		d.Cuts, d.Took = append(d.Cuts, rest.Cuts...), rest.Took
	}
	return d
}

type previewRequest struct {
	Moment
	Scanner int `json:"scanner"`
}

// preview plans the glass between the last scored cut and the scanner, only to show it.
var preview = job.Define("preview", func(c *job.Context, request previewRequest) (shown, error) {
	l, err := request.Line(c)
	if err != nil {
		return shown{}, err
	}
	step := shown{Decision: l.Decide(l.WindowTo(request.Scanner))}
	if n := len(step.Cuts); n > 0 {
		step.Onward = l.Onward(step.Cuts[n-1].End(), step.Cuts, request.Scanner)
	}
	return step, nil
})
