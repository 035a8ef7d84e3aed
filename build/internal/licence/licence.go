// Package licence gathers the licences of what a build ships.
package licence

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"coldend/build/internal/gotool"
)

// Program is packages as they are compiled for a platform.
type Program struct {
	Platform gotool.Platform
	Packages string
}

// Site is what the site ships.
var Site = Program{gotool.Browser, "./wasm/..."}

// Gather returns the licence of everything that is compiled into some programs. A module
// without one stops the build.
func Gather(programs ...Program) ([]byte, error) {
	root, err := gotool.Host.Run("env", "GOROOT")
	if err != nil {
		return nil, err
	}
	var modules []string
	for _, p := range programs {
		listed, err := p.Platform.Run("list", "-buildvcs=false", "-deps", "-f", "{{with .Module}}{{if not .Main}}{{.Path}} {{.Version}}|{{.Dir}}{{end}}{{end}}", p.Packages)
		if err != nil {
			return nil, err
		}
		modules = append(modules, strings.FieldsFunc(listed, func(r rune) bool { return r == '\n' })...)
	}
	slices.Sort(modules)
	var out []byte
	for _, module := range slices.Concat([]string{"Coldend|.", "Go|" + root}, slices.Compact(modules)) {
		name, dir, _ := strings.Cut(module, "|")
		texts, err := textsIn(name, dir)
		switch {
		case err != nil:
			return nil, err
		case len(texts) > 0:
			out = append(out, texts...)
		case name == "Go": // some distributions keep it elsewhere
			out = append(out, "==== Go ====\n\nCopyright The Go Authors. BSD 3-Clause licence: https://go.dev/LICENSE\n\n"...)
		default:
			return nil, fmt.Errorf("%s has no licence file", name)
		}
	}
	return out, nil
}

func textsIn(name, dir string) (out []byte, err error) {
	entries, err := os.ReadDir(dir)
	if err != nil {
		return nil, err
	}
	for _, file := range entries {
		named := func(prefix string) bool { return strings.HasPrefix(strings.ToUpper(file.Name()), prefix) }
		if file.IsDir() || !slices.ContainsFunc([]string{"LICENSE", "LICENCE", "COPYING", "NOTICE"}, named) {
			continue
		}
		text, err := os.ReadFile(filepath.Join(dir, file.Name()))
		if err != nil {
			return nil, err
		}
		out = fmt.Appendf(out, "==== %s: %s ====\n\n%s\n\n", name, file.Name(), text)
	}
	return out, nil
}
