package drawing

import (
	"math"

	"coldend/internal/drawing/palette"
	"coldend/internal/drawing/shapes"
)

// Ribbon draws stock that is still in one piece. sheet is as much of the whole as is in view.
func (p *Pen) Ribbon(whole *Part, sheet shapes.Rect) {
	colour := p.Material.Colour
	if p.Medium != Stage {
		p.List.Fill(sheet, 0, colour.Fade(0.75))
		p.List.Outline(sheet, 0, 1, p.Material.Edge.Fade(0.45))
		return
	}
	if p.Material.Texture != palette.Shine {
		p.List.Fill(sheet, 0, palette.Floor) // the rollers show only through glass
	}
	p.List.Add(shapes.Shape{Rect: sheet, Colour: colour, Shade: colour.Fade(0.75), Down: !p.Vertical})
	p.texture(whole, 0.075)
}

// texture draws the material's pattern on a part, and shine of the given strength.
func (p *Pen) texture(part *Part, shine float64) {
	if part.Cut.Length <= 0 {
		return
	}
	switch p.Material.Texture {
	case palette.Shine:
		// Reflections stay where they are, as a lamp's do, while the glass slides under them.
		x, y := part.Box.Centre()
		shift := math.Mod(x-p.Lamp.X+0.55*(y-p.Lamp.Y)+25600, 256)
		p.List.Add(shapes.Shape{Kind: shapes.Sheen, Rect: part.Box, Colour: palette.Ink.Fade(shine * part.Opacity), Size: shift})
	case palette.Grain:
		const lines = 26
		for i := range lines {
			p.lineAlong(part, p.Rules.Width*(4*i+i*i%3)/(4*lines), palette.Floor.Fade(0.13+0.05*float64(i%3)))
		}
	case palette.Weave:
		const threads = 48
		for i := range threads {
			p.lineAlong(part, p.Rules.Width*i/threads, palette.Ink.Fade(0.07))
		}
	case palette.Cells:
		p.cells(part)
	}
	for _, y := range p.Bands {
		p.lineAlong(part, y, palette.Floor.Fade(0.9))
	}
}

func (p *Pen) lineAlong(part *Part, y int, colour shapes.Colour) {
	if y <= part.Y || y >= part.Y+part.Width {
		return
	}
	box := p.Within(part, part.Cut.X, y, part.Cut.Length, 1)
	if p.Vertical {
		box.W = 1
	} else {
		box.H = 1
	}
	p.List.Fill(box, 0, colour.Fade(part.Opacity))
}

func (p *Pen) cells(part *Part) {
	side, crust := p.Cell, palette.Crust.Fade(part.Opacity)
	if side == 0 {
		return
	}
	for x := part.Cut.X - part.Cut.X%side; x < part.Cut.End(); x += side {
		for y := part.Y - part.Y%side; y < part.Y+part.Width; y += side {
			box := p.Within(part, x, y, side, side)
			box = box.Inset(0.07 * min(box.W, box.H))
			p.List.Add(shapes.Shape{Rect: box, Radius: 0.42 * box.H, Colour: crust, Shade: crust.Fade(0.65), Down: true})
		}
	}
}
