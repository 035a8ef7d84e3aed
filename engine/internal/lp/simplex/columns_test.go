package simplex_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"coldend/engine/internal/lp/problem"
	"coldend/engine/internal/lp/simplex"
)

// checkMaster solves a covering LP and holds its point and duals to each other, which proves both optimal.
func checkMaster(t *testing.T, lp *simplex.LP, columns []simplex.Column, demand []float64) {
	t.Helper()
	if status := lp.Solve(problem.Inf); status != simplex.Optimal {
		t.Fatalf("status %v", status)
	}
	x, made := make([]float64, lp.Cols()), make([]float64, len(demand))
	lp.Values(x)
	primal, dual := 0.0, 0.0
	for j, c := range columns {
		reduced := c.Cost
		for _, e := range c.Entries {
			made[e.Col] += e.Val * x[j]
			reduced -= e.Val * lp.Dual(e.Col)
		}
		if x[j] < -1e-6 || x[j] > c.Hi+1e-6 || c.Hi > 0 && reduced < -1e-6 || math.Abs(reduced-lp.ReducedCost(j)) > 1e-6 {
			t.Fatalf("column %d is %v at the reduced cost %v, reported as %v", j, x[j], reduced, lp.ReducedCost(j))
		}
		primal += c.Cost * x[j]
	}
	for i, d := range demand {
		if made[i] < d-1e-6 || lp.Dual(i) < -1e-6 {
			t.Fatalf("row %d has %v of %v at the price %v", i, made[i], d, lp.Dual(i))
		}
		dual += d * lp.Dual(i)
	}
	if math.Abs(primal-dual) > 1e-5 || math.Abs(primal-lp.Objective()) > 1e-5 {
		t.Fatalf("primal %v, dual %v, reported %v", primal, dual, lp.Objective())
	}
}

func TestAMasterStaysOptimalAsColumnsAndSidesChange(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	for _, m := range []int{5, 30, 150} {
		p, demand := &problem.Problem{}, make([]float64, m)
		var columns []simplex.Column
		for i := range m {
			demand[i] = float64(1 + r.IntN(2))
			p.Rows = append(p.Rows, problem.Row{Lo: demand[i], Hi: problem.Inf})
			columns = append(columns, simplex.Column{Cost: 1, Hi: problem.Inf, Entries: []problem.Term{{Col: i, Val: 1}}})
		}
		lp := simplex.New(p, &problem.Meter{})
		lp.AddColumns(columns...)
		for round := range 40 {
			checkMaster(t, lp, columns, demand)
			switch round % 8 {
			case 3:
				i := r.IntN(m)
				demand[i] = float64(r.IntN(4))
				lp.SetRowBounds(i, demand[i], problem.Inf)
			case 5:
				j := m + r.IntN(len(columns)-m)
				columns[j].Hi = 0
				lp.SetBounds(j, 0, 0)
			case 7:
				kept := lp.DropColumns(func(j int) bool { return j >= m && j%3 == 0 })
				for k, j := range kept {
					columns[k] = columns[j]
				}
				columns = columns[:len(kept)]
			default:
				for range m {
					c := simplex.Column{Cost: 1, Hi: problem.Inf}
					for _, i := range r.Perm(m)[:3] {
						c.Entries = append(c.Entries, problem.Term{Col: i, Val: float64(1 + r.IntN(5)/4*3)})
					}
					columns = append(columns, c)
				}
				lp.AddColumns(columns[lp.Cols():]...)
			}
		}
	}
}
