package mip_test

import (
	"encoding/json"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"coldend/engine/glass"
	"coldend/engine/line"
	"coldend/engine/plan"
	"coldend/engine/plan/exact"
	"coldend/engine/plan/mip"
	"coldend/engine/scenario"
	"coldend/internal/enginetest"
	"coldend/internal/problem"
)

var formulations = []string{mip.Tight, mip.Thesis, mip.Bare}

func planner(options mip.Options) *mip.Planner { return enginetest.Must(mip.New(options)) }

type failer interface {
	Helper()
	Fatalf(string, ...any)
}

// optimum is the objective of a plan that must be legal, whole and proven.
func optimum(t failer, p plan.Planner, w *plan.Window) int64 {
	t.Helper()
	got, end := p.Plan(w), w.Start
	if len(got.Cuts) > 0 {
		end = got.Cuts[len(got.Cuts)-1].End()
	}
	if err := w.Check(got.Cuts); err != nil || got.Outcome != plan.Optimal || end < w.Horizon() || w.Final && end != w.End {
		t.Fatalf("window [%d, %d): %+v, %v", w.Start, w.End, got, err)
	}
	return w.Objective(got.Cuts)
}

// windows visits the windows that a run of the exact planner meets.
func windows(preset string, length, lookahead int, visit func(*plan.Window)) {
	setup := enginetest.Preset(preset, length, "exact", "cap")
	setup.Scenario.Ribbon.Lookahead = lookahead
	for l := enginetest.Must(line.New(setup)); !l.Done(); enginetest.Must(l.Step()) {
		visit(l.Window())
	}
}

func drawBalance(t *rapid.T, w *plan.Window) {
	if rapid.Bool().Draw(t, "balanced") {
		n := len(w.Values)
		w.Balance = &plan.Balance{Weight: rapid.Int64Range(0, 40).Draw(t, "weight"), Ideal: rapid.SliceOfN(rapid.IntRange(-1, 4), n, n).Draw(t, "ideal")}
	}
}

func TestAllFormulationsMatchBruteForceWithTargetsAndBalance(t *testing.T) {
	enginetest.Property(t, 600, func(t *rapid.T) {
		l := enginetest.Must(line.New(enginetest.Small{MaxLength: 13, Targets: true}.Draw(t)))
		for _, w := range []*plan.Window{l.Window(), l.WindowTo(l.Length())} {
			if len(w.Rules.Configs) > 6 {
				continue
			}
			drawBalance(t, w)
			want := enginetest.BruteForce(w, false)
			for _, formulation := range formulations {
				if got := optimum(t, planner(mip.Options{Formulation: formulation}), w); got != want {
					t.Fatalf("%s scores %d, brute force %d", formulation, got, want)
				}
			}
		}
	})
}

func TestTightMatchesExactOnRandomLines(t *testing.T) {
	p := planner(mip.Options{})
	enginetest.Property(t, 4000, func(t *rapid.T) {
		l := enginetest.Must(line.New(enginetest.Small{MaxLength: 90}.Draw(t)))
		for _, w := range []*plan.Window{l.Window(), l.WindowTo(l.Length() - 1), l.WindowTo(l.Length())} {
			if got, want := optimum(t, p, w), w.Objective(new(exact.Planner).Plan(w).Cuts); got != want {
				t.Fatalf("mip scores %d, exact %d", got, want)
			}
		}
	})
}

func TestTheThesissModelMatchesExactOnRandomLines(t *testing.T) {
	p := planner(mip.Options{Formulation: mip.Thesis})
	enginetest.Property(t, 600, func(t *rapid.T) {
		l := enginetest.Must(line.New(enginetest.Small{MaxLength: 26}.Draw(t)))
		for _, w := range []*plan.Window{l.WindowTo(l.Length() - 1), l.WindowTo(l.Length())} {
			if got, want := optimum(t, p, w), w.Objective(new(exact.Planner).Plan(w).Cuts); got != want {
				t.Fatalf("mip scores %d, exact %d", got, want)
			}
		}
	})
}

func TestAllFormulationsMatchExactAtRealSize(t *testing.T) {
	for _, c := range []struct {
		formulation       string
		length, lookahead int
	}{{mip.Tight, 400_000, 9000}, {mip.Tight, 40_000, 20_000}, {mip.Thesis, 13_000, 9000}, {mip.Bare, 7000, 3600}} {
		p := planner(mip.Options{Formulation: c.formulation})
		for _, preset := range []string{"thesis-low", "thesis-medium", "thesis-high"} {
			windows(preset, c.length, c.lookahead, func(w *plan.Window) {
				if got, want := optimum(t, p, w), w.Objective(new(exact.Planner).Plan(w).Cuts); got != want {
					t.Fatalf("%+v, %s at %d: mip scores %d, exact %d", c, preset, w.Start, got, want)
				}
			})
		}
	}
}

// withOrders makes a window's targets and ideal counts bind.
func withOrders(w *plan.Window) *plan.Window {
	w.Balance = &plan.Balance{Weight: 400_000}
	for p := range w.Owed {
		w.Owed[p], w.Balance.Ideal = (w.Start+2*p)%6, append(w.Balance.Ideal, (w.Start/7+p)%3)
	}
	return w
}

func TestTheFormulationsAgreeOnOrdersAndUnderACopyLimit(t *testing.T) {
	for _, limit := range []int{0, 1, 12} {
		tight, thesis := planner(mip.Options{CopyLimit: limit}), planner(mip.Options{Formulation: mip.Thesis, CopyLimit: limit})
		lost := 0
		windows("thesis-medium-orders", 12_000, 3300, func(w *plan.Window) {
			a, b := enginetest.Must(tight.Trace(withOrders(w))), enginetest.Must(thesis.Trace(w))
			if a.Plan.Outcome != plan.Optimal || b.Plan.Outcome != plan.Optimal || math.Abs(*a.Bound-*b.Bound) > 0.5 {
				t.Fatalf("limit %d at %d: tight %s at %v, thesis %s at %v", limit, w.Start, a.Plan.Outcome, *a.Bound, b.Plan.Outcome, *b.Bound)
			}
			if *a.Bound < float64(optimum(t, planner(mip.Options{}), w))-0.5 {
				lost++
			}
		})
		if (lost > 0) != (limit > 0) {
			t.Errorf("a limit of %d copies lowered %d optima", limit, lost)
		}
	}
}

func TestHardTargetsCutNoSurplusAndCostValue(t *testing.T) {
	lost := 0
	windows("thesis-medium-orders", 12_000, 3300, func(w *plan.Window) {
		for p := range w.Owed {
			w.Owed[p] = (w.Start + p) % 3
		}
		var scores []int64
		for _, formulation := range formulations {
			hard := planner(mip.Options{Formulation: formulation, HardTargets: true})
			scores = append(scores, optimum(t, hard, w))
			unlimited := *w
			unlimited.Owed = slices.Repeat([]int{glass.NoTarget}, len(w.Owed))
			if cuts := hard.Plan(w).Cuts; unlimited.Objective(cuts) != w.Objective(cuts) {
				t.Errorf("%s at %d cuts surplus: %+v", formulation, w.Start, cuts)
			}
		}
		soft := optimum(t, planner(mip.Options{}), w)
		if slices.Min(scores) != slices.Max(scores) || scores[0] > soft {
			t.Errorf("at %d the formulations score %v, and soft targets %d", w.Start, scores, soft)
		}
		if scores[0] < soft {
			lost++
		}
	})
	if lost == 0 {
		t.Error("hard targets lowered no optimum")
	}
}

func TestSolveGivesTheKnownFreeOptima(t *testing.T) {
	for _, c := range enginetest.Cases(t, "windows.tsv") {
		for _, formulation := range []string{mip.Tight, mip.Thesis} {
			setup := c.Setup("mip", "cap")
			setup.Planner.Formulation = formulation
			run := enginetest.Must(line.Solve(setup))
			if got, want := run.Tally.Scrap(), c.Area("free_scrap_m2"); got != want || run.Outcomes.Optimal != 1 {
				t.Errorf("%s, %s: scrap %d with %+v, want %d proven", c.Name, formulation, got, run.Outcomes, want)
			}
		}
	}
}

func TestALongStockIsPlannedInPartsAndNotCalledOptimal(t *testing.T) {
	c := enginetest.Cases(t, "ribbons.tsv")[0]
	for _, copyLimit := range []int{0, 150} {
		setup := c.Setup("mip", "cap")
		setup.Planner.CopyLimit = copyLimit
		run := enginetest.Must(line.Solve(setup))
		if err := enginetest.Audit(setup.Scenario, setup.Map.Between(nil, 0, run.Length), run); err != nil {
			t.Fatal(err)
		}
		if excess := float64(run.Tally.Scrap()) / float64(c.Area("hindsight_scrap_m2")); excess < 1 || excess > 1.1 || run.Outcomes.Feasible != 1 {
			t.Errorf("limit %d: %.4f times the least scrap, with %+v", copyLimit, excess, run.Outcomes)
		}
	}
}

func TestALongStockKeepsCountOfItsOrders(t *testing.T) {
	setup := enginetest.Preset("thesis-high-orders", 150_000, "mip", "cap")
	for p := range setup.Scenario.Products {
		setup.Scenario.Products[p].Target = new(20)
	}
	run := enginetest.Must(line.Solve(setup))
	if run.Outcomes.Feasible != 1 || slices.Min(run.Produced) != 20 || run.Tally.Surplus > run.Tally.Good/20 {
		t.Errorf("made %v with %+v and %+v", run.Produced, run.Outcomes, run.Tally)
	}
}

func TestAStoppedSearchGivesItsBestOrLeavesItToTheFallBack(t *testing.T) {
	w := enginetest.Must(line.New(enginetest.Preset("thesis-high", 50_000, "mip", "cap"))).Window()
	if got := planner(mip.Options{Formulation: mip.Bare, WorkLimit: 1}).Plan(w); len(got.Cuts) > 0 || got.TimedOut {
		t.Errorf("with no work allowed: %+v", got)
	}
	got := planner(mip.Options{Formulation: mip.Bare, WorkLimit: 6e8}).Plan(w)
	if got.Outcome != plan.Feasible || len(got.Cuts) == 0 || w.Check(got.Cuts) != nil {
		t.Errorf("with a little work allowed: %+v", got)
	}
	w.Expired = func() bool { return true }
	if got := planner(mip.Options{Formulation: mip.Bare}).Plan(w); len(got.Cuts) > 0 || !got.TimedOut {
		t.Errorf("out of time: %+v", got)
	}
}

func TestATimeLimitTakesThePlaceOfTheDefaultWorkLimit(t *testing.T) {
	// The solver looks at the clock once in 100,000 units of work, or less often.
	const pastTheDefault = mip.DefaultWork/100_000 + 1
	w := enginetest.Must(line.New(enginetest.Preset("thesis-low", 50_000, "mip", "cap"))).Window()
	looks := 0
	w.Expired = func() bool { looks++; return looks > pastTheDefault }
	if got := planner(mip.Options{Formulation: mip.Bare, WorkLimit: 1e6}).Plan(w); got.TimedOut {
		t.Errorf("with a work limit of its own: %+v", got)
	}
	if got := planner(mip.Options{Formulation: mip.Bare}).Plan(w); !got.TimedOut || len(got.Cuts) == 0 {
		t.Errorf("after %d looks at the clock: %+v", looks, got)
	}
}

func TestATraceShowsTheSearchAndChangesNothing(t *testing.T) {
	for _, formulation := range formulations {
		p, fractional, branched := planner(mip.Options{Formulation: formulation}), false, false
		windows("thesis-medium-orders", 12_000, 3600, func(w *plan.Window) {
			trace := enginetest.Must(p.Trace(withOrders(w)))
			if diff := cmp.Diff(p.Plan(w), trace.Plan); diff != "" {
				t.Fatalf("%s: tracing changed the plan:\n%s", formulation, diff)
			}
			best := w.Objective(trace.Plan.Cuts)
			last := trace.Incumbents[len(trace.Incumbents)-1]
			if last.Objective != best || trace.Relaxed < float64(best)-0.5 || math.Abs(*trace.Bound-float64(best)) > 0.5 {
				t.Fatalf("%s: optimum %d, last incumbent %d, relaxation %v, bound %v", formulation, best, last.Objective, trace.Relaxed, *trace.Bound)
			}
			for _, placed := range trace.Relaxation {
				fractional = fractional || placed.Share < 0.99
				if placed.X < w.Start || placed.End() > w.End || placed.Config == glass.Strip {
					t.Fatalf("%s: %+v is no configuration in the window", formulation, placed)
				}
			}
			for _, node := range trace.Nodes[1:] {
				branched = true
				if node.Branch.Kind == "" || node.Branch.Variable == "" {
					t.Fatalf("%s: the branch %+v has no meaning", formulation, node.Branch)
				}
			}
			enginetest.Must(json.Marshal(trace))
		})
		if !fractional || !branched {
			t.Errorf("%s: fractional %v, branched %v", formulation, fractional, branched)
		}
	}
}

func TestBadOptionsAndHugeWindowsAreExplained(t *testing.T) {
	_, formulation := mip.New(mip.Options{Formulation: "theses"})
	_, limit := mip.New(mip.Options{CopyLimit: -1})
	l := enginetest.Must(line.New(enginetest.Preset(scenario.DefaultPreset, 1_200_000, "mip", "cap")))
	_, huge := planner(mip.Options{}).Trace(l.WindowTo(l.Length()))
	format := planner(mip.Options{}).Write(&strings.Builder{}, l.Window(), "xls")
	for want, err := range map[string]error{`Did you mean "thesis"`: formulation, "out of range": limit, "too large": huge, "no model format": format} {
		if !problem.Is(err) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want bad input with %q", err, want)
		}
	}
}
