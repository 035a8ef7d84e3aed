package cli_test

import (
	"bytes"
	"encoding/json"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"coldend/internal/cli"
	"coldend/internal/enginetest"
	"coldend/internal/files/report"
)

func TestAReportFromAFileIsCutSavedAndReplayed(t *testing.T) {
	result := func(args ...string) (r report.Result) {
		var out, notes bytes.Buffer
		if status := cli.Run(t.Context(), append(args, "--json"), nil, &out, &notes); status != 0 || json.Unmarshal(out.Bytes(), &r) != nil {
			t.Fatalf("%v: status %d, %s", args, status, &notes)
		}
		return r
	}
	in := func(name string) string { return enginetest.Path("testdata", "cases", "plant", name) }
	saved := filepath.Join(t.TempDir(), "run.json")
	scanned := []string{"run", in("scan.json"), "--method", "exact", "--defects", in("scan-true.csv"), "--scan", in("scan-reported.csv")}
	if r := result(scanned...); r.Escapes != 0 || r.Margin != 10 {
		t.Errorf("with the margin: %+v", r.Sorting)
	}
	bare := result(append(scanned, "--margin", "0", "--save-run", saved)...)
	if replayed := result("replay", saved); bare.Escapes == 0 || !reflect.DeepEqual(replayed, bare) {
		t.Errorf("with no margin: %+v, and replayed: %+v", bare.Sorting, replayed.Sorting)
	}
	if !result("run", in("stackers.json"), "--method", "dp", "--length", "50000").IgnoresStackers {
		t.Error("dp does not say that it ignores the stackers")
	}
	mapped := []string{"run", "european-jumbo", "--method", "exact", "--length", "300000", "--defects", in("scan-true.csv")}
	if !reflect.DeepEqual(result(mapped...), result(append(mapped, "--seed", "9")...)) {
		t.Error("--seed says that it changes nothing on a map, and it changes the scanner's errors")
	}
	var out bytes.Buffer
	if cli.Run(t.Context(), []string{"bound", "european-jumbo", "--length", "50000"}, nil, &out, &out); !strings.Contains(out.String(), "leaves out: breakage, the margin") {
		t.Errorf("the bound says %s", &out)
	}
}
