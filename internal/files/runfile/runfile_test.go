package runfile_test

import (
	"bytes"
	"os"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"coldend/engine/glass"
	"coldend/engine/line"
	"coldend/engine/planners"
	"coldend/engine/scenario"
	"coldend/internal/enginetest"
	"coldend/internal/files/filetest"
	"coldend/internal/files/runfile"
	"coldend/internal/problem"
)

// The samples were written by format 1. They must open, and cut the same, for ever.
func sampleFile() []byte  { return enginetest.Must(os.ReadFile("testdata/format-1.coldend.json")) }
func sampleLink() string  { return string(enginetest.Must(os.ReadFile("testdata/format-1.link.txt"))) }
func sample() runfile.Run { return enginetest.Must(runfile.Read("", sampleFile())) }

func cut(run runfile.Run) *line.Result {
	l := enginetest.Must(line.New(enginetest.Must(run.Setup()), run.Edits...))
	l.Recall = run.Cuts.Recall
	return enginetest.Must(l.Record(l.Length(), nil))
}

func TestFrozenSamples(t *testing.T) {
	type facts struct {
		Edits, Position, Speed, Cuts int
		Scrap                        int64
	}
	for want, run := range map[facts]runfile.Run{
		{9, 7000, 20, 16, 16400425}:  sample(),
		{10, 7000, 20, 17, 11534600}: enginetest.Must(runfile.ReadLink(sampleLink())),
	} {
		tally := cut(run).Tally
		if diff := cmp.Diff(want, facts{len(run.Edits), run.Position, run.Speed, tally.Cuts, tally.Scrap()}); diff != "" {
			t.Error(diff)
		}
	}
}

func TestFileAndLinkHoldTheSameRun(t *testing.T) {
	run := sample()
	linked := enginetest.Must(runfile.Unpack(enginetest.Must(run.Pack())))
	if !bytes.Equal(linked.Encode(), sampleFile()) {
		t.Errorf("the run came back from a link as %s", linked.Encode())
	}
}

func TestDefaultPlannersAreStoredByName(t *testing.T) {
	run := sample()
	run.Planner, run.Edits = planners.Choice{}, []line.Edit{{Kind: line.SetPlanner}}
	again, best := enginetest.Must(runfile.Read("", run.Encode())), planners.Choice{}.Resolved()
	if again.Planner != best || again.Edits[0].Planner != best {
		t.Errorf("stored %+v and %+v, want %+v", again.Planner, again.Edits[0].Planner, best)
	}
}

func TestRefusals(t *testing.T) {
	replaced := func(old, with string) []byte { return bytes.Replace(sampleFile(), []byte(old), []byte(with), 1) }
	withDefect := func(d glass.Defect) []byte {
		run := sample()
		run.Map = runfile.NewMap("scan.csv", runfile.PackDefects([]glass.Defect{d}))
		return run.Encode()
	}
	for _, c := range []struct {
		want string
		data []byte
	}{
		{"format: format 3 is newer", replaced(`"format": 1,`, `"format": 3, "novelty": 1,`)},
		{"format: 0 is out of range", replaced(`"format": 1`, `"format": 0`)},
		{"scenario.format: format 4 is newer", replaced(`  "format": 1,`, `"format": 4, "novelty": 1,`)},
		{"scenario.ribbon.width_mm", replaced(`"width_mm": 3210`, `"width_mm": -1`)},
		{`Did you mean "speed"`, replaced(`"speed"`, `"sped"`)},
		{"speed: 2,000 is out of range", replaced(`"speed": 20`, `"speed": 2000`)},
		{"position_mm: 7,000,000 is out of range", replaced(`"position_mm": 7000`, `"position_mm": 7000000`)},
		{"must name the method", replaced(`"method": "dp",`, ``)},
		{"must name the method", replaced(`"method": "ee",`, ``)},
		{"planner.method: there is no method", replaced(`"dp"`, `"oracle"`)},
		{"edit 1: kind", replaced(`"add"`, `"melt"`)},
		{"map: the defects are damaged", replaced(`"defects": "`, `"defects": "AQEBAQAB`)},
		{"does not fit", withDefect(glass.Point(10, 10, glass.MaxGrades-1))},
		{"does not fit", withDefect(glass.Point(10, 3210, 0))},
		{"this is a scenario", enginetest.Must(scenario.Preset(scenario.DefaultPreset)).Encode()},
		{"more than 1,000,000 values", []byte("[" + strings.Repeat("0,", 1_000_001) + "0]")},
		{"stops short", sampleFile()[:500]},
	} {
		if _, err := runfile.Read("run.json", c.data); !problem.Is(err) || !strings.Contains(err.Error(), c.want) ||
			!strings.HasPrefix(err.Error(), "run.json: ") {
			t.Errorf("got %v, want %q", err, c.want)
		}
	}
}

// survives holds that a file is refused as bad input, or else plays and can be saved again.
func survives(t *testing.T, data []byte) {
	run, err := runfile.Read("", data)
	if err != nil {
		if !problem.Is(err) {
			t.Fatalf("%s\n%v does not blame the file", data, err)
		}
		return
	}
	if again, err := runfile.Read("", run.Encode()); err != nil || !bytes.Equal(again.Encode(), run.Encode()) {
		t.Fatalf("%s\ndoes not survive saving: %v", data, err)
	}
	l := enginetest.Must(line.New(enginetest.Must(run.Setup()), run.Edits...))
	l.Recall = run.Cuts.Recall
	for steps := 0; steps < 12 && !l.Done() && l.Settings().Lookahead < 20_000 && l.Settings().Planner.Method != "mip"; steps++ {
		if _, err := l.Step(); err != nil {
			t.Fatalf("%s\ndoes not play: %v", data, err)
		}
	}
}

func TestDamagedFiles(t *testing.T) {
	generated := enginetest.Must(runfile.ReadLink(sampleLink())).Encode()
	for _, data := range filetest.Mutants(1500, sampleFile(), generated, frozen("format-2.coldend.json")) {
		survives(t, data)
	}
}

// Random damage seldom leaves valid JSON, so each number is also swapped for awkward ones.
func TestAwkwardNumbers(t *testing.T) {
	lines := strings.Split(string(sampleFile()), "\n")
	for i, original := range lines {
		start := strings.LastIndexByte(original, ' ') + 1
		number := strings.TrimSuffix(original[start:], ",")
		if number == "" || strings.Trim(number, "0123456789.") != "" {
			continue
		}
		for _, awkward := range []string{"-1", "0", "7", "19999", "1000000000", "9223372036854775807"} {
			lines[i] = original[:start] + awkward + original[start+len(number):]
			survives(t, []byte(strings.Join(lines, "\n")))
		}
		lines[i] = original
	}
}

func FuzzRead(f *testing.F) {
	f.Add(sampleFile())
	f.Add(enginetest.Must(runfile.ReadLink(sampleLink())).Encode())
	f.Fuzz(survives)
}
