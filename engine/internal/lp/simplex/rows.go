package simplex

import "coldend/engine/internal/lp/problem"

// ChangeRows removes those rows for which drop is true, whose logical variables must be basic,
// and appends others. The basis stays dual feasible, so the next Solve goes on by the dual method.
func (lp *LP) ChangeRows(drop func(i int) bool, added []problem.Row) {
	n, rows := lp.n, &lp.rows
	number, m, count := make([]int32, lp.m), 0, int32(0)
	for i := range lp.m {
		number[i] = -1
		if drop(i) {
			continue
		}
		index, value := rows.Line(i)
		copy(rows.Index[count:], index)
		copy(rows.Value[count:], value)
		rows.Start[m], number[i] = count, int32(m)
		for _, v := range lp.byVariable() {
			(*v)[n+m] = (*v)[n+i]
		}
		lp.state[n+m], count = lp.state[n+i], count+int32(len(index))
		m++
	}
	rows.Start[m] = count
	rows.Truncate(m)
	head, basics := lp.head[:0], lp.basics[:0]
	for r, j := range lp.head {
		if int(j) >= n && number[int(j)-n] < 0 {
			continue
		}
		if int(j) >= n {
			j = int32(n) + number[int(j)-n]
		}
		head, basics = append(head, j), append(basics, lp.basics[r])
	}
	lp.m, lp.state = m+len(added), lp.state[:n+m]
	for _, v := range lp.byVariable() {
		*v = append((*v)[:n+m], make([]float64, len(added))...)
	}
	for k, row := range added {
		scale := unitScale(row.Terms, lp.scale)
		for _, t := range row.Terms {
			rows.Push(int32(t.Col), t.Val*lp.scale[t.Col]*scale)
		}
		rows.EndLine()
		lp.scale[n+m+k] = -1 / scale
		lp.SetRowBounds(m+k, row.Lo, row.Hi)
		head, basics, lp.state = append(head, int32(n+m+k)), append(basics, basic{weight: 1}), append(lp.state, Basic)
	}
	lp.head, lp.basics, lp.factored = head, basics, false
	rows.Transpose(&lp.cols, n)
	lp.reshape()
}

// SetRowBounds changes the sides of row i. The next Solve goes on by the dual method.
func (lp *LP) SetRowBounds(i int, lo, hi float64) { lp.SetBounds(lp.n+i, hi, lo) } // a logical's scale is negative

// Dual is the optimum's rate of change with the side of row i that holds it. A column's
// reduced cost is its cost less the sum of its entries times their rows' duals.
func (lp *LP) Dual(i int) float64 { return lp.ReducedCost(lp.n+i) + 0 }
