package lesson_test

import (
	"encoding/json"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"coldend/engine/glass"
	"coldend/engine/line"
	"coldend/engine/planners"
	"coldend/engine/scenario"
	"coldend/internal/enginetest"
	"coldend/internal/problem"
	"coldend/internal/training/lesson"
)

var frozen2 = string(enginetest.Must(os.ReadFile("testdata/format-2.json")))

func TestFormatTwoOpensAndIsSolved(t *testing.T) {
	var got []string
	for _, w := range enginetest.Must(open(frozen2)) {
		if w.Task == nil {
			got = append(got, plainSpaces(w.Say(w.Text[0])), w.Say(w.Text[1]))
		} else {
			got = append(got, w.Task.Options[w.Answer.Picked[0]].Name)
		}
	}
	want := []string{
		"*Best: max{2*x + 3*y, a/b_1}* costs $5 on 3.21 m.", "See the workbench (#/stock).",
		"margin", "sound", "edges", "broken", "roller", "furnace",
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestFormatOneHasNoFormulasOrLinks(t *testing.T) {
	const words = `It costs $5, or \$6 [here](#/stock).`
	b := enginetest.Must(open(strings.Replace(frozen, "Be lenient.", strings.ReplaceAll(words, `\`, `\\`), 1)))[4]
	if got := b.Say(b.Text[0]); !strings.Contains(got, words) {
		t.Errorf("got %s", got)
	}
}

func TestEachFaultOfFormatTwoNamesItsField(t *testing.T) {
	for _, c := range []struct{ old, new, want string }{
		{`"format": 2`, `"format": 1`, `links[0]: "stock" is not known here`},
		{`\\$5`, `$5`, "steps[0].text[0]: a dollar sign has no partner"},
		{`\\frac`, `\\frak`, `steps[0].text[0]: formulas have no command "frak". Did you mean "frac"?`},
		{`"stock", `, `"https://example.com", `, `links[0]: "https://example.com" is not an address of the page`},
		{`"scanner": null`, `"scaner": {}`, `steps[0].glass.change: `},
		{`{"scanner": null, "breakage": null}`, `[]`, `steps[0].glass.change`},
		{`"Split stacker"`, `"Splits"`, `steps[1].task.cases[1].glass.change: stackers[3]`},
		{`"piece": 2`, `"piece": 3`, "steps[1].task.cases[0]: the ribbon has no piece 3"},
		{`"name": "margin"`, `"name": "count"`, `steps[1].task.cases[0]: the line's answer is "margin"`},
		{`"name": "edges"`, `"name": "edge"`, `options[0]: "edge" is not known here. Did you mean "edges"?`},
		{`"view": "sheets",`, ``, "steps[1].view: this is needed here"},
		{`"in_a_row": 1`, `"in_a_row": 2`, "in_a_row: 2 is out of range. Use 0 to 1."},
		{`{"gross_width_mm": 4000}`, `null`, "steps[2].view: losses are counted from the furnace on"},
		{`, "pitch_mm": 1500`, ``, "steps[3].glass.trouble.pitch_mm: 0 is out of range"},
		{`"answer": "roller"`, `"answer": "roler"`, `cases[0].answer: "roler" is not known here`},
	} {
		_, err := open(strings.Replace(frozen2, c.old, c.new, 1))
		if !problem.Is(err) || !strings.Contains(plainSpaces(err.Error()), c.want) {
			t.Errorf("got  %v\nwant %s", err, c.want)
		}
	}
}

// The guesser knows which answers occur.
func TestNoOneAnswerPassesADrillOfTheStaffCourse(t *testing.T) {
	for _, name := range lesson.Paths[0].Lessons {
		answers := map[*lesson.Task][]string{}
		for _, w := range worked()[name] {
			if w.Task != nil && w.Task.Kind != lesson.Drop {
				answers[w.Task] = append(answers[w.Task], w.Words)
			}
		}
		for task, all := range answers {
			for i, answer := range all {
				if task.InARow < 2 || answer == all[(i+1)%len(all)] && task.InARow == 2 {
					t.Errorf("%s: %q passes %q by itself", name, answer, task.Ask)
				}
			}
			chance := 1
			for range task.InARow {
				chance *= len(slices.Compact(slices.Sorted(slices.Values(all))))
			}
			if chance < 25 {
				t.Errorf("%s: guessing passes %q one time in %d", name, task.Ask, chance)
			}
		}
	}
}

func TestTroubleMakesItsPatternOnFreshGlassEachRound(t *testing.T) {
	l := enginetest.Must(lesson.Read("", []byte(frozen2)))
	marks := func(round int) (xs []int) {
		for _, d := range l.Pose(3, round).Scenario.Defects.Listed {
			xs = append(xs, d.X)
		}
		return xs
	}
	first := marks(0)
	if want := []int{first[0], first[0] + 1500, first[0] + 3000, first[0] + 4500}; !slices.Equal(first, want) || marks(2)[0] == first[0] {
		t.Errorf("the marks are at %v, and then at %v", first, marks(2))
	}
	if shower := marks(1); len(shower) < 20 || slices.Max(shower)-slices.Min(shower) > 1500 {
		t.Errorf("the shower is at %v", shower)
	}
}

func TestTheGlassInViewOnAnyPresetMakesAPuzzle(t *testing.T) {
	for _, name := range scenario.PresetNames() {
		l := enginetest.Must(line.New(line.Setup{Scenario: enginetest.Must(scenario.Preset(name)), Planner: planners.Choice{Method: "ee", Orders: "cap"}}))
		enginetest.Must(0, l.RunTo(min(9000, l.Length()), nil))
		_, err := open(string(enginetest.Must(json.Marshal(lesson.Puzzle("Mine", l)))))
		if err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestAPuzzleKeepsTheEditsAndTheDroppedStone(t *testing.T) {
	l := enginetest.Must(line.New(line.Setup{Scenario: enginetest.Must(scenario.Preset("european-jumbo")), Planner: planners.Baseline}))
	enginetest.Must(0, l.RunTo(9000, nil))
	x := l.State().X
	enginetest.Must(0, l.Apply(line.Edit{At: x, Kind: line.SetMargin, Amount: 40}))
	enginetest.Must(0, l.Apply(line.Edit{At: x, Kind: line.AddDefect, Defect: glass.Point(x+1234, 567, 2)}))
	p := lesson.Puzzle("Mine", l).Prepare(0)
	if p.Rules.Margin != 40 || p.Scenario.Ribbon.Length != 18000 || !slices.Contains(p.Reported(0), glass.Point(1234, 567, 2)) {
		t.Errorf("the margin is %d, and the defects of %d mm are %v", p.Rules.Margin, p.Scenario.Ribbon.Length, p.Reported(0))
	}
}
