package enginetest

import (
	"math"

	"coldend/engine/glass"
	"coldend/engine/plan"
)

// BruteForce returns a window's best objective by trying every legal plan, with strips
// of any length or only behind a fault. Targets and balance count in full.
func BruteForce(w *plan.Window, behindFault bool) int64 {
	best := int64(math.MinInt64)
	var extend func(cuts []glass.Cut, x int)
	extend = func(cuts []glass.Cut, x int) {
		if w.Final || x >= w.Horizon() {
			best = max(best, w.Objective(cuts))
		}
		if x >= w.Horizon() {
			return
		}
		for config := range w.Rules.Configs {
			if cut := w.Rules.ConfigCut(config, x); cut.End() <= w.End {
				extend(append(cuts, cut), cut.End())
			}
		}
		first, last := x+w.Rules.MinCut, w.End
		if behindFault {
			first = max(first, PastNextFault(w.Defects, x, w.End))
			last = min(last, first)
		} else if len(cuts) > 0 && cuts[len(cuts)-1].Config == glass.Strip {
			return // two free strips in a row are one
		}
		for end := first; end <= last; end++ {
			extend(append(cuts, glass.StripCut(x, end)), end)
		}
	}
	extend(nil, w.Start)
	return best
}

// PastNextFault returns the end of the first defect at or after x, or else viewEnd.
func PastNextFault(defects []glass.Defect, x, viewEnd int) int {
	for _, d := range defects {
		if d.End() > x {
			return d.End()
		}
	}
	return viewEnd
}
