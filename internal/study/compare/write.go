package compare

import (
	"encoding/csv"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"text/tabwriter"

	"coldend/internal/i18n"
)

// WriteTable writes the report for a terminal.
func (r *Report) WriteTable(out io.Writer) error {
	table := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	row := func(name, scrap, change, above, yield, value, valueChange, filled, times string) {
		cells := []string{name, scrap, change, above, yield}
		if r.valued {
			cells = append(cells, value, valueChange)
		}
		if r.targets {
			cells = append(cells, filled)
		}
		fmt.Fprintln(table, strings.Join(append(cells, times), "\t"))
	}
	fmt.Fprintf(table, "%s\n%s\n\n", i18n.Name(r.Scenario), r.material.N(len(r.Ribbons), "{0} {ribbon}", "Means over {0} {ribbons}"))
	row(i18n.T("Planner"), i18n.T("Scrap, m²"), i18n.T("Change, m²"), i18n.T("Above bound"), i18n.T("Yield"),
		i18n.T("Value"), i18n.T("Change"), i18n.T("Orders filled"), i18n.T("Decision, ms (median, 99%, worst)"))
	timedOut := 0
	for _, s := range r.Planners {
		above, scrap, value, ms := "–", s.ScrapChange.String(), s.ValueChange.String(), s.DecisionMS
		if s.AboveBound != nil {
			above = i18n.Percent(*s.AboveBound, 1)
		}
		if s.Name == r.Baseline {
			scrap, value = i18n.T("baseline"), i18n.T("baseline")
		}
		if s.IgnoresStackers {
			s.Name = i18n.T("{0} (ignores the robots)", s.Name)
		}
		row(s.Name, i18n.Fixed(s.Scrap, 1), scrap, above, i18n.Percent(s.Yield, 1), i18n.Fixed(s.Value, 1), value,
			i18n.T("{0} of {1}", s.Filled, len(s.Runs)), i18n.Fixed(ms["median"], 2)+", "+i18n.Fixed(ms["p99"], 2)+", "+i18n.Fixed(ms["worst"], 2))
		timedOut += s.Decisions.TimedOut
	}
	kind := i18n.T("the best plan with every defect known")
	if slices.ContainsFunc(r.Ribbons, func(b RibbonBound) bool { return !b.Exact }) {
		kind = i18n.T("no plan makes less, even with every defect known")
	}
	fmt.Fprintln(table, "\n"+i18n.T("Bound: {0} m² of scrap ({1}).", i18n.Fixed(r.Bound, 1), kind))
	if len(r.Ribbons) > 1 {
		fmt.Fprintln(table, r.material.T("Changes are against {0} on the same {ribbons}, ± their 95% confidence interval.", r.Baseline))
	}
	if r.valued {
		fmt.Fprintln(table, i18n.T("Planners seek value, and on this line more value may mean more scrap."))
	}
	if timedOut > 0 {
		fmt.Fprintln(table, i18n.N(timedOut, "The time limit cut {0} search short, so another run may differ.",
			"The time limit cut {0} searches short, so another run may differ."))
	}
	return table.Flush()
}

func (c Change) String() string {
	mean := i18n.Fixed(c.Mean, 1)
	if c.Mean > 0 {
		mean = "+" + mean
	}
	if c.High == nil {
		return mean
	}
	return mean + " ± " + i18n.Fixed(*c.High-c.Mean, 1)
}

// WriteCSV writes a row for each planner.
func (r *Report) WriteCSV(out io.Writer) error {
	rows := [][]string{strings.Fields(`planner method orders ribbons scrap_m2 bound_scrap_m2 above_bound scrap_change_m2 scrap_change_low_m2
		scrap_change_high_m2 yield value value_change value_change_low value_change_high orders_filled median_ms p99_ms worst_ms`)}
	for _, s := range r.Planners {
		row := []string{s.Name, s.Method, s.Orders, strconv.Itoa(len(s.Runs))}
		for _, figure := range []*float64{
			&s.Scrap, &r.Bound, s.AboveBound, &s.ScrapChange.Mean, s.ScrapChange.Low, s.ScrapChange.High,
			&s.Yield, &s.Value, &s.ValueChange.Mean, s.ValueChange.Low, s.ValueChange.High, new(float64(s.Filled)),
			new(s.DecisionMS["median"]), new(s.DecisionMS["p99"]), new(s.DecisionMS["worst"]),
		} {
			row = append(row, Figure(figure))
		}
		rows = append(rows, row)
	}
	return csv.NewWriter(out).WriteAll(rows)
}

// WriteRunsCSV writes a row for each planner on each ribbon.
func (r *Report) WriteRunsCSV(out io.Writer) error {
	rows := [][]string{{"planner", "ribbon", "scrap_m2", "bound_scrap_m2", "value", "orders_filled"}}
	for _, s := range r.Planners {
		for i, run := range s.Runs {
			least, filled := Figure(&r.Ribbons[i].Scrap), strconv.FormatBool(run.Filled)
			rows = append(rows, []string{s.Name, run.Ribbon, Figure(&run.Scrap), least, Figure(&run.Value), filled})
		}
	}
	return csv.NewWriter(out).WriteAll(rows)
}

// Figure writes a number for a CSV file, to six decimals at most. Nil is an empty cell.
func Figure(number *float64) string {
	if number == nil {
		return ""
	}
	return strings.TrimSuffix(strings.TrimRight(strconv.FormatFloat(*number, 'f', 6, 64), "0"), ".")
}
