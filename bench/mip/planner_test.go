package main

import (
	"fmt"
	"math"
	"strings"
	"testing"
	"time"

	"coldend/engine/line"
	"coldend/engine/plan"
	"coldend/engine/plan/mip"
	"coldend/engine/planners"
)

// decisionLimit is the thesis's time for one window.
const decisionLimit = 3 * time.Second

// BenchmarkPlanner runs the line, so the times include building each model.
func BenchmarkPlanner(*testing.B) {
	printHeading("Model", "Orders", "Density", "Windows", "Proven", "Best found", "Fall-back", "Median, ms", "Worst, ms")
	for _, density := range densities {
		measure("`tight`", planners.Choice{Orders: "cap"}, "", math.MaxInt, density)
		measure("`tight`", planners.Choice{Orders: "cap"}, "-orders", math.MaxInt, density)
		// The first windows are the hardest: one piece then shifts the mix the most.
		measure("`tight`", planners.Choice{Orders: "balance"}, "-orders", 150, density)
	}
	measure("`thesis`", planners.Choice{Orders: "cap", Formulation: mip.Thesis}, "", 5, densities...)
	measure("`thesis`, 75 copies", planners.Choice{Orders: "cap", Formulation: mip.Thesis, CopyLimit: 75}, "", 5, densities...)
}

// measure prints how the decisions ended in the first windows at each density.
func measure(model string, choice planners.Choice, presetSuffix string, windows int, densities ...string) {
	choice.Method = "mip"
	var times []time.Duration
	var proven, fallback int
	for _, density := range densities {
		began := time.Now()
		clock := func() time.Duration { return time.Since(began) }
		l := newLine("thesis-"+density+presetSuffix, line.Setup{Planner: choice, TimeLimit: decisionLimit, Clock: clock})
		for k := 0; k < windows && !l.Done(); k++ {
			d := must(l.Step())
			times = append(times, d.Took)
			if d.Outcome == plan.Fallback {
				fallback++
			} else if d.Outcome == plan.Optimal && d.Took <= decisionLimit {
				proven++
			}
		}
	}
	orders := map[string]string{"": "none", "-orders": "`" + choice.Orders + "`"}[presetSuffix]
	share := func(n int) string { return fmt.Sprintf("%.1f%%", 100*float64(n)/float64(len(times))) }
	ms := func(quantile float64) string { return figure(1000 * line.Quantile(times, quantile).Seconds()) }
	printRow(model, orders, strings.Join(densities, ", "), len(times), share(proven), share(len(times)-proven-fallback), share(fallback), ms(0.5), ms(1))
}
