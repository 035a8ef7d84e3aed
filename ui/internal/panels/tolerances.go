package panels

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"coldend/engine/glass"
	"coldend/engine/line"
	"coldend/engine/scenario"
	"coldend/internal/i18n"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/widget"
	"coldend/ui/internal/verdicts"
)

type tolerancesKey struct {
	rules   *glass.Rules
	changes int
}

// Tolerances is the table of what each class allows.
func (p *Panels) Tolerances() *html.Node {
	rules := p.rules()
	return p.toleranceView.View(tolerancesKey{rules, p.tolerances.Changes}, func() *html.Node {
		head, body := html.El("tr", html.El("th", html.A("scope", "col"), i18n.T("Defect"))), html.El("tbody")
		for c, class := range rules.Classes {
			head.Add(html.El("th", html.A("scope", "col"), html.El("span.strong", i18n.Name(class.Name)), html.El("span.note", members(rules, c))))
		}
		for g, grade := range rules.Grades {
			row := html.El("tr", html.El("th", html.A("scope", "row"), widget.Grade(rules, g), html.El("span.note", verdicts.GradeMeaning(rules.Material, grade))))
			for c := range rules.Classes {
				row.Add(html.El("td", p.limits(c, g)))
			}
			body.Add(row)
		}
		return widget.Card("tolerances", i18n.T("Quality tolerances"),
			widget.Note(i18n.T("The most defects of each grade that one piece of a class may carry.")),
			html.If(p.detailed(), widget.Note(i18n.T("Where some are allowed, they can also be limited by area, and kept a distance apart. "+
				"An empty box sets no limit."))),
			html.El("div.scroll", html.El("table.tolerances", html.If(p.detailed(), html.Class("detailed")), html.El("thead", head), body)),
			p.tolerances.Problem())
	})
}

// limits is the controls for all that a class asks of a grade.
func (p *Panels) limits(c, g int) []*html.Node {
	rules, id := p.rules(), fmt.Sprintf("-%d-%d", c, g)
	limit, grade, class := rules.Classes[c].Limit(g), i18n.Name(rules.Grades[g]), i18n.Name(rules.Classes[c].Name)
	label := i18n.T("{0} allowed in {1}", grade, class)
	apply := func(edit line.Edit) error {
		edit.Class, edit.Grade = c, g
		return p.Stage.Apply(edit)
	}
	count := func(n int) error { return apply(line.Edit{Kind: line.SetTolerance, Amount: n}) }
	if !p.detailed() && limit == (glass.Limit{Most: min(limit.Most, scenario.MaxTolerance)}) {
		return []*html.Node{p.tolerances.Stepper("tolerance"+id, label, limit.Most, 0, scenario.MaxTolerance, count)}
	}
	// finer is a box for a value that is shown times scale, and is empty for none.
	finer := func(name, unit string, value, most, scale float64, edit func(float64) line.Edit) *html.Node {
		label, text := label+", "+unit, ""
		if value > 0 {
			text = brief(value * scale)
		}
		box := p.tolerances.Text(name+id, text, func(typed string) error {
			n, err := widget.ParseNumber(label, typed, math.Floor(most*scale))
			if err != nil {
				return err
			}
			return apply(edit(n / scale))
		}, html.A("inputmode", "decimal"), html.A("placeholder", "–"), html.A("aria-label", label))
		return html.If(limit.Most > 0, html.El("label.finer", box, html.El("span.note", unit)))
	}
	m2, area := byArea(rules.Units)
	apart := i18n.T("{0} apart{#unit}", i18n.Of(rules.Units, "mm", "in"))
	return []*html.Node{
		p.tolerances.Limit("tolerance"+id, label, limit.Most, scenario.MaxTolerance, count),
		finer("per-area", i18n.T("per {0}", area), limit.PerM2, scenario.MaxLimitPerM2, m2,
			func(perM2 float64) line.Edit { return line.Edit{Kind: line.SetAreaLimit, PerM2: perM2} }),
		finer("apart", apart, float64(limit.Apart), scenario.MaxLookahead, 1/i18n.Of(rules.Units, 1, i18n.MillimetresAnInch),
			func(mm float64) line.Edit { return line.Edit{Kind: line.SetSpacing, Amount: int(math.Round(mm))} }),
	}
}

// brief writes a positive number to three digits or so.
func brief(n float64) string { return i18n.Short(n, max(0, 2-int(math.Floor(math.Log10(n))))) }

// members names a class's first few products.
func members(rules *glass.Rules, class int) string {
	const most = 4
	var names []string
	for _, product := range rules.Products {
		if product.Class == class {
			names = append(names, i18n.Name(product.Name))
		}
	}
	for _, product := range rules.Products {
		for _, zone := range product.Zones {
			if name := i18n.Name(zone.Name); zone.Class == class && !slices.Contains(names, name) {
				names = append(names, name)
			}
		}
	}
	if len(names) > most {
		names = append(names[:most-1], "…")
	}
	return strings.Join(names, ", ")
}
