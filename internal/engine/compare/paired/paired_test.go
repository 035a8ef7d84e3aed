package paired_test

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"coldend/internal/engine/compare/paired"
	"coldend/internal/engine/random"
)

func TestIntervalsMatchGonum(t *testing.T) {
	stream := random.New(1)
	for _, n := range []int{2, 3, 4, 5, 6, 15, 30, 101, 5000} {
		a, b, apart := make([]float64, n), make([]float64, n), make([]float64, n)
		for i := range a {
			a[i] = 700 + 100*stream.Share()
			b[i] = a[i] + 10*stream.Share()
			apart[i] = a[i] - b[i]
		}
		mean, deviation := stat.MeanStdDev(apart, nil)
		student := distuv.StudentsT{Sigma: stat.StdErr(deviation, float64(n)), Mu: mean, Nu: float64(n - 1)}
		got := paired.Difference(a, b)
		if low, high := student.Quantile(0.025), student.Quantile(0.975); math.Abs(got.Low()-low) > 1e-8 || math.Abs(got.High()-high) > 1e-8 || got.Clear() != (high < 0) {
			t.Errorf("%d pairs: %+v, gonum %v to %v", n, got, low, high)
		}
	}
}

func TestTooFewSamplesGiveNoInterval(t *testing.T) {
	if got := paired.Mean(nil); got != (paired.Interval{}) {
		t.Errorf("none gives %+v", got)
	}
	if got := paired.Difference([]float64{5, 9}, []float64{3}); got.Mean != 2 || got.Known() || got.Clear() {
		t.Errorf("one pair gives %+v", got)
	}
	if got := paired.Mean([]float64{0, 0}); got.Clear() {
		t.Errorf("no difference at all gives %+v", got)
	}
}
