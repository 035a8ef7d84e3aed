package painter

import (
	"math"

	"coldend/internal/drawing/shapes"
)

// slantedMark is taken from a vertex's SrcY, to tell the shader that the shape is slanted.
const slantedMark = 8192

// slanted adds a shape that has corners of its own. Each vertex carries its distance from the four sides.
func (g *game) slanted(s *shapes.Shape) {
	const far, longestMitre = 1e4, 4
	area := s.Corners.Area()
	if math.Abs(area) < 0.01 {
		return
	}
	// inward holds each side's unit normal, which is zero where a triangle lacks the side.
	var inward [4]shapes.Point
	for i, from := range s.Corners {
		to := s.Corners[(i+1)%4]
		if length := math.Copysign(math.Hypot(to.X-from.X, to.Y-from.Y), area); length != 0 {
			inward[i] = shapes.Point{X: (from.Y - to.Y) / length, Y: (to.X - from.X) / length}
		}
	}
	rim, slope := 1/g.scale, 1.0
	switch s.Kind {
	case shapes.Fill:
		rim += s.Size / 2
	case shapes.Sheen:
		slope = 0.55
	}
	centreX, centreY := s.Centre()
	first := uint32(len(g.vertices))
	for i, p := range s.Corners {
		// The corner moves out, to leave room for the soft edge.
		a, b := inward[(i+3)%4], inward[i]
		if a == (shapes.Point{}) {
			a = inward[(i+2)%4]
		} else if b == (shapes.Point{}) {
			b = inward[(i+1)%4]
		}
		out := rim / max(1+a.X*b.X+a.Y*b.Y, 2.0/(longestMitre*longestMitre))
		p.X, p.Y = p.X-(a.X+b.X)*out, p.Y-(a.Y+b.Y)*out
		inside := [4]float32{far, far, far, far}
		for side, n := range inward {
			if n != (shapes.Point{}) {
				inside[side] = float32(((p.X-s.Corners[side].X)*n.X + (p.Y-s.Corners[side].Y)*n.Y) * g.scale)
			}
		}
		v := vertex(s, i == 1 || i == 2, i >= 2)
		v.DstX, v.DstY = float32(p.X*g.scale), float32(p.Y*g.scale)
		v.SrcX, v.SrcY = float32((p.X-centreX+slope*(p.Y-centreY))*g.scale), -slantedMark-v.Custom3
		v.Custom0, v.Custom1, v.Custom2, v.Custom3 = inside[0], inside[1], inside[2], inside[3]
		g.vertices = append(g.vertices, v)
	}
	g.indices = append(g.indices, first, first+1, first+2, first, first+2, first+3)
}
