//go:build !js

package peer

import (
	"os"
	"os/exec"

	"coldend/internal/cbc"
)

// Name is the peer's.
const Name = "CBC"

// Prepare builds coldend in a folder, gives it and CBC one thread each, and reports whether CBC is installed.
func Prepare(folder string) bool {
	Must(exec.Command("go", "build", "-o", folder, "./cmd/coldend").Output())
	Must(0, os.Setenv("GOMAXPROCS", "1"))
	Must(0, os.Setenv("OMP_NUM_THREADS", "1")) // CBC has one thread, but its BLAS may have more
	return cbc.Installed()
}
