// Package internal_test holds the direction of imports that docs/architecture.md describes.
package internal_test

import (
	"os"
	"os/exec"
	"strings"
	"testing"
)

func under(path string, roots ...string) bool {
	for _, root := range roots {
		if path == root || strings.HasPrefix(path, root+"/") {
			return true
		}
	}
	return false
}

func forbidden(from, to string) string {
	const in = "coldend/internal/"
	ours, words := under(to, "coldend"), under(to, in+"text", in+"problem")
	switch {
	case under(from, in+"engine/enginetest"):
	case to == "syscall/js" && !under(from, in+"ui/dom", in+"ui/stage", in+"files/charset", "coldend/bench/mip"):
		return "only dom and stage touch the browser, charset for its code pages, and a benchmark for its peer"
	case under(to, "github.com/hajimehoshi/ebiten") && from != in+"ui/stage":
		return "only the stage uses Ebitengine"
	case from == in+"ui/stage" && ours && to != in+"ui/draw":
		return "the stage knows only shapes"
	case under(from, "coldend/engine/milp") && ours && !under(to, "coldend/engine/milp"):
		return "the solver knows nothing of glass"
	case from == in+"engine/glass" && ours && !words:
		return "the model depends on nothing"
	case under(from, in+"engine/plan") && under(to, in+"engine/line", in+"engine/scenario"):
		return "a planner sees only its window"
	case under(from, in+"engine/plan/mip") && under(to, in+"engine/plan/exact"):
		return "mip and exact must check each other"
	case under(from, in+"engine", in+"files") && under(to, in+"ui", in+"cli", "os", "net"):
		return "the engine and the readers know no screen, disk or network"
	case under(from, in+"engine") && under(to, "math/rand"):
		return "replay needs our own generator"
	}
	return ""
}

func TestImportsPointTowardsTheModel(t *testing.T) {
	cmd := exec.Command("go", "list", "-e", "-f", `{{.ImportPath}} {{join .Imports " "}}`, "coldend/...")
	cmd.Env = append(os.Environ(), "GOOS=js", "GOARCH=wasm")
	out, err := cmd.Output()
	if err != nil || !strings.Contains(string(out), "coldend/internal/ui/dom ") {
		t.Fatalf("go list: %v\n%s", err, out)
	}
	for row := range strings.Lines(string(out)) {
		paths := strings.Fields(row)
		for _, to := range paths[1:] {
			if reason := forbidden(paths[0], to); reason != "" {
				t.Errorf("%s imports %s, but %s", paths[0], to, reason)
			}
		}
	}
}
