package prefs_test

import (
	"strings"
	"testing"

	"coldend/internal/text"
	"coldend/internal/ui/host"
	"coldend/internal/ui/hosttest"
	"coldend/internal/ui/prefs"
	_ "coldend/internal/ui/screens/simulator"
)

const (
	key     = "coldend:/:preferences"
	turkish = `{"language":"tr","name":"Türkçe","note":"model-translated","numbers":{"decimal":",","group":".","percent":"%{0}"},"messages":{"Yield":"Verim"}}`
	// frozen is format 1, which public/assets/prefs.js reads too.
	frozen = `{"format":1,"data":{"theme":"dark","language":"tr"}}`
)

func newBrowser(t *testing.T) *hosttest.Host {
	t.Cleanup(func() { text.Use(nil) })
	browser := hosttest.New()
	browser.Assets[host.Languages] = []byte(`[{"language":"en","name":"English"},{"language":"de","name":"Deutsch"},` + turkish + `]`)
	browser.Assets["locales/tr.json"] = []byte(turkish)
	return browser
}

func TestChoicesApplyAndAreStored(t *testing.T) {
	browser := newBrowser(t)
	page := hosttest.Open(t, browser, "")
	page.Change("theme", "dark")
	page.Change("language", "tr")
	if browser.Store.Items[key] != frozen || browser.Root["lang"] != "tr" || browser.Root["data-theme"] != "dark" {
		t.Errorf("stored %s, and the root has %v", browser.Store.Items[key], browser.Root)
	}
	if good := page.Text("good"); !strings.HasPrefix(good, "0,0") || !strings.Contains(page.Text("main"), "Verim") || !strings.Contains(page.Text("language-note"), "model-translated") {
		t.Errorf("the page is not in Turkish, or does not say who translated it: %s", good)
	}
	page.Change("language", "en")
	if strings.Contains(page.Text("main"), "Verim") || browser.Root["lang"] != "en" {
		t.Error("the page is still in Turkish")
	}
}

func TestTheLoadersChoiceIsTakenUp(t *testing.T) {
	browser := newBrowser(t)
	browser.Assets[host.Catalogue], browser.Store.Items[key] = []byte(turkish), frozen
	prefs.UseLanguage(browser)
	page := hosttest.Open(t, browser, "")
	for id, want := range map[string]string{"theme": "dark", "language": "tr"} {
		if got, _ := page.Find(id).Attr("value"); got != want {
			t.Errorf("the %s is %q", id, got)
		}
	}
}

func TestALanguageThatCannotLoadChangesNothing(t *testing.T) {
	browser := newBrowser(t)
	page := hosttest.Open(t, browser, "")
	page.Change("language", "de")
	if got, _ := page.Find("language").Attr("value"); got != "en" || len(browser.Store.Items) > 0 || !strings.Contains(page.View().Content(), "could not be loaded") {
		t.Errorf("the choice is %q, storage has %v, or there is no message", got, browser.Store.Items)
	}
}
