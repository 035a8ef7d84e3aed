package scene

import (
	"coldend/engine/glass"
	"coldend/internal/drawing"
	"coldend/internal/drawing/palette"
	"coldend/internal/drawing/shapes"
)

func (s *Scene) layOutMarks() {
	from := s.unbroken
	if len(s.parts) > 0 {
		from = min(from, s.parts[0].Cut.X)
	}
	to := s.X(0) + 1
	if s.view.Blind {
		to = s.X(s.Scanner)
	}
	s.defects = s.view.Line.Glass().Between(s.defects[:0], from, min(to, s.view.Line.Length()))
	s.defects, s.Marks = s.defects[:min(len(s.defects), drawing.MostMarks)], s.Marks[:0]
	for _, d := range s.defects {
		if x, y, found := s.Find(d.X+d.Length/2, min(d.Y+d.Width/2, s.rules.Width-1)); found {
			s.Marks = append(s.Marks, Mark{d, x, y})
		}
	}
}

// markRadius is far larger than a real defect, which would be invisible at this scale.
func (s *Scene) markRadius() float64 { return min(6.5, max(3.5, (s.Far-s.Near)/36)) }

func (s *Scene) drawMarks() {
	radius := s.markRadius()
	for _, d := range s.defects {
		if max(float64(d.Length)*s.Scale, float64(d.Width)*s.Across) > 2*radius {
			s.drawExtent(d)
		}
	}
	for _, mark := range s.Marks {
		opacity := 1.0
		if u, _ := s.Flow(mark.X, mark.Y); u < s.Scanner {
			opacity = 0.45
		} else if fresh := 1 - (u-s.Scanner)/28; fresh > 0 {
			s.list.Add(shapes.Shape{Kind: shapes.Glow, Rect: shapes.Around(mark.X, mark.Y, 3*radius), Colour: palette.Beam.Fade(fresh)})
		}
		if s.view.Line.Glass().Added(mark.Defect) {
			opacity = 1
			s.list.Outline(shapes.Around(mark.X, mark.Y, radius+5), 99, 1.5, palette.Selected)
		}
		s.pen.Mark(mark.Defect.Grade, mark.X, mark.Y, radius, opacity)
	}
}

// drawExtent shades a defect that is large enough to see, on each piece that it covers.
func (s *Scene) drawExtent(d glass.Defect) {
	x, end := max(d.X, s.unbroken), min(d.End(), s.view.Line.Length(), s.X(0))
	if s.view.Blind {
		end = min(end, s.X(s.Scanner))
	}
	if x < end {
		s.pen.Extent(d.Grade, s.Glass(x, end-x, d.Y, min(d.Width, s.rules.Width-d.Y)), 1)
	}
	for i := range s.parts {
		if p := &s.parts[i]; p.Loose > 0 && d.Along(p.Cut.X, p.Cut.End()) && d.Across(p.Y, p.Y+p.Width) {
			s.pen.Extent(d.Grade, s.pen.Within(&p.Part, d.X, d.Y, d.Length, d.Width), p.Opacity)
		}
	}
}
