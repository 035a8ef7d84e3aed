package table

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"coldend/internal/files/measure"
	"coldend/internal/files/xlsx"
	"coldend/internal/i18n"
	"coldend/internal/problem"
)

// Row is a row of data. Its methods take a column's index in the Spec.
type Row struct {
	// Number is the row as a spreadsheet or a text editor counts it.
	Number int
	table  *Table
	cells  []xlsx.Cell
}

func (r *Row) cell(column int) xlsx.Cell {
	if place := r.table.header.at[column]; place >= 0 && place < len(r.cells) {
		return r.cells[place]
	}
	return xlsx.Cell{}
}

// Text returns a cell, or "" if it or its column is absent.
func (r *Row) Text(column int) string { return r.cell(column).Text }

// Blank reports whether a cell is empty, or holds just a dash.
func (r *Row) Blank(column int) bool {
	cell := r.Text(column)
	return cell == "" || cell == "-" || cell == "–" || cell == "—"
}

// Where names the row for a message.
func (r *Row) Where() string { return i18n.T("row {0}", r.Number) }

// At names a cell for a message.
func (r *Row) At(column int) string {
	return i18n.T("row {0}, column {1}", r.Number, i18n.Quote(r.table.Heading(column)))
}

// Length returns a cell in millimetres.
func (r *Row) Length(column int) (float64, error) { return r.length(column, r.cell(column), "") }

// Size returns a cell such as "1070 × 1605" in millimetres.
func (r *Row) Size(column int) (first, second float64, err error) {
	sides := splitSize(r.Text(column))
	if len(sides) != 2 {
		return 0, 0, problem.At(r.At(column), "{0} is not a size. Write one such as 1070 x 1605.", i18n.Quote(r.Text(column)))
	}
	// In "42 x 63 in" the unit serves both sides.
	last, _ := measure.Parse(sides[1], measure.Point)
	if first, err = r.length(column, xlsx.Cell{Text: sides[0]}, last.Unit); err == nil {
		second, err = r.length(column, xlsx.Cell{Text: sides[1]}, "")
	}
	return first, second, err
}

func splitSize(cell string) []string {
	return strings.FieldsFunc(shorten(cell), func(r rune) bool { return strings.ContainsRune("xX×*хХ", r) })
}

func (r *Row) length(column int, cell xlsx.Cell, shared string) (float64, error) {
	t := r.table
	n, err := r.number(column, cell)
	if err != nil {
		return 0, err
	}
	unit := t.header.units[t.header.at[column]]
	if word := cmp.Or(n.Unit, shared); word != "" {
		var known bool
		if unit, known = measure.UnitNamed(word); !known {
			return 0, problem.At(r.At(column), "{0} is not a length. Use mm, cm, m, in or ft.", i18n.Quote(cell.Text))
		}
	}
	if unit == "" && t.options.Unit != "" {
		unit, _ = measure.UnitNamed(strings.ToLower(t.options.Unit))
	}
	t.bare[column] = t.bare[column] || unit == ""
	return unit.ToMillimetres(n.Value), nil
}

// Amount returns a cell that is a count or a sum of money.
func (r *Row) Amount(column int) (float64, error) {
	n, err := r.number(column, r.cell(column))
	if _, isLength := measure.UnitNamed(n.Unit); err == nil && n.Unit != "" && (isLength || !isUnitWord(n.Unit)) {
		err = r.notNumber(column)
	}
	return n.Value, err
}

func (r *Row) notNumber(column int) error {
	return problem.At(r.At(column), "{0} is not a number. Correct it, or delete the row.", i18n.Quote(r.Text(column)))
}

func uncalculated(where string) error {
	return problem.At(where, "this formula was saved without its result. Open the workbook in a spreadsheet and save it again.")
}

func (r *Row) number(column int, cell xlsx.Cell) (measure.Number, error) {
	t := r.table
	n, ok := measure.Parse(cell.Text, measure.Point)
	switch {
	case cell.Text == "":
		return n, problem.At(r.At(column), "the cell is empty. Fill it in, or delete the row.")
	case cell.Kind == xlsx.Date:
		return n, problem.At(r.At(column), "the spreadsheet has made this cell a date. Format it as a number, and type it again.")
	case cell.Kind == xlsx.Uncalculated:
		return n, uncalculated(r.At(column))
	case !ok:
		return n, r.notNumber(column)
	case n.Doubt == 0 || cell.Kind == xlsx.Number:
		return n, nil
	}
	if t.decimal == 0 {
		t.decimal = t.provenDecimal(n.Doubt)
	}
	asComma, _ := measure.Parse(cell.Text, measure.Comma)
	switch t.decimal {
	case measure.Point:
		return n, nil
	case measure.Comma:
		return asComma, nil
	}
	whole, fraction := max(n.Value, asComma.Value), min(n.Value, asComma.Value)
	reading := func(v float64) string {
		if v == whole {
			return i18n.T("{0} is {1}: the mark groups thousands", cell.Text, strings.ReplaceAll(i18n.Short(v, 0), i18n.Current().Numbers.Group, ""))
		}
		return i18n.T("{0} is between {1} and {2}: the mark starts the decimals", cell.Text, int(fraction), int(fraction)+1)
	}
	return n, &Question{
		Problem: problem.At(r.At(column), "{0} reads two ways: its mark may group thousands or start the decimals, and no other number in the file tells which. Choose the decimal mark.", i18n.Quote(cell.Text)),
		Option:  Decimal, Choices: []Choice{{"point", reading(n.Value)}, {"comma", reading(asComma.Value)}},
	}
}

// provenDecimal looks through the whole table for figures that read one way only. It
// returns 0 if there are none, or if they disagree.
func (t *Table) provenDecimal(doubt measure.Mark) measure.Mark {
	var point, comma bool
	quotedDoubt := doubt == measure.Comma
	// A fault in the rows is for Each to report.
	_ = t.source.rows(func(raw xlsx.Row) bool {
		row := Row{table: t, cells: raw.Cells}
		for column, wanted := range t.spec.Columns {
			cell := row.cell(column)
			if !wanted.Numeric || raw.Number <= t.header.lastRow || cell.Kind != xlsx.Text || !strings.ContainsAny(shorten(cell.Text), ".,") {
				continue
			}
			for _, figure := range splitSize(cell.Text) {
				if n, ok := measure.Parse(figure, measure.Point); ok {
					point, comma = point || n.Proves == measure.Point, comma || n.Proves == measure.Comma
					quotedDoubt = quotedDoubt || n.Doubt == measure.Comma
				}
			}
		}
		return !point || !comma
	})
	switch {
	case comma && !point:
		return measure.Comma
	case point && !comma, !comma && !quotedDoubt && t.source.separator == ',': // plain CSV has decimal points
		return measure.Point
	}
	return 0
}

// Lookup returns the index of the name in a cell. unknown words the error, given the
// quoted cell and a suggestion.
func (r *Row) Lookup(column int, names *Names, unknown func(name, suggestion string) string) (int, error) {
	cell := r.cell(column)
	if cell.Kind == xlsx.Uncalculated {
		return 0, uncalculated(r.At(column))
	}
	if i := names.Find(cell.Text); i >= 0 {
		return i, nil
	}
	name, renames := cell.Text, r.table.options.Rename
	if renamed, exact := renames[shorten(name)]; exact {
		name = renamed
	} else {
		for _, from := range slices.Sorted(maps.Keys(renames)) {
			if fold(from) == fold(cell.Text) {
				name = renames[from]
			}
		}
	}
	if i := names.Find(name); i >= 0 {
		if len(names.exact) < 10_000 {
			names.exact[shorten(cell.Text)] = i // a million rows may say the same
		}
		return i, nil
	}
	cause := &problem.Error{Where: r.At(column), Text: unknown(i18n.Quote(name), problem.Suggest(name, names.all))}
	return 0, &Question{Problem: cause, Option: Rename, Key: cell.Text, Choices: choicesOf(names.all)}
}

// Name returns a cell as one line of text.
func (r *Row) Name(column int) (string, error) {
	cell := r.cell(column)
	if cell.Kind == xlsx.Uncalculated {
		return "", uncalculated(r.At(column))
	}
	visible := func(c rune) rune {
		if c >= ' ' && c != 0x200d && measure.Invisible(c) {
			return -1
		}
		return max(c, ' ')
	}
	return strings.Join(strings.Fields(strings.Map(visible, cell.Text)), " "), nil
}
