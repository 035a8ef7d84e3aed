// Dist packs a release in dist/release from the site in dist/site: the site as a zip, and for
// each platform one binary with the site inside. Run it through "make dist" or "make install".
package main

import (
	"crypto/sha256"
	"flag"
	"fmt"
	"io/fs"
	"log"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"coldend/build/internal/gotool"
)

const (
	siteFolder = "dist/site"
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
	version := flag.String("version", "dev", "what the binaries call themselves")
	prefix := flag.String("install", "", "install this computer's binary under `PREFIX`, in place of packing")
	flag.Parse()
	site, err := readSite()
	switch {
	case err != nil:
	case *prefix != "":
		err = install(site, *version, *prefix)
	case flag.NArg() > 0:
		err = pack(site, *version, flag.Args())
	default:
		err = pack(site, *version, platforms)
	}
	if err != nil {
		log.Fatal("dist: ", err)
	}
}

func readSite() (site []file, err error) {
	folder := os.DirFS(siteFolder)
	err = fs.WalkDir(folder, ".", func(name string, d fs.DirEntry, err error) error {
		if err != nil || d.IsDir() {
			return err
		}
		data, err := fs.ReadFile(folder, name)
		site = append(site, file{name, 0o644, data})
		return err
	})
	if err != nil {
		return nil, fmt.Errorf("%w. Run 'make site' first", err)
	}
	return site, nil
}

func platformNamed(name string) (gotool.Platform, error) {
	if name == "host" {
		return gotool.Host, nil
	}
	if !slices.Contains(platforms, name) {
		return gotool.Platform{}, fmt.Errorf("there is no platform %q. Known: host, %s", name, strings.Join(platforms, ", "))
	}
	system, arch, _ := strings.Cut(name, "/")
	return gotool.Platform{OS: system, Arch: arch}, nil
}

// pack writes nothing until every package is made, so a failure leaves the last release whole.
func pack(site []file, version string, names []string) error {
	stem := "coldend-" + strings.ReplaceAll(version, "/", "-")
	zipped, err := zipOf("", site)
	if err != nil {
		return err
	}
	packages := []file{{stem + "-site.zip", 0o644, zipped}}
	for _, name := range names {
		platform, err := platformNamed(name)
		if err != nil {
			return err
		}
		fmt.Printf("building for %s/%s\n", platform.OS, platform.Arch)
		binary, licences, err := build(site, version, platform)
		if err != nil {
			return err
		}
		folder, archive, ending := fmt.Sprintf("%s-%s-%s", stem, platform.OS, platform.Arch), tarOf, ".tar.gz"
		if platform.OS == "windows" {
			archive, ending = zipOf, ".zip"
		}
		data, err := archive(folder, []file{binary, licences})
		if err != nil {
			return err
		}
		packages = append(packages, file{folder + ending, 0o644, data})
	}
	sums := file{name: "SHA256SUMS", mode: 0o644}
	for _, p := range packages {
		sums.data = fmt.Appendf(sums.data, "%x  %s\n", sha256.Sum256(p.data), p.name)
	}
	if err := os.RemoveAll(output); err != nil {
		return err
	}
	for _, p := range append(packages, sums) {
		if err := p.writeTo(output); err != nil {
			return err
		}
	}
	return nil
}

func install(site []file, version, prefix string) error {
	binary, licences, err := build(site, version, gotool.Host)
	if err != nil {
		return err
	}
	bin := filepath.Join(prefix, "bin")
	if err = binary.writeTo(bin); err == nil {
		err = licences.writeTo(filepath.Join(prefix, "share", "doc", "coldend"))
	}
	if err != nil {
		return fmt.Errorf("%w. Choose a folder that you may write to: make install PREFIX=FOLDER", err)
	}
	if !slices.Contains(filepath.SplitList(os.Getenv("PATH")), bin) {
		fmt.Printf("note: %s is not on your PATH\n", bin)
	}
	return nil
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
