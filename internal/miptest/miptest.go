// Package miptest generates seeded linear and mixed-integer models of many families, for the
// solver's tests and benchmark. Every model is feasible and has an optimum.
package miptest

import (
	"fmt"
	"math"
	"math/rand/v2"

	"coldend/engine/milp"
)

// Family is one kind of model.
type Family struct {
	Name string
	// HeldOut families are never used to tune the solver. Nor are seeds from HeldOutSeed up.
	HeldOut bool
	build   func(b *builder, size int)
}

// HeldOutSeed is the first seed that tuning may not use.
const HeldOutSeed = 100

// The families, without integers and with them.
var (
	Linear = []Family{
		{"degenerate", false, degenerate}, {"staircase", false, staircase}, {"network", false, network}, {"quadratic", false, quadratic}, {"fit", false, fit},
		{"scenarios", true, scenarios}, {"truss", true, truss}, {"blending", true, blending},
	}
	Mixed = []Family{
		{"fixed-charge", false, fixedCharge}, {"lot-sizing", false, lotSizing}, {"partitioning", false, partitioning}, {"covering", false, covering},
		{"general", false, general}, {"big-m", false, bigM}, {"facilities", false, facilities},
		{"commitment", true, commitment}, {"assignment", true, assignment}, {"modules", true, modules}, {"auction", true, auction},
	}
)

// Model is the family's model for a seed. Size 1 is solved in an instant, and size 10 in about a second.
func (f Family) Model(size, seed int) *milp.Model {
	b := &builder{Rand: rand.New(rand.NewPCG(uint64(seed), uint64(size)))}
	b.Name = fmt.Sprintf("%s-%d-%d", f.Name, size, seed)
	f.build(b, size)
	return &b.Model
}

var inf = math.Inf(1)

type builder struct {
	milp.Model
	*rand.Rand
}

func (b *builder) between(lo, hi int) float64 { return float64(lo + b.IntN(hi-lo+1)) }

// rows adds count empty rows, and returns the first.
func (b *builder) rows(count int, lower, upper float64) int {
	for range count {
		b.AddRow("", lower, upper)
	}
	return len(b.Rows) - count
}

func (b *builder) equal(row int, side float64) { b.Rows[row].Lower, b.Rows[row].Upper = side, side }

func (b *builder) flow(cost, upper float64) int { return b.AddVar(milp.Var{Cost: cost, Upper: upper}) }

func (b *builder) whole(cost, upper float64) int {
	return b.AddVar(milp.Var{Cost: cost, Upper: upper, Integer: true})
}

func (b *builder) put(row, variable int, coefficient float64) {
	b.Rows[row].Terms = append(b.Rows[row].Terms, term(variable, coefficient))
}

func term(variable int, coefficient float64) milp.Term {
	return milp.Term{Var: variable, Coef: coefficient}
}

// gate lets a flow be up to most for each unit of an integer.
func (b *builder) gate(flow, integer int, most float64) {
	b.AddRow("", -inf, 0, term(flow, 1), term(integer, -most))
}

// some is count distinct numbers below n, within a window that starts anywhere.
func (b *builder) some(count, window, n int) []int {
	window = min(window, n)
	from, picked := b.IntN(n), b.Perm(window)[:min(count, window)]
	for k := range picked {
		picked[k] = (from + picked[k]) % n
	}
	return picked
}

// arcs join n nodes in a ring, both ways, and by more arcs between nodes that are not far apart on it.
func (b *builder) arcs(n, more int) (arcs [][2]int) {
	for v := range n {
		arcs = append(arcs, [2]int{v, (v + 1) % n}, [2]int{(v + 1) % n, v})
	}
	for range more {
		arcs = append(arcs, [2]int(b.some(2, 4+n/4, n)))
	}
	return arcs
}

// carry adds a flow along an arc whose nodes' rows start at first.
func (b *builder) carry(first int, arc [2]int, cost float64) int {
	x := b.flow(cost, inf)
	b.put(first+arc[0], x, -1)
	b.put(first+arc[1], x, 1)
	return x
}
