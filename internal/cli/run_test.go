package cli_test

import (
	"bytes"
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"coldend/engine/scenario"
	"coldend/internal/cli"
	"coldend/internal/enginetest"
	"coldend/internal/files/filetest"
	"coldend/internal/files/report"
)

// desk is a folder of a user's files, in which commands run.
type desk struct {
	*testing.T
	stdin string
}

func newDesk(t *testing.T, files map[string]string) desk {
	t.Chdir(t.TempDir())
	for name, content := range files {
		enginetest.Must(0, os.WriteFile(name, []byte(content), 0o600))
	}
	return desk{T: t}
}

func (d desk) run(command string, status int) (stdout, stderr string) {
	d.Helper()
	var out, notes bytes.Buffer
	if got := cli.Run(d.Context(), strings.Fields(command), strings.NewReader(d.stdin), &out, &notes); got != status {
		d.Fatalf("%s: status %d, want %d\n%s", command, got, status, &notes)
	}
	return out.String(), notes.String()
}

// result holds that standard output is one JSON document.
func (d desk) result(command string) (result report.Result, stderr string) {
	d.Helper()
	stdout, stderr := d.run(command+" --json", 0)
	if err := json.Unmarshal([]byte(stdout), &result); err != nil {
		d.Fatalf("%s: %v", command, err)
	}
	return result, stderr
}

const shortRun = "run thesis-low --length 12000 --method dp --orders cap "

func TestSolveGivesAKnownOptimum(t *testing.T) {
	window := enginetest.Path("testdata", "cases", "windows", "01")
	d := newDesk(t, map[string]string{"s.json": string(enginetest.Must(os.ReadFile(window + ".json")))})
	d.stdin = string(enginetest.Must(os.ReadFile(window + ".csv")))
	result, notes := d.result("solve s.json --defects - --method exact")
	if want := report.SquareMetres(enginetest.Cases(t, "windows.tsv")[0].Area("free_scrap_m2")); result.Scrap != want || result.Status != "optimal" || notes != "" {
		t.Errorf("scrap %v (%s), want %v; notes %q", result.Scrap, result.Status, want, notes)
	}
}

func TestRunNotesStayOffStandardOutput(t *testing.T) {
	d := newDesk(t, map[string]string{"map.csv": "x_mm,y_mm\n5,6\n99000,1\n"})
	result, notes := d.result(shortRun + "--defects map.csv")
	if last := result.Cuts[len(result.Cuts)-1]; last.X+last.Length != 12000 || !strings.Contains(notes, "worst grade") || !strings.Contains(notes, "past the ribbon's end") {
		t.Errorf("last cut %+v, notes %q", last, notes)
	}
	if summary, _ := d.run(shortRun, 0); !strings.Contains(summary, "Yield") {
		t.Errorf("summary %q", summary)
	}
}

func TestRunRefusesBadInput(t *testing.T) {
	d := newDesk(t, map[string]string{
		"map.csv": "x_mm,y_mm,grade\n5,-6,seed\n", "new.json": `{"format": 99}`, "typo.json": `{"format": 1, "ribon": {}}`,
		"odd.csv": "name,width_mm,length_mm\nDoor,900,2000\n", "huge.csv": "", "ok.csv": "x_mm,y_mm\n",
	})
	enginetest.Must(0, os.Truncate("huge.csv", 257<<20))
	for command, want := range map[string]string{
		"run": "takes one argument", "run thesis-lo": `Did you mean "thesis-low"`, "presets nope": "there is no preset",
		"run new.json": "format 99 is newer", "solve typo.json": `Did you mean "ribbon"`,
		shortRun + "--nope":                             "unknown flag",
		shortRun + "--method best":                      `"best"`,
		shortRun + "--lookahead 1000":                   "Look at least that far",
		shortRun + "--lookahead 200001":                 "200,000",
		shortRun + "--defects map.csv":                  `map.csv: row 2, column "y_mm"`,
		shortRun + "--defects gone.csv":                 "gone.csv: the file cannot be read",
		shortRun + "--defects .":                        "cannot be read",
		shortRun + "--defects huge.csv":                 "limit of 256 MB",
		shortRun + "--products odd.csv":                 `"Door" needs two wheels 900`,
		shortRun + "--decimal dot":                      "point or comma",
		shortRun + "--unit yards":                       "there is no unit",
		shortRun + "--encoding klingon":                 "there is no encoding",
		shortRun + "--column widht=B":                   `"width"`,
		shortRun + "--rename a":                         "two names",
		shortRun + "--plan gone/plan.svg":               "folder that exists",
		shortRun + "--plan p.svg --plan-from 12000":     "out of range",
		shortRun + "--defects ok.csv --totals ./ok.csv": "already reads or writes",
		shortRun + "--cut-list a.csv --totals a.csv":    "already reads or writes",
	} {
		if stdout, stderr := d.run(command, 2); stdout != "" || !strings.Contains(stderr, want) {
			t.Errorf("%s: %q and %q, want %q", command, stdout, stderr, want)
		}
	}
}

func TestRunFailsWhereItCannotWrite(t *testing.T) {
	if _, err := os.Stat("/dev/full"); err != nil {
		t.Skip("this system has no full device")
	}
	if _, stderr := newDesk(t, nil).run(shortRun+"--totals /dev/full", 1); !strings.Contains(stderr, "cannot be written") {
		t.Error(stderr)
	}
}

// The flag that a message names, typed as shown, settles the file.
func TestRunNamesTheFlagThatSettlesAFile(t *testing.T) {
	const head = "x_mm,y_mm,grade\n"
	sheet := func(name, row string) filetest.Sheet {
		return filetest.Sheet{Name: name, Rows: filetest.Rows(head + row)}
	}
	files := map[string]string{
		"--decimal point":     head + `"1,570",600,knot`,
		"--unit m":            "x,y_mm,grade\n1.57,600,knot",
		"--rename Knoten=tin": head + "1570,600,Knoten",
		"--column x=B":        "y_mm,Weg,grade\n600,1570,knot",
		"--sheet Tue":         string(filetest.Workbook(nil, sheet("Mon", "1,1,seed"), sheet("Tue", "1570,600,knot"))),
	}
	d := newDesk(t, nil)
	d.stdin = head + "1570,600,knot"
	want, _ := d.run(shortRun+"--json --defects -", 0)
	for flag, content := range files {
		d.stdin = content
		if _, stderr := d.run(shortRun+"--defects -", 2); !strings.Contains(stderr, flag) {
			t.Errorf("%q does not name %s", stderr, flag)
		}
		if got, _ := d.run(shortRun+"--json --defects - "+flag, 0); got != want {
			t.Errorf("%s gave %s, want %s", flag, got, want)
		}
	}
}

func TestRunFromACustomersWorkbookToItsOutputs(t *testing.T) {
	d := newDesk(t, map[string]string{"book.xlsx": string(filetest.Workbook(nil,
		filetest.Sheet{Name: "Sizes", Rows: filetest.Rows("Item,Width (m),Height (m)\nDoor,0.9,2\nLight,0.51,2")},
		filetest.Sheet{Name: "May", Rows: filetest.Rows("Item,Qty\nDoor,1")},
		filetest.Sheet{Name: "June", Rows: filetest.Rows("Item,Qty\nDoor,3\nLight,1")},
	))})
	result, notes := d.result(shortRun + "--products book.xlsx --order-list book.xlsx --sheet order-list:June --fit-wheels --cut-list cuts.csv --totals totals.csv --semicolons --plan plan.svg --save-scenario line.json")
	if result.Produced["Door"] != 3 || result.Produced["Light"] == 0 || !strings.Contains(notes, "bridge 1 has wheels at") {
		t.Errorf("produced %v; notes %q", result.Produced, notes)
	}
	for name, want := range map[string]string{"cuts.csv": ";Door;good;1,8;", "totals.csv": "produced;Door;3", "plan.svg": ">Door</text>"} {
		if got := string(enginetest.Must(os.ReadFile(name))); !strings.Contains(got, want) {
			t.Errorf("%s lacks %q", name, want)
		}
	}
	if again, _ := d.result("run line.json --method dp --orders cap"); again.Scrap != result.Scrap {
		t.Errorf("the saved scenario gives %v, not %v", again.Scrap, result.Scrap)
	}
	if left := enginetest.Must(filepath.Glob("*.part")); len(left) > 0 {
		t.Errorf("left %v", left)
	}
}

func TestPresetsPrintFilesThatRunAlike(t *testing.T) {
	d := newDesk(t, nil)
	list, _ := d.run("presets", 0)
	for _, name := range scenario.PresetNames() {
		file, _ := d.run("presets "+name, 0)
		enginetest.Must(0, os.WriteFile("copy.json", []byte(file), 0o600))
		const flags = " --length 20000 --method exact --orders cap --json"
		want, _ := d.run("run "+name+flags, 0)
		if got, _ := d.run("run copy.json"+flags, 0); got != want || !strings.Contains(list, name) {
			t.Errorf("%s is not listed, or its file runs differently", name)
		}
	}
}
