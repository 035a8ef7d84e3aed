package table

import (
	"slices"
	"strings"
	"unicode"

	"coldend/internal/files/measure"
	"coldend/internal/files/xlsx"
)

// isAside reports whether a row is for people only: a remark, a group's heading, a total or the header again.
func (t *Table) isAside(row *Row, filled int) bool {
	cell := firstOwn(row.cells)
	first, figures := cell.Text, 0
	for _, place := range t.figurePlaces {
		if strings.ContainsFunc(cellAt(row.cells, place).Text, unicode.IsDigit) {
			figures++
		}
	}
	lacking := figures < len(t.figurePlaces)
	if first == "" || (first[0] >= '0' && first[0] <= '9' && figures > 0) || t.words.Find(first) >= 0 {
		return false
	}
	if first == "#" || strings.HasPrefix(first, "# ") || strings.HasPrefix(first, "//") || (lacking && strings.HasSuffix(first, ":")) {
		return true
	}
	// A row that another separator would split is a row, and must raise an error.
	if filled == 1 || t.holdsNoData(row) {
		_, isNumber := measure.Parse(first, measure.Point)
		split := func(separator string) bool { return strings.Count(shorten(first), separator) >= 2 }
		return (!isNumber || figures == 0) && !slices.ContainsFunc([]string{";", ",", "\t", "|"}, split)
	}
	// "Total Vision" with its sizes is a product.
	all, named := words(first), slices.ContainsFunc(t.spec.Columns, func(c Column) bool { return c.Known })
	isTotal := func(word string) bool { return listedWord("total-row", word) }
	if isTotal(strings.Join(all, "")) || ((lacking || named) && slices.ContainsFunc(all, isTotal)) || (cell.Span > 0 && figures == 0) {
		return true
	}
	return slices.ContainsFunc(t.header.rows, func(header xlsx.Row) bool {
		return slices.EqualFunc(row.cells, header.Cells, func(a, b xlsx.Cell) bool { return a.Text == b.Text })
	})
}

// holdsNoData reports whether a row has neither a known name nor anything where figures belong.
func (t *Table) holdsNoData(row *Row) bool {
	for column, wanted := range t.spec.Columns {
		if text := cellAt(row.cells, t.header.at[column]).Text; text != "" && (wanted.Numeric || t.words.Find(text) >= 0) {
			return false
		}
	}
	return true
}

// continues reports whether all that would be read of a row is merged down from the one above.
func (r *Row) continues() (merged bool) {
	for column := range r.table.spec.Columns {
		cell := r.Cell(column)
		if cell.Text != "" && !cell.Merged {
			return false
		}
		merged = merged || cell.Merged
	}
	return merged
}

func firstOwn(cells []xlsx.Cell) xlsx.Cell {
	return cellAt(cells, slices.IndexFunc(cells, func(c xlsx.Cell) bool { return c.Text != "" && !c.Merged }))
}

func joined(cells []xlsx.Cell) string {
	var texts []string
	for _, cell := range cells {
		texts = append(texts, shorten(cell.Text))
	}
	return strings.TrimSpace(strings.Join(texts, " "))
}
