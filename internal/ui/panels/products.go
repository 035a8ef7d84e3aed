package panels

import (
	"strconv"
	"strings"

	"coldend/internal/engine/glass"
	"coldend/internal/engine/line"
	"coldend/internal/engine/scenario"
	"coldend/internal/text"
	"coldend/internal/ui/h"
	"coldend/internal/ui/look"
	"coldend/internal/ui/widget"
	"coldend/internal/ui/words"
)

// rushPieces is the size of a rush order.
const rushPieces = 25

type productKey struct {
	rules         *glass.Rules
	made, changes int
	outlook       string
}

// Products lists each product with its class, its order and how that is going.
func (p *Panels) Products() *h.Node {
	rules := p.rules()
	if len(p.productViews) != len(rules.Products) {
		p.productViews = make([]widget.Memo[productKey], len(rules.Products))
	}
	body := h.El("tbody")
	for i := range rules.Products {
		key := productKey{rules, p.line().State().Produced[i], p.products.Changes, p.outlook(i)}
		body.Add(p.productViews[i].View(key, func() *h.Node { return p.productRow(i, key) }))
	}
	head := h.El("tr")
	for _, title := range []string{text.T("Product"), text.T("Class"), text.T("Made"), text.T("Order")} {
		head.Add(h.El("th", h.A("scope", "col"), title))
	}
	return widget.Card("products", text.T("Products and orders"),
		widget.Note(text.T("Type a number to set an order, or clear it to cut for stock. Pieces beyond an order are scrap.")),
		h.El("div.scroll", h.El("table.products", h.El("thead", head), body)), p.products.Problem(), p.kit())
}

// kit says what the pieces have been combined into, on a line that combines them.
func (p *Panels) kit() *h.Node {
	rules := p.rules()
	if rules.Kit == nil {
		return nil
	}
	kits, waiting := rules.Kit.Assemble(p.line().State().Produced)
	var parts []string
	for i, n := range waiting {
		if n > 0 {
			parts = append(parts, text.T("{0} × {1}", n, text.Name(rules.Products[i].Name)))
		}
	}
	return h.El("p", h.A("id", "kit"), h.El("span.strong", text.Name(rules.Kit.Name)+": "+text.Int(kits)), " ",
		h.If(len(parts) > 0, h.El("span.note", text.T("Waiting to be combined: {0}.", strings.Join(parts, ", ")))))
}

func (p *Panels) productRow(i int, key productKey) *h.Node {
	rules, id := key.rules, strconv.Itoa(i)
	product := rules.Products[i]
	name := text.Name(product.Name)
	var classes []string
	for _, class := range rules.Classes {
		classes = append(classes, text.Name(class.Name))
	}
	target, rush := "", (*h.Node)(nil)
	made := h.El("td.made", h.El("span.strong", h.A("id", "made-"+id), text.Int(key.made)), " ", h.El("span.note", h.A("id", "outlook-"+id), key.outlook))
	if product.Target != glass.NoTarget {
		target = strconv.Itoa(product.Target)
		made.Add(widget.Bar(float64(key.made)/float64(max(1, product.Target)), look.Product(i).CSS()))
		label := text.T("Rush order: {0} more of {1}", rushPieces, name)
		rush = widget.Button("+"+text.Int(rushPieces), func() {
			p.products.Fail("target-"+id, target, p.setTarget(i, max(product.Target, key.made)+rushPieces))
		}, h.A("id", "rush-"+id), h.A("title", label), h.A("aria-label", "+"+text.Int(rushPieces)+". "+label))
	}
	size := strconv.Itoa(product.Width) + "×" + strconv.Itoa(product.Length) + "\u00a0mm"
	if product.Width == rules.Width && len(rules.Bridges) == 0 {
		size = text.Millimetres(product.Length)
	}
	if !rules.ValuedByArea() {
		size = text.T("{0}, worth {1}", size, text.Short(float64(product.Value)/glass.ValueScale, 2))
	}
	order := text.T("Order for {0}", name)
	return h.El("tr",
		h.El("th", h.A("scope", "row"), widget.Product(rules, i), h.El("span.note", size)),
		h.El("td", widget.SelectIndex("class-"+id, product.Class, classes, func(class int) {
			p.products.Fail("class-"+id, "", p.Board.Apply(line.Edit{Kind: line.SetClass, Product: i, Class: class}))
		}, h.A("aria-label", text.T("Class of {0}", name)))),
		made,
		h.El("td", h.El("div.order", p.products.Text("target-"+id, target, func(typed string) error {
			if strings.TrimSpace(typed) == "" {
				return p.setTarget(i, glass.NoTarget)
			}
			n, err := widget.ParseWhole(order, typed, 0, scenario.MaxTarget)
			if err != nil {
				return err
			}
			return p.setTarget(i, n)
		}, h.A("inputmode", "numeric"), h.A("placeholder", text.T("stock")), h.A("aria-label", order)), rush)))
}

func (p *Panels) setTarget(product, target int) error {
	return p.Board.Apply(line.Edit{Kind: line.SetTarget, Product: product, Amount: target})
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
		return text.T("filled")
	case p.line().Done():
		return text.T("{0} short", target-made)
	case made < fewestForARate:
		return ""
	}
	finish := float64(state.X) * float64(target) / float64(made)
	if finish > float64(p.line().Length()) {
		return text.T("behind")
	}
	return text.T("full in {0}", words.Hours((finish-float64(state.X))/1000/p.Board.Player.LineSpeed()))
}

// CutForStock lifts every order.
func (p *Panels) CutForStock() error {
	var edits []line.Edit
	for i, product := range p.rules().Products {
		if product.Target != glass.NoTarget {
			edits = append(edits, line.Edit{Kind: line.SetTarget, Product: i, Amount: glass.NoTarget})
		}
	}
	return p.Board.Apply(edits...)
}
