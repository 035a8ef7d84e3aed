package solid

import (
	"math"

	"coldend/internal/drawing/shapes"
)

// Pen adds what a camera sees to a list, and leaves out what lies outside Frame.
type Pen struct {
	Camera
	List  *shapes.List
	Frame shapes.Rect
	// Faded is how far all that it draws has vanished, from 0 to 1.
	Faded float64
}

// light points to the lamps: overhead, and a little in front.
var light = Vec{0.12, 0.46, 0.88}

// Lit returns a colour made darker, below 1, or lighter.
func Lit(c shapes.Colour, by float64) shapes.Colour {
	lit := c & 0xff
	for shift := 8; shift < 32; shift += 8 {
		lit |= shapes.Colour(min(255, int(float64(c>>shift&0xff)*by))) << shift
	}
	return lit
}

func (p *Pen) add(s *shapes.Shape, reach float64) {
	if !s.Inset(-reach).Overlaps(p.Frame) {
		return
	}
	if p.Faded > 0 {
		s.Colour, s.Shade = s.Colour.Fade(1-p.Faded), s.Shade.Fade(1-p.Faded)
	}
	p.List.Add(*s)
}

// Figure draws corners that are already on the screen, in a style.
func (p *Pen) Figure(corners shapes.Quad, style shapes.Shape) {
	style.Slanted, style.Corners, style.Rect = true, corners, corners.Bounds()
	p.add(&style, 8)
}

// Paint draws a pane in a style.
func (p *Pen) Paint(pane Pane, style shapes.Shape) { p.Figure(p.Quad(pane), style) }

// Fill draws a pane in one colour.
func (p *Pen) Fill(pane Pane, c shapes.Colour) { p.Paint(pane, shapes.Shape{Colour: c}) }

// Soft draws a pane whose edge is blurred over some metres, as of a shadow or a pool of light.
func (p *Pen) Soft(pane Pane, blur float64, c shapes.Colour) {
	p.Paint(pane, shapes.Shape{Colour: c, Size: min(60, blur*p.Scale(pane.At(0.5, 0.5)))})
}

// Slab draws a pane with a thickness: the three faces that show, each in its own light.
func (p *Pen) Slab(base Pane, thickness Vec, c shapes.Colour) {
	sides := [...]Vec{thickness, base.Along, base.Across, thickness, base.Along}
	for i, through := range sides[:3] {
		face := Pane{base.Corner, sides[i+1], sides[i+2]}
		normal := face.Along.cross(face.Across)
		if normal.dot(through) < 0 {
			normal = normal.Times(-1)
		}
		if p.Faces(face.Corner, normal) {
			face.Corner = face.Corner.Plus(through, 1)
		} else {
			normal = normal.Times(-1)
		}
		p.Fill(face, Lit(c, 0.5+0.57*normal.dot(light)/max(1e-9, normal.Length())))
	}
}

// Block draws a box.
func (p *Pen) Block(b Box, c shapes.Colour) {
	p.Slab(Flat(b.Low.U, b.High.U, b.Low.V, b.High.V, b.Low.Z), Vec{Z: b.High.Z - b.Low.Z}, c)
}

// Rod draws a round bar with round ends, lit from above. With both ends in one place it is a ball.
func (p *Pen) Rod(from, to Vec, thickness float64, c shapes.Colour) {
	p.stroke(p.Project(from), p.Project(to), thickness*p.Scale(from), Lit(c, 1.15), Lit(c, 0.55))
}

// Line draws a line whose width is in pixels.
func (p *Pen) Line(from, to Vec, width float64, c shapes.Colour) {
	p.stroke(p.Project(from), p.Project(to), width, c, 0)
}

// Leader draws a thin line between two points of the screen.
func (p *Pen) Leader(from, to shapes.Point, c shapes.Colour) { p.stroke(from, to, 1, c, 0) }

func (p *Pen) stroke(a, b shapes.Point, width float64, top, bottom shapes.Colour) {
	if a.X > b.X {
		a, b = b, a
	}
	dx, dy := b.X-a.X, b.Y-a.Y
	length := math.Sqrt(dx*dx+dy*dy) + width
	p.add(&shapes.Shape{
		Rect:   shapes.Rect{X: (a.X + b.X - length) / 2, Y: (a.Y + b.Y - width) / 2, W: length, H: width},
		Radius: width / 2, Turn: math.Atan2(dy, dx), Colour: top, Shade: bottom, Down: true,
	}, length/2)
}

// Glow draws light round a place.
func (p *Pen) Glow(at Vec, radius float64, c shapes.Colour) {
	point := p.Project(at)
	p.add(&shapes.Shape{Kind: shapes.Glow, Rect: shapes.Around(point.X, point.Y, radius*p.Scale(at)), Colour: c}, 0)
}

// Shard draws a splinter, turned on the screen.
func (p *Pen) Shard(at Vec, size, turn float64, c shapes.Colour) {
	point, side := p.Project(at), size*p.Scale(at)
	p.add(&shapes.Shape{Kind: shapes.Triangle, Rect: shapes.Rect{X: point.X - side/4, Y: point.Y - side/2, W: side / 2, H: side}, Turn: turn, Colour: c}, side)
}
