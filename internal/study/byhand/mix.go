package byhand

import (
	"math"

	"coldend/engine/milp"
)

// variables count the pieces of A and of B.
var variables = [2]string{"x", "y"}

// Mix is a case for branch and bound: how many of two products to cut from clean glass, when
// each piece needs some Minutes at the edge grinder, and it has only so much Time.
type Mix struct {
	Glass
	Minutes [2]int
	Time    int
}

// However it is searched, a tree has at most so many levels and leaves, and so fits a slide.
const (
	mostLevels = 5
	mostLeaves = 6
)

// DrawMix returns a mix whose relaxation has two fractions. Searched depth first, its
// incumbent improves and a node is pruned by its bound.
func DrawMix(seed int) Mix {
	for d := newDice(3, seed); ; {
		a := Product{d.roll(2, 4), 1, d.roll(3, 12)}
		b := Product{a.Metres + d.roll(1, 3), 1, d.roll(3, 15)}
		m := Mix{Glass{Metres: d.roll(12, 24), Products: []Product{a, b}}, [2]int{d.roll(3, 9), d.roll(2, 6)}, d.roll(12, 40)}
		// With the objective's slope strictly between the rows', every relaxation has just one optimum.
		if a.Points*b.Metres <= b.Points*a.Metres || a.Points*m.Minutes[1] >= b.Points*m.Minutes[0] {
			continue
		}
		x, y, scale := m.corner()
		friendly := func(n int) bool { return n > scale && n%scale != 0 && 100*n%scale == 0 } // a fraction of one or two decimals
		if friendly(x) && friendly(y) && m.instructive() {
			return m
		}
	}
}

// corner returns where the two rows meet, at (x, y)/scale.
func (m Mix) corner() (x, y, scale int) {
	a, b := m.Products[0].Metres, m.Products[1].Metres
	return m.Time*b - m.Minutes[1]*m.Metres, m.Minutes[0]*m.Metres - m.Time*a, m.Minutes[0]*b - m.Minutes[1]*a
}

// nearCorner finds a relaxation's optimum as a student would: as near the corner as the node allows.
// Drawing a case solves thousands of nodes, so it uses this. A test holds it to the solver.
func (m Mix) nearCorner(n Node) []float64 {
	room := func(v int, other float64) float64 {
		left := func(all, mine, its int) float64 { return (float64(all) - float64(float64(its)*other)) / float64(mine) }
		return min(n.upper[v], left(m.Metres, m.Products[v].Metres, m.Products[1-v].Metres), left(m.Time, m.Minutes[v], m.Minutes[1-v]))
	}
	x, _, scale := m.corner()
	y := max(n.lower[1], room(1, min(max(float64(x)/float64(scale), n.lower[0]), n.upper[0])))
	if tidy(room(0, y)) < n.lower[0] {
		return nil
	}
	return []float64{room(0, y), y}
}

func (m Mix) instructive() bool {
	const branchings = 3 // the same work for every student
	if m.leaves(root(), mostLevels) > mostLeaves {
		return false
	}
	s := startSearch(m, m.nearCorner)
	s.Finish()
	count := map[milp.Fate]int{}
	for _, n := range s.Nodes {
		count[n.Fate]++
	}
	return count[milp.FateBranched] == branchings && count[milp.FateIntegral] > 1 && count[milp.FatePruned] > 0
}

// leaves counts those of the widest tree below a node. One with too many levels counts as too wide.
func (m Mix) leaves(n Node, levels int) int {
	if levels == 0 {
		return mostLeaves + 1
	}
	most := 1
	m.relax(&n, m.nearCorner(n))
	for v := range variables {
		if n.fractional(v) && most <= mostLeaves {
			most = max(most, m.leaves(n.child(v, false), levels-1)+m.leaves(n.child(v, true), levels-1))
		}
	}
	return most
}

// solve gives the mix, within a node's limits, to the MIP solver.
func (m Mix) solve(n Node, integer bool) milp.Result {
	model := &milp.Model{Maximize: true}
	var length, time []milp.Term
	for v, p := range m.Products {
		model.AddVar(milp.Var{Lower: n.lower[v], Upper: n.upper[v], Cost: float64(p.Points), Integer: integer})
		length, time = append(length, milp.Term{Var: v, Coef: float64(p.Metres)}), append(time, milp.Term{Var: v, Coef: float64(m.Minutes[v])})
	}
	model.AddRow("glass", math.Inf(-1), float64(m.Metres), length...)
	model.AddRow("grinder", math.Inf(-1), float64(m.Time), time...)
	result, _ := milp.Solve(model, milp.Options{}) // the model is well formed
	return result
}

// tidy drops rounding error, so that a whole number is exactly whole.
func tidy(v float64) float64 { return math.Round(v*1e6)/1e6 + 0 }

func (m Mix) relax(n *Node, optimum []float64) {
	for v, value := range optimum {
		n.Values, n.Bound = append(n.Values, tidy(value)), n.Bound+float64(value*float64(m.Products[v].Points))
	}
	n.Solved, n.Bound = true, tidy(n.Bound)
}
