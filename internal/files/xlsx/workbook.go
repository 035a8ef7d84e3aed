// Package xlsx reads the cells of a workbook: xlsx, ods, or the HTML and XML that programs
// save as xls. It is small enough for the page.
package xlsx

import (
	"archive/zip"
	"bytes"
	"cmp"
	"io"
	"path"
	"strings"

	"coldend/internal/problem"
)

// Limits on a workbook.
const (
	// MaxUnpacked bounds all the parts that are read, together, so a zip bomb is refused
	// before it is unpacked.
	MaxUnpacked = 256 << 20
	MaxColumns  = 1024
	MaxSheets   = 256
	maxStrings  = 10_000_000
)

// Workbook is an open file.
type Workbook struct {
	Sheets []*Sheet

	parts    map[string]*zip.File
	unpacked uint64
	strings  []string
	formats  []format // by cell style
	// stale says that whatever wrote the workbook left its formulas to be calculated.
	stale bool
}

// Is reports whether data starts as a workbook does.
func Is(data []byte) bool { return bytes.HasPrefix(data, []byte("PK\x03\x04")) }

func damaged() error {
	return problem.At("", "the workbook is damaged or was cut off. Open it in a spreadsheet and save it again, as xlsx or CSV.")
}

// Open reads a workbook's list of sheets, and what its sheets share.
func Open(data []byte) (*Workbook, error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, damaged()
	}
	w := &Workbook{parts: map[string]*zip.File{}}
	for _, file := range archive.File {
		w.parts[partName(file.Name)] = file
	}
	if w.parts["content.xml"] != nil {
		content, err := w.read("content.xml")
		if err != nil || !strings.Contains(content, "<office:spreadsheet") {
			return nil, cmp.Or(err, notWorkbook())
		}
		return openMarkup(content, "table")
	}
	_, byKind, err := w.relations("")
	main := byKind["officeDocument"]
	if err != nil || !strings.HasSuffix(main, ".xml") {
		return nil, cmp.Or(err, notWorkbook())
	}
	byID, byKind, err := w.relations(main)
	return w, cmp.Or(err, w.readSheets(main, byID), w.readStrings(byKind["sharedStrings"]), w.readStyles(byKind["styles"]))
}

func notWorkbook() error {
	return problem.At("", "this is a zip file or a document, but not an xlsx or ods workbook. Save the table as xlsx or CSV.")
}

func partName(name string) string {
	return strings.ToLower(strings.TrimPrefix(strings.ReplaceAll(name, `\`, "/"), "/"))
}

// read unpacks a part. One that is absent is empty.
func (w *Workbook) read(name string) (string, error) {
	file := w.parts[name]
	if file == nil {
		return "", nil
	}
	// archive/zip fails a part that outgrows its stated size, so the size can be trusted.
	if file.UncompressedSize64 > MaxUnpacked-w.unpacked {
		return "", problem.At("", "the workbook unpacks to more than the limit of {0} MB. Save the sheet as CSV.", MaxUnpacked>>20)
	}
	w.unpacked += file.UncompressedSize64
	reader, err := file.Open()
	if err != nil {
		return "", damaged()
	}
	defer reader.Close()
	var content strings.Builder
	const bestRatio = 1032 // of deflate
	content.Grow(int(min(file.UncompressedSize64, bestRatio*min(file.CompressedSize64, MaxUnpacked))))
	if _, err := io.Copy(&content, reader); err != nil {
		return "", damaged()
	}
	return content.String(), nil
}

// relations returns the parts to which a part points.
func (w *Workbook) relations(part string) (byID, byKind map[string]string, err error) {
	folder, file := path.Split(part)
	content, err := w.read(folder + "_rels/" + file + ".rels")
	byID, byKind = map[string]string{}, map[string]string{}
	for s := (scanner{rest: content}); s.next(); {
		if s.opening("Relationship") {
			target := s.attribute("Target")
			if !strings.HasPrefix(target, "/") {
				target = path.Join(folder, target)
			}
			byID[s.attribute("Id")], byKind[path.Base(s.attribute("Type"))] = partName(target), partName(target)
		}
	}
	return byID, byKind, err
}

func (w *Workbook) readSheets(part string, byID map[string]string) error {
	content, err := w.read(part)
	for s := (scanner{rest: content}); s.next(); {
		if s.opening("calcPr") {
			w.stale = isTrue(s.attribute("fullCalcOnLoad"))
		}
		if !s.opening("sheet") {
			continue
		}
		state, part := s.attribute("state"), byID[s.attribute("id")]
		sheet := &Sheet{Name: s.attribute("name"), Hidden: state != "" && state != "visible", Rows: (&worksheet{book: w, part: part}).rows}
		if file := w.parts[part]; file != nil {
			sheet.MostPairs = int(file.UncompressedSize64 / uint64(len("<row><c><v>1</v></c><c><v>1</v></c></row>")))
		}
		if err := w.add(sheet); err != nil {
			return err
		}
	}
	if len(w.Sheets) == 0 {
		return cmp.Or(err, notWorkbook())
	}
	return nil
}

func isTrue(attribute string) bool { return attribute == "1" || attribute == "true" }

func (w *Workbook) add(sheet *Sheet) error {
	if len(w.Sheets) == MaxSheets {
		return problem.At("", "the workbook has more than {0} sheets. Save the one sheet by itself.", MaxSheets)
	}
	w.Sheets = append(w.Sheets, sheet)
	return nil
}

func (w *Workbook) readStrings(part string) error {
	content, err := w.read(part)
	for s := (scanner{rest: content}); s.next(); {
		if s.opening("si") {
			w.strings = append(w.strings, s.richText())
		}
		if len(w.strings) > maxStrings {
			return damaged()
		}
	}
	return err
}
