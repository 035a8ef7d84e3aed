package search

import (
	"math"
	"slices"

	"coldend/engine/internal/lp/problem"
	"coldend/engine/internal/lp/simplex"
	"coldend/engine/milp/internal/cuts"
	"coldend/engine/milp/internal/domain"
)

const (
	maxCutRounds = 60
	// maxIdleRounds is how many rounds in a row may leave the bound where it was.
	maxIdleRounds = 3
	maxRestarts   = 6
	// restartShare is the share of integer variables that the root must fix for
	// another presolve to pay.
	restartShare = 0.2
)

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
	t.rootWork = t.meter.Used - start
	t.dom = domain.New(t.base, t.meter)
	t.recallPseudoCosts()
	t.downLocks, t.upLocks = t.base.Locks()
	t.roundByLocks()
	first, thorough := len(t.chain) == 1, !t.Light && t.nodeLimit == 0
	// Each stage says whether it is wanted. The heuristics that need no cuts come first, since a point
	// lets reduced costs fix variables, and cuts are cheaper to find on the smaller problem.
	for _, stage := range []func() bool{
		func() bool { return t.Light && t.near(rounded) },
		func() bool { return thorough && t.X == nil && t.away(func() { t.pump(1) }) },
		func() bool { return thorough && first && t.away(func() { t.diveForPoint(largestFraction) }) },
		func() bool { return thorough && first && len(t.integers) > 10*len(t.base.Rows) && t.near(core) },
		func() bool { fate = t.cut(n); return false },
		func() bool { return (t.X == nil || !t.Light) && t.away(func() { t.diveForPoint(largestFraction) }) },
		func() bool { return (!t.Light || t.relaxed != t.base) && t.near(rounded) },
		func() bool { return thorough && t.X == nil && t.away(func() { t.diveForPoint(fewestLocks) }) },
		func() bool { return thorough && t.X == nil && t.away(func() { t.diveForPoint(cheapestByRow) }) },
		func() bool { return thorough && t.X == nil && t.away(func() { t.pump(100) }) },
		func() bool { return thorough && t.X == nil && t.near(core) },
		func() bool { return thorough && t.X != nil && t.near(agreed) },
	} {
		if stage() {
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

func (t *tree) near(kind neighbourhood) bool { t.searchNeighbourhood(kind); return false }
func (t *tree) away(f func()) bool           { f(); return true }

// fixAtRoot keeps the root's reduced costs for later incumbents, and applies
// them to this one. It reports whether a better point can still exist.
func (t *tree) fixAtRoot(n *node) bool {
	t.rootRates, t.rootValue, t.rootSeen = t.readRates(t.rootRates[:0]), t.lp.Objective(), t.cutoff
	return n.bound <= t.cutoff && t.fixByRates(t.rootRates, t.rootValue) && t.dom.Propagate()
}

// cut adds rounds of cuts for as long as they raise the bound.
func (t *tree) cut(n *node) Fate {
	separator := cuts.New(t.base, t.dom, t.Light, t.meter)
	first, rounds, until := n.bound, maxCutRounds, t.meter.Used+int64(40000000)+4*t.rootWork
	if t.nodeLimit > 0 {
		rounds = 5
	}
	for round, idle := 0, 0; round < rounds && idle < maxIdleRounds; round++ {
		before, mark := n.bound, len(t.dom.Trail)
		found, feasible := separator.Separate(t.relaxed.Rows, t.lp, t.x)
		if !feasible {
			return Empty
		}
		if len(found) == 0 && len(t.dom.Trail) == mark {
			break
		}
		separator.Shelve(t.renewCuts(found))
		if fate := t.relax(n); fate != Branched {
			return fate
		}
		t.roundByLocks()
		idle++
		if n.bound-before > float64(0.005*(n.bound-first))+float64(1e-7*math.Abs(first)) {
			idle = 0
		}
		// Dear rounds must pay: each by a good part of the gap, or with none known, of all that cuts have gained.
		if t.meter.Used > until && n.bound-before <= 0.04*min(t.cutoff-before, 3*(n.bound-first)) {
			break
		}
	}
	if t.relaxed == t.base {
		return Branched
	}
	t.renewCuts(nil)
	return t.relax(n)
}

// renewCuts adds cuts to the relaxation, and takes out and returns those that do not bind.
func (t *tree) renewCuts(found []problem.Row) (slack []problem.Row) {
	states := slices.Clone(t.lp.States()[len(t.x):])
	idle := func(i int) bool { return i >= len(t.base.Rows) && states[i] == simplex.Basic }
	relaxed := *t.base
	relaxed.Rows = make([]problem.Row, 0, len(states)+len(found))
	for i, row := range t.relaxed.Rows {
		if idle(i) {
			slack = append(slack, row)
		} else {
			relaxed.Rows = append(relaxed.Rows, row)
		}
	}
	relaxed.Rows, t.relaxed = append(relaxed.Rows, found...), &relaxed
	t.lp.ChangeRows(idle, found)
	return slack
}

// shouldRestart reports whether the root's domain is now a much smaller problem.
func (t *tree) shouldRestart() bool {
	return len(t.chain) <= maxRestarts && float64(t.countFixed(t.dom.Lo, t.dom.Hi)) >= restartShare*float64(len(t.integers)) && !t.meter.Spent()
}
