package mip

import (
	"slices"

	"coldend/engine/glass"
	"coldend/engine/plan"
)

// A part's length, in longest configurations. Longer parts plan a little better, but a
// model's size grows with the square of their length.
const (
	tightPart  = 20
	ordersPart = 6 // where targets or balance bind
	thesisPart = 2
)

// longWindow, in the same unit, is where parts may do better than a search that was stopped.
const longWindow = 8

// partsWork is how many windows' work limits all the parts of a stock share.
const partsWork = 30

// nextPart returns the longest start of w that is worth one model, with that model if any fits.
func (p *Planner) nextPart(w *plan.Window) (*plan.Window, *model) {
	longest := w.Rules.Longest()
	size := tightPart
	if p.options.Formulation != Tight {
		size = thesisPart
	} else if len(newModel(firstPart(w, size*longest), p.options, false).orders) > 0 {
		size = ordersPart
	}
	for ; ; size /= 2 {
		part := firstPart(w, size*longest)
		if m := p.build(part, false); m != nil || size == 1 {
			return part, m
		}
	}
}

// planInParts plans a window that one model cannot hold. It solves a stretch from the
// start, keeps the cuts that start in its first half, and goes on from there. Of an open
// window it plans the first stretch only: the line will ask again.
func (p *Planner) planInParts(w *plan.Window) plan.Plan {
	whole, rest := plan.Plan{Outcome: plan.Feasible}, w
	for rest.Start < w.End && !whole.TimedOut {
		part, m := p.nextPart(rest)
		length, last := part.End-part.Start, part.Final
		var found plan.Plan
		if m != nil {
			length, last = m.unseen-part.Start, last && m.unseen == part.End
			parts := max(partsWork, 2*int64(w.End-w.Start)/int64(max(length, thesisPart*w.Rules.Longest())))
			found, _ = p.solve(m, max(1, p.work()/parts)*partsWork, nil)
		}
		if !w.Final {
			return plan.Plan{Cuts: found.Cuts, Outcome: plan.Feasible, TimedOut: found.TimedOut}
		}
		cuts := found.Cuts
		whole.TimedOut = found.TimedOut || w.OutOfTime()
		if len(cuts) == 0 {
			cuts, whole.Outcome = plan.FallBack(part).Cuts, plan.Fallback
		} else if late := slices.IndexFunc(cuts, func(c glass.Cut) bool { return c.X > part.Start+length/2 }); late > 0 && !last {
			if late > 1 && cuts[late-1].Config == glass.Strip {
				late-- // where a strip ends is for the next part to choose
			}
			cuts = cuts[:late]
		}
		whole.Cuts, rest = append(whole.Cuts, cuts...), rest.After(cuts...)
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
		d.Length = min(d.Length, part.End-d.X)
		part.Defects = append(part.Defects, d)
	}
	return &part
}
