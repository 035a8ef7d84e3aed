package thesis

import (
	"bytes"
	"context"
	"encoding/xml"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"coldend/engine/line"
	"coldend/engine/scenario"
	"coldend/internal/enginetest"
	"coldend/internal/problem"
)

// The thesis prints an overall mean under each column, which checks the three copied here.
func TestPublishedMeansAgreeWithTheThesissOverallOnes(t *testing.T) {
	overall := map[string][]float64{
		"5.1":      {1020.09, 780.62, 765.78, 743.69, 826.75, 837.84, 876.41},
		"5.2":      {780.62, 765.78, 756.30, 734.12, 768.65, 850.03, 756.14, 746.80},
		"5.3":      {20.5, 78.7, 0.8},
		"5.4":      {765.78, 850.03, 789.54},
		"5.5":      {272.44, 960.65, 4110.25, 50308.37, 1404.99, 2180.67, 2011.70, 7655.35},
		"5.7":      {3332.35, 1055.15, 2328.29, 2292.60, 1946.36},
		"5.10":     {49880.94, 51563.21, 48938.93, 50730.41},
		"ee":       {1020.09, 1020.09, 1020.09, 1020.09, 1020.09, 765.78},
		"backup":   {743.69, 876.41},
		"leftover": {780.62, 765.78, 743.69},
		"hard":     {966.07, 966.07},
		"5.6":      {996.64, 977.48, 966.07, 937.4, 924.02},
		"5.9":      {5313.77, 5266.74, 5238.22, 5199.42},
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
	area := func(s *scenario.Scenario) (sum float64) {
		for _, p := range s.Products {
			sum += float64(*p.Target * p.Width * p.Length)
		}
		return sum
	}
	seeds := map[int64]bool{}
	for i := range len(densities) * FullRibbons {
		density, index := i/FullRibbons, i%FullRibbons
		s, equal := ribbon{randomOrders, density, index, 6_000_000}.scenario(), ribbon{equalOrders, density, index, FullLength}.scenario()
		if ratio := area(s) / area(equal) / longRun; math.Abs(ratio-1) > 0.0003 || *s.Products[0].Target != table58[density][index][0] {
			t.Errorf("problem %d orders %.4f times that", i+1, ratio)
		}
		seeds[s.Defects.Seed] = true
	}
	if len(seeds) != 15 {
		t.Errorf("%d different ribbons", len(seeds))
	}
}

func TestAShortFormGivesEveryTableFromRealRuns(t *testing.T) {
	const length = 12_000
	tables, _ := IDs()
	report := enginetest.Must(Run(t.Context(), Options{Tables: tables, Ribbons: 1, Length: length}))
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
				if table.Unit == "seconds" && row.Ours[d] <= 0 {
					t.Errorf("table %s: %s took no time", table.ID, row.Name)
				}
			}
			if table.ID == "5.3" && math.Abs(sum-100) > 1e-9 {
				t.Errorf("table %s sums to %v%%", table.ID, sum)
			}
		}
	}
	if !slices.Equal(ids, tables) || len(report.Figures) > 0 {
		t.Fatalf("the tables are %v", ids)
	}
	setup := enginetest.Preset("thesis-high", length, "dp", "cap")
	setup.Scenario.Ribbon.Lookahead, setup.Scenario.Defects.Seed = 6000, 3
	want := float64(enginetest.Must(line.Run(setup, nil, nil)).Tally.Scrap()) / 1e6 * FullLength / length
	if row := report.Tables[0].Rows[1]; math.Abs(row.Ours[2]-want) > 1e-6 {
		t.Errorf("%s at high density is %v m², and a run of its own %v", row.Name, row.Ours[2], want)
	}
}

func TestASavingIsOfTheSameRibbonsScrap(t *testing.T) {
	tables, _ := IDs()
	o := Options{Tables: tables, Ribbons: 2, Length: FullLength}
	report := o.report(func(r run) result {
		if r.Cutter.Orders == "adaptive" {
			return result{Scrap: 30e6}
		}
		return result{Scrap: 40e6}
	})
	for _, row := range report.Tables[slices.Index(tables, "saving")].Rows {
		if !slices.Equal(row.Ours, []float64{25, 25, 25}) || row.Thesis != nil {
			t.Errorf("got %+v", row)
		}
	}
}

func TestUpdatesScoreByTheirDirection(t *testing.T) {
	out := result{Alphas: []float64{0, 1, 2, 1, 2, 3, 4}, Outcomes: line.Outcomes{Optimal: 1000}}
	r := run{Cutter: named("mip+adaptive:cycle=50", "")}
	if score, possible := updateScore(r, out), possibleUpdates(r, out); score != 2 || possible != 9 {
		t.Errorf("the score is %v of %v, want 2 of 9", score, possible)
	}
}

func TestSweepsVaryTheirSettingAndAreDrawn(t *testing.T) {
	report := enginetest.Must(Run(t.Context(), Options{Figures: []string{"5.1", "5.9"}, Ribbons: 1, Length: 12_000}))
	if len(report.Figures) != 2 || len(report.Tables) > 0 {
		t.Fatalf("got %+v", report)
	}
	for _, f := range report.Figures {
		if ours := f.Panels[1].Series[0].Ours; slices.Min(ours) == slices.Max(ours) {
			t.Errorf("figure %s is flat at %v", f.ID, ours)
		}
	}
	// The rest are drawn from made-up runs, which are quicker.
	_, figures := IDs()
	rest := Options{Figures: figures, Ribbons: 1, Length: 12_000}.report(func(r run) result { return result{Scrap: int64(r.Cutter.Cycle) * 1e6} })
	for _, f := range append(report.Figures, rest.Figures...) {
		var svg bytes.Buffer
		enginetest.Must(0, f.WriteSVG(&svg))
		var drawn struct {
			Labels []string `xml:"g>text"`
		}
		if err := xml.Unmarshal(svg.Bytes(), &drawn); err != nil || strings.Contains(svg.String(), "NaN") {
			t.Fatalf("figure %s: %v in %s", f.ID, err, &svg)
		}
		for _, p := range f.Panels {
			for _, s := range p.Series {
				if !slices.Contains(drawn.Labels, s.Name) || len(s.Ours) != len(f.X) {
					t.Errorf("figure %s lacks %s", f.ID, s.Name)
				}
			}
		}
	}
}

// frozenRun is a line of format 1, which must stay readable. No run has its result, so it shows whether it was used.
const frozenRun = `{"format":1,"planner":{"method":"dp","orders":"cap","scrap_leftover":true,"lookahead_mm":6000},` +
	`"ribbon":{"book":0,"density":0,"index":0,"length_mm":12000},` +
	`"result":{"scrap_mm2":1,"outcomes":{"optimal":9,"feasible":0,"fallback":0,"timed_out":0},"seconds":0.5}}`

func TestAJournalIsTakenUpWhereItStopped(t *testing.T) {
	resume := func(ctx context.Context, kept string) (report *Report, added string, err error) {
		file := bytes.NewBufferString(kept)
		report, err = Run(ctx, Options{Tables: []string{"leftover"}, Ribbons: 1, Length: 12_000, Journal: file, JournalName: "runs"})
		return report, file.String(), err
	}
	first, added, err := resume(t.Context(), frozenRun)
	if err != nil || first.Tables[0].Rows[0].Ours[0] > 0.001 || strings.Count(added, "\n{") != 4*3-1 {
		t.Fatalf("got %+v, %v, and added %s", first, err, added)
	}
	if again, more, err := resume(t.Context(), frozenRun+added); err != nil || more != "" || !reflect.DeepEqual(first, again) {
		t.Errorf("a second time: %+v, %v, and added %s", again, err, more)
	}
	stopped, stop := context.WithCancel(t.Context())
	stop()
	if _, more, err := resume(stopped, ""); err == nil || more != "" {
		t.Errorf("when stopped: %v, and added %s", err, more)
	}
	for kept, cause := range map[string]string{"\nx_mm,y_mm": "runs, line 2", `{"format":1,"name":"A line"}`: "not a run", `{"format":2}`: "format 2"} {
		if _, more, err := resume(t.Context(), kept); !problem.Is(err) || !strings.Contains(err.Error(), cause) || more != "" {
			t.Errorf("%s: got %v, want %s", kept, err, cause)
		}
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
