package lu

import (
	"math"
	"slices"

	"coldend/engine/internal/lp/problem"
)

// minPivot is the size below which a column counts as dependent.
const minPivot = 1e-10

// scratch is the memory that Factor reuses. A row or a place is open until it has a slot.
type scratch struct {
	cols, rows         problem.Matrix // the basis without its unit columns
	rowCount, colCount []int32        // open entries
	stack              []int32
	kernel
}

// Factor factorises the columns of a that basis names. Column firstUnit+i of a must be the i-th
// unit vector. Columns that depend on the others are replaced by unit columns; the count of those is returned.
func (f *Factors) Factor(a *problem.Matrix, firstUnit int, basis []int32) (replaced int) {
	before := f.meter.Used
	f.reset(len(basis))
	for _, j := range basis {
		if int(j) < firstUnit {
			rows, values := a.Line(int(j))
			f.cols.Index, f.cols.Value = append(f.cols.Index, rows...), append(f.cols.Value, values...)
		}
		f.cols.EndLine()
	}
	f.cols.Transpose(&f.rows, f.m)
	for k := range f.m {
		f.colCount[k], f.rowCount[k] = f.cols.Start[k+1]-f.cols.Start[k], f.rows.Start[k+1]-f.rows.Start[k]
	}
	for k, j := range basis {
		if int(j) >= firstUnit {
			f.peelColumn(j-int32(firstUnit), int32(k), 1)
		}
	}
	f.peelColumns()
	f.firstLower = len(f.inverse)
	f.peelRows()
	if len(f.inverse) < f.m {
		f.eliminate()
	}
	sound := int32(len(f.inverse))
	for k := 0; len(f.inverse) < f.m; k++ {
		if f.placeSlot[k] < 0 {
			i := slices.Index(f.rowSlot, -1)
			basis[k] = int32(firstUnit + i)
			f.close(int32(i), int32(k), 1)
		}
	}
	for e, k := range f.upperRows.Index {
		f.upperRows.Index[e] = f.placeSlot[k]
		if f.placeSlot[k] >= sound {
			f.upperRows.Value[e] = 0
		}
	}
	for e, i := range f.lower.Index {
		f.lower.Index[e] = f.rowSlot[i]
	}
	f.upperRows.Transpose(&f.upper, f.m)
	f.lower.Transpose(&f.lowerRows, f.m)
	f.meter.Add(40*f.m + 10*(len(f.cols.Index)+len(f.upper.Index)+len(f.lower.Index)))
	f.worth, f.overhead = int(f.meter.Used-before), 0
	return f.m - int(sound)
}

func (f *Factors) reset(m int) {
	if m != f.m || f.work == nil {
		f.m = m
		slots := m + f.maxUpdates() + Spare
		f.work, f.touched = problem.Resize(f.work, slots), problem.Resize(f.touched, slots/64+1)
		f.ones = slices.Repeat([]float64{1}, m)
		for _, v := range []*[]int32{&f.rowSlot, &f.placeSlot, &f.rowCount, &f.colCount, &f.slotRow, &f.slotPlace} {
			*v = problem.Resize(*v, m)
		}
	}
	for i := range m {
		f.rowSlot[i], f.placeSlot[i] = -1, -1
	}
	f.slotRow, f.slotPlace, f.inverse, f.retired, f.stack = f.slotRow[:0], f.slotPlace[:0], f.inverse[:0], f.retired[:0], f.stack[:0]
	for _, a := range []*problem.Matrix{&f.cols, &f.lower, &f.upperRows, &f.etas} {
		a.Reset()
	}
}

// close gives the next slot to a pivot whose column of L and row of U have been pushed.
func (f *Factors) close(row, place int32, pivot float64) {
	f.rowSlot[row], f.placeSlot[place] = int32(len(f.inverse)), int32(len(f.inverse))
	f.slotRow, f.slotPlace, f.inverse = append(f.slotRow, row), append(f.slotPlace, place), append(f.inverse, 1/pivot)
	f.lower.EndLine()
	f.upperRows.EndLine()
}

// peelColumn pivots on a column's only open entry, which needs no elimination.
func (f *Factors) peelColumn(row, place int32, pivot float64) {
	places, values := f.rows.Line(int(row))
	for e, k := range places {
		if k != place && f.placeSlot[k] < 0 {
			f.upperRows.Push(k, values[e])
			f.colCount[k]--
			if f.colCount[k] == 1 {
				f.stack = append(f.stack, k)
			}
		}
	}
	f.close(row, place, pivot)
}

func (f *Factors) peelColumns() {
	f.stack = singles(f.stack[:0], f.colCount, f.placeSlot)
	for next := 0; next < len(f.stack); next++ { //nolint:intrange // peelColumn adds to the stack
		rows, values := f.cols.Line(int(f.stack[next]))
		if e := firstOpen(rows, f.rowSlot); e >= 0 && math.Abs(values[e]) >= minPivot {
			f.peelColumn(rows[e], f.stack[next], values[e])
		}
	}
}

// peelRows pivots on rows with one open entry, which cause no fill.
func (f *Factors) peelRows() {
	f.stack = singles(f.stack[:0], f.rowCount, f.rowSlot)
	for next := 0; next < len(f.stack); next++ {
		row := f.stack[next]
		places, pivots := f.rows.Line(int(row))
		at := firstOpen(places, f.placeSlot)
		if at < 0 || math.Abs(pivots[at]) < minPivot {
			continue
		}
		rows, values := f.cols.Line(int(places[at]))
		for e, i := range rows {
			if i != row && f.rowSlot[i] < 0 {
				f.lower.Push(i, values[e]/pivots[at])
				f.rowCount[i]--
				if f.rowCount[i] == 1 {
					f.stack = append(f.stack, i)
				}
			}
		}
		f.close(row, places[at], pivots[at])
	}
}

// singles appends the open lines that have one open entry.
func singles(into, counts, slots []int32) []int32 {
	for k, count := range counts {
		if count == 1 && slots[k] < 0 {
			into = append(into, int32(k))
		}
	}
	return into
}

func firstOpen(line, slots []int32) int {
	return slices.IndexFunc(line, func(k int32) bool { return slots[k] < 0 })
}
