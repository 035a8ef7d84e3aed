package main

import (
	"bytes"
	"os"
	"path/filepath"
	"syscall/js"
	"time"

	"coldend/engine/milp"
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

func ours(path string, limit time.Duration) func() answer {
	text := must(os.ReadFile(path))
	return func() answer {
		began, before := time.Now(), cpuTime()
		m := must(milp.ReadMPS(bytes.NewReader(text)))
		result := must(milp.Solve(m, milp.Options{Stop: func() bool { return time.Since(began) > limit }}))
		return answer{result.Status == milp.Optimal, result.Objective, cpuTime() - before}
	}
}

func peer(path string, limit time.Duration, presolve, asLP bool) func() answer {
	const optimal = 7 // kHighsModelStatusOptimal
	source := js.ValueOf(map[string]any{"format": "mps", "data": string(must(os.ReadFile(path)))})
	// By default HiGHS stops 0.01% short of a proof.
	options := js.ValueOf(map[string]any{"output_flag": false, "mip_rel_gap": 0, "time_limit": limit.Seconds(), "solve_relaxation": asLP})
	if !presolve {
		options.Set("presolve", "off")
	}
	return func() answer {
		before := cpuTime()
		model := highs.Call("createModel", source)
		defer model.Call("dispose")
		model.Get("options").Call("set", options)
		model.Call("run")
		return answer{model.Call("getModelStatus").Int() == optimal, model.Call("getObjectiveValue").Float(), cpuTime() - before}
	}
}
