package planners

import (
	"cmp"

	"coldend/engine/orders"
	"coldend/engine/plan"
	"coldend/internal/i18n"
	"coldend/internal/problem"
)

// The adaptive algorithm's ε and k. k is the thesis's.
const (
	defaultStep  = 0.3
	defaultCycle = 33
	maxCycle     = 100_000
)

// policies is every order policy, in the order that menus list them. Each steers the planner that it is given.
var policies = []struct {
	About
	steer func(plan.Planner, Choice) (plan.Planner, error)
}{
	{About{
		Name: "cap", Title: i18n.Mark("Limits only"),
		Summary: i18n.Mark("Cuts whatever pays best, and stops making a product when its order is full."),
	}, func(p plan.Planner, _ Choice) (plan.Planner, error) { return p, nil }},
	{About{
		Name: "balance", Title: i18n.Mark("Balanced mix"),
		Summary: i18n.Mark("Gives up some yield to keep the products in the proportions ordered. The weight α says how much."),
	}, func(p plan.Planner, c Choice) (plan.Planner, error) {
		alpha, err := c.alpha()
		return &orders.Balance{Planner: p, Alpha: alpha}, err
	}},
	{About{
		Name: "adaptive", Title: i18n.Mark("Adaptive balance"),
		Summary: i18n.Mark("Keeps the mix balanced, and tunes α as it goes by trying another value on a stretch already cut."),
	}, func(p plan.Planner, c Choice) (plan.Planner, error) {
		alpha, err := c.alpha()
		step, cycle := cmp.Or(c.AlphaStep, defaultStep), cmp.Or(c.Cycle, defaultCycle)
		err = cmp.Or(err, problem.InRange("alpha_step", step, 0, orders.MaxAlpha), problem.InRange("cycle", cycle, 0, maxCycle))
		return &orders.Adaptive{Planner: p, Alpha: alpha, Step: step, Cycle: cycle}, err
	}},
	{About{
		Name: "price", Title: i18n.Mark("Shadow prices"),
		Summary: i18n.Mark("Prices each product by how hard its order is to fill from the length that is left. There is nothing to tune."),
	}, func(p plan.Planner, _ Choice) (plan.Planner, error) { return &orders.Price{Planner: p}, nil }},
	{About{
		Name: "swift-price", Title: i18n.Mark("Swift shadow prices"),
		Summary: i18n.Mark("Prices each product by how hard its order is to fill. On a long list of products it uses a far quicker estimate."),
	}, func(p plan.Planner, _ Choice) (plan.Planner, error) {
		return &orders.Price{Planner: p, Swift: true}, nil
	}},
}

func (c Choice) alpha() (float64, error) {
	alpha := *cmp.Or(c.Alpha, new(float64(orders.DefaultAlpha)))
	return alpha, problem.InRange("alpha", alpha, 0, orders.MaxAlpha)
}
