package line

import (
	"coldend/engine/defects"
	"coldend/engine/glass"
	"coldend/internal/random"
)

// World is glass and machinery that a caller simulates, such as a plant with faults that come and go.
// For a run to replay, its answers must not change for glass that has been scanned.
type World struct {
	// Truth is the true glass, and Report what the scanner says of it. Both are needed.
	Truth, Report defects.Source
	// Breaks, if set, reports whether the piece of a cut that starts at y breaks as it is picked.
	Breaks func(cut glass.Cut, y int) bool
}

// ribbon is a run's true glass, and what the scanner reports of it.
type ribbon struct {
	generator *defects.Generator
	// They are one overlay where the scanner is perfect.
	truth, report *defects.Overlay
	// reach is how far from a defect its report is looked for.
	reach int
	// removed holds what went from the truth and from the report with each defect, so that it can be put back.
	removed map[glass.Defect][2][]glass.Defect
}

func newRibbon(setup Setup) ribbon {
	const scanReach = 50 // no more is known of a report from a file
	r := ribbon{removed: map[glass.Defect][2][]glass.Defect{}}
	if world := setup.World; world != nil {
		r.truth, r.report, r.reach = &defects.Overlay{Base: world.Truth}, &defects.Overlay{Base: world.Report}, scanReach
		return r
	}
	recipe := setup.Scenario.Recipe()
	r.generator = defects.NewGenerator(recipe)
	r.truth = &defects.Overlay{Base: r.generator}
	if setup.Map != nil {
		r.truth.Base = setup.Map
	}
	switch scanner := setup.Scenario.Scanning(); {
	case setup.Scan != nil:
		r.report, r.reach = &defects.Overlay{Base: setup.Scan}, scanReach
	case scanner.Perfect():
		r.report = r.truth
	default:
		r.report, r.reach = &defects.Overlay{Base: scanner.Report(r.truth.Base, recipe)}, scanner.Reach()
	}
	return r
}

// sorted appends the reported defects over [from, to), each grown by a margin.
func (r *ribbon) sorted(dst []glass.Defect, margin, from, to int) []glass.Defect {
	return defects.Grown{Source: r.report, Margin: margin}.Between(dst, from, to)
}

// add drops a defect. The scanner reports it just where it is, so that cause and effect stay plain.
func (r *ribbon) add(d glass.Defect) {
	if r.truth == r.report {
		r.truth.Add(d)
		return
	}
	both, putBack := r.removed[d]
	if !putBack {
		both = [2][]glass.Defect{{d}, {d}}
	}
	delete(r.removed, d)
	for i, overlay := range [...]*defects.Overlay{r.truth, r.report} {
		for _, d := range both[i] {
			overlay.Add(d)
		}
	}
}

// remove takes a defect off the glass together with its report, whichever of the two d is.
func (r *ribbon) remove(d glass.Defect) {
	if r.truth == r.report {
		r.truth.Remove(d)
		return
	}
	var both [2][]glass.Defect
	for i, overlay := range [...]*defects.Overlay{r.truth, r.report} {
		least := r.reach + 1
		for _, near := range overlay.Between(nil, d.X-r.reach, d.End()+r.reach) {
			if off := max(near.X-d.X, d.X-near.X, near.Y-d.Y, d.Y-near.Y); off < least && near.Grade == d.Grade {
				least, both[i] = off, []glass.Defect{near}
			}
		}
		for _, twin := range both[i] {
			overlay.Remove(twin)
		}
	}
	r.removed[d] = both
}

// Glass returns the scanner's report of the whole ribbon, scanned or not. It is for drawing, never for a planner.
func (l *Line) Glass() *defects.Overlay { return l.ribbon.report }

// TrueGlass returns the defects that are really there. It is Glass itself where the scanner is perfect.
func (l *Line) TrueGlass() *defects.Overlay { return l.ribbon.truth }

// ScanReach returns how far from a true defect, along the ribbon or across it, a report is taken to be of it.
func (l *Line) ScanReach() int { return l.ribbon.reach }

// Sorted appends the defects over [from, to) as pieces are planned and sorted by them: as reported, and grown by the margin.
func (l *Line) Sorted(dst []glass.Defect, from, to int) []glass.Defect {
	return l.ribbon.sorted(dst, l.Rules().Margin, from, to)
}

// truthOf returns what the sorting cannot know of a cut, or nil if it knows all.
func (l *Line) truthOf(cut glass.Cut, rules *glass.Rules) *glass.Truth {
	breakage := l.setup.Scenario.Breakage
	if l.ribbon.truth == l.ribbon.report && rules.Margin == 0 && breakage == nil {
		return nil
	}
	truth := &glass.Truth{Defects: l.ribbon.truth.Between(nil, cut.X, cut.End())}
	switch world := l.setup.World; {
	case world != nil && world.Breaks != nil:
		truth.Breaks = func(_, y int) bool { return world.Breaks(cut, y) }
	case world == nil && breakage != nil:
		truth.Breaks = func(x, y int) bool {
			const purpose = 0xb4ea
			stream := random.New(purpose, breakage.Seed, int64(x), int64(y))
			return stream.Share() < breakage.Share
		}
	}
	return truth
}
