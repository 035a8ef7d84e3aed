// Package shifttest plays shifts for tests.
package shifttest

import (
	"slices"
	"testing"

	"coldend/engine/glass"
	"coldend/engine/line"
	"coldend/engine/plan"
	"coldend/internal/training/shift"
)

// Level builds a level by its ID. change may alter its design first.
func Level(tb testing.TB, id string, change ...func(*shift.Design)) *shift.Shift {
	tb.Helper()
	design := shift.Levels[slices.IndexFunc(shift.Levels, func(d shift.Design) bool { return d.ID == id })]
	for _, do := range change {
		do(&design)
	}
	s, err := design.Build(nil)
	if err != nil {
		tb.Fatal(err)
	}
	return s
}

// Line returns a shift's line at its start.
func Line(tb testing.TB, s *shift.Shift) *line.Line {
	tb.Helper()
	setup, edits := s.Setup()
	l, err := line.New(setup, edits...)
	if err != nil {
		tb.Fatal(err)
	}
	return l
}

// Cut plays a cutting shift. Where learner gives no move, the deadline is missed.
func Cut(tb testing.TB, s *shift.Shift, learner func(*plan.Window) []glass.Cut) (choices []shift.Choice) {
	tb.Helper()
	for l := Line(tb, s); !l.Done(); {
		w := l.Window()
		choice := shift.Choice{At: w.Start, Missed: true}
		if cuts := learner(w); cuts != nil {
			choice = shift.Move(cuts, w.End)
		}
		if _, err := shift.Cut(l, choice); err != nil {
			tb.Fatal(err)
		}
		choices = append(choices, choice)
	}
	return choices
}

// Careless cuts the first configuration, whatever the glass.
func Careless(w *plan.Window) []glass.Cut {
	if cut := w.Rules.ConfigCut(0, w.Start); cut.End() <= w.End {
		return []glass.Cut{cut}
	}
	return []glass.Cut{glass.StripCut(w.Start, w.End)}
}

// Steer plays a steering shift by taking the advice every ten metres.
func Steer(tb testing.TB, s *shift.Shift) (choices []shift.Choice) {
	tb.Helper()
	for l, next := Line(tb, s), 0; !l.Done(); {
		if x := l.State().X; x >= next {
			next = x + 10_000
			for p, priority := range shift.Advise(l) {
				if priority == l.Settings().Priorities[p] {
					continue
				}
				choices = append(choices, shift.Choice{At: x, Product: s.Scenario.Products[p].Name, Priority: priority})
				if err := l.Apply(line.Edit{At: x, Kind: line.SetPriority, Product: p, Amount: priority}); err != nil {
					tb.Fatal(err)
				}
			}
		}
		if _, err := l.Step(); err != nil {
			tb.Fatal(err)
		}
	}
	return choices
}
