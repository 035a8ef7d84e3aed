// Package ee is the explicit enumeration of §4.2.1. At each decision:
//
//	for every run of three cuts, each a configuration or a cut behind a fault
//		count the scrap that it makes and the value of its good pieces
//	take the run with the least scrap, and of those the most value
//
// The thesis says only to take the best alternative. Least scrap is our reading.
package ee

import (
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
	// Observe, if set, is shown each run, and told whether it beats all before it.
	Observe func(run Alternative, leads bool)

	w      *plan.Window
	survey leap.Survey
	faults plan.Faults
	best   Alternative
	// The run in hand: its cuts, the product of each good piece, and how many there are of each.
	cuts         []glass.Cut
	pieces, made []int
}

// Plan implements plan.Planner.
func (p *Planner) Plan(w *plan.Window) plan.Plan {
	p.w, p.faults, p.made = w, plan.NewFaults(w), make([]int, len(w.Values))
	p.survey.Take(w)
	var cuts []glass.Cut
	// A final window is cut to its end, one first cut at a time, as the plant would.
	for x := w.Start; x < w.Horizon(); x = w.EndOf(cuts) {
		p.best.Cuts = p.best.Cuts[:0]
		p.extend(x, totals{})
		if !w.Final {
			return plan.Plan{Cuts: slices.Clone(p.best.Cuts), Outcome: plan.Feasible}
		}
		cuts = append(cuts, p.best.Cuts[0])
		p.survey.AddSound(p.made, p.best.Cuts[0])
	}
	return plan.Plan{Cuts: p.faults.Finish(cuts), Outcome: plan.Feasible}
}

// totals are a run's scrap and value so far.
type totals struct{ scrap, value int64 }

func (t totals) beats(other totals) bool {
	return t.scrap < other.scrap || (t.scrap == other.scrap && t.value > other.value)
}

// extend tries each cut at x as the next of the run.
func (p *Planner) extend(x int, run totals) {
	if len(p.cuts) == depth || x >= p.w.Horizon() {
		p.weigh(x, run)
		return
	}
	rules := p.w.Rules
	for _, group := range p.survey.Groups {
		if x+group.Length > p.w.End {
			break
		}
		if len(rules.Configs) > mostTriedInFull {
			p.try(p.bestOf(group, x), run)
			continue
		}
		for config := group.First; config < group.Last; config++ {
			p.try(rules.ConfigCut(config, x), run)
		}
	}
	if strip, ok := p.faults.Behind(x); ok {
		p.try(strip, run)
	}
}

func (p *Planner) try(cut glass.Cut, run totals) {
	before := len(p.pieces)
	p.cuts = append(p.cuts, cut)
	p.extend(cut.End(), p.add(cut, run))
	p.cuts = p.cuts[:len(p.cuts)-1]
	p.takeBack(before)
}

// weigh keeps a finished run if it is the best so far.
func (p *Planner) weigh(end int, run totals) {
	if p.w.Final && end >= p.w.Horizon() {
		run.scrap += p.w.Rules.Area(p.w.End - end) // nothing more fits, so the rest is lost
	}
	leads := len(p.best.Cuts) == 0 || run.beats(totals{p.best.Scrap, p.best.Value})
	if leads {
		p.best = Alternative{append(p.best.Cuts[:0], p.cuts...), run.scrap, run.value}
	}
	if p.Observe != nil {
		p.Observe(Alternative{slices.Clone(p.cuts), run.scrap, run.value}, leads)
	}
}

func (p *Planner) bestOf(group leap.Group, x int) (best glass.Cut) {
	var most totals
	for config := group.First; config < group.Last; config++ {
		cut, before := p.w.Rules.ConfigCut(config, x), len(p.pieces)
		if own := p.add(cut, totals{}); config == group.First || own.beats(most) {
			best, most = cut, own
		}
		p.takeBack(before)
	}
	return best
}

// add counts a cut's good pieces into the run.
func (p *Planner) add(cut glass.Cut, run totals) totals {
	w := p.w
	run.scrap += w.Rules.Area(cut.Length)
	if cut.Config == glass.Strip {
		return run
	}
	for _, slot := range w.Rules.Configs[cut.Config].Slots {
		i := w.Rules.Slots[slot].Product
		if surplus := w.Counted(i, p.made[i]+1) <= p.made[i]; surplus || !p.survey.Sound(slot, cut.X) {
			continue
		}
		product, gain := &w.Rules.Products[i], w.Gain(i, p.made[i])
		area := product.Area()
		if w.Values[i] != product.Value && product.Value > 0 {
			area = int64(float64(area) * (float64(w.Values[i]) / float64(product.Value)))
		}
		run.scrap -= area + gain - w.Values[i]
		run.value += gain
		p.made[i]++
		p.pieces = append(p.pieces, i)
	}
	return run
}

// takeBack leaves the run with its first n pieces.
func (p *Planner) takeBack(n int) {
	for _, product := range p.pieces[n:] {
		p.made[product]--
	}
	p.pieces = p.pieces[:n]
}
