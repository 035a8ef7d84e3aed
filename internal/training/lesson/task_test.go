package lesson_test

import (
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"coldend/engine/glass"
	"coldend/engine/line"
	"coldend/internal/enginetest"
	"coldend/internal/training/lesson"
)

// step returns a studied step of a built-in lesson, counted from 1 as the page does.
func step(name string, number int) *lesson.PreparedStep {
	b := enginetest.Must(lesson.Find(name)).Lesson().Prepare(number - 1)
	return enginetest.Must(b, b.Study())
}

// hand cuts a ribbon by configurations, where a number over 100 is a strip's length, and scraps the rest.
func hand(b *lesson.PreparedStep, turns ...int) (a lesson.Answer) {
	x := 0
	for _, turn := range turns {
		cut := glass.StripCut(x, x+turn)
		if turn <= 100 {
			cut = b.Rules.ConfigCut(turn, x)
		}
		a.Cuts, x = append(a.Cuts, cut), cut.End()
	}
	if length := b.Scenario.Ribbon.Length; x < length {
		a.Cuts = append(a.Cuts, glass.StripCut(x, length))
	}
	return a
}

func dropAt(b *lesson.PreparedStep, x, y int, grade string) lesson.Answer {
	return lesson.Answer{Edits: []line.Edit{{At: b.Start, Kind: line.AddDefect, Defect: glass.Point(x, y, slices.Index(b.Rules.Grades, grade))}}}
}

func picked(items ...int) lesson.Answer { return lesson.Answer{Picked: items} }

func TestVerdictsSayWhy(t *testing.T) {
	replan, spoil, inspect := step("line", 2), step("line", 3), step("grades", 3)
	greedy, backwards, rule := step("greedy", 2), step("greedy", 4), step("fixed-stock", 1)
	for _, c := range []struct {
		b      *lesson.PreparedStep
		answer lesson.Answer
		passes bool
		why    string
	}{
		{replan, dropAt(replan, 5000, 500, "stone"), true, "changed its cuts"},
		{replan, dropAt(replan, 5000, 500, "seed"), false, "can carry that defect, so nothing changed. The task wants one that changes the plan."},
		{replan, dropAt(replan, 9000, 500, "stone"), false, "lies before the scanner"},
		{replan, dropAt(replan, 2999, 2500, "stone"), false, "came too late"},
		{replan, lesson.Answer{}, false, "Drop a defect"},
		{spoil, dropAt(spoil, 4499, 2500, "stone"), true, "it is now a reject"},
		{spoil, dropAt(spoil, 4499, 2500, "seed"), false, "the defect cost nothing"},
		{spoil, dropAt(spoil, 4500, 2500, "stone"), false, "still time to plan round it. The task wants one that ruins a scored piece."},
		{inspect, picked(8, 5, 3, 1), true, "every piece"},
		{inspect, picked(1, 3, 5), false, "1 piece is misjudged. Piece 9 is a reject: its bubble count is 2, and the class utility allows 1."},
		{inspect, picked(1, 2, 3, 4, 5, 8), false, "2 pieces are misjudged. Piece 3 is sound"},
		{greedy, hand(greedy, 0, 0, 1, 1, 0), true, "The scrap comes to 3 m²"},
		{greedy, hand(greedy, 1, 1, 1, 0), false, "lost at the very first cut (Door + Door + Door)"},
		{greedy, lesson.Answer{Cuts: hand(greedy, 0).Cuts[:1]}, false, "to its end first"},
		{greedy, hand(greedy, 200), false, "shorter than the minimum cut"},
		{backwards, hand(backwards, 0, 0, 0, 0, 0, 0), false,
			"4.5 m², and the goal is 3 m² or less. The goal was within reach until cut 2 (Shelf + Shelf, from 1 m)"},
		{rule, hand(rule, 0, 0, 500, 0, 0), true, "6.9 m²"},
		{rule, hand(rule, 700, 0, 0, 0, 0), false, "Cut 1, the strip of 700 mm, breaks the rule"},
		{step("grades", 2), picked(2), false, "and the goal is 75% or more"},
		{step("grades", 2), picked(4), false, "4 meets the goal, but so does a lower setting"},
		{step("minimum-cut", 2), picked(0), false, "100 mm meets the goal, but so does a higher setting"},
		{step("orders", 2), picked(9), false, "the orders 6 pieces short"},
		{step("solvers", 4), picked(2, 3, 4), false, "Dynamic programming (DP) does not meet the goal. The scrap comes to"},
		{step("solvers", 4), picked(3), false, "Exact meets the goal, and is not ticked"},
		{step("minimum-cut", 1), lesson.Answer{Number: 1.6}, true, "The line makes it 1.5 m²"},
		{step("minimum-cut", 1), lesson.Answer{Number: 1.61}, false, "too high"},
		{step("minimum-cut", 1), lesson.Answer{Number: 1}, false, "too low"},
	} {
		verdict, err := c.b.Check(c.answer)
		if err != nil || verdict.Passed != c.passes || !strings.Contains(plainSpaces(verdict.Why), c.why) {
			t.Errorf("%s, %+v: got %v %q, %v; want %v %q", c.b.Title, c.answer, verdict.Passed, verdict.Why, err, c.passes, c.why)
		}
	}
}

// The check computes: change the glass, and the same cuts get another verdict.
func TestTheAnswerFollowsTheGlass(t *testing.T) {
	file := strings.NewReplacer(`"x_mm": 2300`, `"x_mm": 2600`, `"x_mm": 3300`, `"x_mm": 3900`).Replace(string(enginetest.Must(lesson.Find("greedy")).File))
	b := enginetest.Must(lesson.Read("", []byte(file))).Prepare(1)
	if verdict := enginetest.Must(b.Check(hand(b, 0, 0, 1, 1, 0))); verdict.Passed {
		t.Errorf("the old answer still passes: %s", verdict.Why)
	}
	if verdict := enginetest.Must(b.Check(hand(b, 1, 0, 1, 0, 0))); !verdict.Passed {
		t.Errorf("the new answer is refused: %s", verdict.Why)
	}
}

// everyPlan visits each way to finish a ribbon, with strips in steps of 100 mm.
func everyPlan(b *lesson.PreparedStep, cuts []glass.Cut, visit func([]glass.Cut)) {
	x, length := 0, b.Scenario.Ribbon.Length
	if len(cuts) > 0 {
		x = cuts[len(cuts)-1].End()
	}
	if length-x < b.Rules.Shortest() {
		if x < length {
			cuts = append(cuts, glass.StripCut(x, length))
		}
		visit(cuts)
		return
	}
	for config := range b.Rules.Configs {
		if cut := b.Rules.ConfigCut(config, x); cut.End() <= length {
			everyPlan(b, append(cuts, cut), visit)
		}
	}
	for end := x + b.Rules.MinCut; end <= length && (len(cuts) == 0 || cuts[len(cuts)-1].Config != glass.Strip); end += 100 {
		everyPlan(b, append(cuts, glass.StripCut(x, end)), visit)
	}
}

// judgeOf returns a count of plans by the rules alone, apart from the lesson's own checks.
func judgeOf(b *lesson.PreparedStep) func([]glass.Cut) glass.Tally {
	defects := b.Setup("").Defects
	return func(cuts []glass.Cut) (tally glass.Tally) {
		produced := make([]int, len(b.Rules.Products))
		for _, cut := range cuts {
			tally.Add(b.Rules, b.Rules.Judge(cut, defects, produced))
		}
		return tally
	}
}

// winners lists the plans of everyPlan that meet a Cut task's goal.
func winners(b *lesson.PreparedStep) (plans [][]glass.Cut) {
	judge, most := judgeOf(b), b.Results[b.Task.Against].Tally.Scrap()
	if b.Task.Goal == "beat" {
		most--
	}
	everyPlan(b, nil, func(cuts []glass.Cut) {
		if judge(cuts).Scrap() <= most {
			plans = append(plans, slices.Clone(cuts))
		}
	})
	return plans
}

func TestTheBlamedCutIsTheFirstThatNoWinnerMakes(t *testing.T) {
	b := step("greedy", 4)
	best := winners(b)
	var plans [][]glass.Cut
	everyPlan(b, nil, func(cuts []glass.Cut) { plans = append(plans, slices.Clone(cuts)) })
	rapid.Check(t, func(r *rapid.T) {
		cuts := plans[rapid.IntRange(0, len(plans)-1).Draw(r, "plan")]
		shared := 0
		for _, winner := range best {
			for shared < min(len(winner), len(cuts)) && slices.Equal(winner[:shared+1], cuts[:shared+1]) {
				shared++
			}
		}
		verdict := enginetest.Must(b.Check(lesson.Answer{Cuts: cuts}))
		if verdict.Passed != (shared == len(cuts)) || (!verdict.Passed && verdict.Blame != shared) || verdict.Result.Tally != judgeOf(b)(cuts) {
			r.Fatalf("%v shares %d cuts with a winner, and gets %+v", cuts, shared, verdict)
		}
	})
}
