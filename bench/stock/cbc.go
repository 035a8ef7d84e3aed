//go:build !js

package main

import (
	"context"
	"encoding/json"
	"math"
	"os/exec"
	"path/filepath"
	"time"

	"coldend/bench/internal/peer"

	"coldend/internal/cbc"
)

func ours(path string) answer {
	cmd := exec.Command(filepath.Join(filepath.Dir(path), "coldend"), "stock", path, "--time-limit", limit.String(), "--json")
	var result struct {
		Status string
		Rolls  int
	}
	peer.Must(0, json.Unmarshal(peer.Must(cmd.Output()), &result))
	return answer{result.Status == "optimal", result.Rolls, cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()}
}

func theirs(path string) answer {
	late, release := context.WithTimeout(context.Background(), *limit+2*time.Second)
	defer release()
	result, err := cbc.RunContext(late, path, limit.Seconds(), "solve")
	if late.Err() != nil {
		return answer{}
	}
	peer.Must(0, err)
	return answer{result.Optimal, int(math.Round(result.Objective)), result.CPU}
}
