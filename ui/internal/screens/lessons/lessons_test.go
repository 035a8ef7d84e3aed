package lessons_test

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"coldend/internal/drawing/palette"
	"coldend/internal/drawing/shapes"
	"coldend/internal/enginetest"
	"coldend/internal/i18n"
	"coldend/internal/training/lesson"
	"coldend/ui/internal/html"
)

// The catalogue brackets each message of the lessons, so any that escapes it stands out.
func TestEachPathIsFinishedInTranslation(t *testing.T) {
	catalogue := &i18n.Catalogue{Numbers: i18n.Current().Numbers, Messages: map[string]string{}}
	for _, b := range lesson.Builtins() {
		for _, message := range b.Lesson().Messages() {
			catalogue.Messages[message] = "«" + message + "»"
		}
	}
	i18n.Use(catalogue)
	defer i18n.Use(nil)
	shown, p := "", open(t, "lessons")
	walk := func(names []string, counter string) {
		p.follow("lesson-" + names[0])
		for _, name := range names {
			for i := range builtin(name).Steps {
				shown += p.doStep(builtin(name), i)
				if name == "defect-map" && p.Find("takeaway") != nil && p.attr("next", "href") != "#/control-room" {
					t.Error("the course for staff does not lead to the control room")
				}
				p.follow("next")
			}
		}
		p.visit("lessons")
		p.says(counter, fmt.Sprintf("%[1]d of %[1]d", len(names)))
	}
	for _, path := range lesson.Paths {
		p.visit("lessons?path=" + path.Name)
		shown += p.Text("main")
		if got := p.attr("continue", "href"); got != "#/lessons/"+path.Lessons[0] {
			t.Errorf("%s starts at %s", path.Name, got)
		}
		walk(path.Lessons, "course-progress")
	}
	walk(lesson.Paths[1].Further, "further") // these and the class cover the staff's further lessons too
	if gap := regexp.MustCompile(`.{0,30}([{}*]|…)`).FindString(shown); gap != "" {
		t.Errorf("a figure or bold type is not filled in: %s", gap)
	}
	for _, b := range lesson.Builtins() {
		l := b.Lesson()
		all := []string{l.Title, l.Summary, l.Takeaway}
		for _, step := range l.Steps {
			all = append(all, step.Text...)
			if step.Task != nil {
				all = append(all, step.Task.Ask, step.Task.Hint, step.Task.Explain)
			}
		}
		for _, words := range all {
			opening := untilFilledIn.FindString(strings.NewReplacer("*", "", "[", "").Replace(words))
			if words != "" && !strings.Contains(shown, "«"+opening) {
				t.Errorf("never shown in translation: %s", words)
			}
		}
	}
}

var untilFilledIn = regexp.MustCompile(`^[^{$\]]*`)

// words returns what the page says, without its formulas.
func (p learner) words() string {
	text := p.Text("main")
	p.Walk(func(n *html.Node) {
		if n.Tag == "math" && strings.ContainsAny(n.Content(), "{*…") {
			text = strings.Replace(text, n.Content(), "", 1)
		}
	})
	return text
}

// doStep does the step on show, and returns all that the page said meanwhile.
func (p learner) doStep(l *lesson.Lesson, i int) (shown string) {
	step := l.Steps[i]
	p.says("step-title", "«"+step.Title+"»")
	for round := 0; step.Task != nil && round < step.Task.Streak(); round++ {
		if p.Find("next") != nil {
			p.t.Fatalf("%s offers the way on before its task is done", step.Title)
		}
		p.Click(map[bool]string{true: "help", false: "pose"}[round == 0])
		shown += p.words()
		p.answer(l.Pose(i, round))
		p.wantVerdict("passed")
	}
	return shown + p.words()
}

func TestEveryStageStepsPlaysAndFinishes(t *testing.T) {
	p := open(t, "lessons")
	for _, b := range lesson.Builtins() {
		for i, step := range b.Lesson().Steps {
			p.visit(fmt.Sprintf("lessons/%s/%d", b.Name, i+1))
			if p.Find("play") == nil {
				continue
			}
			for _, button := range []string{"next-cut", "play", "finish"} {
				before := p.attr("stage", "data-geometry")
				p.Click(button)
				for range 2 {
					p.Frame(100 * time.Millisecond)
					p.Settle()
				}
				if p.attr("stage", "data-geometry") == before || strings.Contains(p.Text("status"), "stopped") {
					t.Errorf("%s: %s does not move the line: %s", step.Title, button, p.Text("status"))
				}
			}
			if p.attr("finish", "aria-disabled") != "true" {
				t.Errorf("%s is not finished", step.Title)
			}
		}
	}
}

func TestTheLiveLineEndsAsTheWordsSay(t *testing.T) {
	p := open(t, "lessons/orders/1")
	p.Click("finish")
	short := enginetest.Must(strconv.Atoi(p.Text("short-0")))
	p.says("lesson", fmt.Sprintf("ends %d pieces short", short))
	p.says("made-0", "90 of 90")
	p.says("made-1", fmt.Sprintf("%d of 60", 60-short))
}

func TestARefusedRibbonIsRetriedFromTheCutThatLostIt(t *testing.T) {
	p := open(t, "lessons/minimum-cut/3")
	p.Click("cut")
	p.Click("cut")
	p.says("scrap-so-far", "1 m²")
	p.Click("undo")
	p.says("scrap-so-far", "0 m²")
	p.says("glass-left", "4.5 m")
	for p.Find("cut") != nil {
		p.Click("cut")
	}
	p.wantVerdict("refused")
	p.says("lesson-verdict", "until cut 3")
	p.says("lesson-hint", "lone stone")
	p.Click("retry")
	p.says("glass-left", "3.5 m")
	solution, _ := builtin("minimum-cut").Prepare(2).Solve()
	p.cut(solution.Answer.Cuts[2:])
	p.wantVerdict("passed")
	if p.Browser.Focused != "lesson-verdict" {
		t.Errorf("the focus is on %q", p.Browser.Focused)
	}
	p.says("takeaway", "Still to do: Throwing a slice away")
}

func TestPiecesAreJudgedOnTheStageWithNoVerdictInSight(t *testing.T) {
	p := open(t, "lessons/grades/3")
	p.Send("stage", "pointermove", p.pointAt(700, 2200))
	if p.Find("tooltip") != nil && strings.Contains(p.Text("tooltip"), "reject") || p.Find("text-view") != nil {
		t.Error("the page gives the answer away")
	}
	p.tap(700, 2200)
	p.Click("check")
	p.says("lesson-verdict", "3 pieces are misjudged. Piece 4")
	p.tap(2200, 1200)
	p.wantVerdict("") // the refusal was of another answer
	p.tap(3300, 400)
	p.Change("pick-8", "")
	p.Click("check")
	p.wantVerdict("passed")
}

func TestAShownAnswerRingsWhereToDrop(t *testing.T) {
	p := open(t, "lessons/line/3")
	ring := func() int {
		return slices.IndexFunc(p.List.Shapes, func(s shapes.Shape) bool { return s.Colour == palette.Selected && s.W == 32 && s.H == 32 })
	}
	p.Click("help")
	p.Click("help")
	if ring() < 0 {
		t.Fatal("there is no ring")
	}
	x, y := p.List.Shapes[ring()].Centre()
	p.Click("help")
	if ring() >= 0 || p.Find("lesson-solution") != nil {
		t.Error("the answer is not hidden again")
	}
	for _, eventType := range []string{"pointerdown", "pointerup"} {
		p.Send("stage", eventType, html.Event{X: x, Y: y, Width: p.Width, Height: p.Height})
	}
	p.wantVerdict("passed")
}

func TestASliderKeepsWhatWasTriedAndWantsTheLeast(t *testing.T) {
	p := open(t, "lessons/grades/2")
	p.says("dial-result", "40% yield")
	p.Change("dial", "5")
	p.Click("check")
	p.says("lesson-verdict", "so does a lower setting")
	p.says("lesson", "40% yield")
}

func TestAFigureMayBeTypedAsPeopleWriteIt(t *testing.T) {
	for typed, want := range map[string]string{
		"1.5": "passed", "1,5": "passed", " 1.50 m² ": "passed", "1.5m2": "passed", "3/2": "passed",
		"1,500": "refused", "15": "refused", "": "", "NaN": "", "one and a half": "",
	} {
		p := open(t, "lessons/minimum-cut/1")
		p.typeFigure(typed)
		if got := p.attr("lesson-verdict", "data-verdict"); got != want || (want == "") != strings.Contains(p.Text("lesson"), "Type a number") {
			t.Errorf("%q is %q, want %q", typed, got, want)
		}
	}
}

func TestAStepIsAsItWasLeftAfterAnotherScreen(t *testing.T) {
	p := open(t, "lessons/greedy/2")
	p.Click("cut")
	p.visit("")
	p.visit("lessons/greedy/2")
	p.says("glass-left", "5 m")
}

func TestEachLinkOfTheClassOpensItsPlaceAndHasAWayBack(t *testing.T) {
	p, links := open(t, "lessons"), 0
	for _, name := range lesson.Paths[1].Lessons {
		for i := range builtin(name).Steps {
			for _, link := range builtin(name).Prepare(i).Links() {
				address := fmt.Sprintf("lessons/%s/%d", name, i+1)
				p.visit(address)
				p.visit(link[2:])
				at := p.Location
				tab := map[string]string{"stock": "step-", "inside": "inside-"}[at.Path] + at.Rest
				if p.attr(tab, "aria-current") == "" || p.notices() != "" || p.attr("way-back", "href") != "#/"+address {
					t.Errorf("%s leads to %s, with the notices %q", address, link, p.notices())
				}
				links++
			}
		}
	}
	if p.visit(""); p.Find("way-back") != nil || links == 0 {
		t.Errorf("the way back shows where none of the %d links leads", links)
	}
}

func TestAWrongAddressGivesTheListOrTheNextStep(t *testing.T) {
	p := open(t, "lessons/gredy")
	p.says("course-progress", "0 of 6")
	if !strings.Contains(p.notices(), "greedy") {
		t.Errorf("notices: %s", p.notices())
	}
	p.visit("lessons/greedy/99")
	if p.Browser.Fragment() != "/lessons/greedy/1" {
		t.Errorf("the address is %s", p.Browser.Fragment())
	}
}
