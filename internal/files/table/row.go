package table

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"

	"coldend/internal/files/measure"
	"coldend/internal/files/xlsx"
	"coldend/internal/i18n"
	"coldend/internal/problem"
)

// Row is a row of data. Its methods take a column's index in the Spec. One that cannot
// read its cell fails the row and returns zero, so a reader need not check each cell.
type Row struct {
	// Number is the row as a spreadsheet or a text editor counts it.
	Number int
	table  *Table
	cells  []xlsx.Cell
	err    error
}

// Fail ends the reading at this row. The first fault is the one reported.
func (r *Row) Fail(err error) { r.err = cmp.Or(r.err, err) }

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
	return slices.Contains([]string{"", "-", "–", "—"}, r.Text(column))
}

// Where names the row for a message.
func (r *Row) Where() string { return i18n.T("row {0}", r.Number) }

// At names a cell for a message.
func (r *Row) At(column int) string {
	return i18n.T("row {0}, column {1}", r.Number, i18n.Quote(r.table.Heading(column)))
}

// Within returns a figure that was read from a cell, which must lie from 0 to most.
func (r *Row) Within(column int, figure float64, most int) float64 {
	if figure < 0 || figure > float64(most) {
		r.Fail(problem.At(r.At(column), "{0} is out of range. Use {1} to {2}.", i18n.Quote(r.Text(column)), 0, most))
	}
	return figure
}

// Length returns a cell in millimetres.
func (r *Row) Length(column int) float64 { return r.length(column, r.cell(column), "") }

// Size returns a cell such as "1070 × 1605" in millimetres.
func (r *Row) Size(column int) (first, second float64) {
	sides := splitSize(r.Text(column))
	if len(sides) != 2 {
		r.Fail(problem.At(r.At(column), "{0} is not a size. Write one such as 1070 x 1605.", i18n.Quote(r.Text(column))))
		return 0, 0
	}
	// In "42 x 63 in" the unit serves both sides.
	last, _ := measure.Parse(sides[1], measure.Point)
	return r.length(column, xlsx.Cell{Text: sides[0]}, last.Unit), r.length(column, xlsx.Cell{Text: sides[1]}, "")
}

func splitSize(cell string) []string {
	return strings.FieldsFunc(shorten(cell), func(r rune) bool { return strings.ContainsRune("xX×*хХ", r) })
}

func (r *Row) length(column int, cell xlsx.Cell, shared string) float64 {
	t, n := r.table, r.number(column, cell)
	word := cmp.Or(n.Unit, shared, string(t.header.units[t.header.at[column]]), strings.ToLower(t.options[Unit]))
	unit, known := measure.UnitNamed(word)
	if !known && word != "" {
		r.Fail(problem.At(r.At(column), "{0} is not a length. Use mm, cm, m, in or ft.", i18n.Quote(cell.Text)))
	}
	t.bare[column] = t.bare[column] || word == ""
	return unit.ToMillimetres(n.Value)
}

// Amount returns a cell that is a count or a sum of money.
func (r *Row) Amount(column int) float64 {
	n := r.number(column, r.cell(column))
	if _, isLength := measure.UnitNamed(n.Unit); n.Unit != "" && (isLength || !isUnitWord(n.Unit)) {
		r.Fail(r.notNumber(column))
	}
	return n.Value
}

func (r *Row) notNumber(column int) error {
	return problem.At(r.At(column), "{0} is not a number. Correct it, or delete the row.", i18n.Quote(r.Text(column)))
}

func (r *Row) calculated(column int, cell xlsx.Cell) xlsx.Cell {
	if cell.Kind == xlsx.Uncalculated {
		r.Fail(problem.At(r.At(column), "this formula was saved without its result. Open the workbook in a spreadsheet and save it again."))
	}
	return cell
}

func (r *Row) number(column int, cell xlsx.Cell) measure.Number {
	t := r.table
	n, ok := measure.Parse(r.calculated(column, cell).Text, measure.Point)
	switch {
	case cell.Text == "":
		r.Fail(problem.At(r.At(column), "the cell is empty. Fill it in, or delete the row."))
	case cell.Kind == xlsx.Date:
		r.Fail(problem.At(r.At(column), "the spreadsheet has made this cell a date. Format it as a number, and type it again."))
	case !ok:
		r.Fail(r.notNumber(column))
	case n.Doubt != 0 && cell.Kind != xlsx.Number:
		if t.decimal == 0 {
			t.decimal = t.provenDecimal(n.Doubt)
		}
		if t.decimal == 0 {
			r.Fail(askDecimal(r.At(column), cell.Text))
		}
		n, _ = measure.Parse(cell.Text, t.decimal)
	}
	return n
}

func askDecimal(where, cell string) error {
	q := &Question{Option: Decimal, Problem: problem.At(where, "{0} reads two ways: its mark may group thousands or start the decimals, "+
		"and no other number in the file tells which. Choose the decimal mark.", i18n.Quote(cell))}
	for _, mark := range []string{"point", "comma"} {
		n, _ := measure.Parse(cell, decimalMarks[mark])
		label := i18n.T("{0} is {1}: the mark groups thousands", cell, strconv.Itoa(int(n.Value)))
		if n.Doubt == decimalMarks[mark] {
			label = i18n.T("{0} is between {1} and {2}: the mark starts the decimals", cell, int(n.Value), int(n.Value)+1)
		}
		q.Choices = append(q.Choices, Choice{mark, label})
	}
	return q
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

// Lookup returns the index of the name in a cell. unknown is the message for a name that
// is not there, which takes the name and a suggestion.
func (r *Row) Lookup(column int, names *Names, unknown string) int {
	theirs, options := r.calculated(column, r.cell(column)).Text, r.table.options
	if i := names.Find(theirs); i >= 0 {
		return i
	}
	name := theirs
	for _, option := range slices.Sorted(maps.Keys(options)) {
		if kind, word, _ := option.Split(); kind == Rename && fold(word) == fold(theirs) {
			name = cmp.Or(options[Rename.Of(theirs)], options[option])
		}
	}
	i := names.Find(name)
	if i < 0 {
		cause := problem.At(r.At(column), unknown, i18n.Quote(name), problem.Suggest(name, names.all))
		r.Fail(&Question{cause, Rename.Of(theirs), choicesOf(names.all)})
	} else if len(names.exact) < 10_000 {
		names.exact[shorten(theirs)] = i // a million rows may say the same
	}
	return max(i, 0)
}

// Name returns a cell as one line of text.
func (r *Row) Name(column int) string {
	visible := func(c rune) rune {
		if c >= ' ' && c != 0x200d && measure.Invisible(c) {
			return -1
		}
		return max(c, ' ')
	}
	return strings.Join(strings.Fields(strings.Map(visible, r.calculated(column, r.cell(column)).Text)), " ")
}
