package presolve

import (
	"math"
	"slices"

	"coldend/engine/internal/lp/problem"
	"coldend/engine/milp/internal/domain"
)

// maxFill is how many entries one substitution may add to an LP, at worst.
const maxFill = 6

// reduceColumn fixes a variable that nothing keeps from a bound, or has a row stand in for it.
func (s *presolver) reduceColumn(j int) {
	entries, cost := s.col(j), s.Cost[j]
	downLocked, upLocked, inEquation := false, false, false
	for _, t := range entries {
		row := &s.Rows[t.Col]
		below, above := row.Lo > -problem.Inf, row.Hi < problem.Inf
		if t.Val < 0 {
			below, above = above, below
		}
		downLocked, upLocked, inEquation = downLocked || below, upLocked || above, inEquation || row.Lo == row.Hi
	}
	switch {
	case s.Lo[j] == s.Hi[j], cost >= 0 && !downLocked && problem.Finite(s.Lo[j]):
		s.fix(j, s.Lo[j])
	case cost <= 0 && !upLocked && problem.Finite(s.Hi[j]):
		s.fix(j, s.Hi[j])
	case cost == 0 && (!downLocked || !upLocked) && (!s.Integer[j] || len(entries) == 0):
		for _, t := range slices.Clone(entries) {
			s.row(t.Col)
			s.record(redundant, t.Col, problem.Term{Col: j, Val: t.Val}, s.Rows[t.Col])
			s.dropRow(t.Col)
		}
		s.remove(j, clamp(0, s.Lo[j], s.Hi[j]))
	case s.light:
	case len(entries) == 1 && !s.Integer[j]:
		s.reduceSingleton(entries[0].Col, problem.Term{Col: j, Val: entries[0].Val})
	case inEquation && (!s.Integer[j] || len(entries) <= 3):
		if below, above := s.implied(j); below && above {
			s.substituteFree(j)
		}
	}
}

// implied reports whether the rows alone keep j above its lower bound, and below its upper.
func (s *presolver) implied(j int) (below, above bool) {
	below, above = !problem.Finite(s.Lo[j]), !problem.Finite(s.Hi[j])
	for _, t := range s.col(j) {
		rest, row := s.activity[t.Col], &s.Rows[t.Col]
		if rest.Size > 1e9 || math.Abs(t.Val) < 1e-4 {
			continue
		}
		rest.Add(t.Val, s.Lo[j], s.Hi[j], -1)
		least, greatest := rest.Range()
		lo, hi := divide(row.Lo-greatest, row.Hi-least, t.Val)
		below, above = below || lo >= s.Lo[j]-slack/100, above || hi <= s.Hi[j]+slack/100
	}
	s.meter.Add(10 * len(s.cols[j]))
	return below, above
}

// reduceSingleton deals with a continuous variable that is only in row i.
func (s *presolver) reduceSingleton(i int, t problem.Term) {
	j, row := t.Col, &s.Rows[i]
	below, above := s.implied(j)
	side := row.Lo // at which its cost holds the row, if no bound stops it first
	if s.Cost[j]*t.Val < 0 {
		side = row.Hi
	}
	free := below && above && (s.Cost[j] != 0 || row.Lo == row.Hi) && problem.Finite(side)
	if !free && s.Cost[j] != 0 && (row.Lo < row.Hi || s.mixed) || !s.soundPivot(i, t, 1e-4) {
		return
	}
	if free {
		row.Lo, row.Hi = side, side
		s.substitute(i, t)
		return
	}
	// It is the row's slack.
	s.record(solved, i, t, problem.Row{Terms: slices.Clone(row.Terms), Lo: row.Lo, Hi: row.Hi})
	s.moveCost(*row, t)
	a, b := float64(t.Val*s.Lo[j]), float64(t.Val*s.Hi[j])
	row.Lo, row.Hi = row.Lo-max(a, b), row.Hi-min(a, b)
	s.remove(j, clamp(0, s.Lo[j], s.Hi[j]))
}

func (s *presolver) soundPivot(i int, pivot problem.Term, share float64) bool {
	return !slices.ContainsFunc(s.row(i), func(t problem.Term) bool { return share*math.Abs(t.Val) > math.Abs(pivot.Val) })
}

// substituteFree takes out a variable whose bounds are implied, by its shortest sound equation.
func (s *presolver) substituteFree(j int) {
	best, pivot, length, room := -1, problem.Term{}, len(s.cols[j]), maxFill
	if s.mixed {
		room = 0 // cuts are found from the rows as they were written
	}
	for _, t := range s.cols[j] {
		row, candidate := &s.Rows[t.Col], problem.Term{Col: j, Val: t.Val}
		fill := (length-2)*(len(row.Terms)-2) - 2
		if row.Lo == row.Hi && fill <= room && (best < 0 || len(row.Terms) < len(s.Rows[best].Terms)) &&
			(!s.Integer[j] || s.Priority[j] <= 0 && s.keepsWhole(t.Col, candidate)) && s.soundPivot(t.Col, candidate, 0.01) {
			best, pivot = t.Col, candidate
		}
	}
	if best >= 0 {
		s.substitute(best, pivot)
	}
}

// dominatedColumns bounds each row's dual by the continuous variables that are only in that row and lack a bound.
// It fixes the variables whose reduced costs then have one sign, and makes equations of the rows whose duals do.
func (s *presolver) dominatedColumns() {
	const margin = 1e-7
	lo, hi := make([]float64, len(s.Rows)), make([]float64, len(s.Rows))
	for i, row := range s.Rows {
		if problem.Finite(row.Hi) {
			lo[i] = -problem.Inf
		}
		if problem.Finite(row.Lo) {
			hi[i] = problem.Inf
		}
	}
	useful := false
	for j := range s.cols {
		if s.gone[j] || s.Integer[j] || problem.Finite(s.Hi[j]-s.Lo[j]) || len(s.col(j)) != 1 {
			continue
		}
		t, least, greatest := s.cols[j][0], -problem.Inf, problem.Inf
		if !problem.Finite(s.Lo[j]) {
			least = s.Cost[j]
		}
		if !problem.Finite(s.Hi[j]) {
			greatest = s.Cost[j]
		}
		least, greatest = divide(least, greatest, t.Val)
		lo[t.Col], hi[t.Col], useful = max(lo[t.Col], least), min(hi[t.Col], greatest), true
		if lo[t.Col] > hi[t.Col] {
			return // there is no optimum, and the simplex will say why
		}
	}
	for j := 0; useful && j < len(s.cols); j++ {
		if s.gone[j] {
			continue
		}
		var priced domain.Activity
		for _, t := range s.col(j) {
			priced.Add(t.Val, lo[t.Col], hi[t.Col], 1)
		}
		least, greatest := priced.Range()
		if room := float64(margin * (1 + priced.Size)); s.Cost[j] > greatest+room && problem.Finite(s.Lo[j]) {
			s.fix(j, s.Lo[j])
		} else if s.Cost[j] < least-room && problem.Finite(s.Hi[j]) {
			s.fix(j, s.Hi[j])
		}
	}
	for i := range s.Rows {
		if row := &s.Rows[i]; row.Lo < row.Hi && lo[i] > margin {
			row.Hi, s.rowDue[i] = row.Lo, true
		} else if row.Lo < row.Hi && hi[i] < -margin {
			row.Lo, s.rowDue[i] = row.Hi, true
		}
	}
}

// findIntegers marks the continuous variables that are whole in some optimum. Cuts and the cutoff gain by that.
func (s *presolver) findIntegers() {
	for j := range s.cols {
		if s.gone[j] || s.Integer[j] || s.Lo[j] != math.Floor(s.Lo[j]) || s.Hi[j] != math.Floor(s.Hi[j]) {
			continue
		}
		byAll, byEquation := true, false
		for _, t := range s.col(j) {
			whole := s.keepsWhole(t.Col, problem.Term{Col: j, Val: t.Val})
			byAll, byEquation = byAll && whole, byEquation || whole && s.Rows[t.Col].Lo == s.Rows[t.Col].Hi
		}
		if byAll || byEquation {
			s.Integer[j], s.Priority[j] = true, problem.Implied
		}
	}
}
