// Package ee is the explicit enumeration of §4.2.1. At each decision:
//
//	for every run of three cuts, each a configuration or a cut behind a fault
//		count the scrap that it makes and the value of its good pieces
//	take the run with the least scrap, and of those the most value
//
// The thesis says only to take the best alternative. Least scrap is our reading, and [Score] has others.
package ee

import (
	"cmp"
	"slices"

	"coldend/engine/glass"
	"coldend/engine/internal/leap"
	"coldend/engine/plan"
)

// depth is the number of cuts in a run: the thesis's c.
const depth = 3

// On a line with more configurations than this, only the best of each length is tried. All of a
// length lead to the same position, so the choice is the same unless an order fills within the run.
const mostTriedInFull = 12

// Score is what makes one run better than another.
type Score int

// The scores. A tie goes to the higher value, and then to less scrap.
const (
	LeastScrap     Score = iota
	BestYield            // the least scrap for its length
	ValueLessScrap       // with scrap at the value of its area, as in §4.2.2
	MostValue
)

// Alternative is one run of cuts.
type Alternative struct {
	Cuts []glass.Cut
	// Scrap is in mm². Where orders or an operator have changed a product's priority,
	// its good area counts in that proportion. A balance term counts as scrap saved or made.
	Scrap int64
	Value int64
}

// Planner is the EE planner. Its zero value is ready.
type Planner struct {
	Score Score
	// NoStrips leaves out the cut behind a fault. Only a stock's end is then scrapped whole.
	NoStrips bool
	// Observe, if set, is shown each run, and told whether it beats all before it.
	Observe func(run Alternative, leads bool)

	w      *plan.Window
	faults plan.Faults
	// The run in hand, and the best so far.
	run        leap.Run
	cuts, best []glass.Cut
	leader     totals
}

// Plan implements plan.Planner.
func (p *Planner) Plan(w *plan.Window) plan.Plan {
	p.w, p.faults = w, plan.NewFaults(w)
	p.run.Take(w)
	var cuts []glass.Cut
	// A final window is cut to its end, one first cut at a time, as the plant would.
	for x := w.Start; x < w.Horizon(); x = w.EndOf(cuts) {
		p.best = p.best[:0]
		p.extend(x, totals{})
		if !w.Final {
			return plan.Plan{Cuts: slices.Clone(p.best), Outcome: plan.Feasible}
		}
		cuts = append(cuts, p.best[0])
		p.run.Add(p.best[0])
	}
	return plan.Plan{Cuts: p.faults.Finish(cuts), Outcome: plan.Feasible}
}

// totals are a run's so far.
type totals struct {
	scrap, value int64
	length       int
}

func (p *Planner) beats(a, b totals) bool {
	var order int
	switch p.Score {
	case LeastScrap:
		order = cmp.Compare(b.scrap, a.scrap)
	case BestYield:
		order = cmp.Compare(float64(b.scrap)/float64(b.length), float64(a.scrap)/float64(a.length))
	case ValueLessScrap:
		order = cmp.Compare(a.value-a.scrap, b.value-b.scrap)
	}
	return order > 0 || order == 0 && (a.value > b.value || a.value == b.value && a.scrap < b.scrap)
}

// extend tries each cut at x as the next of the run.
func (p *Planner) extend(x int, sum totals) {
	if len(p.cuts) == depth || x >= p.w.Horizon() {
		p.weigh(x, sum)
		return
	}
	rules := p.w.Rules
	for _, group := range p.run.Groups {
		if x+group.Length > p.w.End {
			break
		}
		if len(rules.Configs) > mostTriedInFull {
			p.try(p.bestOf(group, x), sum)
			continue
		}
		for config := group.First; config < group.Last; config++ {
			p.try(rules.ConfigCut(config, x), sum)
		}
	}
	if strip, ok := p.faults.Behind(x); ok && !p.NoStrips {
		p.try(strip, sum)
	}
}

func (p *Planner) try(cut glass.Cut, sum totals) {
	before := len(p.run.Pieces)
	p.cuts = append(p.cuts, cut)
	p.extend(cut.End(), p.add(cut, sum))
	p.cuts = p.cuts[:len(p.cuts)-1]
	p.run.TakeBack(before)
}

// weigh keeps a finished run if it is the best so far.
func (p *Planner) weigh(end int, sum totals) {
	if p.w.Final && end >= p.w.Horizon() {
		sum = p.add(glass.StripCut(end, p.w.End), sum) // nothing more fits, so the rest is lost
	}
	leads := len(p.best) == 0 || p.beats(sum, p.leader)
	if leads {
		p.best, p.leader = append(p.best[:0], p.cuts...), sum
	}
	if p.Observe != nil {
		p.Observe(Alternative{slices.Clone(p.cuts), sum.scrap, sum.value}, leads)
	}
}

func (p *Planner) bestOf(group leap.Group, x int) (best glass.Cut) {
	var most totals
	for config := group.First; config < group.Last; config++ {
		cut, before := p.w.Rules.ConfigCut(config, x), len(p.run.Pieces)
		if own := p.add(cut, totals{}); config == group.First || p.beats(own, most) {
			best, most = cut, own
		}
		p.run.TakeBack(before)
	}
	return best
}

// add counts a cut into the run.
func (p *Planner) add(cut glass.Cut, sum totals) totals {
	w, before := p.w, len(p.run.Pieces)
	gain := p.run.Add(cut)
	scrap := w.Rules.Area(cut.Length) - gain
	for _, i := range p.run.Pieces[before:] {
		product := &w.Rules.Products[i]
		area := product.Area()
		if w.Values[i] != product.Value && product.Value > 0 {
			area = int64(float64(area) * (float64(w.Values[i]) / float64(product.Value)))
		}
		scrap += w.Values[i] - area // what is left of gain is the balance term
	}
	return totals{sum.scrap + scrap, sum.value + gain, sum.length + cut.Length}
}
