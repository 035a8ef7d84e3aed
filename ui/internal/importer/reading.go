package importer

import (
	"cmp"
	"strconv"
	"strings"

	"coldend/engine/scenario"
	"coldend/internal/files/intake"
	"coldend/internal/i18n"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/widget"
)

// viewReading shows what a sound file was understood to say.
func viewReading(r *readResult, line *scenario.Scenario) *html.Node {
	if !r.Sound() {
		return nil
	}
	units := i18n.Units(cmp.Or(r.Scenario, line).Units())
	summary, rows := productsRead(r, units)
	if r.Kind == intake.Defects {
		summary, rows = defectsRead(r, units)
	}
	head, body := widget.Headings(rows[0]...), html.El("tbody")
	for _, cells := range rows[1:] {
		row := html.El("tr")
		for _, cell := range cells {
			row.Add(html.El("td", cell))
		}
		body.Add(row)
	}
	notes := html.El("ul.setup-notes", html.A("id", "import-notes"))
	for _, note := range r.Notes {
		notes.Add(html.El("li", note))
	}
	return html.El("div.field", html.El("h4", i18n.T("As it was read")),
		html.El("p.setup-found", html.A("id", "import-summary"), html.A("role", "status"), summary),
		html.El("div.scroll", html.A("tabindex", "0"), html.A("role", "group"), html.A("aria-label", i18n.T("As it was read")),
			html.El("table.data.setup-cells", html.A("id", "import-reading"), head, body)),
		html.If(r.Extent.Count > previewRows || (r.Scenario != nil && len(r.Scenario.Products) > previewRows),
			widget.Note(i18n.T("The first {0} are shown.", previewRows))),
		html.If(len(r.Notes) > 0, notes))
}

func symbol(units i18n.Units) string { return i18n.Of(units, "mm", "in") }

func sides(units i18n.Units, a, b int) string { return units.Figure(a) + " × " + units.Figure(b) }

func productsRead(r *readResult, units i18n.Units) (summary string, rows [][]string) {
	sc := r.Scenario
	if sc == nil {
		return "", nil
	}
	rows = [][]string{{i18n.T("Product"), i18n.T("Size, {0}", symbol(units)), i18n.T("Class"), i18n.T("Value"), i18n.T("Order, pieces")}}
	pieces := 0
	for i, p := range sc.Products {
		value, target := i18n.T("by area"), i18n.T("no limit")
		if p.Value != nil {
			value = i18n.Short(*p.Value, 2)
		}
		if p.Target != nil {
			target, pieces = i18n.Int(*p.Target), pieces+*p.Target
		}
		if i < previewRows {
			size := i18n.Of(units, strconv.Itoa(p.Width)+" × "+strconv.Itoa(p.Length), sides(units, p.Width, p.Length))
			rows = append(rows, []string{p.Name, size, p.Class, value, target})
		}
	}
	count := len(sc.Products)
	switch {
	case r.Kind == intake.Scenario:
		return i18n.Material(sc.Material()).N(count, "The scenario {1}, with {0} product on a {web} {2} wide.",
			"The scenario {1}, with {0} products on a {web} {2} wide.", i18n.Quote(cmp.Or(sc.Name, i18n.T("Unnamed line"))),
			units.Size(sc.Ribbon.Width)), rows
	case pieces > 0:
		return i18n.N(count, "{0} product. Pieces ordered: {1}.", "{0} products. Pieces ordered: {1}.", pieces), rows
	}
	return i18n.N(count, "{0} product, with no orders.", "{0} products, with no orders."), rows
}

func defectsRead(r *readResult, units i18n.Units) (summary string, rows [][]string) {
	var counts []string
	for g, n := range r.ByGrade {
		if n > 0 {
			counts = append(counts, r.Grades[g]+"\u00a0"+i18n.Int(n))
		}
	}
	rows = [][]string{{i18n.T("Along, {0}", symbol(units)), i18n.T("Across, {0}", symbol(units)), i18n.T("Size, {0}", symbol(units)), i18n.T("Grade")}}
	for _, d := range r.First {
		rows = append(rows, []string{units.Figure(d.X), units.Figure(d.Y), sides(units, d.Length, d.Width), r.Grades[d.Grade]})
	}
	if r.Extent.Count == 0 {
		return i18n.T("No defects."), rows
	}
	return i18n.N(r.Extent.Count, "{0} defect over {1}: {2}.", "{0} defects over {1}: {2}.", units.Distance(r.Extent.Length, 1), strings.Join(counts, ", ")), rows
}
