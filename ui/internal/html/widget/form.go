package widget

import (
	"cmp"
	"errors"
	"strconv"
	"strings"

	"coldend/engine/glass"
	"coldend/internal/i18n"
	"coldend/ui/internal/html"
)

// Form is a group of number controls that share one place for an error. Bad input
// changes nothing, and stays in its box to be mended. Its zero value is ready.
type Form struct {
	// Changes counts what has been done to the form, as a key for a Memo.
	Changes int

	badID, typed, message string
	sliding               string
	slidTo                float64
}

// Fail shows err, if there is one, as the fault of the control with an id.
func (f *Form) Fail(id, typed string, err error) {
	*f = Form{Changes: f.Changes + 1}
	if err != nil {
		f.badID, f.typed, f.message = id, typed, err.Error()
	}
}

// Clear forgets the error.
func (f *Form) Clear() { f.Fail("", "", nil) }

// Problem returns the form's error message, or nothing.
func (f *Form) Problem() *html.Node {
	if f.badID == "" {
		return nil
	}
	return html.El("p.problem", html.A("id", f.badID+"-problem"), html.A("role", "alert"), f.message)
}

// Text is a box whose text set may refuse.
func (f *Form) Text(id, value string, set func(typed string) error, parts ...any) *html.Node {
	bad := f.badID == id
	if bad {
		value = f.typed
	}
	return html.El("input", html.A("id", id), html.A("type", "text"), html.A("autocomplete", "off"), html.A("value", value),
		html.If(bad, []any{html.A("aria-invalid", "true"), html.A("aria-describedby", id+"-problem")}),
		html.Change(func(typed string) { f.Fail(id, typed, set(typed)) }), parts)
}

// ParseWhole reads a whole number as the reader's locale writes it. label names it in an error.
func ParseWhole(label, typed string, least, most int) (int, error) {
	groups := strings.Split(strings.TrimSpace(typed), i18n.Current().Numbers.Group)
	n, err := strconv.Atoi(strings.Join(groups, ""))
	for _, group := range groups[1:] {
		if len(group) != 3 {
			err = strconv.ErrSyntax // "1,5" is a fraction, not fifteen
		}
	}
	if err != nil || n < least || n > most {
		return 0, errors.New(i18n.T("{0}: {1} will not do. Type a whole number from {2} to {3}.", label, i18n.Quote(typed), least, most))
	}
	return n, nil
}

// ParseNumber reads a number from 0 to most, which may have decimals.
func ParseNumber(label, typed string, most float64) (float64, error) {
	digits, fraction, _ := strings.Cut(strings.TrimSpace(typed), i18n.Current().Numbers.Decimal)
	whole, err := ParseWhole(label, cmp.Or(digits, "0"), 0, int(most))
	n, _ := strconv.ParseFloat(strconv.Itoa(whole)+"."+fraction, 64)
	if err != nil || strings.Trim(fraction, "0123456789") != "" || strings.HasPrefix(digits, "-") || n > most {
		return 0, errors.New(i18n.T("{0}: {1} will not do. Type a number from 0 to {2}.", label, i18n.Quote(typed), i18n.Int(int(most))))
	}
	return n, nil
}

// Stepper is a whole number with buttons for one less and one more.
func (f *Form) Stepper(id, label string, value, least, most int, set func(int) error) *html.Node {
	return f.stepper(id, label, value, least, most, false, set)
}

// Limit is a Stepper from 0 whose box may be left empty, for glass.Unlimited.
func (f *Form) Limit(id, label string, value, most int, set func(int) error) *html.Node {
	return f.stepper(id, label, value, 0, most, true, set)
}

func (f *Form) stepper(id, label string, value, least, most int, optional bool, set func(int) error) *html.Node {
	text, from, reading := strconv.Itoa(value), value, []any{html.Num("aria-valuenow", value)}
	if value == glass.Unlimited {
		const belowAny = 9 // where one less than no limit leads
		text, from, reading = "", belowAny+1, []any{html.A("aria-valuetext", i18n.T("no limit")), html.A("placeholder", "∞")}
	}
	possible := func(by int) bool { return from+by >= least && from+by <= most && (by < 0 || value != glass.Unlimited) }
	step := func(by int) {
		if possible(by) {
			f.Fail(id, strconv.Itoa(from+by), set(from+by))
		}
	}
	// The box itself takes the arrow keys, so the buttons need not be tab stops.
	button := func(sign, name string, by int) *html.Node {
		return Button(sign, func() { step(by) }, html.A("aria-label", name), html.A("tabindex", "-1"), Inactive(!possible(by)))
	}
	box := f.Text(id, text, func(typed string) error {
		n, err := ParseWhole(label, typed, least, most)
		if optional && strings.TrimSpace(typed) == "" {
			n, err = glass.Unlimited, nil
		}
		if err != nil || n == value {
			return err
		}
		return set(n)
	}, html.A("inputmode", "numeric"), html.A("role", "spinbutton"), html.A("aria-label", label),
		reading, html.Num("aria-valuemin", least), html.Num("aria-valuemax", most),
		html.On("keydown", func(e *html.Event) {
			by := map[string]int{"ArrowUp": 1, "ArrowDown": -1}[e.Key]
			e.Prevent, e.Quiet = by != 0, by == 0
			if by != 0 {
				step(by)
			}
		}))
	return html.El("span.stepper", button("−", i18n.T("Less: {0}", label), -1), box, button("+", i18n.T("More: {0}", label), 1))
}

// Range is the span of a Slider.
type Range struct{ Least, Most, Step float64 }

// Slider is a labelled slider. Its figure follows the thumb, and set is called on release.
func (f *Form) Slider(id, label string, value float64, span Range, word func(float64) string, set func(float64) error) *html.Node {
	if f.sliding == id {
		value = f.slidTo
	}
	return html.El("div.field",
		html.El("div.spread", html.El("label", html.A("for", id), label), html.El("span.reading", html.A("id", id+"-reading"), word(value))),
		html.El("input", html.A("id", id), html.A("type", "range"), html.Num("min", span.Least), html.Num("max", span.Most), html.Num("step", span.Step),
			html.Num("value", value), html.A("aria-valuetext", word(value)),
			html.On("input", func(e *html.Event) {
				if v, err := strconv.ParseFloat(e.Value, 64); err == nil {
					f.sliding, f.slidTo = id, v
					f.Changes++
				}
			}),
			html.Change(func(typed string) {
				if v, err := strconv.ParseFloat(typed, 64); err == nil {
					f.Fail(id, typed, set(v))
				}
			})))
}
