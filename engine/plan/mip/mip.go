// Package mip plans a window by mixed-integer programming, with the bundled solver.
//
// It has two models of the same problem: the thesis's (4.5) to (4.19), bare or strengthened,
// and a far tighter one that replaces its big-M timing rows by a flow through candidate cut positions.
// Both optimise plan.Window's objective in full, targets and balance included. Neither
// takes an answer or a bound from the exact planner, so the two can check each other.
package mip

import (
	"cmp"
	"math"
	"slices"

	"coldend/engine/glass"
	"coldend/engine/internal/leap"
	"coldend/engine/milp"
	"coldend/engine/plan"
	"coldend/internal/i18n"
	"coldend/internal/problem"
)

// The formulations.
const (
	Tight  = "tight"
	Thesis = "thesis" // with presolve and valid inequalities
	Bare   = "bare"   // the thesis's without them
)

// DefaultWork is about one second of a native run, and so near the thesis's three
// seconds in a browser.
const DefaultWork = 1_000_000_000

const (
	maxCopyLimit = 1_000_000
	noWorkLimit  = 0
)

// Options choose the model and limit the search. The zero value is the default.
type Options struct {
	// Formulation is Tight, Thesis or Bare.
	Formulation string
	// CopyLimit, if not 0, keeps only that many configuration copies (§4.4.3).
	CopyLimit int
	// WorkLimit is the solver's work for one window. With 0 it is DefaultWork, or
	// whatever fits in the window's time limit if it has one.
	WorkLimit int64
	// HardTargets forbids a sound piece beyond its target, as (4.20) does. Without it, one may be cut as scrap.
	HardTargets bool
}

// Planner is the MIP planner.
type Planner struct {
	options Options
	survey  leap.Survey
	network network
}

// New returns a planner, or what is wrong with the options.
func New(o Options) (*Planner, error) {
	o.Formulation = cmp.Or(o.Formulation, Tight)
	if known := []string{Tight, Thesis, Bare}; !slices.Contains(known, o.Formulation) {
		return nil, problem.At("formulation", "there is no formulation {0}. {1}", i18n.Quote(o.Formulation), problem.Suggest(o.Formulation, known))
	}
	err := cmp.Or(problem.InRange("copy_limit", o.CopyLimit, 0, maxCopyLimit), problem.InRange("work_limit", o.WorkLimit, 0, math.MaxInt64))
	if err != nil {
		return nil, err
	}
	return &Planner{options: o}, nil
}

// Plan implements plan.Planner: the optimum, else the best plan found, else none. A
// window too large for one model is planned in parts, and its plan is not called optimal.
func (p *Planner) Plan(w *plan.Window) plan.Plan {
	m := p.build(w, false)
	if m == nil || m.unseen < w.End && w.Final {
		return p.planInParts(w)
	}
	var best plan.Plan
	toTheClock := w.Expired != nil && p.options.WorkLimit == 0
	long := w.End-w.Start > longWindow*w.Rules.Longest()
	if long || !toTheClock {
		best, _ = p.solve(m, p.work(), nil)
	}
	// In a long window, a search that was stopped can be far from any good plan.
	if long && worthMore(best) {
		best = better(w, best, p.planInParts(w))
	}
	if toTheClock && worthMore(best) {
		found, _ := p.solve(m, noWorkLimit, nil)
		best = better(w, best, found)
	}
	return best
}

func (p *Planner) work() int64 { return cmp.Or(p.options.WorkLimit, DefaultWork) }

// worthMore reports whether another search could improve on a plan, and has time to.
func worthMore(found plan.Plan) bool {
	return !found.TimedOut && (len(found.Cuts) == 0 || found.Outcome != plan.Optimal)
}

// better returns the better of two searches' plans. The later one knows whether time ran out.
func better(w *plan.Window, first, later plan.Plan) plan.Plan {
	if len(first.Cuts) == 0 || len(later.Cuts) > 0 && (later.Outcome == plan.Optimal || w.Objective(later.Cuts) > w.Objective(first.Cuts)) {
		return later
	}
	first.TimedOut = later.TimedOut
	return first
}

// build returns the window's model, or nil if it would be too large.
func (p *Planner) build(w *plan.Window, labelled bool) *model {
	if w.End-w.Start > maxWindow || len(w.Defects) > maxDefects {
		return nil
	}
	p.survey.Take(w)
	m := newModel(w, p.options, labelled)
	copies := m.findCopies(&p.survey)
	if p.options.Formulation != Tight || p.options.CopyLimit > 0 {
		copies = m.order(copies, cmp.Or(p.options.CopyLimit, maxThesisCopies+1))
	}
	formulate := p.network.formulate
	if p.options.Formulation != Tight {
		formulate = (*model).formulateThesis
	}
	if !formulate(m, copies) {
		return nil
	}
	m.addOrders()
	return m
}

func (p *Planner) solve(m *model, work int64, trace *milp.Trace) (plan.Plan, milp.Result) {
	w := m.w
	result, err := milp.Solve(&m.Model, milp.Options{WorkLimit: work, Stop: w.Expired, Light: p.options.Formulation != Bare, Trace: trace})
	none := plan.Plan{TimedOut: result.Interrupted}
	if err != nil || result.Values == nil {
		return none, result
	}
	placed := m.read(result.Values)
	found := plan.Plan{Cuts: m.withStrips(placed), Outcome: plan.Optimal, TimedOut: result.Interrupted}
	if result.Status != milp.Optimal {
		found.Outcome = plan.Feasible
	}
	// To scrap the whole view is always feasible, and is no plan unless it is proven best.
	if found.Outcome != plan.Optimal && len(placed) == 0 || w.Check(found.Cuts) != nil {
		return none, result
	}
	return found, result
}

// withStrips fills the gaps between configurations, and ends the plan.
func (m *model) withStrips(placed []glass.Cut) (cuts []glass.Cut) {
	w := m.w
	x := w.Start
	for _, cut := range placed {
		if cut.X != x {
			cuts = append(cuts, glass.StripCut(x, cut.X))
		}
		cuts, x = append(cuts, cut), cut.End()
	}
	end := x
	switch {
	case m.unseen < w.End:
		// Glass that the copy limit hid is not scrapped for that.
		if len(placed) == 0 {
			end = max(m.unseen, x+w.Rules.MinCut)
		}
	case w.Final:
		end = w.End
	case x < w.Horizon():
		end = max(w.Horizon(), x+w.Rules.MinCut)
	}
	if end > x {
		cuts = append(cuts, glass.StripCut(x, end))
	}
	return cuts
}
