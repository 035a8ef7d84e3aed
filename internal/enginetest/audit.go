package enginetest

import (
	"fmt"
	"slices"

	"coldend/engine/glass"
	"coldend/engine/line"
	"coldend/engine/scenario"
)

// Audit checks a run without edits against the cutting rules, from the scenario and the
// defects alone. It shares no code with the judge or the tally.
func Audit(s *scenario.Scenario, defects []glass.Defect, run *line.Result) error {
	x, good, made := 0, int64(0), make([]int, len(s.Products))
	stock, stockEnd := 0, 0
	for _, cut := range run.Cuts {
		if lengths := append(slices.Clip(s.Ribbon.Stocks), s.Ribbon.Length); x == stockEnd {
			stockEnd, stock = min(s.Ribbon.Length, x+lengths[stock]), (stock+1)%max(1, len(s.Ribbon.Stocks))
		}
		if cut.X != x || cut.Length <= 0 {
			return fmt.Errorf("cut %+v does not follow on from %d", cut.Cut, x)
		}
		x = cut.End()
		if cut.Length < s.Ribbon.MinCut && (x != stockEnd || len(cut.Pieces) > 0) {
			return fmt.Errorf("cut %+v is too short", cut.Cut)
		}
		if x > stockEnd {
			return fmt.Errorf("cut %+v spans two stocks", cut.Cut)
		}
		if !isListed(s, run.Rules, cut) && !slices.ContainsFunc(s.Bridges, func(wheels []int) bool { return scores(s, wheels, run.Rules, cut) }) {
			return fmt.Errorf("no bridge scores cut %+v", cut)
		}
		for _, piece := range cut.Pieces {
			slot := run.Rules.Slots[piece.Slot]
			p := s.Products[slot.Product]
			sound := isSound(s, p, cut.X, slot, defects) && (p.Target == nil || made[slot.Product] < *p.Target)
			if sound != (piece.Fate == glass.Good) {
				return fmt.Errorf("piece %+v of cut %+v has the wrong verdict", piece, cut.Cut)
			}
			if sound {
				made[slot.Product]++
				good += int64(p.Width * p.Length)
			}
		}
	}
	t := run.Tally
	if x != s.Ribbon.Length || t.Good != good || t.Good+t.Scrap() != int64(x*s.Ribbon.Width) || !slices.Equal(made, run.Produced) ||
		min(t.Strips, t.Empty, t.Trim, t.Rejects, t.Surplus) < 0 {
		return fmt.Errorf("totals %+v and %v do not match cuts to %d with %d mm² good in %v", t, run.Produced, x, good, made)
	}
	return nil
}

func scores(s *scenario.Scenario, wheels []int, rules *glass.Rules, cut glass.Judged) bool {
	free := 0
	for _, piece := range cut.Pieces {
		slot := rules.Slots[piece.Slot]
		p := s.Products[slot.Product]
		low, high := -1, -1
		for _, wheel := range wheels {
			if wheel <= slot.Y {
				low = wheel
			}
			if high < 0 && wheel >= slot.Y+p.Width {
				high = wheel
			}
		}
		if p.Length != cut.Length || low < free || high < 0 || high-low-p.Width > s.Ribbon.Trim || (low != slot.Y && high != slot.Y+p.Width) {
			return false
		}
		free = high
	}
	return true
}

func isListed(s *scenario.Scenario, rules *glass.Rules, cut glass.Judged) bool {
	if len(cut.Pieces) == 0 || (s.OneDimensional() && len(cut.Pieces) == 1) {
		return true
	}
	return slices.ContainsFunc(s.Configurations, func(row []scenario.Placement) bool {
		return slices.EqualFunc(row, cut.Pieces, func(place scenario.Placement, piece glass.Piece) bool {
			slot := rules.Slots[piece.Slot]
			p := s.Products[slot.Product]
			return place.Product == p.Name && p.Length == cut.Length && slot.Y >= place.Y && slot.Y <= place.Y+place.Shift &&
				slot.Turn == place.Turn && slot.Reversed == place.Reversed
		})
	})
}

func isSound(s *scenario.Scenario, p scenario.Product, x int, slot glass.Slot, defects []glass.Defect) bool {
	for i, z := range append([]scenario.Zone{{Width: p.Width, Class: p.Class}}, p.Zones...) {
		if z.Length == 0 {
			z.Length = p.Length - z.X
		}
		if slot.Reversed {
			z.X, z.Y = p.Length-z.X-z.Length, p.Width-z.Y-z.Width
		}
		if i > 0 {
			z.Y = (z.Y + slot.Turn) % p.Width
		}
		carried := map[string]int{}
		for _, d := range defects {
			if max(d.X, x+z.X) < min(d.X+d.Length, x+z.X+z.Length) && max(d.Y, slot.Y+z.Y) < min(d.Y+d.Width, slot.Y+z.Y+z.Width) {
				grade := s.Grades[d.Grade]
				carried[grade]++
				if carried[grade] > s.Classes[z.Class][grade] {
					return false
				}
			}
		}
	}
	return true
}
