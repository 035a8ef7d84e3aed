package plan

import "coldend/engine/glass"

// FallBack is the heuristic of §4.4.4, for when a search has no plan in time: the best
// single configuration, either at once or after a strip of the minimum length. Each
// is scored as the window's objective would, and a tie goes to the earlier.
func FallBack(w *Window) Plan {
	rules := w.Rules
	// Only these defects can matter, and a window may hold a whole stock's.
	near := w.Defects
	for i, d := range near {
		if d.X >= w.Start+rules.MinCut+rules.Longest() {
			near = near[:i]
			break
		}
	}
	var best []glass.Cut
	var bestScore int64
	sound := make([]int, len(w.Values))
	for _, x := range []int{w.Start, w.Start + rules.MinCut} {
		for config := range rules.Configs {
			cut := rules.ConfigCut(config, x)
			if cut.End() > w.End {
				break
			}
			clear(sound)
			for _, slot := range rules.Configs[config].Slots {
				if rules.Inspect(slot, x, near).Fate == glass.Good {
					sound[rules.Slots[slot].Product]++
				}
			}
			score := w.Worth(sound) - w.Credit*int64(cut.End()-w.Start)
			if best == nil || score > bestScore {
				best, bestScore = []glass.Cut{cut}, score
				if x > w.Start {
					best = []glass.Cut{glass.StripCut(w.Start, x), cut}
				}
			}
		}
	}
	if best == nil && w.Final && w.End > w.Start {
		best = []glass.Cut{glass.StripCut(w.Start, w.End)}
	}
	return Plan{Cuts: best, Outcome: Fallback}
}
