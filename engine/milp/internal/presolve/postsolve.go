package presolve

import (
	"slices"

	"coldend/engine/internal/lp/problem"
)

// Reduced is a presolved problem with the way back to the original.
type Reduced struct {
	*problem.Problem
	// Origin is the original column of each column. For integers, the two have equal values.
	Origin []int

	rowOrigin []int
	rows      int       // in the original
	start     []float64 // by original column
	steps     []step
}

type kind uint8

const (
	fixed     kind = iota // col was fixed
	bounded               // row gave col a bound
	twinned               // row, which is coef times the row at col, gave that one a side
	solved                // col was taken out of row, and perhaps by that row out of all others
	absorbed              // col, which is -coef times the one column in rowTerms, was added to that
	redundant             // row was dropped, since col can always satisfy it
)

// step is one reduction, with the row and the column as they then were.
type step struct {
	kind               kind
	gaveLo, gaveHi     bool
	row, col           int
	coef, cost         float64
	lo, hi             float64 // the row's sides
	colLo, colHi       float64
	rowTerms, colTerms []problem.Term
}

// recordDual keeps a step that only the duals need, which a mixed problem does not have.
func (s *presolver) recordDual(t step) {
	if !s.mixed {
		s.steps = append(s.steps, t)
	}
}

// record keeps a step from which a variable gets a value that satisfies row.
func (s *presolver) record(k kind, i int, of problem.Term, row problem.Row) {
	j := of.Col
	s.steps = append(s.steps, step{kind: k, row: i, col: j, coef: of.Val, cost: s.Cost[j], lo: row.Lo, hi: row.Hi,
		colLo: s.Lo[j], colHi: s.Hi[j], rowTerms: row.Terms, colTerms: s.col(j)})
}

// Identity is p with nothing removed.
func Identity(p *problem.Problem) *Reduced {
	count := func(n int) []int {
		all := make([]int, n)
		for k := range all {
			all[k] = k
		}
		return all
	}
	return &Reduced{Problem: p, Origin: count(p.Cols()), rowOrigin: count(len(p.Rows)), rows: len(p.Rows), start: make([]float64, p.Cols())}
}

// Expand is the original problem's point for a point of the reduced one.
func (r *Reduced) Expand(x []float64) []float64 {
	full := slices.Clone(r.start)
	for j, origin := range r.Origin {
		full[origin] = x[j]
	}
	for k := len(r.steps) - 1; k >= 0; k-- {
		t := &r.steps[k]
		if t.kind < solved {
			continue
		}
		rest := dot(t.rowTerms, full, t.col)
		lo, hi := divide(t.lo-rest, t.hi-rest, t.coef)
		full[t.col] = clamp(full[t.col], lo, hi)
		if t.lo < t.hi { // an equation's value is kept whole, since other rows were built on it
			full[t.col] = clamp(full[t.col], t.colLo, t.colHi)
		}
		if t.kind == absorbed {
			full[t.rowTerms[0].Col] += float64(t.coef * full[t.col])
		}
	}
	return full
}

// Duals are those of the original's rows, given the optimal duals and reduced costs of a reduced LP.
func (r *Reduced) Duals(dual, reducedCost func(int) float64) []float64 {
	y, d := make([]float64, r.rows), make([]float64, len(r.start))
	for i, origin := range r.rowOrigin {
		y[origin] = dual(i)
	}
	for j, origin := range r.Origin {
		d[origin] = reducedCost(j)
	}
	for _, t := range slices.Backward(r.steps) {
		switch t.kind {
		case fixed:
			d[t.col] = t.cost - dot(t.colTerms, y, -1)
		case bounded:
			if t.holds(d[t.col]) {
				price := d[t.col] / t.coef
				y[t.row] += price
				for _, term := range t.rowTerms {
					d[term.Col] -= float64(price * term.Val)
				}
				d[t.col] = 0
			}
		case twinned:
			if t.holds(y[t.col]) {
				y[t.row], y[t.col] = y[t.col]/t.coef, 0
			}
		case solved:
			d[t.col] = -t.coef * y[t.row]
			y[t.row] += (t.cost - dot(t.colTerms, y, t.row)) / t.coef
		case absorbed:
			d[t.col] = -t.coef * d[t.rowTerms[0].Col]
		}
	}
	return y
}

// holds reports whether a price of this sign belongs to a bound that the step gave.
func (t *step) holds(price float64) bool { return price > 0 && t.gaveLo || price < 0 && t.gaveHi }

func dot(line []problem.Term, v []float64, except int) (sum float64) {
	for _, t := range line {
		if t.Col != except {
			sum += float64(t.Val * v[t.Col])
		}
	}
	return sum
}

// divide is the range from lo to hi, divided by a number of either sign.
func divide(lo, hi, by float64) (float64, float64) {
	if by < 0 {
		return hi / by, lo / by
	}
	return lo / by, hi / by
}

func clamp(v, lo, hi float64) float64 { return min(max(v, lo), hi) }
