package main

import (
	"fmt"
	"slices"
	"text/tabwriter"
	"time"

	"coldend/internal/engine/line"
	"coldend/internal/engine/methods"
	"coldend/internal/engine/plan"
	"coldend/internal/engine/plan/mip"
	"coldend/internal/engine/scenario"
)

// decisionLimit is the thesis's time for one window.
const decisionLimit = 3 * time.Second

func newLine(preset string, lookahead int, choice methods.Choice) *line.Line {
	s, began := must(scenario.Preset(preset)), time.Now()
	s.Ribbon.Lookahead = lookahead
	return must(line.New(line.Setup{Scenario: s, Planner: choice, TimeLimit: decisionLimit, Clock: func() time.Duration { return time.Since(began) }}))
}

// measurePlanner runs the line, so the times include building each model.
func measurePlanner(table *tabwriter.Writer) {
	fmt.Fprintf(table, "The MIP planner, with %v for a window\n", decisionLimit)
	fmt.Fprintln(table, "preset\tformulation\torders\tview, m\twindows\tproven, %\tbest found\tfall-back\tmedian, ms\t99%, ms\tworst, ms")
	run := func(preset, formulation, orders string, lookahead, windows int) {
		l := newLine(preset, lookahead, methods.Choice{Method: "mip", Formulation: formulation, Orders: orders})
		var times []time.Duration
		proven := 0
		for len(times) != windows && !l.Done() && l.State().X < *metres*1000 {
			d := must(l.Step())
			if times = append(times, d.Took); d.Outcome == plan.Optimal && d.Took <= decisionLimit {
				proven++
			}
		}
		if outcomes := l.State().Outcomes; len(times) > 0 {
			fmt.Fprintf(table, "%s\t%s\t%s\t%d\t%d\t%.1f\t%d\t%d\t%s\t%s\t%s\n", preset, formulation, orders, lookahead/1000, len(times), 100*float64(proven)/float64(len(times)),
				outcomes.Feasible, outcomes.Fallback, ms(median(times)), ms(line.Quantile(times, 0.99)), ms(slices.Max(times)))
		}
	}
	const all = -1
	for _, density := range densities {
		run("thesis-"+density, mip.Tight, "cap", 9000, all)
	}
	for _, density := range densities {
		run("thesis-"+density+"-orders", mip.Tight, "cap", 9000, all)
	}
	// The first windows are the hardest: one piece then shifts the mix the most.
	for _, density := range densities {
		run("thesis-"+density+"-orders", mip.Tight, "balance", 9000, 150)
	}
	for _, lookahead := range []int{6000, 9000} {
		for _, density := range densities {
			run("thesis-"+density, mip.Thesis, "cap", lookahead, *thesisWindows)
		}
	}
}
