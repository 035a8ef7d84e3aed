package lesson_test

// These tests hold what the lessons' words claim about their glass.

import (
	"slices"
	"strconv"
	"strings"
	"testing"

	"coldend/engine/bound"
	"coldend/engine/defects"
	"coldend/engine/glass"
	"coldend/engine/line"
	"coldend/engine/planners"
	"coldend/internal/enginetest"
	"coldend/internal/training/lesson"
)

func run(b *lesson.PreparedStep, name string) *lesson.Result {
	return enginetest.Must(b.Setup(name).Run())
}

func scrap(b *lesson.PreparedStep, name string) int64 { return run(b, name).Tally.Scrap() }

// sketch writes a strip as its length, and a configuration as a letter a piece: its product's, or x if lost.
func sketch(b *lesson.PreparedStep, cuts []glass.Judged) string {
	var words []string
	for _, cut := range cuts {
		word := ""
		if cut.Config == glass.Strip {
			word = strconv.Itoa(cut.Length)
		}
		for _, piece := range cut.Pieces {
			word += map[bool]string{true: b.Rules.ProductAt(piece.Slot).Name[:1], false: "x"}[piece.Fate == glass.Good]
		}
		words = append(words, word)
	}
	return strings.Join(words, " ")
}

func wantPlan(t *testing.T, b *lesson.PreparedStep, name, want string) {
	t.Helper()
	if got := sketch(b, run(b, name).Cuts); !strings.HasPrefix(got, want) {
		t.Errorf("%s, %s: got %s, want %s", b.Title, name, got, want)
	}
}

// wantOfEveryWinner holds a claim for every way to pass a Cut task, as the words after a pass must be true of each.
func wantOfEveryWinner(t *testing.T, b *lesson.PreparedStep, claim func(cuts []glass.Cut, tally glass.Tally) bool) {
	t.Helper()
	plans, judge := winners(b), judgeOf(b)
	if len(plans) == 0 {
		t.Errorf("%s: it takes a strip to the millimetre", b.Title)
	}
	for _, cuts := range plans {
		if !claim(cuts, judge(cuts)) {
			t.Errorf("%s: %v passes too", b.Title, cuts)
			return
		}
	}
}

// sweep returns the result at each value of a step's dial.
func sweep(b *lesson.PreparedStep) (results []*lesson.Result) {
	for i := range b.Task.Dial.Values {
		results = append(results, enginetest.Must(b.Tuned(i).Run()))
	}
	return results
}

func scraps(b *lesson.PreparedStep) (areas []int64) {
	for _, result := range sweep(b) {
		areas = append(areas, result.Tally.Scrap())
	}
	return areas
}

func falls(areas []int64) bool {
	return slices.IsSortedFunc(areas, func(a, b int64) int { return int(b - a) })
}

func TestTheLineAnswersMostStones(t *testing.T) {
	b, passed, tried := step("line", 2), 0, 0
	for x := b.Start + 100; x < b.Start+b.Scenario.Ribbon.Lookahead; x += 300 {
		for y := 250; y < b.Rules.Width; y += 500 {
			tried++
			if enginetest.Must(b.Check(dropAt(b, x, y, "stone"))).Passed {
				passed++
			}
		}
	}
	if passed < tried*9/10 {
		t.Errorf("a learner's first stone moves the plan at only %d of %d places", passed, tried)
	}
}

func TestGradesPayMostAtFirstAndDifferByClass(t *testing.T) {
	areas := scraps(step("grades", 2))
	if last := len(areas) - 1; !falls(areas) || areas[0]-areas[3] < 3*(areas[3]-areas[last]) || areas[last] == 0 {
		t.Errorf("scrap by tolerance: %v", areas)
	}
	// A mirror falls to two seeds, and the shed pane after it stands three.
	wantPlan(t, step("grades", 3), "turns", "Mx SxS xM SxS")
}

func TestBridgesOfferAChoiceAndOneWheelHelps(t *testing.T) {
	wantOfEveryWinner(t, step("bridges", 2), func(cuts []glass.Cut, tally glass.Tally) bool {
		return tally.Strips == 0 && cuts[0].Config != cuts[1].Config
	})
	b := step("bridges", 3)
	for i, area := range scraps(b) {
		if wheel := b.Task.Dial.Values[i]; (area < scrap(b, "planner")) != (wheel == 1800) {
			t.Errorf("a wheel at %v mm gives %d", wheel, area)
		}
	}
}

func TestTheMinimumCutPricesAStrip(t *testing.T) {
	b := step("minimum-cut", 1)
	wantPlan(t, b, "blind", "SSS xxx")
	wantPlan(t, b, "planner", "SSS 500 ")
	if scrap(b, "planner") >= scrap(b, "blind") || b.Rules.Area(b.Rules.MinCut) <= b.Rules.Products[0].Area() {
		t.Error("the strip should pay, and cost more than a Small piece")
	}
	results := sweep(step("minimum-cut", 2))
	for _, cheap := range results[:3] { // the answer, and every shorter cut
		if now := results[4].Tally; cheap.Tally.Rejects > now.Rejects*3/4 || cheap.Tally.Strips < now.Strips*3/2 {
			t.Errorf("cheap strips should be used more, and save rejects: %+v against %+v", cheap.Tally, now)
		}
	}
	wantOfEveryWinner(t, step("minimum-cut", 3), func(_ []glass.Cut, tally glass.Tally) bool { return tally.Strips == 1.5e6 && tally.Rejects == 1e6 })
}

func TestGreedyLosesByItsBestCut(t *testing.T) {
	b := step("greedy", 2)
	wantPlan(t, b, "greedy", "DxD DxD DxD")
	if len(b.Setup("").Defects) != 3 || scrap(b, "greedy") != 2*scrap(b, "hindsight") {
		t.Error("three stones should cost greedy double")
	}
	wantOfEveryWinner(t, b, func(cuts []glass.Cut, tally glass.Tally) bool { return cuts[0].Config == 0 && tally.Rejects == 3e6 })
	if long := step("greedy", 3); scrap(long, "planner") > scrap(long, "greedy")*9/10 {
		t.Error("planning should save a tenth on random glass")
	}
	wantOfEveryWinner(t, step("greedy", 4), func(cuts []glass.Cut, _ glass.Tally) bool { return cuts[2] == glass.StripCut(2500, 3000) })
}

// Our version of §4.3.1: in an open window, a first strip past the minimum saves the second.
func TestALongerFirstStripSavesTheSecond(t *testing.T) {
	b := step("behind-the-fault", 2)
	wantPlan(t, b, "rule", "500 SS 500 ")
	wantOfEveryWinner(t, b, func(cuts []glass.Cut, _ glass.Tally) bool {
		later := slices.ContainsFunc(cuts[1:len(cuts)-1], func(c glass.Cut) bool { return c.Config == glass.Strip })
		return cuts[0].Config == glass.Strip && cuts[0].Length > b.Rules.MinCut && !later
	})
	var objectives []int64
	for _, method := range []string{"dp", "exact"} {
		l := enginetest.Must(line.New(line.Setup{Scenario: b.Scenario, Map: defects.NewMap(b.Setup("").Defects),
			Planner: planners.Choice{Method: method, Orders: "cap"}}))
		w := l.Window()
		objectives = append(objectives, w.Objective(l.Decide(w).Cuts))
		if w.Final {
			t.Fatal("the window should be open")
		}
	}
	if long := step("behind-the-fault", 3); objectives[1] <= objectives[0] || scrap(long, "free") >= scrap(long, "rule") {
		t.Errorf("the rule should lose in the first window (%v), and on random glass", objectives)
	}
}

// Our version of §4.3.2: on a fixed stock, a strip that ends at no defect gathers defects into one piece.
func TestAFreeStripGathersDefectsOnAFixedStock(t *testing.T) {
	const door = 1.5e6
	b := step("fixed-stock", 2)
	if run(b, "straight").Tally.Rejects != 4*door || run(b, "rule").Tally.Rejects != 3*door {
		t.Error("four stones should cost four doors, and three under the rule")
	}
	wantOfEveryWinner(t, b, func(_ []glass.Cut, tally glass.Tally) bool { return tally.Rejects == 2*door })
	last := step("fixed-stock", 3)
	for strip, passes := range map[int]bool{600: false, 601: true, 750: true, 751: false} {
		if enginetest.Must(last.Check(hand(last, strip, 0, 0, 0, 0))).Passed != passes {
			t.Errorf("a first strip of %d mm should pass: %v", strip, passes)
		}
	}
	if !enginetest.Must(b.Check(hand(b, 750, 0, 0, 0, 0))).Passed || scrap(last, "rule") <= scrap(last, "hindsight") {
		t.Error("the hint's clean strip should pass, and the rule lose")
	}
}

func TestEachSolverBeatsTheLast(t *testing.T) {
	b := step("solvers", 2)
	ee, dp, mip := scrap(b, "ee"), scrap(b, "dp"), scrap(b, "mip")
	if ee-dp < 1e6 || dp-mip < 1e6 || mip != scrap(b, "exact") {
		t.Errorf("EE %d, DP %d, MIP %d", ee, dp, mip)
	}
	if areas := scraps(b); !falls(areas) || areas[2] == dp || areas[len(areas)-1] != dp {
		t.Errorf("the GA should come down to DP's %d, and stay: %v", dp, areas)
	}
	last := step("solvers", 4)
	first := last.Results[lesson.Hindsight].Cuts[0]
	tail := defects.NewGenerator(last.Scenario.Recipe()).Between(nil, last.Rules.MinCut, first.End())
	if got := enginetest.Must(last.Solve()).Answer.Picked; !slices.Equal(got, []int{3, 4}) || first.Config != glass.Strip || first.Length < 700 || len(tail) > 0 {
		t.Errorf("only free strips should match %+v, which ends in clean glass; got %v", first, got)
	}
}

func TestLookAheadChangesTheFirstCutAndThenPaysLess(t *testing.T) {
	b := step("look-ahead", 2)
	results, enough := sweep(b), enginetest.Must(b.Solve()).Answer.Picked[0]
	if !falls(scraps(b)) || enough < 3 || results[enough].Cuts[0].Cut == results[enough-1].Cuts[0].Cut {
		t.Errorf("scrap by look-ahead: %v", scraps(b))
	}
	areas := scraps(step("look-ahead", 3))
	if last := len(areas) - 1; areas[0]-areas[3] < 3*(areas[3]-areas[last]) {
		t.Errorf("the first metres should save the most: %v", areas)
	}
}

func TestHindsightIsTheFloor(t *testing.T) {
	short := step("hindsight", 1)
	wantOfEveryWinner(t, short, func(_ []glass.Cut, tally glass.Tally) bool { return tally.Scrap() < scrap(short, "online") })
	if run(short, "hindsight").Tally.Strips != 0 {
		t.Error("the hint says that no strip is needed")
	}
	b := step("hindsight", 2)
	ee, exact, floor := scrap(b, "ee"), scrap(b, "exact"), scrap(b, "hindsight")
	proven := enginetest.Must(bound.Hindsight(line.Setup{Scenario: b.Scenario}, nil, nil))
	if proven.Scrap != floor || floor >= exact || exact >= ee || 2*floor <= ee {
		t.Errorf("EE %d, exact %d, hindsight %d, bound %d", ee, exact, floor, proven.Scrap)
	}
}

func TestOrdersFillOnlyBetweenTheExtremes(t *testing.T) {
	b := step("orders", 1)
	if thrifty := run(b, "thrifty"); thrifty.Produced[0] != b.Rules.Products[0].Target || thrifty.Short < 2 {
		t.Errorf("Small should fill, and Large fall short: %v", thrifty.Produced)
	}
	for number, want := range map[int]string{2: "-----++++-", 3: "--++++--"} {
		got := ""
		for _, result := range sweep(step("orders", number)) {
			got += map[bool]string{true: "+", false: "-"}[result.Short == 0]
		}
		if got != want {
			t.Errorf("step %d fills the orders at %s, want %s", number, got, want)
		}
	}
}

func TestOnePatternLosesTwoWaysAndEachConfigurationIsBestSomewhere(t *testing.T) {
	b := step("rolls-to-glass", 2)
	if scrap(b, "door") == scrap(b, "shop") || scrap(b, "greedy") != scrap(b, "hindsight") {
		t.Error("the side should matter, and each slice be right to choose alone")
	}
	wantOfEveryWinner(t, b, func(cuts []glass.Cut, _ glass.Tally) bool {
		used := map[int]bool{}
		for _, cut := range cuts {
			used[cut.Config] = true
		}
		return len(used) == len(b.Rules.Configs) && !used[glass.Strip]
	})
}

func TestPricesScrapLessThanLimitsAlone(t *testing.T) {
	b := step("prices", 1)
	plain, priced := run(b, "steered"), run(b, "priced")
	if plain.Produced[0] != b.Rules.Products[0].Target || plain.Short < 2 || priced.Tally.Scrap() >= plain.Tally.Scrap() {
		t.Errorf("limits make %v, and prices %v", plain.Produced, priced.Produced)
	}
}

func TestThePathForStudentsFitsOneClass(t *testing.T) {
	minutes := 0
	for _, name := range lesson.Paths[1].Lessons {
		minutes += enginetest.Must(lesson.Find(name)).Lesson().Minutes
	}
	if minutes > 90 {
		t.Errorf("it takes %d minutes", minutes)
	}
}
