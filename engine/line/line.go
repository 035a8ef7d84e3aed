// Package line runs the rolling horizon: look, plan, score the first cuts, move on.
//
// A run is a pure function of its Setup and its edits. All that changes along the way
// is in one State value, so a run can be saved, forked, or resumed in another worker.
package line

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"coldend/engine/defects"
	"coldend/engine/glass"
	"coldend/engine/plan"
	"coldend/engine/planners"
	"coldend/engine/scenario"
	"coldend/internal/i18n"
	"coldend/internal/problem"
)

// Conveyor is how far past the bridges a piece can still be spoilt, in millimetres.
const Conveyor = 8000

// Setup is how a run begins.
type Setup struct {
	Scenario *scenario.Scenario
	// Map replaces the scenario's generator.
	Map *defects.Map
	// Scan replaces the scenario's scanner: it is the report, and Map the true glass.
	Scan *defects.Map
	// World, if set, replaces them both, and the scenario's glass, scanner and breakage.
	World   *World
	Planner planners.Choice
	// Own, if set, is a planner of the caller's own. It cuts in Planner's place.
	Own plan.Planner
	// Clock, if set, times decisions. TimeLimit, if set too, cuts searches short.
	Clock     func() time.Duration
	TimeLimit time.Duration
}

// State is all that a run has done so far.
type State struct {
	// X is where the next cut starts: the glass before it is scored.
	X int `json:"x"`
	// Earliest is the first position at which an edit is not too late for a decision made.
	Earliest int         `json:"earliest"`
	Applied  int         `json:"applied"` // how many edits have taken effect
	Tally    glass.Tally `json:"tally"`
	// Produced counts what is stacked of each product, and so towards its order: good pieces and escapes.
	Produced []int    `json:"produced"`
	Outcomes Outcomes `json:"outcomes"`
	// Conveyor is the cuts that have not reached the stackers. Tally includes them.
	Conveyor []Scored    `json:"conveyor"`
	Memory   plan.Memory `json:"memory"`
	// Stacks is the stackers once they have taken the conveyor's pieces, and Stacked before. Both are nil without stackers.
	Stacks  *glass.Stacks `json:"stacks,omitempty"`
	Stacked *glass.Stacks `json:"stacked,omitempty"`
}

// Scored is a cut on its way to the stackers.
type Scored struct {
	glass.Judged
	// Epoch is how many edits had taken effect when it was scored. Its rules are those.
	Epoch int `json:"e,omitempty"`
}

// Outcomes counts decisions by how their search ended.
type Outcomes struct {
	Optimal  int `json:"optimal"`
	Feasible int `json:"feasible"`
	Fallback int `json:"fallback"`
	TimedOut int `json:"timed_out"`
}

// Total returns the number of decisions.
func (o Outcomes) Total() int { return o.Optimal + o.Feasible + o.Fallback }

func (o *Outcomes) add(p plan.Plan) {
	switch p.Outcome {
	case plan.Optimal:
		o.Optimal++
	case plan.Fallback:
		o.Fallback++
	default:
		o.Feasible++
	}
	if p.TimedOut {
		o.TimedOut++
	}
}

// Clone returns a copy that a line's later steps do not change.
func (s State) Clone() State {
	s.Produced, s.Conveyor, s.Memory = slices.Clone(s.Produced), slices.Clone(s.Conveyor), s.Memory.Clone()
	s.Stacks, s.Stacked = s.Stacks.Clone(), s.Stacked.Clone()
	return s
}

// Line is one run.
type Line struct {
	// OnStack, if set, is told of each cut as its verdict becomes final.
	OnStack func(glass.Judged)
	// OnStep, if set, is told of each decision that Step has scored.
	OnStep func(Decision)
	// Recall, if set, is asked for each of Step's decisions, and the planner makes only those that
	// it does not know. A Learner learns from both, so it carries on as if it had made them all.
	Recall func(w *plan.Window) (d Decision, known bool)

	setup    Setup
	edits    []Edit
	state    State
	settings []Settings // after each number of edits, up to state.Applied
	ribbon   ribbon
	planner  plan.Planner
	built    planners.Choice
	scratch  []glass.Defect
}

// New starts a run. edits is its log, which may reach ahead of the line.
func New(setup Setup, edits ...Edit) (*Line, error) {
	l, err := open(setup)
	if err != nil {
		return nil, err
	}
	if err := checkLookahead(l.Rules(), l.Settings().Lookahead); err != nil {
		return nil, err
	}
	return l, l.Restore(l.state, edits)
}

func open(setup Setup) (*Line, error) {
	rules, err := setup.Scenario.Rules()
	if err != nil {
		return nil, err
	}
	setup.Planner = setup.Planner.Resolved()
	planner, err := planners.New(setup.Planner)
	if err != nil {
		return nil, err
	}
	l := &Line{setup: setup, planner: planner, built: setup.Planner}
	if setup.Own != nil {
		l.planner, l.built.Method = setup.Own, fmt.Sprintf("%T", setup.Own)
	}
	l.state = State{Produced: make([]int, len(rules.Products)), Memory: plan.Memory{}, Stacks: rules.NewStacks(), Stacked: rules.NewStacks()}
	l.settings = []Settings{{
		Rules: rules, Planner: l.built, Lookahead: setup.Scenario.Ribbon.Lookahead,
		PerM2: setup.Scenario.Recipe().PerM2, Priorities: slices.Repeat([]int{100}, len(rules.Products)),
	}}
	l.ribbon = newRibbon(l.setup)
	return l, nil
}

func checkLookahead(rules *glass.Rules, lookahead int) error {
	longest := slices.MaxFunc(rules.Products, func(a, b glass.Product) int { return cmp.Compare(a.Length, b.Length) })
	if lookahead < longest.Length {
		return problem.At("lookahead_mm", "the scanner sees {0} mm ahead, and product {1} is {2} mm long. Look at least that far ahead.",
			lookahead, i18n.Quote(longest.Name), longest.Length)
	}
	return problem.InRange("lookahead_mm", lookahead, longest.Length, scenario.MaxLookahead)
}

// Restore puts the line in a state that a line with the same setup reached, under a
// log that agrees with that line's as far as the state has applied it. On an error the
// line stays as it was.
func (l *Line) Restore(state State, edits []Edit) error {
	if err := l.checkLog(edits); err != nil {
		return err
	}
	// A state with nothing on its conveyor need not spell out idle stackers.
	if state.Stacks == nil && state.Stacked == nil && len(state.Conveyor) == 0 {
		state.Stacks, state.Stacked = l.Rules().NewStacks(), l.Rules().NewStacks()
	}
	if state.Applied < 0 || state.Applied > len(edits) || len(state.Produced) != len(l.state.Produced) || !l.fits(state.Stacks) || !l.fits(state.Stacked) {
		return problem.At("", "this saved state does not belong to this run.")
	}
	// A line that carries on under the edits in force keeps them, and the glass that it has generated.
	if inForce := len(l.settings) - 1; inForce > state.Applied || !slices.EqualFunc(l.edits[:inForce], edits[:inForce], sameEdit) {
		l.settings, l.ribbon = l.settings[:1], newRibbon(l.setup)
	}
	l.edits = slices.Clone(edits)
	for _, edit := range edits[len(l.settings)-1 : state.Applied] {
		l.takeEffect(edit)
	}
	l.state = state.Clone()
	l.applyDue()
	return nil
}

// fits reports whether stacks are of this line's stackers and products.
func (l *Line) fits(stacks *glass.Stacks) bool {
	stackers, products := len(l.Rules().Stackers), len(l.Rules().Products)
	if stacks == nil || stackers == 0 {
		return stacks == nil && stackers == 0
	}
	return len(stacks.Free) == stackers && len(stacks.Filled) == stackers && len(stacks.Packed) == stackers &&
		!slices.ContainsFunc(stacks.Packed, func(racks []int) bool { return len(racks) != products })
}

// Hindsight returns a line at the ribbon's end with every edit of a log in force, for its glass and settings.
func Hindsight(setup Setup, edits []Edit) (*Line, error) {
	l, err := open(setup)
	if err != nil {
		return nil, err
	}
	l.state.X = l.Length()
	return l, l.Restore(l.state, edits)
}

// Setup returns how the run began.
func (l *Line) Setup() Setup { return l.setup }

// State returns the run so far. It shares memory with the line: Clone it to keep it.
func (l *Line) State() State { return l.state }

// Rules returns the rules in force.
func (l *Line) Rules() *glass.Rules { return l.settings[len(l.settings)-1].Rules }

// Length returns the length of the ribbon.
func (l *Line) Length() int { return l.setup.Scenario.Ribbon.Length }

// StockEnd returns where the stock that holds x ends: the ribbon's end, unless it has stocks.
func (l *Line) StockEnd(x int) int { return l.Rules().Stocks.End(x, l.Length()) }

// Done reports whether all the glass is scored.
func (l *Line) Done() bool { return l.state.X >= l.Length() }

// OrdersFilled reports whether there are orders, and no product is wanted any more.
func (l *Line) OrdersFilled() bool {
	return !slices.ContainsFunc(l.Rules().Owed(l.state.Produced), func(owed int) bool { return owed != 0 })
}
