// Package race is the sales screen: planners cut the same glass side by side, and the
// difference between them is projected over a year.
package race

import (
	"slices"
	"time"

	"coldend/engine/line"
	"coldend/internal/drawing/shapes"
	"coldend/internal/i18n"
	"coldend/internal/study/compare"
	"coldend/internal/study/savings"
	"coldend/ui/internal/app"
	"coldend/ui/internal/browser/storage"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/widget"
	"coldend/ui/internal/panels"
	"coldend/ui/internal/player"
	"coldend/ui/internal/sales"
	"coldend/ui/internal/stage"
	"coldend/ui/internal/stage/scene"
)

func init() {
	app.Register(app.Route{Path: "race", Title: i18n.Mark("Race"), New: func(a *app.App) app.Screen { return Of(a) }})
}

// workers leaves a four-core laptop room for the page and the lanes.
const workers = 2

// Screen is the race.
type Screen struct {
	app      *app.App
	customer *sales.Customer
	record   *storage.Record[lineup]
	// line is the one that the lanes and the series are on.
	line   *savings.Line
	lineup lineup
	// chosen says that the visitor set the line-up, which then no longer follows the simulator.
	chosen bool

	stage  *stage.Stage
	panels *panels.Panels
	// totals holds each lane's, up to the position at, where they were last level.
	totals []compare.Totals
	at     float64
	// shared is the revision of the race's edits that the simulator has been given.
	shared int

	runner *sales.Runner
	study  *savings.Study
	// series holds each lane's.
	series  []*compare.Series
	ribbons int

	presenter presenter
	yearView  widget.Memo[yearKey]
	chartView widget.Memo[chartKey]
	pickers   [mostLanes]widget.Memo[pickerKey]
}

// screens has one entry in a page, and one for each app in a test.
var screens = map[*app.App]*Screen{}

// Of returns the app's race, which the demo shows too. It starts when it is first looked at.
func Of(a *app.App) *Screen {
	if screens[a] != nil {
		return screens[a]
	}
	s := &Screen{app: a, customer: sales.CustomerOf(a), record: storage.Open[lineup](a, "race", 1), ribbons: savings.UsualRibbons}
	screens[a] = s
	s.lineup, s.chosen = s.record.Load()
	s.chosen = s.chosen && s.lineup.usable()
	s.runner = sales.NewRunner(a.Host, workers, func() {
		if s.customer.Line() == s.line && (a.Location.Path == "race" || a.Location.Path == "demo") {
			a.Announce(s.study.Report(s.customer.Plant()).Headline(false))
		}
	})
	a.Host.Listen("fullscreenchange", s.fullscreenChanged)
	a.AddPart(app.InReport, 20, s.reportPart)
	return s
}

// follow keeps the race and the simulator on one line, whichever of them changed it.
func (s *Screen) follow() {
	if s.stage != nil && s.stage.Player.Revision != s.shared {
		s.shareSettings()
	}
	l, wanted := s.customer.Line(), s.lineup
	if !s.chosen {
		wanted = usualLineup(s.app.Sim.Line().Settings().Planner)
	}
	if l != s.line || !slices.Equal(wanted.Planners, s.lineup.Planners) {
		s.line, s.lineup = l, wanted
		s.restart()
		s.startProjection()
	}
}

// shareSettings gives the simulator the settings that were changed here. The race runs on.
func (s *Screen) shareSettings() {
	s.shared = s.stage.Player.Revision
	if s.customer.Line() != s.line {
		return
	}
	from, to := s.app.Sim.Line().Settings(), s.stage.Player.Line().Settings()
	if s.line.Unstacked {
		to.Rules = new(*to.Rules)
		to.Rules.Stackers = from.Rules.Stackers // the simulator keeps those that the race leaves out
	}
	edits := from.EditsTo(to, line.OfLine)
	if len(edits) == 0 {
		return
	}
	if err := s.app.Sim.Apply(edits...); err != nil {
		s.app.Warn("race", err.Error())
		s.restart()
		return
	}
	s.line = s.customer.Line()
	s.startProjection()
}

// restart puts every lane at the start of the line's glass.
func (s *Screen) restart() {
	specs := make([]player.Spec, len(s.lineup.Planners))
	for i, planner := range s.lineup.Planners {
		specs[i] = player.Spec{Scenario: s.line.Scenario, Map: s.line.Map, Planner: planner}
	}
	player, err := s.app.NewPlayer(specs...)
	if err != nil {
		panic(err) // the simulator runs this line, and the line-up was checked
	}
	player.Playing = !player.Instant
	if s.stage == nil {
		s.stage = stage.New(player)
		s.stage.Announce, s.stage.Adjust = s.app.Announce, s.titleLane
	} else {
		player.Speed = s.stage.Player.Speed
		s.stage.Player.Close()
		s.stage.SetPlayer(player)
	}
	s.panels, s.shared = panels.New(s.stage), 0
	s.totals, s.at = make([]compare.Totals, len(specs)), 0
}

func (s *Screen) titleLane(lane int, view *scene.View) {
	view.Title = s.name(lane)
	if lane == s.lineup.Baseline {
		view.Title = i18n.T("Baseline: {0}", view.Title)
	}
}

func (s *Screen) name(lane int) string { return s.line.Name(s.lineup.Planners[lane]) }

// measure reads the lanes at the bridges. During a leap some lag, and the last reading stands.
func (s *Screen) measure() {
	race := s.stage.Player
	if slices.ContainsFunc(race.Lanes, func(l *player.Lane) bool { return l.Line.State().X < race.Position() }) {
		return
	}
	s.at = min(race.Head, float64(race.Line().Length()))
	for i, lane := range race.Lanes {
		s.totals[i] = compare.Before(lane.Line, s.at)
	}
}

// Tick implements app.Staged.
func (s *Screen) Tick(elapsed time.Duration) bool {
	s.follow()
	s.measure()
	return s.stage.Tick(elapsed)
}

// Paint implements app.Staged.
func (s *Screen) Paint(list *shapes.List, width, height float64) {
	s.follow()
	s.stage.Paint(list, width, height)
}

// Leave implements app.Left. The projection runs on, for the report.
func (s *Screen) Leave() { s.present(false) }

// View implements app.Screen.
func (s *Screen) View() *html.Node {
	s.follow()
	s.measure()
	plant, presenting := s.customer.Plant(), s.presenter.on
	// Once the glass has gone, the story of the ribbon takes the empty stage.
	var lead, finale *html.Node
	if player := s.stage.Player; player.Finished() && !player.Moving() {
		finale = html.El("div.finale", html.A("id", "finale"), s.chart())
	} else if !presenting {
		lead = s.chart()
	}
	idle := s.line.Material.T("Every lane cuts the same {glass}. Click or tap it to drop a defect, and all of them must answer.")
	if finale != nil {
		idle = s.line.Material.T("The {web} is cut. One {ribbon}'s lead is partly luck: the yearly figure says how much.")
	}
	view := html.El("div.race", html.If(presenting, html.Class("presenting")), html.If(len(s.totals) > fewestLanes, html.Class("crowded")),
		html.A("id", "race"), html.A("style", "--lanes:"+html.Number(float64(len(s.totals)))), html.On("keydown", s.presenterKey),
		html.El("h1.visually-hidden", i18n.T("Race")),
		html.El("div.race-head", s.lineTile(), s.liveTiles(plant)),
		html.El("div.track", s.scoreboard(plant), s.stage.Element(), finale),
		html.El("div.toolbar", s.stage.Transport(s.restart), s.stage.Tools(), html.If(presenting, s.raceButtons())),
		html.El("div.race-foot", s.stage.Status(idle), html.If(!presenting, s.raceButtons())))
	if presenting {
		return view.Add(s.year(), html.If(s.presenter.tolerances, html.El("div.floating", s.panels.Tolerances())))
	}
	return view.Add(
		html.El("div.with-assumptions",
			s.year(), s.customer.Card(),
			html.El("div.race-cards", s.panels.Tolerances(), html.El("div.stack", s.conditions(), lead))),
		s.stage.TextView())
}

func (s *Screen) conditions() *html.Node {
	var lift *html.Node
	if s.line.Orders {
		lift = html.El("div.row", widget.Button(i18n.T("Cut for stock"), func() {
			if err := s.panels.CutForStock(); err != nil {
				s.app.Warn("race", err.Error())
			}
		}, html.A("id", "cut-for-stock")), widget.Note(i18n.T("Lifts the orders, so that every good piece counts.")))
	}
	return widget.Card("conditions", s.line.Material.T("Scanner and {glass}"), s.panels.Lookahead(), s.panels.Density(), s.panels.ConditionsProblem(), lift,
		widget.Note(i18n.T("Tolerances and these settings reach every lane, the projection and the simulator.")))
}
