package setup

import (
	"cmp"

	"coldend/engine/scenario"
	"coldend/internal/i18n"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/widget"
)

func (s *Screen) viewLine() *html.Node {
	sc, m := s.draft.Scenario, s.material()
	name := box{id: "line-name", label: i18n.T("Name"), value: sc.Name, blank: i18n.T("Unnamed line"), set: func(sc *scenario.Scenario, typed string) error {
		sc.Name = typed
		return checkName(cmp.Or(typed, "-"), "", nil)
	}}
	commit := figureBox("commit", i18n.T("Cuts from each plan"), i18n.Int(cmp.Or(sc.Ribbon.Commit, 1)), "", numbers(1, scenario.MaxCommit),
		func(sc *scenario.Scenario) *int { return &sc.Ribbon.Commit })
	const fastest = 10_000.0
	pace := i18n.Of(s.units(), scale{i18n.T("m/min"), 1}, scale{i18n.T("in/min"), 1000 / i18n.MillimetresAnInch})
	speed := scaledBox("speed", i18n.T("Line speed"), pace, sc.Speed(), 0, fastest, func(sc *scenario.Scenario, v float64) { sc.Ribbon.Speed = v })
	speed.value = plain(sc.Speed()*pace.times, i18n.Of(s.units(), 3, 1))
	speedMeaning := i18n.T("It changes the clock, not the cuts.")
	if sc.Plant != nil {
		speed.set, speedMeaning = nil, i18n.T("It follows from the plant's pull, thickness and gross width, below.")
	} else if len(sc.Stackers) > 0 {
		speedMeaning = i18n.T("The faster it is, the less time the stackers have.{#glass}")
	}
	width := box{id: "ribbon-width", label: m.T("{Web} width"), value: inUnit(sc.Ribbon.Width, s.unit), unit: string(s.unit), figure: true}
	width.set = func(sc *scenario.Scenario, typed string) error {
		mm, err := parseLength(typed, s.unit, 1, scenario.MaxWidth)
		if sc.Plant != nil { // the rough edges stay as wide as they were
			furnace(sc).GrossWidth = min(2*scenario.MaxWidth, sc.Plant.GrossWidth+mm-sc.Ribbon.Width)
		}
		sc.Ribbon.Width = mm
		return err
	}
	return widget.Card("ribbon", m.T("{Web} and line"),
		s.field(name, i18n.Name(sc.Description)),
		html.El("div.setup-fields",
			s.field(width, i18n.T("The usable width, without the rough edges.")),
			s.field(s.lengthBox("ribbon-length", m.T("{Ribbon} length"), s.longUnit(), 1, scenario.MaxLength,
				func(sc *scenario.Scenario) *int { return &sc.Ribbon.Length }), m.T("How much {glass} one run cuts.")),
			s.field(s.lengthBox("lookahead", i18n.T("Look-ahead"), s.longUnit(), 1, scenario.MaxLookahead,
				func(sc *scenario.Scenario) *int { return &sc.Ribbon.Lookahead }), m.T("From the {cutting bridges} to the scanner.")),
			s.field(s.lengthBox("min-cut", i18n.T("Minimum cut"), s.unit, 1, scenario.MaxLookahead,
				func(sc *scenario.Scenario) *int { return &sc.Ribbon.MinCut }), m.T("The shortest length that the line can {snap} off.")),
			s.field(speed, speedMeaning),
			s.field(commit, m.T("How many are {scored} before planning again."))),
		html.If(leastFormat(withoutColdEnd(sc)) > 1, widget.Note(html.A("id", "carried"),
			i18n.T("Zones, listed configurations, stocks, kits and defect sizes are kept as they are. To change them, edit the scenario's file."))),
		html.El("div.row", button("setup-download", i18n.T("Download the scenario"), s.download),
			widget.Note(i18n.T("A JSON file of this set-up, for this page or the command line."))))
}

// withoutColdEnd returns a scenario less its look and all that "A real cold end" edits.
func withoutColdEnd(sc *scenario.Scenario) scenario.Scenario {
	rest := *sc
	rest.Classes, rest.Look, rest.Scanner, rest.Stackers, rest.Breakage, rest.Plant, rest.Ribbon.Margin = nil, nil, nil, nil, nil, nil, 0
	return rest
}
