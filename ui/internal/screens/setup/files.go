package setup

import (
	"coldend/engine/scenario"
	"coldend/internal/files/intake"
	"coldend/internal/i18n"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/widget"
	"coldend/ui/internal/importer"
)

// useFile puts what a file changed into the draft.
func (s *Screen) useFile(next draft, from importer.File) {
	switch from.Kind {
	case intake.Scenario:
		s.replace(next)
		return
	case intake.Defects:
		s.forget("density", "seed", "mix-", "cluster-", "drift-", "upset-")
	case intake.Products, intake.Orders:
		s.forget("product-")
	}
	s.advance(next)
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
				html.El("p", i18n.T("Drop a product list, an order list or a defect map anywhere here, as xlsx, ods or CSV, or a saved scenario. "+
					"Nothing leaves this browser.")),
				html.El("div.row",
					s.files.Picker(),
					button("example", i18n.T("Try an example"), func() { s.files.Paste(importer.Example) }),
					widget.Select("start-from", "", presets, func(name string) {
						if preset, err := scenario.Preset(name); err == nil {
							s.replace(draft{Scenario: preset})
						}
					}, html.A("aria-label", i18n.T("Start from a built-in line…"))))),
			s.files.PasteBox()),
		s.files.Preview())
}
