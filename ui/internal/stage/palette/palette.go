// Package palette forwards to internal/drawing/palette, which new code should import.
package palette

import "coldend/internal/drawing/palette"

// The colours that screens use.
const Floor, Roller, Scrap, Selected = palette.Floor, palette.Roller, palette.Scrap, palette.Selected

// The functions that screens use.
var Product, Stretch = palette.Product, palette.Stretch
