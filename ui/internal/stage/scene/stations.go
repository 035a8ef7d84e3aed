package scene

import (
	"math"
	"slices"

	"coldend/engine/glass"
	"coldend/engine/line"
	"coldend/internal/drawing"
	"coldend/internal/drawing/palette"
	"coldend/internal/drawing/shapes"
	"coldend/internal/i18n"
	"coldend/ui/internal/verdicts"
)

// This file draws a line's own stackers, which stand in place of a pile for each product.

// A station is rows of this height: its name, what it is doing, and a rack for each product.
const (
	rowHeight = 15
	mostRacks = 4
)

// pick names a piece: where its cut starts, and its place there.
type pick struct{ x, index int }

// stationHeight returns the height that shows the racks of every station.
func stationHeight(rules *glass.Rules) float64 {
	racks := 1
	for _, stacker := range rules.Stackers {
		n := 0
		for _, takes := range stacker.Takes {
			if takes {
				n++
			}
		}
		racks = max(racks, min(n, mostRacks))
	}
	return float64((2+racks)*rowHeight + 8)
}

// stationsDepth returns how much of a stage's length the stations take.
func stationsDepth(rules *glass.Rules, vertical bool, length float64) float64 {
	if vertical {
		return stationHeight(rules) + 14
	}
	return min(164, max(length/6.5, min(84, length/4))) // on a phone too, a name must fit
}

// Clock returns the ribbon position whose pieces are arriving at the first stacker.
func (s *Scene) Clock() float64 { return s.ClockOf(0) }

// ClockOf is Clock for any stacker. In the hall, each stands further down the line than the last.
func (s *Scene) ClockOf(stacker int) float64 {
	switch {
	case s.Head >= float64(s.view.Line.Length()+line.Conveyor):
		return math.MaxInt32 // the run is over, and all have come to rest
	case s.hall != nil:
		return s.Head - s.hall.cells[stacker].delay/mm
	}
	return s.Head - arrivesAt*(s.Stackers-s.Bridges)/s.Scale
}

// Stations returns the line's stackers as they were last drawn.
func (s *Scene) Stations() []verdicts.Station { return s.stations }

func (s *Scene) layOutStations() {
	s.stations = nil
	if len(s.rules.Stackers) == 0 || s.view.Compact {
		return
	}
	if s.picks == nil {
		s.picks = map[pick]int{}
	}
	clear(s.picks)
	conveyor := s.view.Line.State().Conveyor
	s.stations = s.lane.Stations(func(cut glass.Cut, index, start int) bool {
		scored := slices.IndexFunc(conveyor, func(c line.Scored) bool { return c.Cut == cut })
		started := scored >= 0 && float64(start) <= s.ClockOf(conveyor[scored].Pieces[index].Stacker-1)
		if started {
			s.picks[pick{cut.X, index}] = start
		}
		return started
	})
}

// picked returns how far a piece has got to its rack, from 0 to 1. Until it is there, the rack does not count it.
func (s *Scene) picked(p *part, piece glass.Piece) float64 {
	start, started := s.picks[pick{p.Cut.X, p.Piece}]
	if !started {
		return 0
	}
	station, run := &s.stations[piece.Stacker-1], (s.Stackers-s.Bridges)/s.Scale
	lifted := ease(s.Clock()-float64(start), 0, min(0.36*run, max(0.1*run, float64(station.Cycle))))
	if lifted < 1 && piece.Fate.Stacked() {
		station.Packed[s.rules.Slots[piece.Slot].Product]--
	}
	return lifted
}

func (s *Scene) station(i int) shapes.Rect {
	n := float64(len(s.stations))
	middle, each := s.Breadth/2, (s.Breadth-8)/n
	if !s.Vertical {
		const caption = 30
		each = min((s.Breadth-caption-4)/n, stationHeight(s.rules)+8)
		middle = min(max((s.Near+s.Far)/2, caption+n*each/2), s.Breadth-4-n*each/2)
	}
	v, gap := middle+each*(float64(i)-n/2), min(3, each/8)
	return s.Rect(s.Stackers+6, s.Length-8, v+gap, v+each-gap)
}

var activityColours = [...]shapes.Colour{
	verdicts.Ready: palette.Steel, verdicts.Busy: palette.Beam, verdicts.Changing: palette.Wheel, verdicts.Stopping: palette.Scrap, verdicts.Down: palette.Scrap,
}

// drawStations draws them over the conveyor. A piece that is picked slides in beneath, so that it hides no label.
func (s *Scene) drawStations() {
	for i := range s.stations {
		station, box := &s.stations[i], s.station(i)
		activity, done := station.At(s.Clock())
		colour := activityColours[activity]
		s.list.Fill(box, 6, palette.Panel)
		if activity == verdicts.Down {
			s.list.Add(shapes.Shape{Kind: shapes.Hatch, Rect: box, Radius: 6, Colour: colour.Fade(0.22)})
		}
		s.list.Outline(box, 6, 1.25, colour.Fade(0.8))
		rows := int((box.H - 4) / rowHeight)
		row := shapes.Rect{X: box.X + 5, Y: box.Y + min(4, (box.H-float64(rows*rowHeight))/2), W: box.W - 10, H: rowHeight - 2}
		if rows >= 1 {
			s.list.BoldLabel(row, 12, palette.Ink, drawing.Fit(i18n.Name(station.Name), 9.5, row.W))
		}
		if rows >= 2 {
			row.Y += rowHeight
			s.list.Fill(shapes.Rect{X: row.X, Y: row.Y, W: row.W * done, H: row.H}, 3, colour.Fade(0.18))
			s.list.Label(row, 11, colour, drawing.Fit(activity.Words(), 8, row.W))
		}
		for _, product := range racks(station, rows-2) {
			row.Y += rowHeight
			s.drawRack(row, station, product, activity, done)
		}
	}
}

// racks returns the products whose racks are drawn: where not all fit, those with most pieces.
func racks(station *verdicts.Station, room int) (products []int) {
	for p, takes := range station.Takes {
		if takes {
			products = append(products, p)
		}
	}
	if len(products) > room {
		slices.SortStableFunc(products, func(a, b int) int { return station.Packed[b] - station.Packed[a] })
	}
	return products[:max(0, min(len(products), room))]
}

// onRack returns how many pieces stand on a product's rack. A full one stays until it has been changed.
func onRack(station *verdicts.Station, product int, activity verdicts.Activity) int {
	n := station.Packed[product]
	if station.Pack == 0 {
		return n
	}
	if n%station.Pack == 0 && station.Filled == product && activity != verdicts.Ready {
		return min(n, station.Pack)
	}
	return n % station.Pack
}

// drawRack fills a rack sheet by sheet. In a change, the full one is drawn away and an empty one takes its place.
func (s *Scene) drawRack(box shapes.Rect, station *verdicts.Station, product int, activity verdicts.Activity, done float64) {
	n, pack, colour := onRack(station, product, activity), station.Pack, palette.Product(product)
	count, sheets := i18n.Int(n), box
	s.list.Fill(box, 2, palette.Floor)
	if pack > 0 {
		count, sheets.W = i18n.Int(n)+"/"+i18n.Int(pack), box.W*float64(n)/float64(pack)
		if n == pack && activity == verdicts.Changing {
			sheets.X, sheets.W = box.X+box.W*done, box.W*(1-done)
		}
		s.list.Fill(sheets, 1, colour.Fade(0.42))
		pitch := box.W / float64(pack)
		for edge := pitch; pitch >= 3 && edge < sheets.W; edge += pitch {
			s.list.Fill(shapes.Rect{X: sheets.X + edge - 0.5, Y: box.Y, W: 1, H: box.H}, 0, palette.Floor.Fade(0.45))
		}
	}
	s.list.Outline(box, 2, 1, colour.Fade(0.8))
	figure := min(box.W, shapes.TextWidth(count, 10)+4)
	s.list.BoldLabel(shapes.Rect{X: box.X + box.W - figure, Y: box.Y, W: figure, H: box.H}, 10, palette.Ink, count)
	room := box.W - figure - 4
	if name := drawing.Fit(i18n.Name(s.rules.Products[product].Name), 8.5, room); name != "" {
		s.list.Label(shapes.Rect{X: box.X + 3, Y: box.Y, W: min(room, shapes.TextWidth(name, 10)), H: box.H}, 10, palette.Ink, name)
	}
}
