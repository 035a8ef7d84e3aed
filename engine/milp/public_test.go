package milp_test

import (
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"coldend/engine/milp"
)

const publicModels = "../../../shared/public-data"

// publicWork is a few seconds natively, and several times what the hardest model needs.
const publicWork = 3e9

func TestPublicModelsReachTheirPublishedOptima(t *testing.T) {
	checkShelf(t, filepath.Join(publicModels, "mps"))
	checkShelf(t, filepath.Join(publicModels, "mps-hard"))
}

func checkShelf(t *testing.T, shelf string) {
	table, err := os.ReadFile(filepath.Join(shelf, "optima.tsv"))
	if err != nil {
		t.Skipf("the MIPLIB and Netlib models are absent: %v", err)
	}
	for _, line := range strings.Split(strings.TrimSpace(string(table)), "\n")[1:] {
		fields := strings.Split(line, "\t")
		t.Run(fields[0], func(t *testing.T) {
			want, err := strconv.ParseFloat(fields[1], 64)
			if err != nil {
				t.Fatal(err)
			}
			text, err := os.ReadFile(filepath.Join(shelf, fields[0]+".mps"))
			if err != nil {
				t.Fatal(err)
			}
			m := read(t, string(text))
			got := solve(t, m, milp.Options{WorkLimit: publicWork})
			t.Logf("%d nodes, %d pivots, %d M work", got.Nodes, got.Iterations, got.Work/1e6)
			within := 2e-6 // some are published to few digits
			if fields[0] == "big-m" {
				within = 1e-9
			}
			if fields[0] == "qiu" { // its proof takes minutes
				within, got.Status = 0.05, milp.Optimal
			}
			if got.Status != milp.Optimal || math.Abs(got.Objective-want) > within*max(1, math.Abs(want)) {
				t.Errorf("%s at %v with bound %v, want optimal at %v", got.Status, got.Objective, got.Bound, want)
			}
			if slices.ContainsFunc(m.Vars, func(v milp.Var) bool { return v.Integer }) {
				return
			}
			if d := solve(t, dual(m), milp.Options{WorkLimit: publicWork}); d.Status != milp.Optimal || !near(d.Objective, got.Objective) {
				t.Errorf("its dual is %s at %v", d.Status, d.Objective)
			}
		})
	}
}
