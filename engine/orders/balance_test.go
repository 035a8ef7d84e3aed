package orders_test

import (
	"math"
	"slices"
	"testing"

	"coldend/engine/glass"
	"coldend/engine/line"
	"coldend/engine/orders"
	"coldend/engine/plan"
	"coldend/internal/enginetest"
)

func TestAlphaIsPerCentOfTheOrderBook(t *testing.T) {
	l := enginetest.Must(line.New(ordered("thesis-low", 1_200_000, "cap", 300, 100, glass.NoTarget, 0, 0)))
	term := func(alpha float64, produced ...int) *plan.Balance {
		var planner spy
		(&orders.Balance{Planner: &planner, Alpha: alpha}).Plan(l.WindowFrom(9000, 18_000, produced))
		return planner.shown[0].Balance
	}
	// With 8 pieces owed and more than that in view, the denominator is the book's 400.
	got, products := term(2, 299, 93, 50, 0, 0), l.Rules().Products
	book := float64(300*products[0].Value + 100*products[1].Value)
	if want := 0.02 * book / 400; math.Abs(float64(got.Weight)-want) > 1 || !slices.Equal(got.Ideal, []int{1, 7, 0, 0, 0}) {
		t.Errorf("the term is %+v, want a weight of %.0f and an ideal of what is owed", got, want)
	}
	if ahead := term(2, 0, 40, 0, 0, 0); ahead.Ideal[0] <= 0 || ahead.Ideal[1] >= 0 {
		t.Errorf("with only P2 made, the ideal is %v", ahead.Ideal)
	}
	if term(0, 10, 10, 0, 0, 0) != nil || term(2, 300, 100, 0, 0, 0) != nil {
		t.Error("there is a term with α = 0, or with nothing owed")
	}
}

func TestAGreaterAlphaBuysBalanceWithScrap(t *testing.T) {
	targets := []int{400, 100, 100, 300, 100}
	for _, method := range []string{"plant", "ee", "ga", "dp", "mip", "exact", "forecast"} {
		measure := func(alpha float64) (imbalance float64, scrap int64) {
			setup := ordered("thesis-medium", 60_000, "balance", targets...)
			setup.Planner.Method, setup.Planner.Alpha, setup.Planner.Generations = method, &alpha, 30
			setup.Scenario.Ribbon.Lookahead = 6000
			r, made := run(setup), 0
			for _, n := range r.Produced {
				made += n
			}
			for p, n := range r.Produced {
				imbalance += math.Abs(float64(n)/float64(made) - float64(targets[p])/1000)
			}
			return imbalance, r.Tally.Scrap()
		}
		loose, less := measure(0)
		if even, more := measure(10); even > loose/2 || more <= less {
			t.Errorf("%s: Σ|f − f⁰| goes from %.2f to %.2f, and scrap from %d to %d mm²", method, loose, even, less, more)
		}
	}
}
