package milp_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"coldend/engine/milp"
)

var inf = math.Inf(1)

func near(a, b float64) bool {
	return a == b || math.Abs(a-b) <= 1e-6*max(1, min(math.Abs(a), math.Abs(b)))
}

func read(t testing.TB, text string) *milp.Model {
	t.Helper()
	m, err := milp.ReadMPS(strings.NewReader(text))
	if err != nil {
		t.Fatal(err)
	}
	return m
}

// value is the objective at x, and whether x satisfies the model.
func value(m *milp.Model, x []float64) (float64, bool) {
	objective := m.Constant
	for j, v := range m.Vars {
		if x[j] < v.Lower || x[j] > v.Upper || v.Integer && x[j] != math.Floor(x[j]) {
			return 0, false
		}
		objective += v.Cost * x[j]
	}
	for _, row := range m.Rows {
		sum, tol := 0.0, 1e-6
		for _, term := range row.Terms {
			sum += term.Coef * x[term.Var]
			tol += 1e-9 * math.Abs(term.Coef*x[term.Var])
		}
		if sum < row.Lower-tol || sum > row.Upper+tol {
			return 0, false
		}
	}
	return objective, true
}

// solve also checks whatever solution comes back, apart from the solver's own check.
func solve(t testing.TB, m *milp.Model, options milp.Options) milp.Result {
	t.Helper()
	got, err := milp.Solve(m, options)
	if err != nil {
		t.Fatal(err)
	}
	if got.Status == milp.Infeasible || got.Status == milp.Limit {
		if got.Values != nil {
			t.Fatalf("%s: %s with a solution", m.Name, got.Status)
		}
	} else if objective, ok := value(m, got.Values); !ok || !near(objective, got.Objective) {
		t.Fatalf("%s: the solution is worth %v (feasible: %v), reported as %v", m.Name, objective, ok, got.Objective)
	}
	if got.Status == milp.Optimal && !slices.ContainsFunc(m.Vars, func(v milp.Var) bool { return v.Integer }) {
		checkDuals(t, m, got)
	}
	return got
}

// checkDuals holds that the duals give the reduced costs, and that the two give a bound that equals the objective.
func checkDuals(t testing.TB, m *milp.Model, got milp.Result) {
	t.Helper()
	bound, reduced := m.Constant, make([]float64, len(m.Vars))
	price := func(rate, lower, upper float64) {
		if rate < 0 != m.Maximize {
			lower = upper
		}
		if math.Abs(rate) > 1e-6 || !math.IsInf(lower, 0) {
			bound += rate * lower
		}
	}
	for i, row := range m.Rows {
		price(got.Duals[i], row.Lower, row.Upper)
		for _, term := range row.Terms {
			reduced[term.Var] -= got.Duals[i] * term.Coef
		}
	}
	for j, v := range m.Vars {
		if !near(got.ReducedCosts[j], v.Cost+reduced[j]) {
			t.Fatalf("%s: variable %d has the reduced cost %v, but its duals give %v", m.Name, j, got.ReducedCosts[j], v.Cost+reduced[j])
		}
		price(got.ReducedCosts[j], v.Lower, v.Upper)
	}
	if !near(bound, got.Objective) {
		t.Fatalf("%s: the duals give the bound %v for the optimum %v", m.Name, bound, got.Objective)
	}
}

// dense is a row's terms from all its coefficients.
func dense(coefs ...float64) (terms []milp.Term) {
	for j, c := range coefs {
		if c != 0 {
			terms = append(terms, milp.Term{Var: j, Coef: c})
		}
	}
	return terms
}
