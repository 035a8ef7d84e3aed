package orders_test

import (
	"slices"
	"testing"

	"coldend/engine/glass"
	"coldend/engine/line"
	"coldend/engine/plan"
	"coldend/engine/plan/exact"
	"coldend/internal/enginetest"
)

var steering = []string{"balance", "adaptive", "price"}

// spy is the exact planner, and keeps the windows that it is shown.
type spy struct {
	exact.Planner
	shown []*plan.Window
}

func (s *spy) Plan(w *plan.Window) plan.Plan {
	s.shown = append(s.shown, w)
	return s.Planner.Plan(w)
}

// take returns the windows shown since it was last called.
func (s *spy) take() (shown []*plan.Window) {
	shown, s.shown = s.shown, nil
	return shown
}

// ordered returns a preset with a target for each product.
func ordered(preset string, length int, policy string, targets ...int) line.Setup {
	setup := enginetest.Preset(preset, length, "exact", policy)
	for p, target := range targets {
		setup.Scenario.Products[p].Target = nil
		if target != glass.NoTarget {
			setup.Scenario.Products[p].Target = new(target)
		}
	}
	return setup
}

func run(setup line.Setup, edits ...line.Edit) *line.Result {
	return enginetest.Must(line.Run(setup, edits, nil))
}

func filled(r *line.Result) bool {
	return !slices.ContainsFunc(r.Rules.Owed(r.Produced), func(owed int) bool { return owed > 0 })
}

func TestWithoutTargetsNoPolicyChangesACut(t *testing.T) {
	cuts := func(policy string) (cuts []glass.Cut) {
		for _, judged := range run(enginetest.Preset("thesis-medium", 150_000, "exact", policy)).Cuts {
			cuts = append(cuts, judged.Cut)
		}
		return cuts
	}
	for _, policy := range steering {
		if !slices.Equal(cuts(policy), cuts("cap")) {
			t.Errorf("%s cuts otherwise than cap", policy)
		}
	}
}

func TestAPolicyLeavesOnlyItsOwnChart(t *testing.T) {
	for _, first := range steering {
		for _, second := range steering {
			change := line.Edit{At: 10_000, Kind: line.SetPlanner}
			change.Planner.Method, change.Planner.Orders = "exact", second
			memory := run(enginetest.Preset("thesis-low-orders", 20_000, "exact", first), change).Memory
			alpha, prices := memory[plan.AlphaKey] != nil, memory[plan.PriceKey] != nil
			if alpha != (second != "price") || prices != (second == "price") {
				t.Errorf("%s and then %s leave %v", first, second, memory)
			}
		}
	}
}
