package milp

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf16"
)

// ParseError is a fault in an MPS file.
type ParseError struct {
	Line    int    // counted from 1
	Message string // what is wrong there, in English
}

// Error is the line's number and the message.
func (e *ParseError) Error() string { return fmt.Sprintf("line %d: %s", e.Line, e.Message) }

// splitLines decodes UTF-8 or UTF-16, with any kind of line ending.
func splitLines(data []byte) []string {
	var order binary.ByteOrder
	switch {
	case len(data) < 2:
	case data[0] == 0xff && data[1] == 0xfe, data[0] != 0 && data[1] == 0:
		order = binary.LittleEndian
	case data[0] == 0xfe && data[1] == 0xff, data[0] == 0 && data[1] != 0:
		order = binary.BigEndian
	}
	if order != nil {
		units := make([]uint16, len(data)/2)
		for k := range units {
			units[k] = order.Uint16(data[2*k:])
		}
		data = []byte(string(utf16.Decode(units)))
	}
	text := string(bytes.TrimPrefix(data, []byte("\ufeff")))
	text = strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")
	return strings.Split(strings.TrimRight(text, "\n\x1a"), "\n")
}

// fixedFields cuts a line at the columns of fixed MPS, where names may hold
// spaces. Empty fields are left out. A line that strays from the columns is
// split at its spaces instead.
func fixedFields(line string) []string {
	var fields []string
	end := 0
	for _, span := range [...][2]int{{1, 3}, {4, 12}, {14, 22}, {24, 36}, {39, 47}, {49, 61}} {
		from, to := min(span[0], len(line)), min(span[1], len(line))
		if strings.TrimSpace(line[end:from]) != "" {
			return strings.Fields(line)
		}
		if field := strings.TrimSpace(line[from:to]); field != "" {
			fields = append(fields, field)
		}
		end = to
	}
	if len(fields) == 0 || strings.TrimSpace(line[end:min(max(end, 72), len(line))]) != "" {
		return strings.Fields(line)
	}
	return fields // columns 73 on are a card's sequence number
}

// parseNumber reads a number, with Fortran's D exponent too. Sizes from 1e20 up are infinite.
func parseNumber(field string) (float64, error) {
	v, err := strconv.ParseFloat(field, 64)
	if errors.Is(err, strconv.ErrSyntax) {
		v, err = strconv.ParseFloat(strings.Replace(strings.ToLower(field), "d", "e", 1), 64)
	}
	if errors.Is(err, strconv.ErrSyntax) || math.IsNaN(v) || strings.ContainsAny(field, "_xX") {
		return 0, fmt.Errorf("%s is not a number; write it like 12, -0.5 or 1e3", quote(field))
	}
	if math.Abs(v) >= infinite {
		v = math.Copysign(math.Inf(1), v)
	}
	return v, nil
}

// quote shortens a field for a message: a file of another kind can have very long ones.
func quote(field string) string {
	if len(field) > 40 {
		field = strings.ToValidUTF8(field[:40], "") + "…"
	}
	return strconv.Quote(field)
}

// doubt is the first place where a file left one kind of choice to its reader.
type doubt struct {
	kind, text string
	line, more int
}

// doubt records a choice. Those of one kind share a note: a file can have thousands.
func (r *mpsReader) doubt(line int, kind, format string, args ...any) {
	if k := slices.IndexFunc(r.doubts, func(d doubt) bool { return d.kind == kind }); k >= 0 {
		r.doubts[k].more++
		return
	}
	r.doubts = append(r.doubts, doubt{kind: kind, text: fmt.Sprintf(format, args...), line: line})
}

// doubtRest looks at what follows ENDATA, where some files keep a quadratic objective.
func (r *mpsReader) doubtRest(rest []string) {
	for k, line := range rest {
		if text := strings.TrimSpace(line); text != "" && text[0] != '*' {
			r.doubt(r.line+1+k, "rest", "what follows ENDATA is ignored")
			return
		}
	}
}

func (r *mpsReader) notes() (notes []string) {
	slices.SortStableFunc(r.doubts, func(a, b doubt) int { return a.line - b.line })
	for _, d := range r.doubts {
		where := fmt.Sprintf("line %d", d.line)
		if d.more > 0 {
			where += fmt.Sprintf(" and %d more", d.more)
		}
		notes = append(notes, where+": "+d.text)
	}
	return notes
}
