package defects_test

import (
	"math"
	"slices"
	"testing"

	"coldend/engine/defects"
	"coldend/engine/glass"
)

func TestTheScannerErrsAsItIsTold(t *testing.T) {
	const n, gap = 20_000, 100
	ribbon := defects.Recipe{Width: 1000, Length: n * gap, Mix: []float64{0, 0, 1}}
	var truth []glass.Defect
	for i := range n {
		truth = append(truth, glass.Point(i*gap+gap/2, 500, i%2))
	}
	report := defects.Scanner{PositionError: 4, Missed: []float64{0.2, 0}, FalsePerM2: 0.5, Seed: 7}.Report(defects.NewMap(truth), ribbon)
	whole := report.Between(nil, 0, ribbon.Length)
	var counts [3]float64
	var squares float64
	for _, d := range whole {
		counts[d.Grade]++
		if d.Grade == 1 {
			squares += math.Pow(float64(d.X%gap-gap/2), 2) + math.Pow(float64(d.Y-500), 2)
		}
	}
	if sigma := math.Sqrt(squares / n); math.Abs(sigma-4) > 0.1 || math.Abs(counts[0]-8000) > 150 || counts[1] != n/2 || math.Abs(counts[2]-1000) > 100 {
		t.Errorf("σ is %.2f, and the grades number %v", sigma, counts)
	}
	var inParts []glass.Defect
	for x := 0; x < ribbon.Length; x += 1049 {
		inParts = report.Between(inParts, x, x+1049)
	}
	if !slices.Equal(inParts, whole) {
		t.Error("the report depends on how it is asked for")
	}
}
