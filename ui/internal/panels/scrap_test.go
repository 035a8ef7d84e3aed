package panels

import (
	"testing"

	"coldend/engine/line"
	"coldend/engine/planners"
	"coldend/internal/enginetest"
)

func TestTheSteeringChartStartsWhereItsPolicyWasLastTakenUp(t *testing.T) {
	choose := func(at int, method, orders string) line.Edit {
		return line.Edit{At: at, Kind: line.SetPlanner, Planner: planners.Choice{Method: method, Orders: orders}}
	}
	setup := enginetest.Preset("thesis-medium-orders", 40_000, "dp", "adaptive")
	l := enginetest.Must(line.New(setup, choose(10_000, "dp", "cap"), choose(20_000, "dp", "adaptive"), choose(30_000, "exact", "adaptive")))
	if err := l.RunTo(l.Length(), func(line.Decision) bool { return true }); err != nil || policySince(l) != 20_000 {
		t.Errorf("it starts at %d mm: %v", policySince(l), err)
	}
}
