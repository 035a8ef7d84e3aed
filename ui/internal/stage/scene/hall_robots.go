package scene

import (
	"math"

	"coldend/engine/glass"
	"coldend/internal/drawing/palette"
	"coldend/internal/drawing/shapes"
	"coldend/ui/internal/stage/machine"
	"coldend/ui/internal/stage/solid"
	"coldend/ui/internal/verdicts"
)

// What a robot does, by the share of its cycle: it comes down, swings the sheet to its rack, and swings back.
const (
	gripsAt  = 0.1
	dropsAt  = 0.24 // a sheet that breaks
	landsAt  = 0.64
	hoversAt = 0.8  // metres over the glass
	raisedBy = 0.16 // a sheet that waits, so that others can pass beneath it
	rackFoot = floor + 0.4
	leaning  = 0.12 // radians from upright
)

// pickUp is one pick: how far it has got, where on the line it began, and the rack and height that it is bound for.
type pickUp struct {
	done, along, across, height float64
	rack                        *rack
}

// grip is the middle of a robot's suction frame, with unit steps along it, across it and towards the arm.
type grip struct{ middle, along, across, back solid.Vec }

func level(at solid.Vec) grip { return grip{at, solid.Vec{U: 1}, solid.Vec{V: 1}, solid.Vec{Z: 1}} }

func (g grip) pane(length, width float64) solid.Pane {
	return solid.Pane{Corner: g.middle.Plus(g.along, -length/2).Plus(g.across, -width/2), Along: g.along.Times(length), Across: g.across.Times(width)}
}

// swung returns the grip a share of the way from the conveyor to a rack. It lifts, tilts, turns about the robot and sets down.
func (c *cell) swung(p pickUp, share float64) grip {
	aside, back := p.rack.middle-c.middle(), racksAt+p.rack.packThickness-leaning*p.height/2-robotsAt
	turned, tilt := ease(share, 0.18, 0.92), (math.Pi/2-leaning)*ease(share, 0.04, 0.55)
	// It turns upstream, unless its rack stands downstream.
	from, to := math.Atan2(p.along-c.middle(), p.across-robotsAt), math.Atan2(aside-mm, back)
	radius := math.Hypot(p.along-c.middle(), p.across-robotsAt)*(1-turned) + math.Hypot(aside, back)*turned
	radius *= 1 - 0.42*math.Sin(math.Pi*ease(share, 0, 1))
	sin, cos := math.Sincos(from + (to-from)*turned)
	rise, run := math.Sincos(tilt)
	z := raisedBy + (0.7+p.height/2*rise)*ease(share, 0, 0.25)
	z += (rackFoot + p.height/2 - z) * ease(share, 0.6, 1)
	middle := solid.At(c.middle()+radius*sin, robotsAt+radius*cos, z)
	sin, cos = math.Sincos(math.Copysign(math.Pi, to) * turned)
	return grip{middle, solid.At(cos, -sin, 0), solid.At(sin*run, cos*run, rise), solid.At(-sin*rise, -cos*rise, run)}
}

func swing(done float64) float64 { return min(1, max(0, (done-gripsAt)/(landsAt-gripsAt))) }

// gathered is how far a row of sheets has closed up into one pile.
func gathered(share float64) float64 { return ease(share, 0.55, 0.95) }

// sendToRobot stops a sheet at its cell and has it picked, and reports whether it has yet to land.
// On a line with no stackers of its own, a robot takes a cut's whole row of its product at once.
func (h *hall) sendToRobot(s *sheet, piece glass.Piece) bool {
	product := h.rules.Slots[piece.Slot].Product
	index, start, started := min(product, len(h.cells)-1), s.Cut.End(), true
	across, width := h.width/2, s.pane.Across.V
	if h.stations != nil {
		index, across = piece.Stacker-1, s.pane.At(0, 0.5).V
		start, started = h.picks[pick{s.Cut.X, s.Piece}]
	}
	c, done := &h.cells[index], -1.0
	if started && len(c.racks) > 0 {
		done = (h.ClockOf(index) - float64(start)) * mm / c.cycle
	}
	stop := c.tailAt(s.pane.Along.U)
	if past := s.pane.Corner.U - (stop - braking/2); past > 0 {
		s.pane.Corner.U = stop - braking/2*math.Pow(1-min(1, past/braking), 2)
		s.pane.Corner.Z = raisedBy * ease(past, braking/2, braking)
	}
	if done < landsAt && piece.Fate.Stacked() {
		h.travelling[product]++
		if started && h.stations != nil {
			h.stations[index].Packed[product]--
		}
	}
	if done < 0 {
		return true
	}
	c.hand = pickUp{done, stop + s.pane.Along.U/2, across, width, c.rackOf(product)}
	if done > gripsAt {
		s.holder, s.level = index+1, 0
		if piece.Fate == glass.Broken {
			s.shattered = max(0, (done-dropsAt)/(landsAt-dropsAt))
		}
		s.pick = c.hand
	}
	return done < landsAt
}

// fillRacks counts what has landed, and then puts each held sheet where its robot has it, since that depends on the pack.
func (h *hall) fillRacks() {
	for i := range h.cells {
		activity, done := h.activity(i)
		for j := range h.cells[i].racks {
			r := &h.cells[i].racks[j]
			for _, product := range r.products {
				if h.stations == nil {
					r.count += h.view.Line.State().Produced[product] - h.travelling[product]
					continue
				}
				station := &h.stations[i]
				n := onRack(station, product, activity)
				if activity == verdicts.Changing && station.Filled == product {
					r.away = ease(done, 0.05, 0.45) - ease(done, 0.55, 0.95)
					if done > 0.5 {
						n = 0
					}
				}
				r.count, r.pack = r.count+n, station.Pack*len(r.products)
			}
			full := float64(r.count) / float64(r.count+30)
			if r.pack > 0 {
				full = float64(r.count) / float64(r.pack)
			}
			r.packThickness = 0.02 + 0.45*full // thicker than life, so that it can be seen to grow
		}
	}
	for i := range h.sheets {
		if s := &h.sheets[i]; s.holder > 0 {
			share := swing(s.pick.done)
			if s.shattered > 0 {
				share = swing(dropsAt)
			}
			g := h.cells[s.holder-1].swung(s.pick, share)
			g.middle = g.middle.Plus(g.across, (s.pane.At(0, 0.5).V-s.pick.across)*(1-gathered(share)))
			s.pane = g.pane(s.pane.Along.U, s.pane.Across.V)
		}
	}
}

func (h *hall) activity(cell int) (activity verdicts.Activity, done float64) {
	if h.stations != nil {
		return h.stations[cell].At(h.ClockOf(cell))
	}
	if hand := h.cells[cell].hand; hand.rack != nil && hand.done < 1 {
		return verdicts.Busy, hand.done
	}
	return verdicts.Ready, 0
}

// drawCell draws what stands behind the conveyor: the racks, the robot's pedestal and its signal lamp.
func (h *hall) drawCell(i int) {
	c, d := &h.cells[i], &h.draw
	activity, _ := h.activity(i)
	bay, top := solid.Flat(c.from+0.08, c.to-0.08, racksAt-1.1, -0.55, floor), 2.0
	d.Fill(bay, 0x00000024)
	if activity == verdicts.Down {
		d.Paint(bay, shapes.Shape{Kind: shapes.Hatch, Colour: palette.Scrap.Fade(0.45)})
	}
	d.Paint(bay, shapes.Shape{Kind: shapes.Outline, Size: 1.25, Colour: palette.Safety.Fade(0.5)})
	for j := range c.racks {
		h.drawRack(&c.racks[j])
		top = max(top, rackFoot+c.racks[j].height)
	}
	u := c.middle()
	h.bodies = append(h.bodies, body{solid.Span(c.from, c.to, racksAt-0.6, -0.6, floor, top), machine.Stackers, 0})
	d.Soft(solid.Flat(u-0.8, u+0.9, robotsAt-0.9, robotsAt+0.7, floor), 0.7, palette.Shadow)
	d.Block(solid.Span(u-0.4, u+0.4, robotsAt-0.4, robotsAt+0.4, floor, 0), palette.Frame)
	lamp, colour := solid.At(c.to-0.3, -0.75, 1.15), activityColours[activity]
	d.Rod(solid.At(lamp.U, lamp.V, floor), lamp, 0.06, palette.Steel)
	if activity != verdicts.Ready {
		d.Glow(lamp, 1, colour)
	}
	d.Rod(lamp, lamp.Plus(solid.Vec{Z: 0.16}, 1), 0.16, solid.Lit(colour, 1.15))
}

// drawRack draws a trolley with uprights, and the pack that leans on them. In a change it is driven away, and an empty one comes.
func (h *hall) drawRack(r *rack) {
	d, v := &h.draw, racksAt-2.6*r.away
	from, to := r.middle-r.length/2, r.middle+r.length/2
	d.Faded = ease(r.away, 0.5, 1)
	d.Soft(solid.Flat(from-0.1, to+0.4, v-1.5, v+0.7, floor), 0.7, palette.Shadow)
	d.Block(solid.Span(from-0.08, to+0.08, v-0.9, v+0.58, floor+0.12, rackFoot), palette.Rack)
	up, posts := solid.At(0, -leaning, 1).Times(r.height), 2+int(min(6, r.length/1.6))
	for i := range posts {
		foot := solid.At(from+r.length*(0.1+0.8*float64(i)/float64(posts-1)), v-0.06, rackFoot)
		d.Rod(foot.Plus(solid.Vec{V: -0.8}, 1), foot.Plus(up, 0.85), 0.07, solid.Lit(palette.Rack, 0.8))
		d.Rod(foot, foot.Plus(up, 0.97), 0.11, solid.Lit(palette.Rack, 1.4))
	}
	back := solid.Pane{Corner: solid.At(from, v, rackFoot), Along: solid.Vec{U: r.length}, Across: up}
	for _, height := range [...]float64{0.5, 0.95} {
		d.Rod(back.At(0.1, height), back.At(0.9, height), 0.08, solid.Lit(palette.Rack, 1.4))
	}
	if r.count > 0 {
		// Each sheet hides a little more of what is behind it.
		depth, colour := 1-math.Pow(0.8, float64(r.count)), palette.Product(r.products[0])
		d.Slab(back, solid.Vec{V: r.packThickness}, palette.Pack.Fade(0.2+0.72*depth))
		face := back
		face.Corner.V += r.packThickness
		d.Paint(face, shapes.Shape{Colour: solid.Lit(colour, 0.3).Fade(0.2 + 0.4*depth), Shade: colour.Fade(0.5), Down: true})
		d.Paint(face, shapes.Shape{Kind: shapes.Sheen, Colour: palette.Ink.Fade(0.24), Size: 90})
		d.Paint(face, shapes.Shape{Kind: shapes.Outline, Size: 1, Colour: solid.Lit(colour, 1.25)})
	}
	if r.away > 0 {
		d.Glow(solid.At(to, v+0.6, rackFoot), 0.9, palette.Safety)
	}
	d.Faded = 0
}

// hand returns where a robot's suction frame is, and how far it has swung.
func (h *hall) hand(i int) (g grip, share float64) {
	c := &h.cells[i]
	g = level(solid.At(c.stop(), h.width/2, hoversAt))
	p := c.hand
	if p.rack == nil && h.stations != nil && h.stations[i].Free > 0 && len(c.racks) == 1 {
		// The line has forgotten the sheet, and the arm may still be on its way back.
		station := &h.stations[i]
		start := station.Free - station.Cycle
		if station.Filled >= 0 {
			start -= station.Change
		}
		p = pickUp{done: max(landsAt, (h.ClockOf(i)-float64(start))*mm/c.cycle), height: c.racks[0].height, rack: &c.racks[0]}
	}
	switch rest := g.middle; {
	case p.rack == nil || p.done >= 1:
	case p.done < landsAt:
		share = swing(p.done)
		g = c.swung(p, share)
		g.middle = rest.Towards(g.middle, ease(p.done, 0, gripsAt))
	default:
		p.along, p.across, share = rest.U, rest.V, (1-p.done)/(1-landsAt)
		g = c.swung(p, share)
		g.middle = g.middle.Towards(rest, ease(p.done, 0.86, 1))
	}
	return g, share
}

// drawRobot draws an arm and what it holds. One that is down stands grey, and drawn back from the line.
func (h *hall) drawRobot(i int) {
	c, d, paint := &h.cells[i], &h.draw, palette.Robot
	g, share := h.hand(i)
	if activity, _ := h.activity(i); activity == verdicts.Down {
		g, share, paint = level(solid.At(c.stop(), robotsAt+1, 0.35)), 0, palette.Steel
	}
	width := c.narrowest
	if h.stations == nil {
		width += (h.width - width) * (1 - gathered(share))
	}
	base := solid.At(c.middle(), robotsAt, 0.15)
	shoulder, wrist := base.Plus(solid.Vec{Z: 0.45}, 1), g.middle.Plus(g.back, 0.42)
	// The elbow stands over the middle of the line from shoulder to wrist, as high as two limbs of one length allow.
	reach, limb := wrist.Plus(shoulder, -1), 0.44*(h.width-robotsAt)
	span, out := reach.Length(), max(mm, math.Hypot(reach.U, reach.V))
	over := solid.At(-reach.U*reach.Z/out, -reach.V*reach.Z/out, out)
	elbow := shoulder.Plus(reach, 0.42).Plus(over, 0.8*math.Sqrt(max(0.1, limb*limb-span*span/4))/span)
	arm := func() {
		d.Rod(base, shoulder, 0.54, solid.Lit(paint, 0.88))
		d.Rod(shoulder, elbow, 0.32, paint)
		d.Rod(shoulder, shoulder, 0.28, palette.Frame)
		d.Rod(elbow, wrist, 0.2, paint)
		d.Rod(elbow.Towards(wrist, -0.14), elbow.Towards(wrist, 0.28), 0.32, paint)
		d.Rod(elbow, elbow, 0.2, palette.Frame)
		d.Rod(wrist, g.middle.Plus(g.back, 0.12), 0.18, palette.Frame)
		d.Rod(wrist, wrist, 0.25, paint)
	}
	// Seen from its back, the frame is in front of the glass and the arm in front of both.
	fromBack := d.Faces(g.middle, g.back)
	if !fromBack {
		arm()
		h.drawFrame(g, c.shortest, width)
	}
	for j := range h.sheets {
		if s := &h.sheets[j]; s.holder == i+1 && s.shattered > 0 {
			h.drawShattered(s)
		} else if s.holder == i+1 {
			h.drawPane(s, s.pane)
		}
	}
	if fromBack {
		h.drawFrame(g, c.shortest, width)
		arm()
	}
}

func (h *hall) drawFrame(g grip, length, width float64) {
	cups := g.pane(0.66*length, 0.7*width)
	g.middle = g.middle.Plus(g.back, 0.1)
	bars, ribs := g.pane(0.66*length, 0.7*width), 2+int(min(3, length/2))
	for i := range ribs {
		along := float64(i) / float64(ribs-1)
		for _, across := range [...]float64{0, 0.5, 1} {
			h.draw.Rod(cups.At(along, across), cups.At(along, across), 0.17, 0x1b2630ff)
		}
		h.draw.Rod(bars.At(along, 0), bars.At(along, 1), 0.07, palette.Casing)
	}
	h.draw.Rod(bars.At(0, 0.5), bars.At(1, 0.5), 0.12, palette.Casing)
}
