// The page and its workers are this one program, so that the engine is downloaded once.
package main

import (
	"runtime/debug"

	"coldend/internal/ui/app"
	"coldend/internal/ui/dom"
	"coldend/internal/ui/job"
	"coldend/internal/ui/prefs"
	_ "coldend/internal/ui/screens"
)

func main() {
	// The live heap is a few megabytes and a collection stalls the one thread, so collect seldom.
	debug.SetGCPercent(300)
	if dom.InWorker() {
		dom.ServeWorker(job.Serve)
	}
	browser := dom.NewBrowser()
	prefs.UseLanguage(browser)
	page, err := app.New(browser)
	if err != nil {
		panic(err)
	}
	browser.Run(page)
}
