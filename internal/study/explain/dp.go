package explain

import (
	"cmp"
	"slices"

	"coldend/engine/glass"
	"coldend/engine/plan"
	"coldend/engine/plan/dp"
)

const (
	mostStates  = 500
	mostOptions = 4
)

// State is a position with its value, V(X).
type State struct {
	X     int
	Value int64
	// Options has the planner's choice first, then the best of the others. A state where
	// the plan stops has none.
	Options []dp.Option `json:",omitempty"`
}

// Recursion is the dynamic program's value function.
type Recursion struct {
	Plan plan.Plan
	// States are in order of position. Of too many they are an even sample, and all on the Path.
	States []State
	Total  int
	// Path is the cuts that the best options lead through. Plan differs where orders bind.
	Path []glass.Cut
}

// Find returns the index of the state at x, if it was kept.
func (t *Recursion) Find(x int) (int, bool) {
	return slices.BinarySearchFunc(t.States, x, func(s State, x int) int { return s.X - x })
}

// From returns the best cuts from x on, as far as the kept states tell.
func (t *Recursion) From(x int) (cuts []glass.Cut) {
	for i, ok := t.Find(x); ok && len(t.States[i].Options) > 0; i, ok = t.Find(x) {
		cut := t.States[i].Options[0].Cut
		cuts, x = append(cuts, cut), cut.End()
	}
	return cuts
}

// Recurse traces the dynamic program.
func Recurse(w *plan.Window) *Recursion {
	states, options := dp.Trace(w)
	t := &Recursion{Plan: new(dp.Planner).Plan(w), Total: len(states)}
	stride, onPath := (len(states)+mostStates-1)/mostStates, w.Start
	for i, state := range states {
		if state.X == onPath {
			onPath = state.Next
		} else if i%stride != 0 {
			continue
		}
		t.States = append(t.States, State{state.X, state.Value, bestFirst(options(state.X), state.Next)})
	}
	t.Path = t.From(w.Start)
	return t
}

// bestFirst ranks options, and among equals puts first the one that ends at next.
func bestFirst(all []dp.Option, next int) []dp.Option {
	passedOver := func(o dp.Option) int { return min(1, max(o.End()-next, next-o.End())) }
	slices.SortStableFunc(all, func(a, b dp.Option) int {
		return cmp.Or(cmp.Compare(b.Earns+b.Then, a.Earns+a.Then), passedOver(a)-passedOver(b))
	})
	return all[:min(len(all), mostOptions)]
}
