package stage

import (
	"coldend/internal/drawing/shapes"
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

// tooltip says what is pointed at, or shows the grade that is being chosen.
func (b *Stage) tooltip() *html.Node {
	rules, tip := b.Player.Line().Rules(), html.El("p.tooltip", html.A("id", "tooltip"))
	if b.previewing && b.preview < len(rules.Grades) {
		return tip.Add(html.Class("preview"), closeup.Card(rules, b.preview))
	}
	if place := b.pointedPlace(); place.Machine != machine.None {
		if b.Unnamed {
			return nil
		}
		name := place.Machine
		return tip.Add(b.beside(place.Box), html.El("strong", name.Title(rules.Material)), " ", html.El("span", name.Does(rules.Material)))
	}
	verdict := b.Verdict()
	if verdict == "" || b.Player.Held {
		return nil
	}
	if mark, found := b.markUnderPointer(false); found && mark.Defect.Grade < len(rules.Grades) {
		return tip.Add(b.beside(shapes.Around(b.pointer.x, b.pointer.y, 20)), closeup.Card(rules, mark.Defect.Grade, " ", html.El("span.judged", verdict)))
	}
	return tip.Add(b.overOrUnder(shapes.Around(b.pointer.x, b.pointer.y, 14), b.pointer.y > 90), verdict)
}

// beside places a tooltip clear of a box: to one side where the stage is wide enough, and otherwise over or under it.
func (b *Stage) beside(box shapes.Rect) html.Attr {
	const widest = 350
	width := b.scenes[0].Box.W
	side := "right:" + html.Number(width-box.X+8)
	if box.X < widest {
		side = "left:" + html.Number(box.X+box.W+8)
		if width-box.X-box.W < widest {
			return b.overOrUnder(box, box.Y > b.height-box.Y-box.H)
		}
	}
	down := html.Number(100 * b.pointer.y / max(1, b.height))
	return html.A("style", side+"px;top:"+down+"%;transform:translateY(-"+down+"%)")
}

// overOrUnder lets a tooltip slide along itself as the pointer crosses the stage, and so never leave it.
func (b *Stage) overOrUnder(box shapes.Rect, over bool) html.Attr {
	across := html.Number(100 * b.pointer.x / max(1, b.scenes[0].Box.W))
	top, lift := box.Y+box.H+8, "0"
	if over {
		top, lift = box.Y-8, "-100%"
	}
	return html.A("style", "left:"+across+"%;top:"+html.Number(top)+"px;transform:translate(-"+across+"%,"+lift+")")
}
