package scene

import (
	"math"
	"slices"

	"coldend/engine/glass"
	"coldend/internal/i18n"
	"coldend/ui/internal/stage/palette"
	"coldend/ui/internal/stage/shapes"
)

// What happens to a cut, by how far its tail has gone from the bridges to the stackers.
const (
	snapsAt    = 0.06
	snappedAt  = 0.2
	fallsAt    = 0.34
	fallenAt   = 0.62
	liftsAt    = 0.58
	stackedAt  = 0.9
	chuteAt    = 0.62
	separation = 0.1 // how much faster the conveyor runs than the ribbon
)

func (s *Scene) layOutParts() {
	s.parts, s.labels, s.fallen = s.parts[:0], s.labels[:0], 0
	s.travelling = append(s.travelling[:0], make([]int, len(s.rules.Products))...)
	state := s.view.Line.State()
	s.unbroken = state.X
	for _, cut := range state.Conveyor {
		travel := (s.U(cut.End()) - s.Bridges) / (s.Stackers - s.Bridges)
		if travel <= snapsAt {
			s.unbroken = min(s.unbroken, cut.X)
		}
		if travel < stackedAt {
			s.addParts(cut.Judged, Scored, travel)
		}
	}
	for _, cut := range s.view.Plan {
		s.addParts(cut, Planned, 0)
	}
}

// addParts tiles a cut's width with its pieces and the scrap between them.
func (s *Scene) addParts(cut glass.Judged, zone Zone, travel float64) {
	y := 0
	add := func(piece, width int) {
		if width > 0 {
			s.addPart(part{cut: cut, piece: piece, zone: zone, y: y, width: width, opacity: 1}, travel)
			y += width
		}
	}
	for i, piece := range cut.Pieces {
		add(-1, s.rules.Slots[piece.Slot].Y-y)
		add(i, s.rules.ProductAt(piece.Slot).Width)
	}
	add(-1, s.rules.Width-y)
}

func (s *Scene) addPart(p part, travel float64) {
	run := s.Stackers - s.Bridges
	if travel > snapsAt {
		p.loose = max(0.01, ease(travel, snapsAt, snappedAt))
	}
	// Snapped pieces draw ahead of the ribbon and spread apart.
	ahead := 4*p.loose + separation*max(0, travel-snapsAt)*run
	spread := (float64(p.y) + float64(p.width)/2 - float64(s.rules.Width)/2) * s.Across * 0.07 * p.loose
	p.box = s.Rect(s.U(p.cut.End())+ahead, s.U(p.cut.X)+ahead, s.V(p.y)+spread, s.V(p.y+p.width)+spread)
	good := p.piece >= 0 && p.cut.Pieces[p.piece].Fate == glass.Good
	switch {
	case p.zone != Scored:
	case good:
		product := s.rules.Slots[p.cut.Pieces[p.piece].Slot].Product
		s.travelling[product]++
		if lifted := ease(travel, liftsAt, stackedAt); !s.view.Compact {
			p.box, p.opacity, p.leaving = p.box.Towards(s.stacker(product), lifted), 1-ease(lifted, 0.6, 1), lifted > 0.1
		}
	case travel >= fallenAt:
		return
	default:
		fall := ease(travel, fallsAt, fallenAt)
		x, y := s.chute().Centre()
		p.box, p.opacity, p.leaving = p.box.Towards(shapes.Around(x, y, 2), fall), 1-ease(fall, 0.5, 1), fall > 0.02
		p.sunk = fall > 0.1
		s.fallen = max(s.fallen, math.Sin(math.Pi*fall*fall))
	}
	s.parts = append(s.parts, p)
}

func (s *Scene) drawPart(p *part) {
	colour, label, waste := palette.Scrap, "", true
	switch {
	case p.piece >= 0:
		piece := p.cut.Pieces[p.piece]
		label = i18n.Name(s.rules.ProductAt(piece.Slot).Name)
		switch piece.Fate {
		case glass.Good:
			colour, waste = palette.Product(s.rules.Slots[piece.Slot].Product), false
		case glass.Reject:
			label += " ×"
		case glass.Surplus:
			colour, label = palette.Surplus, label+" +"
		}
	case p.cut.Config == glass.Strip:
		label = i18n.T("scrap")
	}
	colour = colour.Fade(p.opacity)
	tint, edge, box := 0.13, shapes.Shape{Kind: shapes.Dashed, Size: 1.25, Colour: colour.Fade(0.9)}, p.box.Inset(0.5)
	if p.zone == Scored {
		tint, edge.Kind, edge.Size = 0.3+0.22*p.loose, shapes.Outline, 1.5
	}
	radius := 2 * p.loose
	if s.material.Texture != palette.Shine {
		// Only glass takes its product's colour. Other stock keeps its own, under a tint.
		if tint /= 2; p.loose > 0 {
			s.list.Fill(box, radius, palette.Floor.Fade(p.opacity))
			s.list.Fill(box, radius, s.material.Colour.Fade(p.opacity))
			s.drawTexture(p, 0)
		}
		edge.Size += 0.5
	}
	if waste {
		s.list.Fill(box, radius, palette.Floor.Fade(0.5*p.opacity))
		s.list.Add(shapes.Shape{Kind: shapes.Hatch, Rect: box, Radius: radius, Colour: colour.Fade(0.3 + tint/2)})
		tint /= 2
	}
	s.list.Add(shapes.Shape{Rect: box, Radius: radius, Colour: colour.Fade(tint * 1.15), Shade: colour.Fade(tint * 0.85), Down: true})
	if p.loose > 0 && !waste && s.material.Texture == palette.Shine {
		s.drawTexture(p, 0.16)
	}
	if p.piece >= 0 {
		s.drawFirstZone(p)
	}
	edge.Rect, edge.Radius = box, radius
	s.list.Add(edge)
	if p.zone == Planned && s.view.Flash > 0 && !slices.ContainsFunc(s.view.Before, func(old glass.Judged) bool { return old.Cut == p.cut.Cut }) {
		s.list.Fill(box, 0, palette.Ink.Fade(0.28*s.view.Flash))
	}
	p.label = label
}

func (s *Scene) drawLabels() {
	for i := range s.parts {
		if p := &s.parts[i]; p.label != "" && !p.leaving {
			s.labelPart(p, p.label)
		}
	}
}

// labelPart writes a label in the first corner that no defect is in, if it fits at all.
func (s *Scene) labelPart(p *part, label string) {
	size := min(14, max(10, math.Round((s.Far-s.Near)/17)))
	room := p.box.Inset(3)
	w, h, turn := shapes.TextWidth(label, size), size+2, 0.0
	if w > 1.3*room.W && w <= room.H {
		w, h, turn = h, w, -math.Pi/2
	}
	if turn == 0 && w > room.W && w <= 1.3*room.W {
		w = math.Floor(room.W)
	}
	if w > room.W || h > room.H {
		return
	}
	for _, corner := range [...][2]float64{{0, 0}, {1, 0}, {0, 1}, {1, 1}, {0.5, 0.5}} {
		if p.piece < 0 {
			// Scrap is named along its middle.
			if corner = [2]float64{0.5, math.Mod(0.5+0.25*corner[0]+0.5*corner[1], 1)}; s.Vertical {
				corner = [2]float64{corner[1], corner[0]}
			}
		}
		box := shapes.Rect{X: room.X + corner[0]*(room.W-w), Y: room.Y + corner[1]*(room.H-h), W: w, H: h}
		if slices.ContainsFunc(s.Marks, func(m Mark) bool { return box.Inset(-s.markRadius()).Holds(m.X, m.Y) }) {
			continue
		}
		if box.Overlaps(s.Rect(s.Bridges-s.bridgePitch()/2, s.Bridges+s.bridgesSpan(), 0, s.Breadth)) || box.Overlaps(s.Rect(s.Stackers, 2*s.Length, 0, s.Breadth)) ||
			slices.ContainsFunc(s.labels, box.Overlaps) {
			return
		}
		s.labels = append(s.labels, box)
		if turn != 0 {
			x, y := box.Centre()
			box = shapes.Rect{X: x - h/2, Y: y - w/2, W: h, H: w}
		}
		s.list.Add(shapes.Shape{Kind: shapes.BoldText, Rect: box, Size: size, Colour: palette.Ink.Fade(0.95), Text: label, Turn: turn})
		return
	}
}
