// Package table finds a table in a text file or a workbook, whatever saved it, and reads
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
	// Known says that its cells are among the Spec's Words.
	Known bool
	// FillsDown says that an empty cell repeats the one above.
	FillsDown bool
	Sift      Sift
	// Implied finds a sifted column's value elsewhere in a row, for a file without the column.
	Implied func(*Row) string
}

// Spec is the table that a reader looks for.
type Spec struct {
	Columns []Column
	// Words are the names that its cells are likely to hold.
	Words []string
	// Fillers names the section of headings.txt whose words add nothing to a heading, and
	// Others those whose headings are known to be none of the Columns.
	Fillers, Others string
}

func (s Spec) column(role string) int {
	return slices.IndexFunc(s.Columns, func(c Column) bool { return c.Role == role })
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
	// Hints are notes that come with choices.
	Hints []*Question `json:"hints,omitempty"`
}

// Table is a table whose header has been found.
type Table struct {
	Findings

	spec    Spec
	options Options
	matcher *matcher
	words   *Names
	sources []source

	source source
	header header
	// figurePlaces are the columns in which every row of data has a figure.
	figurePlaces []int
	sample       []xlsx.Row
	title        string
	decimal      measure.Mark
	// sieves each report a row that is to be left out.
	sieves []func(*Row) bool

	// unitPlaces are the columns of units, and pricePlace is the one for prices, or -1.
	unitPlaces []int
	pricePlace int
	seenUnits  map[string]units
	titleUnit  measure.Unit
	// bare holds the wanted columns in which a length had no unit. titled says that one took
	// the title's, and unitColumn that one took a column's.
	bare               []bool
	titled, unitColumn bool

	// A trial reads mostRows, and is judged by these.
	mostRows, soundRows int
	unlikely            bool
}

// Read finds the table in a file and hands it to read, which must keep nothing between
// calls: it is also used to try out the choices of a question. name is what errors call the file.
func Read[T any](name string, data []byte, spec Spec, options Options, read func(*Table) (T, error)) (content T, _ Findings, _ error) {
	file := Table{spec: spec, options: options, matcher: newMatcher(spec), pricePlace: -1, seenUnits: map[string]units{}}
	if err := cmp.Or(options.Check(), file.load(data)); err != nil {
		return content, Findings{Layout: file.Layout}, problem.InFile(name, err)
	}
	attempt := func(options Options, mostRows int) (_ *Table, content T, err error) {
		t := file
		t.options, t.mostRows, t.Notes, t.decimal = options, mostRows, slices.Clip(t.Notes), decimalMarks[options[Decimal]]
		t.words, t.bare = NewNames(spec.Words), make([]bool, len(spec.Columns))
		for _, step := range []func() error{t.choose, t.settleColumns, t.sift} {
			if err := step(); err != nil {
				return &t, content, err
			}
		}
		content, err = read(&t)
		return &t, content, err
	}
	t, result, err := attempt(options, 0)
	if err == nil {
		return result, t.Findings, nil
	}
	if t.source.separator != 0 {
		file.sources = []source{t.source}
	}
	_, err = (&trials{left: mostTrials, read: func(options Options) (*Table, error) {
		t, _, err := attempt(options, trialRows)
		return t, err
	}}).vet(options, err)
	return content, Findings{Layout: t.Layout}, problem.InFile(name, err)
}

// Options are those that the table is read with.
func (t *Table) Options() Options { return t.options }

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
	row, firstAside, rows := &Row{table: t, Group: t.title, above: make([]xlsx.Cell, len(t.spec.Columns))}, "", 0
	err := t.source.rows(func(raw xlsx.Row) bool {
		filled, last := countFilled(raw.Cells)
		if raw.Number <= t.header.lastRow || filled == 0 {
			return true
		}
		row.Number, row.cells = raw.Number, raw.Cells
		if t.isAside(row, filled) {
			asides.Add(raw.Number)
			firstAside, row.Group = cmp.Or(firstAside, firstOwn(raw.Cells).Text), joined(raw.Cells)
			return true
		}
		row.fillDown()
		if (t.source.sheet != nil && row.continues()) || slices.ContainsFunc(t.sieves, func(out func(*Row) bool) bool { return out(row) }) {
			return row.err == nil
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
		if row.err == nil {
			rows++
		}
		return row.err == nil && rows != t.mostRows
	})
	t.soundRows = rows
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

// MostRows returns the number of rows of data if that is past a limit, and otherwise about as many, or 0 to spare a count.
func (t *Table) MostRows(limit int) (rows int) {
	switch {
	case t.mostRows > 0:
		return t.mostRows
	case t.source.sheet == nil:
		rows = 1 + max(strings.Count(t.source.content, "\n"), strings.Count(t.source.content, "\r"))
	case t.source.sheet.MostPairs == 0 || t.source.sheet.MostPairs > limit:
		_ = t.source.rows(func(xlsx.Row) bool { rows++; return true }) // any fault is for Each to report
	}
	if rows > limit {
		_ = t.Peek(func(*Row) {})
		return t.soundRows
	}
	return rows
}

func countFilled(cells []xlsx.Cell) (filled, last int) {
	for i, cell := range cells {
		if cell.Text != "" {
			filled, last = filled+1, i
		}
	}
	return filled, last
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
