package whatif

import (
	"math"
	"slices"

	"coldend/engine/glass"
	"coldend/engine/scenario"
	"coldend/internal/i18n"
	"coldend/internal/problem"
	"coldend/internal/study/savings"
	"coldend/ui/internal/html/chart"
)

// The settings that can be swept.
const (
	lookahead = "lookahead"
	density   = "density"
	minCut    = "min-cut"
	tolerance = "tolerance"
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
		k = toleranceKnob(line, s.class, s.grade)
		k.meaning = i18n.T("A tolerance is the most defects of one grade that a piece may carry and still be sold.")
	case density:
		k = knob{
			title: i18n.T("Defects per m²"), now: line.Recipe().PerM2, most: scenario.MaxPerM2, decimals: 4, span: span{0, 1, 0.2},
			meaning: m.T("Defect density is how many defects a square metre holds. Denser {glass} keeps the defects of cleaner {glass} and adds more."),
			word:    func(perM2 float64) string { return i18n.T("{0} per m²", i18n.Short(perM2, 4)) },
			set:     (*scenario.Scenario).SetDensity,
		}
	case minCut:
		k = knob{
			title: i18n.T("Minimum cut, mm"), unit: "mm", now: float64(line.Ribbon.MinCut), least: 1, most: scenario.MaxLookahead,
			meaning: m.T("The minimum cut is the shortest strip that can be {snapped} off, so it is the least {glass} lost in cutting out a defect."),
			word:    func(mm float64) string { return i18n.Millimetres(int(mm)) },
			set:     func(s *scenario.Scenario, mm float64) { s.Ribbon.MinCut = int(mm) },
		}
	default:
		k = knob{
			title: i18n.T("Look-ahead, m"), unit: "m", now: float64(line.Ribbon.Lookahead) / 1000, least: 0.001, most: scenario.MaxLookahead / 1000, decimals: 3,
			meaning: m.T("Look-ahead is the distance from the scanner to the {cutting bridges}: the {glass} whose defects the planner knows."),
			word:    func(m float64) string { return i18n.Short(m, 3) + "\u00a0m" },
			set:     func(s *scenario.Scenario, m float64) { s.Ribbon.Lookahead = int(math.Round(1000 * m)) },
		}
	}
	if setting != tolerance && k.now > 0 {
		k.span = k.around()
	}
	return k
}

// toleranceKnob is what one class allows of a grade or, for everyClass, how many more each allows.
// A limit with no count in it stays as it is.
func toleranceKnob(s *scenario.Scenario, class, grade int) knob {
	const more = 4
	classes, name := s.ClassNames(), s.Grades[grade]
	uncounted := func(class string) bool { return s.Classes[class][name].Most == glass.Unlimited }
	if class != everyClass && uncounted(classes[class]) {
		return knob{
			title: i18n.T("{0} allowed in {1}", i18n.Name(name), i18n.Name(classes[class])), span: span{step: 1}, most: scenario.MaxTolerance,
			word: func(float64) string { return "–" },
			refuse: func(float64) error {
				return problem.At("", "this class limits that defect by area or distance, and not by a count.")
			},
		}
	}
	if class == everyClass {
		classes = slices.DeleteFunc(classes, uncounted)
		return knob{
			title: i18n.T("Change in what every class allows: {0}", i18n.Name(name)), span: span{-1, more, 1},
			least: -scenario.MaxTolerance, most: scenario.MaxTolerance,
			word: func(n float64) string { return savings.Signed(savings.Minus(i18n.Fixed(n, 0))) },
			refuse: func(n float64) error {
				for _, class := range classes {
					if s.Classes[class][name].Most+int(n) < 0 {
						return problem.At("", "class {0} would allow fewer than none.", i18n.Quote(i18n.Name(class)))
					}
				}
				return nil
			},
			set: func(s *scenario.Scenario, n float64) {
				for _, class := range classes {
					s.Allow(class, name, s.Classes[class][name].Most+int(n))
				}
			},
		}
	}
	now := float64(s.Classes[classes[class]][name].Most)
	return knob{
		title: i18n.T("{0} allowed in {1}", i18n.Name(name), i18n.Name(classes[class])), now: now,
		span: span{max(0, now-more), now + more, 1}, most: scenario.MaxTolerance,
		word: func(n float64) string { return i18n.Fixed(n, 0) },
		set:  func(s *scenario.Scenario, n float64) { s.Allow(classes[class], name, int(n)) },
	}
}
