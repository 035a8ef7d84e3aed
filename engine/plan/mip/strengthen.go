package mip

import (
	"slices"

	"coldend/engine/milp"
)

// This file strengthens the thesis's model. It adds no variable and keeps the optimum, and all of
// it follows from the model's own rows and the copies' ranges and yields.

// mostLengthRows keeps a large model's dense rows few.
const mostLengthRows = 100

// narrow is the presolve. It takes from either end of each copy's range the starts that (4.11)
// forbids, and those where another copy of its length yields no less. A range may be left empty.
func (m *model) narrow(copies []configCopy) {
	start, afterStrip := m.w.Start, m.w.Start+m.w.Rules.MinCut
	for i := range copies {
		c := &copies[i]
		if c.from > start {
			c.from = max(c.from, afterStrip)
		}
		if c.to < afterStrip {
			c.to = start
		}
	}
	for narrowed := true; narrowed; {
		narrowed = false
		for i := len(copies) - 1; i >= 0; i-- { // of two equals, the earlier stays
			c := &copies[i]
			for k, other := range copies {
				if k == i || other.length != c.length || max(c.from, other.from) > min(c.to, other.to) || !m.covers(other.yield, c.yield) {
					continue
				}
				if other.from <= c.from {
					c.from, narrowed = other.to+1, true
				} else if other.to >= c.to {
					c.to, narrowed = other.from-1, true
				}
			}
		}
	}
}

// addTightPair adds (4.9) and (4.10) with the least big M that the two ranges allow. (4.9) then implies (4.8).
func (m *model) addTightPair(a, b placement, between []placement) {
	if b.last < a.firstEnd() {
		return // a clique forbids the two together
	}
	minCut := m.w.Rules.MinCut
	reach := a.lastEnd() + minCut
	m.AddRow(m.name("eq4.9", a.number, b.number), -inf, float64(reach-b.first),
		term(a.x, 1), term(a.y, a.length-b.first), term(a.z, minCut), term(b.x, -1), term(b.y, reach))
	// Where they cannot touch, a's successor row does the work.
	if widest := b.last - a.firstEnd(); widest > 0 && a.canTouch(b) {
		m.AddRow(m.name("eq4.10", a.number, b.number), -inf, float64(widest),
			append(unlessNext(a, b, between, widest), term(a.x, -1), term(a.y, a.first+widest), term(b.x, 1), term(b.y, -a.firstEnd()))...)
	}
}

// addCliques allows one use of each point. Wherever a copy starts, it covers the glass from its
// last start to its first end, and with a strip after it, a minimum cut more.
func (m *model) addCliques(cuts []placement) {
	points := distinct(cuts, func(c placement) int { return c.last })
	for k, point := range points {
		var terms []milp.Term
		maximal := k == len(points)-1 // or else the next point's row has all these terms
		for _, c := range cuts {
			v, end := c.y, c.firstEnd()
			if point >= end {
				v, end = c.z, end+m.w.Rules.MinCut
			}
			if c.last <= point && point < end {
				terms, maximal = append(terms, term(v, 1)), maximal || end <= points[k+1]
			}
		}
		if maximal && len(terms) > 1 {
			m.AddRow(m.name("clique", point), -inf, 1, terms...)
		}
	}
}

// addSuccessors says that only a cut has a strip after it, and that each cut with none needs one that touches it.
func (m *model) addSuccessors(cuts, all []placement) {
	for _, a := range cuts {
		m.AddRow(m.name("strip_if_cut", a.number), -inf, 0, term(a.z, 1), term(a.y, -1))
		var terms []milp.Term
		for _, c := range cuts {
			if a.firstEnd() <= c.firstEnd() && c.lastEnd() <= a.lastEnd() {
				terms = append(terms, term(c.y, 1), term(c.z, -1))
			}
		}
		for _, b := range all {
			if a.canTouch(b) {
				terms = append(terms, term(b.y, -1))
			}
		}
		m.AddRow(m.name("successor", a.number), -inf, 0, terms...)
	}
}

// addLengths sums (4.9) along the plan: the cuts and strips beyond a point fit between it and the plan's end.
func (m *model) addLengths(cuts, all []placement) {
	length, next := m.w.End-m.w.Start, 0
	// A stock's end is fixed, and its last strip may be short.
	end, upper, strip := []milp.Term(nil), length, 0
	if !m.w.Final {
		end, upper, strip = []milp.Term{term(all[len(cuts)].x, -1)}, 0, m.w.Rules.MinCut
	}
	for _, point := range distinct(all, func(c placement) int { return c.first }) {
		if point < next {
			continue
		}
		next = point + length/mostLengthRows
		terms := slices.Clone(end)
		for _, c := range cuts {
			switch beyond := c.firstEnd() - point; {
			case beyond >= 0 && c.last <= point:
				terms = append(terms, term(c.x, 1), term(c.y, c.length-point), term(c.z, strip))
			case beyond+strip > 0:
				terms = append(terms, term(c.y, max(0, min(c.length, beyond))), term(c.z, min(strip, beyond+strip)))
			}
		}
		m.AddRow(m.name("length", point), -inf, float64(upper-point), terms...)
	}
}

// distinct returns one position of each placement, in order and each once.
func distinct(all []placement, position func(placement) int) (positions []int) {
	for _, c := range all {
		positions = append(positions, position(c))
	}
	slices.Sort(positions)
	return slices.Compact(positions)
}
