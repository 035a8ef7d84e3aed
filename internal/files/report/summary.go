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

// Cause is one reason for scrap, in the reader's language.
type Cause struct {
	Key, Name, Meaning string
	Area               int64
}

// Causes splits a tally's scrap.
func Causes(material i18n.Material, t glass.Tally) []Cause {
	return []Cause{
		{"rejects", i18n.T("Rejects"), i18n.T("pieces with too many defects"), t.Rejects},
		{"strips", i18n.T("Scrap strips"), material.T("full-width cuts that skip bad {glass}"), t.Strips},
		{"surplus", i18n.T("Surplus"), i18n.T("sound pieces beyond an order"), t.Surplus},
		{"empty", i18n.T("Empty lanes"), i18n.T("width that no product filled"), t.Empty},
		{"trim", i18n.T("Trim"), material.T("edges outside the {wheels} and beside narrow pieces"), t.Trim},
	}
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
	row := func(cells ...string) { fmt.Fprintln(w, strings.Join(cells, "\t")) }
	planner := i18n.T(planners.Find(planners.Methods(), run.Planner.Method).Title)
	if run.Rules.HasTargets() {
		planner = i18n.T("{0}, orders by {1}", planner, run.Planner.Orders)
	}
	row(i18n.Name(title) + "\n")
	row(i18n.T("Planner"), planner)
	row(material.T("{Ribbon}"), i18n.N(t.Cuts, "{1} in {0} cut", "{1} in {0} cuts", i18n.Metres(run.Length, 3)))
	row(i18n.T("Yield"), i18n.Percent(t.Yield(), 1))
	row(material.T("{Good glass}"), i18n.Area(t.Good, 2))
	row(i18n.T("Scrap"), i18n.Area(t.Scrap(), 2))
	for _, cause := range Causes(material, t) {
		if cause.Area > 0 {
			row("  "+cause.Name, i18n.Area(cause.Area, 2)+" ("+cause.Meaning+")")
		}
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
	row("\n"+i18n.T("Product"), i18n.T("Size, mm"), i18n.T("Class"), i18n.T("Good pieces"))
	for p, product := range run.Rules.Products {
		made := i18n.Int(run.Produced[p])
		if product.Target != glass.NoTarget {
			made = i18n.T("{0} of {1}", made, product.Target)
		}
		row(i18n.Name(product.Name), fmt.Sprintf("%d × %d", product.Width, product.Length), i18n.Name(run.Rules.Classes[product.Class].Name), made)
	}
	return w.Flush()
}
