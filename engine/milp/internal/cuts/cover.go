package cuts

import (
	"cmp"
	"math"
	"slices"

	"coldend/engine/internal/lp/problem"
)

// maxLifted bounds the table that lifting keeps, and so its time.
const maxLifted = 2000

// item is a literal that takes up room in a knapsack.
type item struct {
	literal
	weight, truth float64
}

// knapsacks treats each side of each row as a knapsack over its binary variables,
// with the other variables at their most lenient bounds.
func (s *Separator) knapsacks(visit func(items []item, room float64)) {
	var items []item
	for i := range s.p.Rows {
		row := &s.p.Rows[i]
		for k, room := range [2]float64{row.Hi, -row.Lo} {
			if !problem.Finite(room) || s.meter.Spent() {
				continue
			}
			items = items[:0]
			for _, t := range row.Terms {
				a := float64(t.Val * float64(1-2*k))
				room -= min(float64(a*s.dom.Lo[t.Col]), float64(a*s.dom.Hi[t.Col]))
				if !s.dom.Binary(t.Col) {
					continue
				}
				l := literal(2 * t.Col)
				if a > 0 {
					l++
				}
				items = append(items, item{l, math.Abs(a), s.truth(l)})
			}
			s.meter.Add(8 * len(row.Terms))
			if len(items) > 1 && problem.Finite(room) && room > 0 {
				visit(items, room+problem.FeasTol+float64(1e-9*room))
			}
		}
	}
}

// cover finds a set of items that cannot all fit, and lifts the others into
// its inequality one at a time, exactly: fractional items, then those held at
// one, then those at zero (the order of Gu, Nemhauser and Savelsbergh).
func (s *Separator) cover(items []item, room float64) {
	if len(items) < 3 || !slices.ContainsFunc(items, func(it item) bool { return it.weight != items[0].weight }) ||
		!slices.ContainsFunc(items, func(it item) bool { return !problem.Whole(it.truth) }) {
		return
	}
	slices.SortStableFunc(items, func(a, b item) int { return cmp.Or(cmp.Compare(b.truth, a.truth), cmp.Compare(b.weight, a.weight)) })
	s.meter.Add(30 * len(items))
	ones := 0
	for ; ones < len(items) && items[ones].truth > 1-problem.IntTol && items[ones].weight <= room; ones++ {
		room -= items[ones].weight
	}
	end, excess := ones, -room
	for ; end < len(items) && excess <= 0; end++ {
		excess += items[end].weight
	}
	if excess <= 0 {
		return
	}
	knap := knapsack{lightest: []float64{0}, meter: s.meter}
	var others, late []item
	constant, side := 0.0, -1
	lift := func(it item, coefficient int) {
		if coefficient > 0 {
			knap.add(it.weight, coefficient)
			constant += s.addLiteral(it.literal, float64(coefficient))
		}
	}
	for _, it := range slices.Backward(items[ones:end]) {
		if it.weight < excess { // the cover is minimal without it
			excess -= it.weight
			others = append(others, it)
			continue
		}
		lift(it, 1)
		side++
	}
	for _, it := range append(others, items[end:]...) {
		if it.truth < problem.IntTol || it.weight > room || len(knap.lightest) > maxLifted {
			late = append(late, it)
			continue
		}
		lift(it, side-knap.best(room-it.weight))
	}
	for _, it := range items[:ones] {
		if len(knap.lightest) > maxLifted {
			s.out.Clear()
			return
		}
		room += it.weight
		gain := max(knap.best(room)-side, 0)
		lift(it, gain)
		side += gain
	}
	for _, it := range late {
		// Entries above side can no longer fit, so they need not be kept.
		knap.lightest = knap.lightest[:min(len(knap.lightest), side+1)]
		lift(it, side-knap.best(room-it.weight))
	}
	s.offer(float64(side) - constant)
}

// knapsack knows, for each profit, the least weight that earns at least that much.
type knapsack struct {
	lightest []float64
	meter    *problem.Meter
}

func (k *knapsack) add(weight float64, profit int) {
	for range profit {
		k.lightest = append(k.lightest, problem.Inf)
	}
	for z := len(k.lightest) - 1; z > 0; z-- {
		if w := k.lightest[max(z-profit, 0)] + weight; w < k.lightest[z] {
			k.lightest[z] = w
		}
	}
	k.meter.Add(2 * len(k.lightest))
}

// best is the greatest profit within room.
func (k *knapsack) best(room float64) int {
	z := len(k.lightest) - 1
	for z > 0 && k.lightest[z] > room {
		z--
	}
	return z
}
