//go:build !js

package main

import (
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"time"

	"coldend/engine/milp"
	"coldend/internal/cbc"
)

const peerName = "CBC"

func prepare(folder string) bool {
	must(exec.Command("go", "build", "-o", folder, "./cmd/coldend").Output())
	must(0, os.Setenv("GOMAXPROCS", "1"))
	must(0, os.Setenv("OMP_NUM_THREADS", "1")) // CBC has one thread, but its BLAS may have more
	return cbc.Installed()
}

// ours lists the solution, since CBC must write one too.
func ours(path string, limit time.Duration) func() answer {
	return func() answer {
		cmd := exec.Command(filepath.Join(filepath.Dir(path), "coldend"), "milp", path, "--time-limit", limit.String(), "--values", "--json")
		var result struct {
			Status    milp.Status
			Objective float64
		}
		must(0, json.Unmarshal(must(cmd.Output()), &result))
		return answer{result.Status == milp.Optimal, result.Objective, cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()}
	}
}

func peer(path string, limit time.Duration, presolve, asLP bool) func() answer {
	commands := []string{"timeMode", "elapsed"} // as our limit is
	if !presolve {
		commands = append(commands, "presolve", "off", "preprocess", "off")
	}
	commands = append(commands, map[bool]string{false: "solve", true: "initialSolve"}[asLP])
	return func() answer {
		result := must(cbc.Run(path, limit.Seconds(), commands...))
		return answer{result.Optimal, result.Objective, result.CPU}
	}
}
