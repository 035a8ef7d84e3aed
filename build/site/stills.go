package main

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"coldend/build/internal/gotool"
	"coldend/build/internal/squeeze"
)

// addStills adds pictures of the opening line, drawn by the page's own code, and returns their sizes.
func addStills(assets files) (sizes [][2]int) {
	path := filepath.Join(cache, "stills.json")
	drawn, err := os.ReadFile(path)
	if err != nil || !*quick {
		drawn = []byte(gotool.Host.Run("run", "./ui/still"))
		gotool.Check(os.WriteFile(path, drawn, 0o644))
	}
	var stills []struct {
		Language string
		Size     [2]int
		Shapes   []byte
	}
	gotool.Check(json.Unmarshal(drawn, &stills))
	for _, s := range stills {
		assets[fmt.Sprintf("stills/%s-%d.gz", s.Language, s.Size[0])] = squeeze.Gzip(s.Shapes)
		if !slices.Contains(sizes, s.Size) {
			sizes = append(sizes, s.Size)
		}
	}
	return sizes
}
