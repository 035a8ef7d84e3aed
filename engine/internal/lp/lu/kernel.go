package lu

import (
	"math"
	"slices"

	"coldend/engine/internal/lp/problem"
)

// candidates is how many of the shortest lines are searched for a pivot.
const candidates = 4

// kernel is the part of a basis that peeling leaves. Gaussian elimination
// works on it with Markowitz's rule: the pivot that can cause the least fill.
type kernel struct {
	byCol, byRow lines     // only byCol has values
	largest      []float64 // by place, or -1 if it is not known
	multiplier   []float64 // by row
	seen         []int32   // by row: the place that last had an entry there
}

// lines are rows or columns that can grow, each in a linked list of those of its length.
type lines struct {
	start, end, limit []int32
	index             []int32
	value             []float64
	first, next, prev []int32
}

func (l *lines) reset(m int) {
	for _, v := range []*[]int32{&l.start, &l.end, &l.limit, &l.first, &l.next, &l.prev} {
		*v = problem.Resize(*v, m+1)
	}
	for k := range l.first {
		l.first[k] = -1
	}
	l.index, l.value = l.index[:0], l.value[:0]
}

func (l *lines) of(k int32) []int32 { return l.index[l.start[k]:l.end[k]] }

// move gives line k room for so many entries, after all others.
func (l *lines) move(k, room int32, valued bool) {
	from, to, at := l.start[k], l.end[k], int32(len(l.index))
	l.index = slices.Grow(l.index, int(room))[:at+room]
	copy(l.index[at:], l.index[from:to])
	if valued {
		l.value = slices.Grow(l.value, int(room))[:at+room]
		copy(l.value[at:], l.value[from:to])
	}
	l.start[k], l.end[k], l.limit[k] = at, at+to-from, at+room
}

func (l *lines) link(k int32) {
	count := l.end[k] - l.start[k]
	head := l.first[count]
	l.next[k], l.prev[k], l.first[count] = head, -1, k
	if head >= 0 {
		l.prev[head] = k
	}
}

// unlink must come before the line's length changes.
func (l *lines) unlink(k int32) {
	if l.prev[k] >= 0 {
		l.next[l.prev[k]] = l.next[k]
	} else {
		l.first[l.end[k]-l.start[k]] = l.next[k]
	}
	if l.next[k] >= 0 {
		l.prev[l.next[k]] = l.prev[k]
	}
}

// enter adds an entry to the kernel.
func (n *kernel) enter(row, place int32, value float64) {
	cols, rows := &n.byCol, &n.byRow
	if cols.end[place] == cols.limit[place] {
		cols.move(place, 2*(cols.end[place]-cols.start[place])+4, true)
	}
	if rows.end[row] == rows.limit[row] {
		rows.move(row, 2*(rows.end[row]-rows.start[row])+4, false)
	}
	cols.index[cols.end[place]], cols.value[cols.end[place]], rows.index[rows.end[row]] = row, value, place
	cols.end[place]++
	rows.end[row]++
}

// takeFromColumn removes the e-th entry of a column, and returns its value.
func (n *kernel) takeFromColumn(place int32, e int) float64 {
	cols := &n.byCol
	cols.end[place]--
	at, last := int(cols.start[place])+e, cols.end[place]
	value := cols.value[at]
	cols.index[at], cols.value[at] = cols.index[last], cols.value[last]
	return value
}

func (n *kernel) takeFromRow(row, place int32) {
	places := n.byRow.of(row)
	places[slices.Index(places, place)] = places[len(places)-1]
	n.byRow.end[row]--
}

func (f *Factors) loadKernel() {
	f.largest, f.multiplier, f.seen = problem.Resize(f.largest, f.m), problem.Resize(f.multiplier, f.m), problem.Resize(f.seen, f.m)
	f.byCol.reset(f.m)
	f.byRow.reset(f.m)
	for i := range int32(f.m) {
		if f.rowSlot[i] < 0 {
			f.byRow.start[i], f.byRow.end[i] = 0, 0
			f.byRow.move(i, f.rowCount[i]+4, false)
		}
	}
	for k := range int32(f.m) {
		if f.placeSlot[k] >= 0 {
			continue
		}
		f.byCol.start[k], f.byCol.end[k], f.largest[k] = 0, 0, -1
		f.byCol.move(k, f.colCount[k]+4, true)
		rows, values := f.cols.Line(int(k))
		for e, i := range rows {
			if f.rowSlot[i] < 0 {
				f.enter(i, k, values[e])
			}
		}
		f.byCol.link(k)
	}
	for i := range int32(f.m) {
		if f.rowSlot[i] < 0 {
			f.byRow.link(i)
		}
	}
}

func (f *Factors) eliminate() {
	f.loadKernel()
	for len(f.inverse) < f.m {
		row, place := f.choosePivot()
		if row < 0 {
			return
		}
		f.byCol.unlink(place)
		f.byRow.unlink(row)
		pivot, from := f.takeFromColumn(place, slices.Index(f.byCol.of(place), row)), len(f.lower.Index)
		f.takeFromRow(row, place)
		for e, i := range f.byCol.of(place) {
			f.multiplier[i], f.seen[i] = f.byCol.value[int(f.byCol.start[place])+e]/pivot, -1
			f.lower.Push(i, f.multiplier[i])
			f.byRow.unlink(i)
			f.takeFromRow(i, place)
		}
		below := f.lower.Index[from:]
		for _, k := range f.byRow.of(row) {
			f.reduce(k, row, below)
		}
		for _, i := range below {
			f.multiplier[i] = 0
			f.byRow.link(i)
		}
		f.meter.Add(100 + 20*len(below))
		f.close(row, place, pivot)
	}
}

// reduce takes from a column its entry in the pivot row times the multipliers of the rows below.
func (f *Factors) reduce(place, pivotRow int32, below []int32) {
	f.byCol.unlink(place)
	times := f.takeFromColumn(place, slices.Index(f.byCol.of(place), pivotRow))
	f.upperRows.Push(place, times)
	rows, multiplier, seen := f.byCol.of(place), f.multiplier, f.seen
	values := f.byCol.value[f.byCol.start[place]:][:len(rows)]
	for e := len(rows) - 1; e >= 0 && len(below) > 0; e-- {
		i := rows[e]
		seen[i] = place
		values[e] -= float64(times * multiplier[i])
		if math.Abs(values[e]) < tiny && multiplier[i] != 0 {
			f.takeFromColumn(place, e)
			f.takeFromRow(i, place)
		}
	}
	for _, i := range below {
		if seen[i] != place {
			f.enter(i, place, -times*multiplier[i])
		}
	}
	f.largest[place] = -1
	f.byCol.link(place)
	f.meter.Add(20 + 3*len(rows) + 2*len(below))
}

// least is the smallest pivot that a column may have.
func (f *Factors) least(place int32) float64 {
	if f.largest[place] < 0 {
		largest := 0.0
		for _, v := range f.byCol.value[f.byCol.start[place]:f.byCol.end[place]] {
			if math.Abs(v) > largest {
				largest = math.Abs(v)
			}
		}
		f.largest[place] = largest
	}
	return max(minPivot, f.Threshold*f.largest[place])
}

// choosePivot returns -1 when every open column is dependent.
func (f *Factors) choosePivot() (row, place int32) {
	cols, rows := &f.byCol, &f.byRow
	row, place = -1, -1
	leastFill, seen := math.MaxInt, 0
	for count := 1; count <= f.m-len(f.inverse); count++ {
		for k := cols.first[count]; k >= 0; k = cols.next[k] {
			least := f.least(k)
			for e, i := range cols.of(k) {
				if fill := (count - 1) * (len(rows.of(i)) - 1); fill < leastFill && math.Abs(cols.value[int(cols.start[k])+e]) >= least {
					row, place, leastFill = i, k, fill
				}
			}
			seen++
			f.meter.Add(4 * count)
			if row >= 0 && (seen >= candidates || leastFill <= (count-1)*(count-1)) {
				return row, place
			}
		}
		for i := rows.first[count]; i >= 0; i = rows.next[i] {
			for _, k := range rows.of(i) {
				fill := (count - 1) * (len(cols.of(k)) - 1)
				if fill < leastFill && math.Abs(cols.value[int(cols.start[k])+slices.Index(cols.of(k), i)]) >= f.least(k) {
					row, place, leastFill = i, k, fill
				}
			}
			seen++
			f.meter.Add(8 * count)
			if row >= 0 && (seen >= candidates || leastFill <= count*(count-1)) {
				return row, place
			}
		}
	}
	return row, place
}
