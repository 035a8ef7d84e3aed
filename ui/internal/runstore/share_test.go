package runstore_test

import (
	stdhtml "html"
	"maps"
	"strings"
	"testing"

	"coldend/ui/internal/app"
	"coldend/ui/internal/html"
)

// lineName stands for a screen that takes the simulator's line when it is made.
type lineName string

func (n lineName) View() *html.Node { return html.El("h1", html.A("id", "racing"), string(n)) }

func init() {
	app.Register(app.Route{Path: "race", Title: "Race", New: func(a *app.App) app.Screen { return lineName(a.Spec().Scenario.Name) }})
}

func (t tab) link() string {
	t.Click("share")
	t.Click("share-link-copy")
	return t.Browser.Clipboard
}

func (t tab) pick(name string, data []byte) {
	t.Click("recent")
	t.Send("recent-file", "change", html.Event{Files: []html.File{{Name: name, Size: len(data), Read: func(done func([]byte, error)) { done(data, nil) }}}})
}

func TestALinkOpensInAFreshProfile(t *testing.T) {
	page := busyTab(newProfile(t))
	guest := newProfile(t).visit(page.link(), nil)
	guest.shows(page.snapshot())

	// A reload must not go back to the link's run.
	guest.drop(42)
	guest.reloaded().shows(guest.snapshot())

	page.Change("share-start", "1")
	guest = newProfile(t).visit(page.value("share-link"), nil)
	if guest.Sim.Position() != 0 {
		t.Errorf("it opened at %d", guest.Sim.Position())
	}
	guest.Click("finish")
	page.Click("finish")
	guest.shows(page.snapshot())
}

func TestALinkOpensOnAnotherScreen(t *testing.T) {
	page := busyTab(newProfile(t))
	page.Go("race?lanes=3")
	page.Settle()
	guest := newProfile(t).visit(page.link(), nil)
	if name, address := guest.Text("racing"), guest.Browser.Fragment(); name != "Plant 2" || address != "/race?lanes=3" {
		t.Errorf("the race is on %q at %q", name, address)
	}
}

func TestALinkDoesNotDestroyTheVisitorsLine(t *testing.T) {
	sender := newProfile(t).newTab()
	sender.open(ownLine("Theirs"))
	link := sender.link()
	p := newProfile(t)
	want := busyTab(p).snapshot()

	damaged := p.visit(link[:len(link)-9], nil)
	damaged.says("damaged or cut short")
	damaged.shows(want)

	_, fragment, _ := strings.Cut(link, "#/")
	damaged.Go(fragment)
	damaged.Settle()
	damaged.shows(sender.snapshot())
	damaged.press("Go back to it")
	damaged.shows(want)

	damaged.Click("recent")
	damaged.Send("recent-link", "input", html.Event{Value: " " + link + "\n"})
	damaged.Click("recent-link-open")
	damaged.shows(sender.snapshot())
}

func TestALongRunGoesAsAFile(t *testing.T) {
	page := newProfile(t).newTab()
	page.open(withMap(ownLine("Şişecam / Hat 1"), 30_000))
	page.drop(900)
	page.Click("share")
	page.says("too large for a link")
	page.Click("share-file")
	data := page.Browser.Downloads["şişecam-hat-1.coldend.json"]

	guest := newProfile(t).newTab()
	guest.pick("cut.json", data[:len(data)/2])
	guest.says("cut.json: line")
	guest.pick("run.json", data)
	guest.shows(page.snapshot())
}

func TestAnEmbedLeavesSavedWorkAlone(t *testing.T) {
	p := newProfile(t)
	page := busyTab(p)
	page.Click("share")
	address := stdhtml.UnescapeString(strings.Split(page.value("share-embed"), `"`)[1])
	want := page.snapshot()
	page.open(ownLine("Later"))
	before := maps.Clone(p.store.Items)

	embed := p.visit(address, nil)
	embed.shows(want)
	embed.drop(5)
	embed.Change("line", "thesis-high")
	embed.wait()
	embed.reloaded().shows(want)
	if embed.Find("share") != nil || !maps.Equal(before, p.store.Items) || len(embed.Browser.TabStore.Items) > 0 {
		t.Error("the embed has a header, or has written to storage")
	}
}
