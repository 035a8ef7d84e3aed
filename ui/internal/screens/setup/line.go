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
	speed := figureBox("speed", i18n.T("Line speed"), plain(sc.Speed(), 3), i18n.T("m/min"), numbers(0, fastest),
		func(sc *scenario.Scenario) *float64 { return &sc.Ribbon.Speed })
	return widget.Card("ribbon", m.T("{Web} and line"),
		s.field(name, i18n.Name(sc.Description)),
		html.El("div.setup-fields",
			s.field(s.lengthBox("ribbon-width", m.T("{Web} width"), s.unit, 1, scenario.MaxWidth, func(sc *scenario.Scenario) *int { return &sc.Ribbon.Width }),
				i18n.T("The usable width, without the rough edges.")),
			s.field(s.lengthBox("ribbon-length", m.T("{Ribbon} length"), s.longUnit(), 1, scenario.MaxLength,
				func(sc *scenario.Scenario) *int { return &sc.Ribbon.Length }), m.T("How much {glass} one run cuts.")),
			s.field(s.lengthBox("lookahead", i18n.T("Look-ahead"), s.longUnit(), 1, scenario.MaxLookahead,
				func(sc *scenario.Scenario) *int { return &sc.Ribbon.Lookahead }), m.T("From the {cutting bridges} to the scanner.")),
			s.field(s.lengthBox("min-cut", i18n.T("Minimum cut"), s.unit, 1, scenario.MaxLookahead,
				func(sc *scenario.Scenario) *int { return &sc.Ribbon.MinCut }), m.T("The shortest length that the line can {snap} off.")),
			s.field(speed, i18n.T("It changes the clock, not the cuts.")),
			s.field(commit, m.T("How many are {scored} before planning again."))),
		html.If(sc.Format > 1, widget.Note(html.A("id", "carried"),
			i18n.T("Zones, listed configurations, stocks, kits and defect sizes are kept as they are. To change them, edit the scenario's file."))),
		html.El("div.row", button("setup-download", i18n.T("Download the scenario"), s.download),
			widget.Note(i18n.T("A JSON file of this set-up, for this page or the command line."))))
}
