package search

import (
	"math"
	"slices"

	"coldend/engine/internal/lp/problem"
	"coldend/engine/internal/lp/simplex"
	"coldend/engine/milp/internal/cuts"
)

const (
	maxCutRounds = 60
	// maxIdleRounds is how many rounds in a row may leave the bound where it was.
	maxIdleRounds = 3
	// cheapCutWork is what rounds of cuts may take on any problem before they count as dear.
	cheapCutWork = 15_000_000
)

// cutter is the memory of cutting below the root.
type cutter struct {
	separator          *cuts.Separator
	cutWork            int64
	cutRoom            int // for more rows
	cutTries, cutGains int
}

// cut adds rounds of cuts for as long as they raise the bound by a part of what is at stake: at
// first what cuts have gained so far, and later the gap. Rounds that have become dear must gain more.
func (t *tree) cut(n *node) Fate {
	first, rounds, start, cheap := n.bound, maxCutRounds, t.meter.Used, cheapCutWork+2*t.rootWork
	byGap := t.X != nil && !t.Light && t.wasCut
	if t.separator == nil {
		t.separator, t.wasCut = cuts.New(t.base, t.dom, t.Light, t.meter), true
	}
	if t.nodeLimit > 0 {
		rounds = 3
		t.separator.Budget /= 10
	}
	for round, idle := 0, 0; round < rounds && idle < maxIdleRounds; round++ {
		before, mark := n.bound, len(t.dom.Trail)
		found, feasible := t.separator.Separate(t.relaxed.Rows, t.lp, t.x)
		if !feasible {
			return Empty
		}
		if len(found) == 0 && len(t.dom.Trail) == mark {
			break
		}
		t.separator.Shelve(t.renewCuts(len(t.base.Rows), found))
		if fate := t.relax(n); fate != Branched {
			return fate
		}
		t.roundByLocks()
		stake, share := min(n.bound-first, t.cutoff-before), 0.01
		if byGap {
			stake = t.cutoff - before
			idle++
		}
		if t.meter.Used > start+cheap {
			share *= 2 * float64(t.meter.Used-start) / float64(cheap)
			idle++
		}
		idle++
		if n.bound-before > float64(share*stake)+float64(1e-7*math.Abs(first)) {
			idle = 0
		}
	}
	if t.relaxed == t.base {
		return Branched
	}
	t.renewCuts(len(t.base.Rows), nil)
	return t.relax(n)
}

// renewCuts adds cuts to the relaxation, and takes out and returns the rows, from the given one on, that do not bind.
func (t *tree) renewCuts(from int, found []problem.Row) (slack []problem.Row) {
	states := slices.Clone(t.lp.States()[len(t.x):])
	idle := func(i int) bool { return i >= from && states[i] == simplex.Basic }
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

// allowCutsBelow comes as the root is left. Among binaries alone, a branch does as much as a cut and costs less.
func (t *tree) allowCutsBelow() {
	binary := len(t.integers) == len(t.x) && !slices.ContainsFunc(t.integers, func(j int) bool { return t.dom.Hi[j]-t.dom.Lo[j] > 1 })
	if t.thorough() && !binary {
		t.separator.Detach()
		t.separator.Budget /= 4
		t.cutRoom = 50 + len(t.base.Rows)/2
	}
}

// cutBelow tries a round of cuts at a node, and reports whether the relaxation must be solved again.
// The cuts hold everywhere. They stay for good if they close a fair part of the node's gap.
func (t *tree) cutBelow(n *node) (moved bool) {
	share := 0.3 * float64(1+t.cutGains) / float64(4+t.cutTries)
	if t.X == nil || t.cutRoom <= 0 || float64(t.cutWork) > share*float64(t.meter.Used) {
		return false
	}
	start, rows, basis := t.meter.Used, len(t.relaxed.Rows), slices.Clone(t.lp.States())
	defer func() { t.cutWork += t.meter.Used - start }()
	t.cutTries++
	found, _ := t.separator.Separate(t.relaxed.Rows, t.lp, t.x)
	found = slices.DeleteFunc(found, func(row problem.Row) bool { return len(row.Terms) > 5+len(t.x)/10 })
	if len(found) == 0 {
		return false
	}
	found = found[:min(len(found), t.cutRoom, 20)]
	t.renewCuts(rows, found)
	if t.solveLP() != simplex.Optimal || t.lp.Objective()-n.bound > 0.2*(t.Objective-n.bound) {
		t.cutGains++
	} else {
		t.lp.SetStates(append(basis, slices.Repeat([]simplex.State{simplex.Basic}, len(found))...))
	}
	t.renewCuts(rows, nil)
	t.cutRoom -= len(t.relaxed.Rows) - rows
	return true
}
