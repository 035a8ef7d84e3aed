package cuts

import (
	"math"
	"slices"

	"coldend/engine/internal/lp/problem"
)

// minFraction is how far from whole the side of a rounded row must be; nearer,
// rounding error could put it on the wrong side.
const minFraction = 0.01

// variableBound says that sign·x ≤ sign·(constant + slope·x[by]) for a
// continuous x and an integer x[by]: an upper bound for sign 1, a lower for -1.
type variableBound struct {
	by                    int
	sign, constant, slope float64
}

// shifted is a term rewritten over its variable's distance from a bound:
// distance = sign·(x[col] - bound - slope·x[by]) ≥ 0.
type shifted struct {
	col, by            int
	sign, bound, slope float64
	coef, distance     float64
	integer            bool
}

// isDecision reports whether j is an integer of the model's own. One that is only implied may be a flow.
func (s *Separator) isDecision(j int) bool {
	return s.p.Integer[j] && s.p.Priority[j] != problem.Implied
}

func (s *Separator) findVariableBounds() {
	s.switches, s.gate = make([][]variableBound, s.p.Cols()), make([]int, s.p.Cols())
	for _, row := range s.p.Rows {
		if len(row.Terms) != 2 {
			continue
		}
		flow, gate := row.Terms[0], row.Terms[1]
		if s.isDecision(flow.Col) {
			flow, gate = gate, flow
		}
		if s.isDecision(flow.Col) || !s.isDecision(gate.Col) {
			continue
		}
		for k, side := range [2]float64{row.Hi, row.Lo} {
			if problem.Finite(side) {
				s.gated = true
				sign := math.Copysign(1, flow.Val) * float64(1-2*k)
				s.switches[flow.Col] = append(s.switches[flow.Col], variableBound{gate.Col, sign, side / flow.Val, -gate.Val / flow.Val})
			}
		}
	}
}

// bounds describes a column, or beyond the columns a row's activity.
func (s *Separator) bounds(j int) (lo, hi float64, integer bool) {
	if i := j - s.p.Cols(); i >= 0 {
		return s.rows[i].Lo, s.rows[i].Hi, s.whole[i]
	}
	return s.dom.Lo[j], s.dom.Hi[j], s.p.Integer[j]
}

// nearest is the shift of variable j to the bound nearest the point.
func (s *Separator) nearest(j int, variable bool) shifted {
	lo, hi, integer := s.bounds(j)
	below := shifted{col: j, sign: 1, bound: lo, distance: s.x[j] - lo, integer: integer}
	above := shifted{col: j, sign: -1, bound: hi, distance: hi - s.x[j], integer: integer}
	if variable && j < s.p.Cols() {
		for _, b := range s.switches[j] {
			t := &below
			if b.sign > 0 {
				t = &above
			}
			if distance := float64(b.sign * (b.constant + float64(b.slope*s.x[b.by]) - s.x[j])); distance <= t.distance+1e-9 {
				t.by, t.bound, t.slope, t.distance, t.integer = b.by, b.constant, b.slope, distance, false
			}
		}
		s.meter.Add(4 * len(s.switches[j]))
	}
	if above.distance < below.distance || above.slope != 0 && above.distance <= below.distance+1e-9 {
		return above
	}
	return below
}

// addRow adds times·(row i - its activity), which is zero, to the sum.
func (s *Separator) addRow(i int, times float64) {
	for _, t := range s.rows[i].Terms {
		s.sum.Add(t.Col, float64(times*t.Val))
	}
	s.sum.Add(s.p.Cols()+i, -times)
	s.meter.Add(3 * len(s.rows[i].Terms))
}

// shift rewrites sum = 0 as Σ coef·distance = side, in s.shifted. It fails when
// a variable has no bound.
func (s *Separator) shift(variable bool) (side float64, ok bool) {
	s.shifted = s.shifted[:0]
	gates := s.out // integer columns wait here, since variable bounds add to them
	defer gates.Clear()
	place := func(t shifted, coef float64) bool {
		if !problem.Finite(t.bound) {
			return math.Abs(coef) < problem.Zero
		}
		side -= float64(coef * t.bound)
		if lo, hi, _ := s.bounds(t.col); lo < hi || t.slope != 0 {
			t.coef = coef * t.sign
			s.shifted = append(s.shifted, t)
		}
		return true
	}
	s.meter.Add(12 * len(s.sum.Cols))
	for _, j := range s.sum.Cols {
		coef := s.sum.Val[j]
		if coef == 0 {
			continue
		}
		if j < s.p.Cols() && s.p.Integer[j] && (!variable || len(s.switches[j]) == 0) {
			gates.Add(j, coef)
			continue
		}
		t := s.nearest(j, variable)
		if !place(t, coef) {
			return 0, false
		}
		if t.slope != 0 {
			gates.Add(t.by, float64(coef*t.slope))
		}
	}
	for _, j := range gates.Cols {
		if !place(s.nearest(j, false), gates.Val[j]) {
			return 0, false
		}
	}
	return side, math.Abs(side) < 1e8
}

// rounded is the term's coefficient in the mixed-integer rounding of the
// equation times scale, whose side has the given fraction.
func (t *shifted) rounded(scale, fraction float64) float64 {
	a := float64(t.coef * scale)
	if !t.integer {
		if a > 0 {
			return 0
		}
		return a / (1 - fraction)
	}
	whole := math.Floor(a + 1e-12)
	if over := a - whole - fraction; over > 0 {
		return whole + over/(1-fraction)
	}
	return whole
}

func fractionOf(v float64) (fraction float64, usable bool) {
	fraction = v - math.Floor(v)
	return fraction, fraction >= minFraction && fraction <= 1-minFraction && math.Abs(v) < 1e7
}

// depth estimates how far the rounding at scale passes the point.
func (s *Separator) depth(side, scale float64) float64 {
	fraction, usable := fractionOf(float64(side * scale))
	if !usable {
		return 0
	}
	excess, norm := -math.Floor(side*scale), 1e-9
	for k := range s.shifted {
		t := &s.shifted[k]
		g := t.rounded(scale, fraction)
		excess += float64(g * t.distance)
		norm += float64(g * g)
	}
	s.meter.Add(4 * len(s.shifted))
	return excess / math.Sqrt(norm)
}

// round offers the rounding at scale, written over the columns again.
func (s *Separator) round(side, scale float64) bool {
	fraction, usable := fractionOf(float64(side * scale))
	if !usable {
		return false
	}
	limit := math.Floor(side * scale)
	for k := range s.shifted {
		t := &s.shifted[k]
		limit += s.unshift(t, t.rounded(scale, fraction))
	}
	return s.offer(limit + float64(1e-11*(1+math.Abs(limit))))
}

// unshift adds coef times a distance to the cut, over the columns, and returns what that adds to its side.
func (s *Separator) unshift(t *shifted, coef float64) float64 {
	g := float64(coef * t.sign)
	switch i := t.col - s.p.Cols(); {
	case g == 0:
	case i >= 0:
		for _, term := range s.rows[i].Terms {
			s.out.Add(term.Col, float64(g*term.Val))
		}
		s.meter.Add(3 * len(s.rows[i].Terms))
	case t.slope != 0:
		s.out.Add(t.by, float64(-g*t.slope))
		fallthrough
	default:
		s.out.Add(t.col, g)
	}
	return float64(g * t.bound)
}

// roundBest tries the scales that make a fractional integer's coefficient
// whole, in both directions (Marchand and Wolsey).
func (s *Separator) roundBest() bool {
	side, ok := s.shift(true)
	if !ok {
		return false
	}
	var tried []float64
	best, deepest := 0.0, minDepth
	try := func(scale float64) {
		if depth := s.depth(side, scale); depth > deepest {
			best, deepest = scale, depth
		}
	}
	for _, t := range s.shifted {
		size := math.Abs(t.coef)
		if t.integer && t.col < s.p.Cols() && t.distance > problem.IntTol && size > 1e-6 && len(tried) < 8 && !slices.Contains(tried, size) {
			tried = append(tried, size)
			try(1 / size)
			try(-1 / size)
		}
	}
	if best == 0 {
		return false
	}
	for _, scale := range [...]float64{2 * best, 4 * best, 8 * best} {
		try(scale)
	}
	for k := range s.shifted {
		t := &s.shifted[k]
		lo, hi, _ := s.bounds(t.col)
		if !t.integer || t.distance <= problem.IntTol || !problem.Finite(hi-lo) {
			continue
		}
		// Measure this one from its other bound, if that cuts deeper.
		old, other := *t, side-float64(t.coef*(hi-lo))
		t.sign, t.coef, t.bound, t.distance = -t.sign, -t.coef, lo+hi-t.bound, hi-lo-t.distance
		if depth := s.depth(other, best); depth > deepest {
			side, deepest = other, depth
		} else {
			*t = old
		}
	}
	return s.round(side, best)
}
