package table

import (
	"slices"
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
	Decimal     Option = "decimal" // "point" or "comma", for figures such as 1,070
	Encoding    Option = "encoding"
	Sheet       Option = "sheet"
	Unit        Option = "unit"            // of lengths for which neither cell nor heading names one
	Columns     Option = "column"          // Of a role: a heading, a letter, or NoColumn
	Rename      Option = "rename"          // Of the file's word for a grade, class or product: the scenario's
	Only        Option = "only"            // Of a role: the value of the rows to read, or AllRows
	Sides       Option = "sides"           // AsWritten, Turned or BestWay
	SheetLength Option = "sheet-length"    // of a map numbered by sheet
	Speed       Option = "map-speed"       // in metres a minute, of a map by time
	Thickness   Option = "order-thickness" // for orders and prices by weight
)

// Values of options.
const (
	NoColumn  = "none" // also an empty cell, for Only
	AllRows   = "all"
	AsWritten = "as-written"
	Turned    = "turned"
	BestWay   = "best"
)

var decimalMarks = map[string]measure.Mark{"point": measure.Point, ".": measure.Point, "comma": measure.Comma, ",": measure.Comma}

// Of narrows an option to one role or word.
func (o Option) Of(key string) Option { return o + "=" + Option(key) }

// Split undoes Of.
func (o Option) Split() (_ Option, key string, narrowed bool) {
	option, key, narrowed := strings.Cut(string(o), "=")
	return Option(option), key, narrowed
}

// Figure returns an option that is a number, in millimetres if it has a unit of length, or 0.
func (o Options) Figure(option Option) float64 {
	n, ok := measure.Parse(o[option], measure.Point)
	unit, named := measure.UnitNamed(n.Unit)
	if !ok || (n.Unit != "" && (!named || option == Speed) && n.Unit != "m/min") {
		return 0
	}
	return unit.ToMillimetres(n.Value)
}

// Check refuses a value that an option cannot have.
func (o Options) Check() error {
	if _, known := decimalMarks[o[Decimal]]; !known && o[Decimal] != "" {
		return problem.At("", "there is no decimal mark {0}. Use point or comma.", i18n.Quote(o[Decimal]))
	}
	if _, known := measure.UnitNamed(strings.ToLower(o[Unit])); !known && o[Unit] != "" {
		return problem.At("", "there is no unit {0}. Use mm, cm, m, in or ft.", i18n.Quote(o[Unit]))
	}
	if sides := []string{AsWritten, Turned, BestWay}; o[Sides] != "" && !slices.Contains(sides, o[Sides]) {
		return problem.At("--sides", "there is no choice {0}. {1}", i18n.Quote(o[Sides]), problem.Suggest(o[Sides], sides))
	}
	for _, option := range []Option{SheetLength, Speed, Thickness} {
		if figure := o.Figure(option); o[option] != "" && (figure <= 0 || figure > 1e9) {
			return problem.At("", "{0} will not do for {1}. Give a number above 0.", i18n.Quote(o[option]), string(option))
		}
	}
	return nil
}
