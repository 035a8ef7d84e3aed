// Package simulator is the main screen: one live line, and every control over it.
package simulator

import (
	"time"

	"coldend/internal/text"
	"coldend/internal/ui/app"
	"coldend/internal/ui/board"
	"coldend/internal/ui/draw"
	"coldend/internal/ui/h"
	"coldend/internal/ui/look"
	"coldend/internal/ui/panels"
	"coldend/internal/ui/widget"
)

func init() {
	app.Register(app.Route{Path: "", Title: text.Mark("Simulator"), Rank: 10, OnSimLine: true, New: func(a *app.App) app.Screen {
		b := board.New(a.Sim)
		b.Announce = a.Announce
		return &Screen{app: a, Board: b, panels: panels.New(b)}
	}})
}

// Screen is the simulator.
type Screen struct {
	Board *board.Board

	app    *app.App
	panels *panels.Panels
	// filled says that the line has stopped once for the orders now on it.
	filled    bool
	hindsight hindsight
	// The latest comparison with plant practice.
	scrapSaved, valueGained float64
}

// follow takes up the run that the app has open.
func (s *Screen) follow() {
	if s.Board.Player != s.app.Sim {
		s.Board.SetPlayer(s.app.Sim)
		s.panels, s.filled = panels.New(s.Board), false
	}
}

// Tick implements app.Staged.
func (s *Screen) Tick(elapsed time.Duration) bool {
	s.follow()
	changed := s.Board.Tick(elapsed)
	s.hindsight.tick(s.app, elapsed)
	player := s.app.Sim
	filled := player.Line().OrdersFilled()
	if filled && !s.filled && player.Playing && !player.Leaping() && !player.Line().Done() {
		player.Pause()
	}
	s.filled = filled
	return changed
}

// Paint implements app.Staged.
func (s *Screen) Paint(list *draw.List, width, height float64) {
	s.follow()
	s.Board.Paint(list, width, height)
}

// View implements app.Screen.
func (s *Screen) View() *h.Node {
	s.follow()
	p := s.panels
	return h.El("div.simulator",
		h.El("h1.visually-hidden", text.T("Simulator")),
		s.headline(),
		s.description(),
		s.Board.Stage(),
		h.El("div.toolbar", s.Board.Transport(s.restart), s.Board.Tools()),
		s.Board.Status(text.T("Click or tap the glass to drop a defect, and watch the plan answer. Drag a defect to move it. Point at any piece for its verdict.")),
		s.milestone(),
		h.El("div.cards",
			p.Tolerances(),
			p.Products(),
			widget.Card("planner", text.T("Planner and glass"), p.Planner(), s.mipControls(), p.Policy(), p.Lookahead(), p.Density(), p.ConditionsProblem()),
			widget.Card("scrap", text.T("Scrap along the ribbon"), p.ScrapChart(s.hindsight.series(), s.hindsight.version), s.hindsight.note(), p.Causes()),
			s.why(),
			p.SteeringChart()),
		s.Board.TextView())
}

// description explains a line of another trade, which the stage alone would not.
func (s *Screen) description() *h.Node {
	own := s.app.Spec().Scenario
	if own.Look == nil || own.Description == "" {
		return nil
	}
	about := text.Name(own.Description)
	if look.Stretch(s.app.Sim.Line().Rules()) > 1 {
		about += " " + text.T("The stage shows it wider than life.")
	}
	return h.El("p.description", h.A("id", "description"), about)
}

func (s *Screen) restart() {
	playing := s.app.Sim.Playing || s.app.Sim.Finished()
	if err := s.app.Open(s.app.Sim.Lanes[0].Restarted()); err != nil {
		s.app.Warn("open", err.Error())
	}
	s.app.Sim.Playing = s.app.Sim.Playing && playing
}

// milestone says that the ribbon or the orders are done, and offers what to do next.
func (s *Screen) milestone() *h.Node {
	player := s.app.Sim
	banner := func(message string, buttons ...*h.Node) *h.Node {
		return h.El("div.banner", h.A("id", "milestone"), h.El("p", h.A("role", "status"), message), buttons)
	}
	switch tally := player.Line().State().Tally; {
	case player.Finished() && !player.Leaping():
		message := text.T("The ribbon is cut, at a yield of {0}.", text.Percent(tally.Yield(), 1))
		if player.Line().OrdersFilled() {
			message += " " + text.T("All orders are filled.")
		}
		spec := player.Lanes[0].Restarted()
		return banner(message,
			widget.Button(text.T("Cut the same glass again"), s.restart),
			h.If(spec.Map == nil && spec.Scenario.Defects != nil, widget.Button(text.T("Cut new glass"), func() {
				spec.Scenario = spec.Scenario.WithSeed(spec.Scenario.Defects.Seed + 1)
				if err := s.app.Open(spec); err != nil {
					s.app.Warn("open", err.Error())
				}
			}, h.A("id", "new-glass"))))
	case player.Line().OrdersFilled() && !player.Leaping():
		return banner(text.T("All orders are filled, with {0} of ribbon to spare. Any more glass is scrap unless it is cut for stock.", text.Metres(player.Line().Length()-player.Line().State().X, 0)),
			widget.Button(text.T("Stop here"), player.Pause, widget.Inactive(!player.Playing)),
			widget.Button(text.T("Cut for stock"), func() {
				if err := s.panels.CutForStock(); err != nil {
					s.app.Warn("stock", err.Error())
				}
				player.Play()
			}, h.Class("primary"), h.A("id", "cut-for-stock")))
	}
	return nil
}

func (s *Screen) why() *h.Node {
	lane := s.app.Sim.Lanes[0]
	verdict := s.Board.Verdict()
	if verdict == "" && len(lane.Plan) > 0 {
		verdict = text.T("Next to be scored: {0}.", lane.Line.Rules().Name(lane.Plan[0].Cut))
	}
	return widget.Card("why", text.T("Why this cut?"), h.El("p.verdict", h.A("id", "verdict"), verdict), s.app.Parts(app.InWhyCard),
		h.If(s.app.Spec().Scenario.Material() == "glass", h.El("dl.terms",
			h.El("div", h.El("dt", text.T("Lehr")), h.El("dd", text.T("the long oven that cools the ribbon"))),
			h.El("div", h.El("dt", text.T("Scoring")), h.El("dd", text.T("scratching the line along which glass is snapped"))),
			h.El("div", h.El("dt", text.T("Cullet")), h.El("dd", text.T("broken scrap, to be melted again"))))))
}
