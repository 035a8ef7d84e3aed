package cutting

import (
	"coldend/engine/glass"
	"coldend/engine/line"
	"coldend/engine/plan"
	"coldend/engine/planners"
	"coldend/engine/scenario"
)

// GlassLine is the thesis's line with orders, at half its length and half its orders so that a run is quick.
func GlassLine() (*scenario.Scenario, error) {
	s, err := scenario.Preset("thesis-medium-orders")
	if err != nil {
		return nil, err
	}
	s.Ribbon.Length /= 2
	for i, product := range s.Products {
		s.Products[i].Target = new(*product.Target / 2)
	}
	return s, nil
}

// GlassRun is a run of GlassLine in the terms of cutting stock.
type GlassRun struct {
	// Cuts counts the cuts of each configuration.
	Cuts []int
	// Prices are each order's halfway along the ribbon, as a share of its product's value. The dearest is 1.
	Prices []float64
	Made   []int
}

// RunGlass cuts GlassLine with some orders, by the exact planner and shadow prices.
func RunGlass(orders []int) (run GlassRun, _ error) {
	s, err := GlassLine()
	if err != nil {
		return run, err
	}
	for i, order := range orders {
		s.Products[i].Target = new(order)
	}
	l, err := line.New(line.Setup{Scenario: s, Planner: planners.Choice{Method: "exact", Orders: "price"}})
	if err != nil {
		return run, err
	}
	run.Cuts = make([]int, len(l.Rules().Configs))
	l.OnStack = func(cut glass.Judged) {
		if cut.Config != glass.Strip {
			run.Cuts[cut.Config]++
		}
	}
	if err := l.RunTo(l.Length()/2, nil); err != nil {
		return run, err
	}
	run.Prices = l.State().Clone().Memory[plan.PriceKey]
	err = l.RunTo(l.Length(), nil)
	run.Made = l.State().Produced
	return run, err
}
