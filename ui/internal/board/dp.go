package board

import (
	"slices"
	"strings"

	"coldend/engine/glass"
	"coldend/engine/plan/dp"
	"coldend/internal/i18n"
	"coldend/internal/study/byhand"
	"coldend/ui/internal/html"
)

type table struct {
	*byhand.Table
	glass byhand.Glass
}

// Table starts a case of dynamic programming.
func Table(g byhand.Glass) Case { return table{byhand.StartTable(g), g} }

// Recurrence is the dynamic program's formula.
func Recurrence() *html.Node {
	return formula(i18n.T("A cut c of length l earns π at x. A strip is δ long."), `V(x) = \max \{\pi_c(x) + V(x + l_c),`, `V(x + \delta(x))\}`)
}

func (t table) work() *byhand.Work  { return &t.Work }
func (t table) class() html.Class   { return "dp" }
func (t table) statement() string   { return flawed(t.glass) }
func (t table) formula() *html.Node { return Recurrence() }

func (t table) onPaper() string {
	t.At = -1
	return i18n.T("Fill in the table from the far end. Then trace the best plan from 0 m, and draw it on the glass.")
}

func (t table) key() string {
	var names []string
	for _, cut := range t.Cuts {
		names = append(names, t.Name(cut.Config))
	}
	return i18n.T("V(0) = {0}, by {1}.", t.Value(0), strings.Join(names, " → "))
}

// figure is the table, with each position's column under that place on the glass.
func (t table) figure(func(int)) *html.Node {
	row := func(name string, cell func(x int) *html.Node) *html.Node {
		tr := html.El("tr", html.El("th", html.A("scope", "row"), name))
		for x := t.Window.End; x >= 0; x -= byhand.Metre {
			tr.Add(cell(x).Add(html.If(x == t.At, html.Class("now"))))
		}
		return tr
	}
	body := html.El("tbody")
	for _, config := range []int{0, 1, glass.Strip} {
		body.Add(row(t.Name(config), func(x int) *html.Node { return t.term(x, config) }))
	}
	return html.El("table.values",
		html.El("thead", row("x", func(x int) *html.Node { return html.El("th", html.A("scope", "col"), i18n.Int(x/byhand.Metre)) })), body,
		html.El("tfoot", row("V(x)", func(x int) *html.Node {
			switch {
			case t.Value(x) < 0:
				return html.El("td.void", html.A("title", i18n.T("No cuts end here.")), "–")
			case x >= t.Known:
				return html.El("td", i18n.Int(t.Value(x)))
			}
			return html.El("td", html.If(x == t.At, "?"))
		})))
}

// term is the cell for one cut from one position: what it earns, and V where it ends.
func (t table) term(x, config int) *html.Node {
	var options []dp.Option
	if t.Value(x) >= 0 {
		options = t.Options(x)
	}
	i := slices.IndexFunc(options, func(o dp.Option) bool { return o.Config == config })
	switch {
	case i < 0:
		return html.El("td.void", "–")
	case x < t.Known:
		return html.El("td")
	}
	o := options[i]
	return html.El("td", html.If(t.Known == 0 && slices.Contains(t.Cuts, o.Cut), html.Class("taken")),
		html.El("small", i18n.Int(byhand.Points(o.Earns)), "+", i18n.Int(byhand.Points(o.Then)), " "), i18n.Int(byhand.Sum(o)))
}
