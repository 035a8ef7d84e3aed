package trim_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"coldend/build/internal/gotool"
	"coldend/build/internal/trim"
	"coldend/internal/enginetest"
)

func TestATrimmedProgramDoesTheSame(t *testing.T) {
	path := filepath.Join(t.TempDir(), "busy.wasm")
	gotool.Browser.Run("build", "-ldflags=-s -w", "-o", path, "./testdata/busy")
	run := func() (results, trace string) {
		node := exec.Command("node", filepath.Join(gotool.Host.Run("env", "GOROOT"), "lib", "wasm", "wasm_exec_node.js"), path)
		node.Env = []string{}
		out, err := node.CombinedOutput()
		if err != nil {
			t.Fatalf("%v\n%s", err, out)
		}
		results, trace, _ = strings.Cut(string(out), "--\n")
		return results, trace
	}
	want, fullTrace := run()
	enginetest.Must(0, os.WriteFile(path, trim.Program(enginetest.Must(os.ReadFile(path))), 0o600))
	got, trace := run()
	if got != want || !strings.Contains(got, "index out of range") {
		t.Errorf("it printed\n%s\nand not\n%s", got, want)
	}
	if !strings.Contains(trace, "main.main(") || strings.Contains(trace, "main.go") || !strings.Contains(fullTrace, "main.go") {
		t.Errorf("a trace should keep its functions and lose its files:\n%s", trace)
	}
}
