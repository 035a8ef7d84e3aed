package enginetest

import (
	"math"
	"slices"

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

// Grid is the plain dynamic program over every millimetre: the oracle for the exact
// planner on lines of real size, and its peer in benchmarks. It ignores orders that
// fill within the window.
type Grid struct {
	survey       plan.Survey
	reach, gain  []int64
	last, record []int32
}

// Plan implements plan.Planner.
func (g *Grid) Plan(w *plan.Window) plan.Plan {
	const unreachable = math.MinInt64 / 2
	// It shares the leap points, so that a benchmark compares only the recursions.
	g.survey.Take(w)
	n, groups := w.End-w.Start+1, g.survey.Groups
	g.gain = slices.Grow(g.gain[:0], n*len(groups))[:n*len(groups)]
	for k, group := range groups {
		for s, step := range group.Best {
			end := w.End - group.Length + 1
			if s+1 < len(group.Best) {
				end = group.Best[s+1].From
			}
			for x := step.From; x < end; x++ {
				g.gain[k*n+x-w.Start] = step.Value
			}
		}
	}
	g.reach, g.last, g.record = slices.Grow(g.reach[:0], n)[:n], slices.Grow(g.last[:0], n)[:n], slices.Grow(g.record[:0], n)[:n]
	reach, last, record := g.reach, g.last, g.record
	reach[0], record[0] = 0, 0
	for i := 1; i < n; i++ {
		best, how := int64(unreachable), int32(glass.Strip)
		if i >= w.Rules.MinCut {
			best = reach[record[i-w.Rules.MinCut]]
		}
		for k := range groups {
			if from := i - groups[k].Length; from >= 0 && reach[from]+g.gain[k*n+from] > best {
				best, how = reach[from]+g.gain[k*n+from], int32(k)
			}
		}
		reach[i], last[i], record[i] = best, how, record[i-1]
		if best > reach[record[i]] {
			record[i] = int32(i)
		}
	}
	return plan.Plan{Cuts: g.wayBack(w), Outcome: plan.Optimal}
}

func (g *Grid) wayBack(w *plan.Window) (cuts []glass.Cut) {
	end := int(g.record[w.End-w.Start])
	if !w.Final {
		end = w.Horizon() - w.Start
		for i := end; i < len(g.reach); i++ {
			if g.reach[i]+w.Leftover(w.Start+i) > g.reach[end]+w.Leftover(w.Start+end) {
				end = i
			}
		}
	} else if w.Start+end < w.End {
		cuts = append(cuts, glass.StripCut(w.Start+end, w.End))
	}
	for end > 0 {
		var cut glass.Cut
		if k := g.last[end]; k == glass.Strip {
			cut = glass.StripCut(w.Start+int(g.record[end-w.Rules.MinCut]), w.Start+end)
		} else {
			cut = g.survey.BestCut(&g.survey.Groups[k], w.Start+end-g.survey.Groups[k].Length)
		}
		cuts, end = append(cuts, cut), cut.X-w.Start
	}
	slices.Reverse(cuts)
	return cuts
}
