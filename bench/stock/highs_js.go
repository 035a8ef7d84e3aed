package main

import (
	"math"
	"os"
	"syscall/js"
	"time"

	"coldend/bench/internal/peer"

	"coldend/engine/stock"
)

func ours(path string) answer {
	text, began, before := peer.Must(os.ReadFile(path)), time.Now(), peer.CPUTime()
	result := peer.Must(stock.Solve(read(text), stock.Options{Stop: func() bool { return time.Since(began) > *limit }}))
	return answer{result.Optimal(), stock.Rolls(result.Patterns), peer.CPUTime() - before}
}

func theirs(path string) answer {
	const optimal = 7 // kHighsModelStatusOptimal
	source, before := js.ValueOf(map[string]any{"format": "mps", "data": string(peer.Must(os.ReadFile(path)))}), peer.CPUTime()
	model := peer.HiGHS.Call("createModel", source)
	defer model.Call("dispose")
	// By default HiGHS stops 0.01% short of a proof.
	model.Get("options").Call("set", map[string]any{"output_flag": false, "mip_rel_gap": 0, "time_limit": limit.Seconds()})
	model.Call("run")
	return answer{model.Call("getModelStatus").Int() == optimal, int(math.Round(model.Call("getObjectiveValue").Float())), peer.CPUTime() - before}
}
