package mip

import (
	"slices"

	"coldend/internal/engine/glass"
)

// maxCutArcs is the most cuts that a network may choose from: about 100 MB in the solver.
const maxCutArcs = 40_000

// network is the tight formulation: a plan is a path of one unit of flow. Its nodes are
// the positions where cuts meet, and for scrap strips a chain of waiting nodes, one for
// each position where a strip may end. Without orders, every vertex of its relaxation is
// a plan. With them, the thesis's copies come back as the variables that count pieces.
type network struct {
	*model
	profiles []profile
	marks    []mark
	cuts     []cutArc
}

// cutArc is the variable for cutting one length at one position.
type cutArc struct {
	v, x    int
	profile *profile
}

// sink is the node where plans end. Its row follows from the others and is left out.
const sink = -1

func (n *network) formulate(m *model, copies []configCopy) bool {
	n.model, n.profiles, n.cuts = m, m.profiles(copies), n.cuts[:0]
	positions, resumptions, ok := n.findPositions()
	if !ok {
		return false
	}
	w, minCut := m.w, m.w.Rules.MinCut
	m.Vars = slices.Grow(m.Vars, len(positions)*(1+len(n.profiles))+2*len(resumptions))
	m.Rows = slices.Grow(m.Rows, len(positions)+len(resumptions))
	for _, x := range positions {
		m.AddRow(m.name("at", x), 0, 0)
	}
	m.Rows[0].Lower, m.Rows[0].Upper = 1, 1
	for _, x := range resumptions {
		m.AddRow(m.name("waiting", x), 0, 0)
	}
	// waitFor is the first waiting node at or after x.
	waitFor := func(x int) int {
		if k, _ := slices.BinarySearch(resumptions, x); k < len(resumptions) {
			return len(positions) + k
		}
		return sink
	}
	// A strip joins the chain at the first node that it may end on, and goes along it.
	strip := func(name string, node, from, earliest int) {
		next, credit := waitFor(earliest), int64(0)
		meaning := Meaning{Kind: StripMade, From: from, To: earliest}
		if next == sink {
			credit = w.Leftover(earliest)
		}
		n.addArc(m.name(name, from), meaning, node, next, credit)
	}
	// Among equal plans the solver keeps the first arc. Cuts therefore come before strips,
	// which does the work of the thesis's ε term: scrap is put off for as long as it can be.
	for node, x := range positions {
		for g := range n.profiles {
			p := &n.profiles[g]
			if s := p.at(x); len(s.yields) > 0 {
				next, _ := slices.BinarySearch(positions, x+p.length)
				v := n.addArc(m.name("cut", x, p.length), Meaning{Kind: CutMade, From: x, To: x + p.length}, node, next, 0)
				s.cuts, n.cuts = append(s.cuts, v), append(n.cuts, cutArc{v, x, p})
			}
		}
		if x >= w.Horizon() {
			n.addArc(m.name("stop", x), Meaning{Kind: PlanEnds, From: x, To: x}, node, sink, w.Leftover(x))
		} else {
			strip("strip", node, x, x+minCut)
		}
	}
	for k, x := range resumptions {
		node, _ := slices.BinarySearch(positions, x)
		n.addArc(m.name("resume", x), Meaning{Kind: StripEnds, From: x, To: x}, len(positions)+k, node, 0)
		strip("wait", len(positions)+k, x, x+1)
	}
	for g := range n.profiles {
		n.addChoices(&n.profiles[g])
	}
	m.read, m.spread = n.read, n.spread
	return true
}

func (n *network) addArc(name string, meaning Meaning, from, to int, worth int64) int {
	v := n.addVar(name, meaning, 1, -worth, byPosition)
	n.join(from, v, 1)
	if to != sink {
		n.join(to, v, -1)
	}
	return v
}

func (n *network) join(node, v, sign int) {
	row := &n.Rows[node]
	if row.Terms == nil {
		row.Terms = slices.Grow(row.Terms, 2+2*len(n.profiles))
	}
	row.Terms = append(row.Terms, term(v, sign))
}

// addChoices gives the cuts their worth. Where a stretch feeds an order, its cuts are
// shared among its yields by a variable for each.
func (n *network) addChoices(p *profile) {
	for k := range p.stretches {
		s := &p.stretches[k]
		if len(s.cuts) == 0 {
			continue
		}
		if len(s.yields) == 1 && s.yields[0].pieces == nil {
			for _, v := range s.cuts {
				n.Vars[v].Cost = -float64(s.yields[0].value)
			}
			continue
		}
		row, to := n.AddRow(n.name("share", s.from, p.length), 0, 0), p.stretches[k+1].from-1
		for _, v := range s.cuts {
			n.join(row, v, 1)
		}
		s.firstChoice = len(n.Vars)
		for i, y := range s.yields {
			meaning := Meaning{Kind: CopyUsed, From: s.from, To: to}
			if n.labelled {
				meaning.Config = p.configFor(y, s.from)
			}
			v := n.addVar(n.name("y", s.from, p.length, i+1), meaning, 1+(to-s.from)/p.length, -y.value, byCopy)
			n.join(row, v, -1)
			n.count(v, y)
		}
	}
}

func (n *network) read(values []float64) (cuts []glass.Cut) {
	for _, placed := range n.spread(values) {
		cuts = append(cuts, placed.Cut)
	}
	return cuts
}

// spread hands each stretch's yields out to its cuts, from left to right.
func (n *network) spread(values []float64) (placed []Placement) {
	left := slices.Clone(values)
	for _, arc := range n.cuts {
		if left[arc.v] <= minShare {
			continue
		}
		s := arc.profile.at(arc.x)
		for i, y := range s.yields {
			share := left[arc.v]
			if s.firstChoice > 0 {
				share = min(share, left[s.firstChoice+i])
				left[s.firstChoice+i] -= share
			}
			if left[arc.v] -= share; share > minShare {
				placed = append(placed, Placement{n.w.Rules.ConfigCut(arc.profile.configFor(y, arc.x), arc.x), share})
			}
		}
	}
	return placed
}
