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

// reduceRow simplifies a row, and drops it if it says nothing.
func (s *presolver) reduceRow(i int) {
	terms, row := s.row(i), &s.Rows[i]
	s.activity[i] = domain.Measure(row, s.Lo, s.Hi)
	if len(terms) == 0 {
		s.infeasible = row.Lo > doubt || row.Hi < -doubt
		s.dropRow(i)
		return
	}
	// A row of one term becomes bounds. One that conflicts with them stays, for the simplex to judge with its tolerance.
	if len(terms) == 1 && s.narrow(i, terms[0], row.Lo, row.Hi) {
		s.dropRow(i)
		return
	}
	if s.mixed && !s.roundSides(row) {
		s.infeasible = true
		return
	}
	least, greatest := s.activity[i].Range()
	lowIdle, highIdle := least >= row.Lo-slack, greatest <= row.Hi+slack
	switch {
	case lowIdle && highIdle:
		s.dropRow(i)
		return
	case math.Abs(least-row.Hi) <= slack && s.force(i, 1), math.Abs(greatest-row.Lo) <= slack && s.force(i, -1):
		return
	case row.Lo == row.Hi: // an equation is worth more than its one live side
		if len(terms) == 2 && (s.link(i, 0) || s.link(i, 1)) {
			return
		}
	case lowIdle:
		row.Lo = -problem.Inf
		s.tighten(i, 1, greatest-row.Hi)
	case highIdle:
		row.Hi = problem.Inf
		s.tighten(i, -1, row.Lo-least)
	}
	for _, t := range row.Terms {
		s.colDue[t.Col] = true
	}
}

// narrow bounds a term of row i by lo and hi. It changes nothing and returns false
// when that conflicts with the bounds that its variable has.
func (s *presolver) narrow(i int, t problem.Term, lo, hi float64) bool {
	j := t.Col
	lo, hi = divide(lo, hi, t.Val)
	if s.Integer[j] {
		lo, hi = -problem.Floor(-lo, t.Val), problem.Floor(hi, t.Val)
	}
	if tol := slack / max(1, math.Abs(t.Val)); lo > hi || lo > s.Hi[j]+tol || hi < s.Lo[j]-tol {
		return false
	}
	if lo > s.Lo[j] || hi < s.Hi[j] {
		s.recordDual(step{kind: bounded, row: i, col: j, coef: t.Val, gaveLo: lo > s.Lo[j], gaveHi: hi < s.Hi[j], rowTerms: s.Rows[i].Terms})
		s.setBounds(j, clamp(lo, s.Lo[j], s.Hi[j]), clamp(hi, s.Lo[j], s.Hi[j]))
	}
	return true
}

// force fixes the variables of a row that holds only where sign times it is least.
func (s *presolver) force(i int, sign float64) bool {
	terms := s.Rows[i].Terms
	for _, t := range terms {
		if math.Abs(t.Val) < 1e-5 { // slack would leave it room
			return false
		}
	}
	s.dropRow(i)
	for _, t := range terms {
		down := sign*t.Val > 0
		s.recordDual(step{kind: bounded, row: i, col: t.Col, coef: t.Val, gaveLo: !down, gaveHi: down, rowTerms: terms})
	}
	for _, t := range terms {
		if sign*t.Val > 0 {
			s.fix(t.Col, s.Lo[t.Col])
		} else {
			s.fix(t.Col, s.Hi[t.Col])
		}
	}
	return true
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

// tighten shrinks integer coefficients of a row with one side, which sign times the row can pass by excess.
// A variable that makes the row idle by one step from its bound needs no larger coefficient than does just that.
func (s *presolver) tighten(i int, sign, excess float64) {
	if !s.mixed || excess < 1e-4 || excess > 1e9 || s.activity[i].Size > 1e10 {
		return
	}
	for e, t := range s.Rows[i].Terms {
		j := t.Col
		if !s.Integer[j] || math.Abs(t.Val) <= excess+1e-6 {
			continue
		}
		smaller, at := math.Copysign(excess, t.Val), s.Hi[j]
		if sign*t.Val < 0 {
			at = s.Lo[j]
		}
		s.shiftSides(i, float64((t.Val-smaller)*at))
		s.Rows[i].Terms[e].Val, s.cols[j][find(s.cols[j], i)].Val, s.rowDue[i] = smaller, smaller, true
		s.changes++
	}
	if s.rowDue[i] {
		s.activity[i] = domain.Measure(&s.Rows[i], s.Lo, s.Hi)
	}
}

// link uses an equation of two variables to write one by the other, if that is safe. It tries the shorter column first.
func (s *presolver) link(i, attempt int) bool {
	row := &s.Rows[i]
	gone, kept := row.Terms[0], row.Terms[1]
	if len(s.cols[gone.Col]) > len(s.cols[kept.Col]) != (attempt == 1) {
		gone, kept = kept, gone
	}
	if size := math.Abs(kept.Val / gone.Val); size < 1e-3 || size > 1e3 || s.Integer[gone.Col] && !s.keepsWhole(i, gone) {
		return false
	}
	a, b := row.Lo-float64(gone.Val*s.Lo[gone.Col]), row.Lo-float64(gone.Val*s.Hi[gone.Col])
	if !s.narrow(i, kept, min(a, b), max(a, b)) {
		return false
	}
	s.Priority[kept.Col] = max(s.Priority[kept.Col], s.Priority[gone.Col])
	s.substitute(i, gone)
	return true
}

// keepsWhole reports whether the variable of a term is whole wherever the other integers are, and row i is at a side.
func (s *presolver) keepsWhole(i int, of problem.Term) bool {
	whole := func(v float64) bool { return v/of.Val == math.Floor(v/of.Val) }
	for e, t := range s.Rows[i].Terms {
		if t.Col != of.Col && !s.gone[t.Col] && (!s.Integer[t.Col] || !whole(t.Val)) {
			s.meter.Add(e)
			return false
		}
	}
	s.meter.Add(4 * len(s.Rows[i].Terms))
	return whole(s.Rows[i].Lo) && whole(s.Rows[i].Hi)
}

// substitute uses equation i to take a variable out of the objective and of all rows. Its bounds must follow from the rest.
func (s *presolver) substitute(i int, pivot problem.Term) {
	j, terms := pivot.Col, s.row(i)
	row := s.Rows[i]
	s.dropRow(i)
	s.record(solved, i, pivot, row)
	s.moveCost(row, pivot)
	s.remove(j, 0)
	for _, other := range s.cols[j] {
		times := other.Val / pivot.Val
		s.shiftSides(other.Col, float64(times*row.Lo))
		for _, t := range terms {
			if t.Col != j {
				s.addEntry(other.Col, t.Col, float64(-times*t.Val))
			}
		}
	}
}

// moveCost takes from the objective the multiple of an equation that leaves a variable without cost.
func (s *presolver) moveCost(row problem.Row, of problem.Term) {
	times := s.Cost[of.Col] / of.Val
	if times == 0 {
		return
	}
	s.Offset += float64(times * row.Lo)
	for _, t := range row.Terms {
		s.Cost[t.Col], s.colDue[t.Col] = cancel(s.Cost[t.Col], float64(-times*t.Val)), true
	}
}
