package dp_test

import (
	"reflect"
	"testing"

	"coldend/engine/line"
	"coldend/engine/plan"
	"coldend/engine/plan/dp"
	"coldend/engine/plan/ga"
	"coldend/engine/planners"
	"coldend/internal/enginetest"
	"coldend/internal/problem"
)

func windows(visit func(*plan.Window)) {
	for l := enginetest.Must(line.New(enginetest.Preset("thesis-medium", 40_000, "dp", "cap"))); !l.Done(); enginetest.Must(l.Step()) {
		visit(l.Window())
	}
}

func TestTheBackUpCutsJustWhereTheRecursionPassesItsLimit(t *testing.T) {
	const limit = 150
	backed := enginetest.Must(planners.New(planners.Choice{Method: "dp", Orders: "cap", States: limit, Backup: true, Generations: 5}))
	seen := map[bool]bool{}
	windows(func(w *plan.Window) {
		states, _ := dp.Trace(w)
		late, want := len(states) > limit, new(dp.Planner).Plan(w)
		seen[late] = true
		if late {
			want = (&ga.Planner{Generations: 5}).Plan(w)
		}
		if got := backed.Plan(w); !reflect.DeepEqual(got, want) {
			t.Errorf("with %d states at %d: got %+v, want %+v", len(states), w.Start, got, want)
		}
		if alone := (&dp.Planner{MostStates: limit}).Plan(w); (len(alone.Cuts) == 0) != late {
			t.Errorf("with %d states and no back-up: %+v", len(states), alone)
		}
	})
	if len(seen) != 2 {
		t.Errorf("the windows were late only as %v", seen)
	}
	for _, bad := range []planners.Choice{{Method: "dp", Backup: true}, {Method: "dp", States: -1}} {
		if _, err := planners.New(bad); !problem.Is(err) {
			t.Errorf("%+v: got %v, want bad input", bad, err)
		}
	}
}

func TestWithTheLeftoverAsScrapOnlyThePiecesCount(t *testing.T) {
	gained := 0
	windows(func(w *plan.Window) {
		printed, usual := (&dp.Planner{ScrapLeftover: true}).Plan(w).Cuts, new(dp.Planner).Plan(w).Cuts
		w.Credit = 0
		if w.Objective(printed) < w.Objective(usual) {
			t.Errorf("at %d its pieces are worth %d, and the usual plan's %d", w.Start, w.Objective(printed), w.Objective(usual))
		}
		if w.Objective(printed) > w.Objective(usual) {
			gained++
		}
	})
	if gained == 0 {
		t.Error("it never cut more")
	}
}
