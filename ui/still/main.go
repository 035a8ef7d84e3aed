// Still draws the line as the page opens on it, for the entry page to show while the program loads.
// build/site runs it. It prints the shapes for each language and size, as JSON.
package main

import (
	"encoding/json"
	"io/fs"
	"log"
	"os"

	"coldend/internal/i18n"
	"coldend/public/assets/locales"
	_ "coldend/ui" // the screens
	"coldend/ui/internal/app"
	"coldend/ui/internal/browser/browsertest"
)

// sizes are the stage's on a phone, a tablet, a projector and a desktop.
var sizes = [][2]int{{370, 454}, {996, 311}, {1232, 385}, {1392, 435}}

type still struct {
	Language string
	Size     [2]int
	Shapes   []byte
}

func main() {
	var stills []still
	for _, file := range must(fs.ReadDir(locales.Files, ".")) {
		catalogue := must(i18n.Parse(must(locales.Files.ReadFile(file.Name()))))
		i18n.Use(catalogue)
		host := browsertest.New()
		page := &browsertest.Page{App: must(app.New(host, app.OpeningPreset)), Browser: host}
		for _, size := range sizes {
			page.Width, page.Height = float64(size[0]), float64(size[1])
			page.Settle()
			stills = append(stills, still{catalogue.Language, size, page.List.Encode(nil)})
		}
	}
	must(os.Stdout.Write(must(json.Marshal(stills))))
}

func must[T any](result T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return result
}
