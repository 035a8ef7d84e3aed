package bound

import (
	"cmp"
	"slices"
	"sort"

	"coldend/engine/defects"
	"coldend/engine/glass"
	"coldend/engine/line"
	"coldend/engine/planners"
)

// ribbon is a run's glass and rules, as hindsight knows them.
type ribbon struct {
	length    int
	glass     defects.Source
	epochs    []epoch
	limits    []limit
	leavesOut []Omission
	// onAdvance is told of each length of ribbon swept.
	onAdvance func(millimetres int)

	work  int
	chunk chunk
}

// epoch is the rules from a position on.
type epoch struct {
	from  int
	rules *glass.Rules
}

// limit says that no more than target pieces of a product are good among those cut while
// its target was that or less: each of them raises a count that was still below it.
type limit struct{ product, target int }

func (l limit) covers(rules *glass.Rules) bool {
	target := rules.Products[l.product].Target
	return target != glass.NoTarget && target <= l.target
}

func newRibbon(setup line.Setup, edits []line.Edit) (*ribbon, error) {
	setup.Planner = planners.Choice{}
	l, err := line.Hindsight(setup, edits)
	if err != nil {
		return nil, err
	}
	r := &ribbon{length: l.Length(), glass: l.TrueGlass(), epochs: []epoch{{0, l.SettingsAfter(0).Rules}}}
	for i, edit := range edits {
		last, rules := &r.epochs[len(r.epochs)-1], l.SettingsAfter(i+1).Rules
		if last.from == edit.At {
			last.rules = rules
		} else if rules != last.rules {
			r.epochs = append(r.epochs, epoch{edit.At, rules})
		}
	}
	r.findLimits()
	r.leavesOut = leftOut(l, len(edits))
	return r, nil
}

func leftOut(l *line.Line, edits int) (all []Omission) {
	margin := false
	for n := range edits + 1 {
		margin = margin || l.SettingsAfter(n).Rules.Margin > 0
	}
	breakage := l.Setup().Scenario.Breakage
	for omission, applies := range map[Omission]bool{
		Scanner: l.Glass() != l.TrueGlass(), Margin: margin, Stackers: len(l.Rules().Stackers) > 0, Breakage: breakage != nil && breakage.Share > 0,
	} {
		if applies {
			all = append(all, omission)
		}
	}
	slices.Sort(all)
	return all
}

// findLimits lists each target that a product ever has and could reach, in rising order.
func (r *ribbon) findLimits() {
	for p, product := range r.rules().Products {
		for _, e := range r.epochs {
			if target := e.rules.Products[p].Target; target != glass.NoTarget && int64(target) <= e.rules.Area(r.length)/product.Area() {
				if l := (limit{p, target}); len(r.limits) == 0 || r.limits[len(r.limits)-1] != l {
					r.limits = append(r.limits, l)
				}
			}
		}
	}
	slices.SortFunc(r.limits, func(a, b limit) int { return cmp.Or(a.product-b.product, a.target-b.target) })
	r.limits = slices.Compact(r.limits)
}

// rules returns the first rules. Sizes and configurations are the same in all.
func (r *ribbon) rules() *glass.Rules { return r.epochs[0].rules }

// stockEnd returns where the stock that holds x ends.
func (r *ribbon) stockEnd(x int) int { return r.rules().Stocks.End(x, r.length) }

// epochAt returns the index of the epoch in force at x.
func (r *ribbon) epochAt(x int) int {
	return sort.Search(len(r.epochs), func(i int) bool { return r.epochs[i].from > x }) - 1
}

// prices returns each product's area less its tolls. A piece can always be thrown away,
// so none is below nil.
func (r *ribbon) prices(rules *glass.Rules, tolls []int64) []int64 {
	prices := make([]int64, len(rules.Products))
	for p, product := range rules.Products {
		if product.Target != 0 {
			prices[p] = product.Area()
		}
	}
	for i, toll := range tolls {
		if l := r.limits[i]; l.covers(rules) {
			prices[l.product] = max(0, prices[l.product]-toll)
		}
	}
	return prices
}
