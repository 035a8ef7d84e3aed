package savings

import (
	"strings"
	"testing"

	"coldend/engine/defects"
	"coldend/engine/glass"
	"coldend/engine/line"
	"coldend/engine/planners"
	"coldend/engine/scenario"
	"coldend/internal/enginetest"
	"coldend/internal/files/runfile"
	"coldend/internal/study/compare"
)

func jumbo(length int) *scenario.Scenario {
	s := enginetest.Must(scenario.Preset("european-jumbo"))
	s.Ribbon.Length = length
	return s
}

func TestAFurnaceSettlesTheTonnesWhateverWasTyped(t *testing.T) {
	p := Assumptions{Numbers: map[string]float64{"speed": 5, "thickness": 10, "density": 2.2}}.Plant(lineOf(jumbo(30_000), nil))
	near(t, p.Tonnes(p.DayArea()), 700*3210/3500.0)
	if got := p.Facts()[6].Value; !p.Example || !strings.Contains(got, "0.4 per m² / 500\u00a0mm apart") {
		t.Error(got)
	}
}

func TestAnEscapeCostsAMultipleOfItsPriceOnEveryBasis(t *testing.T) {
	// 100 m² weigh a tonne, which sells for 600. On this preset an escape costs half its price besides.
	own, baseline := compare.Totals{Area: 1000}, compare.Totals{Area: 1000, Scrap: 100, Escaped: 100}
	l := lineOf(jumbo(30_000), nil)
	spare, soldOut := Assumptions{}.Plant(l), Assumptions{Basis: ByPrice}.Plant(l)
	near(t, spare.Saving(own, baseline).Money, 120+0.5*600.0)
	near(t, spare.priced(2).Saving(own, baseline).Money, 240+0.5*600.0)
	near(t, soldOut.Saving(own, baseline).Money, 550+0.5*600.0)
	valued := jumbo(30_000)
	valued.Products[0].Value = new(90.0)
	near(t, Assumptions{Basis: ByScrap}.Plant(lineOf(valued, nil)).Saving(own, baseline).Money, 120+0.5*100.0)
}

func TestOnlyAPresetsEquipmentIsIllustrative(t *testing.T) {
	s := jumbo(30_000)
	s.Breakage.Share, s.Stackers[0].Cycle = 0.02, 20
	var marked []string
	for _, fact := range lineOf(s, nil).Equipment() {
		if strings.HasSuffix(fact.Value, "(illustrative)") {
			marked = append(marked, fact.Label)
		}
	}
	near(t, marked, []string{"Pull", "Scanner", "Margin", "Cost of escapes"})
	if got := lineOf(twoProducts(), nil).Equipment(); got != nil {
		t.Error(got)
	}
}

func TestStackersCountUnlessTheyWereMeantForOtherProducts(t *testing.T) {
	listed := func(width, length int, cycle float64) *scenario.Scenario {
		s := jumbo(30_000)
		s.Stackers[0].Cycle = cycle
		s.SetProducts([]scenario.Product{{Name: "New", Width: width, Length: length, Class: "glazing", Target: new(600)}})
		return s
	}
	assigned := listed(1605, 600, 22)
	assigned.Assign(0, "New", false)
	var left []bool
	for _, s := range []*scenario.Scenario{listed(3210, 6000, 22), listed(1605, 600, 20), listed(3210, 6000, 20), assigned, jumbo(30_000)} {
		left = append(left, lineOf(s, nil).Scenario.Stackers == nil)
	}
	near(t, left, []bool{true, true, false, false, false})
}

func TestAFitLeavesOutStackersAndBreakage(t *testing.T) {
	s, carryOn := jumbo(300_000), func(float64) bool { return true }
	s.Breakage.Share, s.Stackers[0].Down = 0.2, true
	with := enginetest.Must(Fit(s, 5, carryOn))
	s.Stackers, s.Breakage = nil, nil
	near(t, with, enginetest.Must(Fit(s, 5, carryOn)))
}

func TestAStudyWithStackersHasNoStrawMan(t *testing.T) {
	l := lineOf(jumbo(60_000), nil)
	s := Results{}.Study(l, planners.Baseline, planners.Baseline, 2)
	enginetest.Must(0, s.Work().Run(t.Context(), enginetest.Must(runfile.Spec{}.Setup()), 2, func(float64) {}))
	r := s.Report(Assumptions{}.Plant(l))
	day, _ := r.Day()
	near(t, float64(day.Good+day.Scrap())/1e6, r.DayArea())
	if !strings.Contains(r.Beside(), "no fair whole-view planner") || r.WholeView.Samples > 0 {
		t.Error(r.Beside())
	}
}

func TestBreakagesLuckIsLeftOutOfAProjection(t *testing.T) {
	s := ordering([3]int{3210, 2000, 0})
	s.Products[0].Target, s.Defects, s.Ribbon.Length, s.Breakage = nil, nil, 200_000, &scenario.Breakage{Share: 0.105}
	s.RaiseFormat()
	near(t, study(t, lineOf(s, nil), Assumptions{}, 1).Yield.Mean, 0.895)
}

// A report that drifted from its map would let every defect escape.
func TestAReportStaysWithItsMapWhenThinnedDoubledOrLooped(t *testing.T) {
	s := twoProducts()
	s.Ribbon.Margin = 10
	s.RaiseFormat()
	truth := defects.NewGenerator(s.Recipe()).Between(nil, 0, 400_000)
	report := []glass.Defect{glass.Point(20, 20, 0)}
	for _, d := range truth {
		d.X += 3
		report = append(report, d)
	}
	r := study(t, lineOf(s, runfile.NewMap("scan.csv", runfile.WithReport(runfile.PackDefects(truth), report))), Assumptions{}, 1)
	for _, g := range []compare.Group{r.Study.main, r.Study.half, r.Study.double} {
		if tally := g.Series[0].Tallies[0]; !r.Reported || tally.Escaped > 0 || tally.Strips == 0 {
			t.Errorf("at density %v: %+v", g.Series[0].Sampling.Density, tally)
		}
	}
}

func TestEscapesCountAtTheirAverageWithLessLuck(t *testing.T) {
	s := jumbo(200_000)
	s.Stackers = nil
	l := lineOf(s, nil)
	var counted, actual [2][]float64
	for p, planner := range []planners.Choice{exact, planners.Baseline} {
		for i := range 100 {
			run := enginetest.Must(compare.Sample{Sampling: l.Sampling, Index: i}.Cut(line.Setup{Scenario: s, Planner: planner}, func(int) bool { return true }))
			counted[p], actual[p] = append(counted[p], run.Totals.Escaped), append(actual[p], float64(run.Tally.EscapedValue)/glass.ValueScale)
		}
		if bias := compare.Difference(counted[p], actual[p]); bias.Clear() {
			t.Errorf("%s: off by %+v", planner.Method, bias)
		}
	}
	if steady, raw := compare.Difference(counted[0], counted[1]), compare.Difference(actual[0], actual[1]); steady.Margin > raw.Margin/2 {
		t.Errorf("%+v is no surer than %+v", steady, raw)
	}
}
