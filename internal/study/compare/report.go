package compare

import (
	"slices"
	"time"

	"coldend/engine/glass"
	"coldend/engine/line"
	"coldend/internal/i18n"
)

// Report is the JSON document of a comparison. Its fields are never renamed or removed.
type Report struct {
	Scenario string        `json:"scenario"`
	Baseline string        `json:"baseline"`
	Ribbons  []RibbonBound `json:"ribbons"`
	// Bound is the mean of the ribbons' bounds.
	Bound    float64   `json:"bound_scrap_m2"`
	Planners []Summary `json:"planners"`

	// targets and valued say whether the table needs columns for orders and for value.
	targets, valued bool
	material        i18n.Material
}

// RibbonBound is the least scrap that a ribbon allows.
type RibbonBound struct {
	Name  string  `json:"name"`
	Scrap float64 `json:"bound_scrap_m2"`
	Exact bool    `json:"exact"`
}

// Summary is one planner's results. Scrap, Yield and Value are means over the ribbons.
type Summary struct {
	Name   string  `json:"name"`
	Method string  `json:"method"`
	Orders string  `json:"orders"`
	Scrap  float64 `json:"scrap_m2"`
	Yield  float64 `json:"yield"`
	Value  float64 `json:"value"`
	// AboveBound is total scrap over the total bound, less 1. It is null where the bound is 0.
	AboveBound *float64 `json:"above_bound"`
	// ScrapChange and ValueChange are this planner's less the baseline's, ribbon by ribbon.
	ScrapChange Change `json:"scrap_change_m2"`
	ValueChange Change `json:"value_change"`
	// Filled counts the ribbons on which no order was left short.
	Filled     int                `json:"orders_filled"`
	Decisions  line.Outcomes      `json:"decisions"`
	DecisionMS map[string]float64 `json:"decision_ms"`
	Runs       []RunSummary       `json:"runs"`
}

// Change is a mean paired difference and its 95% interval, which one ribbon does not give.
type Change struct {
	Mean float64  `json:"mean"`
	Low  *float64 `json:"low"`
	High *float64 `json:"high"`
}

// RunSummary is one planner on one ribbon.
type RunSummary struct {
	Ribbon string  `json:"ribbon"`
	Scrap  float64 `json:"scrap_m2"`
	Value  float64 `json:"value"`
	Filled bool    `json:"orders_filled"`
}

func squareMetres(mm2 int64) float64 { return float64(mm2) / 1e6 }

func scrapOf(run Run) float64 { return squareMetres(run.Tally.Scrap()) }

func valueOf(run Run) float64 { return float64(run.Tally.Value) / glass.ValueScale }

func each(runs []Run, measure func(Run) float64) (figures []float64) {
	for _, run := range runs {
		figures = append(figures, measure(run))
	}
	return figures
}

func change(runs, baseline []Run, measure func(Run) float64) Change {
	interval := Difference(each(runs, measure), each(baseline, measure))
	if !interval.Known() {
		return Change{Mean: interval.Mean}
	}
	return Change{interval.Mean, new(interval.Low()), new(interval.High())}
}

// Report sums the results up, with the planner at an index as the baseline.
func (r *Results) Report(scenario string, baseline int) *Report {
	report := &Report{Scenario: scenario, Baseline: r.Job.Planners[baseline].Name}
	var least int64
	for i, ribbon := range r.Job.Ribbons {
		report.Ribbons = append(report.Ribbons, RibbonBound{ribbon.Name, squareMetres(r.Bounds[i].Scrap), r.Bounds[i].Exact})
		least += r.Bounds[i].Scrap
		report.material = i18n.Material(ribbon.Setup.Scenario.Material())
		for _, product := range ribbon.Setup.Scenario.Products {
			report.targets, report.valued = report.targets || product.Target != nil, report.valued || product.Value != nil
		}
	}
	report.Bound = squareMetres(least) / float64(len(r.Bounds))
	for p, runs := range r.Runs {
		s := r.summary(p)
		s.ScrapChange, s.ValueChange = change(runs, r.Runs[baseline], scrapOf), change(runs, r.Runs[baseline], valueOf)
		if least > 0 {
			s.AboveBound = new(s.Scrap/report.Bound - 1)
		}
		report.Planners = append(report.Planners, s)
	}
	return report
}

func (r *Results) summary(p int) Summary {
	runs, choice := r.Runs[p], r.Job.Planners[p].Choice.Resolved()
	s := Summary{
		Name: r.Job.Planners[p].Name, Method: choice.Method, Orders: choice.Orders,
		Scrap: Mean(each(runs, scrapOf)).Mean, Value: Mean(each(runs, valueOf)).Mean,
		Yield: Mean(each(runs, func(run Run) float64 { return run.Tally.Yield() })).Mean,
	}
	var times []time.Duration
	for i, run := range runs {
		s.Runs = append(s.Runs, RunSummary{r.Job.Ribbons[i].Name, scrapOf(run), valueOf(run), run.Filled})
		if run.Filled {
			s.Filled++
		}
		s.Decisions.Optimal += run.Outcomes.Optimal
		s.Decisions.Feasible += run.Outcomes.Feasible
		s.Decisions.Fallback += run.Outcomes.Fallback
		s.Decisions.TimedOut += run.Outcomes.TimedOut
		times = append(times, run.Times...)
	}
	slices.Sort(times)
	ms := func(q float64) float64 { return float64(line.Quantile(times, q)) / float64(time.Millisecond) }
	s.DecisionMS = map[string]float64{"median": ms(0.5), "p99": ms(0.99), "worst": ms(1)}
	return s
}
