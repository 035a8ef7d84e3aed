package lu

import (
	"math"
	"slices"

	"coldend/engine/internal/lp/problem"
)

// candidates is how many of the shortest columns are searched for a pivot.
const candidates = 3

// kernel is the part of a basis that peeling leaves. Gaussian elimination
// works on it with Markowitz's rule: the pivot that can cause the least fill.
type kernel struct {
	rows       [][]int32 // by basis position; entries in closed rows stay, as U
	values     [][]float64
	cols       [][]int32 // by row: basis positions, closed ones included
	first      []int32   // by open-entry count: a linked list of basis positions
	next, prev []int32
	slot       []int32 // by row: 1 + its place in the column being changed
}

func (f *Factors) link(k int32) {
	n := &f.kernel
	head := n.first[f.colCount[k]]
	n.next[k], n.prev[k], n.first[f.colCount[k]] = head, -1, k
	if head >= 0 {
		n.prev[head] = k
	}
}

func (f *Factors) unlink(k int32) {
	n := &f.kernel
	if n.prev[k] >= 0 {
		n.next[n.prev[k]] = n.next[k]
	} else {
		n.first[f.colCount[k]] = n.next[k]
	}
	if n.next[k] >= 0 {
		n.prev[n.next[k]] = n.prev[k]
	}
}

func (f *Factors) loadKernel(a *problem.Matrix, basis []int32) {
	n := &f.kernel
	if n.rows == nil {
		n.rows, n.values, n.cols = make([][]int32, f.m), make([][]float64, f.m), make([][]int32, f.m)
		n.first, n.next, n.prev, n.slot = make([]int32, f.m+1), make([]int32, f.m), make([]int32, f.m), make([]int32, f.m)
	}
	for i := range n.first {
		n.first[i] = -1
	}
	for i, j := range f.placed {
		if j < 0 {
			n.cols[i] = n.cols[i][:0]
		}
	}
	for k, j := range basis {
		if !f.open[k] {
			continue
		}
		rows, values := a.Line(int(j))
		n.rows[k], n.values[k] = append(n.rows[k][:0], rows...), append(n.values[k][:0], values...)
		for _, i := range rows {
			if f.placed[i] < 0 {
				n.cols[i] = append(n.cols[i], int32(k))
			}
		}
		f.link(int32(k))
	}
}

func (f *Factors) eliminate(a *problem.Matrix, basis []int32) {
	f.loadKernel(a, basis)
	n := &f.kernel
	for len(f.order) < f.m {
		k, at := f.choosePivot()
		if k < 0 {
			return
		}
		f.unlink(k)
		r, from := n.rows[k][at], len(f.lower.Index)
		f.pivot(k, basis[k], n.rows[k], n.values[k], at)
		for _, i := range n.rows[k] {
			f.rowCount[i]--
		}
		for _, other := range n.cols[r] {
			if f.open[other] {
				f.reduce(other, r, f.lower.Index[from:], f.lower.Value[from:])
			}
		}
	}
}

// choosePivot returns a basis position and an entry of its column, or -1 when
// every open column is dependent.
func (f *Factors) choosePivot() (position int32, at int) {
	n := &f.kernel
	position = -1
	leastFill, bestSize, seen := int64(math.MaxInt64), 0.0, 0
	for count := 1; count <= f.m-len(f.order); count++ {
		for k := n.first[count]; k >= 0; k = n.next[k] {
			largest := 0.0
			for e, i := range n.rows[k] {
				if size := math.Abs(n.values[k][e]); size > largest && f.placed[i] < 0 {
					largest = size
				}
			}
			f.meter.Add(2 * len(n.rows[k]))
			if largest < minPivot {
				continue
			}
			for e, i := range n.rows[k] {
				size := math.Abs(n.values[k][e])
				if f.placed[i] >= 0 || size < threshold*largest {
					continue
				}
				fill := int64(count-1) * int64(f.rowCount[i]-1)
				if fill < leastFill || fill == leastFill && size > bestSize {
					position, at, leastFill, bestSize = k, e, fill, size
				}
			}
			seen++
			if seen == candidates || leastFill == 0 {
				return position, at
			}
		}
	}
	return position, at
}

// reduce takes from column k its entry in the pivot row times the multipliers.
func (f *Factors) reduce(k, pivotRow int32, rows []int32, multipliers []float64) {
	n := &f.kernel
	f.unlink(k)
	f.colCount[k]--
	own, values := n.rows[k], n.values[k]
	if times := values[slices.Index(own, pivotRow)]; len(rows) > 0 && math.Abs(times) > tiny {
		for e, i := range own {
			n.slot[i] = int32(e + 1)
		}
		for e, i := range rows {
			change := float64(times * multipliers[e])
			if at := n.slot[i]; at > 0 {
				values[at-1] -= change
				continue
			}
			own, values = append(own, i), append(values, -change)
			n.cols[i] = append(n.cols[i], k)
			f.rowCount[i]++
			f.colCount[k]++
		}
		for _, i := range own {
			n.slot[i] = 0
		}
		n.rows[k], n.values[k] = own, values
	}
	f.meter.Add(3*len(own) + len(rows))
	f.link(k)
}
