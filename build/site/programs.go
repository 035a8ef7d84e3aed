package main

import (
	"bytes"
	"compress/gzip"
	"flag"
	"io"
	"log"
	"os"
	"path/filepath"
	"slices"

	"coldend/build/internal/gotool"
	"coldend/build/internal/squeeze"
	"coldend/build/internal/trim"
)

// cache keeps the programs between builds, so that an unchanged one is not linked or packed again.
const cache = "dist/cache"

var (
	quick = flag.Bool("quick", false, "pack changed programs lightly and keep the last stills, to try a change sooner")
	plain = flag.Bool("plain", false, "leave the programs as Go links them, so that a stack trace has files and lines")
)

// compact turns inlining off where speed does not matter, which takes 0.5 MB off the first load. The last match wins.
var compact = map[string][]string{
	"app": slices.Concat(
		gcflags("-l", "coldend/ui/...", "coldend/internal/...", "coldend/engine/scenario", "archive/...", "net/...", "text/...", "encoding/csv"),
		gcflags("-l", "fmt", "time", "os", "io/...", "path/...", "embed", "context", "compress/...", "coldend/engine/planners"),
		gcflags("", "coldend/ui/internal/stage/...", "coldend/ui/internal/browser/dom", "coldend/internal/random", "coldend/internal/drawing/..."),
	),
	"stage": slices.Concat(gcflags("-l", "all"), gcflags("", "runtime", "coldend/...")),
}

func gcflags(flags string, patterns ...string) (args []string) {
	for _, pattern := range patterns {
		args = append(args, "-gcflags="+pattern+"="+flags)
	}
	return args
}

func addPrograms(assets files) {
	for _, name := range []string{"app", "stage"} {
		path := filepath.Join(cache, name+".wasm")
		// Without version stamps, the same source gives the same site.
		build := []string{"build", "-trimpath", "-buildvcs=false", "-ldflags=-s -w", "-o", path}
		gotool.Browser.Run(slices.Concat(build, compact[name], []string{"./wasm/" + name})...)
		assets[name+".wasm.gz"] = packed(path)
	}
}

func packed(path string) []byte {
	program := gotool.Must(os.ReadFile(path))
	if !*plain {
		program = trim.Program(program)
	}
	if kept, err := os.ReadFile(path + ".gz"); err == nil && unpacksTo(kept, program) {
		return kept
	}
	if *quick {
		return lightlyPacked(program)
	}
	out := squeeze.Gzip(program)
	if !unpacksTo(out, program) {
		log.Fatalf("%s does not unpack as it was", path)
	}
	gotool.Check(os.WriteFile(path+".gz", out, 0o644))
	return out
}

func lightlyPacked(program []byte) []byte {
	var out bytes.Buffer
	writer := gotool.Must(gzip.NewWriterLevel(&out, gzip.BestSpeed))
	gotool.Must(writer.Write(program))
	gotool.Check(writer.Close())
	return out.Bytes()
}

func unpacksTo(gzipped, want []byte) bool {
	reader, err := gzip.NewReader(bytes.NewReader(gzipped))
	if err != nil {
		return false
	}
	got, err := io.ReadAll(reader)
	return err == nil && bytes.Equal(got, want)
}
