// Package beam finds a good plan with free strips, however many positions its cuts can reach.
//
// It is the forward recursion of package exact, with one economy. The ribbon is divided into
// short cells, and of all the paths of cuts that end in a cell, only the one that has lost least
// goes on. So that no way past a defect is missed, the strips that end just behind one compete
// only with each other. Positions are never rounded, and the work is cells × lengths.
package beam

import (
	"math"
	"slices"

	"coldend/engine/glass"
	"coldend/engine/internal/leap"
	"coldend/engine/plan"
)

// Crowded reports whether a line has so many lengths and configurations that exact sweeps are slow.
// The thesis's line has 2 and 6, and a list of 40 sizes about 30 and 100.
func Crowded(rules *glass.Rules) bool {
	const mostWork = 300 // lengths × configurations
	lengths := 1
	for i := 1; i < len(rules.Configs); i++ {
		if rules.Configs[i].Length != rules.Configs[i-1].Length {
			lengths++
		}
	}
	return lengths*len(rules.Configs) > mostWork
}

// path is some cuts from the window's start.
type path struct {
	last   glass.Cut
	before *path
	// group, if set, stands for its best configuration, which is looked up only for the final plan.
	group *leap.Group
	// loss is what its glass would earn at the top rate, less what its pieces do.
	loss int64
}

// noPath is the loss of a place where none ends.
const noPath = math.MaxInt64 / 2

// Search holds scratch memory. Its zero value is ready.
type Search struct {
	leap.Run

	w      *plan.Window
	limits bool
	cell   int
	rate   int64
	goal   int // where a plan must reach
	// faults is where the defects end, in order. The best path to each, and into each cell, is kept.
	faults        []int
	behind, cells []path
	best          path
	steps         []int // each group's step at the path in hand
}

// Best returns a plan, with so many cells to the shortest configuration. With limits, each path
// counts its own pieces against orders and balance. Without, every piece of an open order counts.
func (s *Search) Best(w *plan.Window, cells int, limits bool) []glass.Cut {
	s.Take(w)
	s.w, s.limits, s.cell, s.rate = w, limits, max(1, w.Rules.Shortest()/cells), int64(s.TopRate)
	s.goal = w.Horizon()
	if w.Final {
		s.goal = w.End
	}
	s.faults, s.steps = s.faults[:0], make([]int, len(s.Groups))
	for _, d := range w.Defects {
		s.faults = append(s.faults, d.End())
	}
	slices.Sort(s.faults)
	s.cells, s.behind = empty(s.cells, (w.End-w.Start)/s.cell+1), empty(s.behind, len(s.faults))
	s.cells[0], s.best = path{last: glass.Cut{X: w.Start}}, path{loss: noPath}
	// Paths are extended in order of where they end.
	fault := 0
	extendFaults := func(before int) {
		for ; fault < len(s.faults) && s.faults[fault] < before; fault++ {
			s.extend(&s.behind[fault])
		}
	}
	for i := range s.cells {
		extendFaults(w.Start + i*s.cell)
		if p := &s.cells[i]; p.loss != noPath {
			extendFaults(p.last.End())
			s.extend(p)
		}
	}
	extendFaults(w.End + 1)
	return s.cuts()
}

func empty(paths []path, n int) []path {
	paths = slices.Grow(paths[:0], n)[:n]
	for i := range paths {
		paths[i].loss = noPath
	}
	return paths
}

// extend tries each cut after a path. A tie goes to the later path, which puts strips last.
func (s *Search) extend(p *path) {
	if p.loss == noPath {
		return
	}
	// Any path may end the plan, by scrapping the rest. A tie goes to the earlier, so the last pieces of a book do not wait.
	w, x := s.w, p.last.End()
	if loss := p.loss + s.rate*int64(max(0, s.goal-x)); loss < s.best.loss {
		s.best = path{p.last, p.before, p.group, loss}
	}
	if x >= w.Horizon() {
		return
	}
	s.TakeBack(0)
	for q := p; s.limits && q.before != nil; q = q.before {
		s.Add(q.last)
	}
	for g := 0; g < len(s.Groups) && x+s.Groups[g].Length <= w.End; g++ {
		group := &s.Groups[g]
		for s.steps[g]+1 < len(group.Best) && group.Best[s.steps[g]+1].From <= x {
			s.steps[g]++
		}
		to, loss := s.cellAt(x+group.Length), p.loss+s.rate*int64(group.Length)
		floor, most := max(0, loss-to.loss-1), group.Best[s.steps[g]].Value
		if most <= floor {
			continue
		}
		if !s.limits {
			*to = path{glass.Cut{X: x, Length: group.Length}, p, group, loss - most}
		} else if cut, gain, ok := s.Pick(group, x, floor); ok {
			*to = path{cut, p, nil, loss - gain}
		}
	}
	// A longer strip is several of these.
	least := max(w.Rules.MinCut, s.cell)
	s.strip(p, x+least, s.cellAt(x+least))
	for i, _ := slices.BinarySearch(s.faults, x+least); i < len(s.faults) && s.faults[i] < min(x+2*least, w.End+1); i++ {
		s.strip(p, s.faults[i], &s.behind[i])
	}
}

func (s *Search) cellAt(x int) *path { return &s.cells[uint32(x-s.w.Start)/uint32(s.cell)] }

func (s *Search) strip(p *path, end int, to *path) {
	cut := glass.StripCut(p.last.End(), end)
	if loss := p.loss + s.rate*int64(cut.Length); loss <= to.loss {
		*to = path{cut, p, nil, loss}
	}
}

// cuts returns the best path, with strips that touch as one.
func (s *Search) cuts() (cuts []glass.Cut) {
	for p := &s.best; p.before != nil; p = p.before {
		switch next := len(cuts) - 1; {
		case p.group != nil:
			cuts = append(cuts, s.BestCut(p.group, p.last.X))
		case p.last.Config == glass.Strip && next >= 0 && cuts[next].Config == glass.Strip:
			cuts[next] = glass.StripCut(p.last.X, cuts[next].End())
		default:
			cuts = append(cuts, p.last)
		}
	}
	slices.Reverse(cuts)
	w, end := s.w, s.best.last.End()
	// A long product may yet start in the last of the view, so a strip stops there to look again.
	if stop := max(end+w.Rules.MinCut, w.End-w.Rules.Longest()+1); !w.Final && end < s.goal {
		cuts, end = append(cuts, glass.StripCut(end, stop)), stop
	}
	if end < s.goal {
		cuts = append(cuts, glass.StripCut(end, w.End))
	}
	return cuts
}
