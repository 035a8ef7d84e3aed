package explain

import (
	"cmp"
	"math"
	"slices"

	"coldend/engine/milp"
	"coldend/engine/plan"
	"coldend/engine/plan/mip"
)

const (
	mostNodes      = 300
	mostPlacements = 120
	mostIncumbents = 60
)

// Search is a run of branch and bound. Its trace has only the first nodes, the largest
// parts of the relaxation, and incumbents that each beat the last.
type Search struct {
	mip.Trace
	// Proven is, after each node, what no plan can beat. It is missing if the root has no bound.
	Proven []float64
	// Placements counts the relaxation's parts, and Overlap is the most that it uses of
	// any glass: above 1, it sells the same glass more than once.
	Placements int
	Overlap    float64
}

// Branch traces the MIP planner. It fails for a window too large for one model.
func Branch(w *plan.Window, options mip.Options) (*Search, error) {
	planner, err := mip.New(options)
	if err != nil {
		return nil, err
	}
	trace, err := planner.Trace(w)
	if err != nil {
		return nil, err
	}
	t := &Search{Trace: *trace, Placements: len(trace.Relaxation), Overlap: overlap(trace.Relaxation)}
	slices.SortStableFunc(t.Relaxation, func(a, b mip.Placement) int { return cmp.Compare(b.Share, a.Share) })
	t.Relaxation = t.Relaxation[:min(len(t.Relaxation), mostPlacements)]
	slices.SortStableFunc(t.Relaxation, func(a, b mip.Placement) int { return a.X - b.X })
	if extra := len(t.Nodes) - mostNodes; extra > 0 {
		t.Nodes, t.Omitted = t.Nodes[:mostNodes], t.Omitted+extra
	}
	// A search that starts again keeps its plans and drops its tree, whose IDs are lower.
	firstChild := math.MaxInt
	for _, node := range trace.Nodes[min(1, len(trace.Nodes)):] {
		firstChild = min(firstChild, node.ID)
	}
	t.Incumbents = nil
	for _, found := range trace.Incumbents {
		if found.Node < firstChild {
			found.Node = 0
		}
		if n := len(t.Incumbents); n == 0 || found.Objective > t.Incumbents[n-1].Objective {
			t.Incumbents = append(t.Incumbents[:min(n, mostIncumbents-1)], found)
		}
	}
	t.prove()
	return t, nil
}

func overlap(placements []mip.Placement) (most float64) {
	for _, at := range placements {
		var used float64
		for _, p := range placements {
			if p.X <= at.X && at.X < p.End() {
				used += p.Share
			}
		}
		most = max(most, used)
	}
	return most
}

// prove follows the overall bound: the best plan so far, or the highest bound of any
// part of the tree that is still to be searched.
func (t *Search) prove() {
	if len(t.Nodes) == 0 || t.Nodes[0].Bound == nil {
		return
	}
	waiting := make([]int, len(t.Nodes)) // each node's parts that are not settled
	best, found, proven := math.Inf(-1), 0, *t.Nodes[0].Bound
	for i, node := range t.Nodes {
		switch node.Fate {
		case milp.FateBranched:
			waiting[i] = 2
		case milp.FateOpen:
			waiting[i] = 1
		}
		for ; found < len(t.Incumbents) && t.Incumbents[found].Node == node.ID; found++ {
			best = float64(t.Incumbents[found].Objective)
		}
		bound := best
		for j, earlier := range t.Nodes[:i+1] {
			if earlier.ID == node.Parent {
				waiting[j]--
			}
			if waiting[j] > 0 {
				bound = max(bound, *cmp.Or(earlier.Bound, &proven))
			}
		}
		if !math.IsInf(bound, 0) {
			proven = max(best, min(proven, bound))
		}
		t.Proven = append(t.Proven, proven)
	}
}
