package xlsx_test

import (
	"archive/zip"
	"bytes"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"github.com/xuri/excelize/v2"
	"pgregory.net/rapid"

	"coldend/internal/enginetest"
	"coldend/internal/files/filetest"
	"coldend/internal/files/xlsx"
	"coldend/internal/problem"
)

func must[T any](value T, err error) T { return enginetest.Must(value, err) }

// cells returns the filled cells of the first sheet, by reference.
func cells(data []byte) (map[string]xlsx.Cell, error) {
	book, err := xlsx.Open(data)
	if err != nil {
		return nil, err
	}
	found := map[string]xlsx.Cell{}
	return found, book.Sheets[0].Rows(func(row xlsx.Row) bool {
		for i, cell := range row.Cells {
			if cell.Text != "" {
				found[fmt.Sprint(must(excelize.ColumnNumberToName(i+1)), row.Number)] = cell
			}
		}
		return true
	})
}

func TestAgreesWithExcelize(t *testing.T) {
	value := rapid.OneOf(
		rapid.StringOfN(rapid.RuneFrom([]rune("ab<>&\"' \n\t_xİ窓🪟;,")), 1, 12, -1).AsAny(),
		rapid.IntRange(-1e9, 1e9).AsAny(), rapid.Map(rapid.IntRange(0, 1e7), func(n int) any { return float64(n) / 1000 }),
	)
	enginetest.Property(t, 40, func(t *rapid.T) {
		book := excelize.NewFile()
		defer book.Close()
		// The stream writer puts strings inline, and the other shares them.
		write, flush := func(at string, row []any) error { return book.SetSheetRow("Sheet1", at, &row) }, func() error { return nil }
		if rapid.Bool().Draw(t, "stream") {
			stream := must(book.NewStreamWriter("Sheet1"))
			write, flush = func(at string, row []any) error { return stream.SetRow(at, row) }, stream.Flush
		}
		want := map[string]xlsx.Cell{}
		for row := 1; row < 30; row += rapid.IntRange(1, 9).Draw(t, "gap") {
			first, values := rapid.IntRange(1, 60).Draw(t, "column"), rapid.SliceOfN(value, 0, 5).Draw(t, "row")
			must(0, write(must(excelize.CoordinatesToCellName(first, row)), values))
			for i, v := range values {
				cell := xlsx.Cell{Text: fmt.Sprint(v), Kind: xlsx.Number}
				if _, isText := v.(string); isText {
					cell.Kind = xlsx.Text
				}
				want[must(excelize.CoordinatesToCellName(first+i, row))] = cell
			}
		}
		must(0, flush())
		if diff := cmp.Diff(want, must(cells(must(book.WriteToBuffer()).Bytes())), cmpopts.EquateEmpty()); diff != "" {
			t.Fatal(diff)
		}
	})
}

func TestKindsOfCell(t *testing.T) {
	data := filetest.Workbook(func(book *excelize.File) {
		styled := func(at, format string) {
			must(0, book.SetCellValue("S", at, 1070))
			must(0, book.SetCellStyle("S", at, at, must(book.NewStyle(&excelize.Style{CustomNumFmt: &format}))))
		}
		must(0, book.SetCellValue("S", "A1", time.Date(2026, 5, 1, 0, 0, 0, 0, time.UTC)))
		styled("B1", `dd\.mmm`)
		styled("C1", `#,##0 "mm"`)
		styled("D1", `[Red]General\ \m\m`)
		must(0, book.SetCellFormula("S", "E1", "C1*2"))
		must(0, book.SetCellValue("S", "G1", true))
		must(0, book.SetCellRichText("S", "H1", []excelize.RichTextRun{{Text: "Shop "}, {Text: "front", Font: &excelize.Font{Bold: true}}}))
	}, filetest.Sheet{Name: "S"})
	want := map[string]xlsx.Cell{
		"A1": {Text: "46143", Kind: xlsx.Date}, "B1": {Text: "1070", Kind: xlsx.Date},
		"C1": {Text: "1070", Suffix: "mm", Kind: xlsx.Number}, "D1": {Text: "1070", Suffix: "mm", Kind: xlsx.Number},
		"E1": {Text: "=", Kind: xlsx.Uncalculated}, "G1": {Text: "TRUE", Kind: xlsx.Text}, "H1": {Text: "Shop front", Kind: xlsx.Text},
	}
	if diff := cmp.Diff(want, must(cells(data))); diff != "" {
		t.Error(diff)
	}
}

// pack makes a workbook around a sheet's XML. claimed, if set, is the size that it states.
func pack(sheet []byte, claimed uint64) []byte {
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	for _, part := range [][2]string{
		{"_rels/.rels", `<Relationships><Relationship Id="a" Type="x/officeDocument" Target="/xl/book.xml"/></Relationships>`},
		{"xl/book.xml", `<x:workbook><x:sheet name="a > b" r:id='s'/></x:workbook>`},
		{"xl/_rels/book.xml.rels", `<Relationships><Relationship Id="s" Target="S.xml"/><Relationship Type="x/sharedStrings" Target="t.xml"/></Relationships>`},
		{"xl/t.xml", `<sst><si/><si><t>窓</t><rPh><t>マド</t></rPh></si></sst>`},
	} {
		must(must(archive.CreateHeader(&zip.FileHeader{Name: part[0]})).Write([]byte(part[1])))
	}
	header := &zip.FileHeader{Name: "xl/s.xml", CompressedSize64: uint64(len(sheet)), UncompressedSize64: claimed}
	create := archive.CreateRaw
	if claimed == 0 {
		create = archive.CreateHeader
	}
	must(must(create(header)).Write(sheet))
	must(0, archive.Close())
	return out.Bytes()
}

const otherWriter = `<?xml version="1.0"?><!-- a <c> --><x:worksheet><x:sheetData><x:row><x:c t="s"><x:v>1</x:v></x:c><x:c/>` +
	`<x:c t="inlineStr"><x:is><x:t>a&#x26;&#98;_x000A_<![CDATA[<c>]]></x:t></x:is></x:c></x:row><x:row/>` +
	`<x:row><x:c t="str"><x:f>""</x:f><x:v></x:v></x:c><x:c><x:f>1+1</x:f><x:v>1.9999999999999998</x:v></x:c></x:row></x:sheetData></x:worksheet>`

func TestOtherWriters(t *testing.T) {
	want := map[string]xlsx.Cell{"A1": {Text: "窓"}, "C1": {Text: "a&b\n<c>"}, "B3": {Text: "2", Kind: xlsx.Number}}
	if diff := cmp.Diff(want, must(cells(pack([]byte(otherWriter), 0)))); diff != "" {
		t.Error(diff)
	}
}

func TestRefusals(t *testing.T) {
	sheet := []byte(otherWriter)
	whole := pack(sheet, 0)
	var other bytes.Buffer
	must(0, zip.NewWriter(&other).Close())
	for name, c := range map[string]struct {
		data []byte
		want string
	}{
		"a bomb":               {pack(sheet, 1<<40), "limit of 256 MB"},
		"a bomb that hides it": {pack(sheet, 10), "damaged"},
		"cut off":              {whole[:len(whole)-30], "damaged"},
		"a sheet cut off":      {pack(sheet[:bytes.LastIndex(sheet, []byte("<x:row>"))], 0), "damaged"},
		"no such string":       {pack([]byte(`<w><row><c t="s"><v>2</v></c></row></w>`), 0), "damaged"},
		"too wide":             {pack([]byte(`<w><row><c r="XFD1"><v>2</v></c></row></w>`), 0), "1,024 columns"},
		"another zip":          {other.Bytes(), "not an xlsx"},
	} {
		if _, err := cells(c.data); !problem.Is(err) || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: %v, want %q", name, err, c.want)
		}
	}
}

// survives reads data both as a file and as a sheet's XML, which a checksum would shield.
func survives(t *testing.T, data []byte) {
	for _, file := range [][]byte{data, pack(slices.Clone(data), 0)} {
		if _, err := cells(file); err != nil && !problem.Is(err) {
			t.Fatalf("%q: %v does not blame the file", data, err)
		}
	}
}

func TestDamagedFiles(t *testing.T) {
	for _, data := range filetest.Mutants(3000, []byte(otherWriter), pack([]byte(otherWriter), 0)) {
		survives(t, data)
	}
}

func FuzzRead(f *testing.F) {
	f.Add([]byte(otherWriter))
	f.Add(pack([]byte(otherWriter), 0))
	f.Fuzz(survives)
}
