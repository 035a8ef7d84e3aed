package peer

import (
	"path/filepath"
	"syscall/js"
	"time"
)

// Name is the peer's.
const Name = "HiGHS"

// HiGHS is the npm package, once Prepare has loaded it.
var HiGHS js.Value

// Prepare loads HiGHS. It needs no folder.
func Prepare(string) bool {
	loaded := make(chan js.Value, 1)
	load := js.Global().Call("require", Must(filepath.Abs("node_modules/highs/build/highs.js")))
	load.Invoke().Call("then", js.FuncOf(func(_ js.Value, args []js.Value) any {
		loaded <- args[0]
		return nil
	}))
	HiGHS = <-loaded
	return true
}

// CPUTime is what Node has used so far.
func CPUTime() time.Duration {
	used := js.Global().Get("process").Call("cpuUsage")
	return time.Duration(used.Get("user").Float()+used.Get("system").Float()) * time.Microsecond
}
