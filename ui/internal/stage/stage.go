// Package stage is the stage as a visitor uses it: one or more lanes to point at, drop
// defects on and work by keyboard, with the controls and the text view that go with it.
package stage

import (
	"time"

	"coldend/internal/drawing/palette"
	"coldend/internal/drawing/shapes"
	"coldend/internal/i18n"
	"coldend/ui/internal/browser/storage"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/widget"
	"coldend/ui/internal/player"
	"coldend/ui/internal/stage/machine"
	"coldend/ui/internal/stage/scene"
)

// The tools other than the grades, which are tools 0 and up.
const (
	Inspect = -1
	Remove  = -2
)

// Stage shows a player's lanes, but for hidden ones.
type Stage struct {
	Player *player.Player
	// Tool is the grade that a click drops, or Inspect or Remove.
	Tool int
	// ReadOnly leaves only pointing and the run's controls.
	ReadOnly bool
	// Adjust, if set, may change what a lane shows, such as its title.
	Adjust func(lane int, view *scene.View)
	// Overlay, if set, draws over a lane.
	Overlay func(lane int, s *scene.Scene, list *shapes.List)
	// Intercept, if set, sees pointer and key events first, and returns whether it took one.
	Intercept func(eventType string, e *html.Event) bool
	// Camera is the view. Other trades, and several lanes together, are always seen from above.
	Camera scene.Camera
	// Spotlight is the machine to frame. OnMachine, if set, is told of each that is clicked, tapped or entered.
	Spotlight machine.Name
	OnMachine func(machine.Name)
	// Unnamed hides the machines' captions and tooltips, as for a test of them.
	Unnamed bool
	// Announce, if set, speaks to a screen reader.
	Announce func(string)
	// Message is the stage's answer to the last thing done on it.
	Message string

	scenes []scene.Scene
	views  []scene.View
	// pointer is where the mouse, the last touch or the keyboard's cross-hair is.
	pointer  struct{ x, y float64 }
	pointing bool
	byKeys   bool
	press    *press
	// keyed is the machine that the keyboard has gone to.
	keyed machine.Name
	// preview is the grade whose close-up shows while previewing.
	preview    int
	previewing bool
	height     float64
	// choice is set where the visitor may choose the camera. While glide falls to 0, that is on its way from left.
	choice *storage.Record[cameraChoice]
	left   scene.Camera
	glide  float64
	// onPlan words the message once the plan has answered an edit.
	onPlan   func() string
	replans  int
	flash    float64
	textOpen bool
	// truth is the switch that shows the true glass.
	truth  bool
	legend widget.Memo[legendKey]
	tools  widget.Memo[toolsKey]
}

// New returns a stage whose tool is the first grade that no class allows.
func New(player *player.Player) *Stage {
	b := &Stage{}
	b.SetPlayer(player)
	return b
}

// SetPlayer shows another run. The tool is kept where the grades are the same.
func (b *Stage) SetPlayer(player *player.Player) {
	rules := player.Line().Rules()
	if b.Player == nil || len(b.Player.Line().Rules().Grades) != len(rules.Grades) {
		b.Tool = 0
		for b.Tool < len(rules.Grades)-1 && !palette.IsSevere(rules, b.Tool) {
			b.Tool++
		}
	}
	b.Player, b.press, b.onPlan, b.Message, b.replans = player, nil, nil, "", 0
	b.scenes, b.views = make([]scene.Scene, len(player.Lanes)), make([]scene.View, len(player.Lanes))
}

// Scene returns a lane as it was last drawn.
func (b *Stage) Scene(lane int) *scene.Scene { return &b.scenes[lane] }

func (b *Stage) material() i18n.Material { return b.Player.Line().Rules().Material }

// Tick implements app.Staged.
func (b *Stage) Tick(elapsed time.Duration) bool {
	const flashSeconds, glideSeconds = 0.7, 1.1
	changed := b.Player.Tick(elapsed) || b.flash > 0 || b.glide > 0
	b.flash = max(0, b.flash-elapsed.Seconds()/flashSeconds)
	b.glide = max(0, b.glide-elapsed.Seconds()/glideSeconds)
	lane := b.Player.Lanes[0]
	if lane.Replans != b.replans {
		b.replans, changed = lane.Replans, true
		if !b.Player.Instant && b.press == nil {
			b.flash = 1
		}
	}
	if b.onPlan != nil && !lane.Replanning() {
		b.Message, b.onPlan, changed = b.onPlan(), nil, true
	}
	return changed
}

func (b *Stage) shownLanes() (shown int) {
	for _, lane := range b.Player.Lanes {
		if !lane.Hidden {
			shown++
		}
	}
	return shown
}

// Paint implements app.Staged.
func (b *Stage) Paint(list *shapes.List, width, height float64) {
	shown := b.shownLanes()
	b.height = height
	box := shapes.Rect{W: width, H: height / float64(shown)}
	for i, lane := range b.Player.Lanes {
		if lane.Hidden {
			continue
		}
		b.views[i] = scene.View{Line: lane.Line, Head: b.Player.Head, Plan: lane.Plan, Before: lane.Before, Flash: b.flash, Compact: shown > 1}
		b.views[i].Truth, b.views[i].Unnamed = b.showsTruth(), b.Unnamed
		if view := &b.views[i]; b.hasHall() {
			view.Camera, view.Left, view.Glide, view.Covered = b.Camera, b.left, b.glide, b.switchBox(box)
		}
		if b.Adjust != nil {
			b.Adjust(i, &b.views[i])
		}
		b.scenes[i].Draw(list, &b.views[i], box)
		b.scenes[i].Spotlight(b.Spotlight)
		if b.Overlay != nil {
			b.Overlay(i, &b.scenes[i], list)
		}
		box.Y += box.H
	}
	b.paintPointer(list)
}

func (b *Stage) paintPointer(list *shapes.List) {
	if !b.pointing {
		return
	}
	lane, spot := b.Pointed()
	if place := b.pointedPlace(); place.Machine != machine.None {
		b.scenes[lane].Highlight(place)
	} else if spot.Zone >= scene.Planned {
		list.Add(shapes.Shape{
			Kind: shapes.Outline, Rect: spot.Box.Inset(-1), Radius: 3, Size: 2, Colour: palette.Ink, Slanted: spot.Corners != shapes.Quad{}, Corners: spot.Corners,
		})
		if spot.Piece >= 0 && !b.views[lane].Sealed {
			b.scenes[lane].Blame(spot.Cut, spot.Piece)
		}
	}
	if mark, found := b.markUnderPointer(false); found && !b.ReadOnly {
		list.Outline(shapes.Around(mark.X, mark.Y, 13), 99, 2, palette.Ink)
	}
	if b.byKeys {
		for _, arm := range [...]shapes.Rect{{X: -17, Y: -1, W: 11, H: 2}, {X: 6, Y: -1, W: 11, H: 2}, {X: -1, Y: -17, W: 2, H: 11}, {X: -1, Y: 6, W: 2, H: 11}} {
			arm.X, arm.Y = arm.X+b.pointer.x, arm.Y+b.pointer.y
			list.Fill(arm.Inset(-1), 1, palette.Floor)
			list.Fill(arm, 1, palette.Selected)
		}
	}
}

// LaneAt returns the lane drawn at a point, or the first.
func (b *Stage) LaneAt(x, y float64) int {
	for i := range b.scenes {
		if b.scenes[i].Box.Holds(x, y) {
			return i
		}
	}
	return 0
}

// Pointed returns what the visitor is pointing at, in the zone scene.OffGlass if nothing.
func (b *Stage) Pointed() (lane int, spot scene.Spot) {
	if !b.pointing {
		return 0, spot
	}
	lane = b.LaneAt(b.pointer.x, b.pointer.y)
	return lane, b.scenes[lane].Locate(b.pointer.x, b.pointer.y)
}

func (b *Stage) markUnderPointer(touch bool) (scene.Mark, bool) {
	reach := 10.0
	if touch {
		reach = 16
	}
	return b.scenes[b.LaneAt(b.pointer.x, b.pointer.y)].Nearest(b.pointer.x, b.pointer.y, reach)
}
