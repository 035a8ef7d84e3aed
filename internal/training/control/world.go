package control

import (
	"math"
	"slices"

	"coldend/engine/defects"
	"coldend/engine/glass"
	"coldend/engine/line"
	"coldend/internal/random"
)

// How the troubles behave. All of it is illustrative.
const (
	// The scanner's reports fall behind by a millimetre in every driftEvery, up to a trouble's Drift.
	driftEvery = 400
	maxDrift   = 150
	// A dull wheel breaks a share of the sheets along its score, which grows from leastWear to mostWear over wearsIn.
	leastWear, mostWear = 0.25, 0.6
	wearsIn             = 40 * metre
	showerPerM2         = 0.65
	// A shower ends, and a late rack comes, by itself after this long.
	passesAfter = 330 * metre
)

// Purposes keep the world's random draws apart.
const (
	forShower = 0xc0 + iota
	forBreakage
	forQuality
	forCulprits
)

// fault is a trouble as it goes on. It holds over [At, end).
type fault struct {
	Trouble
	end int
	// struck says that it has stopped its stacker, and taken that the right job has been ordered.
	struck, taken bool
	stones        defects.Source
}

func (f *fault) holds(kind Topic, x int) bool { return f.Kind == kind && x >= f.At && x < f.end }

// world is what the desk cannot see: the true glass and the state of the machines. Cures change it only
// beyond the scanner, so what has been scanned stays as it was.
type world struct {
	shift  *Shift
	rules  *glass.Rules
	wheels []int
	faults []*fault
	// melt is the glass without any trouble, and scanned the report of a scanner that does not drift.
	melt, scanned defects.Source
}

type sourceFunc func(dst []glass.Defect, from, to int) []glass.Defect

func (f sourceFunc) Between(dst []glass.Defect, from, to int) []glass.Defect { return f(dst, from, to) }

// gradeOf returns the grade with a name, or else the worst.
func gradeOf(rules *glass.Rules, name string) int {
	if grade := slices.Index(rules.Grades, name); grade >= 0 {
		return grade
	}
	return len(rules.Grades) - 1
}

func newWorld(s *Shift, rules *glass.Rules) *world {
	recipe := s.Scenario.Recipe()
	w := &world{shift: s, rules: rules, wheels: Wheels(rules), melt: defects.NewGenerator(recipe)}
	w.scanned = s.Scenario.Scanning().Report(sourceFunc(w.truth), recipe)
	for _, t := range s.Troubles {
		f := &fault{Trouble: t, end: math.MaxInt32}
		if t.Kind == StoneShower {
			mix, stream := make([]float64, len(rules.Grades)), random.New(forShower, s.Seed)
			mix[gradeOf(rules, "stone")] = 1
			f.end = t.At + passesAfter
			f.stones = defects.NewGenerator(defects.Recipe{Width: rules.Width, Length: s.Length(), Seed: int64(stream.Uint64()), PerM2: showerPerM2, Mix: mix})
		}
		w.faults = append(w.faults, f)
	}
	return w
}

func (w *world) forLine() *line.World {
	return &line.World{Truth: sourceFunc(w.truth), Report: sourceFunc(w.report), Breaks: func(cut glass.Cut, y int) bool {
		_, broke := w.crack(cut, y)
		return broke
	}}
}

func (w *world) truth(dst []glass.Defect, from, to int) []glass.Defect {
	base := len(dst)
	dst = w.melt.Between(dst, from, to)
	for _, f := range w.faults {
		from, to := max(from, f.At), min(to, f.end, w.shift.Length())
		switch {
		case from >= to:
		case f.Kind == StoneShower:
			dst = f.stones.Between(dst, from, to)
		case f.Kind == RollerMarks:
			pitch := Rollers[f.Culprit].Circumference
			for x := f.At + (from-f.At+pitch-1)/pitch*pitch; x < to; x += pitch {
				dst = append(dst, glass.Point(x, f.Across, gradeOf(w.rules, "tin")))
			}
		}
	}
	slices.SortFunc(dst[base:], glass.CompareDefects)
	return dst
}

func (w *world) report(dst []glass.Defect, from, to int) []glass.Defect {
	base := len(dst)
	dst = w.scanned.Between(dst, from, to+maxDrift)
	kept := dst[:base]
	for _, d := range dst[base:] {
		d.X -= w.drift(d.X)
		if d.Along(from, to) {
			kept = append(kept, d)
		}
	}
	slices.SortFunc(kept[base:], glass.CompareDefects)
	return kept
}

// drift returns how much too early the scanner places a defect.
func (w *world) drift(x int) (drift int) {
	for _, f := range w.faults {
		if f.holds(ScannerDrifts, x) {
			drift = max(drift, min(f.Drift, (x-f.At)/driftEvery))
		}
	}
	return drift
}

// crack reports whether the piece of a cut that starts at y breaks, and where across the ribbon the crack begins.
func (w *world) crack(cut glass.Cut, y int) (across int, broke bool) {
	width := 0
	for _, slot := range w.rules.Configs[cut.Config].Slots {
		if w.rules.Slots[slot].Y == y {
			width = w.rules.ProductAt(slot).Width
		}
	}
	stream := random.New(forBreakage, w.shift.Seed, int64(cut.X), int64(y))
	luck := stream.Share()
	for _, f := range w.faults {
		if !f.holds(WheelDulls, cut.X) {
			continue
		}
		wheel, worn := w.wheels[f.Culprit], float64(min(wearsIn, cut.X-f.At))/wearsIn
		if scores(w.rules, wheel, y, width) && luck < leastWear+float64((mostWear-leastWear)*worn) {
			return wheel, true
		}
	}
	breakage := w.shift.Scenario.Breakage
	return y + stream.Below(width), breakage != nil && luck < breakage.Share
}

// scores reports whether a wheel runs along an edge of the piece over [y, y+width).
func scores(rules *glass.Rules, wheel, y, width int) bool {
	return distance(wheel, y) <= rules.TrimAllowance || distance(wheel, y+width) <= rules.TrimAllowance
}

func distance(a, b int) int { return max(a-b, b-a) }

// misplaced measures the last true defect over [from, to) against its report, as the quality lab would.
func (w *world) misplaced(from, to int) (sample Sample, found bool) {
	reach := w.shift.Scenario.Scanning().Reach()
	for _, d := range slices.Backward(w.truth(nil, from, to)) {
		for _, reported := range w.report(nil, d.X-maxDrift-reach, d.X+reach+1) {
			if reported.Grade == d.Grade && distance(reported.Y, d.Y) <= reach {
				return Sample{X: d.X, Off: distance(reported.X, d.X)}, true
			}
		}
	}
	return Sample{}, false
}
