package cli_test

import (
	"os"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"coldend/engine/glass"
	"coldend/engine/line"
	"coldend/engine/planners"
	"coldend/engine/scenario"
	"coldend/internal/enginetest"
	"coldend/internal/files/runfile"
)

func sharedRun(edits ...line.Edit) (file, link string) {
	s := enginetest.Must(scenario.Preset("thesis-low"))
	s.Ribbon.Length = 12_000
	run := runfile.Run{Spec: runfile.Spec{Scenario: s, Planner: planners.Choice{Method: "dp", Orders: "cap"}, Edits: edits}, Position: 5000}
	return string(run.Encode()), "http://127.0.0.1:8080/#/race?run=" + enginetest.Must(run.Pack())
}

func TestReplayWithNoEditsIsRun(t *testing.T) {
	file, link := sharedRun()
	d := newDesk(t, map[string]string{"run.json": file, "link.txt": "\ufeff" + link[:60] + "\r\n" + link[60:] + "\r\n"})
	d.stdin = file
	want, _ := d.run("run thesis-low --length 12000 --method dp --orders cap --json", 0)
	for _, argument := range []string{"run.json", link, "link.txt", "-"} {
		if got, _ := d.run("replay --json "+argument, 0); got != want {
			t.Errorf("%.20s: %s", argument, cmp.Diff(want, got))
		}
	}
}

func TestReplayAppliesEdits(t *testing.T) {
	streak := glass.Defect{X: 0, Y: 0, Length: 12_000, Width: 3210, Grade: 3}
	plain, _ := sharedRun()
	_, link := sharedRun(line.Edit{Kind: line.AddDefect, Defect: streak})
	d := newDesk(t, map[string]string{"plain.json": plain})
	if result, _ := d.result("replay " + link + " --plan edited.svg"); result.Good != 0 {
		t.Errorf("%v m² is good on glass that is all spoilt", result.Good)
	}
	if drawn := enginetest.Must(os.ReadFile("edited.svg")); !strings.Contains(string(drawn), "<svg") {
		t.Errorf("the plan is %.80s", drawn)
	}
}

func TestASavedRunReplaysItsOwnCuts(t *testing.T) {
	d := newDesk(t, map[string]string{"scan.csv": "x_mm,y_mm,grade\n700,500,stone\n4000,2000,stone\n4300,900,stone\n"})
	want, _ := d.result("run thesis-low --length 12000 --defects scan.csv --method exact --orders cap --save-run run.json")
	file := string(enginetest.Must(os.ReadFile("run.json")))
	enginetest.Must(0, os.WriteFile("run.json", []byte(strings.Replace(file, `"exact"`, `"ee"`, 1)), 0o600))
	if got, _ := d.result("replay run.json"); !cmp.Equal(got.Cuts, want.Cuts) {
		t.Error(cmp.Diff(want.Cuts, got.Cuts))
	}
	if other, _ := d.result("run thesis-low --length 12000 --defects scan.csv --method ee --orders cap"); cmp.Equal(other.Cuts, want.Cuts) {
		t.Error("the planner that the file names cuts the same, so this proves nothing")
	}
}

func TestAMIPRunWithoutItsCutsSaysSo(t *testing.T) {
	file, _ := sharedRun(line.Edit{At: 9000, Kind: line.SetPlanner, Planner: planners.Choice{Method: "mip", Orders: "cap"}})
	d := newDesk(t, map[string]string{"old.json": file})
	want, said := d.run("replay old.json --json --save-run new.json", 0)
	got, saidAgain := d.run("replay new.json --json", 0)
	if got != want || !strings.Contains(said, "another optimum") || saidAgain != "" {
		t.Errorf("it said %q, then %q: %s", said, saidAgain, cmp.Diff(want, got))
	}
}

func TestReplayRefusals(t *testing.T) {
	file, link := sharedRun()
	d := newDesk(t, map[string]string{"run.json": file, "newer.json": `{"format": 9}`})
	for arguments, want := range map[string]string{
		link[:len(link)-30]:            "damaged or cut short",
		"http://127.0.0.1:8080/#/race": "holds no run",
		"newer.json":                   "newer.json: format: format 9 is newer",
		"absent.json":                  "cannot be read",
		"run.json --cut-list run.json": "already reads or writes",
		"":                             "takes one argument",
	} {
		if stdout, stderr := d.run("replay "+arguments, 2); stdout != "" || !strings.Contains(stderr, want) {
			t.Errorf("replay %.40s said %q, want %q", arguments, stderr, want)
		}
	}
}
