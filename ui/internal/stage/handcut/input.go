package handcut

import (
	"math"
	"strings"

	"coldend/engine/glass"
	"coldend/internal/drawing/palette"
	"coldend/internal/drawing/shapes"
	"coldend/internal/i18n"
	"coldend/ui/internal/html"
	"coldend/ui/internal/stage/scene"
)

// KeysHelp lists the keys.
func KeysHelp() string {
	return i18n.T("Keys: 1 to 9 pick a configuration and 0 picks scrap only. The arrows slide it from defect to defect (Shift: 10 mm). Enter cuts.")
}

// drag is a pointer that is down on the glass.
type drag struct {
	// offset is how far past the strip's end it took hold.
	offset int
	// tap says that it is a finger away from the proposal, which may be scrolling the page.
	tap bool
}

func (c *Cutter) intercept(eventType string, e *html.Event) bool {
	switch eventType {
	case "keydown":
		if e.Key == "Enter" && !e.Command {
			e.Prevent = true
			c.Cut()
			return true
		}
		// The stage's own keys for running the line mean nothing here.
		if e.Key == " " || strings.EqualFold(e.Key, "n") {
			e.Prevent = !e.Command
			return true
		}
		return c.shortcut(e)
	case "pointerdown":
		c.grab(e)
	case "pointermove":
		if c.drag != nil && !c.drag.tap {
			c.dragTo(e)
			return true
		}
	case "pointerup":
		if c.drag != nil && c.drag.tap {
			c.dragTo(e)
		}
		c.drag = nil
	case "pointercancel":
		c.drag = nil
	}
	return false
}

// shortcut answers the keys that work anywhere in the control, and reports whether e was one.
func (c *Cutter) shortcut(e *html.Event) bool {
	const fine = 10
	// Later glass lies to the left, or above where the stage is upright.
	direction := map[string]int{"ArrowLeft": 1, "ArrowUp": 1, "ArrowRight": -1, "ArrowDown": -1}[e.Key]
	c.refresh()
	switch least := c.window.Rules.MinCut; {
	case e.Command || c.idle():
		return false
	case direction != 0 && e.Shift && c.strip+direction*fine >= least:
		c.setStrip(c.strip + direction*fine)
	case direction != 0:
		c.hop(direction)
	case e.Key == "0":
		c.choose(glass.Strip)
	case len(e.Key) == 1 && e.Key[0] >= '1' && e.Key[0] <= '9':
		if offered := c.offered(); int(e.Key[0]-'1') < len(offered) {
			c.choose(offered[e.Key[0]-'1'])
		}
	default:
		return false
	}
	e.Prevent, c.keyed = true, true
	c.announce()
	return true
}

// announce reads the preview out. It is no live region, as it changes by itself on a moving line.
func (c *Cutter) announce() {
	if c.stage.Announce != nil {
		c.stage.Announce(strings.Join(c.preview(), " "))
	}
}

func (c *Cutter) grab(e *html.Event) {
	c.refresh()
	s := c.stage.Scene(0)
	u, v := s.Flow(e.X, e.Y)
	const reach = 20 // pixels, enough for the handle
	if c.idle() || e.Button != 0 || v < s.Near-reach || v > s.Far+reach || u < s.Scanner || u > s.U(c.from)+reach {
		return
	}
	end := c.from + c.strip
	if u <= s.U(end)+reach && u >= s.U(end+c.lengthOf(c.config))-reach/2 {
		c.drag, e.Capture = &drag{offset: s.X(u) - end}, true
		return
	}
	c.drag = &drag{tap: e.Touch}
	if !e.Touch {
		e.Capture = true
		c.dragTo(e)
	}
}

// dragTo puts the strip's end at the pointer. A pixel is many millimetres, so it clings to stops.
func (c *Cutter) dragTo(e *html.Event) {
	s := c.stage.Scene(0)
	u, _ := s.Flow(e.X, e.Y)
	wanted := s.X(u) - c.drag.offset - c.from
	length, nearest := wanted, 7/s.Scale
	for _, stop := range c.stops() {
		if distance := math.Abs(float64(stop - wanted)); distance < nearest {
			length, nearest = stop, distance
		}
	}
	c.setStrip(length)
}

// paintHandle frames the proposal, and puts a grip on the strip's end.
func (c *Cutter) paintHandle(s *scene.Scene, list *shapes.List) {
	if len(c.proposal()) == 0 {
		return
	}
	end := c.from + c.strip
	u := s.U(end)
	list.Outline(s.Rect(s.U(end+c.lengthOf(c.config))-2, u+2, s.Near-2, s.Far+2), 3, 2, palette.Selected)
	middle := (s.U(end+c.lengthOf(c.config)) + u) / 2
	list.Fill(s.Rect(middle-17, middle+17, s.Far+1, s.Far+19), 6, palette.Selected)
	for _, at := range [...]float64{-6, 0, 6} {
		list.Fill(s.Rect(middle+at-1, middle+at+1, s.Far+5, s.Far+15), 1, palette.Floor)
	}
}
