package milp_test

import (
	"errors"
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"coldend/engine/milp"
)

func ExampleSolve() {
	m := &milp.Model{Maximize: true}
	tables := m.AddVar(milp.Var{Name: "tables", Upper: math.Inf(1), Cost: 8, Integer: true})
	chairs := m.AddVar(milp.Var{Name: "chairs", Upper: math.Inf(1), Cost: 5, Integer: true})
	m.AddRow("hours", math.Inf(-1), 6, milp.Term{Var: tables, Coef: 1}, milp.Term{Var: chairs, Coef: 1})
	m.AddRow("wood", math.Inf(-1), 45, milp.Term{Var: tables, Coef: 9}, milp.Term{Var: chairs, Coef: 5})
	result, err := milp.Solve(m, milp.Options{})
	fmt.Println(result.Status, result.Objective, result.Values, err)
	// Output: optimal 40 [5 0] <nil>
}

// minimise builds a model from costs and rows of the form lower, upper, coefficients.
func minimise(kind milp.Var, costs []float64, rows ...[]float64) *milp.Model {
	m := &milp.Model{}
	for _, kind.Cost = range costs {
		m.AddVar(kind)
	}
	for _, row := range rows {
		m.AddRow("", row[0], row[1], dense(row[2:]...)...)
	}
	return m
}

// assignment is highly degenerate: every vertex has n positive variables and 2n-1 basic ones.
func assignment(n int) *milp.Model {
	m := &milp.Model{}
	for range 2 * n {
		m.AddRow("", 1, 1)
	}
	for k := range n * n {
		x := milp.Term{Var: m.AddVar(milp.Var{Upper: inf, Cost: float64((k/n + 1) * (k%n + 1))}), Coef: 1}
		m.Rows[k/n].Terms, m.Rows[n+k%n].Terms = append(m.Rows[k/n].Terms, x), append(m.Rows[n+k%n].Terms, x)
	}
	return m
}

func TestModelsWithKnownOutcomes(t *testing.T) {
	type v = []float64
	positive, free := milp.Var{Upper: inf}, milp.Var{Lower: -inf, Upper: inf}
	binary, counter := milp.Var{Upper: 1, Integer: true}, milp.Var{Upper: inf, Integer: true}
	bigM := minimise(positive, v{-1, 1000}, v{-inf, 0, 1, -1e9}, v{-inf, 10, 1})
	bigM.Vars[1].Integer = true
	for _, c := range []struct {
		name      string
		model     *milp.Model
		status    milp.Status
		objective float64
	}{
		{"nothing but a constant", &milp.Model{Constant: 3}, milp.Optimal, 3},
		{"no rows", minimise(binary, v{1, -2}), milp.Optimal, -2},
		{"an empty row that cannot hold", minimise(positive, v{1}, v{1, 2}), milp.Infeasible, 0},
		{"crossed bounds", minimise(milp.Var{Lower: 2, Upper: 1}, v{1}), milp.Infeasible, 0},
		{"crossed sides", minimise(free, v{1, 1}, v{2, 1, 1, 1}), milp.Infeasible, 0},
		{"no integer between the bounds", minimise(milp.Var{Lower: 0.2, Upper: 0.8, Integer: true}, v{1}), milp.Infeasible, 0},
		{"rows that conflict", minimise(free, v{1, 1, 1}, v{-inf, 1, 1, 1, 1}, v{2, inf, 1, 1, 1}), milp.Infeasible, 0},
		{"infeasible with a ray", minimise(positive, v{-1, -1}, v{1, inf, 1, -1}, v{1, inf, -1, 1}), milp.Infeasible, 0},
		{"even cannot be odd", minimise(counter, v{1, 1}, v{1, 1, 2, -2}), milp.Infeasible, 0},
		{"an odd cycle has no matching", minimise(binary, v{1, 1, 1}, v{1, 1, 1, 1}, v{1, 1, 0, 1, 1}, v{1, 1, 1, 0, 1}), milp.Infeasible, 0},
		{"a ray", minimise(positive, v{-1, -1}, v{-inf, 1, 1, -1}), milp.Unbounded, 0},
		{"a free variable in no row", minimise(free, v{1}), milp.Unbounded, 0},
		{"an integer ray", minimise(counter, v{-1, 0}, v{1, 1, 3, -5}), milp.Unbounded, 0},
		{"a ray but no integer point", minimise(counter, v{0, 0, -1}, v{0.3, 0.6, 1, -1}), milp.Infeasible, 0},
		{"Beale's cycle", minimise(positive, v{-0.75, 150, -0.02, 6},
			v{-inf, 0, 0.25, -60, -0.04, 9}, v{-inf, 0, 0.5, -90, -0.02, 3}, v{-inf, 1, 0, 0, 1}), milp.Optimal, -0.05},
		{"Klee and Minty's cube", minimise(positive, v{-100, -10, -1},
			v{-inf, 1, 1}, v{-inf, 100, 20, 1}, v{-inf, 1e4, 200, 20, 1}), milp.Optimal, -1e4},
		{"repeated equations", minimise(positive, v{1, 2, 3}, v{4, 4, 1, 1, 1}, v{4, 4, 1, 1, 1}, v{8, 8, 2, 2, 2}), milp.Optimal, 4},
		{"a degenerate assignment", assignment(30), milp.Optimal, 30 * 31 * 32 / 6},
		{"a big M lets nothing trickle through", bigM, milp.Optimal, 0},
		{"tiny costs", minimise(binary, v{-3e-9, -4e-9, -5e-9}, v{-inf, 7, 3, 4, 6}), milp.Optimal, -7e-9},
		{"large integers", minimise(counter, v{-1, -1}, v{-inf, 2e8 + 1, 2, 3}), milp.Optimal, -1e8},
	} {
		t.Run(c.name, func(t *testing.T) {
			got := solve(t, c.model, milp.Options{WorkLimit: 1e8})
			if got.Status != c.status || c.status == milp.Optimal && math.Abs(got.Objective-c.objective) > 1e-9*math.Abs(c.objective) {
				t.Errorf("%s at %v, want %s at %v", got.Status, got.Objective, c.status, c.objective)
			}
		})
	}
}

// knapsacks needs a tree of some hundreds of nodes.
func knapsacks() *milp.Model {
	d, m := newDice(3), &milp.Model{Maximize: true}
	for range 5 {
		m.AddRow("", -inf, 700)
	}
	for j := range 30 {
		cost := d.between(1, 20)
		for i := range m.Rows {
			weight := d.between(1, 99)
			m.Rows[i].Terms, cost = append(m.Rows[i].Terms, milp.Term{Var: j, Coef: weight}), cost+weight
		}
		m.AddVar(milp.Var{Upper: 1, Integer: true, Cost: cost})
	}
	return m
}

func TestAStoppedSearchBracketsTheOptimum(t *testing.T) {
	m := knapsacks()
	full := solve(t, m, milp.Options{})
	seen := map[milp.Status]bool{}
	for limit := int64(1); limit < full.Work; limit *= 3 {
		got := solve(t, m, milp.Options{WorkLimit: limit})
		seen[got.Status] = true
		if got.Objective > full.Objective || got.Bound < full.Objective-1e-6 || got.Interrupted {
			t.Errorf("limit %d: %+v does not bracket %v", limit, got, full.Objective)
		}
		if (got.Status == milp.Optimal) != (got.Gap() == 0) || got.Work > limit+1e6 {
			t.Errorf("limit %d: %s with gap %v after %d work", limit, got.Status, got.Gap(), got.Work)
		}
	}
	if !seen[milp.Limit] || !seen[milp.Feasible] || seen[milp.Infeasible] {
		t.Errorf("statuses %v, want limit and feasible", seen)
	}
}

func TestLimitsNeverMakeAFalseClaim(t *testing.T) {
	for seed := range 150 * *rounds {
		m := randomModel(seed, 12+seed%11, seed%3*4, 4+seed%9)
		full := solve(t, m, milp.Options{})
		for k := range int64(8) {
			got := solve(t, m, milp.Options{WorkLimit: 1 + full.Work*k/8})
			beaten := got.Bound > full.Objective != m.Maximize && !near(got.Bound, full.Objective)
			if stopped := got.Status == milp.Limit || got.Status == milp.Feasible; beaten || !stopped && got.Status != full.Status {
				t.Fatalf("%s: %s with bound %v, but in full %s at %v", m.Name, got.Status, got.Bound, full.Status, full.Objective)
			}
		}
	}
}

func TestAnEndlessTreeStopsWithoutAVerdict(t *testing.T) {
	// x is even and odd at once, which no bound on any of the three ever shows.
	m := minimise(milp.Var{Lower: -inf, Upper: inf, Integer: true}, []float64{0, 0, 0, 0}, []float64{0, 0, 1, -2, 0, 4}, []float64{1, 1, 1, 0, -2, 6})
	if got := solve(t, m, milp.Options{WorkLimit: 2e8}); got.Status != milp.Limit && got.Status != milp.Infeasible {
		t.Errorf("%s at %v", got.Status, got.Values)
	}
}

func TestStopEndsTheSearchAndSaysSo(t *testing.T) {
	calls := 0
	got := solve(t, knapsacks(), milp.Options{Stop: func() bool { calls++; return calls == 5 }})
	if got.Status != milp.Feasible || !got.Interrupted || calls != 5 {
		t.Errorf("%s, interrupted %v, after %d calls", got.Status, got.Interrupted, calls)
	}
}

func TestATraceIsAWholeTreeAndChangesNothing(t *testing.T) {
	m := knapsacks()
	var trace milp.Trace
	got := solve(t, m, milp.Options{Trace: &trace})
	if diff := cmp.Diff(solve(t, m, milp.Options{}), got); diff != "" {
		t.Fatalf("tracing changed the result:\n%s", diff)
	}
	nodes, children := map[int]milp.Node{}, map[int]int{}
	for _, n := range trace.Nodes {
		if parent := nodes[n.Parent]; n.ID != 0 && (parent.Fate != milp.FateBranched || n.Bound > parent.Bound || n.Up != (n.Value == 1)) {
			t.Fatalf("node %+v under %+v", n, parent)
		}
		nodes[n.ID] = n
		children[n.Parent]++
	}
	for id, n := range nodes {
		if (n.Fate == milp.FateBranched) != (children[id] == 2) || n.Fate == milp.FateOpen {
			t.Fatalf("node %+v has %d children", n, children[id])
		}
	}
	last := trace.Incumbents[len(trace.Incumbents)-1]
	if len(nodes) < max(got.Nodes, 50) || last.Objective != got.Objective ||
		trace.RelaxationObjective <= got.Objective || len(trace.Relaxation) != len(m.Vars) {
		t.Errorf("%d nodes traced of %d; last incumbent %v, relaxation %v, optimum %v",
			len(nodes), got.Nodes, last.Objective, trace.RelaxationObjective, got.Objective)
	}
}

func TestAMalformedModelNamesItsFault(t *testing.T) {
	x := []milp.Var{{Name: "x", Upper: 1}}
	for want, m := range map[string]*milp.Model{
		`variable "x" has the cost NaN`:       {Vars: []milp.Var{{Name: "x", Cost: math.NaN()}}},
		`variable 0 has the bounds +Inf`:      {Vars: []milp.Var{{Lower: inf, Upper: inf}}},
		`row "r" uses variable 1`:             {Vars: x, Rows: []milp.Row{{Name: "r", Terms: dense(0, 1)}}},
		`coefficient +Inf for variable "x"`:   {Vars: x, Rows: []milp.Row{{Terms: dense(inf)}}},
		`row 0 has the bounds 0 and NaN`:      {Vars: x, Rows: []milp.Row{{Upper: math.NaN()}}},
		`the objective's constant is +Inf; u`: {Constant: inf},
	} {
		if _, err := milp.Solve(m, milp.Options{}); !errors.Is(err, milp.ErrModel) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}
