package swift_test

import (
	"reflect"
	"slices"
	"testing"

	"coldend/engine/line"
	"coldend/engine/planners"
	"coldend/engine/scenario"
	"coldend/internal/enginetest"
	"coldend/internal/enginetest/catalogue"
)

func run(s *scenario.Scenario, method, orders string) *line.Result {
	return enginetest.Must(line.Run(line.Setup{Scenario: s, Planner: planners.Choice{Method: method, Orders: orders}}, nil, nil))
}

func TestOnEveryPresetItCutsAsForecastDoes(t *testing.T) {
	for _, name := range scenario.PresetNames() {
		s := enginetest.Must(scenario.Preset(name))
		s.Ribbon.Length = min(s.Ribbon.Length, 20*s.Products[0].Length)
		if !reflect.DeepEqual(run(s, "swift", "swift-price").Cuts, run(s, "forecast", "price").Cuts) {
			t.Errorf("%s is cut otherwise", name)
		}
	}
}

func TestOnALongListItComesCloseToTheOptimum(t *testing.T) {
	s := catalogue.New(40, 500_000, 0, 9001)
	s.Defects.PerM2 = 0.1
	best := enginetest.Must(line.Solve(line.Setup{Scenario: s, Planner: planners.Choice{Method: "swift"}}))
	got := run(s, "swift", "swift-price")
	if ratio := float64(got.Tally.Scrap()) / float64(best.Tally.Scrap()); best.Outcomes.Optimal != 1 || ratio < 1 || ratio > 1.03 {
		t.Errorf("%.3f times the scrap of a fixed stock, which ends %+v", ratio, best.Outcomes)
	}
}

func TestItFillsTheOrdersOfALongList(t *testing.T) {
	s := catalogue.New(60, 600_000, 0.8, 9001)
	got := run(s, "swift", "swift-price")
	if owed := got.Rules.Owed(got.Produced); slices.Max(owed) > 0 {
		t.Errorf("still owed: %v", owed)
	}
	glass := enginetest.Must(line.New(line.Setup{Scenario: s})).Glass().Between(nil, 0, got.Length)
	if err := enginetest.Audit(s, glass, got); err != nil {
		t.Error(err)
	}
}
