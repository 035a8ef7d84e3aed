package main

import (
	"encoding/json"
	"syscall/js"
	"time"
)

const (
	peerName      = "HiGHS"
	readingCounts = false
	defaultParts  = "planner,windows,public"
)

func havePeer() bool { return js.Global().Get("highs").Truthy() }

func solvePeer(mps string) answer {
	const optimal = 7 // kHighsModelStatusOptimal
	model := js.Global().Get("highs").Call("createModel", map[string]any{"format": "mps", "data": mps})
	defer model.Call("dispose")
	// By default HiGHS stops 0.01% short of a proof.
	model.Get("options").Call("set", map[string]any{"output_flag": false, "mip_rel_gap": 0, "time_limit": solveLimit.Seconds()})
	began := time.Now()
	model.Call("run")
	took := time.Since(began)
	return answer{model.Call("getModelStatus").Int() == optimal, model.Call("getObjectiveValue").Float(), took}
}

func publicModels() (models map[string]string) {
	must(0, json.Unmarshal([]byte(js.Global().Get("publicModels").String()), &models))
	return models
}
