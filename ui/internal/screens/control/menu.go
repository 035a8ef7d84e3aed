package control

import (
	"slices"

	"coldend/engine/scenario"
	"coldend/internal/i18n"
	"coldend/internal/training/control"
	"coldend/internal/training/course"
	"coldend/ui/internal/app"
	"coldend/ui/internal/browser/job"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/widget"
	"coldend/ui/internal/screens/operator/review"
)

func (s *screen) menu() *html.Node {
	levels, suggested := html.El("ol.shift-levels"), false
	for i, level := range control.Levels {
		kept, found := s.progress.find(level.Name)
		label, id, best := i18n.T("Start"), "level-"+level.Name, Best{}
		switch {
		case found && kept.done():
			label = i18n.T("Work it on new glass")
		case kept.At > 0:
			label = i18n.T("Carry on")
		}
		if kept.Best != nil {
			best = *kept.Best
		}
		next := !suggested && best.Stars == 0
		suggested = suggested || next
		levels.Add(html.El("li.card", html.If(next, html.Class("suggested")),
			html.El("span.level-number", html.A("aria-hidden", "true"), i18n.Int(i+1)),
			html.El("h2", html.A("id", id+"-title"), i18n.T(level.Title)), html.El("p", i18n.T(level.Summary)),
			html.El("div.spread", html.El("span.row", review.Stars(best.Stars, html.A("id", id+"-stars")),
				html.El("span.note", i18n.T("About {0} min", level.Minutes()))),
				html.El("a.button", html.A("id", id), html.A("href", s.levelAddress(level.Name)), html.A("aria-describedby", id+"-title"),
					html.If(next, html.Class("primary")), label))))
	}
	var trouble *html.Node
	if s.trouble != nil {
		trouble = html.El("p.problem", html.A("id", "control-trouble"), html.A("role", "alert"), i18n.T("This shift cannot be opened: {0}", s.trouble.Error()))
	}
	return html.El("div.control-page.stack", html.Key("menu"),
		html.El("div.shift-intro", html.El("h1", i18n.T("Control room")),
			html.El("p", i18n.T("A planner makes the cuts. You keep the line running: load the orders, find what is going wrong, and put it right."))),
		trouble, levels, s.own.view(),
		html.El("div.spread",
			widget.Note(i18n.T("The troubles, times and costs are illustrative. This does not replace your plant's procedures or its safety training.")),
			html.If(len(s.progress.Shifts) > 0, widget.Button(i18n.T("Clear my progress"), s.askToClear, html.A("id", "clear-progress")))))
}

// askToClear is for a shared computer, where the next learner starts afresh.
func (s *screen) askToClear() {
	s.app.Notify(app.Notice{
		ID: "clear-control", Text: i18n.T("Clear your name, stars and shifts from this browser? Result files that you saved are not touched."),
		Actions: []app.Action{{Label: i18n.T("Clear them"), Do: func() {
			s.Leave()
			s.record.Remove()
			s.progress = progress{}
		}}},
	})
}

type ownRequest struct {
	Scenario *scenario.Scenario `json:"scenario"`
	Troubles []control.Topic    `json:"troubles"`
	Seed     int64              `json:"seed"`
}

var ownJob = job.Define("control-own-line", func(_ *job.Context, request ownRequest) (*control.Shift, error) {
	return control.OnLine(request.Scenario, request.Troubles, request.Seed)
})

// ownLine makes a shift on the simulator's line.
type ownLine struct {
	app *app.App
	// left holds the troubles that are left out.
	left map[control.Topic]bool
	seed int64
	task *job.Task
	made *control.Shift
	err  error
	// opened is the app's count of lines when the shift was made, as it is no longer offered for another.
	opened int
}

func (o *ownLine) make() {
	o.task.Cancel()
	o.made, o.err, o.opened, o.seed = nil, nil, o.app.Opened, o.seed%control.MaxSeed+1
	troubles := slices.DeleteFunc(slices.Clone(control.Troubles), func(t control.Topic) bool { return o.left[t] })
	o.task = ownJob.Start(o.app.Background, ownRequest{o.app.Sim.Line().Scenario(), troubles, o.seed}, func(made *control.Shift, err error) {
		o.made, o.err = made, err
	})
}

func (o *ownLine) view() *html.Node {
	troubles := html.El("div.control-choices", html.A("role", "group"), html.A("aria-label", i18n.T("Troubles")))
	for _, kind := range control.Troubles {
		troubles.Add(html.El("label.row", html.El("input", html.A("id", "own-"+string(kind)), html.A("type", "checkbox"), html.Flag("checked", !o.left[kind]),
			html.On("change", func(e *html.Event) {
				o.task.Cancel()
				o.left[kind], o.made, o.err = !e.Checked, nil, nil
			})), kind.Title()))
	}
	outcome := html.El("div.row", html.A("id", "own-outcome"), html.A("role", "status"))
	switch {
	case o.opened != o.app.Opened:
	case o.task.Running():
		outcome.Add(i18n.T("Getting the shift ready…"))
	case o.err != nil:
		outcome.Add(html.El("p.problem", i18n.T("That did not work: {0}", o.err.Error())))
	case o.made != nil:
		address, _ := o.made.Address() // a checked shift is far smaller than a link may be
		outcome.Add(html.El("a.button.primary", html.A("id", "own-run"), html.A("href", "#/"+address), i18n.T("Run it")), copyLink(o.app, o.made),
			widget.Button(i18n.T("Add to the course"), func() { o.app.Go((&course.Item{OwnShift: o.made}).Offer()) }, html.A("id", "own-add")),
			html.El("span.note", i18n.T("Shift {0}", o.made.Code())))
	}
	return widget.Card("own-line", i18n.T("For trainers: the same troubles on your own line"),
		widget.Note(i18n.T("It uses the simulator's line with generated glass, and makes every product for stock. A line without stackers is given three robots.")),
		troubles, html.El("div.row", o.app.LinePicker(), widget.Button(i18n.T("Make a shift"), o.make, html.A("id", "own-make")), outcome))
}
