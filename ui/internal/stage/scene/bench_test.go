package scene_test

import (
	"testing"

	"coldend/engine/line"
	"coldend/internal/drawing/shapes"
	"coldend/internal/enginetest"
	"coldend/ui/internal/stage/scene"
)

func BenchmarkFrame(b *testing.B) {
	for _, name := range []string{"thesis-medium", "european-jumbo"} {
		l := enginetest.Must(line.New(enginetest.Preset(name, 1, "exact", "cap")))
		enginetest.Must(0, l.RunTo(60_000, nil))
		for camera, label := range []string{scene.FromAbove: "", scene.WholeLine: "-angled"} {
			b.Run(name+label, func(b *testing.B) {
				view := &scene.View{Line: l, Head: float64(l.State().X), Plan: l.Foresee(l.Decide(l.Window()).Cuts), Camera: scene.Camera(camera)}
				var s scene.Scene
				var list shapes.List
				for b.Loop() {
					list.Shapes = list.Shapes[:0]
					s.Draw(&list, view, shapes.Rect{W: 1392, H: 352})
				}
				b.ReportMetric(float64(len(list.Shapes)), "shapes")
			})
		}
	}
}
