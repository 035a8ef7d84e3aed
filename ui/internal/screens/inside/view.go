package inside

import (
	"slices"
	"strconv"

	"coldend/engine/plan/mip"
	"coldend/engine/planners"
	"coldend/internal/i18n"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/widget"
	"coldend/ui/internal/stage/picture"
)

type frameKey struct {
	showing       *showing
	step, picked  int
	ready, spoken bool
}

// View implements app.Screen.
func (s *Screen) View() *html.Node {
	menu := html.El("nav.inside-tabs", html.A("aria-label", i18n.T("Solvers")))
	for _, t := range tabs {
		menu.Add(html.El("a", html.A("id", "inside-"+t.name), html.A("href", "#/inside/"+t.name+html.If(s.full, "?full")),
			html.If(t.name == s.tab.name, html.A("aria-current", "page")), i18n.T(t.title)))
	}
	screen := html.El("div.inside", html.A("id", "inside"),
		html.El("h1.visually-hidden", i18n.T("Inside the solver")), html.El("div.inside-top", menu, s.sizes()))
	if s.byHand() {
		s.showing.cancel()
		return screen.Add(s.viewBoard().Add(html.Key(s.tab.name)))
	}
	s.follow()
	if s.frozen == nil {
		return screen.Add(s.app.LinePicker(), s.form.Problem())
	}
	on := s.showing
	return screen.Add(html.Bool("aria-busy", on.task.Running() || s.moving.Running()),
		html.El("div.spread", s.chapters(), html.If(s.tab.name == "slide", s.tabControls()), s.options()),
		s.form.Problem(),
		s.transport(),
		s.frames.View(frameKey{on, on.step, on.picked, on.tour != nil || on.err != nil, !s.playing()}, s.frame))
}

// options folds away all that a lecturer sets once, and the small print.
func (s *Screen) options() *html.Node {
	return html.El("details.inside-options", html.El("summary", html.A("id", "inside-options"), i18n.T("Window and key")),
		html.El("div.card.stack", s.windowControls(), html.If(s.tab.name == "mip", s.tabControls()), s.footnotes()))
}

func (s *Screen) windowControls() *html.Node {
	w := s.frozen.window
	return html.El("div.row.inside-window", s.app.LinePicker(),
		html.El("span.row",
			html.El("label", html.A("for", "inside-at"), i18n.T("Window from")),
			s.form.Text("inside-at", typedPosition(w.Start, w.Rules.Units), s.goToPosition,
				html.A("inputmode", "decimal"), html.A("aria-describedby", "inside-to")),
			html.El("span", html.A("id", "inside-to"), i18n.T("{0} to {1}{#unit, end}", i18n.Of(w.Rules.Units, "m", "ft"), w.Rules.Units.Distance(w.End, 3)))),
		widget.Button(i18n.T("Previous window"), s.previousWindow, html.A("id", "inside-previous"), widget.Inactive(len(s.earlier) == 0)),
		widget.Button(i18n.T("Next window"), s.nextWindow, html.A("id", "inside-advance")))
}

func (s *Screen) tabControls() *html.Node {
	w := s.frozen.window
	labelled := func(id, label string, control *html.Node) *html.Node {
		return html.El("span.row", html.El("label", html.A("for", id), label), control)
	}
	switch s.tab.name {
	case "slide":
		// Of very many configurations, an even sample is offered.
		const mostOffered = 200
		var options []widget.Option
		for config, n := 0, s.configsInView(); config < n; config += (n + mostOffered - 1) / mostOffered {
			cut := w.Rules.ConfigCut(config, 0)
			options = append(options, widget.Option{Value: strconv.Itoa(config),
				Label: i18n.T("{0}: {1}, {2} long", config+1, w.Rules.Name(cut), w.Rules.Units.Size(cut.Length))})
		}
		return labelled("inside-config", i18n.T("Configuration"), widget.Select("inside-config", strconv.Itoa(s.subject().Config), options, func(value string) {
			if config, err := strconv.Atoi(value); err == nil {
				s.config = max(0, config)
			}
		}))
	case "mip":
		models := []widget.Option{{Value: mip.Bare, Label: i18n.T("The thesis's")}, {Value: mip.Tight, Label: i18n.T("Tight: ours, and fast")}}
		views := []string{i18n.T("The whole window")}
		for cuts := 1; cuts <= 4 && cuts*w.Rules.Longest() < w.End-w.Start; cuts++ {
			views = append(views, i18n.T("The first {0}", w.Rules.Units.Distance(cuts*w.Rules.Longest(), 1)))
		}
		return html.El("div.row.inside-window",
			labelled("inside-model", i18n.T("Model"), widget.Select("inside-model", s.formulation, models, func(value string) {
				if slices.ContainsFunc(models, func(o widget.Option) bool { return o.Value == value }) {
					s.formulation, s.mipCuts = value, html.If(value == mip.Bare, defaultMIPCuts)
				}
			})),
			labelled("inside-view", i18n.T("View"),
				widget.SelectIndex("inside-view", html.If(s.mipCuts < len(views), s.mipCuts), views, func(cuts int) { s.mipCuts = cuts })))
	}
	return nil
}

func (s *Screen) frame() *html.Node {
	on := s.showing
	var f frame
	switch {
	case on.err != nil:
		f.side = html.El("p.problem", html.A("id", "inside-problem"), html.A("role", "alert"), on.err.Error())
	case on.tour == nil:
		f.says, f.side = i18n.T("The planner is at work on this window…"), []*html.Node{html.El("progress", html.A("aria-label", i18n.T("Solving")))}
	default:
		f = on.tour.frame(on.step)
	}
	label := i18n.N(len(on.w.Defects), "The window from {1} to {2}, with {0} defect.",
		"The window from {1} to {2}, with {0} defects.", on.place(on.w.Start), on.place(on.w.End))
	if len(f.cuts) > 0 {
		label = sentences(label, i18n.T("The cuts shown start at {0}: {1}.", on.place(f.cuts[0].X), run(on.w.Rules, f.cuts)))
	}
	p := picture.Of("inside-glass", label, on.w, f.cuts, f.firm)
	p.Axis = on.axis
	if f.over != nil {
		p.Over = f.over(p)
	}
	live := "polite"
	if s.playing() {
		live = "off"
	}
	return html.El("div.inside-frame",
		html.El("div", html.A("id", "inside-figure"), html.A("tabindex", "0"), html.A("role", "group"),
			html.A("aria-label", i18n.T("The trace. The left and right arrow keys step through it.")), s.keys(true),
			p.View(html.El("div.inside-below", f.below)).Add(html.If(f.beside != nil, []any{html.Class("paired"), f.beside}))),
		html.El("div.card.stack.inside-side", html.El("p", html.A("id", "inside-says"), html.A("aria-live", live), f.says), f.side))
}

func (s *Screen) footnotes() *html.Node {
	rules := s.frozen.window.Rules
	key := html.El("div.row.inside-key")
	for grade := range rules.Grades {
		key.Add(widget.Grade(rules, grade))
	}
	key.Add(html.El("span.note", i18n.T("Hatched is scrap, × a reject and + a piece beyond its order.")))
	policy := i18n.T(planners.Find(planners.Policies(), s.frozen.choice.Orders).Title)
	return html.El("div.stack.inside-notes",
		html.If(s.frozen.steerable(), html.El("label.row", html.El("input", html.A("id", "inside-steered"), html.A("type", "checkbox"),
			html.Flag("checked", s.steered), html.On("change", func(e *html.Event) { s.steered = e.Checked })), i18n.T("Apply the order policy ({0})", policy))),
		key,
		widget.Note(sentences(s.showing.meaning(s.showing.w.Final), stackersLeftOut(s.showing.w),
			html.If(rules.Margin > 0, i18n.T("Each defect counts with its margin of {0}.", rules.Units.Size(rules.Margin))),
			html.If(s.frozen.shortened, i18n.T("The scanner sees further than can be drawn, so the planners here are shown only this part.")),
			i18n.T("Keys: ← and → step, Shift with → goes to the next key step, and Space plays."))))
}
