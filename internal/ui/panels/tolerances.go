package panels

import (
	"fmt"
	"slices"
	"strings"

	"coldend/internal/engine/glass"
	"coldend/internal/engine/line"
	"coldend/internal/engine/scenario"
	"coldend/internal/text"
	"coldend/internal/ui/h"
	"coldend/internal/ui/widget"
	"coldend/internal/ui/words"
)

type tolerancesKey struct {
	rules   *glass.Rules
	changes int
}

// Tolerances is the table of what each class allows.
func (p *Panels) Tolerances() *h.Node {
	rules := p.rules()
	return p.toleranceView.View(tolerancesKey{rules, p.tolerances.Changes}, func() *h.Node {
		head, body := h.El("tr", h.El("th", h.A("scope", "col"), text.T("Defect"))), h.El("tbody")
		for c, class := range rules.Classes {
			head.Add(h.El("th", h.A("scope", "col"), h.El("span.strong", text.Name(class.Name)), h.El("span.note", members(rules, c))))
		}
		for g, grade := range rules.Grades {
			row := h.El("tr", h.El("th", h.A("scope", "row"), widget.Grade(rules, g), h.El("span.note", words.GradeMeaning(grade))))
			for c, class := range rules.Classes {
				label := text.T("{0} allowed in {1}", text.Name(grade), text.Name(class.Name))
				row.Add(h.El("td", p.tolerances.Stepper(fmt.Sprintf("tolerance-%d-%d", c, g), label, class.Allows[g], 0, scenario.MaxTolerance, func(n int) error {
					return p.Board.Apply(line.Edit{Kind: line.SetTolerance, Class: c, Grade: g, Amount: n})
				})))
			}
			body.Add(row)
		}
		return widget.Card("tolerances", text.T("Quality tolerances"),
			widget.Note(text.T("The most defects of each grade that one piece of a class may carry.")),
			h.El("div.scroll", h.El("table.tolerances", h.El("thead", head), body)), p.tolerances.Problem())
	})
}

// members names a class's first few products.
func members(rules *glass.Rules, class int) string {
	const most = 4
	var names []string
	for _, product := range rules.Products {
		if product.Class == class {
			names = append(names, text.Name(product.Name))
		}
	}
	for _, product := range rules.Products {
		for _, zone := range product.Zones {
			if name := text.Name(zone.Name); zone.Class == class && !slices.Contains(names, name) {
				names = append(names, name)
			}
		}
	}
	if len(names) > most {
		names = append(names[:most-1], "…")
	}
	return strings.Join(names, ", ")
}
