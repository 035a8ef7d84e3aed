package search

import (
	"math"
	"slices"

	"coldend/engine/internal/lp/problem"
	"coldend/engine/internal/lp/simplex"
	"coldend/engine/milp/internal/presolve"
)

const (
	// neighbourhoodNodes is the size of the search around a point.
	neighbourhoodNodes = 300
	// minFixedShare is the share of integer variables that a neighbourhood must
	// fix to be much easier than the problem itself.
	minFixedShare = 0.4
	// heuristicShare is the inverse of the share of work that neighbourhoods may take.
	heuristicShare = 8
)

// heuristics is the memory of the searches for good points.
type heuristics struct {
	downLocks, upLocks []int32
	point              []float64
	heuristicWork      int64
	nextNeighbourhood  int // node count
}

// improve runs the heuristics that are due at a node. It leaves the relaxation as it was.
func (t *tree) improve(n *node) {
	t.roundByLocks()
	if n.depth > 0 && t.Nodes >= max(t.nextNeighbourhood, 100) && heuristicShare*t.heuristicWork < t.meter.Used {
		t.nextNeighbourhood = t.Nodes + 100 + t.Nodes/4
		t.searchNeighbourhood(t.X != nil)
	}
}

// roundByLocks rounds each fractional variable the way that no row opposes.
func (t *tree) roundByLocks() {
	for _, j := range t.fractional {
		if t.downLocks[j] > 0 && t.upLocks[j] > 0 {
			return
		}
	}
	t.point = append(t.point[:0], t.x...)
	for _, j := range t.fractional {
		if t.downLocks[j] == 0 && (t.upLocks[j] > 0 || t.base.Cost[j] >= 0) {
			t.point[j] = math.Floor(t.x[j])
		} else {
			t.point[j] = math.Ceil(t.x[j])
		}
	}
	if t.base.Objective(t.point) <= t.cutoff {
		t.offer(t.point)
	}
}

// diveForPoint rounds one variable after another, the nearest to its ceiling
// first, and solves again after each. It restores the domain and the basis.
func (t *tree) diveForPoint() {
	mark, basis := len(t.dom.Trail), slices.Clone(t.lp.States())
	for range 50 + len(t.integers) {
		col, best := -1, -1.0
		for _, j := range t.fractional {
			f, priority := t.x[j]-math.Floor(t.x[j]), t.base.Priority
			if col < 0 || priority[j] > priority[col] || priority[j] == priority[col] && f > best {
				col, best = j, f
			}
		}
		if !t.stepDown(col, best >= 0.3) {
			break
		}
		if !t.findFractional(problem.IntTol) {
			t.offer(t.x)
			break
		}
		t.roundByLocks()
	}
	t.dom.Undo(mark)
	t.lp.SetStates(basis)
}

// stepDown takes one side of col or, if that is closed, the other.
func (t *tree) stepDown(col int, up bool) bool {
	mark := len(t.dom.Trail)
	for _, up := range [2]bool{up, !up} {
		if t.dom.Narrow(t.side(col, up)) && t.dom.Propagate() && t.solveLP() == simplex.Optimal {
			return t.lp.Objective() <= t.cutoff
		}
		t.dom.Undo(mark)
	}
	return false
}

// searchNeighbourhood solves, briefly, a smaller problem around the
// relaxation's point: either with the variables fixed on which it agrees with
// the incumbent (RINS), or with each integer held to its two neighbours (RENS).
func (t *tree) searchNeighbourhood(guided bool) {
	if t.nodeLimit > 0 || t.meter.Spent() {
		return
	}
	sub := t.base.WithBounds(t.base.Lo, t.base.Hi)
	// Among many binaries, the few wider integers are counts that follow from them.
	fixed, wide := 0, 0
	for _, j := range t.integers {
		if t.base.Hi[j]-t.base.Lo[j] > 1 {
			wide++
		}
	}
	mostlyBinary := 3*wide < len(t.integers)
	for _, j := range t.integers {
		lo, hi := math.Floor(t.x[j]+problem.IntTol), math.Ceil(t.x[j]-problem.IntTol)
		if guided && (lo != hi || lo != t.X[t.origin(j)]) || !guided && mostlyBinary && t.base.Hi[j]-t.base.Lo[j] > 1 {
			continue
		}
		sub.Lo[j], sub.Hi[j] = lo, hi
		if lo == hi {
			fixed++
		}
	}
	if float64(fixed) < minFixedShare*float64(len(t.integers)) {
		return
	}
	start := t.meter.Used
	r := newRun(sub, t.meter, Options{Light: t.Light})
	r.nodeLimit, r.Objective = neighbourhoodNodes, t.Objective
	r.solve(presolve.Run(sub, t.meter))
	if r.X != nil {
		t.offer(r.X)
	}
	t.heuristicWork += t.meter.Used - start
}
