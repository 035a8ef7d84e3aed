package table

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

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
	lastRow  int
	rows     []xlsx.Row
	headings []heading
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
		case c.header.complete && c.header.found > 0 && c.separator == ' ':
			return 2 // the words of headings may pass for more headings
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
func (t *Table) choose() error {
	sources, err := t.candidates()
	if err != nil {
		return err
	}
	best := &candidate{}
	var fitting []string
	var fault error
	for i, s := range sources {
		c := t.survey(s)
		if c.err != nil && s.sheet != nil {
			return c.err
		}
		if s.separator != ' ' {
			fault = cmp.Or(fault, c.err)
		}
		if s.sheet != nil && c.header.complete {
			fitting = append(fitting, s.sheet.Name)
		}
		if i == 0 || c.compare(best) > 0 || len(best.head) == 0 {
			best = c
		}
	}
	// The right separator may be the one that met a fault.
	if len(best.head) == 0 || (fault != nil && best.header.named <= 1 && !best.header.complete) {
		return cmp.Or[error](fault, best.err, problem.At("", "the file is empty."))
	}
	t.source, t.header = best.source, best.header
	t.describe(best.head)
	if len(fitting) > 1 {
		return Ask(problem.At("", "several sheets hold such a table: {0}. Choose one.", List(fitting)), Sheet, fitting...)
	}
	if len(t.Layout.Sheets) > 1 && t.options[Sheet] == "" {
		t.Note(i18n.T("Only the sheet {0} was read.", i18n.Quote(t.Layout.Sheet)))
	}
	return nil
}

const sampleRows = 8

func (t *Table) survey(s source) *candidate {
	c := &candidate{source: s}
	c.err = s.rows(func(row xlsx.Row) bool {
		row.Cells = slices.Clone(row.Cells)
		c.head = append(c.head, row)
		return len(c.head) <= MaxTitleRows+sampleRows
	})
	firstData, width := -1, 0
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
		if h := t.headerAt(c.head, i); h.found > 0 && (h.complete || (h.found > c.header.found && filled > 1 && figures == 0)) {
			c.header = h
		}
	}
	if c.header.found == 0 {
		c.header = t.unknownHeader(c.head, firstData)
	}
	return c
}

// headerAt reads a row as the header, together with the next if that holds units or further headings.
func (t *Table) headerAt(head []xlsx.Row, i int) header {
	row := head[i]
	single := t.readHeader(row, xlsx.Row{})
	if i+1 == len(head) {
		return single
	}
	next, telling := head[i+1], false
	for _, cell := range next.Cells {
		if cell.Text != "" && !cell.Merged && (unicode.IsDigit(rune(cell.Text[0])) || t.words.Find(cell.Text) >= 0) {
			return single
		}
		telling = telling || cell.Merged || isUnit(cell.Text) || t.matcher.read(cell.Text).column >= 0
	}
	// A title starts in the first column, and says nothing of the others.
	filled, _ := countFilled(row.Cells)
	titled := (filled == 1 && slices.IndexFunc(next.Cells, func(c xlsx.Cell) bool { return c.Text != "" }) >= slices.Index(row.Cells, firstOwn(row.Cells)))
	if !telling || countFigures(next.Cells) > 0 || (titled && !single.complete) {
		return single
	}
	// A row with figures, or one that adds nothing, stands above a header rather than in it.
	double, lower := t.readHeader(row, next), t.readHeader(next, xlsx.Row{})
	if double.found < single.found || (lower.complete && (single.found == 0 || countFigures(row.Cells) > 0)) {
		return single
	}
	return double
}

// unknownHeader takes the row of words above the figures, or else no row, as the header.
func (t *Table) unknownHeader(head []xlsx.Row, firstData int) header {
	width := 0
	for i, row := range head {
		if filled, _ := countFilled(row.Cells); filled > 1 && countFigures(row.Cells) == 0 && (i < firstData || firstData < 0) {
			h := t.headerAt(head, i)
			if i+1 == len(head) || h.lastRow > row.Number || countFigures(head[i+1].Cells) > 0 || slices.ContainsFunc(head[i+1].Cells, isSize) {
				return h
			}
		}
		width = max(width, len(row.Cells))
	}
	h := t.readHeader(xlsx.Row{Cells: make([]xlsx.Cell, width)}, xlsx.Row{})
	h.named = width
	return h
}

func countFigures(cells []xlsx.Cell) (figures int) {
	for _, cell := range cells {
		if n, ok := measure.Parse(cell.Text, measure.Point); ok && (n.Unit == "" || isUnit(n.Unit)) {
			figures++
		}
	}
	return figures
}

func isSize(cell xlsx.Cell) bool {
	sides := splitSize(cell.Text)
	return len(sides) >= 2 && countFigures([]xlsx.Cell{{Text: sides[0]}, {Text: sides[1]}}) == 2
}

// describe learns what the first rows tell besides the header, and fills in the Layout.
func (t *Table) describe(head []xlsx.Row) {
	h := &t.header
	var above Tally
	var remarks []string
	var data []xlsx.Row
	if t.source.sheet != nil {
		t.Layout.Sheet, remarks = t.source.sheet.Name, []string{t.source.sheet.Name}
	}
	for _, row := range head {
		filled, _ := countFilled(row.Cells)
		switch {
		case row.Number > h.lastRow && filled > 1:
			data = append(data, row)
		case row.Number > h.lastRow:
			remarks = append(remarks, joined(row.Cells))
		case row.Number < h.rows[0].Number:
			remarks, t.title = append(remarks, joined(row.Cells)), joined(row.Cells)+" "+t.title
			if countFigures(row.Cells) > 1 {
				above.Add(row.Number)
			}
		}
		if row.Number > h.lastRow && len(t.Layout.Sample) < sampleRows {
			cells := make([]string, h.named)
			for place, cell := range row.Cells[:min(len(row.Cells), h.named)] {
				cells[place] = strings.ToValidUTF8(strings.TrimSpace(shorten(cell.Text+" "+cell.Suffix)), "")
			}
			t.Layout.Sample = append(t.Layout.Sample, cells)
		}
	}
	t.NoteIf(above.Count, i18n.T("Figures above the headings were not read, in row {0}.", above.Rows))
	t.sample, t.titleUnit = data[:min(len(data), sampleRows)], statedUnit(remarks)
	t.followNames(data)
	t.findUnitColumns(data)
	t.Layout.Headings, t.Layout.Roles = h.cells[:h.named], make([]string, h.named)
	for place := range t.Layout.Roles {
		if column := slices.Index(h.at, place); column >= 0 {
			wanted := t.spec.Columns[column]
			t.Layout.Roles[place] = wanted.Role
			if wanted.Numeric && (wanted.Required || t.standsIn(wanted.Role)) {
				t.figurePlaces = append(t.figurePlaces, place)
			}
		} else if t.reads(place) {
			t.Layout.Roles[place] = UnitRole
		}
	}
}

// standsIn reports whether a role takes the place of a required one that the file lacks.
func (t *Table) standsIn(role string) bool {
	return slices.ContainsFunc(t.spec.Columns, func(c Column) bool { return c.Unless == role && !t.Has(t.spec.column(c.Role)) })
}
