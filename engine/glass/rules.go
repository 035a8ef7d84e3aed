// Package glass is the model: ribbon, defects, products, bridges, and the one judge
// of a piece. Lengths are whole millimetres; x runs along the ribbon, y across it.
package glass

import (
	"slices"
	"strings"

	"coldend/internal/i18n"
)

// ValueScale is the number of value units in a product value of 1. A product worth
// its area in m² is thus worth its area in mm², and all sums are exact.
const ValueScale = 1_000_000

// NoTarget is the target of a product that may be made without limit.
const NoTarget = -1

// Product is a size and quality that can be sold.
type Product struct {
	Name          string
	Width, Length int
	Class         int
	Value         int64
	Target        int
	Zones         []Zone
}

// Area returns the product's area in mm².
func (p Product) Area() int64 { return int64(p.Width) * int64(p.Length) }

// Slot is a place across the ribbon where a product can be scored.
type Slot struct {
	Product int
	Y       int
	// Turn moves the product's zones across it, round from one edge to the other, as turning
	// a beam moves its faces. Reversed lays it end for end first.
	Turn     int
	Reversed bool
}

// Config is a configuration: products of one length side by side, scored by one bridge.
type Config struct {
	Length int
	// Bridge scores it, or is NoBridge.
	Bridge int
	// Slots index Rules.Slots, in order of y.
	Slots []int
	// Wheels are the positions of the wheels that are lowered.
	Wheels []int
	// Trim is the width lost outside the bridge's outer wheels and beside narrow products.
	Trim int
}

// Rules is all that decides which cuts are legal and which pieces are good. It is
// shared freely and never changed: an edit works on a Clone.
type Rules struct {
	// Material chooses the words of messages, and has no say in the cuts. Empty is glass.
	Material i18n.Material
	// Units is how lengths are shown, and has no say either. Empty is metric.
	Units  i18n.Units
	Width  int
	MinCut int
	// TrimAllowance is how much narrower than its lane a product may be.
	TrimAllowance int
	Grades        []string
	Classes       []Class
	Products      []Product
	Bridges       [][]int
	// Listed are configurations given outright, beside those that the bridges score.
	Listed [][]Placement
	Stocks Stocks
	Kit    *Kit
	// Margin grows each reported defect on all four sides, for planning and sorting.
	Margin int
	// Stackers take the pieces off the line. Without any, every piece is picked.
	Stackers []Stacker

	// Slots and Configs follow from the fields above, by Enumerate. Configs are in
	// order of length.
	Slots   []Slot
	Configs []Config
}

// Clone returns rules whose classes, products and stackers can be changed.
func (r *Rules) Clone() *Rules {
	c := *r
	c.Products = slices.Clone(r.Products)
	c.Classes = slices.Clone(r.Classes)
	for i := range c.Classes {
		c.Classes[i].Allows = slices.Clone(c.Classes[i].Allows)
	}
	c.Stackers = slices.Clone(r.Stackers)
	for i := range c.Stackers {
		c.Stackers[i].Takes = slices.Clone(c.Stackers[i].Takes)
	}
	return &c
}

// Shortest returns the length of the shortest configuration.
func (r *Rules) Shortest() int { return r.Configs[0].Length }

// Longest returns the length of the longest configuration.
func (r *Rules) Longest() int { return r.Configs[len(r.Configs)-1].Length }

// ProductAt returns the product that a slot holds.
func (r *Rules) ProductAt(slot int) *Product { return &r.Products[r.Slots[slot].Product] }

// Area returns the area in mm² of a length of ribbon.
func (r *Rules) Area(length int) int64 { return int64(length) * int64(r.Width) }

// HasTargets reports whether any product has a production target.
func (r *Rules) HasTargets() bool {
	return slices.ContainsFunc(r.Products, func(p Product) bool { return p.Target != NoTarget })
}

// ValuedByArea reports whether the most value means the least scrap.
func (r *Rules) ValuedByArea() bool {
	return !slices.ContainsFunc(r.Products, func(p Product) bool { return p.Value != p.Area() })
}

// Owed returns how many more good pieces of each product count, or NoTarget.
func (r *Rules) Owed(produced []int) []int {
	owed := make([]int, len(r.Products))
	for i, p := range r.Products {
		owed[i] = NoTarget
		if p.Target != NoTarget {
			owed[i] = max(0, p.Target-produced[i])
		}
	}
	return owed
}

// Name names a cut briefly: "P3 + P4", or "scrap strip of 754 mm".
func (r *Rules) Name(cut Cut) string {
	if cut.Config == Strip {
		return i18n.T("scrap strip of {0}", r.Units.Size(cut.Length))
	}
	var names []string
	for _, slot := range r.Configs[cut.Config].Slots {
		names = append(names, i18n.Name(r.ProductAt(slot).Name))
	}
	return strings.Join(names, " + ")
}
