package plant_test

import (
	"testing"

	"coldend/engine/line"
	"coldend/engine/planners"
	"coldend/engine/scenario"
	"coldend/internal/enginetest"
	"coldend/internal/enginetest/catalogue"
)

// scrap sums two ribbons. Nothing was tuned on their seeds.
func scrap(s *scenario.Scenario, choice planners.Choice) (sum float64) {
	for seed := range int64(2) {
		sum += float64(enginetest.Must(line.Run(line.Setup{Scenario: s.WithSeed(9001 + seed), Planner: choice}, nil, nil)).Tally.Scrap())
	}
	return sum
}

func checkAgainstEE(t *testing.T, s *scenario.Scenario) {
	own := scrap(s, planners.Baseline)
	for _, score := range []string{"least-scrap", "yield", "value-less-scrap"} {
		for _, noStrips := range []bool{false, true} {
			rival := planners.Choice{Method: "ee", Orders: "cap", Score: score, NoStrips: noStrips}
			if ratio := own / scrap(s, rival); ratio > 1.02 {
				t.Errorf("%s: %.3f times the scrap of %+v", s.Name, ratio, rival)
			}
		}
	}
}

func TestNoReadingOfTheEnumerationMakesMuchLessScrap(t *testing.T) {
	for _, density := range []string{"low", "medium", "high"} {
		for _, book := range []string{"", "-orders"} {
			checkAgainstEE(t, enginetest.Must(scenario.Preset("thesis-"+density+book)))
		}
	}
	checkAgainstEE(t, catalogue.New(16, 200_000, 0, 9001))
}

func TestItSeesOnlyThreeCutsAhead(t *testing.T) {
	l := enginetest.Must(line.New(enginetest.Preset("thesis-medium", 200_000, "plant", "cap")))
	for ; !l.Window().Final; enginetest.Must(l.Step()) {
		// Three cuts reach further than this only by way of a long strip.
		w, near := l.Window(), l.WindowTo(l.State().X+4*l.Rules().Longest())
		far, short := l.Decide(w).Cuts, l.Decide(near).Cuts
		if len(far) > 3 || (w.EndOf(far) < near.Horizon() && near.EndOf(short) < near.Horizon() && far[0] != short[0]) {
			t.Fatalf("it plans %v, and with a shorter view %v", far, short)
		}
	}
}

func TestItKnowsTheStackers(t *testing.T) {
	c := enginetest.Cases(t, "plant/stackers.tsv")[0]
	own, blind := enginetest.Must(line.Run(c.Setup("plant", ""), nil, nil)), enginetest.Must(line.Run(c.Setup("exact", ""), nil, nil))
	t.Logf("%+v, against %+v", own.Tally, blind.Tally)
	if own.Tally.Scrap() >= blind.Tally.Scrap() {
		t.Errorf("%d mm² of scrap, and a planner that ignores them makes %d", own.Tally.Scrap(), blind.Tally.Scrap())
	}
}

func TestItCutsTheLastPieceOfAnOrderAtOnce(t *testing.T) {
	setup := enginetest.Preset("thesis-low-orders", 60_000, "plant", "cap")
	setup.Scenario.Defects = nil
	for p := range setup.Scenario.Products {
		setup.Scenario.Products[p].Target = new(0)
	}
	setup.Scenario.Products[3].Target, setup.Scenario.Products[3].Length = new(1), 3000 // one of a long row of three
	l := enginetest.Must(line.New(setup))
	enginetest.Must(l.Step())
	if !l.OrdersFilled() {
		t.Errorf("it cut %d mm that nobody wants", l.State().X)
	}
}

func value(s *scenario.Scenario, choice planners.Choice) float64 {
	return float64(enginetest.Must(line.Run(line.Setup{Scenario: s, Planner: choice}, nil, nil)).Tally.Value)
}

func TestADearProductThatSeldomFitsDoesNotStallIt(t *testing.T) {
	s := catalogue.New(12, 200_000, 0, 9001)
	s.Defects.PerM2, s.Products[0].Value = 0.8, new(200.0)
	if ratio := value(s, planners.Baseline) / value(s, planners.Choice{Method: "ee", Score: "yield"}); ratio < 0.95 {
		t.Errorf("it earns %.2f of what ee does", ratio)
	}
}

func TestADearProductThatNoStackerTakesDoesNotStallIt(t *testing.T) {
	s := enginetest.Cases(t, "plant/stackers.tsv")[0].Setup("", "").Scenario.Clone()
	s.Ribbon.Length = 100_000
	for i := range s.Stackers {
		s.Assign(i, s.Products[0].Name, false)
	}
	cheap := value(s, planners.Baseline)
	s.Products[0].Value = new(500.0)
	if dear := value(s, planners.Baseline); cheap == 0 || dear < 0.98*cheap {
		t.Errorf("it earns %.0f, and %.0f if that product is cheap", dear, cheap)
	}
}
