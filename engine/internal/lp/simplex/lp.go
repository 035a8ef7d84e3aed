// Package simplex solves linear programs with the sparse, bounded-variable
// dual and primal simplex methods.
//
// Each row gets a logical variable, so the constraints read [A I]·x = 0 and
// all limits are bounds. The dual method does most of the work, with costs shifted
// where it needs, and then the primal method finishes under the true costs or
// finds a ray. The primal method in turn shifts bounds, and the dual mends that.
package simplex

import (
	"math"
	"slices"

	"coldend/engine/internal/lp/lu"
	"coldend/engine/internal/lp/problem"
)

// The tolerances apply to the scaled problem, whose entries are near 1.
const (
	tolerance = 1e-8  // at first, a bound may be missed and a reduced cost have the wrong sign by this much
	pivotTol  = 1e-9  // a smaller entry is never a pivot
	dropTol   = 1e-13 // a smaller entry is rounding noise
	// trusted is how many pivots may update the values before a verdict needs them computed anew.
	trusted = 20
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
	again             // fresh factors, or the other method, must take over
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
	n, m int
	matrix
	meter              *problem.Meter
	scale              []float64 // unscaled value = scale·x; for a logical, the row's activity
	costScale, offset  float64
	trueCost           []float64
	lo, hi             []float64
	trueLo, trueHi     []float64 // empty unless lo and hi are shifted
	primalTol, dualTol float64

	iterate
	saved             iterate // what Probe returns to
	pivoted           []int   // the variables that a probe has exchanged
	factors           *lu.Factors
	factored, probing bool
	warm              bool // a solve has left its basis

	rho, tau, column, spare lu.Vector
	alpha                   []problem.Term // the pivot row, over the priced variables
	logicals                int            // how many of those, which come first, are logical
	sums                    []float64      // by variable; zero between uses
	missing                 []int32        // the places whose values may be out of bounds
	listed                  []bool         // by place: it is among those
	breaks                  []breakpoint
	devex                   []float64
}

// iterate is all that a pivot changes, apart from the factors.
type iterate struct {
	head      []int32 // the variable at each place of the basis
	basics    []basic
	state     []State
	x         []float64 // the values of the nonbasic variables
	d         []float64 // reduced costs, kept up for logical and priced variables
	cost      []float64
	objective float64
	shifted   bool // cost differs from trueCost
	age       int  // pivots since d was computed
}

// basic is what pivots need of a basic variable, in one place.
type basic struct {
	x, lo, hi float64
	weight    float64 // the squared norm of its row of B⁻¹, or an estimate
}

func (t *iterate) copyFrom(s *iterate) {
	t.head, t.basics, t.state = append(t.head[:0], s.head...), append(t.basics[:0], s.basics...), append(t.state[:0], s.state...)
	t.x, t.d, t.cost = append(t.x[:0], s.x...), append(t.d[:0], s.d...), append(t.cost[:0], s.cost...)
	t.objective, t.shifted, t.age = s.objective, s.shifted, s.age
}

// New is the relaxation of p, with every logical variable basic.
func New(p *problem.Problem, meter *problem.Meter) *LP {
	n, m := p.Cols(), len(p.Rows)
	lp := &LP{n: n, m: m, meter: meter, offset: p.Offset, factors: lu.New(meter), primalTol: tolerance, dualTol: tolerance}
	for _, v := range lp.byVariable() {
		*v = make([]float64, n+m)
	}
	lp.head, lp.basics, lp.state = make([]int32, m), make([]basic, m), make([]State, n+m)
	for i := range m {
		lp.head[i], lp.basics[i].weight, lp.state[n+i] = int32(n+i), 1, Basic
	}
	lp.load(p)
	lp.reshape()
	return lp
}

// SetBounds changes the bounds of column j.
func (lp *LP) SetBounds(j int, lo, hi float64) {
	lp.lo[j], lp.hi[j] = lo/lp.scale[j], hi/lp.scale[j]
}

// Sharpen makes later solves a hundred times stricter, and reports whether they can be.
func (lp *LP) Sharpen() bool {
	if lp.primalTol < tolerance/1000 {
		return false
	}
	lp.primalTol, lp.dualTol, lp.factored = lp.primalTol/100, max(lp.dualTol/100, tolerance/100), false
	return true
}

// Solve optimises from the current basis. It may stop as soon as the optimum
// is known to exceed cutoff.
func (lp *LP) Solve(cutoff float64) Status {
	status := lp.solve(lp.scaled(cutoff))
	if status == Failed {
		// Trouble usually comes from one ill-conditioned basis: start afresh, with more care.
		states := make([]State, lp.n+lp.m)
		for i := range lp.m {
			states[lp.n+i] = Basic
		}
		lp.SetStates(states)
		lp.warm, lp.factors.Threshold = false, 0.5
		status = lp.solve(lp.scaled(cutoff))
	}
	lp.warm = true
	return status
}

func (lp *LP) solve(cutoff float64) Status {
	defer func(primal, dual float64) { lp.primalTol, lp.dualTol = primal, dual }(lp.primalTol, lp.dualTol)
	stale := !lp.factored || lp.shifted
	if !lp.factored {
		lp.factor()
	}
	lp.fileAll(!stale)
	if stale {
		lp.restoreCosts()
	}
	limit, status := 10_000+20*(lp.n+lp.m), again
	if lp.placeNonbasics(false) > 0 || !lp.warm && slices.ContainsFunc(lp.x[:lp.n], func(x float64) bool { return math.Abs(x) > remote }) {
		status = lp.start(limit)
	}
	for round := 0; status == again && round < 20; round++ {
		if round > 0 {
			lp.refresh()
		} else {
			lp.computePrimals()
		}
		if round%6 == 5 { // the two methods undo each other's work, so the noise exceeds the tolerances
			lp.primalTol, lp.dualTol = 5*lp.primalTol, 5*lp.dualTol
		}
		status = lp.dual(cutoff, limit)
		if status == Optimal && (lp.shifted || lp.age > trusted) {
			lp.restoreCosts()
			lp.computePrimals()
			status = lp.primal(limit)
		}
	}
	if status == again || status == Stopped && !lp.meter.Spent() {
		return Failed
	}
	return status
}

// start deals with a basis that is not dual feasible. It solves the LP, or returns again with the basis made so.
func (lp *LP) start(limit int) Status {
	if lp.warm {
		lp.computePrimals()
		if status := lp.primal(limit); status != again {
			return status
		}
	} else {
		lp.dualPhaseOne(limit)
	}
	lp.placeNonbasics(true)
	return again
}

// Probe bounds the basic column j by [lo, hi], takes at most iterations dual
// pivots and puts everything back. It needs an optimal basis. The objective is
// an estimate; Infeasible and Cutoff are proven.
func (lp *LP) Probe(j int, lo, hi, cutoff float64, iterations int) (float64, Status) {
	if lp.stale() {
		lp.refresh()
	}
	lp.saved.copyFrom(&lp.iterate)
	updates, oldLo, oldHi := lp.factors.Updates(), lp.lo[j], lp.hi[j]
	lp.SetBounds(j, lo, hi)
	if r := lp.place(j); r >= 0 {
		lp.basics[r].lo, lp.basics[r].hi = lp.lo[j], lp.hi[j]
		lp.watch(int32(r))
	}
	lp.probing, lp.pivoted = true, lp.pivoted[:0]
	status := lp.dual(lp.scaled(cutoff), min(iterations, lu.Spare))
	objective := lp.Objective()
	lp.probing, lp.lo[j], lp.hi[j] = false, oldLo, oldHi
	lp.iterate, lp.saved = lp.saved, lp.iterate
	for _, k := range lp.pivoted {
		lp.file(k)
	}
	lp.factors.Rewind(updates)
	lp.meter.Add(lp.n + 2*lp.m)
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
	for r, j := range lp.head {
		if int(j) < len(x) {
			x[j] = lp.basics[r].x * lp.scale[j]
		}
	}
}

// ReducedCost is the objective's rate of change with column j.
func (lp *LP) ReducedCost(j int) float64 {
	if lp.state[j] == Basic {
		return 0
	}
	if j < lp.n && !lp.priced[j] {
		lp.price(j)
	}
	return lp.d[j] / (lp.scale[j] * lp.costScale)
}

// States is the basis: the state of each column, then of each row. It is valid
// until the next call that changes the LP.
func (lp *LP) States() []State { return lp.state }

// SetStates installs a basis, which must have as many basic variables as rows.
func (lp *LP) SetStates(states []State) {
	copy(lp.state, states)
	// Variables that stay basic keep their places and weights.
	for _, j := range lp.head {
		lp.sums[j] = 1
	}
	r := 0
	for j, state := range lp.state {
		if state == Basic && lp.sums[j] == 0 {
			for lp.state[lp.head[r]] == Basic {
				r++
			}
			lp.head[r], lp.basics[r].weight, lp.factored = int32(j), 1, false
		}
		lp.sums[j] = 0
	}
	lp.warm = true
	lp.meter.Add(lp.n + 2*lp.m)
}

// Multipliers appends the weights, by row, that combine the rows into the
// tableau row of the basic column j.
func (lp *LP) Multipliers(j int, into []problem.Term) []problem.Term {
	r := lp.place(j)
	if r < 0 {
		return into
	}
	lp.factors.SolveRow(r, &lp.rho)
	for _, i := range lp.rho.At {
		if weight := lp.rho.Val[i]; math.Abs(weight) > problem.Zero {
			into = append(into, problem.Term{Col: int(i), Val: -weight * lp.scale[j] / lp.scale[lp.n+int(i)]})
		}
	}
	return into
}
