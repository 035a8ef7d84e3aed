// Package race is the sales screen: planners cut the same glass side by side, and the
// difference between them is projected over a year.
package race

import (
	"slices"
	"time"

	"coldend/internal/engine/line"
	"coldend/internal/text"
	"coldend/internal/ui/app"
	"coldend/internal/ui/board"
	"coldend/internal/ui/draw"
	"coldend/internal/ui/h"
	"coldend/internal/ui/keep"
	"coldend/internal/ui/live"
	"coldend/internal/ui/panels"
	"coldend/internal/ui/savings"
	"coldend/internal/ui/scene"
	"coldend/internal/ui/widget"
)

func init() {
	app.Register(app.Route{Path: "race", Title: text.Mark("Race"), Rank: 20, OnSimLine: true, New: newScreen})
}

const (
	usualRibbons = 30
	// workers leaves a four-core laptop room for the page and the lanes.
	workers = 2
)

type screen struct {
	app    *app.App
	desk   *savings.Desk
	record *keep.Record[lineup]
	// line is the one that the lanes and the trials are on.
	line   *savings.Line
	lineup lineup
	// chosen says that the visitor set the line-up, which then no longer follows the simulator.
	chosen bool

	board  *board.Board
	panels *panels.Panels
	// totals holds each lane's, up to the position at, where they were last level.
	totals []savings.Totals
	at     float64
	// shared is the revision of the race's edits that the simulator has been given.
	shared int

	bench   *savings.Bench
	trials  []*savings.Trial
	ribbons int

	presenter presenter
	yearView  widget.Memo[yearKey]
	chartView widget.Memo[chartKey]
	pickers   [mostLanes]widget.Memo[pickerKey]
}

func newScreen(a *app.App) app.Screen {
	s := &screen{app: a, desk: savings.DeskOf(a), record: keep.Open[lineup](a, "race", 1), bench: savings.NewBench(a.Host, workers), ribbons: usualRibbons}
	s.lineup, s.chosen = s.record.Load()
	s.chosen = s.chosen && s.lineup.usable()
	s.bench.OnDone = func() {
		if a.Screen() == s {
			a.Announce(s.headline(s.project(s.lineup.challenger())))
		}
	}
	a.Host.Listen("fullscreenchange", s.fullscreenChanged)
	a.AddPart(app.InReport, 20, s.reportPart)
	return s
}

// follow keeps the race and the simulator on one line, whichever of them changed it.
func (s *screen) follow() {
	if s.board != nil && s.board.Player.Revision != s.shared {
		s.shareSettings()
	}
	l, wanted := s.desk.Line(), s.lineup
	if !s.chosen {
		wanted = usualLineup(l, s.app.Sim.Line().Settings().Planner)
	}
	if l != s.line || !slices.Equal(wanted.Planners, s.lineup.Planners) {
		s.line, s.lineup = l, wanted
		s.restart()
		s.startProjection()
	}
}

// shareSettings gives the simulator the settings that were changed here. The race runs on.
func (s *screen) shareSettings() {
	s.shared = s.board.Player.Revision
	if s.desk.Line() != s.line {
		return
	}
	edits := editsBetween(s.app.Sim.Line().Settings(), s.board.Player.Line().Settings())
	if len(edits) == 0 {
		return
	}
	if err := s.app.Sim.Apply(edits...); err != nil {
		s.app.Warn("race", err.Error())
		s.restart()
		return
	}
	s.line = s.desk.Line()
	s.startProjection()
}

// editsBetween returns the edits that turn one line's settings into another's.
func editsBetween(from, to line.Settings) (edits []line.Edit) {
	add := func(differs bool, edit line.Edit) {
		if differs {
			edits = append(edits, edit)
		}
	}
	for c, class := range to.Rules.Classes {
		for g, n := range class.Allows {
			add(n != from.Rules.Classes[c].Allows[g], line.Edit{Kind: line.SetTolerance, Class: c, Grade: g, Amount: n})
		}
	}
	for i, product := range to.Rules.Products {
		add(product.Target != from.Rules.Products[i].Target, line.Edit{Kind: line.SetTarget, Product: i, Amount: product.Target})
	}
	add(to.Lookahead != from.Lookahead, line.Edit{Kind: line.SetLookahead, Amount: to.Lookahead})
	add(to.PerM2 != from.PerM2, line.Edit{Kind: line.SetDensity, PerM2: to.PerM2})
	return edits
}

// restart puts every lane at the start of the line's glass.
func (s *screen) restart() {
	specs := make([]live.Spec, len(s.lineup.Planners))
	for i, planner := range s.lineup.Planners {
		specs[i] = s.line.Spec
		specs[i].Planner = planner
	}
	player, err := s.app.NewPlayer(specs...)
	if err != nil {
		panic(err) // the simulator runs this line, and the line-up was checked
	}
	player.Playing = !player.Instant
	if s.board == nil {
		s.board = board.New(player)
		s.board.Announce, s.board.Adjust = s.app.Announce, s.titleLane
	} else {
		player.Speed = s.board.Player.Speed
		s.board.Player.Close()
		s.board.SetPlayer(player)
	}
	s.panels, s.shared = panels.New(s.board), 0
	s.totals, s.at = make([]savings.Totals, len(specs)), 0
}

func (s *screen) titleLane(lane int, view *scene.View) {
	if view.Title = s.name(lane); lane == s.lineup.Baseline {
		view.Title = text.T("Baseline: {0}", view.Title)
	}
}

func (s *screen) name(lane int) string { return s.line.Name(s.lineup.Planners[lane]) }

// measure reads the lanes at the bridges. During a leap some lag, and the last reading stands.
func (s *screen) measure() {
	player := s.board.Player
	if slices.ContainsFunc(player.Lanes, func(l *live.Lane) bool { return l.Line.State().X < player.Position() }) {
		return
	}
	s.at = min(player.Head, float64(player.Line().Length()))
	for i, lane := range player.Lanes {
		s.totals[i] = savings.Before(lane.Line, s.at)
	}
}

// Tick implements app.Staged.
func (s *screen) Tick(elapsed time.Duration) bool {
	s.follow()
	s.measure()
	return s.board.Tick(elapsed)
}

// Paint implements app.Staged.
func (s *screen) Paint(list *draw.List, width, height float64) {
	s.follow()
	s.board.Paint(list, width, height)
}

// Leave implements app.Left. The projection runs on, for the report.
func (s *screen) Leave() { s.present(false) }

// View implements app.Screen.
func (s *screen) View() *h.Node {
	s.follow()
	s.measure()
	plant, presenting := s.desk.Plant(), s.presenter.on
	// Once the glass has gone, the story of the ribbon takes the empty stage.
	var lead, finale *h.Node
	if player := s.board.Player; player.Finished() && !player.Moving() {
		finale = h.El("div.finale", h.A("id", "finale"), s.chart())
	} else if !presenting {
		lead = s.chart()
	}
	idle := text.T("Every lane cuts the same glass. Click or tap it to drop a defect, and all of them must answer.")
	if finale != nil {
		idle = text.T("The ribbon is cut. One ribbon's lead is partly luck: the yearly figure says how much.")
	}
	view := h.El("div.race", h.If(presenting, h.Class("presenting")), h.If(len(s.totals) > fewestLanes, h.Class("crowded")), h.A("id", "race"),
		h.A("style", "--lanes:"+h.Number(float64(len(s.totals)))), h.On("keydown", s.presenterKey),
		h.El("h1.visually-hidden", text.T("Race")),
		h.El("div.race-head", s.lineTile(), s.liveTiles(plant)),
		h.El("div.track", s.scoreboard(plant), s.board.Stage(), finale),
		h.El("div.toolbar", s.board.Transport(s.restart), s.board.Tools(), s.raceButtons()),
		s.board.Status(idle))
	if presenting {
		return view.Add(s.presenterYear(plant), h.If(s.presenter.tolerances, h.El("div.floating", s.panels.Tolerances())))
	}
	return view.Add(
		h.El("div.with-assumptions",
			s.year(plant), s.desk.Card(),
			h.El("div.race-cards", s.panels.Tolerances(), h.El("div.stack", s.conditions(), lead))),
		s.board.TextView())
}

func (s *screen) conditions() *h.Node {
	var lift *h.Node
	if s.line.Orders {
		lift = h.El("div.row", widget.Button(text.T("Cut for stock"), func() {
			if err := s.panels.CutForStock(); err != nil {
				s.app.Warn("race", err.Error())
			}
		}, h.A("id", "cut-for-stock")), widget.Note(text.T("Lifts the orders, so that every good piece counts.")))
	}
	return widget.Card("conditions", text.T("Scanner and glass"), s.panels.Lookahead(), s.panels.Density(), s.panels.ConditionsProblem(), lift,
		widget.Note(text.T("Tolerances and these settings reach every lane, the projection and the simulator.")))
}
