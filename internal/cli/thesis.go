package cli

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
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
	var folder string
	cmd := &cobra.Command{
		Use: "thesis", Short: "Repeat the experiments of the thesis's chapter 5, beside its figures",
		Example: "  coldend thesis --quick\n  coldend thesis --tables 5.1,5.6\n" +
			"  coldend thesis --figures 5.8,5.10 --svg figures --keep runs.jsonl\n" +
			"  coldend thesis --formulation thesis --tables 5.3 --ribbons 1 --length 60000",
		Args: cobra.NoArgs,
	}
	flags := cmd.Flags()
	flags.BoolVar(&quick, "quick", false, "use two ribbons of 300 m at each density")
	tables, figures := thesis.IDs()
	flags.StringSliceVar(&o.Tables, "tables", nil, "only a `LIST` of "+strings.Join(tables, ", "))
	flags.StringSliceVar(&o.Figures, "figures", nil, "only a `LIST` of the sweeps "+strings.Join(figures, ", "))
	flags.StringVar(&folder, "svg", "", "draw the figures into `FOLDER`")
	flags.StringVar(&o.JournalName, "keep", "", "add each finished run to `FILE`, and skip the runs that it has")
	flags.IntVar(&o.Ribbons, "ribbons", thesis.FullRibbons, "cut `N` ribbons at each density")
	flags.IntVar(&o.Length, "length", thesis.FullLength, "length of a ribbon, in `MM`; Table 5.9's are five times as long")
	flags.StringVar(&o.Formulation, "formulation", mip.Tight, "the MIP's model, `tight|thesis|bare`")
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
			problem.InRange("--jobs", o.Workers, 0, maxJobs), o.Check())
		if err != nil {
			return err
		}
		if folder != "" && len(o.Tables) > 0 && len(o.Figures) == 0 {
			return problem.At("--svg", "tables have nothing to draw. Name some --figures too.")
		}
		if folder != "" {
			if err := os.MkdirAll(folder, 0o777); err != nil {
				return fmt.Errorf("%s: the folder cannot be made: %w", folder, withoutPath(err))
			}
		}
		if o.JournalName != "" {
			journal, err := os.OpenFile(o.JournalName, os.O_RDWR|os.O_APPEND|os.O_CREATE, 0o666)
			if err != nil {
				return fmt.Errorf("%s: the file cannot be written: %w", o.JournalName, withoutPath(err))
			}
			defer journal.Close()
			o.Journal = journal
		}
		if o.Formulation != mip.Tight && !flags.Changed("length") {
			note(cmd, "the thesis's model is far slower than ours, so this can take hours, or days if it is bare. "+
				"Shorten it with --tables, --ribbons and --length.")
		}
		bar := startProgress(cmd, "cutting", inShares)
		o.Progress = bar.setShare
		report, err := thesis.Run(cmd.Context(), o)
		bar.finish()
		if err == nil && folder != "" {
			err = drawFigures(report, folder)
		}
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

func drawFigures(report *thesis.Report, folder string) error {
	for _, figure := range report.Figures {
		if err := writeFile(filepath.Join(folder, "figure-"+figure.ID+".svg"), figure.WriteSVG); err != nil {
			return err
		}
	}
	return nil
}
