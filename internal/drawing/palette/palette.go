// Package palette holds the colours of every drawing of glass. The page's own are in public/css/base.css.
package palette

import (
	"slices"

	"coldend/engine/glass"
	"coldend/internal/drawing/shapes"
)

// The stage's colours. It is dark in both themes, so that glass can shine.
const (
	Floor    shapes.Colour = 0x0f1822ff
	Roller   shapes.Colour = 0x223140ff
	Steel    shapes.Colour = 0x93a7b9ff
	Housing  shapes.Colour = 0x35475aff
	Panel    shapes.Colour = 0x182533ff
	Caption  shapes.Colour = 0xa9bac9ff
	Ink      shapes.Colour = 0xffffffff
	Glass    shapes.Colour = 0x4fc3c7ff
	Edge     shapes.Colour = 0x9af0e0ff
	Heat     shapes.Colour = 0xff8a3cff
	Beam     shapes.Colour = 0x6dffc0ff
	Wheel    shapes.Colour = 0xffd45eff
	Scrap    shapes.Colour = 0xff6f61ff
	Surplus  shapes.Colour = 0xb4bfcaff
	Severe   shapes.Colour = 0xff9557ff
	Selected shapes.Colour = 0xffe58aff
	Blame    shapes.Colour = 0xff4d4dff
	// Unseen is for what the scanner missed, and Phantom for what it only thought it saw.
	Unseen  shapes.Colour = 0xff4fd8ff
	Phantom shapes.Colour = 0x8fd8ffff
)

// The hall's colours, as they look in full light.
const (
	Concrete shapes.Colour = 0x243241ff
	Shadow   shapes.Colour = 0x03070c78
	Casing   shapes.Colour = 0xdde5ecff
	Livery   shapes.Colour = 0x3579c0ff
	Frame    shapes.Colour = 0x4a5b6dff
	Rack     shapes.Colour = 0x5d7186ff
	Robot    shapes.Colour = 0xff8a1eff
	Safety   shapes.Colour = 0xf5c431ff
	Pack     shapes.Colour = 0x3fc7a8ff
)

// On paper, these stand for Ink and Severe.
const (
	PaperInk    shapes.Colour = 0x16232eff
	PaperSevere shapes.Colour = 0xb8400cff
)

// Products is how many products have a colour of their own.
const Products = len(products)

// None of these is near the red of scrap.
var products = [...]shapes.Colour{
	0x52b4f0ff, 0x35cfa0ff, 0xb99df7ff, 0xe9c75aff, 0x7592ffff,
	0xa3d65cff, 0xef9bd9ff, 0x5fdde3ff, 0xd2b08cff, 0xcfd8ffff,
}

// Product returns a product's colour. Products are always labelled as well.
func Product(index int) shapes.Colour { return products[index%len(products)] }

// IsSevere reports whether no class allows a grade. Its marks are then orange.
func IsSevere(rules *glass.Rules, grade int) bool {
	return !slices.ContainsFunc(rules.Classes, func(c glass.Class) bool { return c.Allows[grade] > 0 })
}
