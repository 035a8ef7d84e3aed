// Package offline tells the visitor what the service worker has done: that the site now works
// with no network, and that a newer version is ready.
package offline

import (
	"coldend/internal/text"
	"coldend/internal/ui/app"
	"coldend/internal/ui/h"
	"coldend/internal/ui/host"
)

func init() { app.Extend(start) }

func start(a *app.App) {
	stored, outdated, told := false, false, false
	a.Host.Listen(host.OfflineReady, func() { stored = true })
	a.Host.Listen(host.UpdateReady, func() { stored, outdated = true, true })
	a.AddPart(app.OverPage, 20, func() *h.Node {
		// A presentation is not interrupted: the notice waits for the header to come back.
		if outdated && !told && !a.Bare && !host.Embedded(a.Host) {
			told = true
			a.Notify(app.Notice{
				ID: "update", Text: text.T("A new version of Coldend is ready. This tab keeps the old one until you reload it."),
				Actions: []app.Action{{Label: text.T("Reload"), Do: a.Host.Reload}},
			})
		}
		return nil
	})
	a.AddPart(app.InFooter, 80, func() *h.Node {
		return h.If(stored, h.El("p", h.A("id", "offline-ready"), text.T("Ready to work offline")))
	})
}
