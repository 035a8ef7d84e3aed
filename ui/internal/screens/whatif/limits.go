package whatif

import (
	"math"
	"slices"
	"strings"

	"coldend/engine/glass"
	"coldend/engine/scenario"
	"coldend/internal/i18n"
	"coldend/internal/problem"
	"coldend/internal/study/savings"
)

// The kinds of limit that a class can set on a grade, as messages.
var byArea, byDistance, byCount = i18n.Mark("by area"), i18n.Mark("by distance"), i18n.Mark("by count")

// limited returns those of the chosen classes that have a kind of limit on the chosen grade.
func (s *screen) limited(kind string) []string {
	line := s.line.Scenario
	classes := line.ClassNames()
	if s.class != everyClass {
		classes = classes[s.class : s.class+1]
	}
	return slices.DeleteFunc(classes, func(class string) bool {
		limit := line.Classes[class][line.Grades[s.grade]]
		return kind == byArea && limit.PerM2 == 0 || kind == byDistance && limit.Apart == 0 || kind == byCount && limit.Most == glass.Unlimited
	})
}

// limitKinds returns the kinds of limit that there are to change.
func (s *screen) limitKinds() []string {
	return slices.DeleteFunc([]string{byArea, byDistance, byCount}, func(kind string) bool { return len(s.limited(kind)) == 0 })
}

// limitKind returns the kind that was picked if there is such a limit, and otherwise the first that there is.
func (s *screen) limitKind() string {
	kinds := s.limitKinds()
	if slices.Contains(kinds, s.kind) {
		return s.kind
	}
	return append(kinds, byCount)[0]
}

// shareKnob is a limit by area or distance in per cent of today's, so that it can move several classes at once.
func (s *screen) shareKnob(kind string) knob {
	line, classes := s.line.Scenario, s.limited(kind)
	grade := line.Grades[s.grade]
	// scaled returns a class's whole limit, and the part of it that changes. Neither kind may reach 0, which means no limit.
	scaled := func(class string, percent float64) (whole, part scenario.Limit) {
		whole, part = line.Classes[class][grade], scenario.Limit{Most: glass.Unlimited}
		if kind == byArea {
			part.PerM2 = whole.PerM2 * percent / 100
			whole.PerM2 = part.PerM2
		} else {
			part.Apart = int(math.Ceil(float64(whole.Apart) * percent / 100))
			whole.Apart = part.Apart
		}
		return whole, part
	}
	return knob{
		title: i18n.T("Limit {0}, in % of today's: {1}", i18n.T(kind), i18n.Name(grade)), unit: "%", now: 100, least: 1, most: 1000, span: span{50, 200, 25},
		meaning: i18n.T("A limit by area is rounded down on each piece, so it acts in steps. A limit by distance keeps two defects of a grade apart."),
		word: func(percent float64) string {
			var all []string
			for _, class := range classes {
				_, part := scaled(class, percent)
				all = append(all, s.line.Allowance(part))
			}
			return strings.Join(slices.Compact(all), ", ")
		},
		set: func(version *scenario.Scenario, percent float64) {
			for _, class := range classes {
				whole, _ := scaled(class, percent)
				version.SetLimit(class, grade, whole)
			}
		},
	}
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
			word:   func(float64) string { return i18n.T("no limit") },
			refuse: func(float64) error { return problem.At("", "this class has no limit on that defect.") },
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
