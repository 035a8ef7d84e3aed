package savings

import (
	"cmp"
	"encoding/json"
	"maps"

	"coldend/engine/glass"
	"coldend/engine/line"
	"coldend/engine/planners"
	"coldend/engine/scenario"
	"coldend/internal/files/runfile"
	"coldend/internal/i18n"
	"coldend/internal/study/compare"
	"coldend/internal/wheels"
)

// Line is a line with the settings now in force written into its scenario. It has no
// edits and no planner: dropped defects belong to one ribbon, and not to a year. With a
// Book to fill, neither the ribbon's length nor wheels left from other products have a say.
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
	// Refitted says that the wheels were moved to suit the book.
	Refitted bool
	// Unstacked says that stackers meant for other products were left out.
	Unstacked bool
	// Errs says that the scanner does, so that pieces can escape. Reported says that its report is a file's.
	Errs, Reported bool
	// Long says that there are too many configurations for Exact to cut many ribbons in good time.
	Long bool
}

// mostConfigs is about what a list of 25 sizes has.
const mostConfigs = 60

// LineOf returns a running line as it now stands. file is its defect map, if it has one.
func LineOf(running *line.Line, file *runfile.Map) *Line {
	rules, end := running.Rules(), running.Length()
	l := &Line{Sampling: compare.SamplingOf(running), Material: rules.Material, Scenario: running.Scenario(), Map: file}
	for _, allows := range l.Scenario.Classes {
		maps.DeleteFunc(allows, func(_ string, limit scenario.Limit) bool { return limit == scenario.Limit{} })
	}
	l.Reported, l.Long = running.Setup().Scan != nil, len(rules.Configs) > mostConfigs
	l.Errs = l.Reported || !l.Scenario.Scanning().Perfect()
	if l.strangeStackers(rules) {
		l.Scenario.Stackers, l.Unstacked = nil, true
	}
	if l.Book > 0 {
		// No planner can fill the book from this, so none idles in a race along it.
		l.Scenario.Ribbon.Length = max(rules.Longest(), int(min(l.Book*l.Scale, float64(l.Length))))
		l.refit(rules)
	}
	l.Key, l.Priced, l.Orders = Key(l.Scenario, file, l.Sampling), !rules.ValuedByArea(), rules.HasTargets()
	l.EndsClean = l.Chained() && len(running.Setup().Map.Between(nil, end-end/10, end)) == 0
	return l
}

// refit moves the wheels if that lets some product use more of the width. A plant would do so for
// its orders whatever its planner, so the gain must be in the baseline too.
func (l *Line) refit(given *glass.Rules) {
	fitted := l.Scenario.Clone()
	fitted.Bridges, _ = wheels.Suggest(fitted, wheels.Usual)
	rules, err := fitted.Rules()
	if err != nil || len(fitted.Bridges) == 0 {
		return
	}
	before := widestRows(given)
	for p, width := range widestRows(rules) {
		if width > before[p] {
			l.Scenario, l.Refitted, l.Long = fitted, true, len(rules.Configs) > mostConfigs
		}
	}
}

// widestRows returns, for each product, the most width that a configuration with it uses.
func widestRows(rules *glass.Rules) []int {
	widest := make([]int, len(rules.Products))
	for _, config := range rules.Configs {
		used := 0
		for _, slot := range config.Slots {
			used += rules.ProductAt(slot).Width
		}
		for _, slot := range config.Slots {
			p := rules.Slots[slot].Product
			widest[p] = max(widest[p], used)
		}
	}
	return widest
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

// Units words the line's lengths.
func (l *Line) Units() i18n.Units { return i18n.Units(l.Scenario.Units()) }

// Square returns how many of the line's units of area make a square metre, and their symbol.
func (l *Line) Square() (perM2 float64, symbol string) {
	mm2, symbol := l.Units().Square()
	return 1e6 / mm2, symbol
}

// Counted returns the square metres that the line counts defects on, and their name: 1 m² or 100 ft².
func (l *Line) Counted() (m2 float64, name string) {
	perM2, symbol := l.Square()
	return i18n.Of(l.Units(), 1, 100/perM2), i18n.Of(l.Units(), symbol, "100\u00a0"+symbol)
}

// Along returns the millimetres in the line's unit of distance, and its symbol.
func (l *Line) Along() (mm float64, symbol string) {
	return i18n.Of(l.Units(), 1000, 12*i18n.MillimetresAnInch), i18n.Of(l.Units(), "m", "ft")
}

// Count returns how many samples a comparison has, if that many ribbons are asked for.
func (l *Line) Count(ribbons int) int { return cmp.Or(l.Stretches, ribbons) }

// upset reports whether every sample repeats a furnace upset.
func (l *Line) upset() bool { return l.Map == nil && len(l.Scenario.Recipe().Upsets) > 0 }
