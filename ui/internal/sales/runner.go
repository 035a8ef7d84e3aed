package sales

import (
	"slices"

	"coldend/engine/planners"
	"coldend/engine/scenario"
	"coldend/internal/i18n"
	"coldend/internal/problem"
	"coldend/internal/study/compare"
	"coldend/internal/study/savings"
	"coldend/ui/internal/browser"
	"coldend/ui/internal/browser/job"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/widget"
	"coldend/ui/internal/player"
)

// seriesKept bounds the results that a runner remembers.
const seriesKept = 200

type sampleRequest struct {
	player.Spec
	Sample compare.Sample
}

var cutSample = job.Define("savings-sample", func(c *job.Context, request sampleRequest) (compare.Run, error) {
	setup, err := request.Setup(c)
	if err != nil {
		return compare.Run{}, err
	}
	return request.Sample.Cut(setup, func(int) bool { return true })
})

// Series is a compare.Series with the run that a worker is sent for it.
type Series struct {
	compare.Series
	spec player.Spec
}

// Runner cuts series in workers of its own, and remembers them: a setting that is changed
// and changed back, or another baseline, costs no new runs.
type Runner struct {
	// Version counts changes, as a key for a widget.Memo.
	Version int

	onDone func()
	hands  []*hand
	known  map[string]*Series
	groups [][]*Series
	count  int
}

// hand is a worker, and the sample that it is on.
type hand struct {
	worker *job.Worker
	task   *job.Task
	series *Series
	sample int
}

// NewRunner returns an idle runner. onDone is called when the last sample of some work arrives.
func NewRunner(host browser.Host, workers int, onDone func()) *Runner {
	r := &Runner{known: map[string]*Series{}, onDone: onDone}
	for range workers {
		r.hands = append(r.hands, &hand{worker: job.NewWorker(host)})
	}
	return r
}

// Series returns the series of a planner on a version of a line.
func (r *Runner) Series(l *savings.Line, version *scenario.Scenario, planner planners.Choice) *Series {
	spec := player.Spec{Scenario: version, Map: l.Map, Planner: l.Planner(planner)}
	key := savings.Key(spec, l.Sampling)
	if r.known[key] == nil {
		if len(r.known) >= seriesKept {
			clear(r.known)
		}
		r.known[key] = &Series{compare.Series{Sampling: l.Sampling}, spec}
	}
	return r.known[key]
}

// Start brings series up to count samples, group after group. Those of a group take turns.
func (r *Runner) Start(count int, groups ...[]*Series) {
	r.count, r.groups = count, groups
	for _, s := range slices.Concat(groups...) {
		if !problem.Is(s.Err) {
			s.Err = nil // a lost worker is worth another try
		}
	}
	r.Stop()
	r.next()
}

// Stop cancels the work, and keeps the samples so far.
func (r *Runner) Stop() {
	for _, h := range r.hands {
		h.task.Cancel()
	}
	r.Version++
}

// Running reports whether there is work under way.
func (r *Runner) Running() bool {
	return slices.ContainsFunc(r.hands, func(h *hand) bool { return h.task.Running() })
}

// Progress returns the share of the last work that is done, or that the line cannot take.
func (r *Runner) Progress() float64 {
	all, left := slices.Concat(r.groups...), 0
	for _, s := range all {
		if !problem.Is(s.Err) {
			left += max(0, r.count-len(s.Samples))
		}
	}
	return 1 - float64(left)/float64(max(1, r.count*len(all)))
}

// due returns the first sample that is wanted and that no worker is on.
func (r *Runner) due() (*Series, compare.Sample) {
	for _, group := range r.groups {
		for i := range r.count {
			for _, s := range group {
				taken := func(h *hand) bool { return h.task.Running() && h.series == s && h.sample == i }
				if sample, due := s.Due(i); due && !slices.ContainsFunc(r.hands, taken) {
					return s, sample
				}
			}
		}
	}
	return nil, compare.Sample{}
}

// next gives every idle worker a sample.
func (r *Runner) next() {
	for _, h := range r.hands {
		s, sample := r.due()
		if s == nil || h.task.Running() {
			continue
		}
		h.series, h.sample = s, sample.Index
		h.task = cutSample.Start(h.worker, sampleRequest{s.spec, sample}, func(run compare.Run, err error) {
			if err != nil {
				s.Err = err
			} else {
				s.Add(sample.Index, run)
			}
			r.Version++
			r.next()
			if !r.Running() {
				r.onDone()
			}
		})
	}
}

// Controls is the work's progress with a button to cancel, or to carry on after that.
func (r *Runner) Controls(resume func()) *html.Node {
	row := html.El("div.row.run-controls", html.A("id", "runs"), html.Bool("data-running", r.Running()))
	if r.Progress() == 1 {
		return row
	}
	label, do := i18n.T("Carry on"), resume
	if r.Running() {
		label, do = i18n.T("Cancel"), r.Stop
	}
	return row.Add(widget.Progress(i18n.T("Runs done"), r.Progress()), widget.Button(label, do, html.A("id", "runs-toggle")))
}
