// Package pattern holds a cutting-stock problem in the solver's form, its patterns, and first-fit decreasing.
package pattern

import "slices"

// Instance is a problem without kerf. Its widths are distinct, and the widest comes first.
type Instance struct {
	Roll           int
	Widths, Demand []int
}

// Part is some pieces of the width with the index Item.
type Part struct{ Item, Count int }

// Pattern is one way to cut a roll. Its parts are in the order of their items.
type Pattern []Part

// Run is some rolls that are cut alike.
type Run struct {
	Pattern Pattern
	Rolls   int
}

// Rolls counts the rolls of a plan.
func Rolls(plan []Run) (rolls int) {
	for _, run := range plan {
		rolls += run.Rolls
	}
	return rolls
}

// Worth adds up the values of a pattern's pieces. With the widths as values, it is the width used.
func Worth[N int | int64 | float64](p Pattern, values []N) (sum N) {
	for _, part := range p {
		sum += N(N(part.Count) * values[part.Item]) //nolint:unconvert // it keeps floats from a fused multiply-add
	}
	return sum
}

// Times is how often p can be cut before it makes more of some width than is left.
func (p Pattern) Times(left []int) int {
	times := left[p[0].Item] / p[0].Count
	for _, part := range p[1:] {
		times = min(times, left[part.Item]/part.Count)
	}
	return times
}

// Cut takes the pieces of some rolls from left. A negative number puts them back.
func (p Pattern) Cut(left []int, rolls int) {
	for _, part := range p {
		left[part.Item] -= rolls * part.Count
	}
}

// Covers reports whether each piece of q can be paired with a piece of p that is at least as wide.
// Any plan that cuts q can then be made to cut p, by swapping pieces with other rolls.
func (p Pattern) Covers(q Pattern) bool {
	spare, next := 0, 0
	for _, part := range q {
		for ; next < len(p) && p[next].Item <= part.Item; next++ {
			spare += p[next].Count
		}
		spare -= part.Count
		if spare < 0 {
			return false
		}
	}
	return true
}

// Fill tops up p from the pieces that are left, widest first. p's own pieces are among those.
func (in *Instance) Fill(p Pattern, left []int) (full Pattern) {
	room := in.Roll - Worth(p, in.Widths)
	for item, width := range in.Widths {
		count := 0
		if len(p) > 0 && p[0].Item == item {
			count, p = p[0].Count, p[1:]
		}
		if width <= room && left[item] > count {
			more := min(left[item]-count, room/width)
			count, room = count+more, room-more*width
		}
		if count > 0 {
			full = append(full, Part{item, count})
		}
	}
	return full
}

// FirstFit puts each piece, widest first, on the first roll with room. That is the same as filling
// one roll after another, which lets it cut all the rolls of a pattern at once.
func (in *Instance) FirstFit(left []int) (plan []Run) {
	left = slices.Clone(left)
	for p := in.Fill(nil, left); p != nil; p = in.Fill(nil, left) {
		plan = append(plan, Run{p, p.Times(left)})
		p.Cut(left, p.Times(left))
	}
	return plan
}

// Material is the width of some pieces laid side by side.
func (in *Instance) Material(left []int) (sum int) {
	for item, count := range left {
		sum += count * in.Widths[item]
	}
	return sum
}
