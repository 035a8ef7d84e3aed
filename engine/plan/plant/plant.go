// Package plant is the enumeration of §4.2.1 as a good plant would run it: the baseline for savings.
//
//	for every run of three cuts, each a configuration or a cut behind a fault
//		score the value of its good pieces, less a rent on each millimetre that it takes
//	take the run with the highest score
//
// The rent is about what the line earns from a millimetre, so a run is set against what other
// cuts would make of the same glass. Least scrap charges too much, and favours short runs; value
// less scrap charges too little. A strip pays a little extra, because it makes a run see less far.
// A piece that the stackers would miss counts for nothing. Steering towards orders is left to
// the order policy, as for any planner.
package plant

import (
	"cmp"
	"math"
	"slices"

	"coldend/engine/glass"
	"coldend/engine/internal/leap"
	"coldend/engine/plan"
)

const depth = 3

// These made the least scrap on the thesis's lines and on long product lists.
const (
	// The rent is the top rate less so many times the share of the glass lost so far. It is lower
	// with orders, where the best product for the glass is not always one that is wanted.
	lossWeight, lossWeightWithOrders = 0.5, 1.2
	// The line is taken to have lost firstLoss of this many longest cuts before it started.
	firstLoss, firstCuts = 0.2, 5
	// A strip pays rent on this share of a minimum cut more.
	stripExtra = 0.25
)

// Planner is the plant planner. Its zero value is ready.
type Planner struct {
	w      *plan.Window
	run    leap.Run
	faults plan.Faults
	rent   int64
	// lengths are in falling order of hope, so that runs which cannot win are never tried.
	lengths    []length
	cuts, best []glass.Cut
	bestScore  int64
}

// length is a group of configurations, with the most that one can score.
type length struct {
	*leap.Group
	hope int64
}

// Plan implements plan.Planner.
func (p *Planner) Plan(w *plan.Window) plan.Plan {
	p.w, p.faults, p.lengths = w, plan.NewFaults(w), p.lengths[:0]
	p.run.Take(w)
	p.run.Stacks = w.Stacks.Clone()
	p.rent = int64(p.topRate() * rentShare(w))
	for g, group := range p.run.Groups {
		p.lengths = append(p.lengths, length{&p.run.Groups[g], p.run.Hope(group) - p.rent*int64(group.Length)})
	}
	slices.SortStableFunc(p.lengths, func(a, b length) int { return cmp.Compare(b.hope, a.hope) })
	var cuts []glass.Cut
	// A final window is cut to its end, one first cut at a time.
	for x := w.Start; x < w.Horizon(); x = w.EndOf(cuts) {
		p.bestScore = math.MinInt64 / 2
		p.extend(x, 0)
		if !w.Final {
			return plan.Plan{Cuts: slices.Clone(p.best), Outcome: plan.Feasible}
		}
		cuts = append(cuts, p.best[0])
		p.run.Add(p.best[0])
	}
	return plan.Plan{Cuts: p.faults.Finish(cuts), Outcome: plan.Feasible}
}

// topRate returns the most that a millimetre can earn from a row within reach. A rent set by a row that the orders,
// the defects or the stackers rule out would make every cut lose, and the shortest, even a useless one, win.
func (p *Planner) topRate() (top float64) {
	w, made := p.w, make([]int, len(p.w.Owed))
	reach := w.Start + depth*w.Rules.Longest()
	for _, group := range p.run.Groups {
		var sound int64
		for _, step := range group.Best {
			if step.From <= reach {
				sound = max(sound, step.Value)
			}
		}
		for _, config := range w.Rules.Configs[group.First:group.Last] {
			var worth int64
			for _, slot := range config.Slots {
				product := w.Rules.Slots[slot].Product
				if made[product] != w.Owed[product] && (w.Stacks == nil || w.Rules.Picker(w.Stacks.Free, product, reach) >= 0) {
					worth += w.Values[product]
					made[product]++
				}
			}
			for _, slot := range config.Slots {
				made[w.Rules.Slots[slot].Product] = 0
			}
			top = max(top, float64(min(worth, sound))/float64(config.Length))
		}
	}
	return top
}

// rentShare returns the rent as a share of the most that clean glass can earn.
func rentShare(w *plan.Window) float64 {
	lost, before := w.Rules.Area(w.Start), w.Rules.Area(firstCuts*w.Rules.Longest())
	for p, n := range w.Produced {
		lost -= int64(n) * w.Rules.Products[p].Area()
	}
	loss := (float64(lost) + float64(firstLoss*float64(before))) / float64(w.Rules.Area(w.Start)+before)
	if w.Rules.HasTargets() {
		return max(0, 1-float64(lossWeightWithOrders*loss))
	}
	return 1 - float64(lossWeight*loss)
}

// extend tries the best cut of each length at x as the next of the run, and then the strip.
func (p *Planner) extend(x int, score int64) {
	w := p.w
	if len(p.cuts) == depth || x >= w.Horizon() {
		if w.Final && x >= w.Horizon() {
			score -= p.rent * int64(w.End-x) // nothing more fits, so the rest is lost
		}
		if score > p.bestScore {
			p.best, p.bestScore = append(p.best[:0], p.cuts...), score
		}
		return
	}
	later := max(0, p.lengths[0].hope) * int64(depth-1-len(p.cuts))
	for _, l := range p.lengths {
		needed := p.bestScore - score - later
		if l.hope <= needed || p.run.TopRate == 0 {
			break // no other length can win, or nothing is wanted any more
		}
		if x+l.Length > w.End {
			continue
		}
		if cut, _, ok := p.run.Pick(l.Group, x, needed+p.rent*int64(l.Length)); ok {
			p.try(cut, score)
		}
	}
	if strip, ok := p.faults.Behind(x); ok {
		p.try(strip, score-int64(stripExtra*float64(p.rent*int64(w.Rules.MinCut))))
	}
}

func (p *Planner) try(cut glass.Cut, score int64) {
	before := len(p.run.Pieces)
	p.cuts = append(p.cuts, cut)
	p.extend(cut.End(), score+p.run.Add(cut)-p.rent*int64(cut.Length))
	p.cuts = p.cuts[:len(p.cuts)-1]
	p.run.TakeBack(before)
}
