package stock_test

import (
	"fmt"

	"coldend/engine/stock"
)

func ExampleSolve() {
	p := stock.Problem{Roll: 100, Items: []stock.Item{{Width: 45, Demand: 2}, {Width: 36, Demand: 2}, {Width: 14, Demand: 2}}}
	result, err := stock.Solve(p, stock.Options{})
	fmt.Println(result.Patterns, result.Optimal(), result.LPBound, err)
	// Output: [{2 [45 36 14]}] true 2 <nil>
}
