package explain

import (
	"cmp"
	"slices"

	"coldend/engine/glass"
	"coldend/engine/plan"
)

const mostLeaps = 400

// Leap is a start position at which a piece's verdict changes.
type Leap struct {
	X int
	// Piece indexes the configuration's slots, and Sound is what it is from X on.
	Piece int
	Sound bool
	// Cause has just left the piece, or just entered it.
	Cause glass.Defect
}

// Slide is one configuration moved along a window.
type Slide struct {
	Config int
	// Last is the furthest start that the record covers: the last that fits, unless Clipped.
	Last    int
	Clipped bool
	// Sound is each piece's verdict at the window's start.
	Sound []bool
	Leaps []Leap
	// Profile is the configuration's value by start position.
	Profile plan.Steps
}

// SlideAlong traces the survey of a configuration, which must fit in the window.
func SlideAlong(w *plan.Window, config int) *Slide {
	var slider glass.Slider
	c := w.Rules.Configs[config]
	t := &Slide{Config: config, Last: w.End - c.Length, Sound: make([]bool, len(c.Slots))}
	for piece, slot := range c.Slots {
		for i, x := range slider.Leaps(nil, w.Rules, slot, w.Start, t.Last, w.Defects) {
			if x == w.Start {
				t.Sound[piece] = true
			} else {
				t.Leaps = append(t.Leaps, Leap{X: x, Piece: piece, Sound: i%2 == 0})
			}
		}
	}
	slices.SortStableFunc(t.Leaps, func(a, b Leap) int { return cmp.Compare(a.X, b.X) })
	if len(t.Leaps) > mostLeaps {
		t.Last, t.Clipped = t.Leaps[mostLeaps].X-1, true
		t.Leaps = slices.DeleteFunc(t.Leaps, func(l Leap) bool { return l.X > t.Last })
	}
	t.Profile = t.Profile.Extend(w.Start, earns(w, config, w.Start))
	for i, leap := range t.Leaps {
		t.Leaps[i].Cause = cause(w, c.Slots[leap.Piece], leap)
		t.Profile = t.Profile.Extend(leap.X, earns(w, config, leap.X))
	}
	return t
}

// earns returns the value of a configuration's sound pieces at x.
func earns(w *plan.Window, config, x int) (value int64) {
	for _, slot := range w.Rules.Configs[config].Slots {
		if w.Rules.Inspect(slot, x, w.Defects).Fate == glass.Good {
			value += w.PieceValue(w.Rules.Slots[slot].Product)
		}
	}
	return value
}

// cause finds a defect that the piece has only on the rejected side of a leap, of the
// grade for which it is rejected there.
func cause(w *plan.Window, slot int, leap Leap) glass.Defect {
	rejected, passed := leap.X, leap.X-1
	if leap.Sound {
		rejected, passed = passed, rejected
	}
	verdict := w.Rules.Inspect(slot, rejected, w.Defects)
	zone := w.Rules.Zone(slot, verdict.Zone)
	return w.Defects[slices.IndexFunc(w.Defects, func(d glass.Defect) bool {
		return d.Grade == verdict.Grade && zone.Holds(d, rejected) && !zone.Holds(d, passed)
	})]
}
