package setup

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"

	"coldend/engine/glass"
	"coldend/engine/scenario"
	"coldend/internal/files/codepage"
	"coldend/internal/files/intake"
	"coldend/internal/files/lists"
	"coldend/internal/files/table"
	"coldend/internal/i18n"
	"coldend/internal/problem"
	"coldend/internal/wheels"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/widget"
)

func (s *Screen) isPresetName(name string) bool {
	return slices.ContainsFunc(s.presets, func(preset widget.Option) bool { return preset.Label == name })
}

func (s *Screen) viewImport() *html.Node {
	presets := []widget.Option{{Label: i18n.T("Start from a built-in line…")}}
	for _, preset := range s.presets {
		presets = append(presets, widget.Option{Value: preset.Value, Label: i18n.Name(preset.Label)})
	}
	return html.El("section.card.setup-import", html.A("id", "import"), html.A("aria-labelledby", "import-title"),
		html.El("div.setup-drop",
			html.El("div.stack",
				html.El("h2", html.A("id", "import-title"), i18n.T("Bring your own files")),
				html.El("p", i18n.T("Drop a product list, an order list or a defect map anywhere here, as xlsx, CSV or TSV, or a saved scenario. "+
					"Nothing leaves this browser.")),
				html.El("div.row",
					widget.FilePicker("pick", i18n.T("Choose a file"), func(e *html.Event) { s.receive(e.Files) }, html.Flag("multiple", true)),
					widget.Button(i18n.T("Try an example"), func() { s.paste(exampleList) }, html.A("id", "example")),
					widget.Select("start-from", "", presets, func(name string) {
						if preset, err := scenario.Preset(name); err == nil {
							s.replace(draft{scenario: preset})
						}
					}, html.A("aria-label", i18n.T("Start from a built-in line…"))))),
			html.El("textarea", html.A("id", "paste"), html.A("rows", "4"), html.A("wrap", "off"), html.A("spellcheck", "false"),
				html.A("value", s.intake.pasted), html.A("aria-label", i18n.T("Cells from a spreadsheet")),
				html.A("placeholder", i18n.T("…or copy cells with their headings, and paste them here.")), html.Change(s.paste))),
		s.viewPreview())
}

const exampleList = "Product\tWidth (mm)\tLength (mm)\tQuantity\nDoor\t900\t2100\t600\nSide light\t510\t2100\t240\n" +
	"Window\t1200\t1400\t500\nFanlight\t810\t1400\t260\nShop front\t3210\t2400\t80\n"

// sentence words an error that stands alone, without a file's name before it.
func sentence(err *problem.Error) string {
	runes := []rune(err.Error())
	if len(runes) > 0 && (err.Where == "" || strings.Contains(err.Where, " ")) { // not a JSON key
		runes[0] = i18n.Capital(runes[0])
	}
	return string(runes)
}

func (s *Screen) viewPreview() *html.Node {
	p := s.intake.pending
	if p == nil {
		return nil
	}
	panel := html.El("div.setup-preview.stack", html.A("id", "preview"), html.A("tabindex", "-1"), html.A("role", "group"),
		html.A("aria-labelledby", "preview-name"), html.Bool("aria-busy", p.busy()),
		html.El("div.row", html.El("h3", html.A("id", "preview-name"), p.name),
			html.If(p.busy(), html.El("progress", html.A("aria-label", i18n.T("Reading the file")))),
			html.If(len(s.intake.waiting) > 0, widget.Note(i18n.N(len(s.intake.waiting), "{0} more file is waiting.", "{0} more files are waiting.")))))
	cancel := widget.Button(i18n.T("Cancel"), s.nextFile, html.A("id", "import-cancel"))
	r := p.result
	if r == nil {
		return panel.Add(html.El("div.row", html.Key("reading"), cancel))
	}
	sound, last := r.Sound() && !p.busy(), len(s.intake.waiting) == 0
	return panel.Add(s.viewSettings(p), s.viewDoubt(r),
		html.El("div.setup-compare", s.viewCells(r), viewReading(r)),
		s.viewOffers(p),
		html.El("div.row",
			html.If(last, button("import-run", i18n.T("Use it and run"), s.run, html.Class("primary"), widget.Inactive(!sound))),
			button("import-use", i18n.T("Use it"), func() { s.use() }, html.If(!last, html.Class("primary")), widget.Inactive(!sound)),
			cancel))
}

// viewSettings offers every choice that bears on the file, and lets each answer be changed.
func (s *Screen) viewSettings(p *pending) *html.Node {
	r, options := p.result, p.request.Options
	if r.Kind == intake.Scenario || len(r.Layout.Headings)+len(r.Layout.Sheets) == 0 {
		return nil
	}
	choose := func(option table.Option, label, value string, choices ...widget.Option) *html.Node {
		id := "import-" + strings.NewReplacer("=", "", " ", "-").Replace(string(option))
		return widget.Field(id, label, widget.Select(id, value, choices, func(value string) { s.answer(option, value) }))
	}
	kinds := []widget.Option{{Value: string(intake.Products), Label: i18n.T("Product list")},
		{Value: string(intake.Orders), Label: i18n.T("Order list")}, {Value: string(intake.Defects), Label: i18n.T("Defect map")}}
	units := append([]widget.Option{{Label: i18n.T("mm, if they fit")}}, named("mm", "cm", "m", "in", "ft")...)
	marks := []widget.Option{{Label: i18n.T("As the file shows")},
		{Value: "point", Label: i18n.T("Point: 1,070.5")}, {Value: "comma", Label: i18n.T("Comma: 1.070,5")}}
	row := html.El("div.setup-settings",
		widget.Field("import-kind", i18n.T("Read it as"), widget.Select("import-kind", string(r.Kind), kinds, func(kind string) {
			p.request.Kind = intake.Kind(kind)
			p.withdraw(table.Columns)
			p.withdraw(table.Rename)
			s.readPending()
		})),
		html.If(len(r.Layout.Sheets) > 1, choose(table.Sheet, i18n.T("Sheet"), r.Layout.Sheet, named(r.Layout.Sheets...)...)),
		html.If(r.Kind != intake.Orders, choose(table.Unit, i18n.T("Unit, where none is named"), options[table.Unit], units...)),
		html.If(options[table.Decimal] != "", choose(table.Decimal, i18n.T("Decimal mark"), options[table.Decimal], marks...)))
	if r.Layout.Encoding != "" {
		var pages []widget.Option
		for _, page := range codepage.All {
			pages = append(pages, widget.Option{Value: page.Name, Label: i18n.Name(page.Title)})
		}
		row.Add(choose(table.Encoding, i18n.T("Encoding"), r.Layout.Encoding, pages...))
	}
	sc := s.draft.scenario
	ours := map[intake.Kind][]string{intake.Defects: sc.Grades, intake.Products: sc.ClassNames(), intake.Orders: sc.ProductNames()}[r.Kind]
	for _, option := range slices.Sorted(maps.Keys(options)) {
		kind, theirs, _ := option.Split()
		row.Add(html.If(kind == table.Rename, choose(option, i18n.T("Read {0} as", i18n.Quote(theirs)), options[option], named(ours...)...)))
	}
	return row
}

func (s *Screen) viewDoubt(r *readResult) *html.Node {
	if r.Problem != nil {
		return html.El("p.problem", html.A("id", "import-problem"), html.A("role", "alert"), sentence(r.Problem))
	}
	q := r.Question
	if q == nil {
		return nil
	}
	const mostButtons = 24
	option, key, _ := q.Option.Split()
	choices := html.El("div.row", html.If(option == table.Rename, html.El("span", i18n.T("Read {0} as", i18n.Quote(key)))))
	if len(q.Choices) > mostButtons {
		options := []widget.Option{{Label: i18n.T("Choose…")}}
		for _, choice := range q.Choices {
			options = append(options, widget.Option(choice))
		}
		choices.Add(widget.Select("answer", "", options, func(value string) { s.answer(q.Option, value) }, html.A("aria-labelledby", "import-question")))
	} else {
		for i, choice := range q.Choices {
			choices.Add(widget.Button(choice.Label, func() {
				s.answer(q.Option, choice.Value)
				s.app.Host.Focus("preview")
			}, html.A("id", "answer-"+strconv.Itoa(i))))
		}
	}
	return html.El("div.setup-question", html.El("p", html.A("id", "import-question"), html.A("role", "alert"), sentence(q.Problem)), choices,
		html.If(option == table.Rename, s.adoptButton(r.Kind, key)))
}

// adoptButton lets the customer's own class or grade join the line, instead of standing for one of ours.
func (s *Screen) adoptButton(kind intake.Kind, name string) *html.Node {
	switch sc := s.draft.scenario; {
	case checkName(name, "", nil) != nil:
	case kind == intake.Products && len(sc.Classes) < scenario.MaxClasses:
		return html.El("div.row", widget.Button(i18n.T("Add {0} as a new class", i18n.Quote(name)), func() {
			s.edit(func(sc *scenario.Scenario) { sc.Classes[name] = maps.Clone(sc.Classes[lists.Strictest(sc)]) })
		}, html.A("id", "adopt")), widget.Note(i18n.T("It starts with the tolerances of the strictest class.")))
	case kind == intake.Defects && len(sc.Grades) < glass.MaxGrades:
		return html.El("div.row", widget.Button(i18n.T("Add {0} as a new grade", i18n.Quote(name)), func() {
			s.edit(func(sc *scenario.Scenario) { sc.Grades = append(sc.Grades, name) })
		}, html.A("id", "adopt")), widget.Note(i18n.T("No class allows it until you say so.")))
	}
	return nil
}

// viewCells shows the file's first rows, each column under the role that it was given.
func (s *Screen) viewCells(r *readResult) *html.Node {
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
		pickers.Add(html.El("td", widget.Select("role-"+strconv.Itoa(place), role, roles, func(role string) { s.assign(place, role) }, unread,
			html.A("aria-label", i18n.T("What the column {0} holds", i18n.Quote(heading))))))
		headings.Add(html.El("th", html.A("scope", "col"), unread, heading))
		for i, row := range body.Children {
			row.Add(html.El("td", unread, layout.Sample[i][place]))
		}
	}
	return html.El("div.field", html.El("h4", i18n.T("In the file")),
		html.El("div.scroll", html.El("table.data.setup-cells", html.A("id", "import-cells"), html.El("thead", pickers, headings), body)))
}

func (s *Screen) viewOffers(p *pending) *html.Node {
	if !p.result.Sound() {
		return nil
	}
	list := html.El("div.field")
	for _, o := range s.offers(p.result) {
		list.Add(html.El("label.setup-offer", html.El("input", html.A("id", "offer-"+o.id), html.A("type", "checkbox"), html.Flag("checked", p.takes(o)),
			html.On("change", func(e *html.Event) { p.toggled[o.id] = e.Checked != o.usual })), o.label))
	}
	if p.result.Kind == intake.Products {
		if obstacles := wheels.Explain(s.merged(p).scenario); len(obstacles) > 0 {
			list.Add(html.El("p.setup-hints", html.A("id", "import-obstacles"),
				i18n.N(len(obstacles), "{0} product will need mending before the line runs. {1}",
					"{0} products will need mending before the line runs. {1}", obstacles[0].Reason)))
		}
	}
	return html.If(len(list.Children) > 0, list)
}
