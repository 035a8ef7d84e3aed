package scene

import (
	"math"
	"slices"

	"coldend/internal/drawing/palette"
	"coldend/internal/drawing/shapes"
	"coldend/ui/internal/stage/machine"
	"coldend/ui/internal/stage/solid"
)

// gantry is a beam over the line on two legs. Its near end lies skew further on than its far one.
type gantry struct {
	machine                machine.Name
	u, skew                float64
	breadth, under, height float64
	colour                 shapes.Colour
}

// rails returns where the conveyor's two sides are.
func (h *hall) rails() (far, near float64) { return -h.selvedge - 0.3, h.width + h.selvedge + 0.3 }

// crossing is how far the ribbon runs while the cross cutter passes over it, which must be within the shortest cut.
func (h *hall) crossing() float64 { return min(0.5, 0.8*float64(h.rules.MinCut)*mm) }

func (h *hall) bridgeAt(b int) float64 {
	return 0.4 * float64(b) / float64(max(1, len(h.rules.Bridges)-1))
}

func (h *hall) gantries() []gantry {
	far, near := h.rails()
	all := []gantry{{machine.Scanner, h.scanner, 0, 0.5, 1.45, 0.45, palette.Casing}}
	for b := range max(1, len(h.rules.Bridges)) {
		all = append(all, gantry{machine.Bridges, h.bridgeAt(b), 0, 0.16, 0.62, 0.22, palette.Casing})
	}
	slant := h.crossing() / h.width
	return append(all, gantry{machine.CrossCutter, crossAt + far*slant, (near - far) * slant, 0.2, 0.62, 0.24, palette.Livery})
}

// drawLeg draws a gantry's far leg, for side 0, or its near one.
func (h *hall) drawLeg(g gantry, side float64) {
	far, near := h.rails()
	u, v, half := g.u+side*g.skew, far-0.22+side*(near-far+0.22), g.breadth/2
	h.draw.Soft(solid.Flat(u-half-0.15, u+half+0.3, v-0.3, v+0.4, floor), 0.4, palette.Shadow)
	h.draw.Block(solid.Span(u-half, u+half, v, v+0.22, floor, g.under), g.colour)
}

func (h *hall) drawGantry(g gantry) {
	far, near := h.rails()
	h.drawLeg(g, 1)
	beam := solid.Pane{Corner: solid.At(g.u-g.breadth/2, far-0.22, g.under), Along: solid.Vec{U: g.breadth}, Across: solid.At(g.skew, near-far+0.44, 0)}
	h.draw.Slab(beam, solid.Vec{Z: g.height}, g.colour)
	reach := g.breadth/2 + 0.08
	h.bodies = append(h.bodies, body{solid.Span(g.u-reach, g.u+g.skew+reach, far-0.25, near+0.25, floor, g.under+g.height), g.machine, g.under})
	switch g.machine {
	case machine.Scanner:
		h.draw.Block(solid.Span(g.u-0.26, g.u+0.26, near, near+0.24, 0.75, 1), palette.Livery)
		lamp := solid.At(g.u, near+0.24, g.under+0.2)
		h.draw.Glow(lamp, 0.5, palette.Beam)
		h.draw.Rod(lamp, lamp, 0.14, palette.Beam)
	case machine.CrossCutter:
		h.drawCarriage(g)
	}
}

// drawTools draws what acts on the glass from under the gantries: the scanner's light, the wheels and the snap.
func (h *hall) drawTools() {
	d := &h.draw
	const cameras = 4
	d.Soft(solid.Flat(h.scanner-0.2, h.scanner+0.2, 0, h.width, 0), 0.6, palette.Beam.Fade(0.6))
	for i := range cameras {
		from, to := h.width*float64(i)/cameras, h.width*float64(i+1)/cameras
		lens := solid.At(h.scanner, (from+to)/2, 1.3)
		apex := d.Project(lens)
		d.Figure(shapes.Quad{apex, apex, d.Project(solid.At(h.scanner, to, 0)), d.Project(solid.At(h.scanner, from, 0))},
			shapes.Shape{Colour: palette.Beam.Fade(0.34)})
		d.Rod(lens, lens.Plus(solid.Vec{Z: 0.2}, 1), 0.18, palette.Frame)
	}
	d.Line(solid.At(h.scanner, -h.selvedge, 0), solid.At(h.scanner, h.width+h.selvedge, 0), 2, solid.Lit(palette.Beam, 1.6))

	active := h.scoring()
	for b := range max(1, len(h.rules.Bridges)) {
		scoring, wheels := b == max(0, active.Bridge), active.Wheels
		if len(h.rules.Bridges) > 0 && (!scoring || active.Bridge >= 0) {
			wheels = h.rules.Bridges[b]
		}
		for _, y := range wheels {
			tip, colour := solid.At(h.bridgeAt(b), float64(y)*mm, 0.34), palette.Steel
			if scoring && slices.Contains(active.Wheels, y) {
				tip.Z, colour = 0.07, palette.Wheel
				d.Glow(solid.At(tip.U, tip.V, 0), 0.5, palette.Wheel)
			}
			d.Rod(tip, solid.At(tip.U, tip.V, 0.6), 0.08, palette.Steel)
			d.Rod(tip, tip, 0.17, colour)
		}
	}

	if snapping := h.snapping(); snapping > 0 {
		d.Soft(solid.Flat(snapAt-0.15, snapAt+0.15, -h.selvedge, h.width+h.selvedge, 0), 0.5, palette.Ink.Fade(0.75*snapping))
	}
}

// snapping is how high the snap's roller stands, from 0 to 1. It is highest as a score passes over it.
func (h *hall) snapping() (lift float64) {
	for _, cut := range h.view.Line.State().Conveyor {
		u := h.along(cut.End())
		lift = max(lift, ease(u, snapAt-0.15, snapAt)-ease(u, snapAt, snapAt+0.35))
	}
	return lift
}

// drawCarriage runs the cutting head down the slanted bridge, level with the score that it makes, and then back.
func (h *hall) drawCarriage(g gantry) {
	d, crossing := &h.draw, h.crossing()
	share, score := 0.0, 0.0
	for _, cut := range h.view.Line.State().Conveyor {
		if past := h.along(cut.X) - crossAt; cut.X > 0 && past > 0 {
			share, score = min(1, past/crossing)-ease(past, crossing, min(2*crossing, float64(cut.Length)*mm)), past
		}
	}
	at := solid.At(crossAt+share*crossing, share*h.width, 0)
	if score > 0 {
		u := crossAt + score
		d.Line(solid.At(u, 0, 0), solid.At(u, h.width*min(1, score/crossing), 0), 1.8, palette.Ink.Fade(1-ease(u, crossAt+crossing, snapAt)))
	}
	if score > 0 && score < crossing {
		d.Glow(at, 0.8, palette.Ink)
	} else {
		at.Z = 0.25
	}
	d.Rod(at, solid.At(at.U, at.V, g.under), 0.1, palette.Casing)
	d.Block(solid.Span(at.U-0.19, at.U+0.19, at.V-0.25, at.V+0.25, g.under-0.14, g.under+g.height+0.1), palette.Robot)
}

// drawConveyor draws the rollers, with the scrap that falls between them. Past the snap they turn faster.
func (h *hall) drawConveyor() {
	d := &h.draw
	far, near := h.rails()
	pitch := max(0.55, (h.end-h.lehr)/90)
	side := func(v float64) {
		for u := h.end - 0.2; u > h.lehr; u -= 4 * pitch {
			if u < h.gate-0.1 || u > h.gate+gateSpan {
				d.Rod(solid.At(u, v, floor), solid.At(u, v, -0.25), 0.13, palette.Frame)
			}
		}
		d.Block(solid.Span(h.lehr, h.gate, v-0.06, v+0.06, -0.27, -0.05), palette.Livery)
		d.Block(solid.Span(h.gate+gateSpan, h.end, v-0.06, v+0.06, -0.27, -0.05), palette.Livery)
	}
	side(far)
	h.drawGate()
	for i := range h.sheets {
		if s := &h.sheets[i]; s.gate > 0 && s.level < 1 {
			h.drawFalling(s)
		}
	}
	const radius = 0.075
	roller := func(u, turned, light float64) {
		d.Paint(solid.Flat(u-radius, u+radius, far, near, -radius), shapes.Shape{Colour: solid.Lit(palette.Steel, 0.85*light), Shade: palette.Roller})
		// A seam shows it turning.
		if sin, cos := math.Sincos(turned + 5*u); cos > 0 {
			seam := u + 0.8*radius*sin
			d.Fill(solid.Flat(seam-0.012, seam+0.012, far, near, -radius), palette.Ink.Fade(0.4*light*light*cos))
		}
	}
	turned := h.Head * mm / radius / 2 // half of life, at which the eye can follow it
	for u := snapAt - pitch; u > h.lehr; u -= pitch {
		roller(u, turned, 0.62) // dim, so that the plan reads over them
	}
	for u := h.gate - radius; u > snapAt+pitch/2; u -= pitch {
		roller(u, 2*turned, 1)
	}
	for u := h.end - radius; u > h.gate+gateSpan; u -= pitch {
		roller(u, 2*turned, 1)
	}
	lift := 0.1*h.snapping() - 0.1
	d.Rod(solid.At(snapAt, far, lift), solid.At(snapAt, near, lift), 0.2, palette.Safety)
	side(near)
	d.Block(solid.Span(snapAt-0.2, snapAt+0.2, near, near+0.3, -0.55, lift+0.2), palette.Safety)
	h.bodies = append(h.bodies, body{solid.Span(snapAt-0.25, snapAt+0.6, far, near+0.35, floor, 0.1), machine.Snap, 1})
}

// drawGate draws the belts that carry good glass over the crusher. Those under scrap swing down.
func (h *hall) drawGate() {
	const belts = 8
	for i := range belts {
		v, open := h.width*(float64(i)+0.5)/belts, 0.0
		for j := range h.sheets {
			if s := &h.sheets[j]; s.gate == h.gate && v >= s.pane.Corner.V && v < s.pane.At(0, 1).V {
				tail := s.pane.Corner.U - h.gate
				open = max(open, s.slope*ease(tail+s.pane.Along.U, -0.7, 0)*(1-ease(tail, 0.9, 1.7)))
			}
		}
		sin, cos := math.Sincos(open)
		hinge := solid.At(h.gate, v, -0.08)
		h.draw.Rod(hinge, hinge.Plus(solid.At(cos, 0, -sin), gateSpan), 0.07, palette.Steel)
	}
}

// drawCrusher draws a pit with two toothed rolls in it.
func (h *hall) drawCrusher(gate float64) {
	d := &h.draw
	far, near := h.rails()
	from, to := gate+0.35, gate+2.15
	rim := solid.Flat(from-0.25, to+0.25, far-0.25, near+0.55, floor)
	d.Fill(rim, solid.Lit(palette.Safety, 0.85))
	d.Paint(rim, shapes.Shape{Kind: shapes.Hatch, Colour: palette.Floor})
	d.Paint(solid.Flat(from, to, far, near+0.3, floor), shapes.Shape{Colour: 0x04070aff, Shade: 0x1c1214ff})
	for roll, u := range [...]float64{gate + 1, gate + 1.5} {
		d.Paint(solid.Flat(u-0.2, u+0.2, far, near+0.3, floor), shapes.Shape{Colour: 0x6b5250ff, Shade: 0x1c1214ff})
		for tooth := range 12 {
			turned := (math.Mod(h.Head*mm*2+float64(tooth)*0.37, 1) - 0.5) * float64(1-2*roll)
			d.Shard(solid.At(u+0.36*turned, far+(near+0.3-far)*(float64(tooth)+0.5)/12, floor), 0.16, 2*turned, palette.Steel.Fade(1-2*math.Abs(turned)))
		}
	}
	h.bodies = append(h.bodies, body{solid.Span(gate, to+0.25, far, near+0.55, floor, -0.1), machine.Crusher, 1})
}
