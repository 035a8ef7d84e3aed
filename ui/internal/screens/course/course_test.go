package course_test

import (
	"encoding/csv"
	"maps"
	"strings"
	"testing"
	"time"

	"coldend/internal/enginetest"
	"coldend/internal/training/course"
	"coldend/internal/training/lesson"
	"coldend/ui/internal/browser/browsertest"
	"coldend/ui/internal/html"
	_ "coldend/ui/internal/screens/course"
	_ "coldend/ui/internal/screens/lessons"
	_ "coldend/ui/internal/screens/simulator"
	_ "coldend/ui/internal/screens/trainer"
)

const sums = `{"format": 2, "title": "Sums", "preset": "thesis-low", "steps": [{"title": "Read", "text": ["A strip."]},
	{"title": "Reckon", "text": ["A strip."], "task": {"kind": "reckon", "figure": "line.min_cut", "ask": "How long?"}}]}`

type page struct {
	*browsertest.Page
	t *testing.T
}

func open(t *testing.T, host *browsertest.Host, address string) page {
	return page{browsertest.Open(t, host, address), t}
}

func (p page) says(id, want string) {
	p.t.Helper()
	if got := p.Text(id); !strings.Contains(got, want) {
		p.t.Fatalf("#%s says %q, without %q", id, got, want)
	}
}

func (p page) follow(id string) {
	p.t.Helper()
	p.Text(id)
	href, _ := p.Find(id).Attr("href")
	p.Go(strings.TrimPrefix(href, "#/"))
	p.Settle()
}

func (p page) pick(id, name string, data []byte) {
	p.Send(id, "change", html.Event{Files: []html.File{{Name: name, Size: len(data), Read: func(done func([]byte, error)) { done(data, nil) }}}})
}

func (p page) answer(figures ...string) {
	for _, figure := range figures {
		p.Send("figure", "input", html.Event{Value: figure})
		p.Click("check")
	}
}

// finish presses a button until a shift is over.
func (p page) finish(button string) {
	for p.Find(button) != nil {
		p.Click(button)
		p.Frame(time.Second)
		p.Settle()
	}
}

func (p page) confirm() {
	p.Walk(func(n *html.Node) {
		if n.Tag == "button" && n.Content() == "Clear them" {
			n.Handlers[0].Do(&html.Event{})
		}
	})
}

func (p page) handIn(name string) []byte {
	clear(p.Browser.Downloads)
	p.Send("learner", "input", html.Event{Value: name})
	p.Send("hand-in", "submit", html.Event{})
	for _, data := range p.Browser.Downloads {
		return data
	}
	return nil
}

func TestACourseGoesFromATrainerToALearnerAndBack(t *testing.T) {
	trainer := open(t, browsertest.New(), "lessons")
	trainer.pick("lesson-file", "sums.json", []byte(sums))
	trainer.Click("offer-0")
	for range course.Staff().Items {
		trainer.Click("drop-1")
	}
	trainer.Click("add-puzzle")
	for i, option := range trainer.Find("course-part").Children {
		if strings.Contains(option.Content(), "First day") {
			trainer.Change("course-part", html.Number(float64(i)))
		}
	}
	trainer.Click("add-part")
	trainer.Click("add-part")
	trainer.Click("up-3")
	trainer.Change("course-name", "Monday")
	trainer.Change("pass-mark", "20")
	trainer.says("set-about", "3 parts, with a pass mark of 20")
	trainer.Click("copy-course")
	_, address, _ := strings.Cut(trainer.Browser.Clipboard, "#/")

	learner := open(t, browsertest.New(), address)
	learner.says("carry-on", "Start: Sums")
	learner.follow("carry-on")
	learner.follow("next")
	learner.answer("9")
	learner = open(t, learner.Browser, "lessons")
	learner.follow("set-course")
	early := learner.handIn("Ada")
	learner.follow("carry-on")
	learner.answer("500")
	learner.follow("next")
	learner.says("all-shifts", "Back to the course")
	learner.finish("step")
	learner.follow("course-next")
	learner.finish("cut")
	if learner.Find("hand-in") != nil {
		t.Error("a puzzle in a course offers a file of its own")
	}
	learner.follow("course-next")
	learner.says("course-state", "Passed")
	learner.says("item-1", "a score of 75")

	trainer.pick("result-files", "late.json", learner.handIn("Ada"))
	trainer.pick("result-files", "early.json", early)
	trainer.says("class-summary", "1 passed, 0 did not pass, and 0 did not finish.")
	trainer.says("row-2", "An earlier file")
	trainer.says("missed-tasks", "1 of 1Sums: ReckonAnswered: 9")
	trainer.says("shift-mistakes", "An order waits to be loaded")
	for id, want := range map[string]string{"grade-1-1": "Answered: 9", "grade-1-2": "never done", "grade-1-3": "Simple enumeration"} {
		trainer.Click(id)
		trainer.says("learner-review", want)
	}
	trainer.Click("save-csv")
	rows := enginetest.Must(csv.NewReader(strings.NewReader(string(trainer.Browser.Downloads["course-results.csv"]))).ReadAll())
	if got := strings.Join([]string{rows[0][10], rows[1][5], rows[1][10], rows[1][11], rows[2][2], rows[2][10]}, "|"); got != "Sums|passed|75|0|earlier|" {
		t.Errorf("%s in %q", got, rows)
	}

	learner.Click("clear-progress")
	learner.confirm()
	learner.follow("item-2")
	learner.follow("all-shifts")
	learner.says("course-state", "0 of 3 done")
}

func TestAPackageResumesFromTheLearningSystemAndNeverFromTheBrowser(t *testing.T) {
	c := &course.Course{Format: 1, Title: "Monday", PassMark: 70, Items: []*course.Item{
		{Shift: "first-day"}, {OwnLesson: enginetest.Must(lesson.Read("", []byte(sums)))},
	}}
	shared := open(t, browsertest.New(), c.Address())
	shared.follow("item-2")
	shared.follow("next")
	shared.answer("500")
	stored := maps.Clone(shared.Browser.Store.Items)
	launch := func(committed map[string]string) page {
		host, pending := browsertest.New(), maps.Clone(committed)
		host.Course, host.Store = c.Packed(), shared.Browser.Store
		host.API = html.If(committed != nil, func(function string, args ...string) string {
			switch function {
			case "LMSGetValue":
				return pending[args[0]]
			case "LMSSetValue":
				pending[args[0]] = args[1]
			case "LMSCommit":
				maps.Copy(committed, pending)
			}
			return "true"
		})
		return open(t, host, "")
	}
	alone := launch(nil)
	alone.says("course-alone", "No learning system")
	alone.says("course-state", "0 of 2 done")

	record := map[string]string{}
	p := launch(record)
	p.follow("carry-on")
	p.finish("step")
	p.follow("course-next")
	p.follow("next")
	p = launch(record)
	p.says("course-state", "1 of 2 done")
	p.follow("carry-on")
	p.answer("500")
	if record["cmi.core.lesson_status"] != "failed" || record["cmi.core.score.raw"] != "50" || !maps.Equal(stored, p.Browser.Store.Items) {
		t.Errorf("the system has %v, or the browser's storage has changed", record)
	}
}

func TestAShiftOnThePlantsLineJoinsACourseUntilItIsTooLongForACode(t *testing.T) {
	trainer := open(t, browsertest.New(), "control-room")
	for _, left := range []string{"robot", "rack", "scanner", "roller", "shower"} {
		trainer.Send("own-"+left, "change", html.Event{})
	}
	trainer.Click("own-make")
	trainer.Click("own-add")
	trainer.says("part-7", "Control-room shift")
	trainer.Text("qr-code")
	trainer.follow("try-course")
	trainer.follow("item-7")
	trainer.finish("step")
	trainer.follow("all-shifts")
	result := trainer.handIn("Ada")

	trainer = open(t, trainer.Browser, "lessons")
	trainer.pick("lesson-file", "mine.json", enginetest.Must(lesson.Find("minimum-cut")).File)
	trainer.Click("offer-0")
	trainer.says("no-code", "too long for a QR code")
	trainer.pick("result-files", "ada.json", result)
	trainer.says("row-1", "1 of 7 done")
}

func TestADamagedLinkSaysSo(t *testing.T) {
	open(t, browsertest.New(), "course/1abc").says("course-trouble", "damaged or cut short")
}
