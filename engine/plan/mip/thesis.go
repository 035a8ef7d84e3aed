package mip

import (
	"math"
	"slices"

	"coldend/engine/glass"
	"coldend/engine/milp"
)

// The largest thesis model that is built. Its rows grow with the square of its copies.
const (
	maxThesisCopies = 2_000
	maxThesisRows   = 150_000
)

// placement is a copy with its variables: y says whether it is cut, x where, and z whether a strip follows it.
type placement struct {
	configCopy
	// number is its place in I⁰, from 1.
	number int
	// first and last are its range of starts. Like x, they count from the window's start.
	first, last int
	x, y, z     int
}

func (p placement) firstEnd() int { return p.first + p.length }

func (p placement) lastEnd() int { return p.last + p.length }

// canTouch reports whether next can start just where p ends.
func (p placement) canTouch(next placement) bool {
	return next.first <= p.lastEnd() && next.last >= p.firstEnd()
}

// formulateThesis builds (4.5) to (4.19) over ordered copies, with three mends. (4.10) holds
// only for the next copy that is cut, or three cuts could not follow each other. Positions
// count from the window's start, or L would be too small a big M. And X_end obeys the minimum
// cut like any other position, as a last copy of no length that is always cut; its (4.8) is
// then (4.15), and its (4.7) is (4.16).
//
// Rows that the copies' ranges show can never bind are left out. Unless it is bare, the model
// also gets all that strengthen.go has.
func (m *model) formulateThesis(copies []configCopy) bool {
	if len(copies) > maxThesisCopies {
		return false
	}
	w, bare, addPair := m.w, m.options.Formulation == Bare, m.addPair
	if !bare {
		m.narrow(copies)
		addPair = m.addTightPair
	}
	var all []placement
	for i, c := range copies {
		if c.from <= c.to {
			all = append(all, m.addCopy(c, i+1))
		}
	}
	cuts := all
	if !w.Final {
		end := m.addCopy(configCopy{config: glass.Strip, from: max(w.Start, w.Horizon()), to: w.End}, len(copies)+1)
		m.Vars[end.y].Lower, m.Vars[end.x].Cost, m.Vars[end.x].Name = 1, float64(w.Credit), m.name("X_end")
		m.Constant -= float64(w.Credit * int64(w.End-w.Start))
		all = append(all, end)
	}
	for i, a := range cuts {
		for j := i + 1; j < len(all); j++ {
			if all[j].first < a.lastEnd()+w.Rules.MinCut {
				addPair(a, all[j], all[i+1:j])
			}
		}
		if len(m.Rows) > maxThesisRows {
			return false
		}
	}
	if !bare {
		m.addCliques(cuts)
		m.addSuccessors(cuts, all)
		m.addLengths(cuts, all)
	}
	m.read = func(values []float64) []glass.Cut { return m.earliest(all, values) }
	m.spread = func(values []float64) (placed []Placement) {
		for _, c := range cuts {
			if share := values[c.y]; share > minShare {
				x := w.Start + int(math.Round(values[c.x]/share))
				placed = append(placed, Placement{w.Rules.ConfigCut(c.config, min(max(x, c.from), c.to)), share})
			}
		}
		return placed
	}
	return true
}

// addCopy adds a copy's variables, and the rows that name no other copy.
func (m *model) addCopy(c configCopy, number int) placement {
	w, length, minCut := m.w, m.w.End-m.w.Start, m.w.Rules.MinCut
	add := func(name string, kind Kind, upper int, cost int64, priority int) int {
		return m.addVar(m.name(name, number), Meaning{Kind: kind, Config: c.config, From: c.from, To: c.to}, upper, cost, priority)
	}
	p := placement{configCopy: c, number: number, first: c.from - w.Start, last: c.to - w.Start}
	p.y = add("y", CopyUsed, 1, -c.value, byCopy)
	p.x = add("x", Position, length-c.length, 0, byPosition) // (4.13), (4.14), (4.17)
	m.Vars[p.x].Integer = false
	if c.config != glass.Strip {
		p.z = add("z", StripAfter, 1, 0, byPosition)
	}
	m.count(p.y, c.yield)
	m.AddRow(m.name("eq4.6", number), -inf, 0, term(p.x, 1), term(p.y, -p.last))
	m.AddRow(m.name("eq4.7", number), 0, inf, term(p.x, 1), term(p.y, -p.first))
	if p.first >= minCut {
		return p
	}
	// x is 0 for a copy that is not cut, so these two rows hold with no big M on y.
	bigM, reach := 0, p.last
	if m.options.Formulation == Bare {
		bigM, reach = length, length
	}
	strip := add("w", StripBefore, 1, 0, byPosition)
	m.AddRow(m.name("eq4.11", number), float64(-bigM), inf, term(p.x, 1), term(strip, -minCut), term(p.y, -bigM))
	m.AddRow(m.name("eq4.12", number), -inf, float64(bigM), term(p.x, 1), term(strip, -reach), term(p.y, bigM))
	return p
}

// addPair adds (4.8) to (4.10) for a and a later copy b, with L as the big M.
func (m *model) addPair(a, b placement, between []placement) {
	length := m.w.End - m.w.Start
	if b.first < a.lastEnd() {
		m.AddRow(m.name("eq4.8", a.number, b.number), -inf, float64(length), term(a.x, 1), term(a.y, a.length), term(b.x, -1), term(b.y, length))
	}
	if b.last < a.firstEnd() {
		return // (4.8) already forbids the two together
	}
	m.AddRow(m.name("eq4.9", a.number, b.number), float64(-2*length), inf,
		term(b.x, 1), term(a.x, -1), term(a.y, -a.length-length), term(b.y, -length), term(a.z, -m.w.Rules.MinCut))
	m.AddRow(m.name("eq4.10", a.number, b.number), -inf, float64(2*length),
		append(unlessNext(a, b, between, length), term(b.x, 1), term(a.x, -1), term(a.y, length-a.length), term(b.y, length))...)
}

// unlessNext returns the terms that free b from touching a: a strip after a, or another cut that touches it first.
func unlessNext(a, b placement, between []placement, bigM int) []milp.Term {
	terms := []milp.Term{term(a.z, -bigM)}
	for _, c := range between {
		if a.canTouch(c) && c.firstEnd() <= b.last {
			terms = append(terms, term(c.y, -bigM))
		}
	}
	return terms
}

// earliest places the chosen copies as far left as they go while the same ones touch.
// That is the ε term of (4.5), taken after the rest so that no ε can be too large.
func (m *model) earliest(all []placement, values []float64) (cuts []glass.Cut) {
	x, solvedEnd, run := m.w.Start, 0.0, 0 // cuts[run:] touch each other
	for _, c := range all {
		if values[c.y] == 0 {
			continue
		}
		if values[c.x]-solvedEnd > 0.5 {
			x, run = x+m.w.Rules.MinCut, len(cuts)
		}
		cuts = append(cuts, glass.Cut{X: x, Length: c.length, Config: c.config})
		for i := run; i < len(cuts); i++ {
			cuts[i].X += max(0, c.from-x)
		}
		x, solvedEnd = max(x, c.from)+c.length, values[c.x]+float64(c.length)
	}
	return slices.DeleteFunc(cuts, func(cut glass.Cut) bool { return cut.Config == glass.Strip })
}
