package savings

import (
	"slices"
	"strings"

	"coldend/internal/i18n"
	"coldend/internal/study/compare"
)

// Plant is every assumption, ready for arithmetic.
type Plant struct {
	*Line
	Width     float64 // m
	Thickness float64 // mm
	Speed     float64 // m/min
	Density   float64 // t/m³
	Days      float64
	ScrapCost float64 // money a tonne
	ValueRate float64 // money for a product value of 1
	Cullet    float64 // money a tonne
	Energy    float64 // GJ a tonne
	CO2       float64 // tonnes a tonne
	Currency  string
	Basis     Basis
	// Glass says that weight, energy and CO₂ are known. For other trades they are 0, and not shown.
	Glass bool
	// Figures are the numbers above that this line and basis use, with their words.
	Figures []Figure
}

// DayArea returns the square metres that the line makes in a running day.
func (p Plant) DayArea() float64 { return p.Width * p.Speed * 24 * 60 }

// YearArea returns the square metres that it makes in a year.
func (p Plant) YearArea() float64 { return p.DayArea() * p.Days }

// Tonnes weighs square metres of glass.
func (p Plant) Tonnes(area float64) float64 { return area * p.Thickness / 1000 * p.Density }

// Saving is one difference in four units, with CO₂ in tonnes. They are never to be added up.
type Saving struct{ Area, Tonnes, Money, CO2 float64 }

// Saving returns what one run saves against a baseline on the same glass.
func (p Plant) Saving(own, baseline compare.Totals) Saving {
	s := Saving{Area: baseline.Scrap - own.Scrap}
	s.Tonnes = p.Tonnes(s.Area)
	s.CO2, s.Money = s.Tonnes*p.CO2, s.Tonnes*p.ScrapCost
	if p.Basis == ByValue {
		s.Money = float64((own.Value-baseline.Value)*p.ValueRate) - float64(s.Tonnes*p.Cullet)
	}
	return s
}

// Output is what the assumptions imply, in figures that a plant's engineers know by heart.
func (p Plant) Output() string {
	year, width := Unit("m²")(p.YearArea()), i18n.Short(p.Width, 3)+"\u00a0m"
	if !p.Glass {
		return i18n.T("These make {0} a year, at a width of {1}. This trade has no figures for weight, energy or CO₂.", year, width)
	}
	return p.Material.T("These make {0} a day, or {1} a year, on a {web} {2} wide. Check that against the plant's own output.",
		Unit("t")(p.Tonnes(p.DayArea())), year, width)
}

// Summary lists the assumptions in a line. With standings, it says how firm each one is.
func (p Plant) Summary(standings bool) string {
	var parts []string
	for _, f := range p.Figures {
		if figure := i18n.Short(f.Value, 6) + "\u00a0" + f.Unit; standings {
			parts = append(parts, i18n.T("{0}: {1} ({2})", f.Label, figure, f.Standing))
		} else {
			parts = append(parts, i18n.T("{0}: {1}", f.Label, figure))
		}
	}
	return strings.Join(parts, " · ")
}

// Proviso says what the money rests on, and whether that is a placeholder. It goes beside the figure.
func (p Plant) Proviso() string {
	cost := p.InCurrency(i18n.Short(p.ScrapCost, 6))
	proviso := i18n.T("At {0} a tonne of scrap, a placeholder.", cost)
	if p.Basis == ByValue {
		proviso = i18n.T("At the line's product values.")
	} else if slices.ContainsFunc(p.Figures, func(f Figure) bool { return f.Own && f.only == ByScrap }) {
		proviso = i18n.T("At {0} a tonne of scrap.", cost)
	}
	if p.upset() {
		proviso += " " + p.Material.T("As if every {ribbon} had this upset.")
	}
	return proviso
}

// Accounting says how money is counted, and that the units do not add up.
func (p Plant) Accounting() string {
	switch {
	case !p.Glass:
		return i18n.T("Money is the gain in the value of good pieces.")
	case p.Basis == ByValue:
		return i18n.T("Money is the gain in the value of good pieces, less the cullet no longer made. " +
			"Energy and CO₂ are the remelting avoided for the same output, and are not added to it.{#glass}")
	}
	return i18n.T("Money is the tonnes saved at the cost of scrap. " +
		"Energy and CO₂ are the remelting avoided for the same output, and are not added to it.{#glass}")
}
