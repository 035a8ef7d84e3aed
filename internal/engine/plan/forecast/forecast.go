// Package forecast is the exact planner with a value for the glass beyond the scanner.
//
// It imagines many futures from the glass already scanned. For each it finds the most
// that the ribbon from x on is worth, for every x in view, and then makes the cuts that
// are best on average. It draws few futures where they agree on the first cut, and many
// where they do not.
package forecast

import (
	"coldend/internal/engine/glass"
	"coldend/internal/engine/plan"
	"coldend/internal/engine/plan/exact"
	"coldend/internal/engine/plan/resample"
)

const (
	firstFutures = 8
	mostFutures  = 128
	mostWork     = 400_000
	// Lengths are in longest configurations.
	futureLength = 3
	memoryLength = 400
	calm         = 0.1
)

// Planner is the forecast planner. Its zero value is ready.
type Planner struct {
	w       *plan.Window
	exact   exact.Planner
	survey  plan.Survey
	sampler resample.Sampler
	outlook outlook

	// Scratch for one future.
	future         plan.Window
	futureSurvey   plan.Survey
	backward       exact.Backward
	seen, imagined []plan.Group
	values         plan.Steps
	earned, overMM float64
}

// Plan implements plan.Planner.
func (p *Planner) Plan(w *plan.Window) plan.Plan {
	if w.Final || w.Start >= w.Horizon() {
		return p.exact.Plan(w)
	}
	p.w = w
	p.survey.Take(w)
	balanced := w.Balance != nil && w.Balance.Weight != 0
	timedOut := p.lookBeyond(balanced)
	if cuts := p.cuts(); p.survey.Proves(cuts) {
		return plan.Plan{Cuts: cuts, Outcome: plan.Feasible, TimedOut: timedOut}
	}
	// The futures know nothing of an order that fills in view, nor of balance. All
	// that they can add then is what a millimetre of unused glass will earn.
	credited := *w
	credited.Credit = int64(p.earned / p.overMM)
	result := p.exact.Plan(&credited)
	result.Outcome, result.TimedOut = plan.Feasible, result.TimedOut || timedOut
	return result
}

// lookBeyond fills the outlook, and reports whether the user's time limit stopped it.
func (p *Planner) lookBeyond(briefly bool) (timedOut bool) {
	w := p.w
	p.sampler.Reset(w, memoryLength*w.Rules.Longest(), 1)
	p.seen = exact.Mirror(p.seen, p.survey.Groups, w.End)
	p.outlook.reset(w)
	p.earned, p.overMM = 0, 0
	for work, review := 0, firstFutures; ; {
		work += p.imagine()
		if p.outlook.futures >= mostFutures || work >= mostWork {
			return false
		}
		if w.OutOfTime() {
			return true
		}
		if p.outlook.futures == review {
			if briefly || p.settled() {
				return false
			}
			review *= 2
		}
	}
}

// imagine adds one future to the outlook, and returns the work that it took.
func (p *Planner) imagine() (work int) {
	w, longest := p.w, p.w.Rules.Longest()
	// Only a cut that starts after seam can reach unseen glass. The future ends at a
	// random place, so that no position is favoured for fitting its end.
	seam := max(w.Start, w.End-longest)
	end := max(w.End+1, min(w.RibbonEnd, w.End+futureLength*longest+p.sampler.Below(longest)))
	defects := p.sampler.Continue(p.future.Defects[:0], seam, end)
	p.future = *w
	p.future.Start, p.future.End, p.future.Final, p.future.Defects = seam, end, true, defects
	p.futureSurvey.Take(&p.future)
	p.imagined = exact.Mirror(p.imagined, p.futureSurvey.Groups, end)

	p.backward.Begin(&p.future)
	p.backward.Retreat(p.imagined, seam)
	p.backward.Retreat(p.seen, w.Start)
	p.values = p.backward.Values(p.values[:0], w.End)
	p.outlook.add(p.values)
	p.earned += float64(p.values.At(seam))
	p.overMM += float64(end - seam)
	return p.futureSurvey.Work + p.backward.Work() + len(w.Defects)
}

// settled reports whether more futures are unlikely to find a better first cut.
func (p *Planner) settled() bool {
	w := p.w
	p.outlook.sum(w.Start + max(w.Rules.Longest(), 2*w.Rules.MinCut))
	_, total := p.bestCut(w.Start)
	// What the futures would gain if each could choose its own first cut.
	regret := p.outlook.at(w.Start) - total
	n := float64(p.outlook.futures)
	return regret/n <= calm*n*p.earned/p.overMM
}

// cuts follows the outlook from the window's start.
func (p *Planner) cuts() (cuts []glass.Cut) {
	w := p.w
	p.outlook.sum(w.End)
	for x := w.Start; x < w.Horizon(); {
		cut, _ := p.bestCut(x)
		x = cut.End()
		if last := len(cuts) - 1; last >= 0 && cut.Config == glass.Strip && cuts[last].Config == glass.Strip {
			cuts[last].Length += cut.Length
		} else {
			cuts = append(cuts, cut)
		}
	}
	return cuts
}

// bestCut returns the cut at x that is worth most, summed over the futures. A tie goes
// to a configuration and to the shorter cut, after which the scanner has seen more.
func (p *Planner) bestCut(x int) (cut glass.Cut, total float64) {
	w, futures := p.w, float64(p.outlook.futures)
	// A longer strip is two of these.
	end := p.outlook.peak(x+w.Rules.MinCut, min(w.End, x+2*w.Rules.MinCut-1))
	cut, total = glass.StripCut(x, end), p.outlook.at(end)
	var best *plan.Group
	for g := range p.survey.Groups {
		group := &p.survey.Groups[g]
		if x+group.Length > w.End {
			break
		}
		value := group.Best.At(x)
		sum := float64(futures*float64(value)) + p.outlook.at(x+group.Length)
		if value > 0 && (sum > total || (sum == total && best == nil)) {
			best, total = group, sum
		}
	}
	if best != nil {
		cut = p.survey.BestCut(best, x)
	}
	return cut, total
}
