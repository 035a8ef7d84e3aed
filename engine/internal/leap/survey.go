// Package leap finds the leap points of §4.4.2: the positions in a window at which a piece turns
// sound or unsound. Values change only there, so planners work on them and not on millimetres.
package leap

import (
	"math"
	"slices"
	"sort"

	"coldend/engine/glass"
	"coldend/engine/plan"
)

// Group is the configurations of one length: Rules.Configs[First:Last].
type Group struct {
	Length      int
	First, Last int
	// Best is the value of the best of them by start position, from the window's start
	// to the last position where they fit.
	Best plan.Steps
}

// Survey holds where each slot is sound in a window. It can be reused.
//
// Its values count every sound piece at Window.PieceValue: they know that an order is
// full, but not that it fills within the window, nor of Balance.
type Survey struct {
	// Groups are the lengths that fit in the window, shortest first.
	Groups []Group
	// Work counts the steps of the last Take or Reprice, for searches that stop on work.
	Work int

	w      *plan.Window
	leaps  [][]int // where each slot turns sound, unsound, sound again and so on
	slider glass.Slider
	// Scratch for envelope, by slot.
	cursor []int
	worth  []int64
	member []int
}

// unseen is the cursor of a slot that envelope has not met. A slot is of one length only.
const unseen = -1

// Take surveys a window.
func (s *Survey) Take(w *plan.Window) {
	rules := w.Rules
	if len(s.leaps) != len(rules.Slots) {
		s.leaps = make([][]int, len(rules.Slots))
		s.cursor, s.worth = make([]int, len(rules.Slots)), make([]int64, len(rules.Slots))
	}
	for slot := range rules.Slots {
		s.leaps[slot] = s.slider.Leaps(s.leaps[slot][:0], rules, slot, w.Start, w.End-rules.ProductAt(slot).Length, w.Defects)
	}
	s.Reprice(w)
	s.Work += len(rules.Slots) * len(w.Defects)
}

// Reprice is Take for a window that differs from the last only in what pieces are
// worth. A value may be negative here.
func (s *Survey) Reprice(w *plan.Window) {
	s.w, s.Work, s.Groups = w, 0, s.Groups[:0]
	for slot := range s.cursor {
		s.cursor[slot] = unseen
	}
	configs := w.Rules.Configs
	for first, last := 0, 0; first < len(configs) && configs[first].Length <= w.End-w.Start; first = last {
		for last < len(configs) && configs[last].Length == configs[first].Length {
			last++
		}
		s.Groups = slices.Grow(s.Groups, 1)[:len(s.Groups)+1] // with the memory of an earlier Best
		group := &s.Groups[len(s.Groups)-1]
		*group = Group{configs[first].Length, first, last, s.envelope(group.Best[:0], configs[first:last])}
	}
}

// NextLeap returns the first start after x at which a configuration's verdicts change, or the window's end.
func (s *Survey) NextLeap(config, x int) int {
	next := s.w.End
	for _, slot := range s.w.Rules.Configs[config].Slots {
		if i := sort.SearchInts(s.leaps[slot], x+1); i < len(s.leaps[slot]) {
			next = min(next, s.leaps[slot][i])
		}
	}
	return next
}

// Sound reports whether a slot placed at x carries no more defects than it may.
func (s *Survey) Sound(slot, x int) bool { return sort.SearchInts(s.leaps[slot], x+1)%2 == 1 }

// value returns the value of a configuration placed at x.
func (s *Survey) value(config, x int) (value int64) {
	for _, slot := range s.w.Rules.Configs[config].Slots {
		if s.Sound(slot, x) {
			value += s.w.PieceValue(s.w.Rules.Slots[slot].Product)
		}
	}
	return value
}

// AddSound adds the sound pieces of some cuts to counts, by product.
func (s *Survey) AddSound(counts []int, cuts ...glass.Cut) {
	rules := s.w.Rules
	for _, cut := range cuts {
		if cut.Config == glass.Strip {
			continue
		}
		for _, slot := range rules.Configs[cut.Config].Slots {
			if s.Sound(slot, cut.X) {
				counts[rules.Slots[slot].Product]++
			}
		}
	}
}

// BestCut returns the first of a group's most valuable configurations at x.
func (s *Survey) BestCut(group *Group, x int) glass.Cut {
	config, best := group.First, group.Best.At(x)
	for config < group.Last-1 && s.value(config, x) != best {
		config++
	}
	return s.w.Rules.ConfigCut(config, x)
}

// envelope appends the best value among configs, by start position.
func (s *Survey) envelope(best plan.Steps, configs []glass.Config) plan.Steps {
	slots := s.member[:0]
	for _, c := range configs {
		for _, slot := range c.Slots {
			if s.cursor[slot] == unseen {
				s.cursor[slot], s.worth[slot] = 0, 0
				slots = append(slots, slot)
			}
		}
	}
	s.member = slots
	for x := s.w.Start; x != math.MaxInt; {
		next := math.MaxInt
		for _, slot := range slots {
			leaps, at := s.leaps[slot], s.cursor[slot]
			if at < len(leaps) && leaps[at] == x {
				s.worth[slot] = int64(1-at%2) * s.w.PieceValue(s.w.Rules.Slots[slot].Product)
				at++
				s.cursor[slot] = at
			}
			if at < len(leaps) {
				next = min(next, leaps[at])
			}
		}
		top := int64(math.MinInt64)
		for i := range configs {
			var value int64
			for _, slot := range configs[i].Slots {
				value += s.worth[slot]
			}
			top = max(top, value)
		}
		best, x = best.Extend(x, top), next
		s.Work += len(slots) + len(configs)
	}
	return best
}

// Proves reports whether cuts that are best by the survey's values are best for the
// window too: they are, unless they overfill an order or there is a Balance term.
func (s *Survey) Proves(cuts []glass.Cut) bool {
	if s.w.Balance != nil && s.w.Balance.Weight != 0 {
		return false
	}
	if !s.w.Rules.HasTargets() {
		return true
	}
	sound := make([]int, len(s.w.Owed))
	s.AddSound(sound, cuts...)
	for p, n := range sound {
		if owed := s.w.Owed[p]; owed > 0 && n > owed && s.w.Values[p] > 0 {
			return false
		}
	}
	return true
}
