package stock_test

import (
	"fmt"

	"coldend/engine/stock"
)

func ExampleSolve() {
	p := stock.Problem{Roll: 100, Items: []stock.Item{
		{Width: 45, Demand: 97}, {Width: 36, Demand: 610}, {Width: 31, Demand: 395}, {Width: 14, Demand: 211},
	}}
	result, err := stock.Solve(p, stock.Options{})
	fmt.Println(stock.Rolls(result.Patterns), result.Optimal(), result.LPBound, err)
	// Output: 453 true 452.25 <nil>
}
