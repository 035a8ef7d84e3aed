// Package charset turns the bytes of a user's text file into UTF-8.
package charset

import (
	"bytes"
	"encoding/binary"
	"unicode/utf16"
	"unicode/utf8"

	"coldend/internal/i18n"
	"coldend/internal/problem"
)

var byteOrderMark = []byte("\ufeff")

// Unicode decodes UTF-8 or UTF-16, with or without a byte-order mark, or marked UTF-32.
func Unicode(data []byte) ([]byte, error) {
	data, _, err := Unwrap(data)
	if err == nil && !utf8.Valid(data) {
		return nil, problem.At(FirstBadLine(data), "the text is not UTF-8. Save the file as UTF-8.")
	}
	return data, err
}

// Unwrap turns wide encodings into UTF-8 and drops a byte-order mark. marked is whether
// the file said that it is Unicode.
func Unwrap(data []byte) (_ []byte, marked bool, _ error) {
	var order binary.ByteOrder
	width := 2
	switch head := string(data[:min(len(data), 4)]); {
	case head == "\xff\xfe\x00\x00":
		order, width = binary.LittleEndian, 4
	case head == "\x00\x00\xfe\xff":
		order, width = binary.BigEndian, 4
	case bytes.HasPrefix(data, []byte{0xff, 0xfe}), mostlyZeroAt(data, 1):
		order = binary.LittleEndian
	case bytes.HasPrefix(data, []byte{0xfe, 0xff}), mostlyZeroAt(data, 0):
		order = binary.BigEndian
	}
	if order != nil {
		if len(data)%width != 0 {
			return nil, true, problem.At("", "the text stops in the middle of a character. The file was cut off: save it again.")
		}
		data = narrow(data, order, width)
	}
	data, marked = bytes.CutPrefix(data, byteOrderMark)
	return data, marked || order != nil, nil
}

// mostlyZeroAt spots UTF-16 without a mark: its ASCII has a zero in every other byte.
func mostlyZeroAt(data []byte, parity int) bool {
	var zeros [2]int
	head := data[:min(len(data), 512)]
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	return zeros[parity] > len(head)/6 && zeros[1-parity] <= zeros[parity]/8
}

func narrow(data []byte, order binary.ByteOrder, width int) []byte {
	out := make([]byte, 0, len(data)/width)
	for i := 0; i < len(data); i += width {
		r := rune(order.Uint16(data[i:]))
		if width == 4 {
			r = rune(order.Uint32(data[i:]))
		} else if utf16.IsSurrogate(r) && i+4 <= len(data) {
			if pair := utf16.DecodeRune(r, rune(order.Uint16(data[i+2:]))); pair != utf8.RuneError {
				r, i = pair, i+2
			}
		}
		out = utf8.AppendRune(out, r)
	}
	return out
}

// FirstBadLine names the first line that is not UTF-8.
func FirstBadLine(data []byte) string {
	row := 1
	for line := range bytes.Lines(data) {
		if !utf8.Valid(line) {
			break
		}
		row++
	}
	return i18n.T("line {0}", row)
}
