// Package verdicts says in plain words what the engine has decided.
package verdicts

import (
	"slices"
	"strings"

	"coldend/engine/glass"
	"coldend/engine/line"
	"coldend/internal/i18n"
)

// Defects counts defects of one grade: "2 seeds".
func Defects(n int, grade string) string {
	switch grade {
	case "seed":
		return i18n.N(n, "{0} seed", "{0} seeds")
	case "bubble":
		return i18n.N(n, "{0} bubble", "{0} bubbles")
	case "stone":
		return i18n.N(n, "{0} stone", "{0} stones{#glass}")
	case "tin":
		return i18n.N(n, "{0} tin spot", "{0} tin spots")
	case "knot":
		return i18n.N(n, "{0} knot", "{0} knots")
	}
	return i18n.T("{0} × {1}", n, i18n.Name(grade))
}

// GradeMeaning explains a grade that the glass trade names, and is empty for others.
func GradeMeaning(material i18n.Material, grade string) string {
	if material != i18n.Glass {
		return "" // a knot in timber is another thing
	}
	return i18n.T(map[string]string{
		"seed":   i18n.Mark("a tiny gas bubble"),
		"bubble": i18n.Mark("a larger pocket of gas"),
		"stone":  i18n.Mark("an opaque lump in the glass{#glass}"),
		"tin":    i18n.Mark("a deposit from the tin bath"),
		"knot":   i18n.Mark("a lump of glass that did not melt in{#glass}"),
	}[grade])
}

// list names counts of each grade, worst first.
func list(rules *glass.Rules, counts []int) string {
	var parts []string
	for grade, name := range slices.Backward(rules.Grades) {
		if counts[grade] > 0 {
			parts = append(parts, Defects(counts[grade], name))
		}
	}
	return strings.Join(parts, ", ")
}

// Piece gives the verdict that the line reaches on a piece, with its reason. defects are the
// scanner's report grown by the margin, and need only cover the cut.
func Piece(rules *glass.Rules, cut glass.Judged, index int, defects []glass.Defect) string {
	piece := rules.AsSorted(cut.Pieces[index])
	name, class := i18n.Name(rules.ProductAt(piece.Slot).Name), i18n.Name(rules.Classes[piece.Class].Name)
	counts := rules.Count(piece.Slot, cut.X, defects)
	switch carried := list(rules, counts[:]); {
	case piece.Fate == glass.Reject && byMarginAlone(rules, piece, cut.X, defects):
		return i18n.T("{0} rejected: {1}.", name, breach(rules, piece)) + " " +
			i18n.T("Without the margin of {0} round each defect, it would pass.", rules.Units.Size(rules.Margin))
	case piece.Fate == glass.Reject:
		return i18n.T("{0} rejected: {1}.", name, breach(rules, piece))
	case piece.Fate == glass.Surplus:
		return i18n.T("{0} is surplus: it is sound, but its order is full.", name)
	case piece.Fate == glass.Unpicked:
		return i18n.T("{0} is sound, but nothing is free to pick it.", name)
	case piece.Fate == glass.Broken:
		return i18n.T("{0} is sound, but breaks as it is picked.", name)
	case carried == "":
		return i18n.T("{0} is good: it has no defects.", name)
	case rules.Zones(piece.Slot) > 0:
		return i18n.T("{0} is good: {1}, each where it is allowed.", name, carried)
	default:
		return i18n.T("{0} is good: {1}, within what {2} allows.", name, carried, class)
	}
}

// breach says which limit a piece fails: "2 seeds, standard allows 1".
func breach(rules *glass.Rules, piece glass.Piece) string {
	units, zone := rules.Units, rules.Zone(piece.Slot, piece.Zone)
	class, grade := i18n.Name(rules.Classes[piece.Class].Name), rules.Grades[piece.Grade]
	found, limit := Defects(piece.Carries, grade), i18n.T("{0} allows {1}", class, piece.Allowed)
	switch {
	case piece.Breach == glass.ByDistance:
		// A sixteenth of an inch is coarse enough to make too close read as just far enough.
		apart := min(piece.Carries, max(0, piece.Allowed-i18n.Of(units, 1, 2)))
		found, limit = i18n.T("{0}, {1} apart", Defects(2, grade), units.Size(apart)), i18n.T("{0} needs {1}", class, units.Size(piece.Allowed))
	case piece.Breach == glass.ByArea:
		limit = i18n.T("{0} allows {1} on {2}", class, piece.Allowed, units.Area(int64(zone.Length)*int64(zone.Width), 1))
	case piece.Allowed == 0:
		limit = i18n.T("{0} allows none", class)
	}
	if piece.Zone > 0 {
		return i18n.T("{0} on its {1}, where {2}", found, i18n.Name(zone.Name), limit)
	}
	return found + ", " + limit
}

// byMarginAlone reports whether a rejected piece would pass if the defects had not been grown.
func byMarginAlone(rules *glass.Rules, piece glass.Piece, x int, grown []glass.Defect) bool {
	if rules.Margin == 0 {
		return false
	}
	reported := make([]glass.Defect, len(grown))
	for i, d := range grown {
		reported[i] = d.Grown(-rules.Margin)
	}
	return rules.Inspect(piece.Slot, x, reported).Fate == glass.Good
}

// Strip says what a scrap strip does. defects need only cover the cut.
func Strip(l *line.Line, cut glass.Cut, defects []glass.Defect) string {
	rules, length := l.Rules(), l.Rules().Units.Size(cut.Length)
	var counts [glass.MaxGrades]int
	for _, d := range defects {
		if d.Along(cut.X, cut.End()) {
			counts[d.Grade]++
		}
	}
	switch carried := list(rules, counts[:]); {
	case l.StockEnd(cut.X)-cut.X < rules.Shortest():
		return l.Rules().Material.T("Scrap strip of {0}: the end of the {ribbon}, too short for any product.", length)
	case l.OrdersFilled():
		return i18n.T("Scrap strip of {0}: every order is full, so nothing is worth cutting.", length)
	case carried == "" && cut.End() == l.StockEnd(cut.X):
		return i18n.T("Scrap strip of {0}: what is left at the end.", length)
	case carried == "" && len(rules.Stackers) > 0:
		return i18n.T("Scrap strip of {0}: it is clean, but shifts the cuts that follow, or gives a stacker time.{#glass}", length)
	case carried == "":
		return i18n.T("Scrap strip of {0}: it is clean, but shifts the cuts that follow to a better place.", length)
	case cut.Length == rules.MinCut:
		return i18n.T("Scrap strip of {0}, the shortest cut allowed: it takes out {1}.", length, carried)
	default:
		return i18n.T("Scrap strip of {0}: it takes out {1}.", length, carried)
	}
}

// Hours writes a span of the line's own time, given in minutes.
func Hours(minutes float64) string {
	whole := int(minutes + 0.5)
	if whole < 60 {
		return i18n.T("{0} min", whole)
	}
	return i18n.T("{0} h {1} min", whole/60, whole%60)
}
