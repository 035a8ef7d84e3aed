package glossary_test

import (
	"strings"
	"testing"

	"coldend/internal/i18n"
	"coldend/ui/internal/browser/browsertest"
	"coldend/ui/internal/html"
	_ "coldend/ui/internal/screens/glossary"
)

func search(p *browsertest.Page, words string) {
	p.Send("glossary-search", "input", html.Event{Value: words})
}

func TestSearchFindsTitlesAndMeaningsInAnyCase(t *testing.T) {
	p := browsertest.Open(t, browsertest.New(), "glossary")
	search(p, " LEHR ")
	if p.Find("term-lehr") == nil || p.Find("term-cold-end") == nil || p.Text("glossary-count") != "2 terms" {
		t.Errorf("found %s", p.Text("main"))
	}
	search(p, "zebra")
	if !strings.HasPrefix(p.Text("glossary-count"), "No term matches") {
		t.Errorf("found %s", p.Text("main"))
	}
}

func TestATranslatedTermIsFoundInBothLanguages(t *testing.T) {
	i18n.Use(&i18n.Catalogue{Numbers: i18n.Current().Numbers, Messages: map[string]string{"Cullet": "Cam kırığı"}})
	defer i18n.Use(nil)
	p := browsertest.Open(t, browsertest.New(), "glossary")
	for _, words := range []string{"KIRIĞI", "cullet"} {
		search(p, words)
		if !strings.HasPrefix(p.Text("term-cullet"), "Cam kırığı") {
			t.Errorf("%s finds %s", words, p.Text("term-cullet"))
		}
	}
}

func TestAnAddressGoesToItsTermWhateverWasSearched(t *testing.T) {
	p := browsertest.Open(t, browsertest.New(), "glossary")
	search(p, "zebra")
	p.Go("glossary/leap-point")
	p.Settle()
	if p.Browser.Focused != "term-leap-point" || !strings.Contains(p.Text("term-leap-point"), "Lesson: The rule on a fixed sheet") {
		t.Errorf("the focus is on %q: %s", p.Browser.Focused, p.Text("term-leap-point"))
	}
}
