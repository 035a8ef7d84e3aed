package cli

import (
	"cmp"
	"fmt"
	"math"
	"os"
	"os/signal"
	"time"

	"github.com/spf13/cobra"

	"coldend/engine/stock"
	"coldend/internal/files/cutlist"
	"coldend/internal/files/intake"
	"coldend/internal/files/measure"
	"coldend/internal/files/table"
	"coldend/internal/i18n"
	"coldend/internal/problem"
)

// defaultStockWork is about a minute.
const defaultStockWork = 40_000_000_000

// stockAnswer is the JSON of the stock verb. Lengths are in millimetres if the list has a unit, and otherwise as it gives them.
type stockAnswer struct {
	Status      string         `json:"status"`
	Rolls       int            `json:"rolls"`
	Bound       int            `json:"bound"`
	LPBound     float64        `json:"lp_bound"`
	LPSolved    bool           `json:"lp_solved"`
	FirstFit    int            `json:"first_fit"`
	Roll        float64        `json:"roll"`
	Kerf        float64        `json:"kerf"`
	Patterns    []stockPattern `json:"patterns"`
	Nodes       int            `json:"nodes"`
	Work        int64          `json:"work"`
	TimeLimited bool           `json:"time_limited"`
}

type stockPattern struct {
	Count  int       `json:"count"`
	Widths []float64 `json:"widths"`
}

func stockVerb() *cobra.Command {
	var options stock.Options
	var timeLimit time.Duration
	var asJSON bool
	var svg string
	roll, kerf := cutlist.Typed{Name: "--roll"}, cutlist.Typed{Name: "--kerf"}
	cmd := &cobra.Command{
		Use: "stock FILE", Short: "Solve classical cutting stock: the fewest rolls that meet every demand",
		Long: "Solve classical cutting stock: the fewest rolls that meet every demand.\n\n" +
			"FILE is a CSV file or a workbook with the columns Width (or Length) and Demand, or is in BPPLIB's layout:\n" +
			"the number of widths, the roll's width, then a width and its demand on each line. Ctrl-C prints the best plan so far.",
		Example: "  coldend stock instance.txt --json\n  coldend stock list.xlsx --roll 6m --kerf 3mm --svg patterns.svg",
		Args:    oneArgument("a list of widths and demands"),
	}
	flags, tables := cmd.Flags(), bindTableFlags(cmd, table.Decimal, table.Unit, table.Encoding, table.Sheet, table.Columns, table.Only)
	flags.StringVar(&roll.Text, "roll", "", "the `WIDTH` of a roll or a bar, in place of the file's")
	flags.StringVar(&kerf.Text, "kerf", "", "the `WIDTH` that the saw takes between two pieces")
	flags.DurationVar(&timeLimit, "time-limit", 0, "stop after this long, such as `10s`, and not on a work count")
	flags.Int64Var(&options.WorkLimit, "work-limit", defaultStockWork, "stop after `N` units of work; the default is about a minute, and 0 is no limit")
	flags.StringVar(&svg, "svg", "", "draw the patterns in an SVG `FILE`")
	flags.BoolVar(&asJSON, "json", false, "print the result as JSON")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		clock := newClock()
		if err := cmp.Or(checkTimeLimit(timeLimit), problem.InRange("--work-limit", options.WorkLimit, 0, math.MaxInt64), checkOutputs(args, svg)); err != nil {
			return err
		}
		list, err := readCutList(cmd, args[0], roll, kerf, tables)
		if err != nil {
			return err
		}
		if timeLimit > 0 && !flags.Changed("work-limit") {
			options.WorkLimit = 0
		}
		interrupt, release := signal.NotifyContext(cmd.Context(), os.Interrupt)
		options.Stop = func() bool { return interrupt.Err() != nil || timeLimit > 0 && clock() >= timeLimit }
		bar := startProgress(cmd, "solving", unknownTotal)
		result, err := stock.Solve(list.Problem, options)
		bar.finish()
		release()
		firstFit, fitErr := stock.FirstFit(list.Problem)
		if err := cmp.Or(err, fitErr); err != nil {
			return err
		}
		switch {
		case result.Interrupted:
			note(cmd, i18n.T("the search was cut short, so another run may differ."))
		case !result.Optimal() || !result.LPSolved:
			note(cmd, i18n.T("the search reached its work limit. Raise --work-limit, or give --time-limit."))
		}
		drawing := stockDrawing{list, result, stock.Rolls(firstFit)}
		if asJSON {
			err = writeJSON(cmd, drawing.answer())
		} else {
			_, err = fmt.Fprint(cmd.OutOrStdout(), drawing.text())
		}
		return cmp.Or(err, writeFile(svg, drawing.writeSVG))
	}
	return cmd
}

func readCutList(cmd *cobra.Command, path string, roll, kerf cutlist.Typed, tables tableFlags) (cutlist.List, error) {
	options, optionErr := tables.optionsFor("")
	data, err := readInput(cmd, path)
	if err := cmp.Or(optionErr, err); err != nil {
		return cutlist.List{}, err
	}
	list, findings, err := cutlist.Read(data, roll, kerf, options)
	reading := &intake.Reading{Findings: findings}
	reading.Fail(err)
	return list, tell(cmd, path, reading, options)
}

func (d stockDrawing) answer() stockAnswer {
	length := func(width int) float64 {
		return cmp.Or(d.list.Unit, measure.Millimetre).ToMillimetres(d.list.Figure(width))
	}
	r := d.result
	a := stockAnswer{
		Status: "feasible", Rolls: stock.Rolls(r.Patterns), Bound: r.Bound, LPBound: r.LPBound, LPSolved: r.LPSolved, FirstFit: d.firstFit,
		Roll: length(d.list.Roll), Kerf: length(d.list.Kerf), Nodes: r.Nodes, Work: r.Work, TimeLimited: r.Interrupted,
	}
	if r.Optimal() {
		a.Status = "optimal"
	}
	for _, p := range r.Patterns {
		widths := make([]float64, len(p.Widths))
		for i, width := range p.Widths {
			widths[i] = length(width)
		}
		a.Patterns = append(a.Patterns, stockPattern{p.Count, widths})
	}
	return a
}
