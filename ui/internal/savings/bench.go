package savings

import (
	"slices"
	"strconv"

	"coldend/engine/line"
	"coldend/engine/plan"
	"coldend/engine/planners"
	"coldend/engine/scenario"
	"coldend/internal/problem"
	"coldend/ui/internal/browser"
	"coldend/ui/internal/browser/job"
)

// trialsKept bounds the results that a bench remembers.
const trialsKept = 200

// Bench runs trials in workers of its own, and remembers them: a setting that is changed
// and changed back, or another baseline, costs no new runs.
type Bench struct {
	// Version counts changes, as a key for a widget.Memo.
	Version int
	// OnDone, if set, is called when the last sample of some work arrives.
	OnDone func()

	hands  []*hand
	trials map[string]*Trial
	groups [][]*Trial
	count  int
}

// hand is a worker, and the sample that it is on.
type hand struct {
	worker *job.Worker
	task   *job.Task
	trial  *Trial
	sample int
}

// NewBench returns an idle bench. Its workers start when they are first needed.
func NewBench(host browser.Host, workers int) *Bench {
	b := &Bench{trials: map[string]*Trial{}}
	for range workers {
		b.hands = append(b.hands, &hand{worker: job.NewWorker(host)})
	}
	return b
}

// Trial returns the trial of a planner on a line. change, if set, alters its scenario.
func (b *Bench) Trial(l *Line, planner planners.Choice, change func(*scenario.Scenario)) *Trial {
	spec := l.Spec
	if spec.Planner = l.planner(planner); change != nil {
		spec.Scenario = spec.Scenario.Clone()
		change(spec.Scenario)
	}
	key := strconv.Itoa(l.Stretches) + keyOf(spec)
	if b.trials[key] == nil {
		if len(b.trials) >= trialsKept {
			clear(b.trials)
		}
		b.trials[key] = &Trial{line: l, spec: spec, early: map[int]sampleResult{}, state: line.State{Produced: make([]int, len(spec.Scenario.Products)), Memory: plan.Memory{}}}
	}
	return b.trials[key]
}

// Start brings trials up to count samples, group after group. Those of a group take turns.
func (b *Bench) Start(count int, groups ...[]*Trial) {
	b.count, b.groups = count, groups
	for _, t := range slices.Concat(groups...) {
		if !problem.Is(t.Err) {
			t.Err = nil // a lost worker is worth another try
		}
	}
	b.Stop()
	b.next()
}

// Stop cancels the work, and keeps the samples so far.
func (b *Bench) Stop() {
	for _, h := range b.hands {
		h.task.Cancel()
	}
	b.Version++
}

// Running reports whether there is work under way.
func (b *Bench) Running() bool {
	return slices.ContainsFunc(b.hands, func(h *hand) bool { return h.task.Running() })
}

// Unfinished reports whether the last work has samples still to run, or to try again.
func (b *Bench) Unfinished() bool {
	return slices.ContainsFunc(slices.Concat(b.groups...), func(t *Trial) bool { return !t.Has(b.count) && !problem.Is(t.Err) })
}

// Progress returns the share of the last work that is done.
func (b *Bench) Progress() float64 {
	var seen []*Trial
	done := 0.0
	for _, t := range slices.Concat(b.groups...) {
		if t.Err == nil && !slices.Contains(seen, t) {
			seen, done = append(seen, t), done+float64(min(b.count, len(t.Samples)+len(t.early)))
		}
	}
	for _, h := range b.hands {
		if h.task.Running() {
			done += h.task.Progress
		}
	}
	return done / float64(max(1, b.count*len(seen)))
}

// free returns a trial's first sample that can be started, or the count if there is none.
func (b *Bench) free(t *Trial) int {
	for i := len(t.Samples); i < b.count && t.Err == nil; i++ {
		taken := slices.ContainsFunc(b.hands, func(h *hand) bool { return h.task.Running() && h.trial == t && h.sample == i })
		if !taken && !t.isEarly(i) {
			return i
		}
		if t.line.Stretches > 0 {
			break // a stretch starts where the last one ended
		}
	}
	return b.count
}

func (b *Bench) due() (next *Trial, sample int) {
	sample = b.count
	for _, group := range b.groups {
		for _, t := range group {
			if i := b.free(t); i < sample {
				next, sample = t, i
			}
		}
		if next != nil {
			break
		}
	}
	return next, sample
}

// next gives every idle worker a sample.
func (b *Bench) next() {
	for _, h := range b.hands {
		if h.task.Running() {
			continue
		}
		t, sample := b.due()
		if t == nil {
			return
		}
		h.trial, h.sample = t, sample
		h.task = cutSample.Start(h.worker, t.request(sample), func(result sampleResult, err error) {
			if err != nil {
				t.Err = err
			} else {
				t.receive(sample, result)
			}
			b.Version++
			if b.next(); !b.Running() && b.OnDone != nil {
				b.OnDone()
			}
		})
	}
}
