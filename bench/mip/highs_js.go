package main

import (
	"bytes"
	"os"
	"syscall/js"
	"time"

	"coldend/bench/internal/peer"

	"coldend/engine/milp"
)

func ours(path string, limit time.Duration) func() answer {
	text := peer.Must(os.ReadFile(path))
	return func() answer {
		began, before := time.Now(), peer.CPUTime()
		m := peer.Must(milp.ReadMPS(bytes.NewReader(text)))
		result := peer.Must(milp.Solve(m, milp.Options{Stop: func() bool { return time.Since(began) > limit }}))
		return answer{result.Status == milp.Optimal, result.Objective, peer.CPUTime() - before}
	}
}

func theirs(path string, limit time.Duration, presolve, asLP bool) func() answer {
	const optimal = 7 // kHighsModelStatusOptimal
	source := js.ValueOf(map[string]any{"format": "mps", "data": string(peer.Must(os.ReadFile(path)))})
	// By default HiGHS stops 0.01% short of a proof.
	options := js.ValueOf(map[string]any{"output_flag": false, "mip_rel_gap": 0, "time_limit": limit.Seconds(), "solve_relaxation": asLP})
	if !presolve {
		options.Set("presolve", "off")
	}
	return func() answer {
		before := peer.CPUTime()
		model := peer.HiGHS.Call("createModel", source)
		defer model.Call("dispose")
		model.Get("options").Call("set", options)
		model.Call("run")
		return answer{model.Call("getModelStatus").Int() == optimal, model.Call("getObjectiveValue").Float(), peer.CPUTime() - before}
	}
}
