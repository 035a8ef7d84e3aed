package search

import (
	"math"

	"coldend/engine/internal/lp/problem"
	"coldend/engine/internal/lp/simplex"
	"coldend/engine/milp/internal/domain"
)

// process solves a node whose branch is in the domain, and branches if it must.
func (t *tree) process(n *node) Fate {
	from := max(len(t.dom.Trail)-1, t.rootMark)
	for first := true; ; first = false {
		fate := Empty
		if t.dom.Propagate() {
			fate = t.relax(n)
		}
		if first && n.parent != nil && fate != Open {
			t.learnInferred(n.branch.Col, n.up, len(t.dom.Trail)-from, fate != Empty)
			if fate != Empty {
				t.learn(n.branch.Col, n.up, (n.bound-n.parent.bound)/n.distance)
			}
		}
		if fate != Branched {
			return fate
		}
		if first && n.depth > 0 && len(t.dive) == 0 && t.cutBelow(n) || t.improve(n) {
			continue
		}
		if n.bound > t.cutoff {
			return Pruned
		}
		t.rates = t.readRates(t.rates[:0])
		if !t.fixByRates(t.rates, t.lp.Objective()) || !t.dom.Propagate() {
			return Pruned
		}
		col, narrowed := t.chooseBranch(n)
		if t.meter.Spent() || n.depth > len(t.integers)+maxExtraDepth {
			return Open
		}
		if narrowed {
			continue
		}
		if col < 0 {
			return Pruned
		}
		t.branch(n, col, from)
		return Branched
	}
}

// solveLP solves the relaxation within the domain's integer bounds, into t.x.
func (t *tree) solveLP() simplex.Status {
	if t.dom != nil {
		for _, j := range t.integers {
			t.lp.SetBounds(j, t.dom.Lo[j], t.dom.Hi[j])
		}
	}
	t.meter.Add(200 + 6*len(t.x))
	status := t.lp.Solve(t.cutoff)
	if status == simplex.Optimal {
		t.lp.Values(t.x)
	}
	return status
}

// relax solves the node's relaxation. Branched means that it is still open,
// with t.fractional to branch on.
func (t *tree) relax(n *node) Fate {
	t.moved = false
	switch t.solveLP() {
	case simplex.Optimal:
	case simplex.Infeasible:
		return Empty
	case simplex.Cutoff:
		n.bound = max(n.bound, t.cutoff)
		return Pruned
	case simplex.Unbounded:
		t.ray = t.ray || n.parent == nil
		return Open
	default:
		return Open
	}
	n.bound = max(n.bound, t.lp.Objective())
	t.report(n)
	if n.parent == nil && t.Observer != nil {
		t.Observer.Relaxation(t.expand(t.x), t.lp.Objective())
	}
	if n.bound > t.cutoff {
		return Pruned
	}
	if t.findFractional(problem.IntTol) {
		return Branched
	}
	// Rounding within the tolerance can break a row with a large coefficient, or
	// cost more than the bound. Then the near-integers are branched on after all.
	t.lp.Refine()
	t.lp.Values(t.x)
	feasible := t.offer(t.x)
	if feasible && n.bound > t.cutoff {
		return Integral
	}
	if t.findFractional(0) {
		return Branched
	}
	if feasible && t.Objective-n.bound <= 100*t.tolerance(n.bound) {
		return Integral
	}
	// The point owes its value to the tolerances alone. Only fixing every integer settles what it is worth.
	for _, j := range t.integers {
		if lo, hi := t.bounds(j); lo < hi {
			t.x[j], t.fractional = min(max(t.x[j], lo), hi-1)+0.5, append(t.fractional, j)
			return Branched
		}
	}
	if feasible {
		return Integral
	}
	if t.refuted {
		return Empty
	}
	return Open
}

func (t *tree) bounds(j int) (lo, hi float64) {
	if t.dom == nil {
		return t.base.Lo[j], t.base.Hi[j]
	}
	return t.dom.Lo[j], t.dom.Hi[j]
}

// findFractional lists the integer variables that are off by more than tol.
func (t *tree) findFractional(tol float64) bool {
	t.fractional = t.fractional[:0]
	for _, j := range t.integers {
		v := t.x[j]
		if math.Abs(v-math.Floor(v+0.5)) <= tol {
			continue
		}
		if lo, hi := t.bounds(j); v > lo && v < hi {
			t.fractional = append(t.fractional, j)
		}
	}
	return len(t.fractional) > 0
}

// rate is the reduced cost of an integer variable that sits at a bound.
type rate struct {
	col      int
	at, cost float64
}

func (t *tree) readRates(rates []rate) []rate {
	for _, j := range t.integers {
		if t.dom.Fixed(j) {
			continue
		}
		state, cost := t.lp.States()[j], t.lp.ReducedCost(j)
		if state == simplex.AtLower && cost > 1e-6 || state == simplex.AtUpper && cost < -1e-6 {
			rates = append(rates, rate{j, t.x[j], cost})
		}
	}
	t.meter.Add(4 * len(t.integers))
	return rates
}

// fixByRates keeps each variable from moving so far that its reduced cost alone
// would carry objective past the cutoff.
func (t *tree) fixByRates(rates []rate, objective float64) bool {
	gap := t.cutoff - objective
	if gap == problem.Inf {
		return true
	}
	for _, r := range rates {
		reach := math.Floor(gap/math.Abs(r.cost) + 1e-4)
		c := domain.Change{Col: r.col, Lo: -problem.Inf, Hi: r.at + reach}
		if r.cost < 0 {
			c.Lo, c.Hi = r.at-reach, problem.Inf
		}
		if reach < 1e6 && (c.Lo > t.dom.Lo[r.col] || c.Hi < t.dom.Hi[r.col]) && !t.dom.Narrow(c) {
			return false
		}
	}
	return true
}

// side is the half of col's range below or above its value in t.x.
func (t *tree) side(col int, up bool) domain.Change {
	if up {
		return domain.Change{Col: col, Lo: math.Ceil(t.x[col]), Hi: problem.Inf}
	}
	return domain.Change{Col: col, Lo: -problem.Inf, Hi: math.Floor(t.x[col])}
}

// branch puts the node's two children on the dive, the likelier one last. The
// node's own changes start at from on the trail.
func (t *tree) branch(n *node, col, from int) {
	n.mark = len(t.dom.Trail)
	n.changes = make([]domain.Change, 0, n.mark-from)
	for _, c := range t.dom.Trail[from:] {
		if j := c.Col; t.base.Integer[j] {
			n.changes = append(n.changes, domain.Change{Col: j, Lo: t.dom.Lo[j], Hi: t.dom.Hi[j]})
		}
	}
	basis, fraction := pack(t.lp.States()), t.x[col]-math.Floor(t.x[col])
	t.meter.Add(len(t.lp.States()))
	likely := fraction >= 0.3 // raising a variable decides more than lowering it
	for _, up := range [2]bool{!likely, likely} {
		t.lastID++
		child := &node{id: t.lastID, depth: n.depth + 1, parent: n, branch: t.side(col, up), up: up, distance: fraction, bound: n.bound, basis: basis}
		if up {
			child.distance = 1 - fraction
		}
		child.distance = max(child.distance, problem.IntTol)
		t.dive = append(t.dive, child)
	}
}
