package presolve

import (
	"math"

	"coldend/engine/internal/lp/problem"
	"coldend/engine/milp/internal/domain"
)

// slack is how much of a row's side presolve may overlook. It is far inside
// the feasibility tolerance, since such errors can add up.
const slack = 1e-9

// doubt is the error that a side may have gathered as large terms moved into
// it. Presolve gives points the benefit of it; the final check does not.
const doubt = 1e-4

// reduceRows simplifies every row and drops those that say nothing. It returns
// false when one cannot hold.
func (s *presolver) reduceRows() bool {
	kept := s.Rows[:0]
	for _, row := range s.Rows {
		s.dropFixed(&row)
		if len(row.Terms) == 0 {
			if row.Lo > doubt || row.Hi < -doubt {
				return false
			}
			continue
		}
		// A row of one term becomes bounds. One that conflicts with them stays, for the simplex to judge with its tolerance.
		if first := row.Terms[0]; len(row.Terms) == 1 && s.narrow(first.Col, row.Lo, row.Hi, first.Val) {
			s.changes++
			continue
		}
		if !s.roundSides(&row) {
			return false
		}
		a := domain.Measure(&row, s.Lo, s.Hi)
		lowIdle := !problem.Finite(row.Lo) || a.LeastOpen == 0 && a.Least >= row.Lo-slack
		highIdle := !problem.Finite(row.Hi) || a.GreatestOpen == 0 && a.Greatest <= row.Hi+slack
		switch {
		case lowIdle && highIdle:
			s.changes++
			continue
		case row.Lo == row.Hi: // an equation is worth more than its one live side
		case lowIdle:
			row.Lo = -problem.Inf
			if a.GreatestOpen == 0 {
				row.Hi = s.tighten(row.Terms, 1, row.Hi, a.Greatest)
			}
		case highIdle:
			row.Hi = problem.Inf
			if a.LeastOpen == 0 {
				row.Lo = -s.tighten(row.Terms, -1, -row.Lo, -a.Least)
			}
		}
		kept = append(kept, row)
	}
	s.Rows = kept
	return true
}

func (s *presolver) dropFixed(row *problem.Row) {
	kept, constant := row.Terms[:0], 0.0
	for _, t := range row.Terms {
		if s.Lo[t.Col] == s.Hi[t.Col] {
			constant += float64(t.Val * s.Lo[t.Col])
		} else {
			kept = append(kept, t)
		}
	}
	row.Terms, row.Lo, row.Hi = kept, row.Lo-constant, row.Hi-constant
}

// roundSides moves the sides of an all-integer row to multiples of its
// coefficients' common divisor, and reports whether any lies between them.
func (s *presolver) roundSides(row *problem.Row) bool {
	divisor := 0.0
	for _, t := range row.Terms {
		size := math.Abs(t.Val)
		if !s.Integer[t.Col] || size != math.Floor(size) || size > 1e12 {
			return true
		}
		if divisor != 1 {
			divisor = problem.GCD(size, divisor)
		}
	}
	row.Lo = divisor * math.Ceil((row.Lo-doubt)/divisor)
	row.Hi = divisor * math.Floor((row.Hi+doubt)/divisor)
	return row.Lo <= row.Hi
}

// tighten shrinks integer coefficients of sign·terms ≤ side, whose left side is
// at most greatest, and returns the new side. A variable that makes the row
// idle by one step from its bound needs no larger coefficient than does just that.
func (s *presolver) tighten(terms []problem.Term, sign, side, greatest float64) float64 {
	excess := greatest - side
	if excess < 1e-4 || math.Abs(greatest) > 1e9 {
		return side
	}
	for e, t := range terms {
		a := float64(sign * t.Val)
		if !s.Integer[t.Col] || math.Abs(a) <= excess+1e-6 {
			continue
		}
		smaller, at := excess, s.Hi[t.Col]
		if a < 0 {
			smaller, at = -excess, s.Lo[t.Col]
		}
		side -= float64((a - smaller) * at)
		terms[e].Val = sign * smaller
		s.changes++
	}
	return side
}

// linkPairs uses each equation of two variables to write one by the other.
func (s *presolver) linkPairs() {
	// By column: 1 + its link if it is replaced, -1 if it replaces another. One
	// round never builds on its own links.
	role := make([]int32, s.Cols())
	before := len(s.links)
	for i := range s.Rows {
		row := &s.Rows[i]
		if len(row.Terms) != 2 || row.Lo != row.Hi {
			continue
		}
		for first := range 2 {
			gone, kept := row.Terms[first], row.Terms[1-first]
			l := link{col: gone.Col, to: kept.Col, shift: row.Lo / gone.Val, factor: -kept.Val / gone.Val}
			if role[l.col] == 0 && role[l.to] <= 0 && s.link(l) {
				role[l.col], role[l.to] = int32(len(s.links)), -1
				*row = problem.Row{}
				s.changes++
				break
			}
		}
	}
	if len(s.links) == before {
		return
	}
	for i := range s.Rows {
		row := &s.Rows[i]
		for _, t := range row.Terms {
			if role[t.Col] <= 0 {
				s.add(t.Col, t.Val)
				continue
			}
			l := s.links[role[t.Col]-1]
			s.add(l.to, float64(t.Val*l.factor))
			row.Lo -= float64(t.Val * l.shift)
			row.Hi -= float64(t.Val * l.shift)
		}
		row.Terms = s.sum.Drain(row.Terms[:0])
	}
}

// add adds to a coefficient, and makes it exactly zero where the two cancel.
func (s *presolver) add(col int, v float64) {
	s.sum.Add(col, v)
	if math.Abs(s.sum.Val[col]) < 1e-13*math.Abs(v) {
		s.sum.Val[col] = 0
	}
}

// link moves the bounds and cost of l.col onto l.to, if that is safe.
func (s *presolver) link(l link) bool {
	if size := math.Abs(l.factor); size < 1e-3 || size > 1e3 {
		return false
	}
	if s.Integer[l.col] && (!s.Integer[l.to] || l.factor != math.Floor(l.factor) || l.shift != math.Floor(l.shift)) {
		return false
	}
	if !s.narrow(l.to, s.Lo[l.col]-l.shift, s.Hi[l.col]-l.shift, l.factor) {
		return false
	}
	s.Offset += float64(s.Cost[l.col] * l.shift)
	moved := float64(s.Cost[l.col] * l.factor)
	s.Cost[l.to] += moved
	if math.Abs(s.Cost[l.to]) < 1e-13*math.Abs(moved) {
		s.Cost[l.to] = 0
	}
	s.Priority[l.to] = max(s.Priority[l.to], s.Priority[l.col])
	s.Cost[l.col], s.Lo[l.col], s.Hi[l.col] = 0, 0, 0
	s.links = append(s.links, l)
	return true
}
