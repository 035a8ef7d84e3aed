package xlsx

import (
	"cmp"
	"strconv"
	"strings"

	"coldend/internal/problem"
)

// OpenText reads HTML, or Excel's XML of 2003. It returns nil for any other text.
func OpenText(content string) (*Workbook, error) {
	head := strings.ToLower(strings.TrimSpace(content[:min(len(content), 1024)]))
	has := func(tag string) bool { return strings.Contains(content, tag) }
	switch {
	case strings.HasPrefix(head, "mime-version:"):
	case !strings.HasPrefix(head, "<"):
		return nil, nil
	case has("<office:spreadsheet"):
		return openMarkup(content, "table")
	case has("Worksheet ss:Name"), has("<Worksheet"):
		return openMarkup(content, "Worksheet")
	case has("<tr"), has("<TR"):
		return &Workbook{Sheets: []*Sheet{{Name: "HTML", Rows: markup{content: content, html: true}.rows}}}, nil
	case !strings.HasPrefix(head, "<?xml") && !strings.Contains(head, "html"):
		return nil, nil
	}
	return nil, problem.At("", "this is HTML or XML, with no table that can be read. Open it in a spreadsheet, and save it as xlsx or CSV.")
}

// openMarkup splits a document into the sheets that start at a tag.
func openMarkup(content, sheetTag string) (*Workbook, error) {
	w, style := &Workbook{}, ""
	suffixes, hidden := map[string]string{}, map[string]bool{}
	for s := (scanner{rest: content}); s.next(); {
		switch {
		case s.opens && strings.EqualFold(s.name, "style"):
			style = cmp.Or(s.attribute("ID"), s.attribute("name"))
		case s.opening("NumberFormat"):
			suffixes[style] = parseFormat(s.attribute("Format")).suffix
		case s.opening("table-properties"):
			hidden[style] = s.attribute("display") == "false"
		case s.opening(sheetTag) && !s.closes:
			sheet := markup{content: s.rest, end: sheetTag, suffixes: suffixes}
			if err := w.add(&Sheet{Name: s.attribute("name"), Hidden: hidden[s.attribute("style-name")], Rows: sheet.rows}); err != nil {
				return nil, err
			}
		}
	}
	if len(w.Sheets) == 0 {
		return nil, damaged()
	}
	return w, nil
}

// markup is a sheet in ODS, HTML or Excel's XML. They differ mostly in the names of their
// tags, and HTML need not close a row or a cell.
type markup struct {
	content, end string
	html         bool
	suffixes     map[string]string // by style
}

// markupReader is the row and the cell that are open.
type markupReader struct {
	markup
	visit  func(Row) bool
	done   bool
	err    error
	merged merger
	// copies counts the cells made by repeating, so that a small file cannot stand for billions.
	copies int

	row              Row
	column, rowTimes int
	// tag is the open cell's, whose text is gathered. cellTimes is 0 outside a cell.
	tag       scanner
	kind      string
	text      []string
	cellTimes int
}

func (m markup) rows(visit func(Row) bool) error {
	r, closed := &markupReader{markup: m, visit: visit}, false
	for s := (scanner{rest: m.content}); !r.done && s.next(); {
		if r.cellTimes > 0 || r.html {
			r.text = append(r.text, unescape(s.text))
		}
		switch name := strings.ToLower(s.name); name {
		case "tr", "row", "table-row":
			r.endRow()
			closed = false
			if s.opens {
				r.startRow(&s)
			}
		case "td", "th", "cell", "table-cell":
			r.endCell()
			if s.opens {
				r.tag, r.kind, r.cellTimes = s, s.attribute("value-type"), s.count("number-columns-repeated", 1)
			}
			if s.closes {
				r.endCell()
			}
		case "data":
			r.kind = cmp.Or(r.kind, s.attribute("Type"))
		case "script", "style", "annotation", "comment", "covered-table-cell":
			if !s.closes {
				s.skip()
			}
		case "table", "worksheet", "body", "html":
			r.endRow()
			closed, r.done = s.closes, r.done || s.name == m.end
		case "p", "br", "div", "s", "tab", "line-break", "title", "caption", "h1", "h2", "h3", "h4":
			r.text = append(r.text, " ")
			if r.rowTimes == 0 && r.cellTimes == 0 {
				r.endRow()
			}
		}
	}
	if !r.done && !closed {
		return damaged()
	}
	return r.err
}

// count reads an attribute that is a number of rows or columns.
func (s *scanner) count(name string, least int) int {
	n, _ := strconv.Atoi(cmp.Or(s.attribute(name), "0"))
	return min(max(n, least), 1<<24)
}

// skip passes over the element just opened, which need not hold tags.
func (s *scanner) skip() {
	for {
		_, after, _ := strings.Cut(s.rest, "</")
		closed, rest, found := strings.Cut(after, ">")
		s.rest = rest
		if !found || strings.EqualFold(local(strings.TrimSpace(closed)), s.name) {
			return
		}
	}
}

func (r *markupReader) startRow(s *scanner) {
	hidden := isTrue(s.attribute("hidden")) || cmp.Or(s.attribute("visibility"), "visible") != "visible"
	r.row = Row{Number: s.count("Index", r.row.Number+1), Hidden: hidden, Cells: r.row.Cells[:0]}
	r.column, r.rowTimes = 0, s.count("number-rows-repeated", 1)
}

// endRow shows the open row, or else any text that stood outside the table, as a row of its own.
func (r *markupReader) endRow() {
	const mostCopies = 10_000_000
	if r.rowTimes > 0 || r.cellTimes > 0 {
		r.endCell()
	} else if remark := r.takeText(); remark != "" {
		r.row, r.rowTimes = Row{Number: r.row.Number + 1, Cells: []Cell{{Text: remark}}}, 1
	}
	if r.rowTimes == 0 {
		return
	}
	r.merged.fill(&r.row)
	r.copies += (r.rowTimes - 1) * len(r.row.Cells)
	if r.copies > mostCopies {
		r.done, r.err = true, damaged()
	}
	for row, i := r.row, 0; i < r.rowTimes && len(row.Cells) > 0 && !r.done; i++ {
		row.Number = r.row.Number + i
		r.done = !r.visit(row)
	}
	r.row.Number, r.rowTimes = r.row.Number+r.rowTimes-1, 0
}

func (r *markupReader) takeText() string {
	text := strings.Join(r.text, "")
	r.text = r.text[:0]
	return strings.Join(strings.Fields(text), " ")
}

func (r *markupReader) endCell() {
	s, times, shown := &r.tag, r.cellTimes, r.takeText()
	r.cellTimes = 0
	if times == 0 {
		return
	}
	if r.rowTimes == 0 {
		r.startRow(&scanner{})
	}
	r.column = s.count("Index", r.column+1) - 1
	for r.merged.covers(r.column, r.row.Number) {
		r.column++
	}
	cell, block := r.cell(shown), merge{
		column: r.column,
		across: max(s.count("colspan", 1), s.count("number-columns-spanned", 1), s.count("MergeAcross", 0)+1) - 1,
		down:   max(s.count("rowspan", 1), s.count("number-rows-spanned", 1), s.count("MergeDown", 0)+1) - 1,
	}
	r.column += times + block.across
	if cell.Text != "" && block.column+times > MaxColumns {
		r.done, r.err = true, TooWide(r.row.Number)
		return
	}
	for i := 0; i < times && cell.Text != ""; i++ {
		r.row.put(block.column+i, cell)
	}
	r.merged.add(&r.row, block)
}

func (r *markupReader) cell(shown string) Cell {
	s := &r.tag
	switch {
	case r.kind == "Error" || strings.Contains(s.attributes, `value-type="error"`):
		return Cell{Text: shown, Kind: Failed}
	case r.kind == "Number":
		return Cell{Text: asShown(shown), Suffix: r.suffixes[s.attribute("StyleID")], Kind: Number}
	case r.kind == "float" || r.kind == "currency" || r.kind == "percentage":
		return Cell{Text: asShown(s.attribute("value")), Suffix: strings.TrimLeft(shown, "0123456789.,' -/"), Kind: Number}
	case r.kind == "DateTime" || r.kind == "date":
		return Cell{Text: cmp.Or(s.attribute("date-value"), shown), Kind: Date}
	case r.kind == "time":
		return Cell{Text: strings.NewReplacer("PT", "", "H", ":", "M", ":", "S", "").Replace(s.attribute("time-value")), Kind: Date}
	case r.kind == "boolean":
		shown = strings.ToUpper(s.attribute("boolean-value"))
	case r.kind == "" && shown == "" && s.attribute("formula") != "":
		return Cell{Text: "=", Kind: Uncalculated}
	}
	return Cell{Text: shown}
}
