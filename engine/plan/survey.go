package plan

import (
	"math"
	"sort"

	"coldend/engine/glass"
)

// Step is one piece of a step function: Value holds from From until the next step.
type Step struct {
	From  int
	Value int64
}

// Steps is a step function, in rising order of From.
type Steps []Step

// Index returns the step that holds x, or -1 before the first.
func (s Steps) Index(x int) int {
	low, high := 0, len(s)
	for low < high {
		if mid := (low + high) / 2; s[mid].From <= x {
			low = mid + 1
		} else {
			high = mid
		}
	}
	return low - 1
}

// At returns the value at x, which must not lie before the first step.
func (s Steps) At(x int) int64 { return s[s.Index(x)].Value }

// Extend adds a step unless the value stays as it is.
func (s Steps) Extend(from int, value int64) Steps {
	if len(s) > 0 && s[len(s)-1].Value == value {
		return s
	}
	return append(s, Step{from, value})
}

// Most returns the highest value over [from, to].
func (s Steps) Most(from, to int) int64 {
	i := s.Index(from)
	most := s[i].Value
	for i++; i < len(s) && s[i].From <= to; i++ {
		most = max(most, s[i].Value)
	}
	return most
}

// Group is the configurations of one length: Rules.Configs[First:Last].
type Group struct {
	Length      int
	First, Last int
	// Best is the value of the best of them by start position, from the window's start
	// to the last position where they fit.
	Best Steps
}

// Survey holds where each slot is sound in a window. Values change only at these leap
// points, so planners work on them and not on millimetres. A Survey can be reused.
//
// Its values count every sound piece at Window.PieceValue: they know that an order is
// full, but not that it fills within the window, nor of Balance.
type Survey struct {
	// Groups are the lengths that fit in the window, shortest first.
	Groups []Group
	// Work counts the steps of the last Take or Reprice, for searches that stop on work.
	Work int

	w      *Window
	leaps  [][]int
	slider glass.Slider
	// Scratch for envelope, by slot.
	cursor []int
	worth  []int64
	member []int
}

// Take surveys a window.
func (s *Survey) Take(w *Window) {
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
func (s *Survey) Reprice(w *Window) {
	s.w, s.Work = w, 0
	rules := w.Rules
	old := s.Groups[:cap(s.Groups)]
	s.Groups = s.Groups[:0]
	for first := 0; first < len(rules.Configs) && rules.Configs[first].Length <= w.End-w.Start; {
		group := Group{Length: rules.Configs[first].Length, First: first, Last: first}
		for group.Last < len(rules.Configs) && rules.Configs[group.Last].Length == group.Length {
			group.Last++
		}
		if n := len(s.Groups); n < len(old) {
			group.Best = old[n].Best[:0]
		}
		group.Best = s.envelope(group.Best, rules.Configs[first:group.Last])
		s.Groups, first = append(s.Groups, group), group.Last
	}
}

// Leaps returns where a slot turns sound, unsound, sound again and so on.
func (s *Survey) Leaps(slot int) []int { return s.leaps[slot] }

// Sound reports whether a slot placed at x carries no more defects than it may.
func (s *Survey) Sound(slot, x int) bool { return sort.SearchInts(s.leaps[slot], x+1)%2 == 1 }

// Value returns the value of a configuration placed at x.
func (s *Survey) Value(config, x int) (value int64) {
	for _, slot := range s.w.Rules.Configs[config].Slots {
		if s.Sound(slot, x) {
			value += s.w.PieceValue(s.w.Rules.Slots[slot].Product)
		}
	}
	return value
}

// AddSound adds the sound pieces of a configuration placed at x to counts, by product.
func (s *Survey) AddSound(counts []int, config, x int) {
	for _, slot := range s.w.Rules.Configs[config].Slots {
		if s.Sound(slot, x) {
			counts[s.w.Rules.Slots[slot].Product]++
		}
	}
}

// Profile returns a configuration's value by start position.
func (s *Survey) Profile(config int) Steps {
	return s.envelope(nil, s.w.Rules.Configs[config:config+1])
}

// BestCut returns the first of a group's most valuable configurations at x.
func (s *Survey) BestCut(group *Group, x int) glass.Cut {
	config, best := group.First, group.Best.At(x)
	for config < group.Last-1 && s.Value(config, x) != best {
		config++
	}
	return s.w.Rules.ConfigCut(config, x)
}

// envelope appends the best value among configs, by start position.
func (s *Survey) envelope(best Steps, configs []glass.Config) Steps {
	const unseen = -1
	slots := s.member[:0]
	for _, c := range configs {
		for _, slot := range c.Slots {
			s.cursor[slot] = unseen
		}
	}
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
	for _, cut := range cuts {
		if cut.Config != glass.Strip {
			s.AddSound(sound, cut.Config, cut.X)
		}
	}
	for p, n := range sound {
		if owed := s.w.Owed[p]; owed > 0 && n > owed && s.w.Values[p] > 0 {
			return false
		}
	}
	return true
}

// Outcome returns the outcome of a search that is exact on the survey's values.
func (s *Survey) Outcome(cuts []glass.Cut) Outcome {
	if s.Proves(cuts) {
		return Optimal
	}
	return Feasible
}
