package planners_test

import (
	"fmt"
	"os"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"coldend/engine/bound"
	"coldend/engine/defects"
	"coldend/engine/glass"
	"coldend/engine/line"
	"coldend/engine/planners"
	"coldend/engine/scenario"
	"coldend/internal/enginetest"
	"coldend/internal/files/defectmap"
)

func plantCase(name string) []byte {
	return enginetest.Must(os.ReadFile(enginetest.Path("testdata", "cases", "plant", name)))
}

func cutsOf(run *line.Result) (cuts []glass.Cut) {
	for _, cut := range run.Cuts {
		cuts = append(cuts, cut.Cut)
	}
	return cuts
}

func TestExactAndMIPGiveTheOptimaUnderLimitsByAreaAndDistance(t *testing.T) {
	for _, c := range enginetest.Cases(t, "plant/spacing.tsv") {
		for _, method := range []string{"exact", "mip"} {
			run := enginetest.Must(line.Solve(c.Setup(method, "cap")))
			if got, want := run.Tally.Scrap(), c.Area("free_scrap_m2"); got != want || !run.Proven {
				t.Errorf("%s, %s: scrap %d with %+v, want %d proven", c.Name, method, got, run.Outcomes, want)
			}
		}
	}
}

func TestAMarginLetsNothingEscapeAndTheTruthMovesNoCut(t *testing.T) {
	s := enginetest.Must(scenario.Read("", plantCase("scan.json")))
	read := func(name string) []glass.Defect {
		return enginetest.Must(defectmap.Read(name, plantCase(name), s, defectmap.Options{})).Defects
	}
	truth, report := read("scan-true.csv"), read("scan-reported.csv")
	setup := line.Setup{Scenario: s, Map: defects.NewMap(truth), Scan: defects.NewMap(report)}
	run := enginetest.Must(line.Run(setup, nil, nil))
	if err := enginetest.AuditScanned(s, truth, report, run); err != nil || run.Tally.Escaped != 0 {
		t.Errorf("%d escapes, %v", run.Tally.Escaped, err)
	}
	if bare := enginetest.Must(line.Run(setup, []line.Edit{{Kind: line.SetMargin}}, nil)); bare.Tally.Escaped == 0 {
		t.Error("nothing escapes with no margin either")
	}
	setup.Map = defects.NewMap(nil)
	clean := enginetest.Must(line.Run(setup, nil, nil))
	if !slices.Equal(cutsOf(clean), cutsOf(run)) || clean.Tally.Rejects != 0 || clean.Tally.FalseRejects != run.Tally.Rejects+run.Tally.FalseRejects {
		t.Errorf("clean glass under the same report gives %+v, against %+v", clean.Tally, run.Tally)
	}
}

func TestEveryPlannerKnowsOnlyTheReport(t *testing.T) {
	everyPlanner(t, func(t *rapid.T, setup line.Setup) {
		s := setup.Scenario
		s.Breakage, s.Format = &scenario.Breakage{Share: rapid.SampledFrom([]float64{0, 0.3}).Draw(t, "breakage")}, 3
		report := setup.Map.Between(nil, 0, s.Ribbon.Length)
		truth := slices.Clone(report[:rapid.IntRange(0, len(report)).Draw(t, "real")])
		for x := 0; x < s.Ribbon.Length; x += 7 {
			truth = append(truth, glass.Point(x, x%s.Ribbon.Width, 1))
		}
		setup.Scan = setup.Map
		right := enginetest.Must(line.Run(setup, nil, nil))
		setup.Map = defects.NewMap(truth)
		run := enginetest.Must(line.Run(setup, nil, nil))
		if err := enginetest.AuditScanned(s, truth, report, run); err != nil {
			t.Fatal(err)
		}
		if !slices.Equal(cutsOf(run), cutsOf(right)) {
			t.Fatalf("the true glass moved a cut: %v, and %v", cutsOf(run), cutsOf(right))
		}
		if least := enginetest.Must(bound.Hindsight(setup, nil, nil)); run.Tally.Scrap() < least.Scrap || least.Exact {
			t.Fatalf("scrap %d, against the bound %+v", run.Tally.Scrap(), least)
		}
	})
}

// mostValue tries every legal plan from x on, and sorts its pieces by the rules as they are written.
func mostValue(rules *glass.Rules, sorter *enginetest.Sorter, x, end int, afterStrip bool) (most int64) {
	for config, c := range rules.Configs {
		if x+c.Length > end {
			break
		}
		next, value := sorter.Clone(), int64(0)
		for _, slot := range rules.Configs[config].Slots {
			if next.Fate(x, rules.Slots[slot], false) == glass.Good {
				value += rules.ProductAt(slot).Value
			}
		}
		most = max(most, value+mostValue(rules, next, x+c.Length, end, false))
	}
	for to := x + rules.MinCut; to < end && !afterStrip; to++ {
		most = max(most, mostValue(rules, sorter, to, end, true))
	}
	return most
}

func TestPlansForStackersComeCloseToBruteForce(t *testing.T) {
	var got, best, blind int64
	enginetest.Property(t, 500, func(t *rapid.T) {
		setup := enginetest.Small{MaxLength: 20, Limits: true, Stackers: true, Targets: true}.Draw(t)
		s, rules := setup.Scenario, enginetest.Must(setup.Scenario.Rules())
		if len(rules.Configs) > 5 {
			return
		}
		all := setup.Map.Between(nil, 0, s.Ribbon.Length)
		most := mostValue(rules, enginetest.NewSorter(s, all, all), 0, s.Ribbon.Length, false)
		value := enginetest.Must(line.Solve(setup)).Tally.Value
		setup.Planner = planners.Choice{Method: "exact"}
		ignoring := enginetest.Must(line.Solve(setup))
		if max(value, ignoring.Tally.Value) > most || ignoring.Proven {
			t.Fatalf("%d and %d (proven: %t), against brute force's %d", value, ignoring.Tally.Value, ignoring.Proven, most)
		}
		got, best, blind = got+value, best+most, blind+ignoring.Tally.Value
	})
	t.Logf("of the best value, the default earns %.4f and exact %.4f", float64(got)/float64(best), float64(blind)/float64(best))
	// The search is a beam, and never spoils a piece on purpose to keep a stacker free, as brute force will.
	if float64(got) < 0.97*float64(best) || got <= blind {
		t.Errorf("the default earns %d of %d", got, best)
	}
}

func TestTheDefaultBeatsAPlainBeamOnStackers(t *testing.T) {
	for _, c := range enginetest.Cases(t, "plant/stackers.tsv") {
		t.Run(c.Name, func(t *testing.T) {
			t.Parallel()
			setup := c.Setup("", "")
			run := enginetest.Must(line.Run(setup, nil, nil))
			if err := enginetest.Audit(setup.Scenario, setup.Map.Between(nil, 0, run.Length), run); err != nil {
				t.Error(err)
			}
			least, beam := enginetest.Must(bound.Hindsight(setup, nil, nil)), c.Area("beam_scrap_m2")
			t.Logf("%.1f m², against the beam's %.1f", float64(run.Tally.Scrap())/1e6, float64(beam)/1e6)
			if float64(run.Tally.Scrap()) > 0.95*float64(beam) {
				t.Errorf("scrap %d, against the beam's %d", run.Tally.Scrap(), beam)
			}
			want := fmt.Sprintf("%.1f", float64(c.Area("unlimited_hindsight_scrap_m2"))/1e6)
			if fmt.Sprintf("%.1f", float64(least.Scrap)/1e6) != want || !slices.Equal(least.LeavesOut, []bound.Omission{bound.Stackers}) {
				t.Errorf("the bound is %d without %v, want %s m² without stackers", least.Scrap, least.LeavesOut, want)
			}
		})
	}
}

func TestADefectOnTheConveyorLeavesTheStackersAsIfItHadAlwaysBeenThere(t *testing.T) {
	enginetest.Property(t, 200, func(t *rapid.T) {
		setup := enginetest.Small{MaxLength: 50, Stackers: true, Targets: true}.Draw(t)
		ribbon := setup.Scenario.Ribbon
		late := glass.Point(rapid.IntRange(0, ribbon.Length-1).Draw(t, "x"), rapid.IntRange(0, ribbon.Width-1).Draw(t, "y"), 1)
		run := enginetest.Must(line.Run(setup, []line.Edit{{At: ribbon.Length, Kind: line.AddDefect, Defect: late}}, nil))
		if err := enginetest.Audit(setup.Scenario, append(setup.Map.Between(nil, 0, ribbon.Length), late), run); err != nil {
			t.Fatal(err)
		}
		if !reflect.DeepEqual(run.Stacks, run.Stacked) {
			t.Fatalf("with the conveyor empty, %+v is not %+v", run.Stacks, run.Stacked)
		}
	})
}
