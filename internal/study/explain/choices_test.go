package explain

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"coldend/engine/glass"
	"coldend/engine/line"
	"coldend/engine/plan"
	"coldend/engine/planners"
	"coldend/engine/scenario"
	"coldend/internal/enginetest"
)

// smallWindow returns the first window of a random line, with plant practice's plan for it.
func smallWindow(t *rapid.T, targets bool) (*plan.Window, []glass.Cut) {
	setup := enginetest.Small{MaxLength: 12, Targets: targets, Extended: true}.Draw(t)
	setup.Planner = planners.Enumeration
	l, err := line.New(setup)
	if err != nil {
		t.Fatal(err)
	}
	return l.Window(), l.Decide(l.Window()).Cuts
}

// presetWindows returns a preset's first windows, some cuts apart.
func presetWindows(tb testing.TB, name string, n int) (windows []*plan.Window) {
	tb.Helper()
	s, err := scenario.Preset(name)
	if err != nil {
		tb.Fatal(err)
	}
	l, err := line.New(line.Setup{Scenario: s, Planner: planners.Choice{Method: "exact", Orders: "cap"}})
	for i := 0; err == nil && len(windows) < n; i++ {
		if i%7 == 0 {
			windows = append(windows, l.Window())
		}
		_, err = l.Step()
	}
	if err != nil {
		tb.Fatal(err)
	}
	return windows
}

func TestEveryLossIsWhatBruteForceFinds(t *testing.T) {
	checked := 0
	enginetest.Property(t, 400, func(t *rapid.T) {
		w, cuts := smallWindow(t, rapid.Bool().Draw(t, "targets"))
		choices := Weigh(w, cuts[0])
		best := enginetest.BruteForce(w, false)
		for _, choice := range append(choices.Rivals, choices.Chosen) {
			if err := w.Check(choice.Cuts); err != nil {
				t.Fatal(err)
			}
			if !choices.Complete {
				continue
			}
			checked++
			first, rest := choice.Cuts[0], w.After(choice.Cuts[0])
			worth := w.Objective([]glass.Cut{first}) - w.Leftover(first.End()) + enginetest.BruteForce(rest, false)
			if choice.Worth != worth || choice.Loss != best-worth {
				t.Fatalf("%+v: want a worth of %d and a loss of %d", choice, worth, best-worth)
			}
		}
		if slices.ContainsFunc(choices.Rivals, func(c Choice) bool { return c.Cuts[0] == cuts[0] }) {
			t.Fatal("the chosen cut is its own rival")
		}
	})
	if checked < 800 {
		t.Errorf("only %d choices were checked", checked)
	}
}

func TestTheExactPlannerLosesNothingAndPlantPracticeDoes(t *testing.T) {
	var lost int64
	for _, w := range presetWindows(t, "thesis-medium", 20) {
		if loss := Weigh(w, SweepAlong(w).Plan.Cuts[0]).Chosen.Loss; loss != 0 {
			t.Errorf("at %d mm the exact planner's cut loses %d", w.Start, loss)
		}
		lost += Weigh(w, Enumerate(w).Plan.Cuts[0]).Chosen.Loss
	}
	if lost <= 0 {
		t.Error("plant practice never lost anything")
	}
}
