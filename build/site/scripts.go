package main

import (
	"os"
	"path/filepath"
	"slices"

	"coldend/build/internal/gotool"
)

// joinScripts makes one script for the page and one for its workers, so that each takes one request.
func joinScripts(assets files) {
	runtime := goRuntime()
	loader := slices.Clone(runtime)
	for _, name := range []string{"files.js", "offline.js", "canvas.js", "stage.js", "workers.js", "boot.js"} {
		loader = append(loader, assets[name]...)
		delete(assets, name)
	}
	assets["loader.js"], assets["worker.js"] = loader, slices.Concat(runtime, assets["worker.js"])
}

// goRuntime makes a function of Go's wasm_exec.js, so that a program can run in a frame that loads no script of its own.
func goRuntime() []byte {
	source := gotool.Must(os.ReadFile(filepath.Join(gotool.Browser.Run("env", "GOROOT"), "lib", "wasm", "wasm_exec.js")))
	const opening = `"use strict";
function goRuntime(globalThis, setTimeout = globalThis.setTimeout) {
const { clearTimeout, Uint8Array, Uint8ClampedArray } = globalThis;
`
	return slices.Concat([]byte(opening), source, []byte("return new globalThis.Go();\n}\n"))
}
