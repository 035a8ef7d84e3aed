package demo

import (
	"strconv"

	"coldend/engine/scenario"
	"coldend/internal/files/intake"
	"coldend/internal/files/report"
	"coldend/internal/i18n"
	"coldend/internal/wheels"
	"coldend/ui/internal/app"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/widget"
	"coldend/ui/internal/importer"
	"coldend/ui/internal/player"
	"coldend/ui/internal/sales"
)

// line returns the line that files are read against.
func (s *screen) line() importer.Line {
	if s.stuck != nil {
		return *s.stuck
	}
	own := s.app.Sim.Line().Scenario()
	if s.step == 0 && s.app.Preset() == app.OpeningPreset {
		// Nobody chose this line, so its invented machines must not end up in a customer's saving.
		own = own.Clone()
		own.Stackers, own.Scanner, own.Breakage, own.Plant, own.Ribbon.Margin = nil, nil, nil, nil, 0
	}
	return importer.Line{Scenario: own, Map: s.app.Spec().Map}
}

func (s *screen) use(next importer.Line, from importer.File) {
	s.notes = from.Notes
	if from.Kind == intake.Defects {
		s.fitting.Cancel()
	}
	if err := s.open(next); err != nil {
		s.app.Warn("demo", err.Error())
	}
}

// open runs a line in the simulator, or holds it back while some of its products cannot be cut.
func (s *screen) open(next importer.Line) error {
	s.stuck = nil
	if len(wheels.Explain(next.Scenario)) > 0 {
		s.stuck = &next
		return nil
	}
	s.app.Dismiss("demo")
	return s.app.Open(player.Spec{Scenario: next.Scenario, Map: next.Map, Planner: s.app.Sim.Line().Settings().Planner})
}

func (s *screen) edit(change func(*scenario.Scenario)) error {
	next := s.line()
	next.Scenario = next.Scenario.Clone()
	change(next.Scenario)
	return s.open(next)
}

func (s *screen) sizes() *html.Node {
	l := s.customer.Line()
	example := widget.Button(i18n.T("Try an example"), func() { s.files.Paste(importer.Example) }, html.A("id", "example"))
	return question(i18n.T("Which sizes do they cut?"), i18n.T("Bring their product list, with the pieces ordered if it has them. Nothing leaves this browser."),
		html.El("div.card.stack", html.El("div.demo-drop", html.El("div.row", s.files.Picker(), example), s.files.PasteBox()), s.files.Preview()),
		s.obstacles(),
		html.If(s.stuck == nil && !s.files.Pending(), widget.Card("demo-line", report.Title(l.Scenario.Name),
			html.El("p", html.A("id", "demo-sizes"), l.Sizes()), html.If(len(s.notes) > 0, sales.Notes("demo-notes", s.notes)),
			widget.Note(l.Material.T("The {web} is {0} wide.", l.Units().Size(l.Scenario.Ribbon.Width)), " ",
				html.El("a", html.A("href", "#/setup"), i18n.T("Set-up has the width, the tolerances and the rest of the line."))))))
}

// obstacles offers the mends for the first product that cannot be cut.
func (s *screen) obstacles() *html.Node {
	if s.stuck == nil {
		return nil
	}
	all, mends := wheels.Explain(s.stuck.Scenario), html.El("div.row")
	for i, mend := range all[0].Mends {
		mends.Add(widget.Button(mend.Title, func() {
			s.form.Fail("obstacles", "", s.edit(func(sc *scenario.Scenario) {
				mend.Apply(sc)
				if bridges, err := wheels.Suggest(sc, wheels.Usual); err == nil {
					sc.Bridges = bridges
				}
			}))
		}, html.A("id", "mend-"+strconv.Itoa(i))))
	}
	return html.El("div.setup-obstacles", html.A("id", "obstacles"), html.A("tabindex", "-1"),
		html.El("p.strong", i18n.N(len(all), "{0} product cannot be cut yet.", "{0} products cannot be cut yet.")), html.El("p", all[0].Reason),
		mends.Add(widget.Button(i18n.T("Cancel"), func() { s.stuck = nil }, html.A("id", "mend-cancel"))), s.form.Problem())
}
