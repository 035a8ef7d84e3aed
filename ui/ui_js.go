package ui

import (
	"cmp"
	"runtime/debug"

	"coldend/ui/internal/app"
	"coldend/ui/internal/browser"
	"coldend/ui/internal/browser/dom"
	"coldend/ui/internal/browser/job"
	"coldend/ui/internal/prefs"
)

// Run runs the page or, in a Web Worker, serves the page's jobs. It returns only if the page cannot start.
func Run() error {
	// The live heap is a few megabytes and a collection stalls the one thread, so collect seldom.
	debug.SetGCPercent(300)
	if dom.InWorker() {
		dom.ServeWorker(job.Serve)
	}
	host := dom.NewBrowser()
	prefs.UseLanguage(host)
	page, err := app.New(host, cmp.Or(browser.Parameter(host, "line"), app.OpeningPreset))
	if err == nil {
		host.Run(page)
	}
	return err
}
