package explain

import (
	"slices"

	"coldend/engine/plan"
	"coldend/engine/plan/ee"
)

// An enumeration keeps its first sequences, and after those the latest that took the lead.
const (
	firstSequences = 400
	laterSequences = 100
)

// Sequence is one alternative that plant practice weighed.
type Sequence struct {
	ee.Alternative
	// Number counts from 1 in the order of trying. Leads says that it beat all before it.
	Number int
	Leads  bool
}

// Enumeration is plant practice's decision at a window's start.
type Enumeration struct {
	Plan      plan.Plan
	Sequences []Sequence
	// Tried counts the sequences, kept or not.
	Tried int
}

// Enumerate traces plant practice.
func Enumerate(w *plan.Window) *Enumeration {
	t := &Enumeration{}
	planner := ee.Planner{Observe: func(a ee.Alternative, leads bool) {
		if a.Cuts[0].X != w.Start {
			return // a final window is enumerated again after each cut
		}
		t.Tried++
		if leads || t.Tried <= firstSequences {
			t.Sequences = append(t.Sequences, Sequence{a, t.Tried, leads})
		}
		if len(t.Sequences) > firstSequences+laterSequences {
			t.Sequences = slices.Delete(t.Sequences, firstSequences, firstSequences+1)
		}
	}}
	t.Plan = planner.Plan(w)
	return t
}
