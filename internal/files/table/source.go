package table

import (
	"bytes"
	"cmp"
	"slices"
	"strings"
	"unicode"

	"coldend/internal/files/codepage"
	"coldend/internal/files/measure"
	"coldend/internal/files/xlsx"
	"coldend/internal/i18n"
	"coldend/internal/problem"
)

// source is one way to read a file as rows: a sheet, or text split at one separator.
type source struct {
	sheet     *xlsx.Sheet
	content   string
	separator byte
}

// load lists the ways to read a file.
func (t *Table) load(data []byte) error {
	switch {
	case len(data) > MaxFileBytes:
		return TooLarge()
	case xlsx.Is(data):
		return t.loadSheets(xlsx.Open(data))
	case bytes.HasPrefix(data, []byte("\xd0\xcf\x11\xe0")):
		return problem.At("", "this is an old xls workbook, or one with a password. Save it as xlsx without a password, or as CSV.")
	}
	expected := slices.Clone(t.spec.Words)
	for _, column := range t.spec.Columns {
		for _, e := range vocabulary(column.Headings) {
			expected = append(expected, e.text)
		}
	}
	declared := codepage.Declared(data)
	content, page, err := codepage.Decode(data, cmp.Or(t.options[Encoding], declared), expected)
	if err != nil {
		return err
	}
	content = strings.TrimRight(content, "\x00\x1a")
	before, _, binary := strings.Cut(content, "\x00")
	if strings.HasPrefix(content, "%PDF") || (binary && page != nil) {
		return problem.At("", "this is not a table. Save the sheet as xlsx, CSV or TSV.")
	}
	if binary {
		return problem.At(i18n.T("line {0}", strings.Count(before, "\n")+1), "there is a zero byte, so the file is damaged or is not text. Export it again.")
	}
	if page != nil {
		t.Layout.Encoding = page.Name
	}
	if page != nil && t.options[Encoding]+declared == "" {
		t.Note(i18n.T("The file is not Unicode, and was read as {0} ({1}). If names look wrong, choose another encoding.", page.Name, i18n.Name(page.Title)))
	}
	if book, err := xlsx.OpenText(content); book != nil || err != nil {
		return t.loadSheets(book, err)
	}
	separators := "\t;,| "
	if len(content) > 4 && strings.EqualFold(content[:4], "sep=") && strings.Contains(separators+":~^", content[4:5]) {
		separators = content[4:5]
	}
	for _, separator := range []byte(separators) {
		t.sources = append(t.sources, source{content: content, separator: separator})
	}
	return nil
}

// TooLarge is the refusal of a file past MaxFileBytes, for callers that know its size.
func TooLarge() error {
	return problem.At("", "the file is larger than the limit of {0} MB.", MaxFileBytes>>20)
}

func (t *Table) loadSheets(book *xlsx.Workbook, err error) error {
	if err != nil {
		return err
	}
	for _, sheet := range book.Sheets {
		t.Layout.Sheets, t.sources = append(t.Layout.Sheets, sheet.Name), append(t.sources, source{sheet: sheet})
	}
	return nil
}

// candidates are the sources among which to choose: the sheet that was named, or those not hidden.
func (t *Table) candidates() ([]source, error) {
	name, names := t.options[Sheet], t.Layout.Sheets
	if name == "" || len(names) == 0 {
		return slices.DeleteFunc(slices.Clone(t.sources), func(s source) bool { return len(names) > 1 && s.sheet.Hidden }), nil
	}
	if i := NewNames(names).Find(name); i >= 0 {
		return t.sources[i : i+1], nil
	}
	return nil, Ask(problem.At("", "there is no sheet {0}. {1}", i18n.Quote(name), problem.Suggest(name, names)), Sheet, names...)
}

// rows shows each row, its cells trimmed, to visit until it returns false.
func (s source) rows(visit func(xlsx.Row) bool) error {
	tidy := func(row xlsx.Row) bool {
		ruled := true
		for i := range row.Cells {
			cell := trim(row.Cells[i].Text)
			if len(cell) < len(row.Cells[i].Text) && !s.swallowsRow(row.Cells[i]) {
				row.Cells[i].Text = cell
			}
			ruled = ruled && (cell == "" || (len(cell) >= 3 && strings.Trim(shorten(cell), "-=:+_") == ""))
		}
		return ruled || visit(row)
	}
	if s.sheet != nil {
		return s.sheet.Rows(tidy)
	}
	return split(s.content, s.separator, tidy)
}

func trim(s string) string {
	if s == "" || (s[0] > ' ' && s[0] < 0x7f && s[len(s)-1] > ' ' && s[len(s)-1] < 0x7f) {
		return s
	}
	return strings.TrimFunc(s, func(r rune) bool { return unicode.IsSpace(r) || measure.Invisible(r) })
}

// swallowsRow reports whether a quoted cell may be rows between two stray quote marks.
func (s source) swallowsRow(cell xlsx.Cell) bool {
	return s.separator > 0 && strings.IndexByte(cell.Text, s.separator) >= 0 && strings.ContainsAny(cell.Text, "\r\n")
}
