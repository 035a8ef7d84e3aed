package dual_test

import (
	"math"
	"testing"

	"coldend/engine/internal/dual"
)

func TestItFindsAKinkedMinimumInsideTheBoxOrOnIt(t *testing.T) {
	// |x − 3| + 2|y − x| + |z + 5|, whose least in the box is 5, at (3, 3, 0).
	lowest := math.Inf(1)
	problem := dual.Problem{Low: []float64{0, 0, 0}, High: []float64{10, 10, 10}, Stiffness: []float64{1, 1, 1}, Tolerance: 1e-6}
	problem.Evaluate = func(x, slope []float64) (float64, bool) {
		if min(x[0], x[1], x[2]) < 0 || max(x[0], x[1], x[2]) > 10 {
			t.Fatalf("%v is outside the box", x)
		}
		slope[1], slope[2] = math.Copysign(2, x[1]-x[0]), 1
		slope[0] = math.Copysign(1, x[0]-3) - slope[1]
		value := math.Abs(x[0]-3) + 2*math.Abs(x[1]-x[0]) + x[2] + 5
		lowest = min(lowest, value)
		return value, false
	}
	weights, sum := problem.Minimise([]float64{9, 1, 7}, 100), 0.0
	for _, weight := range weights {
		sum += weight
	}
	if lowest > 5.001 || len(weights) > 30 || math.Abs(sum-1) > 1e-9 {
		t.Errorf("%v after %d rounds, with weights that sum to %v", lowest, len(weights), sum)
	}
}
