package cli

import (
	"cmp"
	"fmt"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"coldend/engine/bound"
	"coldend/engine/planners"
	"coldend/internal/files/report"
	"coldend/internal/i18n"
)

// boundDocument is the JSON of the bound verb. Its fields are never renamed or removed.
type boundDocument struct {
	Scenario string `json:"scenario"`
	// Status is "optimal" where some plan makes this scrap, and otherwise "limit".
	Status string  `json:"status"`
	Exact  bool    `json:"exact"`
	Length int     `json:"length_mm"`
	Scrap  float64 `json:"scrap_m2"`
	Good   float64 `json:"good_m2"`
	Yield  float64 `json:"yield"`
	// LeavesOut lists the parts of the line that the bound ignores.
	LeavesOut []bound.Omission `json:"leaves_out,omitempty"`
}

func boundVerb() *cobra.Command {
	var input inputFlags
	var planner plannerFlags
	var asJSON bool
	cmd := &cobra.Command{
		Use: "bound SCENARIO", Short: "Find the least scrap that any planner could make, with hindsight",
		Example: "  coldend bound thesis-medium\n  coldend bound line.json --defects scan.csv --json",
		Args:    oneArgument(scenarioArgument),
	}
	input.bind(cmd)
	// The planner's flags change nothing here, but a command line for run works as it is.
	planner.bind(cmd)
	const hidden = "method orders time-limit generations scrap-leftover states backup formulation copy-limit work hard-targets " +
		"alpha alpha-step cycle lookahead commit"
	for name := range strings.FieldsSeq(hidden) {
		cmd.Flags().Lookup(name).Hidden = true
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, "print the bound as JSON")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		setup, err := planner.setup(cmd, &input, args[0])
		if err != nil {
			return err
		}
		if _, err := planners.New(setup.Planner); err != nil {
			return err
		}
		bar := startProgress(cmd, "bounding", inShares)
		least, err := bound.Hindsight(setup, nil, bar.setShare)
		bar.finish()
		if err != nil {
			return err
		}
		document := boundDocument{
			Scenario: setup.Scenario.Name, Status: "limit", Exact: least.Exact, LeavesOut: least.LeavesOut, Length: setup.Scenario.Ribbon.Length,
			Scrap: report.SquareMetres(least.Scrap), Good: report.SquareMetres(least.Good), Yield: float64(least.Good) / float64(least.Good+least.Scrap),
		}
		meaning := i18n.T("a lower bound: no plan makes less, and the best may make a little more")
		if least.Exact {
			document.Status, meaning = "optimal", i18n.T("exact: the best plan with every defect known")
		}
		if least.LeavesOut != nil {
			meaning = report.LeftOut(least.LeavesOut)
		}
		if asJSON {
			return writeJSON(cmd, document)
		}
		table, units := tabwriter.NewWriter(cmd.OutOrStdout(), 0, 0, 2, ' ', 0), i18n.Units(setup.Scenario.Units())
		fmt.Fprintf(table, "%s\n\n%s\t%s\n", i18n.Name(cmp.Or(document.Scenario, args[0])), materialOf(setup).T("{Ribbon}"), units.Distance(document.Length, 3))
		fmt.Fprintf(table, "%s\t%s (%s)\n", i18n.T("Least scrap"), units.Area(least.Scrap, 2), meaning)
		fmt.Fprintf(table, "%s\t%s\n", i18n.T("Highest yield"), i18n.Percent(document.Yield, 1))
		return table.Flush()
	}
	return cmd
}
