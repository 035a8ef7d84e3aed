package setup

import (
	"cmp"

	"coldend/internal/engine/scenario"
	"coldend/internal/text"
	"coldend/internal/ui/h"
	"coldend/internal/ui/widget"
)

func (s *Screen) viewLine() *h.Node {
	sc := s.draft.scenario
	name := box{id: "line-name", label: text.T("Name"), value: sc.Name, blank: text.T("Unnamed line"), set: func(sc *scenario.Scenario, typed string) error {
		sc.Name = typed
		return checkName(cmp.Or(typed, "-"), "", nil)
	}}
	commit := box{id: "commit", label: text.T("Cuts from each plan"), value: text.Int(cmp.Or(sc.Ribbon.Commit, 1)), figure: true, set: func(sc *scenario.Scenario, typed string) (err error) {
		sc.Ribbon.Commit, err = parseWhole(typed, 1, scenario.MaxCommit)
		return err
	}}
	const fastest = 10_000
	speed := s.numberBox("speed", text.T("Line speed"), text.T("m/min"), fastest, func(sc *scenario.Scenario) *float64 { return &sc.Ribbon.Speed })
	return widget.Card("ribbon", text.T("Ribbon and line"),
		s.field(name, text.Name(sc.Description)),
		h.El("div.setup-fields",
			s.field(s.lengthBox("ribbon-width", text.T("Ribbon width"), s.unit, 1, scenario.MaxWidth, func(sc *scenario.Scenario) *int { return &sc.Ribbon.Width }),
				text.T("The usable width, without the rough edges.")),
			s.field(s.lengthBox("ribbon-length", text.T("Ribbon length"), s.longUnit(), 1, scenario.MaxLength, func(sc *scenario.Scenario) *int { return &sc.Ribbon.Length }),
				text.T("How much glass one run cuts.")),
			s.field(s.lengthBox("lookahead", text.T("Look-ahead"), s.longUnit(), 1, scenario.MaxLookahead, func(sc *scenario.Scenario) *int { return &sc.Ribbon.Lookahead }),
				text.T("From the cutting bridges to the scanner.")),
			s.field(s.lengthBox("min-cut", text.T("Minimum cut"), s.unit, 1, scenario.MaxLookahead, func(sc *scenario.Scenario) *int { return &sc.Ribbon.MinCut }),
				text.T("The shortest length that the line can snap off.")),
			s.field(speed.showing(plain(cmp.Or(sc.Ribbon.Speed, scenario.DefaultSpeed), 3)), text.T("It changes the clock, not the cuts.")),
			s.field(commit, text.T("How many are scored before planning again."))),
		h.If(sc.Format > 1, widget.Note(h.A("id", "carried"), text.T("Zones, listed configurations, stocks, kits and defect sizes are kept as they are. To change them, edit the scenario's file."))),
		h.El("div.row", widget.Button(text.T("Download the scenario"), s.download, h.A("id", "setup-download")),
			widget.Note(text.T("A JSON file of this set-up, for this page or the command line."))))
}
