package thesis

import (
	"fmt"
	"slices"

	"coldend/engine/orders"
	"coldend/engine/planners"
	"coldend/internal/study/compare"
)

// The thesis's ribbons: five of 1,200 m at each density, five times as long in §5.3.
const (
	FullRibbons = 5
	FullLength  = 1_200_000
	longRun     = 5
)

var densities = []string{"low", "medium", "high"}

// book is the orders of a table. Journals hold its numbers.
type book int

const (
	noOrders     book = iota
	equalOrders       // §5.2.1, as in the presets
	randomOrders      // Table 5.8
)

// scale is the length of a book's ribbons in the thesis, in ordinary ones.
func (b book) scale() int {
	if b == randomOrders {
		return longRun
	}
	return 1
}

// table58 is the orders of §5.3, by density, ribbon and product.
var table58 = [3][FullRibbons][5]int{
	{{1581, 2783, 628, 2290, 1656}, {3904, 1080, 1444, 2206, 727}, {1684, 1274, 1465, 2360, 1454}, {1972, 2510, 736, 2104, 1644}, {3768, 2201, 618, 1407, 1675}},
	{{1376, 1449, 1275, 1394, 1549}, {3428, 2193, 690, 1011, 1177}, {1609, 2612, 1099, 1446, 870}, {2431, 1645, 590, 1731, 1637}, {2166, 2655, 957, 1594, 685}},
	{{2555, 919, 635, 1057, 1634}, {3718, 1722, 640, 952, 645}, {1543, 1384, 1026, 1122, 1210}, {3193, 1152, 414, 2185, 737}, {3363, 1260, 741, 1215, 801}},
}

// entry is a row to be: a planner, and the thesis's means by density if it has any.
type entry struct {
	name      string
	cutter    cutter
	published []float64
	// measure, if set, replaces the table's own.
	measure measure
}

// beside returns the entry with other figures of the thesis's.
func (e entry) beside(published ...float64) entry {
	e.published = published
	return e
}

type design struct {
	id, title, unit string
	book            book
	entries         []entry
	// saver is the planner whose saving over each entry a table of percentSaved gives.
	saver cutter
}

// named returns a planner that is named as for the compare verb. It sees 9 m unless it says otherwise.
func named(name, formulation string) cutter {
	p, err := compare.Parse(name, planners.Choice{Orders: "cap"})
	if err != nil {
		panic(err)
	}
	if p.Choice.Method == "mip" {
		p.Choice.Formulation = formulation
	}
	return cutter{Choice: p.Choice, Lookahead: p.Lookahead}
}

// The MIP's own work limit stands for three seconds.
const (
	at6, at12          = ":lookahead=6000", ":lookahead=12000"
	limited, unlimited = ":copy-limit=75", ":work=1000"
	balanced, adaptive = "mip+balance:work=2" + limited, "mip+adaptive:work=2" + limited
)

// designs returns the tables of chapter 5 and then ours, with the MIP in a formulation that has been checked.
func designs(formulation string) []design {
	row := func(title, name string, published ...float64) entry {
		return entry{name: title, cutter: named(name, formulation), published: published}
	}
	ee := []float64{570.11, 1010.43, 1479.74}
	dp6, dp9 := row("DP, 6 m", "dp"+at6, 406.08, 763.00, 1172.76), row("DP, 9 m", "dp", 393.68, 746.52, 1157.14)
	dp12, ga12 := row("DP, 12 m", "dp"+at12, 374.14, 723.50, 1133.44), row("GA, 12 m", "ga"+at12, 425.83, 857.97, 1345.44)
	free6, free9 := row("MIP, no limit, 6 m", "mip"+unlimited+at6), row("MIP, no limit, 9 m", "mip"+unlimited)
	mip6, mip9 := row("MIP, 3 s, 6 m", "mip"+at6), row("MIP, 3 s, 9 m", "mip", 497.96, 848.24, 1203.90)
	slow6, slow9 := row("MIP, 15 s, 6 m", "mip:work=5"+at6), row("MIP, 15 s, 9 m", "mip:work=5")
	gaCO, dpCO, mipC := row("GA+CO", "ga+balance"), row("DP+CO", "dp+balance"), row("MIP+C", "mip", 595.85, 962.39, 1339.98)
	mipCO, mipCOC := row("MIP+CO", "mip+balance"), row("MIP+COC", "mip+balance"+limited)
	alpha, ours := compare.Figure(new(float64(orders.DefaultAlpha))), row("Forecast, price", "forecast+price")
	fixed0, fixed := row("MIP+COC, α = 0", balanced+":alpha=0"), row("MIP+COC, α = "+alpha, balanced)
	from0, from := row("Adaptive from α = 0", adaptive+":alpha=0"), row("Adaptive from α = "+alpha, adaptive)

	var readings, backed, late []entry
	for _, score := range planners.Scores() {
		readings = append(readings, row("EE by "+score, "ee:score="+score))
	}
	for _, states := range deadlines {
		title, name := fmt.Sprintf("DP within %d states", states), fmt.Sprintf("dp%s:states=%d", at12, states)
		backed = append(backed, row(title+", else GA", name+":backup"), row(title+", else fall-back", name))
		late = append(late, entry{name: title, cutter: named(name+":backup", ""), measure: feasible})
	}
	return []design{
		{id: "5.1", title: "EE, DP and GA", unit: squareMetres, entries: []entry{
			row("EE, 9 m", "ee", ee...), dp6, dp9, dp12,
			row("GA, 6 m", "ga"+at6, 393.94, 798.38, 1287.92), row("GA, 9 m", "ga", 401.73, 816.30, 1295.50), ga12,
		}},
		{id: "5.2", title: "DP and MIP", unit: squareMetres, entries: []entry{
			dp6, dp9, free6.beside(382.55, 737.18, 1149.16), free9.beside(372.08, 710.00, 1120.28),
			mip6.beside(395.43, 748.41, 1162.12), mip9, slow6.beside(381.92, 735.41, 1151.10), slow9.beside(387.13, 725.33, 1127.94),
			row("Exact, 9 m", "exact"), row("Forecast, 6 m", "forecast"+at6), row("Forecast, 9 m", "forecast"),
		}},
		{id: "5.3", title: "How the MIP's searches ended, 3 s, 9 m", unit: percent, entries: []entry{
			{"Optimal", mip9.cutter, []float64{3.2, 11.7, 46.7}, optimal},
			{"Feasible", mip9.cutter, []float64{95.8, 87.4, 52.8}, feasible},
			{"Fall-back", mip9.cutter, []float64{1.0, 1.0, 0.4}, fallback},
		}},
		{id: "5.4", title: "A limit of 75 configuration copies", unit: squareMetres, entries: []entry{
			dp9, mip9, row("MIP, 3 s, 75 copies", "mip"+limited, 440.31, 764.61, 1163.70),
		}},
		{id: "5.5", title: "Times of DP and MIP", unit: seconds, entries: []entry{
			dp6.beside(195.73, 255.83, 365.74), dp9.beside(625.54, 951.28, 1305.14),
			free6.beside(4841.53, 4039.72, 3449.49), free9.beside(96097.71, 36805.79, 18021.61),
			mip6.beside(1774.64, 1415.26, 1025.07), mip9.beside(2376.02, 2226.31, 1939.69),
			slow6.beside(2721.97, 1990.14, 1323.00), slow9.beside(9964.07, 7833.98, 5167.99),
		}},
		{id: "5.6", title: "Equal orders, 9 m", unit: squareMetres, book: equalOrders, entries: []entry{
			gaCO.beside(562.99, 994.32, 1432.60), dpCO.beside(610.85, 973.60, 1347.98), mipC,
			mipCO.beside(572.23, 933.94, 1306.04), mipCOC.beside(559.15, 912.01, 1300.90), ours,
		}},
		{id: "5.7", title: "Times with equal orders, 9 m", unit: seconds, book: equalOrders, entries: []entry{
			gaCO.beside(2992.57, 3254.96, 3749.53), dpCO.beside(665.16, 1066.29, 1434.00), mipC.beside(2563.02, 2585.57, 1836.30),
			mipCO.beside(2610.29, 2438.29, 1829.22), mipCOC.beside(2415.77, 1937.88, 1485.41), ours,
		}},
		{id: "5.9", title: "The adaptive algorithm on Table 5.8's orders, 6 s, 9 m", unit: squareMetres, book: randomOrders, entries: []entry{
			fixed0.beside(3390.66, 5033.14, 7517.50), fixed.beside(3281.64, 5077.78, 7440.80),
			from0.beside(3183.24, 5082.82, 7448.60), from.beside(3083.92, 5141.70, 7372.64), ours,
		}},
		{id: "5.10", title: "Times of the adaptive algorithm, 6 s, 9 m", unit: seconds, book: randomOrders, entries: []entry{
			fixed0.beside(58674.10, 50660.92, 40307.80), fixed.beside(59631.55, 54660.52, 40397.56),
			from0.beside(57379.33, 50411.74, 39025.74), from.beside(58309.17, 54767.19, 39114.88), ours,
		}},
		{id: "ee", title: "EE under each reading of §4.2.1, 9 m", unit: squareMetres, entries: slices.Concat(
			allBeside(readings, ee), []entry{row("EE with no strips", "ee:no-strips", ee...), dp9},
		)},
		{id: "saving", title: "§7.1: the adaptive algorithm's saving on Table 5.8's orders", unit: percentSaved, book: randomOrders,
			saver: from.cutter, entries: append(readings, entry{name: "Plant practice", cutter: cutter{Choice: planners.Baseline}})},
		{id: "backup", title: "§5.4: GA as DP's back-up, 12 m", unit: squareMetres, entries: slices.Concat([]entry{dp12}, backed, []entry{ga12})},
		{id: "late", title: "§5.4: how often DP is late, 12 m", unit: percent, entries: late},
		{id: "leftover", title: "DP with a window's unused end as scrap, as in (4.3)", unit: squareMetres, entries: []entry{
			row(dp6.name, "dp:scrap-leftover"+at6, dp6.published...), row(dp9.name, "dp:scrap-leftover", dp9.published...),
			row(dp12.name, "dp:scrap-leftover"+at12, dp12.published...),
		}},
		{id: "hard", title: "Targets as hard limits, as in (4.20)", unit: squareMetres, book: equalOrders, entries: []entry{
			mipC, row("MIP+C, hard", "mip:hard-targets", mipC.published...),
		}},
		{id: "decisions", title: "Decisions, of which a strip is one", unit: decisions, book: randomOrders, entries: []entry{from}},
	}
}

// deadlines are limits on DP's states. They stand for a clock, which our DP never comes near.
var deadlines = []int{600, 400}

func allBeside(entries []entry, published []float64) (all []entry) {
	for _, e := range entries {
		all = append(all, e.beside(published...))
	}
	return all
}

func (d design) fill(of results, o Options) Table {
	table := Table{ID: d.id, Title: d.title, Unit: d.unit, Length: FullLength * d.book.scale()}
	entries := d.entries
	if d.unit == squareMetres {
		entries = append(entries, entry{name: "Hindsight bound"})
	}
	for _, e := range entries {
		what := e.measure
		if what == nil {
			what = map[string]measure{squareMetres: scrap, percentSaved: scrap, seconds: timeTaken, decisions: decisionsMade}[d.unit]
		}
		row := Row{Name: e.name, Thesis: e.published}
		for density := range densities {
			first := ribbon{Book: d.book, Density: density, Length: o.Length * d.book.scale()}
			mean := of.mean(what, e.cutter, first, o.Ribbons)
			if d.unit == percentSaved {
				mean = 100 * (mean - of.mean(what, d.saver, first, o.Ribbons)) / max(mean, 1)
			}
			row.Ours = append(row.Ours, mean)
		}
		table.Rows = append(table.Rows, row)
	}
	return table
}
