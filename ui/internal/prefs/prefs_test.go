package prefs_test

import (
	"strings"
	"testing"

	"coldend/internal/i18n"
	"coldend/ui/internal/browser"
	"coldend/ui/internal/browser/browsertest"
	"coldend/ui/internal/prefs"
	_ "coldend/ui/internal/screens/simulator"
)

const (
	key     = "coldend:/:preferences"
	turkish = `{"language":"tr","name":"Türkçe","note":"model-translated",` +
		`"numbers":{"decimal":",","group":".","percent":"%{0}"},"messages":{"Yield":"Verim"}}`
	// frozen is format 1, which public/assets/prefs.js reads too.
	frozen = `{"format":1,"data":{"theme":"dark","language":"tr"}}`
)

func newBrowser(t *testing.T) *browsertest.Host {
	t.Cleanup(func() { i18n.Use(nil) })
	host := browsertest.New()
	host.Assets[browser.Languages] = []byte(`[{"language":"en","name":"English"},{"language":"de","name":"Deutsch"},` + turkish + `]`)
	host.Assets["locales/tr.json"] = []byte(turkish)
	return host
}

func TestChoicesApplyAndAreStored(t *testing.T) {
	host := newBrowser(t)
	page := browsertest.Open(t, host, "")
	page.Change("theme", "dark")
	page.Change("language", "tr")
	if host.Store.Items[key] != frozen || host.Root["lang"] != "tr" || host.Root["data-theme"] != "dark" {
		t.Errorf("stored %s, and the root has %v", host.Store.Items[key], host.Root)
	}
	if good := page.Text("good"); !strings.HasPrefix(good, "0,0") || !strings.Contains(page.Text("main"), "Verim") ||
		!strings.Contains(page.Text("language-note"), "model-translated") {
		t.Errorf("the page is not in Turkish, or does not say who translated it: %s", good)
	}
	page.Change("language", "en")
	if strings.Contains(page.Text("main"), "Verim") || host.Root["lang"] != "en" {
		t.Error("the page is still in Turkish")
	}
}

func TestProjectorModeIsKeptButItsAddressIsNot(t *testing.T) {
	host := newBrowser(t)
	browsertest.Open(t, host, "").Click("projector")
	if stored := host.Store.Items[key]; stored != `{"format":1,"data":{"projector":true}}` || host.Root["data-projector"] == "" {
		t.Errorf("stored %s, and the root has %v", stored, host.Root)
	}
	next := newBrowser(t)
	next.Store.Items[key] = host.Store.Items[key]
	if browsertest.Open(t, next, "").Click("projector"); next.Root["data-projector"] != "" {
		t.Error("the stored mode was not taken up, or does not switch off")
	}
	linked := newBrowser(t)
	linked.URL += "?projector"
	if browsertest.Open(t, linked, ""); linked.Root["data-projector"] == "" || linked.Store.Items[key] != "" {
		t.Errorf("with ?projector the root has %v, and storage %v", linked.Root, linked.Store.Items)
	}
}

func TestTheLoadersChoiceIsTakenUp(t *testing.T) {
	host := newBrowser(t)
	host.Assets[browser.Catalogue], host.Store.Items[key] = []byte(turkish), frozen
	prefs.UseLanguage(host)
	page := browsertest.Open(t, host, "")
	for id, want := range map[string]string{"theme": "dark", "language": "tr"} {
		if got, _ := page.Find(id).Attr("value"); got != want {
			t.Errorf("the %s is %q", id, got)
		}
	}
}

func TestALanguageThatCannotLoadChangesNothing(t *testing.T) {
	host := newBrowser(t)
	page := browsertest.Open(t, host, "")
	page.Change("language", "de")
	if got, _ := page.Find("language").Attr("value"); got != "en" || len(host.Store.Items) > 0 ||
		!strings.Contains(page.View().Content(), "could not be loaded") {
		t.Errorf("the choice is %q, storage has %v, or there is no message", got, host.Store.Items)
	}
}
