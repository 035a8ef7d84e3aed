package xlsx

import (
	"cmp"
	"strconv"
	"strings"
	"unicode"

	"coldend/internal/i18n"
	"coldend/internal/problem"
)

// Kind is what a cell holds.
type Kind uint8

// The kinds of cell.
const (
	Text Kind = iota
	// Number has a decimal point and no grouping, whatever the sheet shows.
	Number
	Date
	// Uncalculated is a formula that was saved without its result.
	Uncalculated
	// Failed is a formula whose result is an error, such as #REF!.
	Failed
)

// Cell is a value, which is empty where the cell is.
type Cell struct {
	Text string
	// Suffix is what a number's format shows beside it, such as "cm".
	Suffix string
	Kind   Kind
	// Merged says that the value is that of a cell above, merged down to this row. Span
	// counts the columns to the right that are merged into this cell, and left empty.
	Merged bool
	Span   uint16
}

// Row is a row's cells from column A on.
type Row struct {
	Number int
	Hidden bool
	Cells  []Cell
}

// put sets a cell that is not empty.
func (r *Row) put(column int, cell Cell) {
	if cell.Text != "" {
		r.Cells = append(r.Cells, make([]Cell, max(0, column+1-len(r.Cells)))...)
		r.Cells[column] = cell
	}
}

// Sheet is one sheet of a workbook.
type Sheet struct {
	Name   string
	Hidden bool
	// Rows shows each row to visit until it returns false. The cells are reused.
	Rows func(visit func(Row) bool) error
	// MostPairs, unless it is 0, is how many rows of two values the sheet's size has room for.
	MostPairs int
}

// merge is a block of cells made one, by its first column and how far it reaches beyond its first cell.
type merge struct{ column, across, down int }

// merger holds, by column, the merged cell that hangs down from an earlier row.
type merger []hanging

type hanging struct {
	cell              Cell
	firstRow, lastRow int
}

// add merges a block that starts in a row.
func (m *merger) add(row *Row, block merge) {
	var cell Cell
	last := min(block.column+block.across, MaxColumns-1)
	if block.column < len(row.Cells) {
		row.Cells[block.column].Span = uint16(last - block.column)
		cell = row.Cells[block.column]
	}
	cell.Merged = true
	for column := block.column; column <= last && block.down > 0; column++ {
		*m = append(*m, make(merger, max(0, column+1-len(*m)))...)
		(*m)[column], cell = hanging{cell, row.Number, row.Number + block.down}, Cell{}
	}
}

func (m merger) covers(column, row int) bool {
	return column < len(m) && row > m[column].firstRow && row <= m[column].lastRow
}

func (m merger) fill(row *Row) {
	for column := range m {
		if m.covers(column, row.Number) {
			row.put(column, m[column].cell)
		}
	}
}

// worksheet is a sheet of an xlsx file, which is unpacked when it is first read.
type worksheet struct {
	book          *Workbook
	part, content string
	merges        map[int][]merge // by first row
}

func (sheet *worksheet) unpack() (err error) {
	sheet.content, err = sheet.book.read(sheet.part)
	sheet.merges = map[int][]merge{}
	for s := (scanner{rest: sheet.content[max(0, strings.LastIndex(sheet.content, "sheetData")):]}); s.next(); {
		if s.opening("mergeCell") {
			from, to, _ := strings.Cut(s.attribute("ref"), ":")
			column, row := columnOf(from, 0), rowOf(from)
			sheet.merges[row] = append(sheet.merges[row], merge{column, max(0, columnOf(to, 0)-column), rowOf(to) - row})
		}
	}
	return err
}

func (sheet *worksheet) rows(visit func(Row) bool) error {
	if sheet.content == "" {
		if err := sheet.unpack(); err != nil {
			return err
		}
	}
	var row Row
	var merged merger
	column, depth := -1, 0
	for s := (scanner{rest: sheet.content}); s.next(); {
		switch {
		case s.opening("c"):
			column = columnOf(s.attribute("r"), column+1)
			cell, ok := sheet.book.readCell(&s)
			if !ok || column < len(row.Cells) {
				return damaged()
			}
			if column >= MaxColumns && cell.Text != "" {
				return TooWide(row.Number)
			}
			row.put(column, cell)
			continue
		case s.opening("row"):
			number, _ := strconv.Atoi(s.attribute("r"))
			row, column = Row{Number: max(number, row.Number+1), Hidden: isTrue(s.attribute("hidden")), Cells: row.Cells[:0]}, -1
		case s.name == "row":
			merged.fill(&row)
			for _, block := range sheet.merges[row.Number] {
				merged.add(&row, block)
			}
			if !visit(row) {
				return nil
			}
		}
		if s.opens {
			depth++
		}
		if s.closes {
			depth--
			if depth == 0 {
				return nil
			}
		}
	}
	return damaged()
}

// TooWide is the refusal of a row past MaxColumns.
func TooWide(row int) error {
	return problem.At(i18n.T("row {0}", row), "there are more than {0} columns. Delete those that are not needed.", MaxColumns)
}

// columnOf counts the column of a reference such as AB12 from 0.
func columnOf(reference string, otherwise int) int {
	column := 0
	for i := 0; i < min(len(reference), 4) && reference[i] >= 'A' && reference[i] <= 'Z'; i++ {
		column = 26*column + int(reference[i]-'A') + 1
	}
	if column == 0 {
		return otherwise
	}
	return column - 1
}

func rowOf(reference string) int {
	row, _ := strconv.Atoi(strings.TrimLeftFunc(reference, unicode.IsLetter))
	return row
}

func (w *Workbook) readCell(s *scanner) (cell Cell, ok bool) {
	kind, shown := cmp.Or(s.attribute("t"), "n"), w.formatOf(s.attribute("s"))
	formula, valued := false, false
	for open := !s.closes; open; open = s.name != "c" {
		switch {
		case !s.next():
			return cell, false
		case s.opening("is"):
			cell.Text = s.richText()
		case s.opening("f"):
			formula = true
		case s.name == "v" && s.closes:
			valued = true
			if !s.opens {
				cell.Text = unescape(s.text)
			}
		}
	}
	switch {
	case formula && cell.Text == "" && (!valued || kind != "str"), formula && cell.Text == "0" && w.stale:
		cell = Cell{Text: "=", Kind: Uncalculated}
	case cell.Text == "":
	case kind == "e":
		cell.Kind = Failed
	case kind == "s":
		index, err := strconv.Atoi(strings.TrimSpace(cell.Text))
		if err != nil || index < 0 || index >= len(w.strings) {
			return cell, false
		}
		cell.Text = w.strings[index]
	case kind == "b":
		cell.Text = strings.ToUpper(strconv.FormatBool(cell.Text == "1"))
	case kind == "d" || (kind == "n" && shown.date):
		cell.Kind = Date
	case kind == "n":
		cell = Cell{Text: asShown(cell.Text), Suffix: shown.suffix, Kind: Number}
	}
	return cell, true
}

func (w *Workbook) formatOf(style string) format {
	if index, _ := strconv.Atoi(cmp.Or(style, "0")); index >= 0 && index < len(w.formats) {
		return w.formats[index]
	}
	return format{}
}

// asShown keeps the 15 digits that a spreadsheet shows: its 619 may be stored as
// 618.99999999999989, which would round down.
func asShown(number string) string {
	const shown = 15
	if len(number) <= shown {
		return number
	}
	value, err := strconv.ParseFloat(number, 64)
	if err != nil {
		return number
	}
	return strconv.FormatFloat(value, 'g', shown, 64)
}
