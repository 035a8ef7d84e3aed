// Package ee is plant practice, the explicit enumeration of §4.2.1: try every sequence
// of three cuts under the cut-behind-fault rule, and take the one with the least scrap.
// A tie goes to the higher value.
package ee

import (
	"slices"

	"coldend/engine/glass"
	"coldend/engine/plan"
)

// Depth is the number of cuts in a sequence: the thesis's c.
const Depth = 3

// Alternative is one sequence that the planner weighed.
type Alternative struct {
	Cuts []glass.Cut
	// Scrap is in mm². Where orders or an operator have changed a product's priority,
	// its good area counts in that proportion.
	Scrap int64
	Value int64
}

// Planner is the EE planner. Its zero value is ready.
type Planner struct {
	// Observe, if set, is shown each sequence.
	Observe func(Alternative)

	w      *plan.Window
	survey plan.Survey
	faults plan.Faults
	sound  [Depth + 1][]int // pieces by product, after each cut of the sequence
	cuts   [Depth]glass.Cut
	best   Alternative
}

// Plan implements plan.Planner.
func (p *Planner) Plan(w *plan.Window) plan.Plan {
	p.w, p.faults = w, plan.NewFaults(w)
	p.survey.Take(w)
	for i := range p.sound {
		p.sound[i] = append(p.sound[i][:0], make([]int, len(w.Values))...)
	}
	if !w.Final {
		return plan.Plan{Cuts: slices.Clone(p.enumerate(w.Start)), Outcome: plan.Feasible}
	}
	// A final window is cut to its end, one first cut at a time, as the plant would.
	var cuts []glass.Cut
	for x := w.Start; x < w.Horizon(); {
		first := p.enumerate(x)[0]
		if first.Config != glass.Strip {
			p.survey.AddSound(p.sound[0], first.Config, x)
		}
		cuts, x = append(cuts, first), first.End()
	}
	return plan.Plan{Cuts: p.faults.Finish(cuts), Outcome: plan.Feasible}
}

func (p *Planner) enumerate(x int) []glass.Cut {
	p.best.Cuts = p.best.Cuts[:0]
	if x < p.w.Horizon() {
		p.extend(0, x)
	}
	return p.best.Cuts
}

// extend tries each cut at x as the next of the sequence.
func (p *Planner) extend(depth, x int) {
	if depth == Depth || x >= p.w.Horizon() {
		p.weigh(depth, x)
		return
	}
	for _, group := range p.survey.Groups {
		if x+group.Length > p.w.End {
			break
		}
		first, last := group.First, group.Last
		if !p.triesAll() {
			first = p.bestOf(group, depth, x)
			last = first + 1
		}
		for config := first; config < last; config++ {
			p.place(depth, config, x)
			p.extend(depth+1, x+group.Length)
		}
	}
	if strip, ok := p.faults.Behind(x); ok {
		p.cuts[depth] = strip
		copy(p.sound[depth+1], p.sound[depth])
		p.extend(depth+1, strip.End())
	}
}

// triesAll reports whether every configuration is tried at each step. On a line with
// many, only the best of each length is. Both lead to the same position, so the choice
// is the same unless an order fills within the three cuts.
func (p *Planner) triesAll() bool {
	const mostTriedInFull = 12
	return len(p.w.Rules.Configs) <= mostTriedInFull
}

func (p *Planner) bestOf(group plan.Group, depth, x int) (best int) {
	var bestGood, bestValue int64
	for config := group.First; config < group.Last; config++ {
		p.place(depth, config, x)
		good, value := p.gain(depth + 1)
		if config == group.First || good > bestGood || (good == bestGood && value > bestValue) {
			best, bestGood, bestValue = config, good, value
		}
	}
	return best
}

func (p *Planner) place(depth, config, x int) {
	p.cuts[depth] = p.w.Rules.ConfigCut(config, x)
	copy(p.sound[depth+1], p.sound[depth])
	p.survey.AddSound(p.sound[depth+1], config, x)
}

// gain returns the good area and the value that the sequence's first cuts add.
func (p *Planner) gain(depth int) (good, value int64) {
	w := p.w
	var atOwnValue int64
	for i, product := range w.Rules.Products {
		n := int64(w.Counted(i, p.sound[depth][i]) - w.Counted(i, p.sound[0][i]))
		area := product.Area()
		if w.Values[i] != product.Value && product.Value > 0 {
			area = int64(float64(area) * (float64(w.Values[i]) / float64(product.Value)))
		}
		good += n * area
		atOwnValue += n * w.Values[i]
	}
	value = w.Worth(p.sound[depth]) - w.Worth(p.sound[0])
	// What is left is the balance term, which counts as scrap saved or made.
	return good + value - atOwnValue, value
}

func (p *Planner) weigh(depth, end int) {
	if p.w.Final && end >= p.w.Horizon() {
		end = p.w.End // nothing more fits, so the rest is lost
	}
	good, value := p.gain(depth)
	scrap := p.w.Rules.Area(end-p.cuts[0].X) - good
	if p.Observe != nil {
		p.Observe(Alternative{Cuts: slices.Clone(p.cuts[:depth]), Scrap: scrap, Value: value})
	}
	if len(p.best.Cuts) == 0 || scrap < p.best.Scrap || (scrap == p.best.Scrap && value > p.best.Value) {
		p.best = Alternative{Cuts: append(p.best.Cuts[:0], p.cuts[:depth]...), Scrap: scrap, Value: value}
	}
}
