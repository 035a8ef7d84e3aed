// Package problem holds what every part of the solver shares: the form of a
// problem, the tolerances and the work meter.
//
// Throughout the solver a product that is added to something is written
// float64(a*b), which stops arm64 from fusing the two steps and so keeps
// results identical on every machine.
package problem

import (
	"math"
	"slices"
)

const (
	// FeasTol is how far a row or a bound may be missed. It is a hundred times
	// the simplex's own tolerance, which leaves room for undoing the scaling.
	FeasTol = 1e-6
	// IntTol is how far from a whole number an integer variable may lie.
	IntTol = 1e-6
	// Zero is the size below which a computed coefficient is rounding noise.
	Zero = 1e-11
	// Implied is the priority of a continuous variable that presolve has found to be whole.
	Implied = math.MinInt32
)

// Inf is the bound of a side that has none.
var Inf = math.Inf(1)

// Finite reports whether a bound exists.
func Finite(v float64) bool { return -math.MaxFloat64 <= v && v <= math.MaxFloat64 }

// Whole reports whether v is an integer, within IntTol.
func Whole(v float64) bool { return math.Abs(v-math.Floor(v+0.5)) <= IntTol }

// Floor rounds down an integer variable's bound that a row with the given
// coefficient implies. It forgives only what that row would forgive: under a
// big M, a millionth of the variable is a whole unit of the row.
func Floor(bound, coefficient float64) float64 {
	return math.Floor(bound + IntTol/max(1, math.Abs(coefficient)) + float64(1e-14*min(math.Abs(bound), 1e12)))
}

// Term is one coefficient of a row.
type Term struct {
	Col int
	Val float64
}

// Row is the constraint Lo ≤ Σ Val·x[Col] ≤ Hi. No column occurs twice.
type Row struct {
	Terms  []Term
	Lo, Hi float64
}

// Activity is the row's value at x.
func (r *Row) Activity(x []float64) float64 {
	sum := 0.0
	for _, t := range r.Terms {
		sum += float64(t.Val * x[t.Col])
	}
	return sum
}

// Tolerance is how far a row may be missed: by Absolute, plus Relative times the size of its terms.
type Tolerance struct{ Absolute, Relative float64 }

// A point within Strict needs no mending, and none beyond Loose is ever given out. Large terms widen
// them only by what their rounding explains, so that a row of big integers cannot be missed by a whole unit.
var (
	Strict = Tolerance{FeasTol / 100, 1e-15}
	Loose  = Tolerance{FeasTol, 1e-9}
)

// Holds reports whether x satisfies the row.
func (r *Row) Holds(x []float64, within Tolerance) bool {
	sum, size := 0.0, 0.0
	for _, t := range r.Terms {
		v := float64(t.Val * x[t.Col])
		sum += v
		size += math.Abs(v)
	}
	tol := within.Absolute + float64(within.Relative*size)
	return sum >= r.Lo-tol && sum <= r.Hi+tol
}

// Problem is: minimise Offset + Cost·x over the rows, with Lo ≤ x ≤ Hi.
type Problem struct {
	Cost, Lo, Hi []float64
	Integer      []bool
	Priority     []int
	Rows         []Row
	Offset       float64
}

// Cols is the number of variables.
func (p *Problem) Cols() int { return len(p.Cost) }

// Nonzeros counts the coefficients of all rows.
func (p *Problem) Nonzeros() int {
	count := 0
	for i := range p.Rows {
		count += len(p.Rows[i].Terms)
	}
	return count
}

// Objective is the value of x.
func (p *Problem) Objective(x []float64) float64 {
	sum := p.Offset
	for j, c := range p.Cost {
		sum += float64(c * x[j])
	}
	return sum
}

// Feasible reports whether x meets every bound, integrality and row.
func (p *Problem) Feasible(x []float64, within Tolerance) bool {
	for j, v := range x {
		if !(v >= p.Lo[j]-FeasTol && v <= p.Hi[j]+FeasTol) || p.Integer[j] && !Whole(v) {
			return false
		}
	}
	for i := range p.Rows {
		if !p.Rows[i].Holds(x, within) {
			return false
		}
	}
	return true
}

// Snap rounds the integer variables of x and moves all inside their bounds.
func (p *Problem) Snap(x []float64) {
	for j, v := range x {
		if p.Integer[j] {
			v = math.Floor(v + 0.5)
		}
		x[j] = min(max(v, p.Lo[j]), p.Hi[j]) + 0 // adding zero turns -0 into 0
	}
}

// WithBounds is p over a copy of other bounds. The rest is shared.
func (p *Problem) WithBounds(lo, hi []float64) *Problem {
	q := *p
	q.Lo, q.Hi = slices.Clone(lo), slices.Clone(hi)
	return &q
}

// Locks counts, for each variable, the rows that lowering it and that raising
// it could break.
func (p *Problem) Locks() (down, up []int32) {
	down, up = make([]int32, p.Cols()), make([]int32, p.Cols())
	for _, row := range p.Rows {
		for _, t := range row.Terms {
			below, above := row.Lo, row.Hi
			if t.Val < 0 {
				below, above = above, below
			}
			if Finite(below) {
				down[t.Col]++
			}
			if Finite(above) {
				up[t.Col]++
			}
		}
	}
	return down, up
}

// Matrix is a sparse matrix stored line by line, where lines are all rows or all columns.
type Matrix struct {
	Start []int32
	Index []int32
	Value []float64
}

// Line is the k-th row or column.
func (a *Matrix) Line(k int) ([]int32, []float64) {
	from, to := a.Start[k], a.Start[k+1]
	return a.Index[from:to], a.Value[from:to]
}

// Subtract takes times the k-th line from v, and returns the line's length.
func (a *Matrix) Subtract(v []float64, k int, times float64) int {
	index, value := a.Line(k)
	value = value[:len(index)]
	for e, i := range index {
		v[i] -= float64(times * value[e])
	}
	return len(index)
}

// Dot is the product of the k-th line and v.
func (a *Matrix) Dot(v []float64, k int) (sum float64) {
	index, value := a.Line(k)
	value = value[:len(index)]
	for e, i := range index {
		sum += float64(v[i] * value[e])
	}
	return sum
}

// Reset empties the matrix and keeps its memory.
func (a *Matrix) Reset() {
	a.Start, a.Index, a.Value = append(a.Start[:0], 0), a.Index[:0], a.Value[:0]
}

// Truncate keeps the first count lines.
func (a *Matrix) Truncate(count int) {
	end := a.Start[count]
	a.Start, a.Index, a.Value = a.Start[:count+1], a.Index[:end], a.Value[:end]
}

// Transpose writes into t, whose memory it reuses, the count lines that cross those of a.
func (a *Matrix) Transpose(t *Matrix, count int) {
	start := Resize(t.Start, count+2)
	t.Index, t.Value = Resize(t.Index, len(a.Index)), Resize(t.Value, len(a.Index))
	clear(start)
	for _, i := range a.Index {
		start[i+2]++
	}
	for i := range count {
		start[i+2] += start[i+1]
	}
	for k := range len(a.Start) - 1 {
		index, value := a.Line(k)
		for e, i := range index {
			at := start[i+1]
			t.Index[at], t.Value[at] = int32(k), value[e]
			start[i+1]++
		}
	}
	t.Start = start[:count+1]
}

// Resize gives s the length n, in its own memory if that is enough.
func Resize[T any](s []T, n int) []T { return slices.Grow(s[:0], n)[:n] }

// Push adds an entry to the line being written.
func (a *Matrix) Push(index int32, value float64) {
	a.Index, a.Value = append(a.Index, index), append(a.Value, value)
}

// EndLine closes the line being written.
func (a *Matrix) EndLine() { a.Start = append(a.Start, int32(len(a.Index))) }

// Columns is the problem's matrix by column.
func (p *Problem) Columns() Matrix {
	n := p.Cols()
	start := make([]int32, n+2)
	for i := range p.Rows {
		for _, t := range p.Rows[i].Terms {
			start[t.Col+2]++
		}
	}
	for j := range n {
		start[j+2] += start[j+1]
	}
	count, room := start[n+1], int(start[n+1])+len(p.Rows) // the simplex appends a unit column for each row
	a := Matrix{Start: start[:n+1], Index: make([]int32, count, room), Value: make([]float64, count, room)}
	for i := range p.Rows {
		for _, t := range p.Rows[i].Terms {
			at := start[t.Col+1]
			a.Index[at], a.Value[at] = int32(i), t.Val
			start[t.Col+1]++
		}
	}
	return a
}

// GCD is the greatest common divisor of two whole numbers that are not negative.
func GCD(a, b float64) float64 {
	x, y := int64(a), int64(b)
	for y != 0 {
		x, y = y, x%y
	}
	return float64(x)
}
