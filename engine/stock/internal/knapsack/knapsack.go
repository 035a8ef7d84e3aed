// Package knapsack finds patterns that are worth much at given prices. It works in whole numbers, so its answers are exact.
//
// A table from dynamic programming bounds what the narrower widths can add in the room that is left, and a
// depth-first search follows that bound. The table of a wide roll is coarse, and is refined when the search suffers.
package knapsack

import (
	"math"
	"slices"

	"coldend/engine/internal/lp/problem"
	"coldend/engine/stock/internal/pattern"
)

const (
	// MostWorth is what all the pieces that fit one roll, of every width together, may be worth.
	MostWorth = 1 << 60
	// never marks room that cannot be filled. It stays negative whatever is added.
	never = -2 * MostWorth

	// A row of the table starts with at most firstCells, and the whole table never has more than mostCells.
	firstCells = 1024
	mostCells  = 1 << 22
	// A search returns at most mostFound patterns, and no width is in more than mostSharing. Varied columns move the master further.
	mostFound   = 60
	mostSharing = 3
	// polish is the steps spent on bettering a pattern that is good enough.
	polish = 4000
)

// Rules say which patterns count.
type Rules struct {
	// Left is the most pieces of each width, and Waste the most of the roll that may go unused.
	Left  []int
	Waste int
	// Allows has the last word.
	Allows func(pattern.Pattern) bool
}

// Pricer searches one instance again and again.
type Pricer struct {
	in    *pattern.Instance
	meter *problem.Meter
	rules Rules
	items []item
	// grain is the width of one of the table's cells.
	grain int
	cells []int64

	path, best pattern.Pattern
	worth      int64 // to beat
	steps      int
	patience   int // the steps after which the search may give up
}

type item struct {
	index, width, most int
	price              int64
	// row bounds the worth of this item and all later ones, by room. rate does so for a unit of width.
	row  []int64
	rate float64
	uses int // by the patterns found
}

// New prepares for an instance.
func New(in *pattern.Instance, meter *problem.Meter) *Pricer {
	return &Pricer{in: in, meter: meter, grain: 1 + in.Roll/firstCells}
}

// Search returns varied patterns that are worth more than floor, and a worth that no pattern exceeds.
// It finds none only if there is none, or if the meter is spent.
func (k *Pricer) Search(prices []int64, floor int64, rules Rules) (found []pattern.Pattern, ceiling int64) {
	k.rules = rules
	k.tabulate(prices)
	effort := 2000 + len(k.items)*len(k.items[0].row)/4
	ceiling = max(floor, k.bound(0, k.in.Roll))
	// Each width in turn is the widest of a pattern, the most promising first.
	var firsts []choice
	for i := range k.items[:len(k.items)-1] {
		for count := 1; count <= k.items[i].most; count++ {
			if c := k.choose(i, count, k.in.Roll, 0); c.hope > floor {
				firsts = append(firsts, c)
			}
		}
	}
	slices.SortStableFunc(firsts, func(a, b choice) int { return int(b.hope - a.hope) })
	k.steps = 0
	refinable := k.grain > 1 && 2*len(k.items)*len(k.items[0].row) <= mostCells
	for _, first := range firsts {
		k.best, k.worth, k.patience = nil, floor, effort
		if found == nil && !refinable {
			k.patience = math.MaxInt
		}
		if k.items[first.item].uses < mostSharing {
			k.take(first, k.in.Roll, 0)
		}
		if k.best != nil {
			found = append(found, k.best)
			k.noteUses()
		}
		if k.steps > effort && (found != nil || refinable) || len(found) == mostFound {
			break
		}
	}
	if k.steps > effort && refinable && found == nil {
		k.grain = (k.grain + 1) / 2
		return k.Search(prices, floor, rules)
	}
	if found == nil && !k.meter.Spent() {
		ceiling = floor
	}
	return found, ceiling
}

func (k *Pricer) noteUses() {
	for _, part := range k.best {
		i, _ := slices.BinarySearchFunc(k.items, part.Item, func(it item, index int) int { return it.index - index })
		k.items[i].uses++
	}
}

// choice is some pieces of one item, and the most that a pattern which goes on with them can be worth.
type choice struct {
	item, count int
	hope        int64
}

func (k *Pricer) choose(i, count, room int, worth int64) choice {
	it := &k.items[i]
	return choice{i, count, worth + int64(count)*it.price + k.bound(i+1, room-count*it.width)}
}

func (k *Pricer) bound(i, room int) int64 {
	it := &k.items[i]
	if k.grain == 1 {
		return it.row[room]
	}
	return min(it.row[room/k.grain], int64(min(float64(room)*it.rate, MostWorth)))
}

// take adds a choice to the path, and tries every way to go on, the most hopeful first.
func (k *Pricer) take(c choice, room int, worth int64) {
	it := &k.items[c.item]
	k.path = append(k.path, pattern.Part{Item: it.index, Count: c.count})
	room, worth = room-c.count*it.width, worth+int64(c.count)*it.price
	var first choice
	k.eachChoice(c.item+1, room, worth, &first.hope, func(next choice) { first = next })
	if first.count > 0 {
		k.take(first, room, worth)
		k.eachChoice(c.item+1, room, worth, &k.worth, func(next choice) {
			if next != first {
				k.take(next, room, worth)
			}
		})
	}
	if worth > k.worth && room <= k.rules.Waste && k.rules.Allows(k.path) {
		k.best, k.worth = slices.Clone(k.path), worth
		k.patience = min(k.patience, k.steps+polish)
	}
	k.path = k.path[:len(k.path)-1]
}

// eachChoice visits the choices from item i on whose hope beats both the best pattern and *bar.
func (k *Pricer) eachChoice(i, room int, worth int64, bar *int64, visit func(choice)) {
	if k.meter.Spent() {
		return
	}
	skipped, _ := slices.BinarySearchFunc(k.items[i:], room, func(it item, room int) int { return room - it.width })
	steps := 4
	for i += skipped; i < len(k.items)-1 && k.steps <= k.patience && worth+k.bound(i, room) > max(*bar, k.worth); i++ {
		it := &k.items[i]
		for count := 1; count <= it.most && count*it.width <= room && it.uses < mostSharing; count++ {
			steps++
			if c := k.choose(i, count, room, worth); c.hope > max(*bar, k.worth) {
				visit(c)
			}
		}
	}
	k.steps += steps
	k.meter.Add(8 * steps)
}
