package milp_test

import (
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"coldend/engine/milp"
)

var rounds = flag.Int("rounds", 1, "multiplies the number of random models")

type dice struct{ *rand.Rand }

func newDice(seed int) dice { return dice{rand.New(rand.NewPCG(uint64(seed), 7))} }

func (d dice) between(lo, hi int) float64 { return float64(lo + d.IntN(hi-lo+1)) }

// rows adds rows of every kind that pass near the point, so most models are feasible.
func (d dice) rows(m *milp.Model, count int, point []float64) {
	size, density := []int{1, 3, 9, 60}[d.IntN(4)], 0.15+0.7*d.Float64()
	for range count {
		row, at, unit := milp.Row{Lower: -inf, Upper: inf}, 0.0, []float64{1, 1, 1, 0.25, 0.1, 100}[d.IntN(6)]
		least := -size * d.IntN(2)
		for j := range m.Vars {
			if d.Float64() < density {
				c := d.between(least, size)
				row.Terms, at = append(row.Terms, milp.Term{Var: j, Coef: c * unit}), at+c*point[j]
			}
		}
		if d.IntN(12) == 0 {
			at += d.between(-2, 2)
		}
		kind := d.IntN(8)
		if kind < 5 {
			row.Upper = (at + d.between(0, size)) * unit
		}
		if kind > 3 {
			row.Lower = (at - d.between(0, size)) * unit
		}
		if kind == 7 {
			row.Lower, row.Upper = at*unit, at*unit
		}
		m.Rows = append(m.Rows, row)
	}
}

// randomModel has integers with few values each, then continuous variables with bounds of every kind.
func randomModel(seed, integers, continuous, rows int) *milp.Model {
	d := newDice(seed)
	m := &milp.Model{Name: fmt.Sprint("seed", seed), Maximize: d.IntN(2) == 0, Constant: d.between(-5, 5)}
	var point []float64
	unit := []float64{1, 1, 0.5, 0.37, 1000}[d.IntN(5)]
	for j := range integers + continuous {
		v := milp.Var{Upper: 1, Cost: d.between(-20, 20) * unit, Integer: j < integers}
		if !v.Integer || d.IntN(4) == 0 {
			v.Lower = d.between(-2, 1)
			v.Upper = v.Lower + d.between(0, 3)
		}
		point = append(point, d.between(int(v.Lower), int(v.Upper)))
		if !v.Integer && d.IntN(5) == 0 {
			v.Upper = inf
		}
		if !v.Integer && d.IntN(8) == 0 {
			v.Lower = -inf
		}
		m.AddVar(v)
	}
	d.rows(m, rows, point)
	for j := integers; j < len(m.Vars) && integers > 0; j++ {
		if d.IntN(2) == 0 { // a fixed charge
			gate, size := d.IntN(integers), d.between(2, 40)
			if d.IntN(4) == 0 {
				size *= 1e5 // a careless big M
			}
			m.AddRow("", -inf, max(0, point[j]-size*point[gate]), milp.Term{Var: j, Coef: 1}, milp.Term{Var: gate, Coef: -size})
		}
	}
	return m
}

// enumerate tries every value of the first count variables. Any others are left to an LP.
func enumerate(t *testing.T, m *milp.Model, count int) (milp.Status, float64) {
	status, best := milp.Infeasible, 0.0
	rest := *m
	rest.Vars = slices.Clone(m.Vars)
	x := make([]float64, count)
	var try func(j int)
	try = func(j int) {
		if j < count {
			for x[j] = m.Vars[j].Lower; x[j] <= m.Vars[j].Upper && status != milp.Unbounded; x[j]++ {
				rest.Vars[j] = milp.Var{Lower: x[j], Upper: x[j], Cost: m.Vars[j].Cost}
				try(j + 1)
			}
			return
		}
		var objective float64
		var ok bool
		if count == len(m.Vars) {
			objective, ok = value(m, x)
		} else if lp := solve(t, &rest, milp.Options{}); lp.Status == milp.Unbounded {
			status = lp.Status
		} else {
			objective, ok = lp.Objective, lp.Status == milp.Optimal
		}
		if ok && (status == milp.Infeasible || objective > best == m.Maximize) {
			status, best = milp.Optimal, objective
		}
	}
	try(0)
	return status, best
}

func agreeWithEnumeration(t *testing.T, models int, shape func(seed int) (integers, continuous, rows int)) {
	seen, branched := map[milp.Status]int{}, 0
	for seed := range models * *rounds {
		integers, continuous, rows := shape(seed)
		m := randomModel(seed, integers, continuous, rows)
		status, want := enumerate(t, m, integers)
		seen[status]++
		for _, light := range []bool{false, true} {
			got := solve(t, m, milp.Options{Light: light, WorkLimit: 1e9})
			if got.Status != status || status == milp.Optimal && (!near(got.Objective, want) || got.Gap() != 0) {
				t.Errorf("%s, light %v: %s at %v, want %s at %v", m.Name, light, got.Status, got.Objective, status, want)
			}
			if got.Nodes > 1 {
				branched++
			}
		}
	}
	if seen[milp.Optimal] < models/3 || seen[milp.Infeasible] == 0 || branched < models/100 {
		t.Errorf("the models are too alike: %v, %d branched", seen, branched)
	}
}

func TestIntegerModelsAgreeWithEnumeration(t *testing.T) {
	agreeWithEnumeration(t, 3000, func(seed int) (int, int, int) { return 2 + seed%11, 0, 1 + seed%7 })
}

func TestMixedModelsAgreeWithEnumeration(t *testing.T) {
	agreeWithEnumeration(t, 1500, func(seed int) (int, int, int) { return 1 + seed%7, 1 + seed%5, 1 + seed%8 })
}

// Models too large to enumerate still catch a cut that removes an optimum.
func TestCutsAndHeuristicsChangeNoOptimum(t *testing.T) {
	for seed := range 300 * *rounds {
		m := randomModel(seed, 15+seed%17, seed%3*6, 5+seed%13)
		full, light := solve(t, m, milp.Options{WorkLimit: 2e9}), solve(t, m, milp.Options{Light: true, WorkLimit: 2e9})
		if full.Work >= 2e9 || light.Work >= 2e9 {
			t.Logf("%s is too hard to compare", m.Name)
		} else if full.Status != light.Status || full.Status == milp.Feasible || full.Status == milp.Optimal && !near(full.Objective, light.Objective) {
			t.Errorf("%s: %s at %v with cuts, %s at %v without", m.Name, full.Status, full.Objective, light.Status, light.Objective)
		}
	}
}

// dual is the dual of an LP: a price for every finite side of a row or a variable.
func dual(m *milp.Model) *milp.Model {
	d := &milp.Model{Name: m.Name + " dual", Maximize: !m.Maximize, Constant: m.Constant}
	price := func(lower, upper float64, terms []milp.Term) {
		for k, side := range []float64{lower, upper} {
			v := milp.Var{Upper: inf, Cost: side}
			if (k == 1) != m.Maximize {
				v.Lower, v.Upper = -inf, 0
			}
			if !math.IsInf(side, 0) {
				y := d.AddVar(v)
				for _, term := range terms {
					d.Rows[term.Var].Terms = append(d.Rows[term.Var].Terms, milp.Term{Var: y, Coef: term.Coef})
				}
			}
		}
	}
	for j, v := range m.Vars {
		d.AddRow("", v.Cost, v.Cost)
		price(v.Lower, v.Upper, []milp.Term{{Var: j, Coef: 1}})
	}
	for _, row := range m.Rows {
		price(row.Lower, row.Upper, row.Terms)
	}
	return d
}

// Two checked solutions of equal value prove each other optimal.
func TestLinearModelsAgreeWithTheirDuals(t *testing.T) {
	seen := map[milp.Status]int{}
	for seed := range 3000 * *rounds {
		m := randomModel(seed, 0, 1+seed%41, 1+seed%31)
		p, d := solve(t, m, milp.Options{}), solve(t, dual(m), milp.Options{})
		seen[p.Status]++
		switch {
		case p.Status == milp.Optimal && d.Status == milp.Optimal && near(p.Objective, d.Objective):
		case p.Status == milp.Unbounded && d.Status == milp.Infeasible:
		case p.Status == milp.Infeasible && (d.Status == milp.Unbounded || d.Status == milp.Infeasible):
		default:
			t.Errorf("%s: %s at %v, but its dual %s at %v", m.Name, p.Status, p.Objective, d.Status, d.Objective)
		}
	}
	if min(seen[milp.Optimal], seen[milp.Unbounded], seen[milp.Infeasible]) < 50 {
		t.Errorf("the models are too alike: %v", seen)
	}
}

// padded adds what presolve looks for: multiples of columns and rows, slacks, and equations of two variables.
func padded(seed int, m *milp.Model) *milp.Model {
	d := newDice(-seed)
	for range 2 + seed%7 {
		i, j, times := d.IntN(len(m.Rows)), d.IntN(len(m.Vars)), []float64{1, 1, -1, 2, -0.5}[d.IntN(5)]
		v := milp.Var{Upper: []float64{1, 3, inf}[d.IntN(3)], Cost: m.Vars[j].Cost*times + d.between(-1, 1), Integer: m.Vars[j].Integer && d.IntN(3) > 0}
		if v.Integer {
			v.Upper = min(v.Upper, 4)
		}
		switch d.IntN(4) {
		case 0:
			twin := m.AddVar(v)
			for r, row := range m.Rows {
				if e := slices.IndexFunc(row.Terms, func(t milp.Term) bool { return t.Var == j }); e >= 0 {
					m.Rows[r].Terms = append(m.Rows[r].Terms, milp.Term{Var: twin, Coef: times * row.Terms[e].Coef})
				}
			}
		case 1:
			row := m.Rows[i]
			a, b := times*(row.Lower+d.between(-1, 0)), times*(row.Upper+d.between(-1, 1))
			twin := m.AddRow("", min(a, b), max(a, b), slices.Clone(row.Terms)...)
			for e := range row.Terms {
				m.Rows[twin].Terms[e].Coef *= times
			}
		case 2:
			v.Cost *= d.between(0, 1)
			m.Rows[i].Terms = append(m.Rows[i].Terms, milp.Term{Var: m.AddVar(v), Coef: times})
		default:
			v.Lower = -v.Upper
			m.AddRow("", 1, 1, milp.Term{Var: j, Coef: 1}, milp.Term{Var: m.AddVar(v), Coef: times})
		}
	}
	return m
}

// A light search leaves out most of presolve. solve checks the duals that come back through it.
func TestPresolveChangesNoOptimum(t *testing.T) {
	for seed := range 3000 * *rounds {
		m := padded(seed, randomModel(seed, seed%2*(1+seed%9), 1+seed%8, 1+seed%6))
		full, light := solve(t, m, milp.Options{WorkLimit: 1e8}), solve(t, m, milp.Options{Light: true, WorkLimit: 1e8})
		if full.Status != light.Status || full.Status == milp.Optimal && !near(full.Objective, light.Objective) {
			t.Errorf("%s: %s at %v, but after a light presolve %s at %v", m.Name, full.Status, full.Objective, light.Status, light.Objective)
		}
	}
}

func TestRescalingChangesNoOptimum(t *testing.T) {
	for seed := range 600 * *rounds {
		m := randomModel(seed, seed%9, 3+seed%13, 2+seed%11)
		want := solve(t, m, milp.Options{})
		d := newDice(seed)
		units := make([]float64, len(m.Vars))
		for j := range m.Vars {
			units[j] = 1
			if !m.Vars[j].Integer {
				units[j] = math.Pow(10, d.between(-3, 2))
			}
			v := &m.Vars[j]
			v.Cost, v.Lower, v.Upper = v.Cost*units[j], v.Lower/units[j], v.Upper/units[j]
		}
		for i := range m.Rows {
			row, unit := &m.Rows[i], math.Pow(10, d.between(-2, 4))
			row.Lower, row.Upper = row.Lower*unit, row.Upper*unit
			for e, term := range row.Terms {
				row.Terms[e].Coef *= unit * units[term.Var]
			}
		}
		if got := solve(t, m, milp.Options{}); got.Status != want.Status || got.Status == milp.Optimal && !near(got.Objective, want.Objective) {
			t.Errorf("%s: %s at %v after rescaling, %s at %v before", m.Name, got.Status, got.Objective, want.Status, want.Objective)
		}
	}
}
