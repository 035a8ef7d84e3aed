package planners_test

import (
	"testing"

	"coldend/engine/line"
	"coldend/internal/enginetest"
)

func TestSolveGivesTheKnownOptima(t *testing.T) {
	for _, c := range enginetest.Cases(t, "windows.tsv") {
		for method, column := range map[string]string{"dp": "cbf_scrap_m2", "exact": "free_scrap_m2"} {
			run := enginetest.Must(line.Solve(c.Setup(method, "cap")))
			if got, want := run.Tally.Scrap(), c.Area(column); got != want || run.Outcomes.Optimal != 1 {
				t.Errorf("%s, %s: scrap %d with %+v, want %d proven", c.Name, method, got, run.Outcomes, want)
			}
		}
	}
}

func TestExactSolvesWholeRibbons(t *testing.T) {
	for _, c := range enginetest.Cases(t, "ribbons.tsv") {
		run := enginetest.Must(line.Solve(c.Setup("exact", "cap")))
		if got, want := run.Tally.Scrap(), c.Area("hindsight_scrap_m2"); got != want {
			t.Errorf("%s: scrap %d, want %d", c.Name, got, want)
		}
	}
}

func TestOnlineRunsAreNoWorseThanAPlainImplementation(t *testing.T) {
	for method, column := range map[string]string{"dp": "dp_scrap_m2", "exact": "exact_scrap_m2"} {
		var got, plain int64
		for _, c := range enginetest.Cases(t, "ribbons.tsv") {
			got += enginetest.Must(line.Run(c.Setup(method, "cap"), nil, nil)).Tally.Scrap()
			plain += c.Area(column)
		}
		if ratio := float64(got) / float64(plain); ratio > 1.005 || ratio < 0.96 {
			t.Errorf("%s makes %.3f times the plain implementation's scrap", method, ratio)
		}
	}
}

func TestGAComesWithinTwoPerCentOfDP(t *testing.T) {
	var ga, dp int64
	for _, c := range enginetest.Cases(t, "windows.tsv") {
		bred, best := enginetest.Must(line.Solve(c.Setup("ga", "cap"))), enginetest.Must(line.Solve(c.Setup("dp", "cap")))
		if bred.Tally.Good > best.Tally.Good {
			t.Errorf("%s: ga beats the optimum", c.Name)
		}
		ga, dp = ga+bred.Tally.Good, dp+best.Tally.Good
	}
	t.Logf("ga has %.2f%% of dp's good area", 100*float64(ga)/float64(dp))
	if float64(ga) < 0.98*float64(dp) {
		t.Errorf("ga makes %d mm² against dp's %d", ga, dp)
	}
}
