package main

import (
	"encoding/json"
	"os"
	"path"
	"path/filepath"

	"coldend/build/internal/gotool"
	"coldend/build/internal/licence"
)

const (
	command = "./cmd/coldend"
	// embedded is where internal/cli/serve_site.go looks for the site.
	embedded = "internal/cli/site"
)

// build returns a platform's binary, and the licences of all that is in it. The site gets in
// by an overlay, so the checkout is never changed and a plain build needs no site.
func build(site []file, version string, platform gotool.Platform) (binary, licences file) {
	binary, licences = file{name: "coldend", mode: 0o755}, file{name: "licences.txt", mode: 0o644}
	if platform.OS == "windows" {
		binary.name += ".exe"
	}
	licences.data = licence.Gather(licence.Site, licence.Program{Platform: platform, Packages: command})
	scratch := gotool.Must(os.MkdirTemp("", "coldend-dist"))
	defer os.RemoveAll(scratch)
	in := func(name string) string { return filepath.Join(scratch, name) }
	replace := map[string]string{}
	for _, f := range site {
		replace[path.Join(embedded, f.name)] = path.Join(siteFolder, f.name)
	}
	// A binary that is passed on by itself still carries its licences.
	replace[path.Join(embedded, licences.name)] = in(licences.name)
	gotool.Check(os.WriteFile(in("overlay.json"), gotool.Must(json.Marshal(map[string]any{"Replace": replace})), 0o644))
	gotool.Check(os.WriteFile(in(licences.name), licences.data, 0o644))
	platform.Run("build", "-tags=release", "-overlay="+in("overlay.json"), "-trimpath", "-buildvcs=false",
		"-ldflags=-s -w -X coldend/internal/cli.Version="+version, "-o", in(binary.name), command)
	binary.data = gotool.Must(os.ReadFile(in(binary.name)))
	return binary, licences
}
