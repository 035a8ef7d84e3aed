package lesson

import (
	"cmp"
	"slices"

	"coldend/engine/stock"
	"coldend/internal/i18n"
	"coldend/internal/problem"
	"coldend/internal/study/cutting"
)

// A lesson's stock problem is small enough to work by hand, and for the page to solve between two frames.
const (
	maxWidths    = 8
	maxOnRoll    = 20
	maxStockWork = 10_000_000
)

// stockFigures is the name before the dot in figures of the stock problem, unless a run has that name.
const stockFigures = "stock"

// stockPanels are the tables of the stock problem.
var stockPanels = []string{"demands", "prices", "patterns"}

// Stock is a lesson's problem of rolls and demands, worked as the workbench does it.
type Stock struct {
	stock.Problem
	// First is the master with one pattern for each width, and Last is where column generation ends.
	First, Last       cutting.Round
	columns           int
	firstFit, optimum int
}

func workStock(p stock.Problem) (*Stock, error) {
	err := p.Validate()
	if err != nil {
		return nil, err
	}
	p.Items = p.Wanted()
	err = cmp.Or(problem.InRange("items", len(p.Items), 1, maxWidths), problem.InRange("roll", p.Roll, 1, maxOnRoll*narrowest(p)))
	if err != nil {
		return nil, err
	}
	first, err := cutting.Solve(p, cutting.Plain(p))
	if err != nil {
		return nil, err
	}
	rounds, finishErr := first.Finish(p)
	firstFit, _ := stock.FirstFit(p) // the problem is valid
	best, err := stock.Solve(p, stock.Options{WorkLimit: maxStockWork})
	if err == nil && !best.Optimal() {
		err = problem.At("", "this problem is too hard to prove in a lesson. Use fewer widths.")
	}
	return &Stock{p, first, rounds[len(rounds)-1], len(rounds) - 1, stock.Rolls(firstFit), best.Bound}, cmp.Or(finishErr, err)
}

func narrowest(p stock.Problem) int { return p.Items[len(p.Items)-1].Width }

// inRolls is for figures in fractions of a roll, which a learner gives to two decimals.
var inRolls = &unit{i18n.Mark("rolls"), 0.01, cutting.Figure}

var ofStock = map[string]measure[*Stock]{
	"roll":       {plain, func(s *Stock) float64 { return float64(s.Roll) }},
	"material":   {inRolls, func(s *Stock) float64 { return cutting.MaterialBound(s.Problem) }},
	"first_fit":  {inRolls, func(s *Stock) float64 { return float64(s.firstFit) }},
	"master":     {inRolls, func(s *Stock) float64 { return s.First.Rolls }},
	"price":      {inRolls, func(s *Stock) float64 { return s.First.Prices[narrowest(s.Problem)] }},
	"worth":      {inRolls, func(s *Stock) float64 { return cutting.Worth(s.First.Best, s.First.Prices) }},
	"floor":      {inRolls, func(s *Stock) float64 { return s.First.Floor() }},
	"columns":    {plain, func(s *Stock) float64 { return float64(s.columns) }},
	"relaxation": {inRolls, func(s *Stock) float64 { return s.Last.Rolls }},
	"bound":      {inRolls, func(s *Stock) float64 { return float64(cutting.Up(s.Last.Rolls)) }},
	"optimum":    {inRolls, func(s *Stock) float64 { return float64(s.optimum) }},
	"rounded": {inRolls, func(s *Stock) (rolls float64) {
		for _, use := range s.Last.Uses {
			rolls += float64(cutting.Up(use))
		}
		return rolls
	}},
}

func noStock(where string) error {
	return problem.At(where, "this needs a problem of rolls and demands. Give the lesson a \"stock\".")
}

func (c *checker) checkStock() {
	if c.Stock != nil {
		c.newer("", field{"stock", true})
		_, err := workStock(*c.Stock)
		c.fail(under("stock", err))
		return
	}
	for i, step := range c.Steps {
		if slices.ContainsFunc(step.Panels, func(name string) bool { return slices.Contains(stockPanels, name) }) {
			c.fail(noStock(item("steps", i) + ".panels"))
		}
	}
}
