package lessons_test

import (
	"errors"
	"fmt"
	"os"
	"strings"
	"testing"

	"coldend/internal/enginetest"
	"coldend/internal/training/lesson"
	"coldend/ui/internal/html"
)

const mine = `{"format": 1, "title": "<b>Mine</b>", "preset": "thesis-low", "steps": [{
	"title": "Length", "text": ["It is {line.length} long."], "glass": {"length_mm": 10000}, "show": ["exact"],
	"task": {"kind": "reckon", "ask": "How long?", "figure": "line.length"}}]}`

func file(name, content string) html.File {
	return html.File{Name: name, Size: len(content), Read: func(done func([]byte, error)) { done([]byte(content), nil) }}
}

func (p learner) load(files ...html.File) { p.Send("lesson-file", "change", html.Event{Files: files}) }

func TestATeachersLessonIsLoadedSharedAndTaken(t *testing.T) {
	teacher := open(t, "lessons")
	teacher.load(file("mine.json", "\ufeff"+mine))
	teacher.says("own-0", "<b>Mine</b>")
	teacher.Click("share-0")
	_, address, _ := strings.Cut(teacher.Browser.Clipboard, "#/")

	pupil := open(t, address)
	pupil.says("lesson", "It is 10 m long.")
	pupil.typeFigure("10")
	pupil.newTab(address).says("takeaway", "Lesson done")

	if cutShort := open(t, address[:len(address)-20]); !strings.Contains(cutShort.notices(), "cannot be opened") || cutShort.Find("own-0") != nil {
		t.Errorf("a link that is cut short gives %q", cutShort.notices())
	}
}

func TestADownloadedLessonLoadsAgain(t *testing.T) {
	p := open(t, "lessons")
	p.Change("lesson-sample", "2")
	p.Click("download-sample")
	p.Send("lessons", "drop", html.Event{Files: []html.File{file("bridges.json", string(p.Browser.Downloads["bridges.json"]))}})
	p.says("own", "Bridges and configurationsThe wheels decide which pieces can lie side by side.About 4 min")
}

func TestEveryKeyOfTheFormatIsShownAndAnswered(t *testing.T) {
	sample := enginetest.Must(os.ReadFile(enginetest.Path("internal", "training", "lesson", "testdata", "format-1.json")))
	p, l := open(t, "lessons"), enginetest.Must(lesson.Read("", sample))
	p.load(file("all.json", string(sample)))
	p.follow("own-0")
	for i := range l.Steps {
		p.answer(l.Prepare(i))
		p.wantVerdict("passed")
		p.follow("next")
	}
	p.says("own", "Done")
}

func TestEachBadFileIsNamedWithItsFieldAndTheGoodOneKept(t *testing.T) {
	p := open(t, "lessons")
	p.load(
		file("typo.json", strings.Replace(mine, `"exact"`, `"exakt"`, 1)),
		file("hard.json", strings.Replace(mine, `"reckon", "ask": "How long?", "figure": "line.length"`,
			`"choose", "ask": "Who?", "goal": "beat", "against": "hindsight", "among": ["ee", "dp"]`, 1)),
		html.File{Name: "film.mp4", Size: 1 << 30},
		file("mine.json", mine))
	p.says("lesson-problems", `typo.json: steps[0].show[0]: "exakt" is not known here. Did you mean "exact"?`)
	p.says("lesson-problems", "hard.json: steps[0].task: the task cannot be done")
	p.says("lesson-problems", "film.mp4: the file is larger than")
	p.says("own-0", "Mine")
	if p.Find("own-1") != nil {
		t.Error("a bad file was kept")
	}
}

func TestAnEditedFileReplacesItsEarlierVersionAndARemovalIsUndone(t *testing.T) {
	p := open(t, "lessons")
	p.load(file("mine.json", mine))
	p.load(file("mine.json", strings.Replace(mine, "10000", "12000", 1)))
	p.Click("remove-0")
	if p.Find("own-0") != nil {
		t.Fatal("both versions were kept")
	}
	p.undoNotice()
	p.follow("own-0")
	p.says("lesson", "It is 12 m long.")
}

func TestAFullShelfOrStorageLosesNoLesson(t *testing.T) {
	p := open(t, "lessons")
	p.load(file("first.json", mine))
	before := p.stored("own-lessons")
	p.Browser.Store.WriteErr = errors.New("quota")
	for i := range 30 {
		p.load(file("more.json", strings.Replace(mine, "Mine", fmt.Sprint(i), 1)))
	}
	p.says("lesson-problems", "already keeps 30 lessons")
	if p.stored("own-lessons") != before || !strings.Contains(p.notices(), "storage is full") {
		t.Errorf("notices: %s", p.notices())
	}
}
