package cuts

import (
	"math"
	"slices"

	"coldend/engine/internal/lp/problem"
)

// maxPath is how many rows one walk adds up.
const maxPath = 30

// A sum of rows says that some inflows must meet a need. An inflow is gated if it is zero while an
// integer is: then, however large its M, it counts for no more than the need times that integer.
// This gives the cut-set inequalities of fixed-charge networks. Where the need grows along a path of
// rows, an inflow counts only for what is needed from its own row on, as in lot sizing (Van Roy and Wolsey).

// inflow is what the sums so far say of one variable, measured from a bound.
type inflow struct {
	shifted
	reach float64 // the need that it can serve
}

// walk says which flows a path may cancel.
type walk int

const (
	forward  walk = iota // outflows; the sums along the way are mixed
	backward             // inflows
	both
)

// paths walks from each row that has a gated flow.
func (s *Separator) paths() {
	until := s.meter.Used + s.Budget
	for range s.p.Rows {
		if s.meter.Used > until || s.meter.Spent() {
			return
		}
		s.nextPath = (s.nextPath + 1) % len(s.p.Rows)
		row := &s.p.Rows[s.nextPath]
		s.meter.Add(len(row.Terms))
		if len(row.Terms) < 2 || s.slack(s.nextPath) > 0.1 || s.isGate(row) || !slices.ContainsFunc(row.Terms, s.isGated) {
			continue
		}
		for k, side := range [2]float64{row.Lo, row.Hi} {
			for w := forward; w <= both && problem.Finite(side); w++ {
				s.path(s.nextPath, float64(1-2*k), w)
			}
		}
	}
}

func (s *Separator) isGated(t problem.Term) bool { return s.gate[t.Col] >= 0 }

func (s *Separator) isGate(row *problem.Row) bool {
	return len(row.Terms) == 2 && (s.gate[row.Terms[0].Col] == row.Terms[1].Col || s.gate[row.Terms[1].Col] == row.Terms[0].Col)
}

// findGates gives each flow the least open of the integers that can shut it.
func (s *Separator) findGates() {
	for j, bounds := range s.switches {
		s.gate[j] = -1
		for _, b := range bounds {
			if b.sign > 0 && b.constant <= s.dom.Lo[j] && s.dom.Lo[b.by] == 0 && (s.gate[j] < 0 || s.x[b.by] < s.x[s.gate[j]]) {
				s.gate[j] = b.by
			}
		}
	}
}

// path offers the deepest cut along one walk.
func (s *Separator) path(row int, times float64, w walk) {
	defer s.sum.Clear()
	var used []int
	need, deepest, bestNeed := 0.0, minDepth, 0.0
	s.forget()
	for ; row >= 0 && len(used) < maxPath; row, times = s.next(used, w) {
		s.addRow(row, times)
		used = append(used, row)
		if w != forward {
			s.forget()
			need = 0
		}
		need = s.mix(need)
		if need == 0 && w != both {
			break
		}
		if depth := s.pathDepth(need); depth > deepest {
			deepest, bestNeed, s.bestFlows = depth, need, append(s.bestFlows[:0], s.inflows...)
		} else if bestNeed > 0 && w != forward {
			break
		}
	}
	if bestNeed == 0 {
		return
	}
	limit := -bestNeed
	for k := range s.bestFlows {
		t, coef := s.counted(&s.bestFlows[k])
		limit += s.unshift(&t, -coef)
	}
	s.offer(limit + float64(1e-11*(bestNeed+math.Abs(limit))))
}

func (s *Separator) forget() {
	for _, f := range s.inflows {
		s.inflowOf[f.col] = 0
	}
	s.inflows = s.inflows[:0]
}

// measure is the shift of a variable for a path: a gated one counts from its lower bound.
func (s *Separator) measure(j int) shifted {
	if j < s.p.Cols() && s.gate[j] >= 0 {
		return shifted{col: j, sign: 1, bound: s.dom.Lo[j], distance: s.x[j] - s.dom.Lo[j]}
	}
	return s.nearest(j, false)
}

// mix takes in the inflows of the sum, if it needs more than the sums before. It returns the greater need.
func (s *Separator) mix(before float64) (need float64) {
	s.shifted = s.shifted[:0]
	s.meter.Add(20 * len(s.sum.Cols))
	size := 0.0
	for _, j := range s.sum.Cols {
		if s.sum.Val[j] == 0 {
			continue
		}
		t := s.measure(j)
		if !problem.Finite(t.bound) {
			return before
		}
		t.coef = s.sum.Val[j] * t.sign
		need, size = need-float64(s.sum.Val[j]*t.bound), size+math.Abs(float64(s.sum.Val[j]*t.bound))
		if lo, hi, _ := s.bounds(j); t.coef > 0 && lo < hi {
			s.shifted = append(s.shifted, t)
		}
	}
	if need < before+1e-4+float64(1e-9*size) {
		return before
	}
	for _, t := range s.shifted {
		if s.inflowOf[t.col] == 0 {
			s.inflows = append(s.inflows, inflow{shifted: t})
			s.inflowOf[t.col] = int32(len(s.inflows))
		}
		f := &s.inflows[s.inflowOf[t.col]-1]
		f.coef, f.reach = max(f.coef, t.coef), f.reach+need-before
	}
	return need
}

// counted is the lesser of the two terms that can stand for an inflow: itself, or its gate.
func (s *Separator) counted(f *inflow) (t shifted, coef float64) {
	if f.integer {
		return f.shifted, min(f.coef, f.reach)
	}
	if f.col < s.p.Cols() && s.gate[f.col] >= 0 {
		if gate := s.gate[f.col]; f.reach*s.x[gate] < float64(f.coef*f.distance)+1e-9 {
			return shifted{col: gate, sign: 1, distance: s.x[gate]}, f.reach
		}
	}
	return f.shifted, f.coef
}

// pathDepth is the share of the need that the inflows, so counted, fail to meet.
func (s *Separator) pathDepth(need float64) float64 {
	met := 0.0
	for k := range s.inflows {
		t, coef := s.counted(&s.inflows[k])
		met += float64(coef * t.distance)
	}
	s.meter.Add(8 * len(s.inflows))
	return (need - met) / (need + 1e-9)
}

// next picks an unused tight row, and its multiple, that cancels the flow whose gate is widest open.
func (s *Separator) next(used []int, w walk) (row int, times float64) {
	row = -1
	widest := 0.0
	s.meter.Add(10 * len(s.sum.Cols))
	for _, j := range s.sum.Cols {
		if j >= s.p.Cols() || math.Abs(s.sum.Val[j]) < 1e-9 || s.isDecision(j) {
			continue
		}
		t, open := s.measure(j), 1.0
		if in := s.sum.Val[j]*t.sign > 0; t.distance < problem.FeasTol || w == forward && in || w == backward && !in {
			continue
		}
		if s.gate[j] >= 0 {
			open = min(s.x[s.gate[j]], 1)
		}
		open -= 1e-3 / (1 + float64(t.distance*math.Abs(s.sum.Val[j]))) // of equals, the larger flow
		if open > widest || row < 0 {
			if i, factor := s.cancelling(j, used); i >= 0 {
				row, times, widest = i, factor, open
			}
		}
	}
	return row, times
}
