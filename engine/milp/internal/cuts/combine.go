package cuts

import (
	"math"
	"slices"

	"coldend/engine/internal/lp/problem"
	"coldend/engine/internal/lp/simplex"
)

// maxCombined is how many rows are added up in search of one rounding cut.
const maxCombined = 6

// gomory rounds the tableau rows of fractional variables. The rows are added up
// anew from the multipliers, so a cut is valid even if those are inexact.
func (s *Separator) gomory(lp *simplex.LP, fractional []int) {
	var multipliers []problem.Term
	until := s.meter.Used + s.Budget
	for _, j := range fractional[:min(len(fractional), perRound)] {
		if s.meter.Used > until || s.meter.Spent() {
			return
		}
		multipliers = lp.Multipliers(j, multipliers[:0])
		for _, m := range multipliers {
			s.addRow(m.Col, m.Val)
		}
		if side, ok := s.shift(false); ok {
			s.round(side, 1)
		}
		s.sum.Clear()
	}
}

// roundRows starts from each tight row and, until a rounding cuts the point
// off, adds another row that cancels a continuous variable.
func (s *Separator) roundRows() {
	var used []int
	until := s.meter.Used + s.Budget
	for range s.p.Rows {
		if s.meter.Used > until || s.meter.Spent() {
			return
		}
		i := s.nextRow
		s.nextRow = (i + 1) % len(s.p.Rows)
		if s.slack(i) > 0.1 {
			continue
		}
		used = used[:0]
		for row, times := i, 1.0; row >= 0; row, times = s.canceller(used) {
			s.addRow(row, times)
			used = append(used, row)
			if s.roundBest() || len(used) == maxCombined {
				break
			}
		}
		s.sum.Clear()
	}
}

func (s *Separator) slack(i int) float64 {
	activity := s.x[s.p.Cols()+i]
	return min(s.rows[i].Hi-activity, activity-s.rows[i].Lo)
}

// canceller picks an unused tight row, and its multiple, that cancels the
// continuous variable farthest from its bounds. The row is -1 if there is none.
func (s *Separator) canceller(used []int) (row int, times float64) {
	row = -1
	farthest := problem.FeasTol
	for _, j := range s.sum.Cols {
		if j >= s.p.Cols() || s.isDecision(j) || math.Abs(s.sum.Val[j]) < 1e-9 {
			continue
		}
		distance := s.nearest(j, true).distance
		if distance <= farthest {
			continue
		}
		if i, factor := s.cancelling(j, used); i >= 0 {
			row, times, farthest = i, factor, distance
		}
	}
	return row, times
}

// cancelling is the shortest unused tight row, with its multiple, that takes column j out of the sum, or -1.
func (s *Separator) cancelling(j int, used []int) (row int, times float64) {
	rows, values := s.cols.Line(j)
	s.meter.Add(6 * len(rows))
	row, shortest := -1, math.MaxInt
	for e, i := range rows {
		factor, length := -s.sum.Val[j]/values[e], len(s.rows[i].Terms)
		if size := math.Abs(factor); length < shortest && size > 1e-4 && size < 1e4 &&
			s.slack(int(i)) < 0.1 && !s.isGate(&s.rows[i]) && !slices.Contains(used, int(i)) {
			row, times, shortest = int(i), factor, length
		}
	}
	return row, times
}
