package enginetest

import (
	"fmt"
	"slices"

	"coldend/engine/glass"
	"coldend/engine/line"
	"coldend/engine/scenario"
)

// Audit checks a run without edits against the cutting rules, from the scenario and the
// defects alone. It shares no code with the judge or the tally. The scanner is perfect.
func Audit(s *scenario.Scenario, defects []glass.Defect, run *line.Result) error {
	return AuditScanned(s, defects, defects, run)
}

// AuditScanned is Audit for true defects and a report of them. It takes the run's word for what broke.
func AuditScanned(s *scenario.Scenario, truth, report []glass.Defect, run *line.Result) error {
	x, good, sorter := 0, int64(0), NewSorter(s, truth, report)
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
			fate := sorter.Fate(cut.X, slot, s.Breakage != nil && piece.Fate == glass.Broken)
			if fate != piece.Fate {
				return fmt.Errorf("piece %+v of cut %+v should have the fate %d", piece, cut.Cut, fate)
			}
			if fate == glass.Good {
				good += int64(p.Width * p.Length)
			}
		}
	}
	t, made := run.Tally, sorter.made
	if x != s.Ribbon.Length || t.Good != good || t.Good+t.Scrap() != int64(x*s.Ribbon.Width) || !slices.Equal(made, run.Produced) ||
		min(t.Strips, t.Empty, t.Trim, t.Rejects, t.Surplus, t.FalseRejects, t.Unpicked, t.Broken, t.Escapes) < 0 {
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
