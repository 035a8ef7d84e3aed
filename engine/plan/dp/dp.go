// Package dp is the dynamic program of §4.2.3: the best plan under the cut-behind-fault rule.
//
// With π(l, x) the value of the best configuration of length l placed at x, and δ(x) the length
// of the strip that ends behind the next fault (4.2), the glass from x on is worth
//
//	V(x) = the credit for what is left                        where nothing fits (4.3)
//	V(x) = max(π(l, x) + V(x+l) for each l, V(x + δ(x)))      elsewhere (4.4)
//
// The thesis's V is of the glass before x. Ours is of the glass after it, because the rule cuts
// in the direction of flow. Scrap is worth nothing: μ is 0.
package dp

import (
	"math"

	"coldend/engine/glass"
	"coldend/engine/internal/leap"
	"coldend/engine/internal/quota"
	"coldend/engine/plan"
)

// Planner is the DP planner. Its zero value is ready.
type Planner struct {
	// ScrapLeftover gives no credit for the glass left at a window's end, as (4.3) prints it.
	ScrapLeftover bool
	// MostStates, if not 0, stands for a deadline: a window with more states gets no plan from the recursion.
	MostStates int
	// Backup, if set, plans such a window (§5.4). Without one it is left to the fall-back.
	Backup plan.Planner

	model  model
	solver quota.Solver
}

// Plan implements plan.Planner.
func (p *Planner) Plan(w *plan.Window) plan.Plan {
	if p.ScrapLeftover {
		uncredited := *w
		uncredited.Credit, w = 0, &uncredited
	}
	found := p.solver.Plan(w, &p.model)
	switch {
	case p.MostStates == 0 || len(p.model.states) <= p.MostStates:
		return found
	case p.Backup != nil:
		return p.Backup.Plan(w)
	}
	return plan.Plan{}
}

// State is a position that some sequence of cuts reaches.
type State struct {
	X int
	// Value is V(X).
	Value int64
	// Next is where the best cut from X ends, or X where the plan stops.
	Next int
	// group is the length that it cuts, or glass.Strip.
	group int
}

// model is the window with a fixed value for each piece.
type model struct {
	index
	ceiling plan.Steps
}

// solve finds V at every state, from the last to the first. A tie goes to a configuration
// before a strip, and to the shorter, which commits less glass.
func (m *model) solve(w *plan.Window, survey *leap.Survey) plan.Faults {
	faults, groups := plan.NewFaults(w), survey.Groups
	m.findStates(w, groups, faults)
	for i := len(m.states) - 1; i >= 0; i-- {
		x := m.states[i].X
		if x >= w.Horizon() {
			m.states[i] = State{X: x, Value: w.Leftover(x), Next: x}
			continue
		}
		best := State{Value: math.MinInt64}
		for g := 0; g < len(groups) && x+groups[g].Length <= w.End; g++ {
			next := x + groups[g].Length
			if value := m.earns(g, x) + m.at(next).Value; value > best.Value {
				best = State{X: x, Value: value, Next: next, group: g}
			}
		}
		if strip, ok := faults.Behind(x); ok && m.at(strip.End()).Value > best.Value {
			best = State{X: x, Value: m.at(strip.End()).Value, Next: strip.End(), group: glass.Strip}
		}
		m.states[i] = best
	}
	return faults
}

// Best implements quota.Model. It follows the best cuts from the window's start.
func (m *model) Best(w *plan.Window, survey *leap.Survey) (cuts []glass.Cut, work int) {
	faults := m.solve(w, survey)
	for state := m.at(w.Start); state.Next != state.X; state = m.at(state.Next) {
		if state.group == glass.Strip {
			cuts = append(cuts, glass.StripCut(state.X, state.Next))
		} else {
			cuts = append(cuts, survey.BestCut(&survey.Groups[state.group], state.X))
		}
	}
	return faults.Finish(cuts), len(m.states) * (len(survey.Groups) + 1)
}

// Ceiling implements quota.Model.
func (m *model) Ceiling(w *plan.Window, survey *leap.Survey) plan.Steps {
	m.solve(w, survey)
	m.ceiling = m.ceiling[:0]
	for _, state := range m.states {
		m.ceiling = m.ceiling.Extend(state.X, state.Value)
	}
	return m.ceiling
}

// BehindFault implements quota.Model.
func (m *model) BehindFault() bool { return true }

// Option is a term of (4.4): a cut that Earns the value of its pieces, and V where it ends.
type Option struct {
	glass.Cut
	Earns, Then int64
}

// Trace returns the states in order of position, and a way to list the options of any of them.
// It counts every sound piece of an open order at its value.
func Trace(w *plan.Window) (states []State, options func(x int) []Option) {
	var m model
	var survey leap.Survey
	survey.Take(w)
	faults := m.solve(w, &survey)
	return m.states, func(x int) (all []Option) {
		for _, group := range survey.Groups {
			if x+group.Length <= w.End {
				all = append(all, Option{survey.BestCut(&group, x), group.Best.At(x), m.at(x + group.Length).Value})
			}
		}
		if strip, ok := faults.Behind(x); ok && x < w.Horizon() {
			all = append(all, Option{strip, 0, m.at(strip.End()).Value})
		}
		return all
	}
}
