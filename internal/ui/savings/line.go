package savings

import (
	"encoding/json"
	"maps"

	"coldend/internal/engine/glass"
	"coldend/internal/engine/line"
	"coldend/internal/engine/methods"
	"coldend/internal/engine/scenario"
	"coldend/internal/ui/live"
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
	Spec live.Spec
	// Key is the same for lines that cut alike, however they came by their settings.
	Key string
	// Priced says that some product's value is not its area, and Orders that some has a target.
	Priced, Orders bool
	// Glass says that it cuts glass, and not another trade's stock.
	Glass bool
	// Stretches is how many parts the glass of a file is compared in, or 0 for generated glass.
	Stretches int
	// EndsClean says that a file has no defect in the ribbon's last tenth.
	EndsClean bool
}

// LineOf returns a lane's line as it now stands.
func LineOf(lane *live.Lane) *Line {
	spec, rules := lane.Restarted(), lane.Line.Rules()
	l := &Line{
		Spec:   live.Spec{Scenario: settle(spec.Scenario, spec.Edits), Map: spec.Map},
		Priced: !rules.ValuedByArea(),
		Glass:  spec.Scenario.Material() == "glass",
		Orders: rules.HasTargets(),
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

func settle(start *scenario.Scenario, edits []line.Edit) *scenario.Scenario {
	s := start.Clone()
	classes := s.ClassNames()
	for _, edit := range edits {
		switch edit.Kind {
		case line.SetTolerance:
			Allow(s, classes[edit.Class], s.Grades[edit.Grade], edit.Amount)
		case line.SetClass:
			s.Products[edit.Product].Class = classes[edit.Class]
		case line.SetTarget:
			if s.Products[edit.Product].Target = nil; edit.Amount != glass.NoTarget {
				s.Products[edit.Product].Target = new(edit.Amount)
			}
		case line.SetLookahead:
			s.Ribbon.Lookahead = edit.Amount
		case line.SetDensity:
			SetDensity(s, edit.PerM2)
		}
	}
	for _, allows := range s.Classes {
		maps.DeleteFunc(allows, func(_ string, n int) bool { return n == 0 })
	}
	return s
}

// Allow sets a tolerance in a scenario.
func Allow(s *scenario.Scenario, class, grade string, amount int) {
	if s.Classes[class] == nil {
		s.Classes[class] = map[string]int{}
	}
	if s.Classes[class][grade] = amount; amount == 0 {
		delete(s.Classes[class], grade)
	}
}

// SetDensity sets the density of a scenario's generated glass.
func SetDensity(s *scenario.Scenario, perM2 float64) {
	if s.Defects == nil {
		s.Defects = &scenario.Defects{}
	}
	s.Defects.PerM2 = perM2
}

func keyOf(v any) string {
	key, err := json.Marshal(v)
	if err != nil {
		panic(err) // specs hold only text and finite numbers
	}
	return string(key)
}

// planner leaves out the order policy where there are no orders to steer by.
func (l *Line) planner(c methods.Choice) methods.Choice {
	if !l.Orders {
		c.Orders, c.Alpha, c.AlphaStep, c.Cycle = methods.PlantPractice.Orders, nil, 0, 0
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
