package simulator

import (
	"coldend/internal/engine/glass"
	"coldend/internal/files/report"
	"coldend/internal/text"
	"coldend/internal/ui/h"
	"coldend/internal/ui/widget"
)

func (s *Screen) headline() *h.Node {
	player := s.app.Sim
	state, length := player.Line().State(), player.Line().Length()
	yield, took, pieces := "–", "–", 0
	if state.Tally.Cuts > 0 {
		yield = text.Percent(state.Tally.Yield(), 1)
	}
	if mean, known := player.Lanes[0].DecisionTime(); known {
		took = report.Duration(mean)
	}
	for _, n := range state.Produced {
		pieces += n
	}
	return h.El("div.headline",
		h.El("div.tile.line-tile", s.app.LinePicker(),
			widget.Note(h.A("id", "position"), text.T("{0} of {1} cut", text.Metres(player.Position(), 0), text.Metres(length, 0))),
			widget.Bar(float64(player.Position())/float64(length), "var(--accent)")),
		h.El("dl.tiles",
			widget.Tile("yield", text.T("Yield"), yield, text.T("share of the area that sells")),
			widget.Tile("good", text.T("Good glass"), text.Area(state.Tally.Good, 1), text.N(pieces, "{0} piece", "{0} pieces")),
			widget.Tile("scrap-total", text.T("Scrap"), text.Area(state.Tally.Scrap(), 1), text.T("remelted as cullet")),
			s.gain(),
			widget.Tile("decision-time", text.T("Decision time"), took, text.T("mean of the latest cuts"))))
}

// gain sets the run beside plant practice: by scrap, or by value where products have
// values of their own, since a planner then gives up area to gain value.
func (s *Screen) gain() *h.Node {
	player := s.app.Sim
	own, baseline := player.Lanes[0], player.Lanes[1]
	// While the baseline catches up with a leap, the last figure stands.
	if baseline.Line.State().X >= player.Position() {
		s.scrapSaved = baseline.ScrapAtBridges() - own.ScrapAtBridges()
		s.valueGained = own.ValueAtBridges() - baseline.ValueAtBridges()
	}
	if player.Line().Rules().ValuedByArea() {
		return widget.Tile("saved", text.T("Scrap saved"), text.Area(int64(s.scrapSaved), 1), text.T("against plant practice"))
	}
	gained := text.Percent(s.valueGained/max(glass.ValueScale/1000, baseline.ValueAtBridges()), 1)
	return widget.Tile("saved", text.T("Value gained"), gained, text.T("against plant practice"))
}
