package workbench

import (
	"slices"
	"strconv"

	"coldend/engine/glass"
	"coldend/internal/drawing/palette"
	"coldend/internal/i18n"
	"coldend/internal/study/cutting"
	"coldend/ui/internal/app"
	"coldend/ui/internal/browser/job"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/widget"
)

var glassJob = job.Define("stock-glass", func(_ *job.Context, orders []int) (cutting.GlassRun, error) { return cutting.RunGlass(orders) })

// glassStep is a real run of the glass line, with orders that the student may change.
type glassStep struct {
	rules  *glass.Rules
	length int
	orders []int
	task   *job.Task
	run    *cutting.GlassRun
	// ran are the orders of run.
	ran []int
}

// start runs the line with the orders as they stand. A run is short, so one that is under way is left to end first.
func (g *glassStep) start(a *app.App) {
	if g.rules == nil {
		s, err := cutting.GlassLine()
		if err == nil {
			g.length = s.Ribbon.Length
			g.rules, err = s.Rules()
		}
		if err != nil {
			panic(err) // it is a preset
		}
		for _, product := range g.rules.Products {
			g.orders = append(g.orders, product.Target)
		}
	}
	if g.task.Running() || slices.Equal(g.orders, g.ran) {
		return
	}
	orders := slices.Clone(g.orders)
	g.task = glassJob.Start(a.Background, orders, func(run cutting.GlassRun, err error) {
		if err != nil {
			a.Warn("stock", err.Error())
			return
		}
		g.run, g.ran, g.task = &run, orders, nil
		g.start(a)
	})
}

func (s *screen) viewGlass() page {
	g, standing := &s.glass, remark{text: i18n.T("Cutting the ribbon")}
	if g.run != nil && !g.task.Running() {
		cheapest := slices.Index(g.run.Prices, slices.Min(g.run.Prices))
		standing.text = i18n.T("{0} is the easiest order to fill, so the planner values its pieces at only {1}. Double an order, and watch its price.",
			g.rules.Products[cheapest].Name, i18n.Percent(g.run.Prices[cheapest], 0))
	}
	words := html.El("tbody")
	for _, pair := range [][2]string{
		{i18n.T("A roll"), i18n.T("One cut across the ribbon")},
		{i18n.T("A pattern"), i18n.T("A configuration")},
		{i18n.T("A demand"), i18n.T("An order")},
		{i18n.T("A dual"), i18n.T("An order's price")},
		{i18n.T("The knapsack"), i18n.T("The best cuts for the glass in view")},
	} {
		words.Add(html.El("tr", html.El("td", pair[0]), html.El("td", pair[1])))
	}
	return page{
		title: i18n.T("The same ideas on glass"),
		task:  i18n.T("These figures are from a run of {0} of ribbon, {1} wide, with its defects.", i18n.Metres(g.length, 0), i18n.Millimetres(g.rules.Width)),
		work: []any{
			html.El("div.halves.tall", html.A("id", "stock-line"), html.Bool("aria-busy", g.task.Running()), g.viewOrders(s.app), g.viewConfigurations()),
			s.viewSaid(standing),
			widget.Note(i18n.T("A price is a share of the product's value, read halfway along the ribbon. The dearest is set to 100%. " +
				"A piece with too many defects is not counted as made.")),
		},
		idea: []any{
			html.El("table.data", widget.Headings(i18n.T("Cutting stock"), i18n.T("The glass line")), words),
			prose(i18n.T("Glass adds defects, and only the next few metres are in view. So no master can be solved ahead. " +
				"The planner estimates the duals as it goes, and takes the cuts that are worth most at those prices.")),
			html.El("a.button.bench-next", html.A("href", "#/"), i18n.T("Open the simulator")),
		},
	}
}

func (g *glassStep) viewOrders(a *app.App) *html.Node {
	body := html.El("tbody")
	for i, product := range g.rules.Products {
		choices, labels := []int{product.Target / 2, product.Target, 2 * product.Target}, []string(nil)
		for _, order := range choices {
			labels = append(labels, i18n.Int(order))
		}
		made, price := "…", []any{"…"}
		if g.run != nil {
			made, price = i18n.Int(g.run.Made[i]), []any{i18n.Percent(g.run.Prices[i], 0), widget.Bar(g.run.Prices[i], palette.Product(i).CSS())}
		}
		id := strconv.Itoa(i)
		body.Add(html.El("tr", heading("row", widget.Product(g.rules, i)),
			html.El("td", widget.SelectIndex("stock-order-"+id, slices.Index(choices, g.orders[i]), labels, func(k int) {
				g.orders[i] = choices[k]
				g.start(a)
			}, html.A("aria-label", i18n.T("Order for {0}", product.Name)))),
			html.El("td", made), html.El("td", html.A("id", "stock-price-"+id), price)))
	}
	return html.El("table.matrix", widget.Headings(i18n.T("Product"), i18n.T("Order"), i18n.T("Made"), i18n.T("Price")), body)
}

func (g *glassStep) viewConfigurations() *html.Node {
	list := html.El("ul.patterns", html.A("id", "stock-configurations"))
	for c, config := range g.rules.Configs {
		roll, cuts := viewRoll(g.rules.Name(g.rules.ConfigCut(c, 0))), "…"
		for _, slot := range config.Slots {
			product := g.rules.ProductAt(slot)
			roll.Add(viewPiece(g.rules.Slots[slot].Product, float64(product.Width)/float64(g.rules.Width), product.Name))
		}
		if g.run != nil {
			cuts = i18n.Int(g.run.Cuts[c])
		}
		list.Add(html.El("li", times(cuts), roll))
	}
	return html.El("div", html.El("h3", i18n.T("Configurations, and how often each was cut")), list)
}
