package cli

import (
	"bytes"
	"cmp"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"math"
	"path/filepath"
	"strconv"
	"strings"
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
	Status      milp.Status        `json:"status"`
	Objective   *float64           `json:"objective"`
	Bound       *float64           `json:"bound"`
	Gap         *float64           `json:"gap"`
	Nodes       int                `json:"nodes"`
	Iterations  int64              `json:"iterations"`
	Work        int64              `json:"work"`
	TimeLimited bool               `json:"time_limited"`
	Values      map[string]float64 `json:"values,omitzero"`
}

func milpVerb() *cobra.Command {
	var options milp.Options
	var timeLimit time.Duration
	var asJSON, withValues bool
	cmd := &cobra.Command{
		Use: "milp FILE.mps", Short: "Solve any linear or mixed-integer model with the bundled solver",
		Example: "  coldend milp model.mps\n  coldend milp model.mps.gz --time-limit 20s --values --json",
		Args:    oneArgument("an MPS file"),
	}
	flags := cmd.Flags()
	flags.DurationVar(&timeLimit, "time-limit", 0, "stop after this long, such as `20s`, and not on a work count")
	flags.Int64Var(&options.WorkLimit, "work-limit", defaultMILPWork, "stop after `N` units of work, about a billion a second; 0 is no limit")
	flags.BoolVar(&withValues, "values", false, "list the variables that are not zero")
	flags.BoolVar(&asJSON, "json", false, "print the result as JSON")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if err := cmp.Or(checkTimeLimit(timeLimit), problem.InRange("--work-limit", options.WorkLimit, 0, math.MaxInt64)); err != nil {
			return err
		}
		if timeLimit > 0 && !flags.Changed("work-limit") {
			options.WorkLimit = 0
		}
		clock := newClock()
		m, err := readMPS(cmd, args[0])
		if err != nil {
			return problem.InFile(args[0], err)
		}
		for _, doubt := range m.Notes {
			note(cmd, args[0]+": "+doubt+".")
		}
		if timeLimit > 0 {
			options.Stop = func() bool { return clock() >= timeLimit }
		}
		bar := startProgress(cmd, "solving", unknownTotal)
		result, err := milp.Solve(m, options)
		bar.finish()
		if err != nil {
			return &problem.Error{File: args[0], Text: err.Error()}
		}
		if result.Status == milp.Feasible || result.Status == milp.Limit {
			note(cmd, whyUnproven(result, options))
		}
		answer := newMILPAnswer(m, result, withValues)
		if asJSON {
			return writeJSON(cmd, answer)
		}
		return answer.write(cmd.OutOrStdout(), m)
	}
	return cmd
}

func whyUnproven(result milp.Result, options milp.Options) string {
	switch {
	case result.Interrupted:
		return "the time limit cut the search short, so another run may differ."
	case options.WorkLimit > 0 && result.Work >= options.WorkLimit:
		return "the search reached its work limit. Raise --work-limit, or give --time-limit."
	}
	return "part of the search could not be settled. Give integer variables bounds, and bring the model's largest and smallest numbers closer together."
}

func readMPS(cmd *cobra.Command, path string) (*milp.Model, error) {
	data, err := readInput(cmd, path)
	if err != nil {
		return nil, err
	}
	if packed, notPacked := gzip.NewReader(bytes.NewReader(data)); notPacked == nil {
		if data, err = readAll(path, packed, 0); err != nil {
			return nil, err
		}
	}
	m, err := milp.ReadMPS(bytes.NewReader(data))
	var fault *milp.ParseError
	if !errors.As(err, &fault) {
		return m, err
	}
	if strings.EqualFold(filepath.Ext(path), ".lp") {
		fault.Message = "this verb reads MPS, not LP. Save the model as MPS"
	}
	if !strings.HasSuffix(fault.Message, "?") {
		fault.Message += "."
	}
	return nil, &problem.Error{Where: "line " + strconv.Itoa(fault.Line), Text: fault.Message}
}

func newMILPAnswer(m *milp.Model, r milp.Result, withValues bool) milpAnswer {
	figure := func(v float64) *float64 {
		if math.IsInf(v, 0) || r.Status == milp.Unbounded {
			return nil
		}
		return &v
	}
	a := milpAnswer{r.Status, figure(r.Objective), figure(r.Bound), figure(r.Gap()), r.Nodes, r.Iterations, r.Work, r.Interrupted, nil}
	if withValues {
		a.Values = map[string]float64{}
		for j, v := range r.Values {
			if v != 0 {
				a.Values[m.Vars[j].Name] = v
			}
		}
	}
	return a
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
	if len(a.Values) > 0 {
		fmt.Fprintln(w)
	}
	for _, v := range m.Vars {
		if value, listed := a.Values[v.Name]; listed {
			fmt.Fprintf(w, "%s\t%.12g\n", v.Name, value)
		}
	}
	return w.Flush()
}
