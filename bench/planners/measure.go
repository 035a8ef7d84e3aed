package main

import (
	"fmt"
	"slices"
	"strings"
	"text/tabwriter"

	"coldend/engine/defects"
	"coldend/engine/planners"
	"coldend/engine/scenario"
	"coldend/internal/i18n"
	"coldend/internal/study/compare"
)

const best = "forecast+price"

func above(s compare.Summary) string {
	if s.AboveBound == nil {
		return "–"
	}
	return i18n.Percent(*s.AboveBound, 2)
}

// scraps returns the bound, and then each planner's mean scrap and its distance from it.
func scraps(report *compare.Report) []string {
	cells := []string{i18n.Fixed(report.Bound, 1)}
	for _, s := range report.Planners {
		cells = append(cells, fmt.Sprintf("%s (%s)", i18n.Fixed(s.Scrap, 1), above(s)))
	}
	return cells
}

func measurePlain(table *tabwriter.Writer) {
	planners := []string{"ee", "dp", "exact", "forecast"}
	row(table, "No targets: mean scrap in m², and how far above hindsight")
	row(table, append([]string{"Ribbons", "Density", "Hindsight"}, planners...)...)
	for _, glass := range sources {
		all := &compare.Report{Planners: make([]compare.Summary, len(planners))}
		for density, name := range densities {
			report := run(glass.ribbons(density, ""), planners...)
			row(table, append([]string{glass.name, name}, scraps(report)...)...)
			all.Bound += report.Bound
			for p, s := range report.Planners {
				all.Planners[p].Scrap += s.Scrap
				all.Planners[p].AboveBound = new(all.Planners[p].Scrap/all.Bound - 1)
			}
		}
		row(table, append([]string{glass.name, "sum"}, scraps(all)...)...)
	}
}

// measurePlant sets the baseline beside every other reading of §4.2.1.
func measurePlant(table *tabwriter.Writer) {
	names := []string{"plant", "plant+cap"}
	for _, score := range planners.Scores() {
		names = append(names, "ee+cap:score="+score, "ee+cap:no-strips:score="+score)
	}
	names = append(names, "ee+price:score=yield", "ee+price:score=value-less-scrap", best)
	rows := make([][]string, len(names))
	for _, book := range []string{"", "-orders"} {
		for density := range densities {
			for i, s := range run(fresh(density, book), names...).Planners {
				rows[i] = append(rows[i], i18n.Fixed(s.Scrap, 1))
			}
		}
	}
	row(table, "Plant practice: mean scrap in m² on fresh ribbons")
	row(table, "Planner", "Low", "Medium", "High", "Low, orders", "Medium, orders", "High, orders")
	for i, name := range names {
		row(table, append([]string{name}, rows[i]...)...)
	}
}

func measureOrders(table *tabwriter.Writer) {
	planners := []string{"exact+cap", "exact+balance", "exact+adaptive", "exact+price", best}
	row(table, "The thesis's orders: ribbons on which every order is filled")
	row(table, append([]string{"Ribbons"}, planners...)...)
	for _, glass := range sources {
		cells := []string{glass.name}
		for _, s := range run(glass.allDensities("-orders"), planners...).Planners {
			cells = append(cells, fmt.Sprintf("%d of %d", s.Filled, len(s.Runs)))
		}
		row(table, cells...)
	}
}

func measureBooks(table *tabwriter.Writer) {
	planners := []string{best, "exact+price", "forecast+adaptive", "forecast+cap"}
	for _, alpha := range []string{"0.5", "1", "2", "3", "4", "6"} {
		planners = append(planners, "forecast+balance:alpha="+alpha)
	}
	rows := [][]string{{""}, {"bound"}}
	for _, name := range planners {
		rows = append(rows, []string{name})
	}
	for _, book := range []string{"-tight", "-skewed"} {
		for _, glass := range sources {
			for i, cell := range append([]string{book[1:] + ", " + glass.name}, scraps(run(glass.allDensities(book), planners...))...) {
				rows[i] = append(rows[i], cell)
			}
		}
	}
	row(table, "Orders that take the whole ribbon: mean scrap in m², and how far above the bound")
	for _, cells := range rows {
		row(table, cells...)
	}
}

func measurePatterns(table *tabwriter.Writer) {
	row(table, "Uneven glass: mean scrap in m², and the default's less exact's with its 95% interval")
	row(table, "Pattern", "Orders", "Bound", "exact+price", best, "Change")
	for _, pattern := range []string{defects.Drifting, defects.Clustered, defects.EdgeHeavy} {
		for _, book := range []string{"", "-tight"} {
			var all []compare.Ribbon
			for density := range densities {
				s := thesisLine(density, book)
				s.Defects.Pattern = pattern
				all = append(all, generated(s, density)...)
			}
			report := run(all, "exact+price", best)
			cells := append(scraps(report), report.Planners[1].ScrapChange.String())
			row(table, append([]string{pattern, strings.TrimPrefix(book, "-")}, cells...)...)
		}
	}
}

// measureLines reports value, which is what planners seek where it is not area.
func measureLines(table *tabwriter.Writer) {
	row(table, "Other presets: value gained over exact+cap, with its 95% interval")
	row(table, "", "Own targets", "Equal orders", "Equal orders")
	row(table, "Preset", best, "exact+balance", best)
	for _, name := range scenario.PresetNames() {
		if strings.HasPrefix(name, "thesis-") {
			continue
		}
		s := must(scenario.Preset(name))
		own := run(generated(s, 0), "exact+cap", best)
		orderEqually(s, own.Planners[0].Yield)
		row(table, slices.Concat([]string{name}, gains(own), gains(run(generated(s, 0), "exact+cap", "exact+balance", best)))...)
	}
}

// orderEqually orders the same area of each product, and a share of the ribbon in all.
func orderEqually(s *scenario.Scenario, share float64) {
	rules := must(s.Rules())
	each := share * float64(rules.Area(s.Ribbon.Length)) / float64(len(s.Products))
	for p, product := range rules.Products {
		s.Products[p].Target = new(int(each / float64(product.Area())))
	}
}

func gains(report *compare.Report) (cells []string) {
	base := report.Planners[0].Value
	for _, s := range report.Planners[1:] {
		cell := fmt.Sprintf("%+.2f%%", 100*s.ValueChange.Mean/base)
		if high := s.ValueChange.High; high != nil {
			cell += fmt.Sprintf(" ± %.2f", 100*(*high-s.ValueChange.Mean)/base)
		}
		cells = append(cells, cell)
	}
	return cells
}
