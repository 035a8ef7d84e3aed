// Package app is the page's shell: the menu, notices, workers, and the line that the
// simulator and the other screens share. It is plain Go, and knows no screen by name.
package app

import (
	"slices"
	"time"

	"coldend/engine/line"
	"coldend/engine/planners"
	"coldend/engine/scenario"
	"coldend/internal/drawing/shapes"
	"coldend/internal/i18n"
	"coldend/ui/internal/browser"
	"coldend/ui/internal/browser/job"
	"coldend/ui/internal/html"
	"coldend/ui/internal/player"
)

// App is the running page.
type App struct {
	Host     browser.Host
	Location Location
	// Live is the worker for the line on show: give it only work that ends in a moment.
	// Background takes the rest.
	Live, Background *job.Worker
	// Sim is the simulator's run. Its first lane is the visitor's, and its second is plant
	// practice on the same glass. Open replaces it, and counts in Opened.
	Sim    *player.Player
	Opened int
	// Bare hides the header and footer, as for a presentation.
	Bare bool
	// Projector enlarges the stage's drawing, where it has the room.
	Projector bool

	route        Route
	screens      map[string]Screen
	parts        []part
	onNavigate   []func(Location)
	notices      []Notice
	announcement string
	title        string
	presets      []preset
	presetName   string
}

type preset struct {
	name     string
	scenario *scenario.Scenario
}

type part struct {
	place Place
	rank  int
	view  func() *html.Node
}

// Place is where on the page a feature can add something of its own.
type Place string

// The places.
const (
	// InMenu is beside the name in the header, and UnderHeader is a row below it.
	InMenu      Place = "menu"
	InHeader    Place = "header"
	UnderHeader Place = "under"
	InFooter    Place = "footer"
	// InWhyCard is under the verdict, in the simulator's "Why this cut?".
	InWhyCard Place = "why"
	// InReport is under the totals of the printed report.
	InReport Place = "report"
)

// OpeningPreset is the line that a first visit opens, unless "?line=" names another.
const OpeningPreset = "european-jumbo"

// New opens the page on a built-in line, already running. Saved work then takes its place.
func New(host browser.Host, opening string) (*App, error) {
	a := &App{Host: host, Live: job.NewWorker(host), Background: job.NewWorker(host), screens: map[string]Screen{}}
	a.Live.Patience = 30 * time.Second
	a.Live.OnRestart = func(reason string) {
		a.Inform("worker", i18n.T("The planner's worker stopped ({0}) and was restarted. The run goes on unchanged.", reason))
	}
	for _, name := range scenario.PresetNames() {
		s, err := scenario.Preset(name)
		if err != nil {
			return nil, err
		}
		a.presets = append(a.presets, preset{name, s})
	}
	if err := a.OpenPreset(opening); err != nil {
		a.Warn("open", err.Error())
		if err := a.OpenPreset(OpeningPreset); err != nil {
			return nil, err
		}
	}
	a.watchOffline()
	for _, start := range extensions {
		start(a)
	}
	a.navigate()
	host.Listen("hashchange", a.navigate)
	return a, nil
}

// Open starts the simulator on a run. On an error the running line stays as it was.
func (a *App) Open(spec player.Spec) error {
	baseline := spec
	baseline.Planner = planners.Baseline
	baseline.Edits = slices.DeleteFunc(slices.Clone(spec.Edits), func(e line.Edit) bool { return e.Scope() == line.OfPlanner })
	player, err := a.NewPlayer(spec, baseline)
	if err != nil {
		return err
	}
	player.Lanes[1].Hidden, player.Playing = true, !player.Instant
	if a.Sim != nil {
		player.Speed = a.Sim.Speed
		a.Sim.Close()
	}
	a.Sim, a.presetName = player, ""
	a.Opened++
	encoded := string(spec.Scenario.Encode())
	for _, p := range a.presets {
		if spec.Map == nil && p.scenario.Name == spec.Scenario.Name && string(p.scenario.Encode()) == encoded {
			a.presetName = p.name
		}
	}
	return nil
}

// OpenPreset opens a built-in line, with the planner that the visitor has chosen.
func (a *App) OpenPreset(name string) error {
	s, err := scenario.Preset(name)
	if err != nil {
		return err
	}
	spec := player.Spec{Scenario: s}
	if a.Sim != nil {
		spec.Planner = a.Sim.Line().Settings().Planner
	}
	return a.Open(spec)
}

// Preset names the built-in line that the simulator runs, or is empty if the line is the visitor's own.
func (a *App) Preset() string { return a.presetName }

// Spec returns the simulator's run, with its edits so far.
func (a *App) Spec() player.Spec { return a.Sim.Lanes[0].Spec() }

// Material words messages about the simulator's line.
func (a *App) Material() i18n.Material { return a.Sim.Line().Rules().Material }

// Units is how the lengths of the simulator's line are shown.
func (a *App) Units() i18n.Units { return a.Sim.Line().Rules().Units }

// NewPlayer returns a paused player on the live worker. Close it when it is done with.
func (a *App) NewPlayer(specs ...player.Spec) (*player.Player, error) {
	player, err := player.New(a.Live, specs...)
	if err == nil {
		player.Instant = a.Host.Matches(browser.ReducedMotion)
	}
	return player, err
}

// AddPart shows view at a place, in order of rank. It may return nil.
func (a *App) AddPart(place Place, rank int, view func() *html.Node) {
	a.parts = append(a.parts, part{place, rank, view})
	slices.SortStableFunc(a.parts, func(p, q part) int { return p.rank - q.rank })
}

// Parts returns what has been added at a place.
func (a *App) Parts(place Place) (nodes []*html.Node) {
	for _, p := range a.parts {
		if p.place == place {
			nodes = append(nodes, p.view())
		}
	}
	return nodes
}

// OnNavigate calls do with each address that is opened, before its screen hears of it.
func (a *App) OnNavigate(do func(Location)) { a.onNavigate = append(a.onNavigate, do) }

// Tick implements dom.Page.
func (a *App) Tick(elapsed time.Duration) bool {
	staged, ok := a.Screen().(Staged)
	return ok && staged.Tick(elapsed)
}

// Paint implements dom.Page.
func (a *App) Paint(list *shapes.List, width, height float64) {
	const mostZoom, leastWidth, leastHeight = 1.4, 700, 250
	staged, ok := a.Screen().(Staged)
	switch zoom := min(mostZoom, width/leastWidth, height/leastHeight); {
	case ok && a.Projector && zoom > 1:
		staged.Paint(list, width/zoom, height/zoom)
		list.Zoom(zoom)
	case ok:
		staged.Paint(list, width, height)
	}
}
