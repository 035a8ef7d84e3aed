package table

import (
	"cmp"
	"slices"
	"strings"

	"coldend/internal/files/measure"
	"coldend/internal/files/xlsx"
	"coldend/internal/i18n"
	"coldend/internal/problem"
)

// header is a row of headings, and the roles that they take.
type header struct {
	cells []string
	// named is the number of columns up to the last heading.
	named int
	// lastRow is the row after which data starts; 0 where there is no header.
	lastRow int
	units   []measure.Unit
	// at holds each wanted column's place, or -1, and rival that of an equal claim.
	at, rival []int
	// found counts the roles whose heading was recognised.
	found    int
	complete bool
}

func (h *header) label(place int) string { return cmp.Or(h.cells[place], Letter(place)) }

// Letter names a column, counted from 0, as a spreadsheet does.
func Letter(place int) string {
	if place >= 26 {
		return Letter(place/26-1) + Letter(place%26)
	}
	return string(rune('A' + place))
}

// candidate is the first rows of a source, and the best header among them.
type candidate struct {
	source
	head   []xlsx.Row
	header header
	// figures counts the cells that are numbers: the wrong separator leaves few.
	figures int
	err     error
}

func (c *candidate) compare(other *candidate) int {
	rank := func(c *candidate) int {
		switch {
		case c.header.complete && c.header.found > 0:
			return 2 + c.header.found
		case c.separator == ' ' || c.figures == 0:
			return 0
		}
		return 1
	}
	if order := cmp.Compare(rank(c), rank(other)); order != 0 || rank(c) > 1 {
		return order
	}
	if order := cmp.Compare(c.header.found, other.header.found); order != 0 || c.sheet == nil {
		return order // of equal separators the earlier is the rarer inside a cell
	}
	return cmp.Compare(c.figures, other.figures)
}

// choose takes the sheet or the separator under which the file is most like the Spec.
func (t *Table) choose(data []byte) error {
	sources, err := t.sources(data)
	if err != nil {
		return err
	}
	ranks := t.spec.headingRanks()
	best := &candidate{}
	var fitting []string
	for i, s := range sources {
		c := t.survey(s, ranks)
		if c.err != nil && s.sheet != nil {
			return c.err
		}
		if s.sheet != nil && c.header.complete {
			fitting = append(fitting, s.sheet.Name)
		}
		if i == 0 || c.compare(best) > 0 || len(best.head) == 0 {
			best = c
		}
	}
	if len(best.head) == 0 {
		return cmp.Or[error](best.err, problem.At("", "the file is empty."))
	}
	t.source, t.header = best.source, best.header
	t.describe(best.head)
	if len(fitting) > 1 {
		return &Question{problem.At("", "several sheets hold such a table: {0}. Choose one.", List(fitting)), Sheet, choicesOf(fitting)}
	}
	if len(t.Layout.Sheets) > 1 && t.options[Sheet] == "" {
		t.Note(i18n.T("Only the sheet {0} was read.", i18n.Quote(t.Layout.Sheet)))
	}
	return nil
}

const sampleRows = 8

func (t *Table) survey(s source, ranks headingRanks) *candidate {
	c := &candidate{source: s}
	c.err = s.rows(func(row xlsx.Row) bool {
		row.Cells = slices.Clone(row.Cells)
		c.head = append(c.head, row)
		return len(c.head) <= MaxTitleRows+sampleRows
	})
	firstData, width, at := -1, 0, -1
	for i, row := range c.head {
		figures := countFigures(row.Cells)
		filled, _ := countFilled(row.Cells)
		if filled > 1 {
			c.figures += figures
		}
		if figures > 0 && filled > width {
			firstData, width = i, filled
		}
		if i > MaxTitleRows || c.header.complete || figures == filled {
			continue
		}
		if h := t.readHeader(row, ranks); h.found > 0 && (h.complete || (h.found > c.header.found && filled > 1 && figures == 0)) {
			c.header, at = h, i
		}
	}
	if at < 0 {
		c.header, at = t.unknownHeader(c.head, firstData, ranks)
	}
	if at >= 0 && at+1 < len(c.head) {
		c.header.takeUnits(c.head[at+1])
	}
	return c
}

// unknownHeader takes the row of words above the figures, or else no row, as the header.
func (t *Table) unknownHeader(head []xlsx.Row, firstData int, ranks headingRanks) (header, int) {
	width := 0
	for i, row := range head {
		if filled, _ := countFilled(row.Cells); filled > 1 && countFigures(row.Cells) == 0 && (i < firstData || firstData < 0) {
			if i+1 == len(head) || countFigures(head[i+1].Cells) > 0 {
				return t.readHeader(row, ranks), i
			}
		}
		width = max(width, len(row.Cells))
	}
	h := t.readHeader(xlsx.Row{Cells: make([]xlsx.Cell, width)}, ranks)
	h.named = width
	return h, -1
}

func countFigures(cells []xlsx.Cell) (figures int) {
	for _, cell := range cells {
		if n, ok := measure.Parse(cell.Text, measure.Point); ok && (n.Unit == "" || isUnitWord(n.Unit)) {
			figures++
		}
	}
	return figures
}

// takeUnits reads a row under the header that holds nothing but units.
func (h *header) takeUnits(row xlsx.Row) {
	units, seen := slices.Clone(h.units), false
	for place, cell := range row.Cells[:min(len(row.Cells), len(units))] {
		for _, word := range words(cell.Text) {
			if unit, ok := measure.UnitNamed(word); ok {
				units[place] = unit
			}
			if isUnitWord(word) {
				seen = true
			} else if slices.Contains(h.at, place) && !slices.Contains([]string{"unit", "units", "text"}, word) {
				return
			}
		}
	}
	if seen && countFigures(row.Cells) == 0 {
		h.units, h.lastRow = units, row.Number
	}
}

// describe fills in the Layout, and tells of figures above the header.
func (t *Table) describe(head []xlsx.Row) {
	if t.source.sheet != nil {
		t.Layout.Sheet = t.source.sheet.Name
	}
	h := &t.header
	t.Layout.Headings, t.Layout.Roles = h.cells[:h.named], make([]string, h.named)
	for column, place := range h.at {
		if place >= 0 && place < h.named {
			t.Layout.Roles[place] = t.spec.Columns[column].Role
		}
	}
	var above Tally
	for _, row := range head {
		if row.Number < h.lastRow && countFigures(row.Cells) > 1 {
			above.Add(row.Number)
		}
		if row.Number > h.lastRow && len(t.Layout.Sample) < sampleRows {
			cells := make([]string, h.named)
			for place, cell := range row.Cells[:min(len(row.Cells), h.named)] {
				cells[place] = strings.ToValidUTF8(shorten(cell.Text), "")
			}
			t.Layout.Sample = append(t.Layout.Sample, cells)
		}
	}
	t.NoteIf(above.Count, i18n.T("Figures above the headings were not read, in row {0}.", above.Rows))
}
