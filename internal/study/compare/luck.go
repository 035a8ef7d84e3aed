package compare

import (
	"slices"
	"sort"

	"coldend/engine/defects"
	"coldend/engine/glass"
	"coldend/engine/line"
)

// reach is how far a report is looked for from its defect, in millimetres.
const reach = 100

// nearest returns the index of the defect within reach that is nearest to d, or else otherwise.
func nearest(all []glass.Defect, d glass.Defect, otherwise int) int {
	found, least := otherwise, reach
	for i := sort.Search(len(all), func(i int) bool { return all[i].X > d.X-reach }); i < len(all) && all[i].X < d.X+reach; i++ {
		dx, dy := all[i].X-d.X, all[i].Y-d.Y
		if off := max(dx, -dx, dy, -dy); off < least {
			found, least = i, off
		}
	}
	return found
}

// unseen is a ribbon's true defects, parted by whether the scanner reported them. On glass that is alike all along, a missed one
// could as well have lain anywhere, and no cut would have moved. A few dear escapes a ribbon would drown any saving in luck,
// so each shipped piece is tried against the missed defects of many places.
type unseen struct {
	seen, missed *defects.Map
	length       int
}

// unseenOf looks at a length of a line's glass. It returns nil where the reasoning above does not hold.
func unseenOf(l *line.Line, length int) *unseen {
	recipe, scanner := l.Setup().Scenario.Recipe(), l.Setup().Scenario.Scanning()
	uneven := recipe.Pattern == defects.Clustered || recipe.Pattern == defects.Drifting || len(recipe.Upsets)+len(recipe.Listed) > 0
	if l.Setup().Map != nil || uneven || scanner.Perfect() || scanner.Reach() > reach || length <= l.Rules().Longest() {
		return nil
	}
	var seen, missed []glass.Defect
	report := l.Glass().Between(nil, 0, l.Length())
	for _, d := range l.TrueGlass().Between(nil, 0, l.Length()) {
		if nearest(report, d, -1) < 0 {
			missed = append(missed, d)
		} else {
			seen = append(seen, d)
		}
	}
	return &unseen{defects.NewMap(seen), defects.NewMap(missed), length}
}

// luck returns the area and the value by which a cut's escapes exceed those that it would have on average.
func (u *unseen) luck(rules *glass.Rules, cut glass.Judged) (area, value float64) {
	const places = 200
	span, seen := u.length-cut.Length, u.seen.Between(nil, cut.X, cut.End())
	var truth []glass.Defect
	for _, piece := range cut.Pieces {
		if !piece.Fate.Stacked() {
			continue
		}
		excess := 0.0
		if piece.Fate == glass.Escape {
			excess = 1
		}
		for place := range places {
			from := (cut.X + int(int64(place)*int64(span)/places)) % span
			truth = u.missed.Between(truth[:0], from, from+cut.Length)
			for i := range truth {
				truth[i].X += cut.X - from
			}
			truth = append(truth, seen...)
			slices.SortFunc(truth, glass.CompareDefects)
			if rules.Inspect(piece.Slot, cut.X, truth).Fate != glass.Good {
				excess -= 1.0 / places
			}
		}
		product := rules.ProductAt(piece.Slot)
		area, value = area+excess*float64(product.Area())/mm2, value+excess*float64(product.Value)/glass.ValueScale
	}
	return area, value
}
