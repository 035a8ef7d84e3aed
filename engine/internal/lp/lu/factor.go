package lu

import (
	"math"
	"slices"

	"coldend/engine/internal/lp/problem"
)

const (
	// threshold is the least share of its column's largest entry that a pivot
	// may have: the usual trade of stability for sparsity.
	threshold = 0.1
	// minPivot is the size below which a column counts as dependent.
	minPivot = 1e-10
)

// scratch is the memory that Factor reuses.
type scratch struct {
	placed             []int32 // by row: the column pivoted there, or -1
	open               []bool  // by basis position: not pivoted yet
	rowCount, colCount []int32 // entries in open columns and open rows
	rowStart, rowCols  []int32 // basis positions by row
	stack              []int32
	kernel             kernel
}

// Factor factorises the columns of a that basis names, and reorders basis by
// pivot row. Column firstUnit+i of a must be the i-th unit vector. Columns that
// depend on the others are replaced by unit columns; the count of those is returned.
func (f *Factors) Factor(a *problem.Matrix, firstUnit int, basis []int32) (replaced int) {
	f.order, f.lowerRow = f.order[:0], f.lowerRow[:0]
	f.etaRow, f.etaPivot, f.etaWork = f.etaRow[:0], f.etaPivot[:0], 0
	f.upper.Reset()
	f.lower.Reset()
	f.eta.Reset()
	for i := range f.placed {
		f.placed[i] = -1
	}
	for k, j := range basis {
		f.open[k] = int(j) < firstUnit
		if !f.open[k] {
			f.place(j-int32(firstUnit), j, 1)
		}
	}
	f.units = len(f.order)
	f.indexRows(a, basis)
	f.peelColumns(a, basis)
	f.peelRows(a, basis)
	if len(f.order) < f.m {
		f.eliminate(a, basis)
	}
	for i, j := range f.placed {
		if j < 0 {
			f.place(int32(i), int32(firstUnit+i), 1)
			f.upper.EndLine()
			replaced++
		}
	}
	copy(basis, f.placed)
	f.transposeUpper()
	f.meter.Add(8*f.m + 8*(len(f.upper.Index)+len(f.lower.Index)))
	return replaced
}

func (f *Factors) place(row, col int32, pivot float64) {
	f.placed[row], f.inverse[row] = col, 1/pivot
	f.order = append(f.order, row)
}

// indexRows counts and lists the entries that lie in open rows and open columns.
func (f *Factors) indexRows(a *problem.Matrix, basis []int32) {
	clear(f.rowCount)
	for k, j := range basis {
		if !f.open[k] {
			continue
		}
		f.colCount[k] = 0
		rows, _ := a.Line(int(j))
		for _, i := range rows {
			if f.placed[i] < 0 {
				f.rowCount[i]++
				f.colCount[k]++
			}
		}
	}
	f.rowStart[0], f.rowStart[1] = 0, 0
	for i, count := range f.rowCount {
		f.rowStart[i+2] = f.rowStart[i+1] + count
	}
	f.rowCols = resize(f.rowCols, int(f.rowStart[f.m+1]))
	for k, j := range basis {
		if !f.open[k] {
			continue
		}
		rows, _ := a.Line(int(j))
		for _, i := range rows {
			if f.placed[i] < 0 {
				f.rowCols[f.rowStart[i+1]] = int32(k)
				f.rowStart[i+1]++
			}
		}
	}
}

func resize[T any](s []T, n int) []T { return slices.Grow(s[:0], n)[:n] }

// peelColumns pivots on columns with one open entry, which need no elimination.
func (f *Factors) peelColumns(a *problem.Matrix, basis []int32) {
	stack := f.stack[:0]
	for k := range basis {
		if f.open[k] && f.colCount[k] == 1 {
			stack = append(stack, int32(k))
		}
	}
	for next := 0; next < len(stack); next++ {
		k := stack[next]
		rows, values := a.Line(int(basis[k]))
		at := slices.IndexFunc(rows, func(i int32) bool { return f.placed[i] < 0 })
		if at < 0 || math.Abs(values[at]) < minPivot {
			continue
		}
		r := rows[at]
		f.pivot(k, basis[k], rows, values, at)
		for _, other := range f.rowCols[f.rowStart[r]:f.rowStart[r+1]] {
			f.colCount[other]--
			if f.open[other] && f.colCount[other] == 1 {
				stack = append(stack, other)
			}
		}
	}
	f.stack = stack
}

// peelRows pivots on rows with one open entry, which cause no fill.
func (f *Factors) peelRows(a *problem.Matrix, basis []int32) {
	stack := f.stack[:0]
	for i, count := range f.rowCount {
		if f.placed[i] < 0 && count == 1 {
			stack = append(stack, int32(i))
		}
	}
	for next := 0; next < len(stack); next++ {
		r := stack[next]
		cols := f.rowCols[f.rowStart[r]:f.rowStart[r+1]]
		found := slices.IndexFunc(cols, func(k int32) bool { return f.open[k] })
		if found < 0 {
			continue
		}
		k := cols[found]
		rows, values := a.Line(int(basis[k]))
		at := slices.Index(rows, r)
		if math.Abs(values[at]) < minPivot {
			continue
		}
		f.pivot(k, basis[k], rows, values, at)
		for _, i := range rows {
			f.rowCount[i]--
			if f.placed[i] < 0 && f.rowCount[i] == 1 {
				stack = append(stack, i)
			}
		}
	}
	f.stack = stack
}

// pivot splits a column at its entry at: closed rows go to U, open rows to L.
func (f *Factors) pivot(position, col int32, rows []int32, values []float64, at int) {
	before := len(f.lower.Index)
	for e, i := range rows {
		switch {
		case e == at || values[e] == 0:
		case f.placed[i] >= 0:
			f.upper.Push(i, values[e])
		default:
			f.lower.Push(i, values[e]/values[at])
		}
	}
	f.upper.EndLine()
	if len(f.lower.Index) > before {
		f.lower.EndLine()
		f.lowerRow = append(f.lowerRow, rows[at])
	}
	f.open[position] = false
	f.place(rows[at], col, values[at])
}

func (f *Factors) transposeUpper() {
	t := &f.upperRow
	t.Start = resize(t.Start, f.m+2)
	t.Index, t.Value = resize(t.Index, len(f.upper.Index)), resize(t.Value, len(f.upper.Index))
	clear(t.Start)
	for _, i := range f.upper.Index {
		t.Start[i+2]++
	}
	for i := range f.m {
		t.Start[i+2] += t.Start[i+1]
	}
	for k, r := range f.order[f.units:] {
		rows, values := f.upper.Line(k)
		for e, i := range rows {
			at := t.Start[i+1]
			t.Index[at], t.Value[at] = r, values[e]
			t.Start[i+1]++
		}
	}
}
