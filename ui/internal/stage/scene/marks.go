package scene

import (
	"math"

	"coldend/engine/glass"
	"coldend/ui/internal/stage/palette"
	"coldend/ui/internal/stage/shapes"
)

// mostMarks keeps a frame quick on absurdly dense glass. The newest glass goes unmarked.
const mostMarks = 1500

func (s *Scene) layOutMarks() {
	from := s.unbroken
	if len(s.parts) > 0 {
		from = min(from, s.parts[0].cut.X)
	}
	to := s.X(0) + 1
	if s.view.Blind {
		to = s.X(s.Scanner)
	}
	s.defects = s.view.Line.Glass().Between(s.defects[:0], from, min(to, s.view.Line.Length()))
	s.defects, s.Marks = s.defects[:min(len(s.defects), mostMarks)], s.Marks[:0]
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
		DrawMark(s.list, s.rules, mark.Defect.Grade, mark.X, mark.Y, radius, opacity)
	}
}

// drawExtent shades a defect that is large enough to see, on each piece that it covers.
func (s *Scene) drawExtent(d glass.Defect) {
	_, colour := palette.Mark(s.rules, d.Grade)
	corner := 2.0
	if colour = colour.Fade(0.45); s.cell() > 0 && colour == palette.Severe.Fade(0.45) {
		colour = palette.Char
	}
	if s.cell() > 0 {
		corner = 99
	}
	x, end := max(d.X, s.unbroken), min(d.End(), s.view.Line.Length(), s.X(0))
	if s.view.Blind {
		end = min(end, s.X(s.Scanner))
	}
	if x < end {
		s.list.Fill(s.Glass(x, end-x, d.Y, min(d.Width, s.rules.Width-d.Y)).Inset(-0.5), corner, colour)
	}
	for i := range s.parts {
		if p := &s.parts[i]; p.loose > 0 && d.Along(p.cut.X, p.cut.End()) && d.Across(p.y, p.y+p.width) {
			s.list.Fill(s.within(p, d.X, d.Y, d.Length, d.Width).Inset(-0.5), corner, colour.Fade(p.opacity))
		}
	}
}

// DrawMark draws a grade's figure about a point.
func DrawMark(list *shapes.List, rules *glass.Rules, grade int, x, y, radius, opacity float64) {
	figure, colour := palette.Mark(rules, grade)
	shape := shapes.Shape{Rect: shapes.Around(x, y, radius*0.82), Radius: 1, Colour: colour.Fade(opacity)}
	switch figure {
	case palette.Dot:
		shape.Rect, shape.Radius = shapes.Around(x, y, radius*0.52), radius
	case palette.Ring:
		shape.Kind, shape.Radius, shape.Size = shapes.Outline, radius, radius/3.2
	case palette.Diamond:
		shape.Turn = math.Pi / 4
	case palette.Triangle:
		shape.Kind, shape.Rect = shapes.Triangle, shapes.Around(x, y-radius/6, radius)
	case palette.Cross:
		shape.Rect, shape.Turn = shapes.Rect{X: x - radius*1.1, Y: y - radius/4, W: 2.2 * radius, H: radius / 2}, math.Pi/4
		list.Add(shape)
		shape.Turn = -shape.Turn
	case palette.Frame:
		shape.Kind, shape.Size = shapes.Outline, radius/3.2
	}
	if shape.Kind != shapes.Outline && figure != palette.Cross {
		rim := shape
		rim.Rect, rim.Colour = shape.Inset(-1.2), palette.Floor.Fade(0.75*opacity)
		list.Add(rim)
	}
	list.Add(shape)
}
