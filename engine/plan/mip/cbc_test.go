package mip_test

import (
	"flag"
	"math"
	"testing"

	"coldend/engine/line"
	"coldend/engine/plan"
	"coldend/engine/plan/mip"
	"coldend/internal/cbc"
	"coldend/internal/enginetest"
)

var everyStock = flag.Bool("cbc.all", false, "give CBC the thesis's model of every known stock, and not only the 6 m ones")

// agreeWithCBC holds that CBC proves want, in mm², from the window's exported model.
func agreeWithCBC(t *testing.T, formulation, format string, w *plan.Window, want int64) {
	t.Helper()
	if !cbc.Installed() {
		t.Skip("cbc is not installed")
	}
	m := enginetest.Must(planner(mip.Options{Formulation: formulation}).Model(w))
	got, err := cbc.Solve(m, format, 120)
	if err != nil || !got.Optimal || math.Abs(got.Objective-float64(want)/1e6) > 1e-5 {
		t.Errorf("%s as %s over [%d, %d): CBC got %+v, %v; want %d mm²", formulation, format, w.Start, w.End, got, err, want)
	}
}

func TestCBCGetsTheKnownOptimaFromExportedModels(t *testing.T) {
	// On the bare model CBC needs seconds for 6 m, and minutes for more.
	const quickest = 11
	for k, c := range enginetest.Cases(t, "windows.tsv") {
		l := enginetest.Must(line.New(c.Setup("mip", "cap")))
		w, format := l.WindowTo(l.Length()), []string{"lp", "mps"}[k%2]
		agreeWithCBC(t, mip.Tight, format, w, c.Area("free_scrap_m2"))
		if *everyStock || l.Length() <= 6000 {
			agreeWithCBC(t, mip.Thesis, format, w, c.Area("free_scrap_m2"))
		}
		if k == quickest {
			agreeWithCBC(t, mip.Bare, format, w, c.Area("free_scrap_m2"))
		}
	}
}

func TestCBCAgreesOnOpenWindowsWithOrders(t *testing.T) {
	k := 0
	windows("thesis-medium-orders", 5000, 3000, func(w *plan.Window) {
		want := w.Rules.Area(w.End-w.Start) - optimum(t, planner(mip.Options{}), withOrders(w))
		for _, formulation := range formulations {
			agreeWithCBC(t, formulation, []string{"lp", "mps"}[k%2], w, want)
		}
		k++
	})
}
