// Package gotool runs the go command for a platform.
package gotool

import (
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"strings"
)

// Platform is a GOOS and a GOARCH.
type Platform struct{ OS, Arch string }

// The platforms that every build needs.
var (
	Browser = Platform{"js", "wasm"}
	Host    = Platform{runtime.GOOS, runtime.GOARCH}
)

// Run runs the go command without cgo, and returns what it prints.
func (p Platform) Run(args ...string) (string, error) {
	cmd := exec.Command("go", args...)
	cmd.Env, cmd.Stderr = append(os.Environ(), "GOOS="+p.OS, "GOARCH="+p.Arch, "CGO_ENABLED=0"), os.Stderr
	out, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("go %s: %w", strings.Join(args, " "), err)
	}
	return strings.TrimSpace(string(out)), nil
}
