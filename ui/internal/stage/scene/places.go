package scene

import (
	"coldend/internal/drawing/palette"
	"coldend/internal/drawing/shapes"
	"coldend/internal/i18n"
	"coldend/ui/internal/stage/machine"
)

// Place is where a machine was drawn.
type Place struct {
	Machine machine.Name
	Box     shapes.Rect
	// X and Y are a point on it.
	X, Y float64
}

// Place returns where a machine was last drawn. It has no Machine if that is not on the stage.
func (s *Scene) Place(name machine.Name) Place {
	if s.view == nil {
		return Place{}
	}
	if s.hall != nil {
		return s.hall.place(name)
	}
	reach := s.overhang() + 4
	across := func(from, to float64) shapes.Rect { return s.Rect(from, to, s.Near-reach, s.Far+reach) }
	var box shapes.Rect
	switch wheels := s.Bridges + s.bridgesSpan(); name {
	case machine.Lehr:
		box = across(2, s.Scanner-9)
	case machine.Scanner:
		box = across(s.Scanner-9, s.Scanner+14)
	case machine.Plan:
		box = across(s.Scanner+14, s.Bridges-12)
	case machine.Bridges:
		box = across(s.Bridges-12, wheels)
	case machine.CrossCutter:
		if s.rules.Material == i18n.Glass {
			box = across(wheels, wheels+skew+6)
		}
	case machine.Snap:
		box = across(wheels+skew+6, max(wheels+skew+30, s.Bridges+fallsAt*(s.Stackers-s.Bridges)))
	case machine.Crusher:
		box = s.chute().Inset(-2)
	case machine.Stackers:
		box = s.Rect(s.Stackers+2, s.Length-4, 2, s.Breadth-2)
	}
	return placeIn(name, box)
}

func placeIn(name machine.Name, box shapes.Rect) Place {
	if box.W <= 0 || box.H <= 0 {
		return Place{}
	}
	x, y := box.Centre()
	return Place{name, box, x, y}
}

// MachineAt returns the machine whose part of the line a point is in. over says that it hides the glass there.
func (s *Scene) MachineAt(x, y float64) (place Place, over bool) {
	if s.hall != nil {
		return s.hall.machineAt(x, y)
	}
	for _, name := range machine.All {
		if place := s.Place(name); place.Box.Holds(x, y) {
			return place, name == machine.Stackers
		}
	}
	return Place{}, false
}

// Highlight marks the machine that is pointed at.
func (s *Scene) Highlight(place Place) {
	if s.hall == nil {
		s.list.Outline(place.Box, 5, 1.5, palette.Ink.Fade(0.6))
		return
	}
	for _, b := range s.hall.bodies {
		if b.machine == place.Machine && place.Box.Holds(s.hall.draw.Bounds(b.Box).Centre()) {
			s.hall.draw.Block(b.Box, palette.Ink.Fade(0.16))
		}
	}
}

// Spotlight frames a machine, and dims the rest of the lane.
func (s *Scene) Spotlight(name machine.Name) {
	place, all := s.Place(name), s.Box
	if place.Machine == machine.None {
		return
	}
	box := place.Box
	for _, rest := range [...]shapes.Rect{
		{X: all.X, Y: all.Y, W: all.W, H: box.Y - all.Y}, {X: all.X, Y: box.Y + box.H, W: all.W, H: all.Y + all.H - box.Y - box.H},
		{X: all.X, Y: box.Y, W: box.X - all.X, H: box.H}, {X: box.X + box.W, Y: box.Y, W: all.X + all.W - box.X - box.W, H: box.H},
	} {
		s.list.Fill(rest, 0, palette.Floor.Fade(0.25))
	}
	s.list.Outline(box.Inset(-1), 5, 2, palette.Selected)
}
