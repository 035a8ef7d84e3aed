package line

import (
	"fmt"
	"slices"
	"time"

	"coldend/engine/glass"
	"coldend/engine/plan"
	"coldend/engine/scenario"
	"coldend/internal/i18n"
	"coldend/internal/problem"
)

// MaxStock is the longest ribbon that Solve takes as one window, in millimetres.
const MaxStock = 100_000_000

// Result is a finished run.
type Result struct {
	State
	// Settings are those in force at the end.
	Settings
	Length int
	Cuts   []glass.Judged
	// Scenario is the one that the run began with.
	Scenario *scenario.Scenario
	// Proven says that Solve has shown no plan of its method to be better.
	Proven bool
	// Times holds the time of each decision that the planner made, if the line has a clock.
	Times []time.Duration
}

// RunTo steps the line until its next cut would start at or past a position, or the ribbon ends.
// after, if set, is shown each decision once it is scored, and may stop the line sooner.
func (l *Line) RunTo(position int, after func(Decision) (carryOn bool)) error {
	for l.state.X < min(position, l.Length()) {
		d, err := l.Step()
		if err != nil || (after != nil && !after(d)) {
			return err
		}
	}
	return nil
}

// Record is RunTo for a line at its start, and keeps every cut. It takes over OnStack.
// progress, if set, is told the position after each decision.
func (l *Line) Record(position int, progress func(x int)) (*Result, error) {
	result := l.record()
	err := l.RunTo(position, func(d Decision) bool {
		if l.setup.Clock != nil && !d.recalled {
			result.Times = append(result.Times, d.Took)
		}
		if progress != nil {
			progress(l.state.X)
		}
		return true
	})
	return l.close(result), err
}

// Run cuts a whole ribbon online. progress is as for Record.
func Run(setup Setup, edits []Edit, progress func(x int)) (*Result, error) {
	l, err := New(setup, edits...)
	if err != nil {
		return nil, err
	}
	return l.Record(l.Length(), progress)
}

// Solve cuts a ribbon as one fixed stock, or each of its stocks in turn, with every defect known.
func Solve(setup Setup) (*Result, error) {
	l, err := open(setup)
	if err != nil {
		return nil, err
	}
	if l.Length() > MaxStock {
		return nil, problem.At("ribbon.length_mm", "a stock of {0} is too long to solve in one piece. Shorten it to {1}, or use run.",
			i18n.Metres(l.Length(), 0), i18n.Metres(MaxStock, 0))
	}
	result := l.record()
	for !l.Done() {
		d, err := l.solveStock()
		if err != nil {
			return nil, fmt.Errorf("planner %s: %w", l.built.Method, err)
		}
		if setup.Clock != nil {
			result.Times = append(result.Times, d.Took)
		}
	}
	// Stocks are independent, unless they share orders.
	o := l.state.Outcomes
	result.Proven = o.Optimal == o.Total() && (o.Total() == 1 || !l.Rules().HasTargets())
	return l.close(result), nil
}

func (l *Line) solveStock() (Decision, error) {
	// A map may run on past the ribbon, and a margin reach back from there.
	w := l.plainWindow(l.state.X, l.Length()+l.Rules().Margin, l.state.Produced)
	d := l.Decide(w)
	// A search that was cut short may leave the rest of the stock to the fall-back.
	for end := d.Cuts[len(d.Cuts)-1].End(); end < w.End; end = d.Cuts[len(d.Cuts)-1].End() {
		rest := *w
		rest.Start, rest.Defects = end, l.Sorted(nil, end, end+w.Rules.MinCut+w.Rules.Longest())
		d.Cuts, d.Outcome = append(d.Cuts, plan.FallBack(&rest).Cuts...), plan.Fallback
	}
	d.Commit = len(d.Cuts)
	_, err := l.score(w, d)
	return d, err
}

func (l *Line) record() *Result {
	result := &Result{Scenario: l.setup.Scenario}
	l.OnStack = func(cut glass.Judged) { result.Cuts = append(result.Cuts, cut) }
	return result
}

func (l *Line) close(result *Result) *Result {
	l.stackBefore(l.Length())
	result.State, result.Settings, result.Length = l.state, l.Settings(), l.state.X
	return result
}

// Quantile returns the time that a share q of the given times do not exceed, or 0 for none.
func Quantile(times []time.Duration, q float64) time.Duration {
	if len(times) == 0 {
		return 0
	}
	sorted := slices.Sorted(slices.Values(times))
	return sorted[min(len(sorted)-1, int(q*float64(len(sorted))))]
}
