package main

import (
	"math"
	"os"
	"path/filepath"
	"syscall/js"
	"time"

	"coldend/engine/stock"
)

const peerName = "HiGHS"

var highs js.Value

func prepare(string) bool {
	loaded := make(chan js.Value, 1)
	load := js.Global().Call("require", must(filepath.Abs("node_modules/highs/build/highs.js")))
	load.Invoke().Call("then", js.FuncOf(func(_ js.Value, args []js.Value) any {
		loaded <- args[0]
		return nil
	}))
	highs = <-loaded
	return true
}

func cpuTime() time.Duration {
	used := js.Global().Get("process").Call("cpuUsage")
	return time.Duration(used.Get("user").Float()+used.Get("system").Float()) * time.Microsecond
}

func ours(path string) answer {
	text, began, before := must(os.ReadFile(path)), time.Now(), cpuTime()
	result := must(stock.Solve(read(text), stock.Options{Stop: func() bool { return time.Since(began) > *limit }}))
	return answer{result.Optimal(), stock.Rolls(result.Patterns), cpuTime() - before}
}

func peer(path string) answer {
	const optimal = 7 // kHighsModelStatusOptimal
	source, before := js.ValueOf(map[string]any{"format": "mps", "data": string(must(os.ReadFile(path)))}), cpuTime()
	model := highs.Call("createModel", source)
	defer model.Call("dispose")
	// By default HiGHS stops 0.01% short of a proof.
	model.Get("options").Call("set", map[string]any{"output_flag": false, "mip_rel_gap": 0, "time_limit": limit.Seconds()})
	model.Call("run")
	return answer{model.Call("getModelStatus").Int() == optimal, int(math.Round(model.Call("getObjectiveValue").Float())), cpuTime() - before}
}
