package setup

import (
	"cmp"
	"strings"

	"coldend/internal/files/intake"
	"coldend/internal/text"
	"coldend/internal/ui/h"
	"coldend/internal/ui/widget"
)

// viewReading shows what a sound file was understood to say.
func viewReading(r *readResult) *h.Node {
	if !r.Sound() {
		return nil
	}
	summary, rows := productsRead(r)
	if r.Kind == intake.Defects {
		summary, rows = defectsRead(r)
	}
	head, body := h.El("tr"), h.El("tbody")
	for _, title := range rows[0] {
		head.Add(h.El("th", h.A("scope", "col"), title))
	}
	for _, cells := range rows[1:] {
		row := h.El("tr")
		for _, cell := range cells {
			row.Add(h.El("td", cell))
		}
		body.Add(row)
	}
	notes := h.El("ul.setup-notes", h.A("id", "import-notes"))
	for _, note := range r.Notes {
		notes.Add(h.El("li", note))
	}
	return h.El("div.field", h.El("h4", text.T("As it was read")),
		h.El("p.setup-found", h.A("id", "import-summary"), h.A("role", "status"), summary),
		scrolling(text.T("As it was read"), h.El("table.data.setup-cells", h.A("id", "import-reading"), h.El("thead", head), body)),
		h.If(r.Extent.Count > previewRows || (r.Scenario != nil && len(r.Scenario.Products) > previewRows), widget.Note(text.T("The first {0} are shown.", previewRows))),
		h.If(len(r.Notes) > 0, notes))
}

func productsRead(r *readResult) (summary string, rows [][]string) {
	sc := r.Scenario
	if sc == nil {
		return "", nil
	}
	rows = [][]string{{text.T("Product"), text.T("Size, mm"), text.T("Class"), text.T("Value"), text.T("Order, pieces")}}
	pieces := 0
	for i, p := range sc.Products {
		value, target := text.T("by area"), text.T("no limit")
		if p.Value != nil {
			value = text.Short(*p.Value, 2)
		}
		if p.Target != nil {
			target, pieces = text.Int(*p.Target), pieces+*p.Target
		}
		if i < previewRows {
			rows = append(rows, []string{p.Name, plain(float64(p.Width), 0) + " × " + plain(float64(p.Length), 0), p.Class, value, target})
		}
	}
	count := len(sc.Products)
	switch {
	case r.Kind == intake.Scenario:
		return text.N(count, "The scenario {1}, with {0} product on a ribbon {2} wide.", "The scenario {1}, with {0} products on a ribbon {2} wide.",
			text.Quote(cmp.Or(sc.Name, text.T("Unnamed line"))), text.Millimetres(sc.Ribbon.Width)), rows
	case pieces > 0:
		return text.N(count, "{0} product. Pieces ordered: {1}.", "{0} products. Pieces ordered: {1}.", pieces), rows
	}
	return text.N(count, "{0} product, with no orders.", "{0} products, with no orders."), rows
}

func defectsRead(r *readResult) (summary string, rows [][]string) {
	var counts []string
	for g, n := range r.ByGrade {
		if n > 0 {
			counts = append(counts, r.Grades[g]+"\u00a0"+text.Int(n))
		}
	}
	rows = [][]string{{text.T("Along, mm"), text.T("Across, mm"), text.T("Size, mm"), text.T("Grade")}}
	for _, d := range r.First {
		rows = append(rows, []string{text.Int(d.X), text.Int(d.Y), text.Int(d.Length) + " × " + text.Int(d.Width), r.Grades[d.Grade]})
	}
	if r.Extent.Count == 0 {
		return text.T("No defects."), rows
	}
	return text.N(r.Extent.Count, "{0} defect over {1}: {2}.", "{0} defects over {1}: {2}.", text.Metres(r.Extent.Length, 1), strings.Join(counts, ", ")), rows
}
