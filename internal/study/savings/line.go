package savings

import (
	"cmp"
	"encoding/json"
	"maps"

	"coldend/engine/line"
	"coldend/engine/planners"
	"coldend/engine/scenario"
	"coldend/internal/files/runfile"
	"coldend/internal/i18n"
	"coldend/internal/study/compare"
)

// Line is a line with the settings now in force written into its scenario. It has no
// edits and no planner: dropped defects belong to one ribbon, and not to a year.
type Line struct {
	compare.Sampling
	Material i18n.Material
	Scenario *scenario.Scenario
	Map      *runfile.Map
	// Key is the same for lines that cut alike, however they came by their settings.
	Key string
	// Priced says that some product's value is not its area, and Orders that some has a target.
	Priced, Orders bool
	// EndsClean says that a file has no defect in the ribbon's last tenth.
	EndsClean bool
}

// LineOf returns a running line as it now stands. file is its defect map, if it has one.
func LineOf(running *line.Line, file *runfile.Map) *Line {
	rules, end := running.Rules(), running.Length()
	l := &Line{Sampling: compare.SamplingOf(running), Material: rules.Material, Scenario: running.Scenario(), Map: file}
	for _, allows := range l.Scenario.Classes {
		maps.DeleteFunc(allows, func(_ string, limit scenario.Limit) bool { return limit == scenario.Limit{} })
	}
	l.Key, l.Priced, l.Orders = Key(l.Scenario, file), !rules.ValuedByArea(), rules.HasTargets()
	l.EndsClean = file != nil && len(running.Setup().Map.Between(nil, end-end/10, end)) == 0
	return l
}

// Key is the same text for equal data.
func Key(data ...any) string {
	key, _ := json.Marshal(data) // lines hold only text and finite numbers
	return string(key)
}

// Planner leaves out the order policy where there are no orders to steer by.
func (l *Line) Planner(c planners.Choice) planners.Choice {
	if !l.Orders {
		c.Orders, c.Alpha, c.AlphaStep, c.Cycle = "cap", nil, 0, 0
	}
	return c.Resolved()
}

// Count returns how many samples a comparison has, if that many ribbons are asked for.
func (l *Line) Count(ribbons int) int { return cmp.Or(l.Stretches, ribbons) }

// upset reports whether every sample repeats a furnace upset.
func (l *Line) upset() bool { return l.Map == nil && len(l.Scenario.Recipe().Upsets) > 0 }
