package plan

import (
	"sort"

	"coldend/engine/glass"
)

// Faults finds the strips that the cut-behind-fault rule allows in a window: δ(x) of (4.2).
type Faults struct {
	w *Window
	// reach[i] is the furthest end among the defects up to i.
	reach []int
}

// NewFaults indexes a window's defects.
func NewFaults(w *Window) Faults {
	reach, furthest := make([]int, len(w.Defects)), 0
	for i, d := range w.Defects {
		furthest = max(furthest, d.End())
		reach[i] = furthest
	}
	return Faults{w, reach}
}

// Behind returns the strip from x that ends just past the next defect, stretched to
// the minimum cut, or that takes the rest of the view if there is none. ok is false
// where that strip would leave an open window.
func (f Faults) Behind(x int) (strip glass.Cut, ok bool) {
	end := f.w.End
	if next := sort.SearchInts(f.reach, x+1); next < len(f.reach) {
		end = f.reach[next]
	}
	end = max(end, x+f.w.Rules.MinCut)
	if f.w.Final {
		end = min(end, f.w.End)
	}
	return glass.StripCut(x, end), end > x && end <= f.w.End
}

// Finish scraps what is left of a final window after cuts, by the same rule.
func (f Faults) Finish(cuts []glass.Cut) []glass.Cut {
	for x := f.w.EndOf(cuts); f.w.Final && x < f.w.End; x = f.w.EndOf(cuts) {
		strip, _ := f.Behind(x)
		cuts = append(cuts, strip)
	}
	return cuts
}
