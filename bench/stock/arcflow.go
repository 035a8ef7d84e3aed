package main

import (
	"cmp"
	"math"
	"slices"

	"coldend/bench/internal/peer"

	"coldend/engine/milp"
	"coldend/engine/stock"
	"coldend/internal/study/cutting"
)

// arc places one piece of an item between two positions on the roll.
type arc struct{ from, to, item int }

// arcs has Valério de Carvalho's reductions: wider pieces come first, and no more of one than are wanted.
// It then moves each position as far right as all that can follow it allows, which merges many, as Brandão and Pedroso do.
func arcs(p stock.Problem) (all []arc) {
	items, reached := p.Wanted(), make([]bool, p.Roll+1)
	reached[0] = true
	for i, item := range items {
		copies := make([]int, p.Roll+1) // the fewest of this item that reach a position
		for from := 0; from+item.Width <= p.Roll; from++ {
			if to := from + item.Width; reached[from] && copies[from] < item.Demand {
				all = append(all, arc{from, to, i})
				if !reached[to] {
					reached[to], copies[to] = true, copies[from]+1
				}
			}
		}
	}
	slices.SortFunc(all, compareArcs)
	moved := slices.Repeat([]int{p.Roll}, p.Roll+1)
	for _, a := range slices.Backward(all) {
		moved[a.from] = min(moved[a.from], moved[a.to]-items[a.item].Width)
	}
	moved[0] = 0
	for k, a := range all {
		all[k] = arc{moved[a.from], moved[a.to], a.item}
	}
	slices.SortFunc(all, compareArcs)
	return slices.Compact(all)
}

func compareArcs(a, b arc) int { return cmp.Or(a.from-b.from, a.to-b.to, a.item-b.item) }

// arcFlow is the model that the peers solve: each roll is a path from 0. They are told the two bounds that ours starts from.
func arcFlow(p stock.Problem) *milp.Model {
	m := &milp.Model{Name: "arcflow"}
	for _, item := range p.Wanted() {
		m.AddRow("", float64(item.Demand), math.Inf(1))
	}
	least, most := float64(cutting.Up(cutting.MaterialBound(p))), float64(stock.Rolls(peer.Must(stock.FirstFit(p))))
	rolls := m.AddVar(milp.Var{Lower: least, Upper: most, Cost: 1, Integer: true})
	// No more may leave a position than reach it. The rest are rolls that end there.
	rows := map[int]int{0: m.AddRow("", 0, 0, milp.Term{Var: rolls, Coef: 1})}
	add := func(row, flow int, coefficient float64) {
		m.Rows[row].Terms = append(m.Rows[row].Terms, milp.Term{Var: flow, Coef: coefficient})
	}
	at := func(position int) int {
		if _, known := rows[position]; !known {
			rows[position] = m.AddRow("", 0, math.Inf(1))
		}
		return rows[position]
	}
	for _, a := range arcs(p) {
		flow := m.AddVar(milp.Var{Upper: m.Rows[a.item].Lower, Integer: true})
		add(a.item, flow, 1)
		add(at(a.from), flow, -1)
		if a.to < p.Roll {
			add(at(a.to), flow, 1)
		}
	}
	return m
}
