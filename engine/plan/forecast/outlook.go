package forecast

import (
	"slices"

	"coldend/engine/plan"
)

// outlook is the worth of the ribbon from each millimetre of a window on, summed over
// futures. Only its differences mean anything.
type outlook struct {
	start, futures int
	changes, sums  []float64
}

func (o *outlook) reset(w *plan.Window) {
	n := w.End - w.Start + 1
	o.start, o.futures = w.Start, 0
	o.changes, o.sums = slices.Grow(o.changes[:0], n)[:n], slices.Grow(o.sums[:0], n)[:n]
	clear(o.changes)
}

// add counts a future's values, which run from the window's start to its end.
func (o *outlook) add(values plan.Steps) {
	o.futures++
	for i := 1; i < len(values); i++ {
		o.changes[values[i].From-o.start] += float64(values[i].Value - values[i-1].Value)
	}
}

// sum brings at and peak up to date as far as the position last.
func (o *outlook) sum(last int) {
	total := 0.0
	for i, change := range o.changes[:min(len(o.changes), last-o.start+1)] {
		total += change
		o.sums[i] = total
	}
}

func (o *outlook) at(x int) float64 { return o.sums[x-o.start] }

// peak returns the first of the best positions in [from, to].
func (o *outlook) peak(from, to int) int {
	best := from
	for x := from + 1; x <= to; x++ {
		if o.at(x) > o.at(best) {
			best = x
		}
	}
	return best
}
