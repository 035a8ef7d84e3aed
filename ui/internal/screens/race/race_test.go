package race

import (
	"errors"
	"os"
	"strings"
	"testing"
	"time"

	"coldend/engine/defects"
	"coldend/engine/glass"
	"coldend/engine/line"
	"coldend/engine/planners"
	"coldend/engine/scenario"
	"coldend/internal/enginetest"
	"coldend/internal/files/runfile"
	"coldend/internal/study/savings"
	"coldend/ui/internal/app"
	"coldend/ui/internal/browser"
	"coldend/ui/internal/browser/browsertest"
	"coldend/ui/internal/browser/storage"
	"coldend/ui/internal/html"
	"coldend/ui/internal/player"
	_ "coldend/ui/internal/screens/simulator"
)

var exact = planners.Choice{Method: "exact", Orders: "cap"}

func short(preset string, length int) player.Spec {
	return player.Spec{Scenario: enginetest.Preset(preset, length, "exact", "cap").Scenario, Planner: exact}
}

type page struct {
	*browsertest.Page
	t *testing.T
}

func openOn(t *testing.T, host *browsertest.Host, spec player.Spec) page {
	t.Helper()
	p := page{browsertest.Open(t, host, ""), t}
	p.must(p.Open(spec))
	p.visit("race")
	return p
}

func open(t *testing.T) page { return openOn(t, browsertest.New(), short("thesis-medium", 120_000)) }

func (p page) visit(address string) {
	p.Go(address)
	p.Settle()
}

func (p page) screen() *Screen { return p.Screen().(*Screen) }

func (p page) must(err error) {
	p.t.Helper()
	if err != nil {
		p.t.Fatal(err)
	}
}

func (p page) says(id, want string) {
	p.t.Helper()
	if got := p.Text(id); !strings.Contains(got, want) {
		p.t.Errorf("%s says %q, want %q", id, got, want)
	}
}

func (p page) report() string { return html.El("div", p.Parts(app.InReport)).Content() }

func scrapOf(spec player.Spec, planner planners.Choice) float64 {
	spec.Planner = planner
	return float64(enginetest.Must(line.Run(enginetest.Must(spec.Setup(nil)), spec.Edits, nil)).Tally.Scrap()) / 1e6
}

func TestItOpensRunningAndEndsOnThePlainRunsDifference(t *testing.T) {
	host, spec := browsertest.New(), short("thesis-medium", 120_000)
	host.Media[browser.ReducedMotion] = false
	p := openOn(t, host, spec)
	p.Frame(time.Second)
	if p.screen().stage.Player.Head == 0 {
		t.Error("the race stands still")
	}
	p.Click("finish")
	saved := scrapOf(spec, planners.Baseline) - scrapOf(spec, exact)
	p.says("finale", "The lead on this ribbon")
	p.says("versus", "Example: Exact against Plant practice, so far on this ribbon")
	p.says("live-area", exactly(saved, 1, "m²"))
	p.says("live-tonnes", weight(saved/100))
	p.says("live-money", cash(p.screen().customer.Plant(), saved*1.2))
	p.says("live-co2", exactly(saved*3.4, 1, "kg"))
	p.says("year-claim", "Example: Exact saves about €")
	p.says("year-method", "From 30 fresh ribbons")
	p.says("year-proviso", "a placeholder")
	p.says("year-beside", "whole-view planner")
}

func TestADefectReachesEveryLaneButNotTheProjection(t *testing.T) {
	p := open(t)
	p.Click("add-lane")
	before, stone := p.Text("year-money"), glass.Point(3000, 500, 2)
	p.must(p.screen().stage.Apply(line.Edit{Kind: line.AddDefect, Defect: stone}))
	p.Settle()
	for i, lane := range p.screen().stage.Player.Lanes {
		if !lane.Line.Glass().Added(stone) {
			t.Errorf("lane %d lacks the defect", i)
		}
	}
	if p.Text("year-money") != before || len(p.Spec().Edits) > 0 {
		t.Error("a dropped defect left the race")
	}
}

func TestAToleranceReachesTheLanesTheProjectionAndTheSimulator(t *testing.T) {
	p := open(t)
	p.Click("next-cut")
	p.Frame(time.Second)
	before, player := p.Text("year-money"), p.screen().stage.Player
	p.Change("tolerance-0-0", "3")
	if p.screen().stage.Player != player || player.Lanes[1].Line.Rules().Classes[0].Allows[0] != 3 || p.Sim.Line().Rules().Classes[0].Allows[0] != 3 {
		t.Error("the race restarted, or the tolerance did not reach everywhere")
	}
	spec := short("thesis-medium", 120_000)
	spec.Scenario.Allow("standard", "seed", 3)
	if got, want := p.Text("year-money"), openOn(t, browsertest.New(), spec).Text("year-money"); got != want || got == before {
		t.Errorf("got %s, want %s, was %s", got, want, before)
	}
	p.Click("undo")
	if p.Text("year-money") != before || p.Sim.Line().Rules().Classes[0].Allows[0] != 1 {
		t.Error("undo did not reach everywhere")
	}
}

func TestTheLineUpAndTheBaselineAreTheVisitors(t *testing.T) {
	p := open(t)
	money, player := p.Text("year-money"), p.screen().stage.Player
	p.Change("baseline-0", "on")
	p.says("year-claim", "Plant practice loses about "+money+" a year against Exact.")
	if p.screen().stage.Player != player {
		t.Error("a new baseline restarted the race")
	}
	p.Change("method-1", "exact")
	p.says("year-claim", "Exact saves nothing against Exact.")
	for range 3 {
		p.Click("add-lane")
		p.Change("ribbons", "0")
	}
	p.Change("baseline-2", "on")
	if len(p.screen().totals) != 4 || p.Find("remove-lane-2") != nil {
		t.Error("there are not four lanes, or the baseline can be removed")
	}
	p.says("year-lane-3", "€")
	p.Click("remove-lane-3")
	p.Click("remove-lane-0")
	openOn(t, p.Browser, short("thesis-low", 20_000)).says("versus", "Exact against Dynamic programming (DP)")
}

func TestStoredLineUps(t *testing.T) {
	frozen := string(enginetest.Must(os.ReadFile("testdata/race-1.json")))
	for stored, want := range map[string]string{
		frozen: "Exact against Dynamic programming (DP)",
		strings.Replace(frozen, `"dp"`, `"unknown"`, 1):            "Exact against Plant practice",
		strings.Replace(frozen, `"baseline":0`, `"baseline":7`, 1): "Exact against Plant practice",
	} {
		host := browsertest.New()
		host.Store.Items[storage.Key(host, "race")] = stored
		openOn(t, host, short("thesis-low", 20_000)).says("versus", want)
	}
}

func TestAssumptionsScaleTheFiguresAndAreKept(t *testing.T) {
	p := open(t)
	p.says("pull", "527\u00a0t a day")
	money := p.screen().study.Report(p.screen().customer.Plant()).Money.Mean
	p.Change("assume-scrap-cost", "1,200")
	p.Change("assume-currency", "$")
	want := p.screen().customer.Plant().Amount(10 * money)
	p.says("year-money", want)
	p.says("assume-scrap-cost-standing", "Yours")
	p.says("assume-co2-standing", "Our estimate")
	p.Change("assume-days", "400")
	p.says("assume-days-problem", `Running days: "400" will not do. Type a number from 1 to 366.`)
	p.Change("assume-currency", "100")
	p.says("assume-currency-problem", "Type a sign or a code")
	p.says("year-money", want)

	again := openOn(t, p.Browser, short("thesis-medium", 120_000))
	again.says("year-money", want)
	again.Click("assume-defaults")
	again.says("year-money", "€")
}

func TestAssumptionsWorkWithFullStorage(t *testing.T) {
	p := open(t)
	p.Browser.Store.WriteErr = errors.New("full")
	p.Change("assume-thickness", "8")
	p.says("pull", "1,050\u00a0t a day")
}

func TestCancelKeepsTheRibbonsSoFar(t *testing.T) {
	p := open(t)
	s := p.screen()
	s.ribbons = 100
	s.startProjection()
	p.Frame(0)
	p.Frame(0)
	p.Click("runs-toggle")
	p.says("year-method", "From 32 of 100 fresh ribbons")
	if !strings.Contains(p.report(), "From 32 of 100") {
		t.Error("the report hides that the projection is partial")
	}
	p.Click("runs-toggle")
	p.says("year-method", "From 100 fresh ribbons")
}

func TestTheReportHasTheProjectionOnlyWhileTheLineIsTheSame(t *testing.T) {
	p := open(t)
	claim := p.Text("year-claim")
	p.visit("")
	for _, want := range []string{
		claim, "The defects are an example", "95% interval", "Thickness: 4\u00a0mm (Placeholder)", "0.34\u00a0t/t (Our estimate)", "not a measurement of this plant",
	} {
		if !strings.Contains(p.report(), want) {
			t.Errorf("no %q in %q", want, p.report())
		}
	}
	p.Change("tolerance-0-0", "2")
	if p.report() != "" {
		t.Error("the report shows another line's projection")
	}
	p.Change("tolerance-0-0", "1")
	if !strings.Contains(p.report(), claim) {
		t.Error("the projection did not come back with its line")
	}
}

func TestAFilesYearIsItsOwnRaceScaledUp(t *testing.T) {
	spec := short("thesis-medium", 600_000)
	spec.Map = runfile.NewMap("scan.csv", runfile.PackDefects(defects.NewGenerator(spec.Scenario.Recipe()).Between(nil, 0, 600_000)))
	p := openOn(t, browsertest.New(), spec)
	p.says("year-method", "From one file, scan.csv, cut whole and compared in 8 stretches of 75\u00a0m.")
	ribbonsAYear := 11.4 * 60 * 24 * 365 / 600
	p.says("year-money", p.screen().customer.Plant().Amount(1.2*ribbonsAYear*(scrapOf(spec, planners.Baseline)-scrapOf(spec, exact))))
}

func TestAFirstEstimateComesBeforeAnyWholeRibbon(t *testing.T) {
	p := open(t)
	if err := p.Open(short("thesis-low", 400_000)); err != nil {
		t.Fatal(err)
	}
	for !strings.Contains(p.Text("year-claim"), "A first estimate") {
		p.Frame(0)
	}
	p.says("year-money", "€")
	if p.screen().series[0].Has(1) {
		t.Error("it waited for a whole ribbon")
	}
}

func TestEveryPresetRacesAndOnlyGlassIsWeighed(t *testing.T) {
	p := open(t)
	for _, name := range scenario.PresetNames() {
		spec := short(name, 30_000)
		p.must(p.Open(spec))
		// A book takes its own length, so two samples will do.
		for r, _ := p.screen().Report(); r.Samples < 2 || r.Verdict == savings.Early; r, _ = p.screen().Report() {
			p.must(r.Err)
			p.Frame(0)
		}
		p.screen().runner.Stop()
		p.Click("finish")
		isGlass := spec.Scenario.Material() == "glass"
		p.says("year-method", "of 30 fresh "+map[bool]string{true: "ribbons", false: "runs"}[isGlass])
		if (p.Find("year-tonnes") != nil) != isGlass || (p.Find("assume-thickness") != nil) != isGlass {
			t.Errorf("%s is weighed wrongly", name)
		}
		if all := p.View().Content(); strings.Contains(all, "NaN") || strings.Contains(all, "Inf") {
			t.Errorf("%s: %s", name, all)
		}
	}
}

func TestPricedLinesCountValueUnlessToldOtherwise(t *testing.T) {
	p := openOn(t, browsertest.New(), short("jumbo-and-split", 300_000))
	p.says("year-claim", "Exact earns about")
	p.Change("sold-out-no", "on")
	if p.Find("assume-cullet") != nil || p.Find("assume-scrap-cost") == nil {
		t.Error("both bases are on show")
	}
	p.says("year-caveats", "Money is the tonnes saved")
}

func TestEveryWayOutOfPresentingRestoresThePage(t *testing.T) {
	p := open(t)
	for way, leave := range map[string]func(){
		"button":  func() { p.Click("present") },
		"escape":  func() { p.Send("race", "keydown", html.Event{Key: "Escape"}) },
		"host":    func() { p.Browser.SetFullscreen(false); p.Browser.Fire("fullscreenchange") },
		"address": func() { p.visit("") },
	} {
		p.visit("race")
		p.Click("present")
		if !p.Bare || !p.Browser.Fullscreen() {
			t.Fatal("not presenting")
		}
		p.says("presented-assumptions", "Cost of scrap: 120\u00a0€/t")
		leave()
		if p.Bare || p.Browser.Fullscreen() {
			t.Errorf("still presenting after the %s", way)
		}
	}
}

func TestNoSavingIsClaimedInSilenceAgainstALaneThatIgnoresTheStackers(t *testing.T) {
	spec := short("american-stock", 20_000)
	spec.Planner = planners.Choice{Method: "dp"}
	p := openOn(t, browsertest.New(), spec)
	p.Change("baseline-0", "on")
	p.says("blind-0", "ignores the robots")
	p.says("year-claim", "(ignores the robots)")
	p.says("year-warnings", "Do not quote")
	p.says("position", "\u00a0ft")
	if p.Find("blind-1") != nil {
		t.Error("plant practice is said to ignore them")
	}
}

func TestStackersThatTheRaceLeavesOutStayInTheSimulator(t *testing.T) {
	spec := short("european-jumbo", 20_000)
	spec.Scenario.SetProducts([]scenario.Product{{Name: "New", Width: 3210, Length: 1000, Class: "glazing"}})
	p := openOn(t, browsertest.New(), spec)
	p.must(p.screen().stage.Apply(line.Edit{Kind: line.SetMargin, Amount: 20}))
	p.Settle()
	p.says("year-caveats", "every piece counts as picked")
	if rules := p.Sim.Line().Rules(); rules.Margin != 20 || len(rules.Stackers) != 3 {
		t.Errorf("the simulator has a margin of %d and %d stackers", rules.Margin, len(rules.Stackers))
	}
}
