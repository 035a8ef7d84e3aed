package compare

import (
	"cmp"
	"context"
	"runtime"

	"coldend/engine/glass"
	"coldend/engine/line"
	"coldend/engine/planners"
	"coldend/engine/scenario"
	"coldend/internal/problem"
)

// Series is one planner on one version of a line, sample after sample.
type Series struct {
	Scenario *scenario.Scenario
	Planner  planners.Choice
	Sampling Sampling
	// Samples are in their own order, so that the workers' pace cannot change a figure.
	Samples []Totals
	// Tallies are the line's at the end of each sample.
	Tallies []glass.Tally
	// Err is why it cannot go on.
	Err error

	// early holds the runs that were finished before one ahead of them.
	early map[int]Run
	end   *line.State
}

// Has reports whether the series has that many samples.
func (s *Series) Has(count int) bool { return len(s.Samples) >= count }

// Add takes the outcome of a sample that Work.Take gave out.
func (s *Series) Add(sample Sample, run Run, err error) {
	if err != nil {
		s.Err = err
		return
	}
	if s.early == nil {
		s.early = map[int]Run{}
	}
	s.early[sample.Index] = run
	for next, in := s.early[len(s.Samples)]; in; next, in = s.early[len(s.Samples)] {
		delete(s.early, len(s.Samples))
		s.Samples, s.Tallies = append(s.Samples, next.Totals), append(s.Tallies, next.Tally)
	}
	if s.Sampling.Chained() {
		s.end = &run.State
	}
}

// Group is series that take turns until each has Count samples.
type Group struct {
	Count  int
	Series []*Series
}

// Work gives out the samples that some series lack, group after group.
type Work struct {
	groups []Group
	// taken holds, for each series, the first sample that has not been given out.
	taken map[*Series]int
}

// NewWork returns the work that groups still need.
func NewWork(groups ...Group) *Work {
	for _, g := range groups {
		for _, s := range g.Series {
			if !problem.Is(s.Err) {
				s.Err = nil // a lost worker is worth another try
			}
		}
	}
	return &Work{groups, map[*Series]int{}}
}

// Take returns the next sample that can be started, or a nil series.
func (w *Work) Take() (*Series, Sample) {
	for _, g := range w.groups {
		for i := range g.Count {
			for _, s := range g.Series {
				_, in := s.early[i]
				waits := s.Sampling.Chained() && i > len(s.Samples)
				if s.Err == nil && !in && !waits && i >= max(w.taken[s], len(s.Samples)) {
					w.taken[s] = i + 1
					return s, Sample{s.Sampling, i, s.end}
				}
			}
		}
	}
	return nil, Sample{}
}

// Progress returns the share that is done, or that the line cannot take.
func (w *Work) Progress() float64 {
	all, left := 0, 0
	for _, g := range w.groups {
		for _, s := range g.Series {
			all += g.Count
			if !problem.Is(s.Err) {
				left += max(0, g.Count-len(s.Samples))
			}
		}
	}
	return 1 - float64(left)/float64(max(1, all))
}

// Run does the work with goroutines; 0 workers is one for each core. setup brings the defect map and the clock.
func (w *Work) Run(ctx context.Context, setup line.Setup, workers int, progress func(share float64)) (failure error) {
	finished, busy := make(chan func()), 0
	for {
		for busy < cmp.Or(workers, runtime.GOMAXPROCS(0)) && cmp.Or(failure, ctx.Err()) == nil {
			s, sample := w.Take()
			if s == nil {
				break
			}
			own := setup
			own.Scenario, own.Planner = s.Scenario, s.Planner
			busy++
			go func() {
				run, err := sample.Cut(own, func(int) bool { return ctx.Err() == nil })
				finished <- func() {
					failure = cmp.Or(failure, err)
					s.Add(sample, run, err)
				}
			}()
		}
		if busy == 0 {
			return cmp.Or(failure, ctx.Err())
		}
		(<-finished)()
		busy--
		progress(w.Progress())
	}
}
