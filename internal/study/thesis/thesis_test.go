package thesis

import (
	"math"
	"slices"
	"strings"
	"testing"

	"coldend/engine/line"
	"coldend/internal/enginetest"
)

// The thesis prints an overall mean under each column, which checks the three copied here.
func TestPublishedMeansAgreeWithTheThesissOverallOnes(t *testing.T) {
	overall := map[string][]float64{
		"5.1": {1020.09, 780.62, 765.78, 743.69, 826.75, 837.84, 876.41},
		"5.2": {780.62, 765.78, 756.30, 734.12, 768.65, 850.03, 756.14, 746.80},
		"5.3": {20.5, 78.7, 0.8},
		"5.4": {765.78, 850.03, 789.54},
		"5.6": {996.64, 977.48, 966.07, 937.4, 924.02},
		"5.9": {5313.77, 5266.74, 5238.22, 5199.42},
	}
	for _, d := range designs("") {
		var got []float64
		for _, e := range d.entries {
			if e.published != nil {
				got = append(got, withMean(e.published)[len(densities)])
			}
		}
		if !slices.EqualFunc(got, overall[d.id], func(a, b float64) bool { return math.Abs(a-b) < 0.05 }) {
			t.Errorf("table %s averages %v, want %v", d.id, got, overall[d.id])
		}
	}
}

func TestEachRandomOrderBookIsFiveEqualOnesInArea(t *testing.T) {
	o := Options{Ribbons: FullRibbons, Length: FullLength}
	area := func(setup line.Setup) (sum float64) {
		for _, p := range setup.Scenario.Products {
			sum += float64(*p.Target * p.Width * p.Length)
		}
		return sum
	}
	equal, seeds := equalOrders.ribbons(o), map[int64]bool{}
	for i, ribbon := range randomOrders.ribbons(o) {
		s := ribbon.Setup.Scenario
		if ratio := area(ribbon.Setup) / area(equal[i].Setup) / longRun; math.Abs(ratio-1) > 0.0003 || s.Ribbon.Length != 6_000_000 {
			t.Errorf("problem %d orders %.4f times that on %d mm", i+1, ratio, s.Ribbon.Length)
		}
		seeds[s.Defects.Seed] = true
	}
	if len(seeds) != 15 {
		t.Errorf("%d different ribbons", len(seeds))
	}
}

func TestAShortFormGivesEveryTableFromRealRuns(t *testing.T) {
	const length = 12_000
	report := enginetest.Must(Run(t.Context(), Options{Ribbons: 1, Length: length}))
	var ids []string
	for _, table := range report.Tables {
		ids = append(ids, table.ID)
		for d := range densities {
			sum, last := 0.0, table.Rows[len(table.Rows)-1]
			for _, row := range table.Rows {
				sum += row.Ours[d]
				if table.Unit == "m2" && row.Ours[d] < last.Ours[d] {
					t.Errorf("table %s: %s is under the bound", table.ID, row.Name)
				}
			}
			if table.Unit == "percent" && math.Abs(sum-100) > 1e-9 {
				t.Errorf("table %s sums to %v%%", table.ID, sum)
			}
		}
	}
	if want := []string{"5.1", "5.2", "5.3", "5.4", "5.6", "5.9"}; !slices.Equal(ids, want) {
		t.Fatalf("the tables are %v", ids)
	}
	setup := enginetest.Preset("thesis-high", length, "dp", "cap")
	setup.Scenario.Ribbon.Lookahead, setup.Scenario.Defects.Seed = 6000, 3
	want := float64(enginetest.Must(line.Run(setup, nil, nil)).Tally.Scrap()) / 1e6 * FullLength / length
	if row := report.Tables[0].Rows[1]; math.Abs(row.Ours[2]-want) > 1e-6 {
		t.Errorf("%s at high density is %v m², and a run of its own %v", row.Name, row.Ours[2], want)
	}
}

func TestOutputsKeepOursAndTheThesissApart(t *testing.T) {
	report := &Report{Ribbons: 1, Length: 12_000, Densities: densities, Tables: []Table{{ID: "5.1", Unit: "m2", Length: FullLength, Rows: []Row{
		{Name: "DP, 9 m", Ours: []float64{1, 2, 6}, Thesis: []float64{10, 20, 30}}, {Name: "Bound", Ours: []float64{0.5, 1, 3}},
	}}}}
	var out strings.Builder
	enginetest.Must(0, report.WriteTables(&out))
	enginetest.Must(0, report.WriteCSV(&out))
	for _, want := range []string{"reconstructed", "DP, 9 m 1 (10) 2 (20) 6 (30) 3 (20)", `5.1,"DP, 9 m",high,m2,6,30 5.1,Bound,low,m2,0.5, `} {
		if !strings.Contains(strings.Join(strings.Fields(out.String()), " "), want) {
			t.Errorf("no %q in\n%s", want, &out)
		}
	}
}
