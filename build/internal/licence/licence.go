// Package licence gathers the licences of what a build ships.
package licence

import (
	"fmt"
	"log"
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
func Gather(programs ...Program) (out []byte) {
	const format = "{{with .Module}}{{if not .Main}}{{.Path}} {{.Version}}|{{.Dir}}{{end}}{{end}}"
	var modules []string
	for _, p := range programs {
		listed := p.Platform.Run("list", "-buildvcs=false", "-deps", "-f", format, p.Packages)
		modules = append(modules, strings.FieldsFunc(listed, func(r rune) bool { return r == '\n' })...)
	}
	slices.Sort(modules)
	for _, module := range slices.Concat([]string{"Coldend|.", "Go|" + gotool.Host.Run("env", "GOROOT")}, slices.Compact(modules)) {
		name, dir, _ := strings.Cut(module, "|")
		switch texts := textsIn(name, dir); {
		case len(texts) > 0:
			out = append(out, texts...)
		case name == "Go": // some distributions keep it elsewhere
			out = append(out, "==== Go ====\n\nCopyright The Go Authors. BSD 3-Clause licence: https://go.dev/LICENSE\n\n"...)
		default:
			log.Fatalf("%s has no licence file", name)
		}
	}
	return out
}

func textsIn(name, dir string) (out []byte) {
	for _, file := range gotool.Must(os.ReadDir(dir)) {
		named := func(prefix string) bool { return strings.HasPrefix(strings.ToUpper(file.Name()), prefix) }
		if !file.IsDir() && slices.ContainsFunc([]string{"LICENSE", "LICENCE", "COPYING", "NOTICE"}, named) {
			out = fmt.Appendf(out, "==== %s: %s ====\n\n%s\n\n", name, file.Name(), gotool.Must(os.ReadFile(filepath.Join(dir, file.Name()))))
		}
	}
	return out
}
