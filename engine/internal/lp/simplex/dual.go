package simplex

import (
	"math"

	"coldend/engine/internal/lp/problem"
)

const (
	// stallLimit is how many pivots may gain nothing before costs or bounds are perturbed.
	stallLimit = 25
	// minWeight keeps rounding from making a steepest-edge weight vanish.
	minWeight = 1e-4
	// remote is the size of a bound that is only there to say "none". A start from it would be very far off.
	remote = 1e7
	// maxSetbacks is how many rows one run may put off for want of a sound pivot.
	maxSetbacks = 100
)

// breakpoint is a nonbasic variable whose reduced cost, now slack away from
// zero, approaches zero at rate as the dual step grows.
type breakpoint struct {
	j           int
	slack, rate float64
}

// dualPhaseOne seeks a dual feasible basis. It solves the LP in which every variable has a small box
// in the directions in which it is unbounded. The optimum of that is minus the sum of what is dual infeasible.
func (lp *LP) dualPhaseOne(limit int) {
	lp.saveBounds()
	for j := range lp.state {
		below, above, size := lp.lo[j] < -remote, lp.hi[j] > remote, 1.0
		if below && above {
			size = 1000 // free variables belong in the basis
		}
		lp.lo[j], lp.hi[j] = 0, 0
		if below {
			lp.lo[j] = -size
		}
		if above {
			lp.hi[j] = size
		}
	}
	lp.fileAll(true)
	lp.placeNonbasics(false)
	lp.computePrimals()
	lp.dual(problem.Inf, limit) // whatever it leaves infeasible is shifted
	lp.restoreBounds()
}

// dual runs the dual simplex method from a dual feasible basis.
func (lp *LP) dual(cutoff float64, limit int) Status {
	stalled, nextCheck, setbacks := 0, 0, 0
	if !lp.warm {
		stalled = stallLimit - 3
	}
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
		case status == Infeasible:
			return status
		case status != Optimal && lp.probing:
			return Stopped
		case status == Failed && setbacks == maxSetbacks:
			return Failed
		case status == Failed:
			setbacks++
			lp.basics[r].weight *= 1e8
		case status == again || lp.stale() && !lp.probing:
			lp.refresh()
		}
		if lp.objective > before+1e-12 {
			continue
		}
		stalled++
		if stalled == stallLimit {
			lp.perturbCosts()
			stalled = -10*stallLimit - lp.m
		}
	}
}

func (lp *LP) perturbCosts() {
	for j, priced := range lp.priced {
		if priced {
			lp.shift(j, lp.d[j]+lp.margin(j))
		}
	}
	lp.meter.Add(4 * len(lp.state))
}

// leavingRow picks the steepest edge among the basic variables that are out of
// bounds, or returns -1.
func (lp *LP) leavingRow() int {
	best, bestScore, kept := -1, 0.0, 0
	for _, r := range lp.missing {
		b := &lp.basics[r]
		miss := max(b.lo-b.x, b.x-b.hi)
		if !(miss > lp.primalTol) {
			lp.listed[r] = false
			continue
		}
		lp.missing[kept] = r
		kept++
		if miss*miss > bestScore*b.weight {
			best, bestScore = int(r), miss*miss/b.weight
		}
	}
	lp.meter.Add(3 * len(lp.missing))
	lp.missing = lp.missing[:kept]
	return best
}

// dualPivot takes the variable at place r out of the basis. It returns Optimal when it has, again
// when it needs fresh factors, and Failed when even those give no sound pivot.
func (lp *LP) dualPivot(r int) Status {
	b := &lp.basics[r]
	sign, target, leaves := 1.0, b.hi, AtUpper
	if b.x < b.lo {
		sign, target, leaves = -1, b.lo, AtLower
	}
	miss := math.Abs(b.x - target)
	lp.factors.SolveRow(r, &lp.rho)
	lp.computeAlpha()
	entering, flips, enough := lp.dualRatioTest(sign, miss)
	if (!enough || lp.breaks[entering].rate < 1e-6) && lp.provesInfeasible(sign) {
		return Infeasible
	}
	if entering < 0 {
		return lp.withoutPivot(r, miss)
	}
	chosen := lp.breaks[entering]
	q := chosen.j
	lp.computeColumn(q)
	pivot := lp.column.Val[r]
	if lp.factors.Updates() > 0 && !agree(chosen.rate, math.Abs(pivot), 1e-7) {
		return again
	}
	if !agree(chosen.rate, math.Abs(pivot), 1e-3) {
		return Failed
	}
	if chosen.slack < 0 {
		lp.shift(q, 0) // or the step would go backwards
	}
	lp.flip(lp.breaks[:flips])
	lp.updateWeights(r)
	lp.exchange(r, q, (b.x-target)/pivot, math.Copysign(chosen.rate, pivot), leaves)
	return Optimal
}

// withoutPivot decides what it means that nothing can bring a variable within its bounds, though there is no proof of that.
func (lp *LP) withoutPivot(r int, miss float64) Status {
	switch {
	case lp.factors.Updates() > 0 || lp.probing:
		return again
	case miss > 100*tolerance:
		return Failed
	}
	// Too near to call: count the point as feasible, and leave it to the final check.
	p, b := lp.head[r], &lp.basics[r]
	b.lo, b.hi = min(b.lo, b.x), max(b.hi, b.x)
	lp.lo[p], lp.hi[p] = b.lo, b.hi
	return Optimal
}

// provesInfeasible checks that no point within the bounds satisfies
// rho·[A I]·x = 0. That is a combination of the rows however inexact the factors are.
func (lp *LP) provesInfeasible(sign float64) bool {
	const far = 1e5 // what an entry that may be noise is multiplied by, where its variable has no bound
	defer clear(lp.sums)
	lp.combine(lp.sums, &lp.rho)
	greatest, size := 0.0, 0.0
	for j, sum := range lp.sums {
		if sum == 0 {
			continue
		}
		a, at := -sign*sum, lp.lo[j]
		if a > 0 {
			at = lp.hi[j]
		}
		if !problem.Finite(at) {
			if math.Abs(a) > pivotTol {
				return false
			}
			at = math.Copysign(far, a)
		}
		term := float64(a * at)
		greatest += term
		size += math.Abs(term)
	}
	return greatest < float64(-10*lp.primalTol)-float64(1e-12*size)
}

// dualRatioTest is the long-step test with Harris's tolerance. It passes groups of near-equal breakpoints
// for as long as flipping their variables leaves the row infeasible, and pivots on the largest rate in the
// last group. It returns that breakpoint or -1, how many at the front of breaks are to be flipped, and
// whether all of them together are enough to mend the row.
func (lp *LP) dualRatioTest(sign, miss float64) (entering, flips int, enough bool) {
	reach := lp.findBreaks(sign)
	breaks, entering := lp.breaks, -1
	for passed, groups := 0, 1; passed < len(breaks); groups++ {
		if groups == 3 {
			breaks = breaks[:passed+lp.nearest(breaks[passed:], reach, miss)]
		}
		from, best, next := passed, -1, problem.Inf
		for k := from; k < len(breaks); k++ {
			b := breaks[k]
			if b.slack > reach*b.rate {
				if b.slack+lp.dualTol < next*b.rate {
					next = (b.slack + lp.dualTol) / b.rate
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
		reach = next * (1 + 1e-15)
		// A shorter step is better than a much smaller pivot.
		if best >= 0 && (entering < 0 || breaks[best].rate >= 0.1*min(1, breaks[entering].rate)) {
			entering, flips = best, from
		}
		if miss <= lp.primalTol || best < 0 && !problem.Finite(next) {
			break
		}
	}
	return entering, flips, entering >= 0 && miss <= lp.primalTol
}

// findBreaks lists the breakpoints of alpha, and returns the longest step that the tolerance allows without a flip.
func (lp *LP) findBreaks(sign float64) (reach float64) {
	breaks, count := problem.Resize(lp.breaks, len(lp.alpha)), 0
	for _, t := range lp.alpha {
		state := lp.state[t.Col]
		way := direction[state&3]
		if state == AtZero {
			way = math.Copysign(1, sign*t.Val)
		}
		rate := way * sign * t.Val
		breaks[count] = breakpoint{t.Col, way * lp.d[t.Col], rate}
		if rate > pivotTol {
			count++
		}
	}
	lp.breaks, reach = breaks[:count], problem.Inf
	for _, b := range lp.breaks {
		if b.slack+lp.dualTol < reach*b.rate {
			reach = (b.slack + lp.dualTol) / b.rate
		}
	}
	lp.meter.Add(3*len(lp.alpha) + count)
	return reach + float64(1e-15*math.Abs(reach))
}

// nearest moves to the front, and counts, enough of the nearest breakpoints to make up miss.
// It keeps a step over many of them from passing over all the others many times.
func (lp *LP) nearest(breaks []breakpoint, reach, miss float64) (count int) {
	for reach = max(reach, 1e-9); miss > 0 && count < len(breaks) && reach < problem.Inf; {
		reach *= 4
		lp.meter.Add(len(breaks) - count)
		for k := count; k < len(breaks); k++ {
			if b := breaks[k]; b.slack <= reach*b.rate {
				breaks[k], breaks[count] = breaks[count], b
				miss -= float64(b.rate * (lp.hi[b.j] - lp.lo[b.j]))
				count++
			}
		}
	}
	return count
}

// flip moves each variable to its other bound.
func (lp *LP) flip(breaks []breakpoint) {
	if len(breaks) == 0 {
		return
	}
	v := &lp.tau
	v.Reset(lp.m)
	for _, b := range breaks {
		old := lp.x[b.j]
		lp.state[b.j] = AtLower + AtUpper - lp.state[b.j]
		lp.settle(b.j)
		lp.addColumn(v, b.j, lp.x[b.j]-old)
		lp.objective += float64(lp.d[b.j] * (lp.x[b.j] - old))
	}
	lp.factors.Solve(v)
	lp.lower(v, 1)
}

// updateWeights carries ‖row of B⁻¹‖² over the pivot (Forrest and Goldfarb).
func (lp *LP) updateWeights(r int) {
	tau, norm := &lp.tau, 0.0
	tau.Reset(lp.m)
	tau.At = append(tau.At, lp.rho.At...)
	for _, i := range lp.rho.At {
		tau.Val[i] = lp.rho.Val[i]
		norm += float64(tau.Val[i] * tau.Val[i])
	}
	lp.factors.Solve(tau)
	inverse := 1 / lp.column.Val[r]
	for _, i := range lp.column.At {
		b, ratio := &lp.basics[i], lp.column.Val[i]*inverse
		b.weight += float64(ratio * (float64(ratio*norm) - float64(2*tau.Val[i])))
		if b.weight < minWeight {
			b.weight = max(minWeight, ratio*ratio)
		}
	}
	lp.basics[r].weight = max(minWeight, norm*inverse*inverse)
	lp.meter.Add(3*len(lp.column.At) + 2*len(tau.At))
}
