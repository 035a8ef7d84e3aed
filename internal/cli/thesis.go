package cli

import (
	"cmp"
	"strings"

	"github.com/spf13/cobra"

	"coldend/engine/plan/mip"
	"coldend/internal/problem"
	"coldend/internal/study/thesis"
)

// The quick form of the experiment, and the limits on any form.
const (
	quickRibbons, quickLength     = 2, 300_000
	shortestThesis, longestThesis = 12_000, 100_000_000
)

func thesisVerb() *cobra.Command {
	var o thesis.Options
	var quick, asJSON, asCSV bool
	cmd := &cobra.Command{
		Use: "thesis", Short: "Repeat the experiments of the thesis's chapter 5, beside its figures",
		Example: "  coldend thesis --quick\n  coldend thesis --tables 5.1,5.6\n" +
			"  coldend thesis --formulation thesis --tables 5.3 --ribbons 1 --length 60000",
		Args: cobra.NoArgs,
	}
	flags := cmd.Flags()
	flags.BoolVar(&quick, "quick", false, "use two ribbons of 300 m at each density")
	flags.StringSliceVar(&o.Tables, "tables", nil, "only a `LIST` of "+strings.Join(thesis.IDs(), ", "))
	flags.IntVar(&o.Ribbons, "ribbons", thesis.FullRibbons, "cut `N` ribbons at each density")
	flags.IntVar(&o.Length, "length", thesis.FullLength, "length of a ribbon, in `MM`; Table 5.9's are five times as long")
	flags.StringVar(&o.Formulation, "formulation", mip.Tight, "the MIP's model, `tight|thesis`")
	flags.IntVar(&o.Workers, "jobs", 0, "run `N` at once (default one for each core)")
	flags.BoolVar(&asJSON, "json", false, "print the tables as JSON")
	flags.BoolVar(&asCSV, "csv", false, "print CSV, a row for each figure")
	cmd.MarkFlagsMutuallyExclusive("json", "csv")
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		if quick && !flags.Changed("ribbons") {
			o.Ribbons = quickRibbons
		}
		if quick && !flags.Changed("length") {
			o.Length = quickLength
		}
		err := cmp.Or(problem.InRange("--ribbons", o.Ribbons, 1, maxRibbons), problem.InRange("--length", o.Length, shortestThesis, longestThesis),
			problem.InRange("--jobs", o.Workers, 0, maxJobs))
		if err != nil {
			return err
		}
		if o.Formulation == mip.Thesis {
			note(cmd, "the thesis's model takes about a second for each metre of ribbon, so the full experiment takes days. "+
				"Shorten it with --tables, --ribbons and --length.")
		}
		bar := startProgress(cmd, "cutting", inShares)
		o.Progress = bar.setShare
		report, err := thesis.Run(cmd.Context(), o)
		bar.finish()
		switch {
		case err != nil:
			return err
		case asJSON:
			return writeJSON(cmd, report)
		case asCSV:
			return report.WriteCSV(cmd.OutOrStdout())
		}
		return report.WriteTables(cmd.OutOrStdout())
	}
	return cmd
}
