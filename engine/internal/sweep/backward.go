package sweep

import (
	"slices"

	"coldend/engine/glass"
	"coldend/engine/internal/leap"
	"coldend/engine/plan"
)

// creditStairs is how many steps stand in for the slope of an open window's leftover.
const creditStairs = 16

// Backward finds the most that the glass from x on can be worth, for every x. It is the
// forward sweep on the ribbon's mirror image, where x becomes −x.
type Backward struct{ mirror Forward }

// Mirror returns the groups of a window that ends at end, as Retreat takes them. It
// reuses the memory of dst.
func Mirror(dst, groups []leap.Group, end int) []leap.Group {
	dst = slices.Grow(dst[:0], len(groups))[:len(groups)]
	for g, group := range groups {
		best, from := dst[g].Best[:0], -end
		for _, step := range slices.Backward(group.Best) {
			best, from = append(best, plan.Step{From: from, Value: step.Value}), 1-step.From-group.Length
		}
		dst[g], dst[g].Best = group, best
	}
	return dst
}

// Begin starts at a window's end. Where the window is open, values err upwards by at
// most one stair of its leftover.
func (b *Backward) Begin(w *plan.Window) {
	credit := w.Credit
	if w.Final {
		credit = 0
	}
	b.BeginLoose(w.Rules, w.End, w.Rules.Shortest(), credit, creditStairs)
}

// BeginLoose starts at an end that a plan need only come within slack of, where slack
// is no less than the shortest configuration. Each millimetre left earns a credit,
// rounded up to one of so many stairs.
func (b *Backward) BeginLoose(rules *glass.Rules, end, slack int, credit int64, stairs int) {
	s := &b.mirror
	s.reset(rules, -end)
	stair := slack/stairs + 1
	for left := 0; left < slack; left += stair {
		s.ended = s.ended.Extend(left-end, credit*int64(min(left+stair, slack)-1))
	}
	s.settle(slack - end)
}

// Retreat extends the values down to the position first.
func (b *Backward) Retreat(mirrored []leap.Group, first int) { b.mirror.Advance(mirrored, -first) }

// Work counts the steps since Begin.
func (b *Backward) Work() int { return b.mirror.Work }

// Values appends the values from where the retreat stands up to the position last.
func (b *Backward) Values(dst plan.Steps, last int) plan.Steps {
	from := 1 - b.mirror.next
	for _, step := range slices.Backward(b.mirror.Reach) {
		if from > last {
			break
		}
		dst, from = append(dst, plan.Step{From: from, Value: step.Value}), 1-step.From
	}
	return dst
}
