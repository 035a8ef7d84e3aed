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

// What happens to a cut, by how far its tail has gone from the bridges to the stackers.
const (
	snapsAt    = 0.06
	snappedAt  = 0.2
	fallsAt    = 0.34
	fallenAt   = 0.62
	liftsAt    = 0.58
	stackedAt  = 0.9
	chuteAt    = 0.62
	arrivesAt  = 0.42 // at a line's own stackers, which may keep it waiting
	passedAt   = 0.66 // the last of them, unpicked
	breaksAt   = 0.15 // of the way to a stacker
	separation = 0.1  // how much faster the conveyor runs than the ribbon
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
		if travel < stackedAt || s.stations != nil {
			s.addParts(cut.Judged, false, travel)
		}
	}
	for _, cut := range s.view.Plan {
		s.addParts(cut, true, 0)
	}
}

func (s *Scene) addParts(cut glass.Judged, tentative bool, travel float64) {
	s.tiles = drawing.Tile(s.tiles[:0], s.rules, s.lane.Shown(cut), tentative)
	for i := range s.tiles {
		s.addPart(&part{Part: s.tiles[i]}, travel)
	}
}

func (s *Scene) addPart(p *part, travel float64) {
	run := s.Stackers - s.Bridges
	if travel > snapsAt {
		p.Loose = max(0.01, ease(travel, snapsAt, snappedAt))
	}
	// Snapped pieces draw ahead of the ribbon and spread apart.
	ahead := 4*p.Loose + separation*max(0, travel-snapsAt)*run
	spread := (float64(p.Y) + float64(p.Width)/2 - float64(s.rules.Width)/2) * s.Across * 0.07 * p.Loose
	p.Box = s.Rect(s.U(p.Cut.End())+ahead, s.U(p.Cut.X)+ahead, s.V(p.Y)+spread, s.V(p.Y+p.Width)+spread)
	piece := glass.Piece{Fate: glass.Reject}
	if p.Piece >= 0 {
		piece = p.Cut.Pieces[p.Piece]
	}
	switch {
	case p.Tentative:
	case piece.Fate.Stacked() || piece.Fate == glass.Broken:
		s.lift(p, piece, travel)
	case piece.Fate == glass.Unpicked && s.stations != nil:
		s.drop(p, ease(travel, passedAt, 1), 0.9)
	default:
		s.drop(p, ease(travel, fallsAt, fallenAt), 0.5)
	}
	if p.Opacity > 0 {
		s.parts = append(s.parts, *p)
	}
}

// lift takes a piece towards its stacker. One that breaks gets only part of the way.
func (s *Scene) lift(p *part, piece glass.Piece, travel float64) {
	product := s.rules.Slots[piece.Slot].Product
	lifted, target := ease(travel, liftsAt, stackedAt), product
	if s.stations != nil {
		lifted, target = s.picked(p, piece), piece.Stacker-1
	}
	if piece.Fate == glass.Broken {
		p.shattered, lifted = max(0, (lifted-breaksAt)/(1-breaksAt)), min(lifted, breaksAt)
	} else {
		s.travelling[product]++
	}
	if !s.view.Compact {
		p.Box, p.leaving = p.Box.Towards(s.stacker(target), lifted), lifted > 0.1
		p.Opacity, p.sunk = 1-ease(max(lifted, p.shattered), 0.6, 1), p.shattered > 0
	}
}

// drop lets scrap fall into the chute, a share of the way along it.
func (s *Scene) drop(p *part, fall, along float64) {
	chute := s.chute()
	mouth := shapes.Around(chute.X+along*chute.W, chute.Y+chute.H/2, 2)
	p.Box, p.Opacity, p.leaving, p.sunk = p.Box.Towards(mouth, fall), 1-ease(fall, 0.5, 1), fall > 0.02, fall > 0.1
	s.fallen = max(s.fallen, math.Sin(math.Pi*fall*fall))
}

// drawShards scatters a broken piece into the chute.
func (s *Scene) drawShards(p *part, colour shapes.Colour) {
	const side = 3
	x, y := s.chute().Centre()
	for i := range side * side {
		w, h := p.Box.W/side, p.Box.H/side
		shard := shapes.Rect{X: p.Box.X + w*float64(i%side), Y: p.Box.Y + h*float64(i/side), W: w, H: h}
		s.list.Add(shapes.Shape{
			Kind: shapes.Triangle, Rect: shard.Towards(shapes.Around(x+float64(6*i-24), y, 3), p.shattered*p.shattered),
			Turn: float64(i) * (2.1 + 0.4*p.shattered), Colour: colour.Fade(0.75 * p.Opacity),
		})
	}
}

// look returns how a part is drawn. One that will break shows nothing until it does.
func (s *Scene) look(p *drawing.Part) palette.Look {
	if p.Piece >= 0 && p.Cut.Pieces[p.Piece].Fate == glass.Broken {
		return palette.Piece(glass.Good, s.rules.Slots[p.Cut.Pieces[p.Piece].Slot].Product)
	}
	return s.pen.Look(p)
}

func (s *Scene) label(p *drawing.Part, look palette.Look) string {
	if p.Cut.Config == glass.Strip {
		return i18n.T("scrap")
	}
	return s.pen.Label(p, look)
}

// isNew reports whether a part lights up, as one that the plan has just changed.
func (s *Scene) isNew(p *drawing.Part) bool {
	return p.Tentative && s.view.Flash > 0 && !slices.ContainsFunc(s.view.Before, func(old glass.Judged) bool { return old.Cut == p.Cut.Cut })
}

func (s *Scene) drawPart(p *part) {
	look := s.look(&p.Part)
	if p.shattered > 0 {
		s.drawShards(p, look.Screen.Colour)
		return
	}
	s.pen.Part(&p.Part, look)
	p.label = s.label(&p.Part, look)
	if s.isNew(&p.Part) {
		s.list.Fill(p.Box.Inset(0.5), 0, palette.Ink.Fade(0.28*s.view.Flash))
	}
}

func (s *Scene) drawLabels() {
	// No label may lie under the bridges or the stackers.
	bridges := s.Rect(s.Bridges-s.bridgePitch()/2, s.Bridges+s.bridgesSpan()+skew, 0, s.Breadth)
	s.labels = append(s.labels, bridges, s.Rect(s.Stackers, 2*s.Length, 0, s.Breadth))
	for i := range s.parts {
		if p := &s.parts[i]; p.label != "" && !p.leaving {
			s.labelPart(p, p.label)
		}
	}
}

// labelPart writes a label in the first corner that no defect is in, if it fits at all.
func (s *Scene) labelPart(p *part, label string) {
	size := min(14, max(10, math.Round((s.Far-s.Near)/17)))
	room := p.Box.Inset(3)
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
		if p.Piece < 0 {
			// Scrap is named along its middle.
			corner = [2]float64{0.5, math.Mod(0.5+0.25*corner[0]+0.5*corner[1], 1)}
			if s.Vertical {
				corner = [2]float64{corner[1], corner[0]}
			}
		}
		box := shapes.Rect{X: room.X + corner[0]*(room.W-w), Y: room.Y + corner[1]*(room.H-h), W: w, H: h}
		if s.isMarked(box) {
			continue
		}
		if slices.ContainsFunc(s.labels, box.Overlaps) {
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
