// Package lu keeps a sparse LU factorisation of a simplex basis, with
// product-form updates between factorisations.
//
// Factor reorders the basis so that each column stands at the position of its
// pivot row. Both solves then work in place on one dense vector.
package lu

import (
	"math"

	"coldend/engine/internal/lp/problem"
)

const (
	// tiny is the size below which an entry of a solve is dropped.
	tiny = 1e-14
	// maxUpdates bounds the rounding error that updates can gather.
	maxUpdates = 80
)

// Factors is B = L·U·E₁·…·Eₖ for a basis B.
type Factors struct {
	m     int
	meter *problem.Meter

	order    []int32   // pivot rows, first to last; unit columns come first
	units    int       // how many unit columns
	inverse  []float64 // 1/pivot, by row
	upper    problem.Matrix
	upperRow problem.Matrix // upper by row
	lower    problem.Matrix
	lowerRow []int32 // the pivot row of each line of lower

	eta      problem.Matrix
	etaRow   []int32
	etaPivot []float64
	etaWork  int // spent on updates since Factor

	scratch
}

// New prepares for bases of m rows.
func New(m int, meter *problem.Meter) *Factors {
	f := &Factors{m: m, meter: meter, inverse: make([]float64, m), order: make([]int32, 0, m)}
	f.upper.Start = make([]int32, 0, m+1)
	f.placed, f.open = make([]int32, m), make([]bool, m)
	f.rowCount, f.colCount, f.rowStart = make([]int32, m), make([]int32, m), make([]int32, m+2)
	return f
}

// Solve overwrites v with B⁻¹v.
func (f *Factors) Solve(v []float64) {
	work := len(f.lowerRow) + f.m - f.units
	for k, r := range f.lowerRow {
		if t := v[r]; t != 0 {
			work += 2 + f.lower.Subtract(v, k, t)
		}
	}
	order := f.order[f.units:]
	for k := len(order) - 1; k >= 0; k-- {
		r := order[k]
		if t := v[r]; t != 0 {
			if math.Abs(t) < tiny {
				v[r] = 0
				continue
			}
			t *= f.inverse[r]
			v[r] = t
			work += 2 + f.upper.Subtract(v, k, t)
		}
	}
	etaWork := len(f.etaRow)
	for k, r := range f.etaRow {
		if t := v[r]; math.Abs(t) >= tiny {
			t /= f.etaPivot[k]
			v[r] = t
			etaWork += 2 + f.eta.Subtract(v, k, t)
		}
	}
	f.etaWork += etaWork
	f.meter.Add(work + etaWork)
}

// SolveTransposed overwrites v with B⁻ᵀv.
func (f *Factors) SolveTransposed(v []float64) {
	for k := len(f.etaRow) - 1; k >= 0; k-- {
		r := f.etaRow[k]
		v[r] = (v[r] - dot(v, &f.eta, k)) / f.etaPivot[k]
	}
	f.etaWork += len(f.eta.Index)
	work := f.m + len(f.eta.Index) + len(f.lower.Index)
	for _, r := range f.order {
		if t := v[r]; t != 0 {
			if math.Abs(t) < tiny {
				v[r] = 0
				continue
			}
			t *= f.inverse[r]
			v[r] = t
			work += 2 + f.upperRow.Subtract(v, int(r), t)
		}
	}
	for k := len(f.lowerRow) - 1; k >= 0; k-- {
		v[f.lowerRow[k]] -= dot(v, &f.lower, k)
	}
	f.meter.Add(work)
}

func dot(v []float64, a *problem.Matrix, line int) float64 {
	index, value := a.Line(line)
	value = value[:len(index)]
	sum := 0.0
	for k, i := range index {
		sum += float64(v[i] * value[k])
	}
	return sum
}

// Update replaces the basis column at row by the one whose Solve gave column,
// which is not zero at the positions in support.
func (f *Factors) Update(row int, column []float64, support []int32) {
	for _, i := range support {
		if int(i) != row {
			f.eta.Push(i, column[i])
		}
	}
	f.eta.EndLine()
	f.etaRow, f.etaPivot = append(f.etaRow, int32(row)), append(f.etaPivot, column[row])
}

// Updates is the number of updates since Factor.
func (f *Factors) Updates() int { return len(f.etaRow) }

// Rewind undoes all but the first count updates.
func (f *Factors) Rewind(count int) {
	end := f.eta.Start[count]
	f.eta.Start, f.eta.Index, f.eta.Value = f.eta.Start[:count+1], f.eta.Index[:end], f.eta.Value[:end]
	f.etaRow, f.etaPivot = f.etaRow[:count], f.etaPivot[:count]
}

// Stale reports whether a new factorisation would now pay for itself.
func (f *Factors) Stale() bool {
	size := f.m + len(f.upper.Index) + len(f.lower.Index)
	return len(f.etaRow) >= maxUpdates || len(f.etaRow) >= 10 && f.etaWork > 40*size
}
