package whatif

import (
	"cmp"
	"math"
	"slices"

	"coldend/engine/scenario"
	"coldend/internal/i18n"
	"coldend/internal/problem"
	"coldend/ui/internal/html/chart"
)

// The settings that can be swept.
const (
	lookahead = "lookahead"
	density   = "density"
	minCut    = "min-cut"
	tolerance = "tolerance"
	margin    = "margin"
)

const (
	everyClass = -1
	mostPoints = 25
)

// knob is one setting of a line, in the unit that people give it in.
type knob struct {
	title, unit, meaning string
	// now is the line's own value, and span the usual sweep.
	now  float64
	span span
	// least and most bound what can be typed. A value between them may still not suit the line.
	least, most float64
	decimals    int
	word        func(float64) string
	set         func(*scenario.Scenario, float64)
	// refuse, if set, explains a value that the line's own checks would word poorly.
	refuse func(float64) error
}

// span is a sweep's values: from, and each step after it up to to.
type span struct{ from, to, step float64 }

func (k knob) round(v float64) float64 {
	scale := math.Pow10(k.decimals)
	return math.Round(v*scale) / scale
}

func (k knob) finest() float64 { return math.Pow10(-k.decimals) }

// values lists a span's points in order, with the line's own value among them.
func (k knob) values(s span) ([]float64, error) {
	if s.to < s.from {
		return nil, problem.At("", "The sweep ends at {0}, before its start at {1}. Raise the end, or lower the start.", k.word(s.to), k.word(s.from))
	}
	steps := math.Floor((s.to-s.from)/s.step + 1e-9)
	if steps >= mostPoints {
		return nil, problem.At("", "That makes {0} points, and a sweep takes at most {1}. Take a longer step.", steps+1, mostPoints)
	}
	values := []float64{k.now}
	for i := range int(steps) + 1 {
		values = append(values, k.round(s.from+float64(i)*s.step))
	}
	slices.Sort(values)
	return slices.Compact(values), nil
}

// around returns a span of round steps, from one step up to about twice the line's value.
func (k knob) around() span {
	step := k.now / 3
	if step != math.Round(step) {
		step = max(k.round(chart.Round(step)), k.finest())
	}
	return span{step, min(k.most, k.round(math.Ceil(2*k.now/step)*step)), step}
}

// knob returns a setting of the screen's line.
func (s *screen) knob(setting string) (k knob) {
	switch line, m := s.line.Scenario, s.line.Material; setting {
	case tolerance:
		if kind := s.limitKind(); kind != byCount {
			return s.shareKnob(kind)
		}
		k = toleranceKnob(line, s.class, s.grade)
		k.meaning = i18n.T("A tolerance is the most defects of one grade that a piece may carry and still be sold.")
	case density:
		m2, area := s.line.Counted()
		k = knob{
			title: i18n.T("Defects per {0}", area), now: m2 * line.Recipe().PerM2, most: math.Floor(m2 * scenario.MaxPerM2), decimals: 4, span: span{0, 1, 0.2},
			meaning: m.T("Defect density is how many defects a square metre holds. Denser {glass} keeps the defects of cleaner {glass} and adds more."),
			word:    func(rate float64) string { return s.line.Rate(rate / m2) },
			set:     func(s *scenario.Scenario, rate float64) { s.SetDensity(rate / m2) },
		}
	case minCut:
		k = s.sizeKnob(i18n.T("Minimum cut"), line.Ribbon.MinCut, scenario.MaxLookahead, func(r *scenario.Ribbon) *int { return &r.MinCut })
		k.least = k.finest()
		k.meaning = m.T("The minimum cut is the shortest strip that can be {snapped} off, so it is the least {glass} lost in cutting out a defect.")
	case margin:
		k = s.sizeKnob(i18n.T("Margin"), line.Ribbon.Margin, scenario.MaxMargin, func(r *scenario.Ribbon) *int { return &r.Margin })
		k.meaning = m.T("The margin is kept clear around each reported defect. A wider one wastes {glass}, and a narrower one lets bad pieces escape.")
		// Next to no error is over five standard deviations. A report from a file states none.
		const steps, usualError = 5, 4
		step := s.inSizeUnit(max(2, cmp.Or(line.Scanning().PositionError, usualError)))
		k.span = span{0, min(k.most, steps*step), step}
		return k
	default:
		mm, unit := s.line.Along()
		k = knob{
			title: i18n.T("Look-ahead") + ", " + unit, unit: unit, least: 0.001, most: math.Floor(scenario.MaxLookahead / mm), decimals: 3,
			meaning: m.T("Look-ahead is the distance from the scanner to the {cutting bridges}: the {glass} whose defects the planner knows."),
			word:    func(distance float64) string { return i18n.Short(distance, 3) + "\u00a0" + unit },
			set:     func(s *scenario.Scenario, distance float64) { s.Ribbon.Lookahead = int(math.Round(mm * distance)) },
		}
		k.now = k.round(float64(line.Ribbon.Lookahead) / mm)
	}
	if setting != tolerance && k.now > 0 {
		k.span = k.around()
	}
	return k
}

// inSizeUnit rounds millimetres to whole ones, or to sixteenths of an inch.
func (s *screen) inSizeUnit(mm float64) float64 {
	return i18n.Of(s.line.Units(), math.Round(mm), math.Round(16*mm/i18n.MillimetresAnInch)/16)
}

// sizeKnob is a length of the ribbon's that is given as sizes are. now and most are in millimetres.
func (s *screen) sizeKnob(name string, now, most int, field func(*scenario.Ribbon) *int) knob {
	units := s.line.Units()
	unit, mm := i18n.Of(units, "mm", "in"), i18n.Of(units, 1, i18n.MillimetresAnInch)
	return knob{
		title: name + ", " + unit, unit: unit, now: s.inSizeUnit(float64(now)), most: math.Floor(float64(most) / mm), decimals: i18n.Of(units, 0, 4),
		word: func(size float64) string { return units.Size(int(math.Round(mm * size))) },
		set:  func(s *scenario.Scenario, size float64) { *field(&s.Ribbon) = int(math.Round(mm * size)) },
	}
}
