// Greedy is a planner of your own in thirty lines, raced against two of Coldend's.
//
//	go run ./engine/examples/greedy
package main

import (
	"fmt"
	"log"

	"coldend/engine/glass"
	"coldend/engine/line"
	"coldend/engine/plan"
	"coldend/engine/planners"
	"coldend/engine/scenario"
)

// greedy makes whichever single cut earns most for its length.
type greedy struct{}

func (greedy) Plan(w *plan.Window) plan.Plan {
	// If nothing earns anything, scrap the shortest strip allowed.
	best, most := glass.StripCut(w.Start, min(w.End, w.Start+w.Rules.MinCut)), 0.0
	for config := range w.Rules.Configs {
		cut := w.Rules.ConfigCut(config, w.Start)
		if cut.End() > w.End {
			continue
		}
		var earned int64
		for _, piece := range w.Judge([]glass.Cut{cut})[0].Pieces {
			if piece.Fate == glass.Good {
				earned += w.Rules.ProductAt(piece.Slot).Value
			}
		}
		if rate := float64(earned) / float64(cut.Length); rate > most {
			best, most = cut, rate
		}
	}
	return plan.Plan{Cuts: []glass.Cut{best}, Outcome: plan.Feasible}
}

func main() {
	s, err := scenario.Preset("thesis-medium")
	if err != nil {
		log.Fatal(err)
	}
	for _, setup := range []line.Setup{
		{Scenario: s, Own: greedy{}},
		{Scenario: s, Planner: planners.Choice{Method: "dp"}},
		{Scenario: s, Planner: planners.Choice{Method: "exact"}},
	} {
		run, err := line.Run(setup, nil, nil)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("%-12s yield %.1f%%\n", run.Planner.Method, 100*run.Tally.Yield())
	}
}
