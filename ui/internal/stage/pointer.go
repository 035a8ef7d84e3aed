package stage

import (
	"math"

	"coldend/engine/glass"
	"coldend/engine/line"
	"coldend/internal/i18n"
	"coldend/ui/internal/html"
	"coldend/ui/internal/stage/machine"
	"coldend/ui/internal/stage/scene"
)

// press is a pointer that is down, or a defect that the keyboard has picked up.
type press struct {
	x, y float64
	// defect is the one that was grabbed, if grabbed is set, and at is where it now is.
	grabbed    bool
	defect, at glass.Defect
	// moved says that the pointer has left the spot, and edited that the log holds a move.
	moved, edited bool
}

// slop is how far a pointer may wander and still make a click.
const slop = 5

func (b *Stage) handler(eventType string, do func(*html.Event)) html.Handler {
	return html.On(eventType, func(e *html.Event) {
		if b.height > 0 && e.Height > b.height+1 { // the drawing is enlarged for a projector
			e.X, e.Y = e.X*b.height/e.Height, e.Y*b.height/e.Height
		}
		if b.Intercept == nil || !b.Intercept(eventType, e) {
			do(e)
		}
	})
}

func (b *Stage) handlers() []any {
	return []any{
		b.handler("pointerdown", b.pointerDown), b.handler("pointermove", b.pointerMove), b.handler("pointerup", b.pointerUp),
		b.handler("pointercancel", func(*html.Event) { b.cancel() }),
		b.handler("pointerleave", func(e *html.Event) { b.pointing = b.pointing && (e.Touch || b.byKeys || b.press != nil) }),
		// A finger on a defect drags it. Anywhere else it scrolls the page.
		html.On("touchstart", func(e *html.Event) { e.Prevent, e.Quiet = b.Player.Held, true }),
		b.handler("contextmenu", func(e *html.Event) {
			if _, found := b.markUnderPointer(e.Touch); found && !b.ReadOnly {
				e.Prevent = true
				if !e.Touch {
					b.removeUnderPointer(false)
				}
			}
		}),
		b.handler("keydown", b.keyDown),
		html.On("blur", func(*html.Event) {
			if b.byKeys {
				b.cancel()
				b.pointing = false
			}
		}),
	}
}

func (b *Stage) pointAt(e *html.Event) {
	b.pointer.x, b.pointer.y, b.pointing, b.byKeys = e.X, e.Y, true, false
	b.keyed, b.previewing = machine.None, false
}

func (b *Stage) pointerDown(e *html.Event) {
	b.cancel()
	b.pointAt(e)
	if e.Button != 0 || (b.ReadOnly && b.OnMachine == nil) {
		return
	}
	b.press = &press{x: e.X, y: e.Y}
	if mark, found := b.markUnderPointer(e.Touch); found && b.Tool != Remove && !b.ReadOnly {
		b.grab(mark.Defect)
		e.Capture = true
	}
}

// grab holds the line still, so that the defect can be placed with care.
func (b *Stage) grab(d glass.Defect) {
	b.press.grabbed, b.press.defect, b.press.at, b.Player.Held = true, d, d, true
}

func (b *Stage) pointerMove(e *html.Event) {
	if b.byKeys && b.press != nil {
		return
	}
	b.pointAt(e)
	if p := b.press; p != nil && (p.moved || math.Hypot(e.X-p.x, e.Y-p.y) > slop) {
		p.moved = true
		b.drag()
	}
}

// drag moves the grabbed defect to the pointer. Each move replaces the last in the log.
func (b *Stage) drag() {
	p := b.press
	_, spot := b.Pointed()
	if p == nil || !p.grabbed {
		return
	}
	if spot.Zone == scene.OffGlass {
		b.Message = i18n.T("Let go here to remove it.")
		return
	}
	to := b.Player.Line().Setup().Scenario.Recipe().Centre(p.defect, spot.X, spot.Y)
	if to == p.at {
		return
	}
	b.retract()
	p.edited = b.edit(line.Edit{Kind: line.MoveDefect, Defect: p.defect, To: to})
	if p.edited {
		p.at = to
	}
}

func (b *Stage) retract() {
	if p := b.press; p != nil && p.edited {
		p.edited, p.at = false, p.defect
		b.report(b.Player.Undo())
	}
}

func (b *Stage) cancel() {
	b.retract()
	b.press, b.Player.Held = nil, false
}

func (b *Stage) pointerUp(e *html.Event) {
	p := b.press
	if p == nil {
		return
	}
	b.pointAt(e)
	switch {
	case p.grabbed && p.moved:
		b.release()
	case !p.moved:
		b.useTool(e.Touch)
	}
	b.press, b.Player.Held = nil, false
}

// release puts the grabbed defect down where it is, or removes it if that is off the glass.
func (b *Stage) release() {
	if _, spot := b.Pointed(); spot.Zone == scene.OffGlass {
		b.retract()
		b.edit(line.Edit{Kind: line.RemoveDefect, Defect: b.press.defect})
	}
	b.press, b.Player.Held = nil, false
}

func (b *Stage) useTool(touch bool) {
	_, spot := b.Pointed()
	switch {
	case b.chooseMachine() || b.ReadOnly:
	case b.Tool == Remove:
		b.removeUnderPointer(touch)
	case b.Tool == Inspect || b.Machine() != machine.None:
	case spot.Zone == scene.OffGlass:
		b.Message = b.material().T("There is no {glass} there. Drop the defect on the {web}.")
	default:
		b.edit(line.Edit{Kind: line.AddDefect, Defect: b.Player.Line().Setup().Scenario.Recipe().At(spot.X, spot.Y, b.Tool)})
		b.pointing = !touch // a finger cannot move away, and on a phone a tooltip would hide the plan's answer
	}
}

func (b *Stage) removeUnderPointer(touch bool) {
	mark, found := b.markUnderPointer(touch)
	if !found {
		b.Message = i18n.T("There is no defect there to remove.")
		return
	}
	b.edit(line.Edit{Kind: line.RemoveDefect, Defect: mark.Defect})
}
