package cuts

import (
	"slices"

	"coldend/engine/internal/lp/problem"
	"coldend/engine/milp/internal/domain"
)

// maxRivals bounds the memory of what probing learns of one literal.
const maxRivals = 500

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
	d, until := s.dom, s.meter.Used+min(5*s.Budget, 500_000+20*int64(len(s.cols.Index)))
	var holds bool
	for _, j := range cols {
		for value := range 2 {
			l := literal(2*j + value)
			if _, known := s.implied[l]; known || !d.Binary(j) || s.meter.Used > until || s.meter.Spent() {
				continue
			}
			v := float64(value)
			s.changes, holds = d.Try(j, v, s.changes[:0])
			if holds {
				s.record(l, s.changes)
			} else if !d.Narrow(domain.Change{Col: j, Lo: 1 - v, Hi: 1 - v}) || !d.Propagate() {
				return false
			}
		}
	}
	return true
}

func (s *Separator) record(l literal, changes []domain.Change) {
	s.spare = s.rivalsOf(l, s.spare[:0])
	s.implied[l] = nil
	for _, c := range changes {
		if s.dom.Binary(c.Col) {
			excluded := literal(2*c.Col + 1 - int(c.Lo))
			if s.stamps[excluded] != s.stamp && len(s.rivals[l]) < maxRivals {
				s.rivals[l], s.rivals[excluded] = append(s.rivals[l], excluded), append(s.rivals[excluded], l)
				s.meter.Add(50)
			}
			continue
		}
		s.implied[l] = append(s.implied[l], c)
		// A flow that the literal shuts has a variable bound, whatever rows bring that about.
		j, gate := c.Col, l.col()
		known := func(b variableBound) bool { return b.by == gate }
		if span := s.dom.Hi[j] - c.Hi; l%2 == 0 && !s.isDecision(j) && c.Hi == s.dom.Lo[j] && problem.Finite(span) &&
			len(s.switches[j]) < 4 && !slices.ContainsFunc(s.switches[j], known) {
			s.switches[j], s.gated = append(s.switches[j], variableBound{gate, 1, c.Hi, span}), true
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
