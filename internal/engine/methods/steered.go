package methods

import (
	"slices"

	"coldend/internal/engine/plan"
)

// witness is a planner that only notes the window that it is shown.
type witness struct{ shown *plan.Window }

func (p *witness) Plan(w *plan.Window) plan.Plan {
	p.shown = w
	return plan.Plan{}
}

// Steered returns a window as the choice's order policy shows it to the planner, with
// its prices or its balance term. Of a choice that New refuses, it returns w.
func (c Choice) Steered(w *plan.Window) *plan.Window {
	p := &witness{shown: w}
	if i := slices.Index(Names(Policies()), c.Resolved().Orders); i >= 0 {
		if policy, err := policies[i].Steer(p, c); err == nil {
			policy.Plan(w)
		}
	}
	return p.shown
}
