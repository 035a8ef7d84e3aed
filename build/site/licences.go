package main

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// licences gathers the licence of everything that is compiled into the site. A module
// without one stops the build.
func licences() ([]byte, error) {
	root, err := goWasm("env", "GOROOT")
	if err != nil {
		return nil, err
	}
	listed, err := goWasm("list", "-deps", "-f", "{{with .Module}}{{if not .Main}}{{.Path}} {{.Version}}|{{.Dir}}{{end}}{{end}}", "./wasm/...")
	if err != nil {
		return nil, err
	}
	modules := slices.Compact(slices.Sorted(strings.FieldsFuncSeq(listed, func(r rune) bool { return r == '\n' })))
	var out []byte
	for _, module := range slices.Concat([]string{"Coldend|.", "Go|" + root}, modules) {
		name, dir, _ := strings.Cut(module, "|")
		entries, err := os.ReadDir(dir)
		if err != nil {
			return nil, err
		}
		start := len(out)
		for _, file := range entries {
			if upper := strings.ToUpper(file.Name()); file.IsDir() || (!strings.HasPrefix(upper, "LICENSE") && !strings.HasPrefix(upper, "NOTICE")) {
				continue
			}
			text, err := os.ReadFile(filepath.Join(dir, file.Name()))
			if err != nil {
				return nil, err
			}
			out = fmt.Appendf(out, "==== %s: %s ====\n\n%s\n\n", name, file.Name(), text)
		}
		switch {
		case len(out) > start:
		case name == "Go": // some distributions keep it elsewhere
			out = append(out, "==== Go ====\n\nCopyright The Go Authors. BSD 3-Clause licence: https://go.dev/LICENSE\n\n"...)
		default:
			return nil, fmt.Errorf("%s has no licence file", name)
		}
	}
	return out, nil
}
