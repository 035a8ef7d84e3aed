package stage

import (
	"slices"
	"strings"

	"coldend/internal/i18n"
	"coldend/ui/internal/html"
	"coldend/ui/internal/stage/closeup"
	"coldend/ui/internal/stage/machine"
)

func keysHelp() string {
	return i18n.T("Keys on the stage: arrows move the cross-hair (Shift: finely), Enter drops a defect, D goes to the next one, "+
		"M moves it, Delete removes it, 1 to 9 choose the grade, Space plays or pauses, N makes the next cut.") + " " + i18n.T("S goes to the next machine.")
}

func (b *Stage) keyDown(e *html.Event) {
	if e.Command {
		if strings.EqualFold(e.Key, "z") && !b.ReadOnly {
			e.Prevent = true
			b.undo()
		}
		return
	}
	e.Prevent = true
	step := (b.scenes[0].Far - b.scenes[0].Near) / 12
	if e.Shift {
		step = 2
	}
	switch key := strings.ToLower(e.Key); {
	case key == "arrowleft":
		b.nudge(-step, 0)
	case key == "arrowright":
		b.nudge(step, 0)
	case key == "arrowup":
		b.nudge(0, -step)
	case key == "arrowdown":
		b.nudge(0, step)
	case key == "d" && b.press == nil:
		b.hop(e.Shift)
	case key == "s" && b.press == nil:
		b.tour(e.Shift)
	case key == "enter" && b.chooseMachine():
	case key == "escape":
		b.cancel()
		b.pointing, b.previewing, e.Prevent = false, false, false
	case key == " ":
		b.togglePlay()
	case key == "n" && b.press == nil:
		b.Player.NextCut()
	case b.ReadOnly:
		e.Prevent = false
	case key == "enter":
		b.enter()
	case key == "m":
		b.pickUp()
	case key == "delete", key == "backspace":
		b.cancel()
		b.aim()
		b.removeUnderPointer(false)
	case len(key) == 1 && key[0] >= '1' && key[0] <= '9' && int(key[0]-'1') < len(b.Player.Line().Rules().Grades):
		b.Tool = int(key[0] - '1')
		b.preview, b.previewing = b.Tool, true
		b.announce(i18n.Name(b.Player.Line().Rules().Grades[b.Tool]) + ". " + closeup.Sentence(b.Player.Line().Rules(), b.Tool))
	default:
		e.Prevent, e.Quiet = false, true
	}
}

// aim shows the cross-hair, in the middle of the plan unless it is already somewhere.
func (b *Stage) aim() {
	if s := &b.scenes[0]; !b.pointing {
		b.keyed = machine.None
		b.pointer.x, b.pointer.y = s.Middle()
	}
	b.pointing, b.byKeys, b.previewing = true, true, false
}

func (b *Stage) nudge(dx, dy float64) {
	b.aim()
	b.keyed = machine.None
	b.pointer.x, b.pointer.y = min(b.scenes[0].Box.W-1, max(0, b.pointer.x+dx)), min(b.height-1, max(0, b.pointer.y+dy))
	if b.press != nil {
		b.drag()
	} else {
		b.announcePointed()
	}
}

func (b *Stage) announcePointed() {
	switch name := b.Machine(); {
	case name == machine.None:
		b.announce(b.Verdict())
	case b.Unnamed:
		b.announce(i18n.T("Machine {0} of {1} along the line", slices.Index(machine.All, name)+1, len(machine.All)))
	default:
		b.announce(name.Title(b.material()) + ". " + name.Does(b.material()))
	}
}

// tour moves the cross-hair to the next machine down the line, or up it.
func (b *Stage) tour(back bool) {
	b.aim()
	names := slices.Clone(machine.All)
	if back {
		slices.Reverse(names)
	}
	at := slices.Index(names, b.keyed)
	for i := range names {
		if place := b.scenes[0].Place(names[(at+1+i)%len(names)]); place.Machine != machine.None {
			b.keyed, b.pointer.x, b.pointer.y = place.Machine, place.X, place.Y
			b.announcePointed()
			return
		}
	}
}

// hop moves the cross-hair to the next defect up the ribbon, or down it.
func (b *Stage) hop(back bool) {
	b.aim()
	marks := b.scenes[b.LaneAt(b.pointer.x, b.pointer.y)].Marks
	if len(marks) == 0 {
		b.Message = i18n.T("There is no defect in view.")
		return
	}
	next := 0
	if mark, found := b.markUnderPointer(false); found {
		next = slices.Index(marks, mark) + 1
		if back {
			next += len(marks) - 2
		}
	} else {
		_, spot := b.Pointed()
		for next < len(marks) && marks[next].Defect.X < spot.X {
			next++
		}
	}
	mark := marks[next%len(marks)]
	b.keyed, b.pointer.x, b.pointer.y = machine.None, mark.X, mark.Y
	b.announce(b.Verdict())
}

func (b *Stage) enter() {
	b.aim()
	if b.press != nil && b.press.grabbed {
		b.release()
	} else {
		b.useTool(false)
	}
}

func (b *Stage) pickUp() {
	b.cancel()
	b.aim()
	mark, found := b.markUnderPointer(false)
	if !found {
		b.Message = i18n.T("There is no defect under the cross-hair. Press D to go to one.")
		return
	}
	b.press = &press{}
	b.grab(mark.Defect)
	b.Message = i18n.T("Picked up. Move it with the arrows; Enter puts it down, and Escape puts it back.")
}

func (b *Stage) announce(message string) {
	if b.Announce != nil {
		b.Announce(message)
	}
}
