package lesson_test

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"coldend/internal/enginetest"
	"coldend/internal/problem"
	"coldend/internal/training/lesson"
)

func TestRecordsAreWrittenReadAndScored(t *testing.T) {
	const text = `{"grades":"x,o2.0.4,p9.0.1.3","line":",p,p1.0.0","minimum-cut":"s1.0.-150"}`
	want := lesson.Records{
		"line":        {{}, {Passed: true}, {Passed: true, Misses: 1, First: lesson.Slip{Given: []int{0}}}},
		"minimum-cut": {{Shown: true, Misses: 1, First: lesson.Slip{Given: []int{-150}}}},
		"grades": {
			{Passed: true, Shown: true}, {Misses: 2, First: lesson.Slip{Given: []int{4}}}, {Passed: true, Misses: 9, First: lesson.Slip{Given: []int{1, 3}}},
		},
	}
	var got lesson.Records
	written, err := enginetest.Must(json.Marshal(want)), json.Unmarshal([]byte(text), &got)
	if diff := cmp.Diff(want, got); err != nil || diff != "" || string(written) != text {
		t.Fatal(err, diff, string(written))
	}
	for name, score := range map[string]int{"line": (100 + 75) / 2, "grades": 25 / 3, "minimum-cut": 0, "orders": 0} {
		if got := enginetest.Must(lesson.Find(name)).Lesson().Score(want[name]); got != score {
			t.Errorf("%s scores %d, want %d", name, got, score)
		}
	}
	if tries := want["line"][2].Tries(); tries != 2 {
		t.Errorf("a miss and a pass are %d tries", tries)
	}
	for _, bad := range []string{`1`, `"q"`, `"p1"`, `"p-1.0"`, `"p1.x"`, `"` + strings.Repeat(",", 99) + `"`} {
		err := json.Unmarshal([]byte(bad), new(lesson.Record))
		if !problem.Is(err) {
			t.Errorf("%q gives %v", bad, err)
		}
	}
}

func TestAWrongAnswerOfEachKindIsWordedLater(t *testing.T) {
	greedy, keep := step("greedy", 4), step("grades", 1)
	for _, c := range []struct {
		name   string
		step   int
		answer lesson.Answer
		want   string
	}{
		{"stations", 5, picked(6), "A customer has found a stone in a sheet that the line passed as good. Answered: The stackers."},
		{"stackers", 2, picked(4, 0), "Answered: Jumbo; Jumbo → Split 2000."},
		{"stackers", 2, picked(), "Nothing was ticked."},
		{"grades", 1, dropAt(keep, 3250, 500, "stone"), "The plan makes no good piece of that glass, and the planner found no better cuts."},
		{"grades", 2, picked(2), "Answered: 2."},
		{"grades", 3, picked(1, 3), "Answered: piece 2; piece 4."},
		{"minimum-cut", 1, lesson.Answer{Number: 2.25}, "Answered: 2.25 m²."},
		{"greedy", 4, hand(greedy, 0, 0, 0, 0, 0, 0), "The goal was lost at cut 2."},
	} {
		l, verdict := enginetest.Must(lesson.Find(c.name)).Lesson(), enginetest.Must(step(c.name, c.step).Check(c.answer))
		if got := plainSpaces(l.WordSlip(c.step-1, lesson.Slip{Given: verdict.Given})); verdict.Passed || got != c.want {
			t.Errorf("got %q, want %q", got, c.want)
		}
		if l.WordSlip(c.step-1, lesson.Slip{Round: -5, Given: []int{-1, 1 << 30}}) == "" {
			t.Errorf("%s has no words for a slip from a damaged file", c.name)
		}
	}
}
