package cli_test

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"fmt"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"coldend/internal/cli"
	"coldend/internal/enginetest"
	"coldend/internal/miptest"
)

const workshopMPS = `NAME workshop
OBJSENSE MAX
ROWS
 N profit
 L hours
 L wood
COLUMNS
 M 'MARKER' 'INTORG'
 tables profit 8 hours 1
 tables wood 9
 chairs profit 5 hours 1
 chairs wood 5
RHS
 rhs hours 6 wood 45
BOUNDS
 PL bnd tables
 PL bnd chairs
ENDATA
`

func (d desk) solved(command string) (answer map[string]any, stderr string) {
	d.Helper()
	stdout, stderr := d.run("milp "+command+" --json", 0)
	enginetest.Must(0, json.Unmarshal([]byte(stdout), &answer))
	return answer, stderr
}

func TestMILPReportsEveryStatus(t *testing.T) {
	var packed bytes.Buffer
	packer := gzip.NewWriter(&packed)
	enginetest.Must(packer.Write([]byte(workshopMPS)))
	enginetest.Must(0, packer.Close())
	d := newDesk(t, map[string]string{
		"w.mps": workshopMPS, "w.mps.gz": packed.String(),
		"none.mps": strings.Replace(workshopMPS, "hours 6", "hours -6", 1),
		"ray.mps":  strings.ReplaceAll(workshopMPS, " L ", " G "),
	})
	d.stdin = workshopMPS
	for command, want := range map[string][3]any{
		"w.mps": {"optimal", 40.0, 40.0}, "w.mps.gz": {"optimal", 40.0, 40.0}, "-": {"optimal", 40.0, 40.0},
		"none.mps": {"infeasible"}, "ray.mps": {"unbounded"}, "w.mps --work-limit 1": {"limit"}, "w.mps --time-limit 1ns": {"limit"},
	} {
		answer, notes := d.solved(command)
		if got := [3]any{answer["status"], answer["objective"], answer["bound"]}; got[0] != want[0] || got[1] != want[1] || want[0] != "limit" && got != want || answer["nodes"] == nil {
			t.Errorf("%s: %v, want %v", command, answer, want)
		}
		if (notes != "") != (want[0] == "limit") || answer["time_limited"] != strings.Contains(command, "time") {
			t.Errorf("%s: %v with the notes %q", command, answer, notes)
		}
	}
	if out, _ := d.run("milp w.mps --values", 0); !strings.Contains(out, "objective   40\n") || !strings.HasSuffix(out, "tables  5\n") {
		t.Errorf("the summary is\n%s", out)
	}
}

func TestMILPGivesTheDualsOfAnLP(t *testing.T) {
	d := newDesk(t, nil)
	d.stdin = "Maximize\n 8 tables + 5 chairs + stools\nSubject To\n hours: tables + chairs + stools <= 6\n wood: 9 tables + 5 chairs <= 45\nEnd\n"
	answer, _ := d.solved("-")
	if got := fmt.Sprintf("%.9v %.9v %.9v", answer["objective"], answer["duals"], answer["reduced_costs"]); got != "41.25 map[hours:1.25 wood:0.75] map[stools:-0.25]" {
		t.Errorf("got %s", got)
	}
	if out, _ := d.run("milp - --duals", 0); !strings.HasSuffix(out, "row    dual\nhours  1.25\nwood   0.75\n\nvariable  reduced cost\nstools    -0.25\n") {
		t.Errorf("the summary is\n%s", out)
	}
}

// interrupter presses Ctrl-C at the first line of progress.
type interrupter struct{ strings.Builder }

func (w *interrupter) Write(line []byte) (int, error) {
	if w.Len() == 0 {
		enginetest.Must(0, enginetest.Must(os.FindProcess(os.Getpid())).Signal(os.Interrupt))
	}
	return w.Builder.Write(line)
}

func TestMILPShowsProgressAndKeepsItsBestOnCtrlC(t *testing.T) {
	var model, stdout bytes.Buffer
	var stderr interrupter
	general := miptest.Mixed[slices.IndexFunc(miptest.Mixed, func(f miptest.Family) bool { return f.Name == "general" })]
	enginetest.Must(0, general.Model(30, 1).WriteMPS(&model))
	status := cli.Run(t.Context(), []string{"milp", "-", "--json"}, &model, &stdout, &stderr)
	var a struct {
		Status           string
		Objective, Bound float64
		Interrupted      bool
		TimeLimited      bool `json:"time_limited"`
		Values           map[string]float64
	}
	enginetest.Must(0, json.Unmarshal(stdout.Bytes(), &a))
	if status != 0 || a.Status != "feasible" || !a.Interrupted || a.TimeLimited || a.Bound >= a.Objective || len(a.Values) == 0 {
		t.Errorf("exit status %d with %s", status, &stdout)
	}
	if log := stderr.String(); !strings.Contains(log, " so far, best -") || !strings.Contains(log, "was interrupted") {
		t.Errorf("standard error has %q", log)
	}
}

func TestMILPSaysWhereItChoseAReading(t *testing.T) {
	d := newDesk(t, map[string]string{"w.mps": strings.Replace(workshopMPS, " PL bnd tables\n", "", 1)})
	if answer, notes := d.solved("w.mps"); answer["objective"] != 33.0 || !strings.Contains(notes, `w.mps: line 9: the integer variable "tables" has no bounds`) {
		t.Errorf("%v with the notes %q", answer, notes)
	}
}

func TestMILPAndModelExplainBadInput(t *testing.T) {
	d := newDesk(t, map[string]string{"bad.mps": strings.Replace(workshopMPS, "wood 9", "wod 9", 1), "w.lp": "Minimize\n obj: x\nst\n x <= y\nEnd\n", "notes.lp": "to do"})
	for command, want := range map[string]string{
		"milp bad.mps":                        `bad.mps: line 10: row "wod" is not declared`,
		"milp w.lp":                           "w.lp: line 4: expected a number",
		"milp notes.lp":                       "is this an LP file?",
		"milp absent.mps":                     "absent.mps: the file cannot be read",
		"milp bad.mps --work-limit -1":        "--work-limit",
		"model thesis-low --at 1200000":       "--at: 1,200,000 is out of range",
		"model thesis-low --format xml":       `no model format "xml"`,
		"model thesis-low --stock":            "too large for one model",
		"model thesis-low --formulation weak": `no formulation "weak"`,
		"model thesis-low -o nowhere/w.lp":    "cannot be written there",
	} {
		if out, got := d.run(command, 2); out != "" || !strings.Contains(got, want) {
			t.Errorf("%s: got %q, want %q", command, got, want)
		}
	}
}

func TestASavedStockModelSolvesToItsScrap(t *testing.T) {
	window := enginetest.Path("testdata", "cases", "windows", "12")
	d := newDesk(t, map[string]string{"s.json": string(enginetest.Must(os.ReadFile(window + ".json")))})
	d.stdin = string(enginetest.Must(os.ReadFile(window + ".csv")))
	for _, file := range []string{"w.mps", "w.lp"} {
		d.run("model s.json --defects - --stock -o "+file, 0)
		answer, _ := d.solved(file)
		if want := float64(enginetest.Cases(t, "windows.tsv")[11].Area("free_scrap_m2")) / 1e6; answer["status"] != "optimal" || math.Abs(answer["objective"].(float64)-want) > 1e-7 {
			t.Errorf("%v, want %v", answer, want)
		}
	}
	if out, _ := d.run("model thesis-low --at 30000", 0); !strings.HasPrefix(out, "\\ window_30000_39000\nMinimize\n") {
		t.Errorf("the LP file starts %.60q", out)
	}
}
