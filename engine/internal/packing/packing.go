// Package packing solves the small LP by which an order book prices its pieces.
//
// That LP often has several optima, and the one that is taken decides cuts, down to its last digit. A policy's
// name keeps its cuts, while the general solver is free to change its choice. So this plain dual simplex stands
// apart, and the order of its steps and sums must stay as it is.
package packing

import (
	"math"
	"slices"
)

type problem struct {
	n, m         int
	rows         [][]float64 // scaled; variable n+i is the slack of row i, less its side
	lo, hi, x, d []float64   // by variable: bounds, value, reduced cost
	weight       []float64   // of steepest edges
	head         []int       // the basic variable of each row
	cost         []float64
	inverse
}

const tolerance = 1e-8

// Solve returns the x that has the most of value·x, with each row·x at most 1 and 0 ≤ x ≤ most. No number may be negative.
func Solve(rows [][]float64, value, most []float64) []float64 {
	most = slices.Clone(most)
	rows = bindingRows(rows, most)
	n, m := len(value), len(rows)
	p := &problem{n: n, m: m, rows: rows, lo: make([]float64, n+m), weight: slices.Repeat([]float64{1}, n+m)}
	rowScale, scale := p.scale()
	for j := range n {
		p.hi, p.d = append(p.hi, most[j]/scale[j]), append(p.d, -value[j]*scale[j])
	}
	for i := range m {
		p.lo[n+i], p.hi, p.d, p.head = -rowScale[i], append(p.hi, math.Inf(1)), append(p.d, 0), append(p.head, n+i)
	}
	p.x, p.cost, p.size = slices.Clone(p.hi), slices.Clone(p.d), m
	p.computeValues()
	for steps := 0; steps < 50*(n+m) && p.step(); steps++ {
		if p.stale() {
			p.factorise()
			p.computeReducedCosts()
			p.computeValues()
		}
	}
	p.computeValues()
	for j := range most {
		most[j] = min(max(p.x[j]*scale[j], 0), most[j])
	}
	return most
}

// bindingRows turns rows of one entry into bounds, and returns copies of the others that the bounds can break.
func bindingRows(rows [][]float64, most []float64) (binding [][]float64) {
	for _, row := range rows {
		j := slices.IndexFunc(row, func(a float64) bool { return a > 0 })
		if j >= 0 && !slices.ContainsFunc(row[j+1:], func(a float64) bool { return a > 0 }) {
			most[j] = min(most[j], 1/row[j])
		}
	}
	for _, row := range rows {
		if dot(row, most) > 1+1e-9 {
			binding = append(binding, slices.Clone(row))
		}
	}
	return binding
}

func dot(a, b []float64) (sum float64) {
	for k := range a {
		sum += float64(a[k] * b[k])
	}
	return sum
}

// scale brings the entries of each row and column to either side of 1, by powers of two.
func (p *problem) scale() (byRow, byColumn []float64) {
	balance := func(count int, entry func(int) float64) float64 {
		least, greatest := math.Inf(1), 0.0
		for k := range count {
			if a := entry(k); a > 0 {
				least, greatest = min(least, a), max(greatest, a)
			}
		}
		if greatest == 0 {
			return 1
		}
		_, exponent := math.Frexp(1 / math.Sqrt(least*greatest) * math.Sqrt2)
		return math.Ldexp(1, exponent-1)
	}
	byRow, byColumn = make([]float64, p.m), slices.Repeat([]float64{1}, p.n)
	for range 3 {
		for i, row := range p.rows {
			byRow[i] = balance(p.n, func(j int) float64 { return row[j] * byColumn[j] })
		}
		for j := range byColumn {
			byColumn[j] = balance(p.m, func(i int) float64 { return p.rows[i][j] * byRow[i] })
		}
	}
	for i, row := range p.rows {
		for j := range row {
			row[j] *= byRow[i] * byColumn[j]
		}
	}
	return byRow, byColumn
}

// add adds times the column of variable j to v.
func (p *problem) add(v []float64, j int, times float64) []float64 {
	if j >= p.n {
		v[j-p.n] += times
		return v
	}
	for i, row := range p.rows {
		v[i] += float64(times * row[j])
	}
	return v
}

func withoutNoise(v []float64) []float64 {
	for i := range v {
		v[i] = without(1e-13, v[i])
	}
	return v
}

func (p *problem) computeValues() {
	v := make([]float64, p.m)
	for j, x := range p.x {
		if !slices.Contains(p.head, j) {
			p.add(v, j, -x)
		}
	}
	for i, x := range p.solve(v) {
		p.x[p.head[i]] = x
	}
}

func (p *problem) computeReducedCosts() {
	prices := make([]float64, p.m)
	for i, j := range p.head {
		prices[i] = p.cost[j]
	}
	copy(p.d, p.cost)
	for i, price := range p.solveTransposed(prices) {
		p.d[p.n+i] = -price
		for j, a := range p.rows[i] {
			p.d[j] -= float64(price * a)
		}
	}
}

// step takes the steepest edge out of the basis, and reports whether any value was out of bounds.
func (p *problem) step() bool {
	r, steepest := -1, 0.0
	for i, j := range p.head {
		if miss := max(p.lo[j]-p.x[j], p.x[j]-p.hi[j]); miss > tolerance && miss*miss/p.weight[j] > steepest {
			r, steepest = i, miss*miss/p.weight[j]
		}
	}
	if r < 0 {
		return false
	}
	leaving := p.head[r]
	target := min(max(p.x[leaving], p.lo[leaving]), p.hi[leaving])
	rho, alpha, order := p.tableauRow(r)
	q := p.entering(alpha, order, p.x[leaving]-target)
	column := withoutNoise(p.solve(p.add(make([]float64, p.m), q, 1)))
	norm, inverse, move, rate := dot(rho, rho), 1/column[r], (p.x[leaving]-target)/column[r], p.d[q]/alpha[q]
	for i, tau := range p.solve(rho) {
		j, ratio := p.head[i], column[i]*inverse
		p.x[j] -= float64(move * column[i])
		p.weight[j] += float64(ratio * (float64(ratio*norm) - float64(2*tau)))
		if p.weight[j] < 1e-4 {
			p.weight[j] = max(1e-4, ratio*ratio)
		}
	}
	for _, j := range order {
		p.d[j] -= float64(rate * alpha[j])
	}
	p.x[q], p.d[q], p.weight[q] = p.x[q]+move, 0, max(1e-4, norm*inverse*inverse)
	p.x[leaving], p.d[leaving], p.head[r] = target, -rate, q
	entries := len(slices.DeleteFunc(slices.Clone(column), func(a float64) bool { return a == 0 })) - 1
	p.pivots = append(p.pivots, pivot{r, entries, column})
	return true
}

// tableauRow is row r of B⁻¹ and of the tableau, with the nonbasic variables in the order in which the rows bring them in.
func (p *problem) tableauRow(r int) (rho, alpha []float64, order []int) {
	rho, alpha = make([]float64, p.m), make([]float64, p.n+p.m)
	rho[r] = 1
	for i, weight := range withoutNoise(p.solveTransposed(rho)) {
		if weight == 0 {
			continue
		}
		alpha[p.n+i], order = weight, append(order, p.n+i)
		for j, a := range p.rows[i] {
			alpha[j] += float64(weight * a)
			if a != 0 && !slices.Contains(order, j) {
				order = append(order, j)
			}
		}
	}
	return rho, alpha, slices.DeleteFunc(order, func(j int) bool { return slices.Contains(p.head, j) })
}

// entering is the long-step ratio test. It flips groups of variables that tie for as long as that
// leaves some of the excess, and returns the one with the largest entry in the last group.
func (p *problem) entering(alpha []float64, order []int, excess float64) int {
	way := func(j int) float64 { return math.Copysign(1, p.lo[j]-p.x[j]+tolerance) }
	rate := func(j int) float64 { return math.Copysign(1, excess) * way(j) * alpha[j] }
	open := slices.DeleteFunc(slices.Clone(order), func(j int) bool { return rate(j) <= 1e-9 })
	q, flips := -1, 0
	for passed, miss := 0, math.Abs(excess); passed < len(open) && miss > tolerance; {
		from, best, reach := passed, -1, math.Inf(1)
		for _, j := range open[from:] {
			reach = min(reach, (float64(way(j)*p.d[j])+tolerance)/rate(j))
		}
		for k := from; k < len(open); k++ {
			if j := open[k]; way(j)*p.d[j]/rate(j) <= reach {
				open[k], open[passed], passed = open[passed], j, passed+1
				miss -= float64(rate(j) * (p.hi[j] - p.lo[j]))
				if best < 0 || rate(j) > rate(best) {
					best = j
				}
			}
		}
		if q < 0 || rate(best) >= min(0.1, 0.01*rate(q)) {
			q, flips = best, from
		}
	}
	if flips == 0 {
		return q
	}
	v := make([]float64, p.m)
	for _, j := range open[:flips] {
		p.add(v, j, p.hi[j]-float64(2*p.x[j]))
		p.x[j] = p.hi[j] - p.x[j]
	}
	for i, change := range p.solve(v) {
		p.x[p.head[i]] -= change
	}
	return q
}
