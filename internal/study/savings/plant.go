package savings

import (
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
	Price     float64 // money a tonne
	ValueRate float64 // money for a product value of 1
	Cullet    float64 // money a tonne
	Energy    float64 // GJ a tonne
	CO2       float64 // tonnes a tonne
	// EscapeCost is what an escape costs besides the piece, as a multiple of its value.
	EscapeCost float64
	Currency   string
	Basis      Basis
	// Glass says that weight, energy and CO₂ are known. For other trades they are 0, and not shown.
	Glass bool
	// Example says that the defects are not the customer's. Loss is the one that they were fitted to, in per cent, or 0.
	Example bool
	Loss    float64
	// Figures are the numbers above that this line and basis use, with their words.
	Figures []Figure
}

// SoldOut reports whether the line sells all the glass that it saves.
func (p Plant) SoldOut() bool { return p.Basis != ByScrap }

// priced returns the plant with the price that its money is counted from multiplied.
func (p Plant) priced(factor float64) Plant {
	if p.SoldOut() {
		p.Price, p.ValueRate = factor*p.Price, factor*p.ValueRate
	}
	p.ScrapCost *= factor
	return p
}

// PriceLabel names that price, which is the first of the figures.
func (p Plant) PriceLabel() string { return p.Figures[0].Label }

// DayArea returns the square metres that the line makes in a running day.
func (p Plant) DayArea() float64 { return p.Width * p.Speed * 24 * 60 }

// YearArea returns the square metres that it makes in a year.
func (p Plant) YearArea() float64 { return p.DayArea() * p.Days }

// Tonnes weighs square metres of glass.
func (p Plant) Tonnes(area float64) float64 { return area * p.Thickness / 1000 * p.Density }

// Saving is one difference in four units, with CO₂ in tonnes. They are never to be added up.
type Saving struct {
	Area, Tonnes, Money, CO2 float64
	// Escapes is the part of Money that comes from what escapes cost.
	Escapes float64
}

// Saving returns what one run saves against a baseline, over its own area. A baseline that took more
// glass to fill a book counts in proportion: the line makes as much ribbon in a year either way.
func (p Plant) Saving(own, baseline compare.Totals) Saving {
	share := 1.0
	if baseline.Area > 0 {
		share = own.Area / baseline.Area
	}
	s := Saving{Area: float64(share*baseline.Scrap) - own.Scrap}
	s.Tonnes = p.Tonnes(s.Area)
	// A line has a price or a rate, never both. With a price, a value is an area.
	s.Escapes = (float64(share*baseline.Escaped) - own.Escaped) * p.EscapeCost * (p.ValueRate + float64(p.Tonnes(1)*p.Price))
	switch p.Basis {
	case ByScrap:
		s.Money = s.Tonnes * p.ScrapCost
	case ByPrice:
		s.Money = s.Tonnes * (p.Price - p.Cullet)
	case ByValue:
		s.Money = float64((own.Value-float64(share*baseline.Value))*p.ValueRate) - float64(s.Tonnes*p.Cullet)
	}
	s.CO2, s.Money = s.Tonnes*p.CO2, s.Money+s.Escapes
	return s
}

// Output is what the assumptions imply, in figures that a plant's engineers know by heart.
func (p Plant) Output() string {
	year, width := p.Surface(p.YearArea()), i18n.Of(p.Units(), i18n.Short(p.Width, 3)+"\u00a0m", p.Units().Size(p.Scenario.Ribbon.Width))
	if !p.Glass {
		return i18n.T("These make {0} a year, at a width of {1}. This trade has no figures for weight, energy or CO₂.", year, width)
	}
	if furnace := p.Scenario.Plant; furnace != nil {
		return p.Material.T("The {furnace} pulls {0} a day. Less the edges that is {1}, or {2} a year.",
			Unit("t")(furnace.Pull), Unit("t")(p.Tonnes(p.DayArea())), year)
	}
	return p.Material.T("These make {0} a day, or {1} a year, on a {web} {2} wide. Check that against the plant's own output.",
		Unit("t")(p.Tonnes(p.DayArea())), year, width)
}

// Summary lists the assumptions in a line. With standings, it says how firm each one is.
func (p Plant) Summary(standings bool) string {
	var parts []string
	for _, f := range p.Figures {
		if standings {
			parts = append(parts, i18n.T("{0}: {1} ({2})", f.Label, f.Text(), f.Standing))
		} else {
			parts = append(parts, i18n.T("{0}: {1}", f.Label, f.Text()))
		}
	}
	return strings.Join(parts, " · ")
}

// Proviso says what the money rests on, and whether that is a placeholder. It goes beside the figure.
func (p Plant) Proviso() string {
	amount := func(v float64) string { return p.InCurrency(i18n.Short(v, 6)) }
	all := []string{i18n.T("At the line's product values.")}
	switch p.Basis {
	case ByScrap:
		all[0] = i18n.T("With capacity to spare, a tonne saved is worth its remelting, {0}.{#glass}", amount(p.ScrapCost))
	case ByPrice:
		all[0] = i18n.T("The line is sold out, so a tonne saved is worth its price, {0}, less {1} for cullet.{#glass}", amount(p.Price), amount(p.Cullet))
	}
	if p.Basis != ByValue && !p.Figures[0].Own {
		all = append(all, i18n.T("That is a placeholder."))
	}
	if p.EscapeCost > 0 {
		all = append(all, i18n.T("An escape, a bad piece that is shipped, costs {0} times its price besides.", p.EscapeCost))
	}
	if p.Example {
		all = append(all, i18n.T("The defects are an example, and not this plant's."))
	}
	if p.upset() {
		all = append(all, p.Material.T("As if every {ribbon} had this upset."))
	}
	return strings.Join(all, " ")
}

// Accounting says how money is counted, and that the units do not add up.
func (p Plant) Accounting() string {
	switch {
	case !p.Glass:
		return i18n.T("Money is the gain in the value of good pieces.")
	case p.SoldOut():
		return i18n.T("Money is what the extra good glass sells for, less the cullet no longer made. " +
			"The furnace burns as much as before, so no energy or CO₂ is counted.{#glass}")
	}
	return i18n.T("Money is the tonnes saved at the cost of scrap. " +
		"Energy and CO₂ are the remelting avoided for the same output, and are not added to it.{#glass}")
}
