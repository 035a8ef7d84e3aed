package bound_test

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"coldend/engine/bound"
	"coldend/engine/glass"
	"coldend/engine/line"
	"coldend/engine/planners"
	"coldend/engine/scenario"
	"coldend/internal/enginetest"
)

func hindsight(t rapid.TB, setup line.Setup, edits ...line.Edit) *bound.Result {
	t.Helper()
	b := enginetest.Must(bound.Hindsight(setup, edits, nil))
	curve, ribbon := b.Curve, setup.Scenario.Ribbon
	if curve[0] != (bound.Point{}) || curve[len(curve)-1] != (bound.Point{X: ribbon.Length, Scrap: b.Scrap}) || len(curve) > bound.MaxPoints {
		t.Fatalf("a curve of %d points from %v to %v, for %d mm² on %d mm", len(curve), curve[0], curve[len(curve)-1], b.Scrap, ribbon.Length)
	}
	for i, p := range curve[1:] {
		if p.X <= curve[i].X || p.Scrap < curve[i].Scrap {
			t.Fatalf("the curve goes from %v to %v", curve[i], p)
		}
	}
	return b
}

func TestKnownOptima(t *testing.T) {
	for table, column := range map[string]string{"ribbons.tsv": "hindsight_scrap_m2", "windows.tsv": "free_scrap_m2"} {
		for _, c := range enginetest.Cases(t, table) {
			if b := hindsight(t, c.Setup("", "")); b.Scrap != c.Area(column) || !b.Exact {
				t.Errorf("%s: %d mm², exact %v, want %d", c.Name, b.Scrap, b.Exact, c.Area(column))
			}
		}
	}
}

func TestWithTargetsItIsAsHighAsTheKnownBounds(t *testing.T) {
	const rounding = 50_000 // the table has one decimal
	for _, c := range enginetest.Cases(t, "orders.tsv") {
		b := hindsight(t, c.Setup("", ""))
		if b.Scrap < c.Area("bound_scrap_m2")-rounding || b.Scrap > c.Area("price_scrap_m2")+rounding {
			t.Errorf("%s: %d mm², the known bound %d, a known run %d", c.Name, b.Scrap, c.Area("bound_scrap_m2"), c.Area("price_scrap_m2"))
		}
	}
}

func TestItBoundsScrapWhateverTheValues(t *testing.T) {
	enginetest.Property(t, 1000, func(t *rapid.T) {
		setup := enginetest.Small{MaxLength: 16, Targets: true, Extended: true}.Draw(t)
		setup.Scenario.Ribbon.Stocks = nil
		w := enginetest.Must(line.New(setup)).WindowTo(setup.Scenario.Ribbon.Length)
		if len(w.Rules.Configs) > 8 {
			return
		}
		for p, product := range w.Rules.Products {
			w.Values[p] = product.Area()
		}
		if b, want := hindsight(t, setup), enginetest.BruteForce(w, false); b.Good != want || !b.Exact {
			t.Fatalf("%d mm² good, exact %v; brute force %d", b.Good, b.Exact, want)
		}
	})
}

func TestChunksAddUpToTheWhole(t *testing.T) {
	setups := []line.Setup{enginetest.Preset("thesis-low", 9_000_000, "exact", "cap"), enginetest.Preset("thesis-high", 300_000, "exact", "cap")}
	setups[1].Scenario.Defects.PerM2 = 100
	setups[1].Scenario.Classes["utility"] = scenario.Class{"seed": {Most: 220}, "bubble": {Most: 99}, "stone": {Most: 99}, "tin": {Most: 99}, "knot": {Most: 99}}
	for _, setup := range setups {
		if got, want := hindsight(t, setup).Scrap, enginetest.Must(line.Solve(setup)).Tally.Scrap(); got != want {
			t.Errorf("%d mm² in chunks, %d in one piece", got, want)
		}
	}
}

func TestStocksAreCutOneByOne(t *testing.T) {
	enginetest.Property(t, 500, func(t *rapid.T) {
		setup := enginetest.Small{MaxLength: 2000, Extended: true}.Draw(t)
		setup.Planner = planners.Choice{Method: "exact"}
		for p := range setup.Scenario.Products {
			setup.Scenario.Products[p].Value = nil
		}
		if got, want := hindsight(t, setup).Scrap, enginetest.Must(line.Solve(setup)).Tally.Scrap(); got != want {
			t.Fatalf("the bound is %d mm², and solve makes %d", got, want)
		}
	})
}

func TestALongOrderBookIsPricedFromASample(t *testing.T) {
	setup := enginetest.Preset("thesis-medium-orders", 12_000_000, "exact", "price")
	for p := range setup.Scenario.Products {
		setup.Scenario.Products[p].Target = new(3000)
	}
	least, reached := hindsight(t, setup).Scrap, enginetest.Must(line.Solve(setup)).Tally.Scrap()
	if least > reached || float64(least) < 0.99*float64(reached) {
		t.Errorf("the bound is %d mm², and a plan makes %d", least, reached)
	}
}

func drawEdits(t *rapid.T, setup line.Setup) (edits []line.Edit) {
	s := setup.Scenario
	draw := func(label string, least, most int) int { return rapid.IntRange(least, most).Draw(t, label) }
	for range draw("edits", 0, 12) {
		edit := line.Edit{
			At: draw("at", 0, s.Ribbon.Length-1), Product: draw("product", 0, len(s.Products)-1),
			Class: draw("class", 0, 1), Grade: draw("grade", 0, 1),
		}
		switch edit.Kind = rapid.SampledFrom([]line.Kind{line.SetTolerance, line.SetClass, line.SetTarget, line.AddDefect}).Draw(t, "kind"); edit.Kind {
		case line.SetTolerance:
			edit.Amount = draw("allows", 0, 3)
		case line.SetTarget:
			edit.Amount = draw("target", glass.NoTarget, 8)
		case line.AddDefect:
			edit.Defect = glass.Point(draw("x", 0, s.Ribbon.Length-1), draw("y", 0, s.Ribbon.Width-1), edit.Grade)
		}
		edits = append(edits, edit)
	}
	slices.SortStableFunc(edits, func(a, b line.Edit) int { return a.At - b.At })
	return edits
}

func TestNoRunBeatsItWhateverTheEdits(t *testing.T) {
	enginetest.Property(t, 1500, func(t *rapid.T) {
		setup := enginetest.Small{MaxLength: 60, Targets: true, Extended: true}.Draw(t)
		setup.Planner = planners.Choice{Method: "exact", Orders: "cap"}
		// Cuts scored together share their rules, so a later one may escape an edit.
		setup.Scenario.Ribbon.Commit = 1
		edits := drawEdits(t, setup)
		if least, run := hindsight(t, setup, edits...).Scrap, enginetest.Must(line.Run(setup, edits, nil)); run.Tally.Scrap() < least {
			t.Fatalf("a run makes %d mm², under the bound of %d", run.Tally.Scrap(), least)
		}
	})
}

func TestEditsCountFromTheirPositionOn(t *testing.T) {
	setup := enginetest.Preset("thesis-medium", 100_000, "", "")
	plain := hindsight(t, setup)
	lenient := func(at int) int64 {
		return hindsight(t, setup, line.Edit{At: at, Kind: line.SetTolerance, Amount: 9}).Scrap
	}
	if all, half, none := lenient(0), lenient(50_000), lenient(100_000); all >= half || half >= none || none != plain.Scrap {
		t.Errorf("leniency from the start, middle and end gives %d, %d and %d mm², and none %d", all, half, none, plain.Scrap)
	}
	var stop []line.Edit
	for p := range setup.Scenario.Products {
		stop = append(stop, line.Edit{At: 50_000, Kind: line.SetTarget, Product: p})
	}
	if got := hindsight(t, setup, stop...).Good; got > plain.Good*6/10 || got < plain.Good*4/10 {
		t.Errorf("closing every order half-way leaves %d of %d mm² good", got, plain.Good)
	}
	ruin := line.Edit{At: 3000, Kind: line.AddDefect, Defect: glass.Defect{Length: 100_000, Width: 3210, Grade: 4}}
	if got := hindsight(t, setup, ruin).Good; got != 0 {
		t.Errorf("ruined glass gives %d mm² good", got)
	}
}
