package panels

import (
	"strconv"
	"strings"

	"coldend/engine/glass"
	"coldend/engine/line"
	"coldend/engine/scenario"
	"coldend/internal/drawing/palette"
	"coldend/internal/i18n"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/widget"
	"coldend/ui/internal/verdicts"
)

// rushPieces is the size of a rush order.
const rushPieces = 25

type productKey struct {
	rules         *glass.Rules
	made, changes int
	outlook       string
}

// Products lists each product with its class, its order and how that is going.
func (p *Panels) Products() *html.Node {
	rules := p.rules()
	if len(p.productViews) != len(rules.Products) {
		p.productViews = make([]widget.Memo[productKey], len(rules.Products))
	}
	body := html.El("tbody")
	for i := range rules.Products {
		key := productKey{rules, p.line().State().Produced[i], p.products.Changes, p.outlook(i)}
		body.Add(p.productViews[i].View(key, func() *html.Node { return p.productRow(i, key) }))
	}
	head := widget.Headings(i18n.T("Product"), i18n.T("Class"), i18n.T("Made"), i18n.T("Order"))
	return widget.Card("products", i18n.T("Products and orders"),
		widget.Note(i18n.T("Type a number to set an order, or clear it to cut for stock. Pieces beyond an order are scrap.")),
		html.El("div.scroll", html.El("table.products", head, body)), p.products.Problem(), p.kit())
}

// kit says what the pieces have been combined into, on a line that combines them.
func (p *Panels) kit() *html.Node {
	rules := p.rules()
	if rules.Kit == nil {
		return nil
	}
	kits, waiting := rules.Kit.Assemble(p.line().State().Produced)
	var parts []string
	for i, n := range waiting {
		if n > 0 {
			parts = append(parts, i18n.T("{0} × {1}", n, i18n.Name(rules.Products[i].Name)))
		}
	}
	return html.El("p", html.A("id", "kit"), html.El("span.strong", i18n.Name(rules.Kit.Name)+": "+i18n.Int(kits)), " ",
		html.If(len(parts) > 0, html.El("span.note", i18n.T("Waiting to be combined: {0}.", strings.Join(parts, ", ")))))
}

func (p *Panels) productRow(i int, key productKey) *html.Node {
	rules, id := key.rules, strconv.Itoa(i)
	product := rules.Products[i]
	name := i18n.Name(product.Name)
	var classes []string
	for _, class := range rules.Classes {
		classes = append(classes, i18n.Name(class.Name))
	}
	target, rush := "", (*html.Node)(nil)
	made := html.El("td.made", html.El("span.strong", html.A("id", "made-"+id), i18n.Int(key.made)), " ",
		html.El("span.note", html.A("id", "outlook-"+id), key.outlook))
	if product.Target != glass.NoTarget {
		target = strconv.Itoa(product.Target)
		made.Add(widget.Bar(float64(key.made)/float64(max(1, product.Target)), palette.Product(i).CSS()))
		label := i18n.T("Rush order: {0} more of {1}", rushPieces, name)
		rush = widget.Button("+"+i18n.Int(rushPieces), func() {
			p.products.Fail("target-"+id, target, p.setTarget(i, max(product.Target, key.made)+rushPieces))
		}, html.A("id", "rush-"+id), html.A("title", label), html.A("aria-label", "+"+i18n.Int(rushPieces)+". "+label))
	}
	size := strconv.Itoa(product.Width) + "×" + strconv.Itoa(product.Length) + "\u00a0mm"
	if product.Width == rules.Width && len(rules.Bridges) == 0 {
		size = rules.Units.Size(product.Length)
	} else if rules.Units == i18n.Inches {
		size = rules.Units.Figure(product.Width) + "×" + rules.Units.Size(product.Length)
	}
	if !rules.ValuedByArea() {
		size = i18n.T("{0}, worth {1}", size, i18n.Short(float64(product.Value)/glass.ValueScale, 2))
	}
	order := i18n.T("Order for {0}", name)
	return html.El("tr",
		html.El("th", html.A("scope", "row"), widget.Product(rules, i), html.El("span.note", size)),
		html.El("td", widget.SelectIndex("class-"+id, product.Class, classes, func(class int) {
			p.products.Fail("class-"+id, "", p.Stage.Apply(line.Edit{Kind: line.SetClass, Product: i, Class: class}))
		}, html.A("aria-label", i18n.T("Class of {0}", name)))),
		made,
		html.El("td", html.El("div.order", p.products.Text("target-"+id, target, func(typed string) error {
			if strings.TrimSpace(typed) == "" {
				return p.setTarget(i, glass.NoTarget)
			}
			n, err := widget.ParseWhole(order, typed, 0, scenario.MaxTarget)
			if err != nil {
				return err
			}
			return p.setTarget(i, n)
		}, html.A("inputmode", "numeric"), html.A("placeholder", i18n.T("stock")), html.A("aria-label", order)), rush)))
}

func (p *Panels) setTarget(product, target int) error {
	return p.Stage.Apply(line.Edit{Kind: line.SetTarget, Product: product, Amount: target})
}

// outlook says when an order will be full at the rate so far, in the line's own time.
func (p *Panels) outlook(product int) string {
	const fewestForARate = 5
	state, target := p.line().State(), p.rules().Products[product].Target
	made := state.Produced[product]
	switch {
	case target == glass.NoTarget:
		return ""
	case made >= target:
		return i18n.T("filled")
	case p.line().Done():
		return i18n.T("{0} short", target-made)
	case made < fewestForARate:
		return ""
	}
	finish := float64(state.X) * float64(target) / float64(made)
	if finish > float64(p.line().Length()) {
		return i18n.T("behind")
	}
	return i18n.T("full in {0}", verdicts.Hours((finish-float64(state.X))/1000/p.Stage.Player.LineSpeed()))
}

// CutForStock lifts every order.
func (p *Panels) CutForStock() error {
	var edits []line.Edit
	for i, product := range p.rules().Products {
		if product.Target != glass.NoTarget {
			edits = append(edits, line.Edit{Kind: line.SetTarget, Product: i, Amount: glass.NoTarget})
		}
	}
	return p.Stage.Apply(edits...)
}
