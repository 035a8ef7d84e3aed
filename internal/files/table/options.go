package table

import (
	"strings"

	"coldend/internal/files/measure"
	"coldend/internal/i18n"
	"coldend/internal/problem"
)

// Options settles what a file leaves open. What the file itself states comes first, so
// one set of options can serve several files.
type Options map[Option]string

// Option is one thing to settle, named as its flag on the command line is.
type Option string

// The options.
const (
	Decimal  Option = "decimal" // "point" or "comma", for figures such as 1,070
	Encoding Option = "encoding"
	Sheet    Option = "sheet"
	Unit     Option = "unit"   // of lengths for which neither cell nor heading names one
	Columns  Option = "column" // Of a role: a heading, a letter, or NoColumn
	Rename   Option = "rename" // Of the file's word for a grade, class or product: the scenario's
)

// NoColumn keeps a role from being given any column.
const NoColumn = "none"

var decimalMarks = map[string]measure.Mark{"point": measure.Point, ".": measure.Point, "comma": measure.Comma, ",": measure.Comma}

// Of narrows an option to one role or word.
func (o Option) Of(key string) Option { return o + "=" + Option(key) }

// Split undoes Of.
func (o Option) Split() (_ Option, key string, narrowed bool) {
	option, key, narrowed := strings.Cut(string(o), "=")
	return Option(option), key, narrowed
}

// Check refuses a decimal mark or a unit that does not exist.
func (o Options) Check() error {
	if _, known := decimalMarks[o[Decimal]]; !known && o[Decimal] != "" {
		return problem.At("", "there is no decimal mark {0}. Use point or comma.", i18n.Quote(o[Decimal]))
	}
	if _, known := measure.UnitNamed(strings.ToLower(o[Unit])); !known && o[Unit] != "" {
		return problem.At("", "there is no unit {0}. Use mm, cm, m, in or ft.", i18n.Quote(o[Unit]))
	}
	return nil
}

// Question is an error that an option can settle.
type Question struct {
	Problem *problem.Error `json:"problem"`
	Option  Option         `json:"option"`
	Choices []Choice       `json:"choices"`
}

// Choice is an answer: the option's value, and what it would mean.
type Choice struct {
	Value string `json:"value"`
	Label string `json:"label"`
}

func (q *Question) Error() string { return q.Problem.Error() }

func (q *Question) Unwrap() error { return q.Problem }

func choicesOf(values []string) (choices []Choice) {
	for _, value := range values {
		choices = append(choices, Choice{value, value})
	}
	return choices
}

// AskUnit asks the unit of a column whose lengths make no sense as millimetres. It
// returns nil if the file or the options name one. example is one of the lengths.
func (t *Table) AskUnit(column int, example float64) error {
	if !t.bare[column] {
		return nil
	}
	q := &Question{Option: Unit, Problem: problem.At(i18n.T("column {0}", i18n.Quote(t.Heading(column))),
		"no unit is named, and lengths such as {0} are too small to be millimetres. Choose the unit, or name it in the heading.", example)}
	for _, unit := range []measure.Unit{measure.Metre, measure.Centimetre, measure.Inch, measure.Foot, measure.Millimetre} {
		label := i18n.Short(example, 4) + "\u00a0" + string(unit)
		if unit != measure.Millimetre {
			label += " = " + i18n.Short(unit.ToMillimetres(example), 0) + "\u00a0mm"
		}
		q.Choices = append(q.Choices, Choice{string(unit), label})
	}
	return q
}

// NoteBareUnits tells of the columns that were taken to be in millimetres.
func (t *Table) NoteBareUnits() {
	var headings []string
	for column, bare := range t.bare {
		if bare {
			headings = append(headings, t.Heading(column))
		}
	}
	t.NoteIf(len(headings), i18n.T("No unit is named for {0}, so millimetres were taken.", List(headings)))
}
