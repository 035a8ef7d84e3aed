package setup

import (
	"maps"
	"math"
	"slices"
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
	// set changes a copy of the draft, which is dropped on an error.
	set func(sc *scenario.Scenario, typed string) error
}

func (s *Screen) firstRefused() string { return slices.Min(slices.Collect(maps.Keys(s.refused))) }

// input draws a box that its place labels, as in a table.
func (s *Screen) input(b box) *html.Node {
	refused, bad := s.refused[b.id]
	if bad {
		b.value = refused.typed
	}
	return html.El("span.setup-box", html.El("input", html.A("id", b.id), html.A("type", "text"), html.A("autocomplete", "off"), html.A("spellcheck", "false"),
		html.A("aria-label", b.label), html.A("value", b.value), html.If(b.blank != "", html.A("placeholder", b.blank)), html.If(b.figure, html.Class("number")),
		html.If(bad, html.A("aria-invalid", "true")), html.If(bad, html.A("aria-describedby", b.id+"-problem")),
		html.Change(func(typed string) { s.take(b, typed) })),
		html.If(b.unit != "", html.El("span.note", b.unit)))
}

func (s *Screen) take(b box, typed string) {
	next := s.draft
	next.scenario = next.scenario.Clone()
	if err := b.set(next.scenario, strings.TrimSpace(typed)); err != nil {
		if s.refused == nil {
			s.refused = map[string]refusal{}
		}
		s.refused[b.id] = refusal{typed, (&problem.Error{Where: b.label, Text: err.Error()}).Error()}
		s.revision++
		return
	}
	delete(s.refused, b.id)
	s.advance(next)
}

// field draws a box under its label, with a line that says what it means.
func (s *Screen) field(b box, meaning string) *html.Node {
	return widget.Field(b.id, b.label, s.input(b), s.problems(b.id), html.If(meaning != "", widget.Note(meaning)))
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
	kept := map[string]refusal{}
	for id, refused := range s.refused {
		if rest, ok := strings.CutPrefix(id, prefix); ok {
			digits := rest[:len(rest)-len(strings.TrimLeft(rest, "0123456789"))]
			n, _ := measure.Parse(digits, measure.Point)
			if int(n.Value) == row {
				continue
			}
			if int(n.Value) > row {
				id = prefix + html.Number(n.Value-1) + rest[len(digits):]
			}
		}
		kept[id] = refused
	}
	s.refused = kept
}

// plain writes a number without grouping, as it would be typed.
func plain(v float64, decimals int) string {
	return strings.ReplaceAll(i18n.Short(v, decimals), i18n.Current().Numbers.Group, "")
}

// inUnit writes a length with just enough decimals to read back as the same millimetre.
func inUnit(mm int, unit measure.Unit) string {
	if unit == measure.Inch {
		return plain(unit.FromMillimetres(mm), 2)
	}
	return plain(unit.FromMillimetres(mm), 3)
}

func withUnit(mm int, unit measure.Unit) string { return inUnit(mm, unit) + "\u00a0" + string(unit) }

// longUnit is the unit for stretches of ribbon.
func (s *Screen) longUnit() measure.Unit {
	if s.unit == measure.Inch {
		return measure.Foot
	}
	return measure.Metre
}

func parseLength(typed string, unit measure.Unit, least, most int) (int, error) {
	mm, err := measure.TypedLength(typed, unit)
	if err == nil && (mm < least || mm > most) {
		err = problem.At("", "{0} is out of range. Use {1} to {2}.", withUnit(mm, unit), withUnit(least, unit), withUnit(most, unit))
	}
	return mm, err
}

func parseNumber(typed string, least, most float64) (float64, error) {
	n, err := measure.Typed(typed)
	switch {
	case err != nil:
		return 0, err
	case n.Unit != "" && n.Unit != "%" && !measure.IsCurrency(n.Unit):
		return 0, problem.At("", "{0} is not a number.", i18n.Quote(typed))
	}
	return n.Value, problem.InRange("", n.Value, least, most)
}

func parseWhole(typed string, least, most int) (int, error) {
	v, err := parseNumber(typed, float64(least), float64(most))
	if err == nil && v != math.Trunc(v) {
		err = problem.At("", "{0} is not a whole number.", i18n.Quote(typed))
	}
	return int(v), err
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

// lengthBox is a box for the length that at points to.
func (s *Screen) lengthBox(id, label string, unit measure.Unit, least, most int, at func(*scenario.Scenario) *int) box {
	return box{id: id, label: label, value: inUnit(*at(s.draft.scenario), unit), unit: string(unit), figure: true, set: func(sc *scenario.Scenario, typed string) (err error) {
		*at(sc), err = parseLength(typed, unit, least, most)
		return err
	}}
}

// numberBox is a box for the number that at points to.
func (s *Screen) numberBox(id, label, unit string, most float64, at func(*scenario.Scenario) *float64) box {
	return box{id: id, label: label, value: plain(*at(s.draft.scenario), 6), unit: unit, figure: true, set: func(sc *scenario.Scenario, typed string) (err error) {
		*at(sc), err = parseNumber(typed, 0, most)
		return err
	}}
}

// showing puts another value in a box, such as the default that stands for a field of 0.
func (b box) showing(value string) box {
	b.value = value
	return b
}

func removeButton(id, label string, allowed bool, do func()) *html.Node {
	return widget.Button("×", func() {
		if allowed {
			do()
		}
	}, html.A("id", id), html.Class("quiet setup-remove"), html.A("aria-label", label), html.A("title", label), widget.Inactive(!allowed))
}

// addButton adds a row, and puts the keyboard in it.
func (s *Screen) addButton(id, label string, room bool, focus string, add func(*scenario.Scenario)) *html.Node {
	return widget.Button(label, func() {
		if room {
			s.edit(add)
			s.app.Host.Focus(focus)
		}
	}, html.A("id", id), widget.Inactive(!room))
}

func scrolling(label string, content *html.Node) *html.Node {
	return html.El("div.scroll", html.A("tabindex", "0"), html.A("role", "group"), html.A("aria-label", label), content)
}

// forget drops the refusals of boxes that are about to go, by the start of their ids.
func (s *Screen) forget(prefixes ...string) {
	maps.DeleteFunc(s.refused, func(id string, _ refusal) bool {
		return slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.HasPrefix(id, prefix) })
	})
}
