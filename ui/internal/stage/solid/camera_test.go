package solid_test

import (
	"testing"

	"pgregory.net/rapid"

	"coldend/internal/drawing/shapes"
	"coldend/ui/internal/stage/solid"
)

func TestWhatIsProjectedIsFoundAgain(t *testing.T) {
	rapid.Check(t, func(r *rapid.T) {
		number := func(name string, from, to float64) float64 { return rapid.Float64Range(from, to).Draw(r, name) }
		room, all := shapes.Rect{X: 5, Y: 30, W: number("width", 300, 1900), H: number("height", 250, 900)}, solid.Span(-20, 20, -4, 4, -1, 3)
		camera := solid.Shot{Pitch: number("pitch", 0.4, 1.55), Distance: 60}.Framing(room, 0.1, 1.4, all).Camera()
		place := solid.At(number("u", -20, 20), number("v", -4, 4), number("z", -1, 3))
		point := camera.Project(place)
		if !room.Inset(-0.01).Holds(point.X, point.Y) {
			r.Fatalf("%v is outside the frame", point)
		}
		if back, found := camera.Ground(point.X, point.Y, place.Z); !found || back.Plus(place, -1).Length() > 1e-6 {
			r.Fatalf("%v comes back as %v", place, back)
		}
		round := func(p solid.Vec) solid.Box { return solid.Span(p.U-0.1, p.U+0.1, p.V-0.1, p.V+0.1, p.Z-0.1, p.Z+0.1) }
		_, _, hit := camera.Hit(point.X, point.Y, round(place))
		_, _, beside := camera.Hit(point.X+room.W/2, point.Y, round(place))
		if !hit || beside {
			r.Fatalf("a box round it is hit %v, and from far beside it %v", hit, beside)
		}
	})
}
