package setup

import (
	"maps"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"coldend/engine/scenario"
	"coldend/internal/files/measure"
	"coldend/internal/i18n"
	"coldend/internal/problem"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/widget"
)

// refusal is text that a box would not take. It stays in the box to be mended.
type refusal struct{ typed, message string }

// box is a text box for one field of the draft.
type box struct {
	id, label, value string
	// unit stands after the box, and blank in it when it is empty.
	unit, blank string
	figure      bool
	// example marks a value that was filled in for the visitor.
	example bool
	// set changes a copy of the draft, which is dropped on an error. Without it the box is only read.
	set func(sc *scenario.Scenario, typed string) error
}

// input draws a box that its place labels, as in a table.
func (s *Screen) input(b box) *html.Node {
	shown := b.value
	refused, bad := s.refused[b.id]
	if bad {
		shown = refused.typed
	}
	return html.El("span.setup-box", html.El("input", html.A("id", b.id), html.A("type", "text"), html.A("autocomplete", "off"), html.A("spellcheck", "false"),
		html.A("aria-label", b.label), html.A("value", shown), html.If(b.blank != "", html.A("placeholder", b.blank)), html.If(b.figure, html.Class("number")),
		html.If(bad, html.A("aria-invalid", "true")), html.If(bad, html.A("aria-describedby", b.id+"-problem")),
		html.Flag("readonly", b.set == nil), html.Change(func(typed string) { s.take(b, typed) })),
		html.If(b.unit != "", html.El("span.note", b.unit)))
}

func (s *Screen) take(b box, typed string) {
	next := s.draft
	next.Scenario = next.Scenario.Clone()
	// What a box shows may be rounded, so typing that again changes nothing.
	if text := strings.TrimSpace(typed); b.set != nil && text != b.value {
		if err := b.set(next.Scenario, text); err != nil {
			s.refused[b.id] = refusal{typed, (&problem.Error{Where: b.label, Text: err.Error()}).Error()}
			s.revision++
			return
		}
	}
	delete(s.refused, b.id)
	s.advance(s.inFormat(next))
}

// field draws a box under its label, with a line that says what it means.
func (s *Screen) field(b box, meaning string) *html.Node {
	return widget.Field(b.id, b.label, s.input(b), s.problems(b.id),
		html.If(b.example && !s.fromPlantPreset(), html.El("p.note.setup-example", i18n.T("Illustrative"))), html.If(meaning != "", widget.Note(meaning)))
}

// problems words the refusals of the boxes whose ids start with a prefix.
func (s *Screen) problems(prefix string) *html.Node {
	list := html.El("div.setup-problems")
	for _, id := range slices.Sorted(maps.Keys(s.refused)) {
		if id == prefix || (strings.HasSuffix(prefix, "-") && strings.HasPrefix(id, prefix)) {
			list.Add(html.El("p.problem", html.A("id", id+"-problem"), html.A("role", "alert"), s.refused[id].message))
		}
	}
	return html.If(len(list.Children) > 0, list)
}

// dropRow forgets the refusals of a list's removed row, and moves the later ones up. The
// boxes' ids are prefix, the row's number, and perhaps "-" and more.
func (s *Screen) dropRow(prefix string, row int) {
	s.renumber(prefix, func(n int) (int, bool) { return n - html.If(n > row, 1), n != row })
}

// swapRows lets the refusals of two rows change places with them.
func (s *Screen) swapRows(prefix string, a, b int) {
	s.renumber(prefix, func(n int) (int, bool) {
		if n == a || n == b {
			return a + b - n, true
		}
		return n, true
	})
}

func (s *Screen) renumber(prefix string, place func(row int) (to int, stays bool)) {
	kept := map[string]refusal{}
	for id, refused := range s.refused {
		if rest, ok := strings.CutPrefix(id, prefix); ok {
			digits, _, _ := strings.Cut(rest, "-")
			row, _ := strconv.Atoi(digits)
			to, stays := place(row)
			if !stays {
				continue
			}
			id = prefix + strconv.Itoa(to) + rest[len(digits):]
		}
		kept[id] = refused
	}
	s.refused = kept
}

// numbers returns a reader of typed numbers, which are whole unless N is float64.
func numbers[N int | int64 | float64](least, most N) func(typed string) (N, error) {
	return func(typed string) (N, error) {
		n, err := measure.Typed(typed)
		if err != nil || (n.Unit != "" && n.Unit != "%" && !measure.IsCurrency(n.Unit)) {
			return 0, problem.At("", "{0} is not a number.", i18n.Quote(typed))
		}
		err = problem.InRange("", n.Value, float64(least), float64(most))
		if err == nil && float64(N(n.Value)) != n.Value {
			err = problem.At("", "{0} is not a whole number.", i18n.Quote(typed))
		}
		return N(n.Value), err
	}
}

// checkName refuses a name that is empty, too long, or another's.
func checkName(typed, old string, taken []string) error {
	switch {
	case typed == "":
		return problem.At("", "a name is empty. Give each one a name.")
	case len(typed) > scenario.MaxNameLength || strings.ContainsFunc(typed, unicode.IsControl):
		return problem.At("", "the name {0} must be one line of at most {1} characters.", i18n.Quote(typed), scenario.MaxNameLength)
	case typed != old && slices.Contains(taken, typed):
		return problem.At("", "the name {0} is used twice. Rename one.", i18n.Quote(typed))
	}
	return nil
}

// freshName returns the first numbered name that is not taken.
func freshName(numbered func(n int) string, taken []string) string {
	n := len(taken) + 1
	for slices.Contains(taken, numbered(n)) {
		n++
	}
	return numbered(n)
}

// figureBox is a box for the figure that at points to.
func figureBox[T any](id, label, value, unit string, parse func(string) (T, error), at func(*scenario.Scenario) *T) box {
	return box{id: id, label: label, value: value, unit: unit, figure: true, set: func(sc *scenario.Scenario, typed string) (err error) {
		*at(sc), err = parse(typed)
		return err
	}}
}

func (s *Screen) lengthBox(id, label string, unit measure.Unit, least, most int, at func(*scenario.Scenario) *int) box {
	parse := func(typed string) (int, error) { return parseLength(typed, unit, least, most) }
	return figureBox(id, label, inUnit(*at(s.draft.Scenario), unit), string(unit), parse, at)
}

// optionalBox is a figureBox that may be left empty. blank says what that means.
func optionalBox[T int | float64](id, label, blank string, value *T, parse func(string) (T, error), at func(*scenario.Scenario) **T) box {
	b := figureBox(id, label, "", "", func(typed string) (*T, error) {
		if typed == "" {
			return nil, nil
		}
		figure, err := parse(typed)
		return &figure, err
	}, at)
	b.blank = blank
	if value != nil {
		b.value = plain(float64(*value), 6)
	}
	return b
}

// showing puts another value in a box, such as the default that stands for a field of 0.
func (b box) showing(value string) box {
	b.value = value
	return b
}

// nameBox is a box for a name that must differ from those taken.
func nameBox(id, label, name string, taken []string, rename func(*scenario.Scenario, string)) box {
	return box{id: id, label: label, value: name, set: func(sc *scenario.Scenario, typed string) error {
		rename(sc, typed)
		return checkName(typed, name, taken)
	}}
}

func button(id, label string, do func(), parts ...any) *html.Node {
	return widget.Button(label, do, html.A("id", id), parts)
}

// buttonIf is a button that is greyed out, and does nothing, unless it is allowed.
func buttonIf(allowed bool, id, label string, do func(), parts ...any) *html.Node {
	if !allowed {
		do = func() {}
	}
	return button(id, label, do, widget.Inactive(!allowed), parts)
}

func removeButton(id, label string, allowed bool, do func()) *html.Node {
	return buttonIf(allowed, id, "×", do, html.Class("quiet setup-remove"), html.A("aria-label", label), html.A("title", label))
}

// addButton adds a row, and puts the keyboard in it.
func (s *Screen) addButton(id, label string, room bool, focus string, add func(*scenario.Scenario)) *html.Node {
	return buttonIf(room, id, label, func() {
		s.edit(add)
		s.app.Host.Focus(focus)
	})
}

// unfold returns the action that shows the rest of a long list.
func (s *Screen) unfold(all *bool) func() {
	return func() {
		*all = true
		s.revision++
	}
}

func named(names ...string) (options []widget.Option) {
	for _, name := range names {
		options = append(options, widget.Option{Value: name, Label: name})
	}
	return options
}

// forget drops the refusals of boxes that are about to go, by the start of their ids.
func (s *Screen) forget(prefixes ...string) {
	maps.DeleteFunc(s.refused, func(id string, _ refusal) bool {
		return slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.HasPrefix(id, prefix) })
	})
}
