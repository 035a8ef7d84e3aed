// Package shapes is what a drawing is made of. The page builds each frame of the stage as a list
// of shapes and Ebitengine paints it, so the painter holds no state.
package shapes

import (
	"encoding/binary"
	"math"
	"strconv"
)

// Colour is 0xRRGGBBAA, not premultiplied.
type Colour uint32

// Fade scales a colour's opacity.
func (c Colour) Fade(opacity float64) Colour {
	return c&^0xff | Colour(float64(c&0xff)*min(1, max(0, opacity)))
}

// CSS writes the colour for a style sheet or SVG.
func (c Colour) CSS() string { return "#" + strconv.FormatUint(1<<32|uint64(c), 16)[1:] }

// Solid writes the colour without its opacity.
func (c Colour) Solid() string { return c.CSS()[:7] }

// Rect is a box in CSS pixels.
type Rect struct{ X, Y, W, H float64 }

// Around returns the square of a given radius about a point.
func Around(x, y, radius float64) Rect { return Rect{x - radius, y - radius, 2 * radius, 2 * radius} }

// Inset returns the box with each side moved in; a negative amount grows it.
func (r Rect) Inset(by float64) Rect { return Rect{r.X + by, r.Y + by, r.W - 2*by, r.H - 2*by} }

// Centre returns the middle of the box.
func (r Rect) Centre() (x, y float64) { return r.X + r.W/2, r.Y + r.H/2 }

// Holds reports whether a point lies in the box.
func (r Rect) Holds(x, y float64) bool { return x >= r.X && x < r.X+r.W && y >= r.Y && y < r.Y+r.H }

// Overlaps reports whether two boxes share any area.
func (r Rect) Overlaps(o Rect) bool {
	return r.X < o.X+o.W && o.X < r.X+r.W && r.Y < o.Y+o.H && o.Y < r.Y+r.H
}

// Union returns the smallest box round both. The zero box adds nothing.
func (r Rect) Union(o Rect) Rect {
	if r == (Rect{}) {
		return o
	}
	x, y := min(r.X, o.X), min(r.Y, o.Y)
	return Rect{x, y, max(r.X+r.W, o.X+o.W) - x, max(r.Y+r.H, o.Y+o.H) - y}
}

// Within returns the part of the box that lies in another. It has no positive area if they do not meet.
func (r Rect) Within(o Rect) Rect {
	x, y := max(r.X, o.X), max(r.Y, o.Y)
	return Rect{x, y, min(r.X+r.W, o.X+o.W) - x, min(r.Y+r.H, o.Y+o.H) - y}
}

// Towards returns the box a share of the way to another.
func (r Rect) Towards(o Rect, share float64) Rect {
	return Rect{r.X + (o.X-r.X)*share, r.Y + (o.Y-r.Y)*share, r.W + (o.W-r.W)*share, r.H + (o.H-r.H)*share}
}

// Kind is how a shape's box is painted.
type Kind uint8

// The kinds of shape. The stage's shader knows them by number.
const (
	Fill     Kind = iota
	Outline       // a line of width Size just inside the box
	Dashed        // the same, dashed
	Hatch         // diagonal stripes
	Sheen         // soft bands of reflected light, shifted by Size
	Glow          // fades from the centre to the box's edge
	Triangle      // points up
	Text          // centred in the box at font size Size, and shrunk if it is wider
	BoldText
	CornerText // in the top left corner, for SVG alone
)

// Shape is one box. Its colour shades from Colour on the left to Shade on the right,
// or from top to bottom if Down is set. A zero Shade means no shading.
type Shape struct {
	Kind Kind
	Rect
	Colour, Shade Colour
	Down          bool
	// Slanted has Corners take the place of the box, for the kinds from Fill to Sheen. Radius and Turn are then
	// unused, the box is only their bounds, and a Fill's Size is the width of a blurred edge, as a shadow has.
	Slanted      bool
	Radius, Size float64
	// Turn rotates the box about its centre, clockwise, in radians.
	Turn    float64
	Text    string
	Corners Quad
}

// List is a frame's shapes, back to front.
type List struct{ Shapes []Shape }

// Add appends a shape, unless it has no area.
func (l *List) Add(s Shape) {
	if s.W > 0 && s.H > 0 {
		l.Shapes = append(l.Shapes, s)
	}
}

// Slant appends a shape with corners of its own.
func (l *List) Slant(corners Quad, s Shape) {
	s.Slanted, s.Corners, s.Rect = true, corners, corners.Bounds()
	l.Add(s)
}

// Fill adds a solid box with rounded corners.
func (l *List) Fill(r Rect, radius float64, c Colour) {
	l.Add(Shape{Kind: Fill, Rect: r, Radius: radius, Colour: c})
}

// Outline adds a line just inside a box.
func (l *List) Outline(r Rect, radius, width float64, c Colour) {
	l.Add(Shape{Kind: Outline, Rect: r, Radius: radius, Size: width, Colour: c})
}

// Label adds text, centred in a box.
func (l *List) Label(r Rect, size float64, c Colour, text string) {
	l.Add(Shape{Kind: Text, Rect: r, Size: size, Colour: c, Text: text})
}

// BoldLabel adds bold text, centred in a box.
func (l *List) BoldLabel(r Rect, size float64, c Colour, text string) {
	l.Add(Shape{Kind: BoldText, Rect: r, Size: size, Colour: c, Text: text})
}

// Zoom enlarges every shape about the top left corner.
func (l *List) Zoom(by float64) {
	for i := range l.Shapes {
		s := &l.Shapes[i]
		s.Rect, s.Radius, s.Size = Rect{s.X * by, s.Y * by, s.W * by, s.H * by}, s.Radius*by, s.Size*by
		for corner, p := range s.Corners {
			s.Corners[corner] = Point{p.X * by, p.Y * by}
		}
	}
}

// TextWidth estimates a label's width, on the generous side. The page cannot measure
// the stage's font; text that turns out wider than its box is shrunk to fit.
func TextWidth(text string, size float64) float64 {
	ems := 0.2
	for _, r := range text {
		switch {
		case r == ' ' || r == '\u00a0' || r == 'i' || r == 'l' || r == 't' || r == '.' || r == ',' || r == ':':
			ems += 0.32
		case r >= 0x2e80:
			ems++
		case r >= 'a' && r != 'm' && r != 'w':
			ems += 0.57
		default:
			ems += 0.7
		}
	}
	return ems * size
}

const (
	numbersInShape = 7
	shapeBytes     = 2 + 4*numbersInShape + 3*4
	// The second byte holds these flags. A slanted shape's corners follow its text, as eight numbers.
	downFlag, slantedFlag = 1, 2
)

// Encode appends the list as bytes.
func (l *List) Encode(out []byte) []byte {
	le := binary.LittleEndian
	for i := range l.Shapes {
		s := &l.Shapes[i]
		flags := byte(0)
		if s.Down {
			flags |= downFlag
		}
		if s.Slanted {
			flags |= slantedFlag
		}
		out = append(out, byte(s.Kind), flags)
		for _, number := range [numbersInShape]float64{s.X, s.Y, s.W, s.H, s.Radius, s.Size, s.Turn} {
			out = le.AppendUint32(out, math.Float32bits(float32(number)))
		}
		out = le.AppendUint32(le.AppendUint32(out, uint32(s.Colour)), uint32(s.Shade))
		out = append(le.AppendUint32(out, uint32(len(s.Text))), s.Text...)
		if s.Slanted {
			for _, p := range &s.Corners {
				out = le.AppendUint32(le.AppendUint32(out, math.Float32bits(float32(p.X))), math.Float32bits(float32(p.Y)))
			}
		}
	}
	return out
}

// Decode replaces the list with what Encode wrote.
func (l *List) Decode(data []byte) {
	l.Shapes = l.Shapes[:0]
	for len(data) >= shapeBytes {
		word := func(i int) uint32 { return binary.LittleEndian.Uint32(data[2+4*i:]) }
		number := func(i int) float64 { return numberAt(data[2+4*i:]) }
		end := shapeBytes + int(word(9))
		s := Shape{
			Kind: Kind(data[0]), Down: data[1]&downFlag != 0, Slanted: data[1]&slantedFlag != 0,
			Rect:   Rect{number(0), number(1), number(2), number(3)},
			Radius: number(4), Size: number(5), Turn: number(6),
			Colour: Colour(word(7)), Shade: Colour(word(8)), Text: string(data[shapeBytes:end]),
		}
		for i := 0; s.Slanted && i < len(s.Corners); i, end = i+1, end+8 {
			s.Corners[i] = Point{numberAt(data[end:]), numberAt(data[end+4:])}
		}
		l.Shapes, data = append(l.Shapes, s), data[end:]
	}
}

func numberAt(data []byte) float64 {
	return float64(math.Float32frombits(binary.LittleEndian.Uint32(data)))
}
