//go:build !js

package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"coldend/engine/planners"
)

func goCommand(t *testing.T, env []string, args ...string) string {
	t.Helper()
	cmd := exec.Command("go", args...)
	cmd.Env, cmd.Stderr = append(os.Environ(), env...), t.Output()
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("go %v: %v", args, err)
	}
	return strings.TrimSpace(string(out))
}

func TestNativeAndWebAssemblyCutAlike(t *testing.T) {
	runner := filepath.Join(goCommand(t, nil, "env", "GOROOT"), "lib", "wasm", "go_js_wasm_exec")
	native := goCommand(t, nil, "run", ".")
	// Go's wasm runtime has little room for environment variables, so it is given none.
	wasm := goCommand(t, []string{"GOOS=js", "GOARCH=wasm"}, "run", "-exec", "env -i 'PATH="+os.Getenv("PATH")+"' '"+runner+"'", ".")
	if runs := strings.Count(native, "\n"); runs < len(planners.Methods())*len(planners.Policies()) {
		t.Fatalf("only %d runs", runs)
	}
	if diff := cmp.Diff(strings.Split(native, "\n"), strings.Split(wasm, "\n")); diff != "" {
		t.Errorf("native (-) and WebAssembly (+) differ:\n%s", diff)
	}
}
