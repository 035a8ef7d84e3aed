// Package swift is the forecast planner, made quick on a long list of products.
//
// With many lengths, cuts can end almost anywhere. That makes an exact sweep slow. It also means
// that some cut will fit whatever lies beyond the scanner, so there is little to forecast. On such
// a line, swift searches the view once, and of the plans that end close together follows only the
// best. On any other, and wherever there are stackers to plan for, it makes the cuts of
// package forecast.
package swift

import (
	"coldend/engine/internal/beam"
	"coldend/engine/plan"
	"coldend/engine/plan/forecast"
)

// cells divide the shortest configuration's length. Twice as many make no less scrap.
const cells = 20

// Planner is the swift planner. Its zero value is ready.
type Planner struct {
	forecast forecast.Planner
	search   beam.Search
}

// Plan implements plan.Planner.
func (p *Planner) Plan(w *plan.Window) plan.Plan {
	// Whoever cuts fixed stocks wants the optimum, which is within reach.
	fixedStock := w.Final && (w.Start == 0 || len(w.Rules.Stocks) > 0)
	if fixedStock || w.Stacks != nil || !beam.Crowded(w.Rules) {
		return p.forecast.Plan(w)
	}
	return plan.Plan{Cuts: p.search.Best(w, cells, w.Rules.HasTargets()), Outcome: plan.Feasible}
}
