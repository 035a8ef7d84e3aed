package app

import (
	"coldend/internal/i18n"
	"coldend/ui/internal/browser"
	"coldend/ui/internal/html"
)

// watchOffline tells the visitor that the site now works with no network, or that a newer version is ready,
// and whether the browser will keep saved work.
func (a *App) watchOffline() {
	var stored, failed, outdated, told bool
	a.Host.Listen(browser.OfflineReady, func() { stored = true })
	a.Host.Listen(browser.OfflineFailed, func() { failed = true })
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
		if failed && !stored {
			return html.El("p", html.A("id", "offline-failed"), i18n.T("This copy could not be stored, so it needs the network."))
		}
		return html.If(stored, html.El("p", html.A("id", "offline-ready"), i18n.T("Ready to work offline")))
	})
	a.AddPart(InFooter, 81, func() *html.Node {
		return html.If(a.Host.MayClear(), html.El("p", html.A("id", "may-clear"), i18n.T("This browser may clear saved work. Download what you need.")))
	})
}
