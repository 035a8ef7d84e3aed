package scene

import (
	"math"
	"slices"

	"coldend/engine/glass"
	"coldend/engine/line"
	"coldend/internal/drawing/shapes"
	"coldend/ui/internal/stage/machine"
	"coldend/ui/internal/stage/solid"
)

// Camera is where the line is seen from.
type Camera int

// The cameras. All but the first look at the hall from an angle.
const (
	FromAbove Camera = iota
	WholeLine
	AtCutting
	AtStacking
)

// The hall's measures, in metres from the cutting bridges, the ribbon's far edge and the top of the rollers.
const (
	mm       = 0.001
	floor    = -0.95
	crossAt  = 0.9
	snapAt   = 1.9
	gateSpan = 1.5  // the gap in the rollers over a crusher
	robotsAt = -1.5 // across
	racksAt  = -3.9
	// A snapped sheet gathers speed over this much ribbon, and brakes over this much conveyor.
	gathering, braking = 1.4, 1.0

	mostCells, mostCellRacks = 6, 4
)

// hall is the line seen from an angle. Its only time is how far the ribbon has run: a piece's age is how far its tail
// would be past the bridges at the ribbon's speed. The line forgets a piece at the age of line.Conveyor, so the
// conveyor is made fast enough for each to be on its rack, or crushed, by then.
type hall struct {
	*Scene
	draw solid.Pen
	// width is the net ribbon's, and selvedge what lies beyond it on each side.
	width, selvedge float64
	// Stations along the line.
	lehr, scanner, gate, end float64
	// speed is the conveyor's, as a multiple of the ribbon's.
	speed  float64
	cells  []cell
	sheets []sheet
	bodies []body
	tags   []tag
}

// cell is a robot with its racks: one of the line's stackers or, on a line without any, a product's own.
type cell struct {
	from, to float64
	racks    []rack
	// shortest and narrowest are those of its products.
	shortest, narrowest float64
	// delay is the age at which pieces have arrived, and cycle how long a pick is shown to take.
	delay, cycle float64
	// hand is the latest pick that the robot has begun.
	hand pickUp
}

func (c *cell) middle() float64 { return (c.from + c.to) / 2 }

// stop is where a sheet's middle waits for the robot.
func (c *cell) stop() float64 { return c.middle() - min(1.4, (c.to-c.from)/3) }

// tailAt is where the tail of a sheet of some length stops, which is always clear of the snap.
func (c *cell) tailAt(length float64) float64 { return max(snapAt+braking, c.stop()-length/2) }

// rack holds one product. Where there is no room for all, the last holds several.
type rack struct {
	products            []int
	middle              float64
	length, height      float64
	count, pack         int
	away, packThickness float64
}

// body is the space that a machine takes. Above clear, it hides the glass behind it.
type body struct {
	solid.Box
	machine machine.Name
	clear   float64
}

func (h *hall) layOut() {
	h.width, h.selvedge = float64(h.rules.Width)*mm, 0
	if plant := h.view.Line.Setup().Scenario.Plant; plant != nil {
		h.selvedge = max(0, float64(plant.GrossWidth-h.rules.Width)*mm/2)
	}
	h.scanner = -float64(h.view.Line.Settings().Lookahead) * mm
	h.lehr = h.scanner - max(2, -h.scanner/8)
	h.gate = snapAt + 0.4 + min(2.4, float64(h.rules.Longest())*mm)
	h.layOutCells()
	h.setSpeed()
	h.bodies, h.tags = h.bodies[:0], h.tags[:0]
	shot := h.shot(h.view.Camera)
	if h.view.Glide > 0 {
		shot = shot.Towards(h.shot(h.view.Left), ease(h.view.Glide, 0, 1))
	}
	h.draw = solid.Pen{Camera: shot.Camera(), List: h.list, Frame: h.Box}
}

func (h *hall) layOutCells() {
	stackers, products := h.rules.Stackers, h.rules.Products
	n := len(stackers)
	if n == 0 {
		n = min(len(products), mostCells)
	}
	h.cells, h.end = h.cells[:0], h.gate+gateSpan+0.8
	for i := range n {
		c, room := cell{from: h.end, shortest: math.Inf(1), narrowest: h.width}, mostCellRacks
		for p, product := range products {
			if len(stackers) == 0 {
				room = 1
				if min(p, n-1) != i {
					continue
				}
			} else if !stackers[i].Takes[p] && h.view.Line.State().Stacks.Packed[i][p] == 0 {
				continue
			}
			if len(c.racks) < room {
				c.racks = append(c.racks, rack{})
			}
			r, length, width := &c.racks[len(c.racks)-1], float64(product.Length)*mm, float64(product.Width)*mm
			r.products, r.length, r.height = append(r.products, p), max(r.length, length), max(r.height, width)
			c.shortest, c.narrowest = min(c.shortest, length), min(c.narrowest, width)
		}
		const gap, least = 0.5, 2.5
		span := 0.0
		for _, r := range c.racks {
			span += r.length + gap
		}
		c.to, c.shortest = c.from+max(least, span), min(c.shortest, max(least, span))
		u := c.middle() - span/2
		for j := range c.racks {
			c.racks[j].middle = u + (c.racks[j].length+gap)/2
			u += c.racks[j].length + gap
		}
		h.cells, h.end = append(h.cells, c), c.to
	}
}

// rackOf returns the rack on which a cell stands a product.
func (c *cell) rackOf(product int) *rack {
	return &c.racks[max(0, slices.IndexFunc(c.racks, func(r rack) bool { return slices.Contains(r.products, product) }))]
}

// setSpeed finds the slowest conveyor that leaves every robot time to wait and to pick.
func (h *hall) setSpeed() {
	const memory, soonest, latest = line.Conveyor * mm, 4.2, 6.2
	h.speed = 2.5
	reach := func(u, by float64) {
		run := min(latest, max(soonest, by)) - snapAt
		h.speed = max(h.speed, 1+(u-snapAt-run)/(run-gathering/2))
	}
	reach(h.end, latest)
	for i, stacker := range h.rules.Stackers {
		reach(h.cells[i].stop(), memory-(float64(stacker.Wait)+landsAt*float64(stacker.Cycle))*mm)
	}
	for i := range h.cells {
		c := &h.cells[i]
		c.delay = h.ageAt(c.tailAt(c.shortest) + braking/2)
		wait, cycle := 0.0, c.shortest
		if len(h.rules.Stackers) > 0 {
			wait, cycle = float64(h.rules.Stackers[i].Wait)*mm, float64(h.rules.Stackers[i].Cycle)*mm
		}
		left := memory - c.delay - wait
		if len(h.rules.Stackers) > 0 && len(c.racks) == 1 {
			left /= landsAt // the way back from its only rack can be drawn with the sheet forgotten
		}
		c.cycle = max(mm, min(cycle, max(0.5, left)))
	}
}

// carried returns where the conveyor has brought a tail of some age.
func (h *hall) carried(age float64) float64 {
	switch run := age - snapAt; {
	case run <= 0:
		return age
	case run < gathering:
		return age + (h.speed-1)*run*run/(2*gathering)
	default:
		return age + (h.speed-1)*(run-gathering/2)
	}
}

// ageAt is the inverse of carried, past the snap.
func (h *hall) ageAt(u float64) float64 {
	if gain := (h.speed - 1) / gathering; u < h.carried(snapAt+gathering) {
		return snapAt + (math.Sqrt(1+2*gain*(u-snapAt))-1)/gain
	}
	return (u + (h.speed-1)*(snapAt+gathering/2)) / h.speed
}

// along returns where a position on the unbroken ribbon is.
func (h *hall) along(x int) float64 { return (h.Head - float64(x)) * mm }

// position is the inverse of along.
func (h *hall) position(u float64) int { return int(math.Floor(h.Head - u/mm)) }

// shot frames what a camera is for. All stand equally far from one target, so that one can glide to another.
func (h *hall) shot(camera Camera) solid.Shot {
	const degree, tagRoom = math.Pi / 180, 34
	length, tallest := h.end-h.lehr, 0.0
	for _, c := range h.cells {
		for _, r := range c.racks {
			tallest = max(tallest, r.height)
		}
	}
	shot := solid.Shot{Target: solid.At(h.lehr+length/2, 0, 0), Pitch: 31 * degree, Distance: 1.15*length + 4*h.width}
	room, leastYaw, mostYaw := shapes.Rect{X: h.Box.X + 6, Y: h.Box.Y + tagRoom, W: h.Box.W - 12, H: h.Box.H - tagRoom - 26}, 9*degree, 42*degree
	// The closer views take in more of the line where that costs them nothing.
	cuttingFrom, stackingFrom := -5.0, h.gate-h.Box.W/h.Box.H*1.8
	if h.Box.W < 1.6*h.Box.H {
		cuttingFrom, stackingFrom = -9, h.gate
		shot.Pitch, shot.Distance, mostYaw = 40*degree, 1.6*shot.Distance, 78*degree
		room.Y, room.H = h.Box.Y+10, h.Box.H-16
	}
	stretch := func(from, to float64) solid.Box { return solid.Span(from, to, 0, h.width+0.5, floor/2, 0.9) }
	racks := solid.Span(h.cells[0].from, h.end, racksAt, racksAt, 0, rackFoot+tallest)
	switch camera {
	case FromAbove:
		shot.Pitch, leastYaw = 89*degree, 0
		if h.Vertical {
			leastYaw = 90 * degree
		}
		return shot.Framing(room, leastYaw, leastYaw, stretch(h.lehr, h.end))
	case AtCutting:
		return shot.Framing(room, 24*degree, mostYaw, stretch(max(h.lehr, cuttingFrom), h.gate+gateSpan))
	case AtStacking:
		return shot.Framing(room, 17*degree, mostYaw, stretch(stackingFrom, h.end+0.5), racks)
	}
	return shot.Framing(room, leastYaw, mostYaw, stretch(h.lehr-1.2, h.end+gateSpan+0.6), racks)
}

// paint draws from the back of the hall to its front, and from the floor up.
func (h *hall) paint() {
	h.drawBuilding()
	for i := range h.cells {
		h.drawCell(i)
	}
	h.drawLehr()
	h.drawCrusher(h.gate)
	if h.stations != nil {
		h.drawCrusher(h.end)
	}
	gantries := h.gantries()
	for _, g := range gantries {
		h.drawLeg(g, 0)
	}
	h.drawConveyor()
	h.drawGlass()
	h.drawMarks()
	h.drawTools()
	for _, g := range gantries {
		h.drawGantry(g)
	}
	for i := range h.cells {
		h.drawRobot(i)
	}
	h.drawAisle()
	h.drawTags()
}

func (h *hall) locate(x, y float64) Spot {
	// The oldest come first, as a sheet that waits for a robot lies over those that follow it.
	for i := range h.sheets {
		if spot := h.spotOn(&h.sheets[i], x, y); spot.Zone != OffGlass {
			return spot
		}
	}
	at, found := h.draw.Ground(x, y, 0)
	if !found || at.U < h.lehr {
		return Spot{}
	}
	return h.uncut(h.position(at.U), int(math.Floor(at.V/mm)))
}

func (h *hall) spotOn(s *sheet, x, y float64) Spot {
	at, found := h.draw.Ground(x, y, s.pane.Corner.Z)
	along, across := (at.U-s.pane.Corner.U)/s.pane.Along.U, (at.V-s.pane.Corner.V)/s.pane.Across.V
	if !found || s.edge || at.U < h.lehr || !(along > 0 && along <= s.level && across >= 0 && across < 1) {
		return Spot{}
	}
	spot := spotOf(&s.Part, 1-along, across)
	spot.Corners = h.draw.Quad(s.pane.Within(0, s.level, 0, 1))
	spot.Box = spot.Corners.Bounds()
	return spot
}

func (h *hall) find(x, y int) (px, py float64, found bool) {
	at := solid.At(h.along(x)-mm/2, (float64(y)+0.5)*mm, 0)
	found = x >= h.unbroken && at.U >= h.lehr
	for i := 0; x < h.unbroken && i < len(h.sheets); i++ {
		if s := &h.sheets[i]; x >= s.Cut.X && x < s.Cut.End() && y >= s.Y && y < s.Y+s.Width {
			at = s.within(x, y, 1, 1).At(0.5, 0.5)
			found = float64(s.Cut.End()-x) <= s.level*float64(s.Cut.Length)
		}
	}
	point := h.draw.Project(at)
	return point.X, point.Y, found && h.Box.Holds(point.X, point.Y)
}

// ribbon returns the pane of some glass before it is snapped.
func (h *hall) ribbon(x, length, y, width int) solid.Pane {
	return solid.Flat(h.along(x+length), h.along(x), float64(y)*mm, float64(y+width)*mm, 0)
}

func (h *hall) drawExtent(d glass.Defect, colour shapes.Colour, end int) {
	if x := max(d.X, h.unbroken); x < end {
		h.draw.Fill(h.ribbon(x, end-x, d.Y, min(d.Width, h.rules.Width-d.Y)), colour)
	}
	for i := range h.sheets {
		if s := &h.sheets[i]; s.Loose > 0 && s.level == 1 && d.Along(s.Cut.X, s.Cut.End()) && d.Across(s.Y, s.Y+s.Width) {
			h.draw.Fill(s.within(d.X, d.Y, d.Length, d.Width), colour)
		}
	}
}
