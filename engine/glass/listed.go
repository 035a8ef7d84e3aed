package glass

import (
	"cmp"
	"fmt"
	"slices"

	"coldend/internal/i18n"
	"coldend/internal/problem"
)

// NoBridge is the Bridge of a configuration that is listed outright.
const NoBridge = -1

// Placement is a product in a configuration that is listed outright. It may also lie up
// to Shift further across, in steps of ShiftStep; each choice is a configuration.
type Placement struct {
	Slot
	Shift, ShiftStep int
}

// listedConfigs returns every configuration that Listed stands for.
func (r *Rules) listedConfigs(slotIndex map[Slot]int) (configs []Config, err error) {
	for i, row := range r.Listed {
		row = slices.SortedStableFunc(slices.Values(row), func(a, b Placement) int { return cmp.Compare(a.Y, b.Y) })
		if err := r.checkListed(fmt.Sprintf("configurations[%d]", i), row); err != nil {
			return nil, err
		}
		grown := []Config{{Length: r.Products[row[0].Product].Length, Bridge: NoBridge}}
		for _, place := range row {
			var next []Config
			for _, shift := range place.shifts() {
				slot := place.Slot
				slot.Y += shift
				for _, c := range grown {
					c.Slots = append(slices.Clip(c.Slots), r.slotNumber(slot, slotIndex))
					c.Wheels = slices.Compact(append(slices.Clone(c.Wheels), slot.Y, slot.Y+r.Products[slot.Product].Width))
					c.Trim += place.Shift
					next = append(next, c)
				}
				if len(configs)+len(next) > MaxConfigs {
					return nil, problem.At("configurations", "with their shifts there are more than {0}. List fewer, or use a larger shift_step_mm.", MaxConfigs)
				}
			}
			grown = next
		}
		configs = append(configs, grown...)
	}
	return configs, nil
}

func (p Placement) shifts() (all []int) {
	for shift := 0; shift < p.Shift; shift += cmp.Or(p.ShiftStep, p.Shift) {
		all = append(all, shift)
	}
	return append(all, p.Shift)
}

func (r *Rules) checkListed(where string, row []Placement) error {
	free, first := 0, r.Products[row[0].Product]
	for _, place := range row {
		product := &r.Products[place.Product]
		name, end := i18n.Quote(product.Name), place.Y+place.Shift+product.Width
		switch {
		case product.Length != first.Length:
			return problem.At(where, "{0} and {1} differ in length. The products of a configuration have one length.", i18n.Quote(first.Name), name)
		case place.Y < free:
			return problem.At(where, "{0} at y_mm {1} overlaps the piece before it, which reaches {2} mm. Move it.", name, place.Y, free)
		case end > r.Width:
			return problem.Of(r.Material, where, "{0} reaches {1} mm across, and the {web} is {2} mm wide. Move it.", name, end, r.Width)
		}
		for _, zone := range product.Zones {
			if placed := place.place(product, zone); placed.Y+placed.Width > place.Y+product.Width {
				return problem.At(where, "turning {0} by {1} mm would split its zone {2}. Turn it by whole faces.", name, place.Turn, i18n.Quote(zone.Name))
			}
		}
		free = end
	}
	return nil
}
