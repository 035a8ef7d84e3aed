package savings

import (
	"cmp"
	"slices"
	"strings"

	"coldend/engine/glass"
	"coldend/engine/scenario"
	"coldend/internal/files/report"
	"coldend/internal/i18n"
)

// Marked marks a claim as an example, until the glass is the customer's.
func (p Plant) Marked(claim string) string {
	if p.Example {
		return i18n.T("Example: {0}", claim)
	}
	return claim
}

// Defects says where the line's defects come from.
func (p Plant) Defects() string {
	density := p.Rate(p.Scenario.Recipe().PerM2)
	switch {
	case p.Map != nil:
		return i18n.T("The plant's defect map, {0}", p.Map.Name)
	case p.Example:
		return i18n.T("{0}, an example and not the plant's", density)
	case p.Loss > 0:
		return i18n.T("{0}, fitted to the plant's loss of {1} to defects", density, i18n.Percent(p.Loss/100, 1))
	}
	return i18n.T("{0}, as the plant gave it", density)
}

// Facts lists what a saving assumes of the line. With the Figures, that is all that it assumes.
func (p Plant) Facts() []report.Figure {
	s, m, units := p.Scenario, p.Material, p.Units()
	facts := []report.Figure{
		{Label: i18n.T("Products"), Value: p.Sizes()},
		{Label: m.T("{Web} width"), Value: units.Size(s.Ribbon.Width)},
		{Label: i18n.T("Look-ahead"), Value: units.Distance(s.Ribbon.Lookahead, 3)},
		{Label: i18n.T("Minimum cut"), Value: units.Size(s.Ribbon.MinCut)},
		{Label: i18n.T("Defects"), Value: p.Defects()},
	}
	var mix, classes []string
	weights, total := s.Recipe().Mix, 0.0
	for _, weight := range weights {
		total += weight
	}
	for g, weight := range weights {
		mix = append(mix, i18n.Name(s.Grades[g])+"\u00a0"+i18n.Percent(weight/total, 0))
	}
	if p.Map == nil {
		facts = append(facts, report.Figure{Label: i18n.T("Mix of grades"), Value: some(mix, ", ")})
	}
	for _, class := range s.ClassNames() {
		var allowed []string
		for _, grade := range s.Grades {
			if limit := s.Classes[class][grade]; limit.Most != 0 {
				allowed = append(allowed, i18n.Name(grade)+"\u00a0"+p.Allowance(limit))
			}
		}
		if s.UsesClass(class) {
			classes = append(classes, i18n.T("{0}: {1}", i18n.Name(class), cmp.Or(some(allowed, ", "), "0")))
		}
	}
	facts = append(facts, report.Figure{Label: i18n.T("Tolerances"), Value: some(classes, "; ")})
	return append(facts, p.Equipment()...)
}

// Allowance words a class's limit on one grade.
func (l *Line) Allowance(limit scenario.Limit) string {
	var parts []string
	if limit.Most != glass.Unlimited {
		parts = append(parts, i18n.Int(limit.Most))
	}
	if limit.PerM2 > 0 {
		parts = append(parts, l.Rate(limit.PerM2))
	}
	if limit.Apart > 0 {
		parts = append(parts, i18n.T("{0} apart", l.Units().Size(limit.Apart)))
	}
	return cmp.Or(strings.Join(parts, " / "), i18n.T("no limit"))
}

// Sizes lists the line's first few products, with their orders.
func (l *Line) Sizes() string {
	var sizes []string
	for _, p := range l.Scenario.Products {
		size := l.Units().Figure(p.Width) + " × " + l.Units().Size(p.Length)
		if p.Target != nil {
			size = i18n.N(*p.Target, "{0} piece of {1}", "{0} pieces of {1}", size)
		}
		sizes = append(sizes, strings.ReplaceAll(size, " ", "\u00a0"))
	}
	return some(sizes, "; ")
}

// some lists as many items as a page has room for.
func some(items []string, between string) string {
	const most = 6
	if len(items) <= most {
		return strings.Join(items, between)
	}
	return strings.Join(items[:most-1], between) + between + i18n.T("and {0} more", len(items)-most+1)
}

// Warnings lists the figures that no float line has.
func (p Plant) Warnings() (all []string) {
	if !p.Glass {
		return nil
	}
	check := func(label string, value float64, usual [2]float64, unit string) {
		if usual[1] > 0 && (value < usual[0] || value > usual[1]) {
			all = append(all, i18n.T("{0}: {1} is outside what plants have, {2} to {3}.", label, Unit(unit)(value), usual[0], Unit(unit)(usual[1])))
		}
	}
	// A currency is only a label, so amounts can be judged only in those of about the euro's worth.
	known := slices.Contains([]string{"€", "$", "£", "EUR", "USD", "GBP", "CHF"}, p.Currency)
	for _, f := range p.Figures {
		if known || !strings.HasPrefix(f.Unit, p.Currency+"/") {
			check(f.Label, f.Value, f.usual, f.Unit)
		}
	}
	check(i18n.T("Output a day"), p.Tonnes(p.DayArea()), [2]float64{100, 1300}, "t")
	if p.Map == nil && !p.Example {
		m2, _ := p.Counted()
		check(i18n.T("Defect density"), m2*p.Scenario.Recipe().PerM2, [2]float64{0, m2 * 0.5}, p.RateUnit())
	}
	if p.Basis == ByPrice && p.Cullet >= p.Price {
		all = append(all, i18n.T("Cullet is worth as much as the glass, so scrap would cost nothing.{#glass}"))
	}
	return all
}
