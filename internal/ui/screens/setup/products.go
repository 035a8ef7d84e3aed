package setup

import (
	"slices"
	"strconv"

	"coldend/internal/engine/scenario"
	"coldend/internal/engine/wheels"
	"coldend/internal/files/measure"
	"coldend/internal/text"
	"coldend/internal/ui/h"
	"coldend/internal/ui/look"
	"coldend/internal/ui/widget"
)

// productsShown keeps a long list from burying the rest of the screen.
const productsShown = 20

func productNames(sc *scenario.Scenario) (names []string) {
	for _, p := range sc.Products {
		names = append(names, p.Name)
	}
	return names
}

func swatch(product int) *h.Node {
	return h.El("span.swatch", h.A("style", "background:"+look.Product(product).CSS()))
}

func (s *Screen) viewProducts() *h.Node {
	sc := s.draft.scenario
	titles := []string{
		text.T("Product"), text.T("Width, {0}", string(s.unit)), text.T("Length, {0}", string(s.unit)), text.T("Class"), text.T("Value"), text.T("Order, pieces"),
	}
	head := h.El("div.setup-product.head", h.A("aria-hidden", "true"))
	for _, title := range titles {
		head.Add(h.El("span", title))
	}
	list, count := h.El("div.setup-products", head), len(sc.Products)
	if !s.allProducts {
		count = min(count, productsShown)
	}
	for i := range count {
		list.Add(s.productRow(i, titles))
	}
	units := []widget.Option{{Value: "mm", Label: text.T("Sizes in millimetres")}, {Value: "m", Label: text.T("Sizes in metres")}, {Value: "in", Label: text.T("Sizes in inches")}}
	return widget.Card("products", text.T("Products and orders"),
		h.El("div.spread",
			widget.Note(text.T("Width lies across the ribbon. A size may carry its own unit: 1070\u00a0mm, 1.07\u00a0m, 42\u00a01/8\u00a0in.")),
			widget.Select("unit", string(s.unit), units, func(unit string) {
				s.unit = measure.Unit(unit)
				s.revision++
			}, h.A("aria-label", text.T("Unit of sizes")))),
		s.viewObstacles(),
		list,
		h.El("div.row",
			s.addButton("add-product", text.T("Add a product"), len(sc.Products) < scenario.MaxProducts, "product-"+strconv.Itoa(len(sc.Products))+"-name", func(sc *scenario.Scenario) {
				last := sc.Products[len(sc.Products)-1]
				last.Name, s.allProducts = freshName(func(n int) string { return "P" + strconv.Itoa(n) }, productNames(sc)), true
				sc.SetProducts(append(sc.Products, last))
			}),
			widget.Button(text.T("Swap widths and lengths"), func() {
				s.edit(func(sc *scenario.Scenario) {
					for i, p := range sc.Products {
						sc.Products[i].Width, sc.Products[i].Length = p.Length, p.Width
					}
				})
			}, h.A("id", "swap-sides")),
			h.If(count < len(sc.Products), widget.Button(text.T("Show all {0} products", len(sc.Products)), func() {
				s.allProducts = true
				s.revision++
			}, h.A("id", "all-products")))),
		widget.Note(text.T("Planners seek the most value. Without one, a piece is worth its area in m². Pieces beyond an order are scrap.")),
		s.viewOrderBalance())
}

func (s *Screen) productRow(i int, titles []string) *h.Node {
	sc := s.draft.scenario
	p, prefix := sc.Products[i], "product-"+strconv.Itoa(i)+"-"
	label := func(column int) string { return text.T("{0}: {1}", p.Name, titles[column]) }
	name := box{id: prefix + "name", label: text.T("Name of product {0}", i+1), value: p.Name, set: func(sc *scenario.Scenario, typed string) error {
		err := checkName(typed, p.Name, productNames(sc))
		sc.RenameProduct(i, typed)
		return err
	}}
	width := s.lengthBox(prefix+"width", label(1), s.unit, 1, scenario.MaxWidth, func(sc *scenario.Scenario) *int { return &sc.Products[i].Width })
	length := s.lengthBox(prefix+"length", label(2), s.unit, 1, scenario.MaxLookahead, func(sc *scenario.Scenario) *int { return &sc.Products[i].Length })
	width.unit, length.unit = "", ""
	value := box{id: prefix + "value", label: label(4), blank: text.T("by area"), figure: true, set: func(sc *scenario.Scenario, typed string) error {
		if sc.Products[i].Value = nil; typed == "" {
			return nil
		}
		v, err := parseNumber(typed, 0, scenario.MaxValue)
		sc.Products[i].Value = &v
		return err
	}}
	target := box{id: prefix + "target", label: label(5), blank: text.T("no limit"), figure: true, set: func(sc *scenario.Scenario, typed string) error {
		if sc.Products[i].Target = nil; typed == "" {
			return nil
		}
		n, err := parseWhole(typed, 0, scenario.MaxTarget)
		sc.Products[i].Target = &n
		return err
	}}
	if p.Value != nil {
		value.value = plain(*p.Value, 6)
	}
	if p.Target != nil {
		target.value = strconv.Itoa(*p.Target)
	}
	var classes []widget.Option
	for _, class := range sc.ClassNames() {
		classes = append(classes, widget.Option{Value: class, Label: class})
	}
	class := widget.Select(prefix+"class", p.Class, classes, func(class string) {
		s.edit(func(sc *scenario.Scenario) { sc.Products[i].Class = class })
	}, h.A("aria-label", label(3)))
	cell := func(column int, control *h.Node) *h.Node {
		return h.El("div", h.A("data-title", titles[column]), control)
	}
	blocked := slices.ContainsFunc(s.review.obstacles, func(o wheels.Obstacle) bool { return o.Product == i })
	mark := swatch(i)
	if blocked {
		mark = h.El("span.setup-flag", h.A("role", "img"), h.A("aria-label", text.T("Cannot be cut")), "!")
	}
	return h.El("div.setup-product",
		h.El("div.named", mark, s.input(name)), cell(1, s.input(width)), cell(2, s.input(length)), cell(3, class), cell(4, s.input(value)), cell(5, s.input(target)),
		removeButton(prefix+"remove", text.T("Remove {0}", p.Name), len(sc.Products) > 1, func() { s.removeProduct(i) }),
		s.problems(prefix))
}

func (s *Screen) removeProduct(i int) {
	s.dropRow("product-", i)
	s.edit(func(sc *scenario.Scenario) { sc.SetProducts(slices.Delete(sc.Products, i, i+1)) })
}

func (s *Screen) viewObstacles() *h.Node {
	const mostShown = 3
	obstacles := s.review.obstacles
	if len(obstacles) == 0 {
		return nil
	}
	panel := h.El("div.setup-obstacles", h.A("id", "obstacles"), h.A("tabindex", "-1"),
		h.El("div.spread", h.El("p.strong", text.N(len(obstacles), "{0} product cannot be cut yet.", "{0} products cannot be cut yet.")),
			h.If(slices.ContainsFunc(obstacles, func(o wheels.Obstacle) bool { return o.Wheels }), s.suggestButton("obstacles-suggest", h.Class("primary")))))
	for n, obstacle := range obstacles[:min(len(obstacles), mostShown)] {
		mends := h.El("div.row")
		for m, mend := range obstacle.Mends {
			mends.Add(widget.Button(mend.Title, func() { s.edit(mend.Apply) }, h.A("id", "mend-"+strconv.Itoa(n)+"-"+strconv.Itoa(m))))
		}
		if len(s.draft.scenario.Products) > 1 {
			mends.Add(widget.Button(text.T("Remove it"), func() { s.removeProduct(obstacle.Product) }))
		}
		panel.Add(h.El("div.setup-obstacle", h.El("p", obstacle.Reason), mends))
	}
	return panel
}

// assumedYield turns the area of an order book into a length of ribbon.
const assumedYield = 0.85

// ordered returns the area of all orders in mm², and the whole metres of ribbon that they
// need. That is 0 unless every product has an order.
func ordered(sc *scenario.Scenario) (area float64, length int) {
	all := true
	for _, p := range sc.Products {
		if all = all && p.Target != nil; p.Target != nil {
			area += float64(*p.Target) * float64(p.Width*p.Length)
		}
	}
	if !all || area == 0 {
		return area, 0
	}
	longest := slices.MaxFunc(sc.Products, func(a, b scenario.Product) int { return a.Length - b.Length }).Length
	needed := max(area/assumedYield/float64(sc.Ribbon.Width), float64(longest))
	return area, min(scenario.MaxLength, 1000*(int(min(needed, scenario.MaxLength))/1000+1))
}

func (s *Screen) viewOrderBalance() *h.Node {
	sc := s.draft.scenario
	area, length := ordered(sc)
	if area == 0 {
		return nil
	}
	ribbon := float64(sc.Ribbon.Width) * float64(sc.Ribbon.Length)
	return h.El("div.spread.setup-balance",
		h.El("p", h.A("id", "order-balance"), text.T("The orders come to {0} m², which is {1} of the ribbon.", text.Fixed(area/1e6, 0), text.Percent(area/ribbon, 0))),
		h.If(length > 0 && length != sc.Ribbon.Length, widget.Button(text.T("Fit the ribbon to them: {0}", text.Metres(length, 0)), func() {
			s.edit(func(sc *scenario.Scenario) { sc.Ribbon.Length = length })
		}, h.A("id", "fit-ribbon"), h.A("title", text.T("The length that they need at a yield of {0}.", text.Percent(assumedYield, 0))))))
}
