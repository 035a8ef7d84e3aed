package mip

import (
	"math"
	"slices"

	"coldend/engine/glass"
)

// The largest thesis model that is built. Its rows grow with the square of its copies.
const (
	maxThesisCopies = 2_000
	maxThesisRows   = 150_000
)

// placement is a copy with its variables: y says whether it is cut, and x where, measured
// from the window's start.
type placement struct {
	configCopy
	x, y int
}

// formulateThesis builds (4.5) to (4.19) over ordered copies, with three mends. There is
// a z for each pair, since with one for each copy three cuts cannot follow each other.
// Positions count from the window's start, or L would be too small a big M. And X_end
// obeys the minimum cut like any other position, as a last copy of no length that is
// always cut; its (4.8) is then (4.15), and its (4.7) is (4.16).
//
// Rows that the copies' ranges show can never bind are left out.
func (m *model) formulateThesis(copies []configCopy) bool {
	if len(copies) > maxThesisCopies {
		return false
	}
	w := m.w
	length, minCut, cuts := w.End-w.Start, w.Rules.MinCut, len(copies)
	if !w.Final {
		copies = append(copies, configCopy{config: glass.Strip, from: max(w.Start, w.Horizon()), to: w.End})
	}
	all := make([]placement, len(copies))
	for i, c := range copies {
		meaning := Meaning{Kind: CopyUsed, Config: c.config, From: c.from, To: c.to}
		y := m.addVar(m.name("y", i+1), meaning, 1, -c.value, byCopy)
		meaning.Kind = Position
		x := m.addVar(m.name("x", i+1), meaning, length-c.length, 0, byPosition) // (4.13), (4.14), (4.17)
		m.Vars[x].Integer = false
		all[i] = placement{c, x, y}
		m.count(y, c.yield)
		m.AddRow(m.name("eq4.6", i+1), -inf, 0, term(x, 1), term(y, w.Start-c.to))
		m.AddRow(m.name("eq4.7", i+1), 0, inf, term(x, 1), term(y, w.Start-c.from))
		if c.from >= w.Start+minCut {
			continue
		}
		meaning.Kind = StripBefore
		strip := m.addVar(m.name("w", i+1), meaning, 1, 0, byPosition)
		m.AddRow(m.name("eq4.11", i+1), float64(-length), inf, term(x, 1), term(strip, -minCut), term(y, -length))
		m.AddRow(m.name("eq4.12", i+1), -inf, float64(length), term(x, 1), term(strip, -length), term(y, length))
	}
	if !w.Final {
		end := all[cuts]
		m.Vars[end.y].Lower, m.Vars[end.x].Cost, m.Vars[end.x].Name = 1, float64(w.Credit), m.name("X_end")
		m.Constant -= float64(w.Credit * int64(length))
	}
	for i, a := range all {
		for j := i + 1; j < len(all) && all[j].from < a.to+a.length+minCut; j++ {
			b := all[j]
			if b.from < a.to+a.length {
				m.AddRow(m.name("eq4.8", i+1, j+1), -inf, float64(length), term(a.x, 1), term(a.y, a.length), term(b.x, -1), term(b.y, length))
			}
			if b.to < a.from+a.length {
				continue // (4.8) already forbids the two together
			}
			z := m.addVar(m.name("z", i+1, j+1), Meaning{Kind: StripBetween, Config: a.config, From: a.from, To: b.to}, 1, 0, byPosition)
			m.AddRow(m.name("eq4.9", i+1, j+1), float64(-2*length), inf,
				term(b.x, 1), term(a.x, -1), term(a.y, -a.length-length), term(b.y, -length), term(z, -minCut))
			m.AddRow(m.name("eq4.10", i+1, j+1), -inf, float64(2*length),
				term(b.x, 1), term(a.x, -1), term(a.y, length-a.length), term(b.y, length), term(z, -length))
		}
		if len(m.Rows) > maxThesisRows {
			return false
		}
	}
	m.read = func(values []float64) []glass.Cut { return m.earliest(all, values) }
	m.spread = func(values []float64) (placed []Placement) {
		for _, c := range all[:cuts] {
			if share := values[c.y]; share > minShare {
				x := w.Start + int(math.Round(values[c.x]/share))
				placed = append(placed, Placement{w.Rules.ConfigCut(c.config, min(max(x, c.from), c.to)), share})
			}
		}
		return placed
	}
	return true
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
