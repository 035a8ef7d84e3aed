package main

import (
	"encoding/json"
	"errors"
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
func build(site []file, version string, platform gotool.Platform) (binary, licences file, err error) {
	binary, licences = file{name: "coldend", mode: 0o755}, file{name: "licences.txt", mode: 0o644}
	if platform.OS == "windows" {
		binary.name += ".exe"
	}
	if licences.data, err = licence.Gather(licence.Site, licence.Program{Platform: platform, Packages: command}); err != nil {
		return binary, licences, err
	}
	scratch, err := os.MkdirTemp("", "coldend-dist")
	if err != nil {
		return binary, licences, err
	}
	defer os.RemoveAll(scratch)
	in := func(name string) string { return filepath.Join(scratch, name) }
	replace := map[string]string{}
	for _, f := range site {
		replace[path.Join(embedded, f.name)] = path.Join(siteFolder, f.name)
	}
	// A binary that is passed on by itself still carries its licences.
	replace[path.Join(embedded, licences.name)] = in(licences.name)
	overlay, err := json.Marshal(map[string]any{"Replace": replace})
	err = errors.Join(err, os.WriteFile(in("overlay.json"), overlay, 0o644), os.WriteFile(in(licences.name), licences.data, 0o644))
	if err == nil {
		_, err = platform.Run("build", "-tags=release", "-overlay="+in("overlay.json"), "-trimpath", "-buildvcs=false",
			"-ldflags=-s -w -X coldend/internal/cli.Version="+version, "-o", in(binary.name), command)
	}
	if err == nil {
		binary.data, err = os.ReadFile(in(binary.name))
	}
	return binary, licences, err
}
