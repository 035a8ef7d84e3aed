// Package savings turns a difference between runs into square metres, tonnes, money and
// CO₂ a year. It holds the assumptions, the paired runs and the wording that the race and
// the sweeps share.
package savings

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"coldend/engine/scenario"
	"coldend/internal/files/measure"
	"coldend/internal/i18n"
	"coldend/internal/problem"
)

// Basis is what money is counted from. The two are never added.
type Basis string

// The bases.
const (
	// ByScrap prices each tonne of scrap avoided.
	ByScrap Basis = "scrap"
	// ByValue takes the value of the good pieces, less the cullet that is no longer made.
	ByValue Basis = "value"
)

// Assumptions is what the visitor has typed, as it is stored. The rest takes its default.
type Assumptions struct {
	Numbers  map[string]float64 `json:"numbers,omitempty"`
	Currency string             `json:"currency,omitempty"`
	// Basis applies only to lines whose products have values of their own.
	Basis Basis `json:"basis,omitempty"`
}

// assumption describes one number. Its texts are messages; a unit's {0} is the currency.
type assumption struct {
	key, label, unit   string
	usual, least, most float64
	standing, source   string
	// only, if set, is the one basis that uses it.
	only Basis
	// anyTrade says that it also serves lines that cut something other than glass.
	anyTrade bool
	field    func(*Plant) *float64
}

var (
	published   = i18n.Mark("Published")
	estimate    = i18n.Mark("Our estimate")
	placeholder = i18n.Mark("Placeholder")
)

var assumptions = []assumption{
	{
		key: "thickness", label: i18n.Mark("Thickness"), unit: "mm", usual: 4, least: 0.01, most: 500,
		standing: placeholder, source: i18n.Mark("A common thickness, chosen by us. Thicker glass runs slower, so change the speed with it."),
		field: func(p *Plant) *float64 { return &p.Thickness },
	},
	{
		key: "speed", label: i18n.Mark("Line speed"), unit: i18n.Mark("m/min"), usual: scenario.DefaultSpeed, least: 0.01, most: 10_000, anyTrade: true,
		standing: published, source: i18n.Mark("From about 6,000 km of ribbon a year (Pilkington, “The float process”)."),
		field: func(p *Plant) *float64 { return &p.Speed },
	},
	{
		key: "density", label: i18n.Mark("Density of the glass"), unit: "t/m³", usual: 2.5, least: 0.01, most: 25,
		standing: i18n.Mark("Usual value"), source: i18n.Mark("The round figure for float glass."),
		field: func(p *Plant) *float64 { return &p.Density },
	},
	{
		key: "days", label: i18n.Mark("Running days"), unit: i18n.Mark("a year"), usual: 365, least: 1, most: 366, anyTrade: true,
		standing: placeholder, source: i18n.Mark("Round the clock, all year. Take off the days spent on changes, or on other products."),
		field: func(p *Plant) *float64 { return &p.Days },
	},
	{
		key: "scrap-cost", label: i18n.Mark("Cost of scrap"), unit: "{0}/t", usual: 120, most: 1e9, only: ByScrap,
		standing: placeholder, source: i18n.Mark("We have no source: use the plant's own. It is all that a scrapped tonne loses, energy included, less its worth as cullet."),
		field: func(p *Plant) *float64 { return &p.ScrapCost },
	},
	{
		key: "value-rate", label: i18n.Mark("A product value of 1"), unit: "{0}", usual: 1, most: 1e9, only: ByValue, anyTrade: true,
		standing: placeholder, source: i18n.Mark("Leave it at 1 if the product list holds prices in this currency. A product with no value counts its area in m²."),
		field: func(p *Plant) *float64 { return &p.ValueRate },
	},
	{
		key: "cullet", label: i18n.Mark("Worth of cullet"), unit: "{0}/t", usual: 50, most: 1e9, only: ByValue,
		standing: placeholder, source: i18n.Mark("We have no source: use the plant's own. Cullet is scrap that is melted again, so less scrap means more raw material to buy."),
		field: func(p *Plant) *float64 { return &p.Cullet },
	},
	{
		key: "energy", label: i18n.Mark("Energy to remelt"), unit: "GJ/t", usual: 5, most: 1000,
		standing: estimate, source: i18n.Mark("From the 5 to 8.5 GJ/t that melting takes (IPCC AR4 WG3, §7.4.5.3)."),
		field: func(p *Plant) *float64 { return &p.Energy },
	},
	{
		key: "co2", label: i18n.Mark("CO₂ from remelting"), unit: "t/t", usual: 0.34, most: 100,
		standing: estimate, source: i18n.Mark("From about 450 kg of CO₂ a tonne from fuel at 7 GJ/t (IPCC AR4 WG3, §7.4.5.3)."),
		field: func(p *Plant) *float64 { return &p.CO2 },
	},
}

const (
	usualCurrency   = "€"
	longestCurrency = 5
)

// storedAs keeps each trade's figures apart: a float line's speed is not a bakery's.
func (about assumption) storedAs(l *Line) string {
	if l.Material == i18n.Glass {
		return about.key
	}
	return l.Spec.Scenario.Material() + "." + about.key
}

func (about assumption) serves(p Plant) bool {
	return (p.Glass || about.anyTrade) && (about.only == "" || about.only == p.Basis)
}

// typed returns the visitor's figure, if there is one that could have been typed.
func (a Assumptions) typed(about assumption, l *Line) (float64, bool) {
	value, found := a.Numbers[about.storedAs(l)]
	return value, found && value >= about.least && value <= about.most
}

// Plant returns the assumptions as they apply to a line.
func (a Assumptions) Plant(l *Line) Plant {
	ribbon := l.Spec.Scenario.Ribbon
	p := Plant{Material: l.Material, Width: float64(ribbon.Width) / 1000, Currency: usualCurrency, Basis: ByScrap, Glass: l.Material == i18n.Glass}
	for _, about := range assumptions {
		value, own := a.typed(about, l)
		switch {
		case l.Material != i18n.Glass && !about.anyTrade:
			value = 0
		case own:
		case about.key == "speed" && ribbon.Speed > 0:
			value = ribbon.Speed
		default:
			value = about.usual
		}
		*about.field(&p) = value
	}
	if checkCurrency(a.Currency) == nil {
		p.Currency = a.Currency
	}
	if l.Material != i18n.Glass || (l.Priced && a.Basis != ByScrap) {
		p.Basis = ByValue
	}
	return p
}

func checkCurrency(sign string) error {
	odd := func(r rune) bool { return unicode.IsDigit(r) || !unicode.IsPrint(r) }
	if n := utf8.RuneCountInString(sign); n == 0 || n > longestCurrency || strings.ContainsFunc(sign, odd) {
		return problem.At(i18n.T("Currency"), "{0} will not do. Type a sign or a code of up to {1} letters, such as $ or TRY.", i18n.Quote(sign), longestCurrency)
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
