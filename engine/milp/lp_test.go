package milp_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"coldend/engine/milp"
)

const everyLPFeature = `\* a comment *\
MAXIMISE
 profit: 1.5 x + 2e1y - .5 z[1,2] + x
   + 7 \ a constant
Subject To
 less: x + 3 * y =< 4
 - x - - gen > -1e30
 end: -2 <= y + 1 <= 6
 c2: 0 b + s + k = 3
 empty: >= -1
Lazy Constraints
 lazy: 5 >= x
Bounds
 x <= 4
 -inf <= y <= +9
 z[1,2] Free
 gen = 2
 8 >= k >= 3
 2 <= s <= 5
Generals
 y k
Binary
 b
Semi-Continuous
 s
End
`

func readLP(t *testing.T, text string) *milp.Model {
	t.Helper()
	m, err := milp.ReadLP(strings.NewReader(text))
	if err != nil {
		t.Fatalf("%v in\n%s", err, text)
	}
	return m
}

func TestEveryFeatureOfLPIsRead(t *testing.T) {
	want := &milp.Model{
		Maximize: true, Constant: 7,
		Vars: []milp.Var{
			{Name: "x", Upper: 4, Cost: 2.5}, {Name: "y", Lower: -inf, Upper: 9, Cost: 20, Integer: true}, {Name: "z[1,2]", Lower: -inf, Upper: inf, Cost: -0.5},
			{Name: "gen", Lower: 2, Upper: 2}, {Name: "b", Upper: 1, Integer: true}, {Name: "s", Upper: 5}, {Name: "k", Lower: 3, Upper: 8, Integer: true},
			{Name: "s_on", Upper: 1, Integer: true},
		},
		Rows: []milp.Row{
			{Name: "less", Lower: -inf, Upper: 4, Terms: dense(1, 3)}, {Name: "c2_", Lower: -inf, Upper: inf, Terms: dense(-1, 0, 0, 1)},
			{Name: "end", Lower: -3, Upper: 5, Terms: dense(0, 1)}, {Name: "c2", Lower: 3, Upper: 3, Terms: []milp.Term{{Var: 4}, {Var: 5, Coef: 1}, {Var: 6, Coef: 1}}},
			{Name: "empty", Lower: -1, Upper: inf}, {Name: "lazy", Lower: -inf, Upper: 5, Terms: dense(1)},
			{Name: "s_least", Upper: inf, Terms: []milp.Term{{Var: 5, Coef: 1}, {Var: 7, Coef: -2}}}, {Name: "s_most", Lower: -inf, Terms: []milp.Term{{Var: 5, Coef: 1}, {Var: 7, Coef: -5}}},
		},
	}
	for name, text := range map[string]string{
		"plain":       everyLPFeature,
		"Windows":     "\ufeff" + strings.ReplaceAll(everyLPFeature, "\n", " \r\n"),
		"no indent":   strings.ReplaceAll(everyLPFeature, "\n ", "\n"),
		"indented":    strings.ReplaceAll(everyLPFeature, "\n", "\n\t"),
		"short words": strings.NewReplacer("MAXIMISE\n", "max", "Subject To", "s.t.", "Semi-Continuous", "semis").Replace(everyLPFeature),
		"as by Pyomo": strings.NewReplacer(": ", ":\n", " + ", "\n+", " =< ", "\n<= ").Replace(everyLPFeature),
		"typeset":     strings.NewReplacer("<=", "≤", ">=", "≥", " - ", "\u00a0− ", "Subject To", "Subject to:").Replace(everyLPFeature),
	} {
		if diff := cmp.Diff(want, readLP(t, text)); diff != "" {
			t.Errorf("%s:\n%s", name, diff)
		}
	}
}

func TestAMalformedOrDoubtfulLPFileGetsItsLineNumber(t *testing.T) {
	for _, c := range []struct{ old, new, says string }{
		{everyLPFeature, "", "line 1: the file holds no model"},
		{everyLPFeature, "max: 3x + 2y;\nc1: x + y <= 4;\n", "line 1: this looks like lp_solve's"},
		{"MAXIMISE", "MAXIMISED", `line 2: "MAXIMISED" stands before Minimize`},
		{"1.5 x", "1,5 x", `line 3: "1,5" is not a number`},
		{"1.5 x", "1e16 x", "line 3: the coefficient"},
		{"+ 7", "+ [ x ^ 2 ] / 2", `line 4: "[" belongs to a quadratic`},
		{"+ 7 \\ a constant\nSubject To", "\nSubjectto", `line 5: expected a + or -, or Subject To, and found "Subjectto"`},
		{"x + 3 * y", "x 3 y", `line 6: expected <=, >= or =, and found "3"`},
		{"=< 4", "=< 4 y", "line 6: expected the end of the line"},
		{"=< 4", "=< y", "line 6: expected a number (variables belong on the left)"},
		{"=< 4", "<> 4", "line 6: expected <=, >= or ="},
		{"=< 4", "= 1 -> x >= 2", `line 6: "->" belongs to`},
		{"+ 1 <= 6", "+ 1 >= 6", "line 8: the two comparisons must point the same way"},
		{"c2:", "less:", `line 9: row "less" is declared twice`},
		{"k = 3", "k = inf", "line 9: this side cannot be infinite"},
		{"lazy: 5 >= x", "lazy: x", "line 12: <=, >= or = is missing"},
		{" x <= 4", " 2 x <= 4", "line 14: expected <=, >= or ="},
		{"2 <= s <= 5", "2 <= s", "line 25: the semi-continuous variable"},
		{"Binary", "SOS", "line 22: the SOS section is not supported"},
		{"End\n", "", "line 25: the file ends before End"},
		{"Generals", "Generls", "line 21: expected <=, >= or ="},
		{" y k", " y kk", `line 21: "kk" is in no row`},
		{" x <= 4", " x <= -4", `line 14: "x" has a negative upper bound`},
		{"End\n", "End\nmore\n", "line 27: what follows End is ignored"},
	} {
		m, err := milp.ReadLP(strings.NewReader(strings.Replace(everyLPFeature, c.old, c.new, 1)))
		var fault *milp.ParseError
		if errors.As(err, &fault) {
			m = &milp.Model{Notes: []string{fault.Error()}}
		}
		if len(m.Notes) != 1 || !strings.HasPrefix(m.Notes[0], c.says) {
			t.Errorf("%q: got %q, want %s…", c.new, m.Notes, c.says)
		}
	}
}
