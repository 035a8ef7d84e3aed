package simplex

import (
	"math"

	"coldend/engine/internal/lp/problem"
)

// primal runs the primal simplex method with Devex pricing. It returns again when the
// point is not feasible, at the start or once the bounds that it has shifted are back.
func (lp *LP) primal(limit int) Status {
	status := lp.primalShifting(limit)
	if lp.restoreBounds() {
		lp.computePrimals()
		if status != Stopped && lp.leavingRow() >= 0 {
			return again
		}
	}
	return status
}

func (lp *LP) primalShifting(limit int) Status {
	if lp.leavingRow() >= 0 {
		return again
	}
	lp.devex = lp.devex[:0]
	stalled, fresh := 0, true
	for range limit {
		q := lp.enteringColumn()
		if q < 0 && fresh {
			return Optimal
		}
		if lp.meter.Spent() {
			return Stopped
		}
		status, before := again, lp.objective
		if q >= 0 {
			status = lp.primalPivot(q)
		}
		if status == Unbounded && fresh && lp.factors.Updates() == 0 {
			return Unbounded
		}
		if lp.objective > before-1e-12 {
			stalled++
		}
		if stalled == stallLimit {
			lp.perturbBounds()
			stalled = -stallLimit
		}
		fresh = status != Optimal || lp.stale()
		if !fresh {
			continue
		}
		if q >= 0 {
			lp.factor()
		}
		lp.computeDuals()
		lp.computePrimals()
		if r := lp.leavingRow(); r >= 0 && max(lp.basics[r].lo-lp.basics[r].x, lp.basics[r].x-lp.basics[r].hi) > 1e3*lp.primalTol {
			return again
		}
		lp.saveBounds() // so that the point is checked at the end
	}
	return Stopped
}

// perturbBounds gives a little room to each basic variable that is on a bound, so that steps are not zero.
func (lp *LP) perturbBounds() {
	for r := range lp.basics {
		b := &lp.basics[r]
		room := float64((1 + lp.meter.Chance()) * 50 * lp.primalTol * (1 + math.Abs(b.x)))
		if b.lo < b.hi && b.x < b.lo+lp.primalTol {
			lp.widen(r, b.x-room)
		} else if b.lo < b.hi && b.x > b.hi-lp.primalTol {
			lp.widen(r, b.x+room)
		}
	}
}

// widen shifts the bounds of the variable at place r to take in a value.
func (lp *LP) widen(r int, value float64) {
	lp.saveBounds()
	j, b := lp.head[r], &lp.basics[r]
	b.lo, b.hi = min(b.lo, value), max(b.hi, value)
	lp.lo[j], lp.hi[j] = b.lo, b.hi
}

func (lp *LP) enteringColumn() int {
	best, bestScore := -1, 0.0
	least := 2 * lp.dualTol // twice the tolerance, so that what the dual method allows is left alone
	lp.meter.Add(2 * len(lp.d))
	for j, d := range lp.d {
		if state := lp.state[j]; d*direction[state&3] >= -least && (state != AtZero || math.Abs(d) <= least) || !lp.priced[j] {
			continue
		}
		score := d * d
		if len(lp.devex) > 0 {
			score /= lp.devex[j]
		}
		if score > bestScore {
			best, bestScore = j, score
		}
	}
	return best
}

// primalPivot moves q as far as it can go. It returns Optimal when it has.
func (lp *LP) primalPivot(q int) Status {
	way := -math.Copysign(1, lp.d[q])
	lp.computeColumn(q)
	r, step := lp.primalRatioTest(way)
	if span := lp.hi[q] - lp.lo[q]; span <= step {
		if !problem.Finite(span) {
			return Unbounded
		}
		lp.lower(&lp.column, way*span)
		lp.objective += float64(way * span * lp.d[q])
		lp.state[q] = AtLower + AtUpper - lp.state[q]
		lp.settle(q)
		return Optimal
	}
	lp.factors.SolveRow(r, &lp.rho)
	lp.computeAlpha()
	pivot := lp.column.Val[r]
	if lp.factors.Updates() > 0 && !agree(lp.cols.Dot(lp.rho.Val, q), pivot, 1e-7) {
		return again
	}
	leaves := AtUpper
	if way*pivot > 0 {
		leaves = AtLower
	}
	if step < 0 { // the variable is already past its bound, which must follow it
		lp.widen(r, lp.basics[r].x)
		step = 0
	}
	lp.updateDevex(int(lp.head[r]), q, pivot)
	lp.exchange(r, q, way*step, pivot, leaves)
	lp.basics[r].weight = 1
	return Optimal
}

// primalRatioTest is Harris's two-pass test: the largest pivot among the rows
// that block within the tolerance. With no such row the step is infinite.
func (lp *LP) primalRatioTest(way float64) (row int, step float64) {
	breaks, reach := lp.breaks[:0], problem.Inf
	for _, r := range lp.column.At {
		b, rate := &lp.basics[r], way*lp.column.Val[r]
		slack := b.x - b.lo
		if rate < 0 {
			slack, rate = b.hi-b.x, -rate
		}
		if rate > pivotTol && slack < reach*rate {
			breaks, reach = append(breaks, breakpoint{int(r), slack, rate}), min(reach, (max(slack, 0)+float64(lp.primalTol/2))/rate)
		}
	}
	lp.breaks = breaks
	lp.meter.Add(5 * len(lp.column.At))
	row, step = -1, problem.Inf
	largest := 0.0
	for _, b := range breaks {
		if b.rate > largest && b.slack/b.rate <= reach {
			row, step, largest = b.j, b.slack/b.rate, b.rate
		}
	}
	return row, step
}

func (lp *LP) updateDevex(p, q int, pivot float64) {
	if len(lp.devex) == 0 || lp.devex[q] > 1e6 {
		lp.devex = lp.devex[:0]
		for range lp.d {
			lp.devex = append(lp.devex, 1)
		}
	}
	reference := lp.devex[q] / (pivot * pivot)
	for _, t := range lp.alpha {
		lp.devex[t.Col] = max(lp.devex[t.Col], t.Val*t.Val*reference)
	}
	lp.devex[p] = max(reference, 1)
	lp.meter.Add(2 * len(lp.alpha))
}
