package milp

import "coldend/engine/milp/internal/search"

// maxTraceNodes bounds the memory of a trace.
const maxTraceNodes = 100_000

// Trace is a record of one search.
type Trace struct {
	// Relaxation is the first optimum found with integrality set aside (after
	// presolve, before any cut), by variable, and RelaxationObjective its value.
	// It is nil if the solve ended without one.
	Relaxation          []float64
	RelaxationObjective float64
	// Nodes are in the order in which they were settled, parents before children. Where the
	// search began again on a smaller problem, they are those of its last tree.
	Nodes []Node
	// Omitted counts the nodes after the first 100,000, which are not kept.
	Omitted int
	// Incumbents are the solutions found, each better than the last.
	Incumbents []Incumbent
}

// Node is one node of the search tree.
type Node struct {
	// ID is 0 for the root, whose Parent and Var are -1.
	ID, Parent int
	// The node adds to its parent Var ≥ Value if Up, else Var ≤ Value.
	Var   int
	Up    bool
	Value float64
	// Bound is an objective that no solution below this node beats.
	Bound float64
	Fate  Fate
}

// Fate is what became of a node.
type Fate string

// The fates of a Node.
const (
	FateBranched   Fate = "branched"   // split in two
	FateIntegral   Fate = "integral"   // its relaxation's optimum is a solution
	FatePruned     Fate = "pruned"     // it cannot beat the incumbent
	FateInfeasible Fate = "infeasible" // nothing that could still matter satisfies it
	FateOpen       Fate = "open"       // the search ended first
)

// Incumbent is a solution that was the best known when it was found.
type Incumbent struct {
	Node      int // the ID of the node being solved
	Objective float64
	Values    []float64 // by variable
}

// recorder fills a Trace, in the model's own sense.
type recorder struct {
	trace *Trace
	sense float64
}

func (r recorder) Relaxation(x []float64, objective float64) {
	if r.trace.Relaxation == nil {
		r.trace.Relaxation, r.trace.RelaxationObjective = x, r.sense*objective
	}
}

func (r recorder) Node(v search.Visit) {
	if v.Parent < 0 && len(r.trace.Nodes) > 0 { // a new tree replaces the last, and inherits its solutions
		r.trace.Nodes, r.trace.Omitted = nil, 0
		for k := range r.trace.Incumbents {
			r.trace.Incumbents[k].Node = 0
		}
	}
	if len(r.trace.Nodes) == maxTraceNodes {
		r.trace.Omitted++
		return
	}
	fates := [...]Fate{search.Branched: FateBranched, search.Integral: FateIntegral, search.Pruned: FatePruned,
		search.Empty: FateInfeasible, search.Open: FateOpen}
	r.trace.Nodes = append(r.trace.Nodes, Node{v.ID, v.Parent, v.Col, v.Up, v.Limit, r.sense * v.Bound, fates[v.Fate]})
}

func (r recorder) Incumbent(node int, x []float64, objective float64) {
	r.trace.Incumbents = append(r.trace.Incumbents, Incumbent{node, r.sense * objective, x})
}
