package lessons_test

import (
	"errors"
	"os"
	"strings"
	"testing"

	"coldend/internal/enginetest"
	"coldend/ui/internal/browser/browsertest"
	"coldend/ui/internal/browser/storage"
)

func frozen(name string) string {
	return strings.TrimSpace(string(enginetest.Must(os.ReadFile("testdata/" + name))))
}

func holding(record, stored string) *browsertest.Host {
	browser := browsertest.New()
	browser.Store.Items[storage.Key(browser, record)] = stored
	return browser
}

func (p learner) stored(record string) string {
	return p.Browser.Store.Items[storage.Key(p.Browser, record)]
}

func TestProgressOfFormatTwoIsWrittenAndOfBothFormatsRead(t *testing.T) {
	p := open(t, "lessons?path=student")
	p.pass("line", 2)
	p.pass("line", 3)
	p.pass("grades", 1)
	if got := p.stored("lessons"); got != frozen("progress-2.json") {
		t.Errorf("stored %s", got)
	}
	for _, file := range []string{"progress-1.json", "progress-2.json"} {
		p = openOn(t, holding("lessons", frozen(file)), "lessons")
		p.says("course-progress", "0 of 7")
		p.says("further", "1 of 9")
		p.says("lesson-line", "a score of 100")
		p.says("lesson-grades", "step 2 of 3 is next")
		p.follow("lesson-grades")
		p.says("step-title", "What a tolerance costs")
		p.visit("lessons?path=staff")
		p.says("further", "1 of 8")
	}
}

func TestAShelfOfFormatOneOpens(t *testing.T) {
	p := openOn(t, holding("own-lessons", frozen("shelf-1.json")), "lessons")
	p.follow("own-0")
	p.typeFigure("10")
	p.says("takeaway", "Lesson done")
}

func TestWhatCannotBeReadOrStoredIsNeverOverwritten(t *testing.T) {
	for _, c := range []struct {
		stored, notice string
		writeErr       error
	}{
		{`{"format":1,"data":{"passed":{"line":[2`, "damaged", nil},
		{`{"format":1,"data":{"passed":{"line":"all"}}}`, "damaged", nil},
		{`{"format":3,"data":{}}`, "newer Coldend", nil},
		{frozen("progress-1.json"), "storage is full", errors.New("quota")},
	} {
		browser := holding("lessons", c.stored)
		browser.Store.WriteErr = c.writeErr
		p := openOn(t, browser, "lessons")
		p.pass("minimum-cut", 1)
		p.visit("lessons")
		p.says("lesson-minimum-cut", "Begun") // the tab still remembers
		if got := p.stored("lessons"); got != c.stored || !strings.Contains(p.notices(), c.notice) {
			t.Errorf("%s became %s, with the notice %q", c.stored, got, p.notices())
		}
	}
}

func TestTwoTabsKeepEachOthersProgress(t *testing.T) {
	first := open(t, "lessons")
	second := first.newTab("lessons")
	first.pass("line", 2)
	second.pass("line", 3)
	first.visit("lessons")
	first.says("lesson-line", "Done")
}

func TestClearingProgressCanBeUndone(t *testing.T) {
	p := openOn(t, holding("lessons", frozen("progress-1.json")), "lessons")
	p.Click("clear-progress")
	p.newTab("lessons").says("further", "0 of 9")
	p.undoNotice()
	if p.stored("lessons") != frozen("progress-2.json") {
		t.Errorf("stored %s", p.stored("lessons"))
	}
}
