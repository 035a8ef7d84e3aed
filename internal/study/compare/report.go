package compare

import (
	"time"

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
	// IgnoresStackers says that the line has stackers, and the planner does not plan for them.
	IgnoresStackers bool `json:"ignores_stackers,omitempty"`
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

// Change returns the interval for a JSON document.
func (i Interval) Change() Change {
	if !i.Known() {
		return Change{Mean: i.Mean}
	}
	return Change{i.Mean, new(i.Low()), new(i.High())}
}

// Report sums the results up, with the planner at an index as the baseline.
func (r *Results) Report(scenario string, baseline int) *Report {
	report := &Report{Scenario: scenario, Baseline: r.Job.Planners[baseline].Name}
	var least int64
	for i, ribbon := range r.Job.Ribbons {
		report.Ribbons = append(report.Ribbons, RibbonBound{ribbon.Name, float64(r.Bounds[i].Scrap) / mm2, r.Bounds[i].Exact})
		least += r.Bounds[i].Scrap
		report.material = i18n.Material(ribbon.Setup.Scenario.Material())
		for _, product := range ribbon.Setup.Scenario.Products {
			report.targets, report.valued = report.targets || product.Target != nil, report.valued || product.Value != nil
		}
	}
	report.Bound = float64(least) / mm2 / float64(len(r.Bounds))
	for p := range r.Runs {
		s := r.summary(p, baseline)
		if least > 0 {
			s.AboveBound = new(s.Scrap/report.Bound - 1)
		}
		report.Planners = append(report.Planners, s)
	}
	return report
}

func (r *Results) summary(p, baseline int) Summary {
	choice := r.Job.Planners[p].Choice.Resolved()
	s := Summary{Name: r.Job.Planners[p].Name, Method: choice.Method, Orders: choice.Orders}
	s.IgnoresStackers = Ignores(r.Job.Ribbons[0].Setup.Scenario, choice)
	var scraps, values, yields, baselineScraps, baselineValues []float64
	var times []time.Duration
	for i, run := range r.Runs[p] {
		own, other := run.Totals, r.Runs[baseline][i].Totals
		scraps, values, yields = append(scraps, own.Scrap), append(values, own.Value), append(yields, run.Tally.Yield())
		baselineScraps, baselineValues = append(baselineScraps, other.Scrap), append(baselineValues, other.Value)
		s.Runs = append(s.Runs, RunSummary{r.Job.Ribbons[i].Name, own.Scrap, own.Value, run.Filled})
		if run.Filled {
			s.Filled++
		}
		s.Decisions.Optimal += run.Outcomes.Optimal
		s.Decisions.Feasible += run.Outcomes.Feasible
		s.Decisions.Fallback += run.Outcomes.Fallback
		s.Decisions.TimedOut += run.Outcomes.TimedOut
		times = append(times, run.Times...)
	}
	s.Scrap, s.Value, s.Yield = Mean(scraps).Mean, Mean(values).Mean, Mean(yields).Mean
	s.ScrapChange, s.ValueChange = Difference(scraps, baselineScraps).Change(), Difference(values, baselineValues).Change()
	ms := func(q float64) float64 { return float64(line.Quantile(times, q)) / float64(time.Millisecond) }
	s.DecisionMS = map[string]float64{"median": ms(0.5), "p99": ms(0.99), "worst": ms(1)}
	return s
}
