package orders_test

import (
	"slices"
	"strings"
	"testing"

	"coldend/engine/glass"
	"coldend/engine/line"
	"coldend/engine/plan"
	"coldend/internal/enginetest"
)

// TestTheDefaultMeetsTheKnownOrderBooks takes one ribbon of each density. bench/planners takes all.
func TestTheDefaultMeetsTheKnownOrderBooks(t *testing.T) {
	var scrap, least, crude int64
	for _, c := range enginetest.Cases(t, "orders.tsv") {
		switch {
		case !strings.HasSuffix(c.Name, "-3.csv"):
		case strings.Contains(c.Name, "-orders"):
			if r := run(c.Setup("", "")); !filled(r) {
				t.Errorf("%s: only %v made", c.Name, r.Produced)
			}
		case strings.Contains(c.Name, "-tight"):
			scrap += run(c.Setup("", "")).Tally.Scrap()
			least, crude = least+c.Area("bound_scrap_m2"), crude+c.Area("price_scrap_m2")
		}
	}
	if least == 0 || scrap < least || float64(scrap) > 1.045*float64(least) || scrap >= crude {
		t.Errorf("%d mm² of scrap, against a bound of %d and a crude price rule's %d", scrap, least, crude)
	}
}

func TestTheHarderOrderHasTheHigherPrice(t *testing.T) {
	l := enginetest.Must(line.New(ordered("thesis-medium", 300_000, "price", 400, 10, 0, 60, glass.NoTarget)))
	for l.State().X < 100_000 {
		enginetest.Must(l.Step())
		if prices := l.State().Memory[plan.PriceKey]; slices.Min(prices) < 0 || slices.Max(prices) != 1 || prices[2] != 0 {
			t.Fatalf("at %d mm the prices are %v", l.State().X, prices)
		}
	}
	if prices := l.State().Memory[plan.PriceKey]; prices[0] <= prices[1] || prices[4] != 1 {
		t.Errorf("the prices of a large order, a small one, a closed one, a middling one and none are %v", prices)
	}
}

func TestARushOrderIsFilled(t *testing.T) {
	setup := ordered("thesis-medium", 400_000, "price", 90, 90, 60, 90, 90)
	rush := line.Edit{At: 250_000, Kind: line.SetTarget, Product: 2, Amount: 85}
	if r := run(setup, rush); !filled(r) {
		t.Errorf("only %v made", r.Produced)
	}
}

func TestPricesHelpOnFiniteStocksAndOtherTrades(t *testing.T) {
	for name, c := range map[string]struct {
		preset  string
		stocks  []int
		targets []int
	}{
		"fabric":          {"roller-blinds", nil, []int{70, 140, 110, 240}},
		"glass in sheets": {"thesis-medium", []int{6000, 12_000}, []int{70, 70, 70, 70, 70}},
	} {
		value := func(policy string) int64 {
			setup := ordered(c.preset, 300_000, policy, c.targets...)
			setup.Scenario.Format, setup.Scenario.Ribbon.Stocks = 2, c.stocks
			r := run(setup)
			if err := enginetest.Audit(setup.Scenario, enginetest.Must(line.New(setup)).Glass().Between(nil, 0, r.Length), r); err != nil {
				t.Fatal(err)
			}
			return r.Tally.Value
		}
		if priced, capped := value("price"), value("cap"); priced <= capped {
			t.Errorf("%s: prices earn %d, and limits alone %d", name, priced, capped)
		}
	}
}
