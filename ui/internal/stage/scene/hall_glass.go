package scene

import (
	"math"

	"coldend/engine/glass"
	"coldend/internal/drawing"
	"coldend/internal/drawing/palette"
	"coldend/internal/drawing/shapes"
	"coldend/ui/internal/stage/solid"
)

// Scrap slides down a chute of this slope and depth, at this multiple of the ribbon's speed.
const chuteSlope, chuteDepth, sliding = 0.62, 0.9, 1.5

// sheet is a part of a cut in the hall. One that has reached its rack is no longer listed.
type sheet struct {
	drawing.Part
	// pane runs from its tail to its leading edge. level is the share of that which still lies on the conveyor.
	pane  solid.Pane
	level float64
	// edge says that it is a selvedge, outside the net width.
	edge bool
	// Scrap has a gate, and tips into it at a slope.
	gate, slope float64
	// holder is the cell whose robot has it, counted from 1. shattered runs from 0 to 1 once it has broken there.
	holder    int
	pick      pickUp
	shattered float64
}

// within returns some of the sheet's glass, wherever the sheet has got to.
func (s *sheet) within(x, y, length, width int) solid.Pane {
	along := func(x int) float64 { return min(1, max(0, float64(s.Cut.End()-x)/float64(s.Cut.Length))) }
	across := func(y int) float64 { return min(1, max(0, float64(y-s.Y)/float64(s.Width))) }
	return s.pane.Within(along(x+length), along(x), across(y), across(y+width))
}

func (h *hall) layOutSheets() {
	state := h.view.Line.State()
	h.sheets, h.parts, h.unbroken = h.sheets[:0], h.parts[:0], state.X
	h.travelling = append(h.travelling[:0], make([]int, len(h.rules.Products))...)
	for _, cut := range state.Conveyor {
		h.tiles = drawing.Tile(h.tiles[:0], h.rules, h.lane.Shown(cut.Judged), false)
		for _, part := range h.tiles {
			h.addSheet(sheet{Part: part})
		}
		if h.along(cut.End()) <= snapAt {
			h.unbroken = min(h.unbroken, cut.X)
		} else if width := int(h.selvedge / mm); width > 0 {
			for _, y := range [...]int{-width, h.rules.Width} {
				h.addSheet(sheet{Part: drawing.Part{Cut: cut.Judged, Piece: -1, Y: y, Width: width}, edge: true})
			}
		}
	}
	for _, cut := range h.view.Plan {
		h.tiles = drawing.Tile(h.tiles[:0], h.rules, h.lane.Shown(cut), true)
		for _, part := range h.tiles {
			h.addSheet(sheet{Part: part})
		}
	}
	h.fillRacks()
}

func (h *hall) addSheet(s sheet) {
	age := h.along(s.Cut.End())
	s.pane, s.level = h.ribbon(s.Cut.X, s.Cut.Length, s.Y, s.Width), 1
	if age > snapAt {
		s.Loose = max(0.01, ease(age, snapAt, snapAt+0.7))
		s.pane.Corner.U = h.carried(age)
		s.pane.Corner.V += (s.pane.At(0, 0.5).V - h.width/2) * 0.08 * s.Loose
	}
	piece := glass.Piece{Fate: glass.Reject}
	if s.Piece >= 0 {
		piece = s.Cut.Pieces[s.Piece]
	}
	present := s.pane.Corner.U >= h.lehr
	switch {
	case s.Tentative:
	case piece.Fate.Stacked() || piece.Fate == glass.Broken:
		present = h.sendToRobot(&s, piece)
	case piece.Fate == glass.Unpicked:
		present = h.sendToCrusher(&s, h.end, age)
	default:
		present = h.sendToCrusher(&s, h.gate, age)
	}
	if present {
		h.sheets = append(h.sheets, s)
	}
}

// sendToCrusher tips what has passed a gate, and reports whether anything is left to see.
func (h *hall) sendToCrusher(s *sheet, gate, age float64) bool {
	if s.Loose == 0 {
		return true
	}
	if tail := &s.pane.Corner.U; *tail > gate {
		*tail = gate + sliding*(age-h.ageAt(gate))
	}
	s.gate, s.slope = gate, chuteSlope*ease(age, snapAt-mm, snapAt+0.5)
	s.level = min(1, max(0, (gate-s.pane.Corner.U)/s.pane.Along.U))
	return s.pane.Corner.U-gate < chuteDepth/math.Sin(chuteSlope)+0.9
}

// drawFalling draws the part of some scrap that is on its chute, and the splinters where it meets the crusher.
func (h *hall) drawFalling(s *sheet) {
	sin, cos := math.Sincos(s.slope)
	down, chute := solid.At(cos, 0, -sin), chuteDepth/max(sin, 1e-6)
	tail := s.pane.Corner.U - s.gate
	from, to := max(0, tail), tail+s.pane.Along.U
	top := solid.At(s.gate, s.pane.Corner.V, 0)
	if from < chute {
		h.drawPane(s, solid.Pane{Corner: top.Plus(down, from), Along: down.Times(min(to, chute) - from), Across: s.pane.Across})
	}
	if crushing := ease(to, chute, chute+0.15) * (1 - ease(tail, chute, chute+0.9)); crushing > 0 {
		mouth := solid.Pane{Corner: top.Plus(down, chuteDepth/sin), Across: s.pane.Across}
		for i := range 3 + int(7*min(4, s.pane.Across.V)) {
			flown := math.Mod(h.Head*mm/0.6+scatter(i, 0), 1)
			at := mouth.At(0, scatter(i, 1)).Plus(solid.At(1.5*scatter(i, 2)-0.4, scatter(i, 3)-0.5, 2.4*(1-flown)), flown)
			h.draw.Shard(at, 0.14+0.22*scatter(i, 4), float64(i)+7*flown, palette.Edge.Fade(crushing*(1-flown*flown)))
		}
	}
}

// scatter returns a number from 0 to 1 that looks random, and is the same in every frame.
func scatter(i, draw int) float64 {
	n := uint32(i*8+draw+1) * 0x9e3779b1
	return float64((n^n>>15)*0x85ebca6b>>16) / (1 << 16)
}

// drawGlass draws all that lies on the conveyor.
func (h *hall) drawGlass() {
	from, to := max(h.lehr, h.along(h.view.Line.Length())), h.along(h.unbroken)
	if from < to {
		whole := solid.Flat(from, to, -h.selvedge, h.width+h.selvedge, 0)
		h.drawClear(whole)
		h.draw.Line(whole.At(0, 0), whole.At(1, 0), 1, palette.Edge.Fade(0.55))
		h.draw.Line(whole.At(0, 1), whole.At(1, 1), 1.8, palette.Edge.Fade(0.9))
	}
	for _, raised := range [...]bool{false, true} {
		for i := range h.sheets {
			if s := &h.sheets[i]; s.level > 0 && (s.pane.Corner.Z > 0) == raised {
				h.drawPane(s, s.pane.Within(0, s.level, 0, 1))
			}
		}
	}
}

// drawClear draws bare glass. Reflections stay where they are, as a lamp's do, while it moves under them.
func (h *hall) drawClear(pane solid.Pane) {
	corners := h.draw.Quad(pane)
	x, y := corners.Bounds().Centre()
	h.draw.Figure(corners, shapes.Shape{Colour: 0x7fdcf05c, Shade: palette.Glass.Fade(0.16), Down: true})
	h.draw.Figure(corners, shapes.Shape{Kind: shapes.Sheen, Colour: palette.Ink.Fade(0.22), Size: math.Mod(x+0.55*y+256e3, 256)})
}

// drawPane draws a sheet, or some of it, in the colours that the plan view gives it.
func (h *hall) drawPane(s *sheet, pane solid.Pane) {
	if s.Loose > 0 {
		h.drawClear(pane)
	}
	corners, finish := h.draw.Quad(pane), h.look(&s.Part).Screen
	tint, edge := 0.4, shapes.Shape{Kind: shapes.Outline, Size: 1.25, Colour: solid.Lit(finish.Colour, 1.25)}
	if s.Tentative {
		tint, edge.Kind = 0.22, shapes.Dashed
	}
	switch {
	case s.edge:
		edge.Size, edge.Colour = 1.5, palette.Edge
	case finish.Hatched:
		h.draw.Figure(corners, shapes.Shape{Colour: solid.Lit(finish.Colour, 0.4).Fade(0.35 + tint)})
		h.draw.Figure(corners, shapes.Shape{Kind: shapes.Hatch, Colour: finish.Colour.Fade(0.35 + tint)})
	default:
		h.draw.Figure(corners, shapes.Shape{Colour: finish.Colour.Fade(tint * 1.2), Shade: finish.Colour.Fade(tint * 0.8), Down: true})
	}
	if s.Piece >= 0 && pane == s.pane && h.rules.Zones(s.Cut.Pieces[s.Piece].Slot) > 0 {
		z := h.rules.Zone(s.Cut.Pieces[s.Piece].Slot, 1)
		h.draw.Fill(s.within(s.Cut.X+z.X, z.Y, z.Length, z.Width), palette.Ink.Fade(0.14))
	}
	if h.isNew(&s.Part) {
		h.draw.Figure(corners, shapes.Shape{Colour: palette.Ink.Fade(0.35 * h.view.Flash)})
	}
	h.draw.Figure(corners, edge)
}

// drawShattered lets a broken sheet fall in splinters.
func (h *hall) drawShattered(s *sheet) {
	colour := solid.Lit(h.look(&s.Part).Screen.Colour, 1.3).Fade(0.8 * (1 - ease(s.shattered, 0.6, 1)))
	for i := range 36 {
		at := s.pane.At(scatter(i, 0), scatter(i, 1)).Plus(solid.At(scatter(i, 2)-0.5, scatter(i, 3)-0.5, 0), s.shattered)
		at.Z = max(floor, at.Z-5*s.shattered*s.shattered*(0.6+scatter(i, 4)))
		h.draw.Shard(at, 0.3+0.6*scatter(i, 5), float64(i)+4*s.shattered*scatter(i, 6), colour)
	}
}
