package cli

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"coldend/engine/line"
	"coldend/engine/planners"
	"coldend/engine/scenario"
	"coldend/internal/files/runfile"
	"coldend/internal/i18n"
	"coldend/internal/problem"
	"coldend/internal/study/compare"
	"coldend/internal/study/savings"
)

// savingFlags are the flags of the saving verb.
type savingFlags struct {
	input              inputFlags
	planner            plannerFlags
	baseline, currency string
	density, loss      float64
	ribbons, jobs      int
	soldOut, json      bool
	figures            map[string]*float64
}

// figureFlag names an assumption's flag. --density is the defects'.
func figureFlag(f savings.Figure) string {
	return strings.Replace(f.Key, "density", "glass-density", 1)
}

func savingVerb() *cobra.Command {
	f := &savingFlags{figures: map[string]*float64{}}
	cmd := &cobra.Command{
		Use: "saving SCENARIO", Short: "Work out a year's saving against plant practice, as the page's proposal does",
		Example: "  coldend saving line.json --products orders.csv --loss 5\n  coldend saving line.json --defects scan.csv --sold-out --price 600 --json",
		Args:    oneArgument(scenarioArgument), RunE: f.run,
	}
	f.input.bind(cmd)
	f.planner.bind(cmd)
	flags := cmd.Flags()
	flags.StringVar(&f.baseline, "baseline", planners.Baseline.Method, "the `PLANNER` that the plant has, as METHOD[+ORDERS][:SETTING=VALUE]")
	flags.Float64Var(&f.density, "density", 0, "the plant's defects, `N` per m²")
	flags.Float64Var(&f.loss, "loss", 0, "fit the density to the plant's loss to defects, in `PERCENT`")
	flags.BoolVar(&f.soldOut, "sold-out", false, "a tonne saved is sold, and not merely melted once less")
	flags.StringVar(&f.currency, "currency", "€", "the `SIGN` that labels money")
	for _, figure := range savings.Figures {
		usage := strings.ToLower(figure.Label[:1]) + figure.Label[1:] + ": `N` " + strings.ReplaceAll(figure.Unit, "{0}", "€")
		f.figures[figure.Key] = flags.Float64(figureFlag(figure), figure.Value, usage)
	}
	flags.IntVar(&f.ribbons, "ribbons", savings.UsualRibbons, "generate `N` ribbons")
	flags.IntVar(&f.jobs, "jobs", 0, "run `N` at once (default one for each core)")
	flags.BoolVar(&f.json, "json", false, "print the saving as JSON")
	cmd.MarkFlagsMutuallyExclusive("density", "loss", "defects")
	return cmd
}

func (f *savingFlags) run(cmd *cobra.Command, args []string) error {
	setup, err := f.planner.setup(cmd, &f.input, args[0])
	if err != nil {
		return err
	}
	baseline, err := compare.Parse(f.baseline, planners.Baseline)
	if err == nil && baseline.Lookahead != 0 {
		err = problem.At("--baseline", "both planners see as far ahead. Use {0}.", "--lookahead")
	}
	if setup.Scan != nil && f.input.defects == "" {
		err = problem.At("--scan", "a saving needs the true map as well. Give it with {0}, or give the report there if it is all that you have.", "--defects")
	}
	err = cmp.Or(err, savings.CheckCurrency(f.currency), problem.InRange("--density", f.density, 0, scenario.MaxPerM2),
		problem.InRange("--ribbons", f.ribbons, 1, maxRibbons), problem.InRange("--jobs", f.jobs, 0, maxJobs))
	if err != nil {
		return err
	}
	plant, err := f.plant(cmd, setup)
	if err != nil {
		return err
	}
	study := savings.Results{}.Study(plant.Line, setup.Planner, baseline.Choice, f.ribbons)
	bar := startProgress(cmd, "comparing", inShares)
	err = study.Work().Run(cmd.Context(), setup, f.jobs, bar.setShare)
	bar.finish()
	switch {
	case err != nil:
		return err
	case f.json:
		return writeJSON(cmd, savingDocument(study.Report(plant)))
	}
	return writeSaving(cmd.OutOrStdout(), study.Report(plant))
}

// plant returns the line with the customer's glass, under the assumptions given.
func (f *savingFlags) plant(cmd *cobra.Command, setup line.Setup) (plant savings.Plant, err error) {
	given, a := cmd.Flags().Changed, savings.Assumptions{Currency: f.currency}
	if given("sold-out") {
		a.SetSoldOut(f.soldOut)
	}
	if given("loss") {
		if err := problem.InRange("--loss", f.loss, savings.LeastLoss, savings.MostLoss); err != nil {
			return plant, err
		}
		f.density, err = savings.Fit(setup.Scenario, f.loss, func(float64) bool { return cmd.Context().Err() == nil })
		if err := cmp.Or(cmd.Context().Err(), problem.Within("--loss", err)); err != nil {
			return plant, err
		}
	}
	own := given("loss") || given("density")
	if own {
		setup.Scenario.SetDensity(f.density)
	}
	running, err := line.New(setup)
	if err != nil {
		return plant, err
	}
	var file *runfile.Map
	if setup.Map != nil {
		file = packedMap(cmd, setup)
	}
	l := savings.LineOf(running, file)
	if own {
		a.Glass = l.Own(f.density, f.loss)
	}
	used := a.Plant(l).Figures
	for _, figure := range savings.Figures {
		flag, i := "--"+figureFlag(figure), slices.IndexFunc(used, func(u savings.Figure) bool { return u.Key == figure.Key })
		switch value := *f.figures[figure.Key]; {
		case !given(figureFlag(figure)):
		case i < 0:
			return plant, problem.At(flag, "this figure plays no part here. Leave it out, or see whether {0} is right.", "--sold-out")
		case used[i].Fixed != "":
			return plant, problem.At(flag, "the scenario settles this figure at {0}. Leave the flag out, and change the scenario.", used[i].Fixed)
		default:
			err = cmp.Or(err, problem.InRange(flag, value, figure.Least, figure.Most))
			a.Set(used[i], value)
		}
	}
	return a.Plant(l), err
}

func writeSaving(out io.Writer, r *savings.Report) error {
	w := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	paragraph := func(lines ...string) {
		fmt.Fprintln(w, strings.Join(slices.DeleteFunc(lines, func(line string) bool { return line == "" }), "\n")+"\n")
	}
	paragraph(append([]string{r.Headline(false), r.Confidence(r.Plant), r.Grounds(), r.Proviso(), r.Yields(r.Plant), r.Beside()}, r.Warnings()...)...)
	money := func(y savings.Projection) string { return r.Amount(y.Money.Mean) }
	density := func(y savings.Projection) string { return cmp.Or(r.Withheld(y), money(y)) }
	row := func(cells ...string) string { return strings.Join(cells, "\t") }
	paragraph(row(i18n.T("Money a year"), i18n.T("At half"), i18n.T("As assumed"), i18n.T("At double")),
		row(i18n.T("Defect density"), density(r.Densities[0]), money(r.Projection), density(r.Densities[1])),
		row(r.PriceLabel(), money(r.Prices[0]), money(r.Projection), money(r.Prices[1])))
	for _, fact := range r.Facts() {
		fmt.Fprintf(w, "%s\t%s\n", fact.Label, fact.Value)
	}
	for _, f := range r.Figures {
		fmt.Fprintf(w, "%s\t%s (%s)\n", f.Label, f.Text(), f.Standing)
	}
	fmt.Fprintln(w, "\n"+strings.Join(r.Caveats(), "\n"))
	return w.Flush()
}

// savingDocument is the JSON of the verb. Its fields are never renamed or removed.
func savingDocument(r *savings.Report) map[string]any {
	assumed := map[string]float64{}
	for _, f := range r.Figures {
		assumed[figureFlag(f)] = f.Value
	}
	document := map[string]any{
		"scenario": r.Scenario.Name, "planner": r.Study.Planner, "baseline": r.Study.Baseline, "example": r.Example, "samples": r.Samples,
		"verdict": r.Verdict, "warnings": append([]string{}, r.Warnings()...), "sold_out": r.SoldOut(), "currency": r.Currency, "assumptions": assumed,
	}
	if equipment := r.Equipment(); equipment != nil {
		stated := map[string]string{}
		for _, fact := range equipment {
			stated[fact.Label] = fact.Value
		}
		document["equipment"] = stated
	}
	if r.Map == nil {
		document["defects_per_m2"] = r.Scenario.Recipe().PerM2
	}
	if r.Book > 0 && !r.Unfilled {
		document["fill_mm"], document["baseline_fill_mm"] = r.Book/r.Yield.Mean, r.Book/r.BaselineYield.Mean
	}
	for name, interval := range map[string]compare.Interval{
		"yield": r.Yield, "baseline_yield": r.BaselineYield, "yield_gain": r.YieldGain, "money": r.Money, "area_m2": r.Area, "tonnes": r.Projection.Tonnes,
		"co2_tonnes": r.Projection.CO2, "energy_gj": r.Projection.Energy, "money_against_whole_view": r.WholeView.Money,
		"money_at_half_density": r.Densities[0].Money, "money_at_double_density": r.Densities[1].Money,
		"money_at_half_price": r.Prices[0].Money, "money_at_double_price": r.Prices[1].Money, "money_from_escapes": r.Escapes,
	} {
		if interval.N > 0 {
			document[name] = interval.Change()
		}
	}
	return document
}
