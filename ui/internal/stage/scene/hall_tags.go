package scene

import (
	"math"
	"slices"

	"coldend/internal/drawing"
	"coldend/internal/drawing/palette"
	"coldend/internal/drawing/shapes"
	"coldend/internal/i18n"
	"coldend/ui/internal/stage/machine"
	"coldend/ui/internal/stage/solid"
	"coldend/ui/internal/verdicts"
)

// tag is a name on a leader. It may have a second line, for which it keeps the room of widest, so that it stays put.
type tag struct {
	machine               machine.Name
	title, detail, widest string
	colour                shapes.Colour
	// leans is the side along the line to which it goes first, or 0.
	leans float64
	box   shapes.Rect
}

// leans parts the tags of machines that stand close together.
var leans = map[machine.Name]float64{machine.Bridges: -1, machine.CrossCutter: 1}

// narrowHall is the width in pixels below which tags are smaller.
const narrowHall = 700

// The sides of the line on which a tag can stand.
const behind, inFront = -1, 1

// drawTags names the racks, the machines and the pieces. Each takes room that those before it have left, or is left out.
func (h *hall) drawTags() {
	h.labels = append(h.labels[:0], h.view.Covered)
	far, near := h.rails()
	for i := range h.cells {
		for _, r := range h.cells[i].racks {
			t := tag{machine: machine.Stackers, title: i18n.T("others"), detail: i18n.Int(r.count), widest: "0,000", colour: palette.Steel}
			if len(r.products) == 1 {
				t.title, t.colour = i18n.Name(h.rules.Products[r.products[0]].Name), palette.Product(r.products[0])
			}
			if r.pack > 0 {
				t.detail, t.widest = t.detail+"/"+i18n.Int(r.pack), i18n.Int(r.pack)+"/"+i18n.Int(r.pack)
			}
			if h.Box.W < narrowHall && h.view.Camera != AtStacking {
				t.title = "" // its colour must tell the product, or the tags would hide the racks
			}
			h.hang(t, solid.At(r.middle, racksAt-leaning*r.height, rackFoot+r.height), behind)
		}
	}
	if !h.view.Unnamed {
		name := func(name machine.Name, at solid.Vec, side float64) {
			h.hang(tag{machine: name, title: name.Title(h.rules.Material), leans: leans[name]}, at, side)
		}
		name(machine.Scanner, solid.At(h.scanner, far, 1.9), behind)
		name(machine.CrossCutter, solid.At(crossAt, far, 0.85), behind)
		name(machine.Bridges, solid.At(0, far, 0.85), behind)
		name(machine.Crusher, solid.At(h.gate+1.25, near+0.5, floor), inFront)
		for i, station := range h.stations {
			activity, _ := h.activity(i)
			t := tag{machine: machine.Stackers, title: i18n.Name(station.Name), colour: activityColours[activity]}
			t.detail, t.widest = activity.Words(), verdicts.Changing.Words()
			h.hang(t, solid.At(h.cells[i].middle(), near+0.8, floor), inFront)
		}
		name(machine.Snap, solid.At(snapAt, near+0.3, -0.5), inFront)
		name(machine.Lehr, solid.At(h.lehr-0.3, near+0.3, floor/2), inFront)
		words := h.planWords()
		plan := tag{title: words[min(1, len(words)-1)]}
		if h.Box.W < narrowHall {
			plan.title = words[len(words)-1]
		}
		if u := max(h.scanner/2, -7); !h.hang(plan, solid.At(u, near, -0.25), inFront) {
			h.hang(plan, solid.At(u, far, 0), behind)
		}
	}
	for i := range h.sheets {
		if s := &h.sheets[i]; s.level == 1 && s.pane.Corner.Z == 0 && !s.edge {
			h.labelSheet(s)
		}
	}
}

// hang reports whether it found room for a tag.
func (h *hall) hang(t tag, at solid.Vec, side float64) bool {
	anchor, size := h.draw.Project(at), 12.0
	if !h.Box.Inset(-4).Holds(anchor.X, anchor.Y) {
		return false
	}
	if h.Box.W < narrowHall {
		size = 11
	}
	t.title = drawing.Fit(t.title, size, 190)
	width, height := math.Ceil(max(shapes.TextWidth(t.title, size), shapes.TextWidth(t.widest, size-1)))+8, size+7
	if t.title != "" && t.detail != "" {
		height += size + 1
	}
	room := h.Box.Inset(3)
	// Where the line runs down the screen, its sides are left and right.
	out, aside := shapes.Point{Y: side * (height + 5)}, shapes.Point{X: width * 0.45}
	if h.draw.Yaw > math.Pi/4 {
		out, aside = shapes.Point{X: -side * (width + 5)}, shapes.Point{Y: height * 0.62}
	}
	for _, try := range [...][2]float64{{0.7, 0}, {0.7, -1}, {0.7, 1}, {1.7, 0}, {1.7, 1}, {1.7, -1}, {0.7, 2}, {0.7, -2}} {
		x, y := anchor.X+out.X*try[0]+aside.X*(try[1]+t.leans), anchor.Y+out.Y*try[0]+aside.Y*(try[1]+t.leans)
		x, y = max(room.X, min(room.X+room.W-width, x-width/2)), max(room.Y, min(room.Y+room.H-height, y-height/2))
		t.box = shapes.Rect{X: math.Round(x), Y: math.Round(y), W: width, H: height}
		end := shapes.Point{X: max(t.box.X+4, min(t.box.X+width-4, anchor.X)), Y: max(t.box.Y, min(t.box.Y+height, anchor.Y))}
		leader := shapes.Around(anchor.X, anchor.Y, 1).Union(shapes.Around(end.X, end.Y, 1))
		if !slices.ContainsFunc(h.labels, t.box.Inset(-2).Overlaps) && !slices.ContainsFunc(h.labels, leader.Overlaps) && !h.hidesRibbon(t.box) {
			h.draw.Leader(anchor, end, palette.Caption.Fade(0.7))
			h.drawTag(t, size)
			return true
		}
	}
	return false
}

// hidesRibbon reports whether a box reaches over the glass that can still be planned.
func (h *hall) hidesRibbon(box shapes.Rect) bool {
	ribbon := h.draw.Quad(solid.Flat(h.scanner, snapAt, -0.2, h.width+0.4, 0))
	return ribbon.Holds(box.Centre()) || ribbon.Holds(box.X, box.Y+box.H) || ribbon.Holds(box.X+box.W, box.Y)
}

func (h *hall) drawTag(t tag, size float64) {
	box := t.box
	h.labels, h.tags = append(h.labels, box), append(h.tags, t)
	h.list.Fill(box, 5, palette.Floor.Fade(0.86))
	row := shapes.Rect{X: box.X + 3, Y: box.Y + 3, W: box.W - 6, H: size + 1}
	if t.detail == "" {
		h.list.Label(row, size, solid.Lit(palette.Caption, 1.2), t.title)
		return
	}
	h.list.Outline(box, 5, 1, t.colour.Fade(0.7))
	if t.title != "" {
		h.list.Label(row, size, palette.Ink, t.title)
		row.Y += row.H
	}
	h.list.BoldLabel(row, size-1, t.colour, t.detail)
}

// labelSheet writes a piece's name across it, clear of its defects, if there is room and no gantry in the way.
func (h *hall) labelSheet(s *sheet) {
	label, scale := h.label(&s.Part, h.look(&s.Part)), h.draw.Scale(s.pane.Corner)
	if label == "" {
		return
	}
	size := min(14, max(10, math.Round(scale/3)))
	width, corners := shapes.TextWidth(label, size)*0.9, h.draw.Quad(s.pane)
	for _, across := range [...]float64{0.5, 0.75, 0.25} {
		at := h.draw.Project(s.pane.At(0.5, across))
		box := shapes.Rect{X: at.X - width/2, Y: at.Y - size/2, W: width, H: size}
		fits := corners.Holds(box.X+1, at.Y) && corners.Holds(box.X+box.W-1, at.Y) && corners.Holds(at.X, box.Y) && corners.Holds(at.X, box.Y+box.H)
		if !fits || !h.Box.Inset(width/2).Holds(at.X, at.Y) || h.isMarked(box) || slices.ContainsFunc(h.labels, box.Overlaps) {
			continue
		}
		for _, x := range [...]float64{box.X, box.X + width/4, at.X, at.X + width/4, box.X + width} {
			if _, over := h.bodyAt(x, at.Y, 0); over {
				return
			}
		}
		h.labels = append(h.labels, box)
		h.list.BoldLabel(box, size, palette.Ink.Fade(0.95), label)
		return
	}
}

// bodyAt returns the nearest machine within some metres of a point, and whether it hides the glass there.
func (h *hall) bodyAt(x, y, reach float64) (nearest *body, over bool) {
	least := math.Inf(1)
	for i := range h.bodies {
		b, all := &h.bodies[i], solid.At(1, 1, 1)
		if at, depth, found := h.draw.Hit(x, y, solid.Box{Low: b.Low.Plus(all, -reach), High: b.High.Plus(all, reach)}); found && depth < least {
			nearest, least, over = b, depth, reach == 0 && at.Z > b.clear
		}
	}
	return nearest, over
}

func (h *hall) machineAt(x, y float64) (place Place, over bool) {
	for _, t := range h.tags {
		if t.machine != machine.None && t.box.Holds(x, y) {
			return Place{t.machine, h.place(t.machine).Box.Union(t.box), x, y}, true
		}
	}
	// A gantry is thinner than a finger, so a near miss counts.
	for _, reach := range [...]float64{0, 0.5} {
		if b, over := h.bodyAt(x, y, reach); b != nil {
			return Place{b.machine, h.draw.Bounds(b.Box), x, y}, over
		}
	}
	return Place{}, false
}

// place returns a machine's bodies together. Of two crushers it takes the first.
func (h *hall) place(name machine.Name) Place {
	var box shapes.Rect
	if name == machine.Plan {
		box = h.draw.Bounds(solid.Span(h.scanner, 0, 0, h.width, 0, 0))
	}
	for _, b := range h.bodies {
		if b.machine == name && (name != machine.Crusher || box.W == 0) {
			box = box.Union(h.draw.Bounds(b.Box))
		}
	}
	return placeIn(name, box.Within(h.Box.Inset(2)))
}
