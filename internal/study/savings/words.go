package savings

import (
	"errors"
	"math"
	"strings"
	"unicode"
	"unicode/utf8"

	"coldend/engine/planners"
	"coldend/internal/i18n"
	"coldend/internal/problem"
	"coldend/internal/study/compare"
)

// Rough writes a projected figure to three significant digits: more would be noise.
func Rough(v float64) string {
	const smallest = 0.005
	if math.Abs(v) < smallest {
		return "0"
	}
	decimals := 2 - int(math.Floor(math.Log10(math.Abs(v))))
	if decimals > 0 {
		return Minus(i18n.Short(v, min(2, decimals)))
	}
	unit := math.Pow10(-decimals)
	return Minus(i18n.Fixed(math.Round(v/unit)*unit, 0))
}

// Minus gives a negative figure the sign that can be seen from the back of a room.
func Minus(figure string) string { return strings.Replace(figure, "-", "−", 1) }

// Signed puts a plus before a figure that is above zero as it is written.
func Signed(figure string) string {
	if strings.HasPrefix(figure, "−") || !strings.ContainsAny(figure, "123456789") {
		return figure
	}
	return "+" + figure
}

// Unit writes a projected figure with its unit.
func Unit(unit string) func(float64) string {
	return func(v float64) string { return Rough(v) + "\u00a0" + unit }
}

// Surface writes projected square metres in the line's units.
func (l *Line) Surface(m2 float64) string {
	perM2, symbol := l.Square()
	return Unit(symbol)(m2 * perM2)
}

// Rate writes a density of defects in the line's units.
func (l *Line) Rate(perM2 float64) string {
	m2, area := l.Counted()
	return i18n.T("{0} per {1}", i18n.Short(perM2*m2, i18n.Of(l.Units(), 5, 3)), area)
}

// RateUnit is the unit beside a density's box.
func (l *Line) RateUnit() string {
	_, area := l.Counted()
	return i18n.Of(l.Units(), i18n.T("per m²"), i18n.T("per {0}", area))
}

// BareSurface is Surface without the unit.
func (l *Line) BareSurface(m2 float64) string {
	perM2, _ := l.Square()
	return Rough(m2 * perM2)
}

// Amount writes a projected amount.
func (p Plant) Amount(v float64) string { return p.InCurrency(Rough(v)) }

// InCurrency puts the currency to a figure.
func (p Plant) InCurrency(figure string) string {
	sign, currency := "", p.Currency
	if rest, negative := strings.CutPrefix(figure, "−"); negative {
		sign, figure = "−", rest
	}
	if last, _ := utf8.DecodeLastRuneInString(currency); unicode.IsLetter(last) {
		currency += "\u00a0"
	}
	return sign + currency + figure
}

// Span writes an interval's ends.
func Span(i compare.Interval, word func(float64) string) string {
	return i18n.T("{0} to {1}", word(i.Low()), word(i.High()))
}

// Points writes a change of yield in percentage points.
func Points(share float64) string { return Signed(Minus(i18n.Fixed(100*share, 2))) }

// Name names a planner, with its order policy unless that is the usual one. One that ignores the stackers is never named without that.
func (l *Line) Name(c planners.Choice) string {
	c = c.Resolved()
	name := i18n.T(planners.Find(planners.Methods(), c.Method).Title)
	if l.Orders && c.Orders != planners.Baseline.Orders {
		name += " + " + i18n.T(planners.Find(planners.Policies(), c.Orders).Title)
	}
	if compare.Ignores(l.Scenario, c) {
		return i18n.T("{0} (ignores the robots)", name)
	}
	return name
}

// Method says what glass the figures come from, when done samples of count are in.
func (l *Line) Method(done, count int) string {
	m, length := l.Material, l.Units().Distance(l.Length/max(1, l.Stretches), 0)
	switch {
	case l.Book > 0 && l.Map != nil:
		return i18n.T("From one file, {0}. The orders were filled from {1} of {2} starting points in it.", l.Map.Name, done, count)
	case l.Book > 0 && done < count:
		return m.T("From {0} of {1} fresh {ribbons}, each cut both ways until the orders were filled.", done, count)
	case l.Book > 0:
		return m.T("From {0} fresh {ribbons}, each cut both ways until the orders were filled.", count)
	case l.Stretches == 1:
		return i18n.T("From one file, {0}, cut whole. Its {1} are too few to split into stretches, so there is no interval.", l.Map.Name, length)
	case l.Stretches > 0 && done < count:
		return i18n.T("From one file, {0}: the first {1} of its {2} stretches of {3}, compared pair by pair.", l.Map.Name, done, count, length)
	case l.Stretches > 0:
		return i18n.T("From one file, {0}, cut whole and compared in {1} stretches of {2}.", l.Map.Name, count, length)
	case done < count:
		return m.T("From {0} of {1} fresh {ribbons} of {2}, compared pair by pair on the same {glass}.", done, count, length)
	}
	return m.T("From {0} fresh {ribbons} of {1}, compared pair by pair on the same {glass}.", count, length)
}

// Caveats lists what a reader must know before taking the line's figures for a year's.
func (l *Line) Caveats() (all []string) {
	add := func(applies bool, caveat string) {
		if applies {
			all = append(all, caveat)
		}
	}
	m, generated, recipe := l.Material, l.Map == nil, l.Scenario.Recipe()
	add(generated, m.T("The defects are generated, not measured. The interval covers the luck of the {ribbons}, and not errors in the assumptions."))
	add(!generated, m.T("One file cannot show how the {glass} changes over a year. "+
		"The figures hold if the year's {glass} is like this file's; an interval covers only how its stretches differ."))
	add(l.EndsClean,
		m.T("The file has no defect in the last tenth of the {ribbon}, which counts as clean {glass}. If the scan ended sooner, shorten the {ribbon}."))
	add(l.upset(), m.T("Every {ribbon} repeats this line's {furnace upset}, so this is a year of upsets. "+
		"Set the running days to the time that they really last."))
	add(generated && len(recipe.Listed) > 0, m.T("The defects that this line lists outright are on every {ribbon}, so the interval leaves out their luck."))
	add(generated && len(recipe.Upsets)+len(recipe.Listed) == 0 && recipe.PerM2 == 0,
		m.T("This line's {glass} has no defects, so every {ribbon} is the same."))
	add(l.Book > 0, m.T("The year repeats this mix of orders. The saving is the gain in yield, over all the {web} of a year."))
	add(l.Scale > 1, i18n.T("The orders were multiplied by {0}, so that the scrap of their last pieces does not swell the saving.", i18n.Short(l.Scale, 2)))
	add(l.Scale > 0 && l.Scale < 1, i18n.T("Each sample has {0} of every order, to save time.", i18n.Percent(l.Scale, 1)))
	add(l.Refitted, m.T("The line's {wheels} waste width on these orders, so they were moved to suit them, for every planner alike."))
	add(l.Unstacked, i18n.T("The line's robots are not set up for these products, so every piece counts as picked. Assign the products to count the robots."))
	add(l.Scenario.Breakage != nil || l.Errs && generated,
		m.T("{Breakage} and missed defects count at their average where that is known, so that their luck does not blur a difference."))
	add(l.Orders && l.Book == 0, m.T("The year repeats these orders on every {0} of {web}, and cuts the rest for stock.", l.Units().Distance(l.Length, 0)))
	add(l.Orders && l.Chained() && l.Stretches > 1, i18n.T("Stretches differ more as orders fill up, which widens the interval."))
	return all
}

// Reason words a series' error without the key of a file's field. A place in words, such as a product, stays.
func Reason(err error) string {
	if bad := (*problem.Error)(nil); errors.As(err, &bad) && !strings.Contains(bad.Where, " ") {
		return bad.Text
	}
	return err.Error()
}
