package savings

import (
	"os"
	"reflect"
	"strings"
	"testing"

	"coldend/engine/defects"
	"coldend/engine/glass"
	"coldend/engine/line"
	"coldend/engine/planners"
	"coldend/engine/scenario"
	"coldend/internal/enginetest"
	"coldend/internal/files/runfile"
	"coldend/ui/internal/browser/browsertest"
	"coldend/ui/internal/browser/storage"
	"coldend/ui/internal/player"
	_ "coldend/ui/internal/screens/simulator"
)

var exact = planners.Choice{Method: "exact", Orders: "cap"}

func thesis(length int) player.Spec {
	return player.Spec{Scenario: enginetest.Preset("thesis-medium", length, "exact", "cap").Scenario, Planner: exact}
}

func fromFile(length, scanned int) player.Spec {
	spec := thesis(length)
	spec.Map = runfile.NewMap("scan.csv", runfile.PackDefects(defects.NewGenerator(spec.Scenario.Recipe()).Between(nil, 0, scanned)))
	return spec
}

func laneOf(spec player.Spec) *player.Lane {
	return enginetest.Must(player.New(nil, spec)).Lanes[0]
}

// finish runs trials to their end. The first worker is slow, so samples arrive out of order.
func finish(browser *browsertest.Host, b *Bench, count int, trials ...*Trial) {
	b.Start(count, trials)
	for turn := 0; b.Running(); turn++ {
		browser.Workers[0].Stuck = turn%4 != 3
		browser.Pass(0)
	}
}

func TestEachSampleIsAPlainRunOnTheNextSeedWithTheSettingsInForce(t *testing.T) {
	spec := thesis(60_000)
	spec.Edits = []line.Edit{
		{Kind: line.SetTolerance, Class: 1, Grade: 2, Amount: 1}, {Kind: line.SetClass, Product: 0, Class: 1}, {Kind: line.SetTarget, Product: 1, Amount: 7},
		{Kind: line.SetLookahead, Amount: 5000}, {Kind: line.SetDensity, PerM2: 1.5}, {Kind: line.AddDefect, Defect: glass.Point(100, 100, 4)},
	}
	browser := browsertest.New()
	b := NewBench(browser, 3)
	trial := b.Trial(LineOf(laneOf(spec)), exact, nil)
	finish(browser, b, 8, trial)
	var want []Totals
	for i := range int64(8) {
		run := enginetest.Must(line.Run(line.Setup{Scenario: spec.Scenario.WithSeed(2 + i), Planner: exact}, spec.Edits[:5], nil))
		want = append(want, Totals{192.6, float64(run.Tally.Scrap()) / 1e6, float64(run.Tally.Value) / 1e6})
	}
	if !reflect.DeepEqual(trial.Samples, want) || b.Progress() != 1 {
		t.Errorf("got %v, want %v", trial.Samples, want)
	}
}

func TestAFilesStretchesAddUpToTheWholeFile(t *testing.T) {
	spec, browser := fromFile(500_003, 500_003), browsertest.New()
	l, b := LineOf(laneOf(spec)), NewBench(browser, 2)
	trial := b.Trial(l, exact, nil)
	finish(browser, b, l.Count(30), trial)
	var sum Totals
	for _, s := range trial.Samples {
		sum = Totals{sum.Area + s.Area, sum.Scrap + s.Scrap, sum.Value + s.Value}
	}
	run := enginetest.Must(line.Run(enginetest.Must(spec.Setup(nil)), nil, nil))
	near(t, sum, Totals{3.21 * 500.003, float64(run.Tally.Scrap()) / 1e6, float64(run.Tally.Value) / 1e6})
	if len(trial.Samples) != 6 || l.EndsClean {
		t.Errorf("%d stretches of %+v", len(trial.Samples), l)
	}
}

func TestALineSaysWhatItsFiguresCannotShow(t *testing.T) {
	preset := func(name string) player.Spec { return player.Spec{Scenario: enginetest.Must(scenario.Preset(name))} }
	for want, spec := range map[string]player.Spec{
		"there is no interval":    fromFile(200_000, 200_000),
		"in the last tenth":       fromFile(900_000, 300_000),
		"One file cannot show":    fromFile(900_000, 900_000),
		"a year of upsets":        preset("furnace-upset"),
		"Orders cap production":   preset("thesis-low-orders"),
		"ribbons of 5,000\u00a0m": thesis(900_000_000),
	} {
		l := LineOf(laneOf(spec))
		if got := l.Method(l.Count(30), l.Count(30)) + strings.Join(l.Caveats(), " "); !strings.Contains(got, want) {
			t.Errorf("no %q in %q", want, got)
		}
	}
}

func TestOrdersThatBothFillSaveNothing(t *testing.T) {
	spec, browser := thesis(200_000), browsertest.New()
	for i := range spec.Scenario.Products {
		spec.Scenario.Products[i].Target = new(20)
	}
	l, b := LineOf(laneOf(spec)), NewBench(browser, 1)
	own, baseline := b.Trial(l, exact, nil), b.Trial(l, planners.PlantPractice, nil)
	finish(browser, b, 10, own, baseline)
	if y := plant.Project(own, baseline, 10); y.Verdict != Same || y.BothFilled != 10 || y.Sooner <= 0 || !strings.Contains(y.Remarks(plant)[0], "not counted as money") {
		t.Errorf("got %+v", y)
	}
}

func TestALostWorkerChangesNoFigure(t *testing.T) {
	var results [2][]Totals
	for deaths := range results {
		browser := browsertest.New()
		b := NewBench(browser, 1)
		trial := b.Trial(LineOf(laneOf(fromFile(400_000, 400_000))), exact, nil)
		b.Start(5, []*Trial{trial})
		browser.Pass(0)
		for range 3 * deaths {
			browser.Workers[len(browser.Workers)-1].Kill()
		}
		if deaths > 0 && (trial.Err == nil || b.Running() || !b.Unfinished()) {
			t.Fatalf("the loss went unseen: %+v", trial.Err)
		}
		finish(browser, b, 5, trial)
		results[deaths] = trial.Samples
	}
	if len(results[0]) != 5 || !reflect.DeepEqual(results[0], results[1]) {
		t.Errorf("got %v", results)
	}
}

func TestStoredAssumptionsOfFormatOneOpenAndKeepToTheirTrade(t *testing.T) {
	browser := browsertest.New()
	browser.Store.Items[storage.Key(browser, "assumptions")] = string(enginetest.Must(os.ReadFile("testdata/assumptions-1.json")))
	page := browsertest.Open(t, browser, "")
	for preset, want := range map[string]Plant{
		"mirror-day": {Material: "glass", Width: 3.21, Thickness: 6, Speed: 11.4, Density: 2.5, Days: 365, ScrapCost: 2500.5, ValueRate: 1, Cullet: 50, Energy: 5, CO2: 0.34, Currency: "TRY", Basis: ByScrap, Glass: true},
		"paper":      {Material: "paper", Width: 1.5, Speed: 20, Days: 365, ValueRate: 1, Currency: "TRY", Basis: ByValue},
		"buns":       {Material: "dough", Width: 0.48, Speed: 1.5, Days: 365, ValueRate: 1, Currency: "TRY", Basis: ByValue},
	} {
		if err := page.OpenPreset(preset); err != nil {
			t.Fatal(err)
		}
		near(t, DeskOf(page.App).Plant(), want)
	}
}
