// Package palette forwards to internal/drawing/palette, which new code should import.
package palette

import "coldend/internal/drawing/palette"

// The colours that screens use.
const (
	Floor    = palette.Floor
	Roller   = palette.Roller
	Scrap    = palette.Scrap
	Selected = palette.Selected
)

// The functions that screens use.
var (
	Product = palette.Product
	Stretch = palette.Stretch
)
