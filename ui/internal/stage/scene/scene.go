package scene

import (
	"math"

	"coldend/engine/glass"
	"coldend/engine/line"
	"coldend/internal/drawing"
	"coldend/internal/drawing/palette"
	"coldend/internal/drawing/shapes"
	"coldend/ui/internal/stage/solid"
	"coldend/ui/internal/verdicts"
)

// View is what one lane shows.
type View struct {
	Line *line.Line
	Head float64
	// Plan is the tentative plan. Its cuts that are not in Before light up by Flash, from 0 to 1.
	Plan, Before []glass.Judged
	Flash        float64
	// Title names the lane. Compact leaves out all but the glass and the machines.
	Title   string
	Compact bool
	// PlanCaption replaces the words over the plan.
	PlanCaption string
	// Blind hides the defects that the scanner has not seen.
	Blind bool
	// Sealed keeps to itself why a piece fails.
	Sealed bool
	// Truth shows the true glass in place of the scanner's report.
	Truth bool
	// Unnamed leaves out the machines' captions.
	Unnamed bool
	// Camera is the view. While Glide falls from 1 to 0, it is on its way from Left.
	Camera, Left Camera
	Glide        float64
	// Covered is where something lies over the stage, and no label may go.
	Covered shapes.Rect
}

// Zone is how far along the line some glass is.
type Zone int

// The zones, in the order in which glass passes them.
const (
	OffGlass  Zone = iota
	Unscanned      // before the scanner
	Unplanned      // scanned, but past the plan's end
	Planned
	Scored
)

// Spot is what lies at a point of the stage.
type Spot struct {
	Zone Zone
	// X and Y are its position on the ribbon.
	X, Y int
	// Cut is set in the zones Planned and Scored. Piece indexes its pieces, or is -1 on scrap.
	Cut   glass.Judged
	Piece int
	// Box is the piece's, or else the cut's. From an angle, it is the bounds of Corners.
	Box     shapes.Rect
	Corners shapes.Quad
}

// Mark is a defect as it is drawn.
type Mark struct {
	Defect glass.Defect
	Scan   drawing.Scan
	X, Y   float64
}

// part is a piece, or a stretch of scrap across a cut, as it is drawn.
type part struct {
	drawing.Part
	// leaving says that it is off the conveyor, on its way to a stacker or the cullet.
	leaving bool
	// sunk says that it is falling below the other pieces, and must not seem to mark them.
	sunk bool
	// shattered is how far its shards have flown, from 0 to 1.
	shattered float64
	label     string
}

// Scene draws a lane, and remembers the last frame for Locate. Its zero value is ready.
type Scene struct {
	Geometry
	// Marks are the defects in view.
	Marks []Mark

	view    *View
	list    *shapes.List
	lane    verdicts.Lane
	rules   *glass.Rules
	pen     drawing.Pen
	tiles   []drawing.Part
	parts   []part
	labels  []shapes.Rect
	defects []glass.Defect
	// unbroken is where the unbroken ribbon begins.
	unbroken int
	// travelling counts each product's good pieces that have not reached their stacker.
	travelling []int
	// stations are the line's own stackers, if it has any and they are drawn. picks holds where their picks have started.
	stations []verdicts.Station
	picks    map[pick]int
	// fallen is how full the cullet chute is, from 0 to 1.
	fallen float64
	// margins holds the captions and the ruler, as they were last lettered.
	margins    []shapes.Shape
	marginsFor marginsKey
	// hall is set while the line is seen from an angle. Geometry still holds the plan view's.
	hall *hall
}

// Draw adds a lane to a frame.
func (s *Scene) Draw(list *shapes.List, view *View, box shapes.Rect) {
	s.view, s.list, s.rules, s.Geometry = view, list, view.Line.Rules(), newGeometry(view, box)
	s.lane = verdicts.Lane{Line: view.Line, Truth: view.Truth}
	s.takePen()
	if view.Camera != FromAbove && !view.Compact {
		s.drawHall()
		return
	}
	s.hall = nil
	s.layOutStations()
	s.layOutParts()
	s.layOutMarks()
	list.Fill(box, 0, palette.Floor)
	s.drawRollers()
	s.drawCullet()
	s.drawRibbon()
	for _, below := range [...]bool{true, false} {
		for i := range s.parts {
			if p := &s.parts[i]; p.sunk == below {
				s.drawPart(p)
			}
		}
	}
	s.drawStockEnds()
	s.drawMarks()
	s.drawLabels()
	s.drawScanner()
	s.drawBridges()
	s.drawStackers()
	s.drawMargins()
}

func (s *Scene) drawHall() {
	if s.hall == nil {
		s.hall = &hall{Scene: s}
	}
	s.hall.layOut()
	s.layOutStations()
	s.hall.layOutSheets()
	s.layOutMarks()
	s.hall.paint()
}

// Locate returns what lay at a point in the last frame.
func (s *Scene) Locate(x, y float64) Spot {
	if s.view == nil || !s.Box.Holds(x, y) {
		return Spot{}
	}
	if s.hall != nil {
		return s.hall.locate(x, y)
	}
	u, v := s.Flow(x, y)
	if s.stations != nil && u > s.Stackers {
		return Spot{} // the glass there is out of sight
	}
	for _, p := range s.parts {
		if p.Box.Holds(x, y) && p.Opacity > 0.5 {
			along, across := 1-(x-p.Box.X)/p.Box.W, (y-p.Box.Y)/p.Box.H
			if s.Vertical {
				along, across = 1-across, 1-along
			}
			return spotOf(&p.Part, along, across)
		}
	}
	return s.uncut(s.X(u), int(math.Floor((v-s.Near)/s.Across)))
}

// spotOf returns a spot on a part, by shares of its length from its leading edge, and of its width.
func spotOf(p *drawing.Part, along, across float64) Spot {
	zone := Scored
	if p.Tentative {
		zone = Planned
	}
	return Spot{
		Zone: zone, Cut: p.Cut, Piece: p.Piece, Box: p.Box,
		X: p.Cut.X + min(p.Cut.Length-1, int(along*float64(p.Cut.Length))), Y: p.Y + min(p.Width-1, int(across*float64(p.Width))),
	}
}

// uncut returns the spot at a ribbon position that no cut covers.
func (s *Scene) uncut(x, y int) Spot {
	switch {
	case x < s.view.Line.State().X || x >= s.view.Line.Length() || y < 0 || y >= s.rules.Width:
		return Spot{}
	case s.U(x) < s.Scanner:
		return Spot{Zone: Unscanned, X: x, Y: y, Piece: -1}
	}
	return Spot{Zone: Unplanned, X: x, Y: y, Piece: -1}
}

// Glass returns the box round the glass over [x, x+length) × [y, y+width), before it is snapped.
func (s *Scene) Glass(x, length, y, width int) shapes.Rect {
	if s.hall != nil {
		corners := s.hall.draw.Quad(s.hall.ribbon(x, length, y, width))
		return corners.Bounds()
	}
	return s.Rect(s.U(x+length), s.U(x), s.V(y), s.V(y+width))
}

// Middle returns a point well inside the plan, if that is in view.
func (s *Scene) Middle() (x, y float64) {
	if s.hall != nil {
		point := s.hall.draw.Project(solid.At(max(-3.5, s.hall.scanner/3), 0.46*s.hall.width, 0))
		if !s.Box.Holds(point.X, point.Y) {
			return s.Box.Centre()
		}
		return point.X, point.Y
	}
	return s.Point((s.Scanner+2*s.Bridges)/3, s.Near+0.46*(s.Far-s.Near))
}

// Perspective returns x, y and pixels to a metre for the ribbon's edge at the bridges, and for places 10 m before and across
// from that. It is empty in the plan view.
func (s *Scene) Perspective() (numbers []float64) {
	if s.hall == nil {
		return nil
	}
	for _, at := range [...]solid.Vec{{}, {U: -10}, {V: 10}} {
		point := s.hall.draw.Project(at)
		numbers = append(numbers, point.X, point.Y, s.hall.draw.Scale(at))
	}
	return numbers
}

// Nearest returns the defect drawn nearest to a point, if one is within reach.
func (s *Scene) Nearest(x, y, reach float64) (nearest Mark, found bool) {
	for _, mark := range s.Marks {
		if distance := math.Hypot(mark.X-x, mark.Y-y); distance <= reach {
			nearest, reach, found = mark, distance, true
		}
	}
	return nearest, found
}

// Find returns where a ribbon position was drawn, if it is still on the line.
func (s *Scene) Find(x, y int) (px, py float64, found bool) {
	if s.hall != nil {
		return s.hall.find(x, y)
	}
	if x >= s.unbroken {
		px, py = s.Point(s.U(x)-s.Scale/2, s.V(y)+s.Across/2)
		return px, py, s.Box.Holds(px, py)
	}
	for i := range s.parts {
		if p := &s.parts[i]; x >= p.Cut.X && x < p.Cut.End() && y >= p.Y && y < p.Y+p.Width {
			px, py = s.pen.Within(&p.Part, x, y, 1, 1).Centre()
			return px, py, p.Opacity > 0.5 && !p.sunk
		}
	}
	return 0, 0, false
}
