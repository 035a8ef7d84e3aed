// Package stocks makes cutting-stock problems for tests and benchmarks, by the recipes of the usual classes.
package stocks

import (
	"coldend/engine/stock"
	"coldend/internal/random"
)

// Triplets is Falkenauer's class: rolls of 1,000 that are each cut in three without waste. Its optimum is a third of the pieces.
func Triplets(pieces int, seed int64) stock.Problem {
	r, p := random.New(seed, int64(pieces)), stock.Problem{Roll: 1000}
	for range pieces / 3 {
		first := 380 + r.Below(111)
		second := 250 + r.Below((1000-first)/2-249)
		for _, width := range []int{first, second, 1000 - first - second} {
			p.Items = append(p.Items, stock.Item{Width: width, Demand: 1})
		}
	}
	return p
}

// Uniform draws widths from least to most, each with a demand of up to mostDemand.
func Uniform(roll, widths, least, most, mostDemand int, seed int64) stock.Problem {
	r, p := random.New(seed, int64(roll), int64(widths)), stock.Problem{Roll: roll}
	for range widths {
		p.Items = append(p.Items, stock.Item{Width: least + r.Below(most-least+1), Demand: 1 + r.Below(mostDemand)})
	}
	return p
}
