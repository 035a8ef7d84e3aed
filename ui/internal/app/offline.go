package app

import (
	"coldend/internal/i18n"
	"coldend/ui/internal/browser"
	"coldend/ui/internal/html"
)

// watchOffline tells the visitor that the site now works with no network, or that a newer version is ready.
func (a *App) watchOffline() {
	stored, outdated, told := false, false, false
	a.Host.Listen(browser.OfflineReady, func() { stored = true })
	a.Host.Listen(browser.UpdateReady, func() { stored, outdated = true, true })
	a.AddPart(OverPage, 20, func() *html.Node {
		// A presentation is not interrupted: the notice waits for the header to come back.
		if outdated && !told && !a.Bare && !browser.Embedded(a.Host) {
			told = true
			a.Notify(Notice{
				ID: "update", Text: i18n.T("A new version of Coldend is ready. This tab keeps the old one until you reload it."),
				Actions: []Action{{Label: i18n.T("Reload"), Do: a.Host.Reload}},
			})
		}
		return nil
	})
	a.AddPart(InFooter, 80, func() *html.Node {
		return html.If(stored, html.El("p", html.A("id", "offline-ready"), i18n.T("Ready to work offline")))
	})
}
