// Package dp is the dynamic program of §4.2.3: the best plan under the cut-behind-fault
// rule. It recurses from the window's start, the direction in which the rule cuts:
//
//	V(x) = max(v(l, x) + V(x+l) for each length l, V(end of the strip from x))
package dp

import (
	"math"
	"math/bits"
	"slices"

	"coldend/engine/glass"
	"coldend/engine/internal/quota"
	"coldend/engine/plan"
)

// State is a position that some sequence of cuts reaches.
type State struct {
	X int
	// Value is V(X), the most that the rest of the window can be worth.
	Value int64
	// Next is where the best cut from X ends, or X where the plan stops.
	Next int
	// group is the length that it cuts, or glass.Strip.
	group int
}

// Planner is the DP planner. Its zero value is ready.
type Planner struct {
	survey plan.Survey
	plain  model
	// quota takes over, with a model of its own, where orders or balance bind.
	quota  quota.Solver
	priced model
}

// Plan implements plan.Planner.
func (p *Planner) Plan(w *plan.Window) plan.Plan {
	p.survey.Take(w)
	cuts, _ := p.plain.Best(w, &p.survey)
	if len(cuts) == 0 || p.survey.Proves(cuts) {
		return plan.Plan{Cuts: cuts, Outcome: plan.Optimal}
	}
	return p.quota.Solve(w, &p.priced, cuts)
}

// States returns the value function of the last Plan, in order of position. It counts
// every sound piece of an open order at its value.
func (p *Planner) States() []State { return slices.Clone(p.plain.states) }

// model is the window with a fixed value for each piece.
type model struct {
	survey *plan.Survey
	states []State
	// reached has a bit for each state, from start, and before counts them by word.
	start   int
	reached []uint64
	before  []int32
	cursors []int // each group's step at the state in hand
	ceiling plan.Steps
}

// BehindFault implements quota.Model.
func (m *model) BehindFault() bool { return true }

// Best implements quota.Model.
func (m *model) Best(w *plan.Window, survey *plan.Survey) (cuts []glass.Cut, work int) {
	faults := m.solve(w, survey)
	for state := m.states[0]; state.Next != state.X; state = *m.stateAt(state.Next) {
		if state.group == glass.Strip {
			cuts = append(cuts, glass.StripCut(state.X, state.Next))
		} else {
			cuts = append(cuts, survey.BestCut(&survey.Groups[state.group], state.X))
		}
	}
	return faults.Finish(cuts), len(m.states) * (len(survey.Groups) + 1)
}

// Ceiling implements quota.Model.
func (m *model) Ceiling(w *plan.Window, survey *plan.Survey) plan.Steps {
	m.solve(w, survey)
	m.ceiling = m.ceiling[:0]
	for _, state := range m.states {
		m.ceiling = m.ceiling.Extend(state.X, state.Value)
	}
	return m.ceiling
}

func (m *model) solve(w *plan.Window, survey *plan.Survey) plan.Faults {
	m.survey = survey
	faults := plan.NewFaults(w)
	m.findStates(w, faults)
	m.cursors = m.cursors[:0]
	for _, group := range survey.Groups {
		m.cursors = append(m.cursors, len(group.Best)-1)
	}
	for i := len(m.states) - 1; i >= 0; i-- {
		m.evaluate(w, faults, i)
	}
	return faults
}

func (m *model) findStates(w *plan.Window, faults plan.Faults) {
	m.start, m.states, m.before = w.Start, m.states[:0], m.before[:0]
	m.reached = append(m.reached[:0], make([]uint64, (w.End-w.Start)/64+1)...)
	mark := func(x int) { m.reached[(x-w.Start)/64] |= 1 << ((x - w.Start) % 64) }
	mark(w.Start)
	for word := range m.reached {
		m.before = append(m.before, int32(len(m.states)))
		for done := uint64(0); m.reached[word] != done; {
			bit := bits.TrailingZeros64(m.reached[word] &^ done)
			done |= 1 << bit
			x := w.Start + 64*word + bit
			m.states = append(m.states, State{X: x})
			if x >= w.Horizon() {
				continue
			}
			for _, group := range m.survey.Groups {
				if x+group.Length <= w.End {
					mark(x + group.Length)
				}
			}
			if strip, ok := faults.Behind(x); ok {
				mark(strip.End())
			}
		}
	}
}

// evaluate sets the value of state i from those after it. A tie goes to a
// configuration before a strip, and to the shorter, which commits less glass.
func (m *model) evaluate(w *plan.Window, faults plan.Faults, i int) {
	state := &m.states[i]
	x := state.X
	if state.Next = x; x >= w.Horizon() {
		state.Value = w.Leftover(x)
		return
	}
	state.Value = math.MinInt64
	for g := range m.survey.Groups {
		group := &m.survey.Groups[g]
		if x+group.Length > w.End {
			break
		}
		for group.Best[m.cursors[g]].From > x {
			m.cursors[g]--
		}
		if value := group.Best[m.cursors[g]].Value + m.stateAt(x+group.Length).Value; value > state.Value {
			*state = State{X: x, Value: value, Next: x + group.Length, group: g}
		}
	}
	if strip, ok := faults.Behind(x); ok {
		if value := m.stateAt(strip.End()).Value; value > state.Value {
			*state = State{X: x, Value: value, Next: strip.End(), group: glass.Strip}
		}
	}
}

// stateAt returns the state at a position that is reached.
func (m *model) stateAt(x int) *State {
	word, bit := (x-m.start)/64, (x-m.start)%64
	return &m.states[int(m.before[word])+bits.OnesCount64(m.reached[word]&(1<<bit-1))]
}
