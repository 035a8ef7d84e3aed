package cli

import (
	"bytes"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"coldend/engine/line"
	"coldend/engine/planners"
	"coldend/internal/problem"
)

func modelVerb() *cobra.Command {
	var input inputFlags
	var choice planners.Choice
	var at int
	var format, output string
	var stock bool
	cmd := &cobra.Command{
		Use: "model SCENARIO", Short: "Write a window's MIP model, for another solver",
		Example: "  coldend model thesis-medium --at 30000 --format mps > window.mps\n" +
			"  coldend model line.json --defects scan.csv --stock --formulation thesis -o stock.lp",
		Args: oneArgument(scenarioArgument),
	}
	input.bind(cmd)
	flags := cmd.Flags()
	flags.IntVar(&at, "at", 0, "start the window here, in `MM`, with nothing made yet")
	flags.BoolVar(&stock, "stock", false, "reach to the ribbon's end, as solve does, and not only to the scanner")
	flags.StringVar(&format, "format", "lp", "the file's format, `lp|mps`; an output named .mps implies it")
	flags.StringVarP(&output, "output", "o", "", "write to `FILE` and not to standard output")
	flags.StringVar(&choice.Formulation, "formulation", "", "the model, `tight|thesis|bare`")
	flags.IntVar(&choice.CopyLimit, "copy-limit", 0, "keep only the first `N` configuration copies")
	flags.BoolVar(&choice.HardTargets, "hard-targets", false, "forbid a sound piece beyond its target")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		planner, err := choice.MIP()
		if err != nil {
			return err
		}
		setup, err := input.load(cmd, args[0])
		if err != nil {
			return err
		}
		l, err := line.New(setup)
		if err != nil {
			return err
		}
		if err := problem.InRange("--at", at, 0, l.Length()-1); err != nil {
			return err
		}
		if err := (&outputFlags{plan: output}).check(l.Length(), append(input.files(), args[0])...); err != nil {
			return err
		}
		state := l.State()
		state.X = at
		if err := l.Restore(state, nil); err != nil {
			return err
		}
		w := l.Window()
		if stock {
			w = l.WindowTo(min(l.Length(), at+line.MaxStock))
		}
		if !flags.Changed("format") && strings.EqualFold(filepath.Ext(output), ".mps") {
			format = "mps"
		}
		var model bytes.Buffer
		if err := planner.Write(&model, w, strings.ToLower(format)); err != nil {
			return err
		}
		if output == "" || output == "-" {
			return contents(model.Bytes())(cmd.OutOrStdout())
		}
		return writeFile(output, contents(model.Bytes()))
	}
	return cmd
}
