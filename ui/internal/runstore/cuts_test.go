package runstore_test

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"coldend/internal/enginetest"
	"coldend/internal/files/runfile"
)

// allStrips is a run that no planner would make.
func allStrips(cuts runfile.Cuts) []byte {
	return runfile.Run{Spec: runfile.Spec(ownLine("Strips")), Cuts: cuts, Position: 4000}.Encode()
}

func (t tab) hasOnlyStrips(count int) {
	t.profile.Helper()
	if tally := t.Sim.Line().State().Tally; tally.Cuts != count || tally.Good != 0 {
		t.profile.Errorf("got %+v, want %d strips", tally, count)
	}
}

func TestCutsTravelThroughStorageLinksAndTheList(t *testing.T) {
	page := newProfile(t).newTab()
	page.pick("run.json", allStrips(runfile.Cuts(strings.Repeat("1000_", 30))))
	page.wait()
	page.hasOnlyStrips(4)
	page = page.reloaded()
	page.hasOnlyStrips(4)

	guest := newProfile(t).visit(page.link(), nil)
	guest.Click("finish")
	guest.hasOnlyStrips(30)

	// The same run cut otherwise is kept beside it, and a shorter record takes nothing away.
	page.pick("run.json", allStrips("1000_1000_1000_1000_"))
	page.wait()
	page.pick("run.json", allStrips("2000_2000_"))
	page.wait()
	page.hasOnlyStrips(2)
	if got := page.recent(); !slices.Equal(got, []string{"Strips", "Strips"}) {
		t.Errorf("the list has %q", got)
	}
	page.press("Open: Strips")
	page.Click("finish")
	page.hasOnlyStrips(30)
}

// The record was written by format 2, and its cuts are not its planner's.
func TestFrozenStorageWithCuts(t *testing.T) {
	stored := string(enginetest.Must(os.ReadFile("testdata/format-2.json")))
	p := newProfile(t)
	enginetest.Must(0, json.Unmarshal([]byte(stored), &p.store.Items))
	p.newTab().hasOnlyStrips(4)

	p = newProfile(t)
	enginetest.Must(0, json.Unmarshal([]byte(strings.Replace(stored, "1000_", "1001_", 1)), &p.store.Items))
	p.newTab().says("Some saved work is damaged")
}

func TestAMIPRunWithoutItsCutsSaysSo(t *testing.T) {
	run := runfile.Run{Spec: runfile.Spec(ownLine("Solved")), Position: 1000}
	run.Planner.Method = "mip"
	page := newProfile(t).newTab()
	page.pick("run.json", run.Encode())
	page.wait()
	page.says("another optimum")
	if strings.Contains(page.reloaded().View().Content(), "another optimum") {
		t.Error("it says so again, though the cuts are saved")
	}
}

func TestALinkWithNoRoomForTheCutsSaysSo(t *testing.T) {
	run := runfile.Run{Spec: runfile.Spec(ownLine("Long"))}
	run.Scenario.Ribbon.Length = 60_000_000
	var made []byte
	for random := rand.New(rand.NewPCG(1, 2)); len(made) < 30_000; {
		made = fmt.Appendf(made, "%d_", 500+random.IntN(5000))
	}
	run.Cuts = runfile.Cuts(made)
	page := newProfile(t).newTab()
	page.pick("run.json", run.Encode())
	linked := enginetest.Must(runfile.ReadLink(page.link()))
	page.says("too many cuts for a link")
	page.Click("share-file")
	if filed := enginetest.Must(runfile.Read("", page.Browser.Downloads["long.coldend.json"])); linked.Cuts != "" || filed.Cuts != run.Cuts {
		t.Errorf("the link has %d bytes of cuts, and the file %d", len(linked.Cuts), len(filed.Cuts))
	}
}
