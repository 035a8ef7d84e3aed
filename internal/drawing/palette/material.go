package palette

import (
	"coldend/engine/glass"
	"coldend/internal/drawing/shapes"
)

// Texture is the pattern on a material.
type Texture int

// The textures.
const (
	Smooth Texture = iota
	Shine
	Grain
	Weave
	Cells
)

// Material is how stock looks. All are dim enough for white marks to show on them.
type Material struct {
	Colour, Edge shapes.Colour
	Texture      Texture
	// Warm says that it glows as it comes in.
	Warm bool
}

var materials = map[string]Material{
	"glass":  {Glass.Fade(0.22), Edge, Shine, true},
	"paper":  {0xf2e6c480, 0xf4efe0ff, Smooth, false},
	"timber": {0xb9793a88, 0xe0b27aff, Grain, false},
	"fabric": {0x8a6fc066, 0xc9b6f0ff, Weave, false},
	"dough":  {0x8793a030, 0xb4bfcaff, Cells, true},
	"plain":  {0x93a7b944, 0xc5d2deff, Smooth, false},
}

// MaterialNamed returns one of scenario.Materials.
func MaterialNamed(name string) Material { return materials[name] }

// Crust and Char are the colours of a baked cell, and of a burnt one.
const (
	Crust shapes.Colour = 0xc98f4bb0
	Char  shapes.Colour = 0x1a0f08e0
)

// Stretch returns how much wider than life a line is drawn. A stage would otherwise be a
// sliver on which no defect could be seen.
func Stretch(rules *glass.Rules) float64 {
	if len(rules.Bridges) > 0 || 5*rules.Width > 4*rules.Longest() {
		return 1
	}
	return float64((3*rules.Longest()/2 + rules.Width - 1) / rules.Width)
}
