package cli

import (
	"cmp"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"coldend/engine/line"
	"coldend/engine/planners"
	"coldend/internal/problem"
)

// plannerFlags are the flags that choose a planner.
type plannerFlags struct {
	choice    planners.Choice
	alpha     float64
	timeLimit time.Duration
}

func (f *plannerFlags) bind(cmd *cobra.Command) {
	flags, best := cmd.Flags(), planners.Choice{}.Resolved()
	flags.StringVar(&f.choice.Method, "method", best.Method, "planner: `"+strings.Join(planners.Names(planners.Methods()), "|")+"`")
	flags.StringVar(&f.choice.Orders, "orders", best.Orders, "how targets are met: `"+strings.Join(planners.Names(planners.Policies()), "|")+"`")
	f.bindSettings(cmd)
}

// bindSettings binds all but the names of the method and the policy.
func (f *plannerFlags) bindSettings(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.DurationVar(&f.timeLimit, "time-limit", 0, "stop each search after this long, such as `3s`; runs may then differ")
	flags.StringVar(&f.choice.Score, "score", "", "ee: choose by `"+strings.Join(planners.Scores(), "|")+"`")
	flags.BoolVar(&f.choice.NoStrips, "no-strips", false, "ee: never cut behind a fault")
	flags.IntVar(&f.choice.Generations, "generations", 0, "ga: breed `N` generations a window")
	flags.BoolVar(&f.choice.ScrapLeftover, "scrap-leftover", false, "dp: count a window's unused end as scrap")
	flags.IntVar(&f.choice.States, "states", 0, "dp: give up on a window of more than `N` states")
	flags.BoolVar(&f.choice.Backup, "backup", false, "dp: let the GA cut where it gives up")
	flags.StringVar(&f.choice.Formulation, "formulation", "", "mip: the model, `tight|thesis|bare`")
	flags.IntVar(&f.choice.CopyLimit, "copy-limit", 0, "mip: keep only the first `N` configuration copies")
	flags.IntVar(&f.choice.Work, "work", 0, "mip: allow `N` times the usual work a window")
	flags.BoolVar(&f.choice.HardTargets, "hard-targets", false, "mip: never cut a sound piece beyond its target")
	flags.Float64Var(&f.alpha, "alpha", 0, "balance, adaptive: the `WEIGHT` on a balanced mix")
	flags.Float64Var(&f.choice.AlphaStep, "alpha-step", 0, "adaptive: change the weight by `STEP`")
	flags.IntVar(&f.choice.Cycle, "cycle", 0, "adaptive: review the weight every 2×`K` decisions")
}

// setup reads the line that an argument names, with the chosen planner.
func (f *plannerFlags) setup(cmd *cobra.Command, input *inputFlags, argument string) (line.Setup, error) {
	setup, err := input.load(cmd, argument)
	if cmd.Flags().Changed("alpha") {
		f.choice.Alpha = &f.alpha
	}
	setup.Planner, setup.TimeLimit = f.choice, f.timeLimit
	return setup, cmp.Or(err, checkTimeLimit(f.timeLimit))
}

func checkTimeLimit(limit time.Duration) error {
	if limit < 0 {
		return problem.At("--time-limit", "the limit cannot be negative. Give one such as 3s.")
	}
	return nil
}
