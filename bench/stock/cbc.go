//go:build !js

package main

import (
	"context"
	"encoding/json"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"time"

	"coldend/internal/cbc"
)

const peerName = "CBC"

func prepare(folder string) bool {
	must(exec.Command("go", "build", "-o", folder, "./cmd/coldend").Output())
	must(0, os.Setenv("GOMAXPROCS", "1"))
	must(0, os.Setenv("OMP_NUM_THREADS", "1")) // CBC has one thread, but its BLAS may have more
	return cbc.Installed()
}

func ours(path string) answer {
	cmd := exec.Command(filepath.Join(filepath.Dir(path), "coldend"), "stock", path, "--time-limit", limit.String(), "--json")
	var result struct {
		Status string
		Rolls  int
	}
	must(0, json.Unmarshal(must(cmd.Output()), &result))
	return answer{result.Status == "optimal", result.Rolls, cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()}
}

func peer(path string) answer {
	late, release := context.WithTimeout(context.Background(), *limit+2*time.Second)
	defer release()
	result, err := cbc.RunContext(late, path, limit.Seconds(), "solve")
	if late.Err() != nil {
		return answer{}
	}
	must(0, err)
	return answer{result.Optimal, int(math.Round(result.Objective)), result.CPU}
}
