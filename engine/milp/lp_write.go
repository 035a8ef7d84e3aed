package milp

import (
	"bufio"
	"fmt"
	"io"
	"math"

	"coldend/engine/internal/lp/problem"
)

// lpWidth is the length after which a line of an LP file is continued.
const lpWidth = 78

// WriteLP writes the model in CPLEX LP format, in the part of it that all common
// solvers read alike: a row with two sides becomes two rows, and the objective's
// constant is the cost of a variable fixed at 1.
func (m *Model) WriteLP(w io.Writer) error {
	p, err := m.problem()
	if err != nil {
		return err
	}
	n, out := m.names(), bufio.NewWriter(w)
	used := make([]bool, p.Cols())
	for _, row := range p.Rows {
		for _, t := range row.Terms {
			used[t.Col] = used[t.Col] || problem.Finite(row.Lo) || problem.Finite(row.Hi)
		}
	}
	var objective []problem.Term
	for j, v := range m.Vars {
		if v.Cost != 0 || !used[j] {
			objective = append(objective, problem.Term{Col: j, Val: v.Cost})
		}
	}
	if m.Constant != 0 || len(m.Vars) == 0 {
		objective = append(objective, problem.Term{Col: len(n.vars), Val: m.Constant})
		n.vars, p.Lo, p.Hi = append(n.vars, n.takenVars.name("constant", "one")), append(p.Lo, 1), append(p.Hi, 1)
	}
	sense := "Minimize"
	if m.Maximize {
		sense = "Maximize"
	}
	fmt.Fprintf(out, "\\ %s\n%s\n", n.model, sense)
	writeSum(out, n.objective, objective, n.vars, "")

	fmt.Fprint(out, "Subject To\n")
	for i, row := range p.Rows {
		name := n.rows[i]
		if row.Lo == row.Hi {
			writeSum(out, name, row.Terms, n.vars, " = "+number(row.Lo))
			continue
		}
		if problem.Finite(row.Lo) {
			writeSum(out, name, row.Terms, n.vars, " >= "+number(row.Lo))
			name = n.takenRows.name(name+"_upper", "row")
		}
		if problem.Finite(row.Hi) {
			writeSum(out, name, row.Terms, n.vars, " <= "+number(row.Hi))
		}
	}
	fmt.Fprint(out, "Bounds\n")
	for j, name := range n.vars {
		fmt.Fprint(out, lpBounds(name, p.Lo[j], p.Hi[j]))
	}
	heading := "Generals\n"
	for j, integer := range p.Integer {
		if integer {
			fmt.Fprintf(out, "%s %s\n", heading, n.vars[j])
			heading = ""
		}
	}
	fmt.Fprint(out, "End\n")
	return out.Flush()
}

func writeSum(out *bufio.Writer, name string, terms []problem.Term, vars []string, tail string) {
	if len(terms) == 0 {
		terms = []problem.Term{{}} // a sum may not be empty
	}
	width, _ := out.WriteString(" " + name + ":")
	for _, t := range terms {
		text := " + "
		if t.Val < 0 {
			text = " - "
		}
		if size := math.Abs(t.Val); size != 1 {
			text += number(size) + " "
		}
		text += vars[t.Col]
		width += len(text)
		if width > lpWidth {
			fmt.Fprint(out, "\n  ")
			width = 2 + len(text)
		}
		fmt.Fprint(out, text)
	}
	fmt.Fprint(out, tail+"\n")
}

func lpBounds(name string, lo, hi float64) string {
	switch {
	case lo == hi:
		return " " + name + " = " + number(lo) + "\n"
	case problem.Finite(lo) && problem.Finite(hi):
		return " " + number(lo) + " <= " + name + " <= " + number(hi) + "\n"
	case problem.Finite(hi):
		return " -inf <= " + name + " <= " + number(hi) + "\n"
	case !problem.Finite(lo):
		return " " + name + " free\n"
	case lo != 0:
		return " " + name + " >= " + number(lo) + "\n"
	}
	return ""
}
