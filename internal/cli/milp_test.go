package cli_test

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"math"
	"os"
	"strings"
	"testing"

	"coldend/internal/enginetest"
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

func TestMILPSaysWhereItChoseAReading(t *testing.T) {
	d := newDesk(t, map[string]string{"w.mps": strings.Replace(workshopMPS, " PL bnd tables\n", "", 1)})
	if answer, notes := d.solved("w.mps"); answer["objective"] != 33.0 || !strings.Contains(notes, `w.mps: line 9: the integer variable "tables" has no bounds`) {
		t.Errorf("%v with the notes %q", answer, notes)
	}
}

func TestMILPAndModelExplainBadInput(t *testing.T) {
	d := newDesk(t, map[string]string{"bad.mps": strings.Replace(workshopMPS, "wood 9", "wod 9", 1), "w.lp": "Minimize\n obj: x\nEnd\n"})
	for command, want := range map[string]string{
		"milp bad.mps":                        `bad.mps: line 10: row "wod" is not declared`,
		"milp w.lp":                           "reads MPS, not LP",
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
	d.run("model s.json --defects - --stock -o w.mps", 0)
	answer, _ := d.solved("w.mps")
	if want := float64(enginetest.Cases(t, "windows.tsv")[11].Area("free_scrap_m2")) / 1e6; answer["status"] != "optimal" || math.Abs(answer["objective"].(float64)-want) > 1e-7 {
		t.Errorf("%v, want %v", answer, want)
	}
	if out, _ := d.run("model thesis-low --at 30000", 0); !strings.HasPrefix(out, "\\ window_30000_39000\nMinimize\n") {
		t.Errorf("the LP file starts %.60q", out)
	}
}
