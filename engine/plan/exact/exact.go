// Package exact solves the window of §4.4, where a scrap strip may have any length from
// the minimum cut up, by dynamic programming on step functions.
//
// With v(l, x) the value of the best configuration of length l placed at x:
//
//	ended(x)  = max over l of reach(x−l) + v(l, x−l)    a configuration ends at x
//	record(x) = max of ended up to x
//	reach(x)  = max(ended(x), record(x − MinCut))       any cut ends at x
//
// All three change only at leap points shifted by sums of lengths, so the work follows
// the number of defects and not of millimetres. They are whole functions, not leftmost
// positions, because a run of cuts may have to start late for a later one to clear a defect.
//
// engine/internal/sweep runs the recursion, and engine/internal/quota adds orders and balance.
package exact

import (
	"coldend/engine/glass"
	"coldend/engine/internal/leap"
	"coldend/engine/internal/quota"
	"coldend/engine/internal/sweep"
	"coldend/engine/plan"
)

// Planner is the exact planner. Its zero value is ready.
type Planner struct {
	model  sweep.Model
	solver quota.Solver
}

// Plan implements plan.Planner.
func (p *Planner) Plan(w *plan.Window) plan.Plan { return p.solver.Plan(w, &p.model) }

// Trace returns reach over a window, which is negative where no cut can end, and a way
// back from any other position. It counts every sound piece of an open order at its value.
func Trace(w *plan.Window) (reach plan.Steps, cutsTo func(x int) []glass.Cut) {
	var survey leap.Survey
	var forward sweep.Forward
	survey.Take(w)
	forward.Begin(w.Rules, w.Start)
	forward.Advance(survey.Groups, w.End)
	return forward.Reach, func(x int) []glass.Cut { return forward.CutsTo(&survey, x) }
}
