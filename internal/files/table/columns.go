package table

import (
	"slices"
	"strconv"
	"strings"

	"coldend/internal/files/measure"
	"coldend/internal/files/xlsx"
	"coldend/internal/i18n"
	"coldend/internal/problem"
)

// readHeader gives columns their roles: as the options say, then by their headings. below
// is a second row of headings, or empty.
func (t *Table) readHeader(row, below xlsx.Row) header {
	columns := t.spec.Columns
	h := header{lastRow: max(row.Number, below.Number), at: slices.Repeat([]int{-1}, len(columns)), rival: slices.Repeat([]int{-1}, len(columns))}
	h.rows, h.headings = []xlsx.Row{row, below}, t.matcher.readRows(row.Cells, below.Cells)
	for place, heading := range h.headings {
		h.cells = append(h.cells, heading.label)
		if heading.label != "" {
			h.named = place + 1
		}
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
	for place, c := range h.headings {
		if c.column < 0 || t.options[Columns.Of(columns[c.column].Role)] != "" || slices.Contains(h.at, place) {
			continue
		}
		switch held := h.at[c.column]; {
		case held < 0:
			h.found++
			fallthrough
		case c.rank < h.headings[held].rank:
			h.at[c.column], h.rival[c.column] = place, -1
		case c.rank == h.headings[held].rank && columns[c.column].Sift == Unsifted:
			h.rival[c.column] = place
		}
	}
	// Letters fit any row, so they do not make a header of one that holds figures.
	h.complete = t.missing(&h) < 0 && (byLetter == 0 || countFigures(row.Cells) == 0)
	return h
}

// followNames moves a column of known names to where most of them are, whatever its heading.
func (t *Table) followNames(rows []xlsx.Row) {
	h := &t.header
	known := func(place int) (n int) {
		for _, row := range rows {
			if place >= 0 && place < len(row.Cells) && t.words.Find(row.Cells[place].Text) >= 0 {
				n++
			}
		}
		return n
	}
	for column, wanted := range t.spec.Columns {
		for place := 0; place < h.named && wanted.Known && t.options[Columns.Of(wanted.Role)] == ""; place++ {
			holder := slices.Index(h.at, place)
			if (holder < 0 || t.spec.Columns[holder].Sift == OneKind) && known(place) > known(h.at[column]) && !counts(rows, place) {
				if holder >= 0 { // "Material" holds the products
					h.at[holder] = -1
				}
				h.at[column], h.rival[column] = place, -1
			}
		}
	}
}

// counts reports whether a column just numbers its rows.
func counts(rows []xlsx.Row, place int) bool {
	for i, row := range rows {
		if place >= len(row.Cells) || row.Cells[place].Text != strconv.Itoa(i+1) {
			return false
		}
	}
	return len(rows) >= 3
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
		if other := t.spec.column(wanted.Unless); wanted.Required && h.at[column] < 0 && (other < 0 || h.at[other] < 0) {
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
		usual, title := vocabulary(wanted.Headings)[0].text, i18n.Quote(i18n.Name(wanted.Title))
		if h.lastRow == 0 {
			return t.askColumn(column, problem.At("", "no row of headings was found. Add one with the heading {0}, or choose the column for {1}.", usual, title))
		}
		return t.askColumn(column, problem.At(i18n.T("row {0}", h.lastRow), "none of the headings {0} stands for {1}. Head a column {2}, or choose one.",
			List(h.cells[:h.named]), title, usual))
	}
	var unread []string
	for place, heading := range h.cells {
		if heading != "" && !t.reads(place) {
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

func (t *Table) reads(place int) bool {
	return slices.Contains(t.header.at, place) || slices.Contains(t.unitPlaces, place)
}

func (t *Table) askColumn(column int, cause *problem.Error) error {
	wanted := t.spec.Columns[column]
	q := &Question{Problem: cause, Option: Columns.Of(wanted.Role), Choices: t.ColumnChoices(column)}
	if other := t.spec.column(wanted.Unless); other >= 0 && !t.Has(column) {
		q.Choices = append(q.Choices, t.ColumnChoices(other)...)
	}
	return q
}

// ColumnChoices lists the columns that might take a role: its rivals, or else those that
// are not known to hold something else.
func (t *Table) ColumnChoices(column int) (choices []Choice) {
	h := &t.header
	for place, heading := range h.cells[:h.named] {
		// "Quantity (lbs)" would be known, if it were not for a unit that is not.
		before, unit, _ := strings.Cut(heading, "(")
		strange := unit != "" && len(unit) <= len("mins)") && h.headings[place].column < 0 && t.matcher.read(before).column >= 0
		free := !t.reads(place) && !listed(t.spec.Others, heading) && !counts(t.sample, place) && !strange
		if holder := slices.Index(h.at, place); holder >= 0 && t.standsIn(t.spec.Columns[column].Role) {
			free = t.spec.Columns[holder].FillsDown // a column of dates may hold times as well
		}
		if place == h.at[column] || place == h.rival[column] || (free && h.rival[column] < 0) {
			label := strings.TrimSuffix(Letter(place)+": "+heading, ": ")
			if !t.spec.Columns[column].Required {
				label += " → " + i18n.Name(t.spec.Columns[column].Title)
			}
			choices = append(choices, Choice{Columns.Of(t.spec.Columns[column].Role), "$" + Letter(place), label})
		}
	}
	return choices
}

// Recast is the choice that gives the file's column for one role to another.
func (t *Table) Recast(from, to int, label string) Choice {
	return Choice{Columns.Of(t.spec.Columns[to].Role), "$" + Letter(t.header.at[from]), label}
}

// Drop is the choice that leaves a column unread.
func (t *Table) Drop(column int, label string) Choice {
	return Choice{Columns.Of(t.spec.Columns[column].Role), NoColumn, label}
}

// Chosen reports whether the options say which column has a role.
func (t *Table) Chosen(column int) bool {
	return t.options[Columns.Of(t.spec.Columns[column].Role)] != ""
}

// HeadedAs reports whether a column's heading is in some sections of headings.txt.
func (t *Table) HeadedAs(column int, sections string) bool {
	return t.Has(column) && listed(sections, t.Heading(column))
}

// HeadedUnit returns the unit of length that a column's heading names, if any.
func (t *Table) HeadedUnit(column int) measure.Unit {
	return t.header.headings[t.header.at[column]].length
}
