package glass

import (
	"math"
	"slices"
)

// Unlimited is the Most of a limit that does not count defects.
const Unlimited = math.MaxInt32

// Limit is what a class allows of one grade. Its zero value allows none.
type Limit struct {
	// Most is the most defects on a piece, or Unlimited.
	Most int
	// PerM2, unless it is 0, is the most for each square metre of the piece, rounded down.
	PerM2 float64
	// Apart is the least distance between the positions of two defects on a piece.
	Apart int
}

// On returns how many defects the limit allows on an area in mm².
func (l Limit) On(area int64) int {
	if l.PerM2 == 0 {
		return l.Most
	}
	// So that 0.29 a square metre allows 29 on 100 m², and not 28.99….
	const roundingSlack = 1e-9
	return int(min(float64(l.Most), l.PerM2*float64(area)/1e6+roundingSlack))
}

// Class is a quality class.
type Class struct {
	Name string
	// Allows is the most defects of each grade that a piece may carry, or Unlimited.
	Allows []int
	// finer holds the limits by area and distance, and is nil in a class that has none.
	finer []Limit
}

// Limit returns all that the class asks of a grade.
func (c *Class) Limit(grade int) (limit Limit) {
	if grade < len(c.finer) {
		limit = c.finer[grade]
	}
	limit.Most = c.Allows[grade]
	return limit
}

// SetLimit sets it. Change only the classes of cloned rules.
func (c *Class) SetLimit(grade int, limit Limit) {
	finer := make([]Limit, len(c.Allows))
	copy(finer, c.finer)
	c.Allows[grade], finer[grade] = limit.Most, Limit{PerM2: limit.PerM2, Apart: limit.Apart}
	c.finer = nil
	if slices.ContainsFunc(finer, func(l Limit) bool { return l != Limit{} }) {
		c.finer = finer
	}
}

// tooClose calls visit with pairs of defects that break a least distance and can share a piece of a length, until it
// returns false. Any piece that holds such a pair holds one that is visited. The defects are in CompareDefects order,
// and counts says which of them matter.
func (c *Class) tooClose(defects []Defect, length int, counts func(Defect) bool, visit func(a, b Defect) bool) {
	for i, a := range defects {
		apart := c.Limit(a.Grade).Apart
		if apart == 0 || !counts(a) {
			continue
		}
		for _, b := range defects[i+1:] {
			if b.X-a.X >= apart || b.X-a.End() >= length-1 {
				break
			}
			if b.Grade != a.Grade || a.squareDistance(b) >= int64(apart)*int64(apart) || !counts(b) {
				continue
			}
			if !visit(a, b) {
				return
			}
			if b.End() >= a.End() {
				break // a piece that holds a and a later defect holds b too
			}
		}
	}
}
