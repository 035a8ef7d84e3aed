package simplex

import "math"

// Crash replaces the logical variables of equations, which are fixed and would
// have to leave one pivot at a time, by a triangular set of columns.
//
// An equation is ready when all its columns of one sign have no entry in
// another open equation. Their reduced costs then depend on its price alone, and
// the column that keeps them all dual feasible becomes basic. On an acyclic
// network this gives the optimal basis outright. Call it only on a new LP.
func (lp *LP) Crash() {
	open := make([]bool, lp.m)
	entries := make([]int32, lp.n)    // by column: its entries in open equations
	waiting := make([][2]int32, lp.m) // by row and sign: columns with other such entries
	side := func(v float64) int { return int(math.Float64bits(v) >> 63) }
	for i := range open {
		open[i] = lp.lo[lp.n+i] == lp.hi[lp.n+i]
		if open[i] {
			cols, _ := lp.rows.Line(i)
			for _, j := range cols {
				entries[j]++
			}
		}
	}
	queue := make([]int, 0, lp.m) // 2·row + sign
	for i := range open {
		if !open[i] {
			continue
		}
		cols, values := lp.rows.Line(i)
		for e, j := range cols {
			if entries[j] > 1 {
				waiting[i][side(values[e])]++
			}
		}
		for s, count := range waiting[i] {
			if count == 0 {
				queue = append(queue, 2*i+s)
			}
		}
	}
	d := lp.d
	copy(d, lp.cost)
	for next := 0; next < len(queue); next++ {
		i, s := queue[next]/2, queue[next]%2
		if !open[i] {
			continue
		}
		cols, values := lp.rows.Line(i)
		best, least := -1, math.Inf(1)
		for e, j := range cols {
			size := math.Abs(values[e])
			if side(values[e]) == s && size > 0.01 && lp.lo[j] < lp.hi[j] && d[j]/size < least {
				best, least = e, d[j]/size
			}
		}
		if best < 0 {
			continue
		}
		open[i], lp.head[i] = false, cols[best]
		lp.state[cols[best]], lp.state[lp.n+i] = Basic, AtLower
		price := d[cols[best]] / values[best]
		for e, j := range cols {
			d[j] -= float64(price * values[e])
			entries[j]--
			if entries[j] != 1 {
				continue
			}
			rows, others := lp.cols.Line(int(j))
			for k, row := range rows {
				if open[row] {
					t := side(others[k])
					waiting[row][t]--
					if waiting[row][t] == 0 {
						queue = append(queue, 2*int(row)+t)
					}
				}
			}
		}
	}
	lp.meter.Add(6 * len(lp.cols.Index))
}
