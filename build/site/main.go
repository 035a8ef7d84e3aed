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
	Contents
	// Languages are the catalogues, cut down to the loader's own messages.
	Languages languages
}

// Contents is SiteContents in public/site.d.ts, which explains it.
type Contents struct {
	Version      string   `json:"version"`
	Needed       []string `json:"needed"`
	Optional     []string `json:"optional"`
	ProgramBytes int      `json:"programBytes"`
	Stills       [][2]int `json:"stills"`
}

func main() {
	log.SetFlags(0)
	log.SetPrefix("site: ")
	flag.Parse()
	assets, templates, licences := gotool.ReadTree("public/assets"), readTemplates(), licence.Gather(licence.Site)
	assets["site.css"] = []byte(forOldBrowsers(joinStyles()))
	joinScripts(assets)
	addPrograms(assets)
	addIcons(assets)
	e := entry{Contents{ProgramBytes: len(assets["app.wasm.gz"]), Stills: addStills(assets)}, packLanguages(assets)}
	e.Version = "v-" + hash(assets, templates, files{"": licences})
	e.Needed, e.Optional = []string{"index.html"}, []string{"manifest.json", "licences.txt"}
	site := files{"licences.txt": licences}
	for _, name := range slices.Sorted(maps.Keys(assets)) {
		path := e.Version + "/" + name
		site[path] = assets[name]
		if strings.HasPrefix(name, "icon") {
			e.Optional = append(e.Optional, path)
		} else {
			e.Needed = append(e.Needed, path)
		}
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
