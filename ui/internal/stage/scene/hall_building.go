package scene

import (
	"math"

	"coldend/internal/drawing/palette"
	"coldend/internal/drawing/shapes"
	"coldend/ui/internal/stage/machine"
	"coldend/ui/internal/stage/solid"
)

// This file draws what never moves: the building, the lehr, the fences, and a person for scale.

func (h *hall) drawBuilding() {
	const wall, eaves, daylight = -8.5, 7.0, shapes.Colour(0xbfe0ffff)
	d := &h.draw
	far, near := h.rails()
	bay := max(6, (h.end-h.lehr)/12)
	from, to, front := h.lehr-4*bay, h.end+bay, near+2.5*bay
	h.list.Add(shapes.Shape{Rect: h.Box, Colour: palette.Concrete, Shade: solid.Lit(palette.Concrete, 0.85), Down: true})
	d.Soft(solid.Flat(h.lehr, h.end+2, racksAt-1, near+2.5, floor), 5, daylight.Fade(0.12))
	for v := wall + bay/2; v < front; v += bay / 2 {
		d.Fill(solid.Flat(from, to, v, v+0.04, floor), 0x00000030)
	}
	d.Paint(solid.Pane{Corner: solid.At(from, wall, floor), Along: solid.Vec{U: to - from + 2*bay}, Across: solid.Vec{Z: 3 * eaves}},
		shapes.Shape{Colour: 0x1a2735ff, Shade: 0x070b10ff, Down: true})
	d.Soft(solid.Flat(from, to, wall, wall+0.4, floor), 0.8, palette.Shadow)
	for u := from; u < to; u += bay {
		d.Fill(solid.Flat(u, u+0.04, wall, front, floor), 0x00000030)
		d.Fill(solid.Flat(u+bay/2, u+bay/2+0.04, wall, front, floor), 0x00000030)
		for pane := range 4 {
			corner := solid.At(u+bay*(0.14+0.19*float64(pane)), wall, 0.6)
			d.Paint(solid.Pane{Corner: corner, Along: solid.Vec{U: 0.17 * bay}, Across: solid.Vec{Z: 2.2}},
				shapes.Shape{Colour: daylight.Fade(0.08), Shade: daylight.Fade(0.24), Down: true})
		}
		d.Paint(solid.Pane{Corner: solid.At(u+0.14*bay, wall+1, floor), Along: solid.Vec{U: 0.74 * bay}, Across: solid.At(1, 4.5, 0)},
			shapes.Shape{Colour: daylight.Fade(0.08), Shade: daylight.Fade(0), Down: true})
		d.Block(solid.Span(u-0.2, u+0.2, wall, wall+0.4, floor, 0.2), solid.Lit(palette.Safety, 0.6))
		d.Block(solid.Span(u-0.2, u+0.2, wall, wall+0.4, 0.2, 3*eaves), palette.Housing)
	}
	// The walkway, whose arrows follow the flow.
	d.Fill(solid.Flat(from, to, near+2.3, near+3.6, floor), 0x2f8f6a38)
	for _, v := range [...]float64{near + 2.3, near + 3.6} {
		d.Fill(solid.Flat(from, to, v-0.045, v+0.045, floor), palette.Safety.Fade(0.6))
	}
	for u := from + bay/2; u < to; u += bay {
		for _, side := range [...]float64{-0.35, 0.35} {
			d.Fill(solid.Pane{Corner: solid.At(u, near+2.95, floor), Along: solid.Vec{U: 0.22}, Across: solid.At(-0.4, side, 0)}, palette.Ink.Fade(0.22))
		}
	}
	d.Soft(solid.Flat(from, h.end+0.2, far-0.4, near+0.1, floor), 0.9, palette.Shadow)
	h.drawFence(solid.At(h.gate-0.4, racksAt-1.2, floor), solid.At(h.gate-0.4, far-0.4, floor), 1.6)
}

func (h *hall) drawLehr() {
	const top, section = 1.25, 2.4
	d := &h.draw
	far, near := h.rails()
	far, near = far-0.3, near+0.3
	shell := solid.Span(h.lehr-10*section, h.lehr, far, near, floor, top)
	d.Block(shell, solid.Lit(palette.Casing, 0.62))
	for i := 9; i >= 0; i-- {
		u := h.lehr - section*float64(i)
		d.Fill(solid.Flat(u-0.18, u, far, near, top), palette.Livery)
		d.Fill(solid.Pane{Corner: solid.At(u-0.18, near, floor), Along: solid.Vec{U: 0.18}, Across: solid.Vec{Z: top - floor}}, solid.Lit(palette.Livery, 0.75))
		d.Block(solid.Span(u-1.7, u-0.8, h.width/2-0.5, h.width/2+0.5, top, top+0.45), palette.Steel)
	}
	mouth := solid.Pane{Corner: solid.At(h.lehr, far+0.25, -0.25), Along: solid.Vec{V: near - far - 0.5}, Across: solid.Vec{Z: 0.8}}
	if d.Faces(mouth.Corner, solid.Vec{U: 1}) {
		d.Paint(mouth, shapes.Shape{Colour: solid.Lit(palette.Heat, 0.85), Shade: 0x1c0d06ff, Down: true})
	}
	d.Paint(solid.Flat(h.lehr, h.lehr+1.6, far+0.3, near-0.3, -0.1), shapes.Shape{Colour: palette.Heat.Fade(0.5), Shade: palette.Heat.Fade(0)})
	shell.Low.U = h.lehr - 2*section
	h.bodies = append(h.bodies, body{shell, machine.Lehr, floor})
}

// drawAisle draws what stands on the viewer's side: the guard round the crushers and robots, and the operator's desk.
func (h *hall) drawAisle() {
	d := &h.draw
	_, near := h.rails()
	end, v := h.end+0.4, near+0.8
	if h.stations != nil {
		end += 2.3
	}
	h.drawFence(solid.At(end, racksAt-1.2, floor), solid.At(end, v, floor), 1.3)
	h.drawFence(solid.At(snapAt+0.9, v, floor), solid.At(end, v, floor), 1.3)

	u := -2.2
	d.Soft(solid.Flat(u-0.8, u+1.5, v-0.2, v+1.1, floor), 0.5, palette.Shadow)
	d.Block(solid.Span(u-0.7, u+0.7, v-0.1, v+0.45, floor, -0.05), palette.Casing)
	for _, left := range [...]float64{u - 0.62, u + 0.04} {
		screen := solid.Pane{Corner: solid.At(left, v+0.15, 0), Along: solid.Vec{U: 0.58}, Across: solid.At(0, -0.1, 0.38)}
		d.Fill(screen, palette.Floor)
		d.Fill(screen.Within(0.08, 0.92, 0.12, 0.88), palette.Phantom.Fade(0.8))
	}
	at := func(aside, height float64) solid.Vec { return solid.At(u+1.05+aside, v+0.75, floor+height) }
	for _, side := range [...]float64{-1, 1} {
		d.Rod(at(0.1*side, 0.06), at(0.09*side, 0.9), 0.17, 0x3b5578ff)
		d.Rod(at(0.27*side, 0.9), at(0.21*side, 1.38), 0.12, 0x3b5578ff)
	}
	d.Rod(at(0, 1.02), at(0, 1.3), 0.4, 0xd8f03cff)
	d.Rod(at(0, 1.62), at(0, 1.62), 0.21, 0xc99a78ff)
	d.Rod(at(-0.04, 1.73), at(0.04, 1.73), 0.18, palette.Ink)
}

func (h *hall) drawFence(from, to solid.Vec, height float64) {
	mesh := solid.Pane{Corner: from, Along: to.Plus(from, -1), Across: solid.Vec{Z: height}}
	h.draw.Fill(mesh.Within(0, 1, 0.1, 0.96), 0x9fb4c81c)
	h.draw.Line(mesh.At(0, 0.96), mesh.At(1, 0.96), 1, palette.Safety.Fade(0.75))
	h.draw.Line(mesh.At(0, 0.1), mesh.At(1, 0.1), 1, palette.Steel.Fade(0.4))
	panels := math.Min(30, math.Ceil(mesh.Along.Length()/1.8))
	for i := 0.0; i <= panels; i++ {
		h.draw.Rod(mesh.At(i/panels, 0), mesh.At(i/panels, 1), 0.07, palette.Safety)
	}
}
