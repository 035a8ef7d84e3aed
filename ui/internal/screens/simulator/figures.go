package simulator

import (
	"coldend/engine/glass"
	"coldend/internal/files/report"
	"coldend/internal/i18n"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/widget"
)

func (s *Screen) headline() *html.Node {
	player := s.app.Sim
	state, length, units := player.Line().State(), player.Line().Length(), player.Line().Rules().Units
	yield, took, pieces := "–", "–", -state.Tally.Escaped
	if state.Tally.Cuts > 0 {
		yield = i18n.Percent(state.Tally.Yield(), 1)
	}
	if mean, known := player.Lanes[0].DecisionTime(); known {
		took = report.Duration(mean)
	}
	for _, n := range state.Produced {
		pieces += n
	}
	return html.El("dl.tiles.headline",
		html.El("div.tile", html.El("dt", s.app.Material().T("{Ribbon}")),
			html.El("dd.strong", html.A("id", "position"), i18n.T("{0} of {1} cut", units.Distance(player.Position(), 0), units.Distance(length, 0))),
			html.El("dd", widget.Bar(float64(player.Position())/float64(length), "var(--accent)"))),
		widget.Tile("yield", i18n.T("Yield"), yield, i18n.T("share of the area that sells")),
		widget.Tile("good", s.app.Material().T("{Good glass}"), units.Area(state.Tally.Good, 1), i18n.N(pieces, "{0} piece", "{0} pieces")),
		widget.Tile("scrap-total", i18n.T("Scrap"), units.Area(state.Tally.Scrap(), 1), s.app.Material().T("{remelted as cullet}")),
		s.gain(),
		widget.Tile("decision-time", i18n.T("Decision time"), took, i18n.T("mean of the latest cuts")))
}

// gain sets the run beside plant practice: by scrap, or by value where products have
// values of their own, since a planner then gives up area to gain value.
func (s *Screen) gain() *html.Node {
	player := s.app.Sim
	own, baseline := player.Lanes[0], player.Lanes[1]
	// While the baseline catches up with a leap, the last figure stands.
	if baseline.Line.State().X >= player.Position() {
		s.scrapSaved = baseline.ScrapAtBridges() - own.ScrapAtBridges()
		s.valueGained = own.ValueAtBridges() - baseline.ValueAtBridges()
	}
	if player.Line().Rules().ValuedByArea() {
		return widget.Tile("saved", i18n.T("Scrap saved"), player.Line().Rules().Units.Area(int64(s.scrapSaved), 1), i18n.T("against plant practice"))
	}
	gained := i18n.Percent(s.valueGained/max(glass.ValueScale/1000, baseline.ValueAtBridges()), 1)
	return widget.Tile("saved", i18n.T("Value gained"), gained, i18n.T("against plant practice"))
}
