package trainer

import (
	"bytes"
	"math"

	"coldend/internal/files/report"
	"coldend/internal/i18n"
	"coldend/internal/training/shift"
)

// save writes the table in its present order, in the dialect that the reader's spreadsheet expects.
func (c *class) save() {
	rows := [][]any{{
		"name", "file", "status", "shift", "title", "points", "plant_practice_points", "best_planner_points", "yield_percent",
		"stars", "retries", "hints", "missed_deadlines", "slowed_or_paused", "saved", "problem",
	}}
	points := func(score int64) float64 { return math.Round(float64(score)/shift.Point*100) / 100 }
	for _, r := range c.sorted() {
		cells := make([]any, len(rows[0]))
		switch a := r.Attempt; {
		case r.pending:
			c.app.Warn("results", i18n.T("Some files are still being replayed. Save the table when they are done."))
			return
		case r.scored():
			// After "#", no spreadsheet takes a code such as 12E345 for a number.
			cells = []any{
				r.Name, r.file, "ok", "#" + r.Code, a.Shift.Title, points(r.Score), points(r.Baseline), points(r.Best), math.Round(r.Yield*10_000) / 100,
				r.Stars, a.Retries, a.Hints, shift.Missed(a.Choices), a.Eased, r.Saved, nil,
			}
		default:
			cells[0], cells[1], cells[2], cells[len(cells)-1] = r.Name, r.file, string(r.Fault), r.Reason
		}
		rows = append(rows, cells)
	}
	dialect := report.Commas
	if i18n.Current().Numbers.Decimal == "," {
		dialect = report.Semicolons
	}
	var out bytes.Buffer
	_ = report.WriteCells(&out, dialect, rows) // a buffer cannot fail
	c.app.Host.Download("shift-results.csv", "text/csv", out.Bytes())
}
