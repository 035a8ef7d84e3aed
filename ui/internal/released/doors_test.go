package released_test

import (
	"testing"

	"coldend/ui/internal/app"
	"coldend/ui/internal/browser/browsertest"
)

// The release that brought the three doors wrote local-storage-2.json.
func TestWhatIsKeptBehindTheDoorsOpens(t *testing.T) {
	tab := browsertest.New()
	tab.URL, tab.Store.Items = site, decode[map[string]string](t, read(t, "local-storage-2.json"))
	p := page{browsertest.OpenOn(t, tab, "", app.OpeningPreset), t}
	if p.checkCalm(); p.Find("tour") != nil || p.attr("camera-plant", "aria-pressed") != "true" {
		t.Error("the dismissed prompt or the chosen view is forgotten")
	}
	for _, kept := range []struct{ address, id, says string }{
		{"trainer", "main", "Monday"},
		{"course", "item-1", "Begun"},
		{"control-room/breakage", "control-log", "Wheel 1 is changed"},
		{"stock/cut?problem=three", "piece-9", "0 to cut"},
	} {
		p.visit(kept.address)
		p.says(kept.id, kept.says)
	}
}

func TestTheDoorsAndTheirRoomsHaveAddresses(t *testing.T) {
	p := open(t, browsertest.New(), site)
	for address, id := range map[string]string{
		"learn": "door", "show": "door", "study": "door", "course/staff": "carry-on", "control-room/night?seed=2": "briefing",
		"stock/hunt?seed=3": "stock-work", "trainer/code": "qr-code",
	} {
		if p.visit(address); p.Find(id) == nil {
			t.Errorf("#/%s has no #%s", address, id)
		}
	}
}
