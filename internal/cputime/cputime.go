// Package cputime tells processor time, which a busy machine distorts far less than it does the clock.
// Only Linux and macOS are asked for it. Elsewhere, and in a browser, the clock stands in.
package cputime

import (
	"runtime"
	"time"
)

// Process returns the time that the whole process has used.
func Process() time.Duration { return used(false) }

// Of does some work, and returns the time that its goroutine used.
func Of(work func()) time.Duration {
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	before := used(true)
	work()
	return used(true) - before
}
