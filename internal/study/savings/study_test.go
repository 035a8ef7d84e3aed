package savings

import (
	"math"
	"os"
	"strings"
	"testing"

	"coldend/engine/defects"
	"coldend/engine/line"
	"coldend/engine/planners"
	"coldend/engine/scenario"
	"coldend/internal/enginetest"
	"coldend/internal/files/runfile"
	"coldend/internal/problem"
	"coldend/internal/study/compare"
	"coldend/internal/wheels"
)

var exact, ee = planners.Choice{Method: "exact", Orders: "cap"}, planners.Enumeration

// ordering returns the sample plant's line with orders of width, length and pieces.
func ordering(orders ...[3]int) *scenario.Scenario {
	s := enginetest.Must(scenario.Read("", enginetest.Must(os.ReadFile(enginetest.Path("testdata", "sales", "line.json")))))
	s.Products = nil
	for i, o := range orders {
		s.Products = append(s.Products, scenario.Product{Name: string(rune('A' + i)), Width: o[0], Length: o[1], Class: "standard", Target: &o[2]})
	}
	return s
}

func twoProducts() *scenario.Scenario {
	return ordering([3]int{3210, 2000, 300}, [3]int{3210, 1100, 300})
}

func lineOf(s *scenario.Scenario, file *runfile.Map) *Line {
	setup := enginetest.Must(runfile.Spec{Scenario: s, Map: file}.Setup())
	return LineOf(enginetest.Must(line.New(setup)), file)
}

func study(t *testing.T, l *Line, a Assumptions, ribbons int) *Report {
	s := Results{}.Study(l, exact, ee, ribbons)
	setup := enginetest.Must(runfile.Spec{Map: l.Map}.Setup())
	enginetest.Must(0, s.Work().Run(t.Context(), setup, 2, func(float64) {}))
	return s.Report(a.Plant(l))
}

func TestPlannersThatBothFillABookDifferByTheRibbonThatItTakes(t *testing.T) {
	r := study(t, lineOf(twoProducts(), nil), Assumptions{}, 4)
	var gain float64
	for seed := range int64(4) {
		for sign, planner := range map[float64]planners.Choice{1: exact, -1: ee} {
			s := twoProducts().WithSeed(1 + seed)
			l := enginetest.Must(line.New(line.Setup{Scenario: s, Planner: planner}))
			enginetest.Must(0, l.RunTo(l.Length(), func(line.Decision) bool { return !l.OrdersFilled() }))
			gain += sign * 930_000 / float64(l.State().X) / 4
		}
	}
	near(t, r.Money.Mean, gain*3.21*11.4*1440*365/100*120)
	near(t, []float64{r.Prices[0].Money.Mean, r.Prices[1].Money.Mean}, []float64{r.Money.Mean / 2, r.Money.Mean * 2})
	if gain <= 0 || r.Unfilled || !strings.Contains(r.Yields(r.Plant), "The orders take 9") {
		t.Errorf("a gain of %v: %s", gain, r.Yields(r.Plant))
	}
	if half, double := r.Densities[0].Yield.Mean, r.Densities[1].Yield.Mean; half <= r.Yield.Mean || double >= r.Yield.Mean {
		t.Errorf("yields of %v and %v lie about %v", half, double, r.Yield.Mean)
	}
}

func TestAFirstEstimateAgreesWithItsPricesAndIsNotOfPartOfAShortBook(t *testing.T) {
	if s := (Results{}).Study(lineOf(twoProducts(), nil), exact, ee, 4); s.glimpse.Count > 0 {
		t.Error("the start of a book stands for the whole")
	}
	l := lineOf(enginetest.Must(scenario.Preset("thesis-low")), nil)
	s := Results{}.Study(l, exact, ee, 2)
	enginetest.Must(0, compare.NewWork(s.glimpse).Run(t.Context(), line.Setup{}, 2, func(float64) {}))
	var a Assumptions
	r := s.Report(a.Plant(l))
	if r.Verdict != Early || r.Money.Mean == 0 {
		t.Fatalf("the verdict is %s, at %v", r.Verdict, r.Money.Mean)
	}
	near(t, []float64{r.Prices[0].Money.Mean, r.Prices[1].Money.Mean}, []float64{r.Money.Mean / 2, r.Money.Mean * 2})
}

func TestNeitherTheRibbonsLengthNorStaleWheelsChangeWhatIsRun(t *testing.T) {
	keys := map[string]bool{}
	for _, length := range []int{60_000, 2_392_000, 900_000_000} {
		for _, fit := range []bool{false, true} {
			s := ordering([3]int{3210, 6000, 150}, [3]int{1070, 2000, 900})
			s.Ribbon.Length, s.Bridges = length, [][]int{{0, 1070, 3210}}
			if fit {
				s.Bridges = enginetest.Must(wheels.Suggest(s, wheels.Usual))
			}
			l := lineOf(s, nil)
			keys[l.Key] = true
			if l.Refitted == fit {
				t.Errorf("wheels %v, refitted: %v", s.Bridges, l.Refitted)
			}
		}
	}
	if len(keys) != 1 {
		t.Errorf("%d different lines are run", len(keys))
	}
	for _, name := range scenario.PresetNames() {
		if lineOf(enginetest.Must(scenario.Preset(name)), nil).Refitted {
			t.Errorf("%s loses its wheels", name)
		}
	}
}

func TestBooksAreScaledToAFairSize(t *testing.T) {
	for pieces, want := range map[int]float64{6: 100, 600: 1, 2500: 1, 250_000: 0.01} {
		near(t, lineOf(ordering([3]int{3210, 2000, pieces}), nil).Scale, want)
	}
}

func TestABookIsFilledFromAMapThatIsShorterOrLonger(t *testing.T) {
	s := twoProducts()
	for scanned, samples := range map[int]int{400_000: 1, 2_000_000: 2} {
		file := runfile.NewMap("scan.csv", runfile.PackDefects(defects.NewGenerator(s.Recipe()).Between(nil, 0, scanned)))
		r := study(t, lineOf(s, file), Assumptions{}, 30)
		// Were the glass past the scan taken as clean, the loss would be under half of this.
		loss, half, double := 1-r.Yield.Mean, 1-r.Densities[0].Yield.Mean, 1-r.Densities[1].Yield.Mean
		if r.Samples != samples || r.Example || r.Unfilled || loss < 0.013 || half > 0.75*loss || double < 1.5*loss {
			t.Errorf("%d mm: %d samples lose %v, %v and %v", scanned, r.Samples, half, loss, double)
		}
	}
}

func TestAFitLosesWhatThePlantLoses(t *testing.T) {
	// These rows leave width unused even on clean glass, which is no loss to defects.
	s := ordering([3]int{3000, 2000, 0}, [3]int{3000, 1100, 0})
	s.Products[0].Target, s.Products[1].Target, s.Bridges, s.Ribbon.Length = nil, nil, [][]int{{0, 3000}}, 1_100_000
	carryOn := func(float64) bool { return true }
	s.SetDensity(enginetest.Must(Fit(s, 5, carryOn)))
	var yields []float64
	for seed := range int64(20) {
		yields = append(yields, enginetest.Must(line.Run(line.Setup{Scenario: s.WithSeed(100 + seed), Planner: planners.Baseline}, nil, nil)).Tally.Yield())
	}
	if lost := 3000.0/3210 - compare.Mean(yields).Mean; math.Abs(lost-0.05) > 0.005 {
		t.Errorf("at %v per m², other ribbons lose %v", s.Defects.PerM2, lost)
	}
	s.Ribbon.Length = 22_000
	for _, grade := range s.Grades {
		s.Allow("standard", grade, 9999)
	}
	if _, err := Fit(s, 5, carryOn); !problem.Is(err) {
		t.Errorf("glass that cannot fail gives %v", err)
	}
}

func TestGlassIsAnExampleUnlessItWasGivenForTheseSizes(t *testing.T) {
	l, other, denser := lineOf(twoProducts(), nil), ordering([3]int{3210, 6000, 9}), twoProducts()
	denser.SetDensity(0.04)
	a := Assumptions{Glass: l.Own(0.03, 5)}
	p := a.Plant(l)
	if p.Example || p.Loss != 5 || !(Assumptions{}).Plant(l).Example || !a.Plant(lineOf(other, nil)).Example || !a.Plant(lineOf(denser, nil)).Example {
		t.Errorf("the defects are %q", p.Defects())
	}
}

func TestWhatNoPlantHasIsWarnedOf(t *testing.T) {
	l := lineOf(twoProducts(), nil)
	warned := func(a Assumptions) string { return strings.Join(a.Plant(l).Warnings(), " ") }
	lira := Assumptions{Currency: "TRY", Numbers: map[string]float64{"scrap-cost": 5000}}
	if got := warned(Assumptions{}) + warned(Assumptions{Basis: ByPrice}) + warned(lira); got != "" {
		t.Error(got)
	}
	for want, numbers := range map[string]map[string]float64{
		"Output a day: 2,500": {"thickness": 19}, "Price of glass: 6": {"price": 6}, "Cullet is worth": {"price": 200, "cullet": 200},
	} {
		if got := warned(Assumptions{Basis: ByPrice, Numbers: numbers}); !strings.Contains(got, want) {
			t.Errorf("no %q in %q", want, got)
		}
	}
	s := ordering([3]int{3210, 2000, 600})
	s.SetDensity(0.06)
	if r := study(t, lineOf(s, nil), Assumptions{}, 2); r.Withheld(r.Densities[0]) != "" || !strings.Contains(r.Withheld(r.Densities[1]), "no plant has") {
		t.Errorf("yields of %v are withheld wrongly", []float64{r.Densities[0].BaselineYield.Mean, r.BaselineYield.Mean, r.Densities[1].BaselineYield.Mean})
	}
	s.SetDensity(0.8)
	got := strings.Join(study(t, lineOf(s, nil), Assumptions{}, 2).Warnings(), " ")
	for _, want := range []string{"weaker than a good plant", "were not filled", "The baseline loses"} {
		if !strings.Contains(got, want) {
			t.Errorf("no %q in %q", want, got)
		}
	}
}
