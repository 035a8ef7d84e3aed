// Site assembles the static site in dist/site. Run it from the repository's root.
//
// All but the entry files go in a folder named by a hash of its contents, so no cache can
// mix two versions.
package main

import (
	"bytes"
	"crypto/sha256"
	"encoding/json"
	"flag"
	"fmt"
	"log"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"text/template"

	"coldend/build/internal/gotool"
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
	log.SetPrefix("site: ")
	flag.Parse()
	assets, templates, licences := gotool.ReadTree("public/assets"), readTemplates(), licence.Gather(licence.Site)
	assets["site.css"] = joinStyles()
	addPrograms(assets)
	addIcons(assets)
	e := entry{Languages: packLanguages(assets), Bytes: len(assets["app.wasm.gz"]) + len(assets["stage.wasm.gz"])}
	e.Assets, e.Files = "v-"+hash(assets, templates, files{"": licences}), slices.Sorted(maps.Keys(assets))
	site := files{"licences.txt": licences}
	for name, data := range assets {
		site[e.Assets+"/"+name] = data
	}
	for name, source := range templates {
		site[name] = render(name, source, e)
	}
	fmt.Printf("%s: page %.2f MB, stage %.2f MB, gzipped\n", output, float64(len(assets["app.wasm.gz"]))/1e6, float64(len(assets["stage.wasm.gz"]))/1e6)
	gotool.Check(os.RemoveAll(output))
	for name, data := range site {
		path := filepath.Join(output, filepath.FromSlash(name))
		gotool.Check(os.MkdirAll(filepath.Dir(path), 0o755))
		gotool.Check(os.WriteFile(path, data, 0o644))
	}
}

// readTemplates returns the files at the top of public/, which stand at the top of the site.
func readTemplates() files {
	all := gotool.ReadTree("public")
	maps.DeleteFunc(all, func(path string, _ []byte) bool {
		return strings.Contains(path, "/") || strings.HasSuffix(path, ".d.ts")
	})
	return all
}

// joinStyles puts the shared sheets first, so that a screen's own can override them.
func joinStyles() (joined []byte) {
	sheets := gotool.ReadTree("public/css")
	for _, name := range slices.Concat([]string{"base.css", "shell.css", "widgets.css", "stage.css"}, slices.Sorted(maps.Keys(sheets))) {
		joined = append(joined, sheets[name]...)
		delete(sheets, name)
	}
	return joined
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

func render(name string, source []byte, e entry) []byte {
	t := template.New(name).Funcs(template.FuncMap{"json": toJSON, "everyLanguage": e.Languages.translations})
	var out bytes.Buffer
	gotool.Check(gotool.Must(t.Parse(string(source))).Execute(&out, e))
	return out.Bytes()
}

// toJSON escapes "<", so what it writes is safe inside a script element.
func toJSON(value any) (string, error) {
	data, err := json.Marshal(value)
	return string(data), err
}
