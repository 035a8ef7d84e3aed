// Package cbc runs COIN-OR's CBC, the peer that tests and benchmarks hold the
// bundled solver against. The product itself never uses it.
package cbc

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"coldend/engine/milp"
)

// Result is CBC's answer.
type Result struct {
	Optimal   bool
	Objective float64
	// CPU is the time of the whole process, start-up and reading included.
	CPU time.Duration
}

// Installed reports whether cbc is on the path.
func Installed() bool {
	_, err := exec.LookPath("cbc")
	return err == nil
}

// Solve writes m in the format "lp" or "mps" and gives CBC at most seconds for it.
func Solve(m *milp.Model, format string, seconds int) (Result, error) {
	var text bytes.Buffer
	write := m.WriteMPS
	if format == "lp" {
		write = m.WriteLP
	}
	if err := write(&text); err != nil {
		return Result{}, err
	}
	dir, err := os.MkdirTemp("", "cbc")
	if err != nil {
		return Result{}, err
	}
	defer os.RemoveAll(dir)
	model := filepath.Join(dir, "model."+format)
	if err := os.WriteFile(model, text.Bytes(), 0o600); err != nil {
		return Result{}, err
	}
	return Run(model, float64(seconds), "solve")
}

// Run gives CBC a file and commands in its own words, of which the last must solve.
func Run(model string, seconds float64, commands ...string) (Result, error) {
	return RunContext(context.Background(), model, seconds, commands...)
}

// RunContext is Run with a way to end CBC, which does not look at its clock during the first relaxation.
func RunContext(ctx context.Context, model string, seconds float64, commands ...string) (Result, error) {
	solution := model + ".solution"
	defer os.Remove(solution)
	cmd := exec.CommandContext(ctx, "cbc", slices.Concat([]string{model, "seconds", fmt.Sprint(seconds)}, commands, []string{"solution", solution})...)
	log, err := cmd.CombinedOutput()
	if err != nil {
		return Result{}, fmt.Errorf("cbc: %w\n%s", err, log)
	}
	answer, err := os.ReadFile(solution)
	if err != nil {
		return Result{}, fmt.Errorf("cbc wrote no solution: %w\n%s", err, log)
	}
	first, _, _ := strings.Cut(string(answer), "\n")
	status, objective, _ := strings.Cut(first, " - objective value ")
	result := Result{Optimal: status == "Optimal", CPU: cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()}
	result.Objective, err = strconv.ParseFloat(strings.TrimSpace(objective), 64)
	return result, err
}
