// Package gotool runs the go command for a platform, for programs that stop at their first failure.
package gotool

import (
	"io/fs"
	"log"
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
func (p Platform) Run(args ...string) string {
	cmd := exec.Command("go", args...)
	cmd.Env, cmd.Stderr = append(os.Environ(), "GOOS="+p.OS, "GOARCH="+p.Arch, "CGO_ENABLED=0"), os.Stderr
	out, err := cmd.Output()
	if err != nil {
		log.Fatalf("go %s: %v", strings.Join(args, " "), err)
	}
	return strings.TrimSpace(string(out))
}

// Check stops the program if there is an error.
func Check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

// Must is Check for a call that has a result.
func Must[T any](result T, err error) T {
	Check(err)
	return result
}

// ReadTree returns the files under a folder, by their slash-separated paths.
func ReadTree(root string) map[string][]byte {
	tree, source := map[string][]byte{}, os.DirFS(root)
	Check(fs.WalkDir(source, ".", func(path string, d fs.DirEntry, err error) error {
		if err == nil && !d.IsDir() {
			tree[path], err = fs.ReadFile(source, path)
		}
		return err
	}))
	return tree
}
