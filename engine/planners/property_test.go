package planners_test

import (
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"coldend/engine/defects"
	"coldend/engine/glass"
	"coldend/engine/line"
	"coldend/engine/plan"
	"coldend/engine/planners"
	"coldend/internal/enginetest"
)

func TestDPAndExactMatchBruteForce(t *testing.T) {
	enginetest.Property(t, 1500, func(t *rapid.T) {
		l := enginetest.Must(line.New(enginetest.Small{MaxLength: 18, Extended: true, Limits: true}.Draw(t)))
		for _, w := range []*plan.Window{l.Window(), l.WindowTo(l.Length())} {
			if len(w.Rules.Configs) > 8 {
				continue
			}
			for method, behindFault := range map[string]bool{"dp": true, "exact": false} {
				got := enginetest.Must(planners.New(planners.Choice{Method: method, Orders: "cap"})).Plan(w)
				if err := w.Check(got.Cuts); err != nil {
					t.Fatalf("%s: %v", method, err)
				}
				if score, want := w.Objective(got.Cuts), enginetest.BruteForce(w, behindFault); score != want {
					t.Fatalf("%s scores %d with %v, brute force %d", method, score, got.Cuts, want)
				}
			}
		}
	})
}

func TestExactMatchesTheMillimetreGridAtRealSize(t *testing.T) {
	var plain grid
	for _, preset := range []string{"thesis-low", "thesis-high"} {
		l := enginetest.Must(line.New(enginetest.Preset(preset, 400_000, "exact", "cap")))
		for !l.Done() {
			w := l.Window()
			want := w.Objective(plain.Plan(w).Cuts)
			if got := w.Objective(enginetest.Must(l.Step()).Cuts); got != want {
				t.Fatalf("%s at %d: exact scores %d, the grid %d", preset, w.Start, got, want)
			}
		}
	}
}

// everyPlanner checks a property of each method, under each policy and with targets.
func everyPlanner(t *testing.T, property func(*rapid.T, line.Setup)) {
	for _, method := range planners.Names(planners.Methods()) {
		t.Run(method, func(t *testing.T) {
			enginetest.Property(t, 160, func(t *rapid.T) {
				small := enginetest.Small{MaxLength: 50, Extended: true, Limits: true, Targets: rapid.Bool().Draw(t, "targets")}
				small.Stackers = rapid.IntRange(0, 2).Draw(t, "stackers") == 2
				setup := small.Draw(t)
				orders := rapid.SampledFrom(planners.Names(planners.Policies())).Draw(t, "orders")
				setup.Planner = planners.Choice{Method: method, Orders: orders, Generations: 10, Cycle: 2}
				property(t, setup)
			})
		})
	}
}

func TestEveryPlannerCutsLegallyAndAreasAddUp(t *testing.T) {
	everyPlanner(t, func(t *rapid.T, setup line.Setup) {
		all := setup.Map.Between(nil, 0, setup.Scenario.Ribbon.Length)
		for _, run := range []*line.Result{enginetest.Must(line.Run(setup, nil, nil)), enginetest.Must(line.Solve(setup))} {
			if err := enginetest.Audit(setup.Scenario, all, run); err != nil {
				t.Fatal(err)
			}
		}
	})
}

func TestNoPlannerSeesPastTheScanner(t *testing.T) {
	everyPlanner(t, func(t *rapid.T, setup line.Setup) {
		ribbon := setup.Scenario.Ribbon
		split := rapid.IntRange(1, ribbon.Length).Draw(t, "split")
		// The twin's glass is the same before the split, and ruined after it.
		ruined := []glass.Defect{{X: split, Length: ribbon.Length, Width: ribbon.Width, Grade: 1}}
		for _, d := range setup.Map.Between(nil, 0, split) {
			if d.End() >= split {
				d.Length += 3
			}
			ruined = append(ruined, d)
		}
		twin := setup
		twin.Map = defects.NewMap(ruined)
		a, b := enginetest.Must(line.New(setup)), enginetest.Must(line.New(twin))
		for !a.Done() && a.State().X+ribbon.Lookahead <= split {
			if planA, planB := enginetest.Must(a.Step()), enginetest.Must(b.Step()); !reflect.DeepEqual(planA, planB) {
				t.Fatalf("glass past %d changed a decision: %+v, then %+v", split, planA, planB)
			}
		}
	})
}

func TestEveryPlannerResumesFromASavedState(t *testing.T) {
	everyPlanner(t, func(t *rapid.T, setup line.Setup) {
		steady := enginetest.Must(line.New(setup))
		for !steady.Done() {
			fresh := enginetest.Must(line.New(setup))
			if err := fresh.Restore(steady.State(), nil); err != nil {
				t.Fatal(err)
			}
			// A plan that is only shown, on however short a view, must leave no trace.
			shown := steady.WindowTo(steady.State().X + rapid.IntRange(0, setup.Scenario.Ribbon.Lookahead).Draw(t, "view"))
			if err := shown.Check(steady.Decide(shown).Cuts); err != nil {
				t.Fatal(err)
			}
			if want, got := enginetest.Must(steady.Step()), enginetest.Must(fresh.Step()); !reflect.DeepEqual(got, want) {
				t.Fatalf("resumed: %+v, steady: %+v", got, want)
			}
		}
	})
}

func TestClassicPlannersCutOnlyBehindAFault(t *testing.T) {
	enginetest.Property(t, 400, func(t *rapid.T) {
		setup := enginetest.Small{MaxLength: 50}.Draw(t)
		setup.Planner = planners.Choice{Method: rapid.SampledFrom([]string{"plant", "ee", "ga", "dp"}).Draw(t, "method"), Orders: "cap", Generations: 10}
		for l := enginetest.Must(line.New(setup)); !l.Done(); {
			w := l.Window()
			d := enginetest.Must(l.Step())
			wrong := slices.IndexFunc(d.Cuts, func(cut glass.Cut) bool {
				want := min(w.End, max(cut.X+w.Rules.MinCut, enginetest.PastNextFault(w.Defects, cut.X, w.End)))
				return cut.Config == glass.Strip && cut.End() != want
			})
			if wrong >= 0 && d.Outcome != plan.Fallback {
				t.Fatalf("strip %+v does not end behind a fault of %v", d.Cuts[wrong], w.Defects)
			}
		}
	})
}
