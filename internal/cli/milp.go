package cli

import (
	"bytes"
	"cmp"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"os/signal"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"text/tabwriter"
	"time"

	"github.com/spf13/cobra"

	"coldend/engine/milp"
	"coldend/internal/i18n"
	"coldend/internal/problem"
)

// defaultMILPWork is about a minute.
const defaultMILPWork = 60_000_000_000

// milpAnswer is the JSON of the milp verb. A figure that does not exist is null.
type milpAnswer struct {
	Status       milp.Status        `json:"status"`
	Objective    *float64           `json:"objective"`
	Bound        *float64           `json:"bound"`
	Gap          *float64           `json:"gap"`
	Nodes        int                `json:"nodes"`
	Iterations   int64              `json:"iterations"`
	Work         int64              `json:"work"`
	TimeLimited  bool               `json:"time_limited"`
	Interrupted  bool               `json:"interrupted"`
	Values       map[string]float64 `json:"values,omitzero"`
	Duals        map[string]float64 `json:"duals,omitzero"`
	ReducedCosts map[string]float64 `json:"reduced_costs,omitzero"`
}

func milpVerb() *cobra.Command {
	var options milp.Options
	var timeLimit time.Duration
	var asJSON, withValues, withDuals bool
	cmd := &cobra.Command{
		Use: "milp FILE", Short: "Solve any linear or mixed-integer model (MPS or LP) with the bundled solver",
		Example: "  coldend milp model.lp --values --duals\n  coldend milp model.mps.gz --time-limit 20s --values --json",
		Args:    oneArgument("an MPS or LP file"),
	}
	flags := cmd.Flags()
	flags.DurationVar(&timeLimit, "time-limit", 0, "stop after this long, such as `20s`, and not on a work count")
	flags.Int64Var(&options.WorkLimit, "work-limit", defaultMILPWork, "stop after `N` units of work, about a billion a second; 0 is no limit")
	flags.BoolVar(&withValues, "values", false, "list the variables that are not zero")
	flags.BoolVar(&withDuals, "duals", false, "list the duals and reduced costs that are not zero, if there are no integers")
	flags.BoolVar(&asJSON, "json", false, "print the result as JSON")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if err := cmp.Or(checkTimeLimit(timeLimit), problem.InRange("--work-limit", options.WorkLimit, 0, math.MaxInt64)); err != nil {
			return err
		}
		if timeLimit > 0 && !flags.Changed("work-limit") {
			options.WorkLimit = 0
		}
		clock := newClock()
		defer roomyHeap(12 * fileSize(args[0]))()
		m, err := readModel(cmd, args[0])
		if err != nil {
			return problem.InFile(args[0], err)
		}
		for _, doubt := range m.Notes {
			note(cmd, args[0]+": "+doubt+".")
		}
		ctx, release := signal.NotifyContext(cmd.Context(), os.Interrupt, syscall.SIGTERM)
		defer release()
		options.Stop = func() bool { return ctx.Err() != nil || timeLimit > 0 && clock() >= timeLimit }
		bar := startProgress(cmd, "solving", unknownTotal)
		options.Progress = func(r milp.Result) { bar.say(standing(r)) }
		result, err := milp.Solve(m, options)
		bar.finish()
		if err != nil {
			return &problem.Error{File: args[0], Text: err.Error()}
		}
		answer := newMILPAnswer(result, ctx.Err() != nil)
		if result.Status == milp.Feasible || result.Status == milp.Limit {
			note(cmd, answer.whyUnproven(options))
		}
		if withValues || answer.Interrupted { // whoever presses Ctrl-C has no second chance to ask
			answer.Values = byName(result.Values, func(j int) string { return m.Vars[j].Name })
		}
		if result.Duals != nil && (withDuals || asJSON) {
			answer.Duals = byName(result.Duals, func(i int) string { return m.Rows[i].Name })
			answer.ReducedCosts = byName(result.ReducedCosts, func(j int) string { return m.Vars[j].Name })
		} else if withDuals {
			note(cmd, "only an optimum of a model with no integers has duals.")
		}
		if asJSON {
			return writeJSON(cmd, answer)
		}
		return answer.write(cmd.OutOrStdout(), m)
	}
	return cmd
}

// standing is one line on how a search stands.
func standing(r milp.Result) string {
	if r.Status != milp.Feasible {
		return fmt.Sprintf("no solution yet, bound %.8g, nodes %d", r.Bound, r.Nodes)
	}
	return fmt.Sprintf("best %.8g, bound %.8g, gap %.3g%%, nodes %d", r.Objective, r.Bound, 100*r.Gap(), r.Nodes)
}

func (a milpAnswer) whyUnproven(options milp.Options) string {
	switch {
	case a.Interrupted:
		return "the search was interrupted. This is the best that it had found and proven."
	case a.TimeLimited:
		return "the time limit cut the search short, so another run may differ."
	case options.WorkLimit > 0 && a.Work >= options.WorkLimit:
		return "the search reached its work limit. Raise --work-limit, or give --time-limit."
	}
	return "part of the search could not be settled. Give integer variables bounds, and bring the model's largest and smallest numbers closer together."
}

// fileSize is 0 where it is not known.
func fileSize(path string) int {
	info, err := os.Stat(path)
	if err != nil {
		return 0
	}
	return int(min(info.Size(), 1<<24))
}

// readModel takes the file's content, not its name, to say which format it has.
func readModel(cmd *cobra.Command, path string) (*milp.Model, error) {
	data, err := readInput(cmd, path)
	if err != nil {
		return nil, err
	}
	if packed, notPacked := gzip.NewReader(bytes.NewReader(data)); notPacked == nil {
		if data, err = readAll(path, packed, 0); err != nil {
			return nil, err
		}
	}
	var faults [2]*milp.ParseError
	for k, read := range []func(io.Reader) (*milp.Model, error){milp.ReadMPS, milp.ReadLP} {
		if m, err := read(bytes.NewReader(data)); !errors.As(err, &faults[k]) {
			return m, err
		}
	}
	// The reading that got further is the file's own. If neither did, its name decides.
	fault := faults[0]
	if lp := faults[1]; lp.Line > fault.Line || lp.Line == fault.Line && strings.Contains(strings.ToLower(filepath.Base(path)), ".lp") {
		fault = lp
	}
	if !strings.HasSuffix(fault.Message, "?") {
		fault.Message += "."
	}
	return nil, &problem.Error{Where: "line " + strconv.Itoa(fault.Line), Text: fault.Message}
}

func newMILPAnswer(r milp.Result, signalled bool) milpAnswer {
	figure := func(v float64) *float64 {
		if math.IsInf(v, 0) || r.Status == milp.Unbounded {
			return nil
		}
		return &v
	}
	return milpAnswer{
		Status: r.Status, Objective: figure(r.Objective), Bound: figure(r.Bound), Gap: figure(r.Gap()), Nodes: r.Nodes, Iterations: r.Iterations, Work: r.Work,
		TimeLimited: r.Interrupted && !signalled, Interrupted: r.Interrupted && signalled,
	}
}

// byName keeps the values that are not zero.
func byName(values []float64, name func(int) string) map[string]float64 {
	named := map[string]float64{}
	for k, v := range values {
		if v != 0 {
			named[name(k)] = v
		}
	}
	return named
}

func (a milpAnswer) write(out io.Writer, m *milp.Model) error {
	w := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	integers, sense := 0, "minimise"
	for _, v := range m.Vars {
		if v.Integer {
			integers++
		}
	}
	if m.Maximize {
		sense = "maximise"
	}
	fmt.Fprintf(w, "model\t%s: %s over %s (%s integer) and %s\n", cmp.Or(m.Name, "unnamed"), sense,
		i18n.N(len(m.Vars), "{0} variable", "{0} variables"), i18n.Int(integers), i18n.N(len(m.Rows), "{0} row", "{0} rows"))
	fmt.Fprintf(w, "status\t%s\n", a.Status)
	if a.Objective != nil {
		fmt.Fprintf(w, "objective\t%.12g\n", *a.Objective)
	}
	if a.Bound != nil {
		fmt.Fprintf(w, "bound\t%.12g\n", *a.Bound)
	}
	if a.Gap != nil && *a.Gap > 0 {
		fmt.Fprintf(w, "gap\t%.3g%%\n", 100**a.Gap)
	}
	fmt.Fprintf(w, "nodes\t%d\niterations\t%d\n", a.Nodes, a.Iterations)
	list := func(heading string, values map[string]float64, count int, name func(int) string) {
		for k := 0; len(values) > 0 && k < count; k++ {
			if value, listed := values[name(k)]; listed {
				fmt.Fprintf(w, "%s%s\t%.12g\n", heading, name(k), value)
				heading = ""
			}
		}
	}
	variable := func(j int) string { return m.Vars[j].Name }
	list("\n", a.Values, len(m.Vars), variable)
	list("\nrow\tdual\n", a.Duals, len(m.Rows), func(i int) string { return m.Rows[i].Name })
	list("\nvariable\treduced cost\n", a.ReducedCosts, len(m.Vars), variable)
	return w.Flush()
}
