package stage

import (
	"coldend/internal/drawing/shapes"
	"coldend/internal/i18n"
	"coldend/ui/internal/html"
	"coldend/ui/internal/stage/closeup"
	"coldend/ui/internal/stage/machine"
	"coldend/ui/internal/stage/scene"
)

// Machine returns the machine that the visitor is pointing at. Glass and defects come first, unless a screen asks for a machine.
func (b *Stage) Machine() machine.Name { return b.pointedPlace().Machine }

func (b *Stage) pointedPlace() scene.Place {
	if !b.pointing || b.Player.Held {
		return scene.Place{}
	}
	if b.keyed != machine.None {
		return b.scenes[0].Place(b.keyed)
	}
	lane, spot := b.Pointed()
	place, over := b.scenes[lane].MachineAt(b.pointer.x, b.pointer.y)
	if _, onMark := b.markUnderPointer(false); b.OnMachine == nil && (onMark || (!over && spot.Zone != scene.OffGlass)) {
		return scene.Place{}
	}
	return place
}

// chooseMachine tells the screen of a click on a machine, and reports whether it was told.
func (b *Stage) chooseMachine() bool {
	name := b.Machine()
	if name == machine.None || b.OnMachine == nil {
		return false
	}
	b.OnMachine(name)
	return true
}

// tooltip says what is pointed at.
func (b *Stage) tooltip() *html.Node {
	rules, tip := b.Player.Line().Rules(), html.El("p.tooltip", html.A("id", "tooltip"))
	if place := b.pointedPlace(); place.Machine != machine.None {
		name := place.Machine
		does := name.Does(rules.Material)
		if len(rules.Stackers) > 0 && (name == machine.Stackers || name == machine.Crusher) {
			does += " " + i18n.T("A piece that no robot is free to take runs off the end, and is scrap.")
		}
		return html.If(!b.Unnamed, tip.Add(b.beside(place.Box), html.El("strong", name.Title(rules.Material)), " ", html.El("span", does)))
	}
	verdict := b.Verdict()
	if verdict == "" || b.Player.Held {
		return nil
	}
	if b.Camera != scene.FromAbove && b.hasHall() { // where the floor below the line is bare
		return tip.Add(b.overOrUnder(shapes.Around(b.pointer.x, b.pointer.y, 50), b.pointer.y > b.height-130), verdict)
	}
	return tip.Add(b.overOrUnder(shapes.Around(b.pointer.x, b.pointer.y, 14), b.pointer.y > 90), verdict)
}

// closeUp shows the grade that is being chosen or pointed at. It keeps to a corner, clear of the pointer and the plan.
func (b *Stage) closeUp() *html.Node {
	rules, grade, corner := b.Player.Line().Rules(), b.preview, html.Class("")
	if mark, found := b.markUnderPointer(false); !b.previewing {
		if !found || !b.pointing || b.Player.Held || b.Machine() != machine.None {
			return nil
		}
		grade = mark.Defect.Grade
		if b.scenes[0].Box.W-b.pointer.x < 1.5*widestTip && b.pointer.y > b.height/2 {
			corner = "high"
		}
	}
	if grade >= len(rules.Grades) {
		return nil // the line has changed since
	}
	return html.El("p.tooltip.corner", corner, html.A("id", "close-up"), closeup.Card(rules, grade))
}

// widestTip is the room in pixels that a tooltip may need.
const widestTip = 350

// beside places a tooltip clear of a box: to one side where the stage is wide enough, and otherwise over or under it.
func (b *Stage) beside(box shapes.Rect) html.Attr {
	width := b.scenes[0].Box.W
	side := "right:" + percent(width-box.X+8, width)
	if box.X < widestTip {
		side = "left:" + percent(box.X+box.W+8, width)
		if width-box.X-box.W < widestTip {
			return b.overOrUnder(box, box.Y > b.height-box.Y-box.H)
		}
	}
	down := percent(b.pointer.y, b.height)
	return html.A("style", side+";top:"+down+";transform:translateY(-"+down+")")
}

// overOrUnder lets a tooltip slide along itself as the pointer crosses the stage, and so never leave it.
func (b *Stage) overOrUnder(box shapes.Rect, over bool) html.Attr {
	across := percent(b.pointer.x, b.scenes[0].Box.W)
	top, lift := box.Y+box.H+8, "0"
	if over {
		top, lift = box.Y-8, "-100%"
	}
	return html.A("style", "left:"+across+";top:"+percent(top, b.height)+";transform:translate(-"+across+","+lift+")")
}

// percent writes a length as a share of the stage's, which holds when the drawing is enlarged.
func percent(length, whole float64) string { return html.Number(100*length/max(1, whole)) + "%" }
