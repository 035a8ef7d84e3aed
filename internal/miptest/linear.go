package miptest

import "math"

// degenerate is built around a point and duals that prove each other, most of whose values are
// zero on both sides. Its rows and columns differ widely in scale. The optimum is 0.
func degenerate(b *builder, size int) {
	m := 20 * size * (1 + size/2)
	b.rows(m, 0, 0)
	duals, scales := make([]float64, m), make([]float64, m)
	for i := range m {
		scales[i] = math.Pow(10, b.between(-2, 2))
		duals[i] = b.between(0, 1) * b.between(0, 9) / scales[i]
	}
	for range 2 * m {
		j, scale, value := b.flow(0, inf), math.Pow(10, b.between(-2, 1)), 0.0
		switch b.IntN(10) {
		case 0, 1, 2:
			value = b.between(1, 20) / scale
			b.Vars[j].Lower = []float64{0, 0, 0, -inf}[b.IntN(4)]
		case 3, 4, 5, 6:
			b.Vars[j].Cost = b.between(1, 9) * scale
		}
		for _, i := range b.some(2+b.IntN(5), 25+b.IntN(20)/19*m, m) {
			a := b.between(1, 40) / 8 * (2*b.between(0, 1) - 1) * scale * scales[i]
			b.put(i, j, a)
			b.equal(i, b.Rows[i].Lower+a*value)
			b.Vars[j].Cost += a * duals[i]
		}
		b.Constant -= b.Vars[j].Cost * value
	}
	for i := range m {
		if b.IntN(2) == 0 {
			b.Rows[i].Upper = inf
		}
	}
}

// staircase plans an economy: goods are made from other goods, stored, and limited by capacity that can be built.
func staircase(b *builder, size int) {
	goods, periods := 6+3*size, 4*size
	balance, capacity := b.rows(goods*(periods+1), 0, inf), b.rows(goods*periods, -inf, 30)
	inputs := make([][]int, 2*goods)
	for k := range inputs {
		inputs[k] = b.some(3, goods, goods)
	}
	for t := range periods {
		for g := range goods {
			here := t*goods + g
			b.equal(balance+here, b.between(0, 1)*b.between(5, 40+2*t))
			for _, recipe := range inputs[2*g : 2*g+2] {
				made := b.flow(b.between(10, 30), inf)
				b.put(balance+here+goods, made, 1)
				b.put(capacity+here, made, b.between(8, 14)/10)
				for _, input := range recipe {
					b.put(balance+t*goods+input, made, -b.between(1, 25)/100)
				}
			}
			stored, built := b.flow(1, 200), b.flow(b.between(40, 90), inf)
			b.put(balance+here, stored, -1)
			b.put(balance+here+goods, stored, 0.98)
			b.put(balance+here, b.flow(400, inf), 1)
			for later := t + 1; later < min(t+6, periods); later++ {
				b.put(capacity+later*goods+g, built, -1)
			}
		}
	}
}

// network sends several commodities over arcs whose capacity they share, and which can be passed at a price.
func network(b *builder, size int) {
	n := 15 * size
	arcs := b.arcs(n, 2*n)
	shared := b.rows(len(arcs), -inf, 0)
	for a := range arcs {
		b.Rows[shared+a].Upper = b.between(5, 30)
		b.put(shared+a, b.flow(50, inf), -1)
	}
	for range 2 + 2*size {
		nodes, ends := b.rows(n, 0, 0), b.some(5, n, n)
		b.equal(nodes+ends[0], -40)
		for _, sink := range ends[1:] {
			b.equal(nodes+sink, 10)
		}
		for a, arc := range arcs {
			b.put(shared+a, b.carry(nodes, arc, float64(1+a%7)), 1)
		}
	}
}

// quadratic is the linear relaxation of a quadratic assignment, which is degenerate in both senses.
func quadratic(b *builder, size int) {
	n := 3 + (size+2)/3
	placed := b.rows(2*n, 1, 1)
	linked := b.rows(2*n*n*n, 0, 0)
	for x := range n * n {
		b.flow(0, inf)
		b.put(placed+x/n, x, 1)
		b.put(placed+n+x%n, x, 1)
		for k := range n {
			if k != x/n {
				b.put(linked+2*n*x+k, x, -1)
			}
			if k != x%n {
				b.put(linked+2*n*x+n+k, x, -1)
			}
		}
	}
	traffic := b.Perm(n * n)
	for x := range n * n {
		for y := x + 1; y < n*n; y++ {
			if x/n != y/n && x%n != y%n {
				both := b.flow(float64(traffic[x/n*n+y/n]%6)*math.Abs(float64(x%n-y%n)), inf)
				for _, row := range []int{2*n*x + y/n, 2*n*x + n + y%n, 2*n*y + x/n, 2*n*y + n + x%n} {
					b.put(linked+row, both, 1)
				}
			}
		}
	}
}

// fit is the dual of a least-deviation fit: a few dense rows over very many bounded columns.
func fit(b *builder, size int) {
	m := 5 + 2*size
	b.rows(m, 0, 0)
	for range 100 * size * size {
		j := b.flow(b.between(-50, 50), 1)
		b.Vars[j].Lower = -1
		for _, i := range b.some(m/2, m, m) {
			a := b.between(-99, 99)
			b.put(i, j, a)
			b.Vars[j].Cost += a * float64(i%5)
		}
	}
}

// scenarios buys capacity first, and then ships to meet each of many possible demands.
func scenarios(b *builder, size int) {
	const plants, markets = 6, 9
	count := 2 * size * size
	for range plants {
		b.flow(b.between(20, 40), inf)
	}
	for range count {
		supply, demand := b.rows(plants, -inf, 0), b.rows(markets, 0, inf)
		for p := range plants {
			b.put(supply+p, p, -b.between(70, 100)/100)
		}
		for k := range markets {
			b.Rows[demand+k].Lower = b.between(10, 90)
			b.put(demand+k, b.flow(200/float64(count), inf), 1)
			for p := range plants {
				x := b.flow(float64(1+(3*p+5*k)%17)/float64(count), inf)
				b.put(supply+p, x, 1)
				b.put(demand+k, x, 1)
			}
		}
	}
}

// truss is the lightest frame on a grid that carries some loads to a wall.
func truss(b *builder, size int) {
	width, height := 4+3*size, 3+size
	b.rows(2*width*height, 0, 0)
	for range 4 {
		b.equal(b.IntN(len(b.Rows)), b.between(1, 9))
	}
	for from := -height; from < width*height; from++ { // the wall's nodes are negative
		for to := max(from+1, 0); to < width*height; to++ {
			dx, dy := float64((to+height)/height-(from+height)/height), float64(to%height-(from+height)%height)
			length := math.Sqrt(dx*dx + dy*dy)
			for _, sign := range []float64{1, -1} {
				if length > 2.5 {
					break
				}
				bar := b.flow(length, inf)
				for axis, part := range []float64{dx, dy} {
					b.put(2*to+axis, bar, sign*part/length)
					if from >= 0 {
						b.put(2*from+axis, bar, -sign*part/length)
					}
				}
			}
		}
	}
}

// blending mixes scarce materials into products, within limits on each quality.
func blending(b *builder, size int) {
	const qualities = 5
	materials := 10 * size
	b.rows(materials, -inf, 0)
	grades := make([]float64, materials*qualities)
	for k := range grades {
		grades[k], b.Rows[k/qualities].Upper = b.between(1, 999)/10, b.between(100, 900)
	}
	for range 3 * size * size {
		limits, made, price := b.rows(qualities, -inf, 0), b.flow(0, b.between(50, 300)), b.between(40, 90)
		total := b.AddRow("", 0, 0, term(made, -1))
		for q := range qualities {
			b.put(limits+q, made, -b.between(35, 70))
		}
		for _, k := range b.some(10, materials, materials) {
			x := b.flow(float64(20+k%30)-price, inf)
			b.put(k, x, 1)
			b.put(total, x, 1)
			for q := range qualities {
				b.put(limits+q, x, grades[k*qualities+q])
			}
		}
	}
}
