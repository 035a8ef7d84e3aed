package beam_test

import (
	"testing"

	"pgregory.net/rapid"

	"coldend/engine/internal/beam"
	"coldend/engine/line"
	"coldend/engine/plan"
	"coldend/internal/enginetest"
)

func TestPlansAreLegalAndAtLeastAsGoodAsCuttingBehindFaults(t *testing.T) {
	var search beam.Search
	enginetest.Property(t, 800, func(t *rapid.T) {
		targets, cells := rapid.Bool().Draw(t, "targets"), rapid.SampledFrom([]int{1, 2, 20}).Draw(t, "cells")
		l := enginetest.Must(line.New(enginetest.Small{MaxLength: 18, Targets: targets, Extended: true}.Draw(t)))
		for _, w := range []*plan.Window{l.Window(), l.WindowTo(l.Length())} {
			cuts := search.Best(w, cells, targets)
			if err := w.Check(cuts); err != nil || w.EndOf(cuts) < w.Horizon() || (w.Final && w.EndOf(cuts) < w.End) {
				t.Fatalf("%v in [%d, %d): %v", cuts, w.Start, w.End, err)
			}
			// With cells of one millimetre no position is lost.
			if cells == 20 && w.Final && !targets && len(w.Rules.Configs) <= 8 {
				if got, least := w.Objective(cuts), enginetest.BruteForce(w, true); got < least {
					t.Fatalf("%v scores %d, and cutting behind faults %d", cuts, got, least)
				}
			}
		}
	})
}
