package runstore_test

import (
	"encoding/json"
	"errors"
	"maps"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"coldend/internal/enginetest"
	"coldend/internal/files/filetest"
)

// busyTab has a line of its own, with a map, part cut and edited.
func busyTab(p *profile) tab {
	page := p.newTab()
	page.open(withMap(ownLine("Plant 2"), 40))
	page.advance(3)
	page.drop(500)
	page.advance(2)
	page.Change("speed", "4")
	page.drop(1600)
	return page
}

func TestWorkSurvives(t *testing.T) {
	page := busyTab(newProfile(t))
	want := page.snapshot()
	page.afterCrash().shows(want)
	page.reloaded().shows(want)
	page.profile.newTab().shows(want)
	if got := page.recent(); !slices.Equal(got, []string{"Plant 2"}) {
		t.Errorf("edits left these entries: %q", got)
	}
}

func TestAnEditJustBeforeLeavingIsKept(t *testing.T) {
	page := busyTab(newProfile(t))
	page.Click("undo")
	if got := len(page.reloaded().Spec().Edits); got != 1 {
		t.Errorf("%d edits, want 1", got)
	}
}

func TestAReloadWhileCatchingUpKeepsThePosition(t *testing.T) {
	page := busyTab(newProfile(t))
	page.Sim.LeapTo(20_000)
	page.wait()
	want := page.Sim.Position()
	page.Click("recent")
	page.open(ownLine("Other"))
	for _, worker := range page.Browser.Workers {
		worker.Stuck = true
	}
	page.Click("recent")
	page.Browser.Workers = nil
	page.press("Open: Plant 2")
	if got := page.reloaded().Sim.Position(); page.Sim.Position() != 0 || got != want {
		t.Errorf("the position went from %d to %d", want, got)
	}
}

func TestFrozenStorage(t *testing.T) {
	p := newProfile(t)
	enginetest.Must(0, json.Unmarshal(enginetest.Must(os.ReadFile("testdata/format-1.json")), &p.store.Items))
	page := p.newTab()
	spec := page.Spec()
	cuts := page.Sim.Line().State().Tally.Cuts
	got := []any{spec.Scenario.Name, spec.Map.Name, spec.Planner.Method, len(spec.Edits), page.Sim.Speed, page.Sim.Position(), cuts}
	if diff := cmp.Diff([]any{"Plant 2", "scan.csv", "dp", 2, 20, 4780, 5}, got); diff != "" {
		t.Error(diff)
	}
}

func TestTwoTabsDoNotUndoEachOther(t *testing.T) {
	p := newProfile(t)
	a := busyTab(p)
	b, idle := p.newTab(), p.newTab()
	before := idle.snapshot()
	a.drop(100)
	idle.Browser.Fire("storage")
	b.advance(1)
	b.drop(3000)
	a.advance(4)
	idle.wait()
	a.afterCrash().shows(a.snapshot())
	b.afterCrash().shows(b.snapshot())
	idle.afterCrash().shows(before)
	p.newTab().shows(a.snapshot())
}

func TestAnotherLineLeavesAWayBack(t *testing.T) {
	page := busyTab(newProfile(t))
	want := page.snapshot()
	page.Change("line", "thesis-high")
	page.says("“Plant 2” is kept under Recent")
	page.press("Go back to it")
	page.shows(want)

	// However much else is opened, a visitor's own line stays, and the rest is bounded.
	for i := range 30 {
		page.Change("line", []string{"thesis-high", "thesis-low", "thesis-medium", "mirror-day"}[i%4])
		page.drop(i)
	}
	page = page.reloaded()
	if got := page.recent(); len(got) > 10 {
		t.Errorf("the list has grown to %d", len(got))
	}
	page.press("Open: Plant 2")
	page.shows(want)
}

func TestRemoveAndUndo(t *testing.T) {
	page := busyTab(newProfile(t))
	want := page.snapshot()
	page.open(ownLine("Other"))
	page.recent()
	page.press("Remove: Plant 2")
	if len(page.profile.store.Items) != 1 {
		t.Errorf("storage still has %q", slices.Sorted(maps.Keys(page.profile.store.Items)))
	}
	page.Click("recent-undo")
	page.press("Open: Plant 2")
	page.shows(want)
}

func TestUnreadableWorkIsLeftAlone(t *testing.T) {
	for name, spoil := range map[string]func(key, value string) string{
		"cut short": func(_, value string) string { return value[:len(value)/2] },
		"altered":   func(_, value string) string { return strings.Replace(value, `"y_mm":500`, `"y_mm":501`, 1) },
		"newer":     func(_, value string) string { return strings.Replace(value, `"format":1`, `"format":2`, 1) },
		"its map": func(key, value string) string {
			if strings.Contains(key, "map/") {
				return "AAAA" + value
			}
			return value
		},
	} {
		t.Run(name, func(t *testing.T) {
			p := newProfile(t)
			busyTab(p)
			for key, value := range p.store.Items {
				p.store.Items[key] = spoil(key, value)
			}
			before := maps.Clone(p.store.Items)
			page := p.newTab()
			page.says("left as it is")
			page.open(ownLine("Fresh"))
			page.drop(7)
			page.reloaded().shows(page.snapshot())
			for key, value := range before {
				if p.store.Items[key] != value {
					t.Errorf("%s was changed", key)
				}
			}
		})
	}
}

func TestTheSameRunIsSavedBesideItsDamagedCopy(t *testing.T) {
	p := newProfile(t)
	page := p.newTab()
	page.open(ownLine("Plant 2"))
	key := slices.Collect(maps.Keys(p.store.Items))[0]
	p.store.Items[key] = "{oops"
	page.advance(2)
	again := page.reloaded()
	again.shows(page.snapshot())
	again.recent()
	again.press("Download: Damaged work")
	if got := string(again.Browser.Downloads["coldend-unreadable.txt"]); got != "{oops" || p.store.Items[key] != "{oops" {
		t.Errorf("downloaded %q, and storage has %q", got, p.store.Items[key])
	}
}

func TestRandomDamageNeverStopsThePage(t *testing.T) {
	p := newProfile(t)
	busyTab(p)
	sound := p.store.Items
	for key, value := range sound {
		for _, mutant := range filetest.Mutants(40, []byte(value[:min(len(value), 240)])) {
			p.store.Items = maps.Clone(sound)
			p.store.Items[key] = string(mutant) + value[min(len(value), 240):]
			if page := p.newTab(); len(page.Spec().Edits) != 2 {
				page.says("left as it is")
			}
			if _, kept := p.store.Items[key]; !kept {
				t.Fatalf("%s is gone", key)
			}
		}
	}
}

func TestFullOrBlockedStorage(t *testing.T) {
	for words, fail := range map[string]func(*profile, error){
		"storage is full": func(p *profile, err error) { p.store.WriteErr = err },
		"blocks storage":  func(p *profile, err error) { p.store.ReadErr = err },
	} {
		p := newProfile(t)
		page := busyTab(p)
		before := maps.Clone(p.store.Items)
		fail(p, errors.New("no"))
		page.drop(1)
		page.drop(2)
		page.says(words)
		want := page.snapshot()
		page.open(withMap(ownLine("Other"), 9))
		if !maps.Equal(before, p.store.Items) {
			t.Errorf("%s: what was saved has changed", words)
		}
		fail(p, nil)
		page.recent()
		page.says("Not saved")
		page.press("Open: Plant 2")
		page.shows(want)
		page.afterCrash().shows(want)
	}
}

func TestWorkThatStopsThePageIsNotOpenedTwice(t *testing.T) {
	page := busyTab(newProfile(t))
	again := page.reloaded().afterCrash()
	again.says("has not opened it again")
	again.wait()
	again.recent()
	again.press("Open: Plant 2")
	again.shows(page.snapshot())
}

func TestARunningLineIsSavedSparingly(t *testing.T) {
	page := newProfile(t).newTab()
	page.open(ownLine("Plant 2"))
	page.Click("play")
	writes, last := 0, ""
	for range 100 {
		page.Frame(100 * time.Millisecond)
		page.Settle()
		if now := strings.Join(slices.Collect(maps.Values(page.profile.store.Items)), ""); now != last {
			writes, last = writes+1, now
		}
	}
	if writes < 5 || writes > 11 || strings.Contains(last, `"position_mm":0,`) {
		t.Errorf("%d writes in ten seconds, ending in %.120s", writes, last)
	}
}

func TestTheBrowserIsAskedToKeepWorkAndARefusalIsTold(t *testing.T) {
	page := newProfile(t).newTab()
	page.drop(500)
	if page.Browser.AskedToKeep {
		t.Error("trying a built-in line is no reason to ask")
	}
	page.open(ownLine("Plant 2"))
	page.wait()
	if !page.Browser.AskedToKeep || page.Find("may-clear") != nil {
		t.Error("a line of one's own should be kept, with nothing said")
	}
	page.Browser.WillNotKeep = true
	page.Click("recent")
	if page.Find("may-clear") == nil || !strings.Contains(page.Text("recent-lasting"), "may clear it") {
		t.Errorf("the refusal is not told: %s", page.Text("recent-lasting"))
	}
}
