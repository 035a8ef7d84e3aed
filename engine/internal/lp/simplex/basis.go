package simplex

import (
	"math"
	"slices"

	"coldend/engine/internal/lp/lu"
	"coldend/engine/internal/lp/problem"
)

// factor factorises the basis, mending it if it is singular.
func (lp *LP) factor() {
	lp.factored = true
	if lp.factors.Factor(&lp.cols, lp.n, lp.head) == 0 {
		return
	}
	for j, state := range lp.state {
		if state == Basic {
			lp.state[j] = AtLower
			lp.settle(j)
		}
	}
	for r, j := range lp.head {
		lp.state[j], lp.basics[r].weight = Basic, 1
	}
	lp.factors.Threshold = 0.5
	lp.fileAll(false)
}

func (lp *LP) stale() bool { return lp.factors.Stale(len(lp.rows.Index) + 8*len(lp.state)) }

// refresh recomputes everything from new factors, ready for the dual method.
func (lp *LP) refresh() {
	lp.factor()
	lp.computeDuals()
	lp.placeNonbasics(true)
	lp.computePrimals()
}

// place is where j stands in the basis, or -1.
func (lp *LP) place(j int) int { return slices.Index(lp.head, int32(j)) }

func (lp *LP) restoreCosts() {
	copy(lp.cost, lp.trueCost)
	lp.shifted = false
	lp.computeDuals()
}

// shift changes the cost of a nonbasic variable so that its reduced cost becomes d.
func (lp *LP) shift(j int, d float64) {
	change := d - lp.d[j]
	lp.cost[j] += change
	lp.objective += float64(change * lp.x[j])
	lp.d[j], lp.shifted = d, true
}

// saveBounds comes before any shift of a bound.
func (lp *LP) saveBounds() {
	if len(lp.trueLo) == 0 {
		lp.trueLo, lp.trueHi = append(lp.trueLo, lp.lo...), append(lp.trueHi, lp.hi...)
	}
}

// restoreBounds reports whether any were shifted. The values must then be computed anew.
func (lp *LP) restoreBounds() bool {
	if len(lp.trueLo) == 0 {
		return false
	}
	copy(lp.lo, lp.trueLo)
	copy(lp.hi, lp.trueHi)
	lp.trueLo, lp.trueHi = lp.trueLo[:0], lp.trueHi[:0]
	lp.fileAll(true)
	for j := range lp.state {
		lp.settle(j)
	}
	return true
}

// settle puts a nonbasic variable on a bound that exists.
func (lp *LP) settle(j int) {
	switch state := lp.state[j]; {
	case state == Basic:
	case lp.hi[j] < problem.Inf && (state == AtUpper || lp.lo[j] == -problem.Inf):
		lp.state[j], lp.x[j] = AtUpper, lp.hi[j]
	case lp.lo[j] > -problem.Inf:
		lp.state[j], lp.x[j] = AtLower, lp.lo[j]
	default:
		lp.state[j], lp.x[j] = AtZero, 0
	}
}

// placeNonbasics moves each nonbasic variable to the bound that its reduced cost asks for.
// It counts those that lack that bound, and may shift their costs.
func (lp *LP) placeNonbasics(shift bool) (wrong int) {
	for j, priced := range lp.priced {
		switch d := lp.d[j]; {
		case !priced:
			lp.x[j] = lp.lo[j]
		case d > 2*lp.dualTol && lp.lo[j] > -problem.Inf:
			lp.state[j], lp.x[j] = AtLower, lp.lo[j]
		case d < -2*lp.dualTol && lp.hi[j] < problem.Inf:
			lp.state[j], lp.x[j] = AtUpper, lp.hi[j]
		default:
			lp.settle(j)
			if math.Abs(d) > 2*lp.dualTol {
				wrong++
				if shift {
					lp.shift(j, lp.margin(j))
				}
			}
		}
	}
	lp.meter.Add(3 * len(lp.state))
	return wrong
}

// direction is the way in which a nonbasic variable can move, by its state.
var direction = [4]float64{AtLower: 1, AtUpper: -1}

// margin is a small random reduced cost of the sign that suits j's state.
// Costs that differ by such margins do not tie, so the dual method cannot cycle.
func (lp *LP) margin(j int) float64 {
	return float64(direction[lp.state[j]] * (1 + lp.meter.Chance()) * 5e-7 * (1 + math.Abs(lp.trueCost[j])))
}

func (lp *LP) computePrimals() {
	v, objective := &lp.spare, 0.0
	v.Reset(lp.m)
	for _, j := range lp.head {
		lp.x[j] = 0
	}
	for j, x := range lp.x {
		if x != 0 {
			lp.addColumn(v, j, -x)
			objective += float64(lp.cost[j] * x)
		}
	}
	lp.factors.Solve(v)
	for r, j := range lp.head {
		b := &lp.basics[r]
		b.x, b.lo, b.hi = v.Val[r], lp.lo[j], lp.hi[j]
		objective += float64(lp.cost[j] * b.x)
		lp.watch(int32(r))
	}
	lp.objective = objective
	lp.meter.Add(lp.n + 6*lp.m)
}

// Refine takes the rounding error that the factors leave out of an optimal point.
func (lp *LP) Refine() {
	v := &lp.spare
	v.Reset(lp.m)
	for r, j := range lp.head {
		lp.x[j] = lp.basics[r].x
	}
	for j, x := range lp.x {
		if x != 0 {
			lp.addColumn(v, j, x)
		}
	}
	lp.factors.Solve(v)
	for _, r := range v.At {
		lp.basics[r].x -= v.Val[r]
		lp.objective -= float64(lp.cost[lp.head[r]] * v.Val[r])
	}
}

// watch lists a place if its value is out of bounds.
func (lp *LP) watch(r int32) {
	if b := &lp.basics[r]; (b.x < b.lo-lp.primalTol || b.x > b.hi+lp.primalTol) && !lp.listed[r] {
		lp.listed[r], lp.missing = true, append(lp.missing, r)
	}
}

func (lp *LP) computeDuals() {
	lp.reducedCosts(lp.cost, lp.d)
	for _, j := range lp.head {
		lp.d[j] = 0
	}
	lp.age = 0
}

func (lp *LP) reducedCosts(cost, d []float64) {
	y := &lp.spare
	y.Reset(lp.m)
	for r, j := range lp.head {
		if cost[j] != 0 {
			y.Add(int32(r), cost[j])
		}
	}
	lp.factors.SolveTransposed(y)
	copy(d, cost)
	lp.combine(d, y)
}

// provenBound is the Lagrangian bound of the current basis under the true
// costs. It holds whatever the shifts.
func (lp *LP) provenBound() (bound float64) {
	defer clear(lp.sums)
	lp.reducedCosts(lp.trueCost, lp.sums)
	for r, j := range lp.head {
		lp.x[j] = lp.basics[r].x
	}
	for j, rate := range lp.sums {
		at := lp.lo[j]
		if rate < 0 {
			at = lp.hi[j]
		}
		if math.Abs(rate) <= 2*lp.dualTol && (lp.state[j] == Basic || !problem.Finite(at)) {
			at = lp.x[j]
		}
		bound += float64(rate * at)
	}
	return bound
}

// computeColumn sets column to B⁻¹ times column j.
func (lp *LP) computeColumn(j int) {
	lp.column.Reset(lp.m)
	lp.addColumn(&lp.column, j, 1)
	lp.factors.SolveColumn(&lp.column)
}

// agree compares the pivot as found from its row and from its column.
// They part when the factors have lost accuracy.
func agree(fromRow, fromColumn, within float64) bool {
	return math.Abs(fromColumn-fromRow) < within*math.Abs(fromColumn)
}

// lower takes step times v from the basic variables.
func (lp *LP) lower(v *lu.Vector, step float64) {
	for _, r := range v.At {
		lp.basics[r].x -= float64(step * v.Val[r])
		lp.watch(r)
	}
	lp.meter.Add(4 * len(v.At))
}

// exchange moves q by step and makes it basic at place r, whose variable leaves in the
// given state. column must be q's, and rho and alpha those of r.
func (lp *LP) exchange(r, q int, step, pivot float64, leaves State) {
	p, rate := int(lp.head[r]), lp.d[q]/pivot
	lp.lower(&lp.column, step)
	lp.objective += float64(step * lp.d[q])
	if rate != 0 {
		d := lp.d
		for _, t := range lp.alpha[lp.logicals:] {
			d[t.Col] -= float64(rate * t.Val)
		}
		for _, i := range lp.rho.At {
			d[lp.n+int(i)] -= float64(rate * lp.rho.Val[i])
		}
	}
	b := &lp.basics[r]
	b.x, b.lo, b.hi = lp.x[q]+step, lp.lo[q], lp.hi[q]
	lp.watch(int32(r))
	lp.d[p], lp.d[q] = -rate, 0
	lp.head[r], lp.state[q], lp.state[p] = int32(q), Basic, leaves
	lp.settle(p)
	lp.file(p)
	lp.file(q)
	if lp.probing {
		lp.pivoted = append(lp.pivoted, p, q)
	}
	lp.factors.Update(r, lp.column.Val[r])
	lp.age++
	lp.meter.Iterations++
	lp.meter.Add(100 + len(lp.alpha) + len(lp.rho.At))
}
