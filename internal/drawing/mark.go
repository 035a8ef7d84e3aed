package drawing

import (
	"math"

	"coldend/internal/drawing/palette"
	"coldend/internal/drawing/shapes"
)

// MostMarks keeps a frame or a picture quick on absurdly dense glass. The furthest glass goes unmarked.
const MostMarks = 1500

// The figures, in the order in which grades take them.
const (
	dot = iota
	ring
	diamond
	triangle
	square
	cross
	frame
	figures
)

func (p *Pen) gradeColour(grade int) shapes.Colour {
	switch {
	case !palette.IsSevere(p.Rules, grade):
		return p.ink()
	case p.Medium == Paper:
		return palette.PaperSevere
	}
	return palette.Severe
}

// Mark draws a grade's figure about a point.
func (p *Pen) Mark(grade int, x, y, radius, opacity float64) {
	shape := shapes.Shape{Rect: shapes.Around(x, y, radius*0.82), Radius: 1, Colour: p.gradeColour(grade).Fade(opacity)}
	figure := grade % figures
	switch figure {
	case dot:
		shape.Rect, shape.Radius = shapes.Around(x, y, radius*0.52), radius
	case ring:
		shape.Kind, shape.Radius, shape.Size = shapes.Outline, radius, radius/3.2
	case diamond:
		shape.Turn = math.Pi / 4
	case triangle:
		shape.Kind, shape.Rect = shapes.Triangle, shapes.Around(x, y-radius/6, radius)
	case cross:
		shape.Rect, shape.Turn = shapes.Rect{X: x - radius*1.1, Y: y - radius/4, W: 2.2 * radius, H: radius / 2}, math.Pi/4
		p.List.Add(shape)
		shape.Turn = -shape.Turn
	case frame:
		shape.Kind, shape.Size = shapes.Outline, radius/3.2
	}
	if shape.Kind != shapes.Outline && figure != cross && p.Medium != Paper {
		rim := shape
		rim.Rect, rim.Colour = shape.Inset(-1.2), palette.Floor.Fade(0.75*opacity)
		p.List.Add(rim)
	}
	p.List.Add(shape)
}

// Extent shades the box that a large defect covers. On baked stock, a severe one is a burnt cell.
func (p *Pen) Extent(grade int, box shapes.Rect, opacity float64) {
	colour, corner := p.gradeColour(grade).Fade(0.45), 2.0
	if p.Cell > 0 {
		corner = 99
		if palette.IsSevere(p.Rules, grade) {
			colour = palette.Char
		}
	}
	p.List.Fill(box.Inset(-0.5), corner, colour.Fade(opacity))
}
