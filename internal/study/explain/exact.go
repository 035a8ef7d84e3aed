package explain

import (
	"coldend/engine/glass"
	"coldend/engine/plan"
	"coldend/engine/plan/exact"
)

const (
	mostRecords = 120
	mostSteps   = 2000
)

// Record is a position by which more can be earned than by any before it.
type Record struct {
	X     int
	Value int64
	Cuts  []glass.Cut
}

// Sweep is the exact planner's pass over a window.
type Sweep struct {
	Plan plan.Plan
	// Reach is the most that cuts ending exactly at x are worth, or negative where none
	// can end. Steps counts its steps, and Total the records: of too many, a sample is kept.
	Reach   plan.Steps
	Steps   int
	Records []Record
	Total   int
}

// SweepAlong traces the exact planner.
func SweepAlong(w *plan.Window) *Sweep {
	t := &Sweep{Plan: new(exact.Planner).Plan(w)}
	reach, cutsTo := exact.Trace(w)
	var records plan.Steps
	var highest int64
	for _, step := range reach {
		if step.Value > highest {
			records, highest = append(records, step), step.Value
		}
	}
	t.Steps, t.Total = len(reach), len(records)
	for _, step := range sample(reach, mostSteps) {
		t.Reach = t.Reach.Extend(step.From, max(-1, step.Value))
	}
	for _, step := range sample(records, mostRecords) {
		t.Records = append(t.Records, Record{step.From, step.Value, cutsTo(step.From)})
	}
	return t
}

// sample returns at most so many steps, evenly chosen, with the first and the last.
func sample(steps plan.Steps, most int) plan.Steps {
	if len(steps) <= most {
		return steps
	}
	kept := make(plan.Steps, most)
	for i := range kept {
		kept[i] = steps[i*(len(steps)-1)/(most-1)]
	}
	return kept
}
