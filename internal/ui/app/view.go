package app

import (
	"cmp"
	"strings"

	"coldend/internal/text"
	"coldend/internal/ui/h"
	"coldend/internal/ui/host"
)

// OverPage is for dialogs and the like. Unlike the header it is there when the page is bare.
const OverPage Place = "over"

// View implements dom.Page.
func (a *App) View() *h.Node {
	if title := text.T(a.route.Title) + " · Coldend"; title != a.title {
		a.title = title
		a.Host.SetTitle(title)
	}
	var header, footer *h.Node
	bare := a.Bare || host.Embedded(a.Host)
	if !bare {
		header, footer = a.viewHeader(), h.El("footer.site",
			h.El("p", text.T("Coldend follows Bahadır Durak's 2018 thesis on online glass cutting. Its test line is a reconstruction.")),
			a.Parts(InFooter),
			h.El("a", h.A("href", "licences.txt"), text.T("Licences")))
	}
	return h.El("div.shell", h.If(bare, h.Class("bare")),
		header,
		h.El("main", h.Key("/"+a.route.Path), h.A("id", "main"), h.A("tabindex", "-1"), a.Screen().View()),
		footer,
		h.El("div.over", a.Parts(OverPage)),
		a.viewNotices(),
		h.El("div.visually-hidden", h.A("role", "status"), h.A("id", "announcement"), a.announcement))
}

func (a *App) viewHeader() *h.Node {
	menu := h.El("nav", h.A("aria-label", text.T("Screens")))
	var paths []string
	for _, route := range routes {
		if paths = append(paths, "#/"+route.Path); route.Rank > 0 {
			menu.Add(h.El("a", h.A("href", "#/"+route.Path), h.If(route.Path == a.route.Path, h.A("aria-current", "page")), text.T(route.Title)))
		}
	}
	// Every screen's address is there for scripts that visit them all, such as the browser tests.
	return h.El("header.site", h.A("data-screens", strings.Join(paths, " ")),
		h.El("button.skip", h.A("type", "button"), text.T("Skip to the content"), h.Click(func() { a.Host.Focus("main") })),
		h.El("a.brand", h.A("href", "#/"), "Coldend"),
		menu,
		h.El("div.header-parts", a.Parts(InHeader)))
}

// LinePicker returns the menu of lines, for the screens that work on the simulator's.
func (a *App) LinePicker() *h.Node {
	picker := h.El("select.line-picker", h.A("id", "line"), h.A("aria-label", text.T("Line")), h.A("value", a.presetName), h.Change(func(name string) {
		if err := a.OpenPreset(name); name != "" && err != nil {
			a.Warn("open", err.Error())
		}
	}))
	if a.presetName == "" {
		name := cmp.Or(text.Name(a.Spec().Scenario.Name), text.T("Unnamed line"))
		picker.Add(h.El("option", h.Key("own"), h.A("value", ""), text.T("{0} (yours)", name)))
	}
	for _, p := range a.presets {
		picker.Add(h.El("option", h.Key(p.name), h.A("value", p.name), text.Name(p.scenario.Name)))
	}
	return picker
}
