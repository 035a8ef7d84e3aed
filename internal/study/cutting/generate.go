package cutting

import (
	"maps"
	"slices"

	"coldend/engine/stock"
	"coldend/internal/random"
)

// Generate returns a seed's problem for a class: four widths on rolls of 50 to 120, with demands in the tens. A seed keeps its problem.
//
// First-fit decreasing loses a roll. From the Plain patterns, three to five columns enter. Every round has one optimum,
// one set of prices in twelfths or coarser, and one best pattern, so a student's work can be held against a key. The
// relaxation rounds up to the optimum, though rounding up each pattern does not, and the material alone gives a weaker bound.
func Generate(seed int64) stock.Problem {
	r := random.New(seed, 14)
	for {
		p := stock.Problem{Roll: 10 * (5 + r.Below(8))}
		for _, percent := range [...][2]int{{34, 66}, {26, 48}, {18, 36}, {13, 26}} {
			width := p.Roll * (percent[0] + r.Below(percent[1]-percent[0]+1)) / 100
			p.Items = append(p.Items, stock.Item{Width: width, Demand: max(p.Roll/width, 5+r.Below(26))})
		}
		if slices.Equal(p.Wanted(), p.Items) && Suits(p, 3, 5) {
			return p
		}
	}
}

// Suits reports whether a problem has all that Generate promises, with so many columns entering.
// No test in it depends on which of several optima a solver picks.
func Suits(p stock.Problem, fewestColumns, mostColumns int) bool {
	firstFit, err := stock.FirstFit(p)
	weak := Up(MaterialBound(p))
	if err != nil || stock.Rolls(firstFit) < weak+2 {
		return false
	}
	r, err := Solve(p, Plain(p))
	columns := 0
	for ; err == nil && columns <= mostColumns && r.clear(p) && !r.Last(); columns++ {
		r, err = r.Next(p, r.Best)
	}
	if err != nil || columns < fewestColumns || columns > mostColumns || !r.clear(p) {
		return false
	}
	fewest, roundedUp := Up(r.Rolls), 0
	for _, use := range r.Uses {
		roundedUp += Up(use)
	}
	if fewest == weak || fewest == Down(r.Rolls) || fewest >= min(roundedUp, stock.Rolls(firstFit)) {
		return false
	}
	best, err := stock.Solve(p, stock.Options{})
	return err == nil && stock.Rolls(best.Patterns) == fewest
}

// clear reports whether a round has simple prices and no ties: a basis of patterns that are all in use
// at prices above zero, no other pattern worth exactly a roll, and one best pattern.
func (r Round) clear(p stock.Problem) bool {
	prices, used := slices.Collect(maps.Values(r.Prices)), 0
	for j, use := range r.Uses {
		if use > noise {
			used++
		} else if Worth(r.Patterns[j], r.Prices) > 1-noise {
			return false
		}
	}
	tilted := r.tilted(p)
	return used == len(prices) && slices.Min(prices) > noise && denominator(12, prices...) > 0 &&
		(r.Last() || patternsWorth(p.Items, tilted, p.Kerf, p.Roll+p.Kerf, Worth(r.Best, tilted)-noise/20/float64(p.Roll)) == 1)
}

// patternsWorth counts the ways to fit some items in a room that are worth at least so much.
func patternsWorth(items []stock.Item, prices map[int]float64, kerf, room int, least float64) (ways int) {
	if len(items) == 0 {
		if least <= 0 {
			return 1
		}
		return 0
	}
	for count := 0; count <= items[0].Demand && room >= 0; count++ {
		ways += patternsWorth(items[1:], prices, kerf, room, least)
		room, least = room-items[0].Width-kerf, least-prices[items[0].Width]
	}
	return ways
}
