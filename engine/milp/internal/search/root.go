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
	maxCutRounds = 40
	// maxIdleRounds is how many rounds in a row may leave the bound where it was.
	maxIdleRounds = 3
	maxRestarts   = 4
	// restartShare is the share of integer variables that the root must fix for
	// another presolve to pay.
	restartShare = 0.2
)

// solveRoot solves the root's relaxation, cuts it and runs the heuristics.
func (t *tree) solveRoot(n *node) Fate {
	t.lp = simplex.New(t.base, t.meter)
	t.lp.Crash()
	if fate := t.relax(n); fate != Branched {
		return fate
	}
	// Many problems end above, and never need what follows.
	t.dom, t.pseudo = domain.New(t.base, t.meter), make([][2]mean, len(t.x))
	t.downLocks, t.upLocks = t.base.Locks()
	t.roundByLocks()
	t.searchNeighbourhood(false)
	if !t.fixAtRoot(n) {
		return Pruned
	}
	if t.shouldRestart() {
		return Branched // cuts will be cheaper to find on the smaller problem
	}
	if fate := t.cut(n); fate != Branched {
		return fate
	}
	if t.relaxed != t.base {
		t.searchNeighbourhood(false)
	}
	if t.X == nil || !t.Light {
		t.diveForPoint()
		if fate := t.relax(n); fate != Branched {
			return fate
		}
	}
	if !t.fixAtRoot(n) {
		return Pruned
	}
	return Branched
}

// fixAtRoot keeps the root's reduced costs for later incumbents, and applies
// them to this one. It reports whether a better point can still exist.
func (t *tree) fixAtRoot(n *node) bool {
	t.rootRates, t.rootValue, t.rootSeen = t.readRates(t.rootRates[:0]), t.lp.Objective(), t.cutoff
	return n.bound <= t.cutoff && t.fixByRates(t.rootRates, t.rootValue) && t.dom.Propagate()
}

// cut adds rounds of cuts for as long as they raise the bound.
func (t *tree) cut(n *node) Fate {
	separator := cuts.New(t.base, t.dom, t.Light, t.meter)
	first, rounds := n.bound, maxCutRounds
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
		t.rebuild(found)
		if fate := t.relax(n); fate != Branched {
			return fate
		}
		t.roundByLocks()
		idle++
		if n.bound-before > float64(0.005*(n.bound-first))+float64(1e-7*math.Abs(first)) {
			idle = 0
		}
	}
	if t.relaxed == t.base {
		return Branched
	}
	t.rebuild(nil)
	return t.relax(n)
}

// rebuild makes the relaxation anew from the cuts that still bind and those
// found, and carries the basis over.
func (t *tree) rebuild(found []problem.Row) {
	own, old := len(t.base.Rows), t.lp.States()
	rows, states := slices.Clone(t.base.Rows), slices.Clone(old[:len(t.x)+own])
	for i, row := range t.relaxed.Rows[own:] {
		if state := old[len(t.x)+own+i]; state != simplex.Basic {
			rows, states = append(rows, row), append(states, state)
		}
	}
	for _, row := range found {
		rows, states = append(rows, row), append(states, simplex.Basic)
	}
	t.relaxed = t.base.WithBounds(t.dom.Lo, t.dom.Hi)
	t.relaxed.Rows = rows
	t.lp = simplex.New(t.relaxed, t.meter)
	t.lp.SetStates(states)
}

// shouldRestart reports whether the root's domain is now a much smaller problem.
func (t *tree) shouldRestart() bool {
	fixed := 0
	for _, j := range t.integers {
		if t.dom.Fixed(j) {
			fixed++
		}
	}
	return len(t.chain) <= maxRestarts && float64(fixed) >= restartShare*float64(len(t.integers)) && !t.meter.Spent()
}
