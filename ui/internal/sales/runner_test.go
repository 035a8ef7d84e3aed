package sales

import (
	"os"
	"reflect"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"coldend/engine/defects"
	"coldend/engine/glass"
	"coldend/engine/line"
	"coldend/engine/planners"
	"coldend/engine/scenario"
	"coldend/internal/enginetest"
	"coldend/internal/files/runfile"
	"coldend/internal/study/compare"
	"coldend/internal/study/savings"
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

func lineOf(spec player.Spec) *savings.Line {
	return savings.LineOf(enginetest.Must(player.New(nil, spec)).Line(), spec.Map)
}

func totalsOf(area float64, run *line.Result) compare.Totals {
	return compare.Totals{Area: area, Scrap: float64(run.Tally.Scrap()) / 1e6, Value: float64(run.Tally.Value) / 1e6}
}

// finish runs series to their end. The first worker is slow, so samples arrive out of order.
func finish(browser *browsertest.Host, b *Runner, l *savings.Line, count int, series ...*compare.Series) {
	b.Start(l, compare.NewWork(compare.Group{Count: count, Series: series}))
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
	l, b := lineOf(spec), NewRunner(browser, 3, func() {})
	series := b.Series(l, l.Scenario, l.Sampling, exact)
	finish(browser, b, l, 8, series)
	var want []compare.Totals
	for i := range int64(8) {
		run := enginetest.Must(line.Run(line.Setup{Scenario: spec.Scenario.WithSeed(1 + i), Planner: exact}, spec.Edits[:5], nil))
		want = append(want, totalsOf(192.6, run))
	}
	if !reflect.DeepEqual(series.Samples, want) || b.work.Progress() != 1 {
		t.Errorf("got %v, want %v", series.Samples, want)
	}
}

func TestAFilesStretchesAddUpToTheWholeFile(t *testing.T) {
	spec, browser := fromFile(500_003, 500_003), browsertest.New()
	l, b := lineOf(spec), NewRunner(browser, 2, func() {})
	series := b.Series(l, l.Scenario, l.Sampling, exact)
	finish(browser, b, l, l.Count(30), series)
	var sum compare.Totals
	for _, s := range series.Samples {
		sum = compare.Totals{Area: sum.Area + s.Area, Scrap: sum.Scrap + s.Scrap, Value: sum.Value + s.Value}
	}
	run := enginetest.Must(line.Run(enginetest.Must(spec.Setup(nil)), nil, nil))
	if diff := cmp.Diff(totalsOf(3.21*500.003, run), sum, cmpopts.EquateApprox(1e-9, 0)); diff != "" {
		t.Error(diff)
	}
	if len(series.Samples) != 6 || l.EndsClean {
		t.Errorf("%d stretches of %+v", len(series.Samples), l)
	}
}

func TestALineSaysWhatItsFiguresCannotShow(t *testing.T) {
	preset := func(name string) player.Spec { return player.Spec{Scenario: enginetest.Must(scenario.Preset(name))} }
	for want, spec := range map[string]player.Spec{
		"there is no interval":    fromFile(200_000, 200_000),
		"in the last tenth":       fromFile(900_000, 300_000),
		"One file cannot show":    fromFile(900_000, 900_000),
		"a year of upsets":        preset("furnace-upset"),
		"this mix of orders":      preset("thesis-low-orders"),
		"ribbons of 5,000\u00a0m": thesis(900_000_000),
	} {
		l := lineOf(spec)
		if got := l.Method(l.Count(30), l.Count(30)) + strings.Join(l.Caveats(), " "); !strings.Contains(got, want) {
			t.Errorf("no %q in %q", want, got)
		}
	}
}

func TestALostWorkerChangesNoFigure(t *testing.T) {
	var results [2][]compare.Totals
	for deaths := range results {
		browser := browsertest.New()
		l, b := lineOf(fromFile(400_000, 400_000)), NewRunner(browser, 1, func() {})
		series := b.Series(l, l.Scenario, l.Sampling, exact)
		b.Start(l, compare.NewWork(compare.Group{Count: 5, Series: []*compare.Series{series}}))
		browser.Pass(0)
		for range 3 * deaths {
			browser.Workers[len(browser.Workers)-1].Kill()
		}
		if deaths > 0 && (series.Err == nil || b.Running() || b.work.Progress() == 1) {
			t.Fatalf("the loss went unseen: %+v", series.Err)
		}
		finish(browser, b, l, 5, series)
		results[deaths] = series.Samples
	}
	if len(results[0]) != 5 || !reflect.DeepEqual(results[0], results[1]) {
		t.Errorf("got %v", results)
	}
}

func TestStoredAssumptionsOfFormatOneOpenAndKeepToTheirTrade(t *testing.T) {
	browser := browsertest.New()
	browser.Store.Items[storage.Key(browser, "assumptions")] = string(enginetest.Must(os.ReadFile("testdata/assumptions-1.json")))
	page := browsertest.Open(t, browser, "")
	for preset, want := range map[string]string{
		"mirror-day": "Cost of scrap: 2,500.5 TRY/t · Thickness: 6 mm · Line speed: 11.4 m/min · Running days: 365 a year · " +
			"Density of the glass: 2.5 t/m³ · Energy to remelt: 5 GJ/t · CO₂ from remelting: 0.34 t/t",
		"paper": "A product value of 1: 1 TRY · Line speed: 20 m/min · Running days: 365 a year",
		"buns":  "A product value of 1: 1 TRY · Line speed: 1.5 m/min · Running days: 365 a year",
	} {
		if err := page.OpenPreset(preset); err != nil {
			t.Fatal(err)
		}
		if got := strings.ReplaceAll(CustomerOf(page.App).Plant().Summary(false), "\u00a0", " "); got != want {
			t.Errorf("%s: %s", preset, got)
		}
	}
}
