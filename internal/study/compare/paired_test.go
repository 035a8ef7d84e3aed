package compare_test

import (
	"math"
	"testing"

	"coldend/internal/random"
	"coldend/internal/study/compare"
)

func TestIntervalsMatchStudentsTable(t *testing.T) {
	// The 97.5% points of Student's t, by the number of pairs.
	table := map[int]float64{
		2: 12.706204736, 3: 4.302652730, 4: 3.182446305, 5: 2.776445105, 6: 2.570581836,
		15: 2.144786688, 30: 2.045229642, 101: 1.983971519, 5000: 1.960438647,
	}
	for n, critical := range table {
		// The differences are 1 to n, whose mean is (n+1)/2 and variance n(n+1)/12.
		stream, a, b := random.New(1), make([]float64, n), make([]float64, n)
		for i := range a {
			b[i] = 700 + 100*stream.Share()
			a[i] = b[i] + float64(i+1)
		}
		mean, margin := float64(n+1)/2, critical*math.Sqrt(float64(n+1)/12)
		got := compare.Difference(a, b)
		if math.Abs(got.Low()-(mean-margin)) > 1e-7 || math.Abs(got.High()-(mean+margin)) > 1e-7 || got.Clear() != (mean > margin) {
			t.Errorf("%d pairs: %+v, want %v ± %v", n, got, mean, margin)
		}
	}
}

func TestTooFewSamplesGiveNoInterval(t *testing.T) {
	if got := compare.Mean(nil); got != (compare.Interval{}) {
		t.Errorf("none gives %+v", got)
	}
	if got := compare.Difference([]float64{5, 9}, []float64{3}); got.Mean != 2 || got.Known() || got.Clear() {
		t.Errorf("one pair gives %+v", got)
	}
	if got := compare.Mean([]float64{0, 0}); got.Clear() {
		t.Errorf("no difference at all gives %+v", got)
	}
}

// With two degrees of freedom, t is 4.303 at 95% and 9.925 at 99%.
func TestTheBestOfFiveHasTheIntervalOf99PerCent(t *testing.T) {
	if got := (compare.Interval{N: 3, Margin: 4.303}).BestOf(5).Margin; math.Abs(got-9.925) > 0.002 {
		t.Error(got)
	}
}
