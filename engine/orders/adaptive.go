package orders

import (
	"slices"

	"coldend/engine/glass"
	"coldend/engine/plan"
)

// catchUp is the most shadow decisions that follow one real one.
const catchUp = 2

// Adaptive is §4.5.3: Balance, with α reviewed every 2k decisions.
//
// While the line makes those, a shadow line cuts the same glass with α one step away: k
// decisions as things stand, and k with the order that would fill first taken out. Each
// α thus gets a critical point and a slope of scrap on either side of it, and the one
// that promises less scrap at the ribbon's end is kept.
//
// The shadow line follows the real one a decision or two at a time, in Learn, and only
// over glass that has passed the scanner.
type Adaptive struct {
	Planner plan.Planner
	// Alpha is where α starts, Step is ε, and Cycle is k.
	Alpha, Step float64
	Cycle       int
}

// Plan implements plan.Planner.
func (a *Adaptive) Plan(w *plan.Window) plan.Plan {
	return a.Planner.Plan(balanced(w, a.recall(w).alpha))
}

// Learn implements plan.Learner.
func (a *Adaptive) Learn(w *plan.Window, scored []glass.Judged) {
	forward(a.Planner, w, scored)
	c := a.recall(w)
	if int(c.next) != w.Start || c.orders != fingerprint(w.Rules) {
		c.begin(w) // another planner has cut since, or the orders have changed
	}
	rest := after(w, scored)
	c.real.add(w.Rules, scored) // step 1 of Figure 4.15
	c.next, c.view = float64(rest.Start), max(c.view, float64(w.End-w.Start))
	if slices.ContainsFunc(rest.Owed, func(owed int) bool { return owed > 0 }) && w.End < w.RibbonEnd {
		for range catchUp {
			a.shadow(c, w, len(scored))
		}
		if k := float64(a.Cycle); c.real.decisions >= 2*k && c.after.decisions >= k {
			a.review(c, rest)
			c.begin(rest)
		}
	}
	w.Memory[cycleKey] = c.encode()
	publishAlpha(w.Memory, c.alpha)
}

// recall returns the cycle under way, or a first one if these settings have none.
func (a *Adaptive) recall(w *plan.Window) *cycle {
	c := newCycle(len(w.Owed))
	if !c.decode(w.Memory[cycleKey]) || c.first != a.Alpha {
		c = newCycle(len(w.Owed))
		// The first cycle tests α against itself, to learn its second slope.
		c.first, c.alpha, c.test, c.direction = a.Alpha, a.Alpha, a.Alpha, 1
		c.begin(w)
	}
	return c
}

// shadow makes the shadow line's next decision, if one is due and its view is scanned: steps 2 and 3.
func (a *Adaptive) shadow(c *cycle, w *plan.Window, commit int) {
	k, rules, run := float64(a.Cycle), w.Rules, &c.before
	start := int(c.start + c.before.length + c.after.length)
	end := min(start+int(c.view), rules.Stocks.End(start, w.RibbonEnd))
	if c.after.decisions >= k || end > w.End || c.before.decisions+c.after.decisions >= c.real.decisions {
		return
	}
	atStart, produced := make([]int, len(w.Owed)), make([]int, len(w.Owed))
	for p := range produced {
		atStart[p], produced[p] = int(c.produced[p]), int(c.produced[p]+c.before.made[p]+c.after.made[p])
	}
	if c.before.decisions >= k {
		run = &c.after
		if critical, _ := c.before.critical(rules.Owed(atStart)); critical >= 0 {
			rules = rules.Clone()
			rules.Products[critical].Target = 0
		}
	}
	view := seenBefore(w, rules, start, end, produced)
	cuts := a.Planner.Plan(balanced(view, c.test)).Cuts
	cuts = cuts[:min(commit, len(cuts))]
	if len(cuts) == 0 {
		cuts = plan.FallBack(view).Cuts
	}
	run.add(rules, view.Judge(cuts))
}

// seenBefore returns the window that a line at an earlier position would have had.
func seenBefore(w *plan.Window, rules *glass.Rules, start, end int, produced []int) *plan.Window {
	scanned := func(dst []glass.Defect, from, to int) []glass.Defect {
		first := len(dst)
		if from < min(to, end) {
			dst = w.Scanned(dst, from, min(to, end))
		}
		for i := first; i < len(dst); i++ {
			dst[i].Length = min(dst[i].Length, end-dst[i].X)
		}
		slices.SortFunc(dst[first:], glass.CompareDefects)
		return dst
	}
	view := plan.NewWindow(rules, start, end, w.RibbonEnd, scanned(nil, start, end), produced)
	view.Memory, view.Scanned = w.Memory, scanned
	view.SetValues(w.Values)
	return view
}

// review keeps the better α, and chooses the next to test: step 4.
func (a *Adaptive) review(c *cycle, rest *plan.Window) {
	switch {
	case c.test == c.alpha:
		c.laterSlope = c.after.slope()
	case c.before.scrapToEnd(rest, c.after.slope()) < c.real.scrapToEnd(rest, c.laterSlope):
		c.alpha, c.laterSlope = c.test, c.after.slope()
	default:
		c.direction = -c.direction
	}
	if c.alpha == 0 {
		c.direction = 1
	}
	c.test = min(max(c.alpha+float64(c.direction*a.Step), 0), MaxAlpha)
	if c.test == c.alpha {
		c.direction = -c.direction
	}
}
