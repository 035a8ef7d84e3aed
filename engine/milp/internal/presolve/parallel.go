package presolve

import (
	"math"
	"math/bits"
	"slices"

	"coldend/engine/internal/lp/problem"
)

// parallel finds lines that are multiples of an earlier one: line(other) = ratio·line(first).
// merge may remove either. The lines cross so many others.
func (s *presolver) parallel(removed []bool, line func(int) []problem.Term, crossing int, merge func(first, other int, ratio float64)) {
	size := 1 << bits.Len(uint(2*len(removed)))
	table, hashes, dense := make([]int32, size), make([]uint64, len(removed)), make([]float64, crossing)
	for k := range removed {
		if removed[k] || s.infeasible || len(line(k)) == 0 {
			continue
		}
		terms := line(k)
		lead := slices.MinFunc(terms, func(a, b problem.Term) int { return a.Col - b.Col })
		for _, t := range terms {
			mixed := (uint64(t.Col)<<32 | uint64(math.Float32bits(float32(t.Val/lead.Val)))) * 0x9e3779b97f4a7c15
			hashes[k] += (mixed ^ mixed>>29) * 0xbf58476d1ce4e5b9
		}
		at := int(hashes[k]>>33) & (size - 1)
		for table[at] > 0 && hashes[table[at]-1] != hashes[k] {
			at = (at + 1) & (size - 1)
		}
		if first := int(table[at]) - 1; first >= 0 && !removed[first] {
			if ratio := multiple(line(first), terms, dense); ratio != 0 {
				merge(first, k, ratio)
			}
		}
		if !removed[k] {
			table[at] = int32(k + 1)
		}
	}
}

// multiple is the moderate number by which b is a multiple of a, or 0. dense is zero before and after.
func multiple(a, b []problem.Term, dense []float64) float64 {
	for _, t := range a {
		dense[t.Col] = t.Val
	}
	ratio := b[0].Val / dense[b[0].Col]
	differs := func(t problem.Term) bool {
		return !(math.Abs(t.Val-float64(ratio*dense[t.Col])) <= 1e-14*math.Abs(t.Val))
	}
	if len(a) != len(b) || math.Abs(ratio) > 1e4 || math.Abs(ratio) < 1e-4 || slices.ContainsFunc(b, differs) {
		ratio = 0
	}
	for _, t := range a {
		dense[t.Col] = 0
	}
	return ratio
}

func (s *presolver) parallelRows() {
	s.parallel(s.dropped, s.row, len(s.cols), func(first, other int, ratio float64) {
		kept := &s.Rows[first]
		lo, hi := divide(s.Rows[other].Lo, s.Rows[other].Hi, ratio)
		if lo > kept.Hi+slack || hi < kept.Lo-slack {
			return // for the simplex to judge
		}
		s.recordDual(step{kind: twinned, row: other, col: first, coef: ratio, gaveLo: lo > kept.Lo, gaveHi: hi < kept.Hi})
		kept.Lo, kept.Hi, s.rowDue[first] = clamp(lo, kept.Lo, kept.Hi), clamp(hi, kept.Lo, kept.Hi), true
		s.dropRow(other)
	})
}

func (s *presolver) parallelColumns() {
	s.parallel(s.gone, s.col, len(s.Rows), func(k, j int, ratio float64) {
		if s.replaces(k, j, ratio) || s.replaces(j, k, 1/ratio) || s.Integer[j] || s.Integer[k] || s.Cost[j] != ratio*s.Cost[k] {
			return
		}
		s.record(absorbed, -1, problem.Term{Col: j, Val: -ratio}, problem.Row{Terms: []problem.Term{{Col: k, Val: 1}}, Lo: s.Lo[k], Hi: s.Hi[k]})
		a, b := float64(ratio*s.Lo[j]), float64(ratio*s.Hi[j])
		s.setBounds(k, s.Lo[k]+min(a, b), s.Hi[k]+max(a, b))
		s.remove(j, clamp(0, s.Lo[j], s.Hi[j]))
	})
}

// replaces fixes j, whose column is ratio times that of k, if k can do its work at no more cost.
func (s *presolver) replaces(k, j int, ratio float64) bool {
	if s.Integer[k] && (!s.Integer[j] || ratio != math.Floor(ratio)) {
		return false
	}
	falls, rises := !problem.Finite(s.Lo[k]), !problem.Finite(s.Hi[k])
	if s.mixed { // in an LP, an implied bound could take a price that j's bound would then lack
		falls, rises = s.implied(k)
	}
	if ratio < 0 {
		falls, rises = rises, falls
	}
	switch dearer := s.Cost[j] - float64(ratio*s.Cost[k]); {
	case dearer >= 0 && rises && problem.Finite(s.Lo[j]):
		s.fix(j, s.Lo[j])
	case dearer <= 0 && falls && problem.Finite(s.Hi[j]):
		s.fix(j, s.Hi[j])
	}
	return s.gone[j]
}
