// Package savings turns a difference between runs into square metres, tonnes, money and CO₂ a year.
// It holds the assumptions, the arithmetic and the wording, for the page and the command line alike.
package savings

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"coldend/engine/scenario"
	"coldend/internal/files/measure"
	"coldend/internal/i18n"
	"coldend/internal/problem"
)

// Basis is what money is counted from. No two are ever added.
type Basis string

// The bases.
const (
	// ByScrap is for a line with capacity to spare, where a tonne of scrap costs its remelting.
	ByScrap Basis = "scrap"
	// ByPrice is for a line that is sold out, where a tonne saved earns its price, less its worth as cullet.
	ByPrice Basis = "price"
	// ByValue is the same for products with values of their own.
	ByValue Basis = "value"
)

// Assumptions is what the visitor has typed, as it is stored. The rest takes its default.
type Assumptions struct {
	Numbers  map[string]float64 `json:"numbers,omitempty"`
	Currency string             `json:"currency,omitempty"`
	// Basis is ByScrap or ByPrice once it is known whether the line is sold out.
	Basis Basis     `json:"basis,omitempty"`
	Glass *OwnGlass `json:"glass,omitempty"`
}

// SetSoldOut answers whether the line is sold out.
func (a *Assumptions) SetSoldOut(soldOut bool) {
	a.Basis = ByScrap
	if soldOut {
		a.Basis = ByPrice
	}
}

// Figure is one number that a projection rests on. In the table its texts are messages, and a unit's {0} is the currency.
type Figure struct {
	Key, Label, Unit   string
	Value, Least, Most float64
	Standing, Source   string
	// Own says that the visitor gave the value.
	Own bool
	// Fixed, if set, is its text, and says that it cannot be typed: the runs rest on the line's own value.
	Fixed string
	// Minor says that it seldom needs changing.
	Minor bool
	// usual, if set, is the range that float lines have.
	usual [2]float64
	// only, if set, are the bases that use it.
	only []Basis
	// anyTrade says that it also serves lines that cut something other than glass.
	anyTrade bool
	field    func(*Plant) *float64
	storedAs string
}

// Text writes the figure with its unit.
func (f Figure) Text() string { return cmp.Or(f.Fixed, i18n.Short(f.Value, 6)+"\u00a0"+f.Unit) }

var (
	published   = i18n.Mark("Published")
	estimate    = i18n.Mark("Our estimate")
	placeholder = i18n.Mark("Placeholder")
)

// Figures is the table of every assumption that is a number, with its default.
var Figures = []Figure{
	{
		Key: "scrap-cost", Label: i18n.Mark("Cost of scrap"), Unit: "{0}/t", Value: 120, Most: 1e9, only: []Basis{ByScrap},
		Standing: placeholder, Source: i18n.Mark("We have no source: use the plant's own. " +
			"With capacity to spare, a scrapped tonne costs only its crushing and remelting."),
		usual: [2]float64{20, 300}, field: func(p *Plant) *float64 { return &p.ScrapCost },
	},
	{
		Key: "price", Label: i18n.Mark("Price of glass"), Unit: "{0}/t", Value: 600, Most: 1e9, only: []Basis{ByPrice},
		Standing: placeholder, Source: i18n.Mark("Float glass sold at about US$690 a tonne in Europe in September 2023 (businessanalytiq's index)."),
		usual: [2]float64{200, 2000}, field: func(p *Plant) *float64 { return &p.Price },
	},
	{
		Key: "value-rate", Label: i18n.Mark("A product value of 1"), Unit: "{0}", Value: 1, Most: 1e9, only: []Basis{ByValue}, anyTrade: true,
		Standing: placeholder, Source: i18n.Mark("Leave it at 1 if the product list holds prices in this currency. A product with no value counts its area in m²."),
		field: func(p *Plant) *float64 { return &p.ValueRate },
	},
	{
		Key: "cullet", Label: i18n.Mark("Worth of cullet"), Unit: "{0}/t", Value: 50, Most: 1e9, only: []Basis{ByPrice, ByValue},
		Standing: placeholder, Source: i18n.Mark("We have no source: use the plant's own. " +
			"Cullet is scrap that is melted again, so less scrap means more raw material to buy."),
		usual: [2]float64{0, 200}, field: func(p *Plant) *float64 { return &p.Cullet },
	},
	{
		Key: "thickness", Label: i18n.Mark("Thickness"), Unit: "mm", Value: 4, Least: 0.01, Most: 500,
		Standing: placeholder, Source: i18n.Mark("A common thickness, chosen by us. Thicker glass runs slower, so change the speed with it."),
		usual: [2]float64{0.4, 25}, field: func(p *Plant) *float64 { return &p.Thickness },
	},
	{
		Key: "speed", Label: i18n.Mark("Line speed"), Unit: i18n.Mark("m/min"), Value: scenario.DefaultSpeed, Least: 0.01, Most: 10_000, anyTrade: true,
		Standing: published, Source: i18n.Mark("From about 6,000 km of ribbon a year (Pilkington, “The float process”)."),
		field: func(p *Plant) *float64 { return &p.Speed },
	},
	{
		Key: "days", Label: i18n.Mark("Running days"), Unit: i18n.Mark("a year"), Value: 365, Least: 1, Most: 366, anyTrade: true,
		Standing: placeholder, Source: i18n.Mark("Round the clock, all year. Take off the days spent on changes, or on other products."),
		field: func(p *Plant) *float64 { return &p.Days },
	},
	{
		Key: "density", Label: i18n.Mark("Density of the glass"), Unit: "t/m³", Value: 2.5, Least: 0.01, Most: 25,
		Standing: i18n.Mark("Usual value"), Source: i18n.Mark("The round figure for float glass."),
		usual: [2]float64{2.2, 2.8}, Minor: true, field: func(p *Plant) *float64 { return &p.Density },
	},
	{
		Key: "energy", Label: i18n.Mark("Energy to remelt"), Unit: "GJ/t", Value: 5, Most: 1000,
		Standing: estimate, Source: i18n.Mark("From the 5 to 8.5 GJ/t that melting takes (IPCC AR4 WG3, §7.4.5.3)."),
		usual: [2]float64{3, 9}, Minor: true, only: []Basis{ByScrap}, field: func(p *Plant) *float64 { return &p.Energy },
	},
	{
		Key: "co2", Label: i18n.Mark("CO₂ from remelting"), Unit: "t/t", Value: 0.34, Most: 100,
		Standing: estimate, Source: i18n.Mark("From about 450 kg of CO₂ a tonne from fuel at 7 GJ/t (IPCC AR4 WG3, §7.4.5.3)."),
		usual: [2]float64{0.1, 0.8}, Minor: true, only: []Basis{ByScrap}, field: func(p *Plant) *float64 { return &p.CO2 },
	},
}

const (
	usualCurrency   = "€"
	longestCurrency = 5
)

// Plant returns the assumptions as they apply to a line.
func (a Assumptions) Plant(l *Line) Plant {
	p := Plant{Line: l, Width: float64(l.Scenario.Ribbon.Width) / 1000, Currency: usualCurrency, Basis: ByScrap, Glass: l.Material == i18n.Glass}
	if CheckCurrency(a.Currency) == nil {
		p.Currency = a.Currency
	}
	// Until told, a line that cuts for value is taken to sell all that it cuts. A book sets what it sells.
	switch sells := a.Basis == ByPrice || a.Basis != ByScrap && l.Priced && l.Book == 0; {
	case !p.Glass || sells && l.Priced:
		p.Basis = ByValue
	case sells:
		p.Basis = ByPrice
	}
	p.Example = l.Map == nil
	if own := a.Glass; p.Example && own != nil && *own == *l.Own(l.Scenario.Recipe().PerM2, own.Loss) {
		p.Example, p.Loss = false, own.Loss
	}
	// An escape costs a multiple of what the piece sells for, even on a line with capacity to spare.
	sellsFor := ""
	if l.Errs {
		p.EscapeCost, sellsFor = l.Scenario.EscapeCost(), "price"
		if l.Priced {
			sellsFor = "value-rate"
		}
	}
	for _, f := range Figures {
		if (p.Glass || f.anyTrade) && (f.only == nil || slices.Contains(f.only, p.Basis) || f.Key == sellsFor) {
			f = a.settle(f, p)
			*f.field(&p), p.Figures = f.Value, append(p.Figures, f)
		}
	}
	return p
}

// settle words a figure of the table, and gives it the visitor's value or else the line's.
func (a Assumptions) settle(f Figure, p Plant) Figure {
	f.Label, f.Unit, f.Standing, f.Source, f.storedAs = i18n.T(f.Label), i18n.T(f.Unit, p.Currency), i18n.T(f.Standing), i18n.T(f.Source), f.Key
	if !p.Glass {
		f.storedAs = p.Scenario.Material() + "." + f.Key // a float line's speed is not a bakery's
	}
	s, stated := p.Scenario, 0.0
	switch {
	case f.Key == "speed" && (s.Plant != nil || len(s.Stackers) > 0):
		stated, f.Fixed = s.Speed(), p.Units().Speed(s.Speed())
	case f.Key == "speed":
		stated = s.Ribbon.Speed
	case f.Key == "thickness" && s.Plant != nil:
		stated = s.Plant.Thickness
		f.Fixed = i18n.Of(p.Units(), i18n.Short(stated, 2)+"\u00a0mm", i18n.Short(stated/i18n.MillimetresAnInch, 3)+"\u00a0in")
	case f.Key == "density" && s.Plant != nil:
		f.Fixed = f.Text() // the usual one, which the furnace's speed rests on
	case f.Key == "price" && p.Basis == ByScrap:
		f.Source = i18n.T("It prices the escapes.") + " " + f.Source
	}
	if stated > 0 {
		f.Value, f.Standing, f.Source = stated, i18n.T("From the line"), i18n.T("As the line's set-up states it.")
	} else if f.Key == "speed" && !p.Glass {
		f.Standing, f.Source = i18n.T(placeholder), i18n.T("The line states no speed: type its own.")
	}
	if typed, found := a.Numbers[f.storedAs]; found && f.Fixed == "" && typed >= f.Least && typed <= f.Most {
		f.Value, f.Own, f.Standing, f.Source = typed, true, i18n.T("Yours"), i18n.T("Clear the box to go back to {0}.", i18n.Short(f.Value, 6))
	}
	return f
}

// Type takes what was typed for one of a plant's figures. Nothing at all goes back to its default.
func (a *Assumptions) Type(f Figure, typed string) error {
	if strings.TrimSpace(typed) == "" {
		delete(a.Numbers, f.storedAs)
		return nil
	}
	value, err := ParseNumber(f.Label, typed, f.Unit, f.Least, f.Most)
	if err == nil {
		a.Set(f, value)
	}
	return err
}

// Set gives one of a plant's figures a value.
func (a *Assumptions) Set(f Figure, value float64) {
	if a.Numbers == nil {
		a.Numbers = map[string]float64{}
	}
	a.Numbers[f.storedAs] = value
}

// CheckCurrency returns why a sign cannot label money.
func CheckCurrency(sign string) error {
	odd := func(r rune) bool { return unicode.IsDigit(r) || !unicode.IsPrint(r) }
	if n := utf8.RuneCountInString(sign); n == 0 || n > longestCurrency || strings.ContainsFunc(sign, odd) {
		return problem.At(i18n.T("Currency"), "{0} will not do. Type a sign or a code of up to {1} letters, such as $ or TRY.",
			i18n.Quote(sign), longestCurrency)
	}
	return nil
}

// ParseNumber reads a figure as the reader's locale writes it. It may be followed by its
// own unit, but by no other. label names it in an error.
func ParseNumber(label, typed, unit string, least, most float64) (float64, error) {
	bare := strings.TrimSuffix(strings.TrimSpace(typed), unit)
	n, ok := measure.Parse(bare, measure.Mark(i18n.Current().Numbers.Decimal[0]))
	ownUnit := n.Unit == "" || slices.Contains([]string{n.Unit, n.Unit + "/t"}, strings.ToLower(unit))
	if !ok || !ownUnit || n.Value < least || n.Value > most {
		return 0, problem.At(label, "{0} will not do. Type a number from {1} to {2}.", i18n.Quote(typed), least, most)
	}
	return n.Value, nil
}
