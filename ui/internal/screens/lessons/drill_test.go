package lessons_test

import (
	"slices"
	"strings"
	"testing"

	"coldend/internal/i18n"
	"coldend/internal/training/course"
	"coldend/internal/training/lesson"
	"coldend/ui/internal/html"
	"coldend/ui/internal/progress"
)

func marks(p learner, name string) string {
	text, _ := progress.Of(p.App).Get(name).MarshalText()
	return string(text)
}

func TestAMissExplainsAndStartsTheRunAgainOnAnotherCase(t *testing.T) {
	p := open(t, "lessons/limits/4")
	p.says("sheet", "Split 2000, 6.42 m²Found3 seeds, the closest 1,360 mm apartAllowedseed: 0.4 per m², at least 500 mm apart")
	p.Click("option-count")
	p.says("sheet", "rejected: 3 seeds, glazing allows 2")
	p.says("streak", "1 of 3")
	p.Click("pose")
	p.Click("option-count")
	p.Click("option-good") // too late
	p.says("lesson-verdict", "The answer is “It passes”. Reaching a limit is allowed")
	p.says("streak", "0 of 3")

	p = p.newTab("lessons/limits/4") // a reload brings back neither question
	for i, option := range []string{"forbidden", "good", "count"} {
		if p.Find("next") != nil {
			t.Fatalf("the task is passed after %d right answers", i)
		}
		if i > 0 {
			p.Click("pose")
		}
		p.Click("option-" + option)
		p.wantVerdict("passed")
	}
	p.says("next", "A margin for error")
	if got := marks(p, "limits"); got != ",,,p1.1.2" {
		t.Errorf("the record is %s", got)
	}
}

func TestAStationIsPickedOnTheStage(t *testing.T) {
	p := open(t, "lessons/stations/5")
	for _, key := range []string{"s", "s", "Enter"} {
		p.Send("stage", "keydown", html.Event{Key: key})
	}
	p.wantVerdict("passed")
}

func TestAShownAnswerEarnsNothingAndACourseHearsOfItAndLeadsOn(t *testing.T) {
	p, heard := open(t, "lessons/line/2"), []string{}
	store := progress.Of(p.App)
	store.OnChange(func(name string) { heard = append(heard, marks(p, name)) })
	store.Follow(&course.Course{Format: course.Format, Title: "Monday", Items: []*course.Item{{Lesson: "line"}, {Shift: "map"}}})
	p.Click("help")
	p.Click("help")
	p.pass("line", 2)
	p.pass("line", 3)
	p.says("takeaway", "a score of 50")
	if got := strings.Join(slices.Compact(heard), " "); got != ",s ,x ,x,p" || p.attr("next", "href") != "#/control-room/map" {
		t.Errorf("heard %s, and Next leads to %s", got, p.attr("next", "href"))
	}
}

func TestAVerdictAndAnAnswerFollowTheLanguage(t *testing.T) {
	p := open(t, "lessons/minimum-cut/1")
	p.typeFigure("9")
	p.Click("help")
	i18n.Use(&i18n.Catalogue{Numbers: i18n.Current().Numbers, Messages: map[string]string{"Your figure is too high.": "Fazla.", "It comes to {0}.": "{0} eder."}})
	defer i18n.Use(nil)
	p.Frame(0)
	p.Settle()
	p.says("lesson-verdict", "Fazla.")
	p.says("lesson-solution", "1.5 m² eder.")
	if misses := progress.Of(p.App).Get("minimum-cut")[0].Misses; misses != 1 {
		t.Errorf("the one miss counts as %d", misses)
	}
}

func TestTheSimulatorsGlassIsSavedAsAPuzzle(t *testing.T) {
	p := open(t, "")
	p.Click("puzzle")
	p.Click("puzzle-save")
	p.says("puzzle-title-problem", "Give the puzzle a title.")
	p.Send("puzzle-title", "input", html.Event{Value: "Monday"})
	p.Click("puzzle-save")
	p.Settle()
	p.says("lesson-ask", "scrap no more than")
	if !strings.Contains(p.notices(), "Copy linkDownload") {
		t.Errorf("notices: %s", p.notices())
	}
	p.answer(lesson.Puzzle("Monday", p.Sim.Line()).Prepare(0))
	p.says("takeaway", "a score of 100")
	p.visit("lessons")
	p.says("own-0", "Monday")
}

func TestFormulasAndLinksAreSetInTheText(t *testing.T) {
	p := open(t, "lessons")
	p.load(file("two.json", frozen("../../../../../internal/training/lesson/testdata/format-2.json")))
	p.follow("own-0")
	var found []string
	p.Walk(func(n *html.Node) {
		if href, _ := n.Attr("href"); n.Tag == "mfrac" || href == "#/stock" && n.Content() == "the workbench" {
			found = append(found, n.Content())
		}
	})
	if got := strings.Join(found, "; "); got != "ab1; the workbench" || p.Find("stage") != nil {
		t.Errorf("found %q, or a stage", got)
	}
}
