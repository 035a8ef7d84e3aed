package inside

import (
	"slices"
	"strconv"

	"coldend/internal/engine/methods"
	"coldend/internal/engine/plan/mip"
	"coldend/internal/text"
	"coldend/internal/ui/h"
	"coldend/internal/ui/picture"
	"coldend/internal/ui/widget"
)

type frameKey struct {
	showing               *showing
	step, picked          int
	ready, rising, spoken bool
}

// View implements app.Screen.
func (s *Screen) View() *h.Node {
	s.follow()
	title := h.El("h1", text.T("Inside the solver"))
	if s.frozen == nil {
		return h.El("div.inside", title, s.app.LinePicker(), s.form.Problem())
	}
	menu := h.El("nav.inside-tabs", h.A("aria-label", text.T("Views of this window")))
	for _, t := range tabs {
		menu.Add(h.El("a", h.A("id", "inside-"+t.name), h.A("href", "#/inside/"+t.name), h.If(t.name == s.tab.name, h.A("aria-current", "page")), text.T(t.title)))
	}
	on := s.showing
	on.axis.Rising = !s.asOnStage
	return h.El("div.inside", h.Bool("aria-busy", on.task.Running() || s.moving.Running()), h.A("id", "inside"),
		h.El("div.spread", title, s.windowControls()),
		s.form.Problem(),
		menu,
		h.El("div.spread", s.chapters(), s.tabControls()),
		s.transport(),
		s.frames.View(frameKey{on, on.step, on.picked, on.tour != nil || on.err != nil, on.axis.Rising, !s.playing()}, s.frame),
		s.footnotes())
}

func (s *Screen) windowControls() *h.Node {
	w := s.frozen.window
	return h.El("div.row.inside-window", s.app.LinePicker(),
		h.El("span.row",
			h.El("label", h.A("for", "inside-at"), text.T("Window from")),
			s.form.Text("inside-at", typedMetres(w.Start), s.goToPosition, h.A("inputmode", "decimal"), h.A("aria-describedby", "inside-to")),
			h.El("span", h.A("id", "inside-to"), text.T("m to {0}", text.Metres(w.End, 3)))),
		widget.Button(text.T("Previous window"), s.previousWindow, h.A("id", "inside-previous"), widget.Inactive(len(s.earlier) == 0)),
		widget.Button(text.T("Next window"), s.nextWindow, h.A("id", "inside-advance")))
}

func (s *Screen) tabControls() *h.Node {
	w := s.frozen.window
	labelled := func(id, label string, control *h.Node) *h.Node {
		return h.El("span.row", h.El("label", h.A("for", id), label), control)
	}
	switch s.tab.name {
	case "slide":
		// Of very many configurations, an even sample is offered.
		const mostOffered = 200
		var options []widget.Option
		for config, n := 0, s.configsInView(); config < n; config += (n + mostOffered - 1) / mostOffered {
			cut := w.Rules.ConfigCut(config, 0)
			options = append(options, widget.Option{Value: strconv.Itoa(config), Label: text.T("{0}: {1}, {2} long", config+1, w.Rules.Name(cut), text.Millimetres(cut.Length))})
		}
		return labelled("inside-config", text.T("Configuration"), widget.Select("inside-config", strconv.Itoa(s.subject().Config), options, func(value string) {
			if config, err := strconv.Atoi(value); err == nil {
				s.config = max(0, config)
			}
		}))
	case "mip":
		models := []widget.Option{{Value: mip.Thesis, Label: text.T("The thesis's")}, {Value: mip.Tight, Label: text.T("Tight: ours, and fast")}}
		views := []string{text.T("The whole window")}
		for cuts := 1; cuts <= 4 && cuts*w.Rules.Longest() < w.End-w.Start; cuts++ {
			views = append(views, text.T("The first {0}", text.Metres(cuts*w.Rules.Longest(), 1)))
		}
		return h.El("div.row.inside-options",
			labelled("inside-model", text.T("Model"), widget.Select("inside-model", s.formulation, models, func(value string) {
				if slices.ContainsFunc(models, func(o widget.Option) bool { return o.Value == value }) {
					s.formulation, s.mipCuts = value, h.If(value == mip.Thesis, defaultMIPCuts)
				}
			})),
			labelled("inside-view", text.T("View"), widget.SelectIndex("inside-view", h.If(s.mipCuts < len(views), s.mipCuts), views, func(cuts int) { s.mipCuts = cuts })))
	}
	return nil
}

func (s *Screen) frame() *h.Node {
	on := s.showing
	var f frame
	switch {
	case on.err != nil:
		f.side = []*h.Node{h.El("p.problem", h.A("id", "inside-problem"), h.A("role", "alert"), on.err.Error())}
	case on.tour == nil:
		f.says, f.side = text.T("The planner is at work on this window…"), []*h.Node{h.El("progress", h.A("aria-label", text.T("Solving")))}
	default:
		f = on.tour.frame(on.step)
	}
	label := text.N(len(on.w.Defects), "The window from {1} to {2}, with {0} defect.", "The window from {1} to {2}, with {0} defects.", place(on.w.Start), place(on.w.End))
	if len(f.cuts) > 0 {
		label = sentences(label, text.T("The cuts shown start at {0}: {1}.", place(f.cuts[0].X), run(on.w.Rules, f.cuts)))
	}
	p := picture.Of("inside-glass", label, on.w, f.cuts, f.firm)
	if p.Axis, p.Material = on.axis, s.frozen.moment.Scenario.Material(); f.over != nil {
		p.Over = f.over(p)
	}
	live := "polite"
	if s.playing() {
		live = "off"
	}
	return h.El("div.inside-frame",
		h.El("div", h.A("id", "inside-figure"), h.A("tabindex", "0"), h.A("role", "group"), h.A("aria-label", text.T("The trace. The left and right arrow keys step through it.")), s.keys(true),
			p.View(h.El("div.inside-below", f.below))),
		h.El("div.card.stack.inside-side", h.El("p", h.A("id", "inside-says"), h.A("aria-live", live), f.says), f.side))
}

func (s *Screen) footnotes() *h.Node {
	rules := s.frozen.window.Rules
	key := h.El("div.row.inside-key")
	for grade := range rules.Grades {
		key.Add(widget.Grade(rules, grade))
	}
	key.Add(h.El("span.note", text.T("Hatched is scrap, × a reject and + a piece beyond its order.")))
	check := func(id, label string, value *bool) *h.Node {
		return h.El("label.row", h.El("input", h.A("id", id), h.A("type", "checkbox"), h.Flag("checked", *value), h.On("change", func(e *h.Event) { *value = e.Checked })), label)
	}
	policy := text.T(methods.Find(methods.Policies(), s.frozen.choice.Orders).Title)
	return h.El("div.stack.inside-notes",
		h.El("div.spread", key, h.El("div.row.inside-options",
			h.If(s.frozen.steerable(), check("inside-steered", text.T("Apply the order policy ({0})", policy), &s.steered)),
			check("inside-mirror", text.T("Flow to the right, as in the simulator"), &s.asOnStage))),
		widget.Note(sentences(s.showing.meaning(s.showing.w.Final),
			h.If(s.frozen.shortened, text.T("The scanner sees further than can be drawn, so the planners here are shown only this part.")),
			text.T("Keys: ← and → step, Shift with → goes to the next key step, and Space plays."))))
}
