package app

import (
	"cmp"
	"strings"

	"coldend/internal/i18n"
	"coldend/ui/internal/browser"
	"coldend/ui/internal/html"
)

// OverPage is for dialogs and the like. Unlike the header it is there when the page is bare.
const OverPage Place = "over"

// View implements dom.Page.
func (a *App) View() *html.Node {
	if title := i18n.T(a.route.Title) + " · Coldend"; title != a.title {
		a.title = title
		a.Host.SetTitle(title)
	}
	var header, footer *html.Node
	bare := a.Bare || browser.Embedded(a.Host)
	if !bare {
		header, footer = a.viewHeader(), html.El("footer.site",
			html.El("p", a.Material().T("Coldend follows Bahadır Durak's 2018 thesis on {online glass cutting}. Its test line is a reconstruction.")),
			a.Parts(InFooter),
			html.El("a", html.A("href", "licences.txt"), i18n.T("Licences")))
	}
	return html.El("div.shell", html.If(bare, html.Class("bare")),
		header,
		html.El("main", html.Key("/"+a.route.Path), html.A("id", "main"), html.A("tabindex", "-1"), a.Screen().View()),
		footer,
		html.El("div.over", a.Parts(OverPage)),
		a.viewNotices(),
		html.El("div.visually-hidden", html.A("role", "status"), html.A("id", "announcement"), a.announcement))
}

func (a *App) viewHeader() *html.Node {
	var paths []string
	for _, route := range routes {
		paths = append(paths, "#/"+route.Path)
	}
	// Every screen's address is there for scripts that visit them all, such as the browser tests.
	return html.El("header.site", html.A("data-screens", strings.Join(paths, " ")),
		html.El("button.skip", html.A("type", "button"), i18n.T("Skip to the content"), html.Click(func() { a.Host.Focus("main") })),
		html.El("a.brand", html.A("href", "#/"), "Coldend"),
		a.Parts(InMenu),
		html.El("div.header-parts", a.Parts(InHeader)),
		a.Parts(UnderHeader))
}

// LinePicker returns the menu of lines, for the screens that work on the simulator's.
func (a *App) LinePicker() *html.Node {
	picker := html.El("select.line-picker", html.A("id", "line"), html.A("aria-label", i18n.T("Line")), html.A("value", a.presetName))
	picker.Add(html.Change(func(name string) {
		if err := a.OpenPreset(name); name != "" && err != nil {
			a.Warn("open", err.Error())
		}
	}))
	if a.presetName == "" {
		name := cmp.Or(i18n.Name(a.Spec().Scenario.Name), i18n.T("Unnamed line"))
		picker.Add(html.El("option", html.Key("own"), html.A("value", ""), i18n.T("{0} (yours)", name)))
	}
	for _, p := range a.presets {
		picker.Add(html.El("option", html.Key(p.name), html.A("value", p.name), i18n.Name(p.scenario.Name)))
	}
	return picker
}
