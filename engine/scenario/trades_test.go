package scenario_test

import (
	"slices"
	"strings"
	"testing"

	"coldend/engine/bound"
	"coldend/engine/defects"
	"coldend/engine/glass"
	"coldend/engine/line"
	"coldend/engine/planners"
	"coldend/engine/scenario"
	"coldend/internal/enginetest"
)

// smallCases gives each trade a unit in which its lengths are few enough for brute force,
// and a stock's length in those units.
var smallCases = map[string]struct{ unit, stock int }{
	"one-dimensional": {250, 18}, "paper": {200, 18}, "window-timber": {200, 11},
	"mill-stock": {200, 8}, "roller-blinds": {370, 11}, "buns": {80, 4},
}

// coarse returns one short stock of a preset with lengths along it counted in units. All
// across it stays as it is: lanes, faces, turns and shifts.
func coarse(name string, seed int64) line.Setup {
	s, small := enginetest.Must(scenario.Preset(name)).WithSeed(seed), smallCases[name]
	s.Defects.PerM2 *= 2
	list := defects.NewGenerator(s.Recipe()).Between(nil, 0, small.unit*small.stock)
	inUnits := func(mm int) int { return max(1, (mm+small.unit/2)/small.unit) }
	for i, d := range list {
		list[i].X, list[i].Length = d.X/small.unit, inUnits(d.Length)
	}
	for i, p := range s.Products {
		s.Products[i].Length = inUnits(p.Length)
	}
	s.Ribbon.Length, s.Ribbon.Lookahead, s.Ribbon.MinCut, s.Ribbon.Stocks = small.stock, small.stock, inUnits(s.Ribbon.MinCut), nil
	return line.Setup{Scenario: s, Map: defects.NewMap(list)}
}

func TestEachTradeHasASmallCaseThatMatchesBruteForce(t *testing.T) {
	for name := range smallCases {
		optima := map[int64]bool{}
		for seed := range int64(4) {
			setup := coarse(name, seed)
			w := enginetest.Must(line.New(setup)).Window()
			free, behindFault := enginetest.BruteForce(w, false), enginetest.BruteForce(w, true)
			optima[free] = true
			for method, want := range map[string]int64{"exact": free, "mip": free, "forecast": free, "dp": behindFault} {
				setup.Planner.Method = method
				if got := enginetest.Must(line.Solve(setup)).Tally.Value; got != want {
					t.Errorf("%s, seed %d: %s makes %d, brute force %d", name, seed, method, got, want)
				}
			}
		}
		if len(optima) < 2 {
			t.Errorf("%s: the defects make no difference, so the case shows nothing", name)
		}
	}
}

func TestEveryPlannerCutsEveryTrade(t *testing.T) {
	for name := range smallCases {
		s := enginetest.Must(scenario.Preset(name))
		s.Ribbon.Length = 12 * s.Products[0].Length
		all := defects.NewGenerator(s.Recipe()).Between(nil, 0, s.Ribbon.Length)
		least := enginetest.Must(bound.Hindsight(line.Setup{Scenario: s}, nil, nil)).Scrap
		for _, method := range planners.Names(planners.Methods()) {
			run := enginetest.Must(line.Run(line.Setup{Scenario: s, Planner: planners.Choice{Method: method}}, nil, nil))
			if err := enginetest.Audit(s, all, run); err != nil || run.Tally.Scrap() < least || run.Tally.Yield() < 0.5 {
				t.Errorf("%s, %s: %v; %+v against a bound of %d", name, method, err, run.Tally, least)
			}
		}
		for i := range s.Products {
			s.Products[i].Value = nil
		}
		if solved := enginetest.Must(line.Solve(line.Setup{Scenario: s})); solved.Tally.Scrap() != least || !solved.Proven {
			t.Errorf("%s: solve makes %d of scrap, and the bound is %d", name, solved.Tally.Scrap(), least)
		}
	}
}

func solve(name string, length int, list ...glass.Defect) *line.Result {
	setup := enginetest.Preset(name, length, "exact", "cap")
	setup.Map = defects.NewMap(list)
	return enginetest.Must(line.Solve(setup))
}

// Only one turn puts both black knots on the hidden faces:
//
//	  0 ── ● ─────   back
//	 80 ────── ● ─   underside
//	160 ──────────   front
//	240 ──────────   top
func TestAJambIsTurnedToHideItsKnots(t *testing.T) {
	run := solve("window-timber", 1450, glass.Point(300, 40, 2), glass.Point(900, 120, 2))
	if slot := run.Rules.Slots[run.Cuts[0].Pieces[0].Slot]; run.Produced[0] != 1 || slot.Turn != 160 {
		t.Errorf("made %v, the first as %+v", run.Produced, slot)
	}
}

func TestABoardHasFourOrientationsAndNeverStandsOnItsEdge(t *testing.T) {
	rules := enginetest.Must(enginetest.Must(scenario.Preset("mill-stock")).Rules())
	var got [][2]int
	for slot := range rules.Slots {
		if rules.Slots[slot].Product == 0 {
			got = append(got, [2]int{rules.Zone(slot, 1).Y, rules.Zone(slot, 2).Y})
		}
	}
	slices.SortFunc(got, func(a, b [2]int) int { return 1000*(a[0]-b[0]) + a[1] - b[1] })
	if want := [][2]int{{0, 150}, {0, 350}, {200, 150}, {200, 350}}; !slices.Equal(got, want) {
		t.Errorf("the show face and good edge lie at %v", got)
	}
}

func TestBlindsShiftToMissTears(t *testing.T) {
	run := solve("roller-blinds", 1500, glass.Point(700, 120, 2), glass.Point(700, 2660, 2))
	if pieces := run.Cuts[0].Pieces; run.Produced[2] != 2 || run.Rules.Slots[pieces[0].Slot].Y <= 120 || run.Rules.Slots[pieces[1].Slot].Y > 1460 {
		t.Errorf("made %v", run.Produced)
	}
}

func TestPartPacksAreCombinedAndDoNotPileUp(t *testing.T) {
	run := enginetest.Must(line.Run(enginetest.Preset("buns", 216_000, "exact", "cap"), nil, nil))
	kits, waiting := run.Rules.Kit.Assemble(run.Produced)
	made, left := 0, 0
	for p, buns := range []int{0, 0, 4, 3, 2, 1} {
		made, left = made+buns*run.Produced[p], left+buns*waiting[p]
	}
	if kits < 100 || 6*kits+left != made || left > 40 {
		t.Errorf("%d buns in part-packs give %d packs, with %v waiting", made, kits, waiting)
	}
}

func TestListedDefectsNeedOnlyAPositionAndAGrade(t *testing.T) {
	s := enginetest.Must(scenario.Read("roll.json", []byte(`{"format": 2, "grades": ["hole"], "classes": {"sound": {}},
		"ribbon": {"width_mm": 1000, "length_mm": 2100, "min_cut_mm": 100, "lookahead_mm": 2100},
		"products": [{"name": "A", "length_mm": 1000, "class": "sound"}], "defects": {"per_m2": 0, "listed": [{"x_mm": 1050, "grade": "hole"}]}}`)))
	if run := enginetest.Must(line.Solve(line.Setup{Scenario: s})); run.Produced[0] != 2 || run.Cuts[1].Cut != glass.StripCut(1000, 1100) {
		t.Errorf("got %+v", run.Cuts)
	}
}

func TestBadFormatTwoFilesNameTheFieldAndTheMend(t *testing.T) {
	for _, c := range []struct{ preset, old, typed, want string }{
		{"paper", `"format": 2`, `"format": 1`, "ribbon.stocks_mm: this needs format 2"},
		{"paper", `6300,`, `5,`, "ribbon.stocks_mm[0]: 5 is out of range"},
		{"paper", `"material": "paper"`, `"material": "papr"`, `Did you mean "paper"?`},
		{"window-timber", `"turn_mm": 80`, `"turn_mm": 40`, `would split its zone "underside"`},
		{"window-timber", `"product": "Block"`, `"product": "Jamb"`, `product "Block": it is in no configuration`},
		{"window-timber", `"class": "clear"`, `"class": "cleer"`, `zones[0].class: there is no class "cleer"`},
		{"roller-blinds", `"y_mm": 1800`, `"y_mm": 1700`, "overlaps the piece before it"},
		{"roller-blinds", `"product": "Narrow"`, `"product": "Kitchen"`, "differ in length"},
		{"buns", `"Four": 1`, `"Fours": 1`, `kit.recipes[0]: there is no product "Fours"`},
	} {
		file := strings.Replace(string(enginetest.Must(scenario.Preset(c.preset)).Encode()), c.old, c.typed, 1)
		if _, err := scenario.Read("a.json", []byte(file)); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s gives %v, want %q", c.typed, err, c.want)
		}
	}
}
