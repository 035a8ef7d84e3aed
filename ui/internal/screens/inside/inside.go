// Package inside is the screen where solvers are worked by hand on small cases, and where their
// own traces of one frozen window are stepped through. It also has the simulator's "Why this cut?".
package inside

import (
	"slices"
	"sort"
	"strconv"

	"coldend/engine/line"
	"coldend/engine/plan/mip"
	"coldend/internal/i18n"
	"coldend/ui/internal/app"
	"coldend/ui/internal/browser/job"
	"coldend/ui/internal/html/widget"
)

func init() {
	app.Register(app.Route{Path: "inside", Title: i18n.Mark("Inside the solver"), New: func(a *app.App) app.Screen {
		return &Screen{app: a, worker: job.NewWorker(a.Host), tab: &tabs[0], boards: map[string]seededBoard{},
			pace: defaultPace, steered: true, formulation: mip.Bare, mipCuts: defaultMIPCuts}
	}})
}

// tab is one view of the window. Its title is a message.
type tab struct {
	name, title string
	tour        func(*showing, *traced) tour
	byHand      bool
}

var tabs = []tab{
	{"dp", i18n.Mark("Dynamic programming"), newRecursion, true},
	{"ga", i18n.Mark("Genetic algorithm"), newEvolution, true},
	{"mip", i18n.Mark("Branch and bound"), newSearch, true},
	{"ee", i18n.Mark("Enumeration"), newEnumeration, false},
	{"slide", i18n.Mark("Leap points"), newSlide, false},
	{"exact", i18n.Mark("Exact"), newSweep, false},
}

func findTab(name string) int {
	return slices.IndexFunc(tabs, func(t tab) bool { return t.name == name })
}

// tabOf returns the tab that shows a method, or the one that it builds on.
func tabOf(method string) string {
	if findTab(method) >= 0 {
		return method
	}
	return "exact"
}

// defaultMIPCuts is the view, in longest cuts, on which the thesis's model has a tree that can be followed.
const defaultMIPCuts = 2

// simulatorKey tells one moment of the simulator from the next.
type simulatorKey struct{ opened, revision, x, scanner int }

// Screen is "Inside the solver".
type Screen struct {
	app *app.App
	// worker is the screen's own, so that a long search holds nothing else up.
	worker *job.Worker
	tab    *tab
	// full shows the trace even of a solver that has a case to work by hand.
	full   bool
	boards map[string]seededBoard

	from    simulatorKey
	frozen  *frozen
	earlier []*frozen
	moving  *job.Task
	form    widget.Form

	steered     bool
	config      int
	formulation string
	// mipCuts is the MIP's view in longest cuts, or 0 for all of it.
	mipCuts int

	// showings keeps each trace of the window, and how far it has been followed.
	showings map[subject]*showing
	showing  *showing
	pace     int
	// stopTimer is set while the steps play by themselves.
	stopTimer func()
	frames    widget.Memo[frameKey]
}

// Enter implements app.Visited.
func (s *Screen) Enter(at app.Location) {
	s.pause()
	if i := findTab(at.Rest); i >= 0 {
		if s.frozen != nil {
			s.app.Host.Focus("inside-figure") // where the arrow keys step
		}
		s.tab = &tabs[i]
	} else if at.Rest != "" {
		s.app.Warn("route", i18n.T("There is no view {0}, so this is another.", i18n.Quote(at.Rest)))
	}
	s.chooseSize(at.Query)
	if at.Query.Has("freeze") || s.from != s.simulatorKey() {
		s.freezeSimulator()
	}
	if at.Query.Has("at") && s.frozen != nil {
		x, err := strconv.Atoi(at.Query.Get("at"))
		if length := s.frozen.window.RibbonEnd; err != nil || x < 0 || x > length {
			s.app.Warn("route", i18n.T("The address asks for the window at {0}. Give whole millimetres from 0 to {1}.", i18n.Quote(at.Query.Get("at")), length))
		} else {
			s.show(freeze(moved(s.frozen.moment, x), 0))
		}
	}
}

// Leave implements app.Left.
func (s *Screen) Leave() { s.pause() }

func (s *Screen) simulatorKey() simulatorKey {
	sim := s.app.Sim
	return simulatorKey{s.app.Opened, sim.Revision, sim.Line().State().X, sim.Lanes[0].Scanner()}
}

func (s *Screen) freezeSimulator() {
	lane := s.app.Sim.Lanes[0]
	if s.from.opened != s.app.Opened {
		s.config, s.frozen = 0, nil
	}
	s.from = s.simulatorKey()
	s.show(freeze(lane.Moment(), lane.Scanner()))
	s.earlier = nil
}

// show puts a window on show. On an error the last one stays.
func (s *Screen) show(f *frozen, err error) {
	const windowsKept = 200
	s.form.Fail("inside-window", "", err)
	if err != nil {
		return
	}
	s.moving.Cancel()
	if s.frozen != nil {
		s.earlier = append(s.earlier[max(0, len(s.earlier)-windowsKept):], s.frozen)
	}
	s.frozen, s.showings = f, map[subject]*showing{}
}

func (s *Screen) previousWindow() {
	if n := len(s.earlier); n > 0 {
		rest := s.earlier[:n-1]
		s.show(s.earlier[n-1], nil)
		s.earlier = rest
	}
}

func (s *Screen) nextWindow() {
	if s.moving.Running() {
		return
	}
	s.showing.cancel()
	moment := s.frozen.moment
	s.moving = advanceJob.Start(s.worker, moment, func(state line.State, err error) {
		switch w := s.frozen.window; {
		case err != nil:
			s.show(nil, err)
		case w.RibbonEnd-state.X < w.Rules.Shortest():
			s.app.Inform("inside", w.Rules.Material.T("This is the {ribbon}'s last window."))
		default:
			moment.State = state
			s.show(freeze(moment, 0))
		}
	})
}

func (s *Screen) goToPosition(typed string) error {
	x, err := parsePosition(typed, s.frozen.window)
	if err != nil {
		return err
	}
	f, err := freeze(moved(s.frozen.moment, x), 0)
	s.show(f, err)
	return err
}

func (s *Screen) subject() subject {
	w := s.frozen.window
	wanted := subject{Tab: s.tab.name, End: w.End, Steered: s.steered && s.frozen.steerable()}
	switch wanted.Tab {
	case "slide":
		wanted.Config = min(s.config, max(0, s.configsInView()-1))
	case "mip":
		wanted.Formulation = s.formulation
		if s.mipCuts > 0 {
			wanted.End = min(w.End, w.Start+s.mipCuts*w.Rules.Longest())
		}
	}
	return wanted
}

// configsInView counts the configurations that fit in the window. They are the first.
func (s *Screen) configsInView() int {
	w := s.frozen.window
	return sort.Search(len(w.Rules.Configs), func(i int) bool { return w.Rules.Configs[i].Length > w.End-w.Start })
}

// follow brings the trace on show into line with what is chosen.
func (s *Screen) follow() {
	if s.from.opened != s.app.Opened {
		s.freezeSimulator()
	}
	if s.frozen == nil {
		return
	}
	wanted := s.subject()
	next := s.showings[wanted]
	if next == nil {
		next = newShowing(s.frozen, wanted.End)
		next.moved = s.pause
		s.showings[wanted] = next
	}
	if next != s.showing {
		s.pause()
		s.showing.cancel()
		s.showing = next
	}
	if next.tour == nil && next.err == nil && !next.task.Running() && !s.moving.Running() {
		newTour := s.tab.tour
		next.task = traceJob.Start(s.worker, traceRequest{s.frozen.moment, wanted}, func(t *traced, err error) {
			next.err = err
			if err == nil {
				next.begin(t, newTour)
			}
		})
	}
}
