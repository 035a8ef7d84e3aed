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

// ribbonToFill returns the millimetres that a planner takes to fill every order.
func ribbonToFill(s *scenario.Scenario, choice planners.Choice) float64 {
	l := enginetest.Must(line.New(line.Setup{Scenario: s, Planner: choice}))
	for !l.OrdersFilled() && l.State().X < l.Length() {
		enginetest.Must(l.Step())
	}
	return float64(l.State().X)
}

func TestItFillsABookFromNoMoreRibbonThanPlantPractice(t *testing.T) {
	var own, plant, unpriced float64
	for seed := range int64(3) {
		s := catalogue.New(40, 2_400_000, 1.0/3, 9001+seed)
		own, plant = own+ribbonToFill(s, planners.Choice{}), plant+ribbonToFill(s, planners.Baseline)
		unpriced += ribbonToFill(s, planners.Choice{Orders: "cap"})
	}
	if own > plant || plant > 0.995*unpriced {
		t.Errorf("it takes %.0f mm, plant practice %.0f, and limits alone %.0f", own, plant, unpriced)
	}
}

func TestTheLastPieceOfABookDoesNotWait(t *testing.T) {
	s := catalogue.New(40, 100_000, 0, 9001)
	s.Defects = nil
	for last, product := range s.Products {
		for p := range s.Products {
			s.Products[p].Target = new(0)
		}
		s.Products[last].Target = new(1)
		if took := ribbonToFill(s, planners.Choice{}); took != float64(product.Length) {
			t.Errorf("one %s takes %.0f mm", product.Name, took)
		}
	}
}
