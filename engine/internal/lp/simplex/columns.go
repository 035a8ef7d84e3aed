package simplex

import (
	"slices"

	"coldend/engine/internal/lp/problem"
)

// Column is a variable to add. The Col of each entry is a row, and no row occurs twice.
type Column struct {
	Cost, Lo, Hi float64
	Entries      []problem.Term
}

// Cols is the number of columns.
func (lp *LP) Cols() int { return lp.n }

// AddColumns appends columns, each at its lower bound, and keeps the basis. A point that
// was feasible stays so, and the next Solve goes on from it by the primal method.
// A call costs about as much as a few pivots, so add a round's columns together.
func (lp *LP) AddColumns(columns ...Column) {
	n, count := lp.n, len(columns)
	zeros := make([]float64, count)
	for _, v := range lp.byVariable() {
		*v = slices.Insert(*v, n, zeros...)
	}
	lp.state = slices.Insert(lp.state, n, make([]State, count)...)
	lp.cols.Truncate(n)
	for k, c := range columns {
		var s spread
		for _, t := range c.Entries {
			s.add(t.Val / lp.scale[n+count+t.Col])
		}
		j, scale := n+k, s.scale()
		for _, t := range c.Entries {
			lp.cols.Push(int32(t.Col), -t.Val*scale/lp.scale[n+count+t.Col])
		}
		lp.cols.EndLine()
		lp.scale[j] = scale
		lp.SetBounds(j, c.Lo, c.Hi)
		lp.SetCost(j, c.Cost)
	}
	for i, j := range lp.head {
		if int(j) >= n {
			lp.head[i] += int32(count)
		}
	}
	lp.n += count
	lp.reshape()
}

// DropColumns removes those columns for which drop is true, except the basic ones, and numbers
// the rest from zero. It returns the old number of each column that stays. To keep a
// column's number, fix it with SetBounds instead.
func (lp *LP) DropColumns(drop func(j int) bool) (kept []int) {
	old, number := lp.cols, make([]int32, len(lp.state))
	lp.cols = problem.Matrix{Start: []int32{0}}
	for j := range lp.n {
		if lp.state[j] != Basic && drop(j) {
			continue
		}
		rows, values := old.Line(j)
		lp.cols.Index, lp.cols.Value = append(lp.cols.Index, rows...), append(lp.cols.Value, values...)
		lp.cols.EndLine()
		number[j], kept = int32(len(kept)), append(kept, j)
	}
	for _, v := range lp.byVariable() {
		*v = keep(*v, kept, lp.n)
	}
	lp.state = keep(lp.state, kept, lp.n)
	for i := range lp.m {
		number[lp.n+i] = int32(len(kept) + i)
	}
	for i, j := range lp.head {
		lp.head[i] = number[j]
	}
	lp.n = len(kept)
	lp.reshape()
	return kept
}

// keep leaves of v the entries at kept, then all from n on.
func keep[T any](v []T, kept []int, n int) []T {
	for k, j := range kept {
		v[k] = v[j]
	}
	return slices.Delete(v, len(kept), n)
}

func (lp *LP) byVariable() []*[]float64 {
	return []*[]float64{&lp.scale, &lp.trueCost, &lp.lo, &lp.hi, &lp.x, &lp.d, &lp.cost}
}

// SetCost changes the cost of column j.
func (lp *LP) SetCost(j int, cost float64) {
	lp.trueCost[j], lp.shifted = cost*lp.scale[j]*lp.costScale, true
}
