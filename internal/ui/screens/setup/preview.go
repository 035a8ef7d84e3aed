package setup

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"

	"coldend/internal/engine/glass"
	"coldend/internal/engine/scenario"
	"coldend/internal/engine/wheels"
	"coldend/internal/files/charset"
	"coldend/internal/files/intake"
	"coldend/internal/files/lists"
	"coldend/internal/files/table"
	"coldend/internal/problem"
	"coldend/internal/text"
	"coldend/internal/ui/h"
	"coldend/internal/ui/widget"
)

func (s *Screen) isPresetName(name string) bool {
	return slices.ContainsFunc(s.presets, func(preset widget.Option) bool { return preset.Label == name })
}

func (s *Screen) viewImport() *h.Node {
	presets := []widget.Option{{Label: text.T("Start from a built-in line…")}}
	for _, preset := range s.presets {
		presets = append(presets, widget.Option{Value: preset.Value, Label: text.Name(preset.Label)})
	}
	return h.El("section.card.setup-import", h.A("id", "import"), h.A("aria-labelledby", "import-title"),
		h.El("div.setup-drop",
			h.El("div.stack",
				h.El("h2", h.A("id", "import-title"), text.T("Bring your own files")),
				h.El("p", text.T("Drop a product list, an order list or a defect map anywhere here, as xlsx, CSV or TSV, or a saved scenario. Nothing leaves this browser.")),
				h.El("div.row",
					widget.FilePicker("pick", text.T("Choose a file"), func(e *h.Event) { s.receive(e.Files) }, h.Flag("multiple", true)),
					widget.Button(text.T("Try an example"), func() { s.paste(exampleList()) }, h.A("id", "example")),
					widget.Select("start-from", "", presets, func(name string) {
						if preset, err := scenario.Preset(name); err == nil {
							s.replace(draft{scenario: preset})
						}
					}, h.A("aria-label", text.T("Start from a built-in line…"))))),
			h.El("textarea", h.A("id", "paste"), h.A("rows", "4"), h.A("wrap", "off"), h.A("spellcheck", "false"), h.A("value", s.intake.pasted),
				h.A("aria-label", text.T("Cells from a spreadsheet")), h.A("placeholder", text.T("…or copy cells with their headings, and paste them here.")), h.Change(s.paste))),
		s.viewPreview())
}

func exampleList() string {
	return "Product\tWidth (mm)\tLength (mm)\tQuantity\nDoor\t900\t2100\t600\nSide light\t510\t2100\t240\nWindow\t1200\t1400\t500\nFanlight\t810\t1400\t260\nShop front\t3210\t2400\t80\n"
}

// sentence words an error that stands alone, without a file's name before it.
func sentence(err *problem.Error) string {
	runes := []rune(err.Error())
	if len(runes) > 0 && (err.Where == "" || strings.Contains(err.Where, " ")) { // not a JSON key
		runes[0] = text.Capital(runes[0])
	}
	return string(runes)
}

func (s *Screen) viewPreview() *h.Node {
	p := s.intake.pending
	if p == nil {
		return nil
	}
	panel := h.El("div.setup-preview.stack", h.A("id", "preview"), h.A("tabindex", "-1"), h.A("role", "group"), h.A("aria-labelledby", "preview-name"), h.Bool("aria-busy", p.busy()),
		h.El("div.row", h.El("h3", h.A("id", "preview-name"), p.name),
			h.If(p.busy(), h.El("progress", h.A("aria-label", text.T("Reading the file")))),
			h.If(len(s.intake.waiting) > 0, widget.Note(text.N(len(s.intake.waiting), "{0} more file is waiting.", "{0} more files are waiting.")))))
	cancel := widget.Button(text.T("Cancel"), s.nextFile, h.A("id", "import-cancel"))
	r := p.result
	if r == nil {
		return panel.Add(h.El("div.row", h.Key("reading"), cancel))
	}
	sound := r.Sound() && !p.busy()
	return panel.Add(s.viewSettings(p), s.viewDoubt(r),
		h.El("div.setup-compare", s.viewCells(r), viewReading(r)),
		s.viewOffers(p),
		h.El("div.row",
			h.If(len(s.intake.waiting) == 0, widget.Button(text.T("Use it and run"), s.run, h.A("id", "import-run"), h.Class("primary"), widget.Inactive(!sound))),
			widget.Button(text.T("Use it"), func() { s.use() }, h.A("id", "import-use"), h.If(len(s.intake.waiting) > 0, h.Class("primary")), widget.Inactive(!sound)),
			cancel))
}

// viewSettings offers every choice that bears on the file, and lets each answer be changed.
func (s *Screen) viewSettings(p *pending) *h.Node {
	r, options := p.result, p.request.Options
	if r.Kind == intake.Scenario || len(r.Layout.Headings)+len(r.Layout.Sheets) == 0 {
		return nil
	}
	choose := func(option table.Option, key, label, value string, choices ...widget.Option) *h.Node {
		id := "import-" + string(option) + strings.ReplaceAll(key, " ", "-")
		return widget.Field(id, label, widget.Select(id, value, choices, func(value string) { s.answer(option, key, value) }))
	}
	named := func(names []string) (choices []widget.Option) {
		for _, name := range names {
			choices = append(choices, widget.Option{Value: name, Label: name})
		}
		return choices
	}
	kinds := []widget.Option{{Value: string(intake.Products), Label: text.T("Product list")}, {Value: string(intake.Orders), Label: text.T("Order list")}, {Value: string(intake.Defects), Label: text.T("Defect map")}}
	auto := widget.Option{Label: text.T("As the file shows")}
	row := h.El("div.setup-settings",
		widget.Field("import-kind", text.T("Read it as"), widget.Select("import-kind", string(r.Kind), kinds, func(kind string) {
			p.request.Kind, p.request.Options.Columns, p.request.Options.Rename = intake.Kind(kind), nil, nil
			s.readPending()
		})),
		h.If(len(r.Layout.Sheets) > 1, choose(table.Sheet, "", text.T("Sheet"), r.Layout.Sheet, named(r.Layout.Sheets)...)),
		h.If(r.Kind != intake.Orders, choose(table.Unit, "", text.T("Unit, where none is named"), options.Unit, append([]widget.Option{{Label: text.T("mm, if they fit")}}, named([]string{"mm", "cm", "m", "in", "ft"})...)...)),
		h.If(options.Decimal != "", choose(table.Decimal, "", text.T("Decimal mark"), options.Decimal, auto, widget.Option{Value: "point", Label: text.T("Point: 1,070.5")}, widget.Option{Value: "comma", Label: text.T("Comma: 1.070,5")})))
	if r.Layout.Encoding != "" {
		var pages []widget.Option
		for _, page := range charset.CodePages {
			pages = append(pages, widget.Option{Value: page.Name, Label: text.Name(page.Title)})
		}
		row.Add(choose(table.Encoding, "", text.T("Encoding"), r.Layout.Encoding, pages...))
	}
	sc := s.draft.scenario
	ours := map[intake.Kind][]string{intake.Defects: sc.Grades, intake.Products: sc.ClassNames(), intake.Orders: productNames(sc)}[r.Kind]
	for _, theirs := range slices.Sorted(maps.Keys(options.Rename)) {
		row.Add(choose(table.Rename, theirs, text.T("Read {0} as", text.Quote(theirs)), options.Rename[theirs], named(ours)...))
	}
	return row
}

func (s *Screen) viewDoubt(r *readResult) *h.Node {
	if r.Problem != nil {
		return h.El("p.problem", h.A("id", "import-problem"), h.A("role", "alert"), sentence(r.Problem))
	}
	q := r.Question
	if q == nil {
		return nil
	}
	const mostButtons = 24
	choices := h.El("div.row", h.If(q.Option == table.Rename, h.El("span", text.T("Read {0} as", text.Quote(q.Key)))))
	if len(q.Choices) > mostButtons {
		options := []widget.Option{{Label: text.T("Choose…")}}
		for _, choice := range q.Choices {
			options = append(options, widget.Option(choice))
		}
		choices.Add(widget.Select("answer", "", options, func(value string) { s.answer(q.Option, q.Key, value) }, h.A("aria-labelledby", "import-question")))
	} else {
		for i, choice := range q.Choices {
			choices.Add(widget.Button(choice.Label, func() {
				s.answer(q.Option, q.Key, choice.Value)
				s.app.Host.Focus("preview")
			}, h.A("id", "answer-"+strconv.Itoa(i))))
		}
	}
	return h.El("div.setup-question", h.El("p", h.A("id", "import-question"), h.A("role", "alert"), sentence(q.Problem)), choices, s.adoptButton(r))
}

// adoptButton lets the customer's own class or grade join the line, instead of standing for one of ours.
func (s *Screen) adoptButton(r *readResult) *h.Node {
	name, sc := r.Question.Key, s.draft.scenario
	if r.Question.Option != table.Rename || checkName(name, "", nil) != nil {
		return nil
	}
	switch {
	case r.Kind == intake.Products && len(sc.Classes) < scenario.MaxClasses:
		return h.El("div.row", widget.Button(text.T("Add {0} as a new class", text.Quote(name)), func() {
			s.edit(func(sc *scenario.Scenario) { sc.Classes[name] = maps.Clone(sc.Classes[lists.Strictest(sc)]) })
		}, h.A("id", "adopt")), widget.Note(text.T("It starts with the tolerances of the strictest class.")))
	case r.Kind == intake.Defects && len(sc.Grades) < glass.MaxGrades:
		return h.El("div.row", widget.Button(text.T("Add {0} as a new grade", text.Quote(name)), func() {
			s.edit(func(sc *scenario.Scenario) { sc.Grades = append(sc.Grades, name) })
		}, h.A("id", "adopt")), widget.Note(text.T("No class allows it until you say so.")))
	}
	return nil
}

// viewCells shows the file's first rows, each column under the role that it was given.
func (s *Screen) viewCells(r *readResult) *h.Node {
	const mostColumns = 60
	layout := r.Layout
	if len(layout.Headings) == 0 {
		return nil
	}
	roles := []widget.Option{{Label: text.T("Not read")}}
	for _, column := range r.Kind.Columns() {
		roles = append(roles, widget.Option{Value: column.Role, Label: text.Name(column.Title)})
	}
	pickers, headings, body := h.El("tr"), h.El("tr"), h.El("tbody")
	for range layout.Sample[:min(len(layout.Sample), previewRows)] {
		body.Add(h.El("tr"))
	}
	for place, heading := range layout.Headings {
		role := layout.Roles[place]
		if place >= mostColumns && role == "" {
			continue
		}
		heading, unread := cmp.Or(heading, table.Letter(place)), h.If(role == "", h.Class("unread"))
		pickers.Add(h.El("td", widget.Select("role-"+strconv.Itoa(place), role, roles, func(role string) { s.assign(place, role) }, unread, h.A("aria-label", text.T("What the column {0} holds", text.Quote(heading))))))
		headings.Add(h.El("th", h.A("scope", "col"), unread, heading))
		for i, row := range body.Children {
			row.Add(h.El("td", unread, layout.Sample[i][place]))
		}
	}
	return h.El("div.field", h.El("h4", text.T("In the file")), h.El("div.scroll", h.El("table.data.setup-cells", h.A("id", "import-cells"), h.El("thead", pickers, headings), body)))
}

func (s *Screen) viewOffers(p *pending) *h.Node {
	if !p.result.Sound() {
		return nil
	}
	list := h.El("div.field")
	for _, o := range s.offers(p.result) {
		list.Add(h.El("label.setup-offer", h.El("input", h.A("id", "offer-"+o.id), h.A("type", "checkbox"), h.Flag("checked", p.takes(o)),
			h.On("change", func(e *h.Event) { p.toggled[o.id] = e.Checked != o.usual })), o.label))
	}
	if p.result.Kind == intake.Products {
		if obstacles := wheels.Explain(s.merged(p).scenario); len(obstacles) > 0 {
			list.Add(h.El("p.setup-hints", h.A("id", "import-obstacles"),
				text.N(len(obstacles), "{0} product will need mending before the line runs. {1}", "{0} products will need mending before the line runs. {1}", obstacles[0].Reason)))
		}
	}
	return h.If(len(list.Children) > 0, list)
}
