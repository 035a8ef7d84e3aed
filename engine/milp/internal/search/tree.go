package search

import (
	"container/heap"
	"math"

	"coldend/engine/internal/lp/problem"
	"coldend/engine/internal/lp/simplex"
	"coldend/engine/milp/internal/domain"
	"coldend/engine/milp/internal/presolve"
)

const (
	// diveShare is how far into the gap a node's bound may lie for a dive to go on.
	diveShare = 0.4
	// maxBacktracks is how often one dive may turn back before the best bound is taken up.
	maxBacktracks = 8
	// maxExtraDepth is how much deeper than its count of integer variables a tree
	// may grow. Integers without bounds could be branched on until memory ran out.
	maxExtraDepth = 10_000
	// maxOpenBytes is the memory of open nodes at which the search turns depth
	// first, and so stops growing.
	maxOpenBytes = 128 << 20
)

// tree is the search of one presolved problem.
type tree struct {
	*run
	chain    []*presolve.Reduced
	base     *problem.Problem
	size     int
	integers []int
	step     float64 // see objectiveStep
	costUnit float64
	cutoff   float64

	dom     *domain.Domain
	relaxed *problem.Problem // base with the cuts
	lp      *simplex.LP
	x       []float64

	rootBound float64
	rootWork  int64     // of its first relaxation
	rootMark  int       // the domain's trail up to here holds at every node
	rootRates []rate    // reduced costs at the root
	rootValue float64   // and the objective that they belong to
	rootSeen  float64   // the cutoff that they were last applied with
	queue     nodeQueue // open nodes, by bound
	dive      []*node   // open nodes beside the current dive, deepest last
	lost      float64   // the least bound of the nodes left undecided
	refuted   bool      // the last point that was refused has integers that no point has
	closed    float64   // the share of the tree that is settled, if each branch halves it
	current   int

	brancher
	cutter
	heuristics
}

// node is an open or branched node.
type node struct {
	id, depth int
	parent    *node
	branch    domain.Change
	up        bool
	distance  float64 // by which the branch moves its variable
	bound     float64
	changes   []domain.Change // once branched: all that it narrowed
	mark      int             // and the length of the trail after that
	basis     []byte          // the parent's, packed
}

type nodeQueue []*node

func (q nodeQueue) Len() int      { return len(q) }
func (q nodeQueue) Swap(a, b int) { q[a], q[b] = q[b], q[a] }
func (q nodeQueue) Less(a, b int) bool {
	return q[a].bound < q[b].bound || q[a].bound == q[b].bound && q[a].id > q[b].id
}
func (q *nodeQueue) Push(n any) { *q = append(*q, n.(*node)) }
func (q *nodeQueue) Pop() any {
	last := len(*q) - 1
	n := (*q)[last]
	(*q)[last], *q = nil, (*q)[:last]
	return n
}

func newTree(r *run, chain []*presolve.Reduced) *tree {
	p := chain[len(chain)-1].Problem
	t := &tree{
		run: r, chain: chain, base: p, relaxed: p, size: p.Nonzeros(), step: objectiveStep(p),
		x: make([]float64, p.Cols()), rootBound: -problem.Inf, lost: problem.Inf, costUnit: costUnit(r.original),
	}
	for j, integer := range p.Integer {
		if integer {
			t.integers = append(t.integers, j)
		}
	}
	t.setCutoff()
	return t
}

// search explores the tree, or returns a smaller problem to start again with.
func (t *tree) search() *problem.Problem {
	n := &node{branch: domain.Change{Col: -1}, bound: -problem.Inf} // an earlier tree's bound would hide what cuts and branches gain
	t.Nodes = max(t.Nodes, 1)
	fate := t.solveRoot(n)
	t.rootBound = n.bound
	if fate == Branched {
		if t.shouldRestart() {
			return t.restart()
		}
		t.rootMark = len(t.dom.Trail)
		t.allowCutsBelow()
		fate = t.process(n)
	}
	for backtracks := 0; ; {
		t.close(n, fate)
		if t.meter.Spent() || t.nodeLimit > 0 && (t.Nodes >= t.nodeLimit || t.meter.Used > t.until) {
			break
		}
		if fate != Branched {
			backtracks++
		}
		last := n
		n = t.nextInDive(backtracks)
		if n != nil {
			t.dom.Undo(n.parent.mark)
			if n.parent != last && n.parent != last.parent {
				t.lp.SetStates(t.unpack(n.basis))
			}
		} else {
			if t.backToRoot() {
				return t.restart()
			}
			n, backtracks = t.jump(), 0
		}
		if n == nil {
			break
		}
		t.Nodes++
		t.current, n.basis, fate = n.id, nil, Empty
		if t.dom.Narrow(n.branch) {
			fate = t.process(n)
		}
	}
	for _, open := range append(t.dive, t.queue...) {
		if open.bound > t.cutoff {
			t.close(open, Pruned)
		} else {
			t.close(open, Open)
		}
	}
	return nil
}

// nextInDive is the deepest node beside the dive, while that looks worth it.
func (t *tree) nextInDive(backtracks int) *node {
	for len(t.dive) > 0 {
		n := t.dive[len(t.dive)-1]
		if n.bound <= t.cutoff && !t.worthDiving(n, backtracks) {
			return nil
		}
		t.dive = t.dive[:len(t.dive)-1]
		if n.bound <= t.cutoff {
			return n
		}
		t.close(n, Pruned)
	}
	return nil
}

func (t *tree) worthDiving(n *node, backtracks int) bool {
	switch {
	case len(t.queue)*(400+len(n.basis)) > maxOpenBytes:
		return true
	case t.cutoff == problem.Inf:
		return backtracks <= 10*maxBacktracks
	}
	least := t.leastOpen()
	return backtracks <= maxBacktracks && n.bound <= least+float64(diveShare*(t.cutoff-least))
}

// leastOpen is the least bound among the open nodes.
func (t *tree) leastOpen() float64 {
	least := problem.Inf
	if len(t.dive) > 0 {
		least = t.dive[0].bound
	}
	if len(t.queue) > 0 {
		least = min(least, t.queue[0].bound)
	}
	return least
}

// backToRoot ends the dive, and applies a new incumbent at the root. It reports
// whether the tree is better begun again.
func (t *tree) backToRoot() bool {
	for _, n := range t.dive {
		heap.Push(&t.queue, n)
	}
	t.dive = t.dive[:0]
	if len(t.queue) == 0 {
		return false
	}
	t.dom.Undo(t.rootMark)
	improved := t.cutoff < t.rootSeen
	if improved && !t.applyCutoff() {
		for _, n := range t.queue {
			t.close(n, Pruned)
		}
		t.queue = nil
		return false
	}
	t.rootSeen, t.rootMark = t.cutoff, len(t.dom.Trail)
	return improved && t.thorough() && t.leastOpen() <= t.cutoff && t.closed < 0.3 && t.shouldRestart()
}

// restart is the root's problem, with its cuts and within its domain.
func (t *tree) restart() *problem.Problem {
	if t.learnt == nil {
		t.learnt = map[int][2]history{}
	}
	for _, j := range t.integers {
		if t.pseudo[j] != [2]history{} {
			t.learnt[t.origin(j)] = t.pseudo[j]
		}
	}
	if len(t.queue) > 0 {
		t.Bound = max(t.Bound, min(t.leastOpen(), t.lost, t.Objective))
	}
	return t.relaxed.WithBounds(t.dom.Lo, t.dom.Hi)
}

// jump moves from the root to the parent of the open node of least bound.
func (t *tree) jump() *node {
	for len(t.queue) > 0 {
		n := heap.Pop(&t.queue).(*node)
		if n.bound <= t.cutoff && t.enter(n.parent) {
			t.lp.SetStates(t.unpack(n.basis))
			return n
		}
		t.dom.Undo(t.rootMark)
		t.close(n, Pruned)
	}
	return nil
}

// enter narrows the root's domain to that of a branched node.
func (t *tree) enter(n *node) bool {
	for ; n != nil; n = n.parent {
		t.meter.Add(10 + 4*len(n.changes))
		for _, c := range n.changes {
			if !t.dom.Narrow(c) {
				return false
			}
		}
	}
	t.dom.Settle()
	return true
}

// close records the fate of a node.
func (t *tree) close(n *node, fate Fate) {
	if fate == Open {
		t.lost = min(t.lost, n.bound)
	}
	if fate != Branched {
		t.closed += math.Ldexp(1, -n.depth)
	}
	if t.Observer == nil {
		return
	}
	v := Visit{ID: n.id, Parent: -1, Col: -1, Bound: n.bound, Fate: fate}
	if n.parent != nil {
		v.Parent, v.Col, v.Up, v.Limit = n.parent.id, t.origin(n.branch.Col), n.up, n.branch.Hi
		if n.up {
			v.Limit = n.branch.Lo
		}
	}
	t.Observer.Node(v)
}

func pack(states []simplex.State) []byte {
	packed := make([]byte, (len(states)+3)/4)
	for j, s := range states {
		packed[j/4] |= byte(s^simplex.Basic) << (j % 4 * 2)
	}
	return packed
}

func (t *tree) unpack(packed []byte) []simplex.State {
	states := t.lp.States()
	for j := range states {
		states[j] = simplex.Basic // as are the rows that came later
		if j/4 < len(packed) {
			states[j] ^= simplex.State(packed[j/4] >> (j % 4 * 2) & 3)
		}
	}
	return states
}
