package scene

import (
	"math"
	"slices"

	"coldend/engine/glass"
	"coldend/internal/drawing"
	"coldend/internal/drawing/palette"
	"coldend/internal/drawing/shapes"
	"coldend/internal/i18n"
)

const captionSize = 13

// writeFitting writes the first wording that fits in a box, if any does.
func (s *Scene) writeFitting(box shapes.Rect, colour shapes.Colour, wordings ...string) {
	for _, words := range wordings {
		if width := shapes.TextWidth(words, captionSize); width <= box.W*1.08 {
			x, _ := box.Centre()
			width = min(width, math.Floor(box.W))
			s.list.Label(shapes.Rect{X: x - width/2, Y: box.Y, W: width, H: box.H}, captionSize, colour, words)
			return
		}
	}
}

// caption names a station at u, in a stretch of the margin that is its own.
type caption struct {
	u        float64
	wordings []string
}

// marginsKey is all that the captions and the ruler depend on.
type marginsKey struct {
	Geometry
	rules            *glass.Rules
	language         *i18n.Catalogue
	title, plan      string
	compact, unnamed bool
	covered          shapes.Rect
}

// drawMargins letters the captions and the ruler only when they change, since they stand still.
func (s *Scene) drawMargins() {
	key := marginsKey{s.Geometry, s.rules, i18n.Current(), s.view.Title, s.view.PlanCaption, s.view.Compact, s.view.Unnamed, s.view.Covered}
	key.Head = 0
	if key == s.marginsFor {
		s.list.Shapes = append(s.list.Shapes, s.margins...)
		return
	}
	first := len(s.list.Shapes)
	s.drawCaptions()
	s.drawRuler()
	s.margins, s.marginsFor = slices.Clone(s.list.Shapes[first:]), key
}

func (s *Scene) drawCaptions() {
	if s.view.Title != "" {
		width := min(shapes.TextWidth(s.view.Title, captionSize), s.Box.W-20)
		s.list.BoldLabel(shapes.Rect{X: s.Box.X + 10, Y: s.Box.Y + 4, W: width, H: 18}, captionSize, palette.Ink, s.view.Title)
	}
	if s.view.Compact || s.view.Unnamed {
		return
	}
	// Each takes the room that those before it have left, so none can collide.
	taken := []shapes.Rect{s.view.Covered}
	for _, c := range []caption{
		{s.Scanner, []string{s.rules.Material.T("{Scanner}")}},
		{s.Bridges + s.bridgesSpan()/2, []string{s.rules.Material.T("{Cutting bridges}"), s.rules.Material.T("{Cutter}")}},
		{(s.Scanner + s.Bridges) / 2, s.planWords()},
		{(s.Stackers + s.Length) / 2, []string{s.rules.Material.T("{Stackers}")}},
		{s.Bridges + 0.42*(s.Stackers-s.Bridges), []string{s.rules.Material.T("{Snapping}")}},
		{(s.Scanner - 30) / 2, []string{s.rules.Material.T("{From the lehr}") + " →", s.rules.Material.T("{Lehr}") + " →"}},
	} {
		taken = s.placeCaption(c, taken)
	}
}

// planWords names the stretch from the scanner to the bridges. The plan itself may be shorter, so they give no length for it.
func (s *Scene) planWords() []string {
	if s.view.PlanCaption != "" {
		return []string{s.view.PlanCaption}
	}
	view := s.rules.Units.Distance(s.view.Line.Settings().Lookahead, 1)
	return []string{
		s.rules.Material.T("Look-ahead of {0}: the plan can change until it is {scored}", view),
		i18n.T("Look-ahead of {0}", view), i18n.T("{0} in view", view),
	}
}

func (s *Scene) placeCaption(c caption, taken []shapes.Rect) []shapes.Rect {
wordings:
	for _, words := range c.wordings {
		width := shapes.TextWidth(words, captionSize)
		box := s.Rect(c.u-width/2, c.u+width/2, s.Near-42, s.Near-24)
		if s.Vertical {
			if c.u > s.Bridges+s.bridgesSpan() || c.u < s.Scanner {
				return taken // the chute and the stackers speak for themselves
			}
			box = s.Rect(c.u-9, c.u+9, s.Far+22, s.Far+22+width)
			if box.Overlaps(s.view.Covered) {
				box.Y = s.view.Covered.Y + s.view.Covered.H + 6
			}
		} else if c.u > s.Stackers {
			box.Y = min(box.Y, s.stacker(0).Y-26)
		}
		if c.u == s.Scanner && !s.Vertical {
			box.X = max(box.X, s.Box.X+4) // on a phone it stands close to the edge
		}
		if box.X < s.Box.X+2 || box.X+box.W > s.Box.X+s.Box.W {
			continue
		}
		for _, other := range taken {
			if other.Inset(-5).Overlaps(box) {
				continue wordings
			}
		}
		s.list.Label(box, captionSize, palette.Caption, words)
		return append(taken, box)
	}
	return taken
}

// drawRuler marks the distance to the bridges. It stands still, so that it reads the look-ahead at the scanner.
func (s *Scene) drawRuler() {
	if s.view.Compact {
		return
	}
	const size = 11
	units := s.rules.Units
	width := shapes.TextWidth(i18n.Int(int(s.Bridges/s.Scale/drawing.Stride(units))), size) + 25 // with its unit and decimals
	apart := width + 8
	if s.Vertical {
		apart, width = 30, min(width, s.Near-s.overhang()-2)
	}
	step := 1.0
	for _, round := range [...]float64{0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 50, 100, 200} {
		step = round * drawing.Stride(units)
		if step*s.Scale >= apart*1.1 {
			break
		}
	}
	for ahead := step; s.Bridges-ahead*s.Scale > apart/2; ahead += step {
		u := s.Bridges - ahead*s.Scale
		box := s.Rect(u-width/2, u+width/2, s.Far+24, s.Far+40)
		if s.Vertical {
			box = s.Rect(u-8, u+8, s.Near-s.overhang()-width, s.Near-s.overhang())
		}
		if !box.Overlaps(s.view.Covered) {
			s.list.Label(box, size, palette.Caption.Fade(0.8), units.Distance(int(math.Round(ahead)), 2))
		}
	}
}
