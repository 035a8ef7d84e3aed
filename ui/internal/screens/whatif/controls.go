package whatif

import (
	"coldend/engine/planners"
	"coldend/internal/i18n"
	"coldend/internal/problem"
	"coldend/internal/study/savings"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/widget"
	"coldend/ui/internal/panels"
	"coldend/ui/internal/sales"
)

// subject is the choice of line, planner and glass that every figure here is about.
func (s *screen) subject() *html.Node {
	choose := func(id, label string, all []planners.About, field *string) *html.Node {
		return widget.Select(id, *field, panels.Options(all), func(name string) {
			*field = name
			s.start()
		}, html.A("aria-label", label))
	}
	return html.El("div.row", s.app.LinePicker(),
		choose("method", i18n.T("Planner"), planners.Methods(), &s.planner.Method),
		html.If(s.line.Orders, choose("orders", i18n.T("Meeting orders"), planners.Policies(), &s.planner.Orders)),
		sales.RibbonPicker(s.line, &s.ribbons, s.start))
}

func (s *screen) controls() *html.Node {
	settings := html.El("div.row", html.A("role", "group"), html.A("aria-label", i18n.T("Setting to sweep")))
	fromFile := s.line.Map != nil
	for _, option := range []widget.Option{
		{Value: lookahead, Label: i18n.T("Look-ahead")}, {Value: density, Label: i18n.T("Defect density")},
		{Value: minCut, Label: i18n.T("Minimum cut")}, {Value: tolerance, Label: i18n.T("A tolerance")}, {Value: margin, Label: i18n.T("Margin")},
	} {
		if !s.applies(option.Value) {
			continue
		}
		barred := option.Value == density && fromFile
		settings.Add(widget.Button(option.Label, func() {
			if !barred {
				s.sweep(option.Value)
			}
		}, html.A("id", "sweep-"+option.Value), html.Bool("aria-pressed", s.setting == option.Value), widget.Inactive(barred)))
	}
	k := s.knob(s.setting)
	boxes := html.El("div.sweep-fields", html.If(s.setting == tolerance, html.El("div.row", s.tolerancePickers("sweep"))),
		s.spanBox("sweep-from", i18n.T("From"), k, &s.span.from), s.spanBox("sweep-to", i18n.T("To"), k, &s.span.to),
		s.spanBox("sweep-step", i18n.T("Step{#increment}"), k, &s.span.step))
	return html.El("div.stack", html.El("div.spread", settings, boxes), s.form.Problem(),
		html.If(s.spanProblem != "", html.El("p.problem", html.A("id", "span-problem"), html.A("role", "alert"), s.spanProblem)),
		widget.Note(k.meaning, " ", html.If[any](fromFile, i18n.T("The defects come from a file, so their density cannot be swept."))))
}

// spanBox edits one end of the span, or its step. The three may disagree on the way to a
// new span, so a figure is taken even where the span as a whole cannot be run yet.
func (s *screen) spanBox(id, label string, k knob, field *float64) *html.Node {
	return html.El("div.row", html.El("label", html.A("for", id), label), s.form.Text(id, i18n.Short(*field, k.decimals), func(typed string) error {
		least := k.least
		if field == &s.span.step {
			least = k.finest()
		}
		value, err := k.parse(label, typed, least)
		if err == nil {
			*field = value
			s.start()
		}
		return err
	}, html.If(k.least >= 0, html.A("inputmode", "decimal"))), html.El("span.note", k.unit))
}

func (k knob) parse(label, typed string, least float64) (float64, error) {
	value, err := savings.ParseNumber(label, typed, k.unit, least, k.most)
	if err == nil && value != k.round(value) {
		err = problem.At(label, "{0} is too fine. Type a multiple of {1}.", i18n.Quote(typed), k.finest())
	}
	return value, err
}

func (s *screen) tolerancePickers(prefix string) []*html.Node {
	line := s.line.Scenario
	var grades []string
	for _, grade := range line.Grades {
		grades = append(grades, i18n.Name(grade))
	}
	classes := []string{i18n.T("every class")}
	for _, class := range line.ClassNames() {
		classes = append(classes, i18n.Name(class))
	}
	var kinds []widget.Option
	for _, kind := range s.limitKinds() {
		kinds = append(kinds, widget.Option{Value: kind, Label: i18n.T(kind)})
	}
	changed := func() {
		if s.setting == tolerance {
			s.sweep(tolerance)
		} else {
			s.start()
		}
	}
	pick := func(field *int, offset int) func(int) {
		return func(i int) {
			*field = i + offset
			changed()
		}
	}
	return []*html.Node{
		widget.SelectIndex(prefix+"-grade", s.grade, grades, pick(&s.grade, 0), html.A("aria-label", i18n.T("Defect"))),
		widget.SelectIndex(prefix+"-class", s.class-everyClass, classes, pick(&s.class, everyClass), html.A("aria-label", i18n.T("Class"))),
		html.If(len(kinds) > 1, widget.Select(prefix+"-limit", s.limitKind(), kinds, func(kind string) {
			s.kind = kind
			changed()
		}, html.A("aria-label", i18n.T("Kind of limit")))),
	}
}
