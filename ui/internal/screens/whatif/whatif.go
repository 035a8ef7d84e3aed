// Package whatif sweeps one setting of the line, on the same glass at every point, and
// says what a change would be worth over a year.
package whatif

import (
	"slices"

	"coldend/engine/planners"
	"coldend/engine/scenario"
	"coldend/internal/i18n"
	"coldend/internal/study/compare"
	"coldend/internal/study/savings"
	"coldend/ui/internal/app"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/widget"
	"coldend/ui/internal/sales"
)

func init() {
	app.Register(app.Route{Path: "what-if", Title: i18n.Mark("What if"), New: newScreen})
}

const (
	usualRibbons = 10
	// workers leaves a four-core laptop room for the page.
	workers = 3
)

type screen struct {
	app      *app.App
	customer *sales.Customer
	runner   *sales.Runner
	line     *savings.Line
	// planner starts as the simulator's, which is followed, and can be changed here.
	planner, followed planners.Choice
	ribbons           int

	// setting is what is swept. class, grade and kind say which tolerance, here and in its question.
	setting      string
	class, grade int
	kind         string
	span         span
	form         widget.Form
	// spanProblem is why the span cannot be run. The points are then those of the last that could.
	spanProblem string
	now         *compare.Series
	points      []point

	// asked holds the questions that have been asked, the latest first.
	asked   []string
	answers map[string][]option
	// distance is the scanner distance asked about, in the line's unit, or 0 for twice the line's.
	distance     float64
	distanceForm widget.Form

	// interrupted says that leaving the screen stopped a sweep.
	interrupted bool
	resultView  widget.Memo[[2]int]
}

// point is one value of a sweep.
type point struct {
	value  float64
	series *compare.Series
}

func newScreen(a *app.App) app.Screen {
	s := &screen{app: a, customer: sales.CustomerOf(a), ribbons: usualRibbons, setting: lookahead, class: everyClass, answers: map[string][]option{}}
	s.runner = sales.NewRunner(a.Host, workers, func() { a.Announce(i18n.T("The sweep is done.")) })
	return s
}

// follow takes up the simulator's line and planner.
func (s *screen) follow() {
	l, planner := s.customer.Line(), s.app.Sim.Line().Settings().Planner
	if l == s.line && planner == s.followed {
		return
	}
	if planner != s.followed {
		s.planner, s.followed = planner, planner
	}
	now := l.Scenario
	if s.line != nil {
		before := s.line.Scenario
		if !slices.Equal(before.Grades, now.Grades) || !slices.Equal(before.ClassNames(), now.ClassNames()) {
			s.class, s.grade = everyClass, 0
		}
		if before.Ribbon.Lookahead != now.Ribbon.Lookahead || before.Units() != now.Units() {
			s.distance = 0
			s.distanceForm.Clear()
		}
	}
	s.line = l
	s.asked = slices.DeleteFunc(s.asked, func(question string) bool { return !s.applies(question) })
	if s.setting == density && l.Map != nil || !s.applies(s.setting) {
		s.setting = lookahead
	}
	s.sweep(s.setting)
}

func (s *screen) count() int { return s.line.Count(s.ribbons) }

func (s *screen) series(k knob, value float64) *compare.Series {
	if value == k.now {
		return s.now
	}
	if k.refuse != nil && k.refuse(value) != nil {
		return &compare.Series{Err: k.refuse(value)}
	}
	return s.changed(func(version *scenario.Scenario) { k.set(version, value) })
}

// changed returns the series of the line with a change.
func (s *screen) changed(change func(*scenario.Scenario)) *compare.Series {
	version := s.line.Scenario.Clone()
	change(version)
	version.RaiseFormat()
	return s.runner.Series(s.line, version, s.line.Sampling, s.planner)
}

// sweep starts on a setting, over its usual span.
func (s *screen) sweep(setting string) {
	s.setting, s.span = setting, s.knob(setting).span
	s.form.Clear()
	s.start()
}

// start runs the line as it is, then the questions, and then the points one at a time, so
// that a sweep that is cancelled leaves whole points.
func (s *screen) start() {
	k := s.knob(s.setting)
	values, err := k.values(s.span)
	s.spanProblem = ""
	if err != nil {
		s.spanProblem = err.Error()
		for _, p := range s.points {
			values = append(values, p.value)
		}
	}
	s.now, s.points = s.runner.Series(s.line, s.line.Scenario, s.line.Sampling, s.planner), nil
	groups := []compare.Group{s.group(s.now)}
	for _, question := range s.asked {
		s.answers[question] = s.options(question)
		for _, o := range s.answers[question] {
			groups = append(groups, s.group(o.series))
		}
	}
	for _, value := range values {
		p := point{value, s.series(k, value)}
		s.points, groups = append(s.points, p), append(groups, s.group(p.series))
	}
	s.runner.Start(s.line, compare.NewWork(groups...))
}

func (s *screen) group(series *compare.Series) compare.Group {
	return compare.Group{Count: s.count(), Series: []*compare.Series{series}}
}

// Enter implements app.Visited.
func (s *screen) Enter(app.Location) {
	s.follow()
	if s.interrupted {
		s.interrupted = false
		s.start()
	}
}

// Leave implements app.Left: a sweep is not worth slowing another screen for.
func (s *screen) Leave() {
	s.interrupted = s.runner.Running()
	s.runner.Stop()
}

// View implements app.Screen.
func (s *screen) View() *html.Node {
	s.follow()
	plant := s.customer.Plant()
	return html.El("div.what-if.stack",
		html.El("div.spread", html.El("h1", i18n.T("What if")), s.subject()),
		html.El("div.questions", s.toleranceQuestion(), s.distanceQuestion(), s.equipmentQuestions()),
		html.El("div.with-assumptions",
			html.El("section.card", html.A("id", "sweep"), html.A("aria-labelledby", "sweep-title"),
				html.El("div.spread", html.El("h2", html.A("id", "sweep-title"), i18n.T("Sweep one setting")), s.runner.Controls(s.start)),
				s.controls(), s.results(plant)),
			s.customer.Card()))
}
