package report

import (
	"fmt"
	"io"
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
func Causes(t glass.Tally) []Cause {
	return []Cause{
		{"rejects", i18n.T("Rejects"), i18n.T("pieces with too many defects"), t.Rejects},
		{"strips", i18n.T("Scrap strips"), i18n.T("full-width cuts that skip bad glass"), t.Strips},
		{"surplus", i18n.T("Surplus"), i18n.T("sound pieces beyond an order"), t.Surplus},
		{"empty", i18n.T("Empty lanes"), i18n.T("width that no product filled"), t.Empty},
		{"trim", i18n.T("Trim"), i18n.T("edges outside the wheels and beside narrow pieces"), t.Trim},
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
	w := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	planner := planners.Find(planners.Methods(), run.Planner.Method).Title
	if run.Rules.HasTargets() {
		planner += ", orders by " + run.Planner.Orders
	}
	t := run.Tally
	fmt.Fprintf(w, "%s\n\nPlanner\t%s\n", title, planner)
	fmt.Fprintf(w, "Ribbon\t%s in %s\n", i18n.Metres(run.Length, 3), i18n.N(t.Cuts, "{0} cut", "{0} cuts"))
	fmt.Fprintf(w, "Yield\t%s\nGood glass\t%s\nScrap\t%s\n", i18n.Percent(t.Yield(), 1), i18n.Area(t.Good, 2), i18n.Area(t.Scrap(), 2))
	for _, cause := range Causes(t) {
		if cause.Area > 0 {
			fmt.Fprintf(w, "  %s\t%s (%s)\n", cause.Name, i18n.Area(cause.Area, 2), cause.Meaning)
		}
	}
	if t.Value != t.Good {
		fmt.Fprintf(w, "Value\t%s\n", i18n.Fixed(float64(t.Value)/glass.ValueScale, 2))
	}
	if kits := KitsOf(run); kits != nil {
		fmt.Fprintf(w, "%s\t%s\n", kits.Name, i18n.Int(kits.Made))
	}
	// The other planners either always prove their plan or never try to.
	if run.Planner.Method == "mip" || run.Outcomes.Fallback > 0 {
		fmt.Fprintf(w, "Decisions\t%s: %s\n", i18n.Int(run.Outcomes.Total()), Shares(run.Outcomes))
	}
	fmt.Fprintf(w, "Decision time\t%s median, %s worst\n", Duration(line.Quantile(run.Times, 0.5)), Duration(line.Quantile(run.Times, 1)))
	if n := run.Outcomes.TimedOut; n > 0 {
		fmt.Fprintf(w, "Time limit\tcut %s short, so another run may differ\n", i18n.N(n, "{0} search", "{0} searches"))
	}
	fmt.Fprint(w, "\nProduct\tSize, mm\tClass\tGood pieces\n")
	for p, product := range run.Rules.Products {
		made := i18n.Int(run.Produced[p])
		if product.Target != glass.NoTarget {
			made += " of " + i18n.Int(product.Target)
		}
		fmt.Fprintf(w, "%s\t%d × %d\t%s\t%s\n", product.Name, product.Width, product.Length, run.Rules.Classes[product.Class].Name, made)
	}
	return w.Flush()
}
