package planners_test

import (
	"math"
	"slices"

	"coldend/engine/glass"
	"coldend/engine/internal/leap"
	"coldend/engine/plan"
)

// grid is the plain dynamic program over every millimetre: the oracle for the exact
// planner on lines of real size, and its peer in benchmarks. It ignores orders that
// fill within the window.
type grid struct {
	survey       leap.Survey
	reach, gain  []int64
	last, record []int32
}

// Plan implements plan.Planner.
func (g *grid) Plan(w *plan.Window) plan.Plan {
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

func (g *grid) wayBack(w *plan.Window) (cuts []glass.Cut) {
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
