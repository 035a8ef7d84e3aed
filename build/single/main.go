// Single writes dist/coldend.html: the site in dist/site as one page, which needs no server and no network.
package main

import (
	"crypto/sha256"
	"encoding/base64"
	"fmt"
	"log"
	"maps"
	"os"
	"regexp"
	"slices"
	"strings"

	"coldend/build/internal/gotool"
)

const output = "dist/coldend.html"

var (
	icon     = regexp.MustCompile(`<link rel="icon" href="(.*?)">`)
	appLinks = regexp.MustCompile(`<link rel="(manifest|apple-touch-icon)" .*\n`)
	sheet    = regexp.MustCompile(`<link rel="stylesheet" href="(.*?)">`)
	script   = regexp.MustCompile(`<script src="(.*?)"></script>`)
	policy   = regexp.MustCompile(`default-src 'self'.*?blob:`)
)

func main() {
	log.SetFlags(0)
	log.SetPrefix("single: ")
	site, encode := gotool.ReadTree("dist/site"), base64.StdEncoding.EncodeToString
	page := appLinks.ReplaceAllString(string(site["index.html"]), "")
	page = icon.ReplaceAllStringFunc(page, func(link string) string {
		return `<link rel="icon" href="data:image/svg+xml;base64,` + encode(site[icon.FindStringSubmatch(link)[1]]) + `">`
	})

	// Every file is there as it is, for the loader and for a page that packs the site. They come before the script that reads them.
	const list = `<script type="application/json" id="site">`
	var inside strings.Builder
	for _, path := range slices.Sorted(maps.Keys(site)) {
		fmt.Fprintf(&inside, "<script type=\"text/plain\" data-file=%q>%s</script>\n", path, encode(site[path]))
	}

	// inline puts files in the place of their links, and returns their hashes for the policy.
	inline := func(link *regexp.Regexp, tag string) (hashes string) {
		page = link.ReplaceAllStringFunc(page, func(found string) string {
			text := string(site[link.FindStringSubmatch(found)[1]])
			if strings.Contains(text, "</"+tag) || strings.Contains(text, "<!--") {
				log.Fatalf("%s holds markup, and cannot stand in a page", found)
			}
			sum := sha256.Sum256([]byte(text))
			hashes += " 'sha256-" + encode(sum[:]) + "'"
			return "<" + tag + ">" + text + "</" + tag + ">"
		})
		return hashes
	}
	styles, scripts := inline(sheet, "style"), inline(script, "script")
	page = policy.ReplaceAllLiteralString(page,
		"default-src 'none'; script-src 'wasm-unsafe-eval'"+scripts+"; style-src"+styles+"; img-src data:; worker-src blob:")
	page = strings.Replace(page, list, inside.String()+list, 1)
	gotool.Check(os.WriteFile(output, []byte(page), 0o644))
	fmt.Printf("%s (%.1f MB)\n", output, float64(len(page))/1e6)
}
