package xlsx

import (
	"cmp"
	"strconv"
	"strings"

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
)

// Cell is a value, which is empty where the cell is.
type Cell struct {
	Text string
	Kind Kind
}

// Row is a row's cells from column A on.
type Row struct {
	Number int
	Hidden bool
	Cells  []Cell
}

// Sheet is one sheet of a workbook.
type Sheet struct {
	Name   string
	Hidden bool

	book    *Workbook
	content func() (string, error)
}

// Rows shows each row to visit until it returns false. The cells are reused.
func (sheet *Sheet) Rows(visit func(Row) bool) error {
	content, err := sheet.content()
	if err != nil {
		return err
	}
	var row Row
	column, depth := -1, 0
	for s := (scanner{rest: content}); s.next(); {
		switch {
		case s.opening("c"):
			column = columnOf(s.attribute("r"), column+1)
			cell, ok := sheet.book.readCell(&s)
			if !ok || column < len(row.Cells) {
				return damaged()
			}
			if cell.Text == "" {
				continue
			}
			if column >= MaxColumns {
				return TooWide(row.Number)
			}
			row.Cells = append(append(row.Cells, make([]Cell, column-len(row.Cells))...), cell)
			continue
		case s.opening("row"):
			number, _ := strconv.Atoi(s.attribute("r"))
			hidden := s.attribute("hidden")
			row, column = Row{Number: max(number, row.Number+1), Hidden: hidden == "1" || hidden == "true", Cells: row.Cells[:0]}, -1
		case s.name == "row" && !visit(row):
			return nil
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

func (w *Workbook) readCell(s *scanner) (cell Cell, ok bool) {
	kind, style := s.attribute("t"), s.attribute("s")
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
	case cell.Text == "":
		if formula && (!valued || kind != "str") {
			cell = Cell{Text: "=", Kind: Uncalculated}
		}
	case kind == "s":
		index, err := strconv.Atoi(strings.TrimSpace(cell.Text))
		if err != nil || index < 0 || index >= len(w.strings) {
			return cell, false
		}
		cell.Text = w.strings[index]
	case kind == "b":
		cell.Text = strings.ToUpper(strconv.FormatBool(cell.Text == "1"))
	case kind == "d" || ((kind == "" || kind == "n") && w.stylesDate(style)):
		cell.Kind = Date
	case kind == "" || kind == "n":
		cell = Cell{Text: asShown(cell.Text), Kind: Number}
	}
	return cell, true
}

func (w *Workbook) stylesDate(style string) bool {
	index, _ := strconv.Atoi(cmp.Or(style, "-1"))
	return index >= 0 && index < len(w.isDate) && w.isDate[index]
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
