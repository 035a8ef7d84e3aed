package inside

import (
	"math"
	"slices"
	"strings"

	"coldend/engine/glass"
	"coldend/engine/plan"
	"coldend/internal/drawing"
	"coldend/internal/i18n"
)

// unit writes what plans are worth: in m² or ft² where every product counts its area, and else in points.
type unit struct {
	area     bool
	decimals int
	units    i18n.Units
}

func unitOf(w *plan.Window) unit {
	area, greatest := w.Balance == nil || w.Balance.Weight == 0, int64(0)
	for p, product := range w.Rules.Products {
		area, greatest = area && w.Values[p] == product.Area(), max(greatest, w.Values[p])
	}
	return newUnit(area, greatest, w.Rules.Units)
}

// scrapUnit is for areas, whatever the products are worth.
func scrapUnit(rules *glass.Rules) unit {
	return newUnit(true, rules.Area(rules.Longest()), rules.Units)
}

// newUnit gives a typical figure three digits.
func newUnit(area bool, typical int64, units i18n.Units) unit {
	u := unit{area: area, units: units}
	for scale := int64(100 * u.one()); typical < scale && scale > 100; scale /= 10 {
		u.decimals++
	}
	return u
}

// one returns the worth that is written as 1.
func (u unit) one() float64 {
	if square, _ := u.units.Square(); u.area {
		return square
	}
	return glass.ValueScale
}

func (u unit) figure(worth int64) string { return i18n.Fixed(float64(worth)/u.one(), u.decimals) }

func (u unit) amount(worth int64) string {
	if u.area {
		return u.figure(worth) + "\u00a0" + u.name()
	}
	return i18n.T("{0} points", u.figure(worth))
}

// gap writes a difference, with as many more decimals as it takes not to look like none.
func (u unit) gap(worth int64) string {
	for worth != 0 && math.Abs(float64(worth))*math.Pow10(u.decimals) < u.one() {
		u.decimals++
	}
	return u.amount(worth)
}

func (u unit) name() string {
	if _, symbol := u.units.Square(); u.area {
		return symbol
	}
	return i18n.T("points")
}

// meaning says how a plan for a window is scored.
func (u unit) meaning(final bool) string {
	switch {
	case u.area && final:
		return i18n.T("A plan is worth the area of its good pieces.")
	case u.area:
		return i18n.T("A plan is worth the area of its good pieces, plus half of what it leaves uncut by the scanner, which the next window can still use.")
	case final:
		return i18n.T("A plan is worth the value of its good pieces, in points.")
	}
	return i18n.T("A plan is worth the value of its good pieces, in points, " +
		"plus a credit for what it leaves uncut by the scanner, which the next window can still use.")
}

// place writes a position to the millimetre.
func (u unit) place(x int) string {
	return i18n.Fixed(float64(x)/drawing.Stride(u.units), 3) + i18n.Of(u.units, "\u00a0m", "\u00a0ft")
}

// run names cuts that follow each other.
func run(rules *glass.Rules, cuts []glass.Cut) string {
	names := make([]string, len(cuts))
	for i, cut := range cuts {
		names[i] = rules.Name(cut)
	}
	return strings.Join(names, " → ")
}

// sentences joins whole sentences, leaving out empty ones.
func sentences(all ...string) string {
	return strings.Join(slices.DeleteFunc(all, func(sentence string) bool { return sentence == "" }), " ")
}
