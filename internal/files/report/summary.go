package report

import (
	"fmt"
	"io"
	"strings"
	"text/tabwriter"
	"time"

	"coldend/engine/glass"
	"coldend/engine/line"
	"coldend/engine/planners"
	"coldend/internal/i18n"
)

// SizeHeading heads a column of sizes.
func SizeHeading(units i18n.Units) string {
	return i18n.Of(units, i18n.T("Size, mm"), i18n.T("Size, in"))
}

func size(units i18n.Units, p glass.Product) string {
	return i18n.Of(units, fmt.Sprintf("%d × %d", p.Width, p.Length), units.Figure(p.Width)+" × "+units.Figure(p.Length))
}

// Duration writes a decision time with a sensible number of digits.
func Duration(d time.Duration) string {
	ms := float64(d) / float64(time.Millisecond)
	switch {
	case ms >= 1000:
		return i18n.Fixed(ms/1000, 1) + "\u00a0s"
	case ms >= 10:
		return i18n.Fixed(ms, 0) + "\u00a0ms"
	}
	return i18n.Fixed(ms, 2) + "\u00a0ms"
}

// Shares words how searches ended, as the thesis's Table 5.3 does.
func Shares(o line.Outcomes) string {
	share := func(n int) string { return i18n.Percent(float64(n)/float64(max(1, o.Total())), 1) }
	return i18n.T("{0} proven optimal, {1} best found, {2} fall-back", share(o.Optimal), share(o.Feasible), share(o.Fallback))
}

// WriteSummary writes a run's totals for a terminal.
func WriteSummary(out io.Writer, title string, run *line.Result) error {
	w, t, material := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0), run.Tally, run.Rules.Material
	units := run.Rules.Units
	row := func(cells ...string) { fmt.Fprintln(w, strings.Join(cells, "\t")) }
	planner := i18n.T(planners.Find(planners.Methods(), run.Planner.Method).Title)
	if run.Rules.HasTargets() {
		planner = i18n.T("{0}, orders by {1}", planner, run.Planner.Orders)
	}
	row(i18n.Name(title) + "\n")
	row(i18n.T("Planner"), planner)
	row(material.T("{Ribbon}"), i18n.N(t.Cuts, "{1} in {0} cut", "{1} in {0} cuts", units.Distance(run.Length, 3)))
	row(i18n.T("Yield"), i18n.Percent(t.Yield(), 1))
	row(material.T("{Good glass}"), units.Area(t.Good, 2))
	row(i18n.T("Scrap"), units.Area(t.Scrap(), 2))
	for _, cause := range Causes(material, t) {
		if cause.Area > 0 {
			row("  "+cause.Name, units.Area(cause.Area, 2)+" ("+cause.Meaning+")")
		}
	}
	for _, fact := range plantFacts(run) {
		row(fact.Label, fact.Value)
	}
	if t.Value != t.Good {
		row(i18n.T("Value"), i18n.Fixed(float64(t.Value)/glass.ValueScale, 2))
	}
	if kits := KitsOf(run); kits != nil {
		row(i18n.Name(kits.Name), i18n.Int(kits.Made))
	}
	if run.Planner.Method == "mip" || run.Outcomes.Fallback > 0 {
		row(i18n.T("Decisions"), i18n.Int(run.Outcomes.Total())+": "+Shares(run.Outcomes))
	}
	if len(run.Times) > 0 {
		row(i18n.T("Decision time"), i18n.T("{0} median, {1} worst", Duration(line.Quantile(run.Times, 0.5)), Duration(line.Quantile(run.Times, 1))))
	}
	if n := run.Outcomes.TimedOut; n > 0 {
		row(i18n.T("Time limit"), i18n.N(n, "cut {0} search short, so another run may differ", "cut {0} searches short, so another run may differ"))
	}
	for i, step := range Waterfall(run.Scenario, t) {
		if i == 0 {
			row()
		}
		row(map[bool]string{false: "  "}[step.Total]+step.Name, i18n.Fixed(step.Tonnes, 2)+"\u00a0t ("+i18n.Percent(step.Share, 1)+")")
	}
	row("\n"+i18n.T("Product"), SizeHeading(units), i18n.T("Class"), i18n.T("Good pieces"))
	for p, product := range run.Rules.Products {
		made := i18n.Int(run.Produced[p])
		if product.Target != glass.NoTarget {
			made = i18n.T("{0} of {1}", made, product.Target)
		}
		row(i18n.Name(product.Name), size(units, product), i18n.Name(run.Rules.Classes[product.Class].Name), made)
	}
	return w.Flush()
}
