package milp

import (
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf16"
)

// ParseError is a fault in an MPS or LP file.
type ParseError struct {
	Line    int    // counted from 1
	Message string // what is wrong there, in English
}

// Error is the line's number and the message.
func (e *ParseError) Error() string { return fmt.Sprintf("line %d: %s", e.Line, e.Message) }

// readText decodes UTF-8 or UTF-16. Every kind of line ending becomes \n, and those at the end go.
func readText(r io.Reader) (string, error) {
	var all strings.Builder
	if _, err := io.Copy(&all, r); err != nil {
		return "", err
	}
	data := all.String()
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
			units[k] = order.Uint16([]byte(data[2*k : 2*k+2]))
		}
		data = string(utf16.Decode(units))
	}
	data = strings.ReplaceAll(strings.ReplaceAll(strings.TrimPrefix(data, "\ufeff"), "\r\n", "\n"), "\r", "\n")
	return strings.TrimRight(data, "\n\x1a"), nil
}

// plainNumber reads a short decimal, as nearly all numbers in a file are. One division of exact numbers rounds it correctly.
func plainNumber(field string) (v float64, ok bool) {
	digits, negative := strings.CutPrefix(field, "-")
	whole, point := 0, -1
	for k := range len(digits) {
		if c := digits[k] - '0'; c <= 9 {
			whole = 10*whole + int(c)
		} else if digits[k] != '.' || point >= 0 {
			return 0, false
		} else {
			point = len(digits) - 1 - k
		}
	}
	if negative {
		whole = -whole
	}
	return float64(whole) / math.Pow10(max(point, 0)), len(digits) <= 15 && digits != "" && digits != "."
}

// parseNumber reads a number, with Fortran's D exponent too. Sizes from 1e20 up are infinite.
func parseNumber(field string) (float64, error) {
	if v, plain := plainNumber(field); plain {
		return v, nil
	}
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

type doubts []doubt

// doubt records a choice. Those of one kind share a note: a file can have thousands.
func (all *doubts) doubt(line int, kind, format string, args ...any) {
	if k := slices.IndexFunc(*all, func(d doubt) bool { return d.kind == kind }); k >= 0 {
		(*all)[k].more++
		return
	}
	*all = append(*all, doubt{kind: kind, text: fmt.Sprintf(format, args...), line: line})
}

func (all doubts) notes() (notes []string) {
	slices.SortStableFunc(all, func(a, b doubt) int { return a.line - b.line })
	for _, d := range all {
		where := fmt.Sprintf("line %d", d.line)
		if d.more > 0 {
			where += fmt.Sprintf(" and %d more", d.more)
		}
		notes = append(notes, where+": "+d.text)
	}
	return notes
}

// addSwitch models "0, or between its bounds" for a semi-continuous or semi-integer variable.
func (m *Model) addSwitch(j int) error {
	v := m.Vars[j]
	if v.Lower <= 0 && v.Upper >= 0 {
		return nil
	}
	if !usable(v.Lower) || !usable(v.Upper) {
		return fmt.Errorf("the semi-continuous variable %s needs bounds below 1e15 in size", quote(v.Name))
	}
	on := m.AddVar(Var{Name: v.Name + "_on", Upper: 1, Integer: true})
	m.Vars[j].Lower, m.Vars[j].Upper = min(v.Lower, 0), max(v.Upper, 0)
	m.AddRow(v.Name+"_least", 0, math.Inf(1), Term{j, 1}, Term{on, -v.Lower})
	m.AddRow(v.Name+"_most", math.Inf(-1), 0, Term{j, 1}, Term{on, -v.Upper})
	return nil
}
