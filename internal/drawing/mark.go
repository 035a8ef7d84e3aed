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

// GradeColour returns the colour of a grade's marks.
func (p *Pen) GradeColour(grade int) shapes.Colour {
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
	shape := shapes.Shape{Rect: shapes.Around(x, y, radius*0.82), Radius: 1, Colour: p.GradeColour(grade).Fade(opacity)}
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
	colour, corner := p.GradeColour(grade).Fade(0.45), 2.0
	if p.Cell > 0 {
		corner = 99
		if palette.IsSevere(p.Rules, grade) {
			colour = palette.Char
		}
	}
	p.List.Fill(box.Inset(-0.5), corner, colour.Fade(opacity))
}

// Scan is how the scanner did on a defect.
type Scan int

// The ways in which it can do.
const (
	Reported Scan = iota
	Missed
	FalseAlarm
)

// Sighting draws a grade's figure with the sign of a scan: a missed defect in a diamond, and a false alarm struck out.
func (p *Pen) Sighting(grade int, scan Scan, x, y, radius, opacity float64) {
	switch scan {
	case Reported:
		p.Mark(grade, x, y, radius, opacity)
	case Missed:
		p.Mark(grade, x, y, radius, opacity)
		p.List.Add(shapes.Shape{Kind: shapes.Outline, Rect: shapes.Around(x, y, radius+4), Size: 2, Turn: math.Pi / 4, Colour: palette.Unseen})
	case FalseAlarm:
		p.Mark(grade, x, y, radius, 0.7*opacity)
		p.List.Outline(shapes.Around(x, y, radius+4), 0, 1.5, palette.Phantom)
		reach := (radius + 3) * math.Sqrt2
		p.List.Add(shapes.Shape{Rect: shapes.Rect{X: x - reach, Y: y - 0.75, W: 2 * reach, H: 1.5}, Turn: -math.Pi / 4, Colour: palette.Phantom})
	}
}

// Halo draws the margin round a mark, spread pixels wide.
func (p *Pen) Halo(x, y, radius, spread, opacity float64) {
	box := shapes.Around(x, y, radius+spread)
	p.List.Fill(box, 3, palette.Ink.Fade(0.16*opacity))
	p.List.Outline(box, 3, 1, palette.Ink.Fade(0.3*opacity))
}

// Blame rings a defect for which its piece fails.
func (p *Pen) Blame(x, y, radius float64) {
	p.List.Outline(shapes.Around(x, y, radius), 99, 2, palette.Blame)
}
