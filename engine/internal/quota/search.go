package quota

import (
	"cmp"
	"slices"

	"coldend/engine/glass"
	"coldend/engine/plan"
)

// search is a depth-first branch and bound. A node is the pieces made so far and a whole
// range of positions at which the next cut may start, so free strips need no branching.
type search struct {
	*Solver
	faults  plan.Faults
	ceiling plan.Steps
	made    tally
	path    []move
	moves   []move // a stack of each level's untried moves
	// seen lists, by tally key, the nodes that have been opened.
	seen  map[uint64]int
	nodes []node
	left  int // work
	// utmost bounds every plan, and may be lower than what the prices promise.
	utmost int64
}

// move is a cut that ends anywhere in [from, to]. A strip starts at start.
type move struct {
	config, start, from, to int
	bound                   int64
}

type node struct {
	from, to, previous int
	worth              int64
}

// run reports whether it tried every plan that could beat the best.
func (s *search) run(solver *Solver, work int) bool {
	s.Solver, s.left, s.utmost = solver, work, solver.utmost()
	s.ceiling = s.model.Ceiling(s.at(s.prices), &s.survey)
	if s.model.BehindFault() {
		s.faults = plan.NewFaults(s.w)
	}
	s.made.reset(s.terms, s.prices)
	s.path, s.moves, s.nodes, s.seen = s.path[:0], s.moves[:0], append(s.nodes[:0], node{}), map[uint64]int{}
	s.visit(s.w.Start, s.w.Start)
	return s.left >= 0 || s.proven()
}

func (s *search) visit(from, to int) {
	s.stop(from, to)
	from, to, worthwhile := s.narrow(from, min(to, s.w.Horizon()-1))
	if !worthwhile {
		return
	}
	const nodesBetweenClocks = 256
	if len(s.nodes)%nodesBetweenClocks == 0 && s.outOfTime() {
		s.left = -1
	}
	base := len(s.moves)
	s.list(from, to)
	slices.SortStableFunc(s.moves[base:], func(a, b move) int { return cmp.Compare(b.bound, a.bound) })
	for i := base; i < len(s.moves) && s.moves[i].bound > s.bestScore && s.left >= 0; i++ {
		m := s.moves[i]
		cut := glass.Cut{X: m.start, Config: m.config}
		s.made.addCut(s.Solver, cut, 1)
		s.path = append(s.path, m)
		s.visit(m.from, m.to)
		s.path = s.path[:len(s.path)-1]
		s.made.addCut(s.Solver, cut, -1)
	}
	s.moves = s.moves[:base]
}

// stop ends the plan at this node, if it may end here and is the best so far.
func (s *search) stop(from, to int) {
	w, end := s.w, from
	if !w.Final {
		end = max(from, w.Horizon())
	}
	if end > to || s.made.worth+w.Leftover(end) <= s.bestScore {
		return
	}
	cuts, x := make([]glass.Cut, len(s.path)), end
	for i, m := range slices.Backward(s.path) {
		cuts[i] = glass.StripCut(m.start, x)
		if m.config != glass.Strip {
			cuts[i] = w.Rules.ConfigCut(m.config, x-w.Rules.Configs[m.config].Length)
		}
		x = cuts[i].X
	}
	if s.model.BehindFault() {
		cuts = s.faults.Finish(cuts)
	} else if w.Final && end < w.End {
		cuts = append(cuts, glass.StripCut(end, w.End))
	}
	s.offer(cuts)
}

// narrow drops the ends of a range that a node as good has covered, and notes the rest.
func (s *search) narrow(from, to int) (first, last int, ok bool) {
	newest := s.seen[s.made.key]
	for i := newest; i != 0 && from <= to; i = s.nodes[i].previous {
		s.left--
		switch n := &s.nodes[i]; {
		case n.worth < s.made.worth:
		case n.from <= from && from <= n.to:
			from = n.to + 1
		case n.from <= to && to <= n.to:
			to = n.from - 1
		}
	}
	if from > to {
		return 0, 0, false
	}
	s.seen[s.made.key] = len(s.nodes)
	s.nodes = append(s.nodes, node{from: from, to: to, previous: newest, worth: s.made.worth})
	return from, to, true
}

// list pushes each promising move from a range of starts.
func (s *search) list(from, to int) {
	w, behindFault := s.w, s.model.BehindFault()
	worth, key := s.made.worth, s.made.key
	for config := range w.Rules.Configs {
		length := w.Rules.Configs[config].Length
		for x, last := from, min(to, w.End-length); x <= last; {
			cut, next := w.Rules.ConfigCut(config, x), min(last+1, s.survey.NextLeap(config, x))
			s.made.addCut(s.Solver, cut, 1)
			// A free strip does all that a configuration which adds nothing could.
			if behindFault || s.made.worth != worth || s.made.key != key {
				s.push(move{config: config, start: x, from: x + length, to: next - 1 + length})
			}
			s.made.addCut(s.Solver, cut, -1)
			s.left--
			x = next
		}
	}
	if !behindFault {
		s.push(move{config: glass.Strip, start: from, from: from + w.Rules.MinCut, to: w.End})
	} else if strip, ok := s.faults.Behind(from); ok {
		s.push(move{config: glass.Strip, start: from, from: strip.End(), to: strip.End()})
	}
}

// push keeps a move, less the far positions from which nothing can beat the best.
func (s *search) push(m move) {
	needed := s.bestScore - s.made.hope
	first, last := s.ceiling.Index(m.from), s.ceiling.Index(m.to)
	for last >= first && s.ceiling[last].Value <= needed {
		m.to = s.ceiling[last].From - 1
		last--
	}
	if last >= first {
		m.bound = min(s.utmost, s.made.hope+s.ceiling.Most(m.from, m.to))
		s.moves = append(s.moves, m)
	}
}
