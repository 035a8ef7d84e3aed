package milp

import (
	"math"
	"slices"

	"coldend/engine/internal/lp/problem"
	"coldend/engine/milp/internal/search"
)

// Status is what a solve established.
type Status string

// The statuses of a Result.
const (
	// Optimal: Values is proven best, up to rounding error. No gap is left open.
	Optimal Status = "optimal"
	// Feasible: Values satisfies the model, but the search stopped before a proof.
	Feasible Status = "feasible"
	// Infeasible: it is proven that nothing satisfies the model.
	Infeasible Status = "infeasible"
	// Unbounded: Values satisfies the model, and the objective can be improved without end.
	Unbounded Status = "unbounded"
	// Limit: the search stopped with neither a solution nor a proof.
	Limit Status = "limit"
)

// Options limit and steer a solve. The zero value solves to the end.
type Options struct {
	// WorkLimit stops the search after about this much work; 0 means never. A unit
	// is about one matrix entry visited, and counts the same on every machine.
	WorkLimit int64
	// Stop is called often, and ends the search when it returns true. It is the
	// way to set a time limit.
	Stop func() bool
	// Light leaves out most of presolve, strong branching and all but the cheapest cuts. They
	// cost more than they save on a model whose relaxation is already tight.
	Light bool
	// Trace, if not nil, is overwritten with a record of the search. It changes no result.
	Trace *Trace
	// Progress, if not nil, is called now and then while a model with integers is searched, with
	// the Result that a stop would give. It changes no result, and must not change Values.
	Progress func(Result)
}

// Result is the outcome of Solve.
type Result struct {
	Status Status
	// Values is the best solution found, by variable, or nil. It has been checked
	// against the model's own rows and bounds, and its integers are exact. A row
	// may be missed by 1e-6, plus 1e-9 of the size of its terms.
	Values []float64
	// Objective is the value of Values. With none it is the worst infinity.
	Objective float64
	// Bound is a value that no solution beats. It may be infinite.
	Bound float64
	// Duals, by row, and ReducedCosts, by variable, are nil unless the model has no integers and the
	// status is Optimal. Each is the rate at which the optimum changes with the bound that holds
	// its row or variable. A reduced cost is the variable's cost less its coefficients times the duals.
	Duals, ReducedCosts []float64
	// Nodes, Iterations and Work count the nodes solved, the simplex pivots and
	// the units of Options.WorkLimit.
	Nodes      int
	Iterations int64
	Work       int64
	// Interrupted says that Options.Stop cut the search short.
	Interrupted bool
}

// Gap is the distance from Objective to Bound, relative to the larger of the
// two in size. It is 0 when they agree and +Inf when either is missing.
func (r Result) Gap() float64 {
	switch {
	case !problem.Finite(r.Objective) || !problem.Finite(r.Bound):
		return problem.Inf
	case r.Objective == r.Bound:
		return 0
	}
	return math.Abs(r.Objective-r.Bound) / max(math.Abs(r.Objective), math.Abs(r.Bound))
}

// Solve optimises m, which it does not change. The error wraps ErrModel; an
// infeasible or unbounded model is a Status, not an error.
func Solve(m *Model, options Options) (Result, error) {
	p, err := m.problem()
	if err != nil {
		return Result{}, err
	}
	meter := &problem.Meter{Limit: options.WorkLimit, Stop: options.Stop}
	settings := search.Options{Light: options.Light}
	if options.Trace != nil {
		*options.Trace = Trace{}
		settings.Observer = recorder{options.Trace, m.sense()}
	}
	if options.Progress != nil {
		settings.Progress = func(out search.Outcome) { options.Progress(m.result(out, meter)) }
	}
	out := search.Outcome{Objective: problem.Inf, Bound: problem.Inf, Complete: true}
	if !crossed(p) {
		out = search.Solve(p, meter, settings)
	}
	return m.result(out, meter), nil
}

func (m *Model) result(out search.Outcome, meter *problem.Meter) Result {
	r := Result{
		Status: status(out), Values: out.X,
		Objective: float64(m.sense()*out.Objective) + 0, Bound: float64(m.sense()*out.Bound) + 0, // never -0
		Nodes: out.Nodes, Iterations: meter.Iterations, Work: meter.Used,
		Interrupted: meter.Interrupted && !out.Complete,
	}
	if r.Status == Optimal {
		r.Duals, r.ReducedCosts = out.Duals, out.ReducedCosts
		for _, prices := range [][]float64{r.Duals, r.ReducedCosts} {
			for k := range prices {
				prices[k] = float64(m.sense()*prices[k]) + 0
			}
		}
	}
	return r
}

// crossed reports whether some lower bound is above its upper bound.
func crossed(p *problem.Problem) bool {
	for j, lo := range p.Lo {
		if lo > p.Hi[j] {
			return true
		}
	}
	return slices.ContainsFunc(p.Rows, func(row problem.Row) bool { return row.Lo > row.Hi })
}

func status(out search.Outcome) Status {
	found := problem.Finite(out.Objective)
	switch {
	case out.Unbounded:
		return Unbounded
	case out.Complete && found:
		return Optimal
	case out.Complete:
		return Infeasible
	case found:
		return Feasible
	}
	return Limit
}
