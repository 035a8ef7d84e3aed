package plan

import (
	"cmp"
	"slices"
	"sort"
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
	return sort.Search(len(s), func(i int) bool { return s[i].From > x }) - 1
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
	return slices.MaxFunc(s[s.Index(from):s.Index(max(from, to))+1], func(a, b Step) int { return cmp.Compare(a.Value, b.Value) }).Value
}
