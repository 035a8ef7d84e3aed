package compare_test

import (
	"context"
	"errors"
	"math"
	"reflect"
	"strings"
	"sync"
	"testing"
	"time"

	"coldend/engine/bound"
	"coldend/engine/glass"
	"coldend/engine/line"
	"coldend/engine/planners"
	"coldend/internal/enginetest"
	"coldend/internal/problem"
	"coldend/internal/study/compare"
)

func job(preset string, ribbons int, names ...string) compare.Job {
	j := compare.Job{Ribbons: compare.Seeds(enginetest.Preset(preset, 40_000, "", ""), ribbons)}
	for _, name := range names {
		j.Planners = append(j.Planners, enginetest.Must(compare.Parse(name, planners.Choice{})))
	}
	return j
}

func TestEachRunIsWhatThatPlannerMakesAlone(t *testing.T) {
	for _, preset := range []string{"thesis-medium", "mill-stock"} {
		j, most := job(preset, 3, "ee+cap", "exact:lookahead=3000"), 0.0
		var mutex sync.Mutex
		j.Workers, j.Progress = 4, func(share float64) {
			mutex.Lock()
			defer mutex.Unlock()
			most = max(most, share)
		}
		results := enginetest.Must(j.Run(t.Context()))
		for r := range j.Ribbons {
			setup := enginetest.Preset(preset, 40_000, "ee", "cap")
			setup.Scenario.Defects.Seed += int64(r)
			least, plant := enginetest.Must(bound.Hindsight(setup, nil, nil)), enginetest.Must(line.Run(setup, nil, nil))
			setup.Planner, setup.Scenario.Ribbon.Lookahead = planners.Choice{Method: "exact"}, 3000
			short := enginetest.Must(line.Run(setup, nil, nil))
			if results.Bounds[r].Scrap != least.Scrap || results.Runs[0][r].Tally != plant.Tally || results.Runs[1][r].Tally != short.Tally {
				t.Errorf("%s, ribbon %d differs from a run of its own", preset, r)
			}
		}
		if most != 1 {
			t.Errorf("%s: progress ends at %v", preset, most)
		}
	}
}

func TestACancelledJobStops(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	j, steps := job("thesis-low", 50, "exact"), 0
	j.Workers, j.Progress = 1, func(float64) { steps++; cancel() }
	if _, err := j.Run(ctx); !errors.Is(err, context.Canceled) || steps != 1 {
		t.Errorf("%v after %d decisions", err, steps)
	}
}

// figures are three ribbons on which exact scraps 1, 2 and 3 m² less than ee.
func figures() *compare.Report {
	results := &compare.Results{Job: job("thesis-low-orders", 3, "ee+cap", "exact"), Runs: make([][]compare.Run, 2)}
	for r, scrap := range []int64{10, 20, 30} {
		results.Bounds = append(results.Bounds, &bound.Result{Scrap: scrap * 1e6 / 2, Exact: r > 0})
		for p, less := range []int64{0, int64(r) + 1} {
			tally := glass.Tally{Good: (100 - scrap + less) * 1e6, Strips: (scrap - less) * 1e6}
			results.Runs[p] = append(results.Runs[p], compare.Run{
				State: line.State{Tally: tally}, Totals: compare.Totals{Scrap: float64(scrap - less)},
				Filled: less > 1, Times: []time.Duration{time.Duration(scrap) * time.Millisecond},
			})
		}
	}
	return results.Report("A line", 0)
}

func TestIntervalsArePairedByRibbon(t *testing.T) {
	report := figures()
	s := report.Planners[1]
	margin := 4.302653 / math.Sqrt(3) // Student's t for 2 degrees of freedom, and a deviation of 1
	if c := s.ScrapChange; c.Mean != -2 || math.Abs(*c.Low+2+margin) > 1e-6 || math.Abs(*c.High+2-margin) > 1e-6 {
		t.Errorf("the change is %v", c)
	}
	if s.Scrap != 18 || report.Bound != 10 || *s.AboveBound != 0.8 || s.Filled != 2 || s.Orders != "swift-price" {
		t.Errorf("the summary is %+v", s)
	}
	if want := map[string]float64{"median": 20, "p99": 30, "worst": 30}; !reflect.DeepEqual(s.DecisionMS, want) {
		t.Errorf("the times are %v", s.DecisionMS)
	}
}

func TestOutputs(t *testing.T) {
	var table, summary, runs strings.Builder
	report := figures()
	enginetest.Must(0, errors.Join(report.WriteTable(&table), report.WriteCSV(&summary), report.WriteRunsCSV(&runs)))
	for want, got := range map[string]string{
		"ee+cap 20.0 baseline 100.0% 80.0% 0 of 3":                                        table.String(),
		"exact 18.0 -2.0 ± 2.5 80.0% 82.0% 2 of 3 20.00, 30.00, 30.00":                    table.String(),
		"10.0 m² of scrap (no plan makes less":                                            table.String(),
		"exact,exact,swift-price,3,18,10,0.8,-2,-4.484138,0.484138,0.82,0,0,0,0,2,20,30,": summary.String(),
		"exact,seed 2,18,10,0,true":                                                       runs.String(),
	} {
		if !strings.Contains(strings.Join(strings.Fields(got), " "), want) {
			t.Errorf("no %q in\n%s", want, got)
		}
	}
}

func TestParse(t *testing.T) {
	got := enginetest.Must(compare.Parse("mip+adaptive:alpha=0:cycle=5:lookahead=6000", planners.Choice{Orders: "cap", CopyLimit: 75}))
	want := planners.Choice{Method: "mip", Orders: "adaptive", Alpha: new(0.0), Cycle: 5, CopyLimit: 75}
	if !reflect.DeepEqual(got.Choice, want) || got.Lookahead != 6000 {
		t.Errorf("got %+v", got)
	}
	for name, cause := range map[string]string{
		"": "a name is missing", "exact+": "a name is missing", "exakt": `"exact"`, "dp+prise": `"price"`,
		"dp:alfa=1": `"alpha"`, "dp:cycle=1.5": "whole number", "dp:alpha=x": "decimal point",
		"dp+balance:alpha=NaN": "out of range", "dp+adaptive:alpha-step=-1": "out of range", "dp:lookahead=0": "out of range",
	} {
		if _, err := compare.Parse(name, planners.Choice{}); !problem.Is(err) || !strings.Contains(err.Error(), cause) {
			t.Errorf("%q gives %v, want %s", name, err, cause)
		}
	}
}
