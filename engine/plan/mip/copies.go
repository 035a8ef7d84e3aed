package mip

import (
	"cmp"
	"slices"

	"coldend/engine/internal/leap"
)

// yield is what a configuration gives at some position: the worth of its sound pieces
// that need no row, and how many it has for each of the model's orders.
type yield struct {
	value  int64
	pieces []int // nil for none
}

func (y yield) of(order int) int {
	if y.pieces == nil {
		return 0
	}
	return y.pieces[order]
}

func (y yield) equals(other yield) bool {
	return y.value == other.value && slices.Equal(y.pieces, other.pieces)
}

// covers reports whether no plan loses by having a in place of b.
func (m *model) covers(a, b yield) bool {
	margin := a.value - b.value
	for k := range m.orders {
		switch more := int64(a.of(k) - b.of(k)); {
		case more <= 0:
			margin += more * m.orders[k].greatest
		case m.orders[k].hard:
			return false
		default:
			margin += more * m.orders[k].least
		}
	}
	return margin >= 0
}

// configCopy is a configuration with the range of starts, both ends included, over which
// its yield stays the same: an element of the thesis's I⁰.
type configCopy struct {
	yield
	config, length int
	from, to       int
}

// findCopies is the first step of §4.4.2: it slides each configuration along the window
// and makes a copy between each two leap points. One that is no better than a scrap strip
// is left out. The copies are in order of configuration, and so of length.
func (m *model) findCopies(survey *leap.Survey) (copies []configCopy) {
	for c, config := range m.w.Rules.Configs {
		for from, last := m.w.Start, m.w.End-config.Length; from <= last; {
			to := min(last, survey.NextLeap(c, from)-1)
			y := m.yieldAt(survey, config.Slots, from)
			if n := len(copies) - 1; n >= 0 && copies[n].config == c && copies[n].to == from-1 && copies[n].equals(y) {
				copies[n].to = to
			} else if !m.covers(yield{}, y) {
				copies = append(copies, configCopy{y, c, config.Length, from, to})
			}
			from = to + 1
		}
	}
	return copies
}

func (m *model) yieldAt(survey *leap.Survey, slots []int, x int) (y yield) {
	for _, slot := range slots {
		if !survey.Sound(slot, x) {
			continue
		}
		product := m.w.Rules.Slots[slot].Product
		y.value += m.slope[product]
		for k := range m.orders {
			if m.orders[k].product != product {
				continue
			}
			if y.pieces == nil {
				y.pieces = make([]int, len(m.orders))
			}
			y.pieces[k]++
		}
	}
	return y
}

func compareCopies(a, b configCopy) int {
	return cmp.Or(a.from-b.from, a.to-b.to, a.config-b.config)
}

// order is the second and third step of §4.4.2, and the limit of §4.4.3. It splits copies
// until none can be used twice and none has another strictly inside its range. A copy can
// then never be cut before an earlier one. The first limit copies are returned, in order.
func (m *model) order(copies []configCopy, limit int) (ordered []configCopy) {
	var waiting []configCopy
	for _, c := range copies {
		// No more than limit parts of one copy can be among the first limit.
		for from, parts := c.from, 0; from <= c.to && parts <= limit; from, parts = from+c.length, parts+1 {
			waiting = append(waiting, configCopy{c.yield, c.config, c.length, from, min(c.to, from+c.length-1)})
		}
	}
	slices.SortFunc(waiting, compareCopies)
	for len(waiting) > 0 && len(ordered) < limit {
		c, rest := waiting[0], waiting[0]
		for _, inner := range waiting[1:] {
			if inner.from > c.to {
				break
			}
			if inner.from > c.from {
				c.to = min(c.to, inner.to)
			}
		}
		ordered = append(ordered, c)
		rest.from = c.to + 1
		if rest.from > rest.to {
			waiting = waiting[1:]
			continue
		}
		at, _ := slices.BinarySearchFunc(waiting, rest, compareCopies)
		copy(waiting, waiting[1:at])
		waiting[at-1] = rest
	}
	if len(waiting) > 0 {
		m.unseen = waiting[0].from
	}
	return ordered
}
