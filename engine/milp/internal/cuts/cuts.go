// Package cuts finds inequalities that every integer solution satisfies and the
// relaxation's optimum does not: cliques, implied bounds, lifted knapsack covers,
// flow paths, mixed-integer rounding and Gomory's mixed-integer cuts.
package cuts

import (
	"cmp"
	"math"
	"slices"

	"coldend/engine/internal/lp/problem"
	"coldend/engine/internal/lp/simplex"
	"coldend/engine/milp/internal/domain"
)

const (
	// minDepth is the least distance by which a cut must pass the point.
	minDepth = 1e-4
	// maxSpread is the greatest ratio between a cut's coefficients; wider ones
	// make bases ill-conditioned.
	maxSpread = 1e6
	// maxCosine is how parallel two cuts of one round may be.
	maxCosine = 0.9
	perRound  = 100
)

// Separator finds cuts for one problem, round after round.
type Separator struct {
	// Budget is about the most work that a round spends on one kind of cut.
	Budget int64

	p     *problem.Problem
	dom   *domain.Domain // global bounds; probing tightens them
	meter *problem.Meter
	cols  problem.Matrix
	light bool
	conflicts

	rows     []problem.Row // p's rows, then the cuts in the relaxation
	x        []float64     // the point: columns, then row activities
	whole    []bool        // by row: its activity is always an integer
	found    []cut
	shelf    []problem.Row // cuts that have left the relaxation
	sum, out *problem.Sum
	implied  map[literal][]domain.Change
	costly   []int // binaries in the objective, worth probing before they turn fractional
	switches [][]variableBound
	shifted  []shifted
	terms    []problem.Term // of the cut on offer
	gated    bool           // some variable has a variable bound
	gate     []int          // by column: the integer that can shut it, or -1

	inflows, bestFlows []inflow
	inflowOf           []int32 // 1 + a variable's place in inflows
	nextRow, nextPath  int     // where the last round ran out of work
}

// cut is Terms ≤ Hi.
type cut struct {
	problem.Row
	norm, score float64
}

// New is a separator for p within the bounds of dom. A light one only rounds rows.
func New(p *problem.Problem, dom *domain.Domain, light bool, meter *problem.Meter) *Separator {
	s := &Separator{
		Budget: 4_000_000, p: p, dom: dom, light: light, meter: meter,
		cols: p.Columns(), out: problem.NewSum(p.Cols()), implied: map[literal][]domain.Change{},
	}
	s.findVariableBounds()
	if light {
		return s
	}
	for j, cost := range p.Cost {
		if cost != 0 && dom.Binary(j) {
			s.costly = append(s.costly, j)
		}
	}
	s.x = make([]float64, p.Cols())
	s.findConflicts()
	return s
}

// Separate returns cuts for x, the optimum of lp, whose rows are rows. It may
// also tighten the domain, and returns false when it proves that empty.
func (s *Separator) Separate(rows []problem.Row, lp *simplex.LP, x []float64) ([]problem.Row, bool) {
	s.rows, s.found = rows, s.found[:0]
	s.x, s.whole = append(s.x[:0], x...), s.whole[:0]
	for i := range rows {
		s.x = append(s.x, rows[i].Activity(x))
		s.whole = append(s.whole, s.isWhole(&rows[i]))
		s.meter.Add(3 * len(rows[i].Terms))
	}
	if s.sum == nil || len(s.sum.Val) < len(s.x) {
		s.sum, s.inflowOf, s.inflows = problem.NewSum(len(s.x)+perRound), make([]int32, len(s.x)+perRound), nil
	}
	s.reviewShelf()
	if s.light {
		s.findGates()
		s.roundRows()
		return s.choose(), true
	}
	var fractional []int
	for j, v := range x {
		if s.p.Integer[j] && !problem.Whole(v) {
			fractional = append(fractional, j)
		}
	}
	slices.SortStableFunc(fractional, func(a, b int) int {
		return cmp.Or(cmp.Compare(s.p.Priority[b], s.p.Priority[a]), cmp.Compare(offCentre(x[a]), offCentre(x[b])))
	})
	if !s.probe(fractional) || !s.probe(s.costly) {
		return nil, false
	}
	s.costly = nil
	s.findGates()
	if s.gated {
		s.paths()
	}
	s.roundRows()
	s.impliedBounds(fractional)
	s.cliques(lp, fractional)
	s.knapsacks(s.cover)
	s.gomory(lp, fractional)
	return s.choose(), true
}

// Detach gives the separator its own copy of the domain, which the tree is about to narrow.
func (s *Separator) Detach() { s.dom = domain.New(s.p.WithBounds(s.dom.Lo, s.dom.Hi), s.meter) }

// Shelve keeps cuts that have left the relaxation, in case they are broken again.
func (s *Separator) Shelve(cuts []problem.Row) { s.shelf = append(s.shelf, cuts...) }

func (s *Separator) reviewShelf() {
	s.shelf = slices.DeleteFunc(s.shelf, func(row problem.Row) bool {
		s.meter.Add(2 * len(row.Terms))
		if row.Activity(s.x) <= row.Hi+minDepth {
			return false
		}
		for _, t := range row.Terms {
			s.out.Add(t.Col, t.Val)
		}
		return s.offer(row.Hi)
	})
}

func offCentre(v float64) float64 { return math.Abs(v - math.Floor(v) - 0.5) }

func (s *Separator) isWhole(row *problem.Row) bool {
	for _, t := range row.Terms {
		if !s.p.Integer[t.Col] || t.Val != math.Floor(t.Val) {
			return false
		}
	}
	return row.Lo == math.Floor(row.Lo) && row.Hi == math.Floor(row.Hi)
}

// offer takes out ≤ side as a candidate, if it is safe and deep enough.
func (s *Separator) offer(side float64) bool {
	s.terms = s.out.Drain(s.terms[:0])
	terms := s.terms
	s.meter.Add(8 * len(terms))
	largest := 0.0
	for _, t := range terms {
		if !s.dom.Fixed(t.Col) {
			largest = max(largest, math.Abs(t.Val))
		}
	}
	c := cut{Row: problem.Row{Terms: terms[:0], Lo: -problem.Inf}}
	for _, t := range terms {
		if !s.dom.Fixed(t.Col) && math.Abs(t.Val)*maxSpread >= largest {
			c.Terms = append(c.Terms, t)
			c.norm += float64(t.Val * t.Val)
			continue
		}
		// The term goes to the side at the bound that keeps the cut valid.
		side -= min(float64(t.Val*s.dom.Lo[t.Col]), float64(t.Val*s.dom.Hi[t.Col]))
	}
	if len(c.Terms) == 0 || len(c.Terms) > 200+s.p.Cols()/10 || !problem.Finite(side) {
		return false
	}
	c.Hi, c.norm = side, math.Sqrt(c.norm)
	c.score = (c.Activity(s.x) - side) / c.norm
	if c.score < minDepth {
		return false
	}
	c.Terms = slices.Clone(c.Terms)
	if largest < 1 || largest > 1024 {
		// Tolerances are absolute, so keep the coefficients near 1.
		_, exponent := math.Frexp(largest)
		scale := math.Ldexp(1, 1-exponent)
		for e := range c.Terms {
			c.Terms[e].Val *= scale
		}
		c.Hi, c.norm = c.Hi*scale, c.norm*scale
	}
	c.score /= 1 + float64(len(c.Terms))/100 // dense cuts slow every later pivot
	s.found = append(s.found, c)
	return true
}

// choose takes the deepest cuts that are not nearly parallel to a deeper one.
func (s *Separator) choose() []problem.Row {
	slices.SortStableFunc(s.found, func(a, b cut) int { return cmp.Compare(b.score, a.score) })
	var chosen []problem.Row
	var norms []float64
	room := 1000 + s.p.Nonzeros()/2
	for _, c := range s.found {
		if len(chosen) == perRound+len(s.p.Rows)/2 || room < 0 {
			break
		}
		for _, t := range c.Terms {
			s.out.Add(t.Col, t.Val)
		}
		parallel := false
		for k := 0; k < len(chosen) && !parallel; k++ {
			parallel = chosen[k].Activity(s.out.Val) > maxCosine*c.norm*norms[k]
			s.meter.Add(len(chosen[k].Terms))
		}
		s.out.Clear()
		if !parallel {
			chosen, norms = append(chosen, c.Row), append(norms, c.norm)
			room -= len(c.Terms)
		}
	}
	return chosen
}
