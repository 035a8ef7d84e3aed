// Package simplex solves linear programs with the sparse, bounded-variable
// dual and primal simplex methods.
//
// Each row gets a logical variable, so the constraints read [A I]·x = 0 and
// all limits are bounds. Costs are shifted until the basis is dual feasible,
// the dual method reaches a feasible point or proves that there is none, and
// with the true costs back the primal method finishes or finds a ray.
package simplex

import (
	"math"

	"coldend/engine/internal/lp/lu"
	"coldend/engine/internal/lp/problem"
)

// The tolerances apply to the scaled problem, whose entries are near 1.
const (
	primalTol = 1e-8  // a bound may be missed by this much
	dualTol   = 1e-8  // a reduced cost may have the wrong sign by this much
	pivotTol  = 1e-9  // a smaller entry is never a pivot
	dropTol   = 1e-13 // a smaller entry is rounding noise
)

// Status is how a solve ended.
type Status int

// The ways a solve can end.
const (
	Optimal    Status = iota
	Infeasible        // proven
	Unbounded         // a feasible point and an improving ray exist
	Cutoff            // proven to be no better than the cutoff
	Stopped           // the meter or the iteration limit ran out
	Failed            // rounding error prevented any of the above
	again             // the other method must take over
)

// State says where a variable stands.
type State uint8

// The states of a variable.
const (
	AtLower State = iota
	AtUpper
	AtZero // free and not basic
	Basic
)

// LP is a linear program with a basis that lasts from one solve to the next.
type LP struct {
	n, m       int
	meter      *problem.Meter
	cols, rows problem.Matrix // cols has the logical columns too
	scale      []float64      // unscaled value = scale·x; for a logical, the row's activity
	costScale  float64
	offset     float64
	trueCost   []float64
	lo, hi     []float64

	iterate
	saved    iterate // what Probe returns to
	factors  *lu.Factors
	factored bool
	probing  bool
	random   uint64

	rho, column, spare     []float64 // by row
	alpha                  []float64 // the pivot row, by variable
	rhoAt, columnAt, alpAt []int32   // where those are not zero
	inAlpha                []bool
	breaks                 []breakpoint
	devex                  []float64
}

// iterate is all that a pivot changes, apart from the factors.
type iterate struct {
	head      []int32 // the basic variable of each row
	state     []State
	x, d      []float64 // values and reduced costs
	cost      []float64
	weight    []float64 // dual steepest-edge weights, by variable
	objective float64
	shifted   bool // cost differs from trueCost
}

func (t *iterate) copyFrom(s *iterate) {
	t.head, t.state = append(t.head[:0], s.head...), append(t.state[:0], s.state...)
	t.x, t.d = append(t.x[:0], s.x...), append(t.d[:0], s.d...)
	t.cost, t.weight = append(t.cost[:0], s.cost...), append(t.weight[:0], s.weight...)
	t.objective, t.shifted = s.objective, s.shifted
}

// New is the relaxation of p, with every logical variable basic.
func New(p *problem.Problem, meter *problem.Meter) *LP {
	n, m := p.Cols(), len(p.Rows)
	lp := &LP{n: n, m: m, meter: meter, offset: p.Offset, factors: lu.New(m, meter), random: 1}
	floats := make([]float64, 9*(n+m)+3*m)
	take := func(count int) (part []float64) {
		part, floats = floats[:count:count], floats[count:]
		return part
	}
	for _, v := range []*[]float64{&lp.scale, &lp.trueCost, &lp.lo, &lp.hi, &lp.x, &lp.d, &lp.cost, &lp.weight, &lp.alpha} {
		*v = take(n + m)
	}
	lp.rho, lp.column, lp.spare = take(m), take(m), take(m)
	lp.head, lp.state, lp.inAlpha = make([]int32, m), make([]State, n+m), make([]bool, n+m)
	lp.load(p)
	for j := range lp.weight {
		lp.weight[j] = 1
	}
	for i := range m {
		lp.head[i], lp.state[n+i] = int32(n+i), Basic
	}
	return lp
}

// SetBounds changes the bounds of column j.
func (lp *LP) SetBounds(j int, lo, hi float64) {
	lp.lo[j], lp.hi[j] = lo/lp.scale[j], hi/lp.scale[j]
}

// Solve optimises from the current basis. It may stop as soon as the optimum
// is known to exceed cutoff.
func (lp *LP) Solve(cutoff float64) Status {
	status := lp.solve(cutoff)
	if status == Failed {
		// Trouble usually comes from one ill-conditioned basis: start afresh.
		states := make([]State, lp.n+lp.m)
		for i := range lp.m {
			states[lp.n+i] = Basic
		}
		lp.SetStates(states)
		status = lp.solve(cutoff)
	}
	return status
}

func (lp *LP) solve(cutoff float64) Status {
	if !lp.factored || lp.shifted {
		lp.restoreCosts()
		if !lp.factored {
			lp.factor()
		}
		lp.computeDuals()
	}
	limit := 10_000 + 50*(lp.n+lp.m)
	if lp.suitsPrimal() {
		status := lp.primal(limit)
		if status == Optimal || status == Unbounded {
			return status
		}
	}
	lp.makeDualFeasible()
	lp.computePrimals()
	for range 20 {
		before := lp.meter.Iterations
		status := lp.dual(lp.scaled(cutoff), limit)
		if status == Optimal && (lp.shifted || lp.meter.Iterations > before) {
			// Values that were only updated are not trusted with a verdict.
			lp.restoreCosts()
			lp.computeDuals()
			lp.computePrimals()
			status = lp.primal(limit)
		}
		if status == Stopped && !lp.meter.Spent() {
			return Failed
		}
		if status != again {
			return status
		}
		lp.refresh()
	}
	return Failed
}

// suitsPrimal reports whether the basis is feasible, and no move to another bound can make it dual feasible.
func (lp *LP) suitsPrimal() bool {
	wrong := false
	for j, d := range lp.d {
		wrong = wrong || d > 2*dualTol && !problem.Finite(lp.lo[j]) || d < -2*dualTol && !problem.Finite(lp.hi[j])
	}
	if !wrong {
		return false
	}
	for j := range lp.state {
		lp.settle(j)
	}
	lp.computePrimals()
	return lp.leavingRow() < 0
}

// Probe bounds the basic column j by [lo, hi], takes at most iterations dual
// pivots and puts everything back. It needs an optimal basis. The objective is
// an estimate; Infeasible and Cutoff are proven.
func (lp *LP) Probe(j int, lo, hi, cutoff float64, iterations int) (float64, Status) {
	if lp.factors.Stale() {
		lp.refresh()
	}
	lp.saved.copyFrom(&lp.iterate)
	updates, oldLo, oldHi := lp.factors.Updates(), lp.lo[j], lp.hi[j]
	lp.SetBounds(j, lo, hi)
	lp.probing = true
	status := lp.dual(lp.scaled(cutoff), iterations)
	objective := lp.Objective()
	lp.probing, lp.lo[j], lp.hi[j] = false, oldLo, oldHi
	lp.iterate, lp.saved = lp.saved, lp.iterate
	lp.factors.Rewind(updates)
	lp.meter.Add(lp.n + lp.m)
	return objective, status
}

func (lp *LP) scaled(objective float64) float64 { return (objective - lp.offset) * lp.costScale }

// Objective is the value of the current point.
func (lp *LP) Objective() float64 { return lp.objective/lp.costScale + lp.offset }

// Values writes the current point into x.
func (lp *LP) Values(x []float64) {
	for j := range x {
		x[j] = lp.x[j] * lp.scale[j]
	}
}

// ReducedCost is the objective's rate of change with column j.
func (lp *LP) ReducedCost(j int) float64 { return lp.d[j] / (lp.scale[j] * lp.costScale) }

// States is the basis: the state of each column, then of each row. It is valid
// until the next call that changes the LP.
func (lp *LP) States() []State { return lp.state }

// SetStates installs a basis, which must have as many basic variables as rows.
func (lp *LP) SetStates(states []State) {
	copy(lp.state, states)
	lp.head = lp.head[:0]
	for j, s := range lp.state {
		lp.weight[j] = 1
		if s == Basic {
			lp.head = append(lp.head, int32(j))
		}
	}
	lp.factored = false
	lp.meter.Add(lp.n + lp.m)
}

// Multipliers appends the weights, by row, that combine the rows into the
// tableau row of the basic column j.
func (lp *LP) Multipliers(j int, into []problem.Term) []problem.Term {
	for r, basic := range lp.head {
		if int(basic) != j {
			continue
		}
		lp.computeRho(r)
		for _, i := range lp.rhoAt {
			if math.Abs(lp.rho[i]) > problem.Zero {
				into = append(into, problem.Term{Col: int(i), Val: -lp.rho[i] * lp.scale[j] / lp.scale[lp.n+int(i)]})
			}
		}
	}
	return into
}
