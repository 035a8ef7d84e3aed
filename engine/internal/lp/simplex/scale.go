package simplex

import (
	"math"

	"coldend/engine/internal/lp/problem"
)

// maxCost is the largest scaled cost: above it, rounding error in reduced
// costs would approach dualTol.
const maxCost = 1 << 16

// load copies p, scaled by powers of two so that no digit is lost.
func (lp *LP) load(p *problem.Problem) {
	n := lp.n
	lp.cols = p.Columns()
	rowScale, colScale := lp.scale[n:], lp.scale[:n]
	geometricScales(p, &lp.cols, rowScale, colScale)

	largest := 0.0
	for j := range n {
		rows, values := lp.cols.Line(j)
		for e, i := range rows {
			values[e] *= rowScale[i] * colScale[j]
		}
		lp.SetBounds(j, p.Lo[j], p.Hi[j])
		lp.trueCost[j] = p.Cost[j] * colScale[j]
		largest = max(largest, math.Abs(lp.trueCost[j]))
	}
	for i, row := range p.Rows {
		lp.scale[n+i] = -1 / rowScale[i]
		lp.SetRowBounds(i, row.Lo, row.Hi)
	}
	lp.costScale = 1
	if largest > maxCost {
		lp.costScale = powerOfTwo(maxCost / largest)
	} else if largest > 0 && largest < 1 {
		lp.costScale = powerOfTwo(1 / largest)
	}
	for j := range n {
		lp.trueCost[j] *= lp.costScale
	}
	copy(lp.cost, lp.trueCost)
	lp.meter.Add(10 * (len(lp.cols.Index) + len(lp.state)))
}

// geometricScales brings the least and greatest entry of each row and column
// to either side of 1, and then the length of each row near 1, so that steepest edges are steep.
func geometricScales(p *problem.Problem, cols *problem.Matrix, rowScale, colScale []float64) {
	for j := range colScale {
		colScale[j] = 1
	}
	for range 3 {
		for i, row := range p.Rows {
			var s spread
			for _, t := range row.Terms {
				s.add(t.Val * colScale[t.Col])
			}
			rowScale[i] = s.scale()
		}
		changed := false
		for j, old := range colScale {
			var s spread
			rows, values := cols.Line(j)
			for e, i := range rows {
				s.add(values[e] * rowScale[i])
			}
			// A wider range would stretch primalTol past the tolerance of integers.
			colScale[j] = s.scale()
			if p.Integer[j] && colScale[j] > 16 {
				colScale[j] = 16
			}
			changed = changed || colScale[j] != old
		}
		if !changed {
			break
		}
	}
	for i, row := range p.Rows {
		rowScale[i] = unitScale(row.Terms, colScale)
	}
}

// unitScale brings the length of a row near 1, once its columns are scaled.
func unitScale(terms []problem.Term, colScale []float64) float64 {
	sum := 0.0
	for _, t := range terms {
		v := t.Val * colScale[t.Col]
		sum += float64(v * v)
	}
	if sum == 0 {
		return 1
	}
	return powerOfTwo(1 / math.Sqrt(sum))
}

type spread struct{ least, greatest float64 }

func (s *spread) add(v float64) {
	v = math.Abs(v)
	if v > s.greatest {
		s.greatest = v
	}
	if v < s.least || s.least == 0 {
		s.least = v
	}
}

func (s *spread) scale() float64 {
	if s.greatest == 0 || s.least == 1 && s.greatest == 1 {
		return 1
	}
	// One stray tiny entry must not blow up the rest of its line.
	return powerOfTwo(1 / math.Sqrt(max(s.least, s.greatest*1e-6)*s.greatest))
}

// powerOfTwo is the power of two nearest to v, in ratio.
func powerOfTwo(v float64) float64 {
	const exponent = 0x7ff << 52
	return math.Float64frombits(math.Float64bits(v*math.Sqrt2) & exponent)
}
