package control

import (
	"math"
	"slices"

	"coldend/engine/glass"
	"coldend/internal/i18n"
)

// Lamp is an alarm on the desk. It names a symptom, and never a cause.
type Lamp int

// The lamps, and how many there are.
const (
	OrderLamp Lamp = iota
	StackerLamp
	BreakageLamp
	DefectLamp
	QualityLamp
	Lamps
)

// Lit reports whether an alarm is on.
func (d *Desk) Lit(lamp Lamp) bool { return d.lamps[lamp] }

// signs is what a trained eye reads from the map and the samples. wheel and roller are -1 where none is to blame.
type signs struct {
	wheel, roller int
	shower, drift bool
}

// MapBack is how far behind the bridges the map reaches. No sign needs more.
const MapBack = 70 * metre

// How much evidence makes a sign. An alarm waits for as much, so that its cause can be found when it sounds.
const (
	cracksOver, leastCracks = MapBack, 4
	marksOver, leastMarks   = 25 * metre, 9
	stonesOver              = 20 * metre
	// onScore is how near a wheel a crack must begin to be put down to it.
	onScore = 20
)

// cureReach is how far past the cut in hand a cure first shows in the glass.
func (d *Desk) cureReach() int { return d.shift.Scenario.Ribbon.Lookahead + metre }

// since returns where evidence starts that is no older than a length, nor than the last such job. lag is how long its work takes to show.
func (d *Desk) since(deed Deed, length, lag int) int {
	from := d.X - length
	for _, job := range d.Jobs {
		if job.Do == deed && job.reported {
			from = max(from, job.Done+lag)
		}
	}
	return from
}

func (d *Desk) readSigns() {
	roller, marks := d.repeating()
	d.signs = signs{wheel: d.cracking(), roller: roller, shower: d.showering(marks), drift: d.drifting()}
}

// cracking returns the wheel along whose score sheets keep breaking.
func (d *Desk) cracking() int {
	cracks := SpotsFrom(d.Cracks, d.since(ChangeWheel, cracksOver, 0))
	if len(cracks) < leastCracks {
		return -1
	}
	return slices.IndexFunc(Wheels(d.Rules), func(wheel int) bool {
		return count(cracks, func(c Spot) bool { return distance(c.Y, wheel) <= onScore }) >= leastCracks
	})
}

// repeating returns the roller whose circumference is the pitch of a row of marks, and one of those marks.
func (d *Desk) repeating() (roller int, mark glass.Defect) {
	recent, slack := d.DefectsFrom(d.since(CleanRoller, marksOver, d.cureReach())), 5+2*d.Rated()
	roller, most := -1, leastMarks-1
	for r := range Rollers {
		pitch, run := Rollers[r].Circumference, make([]int, len(recent))
		for i, a := range recent {
			run[i] = 1
			for j := i - 1; j >= 0 && a.X-recent[j].X <= pitch+slack; j-- {
				if b := recent[j]; a.X-b.X >= pitch-slack && distance(a.Y, b.Y) <= slack && a.Grade == b.Grade {
					run[i] = max(run[i], run[j]+1)
				}
			}
			if run[i] > most {
				roller, most, mark = r, run[i], a
			}
		}
	}
	return roller, mark
}

// showering reports whether stones are far more than usual, leaving out any that are in a row with a mark.
func (d *Desk) showering(mark glass.Defect) bool {
	recipe, stone := d.shift.Scenario.Recipe(), gradeOf(d.Rules, "stone")
	weights := 0.0
	for _, weight := range recipe.Mix {
		weights += weight
	}
	usual := recipe.PerM2 * recipe.Mix[stone] / weights * float64(d.Rules.Area(stonesOver)) / 1e6
	stones := count(d.DefectsFrom(max(d.Seen-stonesOver, d.since(CallHotEnd, stonesOver, d.cureReach()))), func(s glass.Defect) bool {
		return s.Grade == stone && (mark.Length == 0 || distance(s.Y, mark.Y) > 4*d.Rated())
	})
	return float64(stones) > usual+float64(4*math.Sqrt(usual))+float64(2*leastMarks)
}

// drifting reports whether the lab's last two samples are both further out than the scanner's rating and the margin allow.
func (d *Desk) drifting() bool {
	last := d.Samples[max(0, len(d.Samples)-2):]
	from := d.since(Recalibrate, d.X, d.cureReach())
	return count(last, func(s Sample) bool { return s.X >= from && s.Off > max(d.Rated(), d.Rules.Margin) }) == 2
}

// suspect reports whether the quality check has found a bad sheet among packs that can still be held.
func (d *Desk) suspect() bool { return len(SpotsFrom(d.Bad, d.holdFrom())) > 0 }

// inDoubt reports whether the quality check or the lab gives any cause to mistrust those packs.
func (d *Desk) inDoubt() bool {
	return d.suspect() || slices.ContainsFunc(d.Samples, func(s Sample) bool { return s.X >= d.holdFrom() && s.Off > d.Rated() })
}

// light sets the lamps, and logs each that comes on.
func (d *Desk) light() {
	const settlingIn = 10 * metre
	narrow := d.X >= settlingIn && d.Rules.Margin < min(d.Rated(), slices.Max(Margins))
	lit := [Lamps]bool{
		OrderLamp:    slices.ContainsFunc(d.Orders, func(b *Booked) bool { return b != nil && b.Due > 0 && !b.Closed && (!b.Loaded || !d.Served(b.Product)) }),
		StackerLamp:  slices.ContainsFunc(d.Rules.Stackers, func(s glass.Stacker) bool { return s.Down }),
		BreakageLamp: d.signs.wheel >= 0,
		DefectLamp:   d.signs.roller >= 0 || d.signs.shower,
		QualityLamp:  d.signs.drift || d.suspect() || narrow,
	}
	if narrow && !d.lamps[QualityLamp] {
		d.note(true, func() string { return i18n.T("The margin is narrower than the scanner's usual error.") })
	}
	// An order, a stop and a finding each have an entry of their own.
	for _, lamp := range []Lamp{BreakageLamp, DefectLamp} {
		if lit[lamp] && !d.lamps[lamp] {
			d.note(true, lamp.alarm)
		}
	}
	d.lamps = lit
}

func count[T any](all []T, is func(T) bool) (n int) {
	for _, one := range all {
		if is(one) {
			n++
		}
	}
	return n
}
