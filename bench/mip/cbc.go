//go:build !js

package main

import (
	"encoding/json"
	"os/exec"
	"path/filepath"
	"time"

	"coldend/bench/internal/peer"

	"coldend/engine/milp"
	"coldend/internal/cbc"
)

// ours lists the solution, since CBC must write one too.
func ours(path string, limit time.Duration) func() answer {
	return func() answer {
		cmd := exec.Command(filepath.Join(filepath.Dir(path), "coldend"), "milp", path, "--time-limit", limit.String(), "--values", "--json")
		var result struct {
			Status    milp.Status
			Objective float64
		}
		peer.Must(0, json.Unmarshal(peer.Must(cmd.Output()), &result))
		return answer{result.Status == milp.Optimal, result.Objective, cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()}
	}
}

func theirs(path string, limit time.Duration, presolve, asLP bool) func() answer {
	commands := []string{"timeMode", "elapsed"} // as our limit is
	if !presolve {
		commands = append(commands, "presolve", "off", "preprocess", "off")
	}
	commands = append(commands, map[bool]string{false: "solve", true: "initialSolve"}[asLP])
	return func() answer {
		result := peer.Must(cbc.Run(path, limit.Seconds(), commands...))
		return answer{result.Optimal, result.Objective, result.CPU}
	}
}
