// Package filetest writes a table in the many forms in which people save one.
package filetest

import (
	"encoding/csv"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// Rows splits a plain CSV text.
func Rows(clean string) (rows [][]string) {
	for line := range strings.Lines(clean) {
		rows = append(rows, strings.Split(strings.TrimSuffix(line, "\n"), ","))
	}
	return rows
}

// Delimited writes rows as encoding/csv does.
func Delimited(rows [][]string, separator rune) string {
	var out strings.Builder
	w := csv.NewWriter(&out)
	w.Comma = separator
	must(0, w.WriteAll(rows))
	return out.String()
}

// Sheet is a sheet of a Workbook.
type Sheet struct {
	Name string
	Rows [][]string
}

// Workbook has excelize write sheets, with numbers as numbers. edit may change it first.
func Workbook(edit func(*excelize.File), sheets ...Sheet) []byte {
	book := excelize.NewFile()
	defer book.Close()
	must(0, book.SetSheetName("Sheet1", sheets[0].Name))
	for _, sheet := range sheets {
		must(book.NewSheet(sheet.Name))
		for r, row := range sheet.Rows {
			for c, cell := range row {
				var value any = cell
				if number, err := strconv.ParseFloat(cell, 64); err == nil {
					value = number
				}
				must(0, book.SetCellValue(sheet.Name, must(excelize.CoordinatesToCellName(c+1, r+1)), value))
			}
		}
	}
	if edit != nil {
		edit(book)
	}
	return must(book.WriteToBuffer()).Bytes()
}

// Form is a table saved in one way.
type Form struct {
	Name string
	Data []byte
}

// Forms returns a clean CSV text, whose letters are Western, in every form that must
// read the same: each layout, in each container.
func Forms(clean string) (forms []Form) {
	for _, layout := range layouts(Rows(clean)) {
		rows := layout.Rows
		commas, tabs := Delimited(rows, ','), Delimited(rows, '\t')
		german := Delimited(mapCells(rows, func(cell string) string {
			if _, err := strconv.ParseFloat(strings.TrimSpace(cell), 64); err == nil {
				return strings.Replace(cell, ".", ",", 1)
			}
			return cell
		}), ';')
		encode := func(e encoding.Encoding, s string) string { return must(e.NewEncoder().String(s)) }
		for _, form := range [][2]string{
			{"commas", commas}, {"tabs", tabs}, {"semicolons", Delimited(rows, ';')}, {"bars", Delimited(rows, '|')},
			{"decimal commas", german}, {"sep line", "sep=;\r\n" + german}, {"byte-order mark", "\ufeff" + commas},
			{"CRLF", strings.ReplaceAll(commas, "\n", "\r\n")}, {"CR", strings.ReplaceAll(commas, "\n", "\r")},
			{"no last line end", strings.TrimSuffix(commas, "\n")}, {"trailing separator", strings.ReplaceAll(german, "\n", ";\n")},
			{"UTF-16 LE", encode(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), tabs)},
			{"UTF-16 BE unmarked", encode(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), commas)},
			{"UTF-32", encode(utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), commas)},
			{"Windows-1252", encode(charmap.Windows1252, german)},
			{"xlsx", string(Workbook(nil, Sheet{"Cover", [][]string{{"Read me"}}}, Sheet{"Data", rows}))},
		} {
			forms = append(forms, Form{layout.Name + ", " + form[0], []byte(form[1])})
		}
	}
	return forms
}

func layouts(rows [][]string) []Sheet {
	head, body := rows[:1], rows[1:]
	blank := [][]string{make([]string, len(rows[0]))}
	eachRow := func(change func(i int, row []string) []string) (changed [][]string) {
		for i, row := range rows {
			changed = append(changed, change(i, slices.Clone(row)))
		}
		return changed
	}
	return []Sheet{
		{"clean", rows},
		{"capital headings", slices.Concat(mapCells(head, strings.ToUpper), body)},
		{"worded headings", slices.Concat(mapCells(head, func(s string) string { return strings.Replace(s, "_mm", " (mm)", 1) }), body)},
		{"padding", mapCells(rows, func(s string) string { return "  " + s + "\u00a0" })},
		{"column order", eachRow(func(_ int, row []string) []string { slices.Reverse(row); return row })},
		{"extra columns", eachRow(func(i int, row []string) []string {
			return slices.Concat([]string{"", []string{"Prüfer", `Müller, 2" rule`}[min(i, 1)]}, row, []string{[]string{"Shift", "1.5"}[min(i, 1)]})
		})},
		{"empty rows", slices.Concat(blank, head, blank, body[:1], [][]string{{}}, body[1:], blank)},
		{"title", slices.Concat([][]string{{"Line 2; März, 2026"}, {"Operator", "A"}, {}}, rows)},
		{"footer", slices.Concat(rows, [][]string{{"Total", "12"}, {"End of report"}})},
		{"header again", slices.Concat(head, body[:1], head, body[1:])},
	}
}

func mapCells(rows [][]string, change func(string) string) (changed [][]string) {
	for _, row := range rows {
		cells := make([]string, len(row))
		for i, cell := range row {
			cells[i] = change(cell)
		}
		changed = append(changed, cells)
	}
	return changed
}

// Mutants returns n damaged copies of some files, the same ones on every run.
func Mutants(n int, files ...[]byte) (mutants [][]byte) {
	random := rand.New(rand.NewPCG(2018, 5))
	splinters := strings.Fields(`" , ; . - e 9999999999 0 < > / & _x \xff ' x = # $ ( ½ </c> <row> <c/> <![CDATA[ r="ZZZZ1" t="s"`)
	splinters = append(splinters, "\n", "\r", "\t", " ", "\x00", "\xff", "\xc3", "\ufeff")
	for range n {
		data := slices.Clone(files[random.IntN(len(files))])
		for range 1 + random.IntN(4) {
			from := random.IntN(len(data) + 1)
			to := min(len(data), from+random.IntN(3)*random.IntN(8))
			data = slices.Replace(data, from, to, []byte(splinters[random.IntN(len(splinters))])...)
		}
		mutants = append(mutants, data)
	}
	return mutants
}
