// Package xlsx reads the cells of an Excel workbook. It is small enough for the page.
package xlsx

import (
	"archive/zip"
	"bytes"
	"cmp"
	"io"
	"path"
	"strconv"
	"strings"
	"sync"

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
	isDate   []bool // by cell style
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
	_, byKind, err := w.relations("")
	main := byKind["officeDocument"]
	if err != nil || !strings.HasSuffix(main, ".xml") {
		return nil, cmp.Or(err, notWorkbook())
	}
	byID, byKind, err := w.relations(main)
	return w, cmp.Or(err, w.readSheets(main, byID), w.readStrings(byKind["sharedStrings"]), w.readStyles(byKind["styles"]))
}

func notWorkbook() error {
	return problem.At("", "this is a zip file, but not an xlsx workbook. Unpack it, or save the sheet as xlsx or CSV.")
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
		if !s.opening("sheet") {
			continue
		}
		if len(w.Sheets) == MaxSheets {
			return problem.At("", "the workbook has more than {0} sheets. Save the one sheet by itself.", MaxSheets)
		}
		state, part := s.attribute("state"), byID[s.attribute("id")]
		content := sync.OnceValues(func() (string, error) { return w.read(part) })
		w.Sheets = append(w.Sheets, &Sheet{Name: s.attribute("name"), Hidden: state != "" && state != "visible", book: w, content: content})
	}
	if len(w.Sheets) == 0 {
		return cmp.Or(err, notWorkbook())
	}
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

// readStyles finds the styles that show a number as a date. A spreadsheet may turn a
// typed 1.5 into the first of May, whose serial number must not pass for a length.
func (w *Workbook) readStyles(part string) error {
	content, err := w.read(part)
	custom, inCellStyles := map[int]bool{}, false
	for s := (scanner{rest: content}); s.next(); {
		id, _ := strconv.Atoi(s.attribute("numFmtId"))
		switch {
		case s.name == "cellXfs":
			inCellStyles = !s.closes
		case s.opening("numFmt"):
			custom[id] = showsDate(s.attribute("formatCode"))
		case s.opening("xf") && inCellStyles:
			isDate, isCustom := custom[id]
			w.isDate = append(w.isDate, isDate || (!isCustom && ((id >= 14 && id <= 22) || (id >= 45 && id <= 47))))
		}
	}
	return err
}

// showsDate reports whether a number format has a date's letters and no digit's place.
func showsDate(format string) bool {
	const longest = 256 // in Excel
	var bare []byte
	for i := 0; i < min(len(format), longest); i++ {
		switch c := format[i]; c {
		case '\\', '_', '*':
			i++
		case '"':
			i += 1 + strings.IndexByte(format[i+1:]+`"`, '"')
		case '[':
			i += 1 + strings.IndexByte(format[i+1:]+"]", ']')
		default:
			bare = append(bare, c)
		}
	}
	return bytes.ContainsAny(bare, "dmyhDMYH") && !bytes.ContainsAny(bare, "0#?")
}
