// Package stock solves the classical cutting-stock problem: to cut every piece that is wanted from the fewest rolls.
//
// Solve does it all. FirstFit, Master and BestPattern are its steps, for those who teach or vary them.
// A pattern never holds more pieces of a width than are wanted.
//
// The package has no clock and starts no goroutine, and gives the same result on every machine. Later releases may
// add fields to its structs, count work differently, and pick another of several optima.
package stock

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	lp "coldend/engine/internal/lp/problem"
	"coldend/engine/stock/internal/pattern"
	"coldend/engine/stock/internal/search"
)

// Pattern is some rolls that are cut alike.
type Pattern struct {
	Count int `json:"count"`
	// Widths has an entry for each piece of one roll, widest first.
	Widths []int `json:"widths"`
}

// Rolls counts the rolls of a plan.
func Rolls(plan []Pattern) (rolls int) {
	for _, p := range plan {
		rolls += p.Count
	}
	return rolls
}

// Options limit a solve. The zero value solves to the end.
type Options struct {
	// WorkLimit stops the search after about this much work; 0 means never. A unit counts the same on every machine.
	WorkLimit int64
	// Stop is called often, and ends the search when it returns true.
	Stop func() bool
}

// Result is the outcome of Solve.
type Result struct {
	// Patterns cut exactly the pieces that are wanted. They have passed Check.
	Patterns []Pattern
	// Bound is a number of rolls that no plan beats. It is proven in whole numbers, so rounding error has no part in it.
	Bound int
	// LPBound is the optimum of the pattern relaxation. If the search stopped before LPSolved, it is a lower bound on that.
	LPBound  float64
	LPSolved bool
	// Nodes and Work count the nodes of the search and the units of Options.WorkLimit.
	Nodes int
	Work  int64
	// Interrupted says that Options.Stop cut the search short.
	Interrupted bool
}

// Optimal reports whether the plan is proven to take the fewest rolls.
func (r Result) Optimal() bool { return Rolls(r.Patterns) == r.Bound }

// Solve finds a plan with the fewest rolls, by column generation and branching. However early it is stopped,
// it returns a whole plan, which is no worse than FirstFit's.
func Solve(p Problem, options Options) (Result, error) {
	in, err := p.compile()
	if err != nil {
		return Result{}, err
	}
	meter := &lp.Meter{Limit: options.WorkLimit, Stop: options.Stop}
	found := search.Solve(&in.Instance, meter)
	r := Result{
		Patterns: in.plan(found.Plan), Bound: found.Bound, LPBound: tidy(found.Relaxation), LPSolved: found.Relaxed,
		Nodes: found.Nodes, Work: meter.Used, Interrupted: meter.Interrupted,
	}
	slices.SortStableFunc(r.Patterns, func(a, b Pattern) int { return cmp.Or(b.Count-a.Count, slices.Compare(b.Widths, a.Widths)) })
	if err := p.Check(r.Patterns); err != nil {
		return Result{}, fmt.Errorf("the solver's plan is wrong: %s", err.Error())
	}
	return r, nil
}

// FirstFit is first-fit decreasing: it puts each piece, widest first, on the first roll that has room.
func FirstFit(p Problem) ([]Pattern, error) {
	in, err := p.compile()
	if err != nil {
		return nil, err
	}
	return in.plan(in.FirstFit(in.Demand)), nil
}

// Relaxation is the optimum of a master problem.
type Relaxation struct {
	Rolls float64
	// Uses are the rolls, in fractions, of each pattern.
	Uses []float64
	// Prices are the duals, by width: the rolls that one more piece would cost, at the margin.
	Prices map[int]float64
}

// Master finds the fewest rolls, in fractions, that make at least the demand with the given patterns alone.
// Each pattern lists its pieces' widths, and every width that is wanted must be in one.
func Master(p Problem, patterns [][]int) (Relaxation, error) {
	in, err := p.compile()
	if err != nil {
		return Relaxation{}, err
	}
	columns := make([]pattern.Pattern, len(patterns))
	for j, widths := range patterns {
		if err := p.CheckPattern(widths); err != nil {
			return Relaxation{}, err
		}
		columns[j] = in.pattern(widths)
	}
	for _, width := range in.widths {
		if !slices.ContainsFunc(patterns, func(widths []int) bool { return slices.Contains(widths, width) }) {
			return Relaxation{}, fmt.Errorf("no pattern holds the width %d", width)
		}
	}
	master := search.NewMaster(in.Demand, &lp.Meter{})
	master.Add(columns...)
	if !master.Solve() {
		return Relaxation{}, errors.New("rounding error kept the master problem from being solved")
	}
	r := Relaxation{Rolls: master.Rolls, Uses: master.Uses, Prices: map[int]float64{}}
	for i, width := range in.widths {
		r.Prices[width] = master.Prices[i]
	}
	return r, nil
}

// BestPattern solves the knapsack problem: it returns the widths of the pattern that is worth most at
// some prices, which are in rolls. What room that leaves is filled with pieces that are worth nothing.
func BestPattern(p Problem, prices map[int]float64) ([]int, error) {
	in, err := p.compile()
	if err != nil {
		return nil, err
	}
	byItem := make([]float64, len(in.widths))
	for i, width := range in.widths {
		byItem[i] = prices[width]
	}
	return in.pieces(in.Fill(search.BestPattern(&in.Instance, byItem), in.Demand)), nil
}

// tidy drops the digits that are rounding error, so that 2 is not 2.0000000000000004.
func tidy(rolls float64) float64 {
	scale := 1e11
	for size := 1.0; size < rolls; size *= 10 {
		scale /= 10
	}
	return math.Round(rolls*scale) / scale
}
