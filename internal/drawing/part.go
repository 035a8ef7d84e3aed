// Package drawing lays glass out as shapes, for the stage, for still pictures and for paper alike.
// A Pen draws one thing wherever it is put, and a Stretch lays out glass that stands still, as SVG.
package drawing

import (
	"coldend/engine/glass"
	"coldend/internal/drawing/palette"
	"coldend/internal/drawing/shapes"
	"coldend/internal/i18n"
)

// Medium is what a drawing is made for.
type Medium int

// The media. Only the stage shows a material's texture.
const (
	Stage Medium = iota
	Still
	Small // too small for labels, so its colours are solid
	Paper
)

// firmTint is how much of its colour a piece takes once it is no longer tentative.
var firmTint = [...]float64{Stage: 0.3, Still: 0.36, Small: 0.87, Paper: 0.36}

// Pen adds glass to a list of shapes.
type Pen struct {
	List     *shapes.List
	Rules    *glass.Rules
	Medium   Medium
	Material palette.Material
	// Positions on the ribbon rise to the left; or to the right if Rising; or upwards if Vertical.
	Rising, Vertical bool
	// Lamp is the corner that reflections are tied to.
	Lamp shapes.Rect
	// Bands are lines along the stock, and Cell is the side of the grid that it is baked in, or 0.
	Bands []int
	Cell  int
}

// Part is a piece, or the scrap beside pieces, and the box that it is drawn in.
type Part struct {
	Cut glass.Judged
	// Piece indexes the cut's pieces, or is -1 on scrap.
	Piece    int
	Y, Width int
	Box      shapes.Rect
	// Tentative parts are only planned, and are drawn dashed and faint.
	Tentative bool
	// Loose is 0 on the unbroken ribbon, and 1 once the part has snapped free.
	Loose, Opacity float64
}

// Tile appends the parts that cover a cut's width: its pieces and the scrap between them.
func Tile(parts []Part, rules *glass.Rules, cut glass.Judged, tentative bool) []Part {
	y := 0
	add := func(piece, width int) {
		if width > 0 {
			parts = append(parts, Part{Cut: cut, Piece: piece, Y: y, Width: width, Tentative: tentative, Opacity: 1})
			y += width
		}
	}
	for i, piece := range cut.Pieces {
		add(-1, rules.Slots[piece.Slot].Y-y)
		add(i, rules.ProductAt(piece.Slot).Width)
	}
	add(-1, rules.Width-y)
	return parts
}

// Look returns how a part is drawn.
func (p *Pen) Look(part *Part) palette.Look {
	if part.Piece < 0 {
		return palette.Offcut
	}
	piece := part.Cut.Pieces[part.Piece]
	return palette.Piece(piece.Fate, p.Rules.Slots[piece.Slot].Product)
}

// Label returns a piece's name with the sign of its fate, or nothing for scrap.
func (p *Pen) Label(part *Part, look palette.Look) string {
	if part.Piece < 0 {
		return ""
	}
	return i18n.Name(p.Rules.ProductAt(part.Cut.Pieces[part.Piece].Slot).Name) + look.Sign
}

// Part draws a part in a look, without its label.
func (p *Pen) Part(part *Part, look palette.Look) {
	finish, box, radius := look.Screen, p.pane(part), 2*part.Loose
	tint, edge := firmTint[p.Medium]+0.22*part.Loose, shapes.Shape{Kind: shapes.Outline, Size: 1.5}
	if part.Tentative {
		tint, edge.Kind, edge.Size = 0.13, shapes.Dashed, 1.25
	}
	edge.Colour = finish.Colour.Fade(0.9 * part.Opacity)
	switch {
	case p.Medium == Paper:
		finish, edge.Colour, edge.Size = look.Paper, palette.PaperInk, 0.5
	case p.Medium == Small:
		edge.Size = 0.5
	case p.Medium == Stage && p.Material.Texture != palette.Shine:
		// Only glass takes its product's colour. Other stock keeps its own, under a tint.
		tint, edge.Size = tint/2, edge.Size+0.5
		if part.Loose > 0 {
			p.List.Fill(box, radius, palette.Floor.Fade(part.Opacity))
			p.List.Fill(box, radius, p.Material.Colour.Fade(part.Opacity))
			p.texture(part, 0)
		}
	}
	colour := finish.Colour.Fade(part.Opacity)
	if finish.Hatched {
		if p.Medium != Paper {
			p.List.Fill(box, radius, palette.Floor.Fade(0.5*part.Opacity))
		}
		p.List.Add(shapes.Shape{Kind: shapes.Hatch, Rect: box, Radius: radius, Colour: colour.Fade(0.3 + tint/2)})
		p.List.Fill(box, radius, colour.Fade(min(tint/2, 0.26)))
	} else {
		p.List.Add(shapes.Shape{Rect: box, Radius: radius, Colour: colour.Fade(tint * 1.15), Shade: colour.Fade(tint * 0.85), Down: true})
		if part.Loose > 0 && p.Material.Texture == palette.Shine {
			p.texture(part, 0.16)
		}
	}
	p.firstZone(part)
	edge.Rect, edge.Radius = box, radius
	p.List.Add(edge)
}

// pane leaves a gap between parts where it helps: on the stage, and in a thumbnail.
func (p *Pen) pane(part *Part) shapes.Rect {
	if p.Medium == Stage || p.Medium == Small {
		return part.Box.Inset(0.5)
	}
	return part.Box
}

// firstZone lightens a piece's first zone, which shows how the piece is turned.
func (p *Pen) firstZone(part *Part) {
	if part.Piece < 0 {
		return
	}
	if slot := part.Cut.Pieces[part.Piece].Slot; p.Rules.Zones(slot) > 0 {
		z := p.Rules.Zone(slot, 1)
		p.List.Fill(p.Within(part, part.Cut.X+z.X, z.Y, z.Length, z.Width).Inset(1.5), 1, p.ink().Fade(0.2*part.Opacity))
	}
}

func (p *Pen) ink() shapes.Colour {
	if p.Medium == Paper {
		return palette.PaperInk
	}
	return palette.Ink
}

// Within returns the box of some of a part's glass, wherever the part has got to.
func (p *Pen) Within(part *Part, x, y, length, width int) shapes.Rect {
	cut, box := &part.Cut, part.Box
	x0, x1 := max(x, cut.X), min(x+length, cut.End())
	y0, y1 := max(y, part.Y), min(y+width, part.Y+part.Width)
	share := shapes.Rect{
		X: float64(cut.End()-x1) / float64(cut.Length), W: float64(x1-x0) / float64(cut.Length),
		Y: float64(y0-part.Y) / float64(part.Width), H: float64(y1-y0) / float64(part.Width),
	}
	if p.Rising {
		share.X = 1 - share.X - share.W
	} else if p.Vertical {
		share = shapes.Rect{X: share.Y, Y: share.X, W: share.H, H: share.W}
	}
	return shapes.Rect{X: box.X + share.X*box.W, Y: box.Y + share.Y*box.H, W: share.W * box.W, H: share.H * box.H}
}

// Stride returns the millimetres in the unit of a ruler along the ribbon: a metre, or a foot.
func Stride(units i18n.Units) float64 { return i18n.Of(units, 1000, 12*i18n.MillimetresAnInch) }
