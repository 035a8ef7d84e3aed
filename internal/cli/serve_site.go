//go:build release

package cli

import (
	"embed"
	"io/fs"
)

// No such folder is in the repository: build/dist lays the built site over it.
//
//go:embed site
var packedSite embed.FS

func init() { builtInSite, _ = fs.Sub(packedSite, "site") } // it fails only for a bad name
