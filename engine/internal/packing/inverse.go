package packing

import (
	"math"
	"slices"
)

const tiny = 1e-14

// inverse is B⁻¹: sparse LU factors, and the product form of the pivots since.
type inverse struct {
	order   []int // the rows, as they were eliminated
	factors []factor
	pivots  []pivot
	size    int // of the factors
	work    int // spent on the pivots
}

type entry struct {
	row   int
	value float64
}

// factor is one column of L and of U.
type factor struct {
	row          int
	inverse      float64
	lower, upper []entry
}

type pivot struct {
	row, entries int
	column       []float64
}

func subtract(v []float64, entries []entry, times float64) {
	for _, e := range entries {
		v[e.row] -= float64(times * e.value)
	}
}

func without(noise, v float64) float64 {
	if math.Abs(v) < noise {
		return 0
	}
	return v
}

// solve overwrites v with B⁻¹v.
func (b *inverse) solve(v []float64) []float64 {
	for _, f := range b.factors {
		subtract(v, f.lower, v[f.row])
	}
	for _, f := range slices.Backward(b.factors) {
		v[f.row] = without(tiny, v[f.row]) * f.inverse
		subtract(v, f.upper, v[f.row])
	}
	for _, e := range b.pivots {
		b.work++
		if math.Abs(v[e.row]) >= tiny {
			t := v[e.row] / e.column[e.row]
			for i, a := range e.column {
				v[i] -= float64(t * a)
			}
			v[e.row], b.work = t, b.work+2+e.entries
		}
	}
	return v
}

// solveTransposed overwrites v with B⁻ᵀv.
func (b *inverse) solveTransposed(v []float64) []float64 {
	for _, e := range slices.Backward(b.pivots) {
		own := v[e.row]
		v[e.row] = 0
		v[e.row], b.work = (own-dot(v, e.column))/e.column[e.row], b.work+e.entries
	}
	for _, i := range b.order[:len(b.order)-len(b.factors)] {
		v[i] = without(tiny, v[i])
	}
	for _, f := range b.factors {
		for _, e := range f.upper {
			v[f.row] -= float64(v[e.row] * e.value)
		}
		v[f.row] = without(tiny, v[f.row]) * f.inverse
	}
	for _, f := range slices.Backward(b.factors) {
		sum := 0.0
		for _, e := range f.lower {
			sum += float64(v[e.row] * e.value)
		}
		v[f.row] -= sum
	}
	return v
}

func (b *inverse) stale() bool {
	return len(b.pivots) >= 80 || len(b.pivots) >= 10 && b.work > 40*b.size
}

// elimination factorises a basis: lone entries of columns, then of rows, then by Markowitz's rule.
type elimination struct {
	inverse
	head   []int     // by row: the variable pivoted there, or -1
	cols   [][]entry // by variable
	inRow  [][]int   // by row: the open variables that have an entry there
	recent []int     // the open variables, the last changed first
}

// factorise makes the inverse anew, and puts each basic variable at its pivot's row.
func (p *problem) factorise() {
	e := elimination{head: slices.Repeat([]int{-1}, p.m), cols: make([][]entry, p.n), inRow: make([][]int, p.m)}
	var columns, rows []int
	for _, j := range p.head {
		if j >= p.n {
			e.head[j-p.n], e.order = j, append(e.order, j-p.n)
			continue
		}
		for i, row := range p.rows {
			if row[j] != 0 {
				e.cols[j], e.inRow[i] = append(e.cols[j], entry{i, row[j]}), append(e.inRow[i], j)
			}
		}
		columns, e.recent = append(columns, j), slices.Insert(e.recent, 0, j)
	}
	for columns = slices.DeleteFunc(columns, e.notAlone); len(columns) > 0; columns = columns[1:] {
		i := e.open(columns[0])[0].row
		e.pivot(i, columns[0])
		columns = append(columns, slices.DeleteFunc(e.inRow[i], e.notAlone)...)
	}
	for i := range p.m {
		if e.head[i] < 0 && len(e.inRow[i]) == 1 {
			rows = append(rows, i)
		}
	}
	for ; len(rows) > 0; rows = rows[1:] {
		for _, below := range e.pivot(rows[0], e.inRow[rows[0]][0]) {
			if len(e.inRow[below.row]) == 1 {
				rows = append(rows, below.row)
			}
		}
	}
	for len(e.recent) > 0 {
		i, j := e.choose()
		lower := e.pivot(i, j)
		for _, other := range e.inRow[i] {
			e.reduce(other, i, lower)
		}
	}
	p.inverse, p.head = e.inverse, e.head
	p.size += p.m
}

func (e *elimination) open(j int) []entry {
	return slices.DeleteFunc(slices.Clone(e.cols[j]), func(a entry) bool { return e.head[a.row] >= 0 })
}

func (e *elimination) notAlone(j int) bool { return len(e.open(j)) != 1 }

func (e *elimination) find(i, j int) int {
	return slices.IndexFunc(e.cols[j], func(a entry) bool { return a.row == i })
}

// pivot closes row i and column j, and returns the new column of L.
func (e *elimination) pivot(i, j int) []entry {
	value := e.cols[j][e.find(i, j)].value
	f, isJ := factor{row: i, inverse: 1 / value}, func(k int) bool { return k == j }
	for _, a := range e.cols[j] {
		e.inRow[a.row] = slices.DeleteFunc(e.inRow[a.row], isJ)
		switch {
		case a.row == i || a.value == 0:
		case e.head[a.row] >= 0:
			f.upper = append(f.upper, a)
		default:
			f.lower = append(f.lower, entry{a.row, a.value / value})
		}
	}
	slices.SortFunc(f.upper, func(a, b entry) int { return slices.Index(e.order, a.row) - slices.Index(e.order, b.row) })
	e.head[i], e.order, e.recent = j, append(e.order, i), slices.DeleteFunc(e.recent, isJ)
	e.factors, e.size = append(e.factors, f), e.size+len(f.lower)+len(f.upper)
	return f.lower
}

// choose searches the three shortest columns for the pivot that can cause the least fill.
func (e *elimination) choose() (row, col int) {
	shortest := slices.Clone(e.recent)
	slices.SortStableFunc(shortest, func(a, b int) int { return len(e.open(a)) - len(e.open(b)) })
	leastFill, best := math.MaxInt, 0.0
	for _, j := range shortest[:min(3, len(shortest))] {
		open, largest := e.open(j), 0.0
		for _, a := range open {
			largest = max(largest, math.Abs(a.value))
		}
		for _, a := range open {
			size, fill := math.Abs(a.value), (len(open)-1)*(len(e.inRow[a.row])-1)
			if size >= 0.1*largest && (fill < leastFill || fill == leastFill && size > best) {
				row, col, leastFill, best = a.row, j, fill, size
			}
		}
		if leastFill == 0 {
			break
		}
	}
	return row, col
}

// reduce takes from column j its entry in the pivot's row times the column of L.
func (e *elimination) reduce(j, row int, lower []entry) {
	e.recent = slices.Insert(slices.DeleteFunc(e.recent, func(k int) bool { return k == j }), 0, j)
	times := e.cols[j][e.find(row, j)].value
	for _, a := range lower {
		if math.Abs(times) <= tiny {
			return
		}
		if e.find(a.row, j) < 0 {
			e.cols[j], e.inRow[a.row] = append(e.cols[j], entry{row: a.row}), append(e.inRow[a.row], j)
		}
		e.cols[j][e.find(a.row, j)].value -= float64(times * a.value)
	}
}
