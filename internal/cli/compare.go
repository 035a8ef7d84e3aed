package cli

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"coldend/engine/line"
	"coldend/engine/planners"
	"coldend/engine/scenario"
	"coldend/internal/i18n"
	"coldend/internal/problem"
	"coldend/internal/study/compare"
)

const maxRibbons, maxJobs = 10_000, 1024

// compareFlags are the flags of the compare verb.
type compareFlags struct {
	input                     inputFlags
	settings                  plannerFlags
	planners, methods, orders []string
	baseline                  string
	ribbons, jobs             int
	json, csv, eachRun        bool
}

func compareVerb() *cobra.Command {
	f := &compareFlags{}
	cmd := &cobra.Command{
		Use: "compare SCENARIO [DEFECT_MAP…]", Short: "Run several planners over the same ribbons, and set them side by side",
		Long: "Run several planners over the same ribbons, and set them side by side.\n\n" +
			"The ribbons are the defect maps, if any are given, and otherwise the scenario's\ngenerator from its seed up.",
		Example: "  coldend compare thesis-medium\n  coldend compare thesis-low-orders --method dp,exact --orders cap,price --ribbons 20\n" +
			"  coldend compare line.json monday.csv tuesday.csv --planners ee+cap,exact:lookahead=6000,forecast --csv",
		Args: func(_ *cobra.Command, args []string) error {
			if len(args) == 0 {
				return fmt.Errorf("compare takes %s, and then any defect maps", scenarioArgument)
			}
			return nil
		},
		RunE: f.run,
	}
	f.input.bind(cmd)
	f.settings.bindSettings(cmd)
	flags := cmd.Flags()
	flags.StringSliceVar(&f.methods, "method", nil, "planners, a `LIST` of "+strings.Join(planners.Names(planners.Methods()), ", "))
	flags.StringSliceVar(&f.orders, "orders", nil, "run each under a `LIST` of "+strings.Join(planners.Names(planners.Policies()), ", "))
	flags.StringSliceVar(&f.planners, "planners", nil, "planners one by one, a `LIST` of METHOD[+ORDERS][:SETTING=VALUE]")
	flags.StringVar(&f.baseline, "baseline", "", "the `PLANNER` that the others are set against (default the first)")
	flags.IntVar(&f.ribbons, "ribbons", 5, "generate `N` ribbons")
	flags.IntVar(&f.jobs, "jobs", 0, "run `N` at once (default one for each core)")
	flags.BoolVar(&f.json, "json", false, "print the comparison as JSON")
	flags.BoolVar(&f.csv, "csv", false, "print CSV, a row for each planner")
	flags.BoolVar(&f.eachRun, "csv-runs", false, "print CSV, a row for each planner on each ribbon")
	cmd.MarkFlagsMutuallyExclusive("json", "csv", "csv-runs")
	return cmd
}

func (f *compareFlags) run(cmd *cobra.Command, args []string) error {
	if err := cmp.Or(problem.InRange("--ribbons", f.ribbons, 1, maxRibbons), problem.InRange("--jobs", f.jobs, 0, maxJobs)); err != nil {
		return err
	}
	setup, err := f.settings.setup(cmd, &f.input, args[0])
	if err != nil {
		return err
	}
	job, names := compare.Job{Workers: f.jobs}, f.entrants(setup)
	for i := range names {
		names[i] = strings.TrimSpace(names[i])
		if slices.Contains(names[:i], names[i]) {
			return problem.At("", "the planner {0} is named twice. Name it once.", i18n.Quote(names[i]))
		}
		planner, err := compare.Parse(names[i], setup.Planner)
		if err != nil {
			return err
		}
		job.Planners = append(job.Planners, planner)
	}
	baseline := slices.Index(names, cmp.Or(f.baseline, names[0]))
	if baseline < 0 {
		return problem.At("--baseline", "{0} is not among the planners. {1}", i18n.Quote(f.baseline), problem.Suggest(f.baseline, names))
	}
	job.Ribbons, err = f.glass(cmd, setup, args[1:])
	if err != nil {
		return err
	}
	bar := startProgress(cmd, "comparing", inShares)
	job.Progress = bar.setShare
	results, err := job.Run(cmd.Context())
	bar.finish()
	if err != nil {
		return err
	}
	switch report := results.Report(cmp.Or(setup.Scenario.Name, args[0]), baseline); {
	case f.json:
		return writeJSON(cmd, report)
	case f.csv:
		return report.WriteCSV(cmd.OutOrStdout())
	case f.eachRun:
		return report.WriteRunsCSV(cmd.OutOrStdout())
	default:
		return report.WriteTable(cmd.OutOrStdout())
	}
}

// entrants names each method under each policy, and then the planners that were named one by one.
func (f *compareFlags) entrants(setup line.Setup) (names []string) {
	methods := f.methods
	if len(f.orders) == 0 {
		names = methods
	} else if len(methods) == 0 {
		methods = []string{planners.Choice{}.Resolved().Method}
	}
	for _, method := range methods {
		settings := strings.IndexByte(method+":", ':')
		for _, orders := range f.orders {
			names = append(names, method[:settings]+"+"+strings.TrimSpace(orders)+method[settings:])
		}
	}
	switch {
	case len(names)+len(f.planners) > 0:
		return slices.Concat(names, f.planners)
	case slices.ContainsFunc(setup.Scenario.Products, func(p scenario.Product) bool { return p.Target != nil }):
		return []string{planners.Baseline.Method, "ee+cap", "dp+balance", "exact+cap", "exact+balance", "exact+adaptive", "exact+price", "forecast+price"}
	}
	return planners.Names(planners.Methods())
}

// glass returns the defect maps as ribbons, or else generated ones.
func (f *compareFlags) glass(cmd *cobra.Command, setup line.Setup, paths []string) (ribbons []compare.Ribbon, err error) {
	if setup.Map != nil {
		ribbons = append(ribbons, compare.Ribbon{Name: f.input.defects, Setup: setup})
	}
	if setup.Scan != nil && len(paths) > 0 {
		return nil, problem.At("--scan", "a report belongs to one map. Give that with --defects, and no others.")
	}
	for _, path := range paths {
		// Each is read as --defects would be.
		if err := cmd.Flags().Set("defects", path); err != nil {
			return nil, err
		}
		if setup.Map, err = f.input.readMap(cmd, "defects", path, setup.Scenario); err != nil {
			return nil, err
		}
		ribbons = append(ribbons, compare.Ribbon{Name: path, Setup: setup})
	}
	if len(ribbons) == 0 {
		if setup.Scenario.Defects != nil {
			return compare.Seeds(setup, f.ribbons), nil
		}
		ribbons = append(ribbons, compare.Ribbon{Name: materialOf(setup).T("clean {glass}"), Setup: setup})
	}
	if cmd.Flags().Changed("ribbons") {
		note(cmd, materialOf(setup).T("{0} changes nothing, as this {glass} is not generated.", "--ribbons"))
	}
	return ribbons, nil
}
