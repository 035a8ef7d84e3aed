package table

import (
	"strings"

	"coldend/internal/files/xlsx"
	"coldend/internal/i18n"
	"coldend/internal/problem"
)

// split reads delimited text, numbering rows by the line on which they start. A space as
// the separator stands for any run of blanks.
//
// encoding/csv will not do: it either refuses the inch mark in 48", or lets a quote that
// is never closed swallow the rest of the file.
func split(content string, separator byte, visit func(xlsx.Row) bool) error {
	var row xlsx.Row
	for line := 1; content != ""; line++ {
		row.Number, row.Cells = line, row.Cells[:0]
		for more := true; more; {
			cell, rest, ok := cutCell(content, separator)
			if !ok {
				return problem.At(i18n.T("row {0}", line), "a cell opens with a double quote that is not closed. Close it, or remove it.")
			}
			if len(row.Cells) == MaxColumns {
				return xlsx.TooWide(line)
			}
			if len(content)-len(rest) > len(cell) { // only a quoted cell holds line ends
				line += strings.Count(cell, "\n")
			}
			row.Cells = append(row.Cells, xlsx.Cell{Text: cell})
			more = rest != "" && rest[0] != '\n' && rest[0] != '\r'
			content = rest[min(1, len(rest)):]
			if strings.HasPrefix(rest, "\r\n") {
				content = rest[2:]
			}
		}
		if !visit(row) {
			break
		}
	}
	return nil
}

// cutCell returns the first cell of s, and the rest from the separator or line end on.
func cutCell(s string, separator byte) (cell, rest string, ok bool) {
	ends := func(c byte) bool { return c == separator || c == '\n' || c == '\r' || (separator == ' ' && c == '\t') }
	for s != "" && (s[0] == ' ' || (s[0] == '\t' && separator != '\t')) {
		s = s[1:]
	}
	if strings.HasPrefix(s, `="`) { // how exports keep a spreadsheet from changing a code
		s = s[1:]
	}
	from := 0
	if strings.HasPrefix(s, `"`) {
		closing := closingQuote(s)
		if closing < 0 {
			return "", "", false
		}
		cell, from = s[1:closing], closing+1
	}
	end := from
	for end < len(s) && !ends(s[end]) {
		end++
	}
	if from == 0 {
		return s[:end], s[end:], true
	}
	if trim(s[from:end]) != "" { // as in: "Optiwhite" door
		return s[:end], s[end:], !strings.ContainsAny(cell, "\r\n")
	}
	return strings.ReplaceAll(cell, `""`, `"`), s[end:], true
}

func closingQuote(s string) int {
	for i := 1; i < len(s); i++ {
		if s[i] == '"' {
			if !strings.HasPrefix(s[i:], `""`) {
				return i
			}
			i++
		}
	}
	return -1
}
