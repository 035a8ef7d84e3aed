package drawing

import (
	"cmp"
	"strings"

	"coldend/engine/glass"
	"coldend/internal/drawing/palette"
	"coldend/internal/drawing/shapes"
	"coldend/internal/i18n"
)

// Stretch is the glass over [From, To), standing still.
type Stretch struct {
	Rules    *glass.Rules
	Medium   Medium
	From, To int
	// Rising has positions rise to the right.
	Rising bool
	// Width and Height are about the size at which it is shown, in pixels. They decide which labels fit.
	Width, Height   float64
	Cuts, Tentative []glass.Judged
	Defects         []glass.Defect
}

// The sizes of labels and of marks' radii, in pixels.
var (
	labelSize  = [...]float64{Still: 13, Small: 0, Paper: 10}
	markRadius = [...]float64{Still: 6.5, Small: 6.5, Paper: 3.6}
)

// SVG returns the drawing in layers, back to front. They fill whatever svg element they are put in.
func (s Stretch) SVG() (layers []Element) {
	material := palette.MaterialNamed(string(cmp.Or(s.Rules.Material, i18n.Glass)))
	pen := &Pen{List: &shapes.List{}, Rules: s.Rules, Medium: s.Medium, Rising: s.Rising, Material: material}
	layer := func(class string, write func(*shapes.List, float64, float64) []Element) {
		layers = append(layers, El("g", "class", class).With(write(pen.List, s.Width, s.Height)...))
		pen.List.Shapes = pen.List.Shapes[:0]
	}
	if s.Medium == Still {
		pen.Ribbon(nil, shapes.Rect{W: s.Width, H: s.Height})
	}
	layer("stock", Boxes)
	s.drawCuts(pen, s.Tentative, true)
	layer("tentative", Boxes)
	s.drawCuts(pen, s.Cuts, false)
	layer("firm", Boxes)
	radius := markRadius[s.Medium]
	for _, d := range s.Defects {
		if box := s.box(d.X, d.Length, d.Y, d.Width); max(box.W, box.H) > 2*radius {
			pen.Extent(d.Grade, box, 1)
		}
	}
	layer("extents", Boxes)
	for _, d := range s.Defects {
		x, y := s.box(d.X, d.Length, d.Y, d.Width).Centre()
		pen.Mark(d.Grade, x, y, radius, 1)
	}
	layer("marks", Pinned)
	return layers
}

// box returns the place of some glass, cut off at the stretch's edges.
func (s Stretch) box(x, length, y, width int) shapes.Rect {
	along, across := s.Width/float64(max(1, s.To-s.From)), s.Height/float64(s.Rules.Width)
	from, to := max(x, s.From), min(x+length, s.To)
	left := s.To - to
	if s.Rising {
		left = from - s.From
	}
	width = min(width, s.Rules.Width-y)
	return shapes.Rect{X: float64(left) * along, Y: float64(y) * across, W: float64(to-from) * along, H: float64(width) * across}
}

func (s Stretch) drawCuts(pen *Pen, cuts []glass.Judged, tentative bool) {
	size := labelSize[s.Medium]
	for _, cut := range cuts {
		for _, part := range Tile(nil, s.Rules, cut, tentative) {
			part.Box = s.box(cut.X, cut.Length, part.Y, part.Width)
			look, room := pen.Look(&part), part.Box.W-4
			pen.Part(&part, look)
			if part.Piece >= 0 && size > 0 && part.Box.H >= size+2 {
				label := pen.Label(&part, look)
				if shapes.TextWidth(label, size) > room {
					label = Fit(strings.TrimSuffix(label, look.Sign), size, room)
				}
				pen.List.Add(shapes.Shape{Kind: shapes.CornerText, Rect: part.Box, Size: size, Colour: pen.ink(), Text: label})
			}
		}
	}
}

// Fit shortens a text to a width in pixels, or to nothing if too little would be left to tell it by.
func Fit(text string, size, width float64) string {
	const fewestLetters = 5
	for letters := []rune(text); shapes.TextWidth(text, size) > width; {
		if len(letters) <= fewestLetters {
			return ""
		}
		letters = letters[:len(letters)-1]
		text = string(letters) + "…"
	}
	return text
}

// MarkSVG returns a grade's mark alone, in the middle of whatever svg element it is put in.
func MarkSVG(rules *glass.Rules, medium Medium, grade int) []Element {
	return IconSVG(rules, medium, func(pen *Pen, middle float64) { pen.Mark(grade, middle, middle, markRadius[medium], 1) })
}

// IconSVG is MarkSVG for whatever a pen draws about the middle of a square.
func IconSVG(rules *glass.Rules, medium Medium, draw func(pen *Pen, middle float64)) []Element {
	const side = 20
	pen := &Pen{List: &shapes.List{}, Rules: rules, Medium: medium}
	draw(pen, side/2)
	return Pinned(pen.List, side, side)
}

// SwatchSVG returns a sample of a look, for a legend.
func SwatchSVG(medium Medium, look palette.Look) []Element {
	const side = 20
	pen := Pen{List: &shapes.List{}, Medium: medium}
	pen.Part(&Part{Piece: -1, Box: shapes.Rect{W: side, H: side}, Opacity: 1}, look)
	return Boxes(pen.List, side, side)
}
