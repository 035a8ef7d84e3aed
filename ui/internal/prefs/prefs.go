// Package prefs is the reader's choice of theme, language and projector mode. The loader applies what was
// chosen before anything is drawn (public/assets/prefs.js); this package changes it.
package prefs

import (
	"cmp"
	"encoding/json"
	"slices"
	"strings"

	"coldend/internal/i18n"
	"coldend/ui/internal/app"
	"coldend/ui/internal/browser"
	"coldend/ui/internal/browser/storage"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/widget"
)

const (
	format  = 1
	english = "en"

	screenIcon = "M2 3.5h16M3.5 3.5v9.5h13V3.5M10 13v2M7 18l3-3 3 3"
	globeIcon  = "M10 2.5a7.5 7.5 0 1 0 0 15 7.5 7.5 0 0 0 0-15M2.5 10h15M10 2.5c-4 4-4 11 0 15 4-4 4-11 0-15"
)

var themes = []struct{ name, label, icon string }{
	{"", i18n.Mark("System theme"), "M10 2.5a7.5 7.5 0 1 0 0 15 7.5 7.5 0 0 0 0-15v15M12 3v14M14 4v12M15.8 5.5v9"},
	{"light", i18n.Mark("Light theme"), "M10 6.5a3.5 3.5 0 1 0 0 7 3.5 3.5 0 0 0 0-7M10 2v1.5M10 16.5V18M2 10h1.5M16.5 10H18" +
		"M4.3 4.3l1.1 1.1M14.6 14.6l1.1 1.1M4.3 15.7l1.1-1.1M14.6 5.4l1.1-1.1"},
	{"dark", i18n.Mark("Dark theme"), "M8.5 3a7.2 7.2 0 1 0 8.5 8.5A6.3 6.3 0 0 1 8.5 3"},
}

// choices is what is stored. An empty one follows the browser.
type choices struct {
	Theme     string `json:"theme,omitempty"`
	Language  string `json:"language,omitempty"`
	Projector bool   `json:"projector,omitempty"`
}

type chooser struct {
	app       *app.App
	record    *storage.Record[choices]
	languages []i18n.Catalogue
	theme     string
	// wanted is the language last asked for, which may still be on its way.
	wanted string
}

func init() { app.Extend(start) }

// UseLanguage takes up the catalogue that the loader chose. Call it before the app starts,
// so that its first notices are in that language too.
func UseLanguage(host browser.Host) {
	if catalogue, err := i18n.Parse(host.Preloaded(browser.Catalogue)); err == nil {
		i18n.Use(catalogue)
	}
	host.SetRoot("lang", i18n.Current().Language)
}

func start(a *app.App) {
	c := &chooser{app: a, record: storage.Open[choices](a, "preferences", format), wanted: i18n.Current().Language}
	_ = json.Unmarshal(a.Host.Preloaded(browser.Languages), &c.languages) // with no list there is no choice to show
	saved, _ := c.record.Load()
	c.theme = cmp.Or(browser.Parameter(a.Host, "theme"), saved.Theme)
	c.project(saved.Projector || browser.HasParameter(a.Host, "projector"))
	a.AddPart(app.InHeader, 89, c.viewProjector)
	a.AddPart(app.InHeader, 90, c.viewTheme)
	a.AddPart(app.InHeader, 91, c.viewLanguage)
	a.AddPart(app.InFooter, 90, func() *html.Node {
		language := i18n.Current()
		return html.If(language.Note != "", html.El("p", html.A("id", "language-note"), language.Name+": "+language.Note))
	})
}

// compact shows a list as an icon. The list itself lies over it unseen, so that the keyboard,
// touch and screen readers get the browser's own.
func compact(title string, list *html.Node, face ...any) *html.Node {
	return html.El("span.header-choice", html.A("title", title), list, html.El("span.face", html.A("aria-hidden", "true"), face))
}

func (c *chooser) viewTheme() *html.Node {
	var options []widget.Option
	chosen := themes[0]
	for _, theme := range themes {
		options = append(options, widget.Option{Value: theme.name, Label: i18n.T(theme.label)})
		if theme.name == c.theme {
			chosen = theme
		}
	}
	return compact(i18n.T(chosen.label), widget.Select("theme", chosen.name, options, c.chooseTheme, html.A("aria-label", i18n.T("Theme"))),
		widget.HeaderIcon(chosen.icon))
}

func (c *chooser) chooseTheme(name string) {
	c.theme = name
	c.app.Host.SetRoot("data-theme", name)
	c.record.Update(func(saved *choices) { saved.Theme = name })
}

func (c *chooser) viewProjector() *html.Node {
	label := i18n.T("Projector mode: large type and strong contrast")
	return html.El("button.header-button", html.A("type", "button"), html.A("id", "projector"), html.A("title", label), html.A("aria-label", label),
		html.Bool("aria-pressed", c.app.Projector), widget.HeaderIcon(screenIcon), html.Click(func() {
			c.project(!c.app.Projector)
			c.record.Update(func(saved *choices) { saved.Projector = c.app.Projector })
		}))
}

// project sets the attribute that projector.css answers to.
func (c *chooser) project(on bool) {
	c.app.Projector = on
	c.app.Host.SetRoot("data-projector", html.If(on, "on"))
}

func (c *chooser) viewLanguage() *html.Node {
	if len(c.languages) < 2 {
		return nil
	}
	title := ""
	list := html.El("select", html.A("id", "language"), html.A("value", c.wanted), html.A("aria-label", i18n.T("Language")),
		html.Change(c.chooseLanguage))
	for _, language := range c.languages {
		label := language.Name
		if language.Note != "" {
			label += " (" + language.Note + ")"
		}
		list.Add(html.El("option", html.A("value", language.Language), html.A("lang", language.Language), label))
		if language.Language == c.wanted {
			title = label
		}
	}
	return compact(title, list, widget.HeaderIcon(globeIcon), strings.ToUpper(c.wanted))
}

func (c *chooser) chooseLanguage(language string) {
	if !slices.ContainsFunc(c.languages, func(known i18n.Catalogue) bool { return known.Language == language }) {
		return
	}
	c.wanted = language
	if language == english {
		c.use(nil)
		return
	}
	c.app.Host.Asset("locales/"+language+".json", func(data []byte, err error) {
		var catalogue *i18n.Catalogue
		if err == nil {
			catalogue, err = i18n.Parse(data)
		}
		switch {
		case c.wanted != language:
		case err != nil:
			c.wanted = i18n.Current().Language
			c.app.Warn("language", i18n.T("That language could not be loaded ({0}). Check the connection, and choose it again.", err.Error()))
		default:
			c.use(catalogue)
		}
	})
}

func (c *chooser) use(catalogue *i18n.Catalogue) {
	i18n.Use(catalogue)
	c.app.Dismiss("language")
	c.app.Host.SetRoot("lang", c.wanted)
	c.record.Update(func(saved *choices) { saved.Language = c.wanted })
}
