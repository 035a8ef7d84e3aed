package sales

import (
	"slices"

	"coldend/internal/files/runfile"
	"coldend/internal/i18n"
	"coldend/internal/study/compare"
	"coldend/internal/study/savings"
	"coldend/ui/internal/browser"
	"coldend/ui/internal/browser/job"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/widget"
	"coldend/ui/internal/player"
)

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

// Runner does a comparison's work in workers of its own, and remembers the results.
type Runner struct {
	savings.Results
	// Version counts changes, as a key for a widget.Memo.
	Version int

	onDone  func()
	workers []*job.Worker
	tasks   []*job.Task
	work    *compare.Work
	file    *runfile.Map
}

// NewRunner returns an idle runner. onDone is called when the last sample of some work arrives.
func NewRunner(host browser.Host, workers int, onDone func()) *Runner {
	r := &Runner{Results: savings.Results{}, onDone: onDone, tasks: make([]*job.Task, workers), work: compare.NewWork()}
	for range workers {
		r.workers = append(r.workers, job.NewWorker(host))
	}
	return r
}

// Start takes up work on a line, in place of any other.
func (r *Runner) Start(l *savings.Line, work *compare.Work) {
	r.Stop()
	r.work, r.file = work, l.Map
	r.next()
}

// Stop cancels the work, and keeps the samples so far.
func (r *Runner) Stop() {
	for _, task := range r.tasks {
		task.Cancel()
	}
	r.Version++
}

// Running reports whether there is work under way.
func (r *Runner) Running() bool { return slices.ContainsFunc(r.tasks, (*job.Task).Running) }

// next gives every idle worker a sample.
func (r *Runner) next() {
	for i, worker := range r.workers {
		if r.tasks[i].Running() {
			continue
		}
		s, sample := r.work.Take()
		if s == nil {
			return
		}
		request := sampleRequest{player.Spec{Scenario: s.Scenario, Map: r.file, Planner: s.Planner}, sample}
		r.tasks[i] = cutSample.Start(worker, request, func(run compare.Run, err error) {
			s.Add(sample, run, err)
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
	if r.work.Progress() == 1 {
		return row
	}
	label, do := i18n.T("Carry on"), resume
	if r.Running() {
		label, do = i18n.T("Cancel"), r.Stop
	}
	return row.Add(widget.Progress(i18n.T("Runs done"), r.work.Progress()), widget.Button(label, do, html.A("id", "runs-toggle")))
}
