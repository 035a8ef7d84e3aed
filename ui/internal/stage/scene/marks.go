package scene

import (
	"math"
	"slices"

	"coldend/engine/glass"
	"coldend/internal/drawing"
	"coldend/internal/drawing/palette"
	"coldend/internal/drawing/shapes"
	"coldend/ui/internal/stage/solid"
)

// lastInView returns the furthest ribbon position whose defects show.
func (s *Scene) lastInView() int {
	switch {
	case s.view.Blind:
		return s.X(s.Scanner) - 1
	case s.hall != nil:
		return s.hall.position(s.hall.lehr)
	}
	return s.X(0)
}

func (s *Scene) layOutMarks() {
	from, to := s.unbroken, s.lastInView()+1
	if len(s.parts) > 0 {
		from = min(from, s.parts[0].Cut.X)
	} else if s.hall != nil && len(s.hall.sheets) > 0 {
		from = min(from, s.hall.sheets[0].Cut.X)
	}
	to, s.defects, s.Marks = min(to, s.view.Line.Length()), s.defects[:0], s.Marks[:0]
	if s.view.Truth {
		sightings := s.lane.Sightings(from, to)
		for _, sighting := range sightings[:min(len(sightings), drawing.MostMarks)] {
			s.defects = append(s.defects, sighting.Defect)
			s.addMark(sighting.Defect, sighting.Scan)
		}
		return
	}
	s.defects = s.view.Line.Glass().Between(s.defects, from, to)
	s.defects = s.defects[:min(len(s.defects), drawing.MostMarks)]
	for _, d := range s.defects {
		s.addMark(d, drawing.Reported)
	}
}

func (s *Scene) addMark(d glass.Defect, scan drawing.Scan) {
	if x, y, found := s.findDefect(d); found {
		s.Marks = append(s.Marks, Mark{d, scan, x, y})
	}
}

func (s *Scene) findDefect(d glass.Defect) (x, y float64, found bool) {
	return s.Find(d.X+d.Length/2, min(d.Y+d.Width/2, s.rules.Width-1))
}

// markRadius is far larger than a real defect, which would be invisible at this scale.
func (s *Scene) markRadius() float64 {
	breadth := s.Far - s.Near
	if s.hall != nil {
		breadth = 1.2 * s.hall.width * s.hall.draw.Scale(solid.Vec{})
	}
	return min(6.5, max(3.5, breadth/36))
}

// isMarked reports whether a defect is drawn in a box, or touches it.
func (s *Scene) isMarked(box shapes.Rect) bool {
	reach := box.Inset(-s.markRadius())
	return slices.ContainsFunc(s.Marks, func(m Mark) bool { return reach.Holds(m.X, m.Y) })
}

func (s *Scene) drawMarks() {
	radius := s.markRadius()
	for _, d := range s.defects {
		if max(float64(d.Length)*s.Scale, float64(d.Width)*s.Across) > 2*radius {
			s.drawExtent(d)
		}
	}
	for _, mark := range s.Marks {
		opacity := 1.0
		if u := s.U(mark.Defect.X + mark.Defect.Length/2); u < s.Scanner {
			opacity = 0.45
		} else if fresh := 1 - (u-s.Scanner)/28; fresh > 0 {
			s.list.Add(shapes.Shape{Kind: shapes.Glow, Rect: shapes.Around(mark.X, mark.Y, 3*radius), Colour: palette.Beam.Fade(fresh)})
		}
		if s.view.Line.Glass().Added(mark.Defect) {
			opacity = 1
			s.list.Outline(shapes.Around(mark.X, mark.Y, radius+5), 99, 1.5, palette.Selected)
		}
		if margin := float64(s.rules.Margin); margin > 0 && mark.Scan != drawing.Missed {
			// Like the mark, a narrow margin is drawn larger than life.
			s.pen.Halo(mark.X, mark.Y, radius, max(margin*s.Scale, 1+0.6*math.Sqrt(margin)), opacity)
		}
		s.pen.Sighting(mark.Defect.Grade, mark.Scan, mark.X, mark.Y, radius, opacity)
	}
	// Where limits are only counts, rejects are many and their cause is plain, so only the one pointed at is marked.
	if s.view.Line.Setup().Scenario.Format < 3 {
		return
	}
	for i := range s.parts {
		if p := &s.parts[i]; p.Piece >= 0 && !p.leaving {
			s.Blame(p.Cut, p.Piece)
		}
	}
	for i := 0; s.hall != nil && i < len(s.hall.sheets); i++ {
		if p := &s.hall.sheets[i]; p.Piece >= 0 && p.level > 0 {
			s.Blame(p.Cut, p.Piece)
		}
	}
}

// Blame rings the defects for which a piece fails, and joins a pair that is too close.
func (s *Scene) Blame(cut glass.Judged, index int) {
	radius := s.markRadius() + 7
	var rings []Mark
	for _, d := range s.lane.Offenders(cut, index) {
		if x, y, found := s.findDefect(d); found && len(rings) < drawing.MostMarks {
			rings = append(rings, Mark{X: x, Y: y})
			s.pen.Blame(x, y, radius)
		}
	}
	if cut.Pieces[index].Breach == glass.ByDistance && len(rings) == 2 {
		a, b := rings[0], rings[1]
		length := math.Hypot(b.X-a.X, b.Y-a.Y) - 2*s.markRadius()
		tie := shapes.Rect{X: (a.X + b.X - length) / 2, Y: (a.Y+b.Y)/2 - 1, W: length, H: 2}
		s.list.Add(shapes.Shape{Rect: tie, Colour: palette.Ink, Turn: math.Atan2(b.Y-a.Y, b.X-a.X)})
	}
}

// drawExtent shades a defect that is large enough to see, on each piece that it covers.
func (s *Scene) drawExtent(d glass.Defect) {
	x, end := max(d.X, s.unbroken), min(d.End(), s.view.Line.Length(), s.lastInView())
	if s.hall != nil {
		s.hall.drawExtent(d, s.pen.GradeColour(d.Grade).Fade(0.45), end)
		return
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
