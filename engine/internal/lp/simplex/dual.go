package simplex

import (
	"math"

	"coldend/engine/internal/lp/problem"
)

const (
	// stallLimit is how many pivots may gain nothing before costs are perturbed.
	stallLimit = 25
	// minWeight keeps rounding from making a steepest-edge weight vanish.
	minWeight = 1e-4
)

// breakpoint is a nonbasic variable whose reduced cost, now slack away from
// zero, approaches zero at rate as the dual step grows.
type breakpoint struct {
	j           int
	slack, rate float64
}

// dual runs the dual simplex method from a dual feasible basis.
func (lp *LP) dual(cutoff float64, limit int) Status {
	stalled, nextCheck := 0, 0
	for iteration := 0; ; iteration++ {
		if lp.objective > cutoff && iteration >= nextCheck {
			if lp.provenBound() > cutoff {
				return Cutoff
			}
			nextCheck = iteration + 10
		}
		r := lp.leavingRow()
		if r < 0 {
			return Optimal
		}
		if iteration >= limit || lp.meter.Spent() {
			return Stopped
		}
		before := lp.objective
		status := lp.dualPivot(r)
		switch {
		case status == Infeasible || status == Failed:
			return status
		case status == again && lp.probing:
			return Stopped
		case status == again || lp.factors.Stale() && !lp.probing:
			lp.refresh()
		}
		if lp.objective > before+1e-12 {
			continue
		}
		stalled++
		if stalled == stallLimit {
			lp.perturb()
			stalled = -10 * stallLimit
		}
	}
}

func (lp *LP) perturb() {
	for j, state := range lp.state {
		if state != Basic && lp.lo[j] < lp.hi[j] {
			lp.shift(j, lp.d[j]+lp.margin(j))
		}
	}
	lp.meter.Add(4 * len(lp.state))
}

// leavingRow picks the steepest edge among the basic variables that are out of
// bounds, or returns -1.
func (lp *LP) leavingRow() int {
	best, bestScore := -1, 0.0
	x, lo, hi := lp.x, lp.lo, lp.hi
	for i, j := range lp.head {
		miss := lo[j] - x[j]
		if miss <= primalTol {
			miss = x[j] - hi[j]
		}
		if miss <= primalTol {
			continue
		}
		if score := miss * miss / lp.weight[j]; score > bestScore {
			best, bestScore = i, score
		}
	}
	lp.meter.Add(2 * lp.m)
	return best
}

// dualPivot takes the variable of row r out of the basis. It returns Optimal
// when it has, and again when it needs fresh factors.
func (lp *LP) dualPivot(r int) Status {
	p := int(lp.head[r])
	sign, target, leaves := 1.0, lp.hi[p], AtUpper
	if lp.x[p] < lp.lo[p] {
		sign, target, leaves = -1, lp.lo[p], AtLower
	}
	miss := math.Abs(lp.x[p] - target)
	lp.computeAlpha(r)
	entering, flips := lp.dualRatioTest(sign, miss)
	if entering < 0 {
		return lp.withoutPivot(p, sign, miss)
	}
	chosen := lp.breaks[entering]
	q := chosen.j
	if chosen.rate < 1e-6 && lp.provesInfeasible(sign) {
		return Infeasible
	}
	lp.computeColumn(q)
	if !lp.pivotAgrees(r, q) && lp.factors.Updates() > 0 {
		return again
	}
	if math.Abs(lp.column[r]) < pivotTol/10 {
		return Failed
	}
	if chosen.slack < 0 {
		lp.shift(q, 0) // or the step would go backwards
	}
	lp.flip(lp.breaks[:flips])
	lp.updateWeights(r, q)
	lp.move(q, (lp.x[p]-target)/lp.column[r])
	lp.exchange(r, q, leaves)
	return Optimal
}

// withoutPivot decides what it means that nothing can bring p within its bounds.
func (lp *LP) withoutPivot(p int, sign, miss float64) Status {
	switch {
	case lp.provesInfeasible(sign):
		return Infeasible
	case lp.factors.Updates() > 0 || lp.probing:
		return again
	case miss > 100*primalTol:
		return Failed
	}
	// Too near to call: count the point as feasible, as the final check will.
	lp.lo[p], lp.hi[p] = min(lp.lo[p], lp.x[p]), max(lp.hi[p], lp.x[p])
	return Optimal
}

// provesInfeasible checks that no point within the bounds satisfies
// alpha·x = 0. That is a combination of the rows however inexact the factors are.
func (lp *LP) provesInfeasible(sign float64) bool {
	greatest, size := 0.0, 0.0
	for _, j := range lp.alpAt {
		a := float64(sign * lp.alpha[j])
		at := lp.lo[j]
		if a > 0 {
			at = lp.hi[j]
		}
		if !problem.Finite(at) {
			if math.Abs(a) > pivotTol {
				return false
			}
			continue
		}
		term := float64(a * at)
		greatest += term
		size += math.Abs(term)
	}
	return greatest < -10*primalTol-float64(1e-12*size)
}

// dualRatioTest is the long-step test with Harris's tolerance. It passes groups
// of near-equal breakpoints for as long as flipping their variables leaves the
// row infeasible, and pivots on the largest rate in the last group. It returns
// that breakpoint, or -1, and how many at the front of breaks are to be flipped.
func (lp *LP) dualRatioTest(sign, miss float64) (entering, flips int) {
	breaks, reach := lp.breaks[:0], problem.Inf
	for _, j := range lp.alpAt {
		state := lp.state[j]
		if state == Basic {
			continue
		}
		rate, slack := sign*lp.alpha[j], lp.d[j]
		if state == AtUpper || state == AtZero && rate < 0 {
			rate, slack = -rate, -slack
		}
		if rate > pivotTol && lp.lo[j] < lp.hi[j] {
			breaks = append(breaks, breakpoint{int(j), slack, rate})
			if ratio := (slack + dualTol) / rate; ratio < reach {
				reach = ratio
			}
		}
	}
	lp.breaks, entering = breaks, -1
	for passed := 0; passed < len(breaks); {
		from, best, next := passed, -1, problem.Inf
		for k := from; k < len(breaks); k++ {
			b := breaks[k]
			if b.slack/b.rate > reach {
				if ratio := (b.slack + dualTol) / b.rate; ratio < next {
					next = ratio
				}
				continue
			}
			breaks[k], breaks[passed] = breaks[passed], b
			if best < 0 || b.rate > breaks[best].rate {
				best = passed
			}
			miss -= float64(b.rate * (lp.hi[b.j] - lp.lo[b.j]))
			passed++
		}
		lp.meter.Add(2 * (len(breaks) - from))
		// A shorter step is better than a much smaller pivot.
		if entering < 0 || breaks[best].rate >= min(0.1, 0.01*breaks[entering].rate) {
			entering, flips = best, from
		}
		if miss <= primalTol {
			return entering, flips
		}
		reach = next
	}
	if entering >= 0 && lp.provesInfeasible(sign) {
		return -1, 0
	}
	return entering, flips
}

// flip moves each variable to its other bound.
func (lp *LP) flip(breaks []breakpoint) {
	if len(breaks) == 0 {
		return
	}
	v := lp.spare
	clear(v)
	for _, b := range breaks {
		old := lp.x[b.j]
		lp.state[b.j] = AtLower + AtUpper - lp.state[b.j]
		lp.settle(b.j)
		lp.addColumn(v, b.j, lp.x[b.j]-old)
		lp.objective += float64(lp.d[b.j] * (lp.x[b.j] - old))
	}
	lp.factors.Solve(v)
	for i, change := range v {
		if change != 0 {
			lp.x[lp.head[i]] -= change
		}
	}
	lp.meter.Add(lp.m)
}

// updateWeights carries ‖row of B⁻¹‖² over the pivot (Forrest and Goldfarb).
func (lp *LP) updateWeights(r, q int) {
	norm := 0.0
	for _, i := range lp.rhoAt {
		norm += float64(lp.rho[i] * lp.rho[i])
	}
	tau := lp.rho
	lp.factors.Solve(tau)
	inverse := 1 / lp.column[r]
	for _, i := range lp.columnAt {
		j, ratio := lp.head[i], lp.column[i]*inverse
		weight := lp.weight[j] + float64(ratio*(float64(ratio*norm)-float64(2*tau[i])))
		if weight < minWeight {
			weight = max(minWeight, ratio*ratio)
		}
		lp.weight[j] = weight
	}
	lp.weight[q] = max(minWeight, norm*inverse*inverse)
}
