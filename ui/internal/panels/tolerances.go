package panels

import (
	"fmt"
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
			for c, class := range rules.Classes {
				label := i18n.T("{0} allowed in {1}", i18n.Name(grade), i18n.Name(class.Name))
				row.Add(html.El("td", p.tolerances.Stepper(fmt.Sprintf("tolerance-%d-%d", c, g), label, class.Allows[g], 0, scenario.MaxTolerance, func(n int) error {
					return p.Stage.Apply(line.Edit{Kind: line.SetTolerance, Class: c, Grade: g, Amount: n})
				})))
			}
			body.Add(row)
		}
		return widget.Card("tolerances", i18n.T("Quality tolerances"),
			widget.Note(i18n.T("The most defects of each grade that one piece of a class may carry.")),
			html.El("div.scroll", html.El("table.tolerances", html.El("thead", head), body)), p.tolerances.Problem())
	})
}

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
