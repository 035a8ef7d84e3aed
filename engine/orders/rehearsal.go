package orders

import (
	"sort"

	"coldend/engine/glass"
	"coldend/engine/internal/beam"
	"coldend/engine/internal/leap"
	"coldend/engine/internal/resample"
	"coldend/engine/internal/sweep"
	"coldend/engine/plan"
)

const (
	// A stretch is cut with hindsight, and measured in longest configurations. What the end
	// of the longest wastes is about what a planner loses by not seeing all of it.
	shortestStretch, longestStretch = 4, 32
	// A stretch ends early once defects × (slots + configurations) reaches this.
	stretchWork = 200_000
	// A swift rehearsal only counts pieces, so it needs fewer cells to a length than a plan does.
	swiftCells = 3
)

// rehearsal cuts imagined glass, to see what a set of prices would make.
type rehearsal struct {
	sampler resample.Sampler
	survey  leap.Survey
	model   sweep.Model
	search  beam.Search
	defects []glass.Defect
}

// run returns the sound pieces of each product, and the millimetres that they came from.
func (r *rehearsal) run(w *plan.Window, swift bool) (made []int, over int) {
	r.sampler.Reset(w, w.End, 2)
	end := r.imagine(w)
	made = make([]int, len(w.Values))
	stock, defects := *w, r.defects
	stock.Final = true
	for ; stock.Start < end; stock.Start = stock.End {
		stock.End = min(end, w.Rules.Stocks.End(stock.Start, w.RibbonEnd))
		for len(defects) > 0 && defects[0].End() <= stock.Start {
			defects = defects[1:]
		}
		stock.Defects = defects[:sort.Search(len(defects), func(i int) bool { return defects[i].X >= stock.End })]
		if swift {
			r.search.AddSound(made, r.search.Best(&stock, swiftCells, false)...)
		} else {
			r.survey.Take(&stock)
			cuts, _ := r.model.Best(&stock, &r.survey)
			r.survey.AddSound(made, cuts...)
		}
	}
	return made, end - w.Start
}

// imagine fills in the defects of a stretch from the window's start, and returns its end.
func (r *rehearsal) imagine(w *plan.Window) (end int) {
	longest := w.Rules.Longest()
	mostDefects := stretchWork / (len(w.Rules.Slots) + len(w.Rules.Configs))
	if left := w.RibbonEnd - w.Start; left <= longestStretch*longest && len(w.Defects)*left <= mostDefects*max(longest, w.End-w.Start) {
		// The glass in view is much of what is left, and need not be imagined.
		r.defects = r.sampler.Continue(r.defects[:0], w.Start, w.RibbonEnd)
		return w.RibbonEnd
	}
	end = w.Start + r.sampler.Below(longest)
	r.defects = r.sampler.Imagine(r.defects[:0], w.Start, end)
	for n := 0; n < shortestStretch || (n < longestStretch-1 && len(r.defects) < mostDefects); n++ {
		r.defects = r.sampler.Imagine(r.defects, end, end+longest)
		end += longest
	}
	return min(end, w.RibbonEnd)
}
