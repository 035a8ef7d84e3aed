package methods

import (
	"coldend/internal/engine/plan"
	"coldend/internal/engine/plan/dp"
	"coldend/internal/engine/plan/ee"
	"coldend/internal/engine/plan/exact"
	"coldend/internal/engine/plan/ga"
	"coldend/internal/problem"
	"coldend/internal/text"
)

// PlantPractice is the baseline that savings are measured against.
var PlantPractice = Choice{Method: "ee", Orders: "cap"}

const maxGenerations = 1_000_000

func init() {
	registerMethod(Method{
		About{"ee", text.Mark("Plant practice (EE)"), text.Mark("Tries every run of three cuts and takes the one with the least scrap. It scraps glass only up to the next defect."), 10},
		func(Choice) (plan.Planner, error) { return &ee.Planner{}, nil },
	})
	registerMethod(Method{
		About{"ga", text.Mark("Genetic algorithm (GA)"), text.Mark("Breeds twenty plans for the whole view and keeps the fittest. It scraps glass only up to the next defect."), 20},
		func(c Choice) (plan.Planner, error) {
			if c.Generations < 0 || c.Generations > maxGenerations {
				return nil, problem.At("generations", "{0} is out of range. Use {1} to {2}.", c.Generations, 1, maxGenerations)
			}
			return &ga.Planner{Generations: c.Generations}, nil
		},
	})
	registerMethod(Method{
		About{"dp", text.Mark("Dynamic programming (DP)"), text.Mark("Finds the best plan for the whole view among those that scrap glass only up to the next defect."), 30},
		func(Choice) (plan.Planner, error) { return &dp.Planner{}, nil },
	})
	registerMethod(Method{
		About{"exact", text.Mark("Exact"), text.Mark("Finds the best plan for the whole view, with scrap strips of any length."), 50},
		func(Choice) (plan.Planner, error) { return &exact.Planner{}, nil },
	})
	registerPolicy(Policy{
		About{"cap", text.Mark("Limits only"), text.Mark("Cuts whatever pays best, and stops making a product when its order is full."), 10},
		func(p plan.Planner, _ Choice) (plan.Planner, error) { return p, nil },
	})
}
