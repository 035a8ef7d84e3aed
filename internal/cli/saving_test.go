package cli_test

import (
	"strings"
	"testing"
)

const shortSaving = "saving thesis-low --length 30000 --ribbons 2 --method exact "

func TestASavingIsAnExampleUntilTheGlassIsGiven(t *testing.T) {
	d := newDesk(t, map[string]string{"scan.csv": "x_mm,y_mm,grade\n100,100,stone\n"})
	for flags, want := range map[string]string{
		"": "0.55 per m², an example", "--density 0.1": "0.1 per m², as the plant gave it", "--defects scan.csv": "defect map, scan.csv",
		"--loss 10": "fitted to the plant's loss of 10.0%",
	} {
		if got, _ := d.run(shortSaving+flags, 0); !strings.Contains(got, want) || strings.HasPrefix(got, "Example: ") != (flags == "") {
			t.Errorf("%s: no %q in\n%s", flags, want, got)
		}
	}
}

func TestBadSavingsNameTheirCause(t *testing.T) {
	d := newDesk(t, nil)
	for flags, cause := range map[string]string{
		"--price 600": "--sold-out", "--sold-out --scrap-cost 90": "--scrap-cost", "--days 400": "366", "--loss 0": "--loss", "--density -1": "--density",
		"--loss 5 --density 1": "loss", "--currency 12": "Currency", "--baseline plnt": `"plant"`, "--baseline dp:lookahead=6000": "--lookahead",
	} {
		if stdout, stderr := d.run(shortSaving+flags, 2); stdout != "" || !strings.Contains(stderr, cause) {
			t.Errorf("%s: %q, want %s", flags, stderr, cause)
		}
	}
}

func TestASavingTakesAReportAndLeavesTheFurnacesFiguresAlone(t *testing.T) {
	d := newDesk(t, map[string]string{"true.csv": "x_mm,y_mm,grade\n100,100,stone\n", "scan.csv": "x_mm,y_mm,grade\n104,100,stone\n"})
	const plant = "saving european-jumbo --length 30000 "
	if got, _ := d.run(plant+"--defects true.csv --scan scan.csv", 0); !strings.Contains(got, "Its own report") || !strings.Contains(got, "1.0% (illustrative)") {
		t.Error(got)
	}
	for flags, cause := range map[string]string{"--scan scan.csv": "needs the true map", "--thickness 6": "settles this figure at 4"} {
		if _, stderr := d.run(plant+flags, 2); !strings.Contains(stderr, cause) {
			t.Errorf("%s: %q", flags, stderr)
		}
	}
}
