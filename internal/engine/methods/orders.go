package methods

import (
	"cmp"

	"coldend/internal/engine/orders"
	"coldend/internal/engine/plan"
	"coldend/internal/problem"
	"coldend/internal/text"
)

func init() {
	registerPolicy(Policy{
		About{"balance", text.Mark("Balanced mix"), text.Mark("Gives up some yield to keep the products in the proportions ordered. The weight α says how much."), 20},
		func(p plan.Planner, c Choice) (plan.Planner, error) {
			alpha, err := c.alpha()
			return &orders.Balance{Planner: p, Alpha: alpha}, err
		},
	})
	registerPolicy(Policy{
		About{"adaptive", text.Mark("Adaptive balance"), text.Mark("Keeps the mix balanced, and tunes α as it goes by trying another value on glass already cut."), 30},
		func(p plan.Planner, c Choice) (plan.Planner, error) {
			alpha, err := c.alpha()
			err = cmp.Or(err, upTo("alpha_step", c.AlphaStep, orders.MaxAlpha), upTo("cycle", c.Cycle, orders.MaxCycle))
			return &orders.Adaptive{Planner: p, Alpha: alpha, Step: cmp.Or(c.AlphaStep, orders.DefaultStep), Cycle: cmp.Or(c.Cycle, orders.DefaultCycle)}, err
		},
	})
	registerPolicy(Policy{
		About{"price", text.Mark("Shadow prices"), text.Mark("Prices each product by how hard its order is to fill from the ribbon that is left. There is nothing to tune."), 40},
		func(p plan.Planner, _ Choice) (plan.Planner, error) { return &orders.Price{Planner: p}, nil },
	})
}

func (c Choice) alpha() (float64, error) {
	if c.Alpha == nil {
		return orders.DefaultAlpha, nil
	}
	return *c.Alpha, upTo("alpha", *c.Alpha, orders.MaxAlpha)
}

func upTo[N int | float64](where string, n, most N) error {
	if n >= 0 && n <= most {
		return nil
	}
	return problem.At(where, "{0} is out of range. Use {1} to {2}.", n, 0, most)
}
