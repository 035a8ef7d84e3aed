//go:build !js

package main

import (
	"os"
	"path/filepath"
	"strings"

	"coldend/engine/milp"
	"coldend/internal/cbc"
)

const (
	peerName      = "CBC"
	readingCounts = true
	defaultParts  = "windows,public"
)

func havePeer() bool { return cbc.Installed() }

func solvePeer(mps string) answer {
	result := must(cbc.Solve(must(milp.ReadMPS(strings.NewReader(mps))), "mps", int(solveLimit.Seconds())))
	return answer{result.Optimal, result.Objective, result.CPU}
}

func publicModels() map[string]string {
	models := map[string]string{}
	for _, path := range must(filepath.Glob("../shared/public-data/mps/*.mps")) {
		models[strings.TrimSuffix(filepath.Base(path), ".mps")] = string(must(os.ReadFile(path)))
	}
	return models
}
