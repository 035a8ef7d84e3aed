package stage

import (
	"slices"
	"strconv"
	"strings"

	"coldend/internal/drawing/shapes"
	"coldend/internal/i18n"
	"coldend/ui/internal/app"
	"coldend/ui/internal/browser/storage"
	"coldend/ui/internal/html"
	"coldend/ui/internal/stage/scene"
)

// camera is the name that is stored for a view, and its button's words.
type camera struct{ name, label string }

// cameras is indexed by scene.Camera.
var cameras = []camera{
	{"plan", i18n.Mark("Plan{#view}")}, {"plant", i18n.Mark("Plant{#view}")},
	{"cutting", i18n.Mark("Cutting{#view}")}, {"stacking", i18n.Mark("Stacking{#view}")},
}

// cameraChoice is what the browser keeps.
type cameraChoice struct {
	Camera string `json:"camera"`
}

// OfferCameras puts the switch between the views on the stage, and takes up the visitor's last choice if there was one.
func (b *Stage) OfferCameras(a *app.App) {
	const format = 1
	b.choice = storage.Open[cameraChoice](a, "camera", format)
	saved, _ := b.choice.Load()
	if i := slices.IndexFunc(cameras, func(c camera) bool { return c.name == saved.Camera }); i >= 0 {
		b.Camera = scene.Camera(i)
	}
}

// hasHall reports whether the run can be shown from an angle: the hall is a glass plant's, with one line in it.
func (b *Stage) hasHall() bool { return b.material() == i18n.Glass && b.shownLanes() == 1 }

// TurnTo glides to a camera. Setting Camera cuts to it.
func (b *Stage) TurnTo(camera scene.Camera) {
	if camera == b.Camera {
		return
	}
	b.cancel()
	b.left, b.Camera, b.pointing = b.Camera, camera, false
	b.glide = 1
	if b.Player.Instant {
		b.glide = 1e-9 // no motion, but one more refresh, since the stage's element follows what was painted
	}
}

func (b *Stage) chooseCamera(camera scene.Camera) {
	b.TurnTo(camera)
	b.choice.Update(func(saved *cameraChoice) { saved.Camera = cameras[camera].name })
}

// switchBox returns the corner of a stage that the switch covers, as stage.css places it.
func (b *Stage) switchBox(stage shapes.Rect) shapes.Rect {
	if b.choice == nil || !b.hasHall() {
		return shapes.Rect{}
	}
	rows := 1 + min(1, float64(b.Camera))
	if stage.W < narrowStage {
		return shapes.Rect{X: stage.W - 124, W: 124, H: 8 + 32*(2*rows-1)}
	}
	return shapes.Rect{Y: stage.H - 40, W: 160 * rows, H: 40}
}

// narrowStage is the width in pixels below which the switch stands at the top.
const narrowStage = 620

// withSwitch puts the switch beside the stage's element, and not in it, so that its clicks and keys are its own.
func (b *Stage) withSwitch(stage *html.Node) *html.Node {
	if b.choice == nil {
		return stage
	}
	group := html.El("div.cameras", html.If(b.scenes[0].Box.W < narrowStage, html.Class("narrow")),
		html.A("role", "group"), html.A("aria-label", i18n.T("View of the line")))
	for i, c := range cameras {
		if camera := scene.Camera(i); camera <= scene.WholeLine || b.Camera != scene.FromAbove {
			group.Add(html.El("button", html.A("type", "button"), html.A("id", "camera-"+c.name), html.Bool("aria-pressed", camera == b.Camera),
				html.Click(func() { b.chooseCamera(camera) }), i18n.T(c.label)))
		}
	}
	return html.El("div.stage-box", stage, html.If(b.hasHall(), group))
}

// geometry is there for scripts that drive the stage, such as the browser tests. From an angle, it ends with the perspective.
func (b *Stage) geometry() string {
	s := &b.scenes[0]
	vertical := strconv.FormatBool(s.Vertical)
	words := []string{html.Number(s.Bridges), html.Number(s.Near), html.Number(s.Scale * 1000), html.Number(s.Head), vertical, html.Number(s.Across * 1000)}
	for _, number := range s.Perspective() {
		words = append(words, html.Number(number))
	}
	return strings.Join(words, " ")
}
