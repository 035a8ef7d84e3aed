package scene_test

import (
	"math"
	"reflect"
	"testing"

	"coldend/engine/line"
	"coldend/engine/scenario"
	"coldend/internal/drawing/shapes"
	"coldend/internal/enginetest"
	"coldend/ui/internal/stage/scene"
)

// eachFrame draws every preset, at desktop, tablet and phone size, as its glass moves.
func eachFrame(check func(name string, s *scene.Scene, list *shapes.List)) {
	for _, name := range scenario.PresetNames() {
		l := enginetest.Must(line.New(line.Setup{Scenario: enginetest.Must(scenario.Preset(name)), Planner: enginetest.Preset(name, 1, "exact", "cap").Planner}))
		for i := 0; i < 30 && !l.Done(); i++ {
			w := l.Window()
			d := enginetest.Must(l.Step())
			view := &scene.View{Line: l, Head: float64(w.Start) + float64(d.Cuts[0].Length*(i%5+1))/5, Plan: w.Judge(d.Cuts)[d.Commit:]}
			for _, box := range []shapes.Rect{{W: 1392, H: 352}, {W: 996, H: 270}, {W: 370, H: 540}} {
				var s scene.Scene
				var list shapes.List
				s.Draw(&list, view, box)
				check(name, &s, &list)
			}
		}
	}
}

func TestLabelsNeverCollide(t *testing.T) {
	eachFrame(func(name string, _ *scene.Scene, list *shapes.List) {
		var labels []shapes.Shape
		for _, shape := range list.Shapes {
			if shape.Kind < shapes.Text {
				continue
			}
			if x, y := shape.Centre(); shape.Turn != 0 {
				shape.Rect = shapes.Rect{X: x - shape.H/2, Y: y - shape.W/2, W: shape.H, H: shape.W}
			}
			for _, other := range labels {
				if other.Overlaps(shape.Rect) {
					t.Fatalf("%s: %q at %v meets %q at %v", name, shape.Text, shape.Rect, other.Text, other.Rect)
				}
			}
			labels = append(labels, shape)
		}
	})
}

func TestPointingAtADefectFindsItsGlass(t *testing.T) {
	checked := 0
	eachFrame(func(name string, s *scene.Scene, _ *shapes.List) {
		for _, mark := range s.Marks {
			// Further on, pieces pass over each other.
			if u, _ := s.Flow(mark.X, mark.Y); u > s.Bridges+0.3*(s.Stackers-s.Bridges) {
				continue
			}
			checked++
			if spot, d := s.Locate(mark.X, mark.Y), mark.Defect; !d.Along(spot.X-1, spot.X+2) || !d.Across(spot.Y-1, spot.Y+2) {
				t.Fatalf("%s: %+v is drawn over %+v", name, d, spot)
			}
		}
	})
	if checked == 0 {
		t.Error("no defect was drawn")
	}
}

func TestFramesSurviveTheTripToTheStage(t *testing.T) {
	sent := shapes.List{Shapes: []shapes.Shape{
		{Kind: shapes.Text, Rect: shapes.Rect{X: 1, Y: 2.5, W: 3, H: 4}, Size: 13, Colour: 0x11223344, Text: "Kırık cam"},
		{Kind: shapes.Hatch, Rect: shapes.Around(0, 0, 8), Radius: 2, Turn: float64(float32(math.Pi)), Shade: 0xff, Down: true},
	}}
	sent.Slant(shapes.Quad{{X: 1}, {X: 5, Y: 1}, {X: 4, Y: 6.5}, {Y: 3}}, shapes.Shape{Colour: 0xff, Size: 4})
	sent.Fill(shapes.Around(1, 1, 1), 0, 0xff)
	var got shapes.List
	got.Decode(sent.Encode(nil))
	if !reflect.DeepEqual(got, sent) {
		t.Errorf("got %+v", got)
	}
}
