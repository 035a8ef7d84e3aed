package live

import (
	"time"

	"coldend/internal/engine/line"
	"coldend/internal/ui/job"
)

type advanceRequest struct {
	Moment
	// Until is the position to decide up to. One decision is made in any case.
	Until int `json:"until"`
	// Spacing, if set, asks for samples this far apart in place of the decisions.
	Spacing int `json:"spacing,omitempty"`
}

type advanceResult struct {
	Decisions []line.Decision `json:"decisions"`
	Samples   []Sample        `json:"samples,omitempty"`
	State     line.State      `json:"state"`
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
	for began := c.Clock(); !l.Done(); {
		from := l.State().X
		decision, err := l.Step()
		if err != nil {
			return result, err
		}
		if request.Spacing > 0 {
			result.Decisions = result.Decisions[:0]
			if from/request.Spacing != l.State().X/request.Spacing {
				result.Samples = append(result.Samples, sampleOf(l.State()))
			}
		}
		result.Decisions = append(result.Decisions, decision)
		if l.State().X >= request.Until || c.Clock()-began > budget {
			break
		}
	}
	result.State = l.State()
	return result, nil
})

type previewRequest struct {
	Moment
	Scanner int `json:"scanner"`
}

// preview plans the glass between the last scored cut and the scanner, only to show it.
var preview = job.Define("preview", func(c *job.Context, request previewRequest) (line.Decision, error) {
	l, err := request.Line(c)
	if err != nil {
		return line.Decision{}, err
	}
	return l.Decide(l.WindowTo(request.Scanner)), nil
})
