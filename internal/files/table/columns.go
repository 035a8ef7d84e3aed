package table

import (
	_ "embed" // for the headings
	"slices"
	"strings"

	"coldend/internal/files/measure"
	"coldend/internal/files/xlsx"
	"coldend/internal/i18n"
	"coldend/internal/problem"
)

//go:embed headings.txt
var headings string

// vocabulary returns the entries of some sections of headings.txt.
func vocabulary(sections string) (entries []string) {
	for section := range strings.FieldsSeq(sections) {
		_, list, _ := strings.Cut(headings, "["+section+"]\n")
		list, _, _ = strings.Cut(list, "\n\n")
		entries = append(entries, strings.Split(strings.ReplaceAll(strings.TrimSpace(list), "\n", ", "), ", ")...)
	}
	return entries
}

// headingRanks finds the wanted column that a heading's key stands for.
type headingRanks map[string]claim

type claim struct{ column, rank int }

func (s Spec) headingRanks() headingRanks {
	ranks := headingRanks{}
	for column, wanted := range s.Columns {
		for rank, heading := range vocabulary(wanted.Headings) {
			key, _ := headingKey(heading)
			if _, taken := ranks[key]; !taken {
				ranks[key] = claim{column, rank}
			}
		}
	}
	return ranks
}

var countWords = strings.Fields("pcs pc piece pieces ea each sheets stk stuck st adet uds")

func isUnitWord(word string) bool {
	_, isLength := measure.UnitNamed(word)
	return isLength || measure.IsCurrency(word) || slices.Contains(countWords, fold(word))
}

// headingKey reduces a heading such as "Width (mm)" to its key and its unit of length.
func headingKey(heading string) (key string, unit measure.Unit) {
	for i, word := range words(heading) {
		if named, ok := measure.UnitNamed(word); ok && i > 0 {
			unit = named // the last, for "width in mm"
		} else if i == 0 || !isUnitWord(word) {
			key += word
		}
	}
	return key, unit
}

// readHeader gives a row's cells their roles: as the options say, then by their headings.
func (t *Table) readHeader(row xlsx.Row, ranks headingRanks) header {
	columns := t.spec.Columns
	h := header{lastRow: row.Number, at: slices.Repeat([]int{-1}, len(columns)), rival: slices.Repeat([]int{-1}, len(columns))}
	_, last := countFilled(row.Cells)
	h.named = min(last+1, len(row.Cells))
	keys := make([]string, len(row.Cells))
	for place, cell := range row.Cells {
		key, unit := headingKey(cell.Text)
		if _, known := ranks[key]; !known && unit == "" && strings.HasSuffix(key, "mm") { // WIDTHMM
			key, unit = strings.TrimSuffix(key, "mm"), measure.Millimetre
		}
		keys[place], h.cells, h.units = key, append(h.cells, cell.Text), append(h.units, unit)
	}
	byLetter := 0
	for column, wanted := range columns {
		if choice := t.options[Columns.Of(wanted.Role)]; choice != "" && choice != NoColumn {
			place, named := h.find(choice)
			h.at[column] = place
			if named {
				h.found++
			} else if place >= 0 {
				byLetter++
			}
		}
	}
	best := make([]int, len(columns))
	for place, key := range keys {
		c, known := ranks[key]
		if !known || t.options[Columns.Of(columns[c.column].Role)] != "" || slices.Contains(h.at, place) {
			continue
		}
		switch {
		case h.at[c.column] < 0:
			h.found++
			fallthrough
		case c.rank < best[c.column]:
			h.at[c.column], h.rival[c.column], best[c.column] = place, -1, c.rank
		case c.rank == best[c.column]:
			h.rival[c.column] = place
		}
	}
	// Letters fit any row, so they do not make a header of one that holds figures.
	h.complete = t.missing(&h) < 0 && (byLetter == 0 || countFigures(row.Cells) == 0)
	return h
}

// find returns the place of the column with a heading, or else with a letter. $B is
// always a letter.
func (h *header) find(choice string) (place int, byHeading bool) {
	if place := NewNames(h.cells).Find(choice); place >= 0 && choice[0] != '$' {
		return place, true
	}
	for place := range h.cells {
		if Letter(place) == strings.TrimPrefix(strings.ToUpper(choice), "$") {
			return place, false
		}
	}
	return -1, false
}

// missing returns the first required column that a header lacks, or -1.
func (t *Table) missing(h *header) int {
	for column, wanted := range t.spec.Columns {
		other := slices.IndexFunc(t.spec.Columns, func(c Column) bool { return c.Role == wanted.Unless })
		if wanted.Required && h.at[column] < 0 && (other < 0 || h.at[other] < 0) {
			return column
		}
	}
	return -1
}

// settleColumns asks about a column that is missing or doubled, and notes those unread.
func (t *Table) settleColumns() error {
	h := &t.header
	for column, wanted := range t.spec.Columns {
		choice, title := t.options[Columns.Of(wanted.Role)], i18n.Quote(i18n.Name(wanted.Title))
		switch place := h.at[column]; {
		case place < 0 && choice != "" && choice != NoColumn:
			return t.askColumn(column, problem.At("", "there is no column {0}. {1}", i18n.Quote(choice), problem.Suggest(choice, h.cells)))
		case h.rival[column] >= 0:
			return t.askColumn(column, problem.At("", "columns {0} and {1} both look like the column {2}. Choose one, or rename the other.",
				Letter(place), Letter(h.rival[column]), title))
		case place >= 0 && slices.Index(h.at, place) != column:
			return t.askColumn(column, problem.At("", "the column {0} was chosen for two things. Choose another for {1}.", i18n.Quote(h.label(place)), title))
		}
	}
	if column := t.missing(h); column >= 0 {
		wanted := t.spec.Columns[column]
		usual, title := vocabulary(wanted.Headings)[0], i18n.Quote(i18n.Name(wanted.Title))
		if h.lastRow == 0 {
			return t.askColumn(column, problem.At("", "no row of headings was found. Add one with the heading {0}, or choose the column for {1}.", usual, title))
		}
		return t.askColumn(column, problem.At(i18n.T("row {0}", h.lastRow), "none of the headings {0} stands for {1}. Head a column {2}, or choose one.",
			List(h.cells[:h.named]), title, usual))
	}
	var unread []string
	for place, heading := range h.cells {
		if heading != "" && !slices.Contains(h.at, place) {
			unread = append(unread, heading)
		}
	}
	t.NoteUnread(unread...)
	return nil
}

// NoteUnread tells of columns, by their headings, that play no part.
func (t *Table) NoteUnread(headings ...string) {
	t.NoteIf(len(headings), i18n.N(len(headings), "The column {1} was not read.", "{0} columns were not read: {1}.", List(headings)))
}

func (t *Table) askColumn(column int, cause *problem.Error) error {
	q := &Question{Problem: cause, Option: Columns.Of(t.spec.Columns[column].Role)}
	for place, heading := range t.Layout.Headings {
		if holder := slices.Index(t.header.at, place); holder < 0 || holder == column {
			q.Choices = append(q.Choices, Choice{"$" + Letter(place), strings.TrimSuffix(Letter(place)+": "+heading, ": ")})
		}
	}
	return q
}
