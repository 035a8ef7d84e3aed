// Site assembles the static site in dist/site. Run it from the repository's root.
//
// All but the entry files go in a folder named by a hash of its contents, so no cache can
// mix two versions.
package main

import (
	"bytes"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"io/fs"
	"log"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"text/template"

	"coldend/build/internal/licence"
)

const output = "dist/site"

// files maps slash-separated paths to contents.
type files map[string][]byte

// entry is what the templates in public/ may use.
type entry struct {
	// Assets is the versioned folder, and Files lists what is in it.
	Assets string
	Files  []string
	// Bytes is the size of the two programs, for the progress bar.
	Bytes int
	// Languages are the catalogues, cut down to the loader's own messages.
	Languages languages
}

func main() {
	log.SetFlags(0)
	if err := build(); err != nil {
		log.Fatal("site: ", err)
	}
}

func build() error {
	assets, err := readTree("public/assets")
	if err != nil {
		return err
	}
	if assets["site.css"], err = joinStyles(); err != nil {
		return err
	}
	if err := addPrograms(assets); err != nil {
		return err
	}
	if err := addIcons(assets); err != nil {
		return err
	}
	spoken, err := packLanguages(assets)
	if err != nil {
		return err
	}
	licences, err := licence.Gather(licence.Site)
	if err != nil {
		return err
	}
	templates, err := readTemplates()
	if err != nil {
		return err
	}
	e := entry{
		Assets: "v-" + hash(assets, templates, files{"": licences}), Languages: spoken, Files: slices.Sorted(maps.Keys(assets)),
		Bytes: len(assets["app.wasm.gz"]) + len(assets["stage.wasm.gz"]),
	}
	site := files{"licences.txt": licences}
	for name, data := range assets {
		site[e.Assets+"/"+name] = data
	}
	for name, source := range templates {
		if site[name], err = render(name, source, e); err != nil {
			return err
		}
	}
	fmt.Printf("%s: page %.2f MB, stage %.2f MB, gzipped\n", output, float64(len(assets["app.wasm.gz"]))/1e6, float64(len(assets["stage.wasm.gz"]))/1e6)
	return write(site)
}

func readTree(root string) (files, error) {
	tree, source := files{}, os.DirFS(root)
	return tree, fs.WalkDir(source, ".", func(path string, d fs.DirEntry, err error) error {
		if err == nil && !d.IsDir() {
			tree[path], err = fs.ReadFile(source, path)
		}
		return err
	})
}

// readTemplates returns the files at the top of public/, which stand at the top of the site.
func readTemplates() (files, error) {
	all, err := readTree("public")
	maps.DeleteFunc(all, func(path string, _ []byte) bool {
		return strings.Contains(path, "/") || strings.HasSuffix(path, ".d.ts")
	})
	return all, err
}

// joinStyles puts the shared sheets first, so that a screen's own can override them.
func joinStyles() ([]byte, error) {
	sheets, err := readTree("public/css")
	var joined []byte
	for _, name := range slices.Concat([]string{"base.css", "shell.css", "widgets.css", "stage.css"}, slices.Sorted(maps.Keys(sheets))) {
		joined = append(joined, sheets[name]...)
		delete(sheets, name)
	}
	return joined, err
}

func hash(trees ...files) string {
	sum := sha256.New()
	for _, tree := range trees {
		for _, name := range slices.Sorted(maps.Keys(tree)) {
			fmt.Fprintf(sum, "%s %x\n", name, sha256.Sum256(tree[name]))
		}
	}
	return fmt.Sprintf("%x", sum.Sum(nil)[:6])
}

func render(name string, source []byte, e entry) ([]byte, error) {
	t, err := template.New(name).Funcs(template.FuncMap{"json": toJSON, "everyLanguage": e.Languages.translations}).Parse(string(source))
	if err != nil {
		return nil, err
	}
	var out bytes.Buffer
	err = t.Execute(&out, e)
	return out.Bytes(), err
}

// toJSON escapes "<", so what it writes is safe inside a script element.
func toJSON(value any) (string, error) {
	data, err := json.Marshal(value)
	return string(data), err
}

func write(site files) error {
	if err := os.RemoveAll(output); err != nil {
		return err
	}
	for name, data := range site {
		path := filepath.Join(output, filepath.FromSlash(name))
		if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
			return err
		}
		if err := os.WriteFile(path, data, 0o644); err != nil {
			return err
		}
	}
	return nil
}
