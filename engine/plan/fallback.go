package plan

import "coldend/engine/glass"

// FallBack is the heuristic of §4.4.4, for when a search has no plan in time: the best
// single configuration, either at once or after a strip of the minimum length. Each
// is scored as the window's objective would, and a tie goes to the earlier.
func FallBack(w *Window) Plan {
	rules := w.Rules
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
			w.addSound(sound, cut)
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
