package milp

import (
	"bufio"
	"fmt"
	"io"

	"coldend/engine/internal/lp/problem"
)

// WriteMPS writes the model in free MPS format, with numbers in full. Names
// that other programs could not read are changed. A model to maximise gets an
// OBJSENSE section, which some programs ignore.
func (m *Model) WriteMPS(w io.Writer) error {
	p, err := m.problem()
	if err != nil {
		return err
	}
	n, out := m.names(), bufio.NewWriter(w)
	line := func(kind, first, second, value string) {
		fmt.Fprintf(out, " %-2s %-8s  %-8s  %s\n", kind, first, second, value)
	}
	fmt.Fprintf(out, "NAME          %s FREE\n", n.model)
	if m.Maximize {
		fmt.Fprint(out, "OBJSENSE\n    MAX\n")
	}
	fmt.Fprintf(out, "ROWS\n N  %s\n", n.objective)
	for i, row := range p.Rows {
		if row.Lo > row.Hi {
			return fmt.Errorf("%w: row %s has its lower bound above its upper, which MPS cannot express", ErrModel, label(m.Rows[i].Name, i))
		}
		kind, _ := rowKind(row)
		fmt.Fprintf(out, " %s  %s\n", kind, n.rows[i])
	}

	fmt.Fprint(out, "COLUMNS\n")
	cols := p.Columns()
	for j, v := range m.Vars {
		if v.Integer && (j == 0 || !p.Integer[j-1]) {
			line("", "MARKER", "'MARKER'", "'INTORG'")
		}
		rows, values := cols.Line(j)
		if v.Cost != 0 || len(rows) == 0 {
			line("", n.vars[j], n.objective, number(v.Cost))
		}
		for e, i := range rows {
			line("", n.vars[j], n.rows[i], number(values[e]))
		}
		if v.Integer && (j == len(m.Vars)-1 || !p.Integer[j+1]) {
			line("", "MARKER", "'MARKER'", "'INTEND'")
		}
	}

	fmt.Fprint(out, "RHS\n")
	if m.Constant != 0 {
		line("", "RHS", n.objective, number(-m.Constant))
	}
	for i, row := range p.Rows {
		if _, side := rowKind(row); side != 0 {
			line("", "RHS", n.rows[i], number(side))
		}
	}
	heading := "RANGES\n"
	for i, row := range p.Rows {
		if span := row.Hi - row.Lo; span > 0 && problem.Finite(span) {
			fmt.Fprint(out, heading)
			heading = ""
			line("", "RANGE", n.rows[i], number(span))
		}
	}
	fmt.Fprint(out, "BOUNDS\n")
	for j, name := range n.vars {
		for _, b := range mpsBounds(p.Lo[j], p.Hi[j], p.Integer[j]) {
			line(b[0], "BOUND", name, b[1])
		}
	}
	fmt.Fprint(out, "ENDATA\n")
	return out.Flush()
}

func rowKind(row problem.Row) (kind string, side float64) {
	switch {
	case row.Lo == row.Hi:
		return "E", row.Lo
	case problem.Finite(row.Lo):
		return "G", row.Lo
	case problem.Finite(row.Hi):
		return "L", row.Hi
	}
	return "N", 0
}

// mpsBounds lists types and values. It relies on no default that readers disagree on.
func mpsBounds(lo, hi float64, integer bool) (bounds [][2]string) {
	switch {
	case lo == hi:
		return [][2]string{{"FX", number(lo)}}
	case !problem.Finite(lo) && !problem.Finite(hi):
		return [][2]string{{"FR", ""}}
	case !problem.Finite(lo):
		bounds = append(bounds, [2]string{"MI", ""})
	case lo != 0 || hi < 0:
		bounds = append(bounds, [2]string{"LO", number(lo)})
	}
	if problem.Finite(hi) {
		return append(bounds, [2]string{"UP", number(hi)})
	}
	if integer {
		return append(bounds, [2]string{"PL", ""})
	}
	return bounds
}
