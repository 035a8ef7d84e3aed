package panels

import (
	"fmt"
	"slices"

	"coldend/engine/glass"
	"coldend/engine/line"
	"coldend/internal/i18n"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/widget"
)

type stackersKey struct {
	rules          *glass.Rules
	packs, changes int
}

// Stackers assigns products to stackers and takes one down, or is nothing on a line without any.
func (p *Panels) Stackers() *html.Node {
	rules := p.rules()
	if len(rules.Stackers) == 0 {
		return nil
	}
	key := stackersKey{rules: rules, changes: p.stackers.Changes}
	for i := range rules.Stackers {
		key.packs += p.packs(i)
	}
	return p.stackerView.View(key, func() *html.Node {
		all := html.El("div.stackers")
		for i := range rules.Stackers {
			all.Add(p.stacker(i))
		}
		return widget.Card("stackers", i18n.T("Stackers{#glass}"),
			widget.Note(i18n.T("Tick the products that each takes. A piece goes to the first that is free in time, or else is scrap.")), all,
			html.El("div.stack", html.A("id", "stacker-warnings"), html.A("role", "status"), p.unserved()), p.stackers.Problem())
	})
}

// packs counts the racks that a stacker has filled.
func (p *Panels) packs(stacker int) (packs int) {
	if pack := p.rules().Stackers[stacker].Pack; pack > 0 {
		for _, n := range p.line().State().Stacks.Packed[stacker] {
			packs += n / pack
		}
	}
	return packs
}

func (p *Panels) stacker(i int) *html.Node {
	rules, given := p.rules(), p.line().Setup().Scenario.Stackers[i]
	stacker, name := rules.Stackers[i], i18n.Name(given.Name)
	box := func(id string, on bool, edit line.Edit, label any) *html.Node {
		edit.Stacker, edit.Amount = i, html.If(!on, 1)
		return html.El("label.row", html.El("input", html.A("id", id), html.A("type", "checkbox"), html.Flag("checked", on),
			html.Change(func(string) { p.stackers.Fail(id, "", p.Stage.Apply(edit)) })), label)
	}
	times, packs := i18n.T("{0} s a pick", i18n.Short(given.Cycle, 1)), ""
	if given.Pack > 0 {
		times += "; " + i18n.T("{0} s to change a rack of {1}", i18n.Short(given.Change, 1), given.Pack)
		packs = i18n.N(p.packs(i), "{0} pack made", "{0} packs made")
	}
	takes := html.El("div.takes")
	for product, on := range stacker.Takes {
		takes.Add(box(fmt.Sprintf("assign-%d-%d", i, product), on, line.Edit{Kind: line.SetAssigned, Product: product}, widget.Product(rules, product)))
	}
	return html.El("div.stacker", html.A("role", "group"), html.A("aria-label", name), html.If(stacker.Down, html.Class("down")),
		html.El("div.spread", html.El("span.row", html.El("span.strong", name), html.El("span.note", html.A("id", fmt.Sprint("packs-", i)), packs)),
			box(fmt.Sprint("down-", i), stacker.Down, line.Edit{Kind: line.SetDown}, i18n.T("Down{#robot}"))),
		widget.Note(times), takes)
}

// unserved warns of each product that nothing will pick.
func (p *Panels) unserved() (warnings []*html.Node) {
	rules := p.rules()
	for i, product := range rules.Products {
		if !slices.ContainsFunc(rules.Stackers, func(s glass.Stacker) bool { return s.Takes[i] && !s.Down }) {
			warning := i18n.T("No working stacker takes {0}, so any that is cut is scrap.{#glass}", i18n.Name(product.Name))
			warnings = append(warnings, html.El("p.problem", warning))
		}
	}
	return warnings
}
