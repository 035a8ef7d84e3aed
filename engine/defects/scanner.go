package defects

import (
	"math"
	"slices"

	"coldend/engine/glass"
	"coldend/internal/random"
)

// Scanner is how a scanner's report differs from the true glass. Its zero value is perfect.
type Scanner struct {
	// PositionError is the standard deviation of a reported x, and of a y, in millimetres.
	PositionError float64
	// Missed is the share of each grade that is not reported.
	Missed []float64
	// FalsePerM2 is the density of reports of defects that are not there.
	FalsePerM2 float64
	Seed       int64
}

// Perfect reports whether the report is the truth.
func (s Scanner) Perfect() bool {
	return s.PositionError == 0 && s.FalsePerM2 == 0 && !slices.ContainsFunc(s.Missed, func(share float64) bool { return share > 0 })
}

// Reach returns the furthest that a report lies from its defect, along the ribbon or across it.
func (s Scanner) Reach() int { return int(math.Ceil(6 * s.PositionError)) }

// scannerPurpose keeps the scanner's draws apart from those of glass with the same seed.
const scannerPurpose = 0x5ca9

// Report returns what the scanner reports of true glass. The recipe gives the ribbon's size, and the
// grades and extents of false alarms. It is not safe to share.
func (s Scanner) Report(truth Source, ribbon Recipe) Source {
	stream := random.New(scannerPurpose, s.Seed)
	alarms := Recipe{
		Width: ribbon.Width, Length: ribbon.Length, Mix: ribbon.Mix, Sizes: ribbon.Sizes, Grid: ribbon.Grid,
		Pattern: Uniform, PerM2: s.FalsePerM2, Seed: int64(stream.Uint64()),
	}
	return &report{Scanner: s, truth: truth, alarms: NewGenerator(alarms)}
}

type report struct {
	Scanner
	truth   Source
	alarms  *Generator
	scratch []glass.Defect
}

// Between implements Source. Each defect draws from a stream of its own, so any stretch can be reported alone, and
// a better scanner makes the same mistakes, only fewer and smaller.
func (r *report) Between(dst []glass.Defect, from, to int) []glass.Defect {
	base, ribbon := len(dst), &r.alarms.recipe
	r.scratch = r.truth.Between(r.scratch[:0], from-r.Reach(), min(to+r.Reach(), ribbon.Length))
	for _, d := range r.scratch {
		stream := random.New(scannerPurpose, r.Seed, int64(d.X), int64(d.Y), int64(d.Grade))
		if luck := stream.Share(); d.Grade < len(r.Missed) && luck < r.Missed[d.Grade] {
			continue
		}
		d.X = min(max(0, d.X+r.error(&stream)), ribbon.Length-1)
		d.Y = min(max(0, d.Y+r.error(&stream)), ribbon.Width-1)
		if d.Along(from, to) {
			dst = append(dst, d)
		}
	}
	dst = r.alarms.Between(dst, from, to)
	slices.SortFunc(dst[base:], glass.CompareDefects)
	return dst
}

// error draws a position error. The sum of twelve uniform numbers is close to normal, and needs no logarithm,
// whose last bit differs between platforms.
func (r *report) error(stream *random.Stream) int {
	sum := -6.0
	for range 12 {
		sum += stream.Share()
	}
	return int(math.Round(sum * r.PositionError))
}

// Grown is a source whose defects each have a margin on all four sides.
type Grown struct {
	Source Source
	Margin int
}

// Between implements Source.
func (g Grown) Between(dst []glass.Defect, from, to int) []glass.Defect {
	base := len(dst)
	dst = g.Source.Between(dst, from-g.Margin, to+g.Margin)
	for i := base; i < len(dst) && g.Margin > 0; i++ {
		dst[i] = dst[i].Grown(g.Margin)
	}
	return dst
}
