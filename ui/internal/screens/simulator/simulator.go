// Package simulator is the main screen: one live line, and every control over it.
package simulator

import (
	"time"

	"coldend/internal/drawing/palette"
	"coldend/internal/drawing/shapes"
	"coldend/internal/i18n"
	"coldend/ui/internal/app"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/widget"
	"coldend/ui/internal/panels"
	"coldend/ui/internal/stage"
)

func init() {
	app.Register(app.Route{Path: "", Title: i18n.Mark("Simulator"), New: func(a *app.App) app.Screen {
		b := stage.New(a.Sim)
		b.Announce = a.Announce
		b.OfferCameras(a)
		return &Screen{app: a, Stage: b, panels: panels.New(b), tour: newTour(a, b)}
	}})
}

// Screen is the simulator.
type Screen struct {
	Stage *stage.Stage

	app    *app.App
	panels *panels.Panels
	tour   *tour
	// filled says that the line has stopped once for the orders now on it.
	filled    bool
	hindsight hindsight
	// The latest comparison with plant practice.
	scrapSaved, valueGained float64
}

// follow takes up the run that the app has open.
func (s *Screen) follow() {
	if s.Stage.Player != s.app.Sim {
		s.Stage.SetPlayer(s.app.Sim)
		s.panels, s.filled = panels.New(s.Stage), false
	}
}

// Tick implements app.Staged.
func (s *Screen) Tick(elapsed time.Duration) bool {
	s.follow()
	changed := s.Stage.Tick(elapsed)
	s.hindsight.tick(s.app, elapsed)
	s.tour.follow()
	player := s.app.Sim
	filled := player.Line().OrdersFilled()
	if filled && !s.filled && player.Playing && !player.Leaping() && !player.Line().Done() {
		player.Pause()
	}
	s.filled = filled
	return changed
}

// Paint implements app.Staged.
func (s *Screen) Paint(list *shapes.List, width, height float64) {
	s.follow()
	s.Stage.Paint(list, width, height)
}

// View implements app.Screen.
func (s *Screen) View() *html.Node {
	s.follow()
	p, units := s.panels, s.app.Sim.Line().Rules().Units
	return html.El("div.simulator",
		html.El("h1.what", html.A("id", "what"), s.what()),
		html.El("div.line-row", s.app.LinePicker(),
			html.El("a", html.A("href", "#/setup"), i18n.T("Set-up")), html.El("a", html.A("href", "#/export"), i18n.T("Export"))),
		s.headline(),
		s.Stage.Element(),
		s.status(),
		html.El("div.toolbar", s.Stage.Transport(s.restart), s.Stage.Tools()),
		s.Stage.Legend(),
		s.milestone(),
		s.description(),
		html.El("div.cards",
			p.Stackers(),
			p.Tolerances(),
			above(p.Products(), p.Plant()),
			above(widget.Card("planner", s.app.Material().T("Planner and {glass}"),
				p.Planner(), s.mipControls(), p.Policy(), p.Lookahead(), p.Density(), p.ConditionsProblem()), p.Scanner()),
			widget.Card("scrap", s.app.Material().T("Scrap along the {ribbon}"),
				p.ScrapChart(s.hindsight.series(units), s.hindsight.version), s.hindsight.note(units), p.Causes()),
			s.why(),
			p.SteeringChart()),
		s.Stage.TextView())
}

// what is the one sentence that says what the page is.
func (s *Screen) what() string {
	if s.app.Material() == i18n.Glass {
		return i18n.T("This simulates the cold end of a glass factory, where a moving ribbon is cut into sheets round its defects.{#glass}")
	}
	return i18n.T("This simulates a line on which moving material is cut into products round its defects.")
}

// status answers what is done on the stage, within the first visit's prompt while that shows.
func (s *Screen) status() *html.Node {
	if s.tour.showing() {
		return s.tour.view()
	}
	return s.Stage.Status(s.app.Material().T("Click or tap the {glass} to drop a defect, and watch the plan answer. " +
		"Drag a defect to move it. Point at any piece for its verdict."))
}

// above stacks a card on one that only a real cold end has.
func above(card, below *html.Node) *html.Node {
	if below == nil {
		return card
	}
	return html.El("div.card-column", card, below)
}

// description explains a line of another trade or a real cold end, which the stage alone would not.
func (s *Screen) description() *html.Node {
	own := s.app.Spec().Scenario
	if (own.Look == nil && own.Format < 3) || own.Description == "" {
		return nil
	}
	about := i18n.Name(own.Description)
	if palette.Stretch(s.app.Sim.Line().Rules()) > 1 {
		about += " " + i18n.T("The stage shows it wider than life.")
	}
	return html.El("p.description", html.A("id", "description"), about)
}

func (s *Screen) restart() {
	playing := s.app.Sim.Playing || s.app.Sim.Finished()
	if err := s.app.Open(s.app.Sim.Lanes[0].Restarted()); err != nil {
		s.app.Warn("open", err.Error())
	}
	s.app.Sim.Playing = s.app.Sim.Playing && playing
}

// milestone says that the ribbon or the orders are done, and offers what to do next.
func (s *Screen) milestone() *html.Node {
	player := s.app.Sim
	banner := func(message string, buttons ...*html.Node) *html.Node {
		return html.El("div.banner", html.A("id", "milestone"), html.El("p", html.A("role", "status"), message), buttons)
	}
	switch tally := player.Line().State().Tally; {
	case player.Finished() && !player.Leaping():
		message := s.app.Material().T("The {web} is cut, at a yield of {0}.", i18n.Percent(tally.Yield(), 1))
		if player.Line().OrdersFilled() {
			message += " " + i18n.T("All orders are filled.")
		}
		spec := player.Lanes[0].Restarted()
		return banner(message,
			widget.Button(s.app.Material().T("Cut the same {glass} again"), s.restart),
			html.If(spec.Map == nil && spec.Scenario.Defects != nil, widget.Button(s.app.Material().T("Cut new {glass}"), func() {
				spec.Scenario = spec.Scenario.WithSeed(spec.Scenario.Defects.Seed + 1)
				if err := s.app.Open(spec); err != nil {
					s.app.Warn("open", err.Error())
				}
			}, html.A("id", "new-glass"))))
	case player.Line().OrdersFilled() && !player.Leaping():
		return banner(s.app.Material().T("All orders are filled, with {0} of {web} to spare. Any more {glass} is scrap unless it is cut for stock.",
			player.Line().Rules().Units.Distance(player.Line().Length()-player.Line().State().X, 0)),
			widget.Button(i18n.T("Stop here"), player.Pause, widget.Inactive(!player.Playing)),
			widget.Button(i18n.T("Cut for stock"), func() {
				if err := s.panels.CutForStock(); err != nil {
					s.app.Warn("stock", err.Error())
				}
				player.Play()
			}, html.Class("primary"), html.A("id", "cut-for-stock")))
	}
	return nil
}

func (s *Screen) why() *html.Node {
	lane := s.app.Sim.Lanes[0]
	verdict := s.Stage.Verdict()
	if verdict == "" && len(lane.Plan) > 0 {
		verdict = s.app.Material().T("Next to be {scored}: {0}.", lane.Line.Rules().Name(lane.Plan[0].Cut))
	}
	return widget.Card("why", i18n.T("Why this cut?"), html.El("p.verdict", html.A("id", "verdict"), verdict), s.app.Parts(app.InWhyCard),
		html.If(s.app.Material() == i18n.Glass, html.El("dl.terms",
			html.El("div", html.El("dt", i18n.T("Lehr{#glass}")), html.El("dd", i18n.T("the long oven that cools the ribbon{#glass}"))),
			html.El("div", html.El("dt", i18n.T("Scoring{#glass}")), html.El("dd", i18n.T("scratching the line along which glass is snapped{#glass}"))),
			html.El("div", html.El("dt", i18n.T("Cullet{#glass}")), html.El("dd", i18n.T("broken scrap, to be melted again{#glass}"))))))
}
