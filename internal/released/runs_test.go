package released_test

import (
	"crypto/sha256"
	"fmt"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
)

// result is the released part of what run, solve and replay print. Fields that came later are no part of a digest.
type result struct {
	Scenario, Method, Orders string
	Length                   int     `json:"length_mm"`
	Lookahead                int     `json:"lookahead_mm"`
	Scrap                    float64 `json:"scrap_m2"`
	Good                     float64 `json:"good_m2"`
	Value                    float64
	Causes                   struct {
		Strips, Trim, Rejects, Surplus float64
		EmptyLanes                     float64 `json:"empty_lanes"`
	} `json:"scrap_by_cause_m2"`
	Produced, Targets map[string]int
	Kits              struct {
		Name    string
		Made    int
		Waiting map[string]int
	}
	Cuts []struct {
		X      int `json:"x_mm"`
		Length int `json:"length_mm"`
		Pieces []struct {
			Product, Cause string
			Y              int `json:"y_mm"`
			Turn           int `json:"turn_mm"`
			Good, Reversed bool
		}
	}
}

func digest(values ...any) string {
	sum := sha256.Sum256(fmt.Appendln(nil, values...))
	return fmt.Sprintf("%x", sum[:6])
}

// anyOptimum stands for a column that is not frozen, because mip may take another of several optima.
const anyOptimum = "-"

var runColumns = []string{"setup", "cuts", "scrap_m2", "cuts and verdicts", "totals"}

// columns returns a result's values for runColumns.
func (r result) columns() []string {
	return []string{
		digest(r.Scenario, r.Method, r.Orders, r.Length, r.Lookahead, r.Targets),
		strconv.Itoa(len(r.Cuts)), fmt.Sprint(r.Scrap), digest(r.Cuts), digest(r.Good, r.Value, r.Causes, r.Produced, r.Kits),
	}
}

// checkLegal holds a result to the cutting rules that need no defect map.
func (r result) checkLegal(t *testing.T, scenario []byte) {
	t.Helper()
	s := decode[struct {
		Ribbon struct {
			Width  int   `json:"width_mm"`
			MinCut int   `json:"min_cut_mm"`
			Stocks []int `json:"stocks_mm"`
		}
		Products []struct {
			Name   string
			Length int `json:"length_mm"`
		}
	}](t, scenario)
	lengths, ends := map[string]int{}, map[int]bool{r.Length: true}
	for _, p := range s.Products {
		lengths[p.Name] = p.Length
	}
	for i, x := 0, 0; len(s.Ribbon.Stocks) > 0 && x < r.Length; i++ {
		x += s.Ribbon.Stocks[i%len(s.Ribbon.Stocks)]
		ends[x] = true
	}
	x, good := 0, map[string]int{}
	for _, cut := range r.Cuts {
		if cut.X != x || cut.Length < 1 || cut.Length < s.Ribbon.MinCut && !ends[x+cut.Length] {
			t.Errorf("a cut of %d mm at %d mm follows one that ends at %d mm", cut.Length, cut.X, x)
		}
		for _, piece := range cut.Pieces {
			if lengths[piece.Product] != cut.Length {
				t.Errorf("%s is in a cut of %d mm at %d mm", piece.Product, cut.Length, cut.X)
			}
			if piece.Good {
				good[piece.Product]++
			}
		}
		x += cut.Length
	}
	if x != r.Length || len(good) == 0 {
		t.Errorf("the cuts end at %d mm of %d, and give %v", x, r.Length, good)
	}
	for name := range lengths {
		if good[name] != r.Produced[name] {
			t.Errorf("%d good pieces of %s are cut, and %d counted", good[name], name, r.Produced[name])
		}
	}
	if rest := float64(r.Length)*float64(s.Ribbon.Width)/1e6 - r.Good - r.Scrap; rest < -1e-6 || rest > 1e-6 {
		t.Errorf("%v m² is neither good nor scrap", rest)
	}
}

// checkRun runs a command line that cuts, compares it with the released columns, and returns the scenario that it cut.
func checkRun(t *testing.T, want []string, args ...string) (scenario []byte) {
	t.Helper()
	saved := filepath.Join(t.TempDir(), "scenario.json")
	got := decode[result](t, coldend(t, append(args, "--json", "--save-scenario", saved)...))
	for i, value := range got.columns() {
		if want[i] != anyOptimum && want[i] != value {
			t.Errorf("%s: released %s, now %s", runColumns[i], want[i], value)
		}
	}
	scenario = read(t, saved)
	got.checkLegal(t, scenario)
	return scenario
}

// checkScenario checks that a scenario has all that a released one had. Its format's number may rise.
func checkScenario(t *testing.T, released map[string]any, now []byte) {
	t.Helper()
	delete(released, "format")
	for _, loss := range lost("scenario", released, decode[any](t, now)) {
		t.Error(loss)
	}
}

type storedRun struct{ Scenario map[string]any }

func TestLinksReplayCutForCut(t *testing.T) {
	for _, row := range table(t, "links.tsv") {
		t.Run(row[0], func(t *testing.T) {
			t.Parallel()
			link := row[len(row)-1]
			_, packed, _ := strings.Cut(link, "run=")
			checkScenario(t, decode[storedRun](t, unpack(t, packed)).Scenario, checkRun(t, row[1:], "replay", link))
		})
	}
}

func TestRunFilesReplayCutForCut(t *testing.T) {
	for _, row := range table(t, "runs.tsv") {
		t.Run(row[0], func(t *testing.T) {
			t.Parallel()
			path := filepath.Join("testdata", "runs", row[0])
			checkScenario(t, decode[storedRun](t, read(t, path)).Scenario, checkRun(t, row[1:], "replay", path))
		})
	}
}

// Every command names its method and its policy, because the defaults are free to change.
func TestNamedPlannersKeepTheirCuts(t *testing.T) {
	for _, row := range table(t, "commands.tsv") {
		t.Run(row[0], func(t *testing.T) {
			t.Parallel()
			checkRun(t, row[1:], strings.Fields(row[0])...)
		})
	}
}
