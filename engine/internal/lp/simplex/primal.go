package simplex

import (
	"math"

	"coldend/engine/internal/lp/problem"
)

// primal runs the primal simplex method with Devex pricing. After a run of
// pivots that gain nothing it follows Bland's rule, which cannot cycle. It
// returns again when the point is not feasible.
func (lp *LP) primal(limit int) Status {
	lp.devex = lp.devex[:0]
	stalled, fresh := 0, true
	for range limit {
		if fresh && lp.leavingRow() >= 0 {
			return again
		}
		bland := stalled > 4*stallLimit
		q := lp.enteringColumn(bland)
		if q < 0 && fresh {
			return Optimal
		}
		if lp.meter.Spent() {
			return Stopped
		}
		status, before := again, lp.objective
		if q >= 0 {
			status = lp.primalPivot(q, bland)
		}
		if status == Unbounded && fresh && lp.factors.Updates() == 0 {
			return Unbounded
		}
		stalled++
		if lp.objective < before-1e-12 {
			stalled = 0
		}
		fresh = status != Optimal || lp.factors.Stale()
		if fresh {
			if q >= 0 {
				lp.factor()
			}
			lp.computeDuals()
			lp.computePrimals()
		}
	}
	return Stopped
}

func (lp *LP) enteringColumn(bland bool) int {
	best, bestScore := -1, 0.0
	lp.meter.Add(len(lp.d))
	for j, d := range lp.d {
		// Twice the tolerance, so that what the dual method allows is left alone.
		if math.Abs(d) <= 2*dualTol {
			continue
		}
		if state := lp.state[j]; state == AtLower && d > 0 || state == AtUpper && d < 0 || lp.lo[j] == lp.hi[j] {
			continue
		}
		if bland {
			return j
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
func (lp *LP) primalPivot(q int, bland bool) Status {
	direction := 1.0
	if lp.d[q] > 0 {
		direction = -1
	}
	lp.computeColumn(q)
	r, step := lp.primalRatioTest(direction, bland)
	if span := lp.hi[q] - lp.lo[q]; span <= step {
		if !problem.Finite(span) {
			return Unbounded
		}
		lp.move(q, float64(direction*span))
		lp.state[q] = AtLower + AtUpper - lp.state[q]
		lp.settle(q)
		return Optimal
	}
	lp.computeAlpha(r)
	if !lp.pivotAgrees(r, q) && lp.factors.Updates() > 0 || lp.alpha[q] == 0 {
		return again
	}
	leaves := AtUpper
	if direction*lp.column[r] > 0 {
		leaves = AtLower
	}
	lp.updateDevex(int(lp.head[r]), q)
	lp.move(q, float64(direction*step))
	lp.exchange(r, q, leaves)
	lp.weight[q] = 1
	return Optimal
}

// primalRatioTest is Harris's two-pass test: the largest pivot among the rows
// that block within the tolerance. With no such row the step is infinite.
func (lp *LP) primalRatioTest(direction float64, bland bool) (row int, step float64) {
	room := func(i int32) (distance, rate float64) {
		j, rate := lp.head[i], direction*lp.column[i]
		if rate > 0 {
			return lp.x[j] - lp.lo[j], rate
		}
		return lp.hi[j] - lp.x[j], -rate
	}
	reach, largest := problem.Inf, 0.0
	for _, i := range lp.columnAt {
		if distance, rate := room(i); rate > pivotTol {
			reach = min(reach, (distance+primalTol/2)/rate)
		}
	}
	row, step = -1, problem.Inf
	if !problem.Finite(reach) {
		return row, step
	}
	for _, i := range lp.columnAt {
		if distance, rate := room(i); rate > pivotTol && rate > largest && distance/rate <= reach {
			row, step, largest = int(i), max(distance/rate, 0), rate
		}
	}
	if !bland {
		return row, step
	}
	for _, i := range lp.columnAt {
		if distance, rate := room(i); rate > 1e-3*largest && distance/rate <= reach && lp.head[i] < lp.head[row] {
			row, step = int(i), max(distance/rate, 0)
		}
	}
	return row, step
}

func (lp *LP) updateDevex(p, q int) {
	if len(lp.devex) == 0 || lp.devex[q] > 1e8 {
		lp.devex = lp.devex[:0]
		for range lp.d {
			lp.devex = append(lp.devex, 1)
		}
	}
	reference := lp.devex[q] / (lp.alpha[q] * lp.alpha[q])
	for _, j := range lp.alpAt {
		if weight := lp.alpha[j] * lp.alpha[j] * reference; weight > lp.devex[j] {
			lp.devex[j] = weight
		}
	}
	lp.devex[p] = max(reference, 1)
}
