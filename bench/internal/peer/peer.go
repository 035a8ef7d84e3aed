// Package peer makes ready the solver that a benchmark sets beside ours: CBC natively, and HiGHS as WebAssembly.
package peer

import "log"

// Must ends the benchmark on an error.
func Must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}
