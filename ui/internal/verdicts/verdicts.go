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

// Piece gives a piece's verdict with its reason. defects need only cover the cut.
func Piece(rules *glass.Rules, cut glass.Judged, index int, defects []glass.Defect) string {
	piece := cut.Pieces[index]
	name, class := i18n.Name(rules.ProductAt(piece.Slot).Name), i18n.Name(rules.Classes[piece.Class].Name)
	counts := rules.Count(piece.Slot, cut.X, defects)
	zone := i18n.Name(rules.Zone(piece.Slot, piece.Zone).Name)
	switch carried := list(rules, counts[:]); {
	case piece.Zone > 0:
		return i18n.T("{0} rejected: {1} on its {2}, where {3} allows {4}.", name, Defects(piece.Carries, rules.Grades[piece.Grade]), zone, class, piece.Allowed)
	case piece.Fate == glass.Reject && piece.Allowed == 0:
		return i18n.T("{0} rejected: {1}, {2} allows none.", name, Defects(piece.Carries, rules.Grades[piece.Grade]), class)
	case piece.Fate == glass.Reject:
		return i18n.T("{0} rejected: {1}, {2} allows {3}.", name, Defects(piece.Carries, rules.Grades[piece.Grade]), class, piece.Allowed)
	case piece.Fate == glass.Surplus:
		return i18n.T("{0} is surplus: it is sound, but its order is full.", name)
	case carried == "":
		return i18n.T("{0} is good: it has no defects.", name)
	case rules.Zones(piece.Slot) > 0:
		return i18n.T("{0} is good: {1}, each where it is allowed.", name, carried)
	default:
		return i18n.T("{0} is good: {1}, within what {2} allows.", name, carried, class)
	}
}

// Strip says what a scrap strip does. defects need only cover the cut.
func Strip(l *line.Line, cut glass.Cut, defects []glass.Defect) string {
	rules, length := l.Rules(), i18n.Millimetres(cut.Length)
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
	case carried == "":
		return i18n.T("Scrap strip of {0}: it is clean, but shifts the cuts that follow to a better place.", length)
	case cut.Length == rules.MinCut:
		return i18n.T("Scrap strip of {0}, the shortest cut allowed: it takes out {1}.", length, carried)
	default:
		return i18n.T("Scrap strip of {0}: it takes out {1}.", length, carried)
	}
}

// Part gives the verdict on a piece of a cut or, for index -1, on the cut's scrap.
func Part(l *line.Line, cut glass.Judged, index int) string {
	defects := l.Glass().Between(nil, cut.X, cut.End())
	switch {
	case index >= 0:
		return Piece(l.Rules(), cut, index, defects)
	case cut.Config == glass.Strip:
		return Strip(l, cut.Cut, defects)
	}
	return l.Rules().Material.T("Scrap beside the pieces: no product of this length fills this width between the {wheels}.")
}

// Hours writes a span of the line's own time, given in minutes.
func Hours(minutes float64) string {
	whole := int(minutes + 0.5)
	if whole < 60 {
		return i18n.T("{0} min", whole)
	}
	return i18n.T("{0} h {1} min", whole/60, whole%60)
}
