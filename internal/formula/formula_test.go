package formula_test

import (
	"strings"
	"testing"

	"pgregory.net/rapid"

	"coldend/internal/formula"
)

func TestFormulasAreWrittenAsPlainText(t *testing.T) {
	for source, want := range map[string]string{
		`2*x + 3*y <= 12.5`:                      "2*x + 3*y ≤ 12.5",
		`f(x) = max{f(x-1), v_j + f(x-l_j)}`:     "f(x) = max{f(x − 1), v_j + f(x − l_j)}",
		`\max_{j \in J} \{ a, b \}`:              "max_(j ∈ J) {a, b}",
		`\sum_{i=1}^n a_{ij} x_j \ge d_i`:        "∑_(i = 1)^n a_(ij) x_j ≥ d_i",
		`\frac{a+b}{2} - \alpha^2`:               "(a + b)/2 − α^2",
		`\lceil z^* \rceil \text{ for all } \pi`: "⌈z^*⌉ for all π",
	} {
		got, err := formula.Parse(source)
		if err != nil || got.String() != want {
			t.Errorf("%s gives %q, %v; want %q", source, got, err, want)
		}
	}
}

func TestAFaultIsNamed(t *testing.T) {
	for source, want := range map[string]string{
		`x_{i`: "no partner", `x}`: "no partner", `\text x`: "no partner", `x_`: "missing", `x_i_j`: "missing", `\frac{a}`: "missing",
		`\alpah`: `"alpha"`, `x\`: "backslash", strings.Repeat("{", 500): "nested",
	} {
		_, err := formula.Parse(source)
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gives %v; want %q", source, err, want)
		}
	}
}

func TestAnyTextIsReadOrRefused(t *testing.T) {
	parts := []string{"{", "}", "_", "^", `\`, `\frac`, `\sqrt`, `\text`, `\sum`, "max", " ", "x", "1", ".", "é", "\xff", ","}
	rapid.Check(t, func(t *rapid.T) {
		source := strings.Join(rapid.SliceOfN(rapid.SampledFrom(parts), 0, 8).Draw(t, "parts"), "")
		node, err := formula.Parse(source)
		if err == nil && strings.Contains(source, "1") && !strings.Contains(node.String(), "1") {
			t.Errorf("%q lost its digit: %q", source, node)
		}
	})
}
