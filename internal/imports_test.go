// Package internal_test holds the project to the map in docs/architecture.md.
package internal_test

import (
	"os"
	"os/exec"
	"path"
	"slices"
	"strings"
	"testing"
)

func under(name string, roots ...string) bool {
	return slices.ContainsFunc(roots, func(root string) bool { return name == root || strings.HasPrefix(name, root+"/") })
}

// forbidden says why one package may not reach another, even through a third.
func forbidden(from, to string, ours bool) string {
	words := under(to, "internal/i18n", "internal/problem")
	switch {
	case under(from, "engine") && ours && !words && !under(to, "engine", "internal/random", "internal/charset", "internal/strictjson"):
		return "the engine is a library, and knows nothing that is built on it"
	case under(from, "engine") && to == "net":
		return "the engine knows no network"
	case under(from, "engine/milp", "engine/internal/lp") && ours && !under(to, "engine/milp", "engine/internal/lp"):
		return "the solver knows nothing of glass"
	case from == "engine/glass" && ours && !words:
		return "the model depends on nothing"
	case under(from, "engine/plan", "engine/orders", "engine/internal") && under(to, "engine/line", "engine/scenario", "engine/defects"):
		return "a planner sees only its window"
	case under(from, "engine/plan/mip") && under(to, "engine/plan/exact"):
		return "mip and exact must check each other"
	case under(from, "internal", "cmd") && ours && under(to, "ui"):
		return "what the command line shares knows no page"
	case under(from, "ui") && under(to, "internal/cli"):
		return "the page knows no command line"
	case from == "ui/painter" && ours && path.Base(to) != "shapes":
		return "the painter knows only shapes"
	case under(to, "github.com/hajimehoshi/ebiten") && !under(from, "ui/painter", "wasm/stage"):
		return "only the painter uses Ebitengine"
	}
	return ""
}

// forbiddenDirectly is for what the standard library itself imports, and for the browser.
func forbiddenDirectly(from, to string) string {
	switch {
	case to == "syscall/js" && !under(from, "ui/internal/browser/dom", "ui/painter", "internal/files/codepage", "bench"):
		return "only dom and the painter touch the browser, codepage for its tables, and a benchmark for its peer"
	case under(from, "engine", "internal/files", "internal/study", "internal/training") && under(to, "os", "net/http") && !strings.HasSuffix(from, "test"):
		return "it should know no disk or network"
	case under(from, "engine") && under(to, "math/rand"):
		return "replay needs our own generator"
	}
	return ""
}

type pkg struct {
	name             string
	imports, reaches []string
}

func packages(t *testing.T) (all []pkg) {
	t.Helper()
	cmd := exec.Command("go", "list", "-e", "-f", `{{if .GoFiles}}{{.ImportPath}};{{join .Imports " "}};{{join .Deps " "}}{{end}}`, "coldend/...")
	cmd.Env = append(os.Environ(), "GOOS=js", "GOARCH=wasm")
	out, err := cmd.Output()
	if err != nil || !strings.Contains(string(out), "coldend/ui/internal/browser/dom;") {
		t.Fatalf("go list: %v\n%s", err, out)
	}
	for row := range strings.Lines(string(out)) {
		parts := strings.Split(strings.TrimPrefix(row, "coldend/"), ";")
		all = append(all, pkg{parts[0], strings.Fields(parts[1]), strings.Fields(parts[2])})
	}
	return all
}

func TestImportsPointTowardsTheModel(t *testing.T) {
	for _, p := range packages(t) {
		for _, to := range p.reaches {
			name, ours := strings.CutPrefix(to, "coldend/")
			if !ours && under(name, "internal") {
				continue // the standard library's own
			}
			reason := forbidden(p.name, name, ours)
			if reason == "" && slices.Contains(p.imports, to) {
				reason = forbiddenDirectly(p.name, name)
			}
			if reason != "" {
				t.Errorf("%s reaches %s, but %s", p.name, to, reason)
			}
		}
	}
}

func TestTheArchitecturePageNamesEveryPackage(t *testing.T) {
	page, err := os.ReadFile("../docs/architecture.md")
	if err != nil {
		t.Fatal(err)
	}
	for _, p := range packages(t) {
		grouped := !under(p.name, "engine", "internal", "ui") || under(p.name, "engine/milp/internal", "ui/internal/screens", "internal/enginetest")
		name := path.Base(p.name) + "`"
		if !grouped && !strings.HasSuffix(p.name, "test") && !strings.Contains(string(page), "`"+name) && !strings.Contains(string(page), "/"+name) {
			t.Errorf("docs/architecture.md does not give the job of %s", p.name)
		}
	}
}
