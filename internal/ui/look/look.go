// Package look holds the colours of the stage and of the products, and the mark of each
// grade. The page's own colours are in public/css/base.css.
package look

import (
	"slices"

	"coldend/internal/engine/glass"
	"coldend/internal/ui/draw"
)

// The stage's colours. It is dark in both themes, so that glass can shine.
const (
	Floor    draw.Colour = 0x0f1822ff
	Roller   draw.Colour = 0x223140ff
	Steel    draw.Colour = 0x93a7b9ff
	Housing  draw.Colour = 0x35475aff
	Panel    draw.Colour = 0x182533ff
	Caption  draw.Colour = 0xa9bac9ff
	Ink      draw.Colour = 0xffffffff
	Glass    draw.Colour = 0x4fc3c7ff
	Edge     draw.Colour = 0x9af0e0ff
	Heat     draw.Colour = 0xff8a3cff
	Beam     draw.Colour = 0x6dffc0ff
	Wheel    draw.Colour = 0xffd45eff
	Scrap    draw.Colour = 0xff6f61ff
	Surplus  draw.Colour = 0xb4bfcaff
	Severe   draw.Colour = 0xff9557ff
	Selected draw.Colour = 0xffe58aff
)

// None of these is near the red of scrap.
var products = []draw.Colour{
	0x52b4f0ff, 0x35cfa0ff, 0xb99df7ff, 0xe9c75aff, 0x7592ffff,
	0xa3d65cff, 0xef9bd9ff, 0x5fdde3ff, 0xd2b08cff, 0xcfd8ffff,
}

// Product returns a product's colour. Products are always labelled as well.
func Product(index int) draw.Colour { return products[index%len(products)] }

// Figure is the outline of a grade's mark.
type Figure int

// The figures, in the order in which grades take them.
const (
	Dot Figure = iota
	Ring
	Diamond
	Triangle
	Square
	Cross
	Frame
	figures
)

// Mark returns a grade's figure and colour. Grades that no class allows are orange.
func Mark(rules *glass.Rules, grade int) (Figure, draw.Colour) {
	if slices.ContainsFunc(rules.Classes, func(c glass.Class) bool { return c.Allows[grade] > 0 }) {
		return Figure(grade) % figures, Ink
	}
	return Figure(grade) % figures, Severe
}
