package report

import (
	"fmt"
	"io"
)

// WriteCells writes any table as CSV. A string stays text in a spreadsheet, whatever it
// holds. A float64 is written as the dialect wants, nil as an empty cell, and others as by fmt.
func WriteCells(out io.Writer, dialect Dialect, rows [][]any) error {
	var texts []string
	for _, row := range rows {
		for _, cell := range row {
			if s, ok := cell.(string); ok {
				texts = append(texts, s)
			}
		}
	}
	f, err := newCSV(out, dialect, texts...)
	if err != nil {
		return err
	}
	for _, row := range rows {
		cells := make([]string, len(row))
		for i, cell := range row {
			switch v := cell.(type) {
			case nil:
			case string:
				cells[i] = inert(v)
			case float64:
				cells[i] = f.number(v)
			default:
				cells[i] = fmt.Sprint(v)
			}
		}
		f.row(cells...)
	}
	return f.finish()
}
