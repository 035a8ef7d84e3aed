// Package charset turns the bytes of a user's text file into UTF-8.
package charset

import (
	"bytes"
	"encoding/binary"
	"unicode/utf16"
	"unicode/utf8"

	"coldend/internal/problem"
	"coldend/internal/text"
)

// Unicode decodes UTF-8 or UTF-16, with or without a byte-order mark.
func Unicode(data []byte) ([]byte, error) {
	switch {
	case bytes.HasPrefix(data, []byte{0xff, 0xfe}), len(data) >= 2 && data[0] != 0 && data[1] == 0:
		data = fromUTF16(data, binary.LittleEndian)
	case bytes.HasPrefix(data, []byte{0xfe, 0xff}), len(data) >= 2 && data[0] == 0 && data[1] != 0:
		data = fromUTF16(data, binary.BigEndian)
	}
	data = bytes.TrimPrefix(data, []byte("\ufeff"))
	if utf8.Valid(data) {
		return data, nil
	}
	row := 1
	for line := range bytes.Lines(data) {
		if !utf8.Valid(line) {
			break
		}
		row++
	}
	return nil, problem.At(text.T("line {0}", row), "the text is not UTF-8. Save the file as UTF-8.")
}

func fromUTF16(data []byte, order binary.ByteOrder) []byte {
	units := make([]uint16, len(data)/2)
	for i := range units {
		units[i] = order.Uint16(data[2*i:])
	}
	return []byte(string(utf16.Decode(units)))
}
