package knapsack

import "coldend/engine/internal/lp/problem"

// tabulate lists the items that are left, ending with an empty one, and fills their rows from the last to the first.
// Widths are rounded down to whole cells, so whatever fits a roll fits the table.
func (k *Pricer) tabulate(prices []int64) {
	roll := k.in.Roll
	k.items = k.items[:0]
	pieces := 0
	for i, width := range k.in.Widths {
		if most := min(k.rules.Left[i], roll/width); most > 0 {
			k.items = append(k.items, item{index: i, width: width, most: most, price: prices[i]})
			pieces = roll / width
		}
	}
	k.items = append(k.items, item{index: len(prices)})
	size := roll/k.grain + 1
	k.cells = problem.Resize(k.cells, size*len(k.items))
	for i := range k.items {
		k.items[i].row = k.cells[i*size:][:size]
	}
	// Rounding can leave a cell empty for each piece.
	waste, last := (k.rules.Waste+(pieces+1)*(k.grain-1))/k.grain, k.items[len(k.items)-1].row
	for room := range last {
		last[room] = 0
		if room > waste {
			last[room] = never
		}
	}
	for i := len(k.items) - 2; i >= 0; i-- {
		it, next := &k.items[i], &k.items[i+1]
		it.rate = max(next.rate, float64(it.price)/float64(it.width)*(1+1e-15)) // rounded up
		from := next.row
		// Lots of 1, 2, 4 and so on add up to every count.
		for lot, left := 1, it.most; left > 0; lot, left = 2*lot, left-lot {
			count := min(lot, left)
			addLot(it.row, from, count*(it.width/k.grain), int64(count)*it.price)
			from = it.row
			k.meter.Add(size)
		}
	}
}

// addLot writes to row the better of from without and with one more lot. The two may be the same.
func addLot(row, from []int64, width int, worth int64) {
	with := from[:len(from)-width]
	without, into := from[width:][:len(with)], row[width:][:len(with)]
	for room := len(with) - 1; room >= 0; room-- {
		into[room] = max(without[room], with[room]+worth)
	}
	copy(row, from[:width])
}
