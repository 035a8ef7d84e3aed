package inside

import (
	"math"
	"slices"
	"strings"

	"coldend/engine/glass"
	"coldend/engine/plan"
	"coldend/internal/i18n"
)

// unit writes what plans are worth: in m² where every product counts its area, and else in points.
type unit struct {
	area     bool
	decimals int
}

func unitOf(w *plan.Window) unit {
	area, greatest := w.Balance == nil || w.Balance.Weight == 0, int64(0)
	for p, product := range w.Rules.Products {
		area, greatest = area && w.Values[p] == product.Area(), max(greatest, w.Values[p])
	}
	return unit{area, decimalsFor(greatest)}
}

// scrapUnit is for areas, whatever the products are worth.
func scrapUnit(rules *glass.Rules) unit { return unit{true, decimalsFor(rules.Area(rules.Longest()))} }

// decimalsFor gives a typical figure three digits.
func decimalsFor(typical int64) (decimals int) {
	for scale := int64(100 * glass.ValueScale); typical < scale && scale > 100; scale /= 10 {
		decimals++
	}
	return decimals
}

func (u unit) figure(worth int64) string {
	return i18n.Fixed(float64(worth)/glass.ValueScale, u.decimals)
}

func (u unit) amount(worth int64) string {
	if u.area {
		return i18n.Area(worth, u.decimals)
	}
	return i18n.T("{0} points", u.figure(worth))
}

// gap writes a difference, with as many more decimals as it takes not to look like none.
func (u unit) gap(worth int64) string {
	for worth != 0 && math.Abs(float64(worth))*math.Pow10(u.decimals) < glass.ValueScale {
		u.decimals++
	}
	return u.amount(worth)
}

func (u unit) name() string {
	if u.area {
		return "m²"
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
func place(x int) string { return i18n.Fixed(float64(x)/1000, 3) + "\u00a0m" }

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
