package cuts

import (
	"cmp"
	"slices"

	"coldend/engine/internal/lp/problem"
	"coldend/engine/milp/internal/domain"
)

// probeWork is the most work that one round spends on probing.
const probeWork = 20_000_000

// literal is the statement that a binary variable has a value: 2·column + value.
type literal int

func (l literal) col() int { return int(l) / 2 }

// truth is how true the literal is at the point.
func (s *Separator) truth(l literal) float64 {
	if l%2 == 1 {
		return s.x[l.col()]
	}
	return 1 - s.x[l.col()]
}

// addLiteral adds times·l to the cut being built and returns the constant part.
func (s *Separator) addLiteral(l literal, times float64) float64 {
	if l%2 == 1 {
		s.out.Add(l.col(), times)
		return 0
	}
	s.out.Add(l.col(), -times)
	return times
}

// probe tries both values of each binary variable not tried before, and
// records what follows. A value that cannot hold fixes the variable.
func (s *Separator) probe(cols []int) bool {
	d, until := s.dom, s.meter.Used+probeWork
	for _, j := range cols {
		for value := range 2 {
			l := literal(2*j + value)
			if _, known := s.implied[l]; known || !d.Binary(j) || s.meter.Used > until || s.meter.Spent() {
				continue
			}
			mark, v := len(d.Trail), float64(value)
			holds := d.Narrow(domain.Change{Col: j, Lo: v, Hi: v}) && d.Propagate()
			var changes []domain.Change
			for _, c := range d.Trail[mark+1:] {
				changes = append(changes, domain.Change{Col: c.Col, Lo: d.Lo[c.Col], Hi: d.Hi[c.Col]})
			}
			d.Undo(mark)
			if holds {
				s.record(l, changes)
			} else if !d.Narrow(domain.Change{Col: j, Lo: 1 - v, Hi: 1 - v}) || !d.Propagate() {
				return false
			}
		}
	}
	return true
}

func (s *Separator) record(l literal, changes []domain.Change) {
	s.implied[l] = changes
	for _, c := range changes {
		if s.dom.Binary(c.Col) {
			excluded := literal(2*c.Col + 1 - int(c.Lo))
			s.rivals[l], s.rivals[excluded] = append(s.rivals[l], excluded), append(s.rivals[excluded], l)
		}
	}
}

// impliedBounds offers, for each literal that implies a bound, the line between
// that bound and the global one.
func (s *Separator) impliedBounds(cols []int) {
	for _, j := range cols {
		for l := literal(2 * j); l.col() == j && s.dom.Binary(j); l++ {
			truth := s.truth(l)
			s.meter.Add(4 * len(s.implied[l]))
			for _, c := range s.implied[l] {
				k := c.Col
				if s.dom.Binary(k) {
					continue // cliques cover these
				}
				if drop := s.dom.Hi[k] - c.Hi; problem.Finite(drop) && drop > 0 && s.x[k]+float64(drop*truth) > s.dom.Hi[k]+minDepth {
					s.out.Add(k, 1)
					s.offer(s.dom.Hi[k] - s.addLiteral(l, drop))
				}
				if rise := c.Lo - s.dom.Lo[k]; problem.Finite(rise) && rise > 0 && s.x[k]-float64(rise*truth) < s.dom.Lo[k]-minDepth {
					s.out.Add(k, -1)
					s.offer(-s.dom.Lo[k] - s.addLiteral(l, rise))
				}
			}
		}
	}
}

// cliques grows, from each fractional literal, a set of literals of which at
// most one can hold, taking the truest first.
func (s *Separator) cliques(cols []int) {
	var seeds []literal
	rivals := s.rivals
	for _, j := range cols {
		if s.dom.Binary(j) {
			seeds = append(seeds, literal(2*j), literal(2*j+1))
		}
	}
	stamps, stamp := make([]int, len(rivals)), 0
	covered := make([]bool, len(rivals))
	for _, seed := range seeds {
		if covered[seed] || s.meter.Spent() {
			continue
		}
		open := slices.Clone(rivals[seed])
		slices.SortFunc(open, func(a, b literal) int { return cmp.Or(cmp.Compare(s.truth(b), s.truth(a)), cmp.Compare(a, b)) })
		s.meter.Add(30 * len(open))
		open = slices.DeleteFunc(slices.Compact(open), func(l literal) bool { return !s.dom.Binary(l.col()) })
		clique, total := []literal{seed}, s.truth(seed)
		for len(open) > 0 && (total > 1+minDepth || s.truth(open[0]) > 0) {
			next := open[0]
			clique, total = append(clique, next), total+s.truth(next)
			stamp++
			for _, r := range rivals[next] {
				stamps[r] = stamp
			}
			s.meter.Add(len(rivals[next]) + len(open))
			open = slices.DeleteFunc(open, func(l literal) bool { return stamps[l] != stamp })
		}
		if total <= 1+minDepth {
			continue
		}
		side := 1.0
		for _, l := range clique {
			side -= s.addLiteral(l, 1)
			covered[l] = true
		}
		s.offer(side)
	}
}
