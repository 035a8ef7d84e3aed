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
	// Group is the last heading or remark above it.
	Group string
	table *Table
	cells []xlsx.Cell
	// above holds the last value of each column that fills down.
	above []xlsx.Cell
	err   error
}

// Fail ends the reading at this row. The first fault is the one reported.
func (r *Row) Fail(err error) { r.err = cmp.Or(r.err, err) }

// Cell returns a cell, which is empty if its column is absent.
func (r *Row) Cell(column int) xlsx.Cell {
	if place := r.table.header.at[column]; place >= 0 && place < len(r.cells) && r.cells[place].Text != "" {
		return r.cells[place]
	}
	return cellAt(r.above, column)
}

func (r *Row) fillDown() {
	for column, place := range r.table.header.at {
		if place >= 0 && r.table.spec.Columns[column].FillsDown {
			r.above[column] = r.Cell(column)
		}
	}
}

// Unread returns the row's group, and the cells of the columns that have a heading and no role, by heading.
func (r *Row) Unread() map[string]string {
	cells := map[string]string{i18n.T("the heading above them"): r.Group}
	for place, heading := range r.table.header.cells {
		if heading != "" && !r.table.reads(place) {
			cells[heading] = cellAt(r.cells, place).Text
		}
	}
	return cells
}

// Text returns a cell, or "" if it or its column is absent.
func (r *Row) Text(column int) string { return r.Cell(column).Text }

// Blank reports whether a cell is empty, or holds just a dash.
func (r *Row) Blank(column int) bool {
	return slices.Contains([]string{"", "-", "–", "—"}, r.Text(column))
}

// Where names the row for a message.
func (r *Row) Where() string { return i18n.T("row {0}", r.Number) }

// At names a cell for a message.
func (r *Row) At(column int) string { return r.atPlace(r.table.header.at[column]) }

func (r *Row) atPlace(place int) string {
	return i18n.T("row {0}, column {1}", r.Number, i18n.Quote(r.table.header.label(place)))
}

// Within returns a figure that was read from a cell, which must lie from 0 to most.
func (r *Row) Within(column int, figure float64, most int) float64 {
	if figure < 0 || figure > float64(most) {
		r.Fail(problem.At(r.At(column), "{0} is out of range. Use {1} to {2}.", i18n.Quote(r.Text(column)), 0, most))
	}
	return figure
}

// Length returns a cell in millimetres.
func (r *Row) Length(column int) float64 { return r.length(column, r.Cell(column), "") }

// Size returns a cell such as "1070 × 1605" in millimetres. It may also hold a thickness.
func (r *Row) Size(column int) (first, second float64) {
	r.calculated(column, r.Cell(column))
	sides, thickness := SplitSize(r.Text(column))
	if len(sides) != 2 {
		r.Fail(problem.At(r.At(column), "{0} is not a size. Write one such as 1070 x 1605.", i18n.Quote(r.Text(column))))
		return 0, 0
	}
	// In "42 x 63 in" the unit serves both sides, and so it does in "42 x 63 x 1/4 in".
	last, _ := measure.Parse(sides[1], measure.Point)
	if third, _ := measure.Parse(thickness, measure.Point); last.Unit == "" && third.Unit != "mm" {
		last.Unit = third.Unit
	}
	return r.length(column, xlsx.Cell{Text: sides[0]}, last.Unit), r.length(column, xlsx.Cell{Text: sides[1]}, last.Unit)
}

// SplitSize parts a size's sides from its thickness, which is a first or last figure far below the others.
func SplitSize(cell string) (sides []string, thickness string) {
	const thickest = 25
	sides = splitSize(cell)
	for _, i := range []int{2, 0} {
		if len(sides) == 3 {
			n, ok := measure.Parse(sides[i], measure.Point)
			if middle, _ := measure.Parse(sides[1], measure.Point); ok && n.Value <= thickest && (n.Value < middle.Value/5 || n.Unit == "mm") {
				return slices.Concat(sides[:i], sides[i+1:]), strings.TrimSpace(sides[i])
			}
		}
	}
	return sides, ""
}

func splitSize(cell string) []string {
	return strings.FieldsFunc(strings.ReplaceAll(exact(shorten(cell)), " by ", "x"), func(r rune) bool { return strings.ContainsRune("xX×*хХ✕ｘＸ＊", r) })
}

// exact drops an "about" before a figure, and a tolerance after it as in "1605 ±2 mm".
func exact(text string) string {
	if text == "" || text[0] > '9' {
		for _, about := range []string{"~", "～", "≈", "approx.", "approx", "about", "ca.", "ca ", "env.", "约", "約"} {
			if len(text) > len(about) && strings.EqualFold(text[:len(about)], about) {
				text = strings.TrimSpace(text[len(about):])
			}
		}
	}
	for _, sign := range []string{"±", "+/-"} {
		if figure, tolerance, found := strings.Cut(text, sign); found {
			if n, _ := measure.Parse(figure, measure.Point); n.Unit != "" {
				return figure
			}
			return figure + strings.TrimLeft(tolerance, " 0123456789.,/")
		}
	}
	return text
}

// Unit returns the unit of the length in a cell, or "" where nothing names one.
func (r *Row) Unit(column int) measure.Unit {
	_, unit := r.measured(column, r.Cell(column), "")
	return unit
}

func (r *Row) length(column int, cell xlsx.Cell, shared string) float64 {
	figure, unit := r.measured(column, cell, shared)
	return unit.ToMillimetres(figure)
}

func (r *Row) measured(column int, cell xlsx.Cell, shared string) (float64, measure.Unit) {
	t, n := r.table, r.number(column, cell)
	unit, known := measure.UnitNamed(cmp.Or(n.Unit, shared))
	if !known && n.Unit != "" {
		r.Fail(problem.At(r.At(column), "{0} is not a length. Use mm, cm, m, in or ft.", i18n.Quote(cell.Text)))
	}
	unit = cmp.Or(unit, t.unitsOf(cell.Suffix).length, t.header.headings[t.header.at[column]].length)
	if unit == "" {
		unit = r.beside(column).length
		t.unitColumn = t.unitColumn || unit != ""
	}
	if unit == "" {
		unit, _ = measure.UnitNamed(strings.ToLower(t.options[Unit]))
		t.titled = t.titled || (unit == "" && t.titleUnit != "")
		unit = cmp.Or(unit, t.titleUnit)
	}
	t.bare[column] = t.bare[column] || unit == ""
	return n.Value, unit
}

// Amount returns a count or a sum of money, and the bulk that its cell or its heading names.
func (r *Row) Amount(column int) (float64, Bulk) {
	t, cell := r.table, r.Cell(column)
	n := r.number(column, cell)
	own := t.unitsOf(n.Unit)
	if n.Unit != "" && own.running() == "" && (own.length != "" || !isUnit(n.Unit)) {
		r.Fail(r.notNumber(column))
	}
	return n.Value, cmp.Or(own.running(), t.unitsOf(cell.Suffix).running(), t.header.headings[t.header.at[column]].running())
}

// BulkBeside returns the bulk that a column of units gives a quantity.
func (r *Row) BulkBeside(column int) Bulk {
	u := r.beside(column)
	if r.table.unitColumn { // its lengths are the sizes'
		return u.bulk
	}
	return u.running()
}

func (r *Row) notNumber(column int) error {
	return problem.At(r.At(column), "{0} is not a number. Correct it, or delete the row.", i18n.Quote(r.Text(column)))
}

func (r *Row) calculated(column int, cell xlsx.Cell) xlsx.Cell {
	switch cell.Kind {
	case xlsx.Uncalculated:
		r.Fail(problem.At(r.At(column), "this formula was saved without its result. Open the workbook in a spreadsheet and save it again."))
	case xlsx.Failed:
		r.Fail(problem.At(r.At(column), "this formula gives the error {0}. Mend it in the spreadsheet.", i18n.Quote(cell.Text)))
	}
	return cell
}

func (r *Row) number(column int, cell xlsx.Cell) measure.Number {
	t := r.table
	n, ok := measure.Parse(cell.Text, measure.Point)
	if !ok {
		if strings.HasPrefix(cell.Text, "=") {
			cell.Kind = xlsx.Uncalculated
		}
		cell.Text = exact(r.calculated(column, cell).Text)
		n, ok = measure.Parse(cell.Text, measure.Point)
	}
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
			r.Fail(AskDecimal(r.At(column), cell.Text))
		}
		n, _ = measure.Parse(cell.Text, t.decimal)
	}
	return n
}

// AskDecimal asks how to read a figure such as 1,070.
func AskDecimal(where, cell string) error {
	q := &Question{Option: Decimal, Problem: problem.At(where, "{0} reads two ways: its mark may group thousands or start the decimals, "+
		"and no other number in the file tells which. Choose the decimal mark.", i18n.Quote(cell))}
	for _, mark := range []string{"point", "comma"} {
		n, _ := measure.Parse(cell, decimalMarks[mark])
		label := i18n.T("{0} is {1}: the mark groups thousands", cell, strconv.Itoa(int(n.Value)))
		if n.Doubt == decimalMarks[mark] {
			label = i18n.T("{0} is between {1} and {2}: the mark starts the decimals", cell, int(n.Value), int(n.Value)+1)
		}
		q.Choices = append(q.Choices, Choice{Decimal, mark, label})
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
			cell := row.Cell(column)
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
	theirs, options := r.calculated(column, r.Cell(column)).Text, r.table.options
	if i := names.Find(theirs); i >= 0 {
		return i
	}
	if theirs == "" {
		r.Fail(problem.At(r.At(column), "the cell is empty. Fill it in, or delete the row."))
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
		// Of a line's many products, those whose names hold the file's are the likely ones.
		alike := slices.DeleteFunc(slices.Clone(names.all), func(ours string) bool { return !strings.Contains(fold(ours), fold(theirs)) })
		if len(alike) == 0 || len(theirs) < 3 || !r.table.spec.Columns[column].Known {
			alike = names.all
		}
		r.Fail(Ask(cause, Rename.Of(theirs), alike...))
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
	return strings.Join(strings.Fields(strings.Map(visible, r.calculated(column, r.Cell(column)).Text)), " ")
}
