package mip

import (
	"math"

	"coldend/engine/glass"
	"coldend/engine/milp"
	"coldend/engine/plan"
)

// minShare is the least part of a cut that a relaxation counts as making.
const minShare = 1e-6

// Trace is how one window was solved, in terms of the glass. Bounds and objectives are
// those of Window.Objective, so higher is better; all are finite, for JSON's sake.
type Trace struct {
	// Plan is what Planner.Plan gives, unless that goes by parts.
	Plan      plan.Plan `json:"plan"`
	Variables int       `json:"variables"`
	Rows      int       `json:"rows"`
	// Relaxation is the root's optimum before any cutting plane, and Relaxed its objective.
	Relaxation []Placement `json:"relaxation"`
	Relaxed    float64     `json:"relaxed"`
	// Bound is what the search proved that no plan beats, if it got as far as one.
	Bound *float64 `json:"bound,omitempty"`
	// Nodes has parents before their children. Omitted counts those beyond its capacity.
	Nodes      []Node      `json:"nodes"`
	Omitted    int         `json:"omitted,omitempty"`
	Incumbents []Incumbent `json:"incumbents"`
	Pivots     int64       `json:"pivots"`
}

// Placement is a cut that a relaxation makes in part.
type Placement struct {
	glass.Cut
	Share float64 `json:"share"`
}

// Node is a node of the search tree. The root has ID 0, Parent -1 and no Branch.
type Node struct {
	ID     int       `json:"id"`
	Parent int       `json:"parent"`
	Branch *Branch   `json:"branch,omitempty"`
	Bound  *float64  `json:"bound,omitempty"`
	Fate   milp.Fate `json:"fate"`
}

// Branch holds a variable to at least Value if Up, and else to at most Value.
type Branch struct {
	Meaning
	// Variable is its name in a saved model.
	Variable string `json:"variable"`
	Up       bool   `json:"up"`
	Value    int    `json:"value"`
}

// Incumbent is a plan that was the best known when a node found it.
type Incumbent struct {
	Node      int         `json:"node"`
	Cuts      []glass.Cut `json:"cuts"`
	Objective int64       `json:"objective"`
}

// Meaning is what a variable stands for. Its Kind says which other fields apply.
type Meaning struct {
	Kind    Kind `json:"kind"`
	Config  int  `json:"config"`
	Product int  `json:"product"`
	From    int  `json:"from"`
	To      int  `json:"to"`
}

// Kind is a kind of variable.
type Kind string

// The kinds of variable. In the thesis's model, the copy whose Config is glass.Strip is
// the plan's end.
const (
	CopyUsed     Kind = "copy"          // how often Config is cut with its start in [From, To]
	Position     Kind = "position"      // where that copy starts
	StripBefore  Kind = "strip_before"  // that copy does not start the window
	StripAfter   Kind = "strip_after"   // a strip follows that copy
	StripBetween Kind = "strip_between" // two copies that start within [From, To] do not touch; no model here has it

	CutMade   Kind = "cut"    // a configuration covers [From, To)
	StripMade Kind = "strip"  // a scrap strip covers [From, To), and may go on
	StripEnds Kind = "resume" // a scrap strip ends at From

	GoodPieces    Kind = "good"    // of Product
	SurplusPieces Kind = "surplus" // of Product
	OrderFull     Kind = "full"    // Product reaches its target
	OverIdeal     Kind = "over"    // pieces of Product above its ideal count
	UnderIdeal    Kind = "under"   // and below it
)

// Trace solves a window as Plan does, and records the search. It fails only for a window
// too large for one model.
func (p *Planner) Trace(w *plan.Window) (*Trace, error) {
	m, err := p.buildLabelled(w)
	if err != nil {
		return nil, err
	}
	area := float64(w.Rules.Area(w.End - w.Start))
	worth := func(loss float64) *float64 {
		if math.IsInf(loss, 0) {
			return nil
		}
		return new(area - loss)
	}
	var search milp.Trace
	found, result := p.solve(m, p.work(), &search)
	t := &Trace{Plan: found, Variables: len(m.Vars), Rows: len(m.Rows), Bound: worth(result.Bound), Omitted: search.Omitted, Pivots: result.Iterations}
	if search.Relaxation != nil {
		t.Relaxation, t.Relaxed = m.spread(search.Relaxation), area-search.RelaxationObjective
	}
	for _, n := range search.Nodes {
		node := Node{ID: n.ID, Parent: n.Parent, Bound: worth(n.Bound), Fate: n.Fate}
		if n.Var >= 0 {
			node.Branch = &Branch{m.meanings[n.Var], m.Vars[n.Var].Name, n.Up, int(n.Value)}
		}
		t.Nodes = append(t.Nodes, node)
	}
	for _, better := range search.Incumbents {
		cuts := m.withStrips(m.read(better.Values))
		t.Incumbents = append(t.Incumbents, Incumbent{better.Node, cuts, w.Objective(cuts)})
	}
	return t, nil
}
