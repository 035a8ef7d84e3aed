package runfile_test

import (
	"bytes"
	"os"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"coldend/engine/line"
	"coldend/engine/plan"
	"coldend/engine/scenario"
	"coldend/internal/enginetest"
	"coldend/internal/files/link"
	"coldend/internal/files/runfile"
	"coldend/internal/problem"
)

func frozen(name string) []byte { return enginetest.Must(os.ReadFile("testdata/" + name)) }

// finished returns a run with all its cuts, and what they gave.
func finished(setup line.Setup, edits ...line.Edit) (runfile.Run, *line.Result) {
	l := enginetest.Must(line.New(setup, edits...))
	var made []byte
	l.OnStep = func(d line.Decision) { made = append(made, runfile.CutsOf(d)...) }
	result := enginetest.Must(l.Record(l.Length(), nil))
	return runfile.Run{Spec: runfile.Spec{Scenario: setup.Scenario, Planner: setup.Planner, Edits: edits}, Cuts: runfile.Cuts(made)}, result
}

type absent struct{}

func (absent) Plan(*plan.Window) plan.Plan { panic("the planner was asked") }

// The samples were written by format 2. They must open, and cut the same whatever their planners do, for ever.
func TestFrozenSamplesWithCuts(t *testing.T) {
	type facts struct {
		Cuts     int
		Scrap    int64
		Outcomes line.Outcomes
	}
	for want, run := range map[facts]runfile.Run{
		{16, 16400425, line.Outcomes{Optimal: 6, Feasible: 10}}: enginetest.Must(runfile.Read("", frozen("format-2.coldend.json"))),
		{26, 396800, line.Outcomes{Feasible: 26}}:               enginetest.Must(runfile.ReadLink(string(frozen("format-2.link.txt")))),
	} {
		result := cut(run)
		if diff := cmp.Diff(want, facts{result.Tally.Cuts, result.Tally.Scrap(), result.Outcomes}); diff != "" {
			t.Error(diff)
		}
	}
}

func TestRecordedCutsNeedNoPlanner(t *testing.T) {
	for _, preset := range scenario.PresetNames() {
		setup := enginetest.Preset(preset, 30_000, "dp", "cap")
		setup.Scenario.Ribbon.Commit = 2
		run, want := finished(setup, line.Edit{At: 9000, Kind: line.SetLookahead, Amount: setup.Scenario.Ribbon.Lookahead + 500})
		run = enginetest.Must(runfile.Unpack(enginetest.Must(run.Pack())))
		setup.Own = absent{}
		l := enginetest.Must(line.New(setup, run.Edits...))
		l.Recall = run.Cuts.Recall
		got := enginetest.Must(l.Record(l.Length(), nil))
		if diff := cmp.Diff(want.Cuts, got.Cuts) + cmp.Diff(want.State, got.State); diff != "" {
			t.Errorf("%s: %s", preset, diff)
		}
	}
}

func TestEveryMarkComesBack(t *testing.T) {
	run := runfile.Run{Spec: runfile.Spec{Scenario: enginetest.Preset("thesis-low", 4000, "", "").Scenario}, Cuts: "~500_!*500_+a!~500_1430_"}
	got := cut(enginetest.Must(runfile.Read("", run.Encode())))
	if want := (line.Outcomes{Optimal: 1, Feasible: 2, Fallback: 1, TimedOut: 2}); got.Outcomes != want || len(got.Cuts) != 5 {
		t.Errorf("%d cuts and %+v, want 5 and %+v", len(got.Cuts), got.Outcomes, want)
	}
}

// Buns have the shortest cuts of any preset, and so the most. The GA's vary most, and pack worst; few generations keep it quick.
func TestTheLongestRecordOfAPresetFitsALink(t *testing.T) {
	setup := enginetest.Preset("buns", 1_200_000, "ga", "cap")
	setup.Planner.Generations = 5
	run, _ := finished(setup)
	if size := len(enginetest.Must(run.Pack())); size > link.Longest {
		t.Errorf("the link has %d characters", size)
	}
}

func TestBadCutsAreRefused(t *testing.T) {
	run := runfile.Run{Spec: runfile.Spec{
		Scenario: enginetest.Preset("thesis-low", 12_000, "", "").Scenario,
		Edits:    []line.Edit{{At: 5000, Kind: line.SetLookahead, Amount: 2000}},
	}}
	for cuts, at := range map[runfile.Cuts]string{
		"499_": "0", "9001_": "0", "g": "0", "99999999999999999999a": "0", "_": "0", "0a": "0", "~~a": "0", "é": "0", "a+": "0",
		"a7": "1,070", "a~": "1,070", "5000_2001_": "5,000", "4000_8000_a": "12,000",
	} {
		run.Cuts = cuts
		if _, err := runfile.Read("", run.Encode()); !problem.Is(err) || !strings.Contains(err.Error(), "recorded at "+at+" mm") {
			t.Errorf("%q: got %v, want a refusal at %s mm", cuts, err, at)
		}
	}
	run.Cuts = "aab"
	_, err := runfile.Read("", bytes.Replace(run.Encode(), []byte("aab"), []byte("aaa"), 1))
	if !problem.Is(err) || !strings.Contains(err.Error(), "cuts are damaged") {
		t.Errorf("got %v", err)
	}
}
