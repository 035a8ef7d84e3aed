package setup

import (
	"slices"
	"strconv"

	"coldend/engine/scenario"
	"coldend/internal/drawing/palette"
	"coldend/internal/files/measure"
	"coldend/internal/i18n"
	"coldend/internal/wheels"
	"coldend/ui/internal/browser/job"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/widget"
	"coldend/ui/internal/importer"
)

// productsShown keeps a long list from burying the rest of the screen.
const productsShown = 20

// productCount is how many products are listed.
func (s *Screen) productCount() int {
	if s.allProducts {
		return len(s.draft.Scenario.Products)
	}
	return min(len(s.draft.Scenario.Products), productsShown)
}

func (s *Screen) viewProducts() *html.Node {
	sc := s.draft.Scenario
	titles := []string{
		i18n.T("Product"), i18n.T("Width, {0}", string(s.unit)), i18n.T("Length, {0}", string(s.unit)), i18n.T("Class"), i18n.T("Value"), i18n.T("Order, pieces"),
	}
	head := html.El("div.setup-product.head", html.A("aria-hidden", "true"))
	for _, title := range titles {
		head.Add(html.El("span", title))
	}
	list, total := html.El("div.setup-products", head), len(sc.Products)
	count := s.productCount()
	for i := range count {
		list.Add(s.productRow(i, titles))
	}
	units := []widget.Option{{Value: "mm", Label: i18n.T("Sizes in millimetres")}, {Value: "m", Label: i18n.T("Sizes in metres")},
		{Value: "in", Label: i18n.T("Sizes in inches")}}
	return widget.Card("products", i18n.T("Products and orders"),
		html.El("div.spread",
			widget.Note(s.material().T("Width lies across the {web}. A size may carry its own unit: 1070\u00a0mm, 1.07\u00a0m, 42\u00a01/8\u00a0in.")),
			html.If(!s.inchLine(), widget.Select("unit", string(s.unit), units, func(unit string) {
				s.chosenUnit = measure.Unit(unit)
				s.examine()
			}, html.A("aria-label", i18n.T("Unit of sizes"))))),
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
	sc := s.draft.Scenario
	p, prefix := sc.Products[i], "product-"+strconv.Itoa(i)+"-"
	label := func(column int) string { return i18n.T("{0}: {1}", p.Name, titles[column]) }
	name := nameBox(prefix+"name", i18n.T("Name of product {0}", i+1), p.Name, sc.ProductNames(),
		func(sc *scenario.Scenario, to string) { sc.RenameProduct(i, to) })
	width := s.lengthBox(prefix+"width", label(1), s.unit, 1, scenario.MaxWidth, func(sc *scenario.Scenario) *int { return &sc.Products[i].Width })
	length := s.lengthBox(prefix+"length", label(2), s.unit, 1, scenario.MaxLookahead, func(sc *scenario.Scenario) *int { return &sc.Products[i].Length })
	width.unit, length.unit = "", ""
	setWidth := width.set
	width.set = func(sc *scenario.Scenario, typed string) error {
		if mm, _ := measure.TypedMillimetres(typed, s.unit); mm >= 1 && wheels.RoundingLosesLane([]float64{mm}, sc.Ribbon.Width) {
			typed = strconv.Itoa(int(mm)) + " mm"
		}
		return setWidth(sc, typed)
	}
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
		if len(s.draft.Scenario.Products) > 1 {
			mends.Add(widget.Button(i18n.T("Remove it"), func() { s.removeProduct(obstacle.Product) }))
		}
		panel.Add(html.El("div.setup-obstacle", html.El("p", obstacle.Reason), mends))
	}
	return panel
}

var measureOrders = job.Define("measure-orders", func(_ *job.Context, sc *scenario.Scenario) (int, error) {
	return importer.NeededLength(sc), nil
})

// fitRibbon gives the ribbon the length that the orders turn out to need.
func (s *Screen) fitRibbon() {
	s.revision++
	s.measuring = measureOrders.Start(s.worker, s.draft.Scenario, func(length int, err error) {
		s.revision++
		switch m := s.material(); {
		case err != nil:
			s.app.Warn("setup", err.Error())
		case length == 0:
			s.app.Warn("setup", m.T("These orders cannot be filled from this {glass} at any useful yield. Check the density, the classes and the {wheels}.")+
				html.If(len(s.draft.Scenario.Stackers) > 0, " "+i18n.T("The stackers may be too few for them.{#glass}")))
		default:
			s.edit(func(sc *scenario.Scenario) { sc.Ribbon.Length = length })
			s.app.Inform("setup", m.T("The best planner fills the orders in about {0}, which is now the {ribbon}'s length.", s.units().Distance(length, 0)))
		}
	})
}

func (s *Screen) viewOrderBalance() *html.Node {
	sc, m := s.draft.Scenario, s.material()
	area, all := importer.Ordered(sc)
	if area == 0 {
		return nil
	}
	share, label := area/float64(sc.Ribbon.Width)/float64(sc.Ribbon.Length), m.T("Fit the {ribbon} to them")
	if s.measuring.Running() {
		label = i18n.T("Working…")
	}
	square, symbol := s.units().Square()
	return html.El("div.spread.setup-balance",
		html.El("p", html.A("id", "order-balance"),
			m.T("The orders come to {0}, which is {1} of the {web}.", i18n.Fixed(area/square, 0)+"\u00a0"+symbol, i18n.Percent(share, 0))),
		html.If(all && s.draft.Map == nil, buttonIf(s.review.err == nil && !s.measuring.Running(), "fit-ribbon", label, s.fitRibbon)))
}
