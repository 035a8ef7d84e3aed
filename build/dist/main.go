// Dist packs a release in dist/release from the site in dist/site: the site as a zip, the single file, the SCORM package, and for
// each platform one binary with the site inside. Run it through "make dist" or "make install".
package main

import (
	"cmp"
	"crypto/sha256"
	"flag"
	"fmt"
	"io/fs"
	"log"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"coldend/build/internal/gotool"
)

const (
	siteFolder = "dist/site"
	single     = "dist/coldend.html"
	scorm      = "dist/coldend-scorm.zip"
	output     = "dist/release"
)

var platforms = []string{"linux/amd64", "linux/arm64", "darwin/amd64", "darwin/arm64", "windows/amd64", "windows/arm64"}

// file is a file of a package. Its name is slash-separated.
type file struct {
	name string
	mode fs.FileMode
	data []byte
}

func main() {
	log.SetFlags(0)
	log.SetPrefix("dist: ")
	version := flag.String("version", "dev", "what the binaries call themselves")
	prefix := flag.String("install", "", "install this computer's binary under `PREFIX`, in place of packing")
	flag.Parse()
	if _, err := os.Stat(siteFolder); err != nil {
		log.Fatalf("%v. Run 'make site' first", err)
	}
	var site []file
	tree := gotool.ReadTree(siteFolder)
	for _, name := range slices.Sorted(maps.Keys(tree)) {
		site = append(site, file{name, 0o644, tree[name]})
	}
	switch {
	case *prefix != "":
		install(site, *version, *prefix)
	case flag.NArg() > 0:
		pack(site, *version, flag.Args())
	default:
		pack(site, *version, platforms)
	}
}

func platformNamed(name string) gotool.Platform {
	if name == "host" {
		return gotool.Host
	}
	if !slices.Contains(platforms, name) {
		log.Fatalf("there is no platform %q. Known: host, %s", name, strings.Join(platforms, ", "))
	}
	system, arch, _ := strings.Cut(name, "/")
	return gotool.Platform{OS: system, Arch: arch}
}

// pack writes nothing until every package is made, so a failure leaves the last release whole.
func pack(site []file, version string, names []string) {
	stem := "coldend-" + strings.ReplaceAll(version, "/", "-")
	packages := []file{{stem + "-site.zip", 0o644, zipOf("", site)}}
	for _, made := range []string{single, scorm} {
		packages = append(packages, file{filepath.Base(made), 0o644, gotool.Must(os.ReadFile(made))})
	}
	for _, name := range names {
		platform := platformNamed(name)
		fmt.Printf("building for %s/%s\n", platform.OS, platform.Arch)
		binary, licences := build(site, version, platform)
		folder, archive, ending := fmt.Sprintf("%s-%s-%s", stem, platform.OS, platform.Arch), tarOf, ".tar.gz"
		if platform.OS == "windows" {
			archive, ending = zipOf, ".zip"
		}
		packages = append(packages, file{folder + ending, 0o644, archive(folder, []file{binary, licences})})
	}
	sums := file{name: "SHA256SUMS", mode: 0o644}
	for _, p := range packages {
		sums.data = fmt.Appendf(sums.data, "%x  %s\n", sha256.Sum256(p.data), p.name)
	}
	gotool.Check(os.RemoveAll(output))
	for _, p := range append(packages, sums) {
		gotool.Check(p.writeTo(output))
	}
}

func install(site []file, version, prefix string) {
	binary, licences := build(site, version, gotool.Host)
	bin := filepath.Join(prefix, "bin")
	if err := cmp.Or(binary.writeTo(bin), licences.writeTo(filepath.Join(prefix, "share", "doc", "coldend"))); err != nil {
		log.Fatalf("%v. Choose a folder that you may write to: make install PREFIX=FOLDER", err)
	}
	if !slices.Contains(filepath.SplitList(os.Getenv("PATH")), bin) {
		fmt.Printf("note: %s is not on your PATH\n", bin)
	}
}

// writeTo moves the file into place, which works even over a binary that is running.
func (f file) writeTo(folder string) error {
	path := filepath.Join(folder, f.name)
	if err := os.MkdirAll(folder, 0o755); err != nil {
		return err
	}
	if err := os.WriteFile(path+".part", f.data, f.mode); err != nil {
		return err
	}
	if err := os.Rename(path+".part", path); err != nil {
		return err
	}
	fmt.Printf("%s (%.1f MB)\n", path, float64(len(f.data))/1e6)
	return nil
}
