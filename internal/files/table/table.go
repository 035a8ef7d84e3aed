// Package table finds a table in a CSV, TSV or xlsx file, whatever saved it, and reads
// its cells. It asks a Question where a file reads two ways, and notes all that it skips.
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

// Limits on a table.
const (
	MaxFileBytes = 256 << 20
	MaxColumns   = xlsx.MaxColumns
	// MaxTitleRows is how many filled rows may stand above the header.
	MaxTitleRows = 200
)

// Column is a column that a reader wants.
type Column struct {
	// Role names it in Options.Columns. Title is for i18n.Name.
	Role, Title string
	// Headings names the sections of headings.txt that hold its usual headings.
	Headings string
	Numeric  bool
	// Required is waived where the column with the role Unless is there.
	Required bool
	Unless   string
}

// Spec is the table that a reader looks for.
type Spec struct {
	Columns []Column
	// Words are the names that its cells are likely to hold.
	Words []string
}

// Layout is what was found in a file, for a preview. It is filled as far as reading got.
type Layout struct {
	Sheets []string `json:"sheets,omitempty"`
	Sheet  string   `json:"sheet,omitempty"`
	// Encoding is the code page, if the file is in one.
	Encoding string `json:"encoding,omitempty"`
	// Headings, and the Roles that they were given, have one entry a column.
	Headings []string   `json:"headings,omitempty"`
	Roles    []string   `json:"roles,omitempty"`
	Sample   [][]string `json:"sample,omitempty"`
}

// Findings are what a reader has to tell of a file, besides its content.
type Findings struct {
	Layout Layout `json:"layout"`
	// Notes tell the user what was assumed or left out. There are none with an error.
	Notes []string `json:"notes,omitempty"`
}

// Table is a table whose header has been found.
type Table struct {
	Findings

	spec    Spec
	options Options
	source  source
	header  header
	decimal measure.Mark
	words   *Names
	// bare holds the wanted columns in which a length had no unit.
	bare []bool
}

// Read finds the table in a file and hands it to read. name is what errors call the file.
func Read(name string, data []byte, spec Spec, options Options, read func(*Table) error) (Findings, error) {
	t := &Table{spec: spec, options: options, decimal: decimalMarks[options[Decimal]], words: NewNames(spec.Words), bare: make([]bool, len(spec.Columns))}
	for _, step := range []func() error{options.Check, func() error { return t.choose(data) }, t.settleColumns, func() error { return read(t) }} {
		if err := step(); err != nil {
			return Findings{Layout: t.Layout}, problem.InFile(name, err)
		}
	}
	return t.Findings, nil
}

// Has reports whether the file has the column with an index in the Spec.
func (t *Table) Has(column int) bool { return t.header.at[column] >= 0 }

// Heading returns what the file calls a column, or its letter.
func (t *Table) Heading(column int) string { return t.header.label(t.header.at[column]) }

// Note adds to the Notes.
func (t *Table) Note(message string) { t.Notes = append(t.Notes, message) }

// NoteIf is Note for a message about a count, which says nothing of none.
func (t *Table) NoteIf(count int, message string) {
	if count > 0 {
		t.Note(message)
	}
}

// Each shows every row of data to visit, until one fails. The row is reused.
func (t *Table) Each(visit func(*Row)) error {
	var asides, hidden, spanning, overhanging Tally
	row, firstAside := &Row{table: t}, ""
	err := t.source.rows(func(raw xlsx.Row) bool {
		filled, last := countFilled(raw.Cells)
		if raw.Number <= t.header.lastRow || filled == 0 {
			return true
		}
		row.Number, row.cells = raw.Number, raw.Cells
		if t.isAside(raw.Cells, filled) {
			asides.Add(raw.Number)
			firstAside = cmp.Or(firstAside, firstFilled(raw.Cells))
			return true
		}
		if raw.Hidden {
			hidden.Add(raw.Number)
		}
		if slices.ContainsFunc(raw.Cells, t.source.swallowsRow) {
			spanning.Add(raw.Number)
		}
		if len(raw.Cells) > len(t.header.cells) && last >= t.header.named {
			if t.source.separator == ',' || t.source.separator == ' ' {
				row.Fail(problem.At(row.Where(), "there are {0} cells under {1} headings. "+
					"A number such as 1,070 or a name may have been split: put it in double quotes.", last+1, t.header.named))
			}
			overhanging.Add(raw.Number)
		}
		visit(row)
		return row.err == nil
	})
	t.NoteIf(asides.Count, i18n.N(asides.Count, "Row {1} is a remark, a heading or a total, and was left out: {2}.",
		"{0} rows are remarks, headings or totals, and were left out: rows {1}. The first is {2}.", asides.Rows, i18n.Quote(firstAside)))
	t.NoteIf(hidden.Count, i18n.N(hidden.Count, "Row {1} is hidden in the sheet, and was read like the others.",
		"{0} rows are hidden in the sheet, and were read like the others: rows {1}.", hidden.Rows))
	t.NoteIf(spanning.Count,
		i18n.T("A quoted cell runs over several lines that look like rows, in row {0}. Check that no quote mark is astray.", spanning.Rows))
	t.NoteIf(overhanging.Count, i18n.T("Cells to the right of the last heading were not read, in row {0}.", overhanging.Rows))
	return cmp.Or(row.err, err)
}

// Peek is Each for a first look, which leaves no notes.
func (t *Table) Peek(visit func(*Row)) error {
	defer func(notes []string) { t.Notes = notes }(t.Notes)
	return t.Each(visit)
}

// isAside reports whether a row is for people only: a remark, a total or the header again.
func (t *Table) isAside(cells []xlsx.Cell, filled int) bool {
	first := firstFilled(cells)
	if first[0] >= '0' && first[0] <= '9' || t.words.Find(first) >= 0 {
		return false
	}
	if first == "#" || strings.HasPrefix(first, "# ") || strings.HasPrefix(first, "//") {
		return true
	}
	if filled == 1 {
		// A row that another separator would split is a row, and must raise an error.
		_, isNumber := measure.Parse(first, measure.Point)
		split := func(separator string) bool { return strings.Count(shorten(first), separator) >= 2 }
		return !isNumber && !slices.ContainsFunc([]string{";", ",", "\t", "|"}, split)
	}
	if len(first) < 30 && slices.Contains(vocabulary("total-row"), strings.Join(words(first), "")) {
		return true
	}
	return t.header.lastRow > 0 && slices.EqualFunc(cells, t.header.cells, func(c xlsx.Cell, heading string) bool { return c.Text == heading })
}

func countFilled(cells []xlsx.Cell) (filled, last int) {
	for i, cell := range cells {
		if cell.Text != "" {
			filled, last = filled+1, i
		}
	}
	return filled, last
}

func firstFilled(cells []xlsx.Cell) string {
	return cells[slices.IndexFunc(cells, func(c xlsx.Cell) bool { return c.Text != "" })].Text
}

// Tally counts rows that share a note.
type Tally struct {
	Count int
	// Rows lists the first few.
	Rows string
}

// Add counts a row.
func (t *Tally) Add(row int) {
	const mostListed = 5
	t.Count++
	if t.Count <= mostListed {
		t.Rows = strings.TrimPrefix(t.Rows+", "+i18n.Int(row), ", ")
	} else if t.Count == mostListed+1 {
		t.Rows += ", …"
	}
}

// List quotes the first few of some names.
func List(names []string) string {
	const mostListed = 8
	var quoted []string
	for _, name := range names[:min(len(names), mostListed)] {
		quoted = append(quoted, i18n.Quote(name))
	}
	if len(names) > mostListed {
		quoted = append(quoted, "…")
	}
	return strings.Join(quoted, ", ")
}
