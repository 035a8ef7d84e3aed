package cli

import (
	"cmp"
	"io"

	"github.com/spf13/cobra"

	"coldend/engine/line"
	"coldend/internal/charset"
	"coldend/internal/files/report"
	"coldend/internal/files/runfile"
	"coldend/internal/i18n"
	"coldend/internal/problem"
)

func replayVerb() *cobra.Command {
	var output outputFlags
	cmd := &cobra.Command{
		Use: "replay FILE|LINK", Short: "Cut a run that was shared from the page, with its edits",
		Example: "  coldend replay demo.coldend.json --json\n  coldend replay 'http://127.0.0.1:8080/#/?run=…' --plan plan.svg",
		Args:    oneArgument("a run file, a link in quotes, or - for standard input"),
	}
	output.bind(cmd)
	output.bindRun(cmd)
	asJSON := cmd.Flags().Bool("json", false, "print the totals and every cut as JSON")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		shared, err := readRun(cmd, args[0])
		if err != nil {
			return err
		}
		setup, err := shared.Setup()
		if err != nil {
			return err
		}
		if err := output.check(setup.Scenario.Ribbon.Length, args[0]); err != nil {
			return err
		}
		setup.Clock = newClock()
		if caveat := shared.Caveat(); caveat != "" {
			note(cmd, caveat)
		}
		run, err := cutOnline(cmd, setup, shared, output.run)
		if err != nil {
			return err
		}
		title := cmp.Or(setup.Scenario.Name, i18n.T("Shared run"))
		if err := output.write(cmd, title, setup, run, shared.Edits...); err != nil {
			return err
		}
		if *asJSON {
			return writeJSON(cmd, report.NewResult(setup.Scenario.Name, run))
		}
		return report.WriteSummary(cmd.OutOrStdout(), title, run)
	}
	return cmd
}

func (f *outputFlags) bindRun(cmd *cobra.Command) {
	cmd.Flags().StringVar(&f.run, "save-run", "", "write the run, with its cuts, to a `FILE` that replay and the page open")
}

// cutOnline plays a run's edits and recorded cuts, and plans the rest. If there is a path, it saves the whole run there.
func cutOnline(cmd *cobra.Command, setup line.Setup, run runfile.Run, path string) (*line.Result, error) {
	l, err := line.New(setup, run.Edits...)
	if err != nil {
		return nil, err
	}
	var made []byte
	l.Recall, l.OnStep = run.Cuts.Recall, func(d line.Decision) { made = append(made, runfile.CutsOf(d)...) }
	bar := startProgress(cmd, "cutting", l.Length())
	defer bar.finish()
	result, err := l.Record(l.Length(), bar.set)
	if err != nil {
		return nil, err
	}
	return result, writeFile(path, func(w io.Writer) error {
		run.Scenario, run.Planner, run.Cuts = setup.Scenario, setup.Planner, runfile.Cuts(made)
		if run.Map == nil && setup.Map != nil {
			run.Map = packedMap(cmd, setup)
		}
		return contents(run.Encode())(w)
	})
}

// readRun reads a link, or a file that holds a run or a link.
func readRun(cmd *cobra.Command, argument string) (runfile.Run, error) {
	if runfile.IsLink(argument) {
		return runfile.ReadLink(argument)
	}
	data, err := readInput(cmd, argument)
	if err != nil {
		return runfile.Run{}, err
	}
	if plain, err := charset.Unicode(data); err == nil && runfile.IsLink(string(plain)) {
		run, err := runfile.ReadLink(string(plain))
		return run, problem.InFile(argument, err)
	}
	return runfile.Read(argument, data)
}
