package search

import (
	"slices"

	"coldend/engine/internal/lp/problem"
	"coldend/engine/internal/lp/simplex"
	"coldend/engine/milp/internal/domain"
)

const (
	maxRestarts = 6
	// restartShare is the share of integer variables that the root must fix for
	// another presolve to pay.
	restartShare = 0.2
)

// stage is one thing that the root does, if it is wanted by then.
type stage struct {
	wanted func() bool
	run    func()
}

// solveRoot solves the root's relaxation, cuts it and runs the heuristics.
func (t *tree) solveRoot(n *node) Fate {
	start := t.meter.Used
	t.lp = simplex.New(t.base, t.meter)
	t.lp.Crash()
	fate := t.relax(n)
	if fate != Branched {
		return fate
	}
	// Many problems end above, and never need what follows.
	t.rootWork, t.ownBefore = t.meter.Used-start, start-t.heuristicWork
	t.dom = domain.New(withObjectiveRow(t.base), t.meter)
	t.recallPseudoCosts()
	t.downLocks, t.upLocks = t.base.Locks()
	t.roundByLocks()
	for _, s := range t.stages(func() { fate = t.cut(n) }) {
		if !s.wanted() {
			continue
		}
		s.run()
		if fate == Branched && t.moved {
			fate = t.relax(n)
		}
		if fate != Branched {
			return fate
		}
		if !t.fixAtRoot(n) {
			return Pruned
		}
		if t.shouldRestart() {
			break
		}
	}
	return Branched
}

// stages puts some heuristics before the cuts: a point lets reduced costs fix
// variables, and cuts are cheaper to find on the smaller problem.
func (t *tree) stages(cut func()) []stage {
	always := func() bool { return true }
	first := func() bool { return t.thorough() && len(t.chain) == 1 }
	lacking := func() bool { return t.thorough() && t.X == nil }
	having := func() bool { return t.thorough() && t.X != nil }
	dive := func(rule diveRule) func() { return func() { t.diveForPoint(rule) } }
	search := func(kind neighbourhood) func() { return func() { t.searchNeighbourhood(kind) } }
	return []stage{
		{func() bool { return t.Light }, search(rounded)},
		{lacking, func() { t.pump(1) }},
		{first, dive(largestFraction)},
		{func() bool { return first() && t.wide() }, search(core)},
		{always, cut},
		{func() bool { return t.X == nil || !t.Light }, dive(largestFraction)},
		{func() bool { return !t.Light || t.relaxed != t.base }, search(rounded)},
		{lacking, dive(fewestLocks)},
		{lacking, dive(cheapestByRow)},
		{lacking, func() { t.pump(100) }},
		{lacking, search(core)},
		{having, search(agreed)},
		{func() bool { return having() && t.relaxed != t.base }, cut},
	}
}

// fixAtRoot keeps the root's reduced costs for later incumbents, and applies
// them to this one. It reports whether a better point can still exist.
func (t *tree) fixAtRoot(n *node) bool {
	t.rootRates, t.rootValue, t.rootSeen = t.readRates(t.rootRates[:0]), t.lp.Objective(), t.cutoff
	return n.bound <= t.cutoff && t.applyCutoff()
}

// applyCutoff narrows the root's domain to where a better point can lie, and reports whether any can.
func (t *tree) applyCutoff() bool {
	// The row leaves room for the incumbent itself, or rounding would decide whether points as good are feasible.
	t.dom.Lower(len(t.base.Rows), t.cutoff+float64(100*t.tolerance(t.cutoff))-t.base.Offset)
	return t.fixByRates(t.rootRates, t.rootValue) && t.dom.Propagate()
}

// withObjectiveRow is p with a last row that has its costs and no sides.
func withObjectiveRow(p *problem.Problem) *problem.Problem {
	q, row := *p, problem.Row{Lo: -problem.Inf, Hi: problem.Inf}
	for j, cost := range p.Cost {
		if cost != 0 {
			row.Terms = append(row.Terms, problem.Term{Col: j, Val: cost})
		}
	}
	q.Rows = append(slices.Clip(p.Rows), row)
	return &q
}

// shouldRestart reports whether the root's domain is now a much smaller problem: many integers are
// fixed, or other variables are held so much closer that big Ms can shrink.
func (t *tree) shouldRestart() bool {
	changed := t.countFixed(t.dom.Lo, t.dom.Hi)
	for j, lo := range t.dom.Lo {
		if !t.base.Integer[j] && t.base.Cost[j] == 0 && 100*(t.dom.Hi[j]-lo) < t.base.Hi[j]-t.base.Lo[j] {
			changed++
		}
	}
	return len(t.chain) <= maxRestarts && float64(changed) >= restartShare*float64(len(t.integers)) && !t.meter.Spent()
}
