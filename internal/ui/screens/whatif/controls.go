package whatif

import (
	"coldend/internal/engine/methods"
	"coldend/internal/problem"
	"coldend/internal/text"
	"coldend/internal/ui/h"
	"coldend/internal/ui/panels"
	"coldend/internal/ui/savings"
	"coldend/internal/ui/widget"
)

// subject is the choice of line, planner and glass that every figure here is about.
func (s *screen) subject() *h.Node {
	choose := func(id, label string, all []methods.About, field *string) *h.Node {
		return widget.Select(id, *field, panels.Options(all), func(name string) {
			*field = name
			s.start()
		}, h.A("aria-label", label))
	}
	return h.El("div.row", s.app.LinePicker(),
		choose("method", text.T("Planner"), methods.Methods(), &s.planner.Method),
		h.If(s.line.Orders, choose("orders", text.T("Meeting orders"), methods.Policies(), &s.planner.Orders)),
		s.line.RibbonPicker(s.ribbons, func(n int) {
			s.ribbons = n
			s.start()
		}))
}

func (s *screen) controls() *h.Node {
	settings := h.El("div.row", h.A("role", "group"), h.A("aria-label", text.T("Setting to sweep")))
	fromFile := s.line.Spec.Map != nil
	for _, option := range []widget.Option{
		{Value: lookahead, Label: text.T("Look-ahead")}, {Value: density, Label: text.T("Defect density")},
		{Value: minCut, Label: text.T("Minimum cut")}, {Value: tolerance, Label: text.T("A tolerance")},
	} {
		barred := option.Value == density && fromFile
		settings.Add(widget.Button(option.Label, func() {
			if !barred {
				s.sweep(option.Value)
			}
		}, h.A("id", "sweep-"+option.Value), h.Bool("aria-pressed", s.setting == option.Value), widget.Inactive(barred)))
	}
	k := s.knob(s.setting)
	boxes := h.El("div.sweep-fields", h.If(s.setting == tolerance, h.El("div.row", s.tolerancePickers("sweep"))),
		s.spanBox("sweep-from", text.T("From"), k, &s.span.from), s.spanBox("sweep-to", text.T("To"), k, &s.span.to), s.spanBox("sweep-step", text.T("Step"), k, &s.span.step))
	var spanProblem *h.Node
	if s.spanErr != nil {
		spanProblem = h.El("p.problem", h.A("id", "span-problem"), h.A("role", "alert"), s.spanErr.Error())
	}
	return h.El("div.stack", h.El("div.spread", settings, boxes), s.form.Problem(), spanProblem,
		widget.Note(meaning(s.setting), " ", h.If[any](fromFile, text.T("The defects come from a file, so their density cannot be swept."))))
}

func meaning(setting string) string {
	switch setting {
	case density:
		return text.T("Defect density is how many defects a square metre holds. Denser glass keeps the defects of cleaner glass and adds more.")
	case minCut:
		return text.T("The minimum cut is the shortest strip that can be snapped off, so it is the least glass lost in cutting out a defect.")
	case tolerance:
		return text.T("A tolerance is the most defects of one grade that a piece may carry and still be sold.")
	}
	return text.T("Look-ahead is the distance from the scanner to the cutting bridges: the glass whose defects the planner knows.")
}

// spanBox edits one end of the span, or its step. The three may disagree on the way to a
// new span, so a figure is taken even where the span as a whole cannot be run yet.
func (s *screen) spanBox(id, label string, k knob, field *float64) *h.Node {
	return h.El("div.row", h.El("label", h.A("for", id), label), s.form.Text(id, text.Short(*field, k.decimals), func(typed string) error {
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
	}, h.If(k.least >= 0, h.A("inputmode", "decimal"))), h.El("span.note", k.unit))
}

func (k knob) parse(label, typed string, least float64) (float64, error) {
	value, err := savings.ParseNumber(label, typed, k.unit, least, k.most)
	if err == nil && value != k.round(value) {
		err = problem.At(label, "{0} is too fine. Type a multiple of {1}.", text.Quote(typed), k.finest())
	}
	return value, err
}

func (s *screen) tolerancePickers(prefix string) []*h.Node {
	line := s.line.Spec.Scenario
	var grades []string
	for _, grade := range line.Grades {
		grades = append(grades, text.Name(grade))
	}
	classes := []string{text.T("every class")}
	for _, class := range line.ClassNames() {
		classes = append(classes, text.Name(class))
	}
	pick := func(field *int, offset int) func(int) {
		return func(i int) {
			if *field = i + offset; s.setting == tolerance {
				s.sweep(tolerance)
			} else {
				s.start()
			}
		}
	}
	return []*h.Node{
		widget.SelectIndex(prefix+"-grade", s.grade, grades, pick(&s.grade, 0), h.A("aria-label", text.T("Defect"))),
		widget.SelectIndex(prefix+"-class", s.class-everyClass, classes, pick(&s.class, everyClass), h.A("aria-label", text.T("Class"))),
	}
}
