package search

import (
	"math"

	"coldend/engine/internal/lp/problem"
	"coldend/engine/internal/lp/simplex"
	"coldend/engine/milp/internal/presolve"
)

// solveLinear solves a problem with no integers. An answer that does not stand
// in the problem's own terms is sought again with more care, and then without presolve.
func (r *run) solveLinear() {
	reduced := presolve.Run(r.original, r.meter, r.Light)
	status := simplex.Infeasible
	if reduced != nil {
		status = r.solveReduced(reduced, false)
	}
	if status != simplex.Optimal && status != simplex.Stopped {
		// Presolve's rounding must not be all that a verdict of no optimum rests on.
		if second := r.solveReduced(presolve.Identity(r.original), true); second != simplex.Failed {
			status = second
		}
	}
	r.Nodes, r.ray = 1, status == simplex.Unbounded
	r.Complete = status == simplex.Optimal || status == simplex.Infeasible && r.X == nil
	if r.Complete {
		r.Bound = r.Objective
	}
	if r.Observer == nil {
		return
	}
	root := Visit{Parent: -1, Col: -1, Bound: r.Bound, Fate: Open}
	if status == simplex.Optimal {
		root.Fate = Integral
		r.Observer.Relaxation(r.X, r.Objective)
		r.Observer.Incumbent(0, r.X, r.Objective)
	} else if r.Complete {
		root.Fate = Empty
	}
	r.Observer.Node(root)
}

// solveReduced returns Optimal only with a point and duals that prove each other. In the last
// attempt, duals that meet the simplex's own tolerance are enough once it can be no stricter.
func (r *run) solveReduced(reduced *presolve.Reduced, last bool) simplex.Status {
	p, lp := r.original, simplex.New(reduced.Problem, r.meter)
	lp.Crash()
	var duals []float64
	for first := true; first || lp.Sharpen(); first = false {
		status := lp.Solve(problem.Inf)
		if status != simplex.Optimal && (first || status == simplex.Stopped) {
			return status
		} else if status != simplex.Optimal {
			break
		}
		lp.Refine()
		x := make([]float64, reduced.Cols())
		lp.Values(x)
		x = reduced.Expand(x)
		p.Snap(x)
		r.meter.Add(8 * p.Nonzeros())
		if !p.Feasible(x, problem.Loose) {
			continue
		}
		r.X, r.Objective, duals = x, p.Objective(x), reduced.Duals(lp.Dual, lp.ReducedCost)
		r.Duals, r.ReducedCosts = duals, make([]float64, len(x))
		if proves(p, x, duals, r.ReducedCosts) {
			return simplex.Optimal
		}
	}
	if last && duals != nil {
		return simplex.Optimal
	}
	return simplex.Failed
}

// proves fills in the reduced costs of the duals y, and reports whether the bound that they give meets the value of x.
func proves(p *problem.Problem, x, y, reduced []float64) bool {
	copy(reduced, p.Cost)
	sizes, gap, size, unit, sound := make([]float64, len(x)), 0.0, 0.0, costUnit(p), true
	// weigh adds what a price could gain by moving its value to the bound that it points to.
	weigh := func(price, value, lo, hi, noise float64) {
		if price < 0 {
			lo = hi
		}
		if problem.Finite(lo) {
			gap += math.Abs(float64(price * (value - lo)))
		} else {
			sound = sound && math.Abs(price) <= noise
		}
		size += math.Abs(float64(price * value))
	}
	for i := range p.Rows {
		row := &p.Rows[i]
		if y[i] == 0 {
			continue
		}
		weigh(y[i], row.Activity(x), row.Lo, row.Hi, 1e-7*unit)
		for _, t := range row.Terms {
			reduced[t.Col] -= float64(y[i] * t.Val)
			sizes[t.Col] += math.Abs(float64(y[i] * t.Val))
		}
	}
	for j := range reduced {
		if math.Abs(reduced[j]) <= 1e-12*sizes[j] {
			reduced[j] = 0
		}
		weigh(reduced[j], x[j], p.Lo[j], p.Hi[j], float64(1e-7*unit)+float64(1e-9*sizes[j]))
	}
	return sound && gap <= float64(1e-7*(unit+math.Abs(p.Objective(x)-p.Offset)))+float64(1e-12*size)
}

// costUnit is the largest cost, if that is below 1. Objectives are compared in it.
func costUnit(p *problem.Problem) (unit float64) {
	for _, cost := range p.Cost {
		unit = max(unit, min(math.Abs(cost), 1))
	}
	if unit == 0 {
		return 1
	}
	return unit
}

// polish is the best point that has the integers of x, or nil. It also reports whether there is proven to be none.
func (r *run) polish(x []float64) (best []float64, refuted bool) {
	p := r.original.WithBounds(r.original.Lo, r.original.Hi)
	for j, integer := range p.Integer {
		if integer {
			p.Lo[j], p.Hi[j] = x[j], x[j]
		}
	}
	p.Integer = make([]bool, len(x))
	rest := newRun(p, r.meter, Options{})
	rest.solveLinear()
	return rest.X, rest.Complete && rest.X == nil
}
