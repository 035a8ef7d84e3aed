package planners

import (
	"cmp"

	"coldend/engine/plan"
	"coldend/engine/plan/dp"
	"coldend/engine/plan/ee"
	"coldend/engine/plan/exact"
	"coldend/engine/plan/forecast"
	"coldend/engine/plan/ga"
	"coldend/engine/plan/mip"
	"coldend/internal/i18n"
	"coldend/internal/problem"
)

// PlantPractice is the baseline that savings are measured against.
var PlantPractice = Choice{Method: "ee", Orders: "cap"}

const (
	maxGenerations = 1_000_000
	maxWork        = 1000
)

// methods is every method, in the order that menus list them. A name keeps its cuts for good.
var methods = []struct {
	About
	build func(Choice) (plan.Planner, error)
}{
	{About{
		Name: "ee", Title: i18n.Mark("Plant practice (EE)"),
		Summary: i18n.Mark("Tries every run of three cuts and takes the one with the least scrap. It scraps only up to the next defect."),
		Misses:  i18n.Mark("Plant practice misses it: it counts the scrap of three cuts only, and ends a strip only behind a defect."),
	}, func(Choice) (plan.Planner, error) { return &ee.Planner{}, nil }},
	{About{
		Name: "ga", Title: i18n.Mark("Genetic algorithm (GA)"),
		Summary: i18n.Mark("Breeds twenty plans for the whole view and keeps the fittest. It scraps only up to the next defect."),
		Misses:  i18n.Mark("The genetic algorithm misses it: it tries only some plans, and ends a strip only behind a defect."),
	}, func(c Choice) (plan.Planner, error) {
		return &ga.Planner{Generations: c.Generations}, problem.InRange("generations", cmp.Or(c.Generations, 1), 1, maxGenerations)
	}},
	{About{
		Name: "dp", Title: i18n.Mark("Dynamic programming (DP)"),
		Summary: i18n.Mark("Finds the best plan for the whole view among those that scrap only up to the next defect."),
		Misses:  i18n.Mark("The dynamic program misses it, because it ends a strip only behind a defect, here and further on."),
	}, func(Choice) (plan.Planner, error) { return &dp.Planner{}, nil }},
	{About{
		Name: "mip", Title: i18n.Mark("Integer programming (MIP)"),
		Summary: i18n.Mark("States the whole view as a mixed-integer program and solves it by branch and bound, with scrap strips of any length."),
	}, func(c Choice) (plan.Planner, error) { return c.MIP() }},
	{About{
		Name: "exact", Title: i18n.Mark("Exact"),
		Summary: i18n.Mark("Finds the best plan for the whole view, with scrap strips of any length."),
	}, func(Choice) (plan.Planner, error) { return &exact.Planner{}, nil }},
	{About{
		Name: "forecast", Title: i18n.Mark("Forecast"),
		Summary: i18n.Mark("Plans the whole view exactly, and weighs what lies beyond the scanner by what has passed it so far."),
		Misses:  i18n.Mark("The planner also weighs what is likely to lie beyond the scanner, which these figures leave out."),
	}, func(Choice) (plan.Planner, error) { return &forecast.Planner{}, nil }},
}

// MIP returns the MIP planner with the choice's settings, whatever its method.
func (c Choice) MIP() (*mip.Planner, error) {
	if err := problem.InRange("work", cmp.Or(c.Work, 1), 1, maxWork); err != nil {
		return nil, err
	}
	return mip.New(mip.Options{Formulation: c.Formulation, CopyLimit: c.CopyLimit, WorkLimit: int64(c.Work) * mip.DefaultWork})
}
