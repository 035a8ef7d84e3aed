// Package compare runs several planners over the same ribbons, on all cores, and sets
// each beside a baseline and beside the hindsight bound.
package compare

import (
	"cmp"
	"context"
	"fmt"
	"runtime"
	"sync/atomic"
	"time"

	"golang.org/x/sync/errgroup"

	"coldend/engine/bound"
	"coldend/engine/glass"
	"coldend/engine/line"
)

// Ribbon is a line and its glass. The setup's planner plays no part.
type Ribbon struct {
	Name  string
	Setup line.Setup
}

// Seeds returns n ribbons of a setup's generator, from its own seed up.
func Seeds(setup line.Setup, n int) []Ribbon {
	ribbons := make([]Ribbon, n)
	for i := range ribbons {
		seed := setup.Scenario.Recipe().Seed + int64(i)
		ribbons[i] = Ribbon{Name: fmt.Sprint("seed ", seed), Setup: setup}
		ribbons[i].Setup.Scenario = setup.Scenario.WithSeed(seed)
	}
	return ribbons
}

// Job is every planner on every ribbon.
type Job struct {
	Ribbons  []Ribbon
	Planners []Planner
	// Workers is how many runs go at once; 0 is one for each core.
	Workers int
	// Progress, if set, is told the share of the glass cut, from any goroutine.
	Progress func(share float64)
}

// Run is one planner on one ribbon.
type Run struct {
	Tally    glass.Tally
	Outcomes line.Outcomes
	// Filled says that every product with a target reached it.
	Filled bool
	Times  []time.Duration
}

// Results holds a job's runs by planner and ribbon, and its bounds by ribbon.
type Results struct {
	Job    Job
	Runs   [][]Run
	Bounds []*bound.Result
}

// Check returns why some run could not start.
func (j Job) Check() error {
	for _, planner := range j.Planners {
		if _, err := line.New(planner.on(j.Ribbons[0].Setup)); err != nil {
			return err
		}
	}
	return nil
}

// Run does the job. But for times, its results do not depend on the number of workers.
func (j Job) Run(ctx context.Context) (*Results, error) {
	if err := j.Check(); err != nil {
		return nil, err
	}
	results := &Results{Job: j, Runs: make([][]Run, len(j.Planners)), Bounds: make([]*bound.Result, len(j.Ribbons))}
	for p := range results.Runs {
		results.Runs[p] = make([]Run, len(j.Ribbons))
	}
	var done atomic.Int64
	total := 0.0
	for _, ribbon := range j.Ribbons {
		total += float64(ribbon.Setup.Scenario.Ribbon.Length) * float64(len(j.Planners))
	}
	advance := func(millimetres int) {
		if cut := done.Add(int64(millimetres)); j.Progress != nil {
			j.Progress(float64(cut) / total)
		}
	}
	group, stop := errgroup.WithContext(ctx)
	group.SetLimit(cmp.Or(j.Workers, runtime.GOMAXPROCS(0)))
	for r, ribbon := range j.Ribbons {
		if stop.Err() != nil {
			break
		}
		group.Go(func() (err error) {
			results.Bounds[r], err = bound.Hindsight(ribbon.Setup, nil, nil)
			return err
		})
		for p, planner := range j.Planners {
			group.Go(func() (err error) {
				results.Runs[p][r], err = cut(stop, planner.on(ribbon.Setup), advance)
				return err
			})
		}
	}
	if err := cmp.Or(group.Wait(), ctx.Err()); err != nil {
		return nil, err
	}
	return results, nil
}

func cut(ctx context.Context, setup line.Setup, advance func(millimetres int)) (run Run, err error) {
	l, err := line.New(setup)
	if err != nil {
		return run, err
	}
	if err := ctx.Err(); err != nil {
		return run, err
	}
	from := 0
	err = l.RunTo(l.Length(), func(d line.Decision) bool {
		run.Times = append(run.Times, d.Took)
		advance(l.State().X - from)
		from = l.State().X
		return ctx.Err() == nil
	})
	state := l.State()
	run.Tally, run.Outcomes, run.Filled = state.Tally, state.Outcomes, true
	for _, owed := range l.Rules().Owed(state.Produced) {
		run.Filled = run.Filled && owed <= 0
	}
	return run, cmp.Or(err, ctx.Err())
}
