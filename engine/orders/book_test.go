package orders_test

import (
	"testing"

	"coldend/engine/line"
	"coldend/internal/enginetest"
)

func TestAPriorityStillCountsWithRibbonToSpare(t *testing.T) {
	worth := func(priority int) int {
		l := enginetest.Must(line.New(ordered("thesis-low", 1_200_000, "swift-price", 60, 60, 60, 60, 60)))
		w := l.Window()
		w.Values[1] *= int64(priority)
		return int(l.Setup().Planner.Steered(w).Values[1])
	}
	if plain, urgent := worth(1), worth(3); plain == 0 || urgent < 3*plain-3 || urgent > 3*plain+3 {
		t.Errorf("a piece is worth %d, and %d at three times the priority", plain, urgent)
	}
}
