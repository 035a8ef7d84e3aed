package quota_test

import (
	"testing"

	"pgregory.net/rapid"

	"coldend/engine/line"
	"coldend/engine/plan"
	"coldend/engine/plan/dp"
	"coldend/engine/plan/exact"
	"coldend/internal/enginetest"
)

func TestOrdersAndBalanceMatchBruteForce(t *testing.T) {
	enginetest.Property(t, 800, func(t *rapid.T) {
		l := enginetest.Must(line.New(enginetest.Small{MaxLength: 16, Targets: true, Extended: true}.Draw(t)))
		for _, w := range []*plan.Window{l.Window(), l.WindowTo(l.Length())} {
			if len(w.Rules.Configs) > 8 {
				continue
			}
			if rapid.Bool().Draw(t, "balanced") {
				ideal := rapid.SliceOfN(rapid.IntRange(-2, 4), len(w.Owed), len(w.Owed)).Draw(t, "ideal")
				w.Balance = &plan.Balance{Weight: rapid.Int64Range(1, 40).Draw(t, "weight"), Ideal: ideal}
			}
			for behindFault, planner := range map[bool]plan.Planner{true: &dp.Planner{}, false: &exact.Planner{}} {
				got := planner.Plan(w)
				if err := w.Check(got.Cuts); err != nil {
					t.Fatal(err)
				}
				if score, want := w.Objective(got.Cuts), enginetest.BruteForce(w, behindFault); score != want || got.Outcome != plan.Optimal {
					t.Fatalf("%T scores %d with %+v, brute force %d", planner, score, got, want)
				}
			}
		}
	})
}

func TestALongStockComesCloseToTheKnownBound(t *testing.T) {
	c := enginetest.Cases(t, "orders.tsv")[4]
	got, least := enginetest.Must(line.Solve(c.Setup("exact", "cap"))).Tally.Scrap(), c.Area("bound_scrap_m2")
	if got < least || float64(got) > 1.02*float64(least) {
		t.Errorf("%s: %d mm² of scrap, against a bound of %d", c.Name, got, least)
	}
}
