package simulator

import (
	"time"

	"coldend/engine/bound"
	"coldend/internal/files/report"
	"coldend/internal/i18n"
	"coldend/ui/internal/app"
	"coldend/ui/internal/browser/job"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/chart"
	"coldend/ui/internal/html/widget"
	"coldend/ui/internal/panels"
	"coldend/ui/internal/player"
)

var hindsightJob = job.Define("simulator hindsight", func(c *job.Context, spec player.Spec) (*bound.Result, error) {
	setup, err := spec.Setup(c)
	if err != nil {
		return nil, err
	}
	return bound.Hindsight(setup, spec.Edits, c.Progress)
})

// hindsight keeps the best that any planner could do in step with the run's edits.
type hindsight struct {
	player   *player.Player
	revision int
	// quiet is how long the edits have stood still, until the work is started.
	quiet   time.Duration
	started bool
	task    *job.Task

	result  *bound.Result
	err     error
	version int
}

func (hs *hindsight) tick(a *app.App, elapsed time.Duration) {
	const wait = 400 * time.Millisecond
	if a.Sim != hs.player || a.Sim.Revision != hs.revision {
		hs.task.Cancel()
		// After an edit the old line stays until the new one is ready, so the chart does not blink.
		kept := html.If(a.Sim == hs.player, hs.result)
		*hs = hindsight{player: a.Sim, revision: a.Sim.Revision, result: kept, version: hs.version + 1}
	}
	// A line that has not moved has nothing to chart, so its first plan gets the processor.
	hs.quiet += elapsed
	if hs.started || hs.quiet < wait || a.Sim.Position() == 0 {
		return
	}
	hs.started = true
	hs.task = hindsightJob.Start(a.Background, a.Spec(), func(result *bound.Result, err error) {
		hs.result, hs.err = result, err
		hs.version++
	})
}

func (hs *hindsight) series(units i18n.Units) chart.Series {
	series := chart.Series{Name: i18n.T("Hindsight"), Colour: "var(--muted)", Dash: "2 4"}
	if hs.result != nil {
		for _, point := range hs.result.Curve {
			series.Points = append(series.Points, panels.ScrapAt(units, point.X, point.Scrap))
		}
	}
	return series
}

func (hs *hindsight) note(units i18n.Units) *html.Node {
	var message string
	switch {
	case hs.err != nil:
		message = i18n.T("Hindsight could not be worked out: {0}", hs.err.Error())
	case hs.result == nil || !hs.started || hs.task.Running():
		message = i18n.T("Hindsight is the least scrap possible if every defect were known in advance.")
	case hs.result.LeavesOut != nil:
		message = i18n.T("Hindsight knows every defect in advance, and makes {0} of scrap in all. That is {1}.",
			units.Area(hs.result.Scrap, 1), report.LeftOut(hs.result.LeavesOut))
	case hs.result.Exact:
		message = i18n.T("Hindsight is the least scrap possible if every defect were known in advance: {0} in all.", units.Area(hs.result.Scrap, 1))
	default:
		message = i18n.T("Hindsight is a floor: with these orders, even a planner that knew every defect in advance would make {0} of scrap or more.",
			units.Area(hs.result.Scrap, 1))
	}
	return widget.Note(html.A("id", "hindsight"), message)
}
