package planners

import (
	"cmp"
	"slices"

	"coldend/engine/plan"
	"coldend/engine/plan/dp"
	"coldend/engine/plan/ee"
	"coldend/engine/plan/exact"
	"coldend/engine/plan/forecast"
	"coldend/engine/plan/ga"
	"coldend/engine/plan/mip"
	"coldend/engine/plan/plant"
	"coldend/engine/plan/swift"
	"coldend/internal/i18n"
	"coldend/internal/problem"
)

var (
	// Baseline is plant practice, which savings are measured against. It meets orders by the default policy.
	Baseline = Choice{Method: "plant", Orders: defaultOrders}
	// Enumeration is the plainest reading of §4.2.1: least scrap, with orders as limits only.
	Enumeration = Choice{Method: "ee", Orders: "cap"}
)

// Scores lists what ee can choose a run by, in the order of ee.Score. The first is the default.
func Scores() []string { return []string{"least-scrap", "yield", "value-less-scrap", "most-value"} }

const (
	maxGenerations = 1_000_000
	maxStates      = 1_000_000_000
	maxWork        = 1000
)

// methods is every method, in the order that menus list them. A name keeps its cuts for good.
var methods = []struct {
	About
	build func(Choice) (plan.Planner, error)
}{
	{About{
		Name: "plant", Title: i18n.Mark("Plant practice"), HeedsStackers: true,
		Summary: i18n.Mark("Tries every run of three cuts and takes the one that earns most for its length. It scraps only up to the next defect."),
		Misses:  i18n.Mark("Plant practice misses it: it weighs three cuts only, and ends a strip only behind a defect."),
	}, func(Choice) (plan.Planner, error) { return &plant.Planner{}, nil }},
	{About{
		Name: "ee", Title: i18n.Mark("Explicit enumeration (EE)"),
		Summary: i18n.Mark("Tries every run of three cuts and takes the one with the least scrap. It scraps only up to the next defect."),
		Misses:  i18n.Mark("Enumeration misses it: it counts the scrap of three cuts only, and ends a strip only behind a defect."),
	}, func(c Choice) (plan.Planner, error) {
		score := slices.Index(Scores(), cmp.Or(c.Score, Scores()[0]))
		if score < 0 {
			return nil, problem.At("score", "there is no score {0}. {1}", i18n.Quote(c.Score), problem.Suggest(c.Score, Scores()))
		}
		return &ee.Planner{Score: ee.Score(score), NoStrips: c.NoStrips}, nil
	}},
	{About{
		Name: "ga", Title: i18n.Mark("Genetic algorithm (GA)"),
		Summary: i18n.Mark("Breeds twenty plans for the whole view and keeps the fittest. It scraps only up to the next defect."),
		Misses:  i18n.Mark("The genetic algorithm misses it: it tries only some plans, and ends a strip only behind a defect."),
	}, Choice.ga},
	{About{
		Name: "dp", Title: i18n.Mark("Dynamic programming (DP)"),
		Summary: i18n.Mark("Finds the best plan for the whole view among those that scrap only up to the next defect."),
		Misses:  i18n.Mark("The dynamic program misses it, because it ends a strip only behind a defect, here and further on."),
	}, Choice.dp},
	{About{
		Name: "mip", Title: i18n.Mark("Integer programming (MIP)"),
		Summary: i18n.Mark("States the whole view as a mixed-integer program and solves it by branch and bound, with scrap strips of any length."),
	}, func(c Choice) (plan.Planner, error) { return c.MIP() }},
	{About{
		Name: "exact", Title: i18n.Mark("Exact"),
		Summary: i18n.Mark("Finds the best plan for the whole view, with scrap strips of any length."),
	}, func(Choice) (plan.Planner, error) { return &exact.Planner{}, nil }},
	{About{
		Name: "forecast", Title: i18n.Mark("Forecast"), HeedsStackers: true,
		Summary: i18n.Mark("Plans the whole view exactly, and weighs what lies beyond the scanner by what has passed it so far."),
		Misses:  i18n.Mark("The planner also weighs what is likely to lie beyond the scanner, which these figures leave out."),
	}, func(Choice) (plan.Planner, error) { return &forecast.Planner{}, nil }},
	{About{
		Name: "swift", Title: i18n.Mark("Swift forecast"), HeedsStackers: true,
		Summary: i18n.Mark("Cuts as Forecast does. On a long list of products it follows only the most promising plans, which is far quicker."),
		Misses:  i18n.Mark("The planner also weighs what is likely to lie beyond the scanner, or on a long list of products tries only some plans."),
	}, func(Choice) (plan.Planner, error) { return &swift.Planner{}, nil }},
}

func (c Choice) ga() (plan.Planner, error) {
	return &ga.Planner{Generations: c.Generations}, problem.InRange("generations", cmp.Or(c.Generations, 1), 1, maxGenerations)
}

func (c Choice) dp() (_ plan.Planner, err error) {
	p := &dp.Planner{ScrapLeftover: c.ScrapLeftover, MostStates: c.States}
	if c.Backup && c.States == 0 {
		return nil, problem.At("backup", "the back-up cuts only where the dynamic program passes its limit. Give states too, such as 500.")
	}
	if c.Backup {
		p.Backup, err = c.ga()
	}
	return p, cmp.Or(err, problem.InRange("states", cmp.Or(c.States, 1), 1, maxStates))
}

// MIP returns the MIP planner with the choice's settings, whatever its method.
func (c Choice) MIP() (*mip.Planner, error) {
	if err := problem.InRange("work", cmp.Or(c.Work, 1), 1, maxWork); err != nil {
		return nil, err
	}
	return mip.New(mip.Options{Formulation: c.Formulation, CopyLimit: c.CopyLimit, WorkLimit: int64(c.Work) * mip.DefaultWork, HardTargets: c.HardTargets})
}
