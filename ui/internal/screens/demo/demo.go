// Package demo is the salesperson's path: the customer's sizes, glass and money, then the race
// and a proposal. Each step works on the simulator's line, so every other screen follows it.
package demo

import (
	"slices"
	"time"

	"coldend/internal/drawing/shapes"
	"coldend/internal/files/intake"
	"coldend/internal/i18n"
	"coldend/ui/internal/app"
	"coldend/ui/internal/browser/job"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/widget"
	"coldend/ui/internal/importer"
	"coldend/ui/internal/sales"
	"coldend/ui/internal/screens/race"
)

func init() {
	app.Register(app.Route{Path: "demo", Title: i18n.Mark("Demo"), New: newScreen})
}

// step is one page of the path, at #/demo/name.
type step struct {
	name, title string
	view        func(*screen) *html.Node
}

var steps = []step{
	{"sizes", i18n.Mark("Sizes"), (*screen).sizes},
	{"defects", i18n.Mark("Defects"), (*screen).defects},
	{"money", i18n.Mark("Money"), (*screen).money},
	{"race", i18n.Mark("Race"), func(s *screen) *html.Node { return s.race.View() }},
	{"proposal", i18n.Mark("Proposal"), (*screen).proposal},
}

type screen struct {
	app      *app.App
	customer *sales.Customer
	race     *race.Screen
	files    *importer.Importer
	form     widget.Form
	step     int
	// stuck is a line from a file that cannot be run until its products are mended.
	stuck *importer.Line
	// notes are the reader's on the last file.
	notes   []string
	worker  *job.Worker
	fitting *job.Task
	// loss is the one being fitted, in per cent.
	loss float64
}

func newScreen(a *app.App) app.Screen {
	s := &screen{app: a, customer: sales.CustomerOf(a), race: race.Of(a), worker: job.NewWorker(a.Host)}
	s.files = importer.New(a, importer.Config{Line: s.line, Use: s.use, Guided: true, Home: "demo-next"})
	return s
}

func (s *screen) at(name string) bool { return steps[s.step].name == name }

// racing reports whether the race is on show. It waits for a fit, as it would run on the wrong glass.
func (s *screen) racing() bool { return s.at("race") && !s.fitting.Running() }

// Enter implements app.Visited.
func (s *screen) Enter(to app.Location) {
	s.race.Leave()
	s.step = max(0, slices.IndexFunc(steps, func(st step) bool { return st.name == to.Rest }))
	s.files.Kind = html.If(s.at("defects"), intake.Defects)
	s.app.Host.Focus("demo") // so that a paste lands here
}

// Leave implements app.Left.
func (s *screen) Leave() { s.race.Leave() }

// Tick implements app.Staged.
func (s *screen) Tick(elapsed time.Duration) bool { return s.racing() && s.race.Tick(elapsed) }

// Paint implements app.Staged.
func (s *screen) Paint(list *shapes.List, width, height float64) {
	if s.racing() {
		s.race.Paint(list, width, height)
	}
}

// View implements app.Screen.
func (s *screen) View() *html.Node {
	body := question(i18n.T(steps[s.step].title), "", s.fitProgress())
	if !s.fitting.Running() || !s.at("race") && !s.at("proposal") {
		body = steps[s.step].view(s)
	}
	return html.El("div.demo.stack", html.A("id", "demo"), html.A("tabindex", "-1"), html.If(s.at("sizes") || s.at("defects"), s.files.DropAndPaste()),
		html.If(!s.app.Bare, s.bar()), body.Add(html.Key(steps[s.step].name)))
}

// bar is the path, with the step's main action.
func (s *screen) bar() *html.Node {
	list := html.El("ol.demo-steps", html.A("aria-label", i18n.T("Steps")))
	for i, st := range steps {
		list.Add(html.El("li", html.El("a", html.A("id", "step-"+st.name), html.A("href", "#/demo/"+st.name),
			html.If(i == s.step, html.A("aria-current", "step")), html.El("b", i18n.Int(i+1)), html.El("span", i18n.T(st.title)))))
	}
	label, do := i18n.T("Print"), s.app.Host.Print
	if !s.at("proposal") {
		label, do = i18n.T("Next: {0}", i18n.T(steps[s.step+1].title)), s.next
	}
	var status *html.Node
	if s.racing() {
		status = html.El("p.strong", html.A("id", "demo-claim"), s.race.Headline())
	}
	return html.El("div.demo-bar", list, html.El("div.demo-status", status, html.If(s.at("proposal"), s.race.Controls())),
		widget.Button(label, do, html.A("id", "demo-next"), html.Class("primary")))
}

// next takes a file that is in preview, and goes on unless something needs an answer first.
func (s *screen) next() {
	switch {
	case (s.at("sizes") || s.at("defects")) && !s.files.Settle():
	case s.at("sizes") && s.stuck != nil:
		s.app.Host.Focus("obstacles")
	case s.form.Problem() != nil:
		s.form.Clear() // the box goes back to the figure in force, which is then seen before it is used
	default:
		s.app.Go("demo/" + steps[s.step+1].name)
	}
}

// question lays out a step that asks something.
func question(asked, why string, parts ...any) *html.Node {
	return html.El("div.demo-page.stack", html.El("div", html.El("h1", asked), html.El("p.note", why)), parts)
}

func (s *screen) money() *html.Node {
	plant := s.customer.Plant()
	return question(i18n.T("What is their scrap worth?"), i18n.T("Every figure here is printed on the proposal, with how firm it is."),
		s.fitProgress(), sales.Warnings("money-warnings", plant.Warnings()), s.customer.Card())
}
