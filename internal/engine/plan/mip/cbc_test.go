package mip_test

import (
	"flag"
	"math"
	"testing"

	"coldend/internal/cbc"
	"coldend/internal/engine/enginetest"
	"coldend/internal/engine/line"
	"coldend/internal/engine/plan"
	"coldend/internal/engine/plan/mip"
)

var cbcSeconds = flag.Int("cbc.seconds", 0, "give CBC this long on the thesis's model of every known stock")

// agreeWithCBC holds that CBC proves want, in mm², from the window's exported model.
func agreeWithCBC(t *testing.T, formulation, format string, w *plan.Window, want int64) {
	t.Helper()
	if got := askCBC(t, formulation, format, w, 120); !got.Optimal || math.Abs(got.Objective-float64(want)/1e6) > cbcTolerance {
		t.Errorf("%s as %s over [%d, %d): CBC got %+v; want %d mm²", formulation, format, w.Start, w.End, got, want)
	}
}

const cbcTolerance = 1e-5 // m²

func askCBC(t *testing.T, formulation, format string, w *plan.Window, seconds int) cbc.Result {
	t.Helper()
	if !cbc.Installed() {
		t.Skip("cbc is not installed")
	}
	got, err := cbc.Solve(enginetest.Must(planner(mip.Options{Formulation: formulation}).Model(w)), format, seconds)
	if err != nil {
		t.Fatal(err)
	}
	return got
}

func wholeStock(c enginetest.Case) *plan.Window {
	l := enginetest.Must(line.New(c.Setup("mip", "cap")))
	return l.WindowTo(l.Length())
}

func TestCBCGetsTheKnownOptimaFromExportedModels(t *testing.T) {
	cases := enginetest.Cases(t, "windows.tsv")
	for k, c := range cases {
		agreeWithCBC(t, mip.Tight, mip.Formats[k%2], wholeStock(c), c.Area("free_scrap_m2"))
	}
	// The thesis's model takes CBC seconds on this stock, and up to many minutes on the others.
	smallest := cases[1]
	agreeWithCBC(t, mip.Thesis, "mps", wholeStock(smallest), smallest.Area("free_scrap_m2"))
}

func TestTheThesisModelOfEveryKnownStock(t *testing.T) {
	if *cbcSeconds == 0 {
		t.Skip("it takes many minutes; ask for it with -cbc.seconds 60")
	}
	for _, c := range enginetest.Cases(t, "windows.tsv") {
		want, got := float64(c.Area("free_scrap_m2"))/1e6, askCBC(t, mip.Thesis, "mps", wholeStock(c), *cbcSeconds)
		t.Logf("%s: optimum %v, CBC %+v", c.Name, want, got)
		if got.Optimal && math.Abs(got.Objective-want) > cbcTolerance {
			t.Errorf("%s: CBC proves another optimum", c.Name)
		}
	}
}

func TestCBCAgreesOnOpenWindowsWithOrders(t *testing.T) {
	k := 0
	windows("thesis-medium-orders", 5000, 3000, func(w *plan.Window) {
		want := w.Rules.Area(w.End-w.Start) - optimum(t, planner(mip.Options{}), withOrders(w))
		for _, formulation := range formulations {
			agreeWithCBC(t, formulation, mip.Formats[k%2], w, want)
		}
		k++
	})
}
