package miptest

import "math"

// fixedCharge opens arcs to carry a supply to its sinks. Each arc's M is the whole supply.
func fixedCharge(b *builder, size int) {
	n, total := 6+5*size, 0.0
	b.rows(n, 0, 0)
	for _, sink := range b.some(n/3, n-1, n-1) {
		b.equal(1+sink, b.between(1, 20))
		total += b.Rows[1+sink].Lower
	}
	b.equal(0, -total)
	for _, arc := range b.arcs(n, n) {
		b.gate(b.carry(0, arc, b.between(1, 5)), b.whole(b.between(30, 150), 1), total)
	}
}

// lotSizing makes items over periods, with a set-up for each lot and overtime beyond a shared capacity.
func lotSizing(b *builder, size int) {
	items, periods := 1+size, 5+size
	b.rows(periods, -inf, 85*float64(items))
	for t := range periods {
		b.put(t, b.flow(8, inf), -1)
	}
	for range items {
		balance, setUp, holding := b.rows(periods, 0, 0), b.between(100, 600), b.between(1, 3)
		for t := range periods {
			b.equal(balance+t, b.between(0, 100))
			made, on := b.flow(0, inf), b.whole(setUp, 1)
			b.gate(made, on, 100*float64(periods))
			b.put(balance+t, made, 1)
			b.put(t, made, 1)
			b.put(t, on, 20)
			if t > 0 {
				b.carry(balance, [2]int{t - 1, t}, holding)
			}
		}
	}
}

// partitioning covers each flight exactly once by crew pairings. One dear partition is planted among them.
func partitioning(b *builder, size int) {
	m := 12 + 3*size
	b.rows(m, 1, 1)
	for k, i := range b.Perm(m) {
		if k%3 == 0 {
			b.whole(3000, 1)
		}
		b.put(i, len(b.Vars)-1, 1)
	}
	for range 40 * size * size {
		flights := b.some(2+b.IntN(7), 16, m)
		j := b.whole(400+b.between(100, 250)*float64(len(flights)), 1)
		for _, i := range flights {
			b.put(i, j, 1)
		}
	}
}

func covering(b *builder, size int) {
	n := 60 * size
	for range n {
		b.whole(b.between(1, 20), 1)
	}
	for i := range 30 * size {
		b.rows(1, 1, inf)
		for _, j := range b.some(4+2*size, n, n) {
			b.put(i, j, 1)
		}
	}
}

// general is several knapsacks over integers that are not binary.
func general(b *builder, size int) {
	n, m := 8+4*size, 3+size
	b.rows(m, -inf, 0)
	for range n {
		j := b.whole(-b.between(1, 60), b.between(2, 12))
		for _, i := range b.some(1+m/3, m, m) {
			weight := b.between(5, 60)
			b.put(i, j, weight)
			b.Vars[j].Cost -= weight
			b.Rows[i].Upper += math.Floor(weight * b.Vars[j].Upper / 3)
		}
	}
}

// bigM is a job shop whose pairs of tasks are ordered by an M that is far too large.
func bigM(b *builder, size int) {
	const m = 1e7
	jobs, machines := 3+size/2, 3+size/3
	end, starts, lengths := b.flow(1, inf), make([][]int, machines), map[int]float64{}
	for range jobs {
		next := end
		for _, k := range b.Perm(machines) {
			start := b.flow(0, inf)
			lengths[start] = b.between(10, 990) / 10
			b.AddRow("", lengths[start], inf, term(next, 1), term(start, -1))
			for _, other := range starts[k] {
				first := b.whole(0, 1)
				b.AddRow("", lengths[start]-m, inf, term(other, 1), term(start, -1), term(first, -m))
				b.AddRow("", lengths[other], inf, term(start, 1), term(other, -1), term(first, m))
			}
			starts[k], next = append(starts[k], start), start
		}
	}
}

// facilities opens depots of limited capacity, with no row for a single customer and depot.
func facilities(b *builder, size int) {
	depots, customers := 3+2*size, 6+5*size
	b.rows(customers, 0, 0)
	place := func() [2]float64 { return [2]float64{b.between(0, 30), b.between(0, 30)} }
	places := make([][2]float64, customers)
	for c := range places {
		places[c] = place()
		b.equal(c, b.between(5, 35))
	}
	for range depots {
		at, room := place(), b.AddRow("", -inf, 0, term(b.whole(b.between(600, 1200), 1), -b.between(100, 260)))
		for c, to := range places {
			x := b.flow(math.Abs(at[0]-to[0])+math.Abs(at[1]-to[1]), inf)
			b.put(c, x, 1)
			b.put(room, x, 1)
		}
	}
}

// commitment switches generators on and off to follow a load, with a reserve, start-up costs and least running times.
func commitment(b *builder, size int) {
	units, hours := 3+size, 4+2*size
	load, reserve, total := b.rows(hours, 0, 0), b.rows(hours, 0, inf), 0.0
	for range units {
		most, fuel, running, startUp, least := b.between(50, 400), b.between(15, 30), b.between(300, 900), b.between(200, 2000), 1+b.IntN(4)
		total += most
		var on, started []int
		for t := range hours {
			power := b.flow(fuel, inf)
			on, started = append(on, b.whole(running, 1)), append(started, b.flow(startUp, 1))
			b.gate(power, on[t], most)
			b.AddRow("", 0, inf, term(power, 1), term(on[t], -most/4))
			b.put(load+t, power, 1)
			b.put(reserve+t, on[t], most)
			if t > 0 {
				b.AddRow("", 0, inf, term(started[t], 1), term(on[t], -1), term(on[t-1], 1))
			}
			stays := b.AddRow("", -inf, 0, term(on[t], -1))
			for _, s := range started[max(0, t+1-least):] {
				b.put(stays, s, 1)
			}
		}
	}
	for t := range hours {
		b.equal(load+t, math.Floor(total*(b.between(35, 50)+3*math.Abs(float64(t%24-12)))/100))
		b.Rows[reserve+t].Lower = 1.1 * b.Rows[load+t].Lower
	}
}

// assignment gives each job to one agent of limited time, or at a high price to none.
func assignment(b *builder, size int) {
	agents, jobs := 3+size/2, 8+6*size
	b.rows(jobs, 1, 1)
	times := b.rows(agents, -inf, float64(12*jobs/agents))
	for job := range jobs {
		b.put(job, b.whole(200, 1), 1)
		for agent := range agents {
			x := b.whole(b.between(10, 50), 1)
			b.put(job, x, 1)
			b.put(times+agent, x, b.between(5, 25))
		}
	}
}

// modules installs whole units of capacity on a network that several commodities share.
func modules(b *builder, size int) {
	n := 5 + size
	arcs := b.arcs(n, n/2)
	for range arcs {
		b.AddRow("", -inf, 0, term(b.whole(b.between(20, 60), 10), -24))
	}
	for range 2 + size/2 {
		nodes, ends, amount := b.rows(n, 0, 0), b.some(2, n, n), b.between(5, 30)
		b.equal(nodes+ends[0], -amount)
		b.equal(nodes+ends[1], amount)
		for a, arc := range arcs {
			b.put(a, b.carry(nodes, arc, 0.5), 1)
		}
	}
}

// auction accepts bids for bundles, no two of which share a good.
func auction(b *builder, size int) {
	goods := 10 + 8*size
	b.rows(goods, -inf, 1)
	for range 40 * size {
		bundle := b.some(2+b.IntN(5), 30, goods)
		j := b.whole(-b.between(70, 130)*float64(len(bundle)), 1)
		for _, i := range bundle {
			b.put(i, j, 1)
		}
	}
}
