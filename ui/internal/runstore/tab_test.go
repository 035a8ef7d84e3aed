package runstore_test

import (
	"maps"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"coldend/engine/glass"
	"coldend/engine/line"
	"coldend/engine/planners"
	"coldend/engine/scenario"
	"coldend/internal/enginetest"
	"coldend/internal/files/runfile"
	"coldend/ui/internal/browser/browsertest"
	"coldend/ui/internal/html"
	"coldend/ui/internal/player"
	_ "coldend/ui/internal/runstore"
	_ "coldend/ui/internal/screens/simulator"
)

// profile is a browser: its tabs share storage and a clock.
type profile struct {
	*testing.T
	store *browsertest.Storage
	clock time.Duration
}

func newProfile(t *testing.T) *profile {
	return &profile{T: t, store: &browsertest.Storage{Items: map[string]string{}}}
}

type tab struct {
	*browsertest.Page
	profile *profile
}

func (p *profile) visit(url string, session map[string]string) tab {
	browser := browsertest.New()
	address, fragment, _ := strings.Cut(url, "#/")
	browser.Store, browser.URL = p.store, address
	maps.Copy(browser.TabStore.Items, session)
	browser.Pass(p.clock)
	return tab{browsertest.Open(p.T, browser, fragment), p}
}

func (p *profile) newTab() tab { return p.visit("http://localhost/", nil) }

// afterCrash opens the tab again, with no warning to the page.
func (t tab) afterCrash() tab {
	return t.profile.visit(t.Browser.URL+"#"+t.Browser.Fragment(), t.Browser.TabStore.Items)
}

func (t tab) reloaded() tab {
	t.Browser.Fire("pagehide")
	return t.afterCrash()
}

// wait lets enough time pass for anything to be saved.
func (t tab) wait() {
	t.Settle()
	t.profile.clock += 3 * time.Second
	t.Frame(t.profile.clock - t.Browser.Now())
	t.Settle()
}

var quick = planners.Choice{Method: "dp", Orders: "cap"}

func ownLine(name string) player.Spec {
	s := enginetest.Must(scenario.Preset("thesis-low"))
	s.Name, s.Ribbon.Length = name, 30_000
	return player.Spec{Scenario: s, Planner: quick}
}

func withMap(spec player.Spec, defects int) player.Spec {
	list := make([]glass.Defect, defects)
	for i := range list {
		list[i] = glass.Point(700*i, (i*i*7919+i*i*i)%3203, i%3)
	}
	spec.Map = runfile.NewMap("scan.csv", runfile.PackDefects(list))
	return spec
}

func (t tab) open(spec player.Spec) {
	enginetest.Must(0, t.Open(spec))
	t.wait()
}

// drop puts the worst grade of defect a little ahead of the bridges.
func (t tab) drop(y int) {
	enginetest.Must(0, t.Sim.Apply(line.Edit{Kind: line.AddDefect, Defect: glass.Point(t.Sim.Position()+2000, y, 3)}))
	t.wait()
}

func (t tab) advance(cuts int) {
	for range cuts {
		t.Click("next-cut")
	}
	t.wait()
}

type snapshot struct {
	Run   string
	Tally glass.Tally
	Plan  []glass.Judged
}

func (t tab) snapshot() snapshot {
	run := runfile.Run{Spec: runfile.Spec(t.Spec()), Position: t.Sim.Position(), Speed: t.Sim.Speed}
	return snapshot{string(run.Encode()), t.Sim.Line().State().Tally, t.Sim.Lanes[0].Plan}
}

func (t tab) shows(want snapshot) {
	t.profile.Helper()
	if diff := cmp.Diff(want, t.snapshot()); diff != "" {
		t.profile.Error(diff)
	}
}

func (t tab) says(words string) {
	t.profile.Helper()
	if all := t.View().Content(); !strings.Contains(all, words) {
		t.profile.Errorf("the page does not say %q: …%s", words, all[max(0, len(all)-600):])
	}
}

// press clicks the first button with a label.
func (t tab) press(label string) {
	t.profile.Helper()
	var found *html.Node
	t.Walk(func(n *html.Node) {
		if spoken, _ := n.Attr("aria-label"); found == nil && n.Tag == "button" && (spoken == label || n.Content() == label) {
			found = n
		}
	})
	if found == nil {
		t.profile.Fatalf("there is no button %q", label)
	}
	found.Handlers[0].Do(&html.Event{})
	t.wait()
}

func (t tab) value(id string) string {
	t.Text(id)
	value, _ := t.Find(id).Attr("value")
	return value
}

// recent returns the titles in the list of recent work, and leaves it open.
func (t tab) recent() (titles []string) {
	t.Click("recent")
	for _, item := range t.Find("recent-list").Children {
		titles = append(titles, item.Children[len(item.Children)-2].Children[0].Content())
	}
	return titles
}
