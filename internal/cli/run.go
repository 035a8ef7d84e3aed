package cli

import (
	"cmp"

	"github.com/spf13/cobra"

	"coldend/engine/line"
	"coldend/internal/files/report"
	"coldend/internal/files/runfile"
)

func runVerb() *cobra.Command {
	var output outputFlags
	cmd := cuttingVerb(&output, func(cmd *cobra.Command, setup line.Setup) (*line.Result, error) {
		return cutOnline(cmd, setup, runfile.Run{}, output.run)
	})
	output.bindRun(cmd)
	cmd.Use, cmd.Short = "run SCENARIO", "Cut the ribbon online, seeing only as far as the scanner"
	cmd.Example = "  coldend run thesis-medium\n  coldend run line.json --defects scan.csv --method dp --json\n" +
		"  coldend run thesis-low --products customer.xlsx --fit-wheels --plan plan.svg"
	return cmd
}

func solveVerb() *cobra.Command {
	cmd := cuttingVerb(&outputFlags{}, func(cmd *cobra.Command, setup line.Setup) (*line.Result, error) {
		defer startProgress(cmd, "solving", unknownTotal).finish()
		return line.Solve(setup)
	})
	cmd.Use, cmd.Short = "solve SCENARIO", "Cut it as one fixed stock, with every defect known"
	cmd.Example = "  coldend solve thesis-low --length 9000"
	return cmd
}

func cuttingVerb(output *outputFlags, cut func(*cobra.Command, line.Setup) (*line.Result, error)) *cobra.Command {
	var input inputFlags
	var planner plannerFlags
	var asJSON, withTimes bool
	cmd := &cobra.Command{Args: oneArgument(scenarioArgument)}
	input.bind(cmd)
	planner.bind(cmd)
	output.bind(cmd)
	cmd.Flags().BoolVar(&asJSON, "json", false, "print the totals and every cut as JSON")
	cmd.Flags().BoolVar(&withTimes, "times", false, "add decision times to the JSON, which then differs from run to run")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		setup, err := planner.setup(cmd, &input, args[0])
		if err != nil {
			return err
		}
		if err := output.check(setup.Scenario.Ribbon.Length, append(input.files(), args[0])...); err != nil {
			return err
		}
		run, err := cut(cmd, setup)
		if err != nil {
			return err
		}
		title := cmp.Or(setup.Scenario.Name, args[0])
		if err := output.write(cmd, title, setup, run); err != nil {
			return err
		}
		if !asJSON {
			return report.WriteSummary(cmd.OutOrStdout(), title, run)
		}
		result := report.NewResult(setup.Scenario.Name, run)
		if withTimes {
			result.AddTimes(run.Times)
		}
		return writeJSON(cmd, result)
	}
	return cmd
}
