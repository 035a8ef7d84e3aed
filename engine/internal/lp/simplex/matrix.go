package simplex

import (
	"math"
	"slices"

	"coldend/engine/internal/lp/lu"
	"coldend/engine/internal/lp/problem"
)

// matrix is A by column and by row. A variable is priced if it could enter the basis: it
// is neither basic nor fixed. Each row has those first, so pivots never meet the others.
type matrix struct {
	cols, rows    problem.Matrix // cols has the logical columns too
	pricedEnd     []int32        // by row
	inRows, inCol []int32        // for each entry of one matrix, its place in the other
	priced        []bool
}

// reshape completes an LP whose cols has just its n own columns.
func (lp *LP) reshape() {
	n, m, count := lp.n, lp.m, len(lp.cols.Index)
	lp.cols.Transpose(&lp.rows, m)
	lp.pricedEnd = append(lp.pricedEnd[:0], lp.rows.Start[:m]...)
	lp.inRows, lp.inCol = problem.Resize(lp.inRows, count), problem.Resize(lp.inCol, count)
	for e, i := range lp.cols.Index {
		lp.inRows[e], lp.inCol[lp.pricedEnd[i]] = lp.pricedEnd[i], int32(e)
		lp.pricedEnd[i]++
	}
	for i := range m {
		lp.cols.Push(int32(i), 1)
		lp.cols.EndLine()
	}
	lp.priced, lp.sums, lp.listed = problem.Resize(lp.priced, n+m), problem.Resize(lp.sums, n+m), problem.Resize(lp.listed, m)
	for j := range lp.priced {
		lp.priced[j] = true
	}
	clear(lp.listed)
	lp.missing, lp.shifted = lp.missing[:0], true
	lp.meter.Add(6*count + 4*(n+m))
}

// file moves j to the part of each row where it belongs, and reports whether it has become priced.
func (lp *LP) file(j int) bool {
	priced := lp.state[j] != Basic && lp.lo[j] < lp.hi[j]
	if priced == lp.priced[j] {
		return false
	}
	lp.priced[j] = priced
	if j >= lp.n {
		return false
	}
	rows := &lp.rows
	for e := lp.cols.Start[j]; e < lp.cols.Start[j+1]; e++ {
		i, from := lp.cols.Index[e], lp.inRows[e]
		to := lp.pricedEnd[i]
		if priced {
			lp.pricedEnd[i]++
		} else {
			to--
			lp.pricedEnd[i]--
		}
		other := lp.inCol[to]
		rows.Index[from], rows.Value[from], lp.inCol[from], lp.inRows[other] = rows.Index[to], rows.Value[to], other, from
		rows.Index[to], rows.Value[to], lp.inCol[to], lp.inRows[e] = int32(j), lp.cols.Value[e], e, to
	}
	lp.meter.Add(6 * int(lp.cols.Start[j+1]-lp.cols.Start[j]))
	return priced
}

// fileAll follows changes of bounds or basis, and may price the variables that come back.
func (lp *LP) fileAll(price bool) {
	for j, state := range lp.state {
		if (state != Basic && lp.lo[j] < lp.hi[j]) != lp.priced[j] && lp.file(j) && price {
			lp.price(j)
		}
	}
	lp.meter.Add(len(lp.state))
}

// price computes the reduced cost of column j from those of the logical variables.
func (lp *LP) price(j int) {
	lp.d[j] = lp.cost[j] - lp.cols.Dot(lp.cost[lp.n:], j) + lp.cols.Dot(lp.d[lp.n:], j)
}

// computeAlpha sets alpha to rho times the priced columns.
func (lp *LP) computeAlpha() {
	sums, alpha, work := lp.sums[:lp.n], lp.alpha[:0], 0
	for _, i := range lp.rho.At {
		weight, from, to := lp.rho.Val[i], lp.rows.Start[i], lp.pricedEnd[i]
		cols := lp.rows.Index[from:to]
		values := lp.rows.Value[from:to][:len(cols)]
		for e, j := range cols {
			sums[j] += float64(weight * values[e])
		}
		work += len(cols)
		if lp.priced[lp.n+int(i)] {
			alpha = append(alpha, problem.Term{Col: lp.n + int(i), Val: weight})
		}
	}
	lp.logicals = len(alpha)
	if 3*work > lp.n {
		// Every sum is written and only some are kept, which spares a branch that cannot be foreseen.
		count := len(alpha)
		alpha = slices.Grow(alpha[:count], lp.n+1)[:count+lp.n+1]
		for j, sum := range sums {
			alpha[count] = problem.Term{Col: j, Val: sum}
			if math.Abs(sum) > dropTol {
				count++
			}
		}
		clear(sums)
		lp.alpha = alpha[:count]
		lp.meter.Add(work + lp.n + 6*len(lp.rho.At))
		return
	}
	for _, i := range lp.rho.At {
		for _, j := range lp.rows.Index[lp.rows.Start[i]:lp.pricedEnd[i]] {
			if math.Abs(sums[j]) > dropTol {
				alpha = append(alpha, problem.Term{Col: int(j), Val: sums[j]})
			}
			sums[j] = 0
		}
	}
	lp.alpha = alpha
	lp.meter.Add(4*work + 10*len(lp.rho.At))
}

// combine takes from sums, over all variables, the rows times the weights in v.
func (lp *LP) combine(sums []float64, v *lu.Vector) {
	work := 0
	for _, i := range v.At {
		sums[lp.n+int(i)] -= v.Val[i]
		work += 4 + lp.rows.Subtract(sums, int(i), v.Val[i])
	}
	lp.meter.Add(work + 2*len(sums))
}

func (lp *LP) addColumn(v *lu.Vector, j int, times float64) {
	rows, values := lp.cols.Line(j)
	for e, i := range rows {
		v.Add(i, float64(times*values[e]))
	}
	lp.meter.Add(2 * len(rows))
}
