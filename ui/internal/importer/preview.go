package importer

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"coldend/internal/files/codepage"
	"coldend/internal/files/intake"
	"coldend/internal/files/table"
	"coldend/internal/i18n"
	"coldend/internal/problem"
	"coldend/internal/wheels"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/widget"
)

// Example is a product list, as cells to Paste.
const Example = "Product\tWidth (mm)\tLength (mm)\tQuantity\nDoor\t900\t2100\t600\nSide light\t510\t2100\t240\n" +
	"Window\t1200\t1400\t500\nFanlight\t810\t1400\t260\nShop front\t3210\t2400\t80\n"

// Picker is the button that chooses files.
func (im *Importer) Picker() *html.Node {
	return widget.FilePicker("pick", i18n.T("Choose a file"), func(e *html.Event) { im.receive(e.Files) }, html.Flag("multiple", im.Kind == ""))
}

// PasteBox is a box for cells.
func (im *Importer) PasteBox() *html.Node {
	return html.El("textarea.setup-paste", html.A("id", "paste"), html.A("rows", "4"), html.A("wrap", "off"), html.A("spellcheck", "false"),
		html.A("value", im.pasted), html.A("aria-label", i18n.T("Cells from a spreadsheet")),
		html.A("placeholder", i18n.T("…or copy cells with their headings, and paste them here.")), html.Change(im.Paste))
}

// sentence words an error that stands alone, without a file's name before it.
func sentence(err *problem.Error) string {
	runes := []rune(err.Error())
	if len(runes) > 0 && (err.Where == "" || strings.Contains(err.Where, " ")) { // not a JSON key
		runes[0] = i18n.Capital(runes[0])
	}
	return string(runes)
}

// Preview shows the pending file, if there is one, with its questions and notes.
func (im *Importer) Preview() *html.Node {
	p := im.pending
	if p == nil {
		return nil
	}
	panel := html.El("div.setup-preview.stack", html.A("id", "preview"), html.A("tabindex", "-1"), html.A("role", "group"),
		html.A("aria-labelledby", "preview-name"), html.Bool("aria-busy", p.busy()),
		html.El("div.row", html.El("h3", html.A("id", "preview-name"), p.name),
			html.If(p.busy(), html.El("progress", html.A("aria-label", i18n.T("Reading the file")))),
			html.If(len(im.waiting) > 0, widget.Note(i18n.N(len(im.waiting), "{0} more file is waiting.", "{0} more files are waiting.")))))
	cancel := widget.Button(i18n.T("Cancel"), im.nextFile, html.A("id", "import-cancel"))
	r := p.result
	if r == nil {
		return panel.Add(html.El("div.row", html.Key("reading"), cancel))
	}
	sound, runs := r.Sound() && !p.busy(), im.Run != nil && len(im.waiting) == 0
	return panel.Add(im.viewSettings(p), im.viewAnswers(p), im.viewDoubt(r),
		html.El("div.setup-compare", im.viewCells(r), viewReading(r, im.Line().Scenario)),
		im.viewHints(r), im.viewOffers(p),
		html.El("div.row",
			html.If(runs, widget.Button(i18n.T("Use it and run"), im.Run, html.A("id", "import-run"), html.Class("primary"), widget.Inactive(!sound))),
			widget.Button(i18n.T("Use it"), im.use, html.A("id", "import-use"), html.If(!runs, html.Class("primary")), widget.Inactive(!sound)),
			cancel))
}

// viewSettings offers the choices that may bear on any file.
func (im *Importer) viewSettings(p *pending) *html.Node {
	r, options := p.result, p.request.Options
	if r.Kind == intake.Scenario || len(r.Layout.Headings)+len(r.Layout.Sheets) == 0 {
		return nil
	}
	choose := func(option table.Option, label, value string, choices ...widget.Option) *html.Node {
		id := "import-" + string(option)
		return widget.Field(id, label, widget.Select(id, value, choices, func(value string) { im.set(option, value) }))
	}
	var sheets, pages []widget.Option
	for _, sheet := range r.Layout.Sheets {
		sheets = append(sheets, widget.Option{Value: sheet, Label: sheet})
	}
	for _, page := range codepage.All {
		pages = append(pages, widget.Option{Value: page.Name, Label: i18n.Name(page.Title)})
	}
	units := []widget.Option{{Label: i18n.T("mm, if they fit")}}
	for _, unit := range []string{"mm", "cm", "m", "in", "ft"} {
		units = append(units, widget.Option{Value: unit, Label: unit})
	}
	kinds := []widget.Option{{Value: string(intake.Products), Label: i18n.T("Product list")},
		{Value: string(intake.Orders), Label: i18n.T("Order list")}, {Value: string(intake.Defects), Label: i18n.T("Defect map")}}
	sides := []widget.Option{{Label: i18n.T("As the file shows")}, {Value: table.AsWritten, Label: i18n.T("Turn none")},
		{Value: table.Turned, Label: i18n.T("Turn all")}, {Value: table.BestWay, Label: i18n.T("Turn those that fit better")}}
	return html.El("div.setup-settings",
		html.If(im.Kind == "", widget.Field("import-kind", i18n.T("Read it as"), widget.Select("import-kind", string(r.Kind), kinds, func(kind string) {
			p.request.Kind = intake.Kind(kind)
			p.withdraw(table.Columns, table.Rename, table.Only)
			im.Reread()
		}))),
		html.If(len(sheets) > 1, choose(table.Sheet, i18n.T("Sheet"), r.Layout.Sheet, sheets...)),
		html.If(r.Kind != intake.Orders, choose(table.Unit, i18n.T("Unit, where none is named"), options[table.Unit], units...)),
		html.If(r.Kind == intake.Products, choose(table.Sides, i18n.T("Width × length"), options[table.Sides], sides...)),
		html.If(r.Layout.Encoding != "", choose(table.Encoding, i18n.T("Encoding"), r.Layout.Encoding, pages...)))
}

// viewCells shows the file's first rows, each column under the role that it was given.
func (im *Importer) viewCells(r *readResult) *html.Node {
	const mostColumns = 60
	layout := r.Layout
	if len(layout.Headings) == 0 {
		return nil
	}
	roles := []widget.Option{{Label: i18n.T("Not read")}}
	for _, column := range r.Kind.Columns() {
		roles = append(roles, widget.Option{Value: column.Role, Label: i18n.Name(column.Title)})
	}
	pickers, headings, body := html.El("tr"), html.El("tr"), html.El("tbody")
	for range layout.Sample[:min(len(layout.Sample), previewRows)] {
		body.Add(html.El("tr"))
	}
	for place, heading := range layout.Headings {
		role := layout.Roles[place]
		if place >= mostColumns && role == "" {
			continue
		}
		heading, unread := cmp.Or(heading, table.Letter(place)), html.If(role == "", html.Class("unread"))
		roles := append(slices.Clip(roles), html.If(role == table.UnitRole, []widget.Option{{Value: role, Label: i18n.T("Unit")}})...)
		pickers.Add(html.El("td", widget.Select("role-"+strconv.Itoa(place), role, roles, func(role string) { im.assign(place, role) }, unread,
			html.A("aria-label", i18n.T("What the column {0} holds", i18n.Quote(heading))))))
		headings.Add(html.El("th", html.A("scope", "col"), unread, heading))
		for i, row := range body.Children {
			row.Add(html.El("td", unread, layout.Sample[i][place]))
		}
	}
	return html.El("div.field", html.El("h4", i18n.T("In the file")),
		html.El("div.scroll", html.El("table.data.setup-cells", html.A("id", "import-cells"), html.El("thead", pickers, headings), body)))
}

func (im *Importer) viewOffers(p *pending) *html.Node {
	if !p.result.Sound() {
		return nil
	}
	list := html.El("div.field")
	for _, o := range html.If(!im.Guided, im.offers(p)) {
		tick := html.On("change", func(e *html.Event) {
			p.request.Ticked[o.id] = e.Checked
			if p.result.Needed > 0 || o.id == "wheels" { // the length that the orders need is measured again
				im.Reread()
			}
		})
		list.Add(html.El("label.setup-offer",
			html.El("input", html.A("id", "offer-"+o.id), html.A("type", "checkbox"), html.Flag("checked", p.request.takes(o.id, o.usual)), tick), o.label))
	}
	for _, loss := range im.losses(p) {
		list.Add(html.El("p.setup-hints", html.A("id", "import-losses"), loss))
	}
	if p.result.Kind == intake.Products {
		if obstacles := wheels.Explain(im.merged(p).Scenario); len(obstacles) > 0 {
			list.Add(html.El("p.setup-hints", html.A("id", "import-obstacles"),
				i18n.N(len(obstacles), "{0} product will need mending before the line runs. {1}",
					"{0} products will need mending before the line runs. {1}", obstacles[0].Reason)))
		}
	}
	return html.If(len(list.Children) > 0, list)
}
