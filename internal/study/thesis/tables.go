package thesis

import (
	"coldend/engine/orders"
	"coldend/engine/plan/mip"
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

// book is the orders of a table.
type book int

const (
	noOrders     book = iota
	equalOrders       // §5.2.1, as in the presets
	randomOrders      // Table 5.8
)

// table58 is the orders of §5.3, by density, ribbon and product.
var table58 = [3][FullRibbons][5]int{
	{{1581, 2783, 628, 2290, 1656}, {3904, 1080, 1444, 2206, 727}, {1684, 1274, 1465, 2360, 1454}, {1972, 2510, 736, 2104, 1644}, {3768, 2201, 618, 1407, 1675}},
	{{1376, 1449, 1275, 1394, 1549}, {3428, 2193, 690, 1011, 1177}, {1609, 2612, 1099, 1446, 870}, {2431, 1645, 590, 1731, 1637}, {2166, 2655, 957, 1594, 685}},
	{{2555, 919, 635, 1057, 1634}, {3718, 1722, 640, 952, 645}, {1543, 1384, 1026, 1122, 1210}, {3193, 1152, 414, 2185, 737}, {3363, 1260, 741, 1215, 801}},
}

// measure is what a row reports.
type measure int

const (
	scrap measure = iota
	optimal
	feasible
	fallback
)

// entry is a row to be: a planner, and the thesis's means by density if it has any.
type entry struct {
	name      string
	planner   compare.Planner
	measure   measure
	published []float64
}

type design struct {
	id, title string
	book      book
	entries   []entry
}

// designs returns the tables of chapter 5, with the MIP in a formulation that has been checked. Planners are named as for
// the compare verb, and see 9 m unless they say otherwise. The MIP's own work limit stands for three seconds.
func designs(formulation string) []design {
	row := func(title, name string, published ...float64) entry {
		p, err := compare.Parse(name, planners.Choice{Orders: "cap", Formulation: formulation})
		if err != nil {
			panic(err)
		}
		p.Name = "" // so that two names for one planner share its runs
		return entry{name: title, planner: p, published: published}
	}
	// The tight model proves every window, so it is the MIP with no limit.
	const at6, at12, unlimited, limited = ":lookahead=6000", ":lookahead=12000", "mip:formulation=" + mip.Tight, ":copy-limit=75"
	const balanced, adaptive = "mip+balance:work=2" + limited, "mip+adaptive:work=2" + limited
	dp6, dp9 := row("DP, 6 m", "dp"+at6, 406.08, 763.00, 1172.76), row("DP, 9 m", "dp", 393.68, 746.52, 1157.14)
	mip9, ours := row("MIP, 3 s, 9 m", "mip", 497.96, 848.24, 1203.90), row("Forecast, price", "forecast+price")
	alpha := compare.Figure(new(float64(orders.DefaultAlpha)))
	return []design{
		{"5.1", "EE, DP and GA", noOrders, []entry{
			row("EE, 9 m", "ee", 570.11, 1010.43, 1479.74), dp6, dp9, row("DP, 12 m", "dp"+at12, 374.14, 723.50, 1133.44),
			row("GA, 6 m", "ga"+at6, 393.94, 798.38, 1287.92), row("GA, 9 m", "ga", 401.73, 816.30, 1295.50),
			row("GA, 12 m", "ga"+at12, 425.83, 857.97, 1345.44),
		}},
		{"5.2", "DP and MIP", noOrders, []entry{
			dp6, dp9,
			row("MIP, no limit, 6 m", unlimited+at6, 382.55, 737.18, 1149.16), row("MIP, no limit, 9 m", unlimited, 372.08, 710.00, 1120.28),
			row("MIP, 3 s, 6 m", "mip"+at6, 395.43, 748.41, 1162.12), mip9,
			row("MIP, 15 s, 6 m", "mip:work=5"+at6, 381.92, 735.41, 1151.10), row("MIP, 15 s, 9 m", "mip:work=5", 387.13, 725.33, 1127.94),
			row("Exact, 9 m", "exact"), row("Forecast, 6 m", "forecast"+at6), row("Forecast, 9 m", "forecast"),
		}},
		{"5.3", "How the MIP's searches ended, 3 s, 9 m", noOrders, []entry{
			{"Optimal", mip9.planner, optimal, []float64{3.2, 11.7, 46.7}},
			{"Feasible", mip9.planner, feasible, []float64{95.8, 87.4, 52.8}},
			{"Fall-back", mip9.planner, fallback, []float64{1.0, 1.0, 0.4}},
		}},
		{"5.4", "A limit of 75 configuration copies", noOrders, []entry{
			dp9, mip9, row("MIP, 3 s, 75 copies", "mip"+limited, 440.31, 764.61, 1163.70),
		}},
		{"5.6", "Equal orders, 9 m", equalOrders, []entry{
			row("GA+CO", "ga+balance", 562.99, 994.32, 1432.60), row("DP+CO", "dp+balance", 610.85, 973.60, 1347.98),
			row("MIP+C", "mip", 595.85, 962.39, 1339.98), row("MIP+CO", "mip+balance", 572.23, 933.94, 1306.04),
			row("MIP+COC", "mip+balance"+limited, 559.15, 912.01, 1300.90), ours,
		}},
		{"5.9", "The adaptive algorithm on Table 5.8's orders, 6 s, 9 m", randomOrders, []entry{
			row("MIP+COC, α = 0", balanced+":alpha=0", 3390.66, 5033.14, 7517.50),
			row("MIP+COC, α = "+alpha, balanced, 3281.64, 5077.78, 7440.80),
			row("Adaptive from α = 0", adaptive+":alpha=0", 3183.24, 5082.82, 7448.60),
			row("Adaptive from α = "+alpha, adaptive, 3083.92, 5141.70, 7372.64), ours,
		}},
	}
}
