package trainer

import (
	"bytes"
	"cmp"
	"slices"

	"coldend/internal/files/report"
	"coldend/internal/i18n"
	"coldend/ui/internal/html"
)

// save writes the table in its present order, in the dialect that the reader's spreadsheet expects.
func (c *class) save() {
	if c.replaying() {
		c.app.Warn("results", i18n.T("Some files are still being replayed. Save the table when they are done."))
		return
	}
	l := c.layout()
	rows := [][]any{slices.Concat([]any{"name", "file", "status"}, l.headings, []any{"saved", "problem"})}
	for _, r := range c.sorted(l) {
		cells := make([]any, len(l.headings))
		if r.scored() {
			cells = l.cells(r)
		}
		status := cmp.Or(string(r.Fault), html.If(c.outdated(r), "earlier"), "ok")
		rows = append(rows, slices.Concat([]any{r.Name, r.file, status}, cells, []any{r.Saved, r.Reason}))
	}
	dialect := report.Commas
	if i18n.Current().Numbers.Decimal == "," {
		dialect = report.Semicolons
	}
	var out bytes.Buffer
	_ = report.WriteCells(&out, dialect, rows) // a buffer cannot fail
	c.app.Host.Download(l.file, "text/csv", out.Bytes())
}
