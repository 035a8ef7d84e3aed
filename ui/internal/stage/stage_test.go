package stage_test

import (
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"coldend/engine/glass"
	"coldend/engine/planners"
	"coldend/engine/scenario"
	"coldend/internal/drawing/shapes"
	"coldend/internal/enginetest"
	"coldend/internal/i18n"
	"coldend/ui/internal/browser"
	"coldend/ui/internal/browser/browsertest"
	"coldend/ui/internal/html"
	"coldend/ui/internal/player"
	"coldend/ui/internal/screens/simulator"
	"coldend/ui/internal/stage"
	"coldend/ui/internal/stage/closeup"
	"coldend/ui/internal/stage/machine"
	"coldend/ui/internal/stage/scene"
)

func open(t *testing.T, host *browsertest.Host, preset string) (*browsertest.Page, *stage.Stage) {
	t.Helper()
	host.Media[browser.ReducedMotion] = true
	p := browsertest.Open(t, host, "")
	enginetest.Must(0, p.Open(player.Spec{Scenario: enginetest.Must(scenario.Preset(preset)), Planner: planners.Choice{Method: "dp", Orders: "cap"}}))
	p.Settle()
	return p, p.Screen().(*simulator.Screen).Stage
}

func press(p *browsertest.Page, keys ...string) {
	for _, key := range keys {
		p.Send("stage", "keydown", html.Event{Key: key})
	}
}

func TestTheViewIsRememberedAndOfferedOnlyForGlass(t *testing.T) {
	host := browsertest.New()
	p, _ := open(t, host, "european-jumbo")
	p.Click("camera-plant")
	p.Click("camera-cutting")
	if _, b := open(t, host, "american-stock"); b.Camera != scene.AtCutting || b.Scene(0).Perspective() == nil {
		t.Errorf("the next visit has camera %d", b.Camera)
	}
	if p, b := open(t, host, "paper"); p.Find("camera-plant") != nil || b.Scene(0).Perspective() != nil {
		t.Error("paper is shown in a glass plant")
	}
}

func TestAGlideAsksForFramesUntilItEnds(t *testing.T) {
	_, b := open(t, browsertest.New(), "european-jumbo")
	b.Player.Instant = false
	b.TurnTo(scene.WholeLine)
	var last shapes.List
	for frame := range 30 {
		var list shapes.List
		asked := b.Tick(50 * time.Millisecond)
		b.Paint(&list, 1200, 400)
		if moved := !reflect.DeepEqual(list, last); (moved && !asked) || (frame < 10 && !moved) || (frame > 25 && asked) {
			t.Fatalf("frame %d: moved %v, asked %v", frame, moved, asked)
		}
		last = list
	}
}

func TestDefectsAreDroppedMovedAndRemovedInEveryView(t *testing.T) {
	for _, camera := range []scene.Camera{scene.FromAbove, scene.WholeLine, scene.AtCutting} {
		p, b := open(t, browsertest.New(), "european-jumbo")
		b.Camera = camera
		p.Settle()
		own := func() []glass.Defect {
			report := b.Player.Line().Glass()
			return slices.DeleteFunc(report.Between(nil, 0, 18_000), func(d glass.Defect) bool { return !report.Added(d) })
		}
		pointer := func(eventType string, x, y int) {
			px, py, _ := b.Scene(0).Find(x, y)
			p.Send("stage", eventType, html.Event{X: px, Y: py})
		}
		pointer("pointerdown", 3000, 900)
		pointer("pointerup", 3000, 900)
		if got := own(); len(got) != 1 || !got[0].Along(2999, 3002) || !got[0].Across(899, 902) {
			t.Fatalf("camera %d drops %v", camera, got)
		}
		pointer("pointerdown", 3000, 900)
		pointer("pointermove", 2000, 2400)
		pointer("pointerup", 2000, 2400)
		if got := own(); len(got) != 1 || !got[0].Along(1999, 2002) || !got[0].Across(2399, 2402) {
			t.Fatalf("camera %d drags it to %v", camera, got)
		}
		press(p, "m", "ArrowLeft", "Enter")
		if got := own(); len(got) != 1 || got[0].X <= 2002 {
			t.Fatalf("camera %d keys it to %v", camera, got)
		}
		press(p, "Delete")
		if got := own(); len(got) != 0 {
			t.Fatalf("camera %d leaves %v", camera, got)
		}
	}
}

func TestTheKeyboardVisitsEveryMachine(t *testing.T) {
	for _, camera := range []scene.Camera{scene.FromAbove, scene.WholeLine} {
		p, b := open(t, browsertest.New(), "thesis-medium")
		var chosen []machine.Name
		b.Camera, b.OnMachine = camera, func(name machine.Name) { chosen = append(chosen, name) }
		p.Settle()
		for _, name := range machine.All {
			press(p, "s", "Enter")
			if tip := p.Text("tooltip"); !strings.Contains(tip, name.Does(i18n.Glass)) {
				t.Errorf("camera %d says %q of %s", camera, tip, name)
			}
		}
		if !slices.Equal(chosen, machine.All) {
			t.Errorf("camera %d chose %v", camera, chosen)
		}
	}
}

func TestEveryPresetsGradeHasACloseUpOfItsOwn(t *testing.T) {
	for _, name := range scenario.PresetNames() {
		rules := enginetest.Must(enginetest.Must(scenario.Preset(name)).Rules())
		own := rules.Clone()
		own.Grades = make([]string, len(rules.Grades))
		for grade, title := range rules.Grades {
			own.Grades[grade] = "ream"
			fallback := closeup.Sentence(own, grade)
			if !strings.HasPrefix(fallback, "A kind of defect") || closeup.Sentence(rules, grade) == fallback ||
				reflect.DeepEqual(closeup.Picture(rules, grade), closeup.Picture(own, grade)) {
				t.Errorf("%s shows %s as it would a user's own grade", name, title)
			}
		}
	}
}

func TestAProjectorEnlargesTheDrawingAndThePointerFollows(t *testing.T) {
	p, b := open(t, browsertest.New(), "european-jumbo")
	p.Projector, p.Width, p.Height = true, 1400, 420
	var list shapes.List
	p.Paint(&list, 1400, 420)
	if !slices.ContainsFunc(list.Shapes, func(s shapes.Shape) bool { return s.Text == "Jumbo stacker" && s.Size > 16 && s.X > 1000 }) {
		t.Error("the stacker's name is not enlarged at the far end")
	}
	x, y, _ := b.Scene(0).Find(5000, 1000)
	p.Send("stage", "pointermove", html.Event{X: 1.4 * x, Y: 1.4 * y, Width: 1400, Height: 420})
	if _, spot := b.Pointed(); max(spot.X-5000, 5000-spot.X, spot.Y-1000, 1000-spot.Y) > 1 {
		t.Errorf("the pointer is at %d, %d", spot.X, spot.Y)
	}
}
