package leap

import (
	"slices"

	"coldend/engine/glass"
	"coldend/engine/plan"
)

// Run is a survey with the good pieces of a run of cuts that grows and shrinks, so that orders
// and balance count in full. The values of its Groups are only upper bounds.
type Run struct {
	Survey
	// Pieces is the product of each good piece, in the order of adding.
	Pieces []int
	// TopRate is the most that a millimetre of clean glass can earn.
	TopRate float64
	// Stacks, if set after Take, is loaded with the pieces, and one that no stacker can take is lost.
	Stacks *glass.Stacks

	own  *plan.Window
	made []int
	// hope is the most that each configuration can add.
	hope  []int64
	picks []pick
}

// pick is a piece's stacker, and when that was free before.
type pick struct{ stacker, free int }

// Take surveys a window, and starts a run with no pieces.
func (r *Run) Take(w *plan.Window) {
	hopeful := w
	if w.Balance != nil {
		hopeful = new(*w)
		hopeful.Values = nil
		for _, value := range w.Values {
			hopeful.Values = append(hopeful.Values, value+w.Balance.Weight)
		}
	}
	r.Survey.Take(hopeful)
	r.Stacks, r.picks = nil, r.picks[:0]
	r.own, r.made, r.Pieces, r.hope, r.TopRate = w, make([]int, len(w.Values)), r.Pieces[:0], r.hope[:0], 0
	for _, config := range w.Rules.Configs {
		var hope int64
		for _, slot := range config.Slots {
			hope += hopeful.PieceValue(w.Rules.Slots[slot].Product)
		}
		r.hope, r.TopRate = append(r.hope, hope), max(r.TopRate, float64(hope)/float64(config.Length))
	}
}

// Hope returns the most that one of a group can add, on clean glass.
func (r *Run) Hope(group Group) int64 { return slices.Max(r.hope[group.First:group.Last]) }

// Add counts a cut's good pieces, and returns what they add to the window's Worth.
func (r *Run) Add(cut glass.Cut) (gain int64) {
	if cut.Config == glass.Strip {
		return 0
	}
	w := r.own
	for _, slot := range w.Rules.Configs[cut.Config].Slots {
		// An order is full when it has made what is owed, which NoTarget never is.
		if p := w.Rules.Slots[slot].Product; r.made[p] != w.Owed[p] && r.Sound(slot, cut.X) && (r.Stacks == nil || r.stack(p, cut.End())) {
			gain += w.Gain(p, r.made[p])
			r.made[p]++
			r.Pieces = append(r.Pieces, p)
		}
	}
	return gain
}

// stack gives a piece to the first stacker that can take it, if any can.
func (r *Run) stack(product, arrival int) bool {
	rules, stacks := r.own.Rules, r.Stacks
	i := rules.Picker(stacks.Free, product, arrival)
	if i >= 0 {
		r.picks = append(r.picks, pick{i, stacks.Free[i]})
		stacks.Packed[i][product]++
		stacks.Free[i] = rules.Stackers[i].After(stacks.Free[i], arrival, stacks.Packed[i][product])
	}
	return i >= 0
}

// TakeBack leaves the run with its first n pieces.
func (r *Run) TakeBack(n int) {
	for _, p := range r.Pieces[n:] {
		r.made[p]--
	}
	for k := len(r.picks) - 1; k >= n; k-- {
		pick := r.picks[k]
		r.Stacks.Packed[pick.stacker][r.Pieces[k]]--
		r.Stacks.Free[pick.stacker], r.picks = pick.free, r.picks[:k]
	}
	r.Pieces = r.Pieces[:n]
}

// Pick returns the first of a group's cuts at x that would add most, if that is more than floor.
func (r *Run) Pick(group *Group, x int, floor int64) (best glass.Cut, gain int64, ok bool) {
	gain = floor
	for config, most := group.First, group.Best.At(x); config < group.Last && gain < most; config++ {
		if r.hope[config] <= gain {
			continue
		}
		cut, before := r.own.Rules.ConfigCut(config, x), len(r.Pieces)
		if adds := r.Add(cut); adds > gain {
			best, gain = cut, adds
		}
		r.TakeBack(before)
	}
	return best, gain, gain > floor
}
