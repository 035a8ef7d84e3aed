package enginetest

import (
	"maps"
	"math"
	"math/big"
	"slices"
	"strconv"

	"coldend/engine/glass"
	"coldend/engine/scenario"
)

// Sorter gives pieces their fates straight from a scenario, as docs/model.md words the rules.
type Sorter struct {
	s             *scenario.Scenario
	truth, report []glass.Defect
	made, free    []int
	packed        map[[2]int]int
}

// NewSorter starts at the ribbon's first glass.
func NewSorter(s *scenario.Scenario, truth, report []glass.Defect) *Sorter {
	return &Sorter{s, truth, report, make([]int, len(s.Products)), make([]int, len(s.Stackers)), map[[2]int]int{}}
}

// Clone returns a sorter that goes on apart from this one.
func (o *Sorter) Clone() *Sorter {
	return &Sorter{o.s, o.truth, o.report, slices.Clone(o.made), slices.Clone(o.free), maps.Clone(o.packed)}
}

// Fate sorts the next piece.
func (o *Sorter) Fate(x int, slot glass.Slot, breaks bool) glass.Fate {
	p, reallySound := o.s.Products[slot.Product], o.isSound(x, slot, o.truth, 0)
	travel := func(seconds float64) int { return int(math.Round(seconds * o.s.Speed() * 1000 / 60)) }
	robot := -1
	for i, stacker := range slices.Backward(o.s.Stackers) {
		if !stacker.Down && slices.Contains(stacker.Products, p.Name) && o.free[i] <= x+p.Length+travel(stacker.Wait) {
			robot = i
		}
	}
	switch passed := o.isSound(x, slot, o.report, o.s.Ribbon.Margin); {
	case !passed && reallySound:
		return glass.FalseReject
	case !passed:
		return glass.Reject
	case p.Target != nil && o.made[slot.Product] >= *p.Target:
		return glass.Surplus
	case len(o.s.Stackers) > 0 && robot < 0:
		return glass.Unpicked
	case robot >= 0:
		stacker, rack := o.s.Stackers[robot], [2]int{robot, slot.Product}
		o.free[robot] = max(o.free[robot], x+p.Length) + travel(stacker.Cycle)
		if !breaks {
			o.packed[rack]++
		}
		if stacker.Pack > 0 && o.packed[rack] == stacker.Pack {
			o.free[robot], o.packed[rack] = o.free[robot]+travel(stacker.Change), 0
		}
	}
	if breaks {
		return glass.Broken
	}
	o.made[slot.Product]++
	if !reallySound {
		return glass.Escape
	}
	return glass.Good
}

func (o *Sorter) isSound(x int, slot glass.Slot, defects []glass.Defect, margin int) bool {
	p := o.s.Products[slot.Product]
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
		carried := map[int][]glass.Defect{}
		for _, d := range defects {
			if d.X-margin >= x+z.X+z.Length || d.X+d.Length+margin <= x+z.X || d.Y-margin >= slot.Y+z.Y+z.Width || d.Y+d.Width+margin <= slot.Y+z.Y {
				continue
			}
			limit, others := o.s.Classes[z.Class][o.s.Grades[d.Grade]], carried[d.Grade]
			near := func(e glass.Defect) bool { return (d.X-e.X)*(d.X-e.X)+(d.Y-e.Y)*(d.Y-e.Y) < limit.Apart*limit.Apart }
			if len(others) >= limit.Most || slices.ContainsFunc(others, near) || tooDense(len(others)+1, z, limit.PerM2) {
				return false
			}
			carried[d.Grade] = append(others, d)
		}
	}
	return true
}

// tooDense compares exact fractions, of the limit as it is written.
func tooDense(count int, z scenario.Zone, perM2 float64) bool {
	if perM2 == 0 {
		return false
	}
	limit, _ := new(big.Rat).SetString(strconv.FormatFloat(perM2, 'f', -1, 64))
	return big.NewRat(int64(count)*1e6, int64(z.Length*z.Width)).Cmp(limit) > 0
}
