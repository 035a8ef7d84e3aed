package released_test

import (
	"maps"
	"strings"
	"testing"

	"coldend/ui/internal/browser/browsertest"
)

// screens has, for each released address, an element that only its screen shows.
var screens = map[string]string{
	"": "target-0", "race": "versus", "what-if": "sweep", "operator": "level-first", "trainer": "result-files",
	"lessons": "course-progress", "glossary": "glossary-search", "inside": "inside-figure", "setup": "product-0-name",
	"export": "download-cuts",
}

func TestEveryScreenOpensAloneAndWithASharedRun(t *testing.T) {
	_, query, _ := strings.Cut(strings.TrimSpace(string(read(t, "own-run.link.txt"))), "?")
	for path, id := range screens {
		t.Run("#/"+path, func(t *testing.T) {
			if open(t, stored(t), site+"#/"+path).Find(id) == nil { // its short ribbon keeps the race short
				t.Errorf("there is no #%s", id)
			}
			p := open(t, browsertest.New(), site+"#/"+path+"?"+query)
			if p.Find(id) == nil {
				t.Errorf("with a run, there is no #%s", id)
			}
			p.visit("")
			p.hasRun("own-run.coldend.json")
		})
	}
}

func TestTheSolversViewsAndWindowsHaveAddresses(t *testing.T) {
	p := open(t, browsertest.New(), site)
	for _, view := range []string{"ee", "dp", "ga", "slide", "mip", "exact"} {
		p.visit("inside/" + view + "?at=5000")
		if p.holds(map[string]string{"inside-at": "5"}); p.attr("inside-"+view, "aria-current") != "page" {
			t.Errorf("%s is not on show", view)
		}
	}
	p.visit("inside?freeze")
	p.holds(map[string]string{"inside-at": "0"})
}

func TestEveryTermHasItsAddress(t *testing.T) {
	p := open(t, browsertest.New(), site)
	for _, row := range table(t, "terms.tsv") {
		if p.visit("glossary/" + row[0]); p.Browser.Focused != "term-"+row[0] || p.Find(p.Browser.Focused) == nil {
			t.Errorf("%s leads to #%s", row[0], p.Browser.Focused)
		}
	}
}

// Progress is stored by a lesson's name and a step's number too.
func TestEveryStepOfALessonHasItsAddress(t *testing.T) {
	p := open(t, browsertest.New(), site)
	for _, row := range table(t, "steps.tsv") {
		p.visit(row[0])
		p.says("step-title", row[1])
	}
	if p.visit("lessons?path=student"); p.Find("lesson-solvers") == nil {
		t.Error("the path for students is not on show")
	}
	if p.visit("lessons?path=staff"); p.Find("lesson-solvers") != nil || p.Find("lesson-orders") == nil {
		t.Error("the path for staff is not on show")
	}
}

func TestALessonsLinkOpensWithTheProgressMadeOnIt(t *testing.T) {
	link := strings.TrimSpace(string(read(t, "lesson.link.txt")))
	p := open(t, browsertest.New(), link)
	p.says("lesson", "It is 10 m long.")
	if p.Find("takeaway") != nil {
		t.Error("the lesson is done before it is begun")
	}
	// Progress is kept under a hash of the lesson, which a new field in the format must not change.
	open(t, stored(t), link).says("takeaway", "Lesson done")
}

// The loader reads ?lang, before the program starts.
func TestEmbedAndThemeGoBeforeTheFragment(t *testing.T) {
	open(t, stored(t), site+"index.html?theme=light#/glossary").holds(map[string]string{"theme": "light"})

	tab := stored(t)
	before := maps.Clone(tab.Store.Items)
	p := open(t, tab, site+"index.html?embed&theme=dark#/")
	p.Click("next-cut")
	tab.Fire("pagehide")
	if p.Find("share") != nil || p.Spec().Map != nil || !maps.Equal(before, tab.Store.Items) {
		t.Error("an embedded page has a menu, or uses storage")
	}
}
