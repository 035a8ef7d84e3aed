package panels

import (
	"math"
	"strings"

	"coldend/engine/glass"
	"coldend/engine/line"
	"coldend/internal/files/report"
	"coldend/internal/i18n"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/widget"
	"coldend/ui/internal/verdicts"
)

// Scanner is the margin, and what the scanner's errors come to. A line with neither has none.
func (p *Panels) Scanner() *html.Node {
	l, rules := p.line(), p.rules()
	if !p.detailed() && !verdicts.CanErr(l) && l.State().Tally.FalselyRejected == 0 {
		return nil
	}
	s, tally, units := l.Setup().Scenario, l.State().Tally, rules.Units
	// The slider runs in millimetres, or in eighths of an inch.
	unit := i18n.Of(units, 1, i18n.MillimetresAnInch/8)
	millimetres := func(n float64) int { return int(math.Round(n * unit)) }
	span := widget.Range{Most: math.Floor(float64(max(102, s.Ribbon.Margin, rules.Margin)) / unit), Step: 1}
	margin := p.scanner.Slider("margin", i18n.T("Margin"), math.Round(float64(rules.Margin)/unit), span,
		func(n float64) string { return units.Size(millimetres(n)) },
		func(n float64) error { return p.Stage.Apply(line.Edit{Kind: line.SetMargin, Amount: millimetres(n)}) })
	costName, cost := i18n.T("Cost of escapes"), i18n.Short(report.EscapeCost(s, tally), 1)
	if rules.ValuedByArea() {
		costName, cost = rules.Material.T("Their cost, in {good glass}"), units.Area(int64(report.EscapeCost(s, tally)*glass.ValueScale), 1)
	}
	return widget.Card("scanner", rules.Material.T("{Scanner}"), widget.Note(html.A("id", "scanner-errors"), p.scannerErrors()), margin,
		widget.Note(i18n.T("Pieces are planned and sorted as if each reported defect were this much larger on every side.")), p.scanner.Problem(),
		html.El("dl.readings", reading("escapes", i18n.T("Escapes"), i18n.Int(tally.Escaped)), reading("escape-cost", costName, cost),
			reading("false-rejects", i18n.T("False rejects"), i18n.Int(tally.FalselyRejected))),
		widget.Note(i18n.T("An escape is a bad piece that is packed. It is scrap, and costs {0} times its value besides. "+
			"A false reject is a sound piece that is thrown away.", i18n.Short(s.EscapeCost(), 2))))
}

// scannerErrors says how the report differs from the true glass.
func (p *Panels) scannerErrors() string {
	setup, rules := p.line().Setup(), p.rules()
	scanner := setup.Scenario.Scanning()
	switch {
	case setup.Scan != nil:
		return i18n.T("Its report comes from a file.")
	case scanner.Perfect():
		return i18n.T("It reports every defect just where it is.")
	}
	var errs, missed []string
	if off := scanner.PositionError; off > 0 {
		size := i18n.Of(rules.Units, i18n.Short(off, 1)+"\u00a0mm", i18n.Short(off/i18n.MillimetresAnInch, 2)+"\u00a0in")
		errs = append(errs, i18n.T("Its positions are out by about {0}.", size))
	}
	for grade, share := range scanner.Missed {
		if share > 0 {
			missed = append(missed, i18n.Name(rules.Grades[grade])+"\u00a0"+i18n.Percent(share, 1))
		}
	}
	if missed != nil {
		errs = append(errs, i18n.T("It misses some defects: {0}.", strings.Join(missed, ", ")))
	}
	if scanner.FalsePerM2 > 0 {
		errs = append(errs, i18n.T("It gives a false alarm about every {0}.", rules.Units.Area(int64(min(1e15, 1e6/scanner.FalsePerM2)), 0)))
	}
	return strings.Join(errs, " ")
}
