// Package scene lays out one lane of the line as shapes, and says what lies under a
// point. All motion is a function of the head's position, so any frame can be drawn alone.
package scene

import (
	"math"

	"coldend/engine/line"
	"coldend/internal/drawing/palette"
	"coldend/internal/drawing/shapes"
)

// Geometry places the line in a box. u runs with the flow and v across it, in pixels from
// the box's corner: right and down, or down and right where the box is tall.
type Geometry struct {
	Box      shapes.Rect
	Vertical bool
	// Scale is pixels to a millimetre along the flow, and Across the same across it. They
	// differ only on stock too narrow to see.
	Scale, Across float64
	Head          float64
	// Scanner, Bridges and Stackers are stations along u, and Length is the box's.
	Scanner, Bridges, Stackers, Length float64
	// Near and Far are the ribbon's edges along v, and Breadth is the box's.
	Near, Far, Breadth float64
}

func newGeometry(v *View, box shapes.Rect) Geometry {
	rules := v.Line.Rules()
	g := Geometry{Box: box, Head: v.Head, Vertical: box.H > box.W && !v.Compact, Length: box.W, Breadth: box.H}
	lookahead, longest := float64(v.Line.Settings().Lookahead), float64(rules.Longest())
	// What must be in view before the scanner and after the bridges, in millimetres.
	before, after := lookahead/7, min(line.Conveyor-500, max(3*longest, lookahead/2))
	stackers, nearMargin, farMargin := 92.0, 48.0, 56.0
	switch {
	case g.Vertical:
		g.Length, g.Breadth = box.H, box.W
		before, after = lookahead/12, after*0.62
		stackers, nearMargin, farMargin = 50, 52, 128
	case v.Compact:
		stackers, nearMargin, farMargin = 0, 30, 12
	}
	if len(rules.Stackers) > 0 && !v.Compact {
		stackers = stationsDepth(rules, g.Vertical, g.Length)
	}
	g.Stackers = g.Length - stackers
	stretch, room := palette.Stretch(rules), (g.Breadth-nearMargin-farMargin)/float64(rules.Width)
	g.Scale = max(1e-6, min(g.Stackers/(before+lookahead+after), room))
	g.Across = max(1e-6, min(g.Scale*stretch, room))
	spare := g.Stackers/g.Scale - (before + lookahead + after)
	after = min(line.Conveyor-500, after+spare*0.6)
	g.Bridges = math.Round(g.Stackers - after*g.Scale)
	g.Scanner = g.Bridges - lookahead*g.Scale
	width := float64(rules.Width) * g.Across
	g.Near = math.Round(nearMargin + (g.Breadth-nearMargin-farMargin-width)/2)
	g.Far = g.Near + width
	return g
}

// U returns where a ribbon position is along the flow.
func (g *Geometry) U(x int) float64 { return g.Bridges + (g.Head-float64(x))*g.Scale }

// V returns where a position across the ribbon is.
func (g *Geometry) V(y int) float64 { return g.Near + float64(y)*g.Across }

// X returns the ribbon position at u.
func (g *Geometry) X(u float64) int { return int(math.Floor(g.Head - (u-g.Bridges)/g.Scale)) }

// Point returns a place on the stage.
func (g *Geometry) Point(u, v float64) (x, y float64) {
	if g.Vertical {
		u, v = v, u
	}
	return g.Box.X + u, g.Box.Y + v
}

// Flow is the inverse of Point.
func (g *Geometry) Flow(x, y float64) (u, v float64) {
	if g.Vertical {
		return y - g.Box.Y, x - g.Box.X
	}
	return x - g.Box.X, y - g.Box.Y
}

// Rect returns the box over [u0, u1] × [v0, v1].
func (g *Geometry) Rect(u0, u1, v0, v1 float64) shapes.Rect {
	x0, y0 := g.Point(u0, v0)
	x1, y1 := g.Point(u1, v1)
	return shapes.Rect{X: x0, Y: y0, W: x1 - x0, H: y1 - y0}
}

// ease runs smoothly from 0 to 1 as t goes from one value to another.
func ease(t, from, to float64) float64 {
	t = min(1, max(0, (t-from)/(to-from)))
	return t * t * (3 - 2*t)
}
