package scene

import (
	"math"

	"coldend/engine/glass"
	"coldend/engine/line"
	"coldend/ui/internal/stage/palette"
	"coldend/ui/internal/stage/shapes"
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
	// Box is the piece's, or else the cut's.
	Box shapes.Rect
}

// Mark is a defect as it is drawn.
type Mark struct {
	Defect glass.Defect
	X, Y   float64
}

// part is a piece, or a stretch of scrap across a cut, as it is drawn.
type part struct {
	cut      glass.Judged
	piece    int
	zone     Zone
	y, width int
	box      shapes.Rect
	opacity  float64
	// loose is 0 on the unbroken ribbon, and 1 once the part has snapped free.
	loose float64
	// leaving says that it is off the conveyor, on its way to a stacker or the cullet.
	leaving bool
	// sunk says that it is falling below the other pieces, and must not seem to mark them.
	sunk  bool
	label string
}

// Scene draws a lane, and remembers the last frame for Locate. Its zero value is ready.
type Scene struct {
	Geometry
	// Marks are the defects in view.
	Marks []Mark

	view     *View
	list     *shapes.List
	rules    *glass.Rules
	material palette.Material
	parts    []part
	labels   []shapes.Rect
	defects  []glass.Defect
	// unbroken is where the unbroken ribbon begins.
	unbroken int
	// travelling counts each product's good pieces that have not reached their stacker.
	travelling []int
	// fallen is how full the cullet chute is, from 0 to 1.
	fallen float64
}

// Draw adds a lane to a frame.
func (s *Scene) Draw(list *shapes.List, view *View, box shapes.Rect) {
	s.view, s.list, s.rules, s.Geometry = view, list, view.Line.Rules(), newGeometry(view, box)
	s.material = palette.MaterialNamed(view.Line.Setup().Scenario.Material())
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
	s.drawCaptions()
	s.drawRuler()
}

// Locate returns what lay at a point in the last frame.
func (s *Scene) Locate(x, y float64) Spot {
	if s.view == nil || !s.Box.Holds(x, y) {
		return Spot{}
	}
	for _, p := range s.parts {
		if p.box.Holds(x, y) && p.opacity > 0.5 {
			along, across := 1-(x-p.box.X)/p.box.W, (y-p.box.Y)/p.box.H
			if s.Vertical {
				along, across = 1-across, 1-along
			}
			return Spot{
				Zone: p.zone, Cut: p.cut, Piece: p.piece, Box: p.box,
				X: p.cut.X + min(p.cut.Length-1, int(along*float64(p.cut.Length))), Y: p.y + min(p.width-1, int(across*float64(p.width))),
			}
		}
	}
	u, v := s.Flow(x, y)
	spot := Spot{Zone: Unplanned, X: s.X(u), Y: int(math.Floor((v - s.Near) / s.Across)), Piece: -1}
	if spot.X < s.view.Line.State().X || spot.X >= s.view.Line.Length() || spot.Y < 0 || spot.Y >= s.rules.Width {
		return Spot{}
	}
	if u < s.Scanner {
		spot.Zone = Unscanned
	}
	return spot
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
	if x >= s.unbroken {
		px, py = s.Point(s.U(x)-s.Scale/2, s.V(y)+s.Across/2)
		return px, py, s.Box.Holds(px, py)
	}
	for i := range s.parts {
		if p := &s.parts[i]; x >= p.cut.X && x < p.cut.End() && y >= p.y && y < p.y+p.width {
			px, py = s.within(p, x, y, 1, 1).Centre()
			return px, py, p.opacity > 0.5 && !p.sunk
		}
	}
	return 0, 0, false
}

// within returns the box of some of a part's glass, wherever the part has got to.
func (s *Scene) within(p *part, x, y, length, width int) shapes.Rect {
	x0, x1 := max(x, p.cut.X), min(x+length, p.cut.End())
	y0, y1 := max(y, p.y), min(y+width, p.y+p.width)
	share := shapes.Rect{
		X: float64(p.cut.End()-x1) / float64(p.cut.Length), W: float64(x1-x0) / float64(p.cut.Length),
		Y: float64(y0-p.y) / float64(p.width), H: float64(y1-y0) / float64(p.width),
	}
	if s.Vertical {
		share = shapes.Rect{X: share.Y, Y: share.X, W: share.H, H: share.W}
	}
	return shapes.Rect{X: p.box.X + share.X*p.box.W, Y: p.box.Y + share.Y*p.box.H, W: share.W * p.box.W, H: share.H * p.box.H}
}
