package forecast_test

import (
	_ "embed"
	"reflect"
	"testing"
	"time"

	"coldend/engine/defects"
	"coldend/engine/line"
	"coldend/engine/plan"
	"coldend/engine/plan/exact"
	"coldend/engine/plan/forecast"
	"coldend/engine/scenario"
	"coldend/internal/enginetest"
)

func scrap(setup line.Setup) int64 { return enginetest.Must(line.Run(setup, nil, nil)).Tally.Scrap() }

// TestItComesCloseToHindsight takes one ribbon of each density. bench/planners takes all.
func TestItComesCloseToHindsight(t *testing.T) {
	var own, plain, least int64
	for i, c := range enginetest.Cases(t, "ribbons.tsv") {
		if i%5 == 0 {
			own, plain, least = own+scrap(c.Setup("forecast", "cap")), plain+scrap(c.Setup("exact", "cap")), least+c.Area("hindsight_scrap_m2")
		}
	}
	if own < least || float64(own) > 1.035*float64(least) || own >= plain {
		t.Errorf("%d mm² of scrap, against exact's %d and hindsight's %d", own, plain, least)
	}
}

// A short view makes the glass beyond it matter more, so a shorter ribbon shows the gain.
func TestItBeatsExactOnUnevenGlassAndOnLongStocks(t *testing.T) {
	for name, change := range map[string]func(line.Setup){
		"drifting":  func(s line.Setup) { s.Scenario.Defects.Pattern = defects.Drifting },
		"clustered": func(s line.Setup) { s.Scenario.Defects.Pattern = defects.Clustered },
		"stocks":    func(s line.Setup) { s.Scenario.Format, s.Scenario.Ribbon.Stocks = 2, []int{12_000, 7500} },
	} {
		with := func(method string) int64 {
			setup := enginetest.Preset("thesis-medium", 600_000, method, "cap")
			setup.Scenario.Ribbon.Lookahead = 4000
			change(setup)
			return scrap(setup)
		}
		if own, plain := with("forecast"), with("exact"); own >= plain {
			t.Errorf("%s: %d mm² of scrap, against exact's %d", name, own, plain)
		}
	}
}

func TestWithTheStocksEndInViewItIsExact(t *testing.T) {
	for l := enginetest.Must(line.New(enginetest.Preset("mill-stock", 30_000, "exact", "cap"))); !l.Done(); enginetest.Must(l.Step()) {
		w := l.Window()
		if got, want := new(forecast.Planner).Plan(w), new(exact.Planner).Plan(w); !reflect.DeepEqual(got, want) || got.Outcome != plan.Optimal {
			t.Fatalf("at %d mm it plans %+v, and exact %+v", w.Start, got, want)
		}
	}
}

func TestItWastesNoCleanGlass(t *testing.T) {
	setup := enginetest.Preset("thesis-low", 100*1070, "forecast", "cap")
	setup.Scenario.Defects = nil
	if got := scrap(setup); got != 0 {
		t.Errorf("%d mm² of scrap", got)
	}
}

func TestOutOfTimeItStillPlansAndSaysSo(t *testing.T) {
	w := enginetest.Must(line.New(enginetest.Preset("thesis-high", 100_000, "", ""))).Window()
	w.Expired = func() bool { return true }
	if got := new(forecast.Planner).Plan(w); !got.TimedOut || len(got.Cuts) == 0 || w.Check(got.Cuts) != nil {
		t.Errorf("it plans %+v", got)
	}
}

// stackers is testdata/cases/plant/stackers.json, which a browser cannot read from disk.
//
//go:embed testdata/stackers.json
var stackers []byte

// BenchmarkDefault times the default planner on each window of a ribbon: the decision,
// and the whole step, which also rehearses the prices.
func BenchmarkDefault(b *testing.B) {
	for _, preset := range []string{"thesis-low", "thesis-high", "thesis-low-orders", "thesis-high-orders", "european-jumbo", "stackers"} {
		b.Run(preset, func(b *testing.B) {
			var decisions, steps []time.Duration
			setup, began := line.Setup{Scenario: enginetest.Must(scenario.Read("", stackers))}, time.Now()
			if preset != "stackers" {
				setup = enginetest.Preset(preset, 1_200_000, "", "")
			}
			setup.Clock = func() time.Duration { return time.Since(began) }
			for b.Loop() {
				for l := enginetest.Must(line.New(setup)); !l.Done() && !l.OrdersFilled(); {
					from := setup.Clock()
					decisions = append(decisions, enginetest.Must(l.Step()).Took)
					steps = append(steps, setup.Clock()-from)
				}
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(line.Quantile(decisions, 0.5).Seconds()*1000, "ms-median")
			b.ReportMetric(line.Quantile(decisions, 0.99).Seconds()*1000, "ms-p99")
			b.ReportMetric(line.Quantile(steps, 0.5).Seconds()*1000, "ms-step-median")
		})
	}
}
