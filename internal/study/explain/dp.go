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
	mostOptions = 5
)

// Option is a cut that the dynamic program can make from a state.
type Option struct {
	glass.Cut
	// Earns is the value of its pieces, and Then is V where it ends.
	Earns, Then int64
}

// State is a position with its value, V(X).
type State struct {
	X     int
	Value int64
	// Options has the planner's choice first, then the best of the others. A state where
	// the plan stops has none.
	Options []Option `json:",omitempty"`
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
	var planner dp.Planner
	t := &Recursion{Plan: planner.Plan(w)}
	states := planner.States()
	var survey plan.Survey
	survey.Take(w)
	faults := plan.NewFaults(w)
	t.Total = len(states)
	stride, onPath := (len(states)+mostStates-1)/mostStates, w.Start
	for i, state := range states {
		if state.X == onPath {
			onPath = state.Next
		} else if i%stride != 0 {
			continue
		}
		t.States = append(t.States, State{state.X, state.Value, options(w, &survey, faults, states[i:])})
	}
	t.Path = t.From(w.Start)
	return t
}

// options returns the cuts from the first of the states.
func options(w *plan.Window, survey *plan.Survey, faults plan.Faults, states []dp.State) (all []Option) {
	x, next := states[0].X, states[0].Next
	if next == x {
		return nil
	}
	add := func(cut glass.Cut, earns int64) {
		i, _ := slices.BinarySearchFunc(states, cut.End(), func(s dp.State, x int) int { return s.X - x })
		all = append(all, Option{cut, earns, states[i].Value})
	}
	for g := range survey.Groups {
		if group := &survey.Groups[g]; x+group.Length <= w.End {
			add(survey.BestCut(group, x), group.Best.At(x))
		}
	}
	if strip, ok := faults.Behind(x); ok {
		add(strip, 0)
	}
	passedOver := func(o Option) int { return min(1, max(o.End()-next, next-o.End())) }
	slices.SortStableFunc(all, func(a, b Option) int {
		return cmp.Or(cmp.Compare(b.Earns+b.Then, a.Earns+a.Then), passedOver(a)-passedOver(b))
	})
	return all[:min(len(all), mostOptions)]
}
