package setup

import (
	"slices"
	"strconv"

	"coldend/engine/scenario"
	"coldend/internal/drawing/palette"
	"coldend/internal/files/measure"
	"coldend/internal/i18n"
	"coldend/internal/wheels"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/widget"
)

// productsShown keeps a long list from burying the rest of the screen.
const productsShown = 20

func (s *Screen) viewProducts() *html.Node {
	sc := s.draft.scenario
	titles := []string{
		i18n.T("Product"), i18n.T("Width, {0}", string(s.unit)), i18n.T("Length, {0}", string(s.unit)), i18n.T("Class"), i18n.T("Value"), i18n.T("Order, pieces"),
	}
	head := html.El("div.setup-product.head", html.A("aria-hidden", "true"))
	for _, title := range titles {
		head.Add(html.El("span", title))
	}
	list, total := html.El("div.setup-products", head), len(sc.Products)
	count := min(total, productsShown)
	if s.allProducts {
		count = total
	}
	for i := range count {
		list.Add(s.productRow(i, titles))
	}
	units := []widget.Option{{Value: "mm", Label: i18n.T("Sizes in millimetres")}, {Value: "m", Label: i18n.T("Sizes in metres")},
		{Value: "in", Label: i18n.T("Sizes in inches")}}
	return widget.Card("products", i18n.T("Products and orders"),
		html.El("div.spread",
			widget.Note(s.material().T("Width lies across the {web}. A size may carry its own unit: 1070\u00a0mm, 1.07\u00a0m, 42\u00a01/8\u00a0in.")),
			widget.Select("unit", string(s.unit), units, func(unit string) {
				s.unit = measure.Unit(unit)
				s.revision++
			}, html.A("aria-label", i18n.T("Unit of sizes")))),
		s.viewObstacles(),
		list,
		html.El("div.row",
			s.addButton("add-product", i18n.T("Add a product"), total < scenario.MaxProducts, "product-"+strconv.Itoa(total)+"-name", func(sc *scenario.Scenario) {
				last := sc.Products[len(sc.Products)-1]
				last.Name, s.allProducts = freshName(func(n int) string { return "P" + strconv.Itoa(n) }, sc.ProductNames()), true
				sc.SetProducts(append(sc.Products, last))
			}),
			widget.Button(i18n.T("Swap widths and lengths"), func() {
				s.edit(func(sc *scenario.Scenario) {
					for i, p := range sc.Products {
						sc.Products[i].Width, sc.Products[i].Length = p.Length, p.Width
					}
				})
			}, html.A("id", "swap-sides")),
			html.If(count < total, button("all-products", i18n.T("Show all {0} products", total), s.unfold(&s.allProducts)))),
		widget.Note(i18n.T("Planners seek the most value. Without one, a piece is worth its area in m². Pieces beyond an order are scrap.")),
		s.viewOrderBalance())
}

func (s *Screen) productRow(i int, titles []string) *html.Node {
	sc := s.draft.scenario
	p, prefix := sc.Products[i], "product-"+strconv.Itoa(i)+"-"
	label := func(column int) string { return i18n.T("{0}: {1}", p.Name, titles[column]) }
	name := nameBox(prefix+"name", i18n.T("Name of product {0}", i+1), p.Name, sc.ProductNames(),
		func(sc *scenario.Scenario, to string) { sc.RenameProduct(i, to) })
	width := s.lengthBox(prefix+"width", label(1), s.unit, 1, scenario.MaxWidth, func(sc *scenario.Scenario) *int { return &sc.Products[i].Width })
	length := s.lengthBox(prefix+"length", label(2), s.unit, 1, scenario.MaxLookahead, func(sc *scenario.Scenario) *int { return &sc.Products[i].Length })
	width.unit, length.unit = "", ""
	value := optionalBox(prefix+"value", label(4), i18n.T("by area"), p.Value, numbers[float64](0, scenario.MaxValue),
		func(sc *scenario.Scenario) **float64 { return &sc.Products[i].Value })
	target := optionalBox(prefix+"target", label(5), i18n.T("no limit"), p.Target, numbers(0, scenario.MaxTarget),
		func(sc *scenario.Scenario) **int { return &sc.Products[i].Target })
	class := widget.Select(prefix+"class", p.Class, named(sc.ClassNames()...), func(class string) {
		s.edit(func(sc *scenario.Scenario) { sc.Products[i].Class = class })
	}, html.A("aria-label", label(3)))
	cell := func(column int, control *html.Node) *html.Node {
		return html.El("div", html.A("data-title", titles[column]), control)
	}
	mark := html.El("span.swatch", html.A("style", "background:"+palette.Product(i).CSS()))
	if !slices.Contains(s.review.listed, i) {
		mark = html.El("span.setup-flag", html.A("role", "img"), html.A("aria-label", i18n.T("Cannot be cut")), "!")
	}
	return html.El("div.setup-product",
		html.El("div.named", mark, s.input(name)), cell(1, s.input(width)), cell(2, s.input(length)),
		cell(3, class), cell(4, s.input(value)), cell(5, s.input(target)),
		removeButton(prefix+"remove", i18n.T("Remove {0}", p.Name), len(sc.Products) > 1, func() { s.removeProduct(i) }),
		s.problems(prefix))
}

func (s *Screen) removeProduct(i int) {
	s.dropRow("product-", i)
	s.edit(func(sc *scenario.Scenario) { sc.SetProducts(slices.Delete(sc.Products, i, i+1)) })
}

func (s *Screen) viewObstacles() *html.Node {
	const mostShown = 3
	obstacles := s.review.obstacles
	if len(obstacles) == 0 {
		return nil
	}
	panel := html.El("div.setup-obstacles", html.A("id", "obstacles"), html.A("tabindex", "-1"),
		html.El("div.spread", html.El("p.strong", i18n.N(len(obstacles), "{0} product cannot be cut yet.", "{0} products cannot be cut yet.")),
			html.If(slices.ContainsFunc(obstacles, func(o wheels.Obstacle) bool { return o.Wheels }), s.suggestButton("obstacles-suggest", html.Class("primary")))))
	for n, obstacle := range obstacles[:min(len(obstacles), mostShown)] {
		mends := html.El("div.row")
		for m, mend := range obstacle.Mends {
			mends.Add(widget.Button(mend.Title, func() { s.edit(mend.Apply) }, html.A("id", "mend-"+strconv.Itoa(n)+"-"+strconv.Itoa(m))))
		}
		if len(s.draft.scenario.Products) > 1 {
			mends.Add(widget.Button(i18n.T("Remove it"), func() { s.removeProduct(obstacle.Product) }))
		}
		panel.Add(html.El("div.setup-obstacle", html.El("p", obstacle.Reason), mends))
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
		all = all && p.Target != nil
		if p.Target != nil {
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

func (s *Screen) viewOrderBalance() *html.Node {
	sc := s.draft.scenario
	area, length := ordered(sc)
	if area == 0 {
		return nil
	}
	ribbon := float64(sc.Ribbon.Width) * float64(sc.Ribbon.Length)
	return html.El("div.spread.setup-balance",
		html.El("p", html.A("id", "order-balance"),
			s.material().T("The orders come to {0} m², which is {1} of the {web}.", i18n.Fixed(area/1e6, 0), i18n.Percent(area/ribbon, 0))),
		html.If(length > 0 && length != sc.Ribbon.Length, widget.Button(s.material().T("Fit the {ribbon} to them: {0}", i18n.Metres(length, 0)), func() {
			s.edit(func(sc *scenario.Scenario) { sc.Ribbon.Length = length })
		}, html.A("id", "fit-ribbon"), html.A("title", i18n.T("The length that they need at a yield of {0}.", i18n.Percent(assumedYield, 0))))))
}
