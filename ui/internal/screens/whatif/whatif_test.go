package whatif

import (
	"math"
	"strings"
	"testing"

	"coldend/engine/defects"
	"coldend/engine/glass"
	"coldend/engine/line"
	"coldend/engine/planners"
	"coldend/engine/scenario"
	"coldend/internal/enginetest"
	"coldend/internal/files/runfile"
	"coldend/internal/i18n"
	"coldend/internal/study/savings"
	"coldend/ui/internal/browser/browsertest"
	"coldend/ui/internal/html"
	"coldend/ui/internal/player"
	_ "coldend/ui/internal/screens/simulator"
)

var exact = planners.Choice{Method: "exact", Orders: "cap"}

func short(preset string, length int) player.Spec {
	return player.Spec{Scenario: enginetest.Preset(preset, length, "exact", "cap").Scenario, Planner: exact}
}

func thesis() player.Spec { return short("thesis-medium", 100_000) }

type page struct {
	*browsertest.Page
	t *testing.T
}

func open(t *testing.T, spec player.Spec) page {
	t.Helper()
	p := page{browsertest.Open(t, browsertest.New(), ""), t}
	if err := p.Open(spec); err != nil {
		t.Fatal(err)
	}
	p.Go("what-if")
	p.Settle()
	return p
}

func (p page) says(id, want string) {
	p.t.Helper()
	if got := p.Text(id); !strings.Contains(got, want) {
		p.t.Errorf("%s says %q, want %q", id, got, want)
	}
}

func (p page) hasPoints(want string) {
	p.t.Helper()
	var got []string
	p.Walk(func(n *html.Node) {
		if value, found := n.Attr("data-value"); found {
			state, _ := n.Attr("data-state")
			got = append(got, strings.TrimSuffix(value+":"+state, ":done"))
		}
	})
	if strings.Join(got, " ") != want {
		p.t.Errorf("got the points %v, want %s", got, want)
	}
}

// meanYield is the plain way to the screen's figure: ten runs, from the line's seed up.
func meanYield(change func(*scenario.Scenario)) (mean float64) {
	for seed := range int64(usualRibbons) {
		s := thesis().Scenario.WithSeed(seed + 1)
		change(s)
		mean += enginetest.Must(line.Run(line.Setup{Scenario: s, Planner: exact}, nil, nil)).Tally.Yield() / usualRibbons
	}
	return mean
}

func TestEachQuestionIsAnsweredInOneClickFromPlainRuns(t *testing.T) {
	p, now := open(t, thesis()), meanYield(func(*scenario.Scenario) {})
	sentence := func(change func(*scenario.Scenario)) string {
		then := meanYield(change)
		area := (then - now) * 3.21 * 11.4 * 60 * 24 * 365
		return i18n.T("takes the yield from {0} to {1}: +{2}\u00a0m² of good glass (+{3}\u00a0t) and +€{4} a year.",
			i18n.Percent(now, 2), i18n.Percent(then, 2), savings.Rough(area), savings.Rough(area/100), savings.Rough(area*1.2))
	}
	p.Click("ask-tolerance")
	p.hasPoints("-1 0 1 2 3 4")
	p.Click("ask-lookahead")
	p.says("answer-tolerance", "Allowing 1 seed more in every class "+
		sentence(func(s *scenario.Scenario) { s.Allow("standard", "seed", 2); s.Allow("utility", "seed", 3) }))
	p.says("answer-lookahead", "from 9\u00a0m to 18\u00a0m "+sentence(func(s *scenario.Scenario) { s.Ribbon.Lookahead = 18_000 }))
	p.Change("ask-class", "1")
	p.Change("ask-grade", "2")
	p.says("answer-tolerance", "Allowing 1 stone more in standard "+sentence(func(s *scenario.Scenario) { s.Allow("standard", "stone", 1) }))
	p.Change("ask-distance", "1")
	p.says("answer-lookahead", `Not possible on this line: the scanner sees 1,000 mm ahead, and product "P3"`)
	p.Change("ask-distance", "9.01")
	if got := p.Text("answer-lookahead"); !strings.Contains(got, "includes zero") && !strings.Contains(got, "was the same") {
		t.Errorf("a centimetre is sold as a gain: %s", got)
	}
}

func TestEachSettingIsSweptAboutTheLinesOwnValue(t *testing.T) {
	p := open(t, thesis())
	p.hasPoints("3 6 9 12 15 18")
	p.Click("sweep-density")
	p.hasPoints("0.5 0.83 1 1.5 2")
	p.says("points", i18n.Percent(meanYield(func(s *scenario.Scenario) { s.Defects.PerM2 = 1.5 }), 2))
	p.Click("sweep-min-cut")
	p.hasPoints("200 400 500 600 800 1000")
	p.says("points", i18n.Percent(meanYield(func(s *scenario.Scenario) { s.Ribbon.MinCut = 200 }), 2))
}

func TestPointsThatDoNotSuitTheLineAreExplainedAndTheRestRun(t *testing.T) {
	p := open(t, thesis())
	p.Click("sweep-min-cut")
	p.Change("sweep-step", "500")
	p.Change("sweep-to", "1,200")
	p.hasPoints("200 500 700 1200:refused")
	p.says("points", `"P1"`)
	p.Click("sweep-tolerance")
	p.Change("sweep-grade", "2")
	p.hasPoints("-1:refused 0 1 2 3 4")
	p.says("points", "would allow fewer than none")
}

func TestABadSpanIsExplainedAndLosesNoPoints(t *testing.T) {
	p := open(t, thesis())
	p.Change("sweep-from", "20")
	p.says("span-problem", "before its start")
	p.hasPoints("3 6 9 12 15 18")
	p.Change("sweep-to", "23")
	p.hasPoints("9 20 23")
	p.Change("sweep-step", "0.01")
	p.says("span-problem", "301 points")
	p.Change("sweep-step", "0")
	p.says("sweep-step-problem", "from 0.001 to 200")
	p.Click("sweep-tolerance")
	p.Change("sweep-to", "2.5")
	p.says("sweep-to-problem", "Type a multiple of 1.")
}

func TestCancelKeepsThePointsSoFar(t *testing.T) {
	p := open(t, thesis())
	s := p.Screen().(*screen)
	s.sweep(minCut)
	for !s.points[1].series.Has(usualRibbons) {
		p.Frame(0)
	}
	p.Click("runs-toggle")
	p.hasPoints("200 400 500 600:cancelled 800:cancelled 1000:cancelled")
	p.Click("runs-toggle")
	p.hasPoints("200 400 500 600 800 1000")
}

func TestLeavingPausesASweepAndReturningFollowsTheLine(t *testing.T) {
	p := open(t, thesis())
	s := p.Screen().(*screen)
	s.sweep(density)
	p.Go("")
	p.Settle()
	if s.points[len(s.points)-1].series.Has(usualRibbons) {
		t.Error("the sweep ran on behind another screen")
	}
	p.Change("density", "0.3")
	p.Go("what-if")
	p.Settle()
	p.hasPoints("0.1 0.2 0.3 0.4 0.5 0.6")
}

func TestAFileIsSweptInStretchesButNotByDensity(t *testing.T) {
	spec := short("thesis-medium", 400_000)
	spec.Map = runfile.NewMap("scan.csv", runfile.PackDefects(defects.NewGenerator(spec.Scenario.Recipe()).Between(nil, 0, 400_000)))
	p := open(t, spec)
	p.Click("sweep-density")
	p.hasPoints("3 6 9 12 15 18")
	p.says("sweep", "density cannot be swept")
	p.says("sweep-caveats", "scan.csv, cut whole and compared in 5 stretches")
}

func TestEveryPresetAnswersBothQuestions(t *testing.T) {
	p := open(t, thesis())
	p.Click("ask-tolerance")
	p.Change("ask-grade", "4")
	p.Click("ask-lookahead")
	for _, name := range scenario.PresetNames() {
		if err := p.Open(short(name, 20_000)); err != nil {
			t.Fatal(err)
		}
		// A book takes its own length, so two samples of the questions alone will do.
		s := p.Screen().(*screen)
		s.ribbons = 2
		p.View()
		for s.runner.Running() && (!s.answers[tolerance][0].series.Has(2) || !s.answers[lookahead][0].series.Has(2) || !s.now.Has(2)) {
			p.Frame(0)
		}
		p.says("answer-tolerance", "Example: ")
		p.says("answer-tolerance", " a year.")
		p.says("answer-lookahead", " a year.")
		if all := p.View().Content(); strings.Contains(all, "NaN") || strings.Contains(all, "has stopped") {
			t.Errorf("%s: %s", name, all)
		}
	}
}

func TestEachKindOfLimitCanBeEased(t *testing.T) {
	spec := short("european-jumbo", 30_000)
	spec.Scenario.Allow("coating", "tin", glass.Unlimited)
	p := open(t, spec)
	p.Click("ask-tolerance")
	p.says("answer-tolerance", "seed limit from 0.4 per m² to 0.6 per m²")
	p.Change("ask-limit", byDistance)
	p.says("answer-tolerance", "from 500\u00a0mm apart to 250\u00a0mm apart")
	near := p.Screen().(*screen).answers[tolerance][0].series.Scenario.Classes["glazing"]["seed"]
	if near != (scenario.Limit{Most: glass.Unlimited, PerM2: 0.4, Apart: 250}) {
		t.Error(near)
	}
	p.Change("ask-limit", byCount)
	p.says("answer-tolerance", "Allowing 1 seed more")
	p.Change("ask-class", "1")
	p.Change("ask-grade", "3")
	p.says("answer-tolerance", "no limit on that defect")
}

func TestAPlainLineHasNoQuestionsOfEquipment(t *testing.T) {
	p := open(t, short("european-jumbo", 10_000))
	p.Click("ask-margin")
	p.Click("ask-scanner")
	enginetest.Must(0, p.Open(short("thesis-medium", 10_000)))
	p.Settle()
	for _, id := range []string{"ask-margin", "ask-scanner", "ask-robot", "ask-limit", "sweep-margin"} {
		if p.Find(id) != nil {
			t.Errorf("%s is on show", id)
		}
	}
}

func TestAScannerThatIsOutEarnsAMarginAndABetterOne(t *testing.T) {
	spec := thesis()
	spec.Scenario.Scanner = &scenario.Scanner{PositionError: 10}
	spec.Scenario.RaiseFormat()
	p := open(t, spec)
	p.Click("ask-scanner")
	worth := p.Screen().(*screen).answers[scanner][1].series.Samples
	perfect := 0.0
	for _, sample := range worth {
		perfect += sample.Yield() / usualRibbons
	}
	if want := meanYield(func(*scenario.Scenario) {}); math.Abs(perfect-want) > 1e-9 {
		t.Errorf("a perfect scanner yields %v, want %v", perfect, want)
	}
	p.says("answer-scanner", "The margin is held at 0")
	p.Click("ask-margin")
	p.says("answer-margin", "The best margin tried is")
	p.Click("apply-margin")
	if got := p.Sim.Line().Rules().Margin; got < 20 {
		t.Errorf("the best margin is %d mm", got)
	}
	p.says("answer-margin", "Keep the margin")
}

func TestTheRobotThatHoldsTheLineUpIsNamed(t *testing.T) {
	spec := short("american-stock", 300_000)
	spec.Planner, spec.Scenario.Stackers[0].Cycle, spec.Scenario.Stackers[1].Cycle = planners.Baseline, 1, 200
	spec.Scenario.Scanner, spec.Scenario.Defects.PerM2 = nil, 0.3
	p := open(t, spec)
	p.hasPoints("20 40 50 60 80 100")
	p.Click("ask-robot")
	p.says("answer-robot", `A twin of "Robot" earns most: €`)
	p.says("points", "\u00a0ft²")
}
