// Package dp is the dynamic program of §4.2.3: the best plan under the cut-behind-fault
// rule. It recurses from the window's start, the direction in which the rule cuts:
//
//	V(x) = max(v(l, x) + V(x+l) for each length l, V(end of the strip from x))
package dp

import (
	"math/bits"
	"slices"
	"sort"

	"coldend/internal/engine/glass"
	"coldend/internal/engine/plan"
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
	survey  plan.Survey
	states  []State
	reached []uint64
}

// Plan implements plan.Planner.
func (p *Planner) Plan(w *plan.Window) plan.Plan {
	p.survey.Take(w)
	faults := plan.NewFaults(w)
	p.findStates(w, faults)
	for i := len(p.states) - 1; i >= 0; i-- {
		p.evaluate(w, faults, i)
	}
	var cuts []glass.Cut
	for state := p.states[0]; state.Next != state.X; state = p.after(0, state.Next) {
		if state.group == glass.Strip {
			cuts = append(cuts, glass.StripCut(state.X, state.Next))
		} else {
			cuts = append(cuts, p.survey.BestCut(&p.survey.Groups[state.group], state.X))
		}
	}
	return plan.Plan{Cuts: faults.Finish(cuts), Outcome: p.survey.Outcome(cuts)}
}

// States returns the value function of the last Plan, in order of position.
func (p *Planner) States() []State { return slices.Clone(p.states) }

func (p *Planner) findStates(w *plan.Window, faults plan.Faults) {
	p.states = p.states[:0]
	p.reached = append(p.reached[:0], make([]uint64, (w.End-w.Start)/64+1)...)
	mark := func(x int) { p.reached[(x-w.Start)/64] |= 1 << ((x - w.Start) % 64) }
	mark(w.Start)
	for word := range p.reached {
		for p.reached[word] != 0 {
			x := w.Start + 64*word + bits.TrailingZeros64(p.reached[word])
			p.reached[word] &= p.reached[word] - 1
			p.states = append(p.states, State{X: x})
			if x >= w.Horizon() {
				continue
			}
			for _, group := range p.survey.Groups {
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
func (p *Planner) evaluate(w *plan.Window, faults plan.Faults, i int) {
	state := &p.states[i]
	x := state.X
	if state.Next = x; x >= w.Horizon() {
		state.Value = w.Leftover(x)
		return
	}
	state.Value = -1
	for g := range p.survey.Groups {
		group := &p.survey.Groups[g]
		if x+group.Length > w.End {
			break
		}
		if value := group.Best.At(x) + p.after(i, x+group.Length).Value; value > state.Value {
			*state = State{X: x, Value: value, Next: x + group.Length, group: g}
		}
	}
	if strip, ok := faults.Behind(x); ok {
		if value := p.after(i, strip.End()).Value; value > state.Value {
			*state = State{X: x, Value: value, Next: strip.End(), group: glass.Strip}
		}
	}
}

// after returns the state at x, which lies after state i.
func (p *Planner) after(i, x int) State {
	// There is at most one state a millimetre, which bounds the search.
	later := p.states[i:min(len(p.states), i+x-p.states[i].X+1)]
	return later[sort.Search(len(later), func(j int) bool { return later[j].X >= x })]
}
