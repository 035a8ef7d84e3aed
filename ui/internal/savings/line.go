package savings

import (
	"encoding/json"
	"maps"

	"coldend/engine/planners"
	"coldend/internal/i18n"
	"coldend/ui/internal/player"
)

const (
	// longestRibbon bounds a fresh ribbon whose glass is alike all along, in millimetres.
	longestRibbon = 5_000_000
	// A stretch spans many windows and cuts, so that one hardly bears on the next.
	windowsAStretch, cutsAStretch  = 8, 30
	fewestStretches, mostStretches = 4, 20
)

// Line is a line with the settings now in force written into its scenario. It has no
// edits and no planner: dropped defects belong to one ribbon, and not to a year.
type Line struct {
	Material i18n.Material
	Spec     player.Spec
	// Key is the same for lines that cut alike, however they came by their settings.
	Key string
	// Priced says that some product's value is not its area, and Orders that some has a target.
	Priced, Orders bool
	// Stretches is how many parts the glass of a file is compared in, or 0 for generated glass.
	Stretches int
	// EndsClean says that a file has no defect in the ribbon's last tenth.
	EndsClean bool
}

// LineOf returns a lane's line as it now stands.
func LineOf(lane *player.Lane) *Line {
	spec, rules := lane.Spec(), lane.Line.Rules()
	l := &Line{
		Spec:     player.Spec{Scenario: lane.Line.Scenario(), Map: spec.Map},
		Material: rules.Material,
		Priced:   !rules.ValuedByArea(),
		Orders:   rules.HasTargets(),
	}
	for _, allows := range l.Spec.Scenario.Classes {
		maps.DeleteFunc(allows, func(_ string, n int) bool { return n == 0 })
	}
	l.Key = keyOf(l.Spec)
	if file := lane.Line.Setup().Map; file != nil {
		ribbon := l.Spec.Scenario.Ribbon
		l.Stretches = min(mostStretches, ribbon.Length/max(windowsAStretch*ribbon.Lookahead, cutsAStretch*rules.Longest()))
		if l.Stretches < fewestStretches {
			l.Stretches = 1
		}
		l.EndsClean = len(file.Between(nil, ribbon.Length-ribbon.Length/10, ribbon.Length)) == 0
	}
	return l
}

func keyOf(v any) string {
	key, err := json.Marshal(v)
	if err != nil {
		panic(err) // specs hold only text and finite numbers
	}
	return string(key)
}

// planner leaves out the order policy where there are no orders to steer by.
func (l *Line) planner(c planners.Choice) planners.Choice {
	if !l.Orders {
		c.Orders, c.Alpha, c.AlphaStep, c.Cycle = planners.PlantPractice.Orders, nil, 0, 0
	}
	return c.Resolved()
}

// Count returns how many samples a comparison has, if that many ribbons are asked for.
func (l *Line) Count(ribbons int) int {
	if l.Stretches > 0 {
		return l.Stretches
	}
	return ribbons
}

// SampleLength returns the length of a fresh ribbon, or of a file's stretch.
func (l *Line) SampleLength() int {
	s := l.Spec.Scenario
	switch {
	case l.Stretches > 0:
		return s.Ribbon.Length / l.Stretches
	case l.Orders || l.hasUpsets() || l.hasListed():
		return s.Ribbon.Length // a part of it would be another problem
	}
	return min(s.Ribbon.Length, longestRibbon)
}

func (l *Line) hasListed() bool { return len(l.Spec.Scenario.Recipe().Listed) > 0 }

func (l *Line) hasUpsets() bool { return len(l.Spec.Scenario.Recipe().Upsets) > 0 }
