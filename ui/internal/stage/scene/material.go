package scene

import (
	"math"

	"coldend/engine/glass"
	"coldend/ui/internal/stage/palette"
	"coldend/ui/internal/stage/shapes"
)

// drawRibbon draws the stock that is still in one piece.
func (s *Scene) drawRibbon() {
	l := s.view.Line
	from, to := max(0, s.U(l.Length())), s.U(s.unbroken)
	if from >= to {
		return
	}
	sheet := s.Rect(from, to, s.Near, s.Far)
	colour := s.material.Colour
	if s.material.Texture != palette.Shine {
		s.list.Fill(sheet, 0, palette.Floor) // the rollers show only through glass
	}
	s.list.Add(shapes.Shape{Rect: sheet, Colour: colour, Shade: colour.Fade(0.75), Down: !s.Vertical})
	x := max(s.unbroken, 0)
	whole := part{cut: glass.Judged{Cut: glass.StripCut(x, min(l.Length(), s.X(0)+1))}, width: s.rules.Width, opacity: 1}
	whole.box = s.Glass(x, whole.cut.Length, 0, s.rules.Width)
	s.drawTexture(&whole, 0.075)
	if warm := min(to, s.Scanner); s.material.Warm && from < warm {
		s.list.Add(shapes.Shape{
			Rect: s.Rect(from, warm, s.Near, s.Far), Down: s.Vertical,
			Colour: palette.Heat.Fade(0.55 * (1 - from/s.Scanner)), Shade: palette.Heat.Fade(0.55 * (1 - warm/s.Scanner)),
		})
	}
	for _, edge := range [...]float64{s.Near - 1, s.Far} {
		s.list.Fill(s.Rect(from, to, edge, edge+1), 0, s.material.Edge.Fade(0.6))
	}
}

// drawStockEnds parts each stock from the next.
func (s *Scene) drawStockEnds() {
	const mostDrawn = 200
	l := s.view.Line
	for i, x := 0, l.StockEnd(s.unbroken); i < mostDrawn && x < l.Length() && s.U(x) > 0; i, x = i+1, l.StockEnd(x) {
		u := s.U(x)
		s.list.Fill(s.Rect(u-3.5, u+3.5, s.Near-5, s.Far+5), 1, s.material.Edge.Fade(0.8))
		s.list.Fill(s.Rect(u-2.5, u+2.5, s.Near-6, s.Far+6), 0, palette.Floor)
	}
}

// drawTexture draws the material's pattern on a part, and shine of the given strength.
func (s *Scene) drawTexture(p *part, shine float64) {
	if p.cut.Length <= 0 {
		return
	}
	line := func(y int, colour shapes.Colour) {
		if y <= p.y || y >= p.y+p.width {
			return
		}
		box := s.within(p, p.cut.X, y, p.cut.Length, 1)
		if s.Vertical {
			box.W = 1
		} else {
			box.H = 1
		}
		s.list.Fill(box, 0, colour.Fade(p.opacity))
	}
	switch s.material.Texture {
	case palette.Shine:
		s.list.Add(shapes.Shape{Kind: shapes.Sheen, Rect: p.box, Colour: palette.Ink.Fade(shine * p.opacity), Size: sheenShift(p.box, s.Box)})
	case palette.Grain:
		const lines = 26
		for i := range lines {
			line(s.rules.Width*(4*i+i*i%3)/(4*lines), palette.Floor.Fade(0.13+0.05*float64(i%3)))
		}
	case palette.Weave:
		const threads = 48
		for i := range threads {
			line(s.rules.Width*i/threads, palette.Ink.Fade(0.07))
		}
	case palette.Cells:
		s.drawCells(p)
	}
	if own := s.view.Line.Setup().Scenario.Look; own != nil {
		for _, y := range own.Bands {
			line(y, palette.Floor.Fade(0.9))
		}
	}
}

// cell returns the side of the grid that the material is baked in, or 0.
func (s *Scene) cell() int {
	const smallestDrawn = 8 // pixels
	if d := s.view.Line.Setup().Scenario.Defects; s.material.Texture == palette.Cells && d != nil && float64(d.Grid)*s.Scale >= smallestDrawn {
		return d.Grid
	}
	return 0
}

func (s *Scene) drawCells(p *part) {
	side := s.cell()
	if side == 0 {
		return
	}
	for x := p.cut.X - p.cut.X%side; x < p.cut.End(); x += side {
		for y := p.y - p.y%side; y < p.y+p.width; y += side {
			box := s.within(p, x, y, side, side)
			box = box.Inset(0.07 * min(box.W, box.H))
			s.list.Add(shapes.Shape{Rect: box, Radius: 0.42 * box.H, Colour: palette.Crust.Fade(p.opacity), Shade: palette.Crust.Fade(0.65 * p.opacity), Down: true})
		}
	}
}

// drawFirstZone lightens a piece's first zone, which shows how the piece is turned.
func (s *Scene) drawFirstZone(p *part) {
	if slot := p.cut.Pieces[p.piece].Slot; s.rules.Zones(slot) > 0 {
		z := s.rules.Zone(slot, 1)
		s.list.Fill(s.within(p, p.cut.X+z.X, z.Y, z.Length, z.Width).Inset(1.5), 1, palette.Ink.Fade(0.2*p.opacity))
	}
}

// sheenShift ties reflections to the stage, as a lamp's are, while the glass slides under them.
func sheenShift(box, stage shapes.Rect) float64 {
	x, y := box.Centre()
	return math.Mod(x-stage.X+0.55*(y-stage.Y)+25600, 256)
}
