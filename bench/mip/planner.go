package main

import (
	"fmt"
	"math"
	"slices"
	"time"

	"coldend/engine/line"
	"coldend/engine/plan"
	"coldend/engine/plan/mip"
	"coldend/engine/planners"
	"coldend/engine/scenario"
)

// decisionLimit is the thesis's time for one window.
const decisionLimit = 3 * time.Second

func newLine(preset string, choice planners.Choice) *line.Line {
	s, began := must(scenario.Preset(preset)), time.Now()
	s.Ribbon.Lookahead = 9000
	return must(line.New(line.Setup{Scenario: s, Planner: choice, TimeLimit: decisionLimit, Clock: func() time.Duration { return time.Since(began) }}))
}

// searches gathers how the decisions of some runs ended.
type searches struct {
	times                      []time.Duration
	proven, feasible, fallback int
}

// run cuts a preset's ribbon for at most the given number of windows.
func (s *searches) run(preset string, choice planners.Choice, windows int) {
	choice.Method = "mip"
	for l := newLine(preset, choice); windows > 0 && !l.Done() && l.State().X < *metres*1000; windows-- {
		d := must(l.Step())
		switch s.times = append(s.times, d.Took); {
		case d.Outcome == plan.Fallback:
			s.fallback++
		case d.Outcome == plan.Optimal && d.Took <= decisionLimit:
			s.proven++
		default:
			s.feasible++
		}
	}
}

func (s *searches) print(model, orders, density string) {
	if len(s.times) == 0 {
		return
	}
	share := func(n int) string { return fmt.Sprintf("%.1f%%", 100*float64(n)/float64(len(s.times))) }
	printRow(model, orders, density, len(s.times), share(s.proven), share(s.feasible), share(s.fallback), ms(median(s.times)), ms(slices.Max(s.times)))
}

// measurePlanner runs the line, so the times include building each model.
func measurePlanner() {
	printHeading("Model", "Orders", "Density", "Windows", "Proven", "Best found", "Fall-back", "Median, ms", "Worst, ms")
	for _, c := range []struct {
		orders, suffix, policy string
		windows                int
	}{
		{"none", "", "cap", math.MaxInt},
		{"`cap`", "-orders", "cap", math.MaxInt},
		// The first windows are the hardest: one piece then shifts the mix the most.
		{"`balance`", "-orders", "balance", 150},
	} {
		for _, density := range densities {
			var s searches
			s.run("thesis-"+density+c.suffix, planners.Choice{Orders: c.policy}, c.windows)
			s.print("`tight`", c.orders, density)
		}
	}
	for _, c := range []struct {
		model  string
		copies int
	}{{"`thesis`", 0}, {"`thesis`, 75 copies", 75}} {
		var s searches
		for _, density := range densities {
			s.run("thesis-"+density, planners.Choice{Formulation: mip.Thesis, CopyLimit: c.copies, Orders: "cap"}, *thesisWindows)
		}
		s.print(c.model, "none", "all three")
	}
}
