// Package compare runs several planners over the same glass, and sets each beside a baseline. A Sample is
// cut alike wherever it runs: the command line drives samples with goroutines, and the page with its workers.
package compare

import (
	"cmp"
	"context"
	"fmt"
	"runtime"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"coldend/engine/bound"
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
		own := reseeded(setup, i)
		ribbons[i] = Ribbon{fmt.Sprint("seed ", own.Scenario.Recipe().Seed), own}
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

// Results holds a job's runs by planner and ribbon, and its bounds by ribbon.
type Results struct {
	Job    Job
	Runs   [][]Run
	Bounds []*bound.Result
}

// Run does the job. But for times, its results do not depend on the number of workers.
func (j Job) Run(ctx context.Context) (*Results, error) {
	results := &Results{Job: j, Bounds: make([]*bound.Result, len(j.Ribbons))}
	for _, planner := range j.Planners {
		if _, err := line.New(planner.on(j.Ribbons[0].Setup)); err != nil {
			return nil, err // before the other planners have taken their time
		}
		results.Runs = append(results.Runs, make([]Run, len(j.Ribbons)))
	}
	var done atomic.Int64
	total := 0.0
	for _, ribbon := range j.Ribbons {
		total += float64(ribbon.Setup.Scenario.Ribbon.Length) * float64(len(j.Planners))
	}
	group, stop := errgroup.WithContext(ctx)
	advance := func(millimetres int) bool {
		if cut := done.Add(int64(millimetres)); j.Progress != nil {
			j.Progress(float64(cut) / total)
		}
		return stop.Err() == nil
	}
	group.SetLimit(cmp.Or(j.Workers, runtime.GOMAXPROCS(0)))
	for r, ribbon := range j.Ribbons {
		if stop.Err() != nil {
			break
		}
		whole := Sample{Sampling: Sampling{Length: ribbon.Setup.Scenario.Ribbon.Length}}
		group.Go(func() (err error) {
			results.Bounds[r], err = bound.Hindsight(ribbon.Setup, nil, nil)
			return err
		})
		for p, planner := range j.Planners {
			group.Go(func() (err error) {
				if stop.Err() == nil {
					results.Runs[p][r], err = whole.Cut(planner.on(ribbon.Setup), advance)
				}
				return err
			})
		}
	}
	return results, cmp.Or(group.Wait(), ctx.Err())
}
