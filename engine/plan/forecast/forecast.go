// Package forecast is the exact planner with a value for the glass beyond the scanner.
//
// It imagines many futures from the glass already scanned. For each it finds the most
// that the ribbon from x on is worth, for every x in view, and then makes the cuts that
// are best on average. It draws few futures where they agree on the first cut, and many
// where they do not.
package forecast

import (
	"coldend/engine/glass"
	"coldend/engine/internal/leap"
	"coldend/engine/internal/resample"
	"coldend/engine/internal/stacking"
	"coldend/engine/internal/sweep"
	"coldend/engine/plan"
	"coldend/engine/plan/exact"
)

// Futures are drawn in doubling batches.
const (
	firstFutures, mostFutures = 8, 128
	// With stackers, more than this many gain nothing.
	stackerFutures = 16
	// No more are drawn after amplyWorked, and the first batch is given up at mostWork.
	amplyWorked, mostWork = 400_000, 10_000_000
	// Drawing stops when the mean regret of the first cut, in millimetres of ribbon, is
	// no more than this for each future drawn.
	calm = 0.05
)

// Lengths are in longest configurations.
const (
	// A future runs on for futureLength, or further if that makes leastSight with the view.
	futureLength, leastSight = 3, 7
	// Futures come from this much of the latest glass.
	memoryLength = 400
	// What lies beyond a view of farSight does not change its first cut.
	farSight = 40
)

// stairs is how finely the glass left at a future's end is credited.
const stairs = 24

// Planner is the forecast planner. Its zero value is ready.
type Planner struct {
	w        *plan.Window
	exact    exact.Planner
	survey   leap.Survey
	sampler  resample.Sampler
	outlook  outlook
	stacking stacking.Search

	// Scratch for one future.
	future         plan.Window
	futureSurvey   leap.Survey
	backward       sweep.Backward
	seen, imagined []leap.Group
	values         plan.Steps
	// The futures so far earned this much over so many millimetres.
	earned, over float64
}

// Plan implements plan.Planner.
func (p *Planner) Plan(w *plan.Window) plan.Plan {
	if w.Stacks != nil {
		return p.planForStackers(w)
	}
	if w.Final || w.Start >= w.Horizon() || w.End-w.Start > farSight*w.Rules.Longest() {
		return p.exact.Plan(w)
	}
	p.w = w
	p.survey.Take(w)
	timedOut := p.lookBeyond()
	if p.outlook.futures >= firstFutures {
		if cuts := p.cuts(); p.survey.Proves(cuts) {
			return plan.Plan{Cuts: cuts, Outcome: plan.Feasible, TimedOut: timedOut}
		}
	}
	// Too few futures mislead, and they know nothing of balance or of an order that fills
	// in view. All that they can add then is what a millimetre of unused glass will earn.
	credited := *w
	credited.Credit = int64(p.rate())
	result := p.exact.Plan(&credited)
	result.Outcome, result.TimedOut = plan.Feasible, result.TimedOut || timedOut
	return result
}

// planForStackers leaves the cuts to a search that knows the stackers, and gives it the futures to compare runs by.
func (p *Planner) planForStackers(w *plan.Window) plan.Plan {
	p.w = w
	p.survey.Take(w)
	outlook, timedOut := stacking.Outlook{Rate: float64(2 * w.Credit)}, false
	if !w.Final && w.Start < w.Horizon() && w.End-w.Start <= farSight*w.Rules.Longest() {
		timedOut = p.lookBeyond()
		outlook.Rate = p.rate()
		if futures := float64(p.outlook.futures); futures >= firstFutures {
			p.outlook.sum(w.End)
			outlook.From = func(x int) float64 { return p.outlook.at(x) / futures }
		}
	}
	return plan.Plan{Cuts: p.stacking.Best(w, &p.survey, outlook), Outcome: plan.Feasible, TimedOut: timedOut}
}

func (p *Planner) rate() float64 { return p.earned / p.over }

// lookBeyond fills the outlook, and reports whether the user's time limit stopped it.
func (p *Planner) lookBeyond() (timedOut bool) {
	w := p.w
	p.sampler.Reset(w, memoryLength*w.Rules.Longest(), 1)
	p.seen = sweep.Mirror(p.seen, p.survey.Groups, w.End)
	p.outlook.reset(w)
	// The first future only gives the others a rate at which to credit their ends.
	p.earned, p.over = 0, 0
	work := p.imagine()
	if work*firstFutures > mostWork {
		return false
	}
	for review := firstFutures; ; {
		if w.OutOfTime() {
			return true
		}
		work += p.imagine()
		p.outlook.add(p.values)
		n := p.outlook.futures
		if n == mostFutures || work >= mostWork || (n >= firstFutures && work >= amplyWorked) {
			return false
		}
		if n == review {
			if w.Balance != nil || (w.Stacks != nil && n >= stackerFutures) || (w.Stacks == nil && p.settled()) {
				return false
			}
			review *= 2
		}
	}
}

// imagine sets values to those of one more future, and returns the work that it took.
func (p *Planner) imagine() (work int) {
	w, longest := p.w, p.w.Rules.Longest()
	// The futures' ends are spread evenly, by steps of the golden ratio, so that no
	// position is favoured for fitting them.
	const goldenStep = 2654435769 // 2³² / φ
	phase := uint64(uint32(w.Start+p.outlook.futures) * goldenStep)
	end := max(w.End+futureLength*longest, w.Start+leastSight*longest) + int(phase*uint64(longest)>>32)
	stockEnd := max(w.End+1, w.Rules.Stocks.End(w.Start, w.RibbonEnd))
	end = min(end, stockEnd)

	// Only a cut that starts after seam can reach unseen glass.
	seam := max(w.Start, w.End-longest)
	defects := p.sampler.Continue(p.future.Defects[:0], seam, end)
	p.future = *w
	p.future.Start, p.future.End, p.future.Final, p.future.Defects = seam, end, true, defects
	p.futureSurvey.Take(&p.future)
	p.imagined = sweep.Mirror(p.imagined, p.futureSurvey.Groups, end)

	if end == stockEnd || p.over == 0 {
		p.backward.Begin(&p.future)
	} else {
		p.backward.BeginLoose(w.Rules, end, longest, int64(p.rate()), stairs)
	}
	p.backward.Retreat(p.imagined, seam)
	p.backward.Retreat(p.seen, w.Start)
	p.values = p.backward.Values(p.values[:0], w.End)
	p.earned += float64(p.values.At(seam))
	p.over += float64(end - seam)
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
	return regret/n <= calm*n*p.rate()
}

// cuts follows the outlook from the window's start.
func (p *Planner) cuts() (cuts []glass.Cut) {
	w := p.w
	p.outlook.sum(w.End)
	for x := w.Start; x < w.Horizon(); {
		cut, _ := p.bestCut(x)
		if x > w.Start && x+w.Rules.Longest() > w.End && cut.Config == glass.Strip {
			break // a configuration that does not yet fit in view may well be better
		}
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
	var best *leap.Group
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
