package verdicts

import (
	"strings"

	"coldend/engine/glass"
	"coldend/internal/i18n"
)

// Activity is what a stacker is doing.
type Activity int

// The activities.
const (
	Ready Activity = iota
	Busy
	Changing
	// Stopping is a stacker that was taken down, and still picks the pieces scored for it before.
	Stopping
	Down
)

// Words names the activity.
func (a Activity) Words() string {
	return i18n.T([...]string{
		i18n.Mark("ready{#robot}"), i18n.Mark("busy{#robot}"), i18n.Mark("changing its rack"), i18n.Mark("stopping{#robot}"), i18n.Mark("down{#robot}"),
	}[a])
}

// Station is a stacker part of the way through the conveyor's pieces.
type Station struct {
	glass.Stacker
	// Free is the position at which it can pick again, and Packed what it has stacked of each product.
	Free   int
	Packed []int
	// Filled is the product whose rack its last pick filled, or -1.
	Filled int
	// due says that pieces are on their way to it.
	due bool
}

// At returns what the station is doing at a position, and how much of that it has done, from 0 to 1.
func (s *Station) At(now float64) (activity Activity, done float64) {
	left := float64(s.Free) - now
	switch {
	case s.Down && s.due:
		return Stopping, 0
	case s.Down:
		return Down, 0
	case left <= 0 || s.Free == 0:
		return Ready, 0
	case s.Filled >= 0 && left <= float64(s.Change):
		return Changing, 1 - left/float64(s.Change)
	case s.Filled >= 0:
		left -= float64(s.Change)
	}
	return Busy, max(0, 1-left/float64(max(1, s.Cycle)))
}

// Stations plays the picks of the conveyor and then of the plan, as far as made allows. It is told of each
// piece that a stacker takes, and where that pick starts.
func (l Lane) Stations(made func(cut glass.Cut, index, start int) bool) []Station {
	state, rules := l.Line.State(), l.Line.Rules()
	stacks := state.Stacked.Clone()
	var cuts []glass.Judged
	for _, scored := range state.Conveyor {
		cuts = append(cuts, scored.Judged)
	}
	stations := make([]Station, len(rules.Stackers))
	for i, stacker := range rules.Stackers {
		stations[i] = Station{Stacker: stacker, Free: stacks.Free[i], Packed: stacks.Packed[i], Filled: stacks.Filled[i]}
	}
	for _, cut := range append(cuts, l.Plan...) {
		for index, piece := range cut.Pieces {
			if piece.Stacker == 0 {
				continue
			}
			s := &stations[piece.Stacker-1]
			if s.due || !made(cut.Cut, index, max(s.Free, cut.End())) {
				s.due = true
				continue
			}
			stacks.Load(rules, piece, cut.End())
			s.Free, s.Filled = stacks.Free[piece.Stacker-1], stacks.Filled[piece.Stacker-1]
		}
	}
	return stations
}

// unpicked says what held each stacker that might have taken a piece.
func (l Lane) unpicked(rules *glass.Rules, cut glass.Judged, index int) string {
	slot := cut.Pieces[index].Slot
	stations := l.Stations(func(c glass.Cut, i, _ int) bool { return c.X < cut.X || (c.X == cut.X && i < index) })
	var reasons []string
	for i, stacker := range rules.Stackers {
		if stacker.Takes[rules.Slots[slot].Product] {
			station := Station{Stacker: stacker, Free: stations[i].Free, Filled: stations[i].Filled}
			activity, _ := station.At(float64(cut.End() + stacker.Wait))
			reasons = append(reasons, i18n.T("{0} is {1}", i18n.Name(stacker.Name), max(Busy, activity).Words()))
		}
	}
	name := i18n.Name(rules.ProductAt(slot).Name)
	if reasons == nil {
		return i18n.T("{0} is sound, but no stacker takes this product.{#glass}", name)
	}
	return i18n.T("{0} is sound, but no stacker is free: {1}.{#glass}", name, strings.Join(reasons, "; "))
}
