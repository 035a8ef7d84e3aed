package scene

import (
	"math"
	"slices"

	"coldend/engine/glass"
	"coldend/internal/drawing/palette"
	"coldend/internal/drawing/shapes"
	"coldend/internal/i18n"
)

// overhang is how far the machines reach past the ribbon's edges.
func (s *Scene) overhang() float64 {
	if s.view.Compact {
		return 6
	}
	return 16
}

func (s *Scene) drawRollers() {
	pitch := min(48, max(22, 500*s.Scale))
	reach := s.overhang() * 0.7
	for u := math.Mod(s.Bridges+pitch/2, pitch); u < s.Stackers-8; u += pitch {
		s.list.Add(shapes.Shape{
			Rect: s.Rect(u-pitch/9, u+pitch/9, s.Near-reach, s.Far+reach), Radius: 3,
			Colour: palette.Roller, Shade: palette.Roller.Fade(0.45), Down: s.Vertical,
		})
	}
}

func (s *Scene) drawScanner() {
	u, reach := s.Scanner, s.overhang()
	s.list.Add(shapes.Shape{Rect: s.Rect(u, u+30, s.Near, s.Far), Colour: palette.Beam.Fade(0.22), Shade: palette.Beam.Fade(0), Down: s.Vertical})
	s.list.Fill(s.Rect(u-1, u+1, s.Near-2, s.Far+2), 1, palette.Beam)
	for _, v := range [...]float64{s.Near - reach, s.Far + 2} {
		housing := s.Rect(u-10, u+10, v, v+reach-2)
		s.list.Fill(housing, 3, palette.Housing)
		x, y := housing.Centre()
		s.list.Fill(shapes.Around(x, y, min(2.5, reach/4)), 3, palette.Beam)
	}
}

// bridgePitch is the distance between bridges, which are drawn close together because
// the model scores them all at one position.
func (s *Scene) bridgePitch() float64 {
	return min(13, (s.Far-s.Near)/13, (s.Stackers-s.Bridges)/8/float64(max(1, len(s.rules.Bridges)-1)))
}

func (s *Scene) bridgesSpan() float64 {
	return s.bridgePitch() * (float64(max(1, len(s.rules.Bridges))) - 0.5)
}

// scoring returns the configuration that is under the bridges, which has no length if none is.
func (s *Scene) scoring() glass.Config {
	for _, cut := range s.view.Line.State().Conveyor {
		if float64(cut.X) < s.Head && s.Head <= float64(cut.End()) && cut.Config != glass.Strip {
			return s.rules.Configs[cut.Config]
		}
	}
	return glass.Config{}
}

func (s *Scene) drawBridges() {
	active := s.scoring()
	pitch, reach := s.bridgePitch(), s.overhang()
	radius := max(2.2, pitch*0.36)
	bridges := s.rules.Bridges
	if len(bridges) == 0 {
		bridges = [][]int{nil}
	}
	for b, wheels := range bridges {
		u, steel := s.Bridges+float64(b)*pitch, palette.Housing
		scoring := active.Length > 0 && b == max(0, active.Bridge)
		if scoring && active.Bridge == glass.NoBridge {
			wheels = active.Wheels // its blades go wherever they are needed
		}
		if scoring {
			steel = palette.Steel
		}
		s.list.Fill(s.Rect(u-pitch*0.28, u+pitch*0.28, s.Near-reach, s.Far+reach), 3, steel)
		for _, wheel := range wheels {
			x, y := s.Point(u, s.V(wheel))
			if scoring && slices.Contains(active.Wheels, wheel) {
				s.list.Add(shapes.Shape{Kind: shapes.Glow, Rect: shapes.Around(x, y, 4*radius), Colour: palette.Wheel.Fade(0.8)})
				s.list.Fill(shapes.Around(x, y, radius+1), 99, palette.Floor)
				s.list.Fill(shapes.Around(x, y, radius), 99, palette.Wheel)
			} else {
				s.list.Fill(shapes.Around(x, y, radius), 99, palette.Panel)
				s.list.Outline(shapes.Around(x, y, radius), 99, 1.2, palette.Steel)
			}
		}
	}
	s.drawCrossCutter(radius)
}

// skew is how far the cross cutter's bridge slants along the flow, in pixels.
const skew = 12

// drawCrossCutter runs a wheel over the ribbon along each cut's leading edge.
func (s *Scene) drawCrossCutter(radius float64) {
	start, reach := s.Bridges, s.overhang()
	if s.rules.Material == i18n.Glass && !s.view.Compact {
		start += s.bridgesSpan() + 3
		var beam shapes.Quad
		for i, corner := range [...][2]float64{{-2, s.Near - reach}, {2, s.Near - reach}, {skew + 2, s.Far + reach}, {skew - 2, s.Far + reach}} {
			beam[i].X, beam[i].Y = s.Point(start+corner[0], corner[1])
		}
		s.list.Slant(beam, shapes.Shape{Colour: palette.Housing})
	}
	for _, cut := range s.view.Line.State().Conveyor {
		if u := s.U(cut.X); u > start && u < start+skew {
			v := s.Near + (u-start)/skew*(s.Far-s.Near)
			s.list.Fill(s.Rect(u-0.75, u+0.75, s.Near, v), 0, palette.Ink)
			x, y := s.Point(u, v)
			s.list.Add(shapes.Shape{Kind: shapes.Glow, Rect: shapes.Around(x, y, 4*radius), Colour: palette.Ink})
		}
	}
}

// chute returns the box that scrap falls into.
func (s *Scene) chute() shapes.Rect {
	u := s.Bridges + chuteAt*(s.Stackers-s.Bridges)
	switch {
	case s.view.Compact:
		return s.Rect(u-4, u+4, s.Far, s.Far+8)
	case s.Vertical:
		return s.Rect(u-20, u+20, s.Far+22, s.Breadth-8)
	}
	half := min(105, 0.36*(s.Stackers-s.Bridges))
	return s.Rect(u-half, u+half, s.Far+22, s.Far+48)
}

func (s *Scene) drawCullet() {
	if s.view.Compact {
		return
	}
	box := s.chute()
	s.list.Fill(box, 7, palette.Scrap.Fade(0.13+0.3*s.fallen))
	s.list.Outline(box, 7, 1, palette.Scrap.Fade(0.7))
	s.writeFitting(box.Inset(4), palette.Scrap, s.rules.Material.T("{Cullet chute}"), s.rules.Material.T("{Cullet}"))
}

// stackerCount returns how many stackers fit. The last stands for all further products.
func (s *Scene) stackerCount() int {
	each := 26.0
	if s.Vertical {
		each = 48
	}
	from, to := s.stackerSpan()
	return max(1, min(len(s.rules.Products), int((to-from)/each)))
}

func (s *Scene) stackerSpan() (from, to float64) {
	if s.Vertical {
		return 6, s.Breadth - 6
	}
	// They stand beside the ribbon, and spread out where there are many.
	extra := max(s.overhang(), (32*float64(len(s.rules.Products))-(s.Far-s.Near))/2)
	return max(34, s.Near-extra), min(s.Breadth-6, s.Far+extra)
}

// stacker returns the box of a product's pile, or of a station on a line that has them.
func (s *Scene) stacker(product int) shapes.Rect {
	if s.stations != nil {
		return s.station(product)
	}
	from, to := s.stackerSpan()
	n := s.stackerCount()
	each := (to - from) / float64(n)
	v, half := from+each*(float64(min(product, n-1))+0.5), min(each/2-2.5, 34)
	return s.Rect(s.Stackers+6, s.Length-8, v-half, v+half)
}

func (s *Scene) drawStackers() {
	if s.view.Compact {
		return
	}
	s.list.Fill(s.Rect(s.Stackers, s.Length, 0, s.Breadth), 0, palette.Floor)
	if s.stations != nil {
		s.drawStations()
		return
	}
	produced, n := s.view.Line.State().Produced, s.stackerCount()
	for i := range n {
		name, colour, stacked := i18n.Name(s.rules.Products[i].Name), palette.Product(i), produced[i]-s.travelling[i]
		if i == n-1 && n < len(produced) {
			name, colour = i18n.T("others"), palette.Steel
			for other := n; other < len(produced); other++ {
				stacked += produced[other] - s.travelling[other]
			}
		}
		box := s.stacker(i)
		s.list.Fill(box, 6, palette.Panel)
		s.list.Outline(box, 6, 1.25, colour)
		room := box.Inset(3)
		if letters := []rune(name); len(letters) > 11 {
			name = string(letters[:10]) + "…"
		}
		if room.H < 28 {
			s.list.Label(room, 12, palette.Ink, name+" · "+i18n.Int(stacked))
			continue
		}
		_, middle := room.Centre()
		s.list.Label(shapes.Rect{X: room.X, Y: middle - 15, W: room.W, H: 14}, 11, colour, name)
		s.list.BoldLabel(shapes.Rect{X: room.X, Y: middle, W: room.W, H: 15}, 14, palette.Ink, i18n.Int(stacked))
	}
}
