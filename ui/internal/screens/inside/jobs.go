package inside

import (
	"coldend/engine/line"
	"coldend/engine/plan"
	"coldend/engine/plan/dp"
	"coldend/engine/plan/exact"
	"coldend/engine/plan/mip"
	"coldend/internal/study/explain"
	"coldend/ui/internal/browser/job"
	"coldend/ui/internal/player"
)

// subject says which trace of a frozen moment is wanted.
type subject struct {
	Tab string `json:"tab"`
	End int    `json:"end"`
	// Steered shows the planner the window as the order policy would.
	Steered     bool   `json:"steered,omitempty"`
	Config      int    `json:"config,omitempty"`
	Formulation string `json:"formulation,omitempty"`
}

type traceRequest struct {
	player.Moment
	Subject subject `json:"subject"`
}

// traced holds the one trace that was asked for.
type traced struct {
	// Values, Credit and Balance are those of the window that the planner was shown.
	Values  []int64
	Credit  int64
	Balance *plan.Balance
	// ByExact and ByDP are what those planners' plans are worth, to measure others by.
	ByExact, ByDP int64
	Formulation   string

	Enumeration *explain.Enumeration
	FirstCut    explain.Choices
	Recursion   *explain.Recursion
	Slide       *explain.Slide
	Evolution   *explain.Evolution
	Search      *explain.Search
	Sweep       *explain.Sweep
}

var traceJob = job.Define("trace", func(c *job.Context, request traceRequest) (*traced, error) {
	l, err := request.Line(c)
	if err != nil {
		return nil, err
	}
	w, choice := allPicked(l.WindowTo(request.Subject.End)), l.Settings().Planner
	if request.Subject.Steered {
		w = choice.Steered(w)
	}
	t := &traced{
		Values: w.Values, Credit: w.Credit, Balance: w.Balance, Formulation: request.Subject.Formulation,
		ByExact: w.Objective(new(exact.Planner).Plan(w).Cuts), ByDP: w.Objective(new(dp.Planner).Plan(w).Cuts),
	}
	switch request.Subject.Tab {
	case "ee":
		t.Enumeration = explain.Enumerate(w)
		t.FirstCut = explain.Weigh(w, t.Enumeration.Plan.Cuts[0])
		t.FirstCut.Rivals = t.FirstCut.Rivals[:min(1, len(t.FirstCut.Rivals))]
	case "dp":
		t.Recursion = explain.Recurse(w)
	case "slide":
		t.Slide = explain.SlideAlong(w, request.Subject.Config)
	case "ga":
		t.Evolution = explain.Evolve(w, choice.Generations)
	case "mip":
		t.Search, err = explain.Branch(w, mip.Options{Formulation: request.Subject.Formulation})
	case "exact":
		t.Sweep = explain.SweepAlong(w)
	}
	return t, err
})

// advanceJob lets the line's own planner make its next decision.
var advanceJob = job.Define("next window", func(c *job.Context, moment player.Moment) (line.State, error) {
	l, err := moment.Line(c)
	if err != nil {
		return line.State{}, err
	}
	_, err = l.Step()
	return l.State(), err
})
