package simplex

import (
	"math"

	"coldend/engine/internal/lp/problem"
)

// factor factorises the basis, mending it if it is singular.
func (lp *LP) factor() {
	for _, j := range lp.head {
		lp.state[j] = AtLower
	}
	replaced := lp.factors.Factor(&lp.cols, lp.n, lp.head)
	for _, j := range lp.head {
		lp.state[j] = Basic
	}
	if replaced > 0 {
		for j := range lp.state {
			lp.weight[j] = 1
			lp.settle(j)
		}
	}
	lp.factored = true
}

// refresh recomputes everything from new factors, ready for the dual method.
func (lp *LP) refresh() {
	lp.factor()
	lp.computeDuals()
	lp.makeDualFeasible()
	lp.computePrimals()
}

func (lp *LP) restoreCosts() {
	if lp.shifted {
		copy(lp.cost, lp.trueCost)
		lp.shifted = false
	}
}

// shift changes the cost of a nonbasic variable so that its reduced cost becomes d.
func (lp *LP) shift(j int, d float64) {
	change := d - lp.d[j]
	lp.cost[j] += change
	lp.objective += float64(change * lp.x[j])
	lp.d[j], lp.shifted = d, true
}

// settle puts a nonbasic variable on a bound that exists.
func (lp *LP) settle(j int) {
	switch state := lp.state[j]; {
	case state == Basic:
	case problem.Finite(lp.hi[j]) && (state == AtUpper || !problem.Finite(lp.lo[j])):
		lp.state[j], lp.x[j] = AtUpper, lp.hi[j]
	case problem.Finite(lp.lo[j]):
		lp.state[j], lp.x[j] = AtLower, lp.lo[j]
	default:
		lp.state[j], lp.x[j] = AtZero, 0
	}
}

// makeDualFeasible moves each nonbasic variable to the bound that its reduced
// cost asks for, and shifts its cost where that bound does not exist.
func (lp *LP) makeDualFeasible() {
	for j, state := range lp.state {
		if state == Basic {
			continue
		}
		switch d := lp.d[j]; {
		case d > dualTol && problem.Finite(lp.lo[j]):
			lp.state[j], lp.x[j] = AtLower, lp.lo[j]
		case d < -dualTol && problem.Finite(lp.hi[j]):
			lp.state[j], lp.x[j] = AtUpper, lp.hi[j]
		default:
			lp.settle(j)
			if math.Abs(d) > dualTol {
				lp.shift(j, lp.margin(j))
			}
		}
	}
	lp.meter.Add(2 * len(lp.state))
}

// margin is a small random reduced cost of the sign that suits j's state.
// Costs that differ by such margins do not tie, so the dual method cannot cycle.
func (lp *LP) margin(j int) float64 {
	lp.random = lp.random*6364136223846793005 + 1442695040888963407
	size := float64(float64(1<<20+lp.random>>44) * (2e-7 / (1 << 20)) * (1 + math.Abs(lp.trueCost[j])))
	switch lp.state[j] {
	case AtLower:
		return size
	case AtUpper:
		return -size
	default:
		return 0
	}
}

func (lp *LP) computePrimals() {
	v := lp.spare
	clear(v)
	objective := 0.0
	for j, x := range lp.x {
		if x != 0 && lp.state[j] != Basic {
			lp.addColumn(v, j, -x)
			objective += float64(lp.cost[j] * x)
		}
	}
	lp.factors.Solve(v)
	for i, j := range lp.head {
		lp.x[j] = v[i]
		objective += float64(lp.cost[j] * v[i])
	}
	lp.objective = objective
	lp.meter.Add(lp.n + 2*lp.m)
}

func (lp *LP) computeDuals() {
	lp.reducedCosts(lp.cost, lp.d)
	for _, j := range lp.head {
		lp.d[j] = 0
	}
}

func (lp *LP) reducedCosts(cost, d []float64) {
	y := lp.spare
	for i, j := range lp.head {
		y[i] = cost[j]
	}
	lp.factors.SolveTransposed(y)
	copy(d, cost)
	work := lp.n + 2*lp.m
	for i, price := range y {
		if price == 0 {
			continue
		}
		d[lp.n+i] -= price
		work += lp.rows.Subtract(d, i, price)
	}
	lp.meter.Add(work)
}

// provenBound is the Lagrangian bound of the current basis under the true
// costs. It holds whatever the shifts.
func (lp *LP) provenBound() float64 {
	lp.clearAlpha()
	d := lp.alpha
	defer clear(d)
	lp.reducedCosts(lp.trueCost, d)
	bound := 0.0
	for j, rate := range d {
		at := lp.lo[j]
		if rate < 0 {
			at = lp.hi[j]
		}
		if math.Abs(rate) <= dualTol && (lp.state[j] == Basic || !problem.Finite(at)) {
			at = lp.x[j]
		}
		bound += float64(rate * at)
	}
	return bound
}

func (lp *LP) addColumn(v []float64, j int, times float64) {
	lp.meter.Add(lp.cols.Subtract(v, j, -times))
}

// support lists the entries of v that matter and zeroes the others.
func support(v []float64, at []int32) []int32 {
	at = at[:0]
	for i, value := range v {
		if value == 0 {
			continue
		}
		if math.Abs(value) > dropTol {
			at = append(at, int32(i))
		} else {
			v[i] = 0
		}
	}
	return at
}

// computeColumn sets column to B⁻¹ times column j.
func (lp *LP) computeColumn(j int) {
	clear(lp.column)
	lp.addColumn(lp.column, j, 1)
	lp.factors.Solve(lp.column)
	lp.columnAt = support(lp.column, lp.columnAt)
	lp.meter.Add(lp.m + 3*len(lp.columnAt))
}

// computeRho sets rho to row r of B⁻¹.
func (lp *LP) computeRho(r int) {
	clear(lp.rho)
	lp.rho[r] = 1
	lp.factors.SolveTransposed(lp.rho)
	lp.rhoAt = support(lp.rho, lp.rhoAt)
	lp.meter.Add(lp.m)
}

func (lp *LP) clearAlpha() {
	for _, j := range lp.alpAt {
		lp.alpha[j], lp.inAlpha[j] = 0, false
	}
	lp.alpAt = lp.alpAt[:0]
}

// computeAlpha sets alpha to row r of the tableau.
func (lp *LP) computeAlpha(r int) {
	lp.computeRho(r)
	lp.clearAlpha()
	alpha, in, at, work := lp.alpha, lp.inAlpha, lp.alpAt, 0
	for _, i := range lp.rhoAt {
		weight := lp.rho[i]
		alpha[lp.n+int(i)] = weight
		at = append(at, int32(lp.n)+i)
		cols, values := lp.rows.Line(int(i))
		values = values[:len(cols)]
		for e, j := range cols {
			if !in[j] {
				in[j] = true
				at = append(at, j)
			}
			alpha[j] += float64(weight * values[e])
		}
		work += len(cols)
	}
	lp.alpAt = at
	lp.meter.Add(2*work + 5*len(at))
}

// pivotAgrees compares the pivot as found from its row and from its column.
// They part when the factors have lost accuracy.
func (lp *LP) pivotAgrees(r, q int) bool {
	return math.Abs(lp.column[r]-lp.alpha[q]) <= 1e-7*math.Abs(lp.column[r])
}

// move changes the nonbasic variable q by step; column must be q's.
func (lp *LP) move(q int, step float64) {
	for _, i := range lp.columnAt {
		lp.x[lp.head[i]] -= float64(step * lp.column[i])
	}
	lp.x[q] += step
	lp.objective += float64(step * lp.d[q])
}

// exchange makes q basic in row r, whose variable leaves in the given state.
func (lp *LP) exchange(r, q int, leaves State) {
	p := int(lp.head[r])
	step := lp.d[q] / lp.alpha[q]
	if step != 0 {
		for _, j := range lp.alpAt {
			if lp.state[j] != Basic {
				lp.d[j] -= float64(step * lp.alpha[j])
			}
		}
	}
	lp.d[p], lp.d[q] = -step, 0
	lp.head[r], lp.state[q], lp.state[p] = int32(q), Basic, leaves
	lp.settle(p)
	lp.factors.Update(r, lp.column, lp.columnAt)
	lp.meter.Iterations++
}
