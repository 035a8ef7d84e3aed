package milp_test

import (
	"math"
	"slices"
	"testing"

	"coldend/engine/milp"
	"coldend/internal/cbc"
	"coldend/internal/miptest"
)

func family(name string) miptest.Family {
	all := slices.Concat(miptest.Linear, miptest.Mixed)
	return all[slices.IndexFunc(all, func(f miptest.Family) bool { return f.Name == name })]
}

// Each LP's optimum is proven by its duals, which solve checks. The count of pivots shows that none stalls.
func TestLinearFamiliesAreSolvedWithoutStalling(t *testing.T) {
	for _, f := range miptest.Linear {
		for seed := range 6 * *rounds {
			m := f.Model(1+seed%6, seed)
			got := solve(t, m, milp.Options{})
			if got.Status != milp.Optimal || got.Iterations > int64(2*(len(m.Rows)+len(m.Vars))) || f.Name == "degenerate" && math.Abs(got.Objective) > 1e-6 {
				t.Errorf("%s, of %d rows: %s at %v after %d pivots", m.Name, len(m.Rows), got.Status, got.Objective, got.Iterations)
			}
		}
	}
}

func TestMixedFamiliesAgreeWithAPlainSearchAndWithCBC(t *testing.T) {
	for _, f := range miptest.Mixed {
		for seed := range 3 * *rounds {
			m := f.Model(1+seed%2, seed)
			got, plain := solve(t, m, milp.Options{}), solve(t, m, milp.Options{Light: true})
			if got.Status != milp.Optimal || plain.Status != milp.Optimal || !near(got.Objective, plain.Objective) {
				t.Errorf("%s: %s at %v, but with a light search %s at %v", m.Name, got.Status, got.Objective, plain.Status, plain.Objective)
			}
			if seed%3 != 1 || f.Name == "big-m" || !cbc.Installed() { // CBC's tolerances let that M through
				continue
			}
			if peer, err := cbc.Solve(m, "mps", 20); err != nil || peer.Optimal && !near(got.Objective, peer.Objective) {
				t.Errorf("%s: %v, but CBC has %+v (%v)", m.Name, got.Objective, peer, err)
			}
		}
	}
}

func TestCutsCloseMostOfAFixedChargeGapAtTheRoot(t *testing.T) {
	for _, name := range []string{"fixed-charge", "lot-sizing"} {
		for seed := range 3 {
			m, trace := family(name).Model(5, seed), &milp.Trace{}
			got := solve(t, m, milp.Options{WorkLimit: 1e9, Trace: trace})
			closed := (trace.Nodes[0].Bound - trace.RelaxationObjective) / (got.Objective - trace.RelaxationObjective)
			if got.Status != milp.Optimal || closed < 0.9 {
				t.Errorf("%s: %s, with %.0f%% of the gap closed at the root", m.Name, got.Status, 100*closed)
			}
		}
	}
}

// A schedule's length is a sum of tenths. Any part of the M that a tolerance let through would show.
func TestABigMLetsNothingIntoTheObjective(t *testing.T) {
	for seed := range 20 * *rounds {
		m := family("big-m").Model(1+seed%3, seed)
		got := solve(t, m, milp.Options{})
		for i, row := range m.Rows { // an M that is only as large as it must be
			if last := &row.Terms[len(row.Terms)-1]; math.Abs(last.Coef) == 1e7 {
				last.Coef /= 5000
			}
			if row.Lower < 0 {
				m.Rows[i].Lower += 1e7 - 2000
			}
		}
		if want := solve(t, m, milp.Options{}); got.Status != milp.Optimal || math.Abs(got.Objective-want.Objective) > 1e-7 {
			t.Errorf("%s: %s at %v, want %v", m.Name, got.Status, got.Objective, want.Objective)
		}
	}
}

func TestAWidePartitioningModelSoonHasAGoodSolution(t *testing.T) {
	m := family("partitioning").Model(12, 1)
	if got := solve(t, m, milp.Options{WorkLimit: 3e8}); got.Gap() > 0.25 {
		t.Errorf("%d columns: %s at %v, with the bound %v", len(m.Vars), got.Status, got.Objective, got.Bound)
	}
}

func TestProgressBracketsTheOptimumAndChangesNothing(t *testing.T) {
	var reports []milp.Result
	got := solve(t, knapsacks(), milp.Options{Progress: func(r milp.Result) { reports = append(reports, r) }})
	if quiet := solve(t, knapsacks(), milp.Options{}); quiet.Work != got.Work || len(reports) < 2 {
		t.Fatalf("%d reports, and %d work against %d", len(reports), got.Work, quiet.Work)
	}
	for _, r := range reports {
		if r.Objective > got.Objective || r.Bound < got.Objective-1e-6 || (r.Status == milp.Feasible) != (r.Values != nil) {
			t.Errorf("%+v does not bracket %v", r, got.Objective)
		}
	}
}
