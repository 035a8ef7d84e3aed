package orders

import (
	"coldend/internal/engine/glass"
	"coldend/internal/engine/plan"
	"coldend/internal/engine/plan/exact"
	"coldend/internal/engine/plan/resample"
)

const (
	// A stretch is cut as one stock, and measured in longest configurations. What the end
	// of the longest wastes is about what a planner loses by not seeing all of it.
	shortestStretch, longestStretch = 4, 32
	// A stretch ends early once defects × (slots + configurations) reaches this.
	stretchWork = 200_000
)

// rehearsal cuts imagined glass, to see what a set of prices would make.
type rehearsal struct {
	sampler resample.Sampler
	exact   exact.Planner
	defects []glass.Defect
}

// run returns the sound pieces of each product, and the millimetres that they came from.
func (r *rehearsal) run(w *plan.Window) (made []int, over int) {
	r.sampler.Reset(w, w.End, 2)
	stock := r.stretch(w)
	made = make([]int, len(w.Values))
	for _, cut := range r.exact.Unlimited(stock) {
		if cut.Config != glass.Strip {
			r.exact.Survey().AddSound(made, cut.Config, cut.X)
		}
	}
	return made, stock.End - stock.Start
}

func (r *rehearsal) stretch(w *plan.Window) *plan.Window {
	rules, stock := w.Rules, *w
	longest := rules.Longest()
	stock.Final, r.defects = true, r.defects[:0]
	if w.RibbonEnd-w.Start <= longestStretch*longest {
		// The glass in view is much of what is left, and need not be imagined.
		stock.End, r.defects = w.RibbonEnd, r.sampler.Continue(r.defects, w.Start, w.RibbonEnd)
		stock.Defects = r.defects
		return &stock
	}
	mostDefects := stretchWork / (len(rules.Slots) + len(rules.Configs))
	stock.End = w.Start + r.sampler.Below(longest)
	r.defects = r.sampler.Imagine(r.defects, w.Start, stock.End)
	for n := 0; n < shortestStretch || (n < longestStretch-1 && len(r.defects) < mostDefects); n++ {
		r.defects = r.sampler.Imagine(r.defects, stock.End, stock.End+longest)
		stock.End += longest
	}
	stock.Defects = r.defects
	return &stock
}
