package cli_test

import (
	"encoding/csv"
	"encoding/json"
	"os"
	"slices"
	"strings"
	"testing"

	"coldend/internal/enginetest"
	"coldend/internal/files/report"
	"coldend/internal/study/compare"
	"coldend/internal/study/thesis"
)

// document holds that standard output is one JSON document.
func document[T any](d desk, command string) (parsed T) {
	d.Helper()
	stdout, _ := d.run(command+" --json", 0)
	if err := json.Unmarshal([]byte(stdout), &parsed); err != nil {
		d.Fatalf("%s: %v", command, err)
	}
	return parsed
}

func (d desk) rows(command string) [][]string {
	d.Helper()
	stdout, _ := d.run(command, 0)
	return enginetest.Must(csv.NewReader(strings.NewReader(stdout)).ReadAll())
}

func TestBoundIsExactWithoutTargetsAndSaysWhenItIsNot(t *testing.T) {
	known := func(name string) string {
		return string(enginetest.Must(os.ReadFile(enginetest.Path("testdata", "cases", name))))
	}
	d := newDesk(t, map[string]string{"tight.json": known("scenarios/thesis-low-tight.json"), "low-1.csv": known("ribbons/low-1.csv")})
	want := report.SquareMetres(enginetest.Cases(t, "ribbons.tsv")[0].Area("hindsight_scrap_m2"))
	free := document[map[string]any](d, "bound thesis-low --defects low-1.csv --method dp --lookahead 100")
	if free["scrap_m2"] != want || free["exact"] != true || free["status"] != "optimal" {
		t.Errorf("without targets: %v, want %v m²", free, want)
	}
	if tight := document[map[string]any](d, "bound tight.json --defects low-1.csv"); tight["scrap_m2"].(float64) <= want || tight["exact"] != false {
		t.Errorf("with targets: %v", tight)
	}
	if summary, _ := d.run("bound tight.json --defects low-1.csv", 0); !strings.Contains(summary, "a lower bound") {
		t.Errorf("summary %q", summary)
	}
}

func TestCompareCrossesMethodsAndPoliciesOnTheSameGlass(t *testing.T) {
	d := newDesk(t, nil)
	const line = "thesis-low-orders --length 30000 --seed 8"
	got := document[compare.Report](d, "compare "+line+" --ribbons 2 --method dp,exact:lookahead=4000 --orders cap,balance --planners ee+cap --baseline ee+cap")
	var names []string
	for _, s := range got.Planners {
		names = append(names, s.Name)
	}
	if want := []string{"dp+cap", "dp+balance", "exact+cap:lookahead=4000", "exact+balance:lookahead=4000", "ee+cap"}; !slices.Equal(names, want) {
		t.Fatalf("the planners are %v", names)
	}
	alone, _ := d.result("run " + line + " --method exact --orders balance --lookahead 4000")
	first := got.Planners[3].Runs[0]
	if first.Scrap != alone.Scrap || first.Ribbon != "seed 8" || got.Baseline != "ee+cap" || got.Planners[0].ScrapChange.Low == nil {
		t.Errorf("run gives %v m², and compare %+v", alone.Scrap, got)
	}
}

func TestCompareTakesDefectMapsAsRibbons(t *testing.T) {
	d := newDesk(t, map[string]string{"a.csv": "x_mm,y_mm,grade\n100,100,stone\n", "b.csv": "x_mm,y_mm,grade\n"})
	const command = "compare thesis-low a.csv b.csv --length 10700 --method ee,exact"
	rows := d.rows(command + " --csv-runs")
	if len(rows) != 5 || rows[3][1] != "a.csv" || rows[3][2] == "0" || !slices.Equal(rows[4][:4], []string{"exact", "b.csv", "0", "0"}) {
		t.Errorf("a row for each run: %v", rows)
	}
	if rows := d.rows(command + " --csv"); len(rows) != 3 || rows[2][0] != "exact" || rows[2][3] != "2" {
		t.Errorf("a row for each planner: %v", rows)
	}
	if s := document[compare.Report](d, "compare thesis-low b.csv --length 10700 --method exact").Planners[0]; s.AboveBound != nil || s.ScrapChange.Low != nil {
		t.Errorf("one ribbon with no scrap gives %+v", s)
	}
}

func TestThesisPrintsTheChosenTables(t *testing.T) {
	d := newDesk(t, nil)
	const command = "thesis --quick --length 12000 --tables 5.4"
	if got := document[thesis.Report](d, command); got.Ribbons != 2 || got.Length != 12_000 || len(got.Tables) != 1 || got.Tables[0].ID != "5.4" {
		t.Errorf("got %+v", got)
	}
	if rows := d.rows(command + " --csv"); len(rows) != 1+4*3 || rows[1][5] != "393.68" {
		t.Errorf("got %v", rows)
	}
}

func TestBadComparisonsNameTheirCause(t *testing.T) {
	d := newDesk(t, nil)
	for command, cause := range map[string]string{
		"bound":                                           "one argument",
		"bound thesis-low --method exakt":                 `"exact"`,
		"bound thesis-low --defects none.csv":             "none.csv",
		"compare":                                         "a scenario file",
		"compare thesis-low none.csv":                     "none.csv",
		"compare thesis-low --ribbons 0":                  "--ribbons",
		"compare thesis-low --jobs -1":                    "--jobs",
		"compare thesis-low --json --csv":                 "csv",
		"compare thesis-low --method dp,dp":               "twice",
		"compare thesis-low --orders prise":               `"price"`,
		"compare thesis-low --baseline exakt":             `"exact"`,
		"compare thesis-low --planners dp:lookahead=1000": "1,605 mm",
		"thesis --tables 5.8":                             "5.6",
		"thesis --figures 5.4":                            "5.10",
		"thesis --tables 5.1 --svg out":                   "--figures",
		"thesis --length 1":                               "--length",
		"thesis --formulation loose":                      "loose",
	} {
		if stdout, stderr := d.run(command, 2); stdout != "" || !strings.Contains(stderr, cause) {
			t.Errorf("%s: %q, want %s", command, stderr, cause)
		}
	}
}
