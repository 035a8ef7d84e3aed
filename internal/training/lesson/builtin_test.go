package lesson_test

import (
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/google/go-cmp/cmp"

	"coldend/internal/enginetest"
	"coldend/internal/i18n"
	"coldend/internal/problem"
	"coldend/internal/training/lesson"
)

// worked has every round of every built-in lesson, solved once for all the tests.
var worked = sync.OnceValue(func() map[string][]lesson.Worked {
	all := map[string][]lesson.Worked{}
	for _, builtin := range lesson.Builtins() {
		rounds, err := builtin.Lesson().Verify(nil)
		all[builtin.Name] = enginetest.Must(rounds, problem.InFile(builtin.Name, err))
	}
	return all
})

func TestBuiltinsPassTheChecksOfAnyFileAndLieOnAPath(t *testing.T) {
	onAPath := map[string]bool{}
	for _, path := range lesson.Paths {
		for _, name := range slices.Concat(path.Lessons, path.Further) {
			onAPath[enginetest.Must(lesson.Find(name)).Name] = true
		}
	}
	for _, builtin := range lesson.Builtins() {
		l, err := lesson.Read(builtin.Name, builtin.File)
		if err != nil {
			t.Fatal(err)
		}
		if diff := cmp.Diff(l, builtin.Lesson()); diff != "" || !onAPath[builtin.Name] {
			t.Errorf("%s is on no path, or reads two ways: %s", builtin.Name, diff)
		}
		for _, b := range worked()[builtin.Name] {
			if b.Task == nil {
				continue
			}
			// Doing nothing must not pass.
			var idle lesson.Answer
			if b.Task.Dial != nil {
				idle = picked(b.Task.Dial.First())
			}
			if b.Task.Kind == lesson.Cut {
				idle = hand(b.PreparedStep, slices.Repeat([]int{0}, b.Scenario.Ribbon.Length/b.Rules.Shortest())...)
			}
			explained := b.Task.Explain != "" || (b.Task.Options != nil && b.Task.Options[b.Answer.Picked[0]].Explain != "")
			if verdict := enginetest.Must(b.Check(idle)); verdict.Passed || b.Task.Hint == "" || !explained {
				t.Errorf("%s, %q: it passes untouched, or lacks a hint or an explanation", builtin.Name, b.Title)
			}
		}
	}
}

var allMessages = sync.OnceValue(func() (all []string) {
	for _, builtin := range lesson.Builtins() {
		all = append(all, builtin.Lesson().Messages()...)
	}
	return all
})

func TestNoFigureIsTypedIntoTheWords(t *testing.T) {
	for _, message := range allMessages() {
		for i, r := range message {
			if r >= '0' && r <= '9' && (i == 0 || (message[i-1] != '{' && message[i-1] != '$')) {
				t.Errorf("a figure is typed in: %s", message)
				break
			}
		}
		if strings.Count(message, "*")%2 != 0 {
			t.Errorf("an asterisk has no partner: %s", message)
		}
	}
}

func TestOneCatalogueTranslatesALesson(t *testing.T) {
	catalogue := &i18n.Catalogue{Numbers: i18n.Numbers{Decimal: ",", Group: ".", Percent: "%{0}"}, Messages: map[string]string{}}
	for _, message := range allMessages() {
		catalogue.Messages[message] = "«" + message + "»"
	}
	b := step("greedy", 3)
	i18n.Use(catalogue)
	defer i18n.Use(nil)
	if got := b.Say(b.Text[1]); !strings.HasPrefix(got, "«Greedy scraps ") || !strings.Contains(got, "which is %16,1 less") {
		t.Errorf("got %s", got)
	}
	for _, builtin := range lesson.Builtins() {
		l := builtin.Lesson()
		for i, s := range l.Steps {
			b := l.Prepare(i)
			all := append([]string{l.Title, l.Summary, s.Title}, s.Text...)
			if l.Scenario != nil {
				all = append(all, b.Rules.Products[0].Name)
			}
			if s.Task != nil {
				all = append(all, s.Task.Ask, s.Task.Hint, s.Task.Explain)
			}
			if i == len(l.Steps)-1 {
				all = append(all, l.Takeaway)
			}
			for _, words := range all {
				if words != "" && words[0] != '$' && !strings.HasPrefix(b.Say(words), "«") {
					t.Errorf("Messages lacks %q", words)
				}
			}
		}
	}
}

func TestGlossaryNamesAreUnique(t *testing.T) {
	for _, topic := range lesson.Glossary {
		for _, term := range topic.Terms {
			if lesson.FindTerm(term.Name) != term {
				t.Errorf("%s is used twice", term.Name)
			}
		}
	}
}
