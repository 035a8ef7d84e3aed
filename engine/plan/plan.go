// Package plan states the problem that every planner solves: the static problem of §4.1, as a
// [Window]. To write a planner, implement [Planner]; engine/examples/greedy is a whole one.
// The packages under this one are Coldend's own, and section numbers are the thesis's.
package plan

import (
	"slices"

	"coldend/engine/glass"
)

// Planner cuts one window. Its answer depends on the window alone, never on earlier
// calls: the line also asks for plans that it only shows, and resumes from saved
// states. A planner may keep scratch memory, so it is not safe to share.
type Planner interface {
	Plan(w *Window) Plan
}

// Learner is a planner that learns as the line runs.
type Learner interface {
	// Learn is told which cuts were scored from a window, and updates w.Memory. It is
	// called once they are on their way, and does not count as decision time.
	Learn(w *Window, scored []glass.Judged)
}

// Outcome is how far a search got.
type Outcome string

// The outcomes of a search.
const (
	Optimal  Outcome = "optimal"  // proven best among the plans that its method considers
	Feasible Outcome = "feasible" // the best that it found
	Fallback Outcome = "fallback" // it found none, and the fall-back heuristic cut
)

// Plan is a planner's answer: cuts that follow each other from the window's start.
// A plan with no cuts leaves the decision to the fall-back heuristic.
type Plan struct {
	Cuts    []glass.Cut `json:"cuts"`
	Outcome Outcome     `json:"outcome"`
	// TimedOut says that Window.Expired cut the search short, so a replay may differ.
	TimedOut bool `json:"timed_out,omitempty"`
}

// Memory is all that planners carry from one decision to the next. It travels with
// the line's state, so keep it small and finite.
type Memory map[string][]float64

// The entries of Memory that the page charts.
const (
	AlphaKey = "alpha" // one number: the weight on balance
	PriceKey = "price" // for each product, the worth of a piece to the planner, as a share of its value or of the ribbon that it takes
)

// Clone returns a copy that shares nothing.
func (m Memory) Clone() Memory {
	c := make(Memory, len(m))
	for key, numbers := range m {
		c[key] = slices.Clone(numbers)
	}
	return c
}
