package cli

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"coldend/engine/line"
	"coldend/internal/files/report"
	"coldend/internal/i18n"
	"coldend/internal/problem"
)

// outputFlags name the files that a run writes.
type outputFlags struct {
	cuts, totals, plan, scenario, run string
	planFrom, planTo                  int
	semicolons                        bool
}

func (f *outputFlags) bind(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVar(&f.cuts, "cut-list", "", "write every piece and strip to a CSV `FILE`")
	flags.StringVar(&f.totals, "totals", "", "write the totals to a CSV `FILE`")
	flags.BoolVar(&f.semicolons, "semicolons", false, "write CSV with semicolons and decimal commas")
	flags.StringVar(&f.plan, "plan", "", "draw the cutting plan in an SVG `FILE`")
	flags.IntVar(&f.planFrom, "plan-from", 0, "start the drawing here, in `MM`")
	flags.IntVar(&f.planTo, "plan-to", 0, "end the drawing here, in `MM`")
	flags.StringVar(&f.scenario, "save-scenario", "", "write the scenario, with the lists and flags applied, to a JSON `FILE`")
}

// check refuses, before a long run, an output that cannot be written or would replace an input.
func (f *outputFlags) check(length int, inputs ...string) error {
	to := cmp.Or(min(f.planTo, length), length)
	if err := cmp.Or(problem.InRange("--plan-from", f.planFrom, 0, length-1), problem.InRange("--plan-to", to, f.planFrom+1, length)); err != nil {
		return err
	}
	return checkOutputs(inputs, f.cuts, f.totals, f.plan, f.scenario, f.run)
}

func checkOutputs(inputs []string, outputs ...string) error {
	for _, path := range outputs {
		if path == "" {
			continue
		}
		folder, err := os.Stat(filepath.Dir(path))
		if info, exists := os.Stat(path); err != nil || !folder.IsDir() || (exists == nil && info.IsDir()) {
			return problem.InFile(path, problem.At("", "a file cannot be written there. Name a file in a folder that exists."))
		}
		for _, other := range inputs {
			if other != "" && sameFile(path, other) {
				return problem.InFile(path, problem.At("", "this run already reads or writes that file. Choose another name."))
			}
		}
		inputs = append(inputs, path)
	}
	return nil
}

func sameFile(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	if errA == nil && errB == nil {
		return os.SameFile(infoA, infoB) && infoA.Mode().IsRegular()
	}
	a, errA = filepath.Abs(a)
	b, errB = filepath.Abs(b)
	return errA == nil && errB == nil && a == b
}

func (f *outputFlags) write(cmd *cobra.Command, title string, setup line.Setup, run *line.Result, edits ...line.Edit) error {
	dialect := report.Commas
	if f.semicolons {
		dialect = report.Semicolons
	}
	edited, err := line.Hindsight(setup, edits)
	if err != nil {
		return err
	}
	plan := report.Plan{Title: title, Run: run, Glass: edited.Glass(), From: f.planFrom, To: min(cmp.Or(f.planTo, run.Length), run.Length)}
	if f.plan != "" && plan.To-plan.From > report.MaxPlan {
		note(cmd, run.Rules.Material.T("{0}: a drawing holds {1} of {web}. Choose another stretch with --plan-from.", f.plan, i18n.Metres(report.MaxPlan, 0)))
	}
	return errors.Join(
		writeFile(f.cuts, func(w io.Writer) error { return report.WriteCutList(w, run, dialect) }),
		writeFile(f.totals, func(w io.Writer) error { return report.WriteTotals(w, title, run, dialect) }),
		writeFile(f.plan, plan.WriteSVG),
		writeFile(f.scenario, contents(setup.Scenario.Encode())),
	)
}

func contents(data []byte) func(io.Writer) error {
	return func(w io.Writer) error { _, err := w.Write(data); return err }
}

// writeFile writes a file beside its place and then moves it in, so that a failure
// leaves what was there. An empty path writes nothing.
func writeFile(path string, write func(io.Writer) error) error {
	if path == "" {
		return nil
	}
	draft := fmt.Sprintf("%s.%d.part", path, os.Getpid())
	if info, err := os.Lstat(path); err == nil && !info.Mode().IsRegular() {
		draft = path // a link, a pipe or a device must stay one
	}
	file, err := os.Create(draft)
	if err == nil {
		buffer := bufio.NewWriter(file)
		err = cmp.Or(write(buffer), buffer.Flush(), file.Close())
	}
	if draft != path {
		if err == nil {
			err = os.Rename(draft, path)
		}
		_ = os.Remove(draft) // it is gone already if all went well
	}
	if err != nil {
		return fmt.Errorf("%s: the file cannot be written: %w", path, withoutPath(err))
	}
	return nil
}

func withoutPath(err error) error {
	var cause *fs.PathError
	if errors.As(err, &cause) {
		return cause.Err
	}
	return err
}
