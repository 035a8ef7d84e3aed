package mip

import (
	"slices"

	"coldend/internal/engine/glass"
	"coldend/internal/engine/plan"
)

// A part's length, in longest configurations. Beyond these the tight model gains next to
// nothing, and the thesis's takes too long.
const (
	tightPart  = 12
	thesisPart = 3
)

// partsWork is how many windows' work limits all the parts of a stock share.
const partsWork = 30

// planInParts plans a window that one model cannot hold. It solves a stretch from the
// start, keeps the cuts that start in its first half, and goes on from there. Of an open
// window it plans the first stretch only: the line will ask again.
func (p *Planner) planInParts(w *plan.Window) plan.Plan {
	longest := w.Rules.Longest()
	length := tightPart * longest
	if p.options.Formulation == Thesis {
		length = thesisPart * longest
	}
	whole := plan.Plan{Outcome: plan.Feasible}
	rest := *w
	for rest.Start < w.End && !whole.TimedOut {
		part := firstPart(&rest, length)
		m := p.build(part, false)
		if m == nil && length > longest {
			length = max(longest, length*2/3)
			continue
		}
		var found plan.Plan
		if m != nil {
			parts := max(partsWork, 2*int64(w.End-w.Start)/int64(length))
			found, _ = p.solve(m, max(1, p.options.WorkLimit/parts)*partsWork, nil)
		}
		if !w.Final {
			return plan.Plan{Cuts: found.Cuts, Outcome: plan.Feasible, TimedOut: found.TimedOut}
		}
		cuts := found.Cuts
		if whole.TimedOut = found.TimedOut || w.OutOfTime(); len(cuts) == 0 {
			cuts, whole.Outcome = plan.FallBack(part).Cuts, plan.Fallback
		} else if late := slices.IndexFunc(cuts, func(c glass.Cut) bool { return c.X > part.Start+length/2 }); late > 0 && !part.Final {
			cuts = cuts[:late]
		}
		for _, cut := range cuts {
			part = part.After(cut)
		}
		whole.Cuts = append(whole.Cuts, cuts...)
		rest.Start, rest.Owed, rest.Produced, rest.Balance = part.Start, part.Owed, part.Produced, part.Balance
		for len(rest.Defects) > 0 && rest.Defects[0].End() <= rest.Start {
			rest.Defects = rest.Defects[1:]
		}
	}
	whole.TimedOut = whole.TimedOut && rest.Start < w.End
	return whole
}

// firstPart is the window over the first length millimetres of w.
func firstPart(w *plan.Window, length int) *plan.Window {
	part := *w
	part.End = min(w.End, w.Start+length)
	part.Final, part.Defects = w.Final && part.End == w.End, nil
	for _, d := range w.Defects {
		if d.X >= part.End {
			break
		}
		if d.End() > part.Start {
			d.Length = min(d.Length, part.End-d.X)
			part.Defects = append(part.Defects, d)
		}
	}
	return &part
}
