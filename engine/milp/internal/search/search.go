// Package search is branch and cut: presolve, cuts at the root, then a
// best-bound search that dives, with reliability branching and heuristics.
package search

import (
	"math"
	"slices"

	"coldend/engine/internal/lp/problem"
	"coldend/engine/milp/internal/presolve"
)

// Options change how the search goes, never what is optimal.
type Options struct {
	// Light leaves out strong branching and all cuts but the rounding of rows.
	Light bool
	// Observer, if not nil, is told what happens.
	Observer Observer
	// Progress, if not nil, is told now and then how the search stands.
	Progress func(Outcome)
}

// Observer follows a search. Points and columns are the original problem's.
type Observer interface {
	Relaxation(x []float64, objective float64)
	Node(n Visit)
	Incumbent(node int, x []float64, objective float64)
}

// Visit is one node of the tree, once its fate is known.
type Visit struct {
	ID, Parent int
	Col        int // the branch that led here; -1 at the root
	Up         bool
	Limit      float64
	Bound      float64
	Fate       Fate
}

// Fate is what became of a node.
type Fate int

// The fates of a node.
const (
	Branched Fate = iota
	Integral
	Pruned
	Empty
	Open // the search stopped first, or rounding error left it undecided
)

// Outcome is what a search found and proved.
type Outcome struct {
	X         []float64 // the best point, or nil
	Objective float64   // its value, or +Inf
	Bound     float64   // no point is below this
	Complete  bool      // X is optimal, or with no X, no point exists
	Unbounded bool      // X is feasible and the objective has no lower limit
	Nodes     int
	// Duals and ReducedCosts prove X optimal, where there are no integers and Complete is true.
	Duals, ReducedCosts []float64
}

// run is one search, which outlives the trees of its restarts.
type run struct {
	Options
	Outcome
	original                 *problem.Problem
	meter                    *problem.Meter
	nodeLimit                int   // 0 for none; set only on the sub-problems of heuristics
	began, until             int64 // on the meter; until counts only beside a nodeLimit
	heuristicWork, probeWork int64
	nextReport               int64
	learnt                   map[int][2]history // the pseudo-costs of earlier trees, by original column
	lastID                   int
	wasCut                   bool // some tree has had its rounds of cuts
	ray                      bool // the relaxation is unbounded
}

// Solve minimises p.
func Solve(p *problem.Problem, meter *problem.Meter, options Options) Outcome {
	r := newRun(p, meter, options)
	if slices.Contains(p.Integer, true) {
		r.solve(presolve.Run(p, meter, options.Light))
		if !r.Complete && !r.ray && !meter.Spent() {
			// Rounding error stopped it, and presolve can be the cause.
			r.solve(presolve.Identity(p))
		}
	} else {
		r.solveLinear()
	}
	if !r.ray {
		return r.Outcome
	}
	// With rational data, the ray makes the problem unbounded if it has any point.
	flat := *p
	flat.Cost = make([]float64, p.Cols())
	found := Solve(&flat, meter, Options{Light: options.Light})
	if found.X != nil {
		found.Objective, found.Unbounded = p.Objective(found.X), true
	}
	if found.X != nil || !found.Complete {
		found.Bound = -problem.Inf
	}
	return found
}

// thorough is false for a light search, and for that of a heuristic.
func (r *run) thorough() bool { return !r.Light && r.nodeLimit == 0 }

func newRun(p *problem.Problem, meter *problem.Meter, options Options) *run {
	return &run{Options: options, original: p, meter: meter, began: meter.Used, Outcome: Outcome{Objective: problem.Inf, Bound: -problem.Inf}}
}

// solve searches reduced, and presolves it again whenever its root fixes many variables.
func (r *run) solve(reduced *presolve.Reduced) {
	var chain []*presolve.Reduced
	bound := problem.Inf // the least of what the search leaves undecided
	for reduced != nil {
		chain = append(chain, reduced)
		t := newTree(r, chain)
		if smaller := t.search(); smaller != nil {
			r.Bound = max(r.Bound, min(t.rootBound, r.Objective))
			reduced = presolve.Run(smaller, r.meter, r.Light)
			continue
		}
		if t.lost <= t.cutoff {
			bound = t.lost
		}
		break
	}
	r.Complete = bound == problem.Inf
	r.Bound = min(max(r.Bound, bound), r.Objective)
}

// offer takes x, a point of the tree's problem, as the incumbent if it is
// better. It reports whether the point is feasible in the original problem.
func (t *tree) offer(x []float64) bool {
	x = slices.Clone(x)
	t.base.Snap(x)
	x = t.expand(x)
	t.original.Snap(x)
	t.meter.Add(4 * (t.size + len(x)))
	// Under a big M, what the tolerances let through can be worth something. With the integers fixed, it cannot.
	if !t.original.Feasible(x, problem.Strict) {
		var polished []float64
		polished, t.refuted = t.polish(x)
		if polished != nil {
			x = polished
		} else if !t.original.Feasible(x, problem.Tolerance{Absolute: problem.FeasTol}) {
			return false
		}
	}
	if objective := t.original.Objective(x); objective < t.Objective {
		t.X, t.Objective = x, objective
		t.setCutoff()
		t.nextReport = 0
		if t.Observer != nil {
			t.Observer.Incumbent(t.current, x, objective)
		}
	}
	return true
}

// report tells of the search's progress, if it is time to. n is the node in hand.
func (t *tree) report(n *node) {
	const every = 50_000_000
	if t.Progress == nil || t.meter.Used < t.nextReport {
		return
	}
	now := t.Outcome
	now.Bound = min(max(t.Bound, min(n.bound, t.leastOpen(), t.lost)), t.Objective)
	t.nextReport = t.meter.Used + every
	t.Progress(now)
}

func (t *tree) expand(x []float64) []float64 {
	for _, reduced := range slices.Backward(t.chain) {
		x = reduced.Expand(x)
	}
	return x
}

func (t *tree) origin(col int) int {
	for _, reduced := range slices.Backward(t.chain) {
		col = reduced.Origin[col]
	}
	return col
}

// tolerance is the gap below which two objective values count as equal.
func (t *tree) tolerance(objective float64) float64 {
	return float64(1e-7*t.costUnit) + float64(1e-10*math.Abs(objective))
}

// setCutoff finds the value above which a bound leaves no room for a better point.
func (t *tree) setCutoff() {
	t.cutoff = t.Objective
	if t.Objective == problem.Inf {
		return
	}
	t.cutoff -= t.tolerance(t.Objective)
	if t.step > 0 {
		next := t.base.Offset + float64(t.step*(math.Ceil((t.cutoff-t.base.Offset)/t.step)-1))
		t.cutoff = min(t.cutoff, next+float64(1e-3*t.step)+float64(1e-8*math.Abs(next)))
	}
}

// objectiveStep is a number of which all objective values, less the offset, are
// multiples, or 0 if none is found.
func objectiveStep(p *problem.Problem) float64 {
scales:
	for scale := 1.0; scale <= 1e6; scale *= 10 {
		step := 0.0
		for j, cost := range p.Cost {
			if cost == 0 {
				continue
			}
			v := float64(math.Abs(cost) * scale)
			whole := math.Floor(v + 0.5)
			if !p.Integer[j] || v > 1e12 {
				return 0
			}
			if math.Abs(v-whole) > 1e-14*v {
				continue scales
			}
			if step != 1 {
				step = problem.GCD(whole, step)
			}
		}
		return step / scale
	}
	return 0
}
