package cli

import (
	"runtime/debug"
	"time"

	"coldend/internal/cli/pages"
)

// roomyHeap prepares for a solve that will need about so many bytes, and returns the way back.
// Most of what a solve allocates lives until its end, so collecting early is wasted.
func roomyHeap(bytes int) (restore func()) {
	percent := debug.SetGCPercent(-1)
	if bytes > 1_500_000 {
		pages.Reserve(min(16<<20+4*bytes, 256<<20))
	}
	later := time.AfterFunc(time.Second, func() { debug.SetGCPercent(2 * percent) })
	return func() {
		later.Stop()
		debug.SetGCPercent(percent)
	}
}
