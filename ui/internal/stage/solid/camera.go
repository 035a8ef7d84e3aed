// Package solid draws things in space as flat shapes, seen through a camera. It keeps no depth: draw far things first.
package solid

import (
	"math"

	"coldend/internal/drawing/shapes"
)

// Vec is a place or a step in metres: U with the flow, V across it towards the viewer, and Z up.
type Vec struct{ U, V, Z float64 }

// At makes a Vec.
func At(u, v, z float64) Vec { return Vec{u, v, z} }

// Plus returns a + times × b.
func (a Vec) Plus(b Vec, times float64) Vec {
	return Vec{a.U + times*b.U, a.V + times*b.V, a.Z + times*b.Z}
}

// Times scales a step.
func (a Vec) Times(by float64) Vec { return Vec{a.U * by, a.V * by, a.Z * by} }

// Towards returns the place a share of the way to another.
func (a Vec) Towards(b Vec, share float64) Vec { return a.Times(1-share).Plus(b, share) }

// Length returns how long a step is.
func (a Vec) Length() float64 { return math.Sqrt(a.dot(a)) }

func (a Vec) dot(b Vec) float64 { return a.U*b.U + a.V*b.V + a.Z*b.Z }

func (a Vec) cross(b Vec) Vec { return Vec{a.V*b.Z - a.Z*b.V, a.Z*b.U - a.U*b.Z, a.U*b.V - a.V*b.U} }

// Pane is a parallelogram: a corner, and its two sides.
type Pane struct{ Corner, Along, Across Vec }

// Flat returns the level pane over [u0, u1] × [v0, v1].
func Flat(u0, u1, v0, v1, z float64) Pane {
	return Pane{Vec{u0, v0, z}, Vec{U: u1 - u0}, Vec{V: v1 - v0}}
}

// At returns a place on the pane, by shares of its sides.
func (p Pane) At(along, across float64) Vec {
	return p.Corner.Plus(p.Along, along).Plus(p.Across, across)
}

// Within returns the part of the pane between shares of its sides.
func (p Pane) Within(along0, along1, across0, across1 float64) Pane {
	return Pane{p.At(along0, across0), p.Along.Times(along1 - along0), p.Across.Times(across1 - across0)}
}

// Box is a box that stands square to the line, by two opposite corners.
type Box struct{ Low, High Vec }

// Span returns the box over [u0, u1] × [v0, v1] × [z0, z1].
func Span(u0, u1, v0, v1, z0, z1 float64) Box { return Box{Vec{u0, v0, z0}, Vec{u1, v1, z1}} }

// Shot is how a camera stands. With no Yaw it looks across the line, and at a right angle it looks up it from its end.
// Focal is its lens in pixels, and Centre is where Target appears.
type Shot struct {
	Target                      Vec
	Yaw, Pitch, Distance, Focal float64
	Centre                      shapes.Point
}

// Towards returns the shot a share of the way to another of the same target.
func (s Shot) Towards(o Shot, share float64) Shot {
	mix := func(a, b float64) float64 { return a + (b-a)*share }
	s.Yaw, s.Pitch, s.Focal = mix(s.Yaw, o.Yaw), mix(s.Pitch, o.Pitch), mix(s.Focal, o.Focal)
	s.Centre = shapes.Point{X: mix(s.Centre.X, o.Centre.X), Y: mix(s.Centre.Y, o.Centre.Y)}
	return s
}

// Framing returns the shot with the lens, and the yaw between two, at which some boxes best fill a room.
func (s Shot) Framing(room shapes.Rect, leastYaw, mostYaw float64, boxes ...Box) Shot {
	var all shapes.Rect
	s.Focal, s.Centre = 1, shapes.Point{}
	for range 9 {
		s.Yaw = (leastYaw + mostYaw) / 2
		camera := s.Camera()
		all = camera.Bounds(boxes...)
		if all.W*room.H > all.H*room.W {
			leastYaw = s.Yaw
		} else {
			mostYaw = s.Yaw
		}
	}
	s.Focal = max(1, min(room.W/all.W, room.H/all.H))
	x, y := all.Centre()
	s.Centre = shapes.Point{X: room.X + room.W/2 - x*s.Focal, Y: room.Y + room.H/2 - y*s.Focal}
	return s
}

// Camera projects places to the screen, and back. Like an architect's, it takes no account of height
// in how far off a place is, so that uprights stay upright.
type Camera struct {
	Shot
	eye, right, up, ahead, away Vec
}

// Camera sets the shot up.
func (s Shot) Camera() Camera {
	sin, cos := math.Sincos(s.Yaw)
	rise, run := math.Sincos(s.Pitch)
	ahead := Vec{-sin * run, -cos * run, -rise}
	return Camera{
		Shot: s, eye: s.Target.Plus(ahead, -s.Distance/(run*run)),
		right: Vec{cos, -sin, 0}, up: Vec{-sin * rise, -cos * rise, run}, ahead: ahead, away: Vec{ahead.U, ahead.V, 0},
	}
}

// Scale returns pixels to a metre at a place. What lies behind the camera is flung off the screen.
func (c *Camera) Scale(p Vec) float64 {
	depth := p.Plus(c.eye, -1).dot(c.away)
	if depth < 0.5 {
		depth = 0.5
	}
	return c.Focal / depth
}

// Project returns where a place appears.
func (c *Camera) Project(p Vec) shapes.Point {
	step, scale := p.Plus(c.eye, -1), c.Scale(p)
	return shapes.Point{X: c.Centre.X + scale*step.dot(c.right), Y: c.Centre.Y - scale*step.dot(c.up)}
}

// Quad returns how a pane appears.
func (c *Camera) Quad(p Pane) shapes.Quad {
	next := p.Corner.Plus(p.Along, 1)
	return shapes.Quad{c.Project(p.Corner), c.Project(next), c.Project(next.Plus(p.Across, 1)), c.Project(p.Corner.Plus(p.Across, 1))}
}

// Bounds returns the smallest rectangle round some boxes as they appear.
func (c *Camera) Bounds(boxes ...Box) (all shapes.Rect) {
	for _, b := range boxes {
		for _, z := range [...]float64{b.Low.Z, b.High.Z} {
			level := c.Quad(Flat(b.Low.U, b.High.U, b.Low.V, b.High.V, z))
			all = all.Union(level.Bounds())
		}
	}
	return all
}

// Faces reports whether a surface at a place, with a normal, is turned to the camera.
func (c *Camera) Faces(at, normal Vec) bool { return normal.dot(c.eye.Plus(at, -1)) > 0 }

func (c *Camera) ray(x, y float64) Vec {
	aside := c.right.Times((x-c.Centre.X)/c.Focal).Plus(c.up, (c.Centre.Y-y)/c.Focal)
	return aside.Plus(c.ahead, (1-aside.dot(c.away))/c.ahead.dot(c.away))
}

// Ground returns the place at a height that appears at a point. There is none above the horizon.
func (c *Camera) Ground(x, y, z float64) (place Vec, found bool) {
	ray := c.ray(x, y)
	return c.eye.Plus(ray, (z-c.eye.Z)/ray.Z), ray.Z < 0
}

// Hit returns the nearest place in a box that appears at a point, and how far away that is.
func (c *Camera) Hit(x, y float64, b Box) (place Vec, depth float64, found bool) {
	ray, low, high := c.ray(x, y), b.Low.Plus(c.eye, -1), b.High.Plus(c.eye, -1)
	leaves := math.Inf(1)
	for _, slab := range [...][2]float64{{low.U / ray.U, high.U / ray.U}, {low.V / ray.V, high.V / ray.V}, {low.Z / ray.Z, high.Z / ray.Z}} {
		depth, leaves = max(depth, min(slab[0], slab[1])), min(leaves, max(slab[0], slab[1]))
	}
	return c.eye.Plus(ray, depth), depth, depth <= leaves
}
