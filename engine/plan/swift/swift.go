// Package swift is the forecast planner, made quick on a long list of products.
//
// With many lengths, cuts can end almost anywhere. That makes an exact sweep slow. It also means
// that some cut will fit whatever lies beyond the scanner, so there is little to forecast. On such
// a line, swift searches the view once, and of the plans that end close together follows only the
// best. With stackers it searches as package forecast does, but draws no futures. On any other line
// it makes the cuts of package forecast.
package swift

import (
	"coldend/engine/internal/beam"
	"coldend/engine/internal/leap"
	"coldend/engine/internal/stacking"
	"coldend/engine/plan"
	"coldend/engine/plan/forecast"
)

// cells divide the shortest configuration's length. Twice as many make no less scrap.
const cells = 20

// Planner is the swift planner. Its zero value is ready.
type Planner struct {
	forecast forecast.Planner
	search   beam.Search
	survey   leap.Survey
	stacking stacking.Search
}

// Plan implements plan.Planner.
func (p *Planner) Plan(w *plan.Window) plan.Plan {
	// Whoever cuts fixed stocks wants the optimum, which is within reach.
	fixedStock := w.Final && (w.Start == 0 || len(w.Rules.Stocks) > 0)
	if fixedStock || !beam.Crowded(w.Rules) {
		return p.forecast.Plan(w)
	}
	if w.Stacks != nil {
		p.survey.Take(w)
		return plan.Plan{Cuts: p.stacking.Best(w, &p.survey, stacking.Outlook{Rate: float64(2 * w.Credit)}), Outcome: plan.Feasible}
	}
	return plan.Plan{Cuts: p.search.Best(w, cells, w.Rules.HasTargets()), Outcome: plan.Feasible}
}
