package runfile

import (
	"testing"

	"coldend/engine/glass"
)

func TestTheTruthAndTheReportAreCountedApart(t *testing.T) {
	points := func(n int) (list []glass.Defect) {
		for i := range n {
			list = append(list, glass.Point(300*i, 0, 0))
		}
		return list
	}
	for _, c := range [][2]int{{0, 0}, {3, 0}, {0, 3}, {3, 2}, {2, 7}} {
		if got := count(WithReport(PackDefects(points(c[0])), points(c[1]))); got != max(c[0], c[1]) {
			t.Errorf("%v count as %d", c, got)
		}
	}
}
