package scene_test

import (
	"math"
	"reflect"
	"slices"
	"testing"

	"coldend/engine/line"
	"coldend/engine/scenario"
	"coldend/internal/drawing/shapes"
	"coldend/internal/enginetest"
	"coldend/internal/i18n"
	"coldend/ui/internal/stage/machine"
	"coldend/ui/internal/stage/scene"
)

// eachFrame draws every preset, at desktop, tablet and phone size and through each camera, as its glass moves.
func eachFrame(check func(name string, s *scene.Scene, list *shapes.List)) {
	for _, name := range scenario.PresetNames() {
		l := enginetest.Must(line.New(line.Setup{Scenario: enginetest.Must(scenario.Preset(name)), Planner: enginetest.Preset(name, 1, "exact", "cap").Planner}))
		for i := 0; i < 30 && !l.Done(); i++ {
			w := l.Window()
			d := enginetest.Must(l.Step())
			view := &scene.View{Line: l, Head: float64(w.Start) + float64(d.Cuts[0].Length*(i%5+1))/5, Plan: w.Judge(d.Cuts)[d.Commit:]}
			for _, box := range []shapes.Rect{{W: 1392, H: 352}, {W: 996, H: 270}, {W: 370, H: 540}} {
				for camera := range scene.AtStacking + 1 {
					if camera != scene.FromAbove && (l.Rules().Material != i18n.Glass || i%3 > 0) {
						continue
					}
					var s scene.Scene
					var list shapes.List
					view.Camera = camera
					s.Draw(&list, view, box)
					check(name, &s, &list)
				}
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
			if u, _ := s.Flow(mark.X, mark.Y); s.Perspective() == nil && u > s.Bridges+0.3*(s.Stackers-s.Bridges) {
				continue
			}
			if s.Perspective() != nil && s.Head-float64(mark.Defect.X) > 3000 {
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

func TestEveryMachineCanBePointedAt(t *testing.T) {
	l := enginetest.Must(line.New(enginetest.Preset("european-jumbo", 1, "dp", "cap")))
	for _, box := range []shapes.Rect{{W: 1392, H: 435}, {W: 370, H: 454}} {
		for _, camera := range []scene.Camera{scene.FromAbove, scene.WholeLine} {
			var s scene.Scene
			s.Draw(&shapes.List{}, &scene.View{Line: l, Camera: camera}, box)
			pixels := map[machine.Name]int{}
			for i := range int(box.W * box.H / 9) {
				place, _ := s.MachineAt(math.Mod(float64(3*i), box.W), 3*math.Floor(float64(3*i)/box.W))
				pixels[place.Machine] += 9
			}
			for _, name := range machine.All {
				if place := s.Place(name); pixels[name] < 24*24 || !box.Holds(place.X, place.Y) {
					t.Errorf("camera %d in %v gives %s %d pixels, at %v", camera, box, name, pixels[name], place.Box)
				}
			}
		}
	}
}

func TestTheRulerReadsTheLookAheadAtTheScanner(t *testing.T) {
	l := enginetest.Must(line.New(enginetest.Preset("thesis-medium", 1, "dp", "cap")))
	enginetest.Must(0, l.RunTo(3000, nil))
	var s scene.Scene
	var list shapes.List
	s.Draw(&list, &scene.View{Line: l, Head: 3000}, shapes.Rect{W: 1392, H: 352})
	if !slices.ContainsFunc(list.Shapes, func(shape shapes.Shape) bool {
		return shape.Text == l.Rules().Units.Distance(9000, 2) && shape.Holds(s.Scanner, shape.Y)
	}) {
		t.Error("9 m does not stand at the scanner")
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
