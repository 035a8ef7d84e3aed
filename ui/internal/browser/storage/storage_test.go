package storage_test

import (
	"errors"
	"maps"
	"slices"
	"strings"
	"testing"

	"coldend/ui/internal/browser/browsertest"
	"coldend/ui/internal/browser/storage"
	"coldend/ui/internal/html"
	_ "coldend/ui/internal/screens/simulator"
)

type marks struct {
	List []int `json:"list"`
}

func (m *marks) Check() error {
	if slices.Contains(m.List, -1) {
		return errors.New("negative")
	}
	return nil
}

const key = "coldend:/:marks"

type tab struct {
	*browsertest.Page
	*storage.Record[marks]
}

func openTab(t *testing.T, store *browsertest.Storage, url string) tab {
	browser := browsertest.New()
	browser.Store, browser.URL = store, "http://localhost/"+url
	page := browsertest.Open(t, browser, "")
	return tab{page, storage.Open[marks](page.App, "marks", 1)}
}

func (t tab) add(n int) { t.Update(func(m *marks) { m.List = append(m.List, n) }) }

func (t tab) holds(tb testing.TB, want ...int) {
	tb.Helper()
	if got, found := t.Load(); !slices.Equal(got.List, want) || found != (len(want) > 0) {
		tb.Errorf("the record holds %v (found: %v), want %v", got.List, found, want)
	}
}

func (t tab) says(words string) bool { return strings.Contains(t.View().Content(), words) }

func storeWith(value string) *browsertest.Storage {
	return &browsertest.Storage{Items: map[string]string{key: value}}
}

const frozen = `{"format":1,"data":{"list":[1]}}`

func TestTwoTabsKeepEachOthersChanges(t *testing.T) {
	store := storeWith(frozen)
	a, b := openTab(t, store, ""), openTab(t, store, "index.html?from=a/b")
	a.holds(t, 1)
	b.add(2)
	a.add(3)
	b.holds(t, 1, 2, 3)
}

func TestOtherCopiesAndEmbedsLeaveItAlone(t *testing.T) {
	for _, url := range []string{"other/", "?embed"} {
		store := storeWith(frozen)
		other := openTab(t, store, url)
		other.holds(t)
		other.add(2)
		other.holds(t, 2)
		if other.Remove(); store.Items[key] != frozen {
			t.Errorf("%s changed the record to %s", url, store.Items[key])
		}
	}
}

func TestWhatCannotBeReadIsNotOverwritten(t *testing.T) {
	for stored, words := range map[string]string{
		"":                                       "damaged",
		frozen[:20]:                              "damaged",
		`{"format":1}`:                           "damaged",
		`{"format":1,"data":null}`:               "damaged",
		`{"format":1,"data":{"list":"x"}}`:       "damaged",
		`{"format":1,"data":{"list":[-1]}}`:      "damaged",
		`{"format":2,"data":7}`:                  "newer Coldend",
		`{"format":1,"data":{"list":[],"to":1}}`: "newer Coldend",
	} {
		store := storeWith(stored)
		page := openTab(t, store, "")
		page.holds(t)
		page.add(2)
		page.add(3)
		page.holds(t, 2, 3)
		if store.Items[key] != stored || !page.says(words) || page.Saved() {
			t.Errorf("%q became %q, or the page does not say %q", stored, store.Items[key], words)
		}
	}
}

func TestStartingAfreshHandsOverTheDamagedText(t *testing.T) {
	store := storeWith("{oops")
	page := openTab(t, store, "")
	page.add(2)
	page.Walk(func(n *html.Node) {
		if n.Content() == "Download it and start afresh" && len(n.Handlers) > 0 {
			n.Handlers[0].Do(&html.Event{})
		}
	})
	if got := string(page.Browser.Downloads["coldend-marks-damaged.txt"]); got != "{oops" {
		t.Errorf("downloaded %q", got)
	}
	openTab(t, store, "").holds(t, 2)
}

func TestFullAndBlockedStorage(t *testing.T) {
	store := storeWith(frozen)
	page := openTab(t, store, "")
	store.WriteErr = errors.New("QuotaExceededError")
	page.add(2)
	if page.holds(t, 1, 2); !page.says("storage is full") || store.Items[key] != frozen {
		t.Errorf("no word of full storage, or it holds %s", store.Items[key])
	}
	store.WriteErr = nil
	page.add(3)
	if openTab(t, store, "").holds(t, 1, 2, 3); page.says("storage is full") {
		t.Error("the warning outlives the fault")
	}

	before := maps.Clone(store.Items)
	store.ReadErr = errors.New("SecurityError")
	page.add(4)
	if !page.says("blocks storage") || !maps.Equal(before, store.Items) {
		t.Error("no word of blocked storage, or it was written blind")
	}
}
