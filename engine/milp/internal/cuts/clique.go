package cuts

import (
	"cmp"
	"math"
	"slices"

	"coldend/engine/internal/lp/problem"
	"coldend/engine/internal/lp/simplex"
	"coldend/engine/milp/internal/domain"
)

// maxLifts is how many literals that are false at the point a clique may take in.
const maxLifts = 40

// conflicts knows which literals cannot hold together.
type conflicts struct {
	sets, setsOf problem.Matrix // of which at most one holds, from the rows; and by literal. The values are unused.
	rivals       [][]literal    // by literal: pairs that probing found
	stamps       []int32
	stamp        int32
	spare, open  []literal // memory to reuse, as is changes
	changes      []domain.Change
}

// findConflicts takes from each knapsack the heaviest items, of which no two fit.
func (s *Separator) findConflicts() {
	s.sets.Reset()
	s.knapsacks(func(items []item, room float64) {
		heavy := 0
		for _, it := range items {
			if 2*it.weight > room {
				items[heavy] = it
				heavy++
			}
		}
		if heavy < 2 {
			return
		}
		for _, it := range items[:heavy] {
			s.sets.Push(int32(it.literal), 0)
		}
		s.sets.EndLine()
	})
	s.sets.Transpose(&s.setsOf, 2*s.p.Cols())
	s.rivals, s.stamps = make([][]literal, 2*s.p.Cols()), make([]int32, 2*s.p.Cols())
}

// rivalsOf appends, once each, the literals that cannot hold with l. It stamps them too.
func (s *Separator) rivalsOf(l literal, into []literal) []literal {
	s.stamp++
	s.stamps[l] = s.stamp
	meet := func(r literal) {
		if s.stamps[r] != s.stamp {
			s.stamps[r], into = s.stamp, append(into, r)
		}
	}
	sets, _ := s.setsOf.Line(int(l))
	for _, k := range sets {
		members, _ := s.sets.Line(int(k))
		for _, r := range members {
			meet(literal(r))
		}
		s.meter.Add(4 * len(members))
	}
	for _, r := range s.rivals[l] {
		meet(r)
	}
	s.stamps[l] = 0
	s.meter.Add(2 * len(s.rivals[l]))
	return into
}

// cliques grows, from each fractional literal, a set of literals of which at most one can hold, taking the truest first.
func (s *Separator) cliques(lp *simplex.LP, fractional []int) {
	until := s.meter.Used + 2*s.Budget
	var seeds, all []literal
	near := map[literal][]literal{} // the rivals that are partly true, truest first
	for _, j := range fractional {
		for l := literal(2 * j); l.col() == j && s.dom.Binary(j) && s.meter.Used < until-s.Budget; l++ {
			s.spare = s.rivalsOf(l, s.spare[:0])
			s.meter.Add(8 * len(s.spare))
			all = slices.DeleteFunc(s.spare, func(r literal) bool { return s.truth(r) < problem.IntTol || !s.dom.Binary(r.col()) })
			slices.SortFunc(all, func(a, b literal) int { return cmp.Or(cmp.Compare(s.truth(b), s.truth(a)), cmp.Compare(a, b)) })
			seeds, near[l] = append(seeds, l), slices.Clone(all)
			s.meter.Add(60 * len(all))
		}
	}
	unstamped := func(l literal) bool { return s.stamps[l] != s.stamp }
	covered := map[literal]bool{}
	for _, seed := range seeds {
		if covered[seed] || s.meter.Spent() {
			continue
		}
		clique, total := []literal{seed}, s.truth(seed)
		for all = slices.Clone(near[seed]); len(all) > 0; all = slices.DeleteFunc(all, unstamped) {
			clique, total = append(clique, all[0]), total+s.truth(all[0])
			s.stamp++
			for _, r := range near[all[0]] {
				s.stamps[r] = s.stamp
			}
			s.meter.Add(30 + len(near[all[0]]) + 2*len(all))
		}
		if total <= 1+10*minDepth {
			continue
		}
		if s.meter.Used < until {
			clique = s.liftClique(lp, clique)
		}
		side := 1.0
		for _, l := range clique {
			side -= s.addLiteral(l, 1)
			covered[l] = true
		}
		s.offer(side)
	}
}

// liftClique adds rivals of all its members, those that are cheapest to make true first.
func (s *Separator) liftClique(lp *simplex.LP, clique []literal) []literal {
	s.open = s.rivalsOf(clique[0], s.open[:0])
	open, most := s.open, len(clique)+maxLifts
	for k := 1; len(open) > 0 && k < most; k++ {
		if k == len(clique) {
			clique = append(clique, slices.MinFunc(open, func(a, b literal) int {
				return cmp.Compare(math.Abs(lp.ReducedCost(a.col())), math.Abs(lp.ReducedCost(b.col())))
			}))
		}
		s.spare = s.rivalsOf(clique[k], s.spare[:0])
		open = slices.DeleteFunc(open, func(l literal) bool { return s.stamps[l] != s.stamp })
		s.meter.Add(10 * len(open))
	}
	return clique
}
