package report_test

import (
	"bytes"
	"math"
	"strings"
	"testing"

	"coldend/engine/line"
	"coldend/internal/enginetest"
	"coldend/internal/files/report"
)

func TestAWaterfallAddsUpFromTheFurnacesPull(t *testing.T) {
	setup := enginetest.Preset("european-jumbo", 400_000, "exact", "cap")
	setup.Scenario.Breakage.Share, setup.Scenario.Scanner.Missed["stone"], setup.Scenario.Scanner.FalsePerM2 = 0.05, 0.5, 0.1
	run := enginetest.Must(line.Run(setup, nil, nil))
	result := report.NewResult("", run)
	tonnes, scrap := result.Tonnes, 0.0
	near := func(what string, got, want float64) {
		if math.Abs(got-want) > 1e-6 || want == 0 {
			t.Errorf("%s is %v, want %v", what, got, want)
		}
	}
	near("what is melted", tonnes["melted"], 700*(400/result.Speed)/(24*60))
	near("the edges", tonnes["edges"], tonnes["melted"]*290/3500)
	near("good glass", tonnes["good"], result.Good*0.004*2.5)
	near("what is packed", tonnes["packed"], tonnes["good"]+tonnes["escapes"])
	for cause, area := range result.ScrapByCause {
		scrap += area
		if area > 0 {
			near(cause, tonnes[cause], area*0.01)
		}
	}
	near("scrap", scrap, result.Scrap)

	var list bytes.Buffer
	if err := report.WriteCutList(&list, run, report.Commas); err != nil {
		t.Fatal(err)
	}
	for cause, n := range map[string]int{",escape,": result.Escapes, ",false_reject,": result.FalseRejects} {
		if got := strings.Count(list.String(), cause); got != n || n == 0 {
			t.Errorf("the cut list has %q %d times, want %d", cause, got, n)
		}
	}
	for _, word := range []string{",unpicked,", ",broken,", ",Jumbo stacker\n"} {
		if !strings.Contains(list.String(), word) {
			t.Errorf("the cut list lacks %q", word)
		}
	}
}
