package stock_test

import (
	"math"
	"slices"
	"testing"

	"coldend/engine/milp"
	"coldend/engine/stock"
)

// everyPattern lists the counts, by wanted item, of each way to cut a roll.
func everyPattern(p stock.Problem) (all [][]int) {
	items := p.Wanted()
	var walk func(counts []int, room int)
	walk = func(counts []int, room int) {
		if len(counts) == len(items) {
			if slices.Max(counts) > 0 {
				all = append(all, slices.Clone(counts))
			}
			return
		}
		item := items[len(counts)]
		for n := 0; n <= item.Demand && n*(item.Width+p.Kerf) <= room; n++ {
			walk(append(counts, n), room-n*(item.Width+p.Kerf))
		}
	}
	walk(nil, p.Roll+p.Kerf)
	return all
}

// fewestRolls tries every order of the pieces, by dynamic programming over how many of each are cut.
func fewestRolls(p stock.Problem) int {
	items, states := p.Wanted(), 1
	for _, item := range items {
		states *= item.Demand + 1
	}
	// reach is the least width passed: whole rolls, and the used part of the last.
	roll, reach := p.Roll+p.Kerf, make([]int, states)
	for state := 1; state < states; state++ {
		reach[state] = math.MaxInt
		stride := 1
		for _, item := range items {
			if state/stride%(item.Demand+1) > 0 {
				at, width := reach[state-stride], item.Width+p.Kerf
				if at%roll+width > roll {
					at += roll - at%roll
				}
				reach[state] = min(reach[state], at+width)
			}
			stride *= item.Demand + 1
		}
	}
	return (reach[states-1] + roll - 1) / roll
}

// relaxation solves the linear program over every pattern at once.
func relaxation(t *testing.T, p stock.Problem) float64 {
	t.Helper()
	var m milp.Model
	for _, item := range p.Wanted() {
		m.AddRow("", float64(item.Demand), math.Inf(1))
	}
	for _, counts := range everyPattern(p) {
		j := m.AddVar(milp.Var{Upper: math.Inf(1), Cost: 1})
		for i, n := range counts {
			if n > 0 {
				m.Rows[i].Terms = append(m.Rows[i].Terms, milp.Term{Var: j, Coef: float64(n)})
			}
		}
	}
	result, err := milp.Solve(&m, milp.Options{})
	if err != nil || result.Status != milp.Optimal {
		t.Fatal(result.Status, err)
	}
	return result.Objective
}
