package mip

import (
	"slices"

	"coldend/engine/glass"
)

// maxCutArcs is the most cuts that a network may choose from: about 100 MB in the solver.
const maxCutArcs = 40_000

// network is the tight formulation: a plan is a path of one unit of flow. Its nodes are
// the joints, where a cut can end, and for scrap strips a chain of waiting nodes, one for
// each position where a strip may end. Without orders, every vertex of its relaxation is
// a plan. With them, the thesis's copies come back as the variables that count pieces.
type network struct {
	*model
	profiles []profile
	marks    []mark
	// The nodes are the joints, then the waiting nodes, each in order of position.
	joints, resumptions []int
	cuts                []cutArc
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
	joints, resumptions, ok := n.findPositions()
	if !ok {
		return false
	}
	n.joints, n.resumptions = joints, resumptions
	m.Vars = slices.Grow(m.Vars, (len(joints)+len(resumptions))*(1+len(n.profiles)))
	m.Rows = slices.Grow(m.Rows, len(joints)+len(resumptions))
	for _, x := range joints {
		m.AddRow(m.name("joint", x), 0, 0)
	}
	m.Rows[0].Lower, m.Rows[0].Upper = 1, 1
	for _, x := range resumptions {
		m.AddRow(m.name("waiting", x), 0, 0)
	}
	// Among equal plans the solver keeps the first arc. Cuts therefore come before strips,
	// which does the work of the thesis's ε term: scrap is put off for as long as it can be.
	for node, x := range joints {
		n.addCuts(node, x)
		if x < m.w.Horizon() {
			n.addStrip("strip", node, x, x+m.w.Rules.MinCut)
		} else {
			n.addStrip("stop", node, x, x) // nothing fits in the window
		}
	}
	for k, x := range resumptions {
		node := len(joints) + k
		if joint, found := slices.BinarySearch(joints, x); found {
			n.addArc(m.name("resume", x), Meaning{Kind: StripEnds, From: x, To: x}, node, joint, 0)
		} else {
			n.addCuts(node, x)
		}
		n.addStrip("wait", node, x, x+1)
	}
	for g := range n.profiles {
		n.addChoices(&n.profiles[g])
	}
	m.read, m.spread = n.read, n.spread
	return true
}

// addCuts adds the cuts that can start at x. One that passes the horizon ends the plan.
func (n *network) addCuts(node, x int) {
	for g := range n.profiles {
		p := &n.profiles[g]
		s, end := p.at(x), x+p.length
		if len(s.yields) == 0 {
			continue
		}
		next, found := slices.BinarySearch(n.joints, end)
		var credit int64
		if !found {
			next, credit = sink, n.w.Leftover(end)
		}
		v := n.addArc(n.name("cut", x, p.length), Meaning{Kind: CutMade, From: x, To: end}, node, next, credit)
		s.cuts, n.cuts = append(s.cuts, v), append(n.cuts, cutArc{v, x, p})
	}
}

// addStrip leads from a node to the first waiting node at or after earliest, or past the
// last one to the horizon.
func (n *network) addStrip(name string, node, from, earliest int) {
	k, _ := slices.BinarySearch(n.resumptions, earliest)
	next, credit := len(n.joints)+k, int64(0)
	if k == len(n.resumptions) {
		next, credit = sink, n.w.Leftover(earliest)
	}
	n.addArc(n.name(name, from), Meaning{Kind: StripMade, From: from, To: earliest}, node, next, credit)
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
				n.Vars[v].Cost -= float64(s.yields[0].value)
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

// spread hands each stretch's yields out to its cuts.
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
			left[arc.v] -= share
			if share > minShare {
				placed = append(placed, Placement{n.w.Rules.ConfigCut(arc.profile.configFor(y, arc.x), arc.x), share})
			}
		}
	}
	slices.SortStableFunc(placed, func(a, b Placement) int { return a.X - b.X })
	return placed
}
