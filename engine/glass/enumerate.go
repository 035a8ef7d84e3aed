package glass

import (
	"cmp"
	"slices"

	"coldend/internal/i18n"
	"coldend/internal/problem"
)

// MaxConfigs is the most configurations that a line may have.
const MaxConfigs = 5000

// lane is a product between two wheels of a bridge, against one of them.
type lane struct {
	from, to int
	slot     Slot
}

// Enumerate fills in Slots and Configs: every configuration that the bridges can
// score and no other contains, and those listed outright. Wheels must be in rising order.
func (r *Rules) Enumerate() error {
	r.Slots, r.Configs = nil, nil
	var lengths []int
	for p, product := range r.Products {
		if err := r.checkCuttable(p); err != nil {
			return err
		}
		lengths = append(lengths, product.Length)
	}
	slices.Sort(lengths)
	slotIndex := map[Slot]int{}
	for _, length := range slices.Compact(lengths) {
		var found []Config
		for bridge := range r.Bridges {
			lanes := r.lanes(bridge, length)
			complete := packLanes(lanes, nil, func(chosen []lane) bool {
				found = append(found, r.config(bridge, length, chosen, slotIndex))
				// Some will fall to dropContained, so stop only well past the limit.
				return len(found) <= 4*MaxConfigs
			})
			if !complete {
				return r.tooManyConfigs()
			}
		}
		r.Configs = append(r.Configs, dropContained(found)...)
		if len(r.Configs) > MaxConfigs {
			return r.tooManyConfigs()
		}
	}
	listed, err := r.listedConfigs(slotIndex)
	r.Configs = append(r.Configs, listed...)
	if len(r.Configs) > MaxConfigs {
		return r.tooManyConfigs()
	}
	slices.SortStableFunc(r.Configs, func(a, b Config) int { return cmp.Compare(a.Length, b.Length) })
	return err
}

func (r *Rules) slotNumber(slot Slot, slotIndex map[Slot]int) int {
	if _, known := slotIndex[slot]; !known {
		slotIndex[slot] = len(r.Slots)
		r.Slots = append(r.Slots, slot)
	}
	return slotIndex[slot]
}

func (r *Rules) tooManyConfigs() error {
	return problem.Of(r.Material, "bridges", "these {wheels} and products give more than {0} configurations. "+
		"Use fewer {wheels}, fewer products of one length, or less trim.",
		MaxConfigs)
}

func (r *Rules) checkCuttable(p int) error {
	product := r.Products[p]
	where := i18n.T("product {0}", i18n.Quote(product.Name))
	if product.Length < r.MinCut {
		return problem.At(where, "its length of {0} mm is shorter than min_cut_mm, {1} mm. Lengthen it or lower the minimum cut.", product.Length, r.MinCut)
	}
	if product.Width > r.Width {
		return problem.Of(r.Material, where, "it is {0} mm wide, and the {web} only {1} mm. Products do not rotate: narrow it, or swap its width and length.",
			product.Width, r.Width)
	}
	for _, row := range r.Listed {
		if slices.ContainsFunc(row, func(place Placement) bool { return place.Product == p }) {
			return nil
		}
	}
	if len(r.Bridges) == 0 {
		return problem.At(where, "it is in no configuration. List it in one, or remove it.")
	}
	wider := 0
	for _, wheels := range r.Bridges {
		for i, from := range wheels {
			for _, to := range wheels[i+1:] {
				if gap := to - from; gap >= product.Width && (wider == 0 || gap < wider) {
					wider = gap
				}
			}
		}
	}
	switch {
	case wider == 0:
		return problem.Of(r.Material, where, "no {bridge} can {score} it: no two {wheels} are as much as {0} mm apart. Add a pair that far apart.", product.Width)
	case wider-product.Width > r.TrimAllowance:
		return problem.Of(r.Material, where, "no {bridge} can {score} it: no two {wheels} are {0} mm apart. "+
			"Add such a pair, or set trim_mm to {1} to cut it from a lane of {2} mm.",
			product.Width, wider-product.Width, wider)
	}
	return nil
}

// lanes lists the places for products of one length on a bridge, by their first wheel.
func (r *Rules) lanes(bridge, length int) []lane {
	var lanes []lane
	wheels := r.Bridges[bridge]
	for p, product := range r.Products {
		if product.Length != length {
			continue
		}
		// Only the tightest lane from each wheel counts: a wider one holds the same piece.
		for _, wheel := range wheels {
			above, _ := slices.BinarySearch(wheels, wheel+product.Width)
			if above < len(wheels) && wheels[above]-wheel-product.Width <= r.TrimAllowance {
				lanes = append(lanes, lane{wheel, wheels[above], Slot{Product: p, Y: wheel}})
			}
			below, onWheel := slices.BinarySearch(wheels, wheel-product.Width)
			if !onWheel && below > 0 && wheel-wheels[below-1]-product.Width <= r.TrimAllowance {
				lanes = append(lanes, lane{wheels[below-1], wheel, Slot{Product: p, Y: wheel - product.Width}})
			}
		}
	}
	slices.SortStableFunc(lanes, func(a, b lane) int { return cmp.Compare(a.from, b.from) })
	return lanes
}

// packLanes visits each way to follow chosen with lanes from rest that leaves room
// for no more, until visit returns false.
func packLanes(rest, chosen []lane, visit func([]lane) bool) bool {
	if len(rest) == 0 {
		return len(chosen) == 0 || visit(chosen)
	}
	firstEnd := slices.MinFunc(rest, func(a, b lane) int { return cmp.Compare(a.to, b.to) }).to
	for _, next := range rest {
		if next.from >= firstEnd {
			break // a whole lane would fit in the gap
		}
		after, _ := slices.BinarySearchFunc(rest, next.to, func(l lane, y int) int { return cmp.Compare(l.from, y) })
		if !packLanes(rest[after:], append(chosen, next), visit) {
			return false
		}
	}
	return true
}

func (r *Rules) config(bridge, length int, lanes []lane, slotIndex map[Slot]int) Config {
	wheels := r.Bridges[bridge]
	config := Config{Length: length, Bridge: bridge, Trim: r.Width - (wheels[len(wheels)-1] - wheels[0])}
	for _, l := range lanes {
		config.Slots = append(config.Slots, r.slotNumber(l.slot, slotIndex))
		config.Wheels = append(config.Wheels, l.from, l.to)
		config.Trim += l.to - l.from - r.Products[l.slot.Product].Width
	}
	config.Wheels = slices.Compact(config.Wheels)
	return config
}

// dropContained keeps the configurations that no other contains, and the first of equals.
func dropContained(configs []Config) []Config {
	holders := map[int][]int{}
	for i, c := range configs {
		for _, slot := range c.Slots {
			holders[slot] = append(holders[slot], i)
		}
	}
	var kept []Config
	for i, c := range configs {
		rarest := slices.MinFunc(c.Slots, func(a, b int) int { return len(holders[a]) - len(holders[b]) })
		contained := slices.ContainsFunc(holders[rarest], func(j int) bool {
			other := configs[j].Slots
			return (len(other) > len(c.Slots) || j < i) && isSubsequence(c.Slots, other)
		})
		if !contained {
			kept = append(kept, c)
		}
	}
	return kept
}

func isSubsequence(part, whole []int) bool {
	for _, slot := range whole {
		if len(part) > 0 && part[0] == slot {
			part = part[1:]
		}
	}
	return len(part) == 0
}
