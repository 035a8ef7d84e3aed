package released_test

import (
	"bytes"
	"encoding/csv"
	"slices"
	"testing"

	"coldend/ui/internal/browser/browsertest"
)

// A shift's code is a hash of all of it, so the same code says that it opened whole. Each has a result under testdata/results.
func TestShiftLinksOpenWhole(t *testing.T) {
	for _, row := range table(t, "shifts.tsv") {
		t.Run(row[0], func(t *testing.T) { open(t, browsertest.New(), row[2]).says("shift-code", row[1]) })
	}
}

func rows(t *testing.T, data []byte) [][]string {
	t.Helper()
	all, err := csv.NewReader(bytes.NewReader(data)).ReadAll()
	if err != nil || len(all) < 2 {
		t.Fatalf("%d rows: %v", len(all), err)
	}
	return all
}

func TestResultFilesGiveTheTrainerTheSameTable(t *testing.T) {
	released, p := rows(t, read(t, "shift-results.csv")), open(t, browsertest.New(), site+"#/trainer")
	file := slices.Index(released[0], "file")
	for _, row := range released[1:] {
		p.pick("result-files", row[file], read(t, "results/"+row[file]))
	}
	now := rows(t, p.download("save-csv"))
	for r, want := range released {
		i := slices.IndexFunc(now, func(row []string) bool { return row[file] == want[file] })
		if i < 0 || len(now[i]) < len(want) {
			t.Fatalf("the table lacks %q", want)
		}
		for c, column := range released[0] {
			// The best planner is the default one, which may change, and the third star is set against it.
			follows := column == "best_planner_points" || column == "stars" && want[c] >= "2" && now[i][c] >= "2"
			if now[i][c] != want[c] && (r == 0 || !follows) {
				t.Errorf("%s: %s is %q, and was %q", want[file], column, now[i][c], want[c])
			}
		}
	}
}
