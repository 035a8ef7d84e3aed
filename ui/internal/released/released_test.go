// Package released_test holds the page to what the release at commit 0e5acf0 gave: its addresses, its links, its result
// files and what it kept in the browser. internal/released does the same for all that the command line can reach.
//
// That commit wrote what is under testdata. Its page was worked on the stand-in browser, and its storage, clipboard and
// downloads were copied out. So there is no -update flag: if a test fails, mend the product. The ids and words that the tests
// look for may follow the page as it changes; the data may not.
package released_test

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	_ "coldend/ui"
	"coldend/ui/internal/browser/browsertest"
	"coldend/ui/internal/html"
)

// site is where the released page stood. The folder is part of every key in storage.
const site = "http://localhost/coldend/"

func read(t *testing.T, name string) []byte {
	t.Helper()
	data, err := os.ReadFile(filepath.Join("testdata", name))
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func decode[T any](t *testing.T, data []byte) (value T) {
	t.Helper()
	if err := json.Unmarshal(data, &value); err != nil {
		t.Fatalf("%v in %.200s", err, data)
	}
	return value
}

// table returns the rows of a tab-separated file, without its heading.
func table(t *testing.T, name string) (rows [][]string) {
	t.Helper()
	for row := range strings.Lines(string(read(t, name))) {
		rows = append(rows, strings.Split(strings.TrimRight(row, "\r\n"), "\t"))
	}
	if len(rows) < 2 {
		t.Fatalf("%s has no rows", name)
	}
	return rows[1:]
}

type page struct {
	*browsertest.Page
	t *testing.T
}

// open opens a whole address. Nothing that was released may raise a warning.
func open(t *testing.T, tab *browsertest.Host, address string) page {
	t.Helper()
	url, fragment, _ := strings.Cut(address, "#/")
	tab.URL = url
	p := page{browsertest.Open(t, tab, fragment), t}
	p.checkCalm()
	return p
}

func (p page) checkCalm() {
	p.t.Helper()
	p.Walk(func(n *html.Node) {
		if role, _ := n.Attr("role"); role == "alert" && n.Content() != "" {
			p.t.Errorf("the page warns: %s", n.Content())
		}
	})
	if len(p.Browser.Failures) > 0 {
		p.t.Errorf("jobs failed: %v", p.Browser.Failures)
	}
}

func (p page) visit(address string) {
	p.t.Helper()
	p.Go(address)
	p.Settle()
	p.checkCalm()
}

func (p page) says(id, want string) {
	p.t.Helper()
	if got := strings.ReplaceAll(p.Text(id), "\u00a0", " "); !strings.Contains(got, want) {
		p.t.Errorf("#%s says %.300q, without %q", id, got, want)
	}
}

func (p page) attr(id, name string) string {
	p.t.Helper()
	p.Text(id)
	value, _ := p.Find(id).Attr(name)
	return value
}

// holds checks the values of controls, by id.
func (p page) holds(want map[string]string) {
	p.t.Helper()
	for id, value := range want {
		if got := p.attr(id, "value"); got != value {
			p.t.Errorf("#%s holds %q, want %q", id, got, value)
		}
	}
}

// press clicks the button with a spoken label.
func (p page) press(label string) {
	p.t.Helper()
	var found *html.Node
	p.Walk(func(n *html.Node) {
		if spoken, _ := n.Attr("aria-label"); spoken == label {
			found = n
		}
	})
	if found == nil {
		p.t.Fatalf("there is no button %q", label)
	}
	found.Handlers[0].Do(&html.Event{})
	p.Settle()
}

// pick gives a file to a control.
func (p page) pick(id, name string, data []byte) {
	p.t.Helper()
	file := html.File{Name: name, Size: len(data), Read: func(done func([]byte, error)) { done(data, nil) }}
	p.Send(id, "change", html.Event{Files: []html.File{file}})
}

// download clicks a button and returns the file that it gives.
func (p page) download(id string) []byte {
	p.t.Helper()
	clear(p.Browser.Downloads)
	p.Click(id)
	for _, data := range p.Browser.Downloads {
		return data
	}
	p.t.Fatalf("#%s gives no file", id)
	return nil
}

// hasRun checks that the run that Share gives has all of a released run file. Objects may gain keys, and formats may rise.
func (p page) hasRun(name string) {
	p.t.Helper()
	p.Click("share")
	if now := p.download("share-file"); !keeps(decode[any](p.t, read(p.t, name)), decode[any](p.t, now)) {
		p.t.Errorf("the run lacks a part of %s:\n%s", name, now)
	}
}

func keeps(released, now any) bool {
	switch released := released.(type) {
	case map[string]any:
		now, kept := now.(map[string]any)
		for key, value := range released {
			kept = kept && (key == "format" || keeps(value, now[key]))
		}
		return kept
	case []any:
		now, kept := now.([]any)
		kept = kept && len(now) == len(released)
		for i, value := range released {
			kept = kept && keeps(value, now[i])
		}
		return kept
	}
	return released == now
}
