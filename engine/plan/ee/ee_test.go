package ee_test

import (
	"cmp"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"coldend/engine/glass"
	"coldend/engine/line"
	"coldend/engine/plan"
	"coldend/engine/plan/ee"
	"coldend/internal/enginetest"
)

// runs lists every run of three cuts that can follow some, or of fewer where nothing more fits.
func runs(w *plan.Window, cuts []glass.Cut, strips bool) (all [][]glass.Cut) {
	x := w.EndOf(cuts)
	if len(cuts) == 3 || x+w.Rules.Shortest() > w.End {
		return [][]glass.Cut{cuts}
	}
	var next []glass.Cut
	for config := range w.Rules.Configs {
		next = append(next, w.Rules.ConfigCut(config, x))
	}
	next = append(next, glass.StripCut(x, max(x+w.Rules.MinCut, enginetest.PastNextFault(w.Defects, x, w.End))))
	for _, cut := range next {
		if cut.End() <= w.End && (strips || cut.Config != glass.Strip) {
			all = append(all, runs(w, append(slices.Clone(cuts), cut), strips)...)
		}
	}
	return all
}

// tally is what the judge makes of a run. The end of a stock in which nothing more fits is lost.
func tally(w *plan.Window, cuts []glass.Cut) (t glass.Tally) {
	for _, cut := range w.Judge(cuts) {
		t.Add(w.Rules, cut)
	}
	if left := w.End - w.EndOf(cuts); w.Final && left < w.Rules.Shortest() {
		t.Strips += w.Rules.Area(left)
	}
	return t
}

// oracle is the first of the best runs, found with the judge alone.
func oracle(w *plan.Window, p *ee.Planner) []glass.Cut {
	return slices.MinFunc(runs(w, nil, !p.NoStrips), func(a, b []glass.Cut) int {
		first, second := tally(w, a), tally(w, b)
		order := [...]int{
			ee.LeastScrap:     cmp.Compare(first.Scrap(), second.Scrap()),
			ee.BestYield:      cmp.Compare(second.Good*first.Scrap(), first.Good*second.Scrap()),
			ee.ValueLessScrap: cmp.Compare(second.Value-second.Scrap(), first.Value-first.Scrap()),
			ee.MostValue:      0,
		}
		return cmp.Or(order[p.Score], cmp.Compare(second.Value, first.Value), cmp.Compare(first.Scrap(), second.Scrap()))
	})
}

// check holds a plan to the oracle: all of it in an open window, and cut by cut in a final one.
func check(t interface{ Fatalf(string, ...any) }, w *plan.Window, p *ee.Planner) {
	got := p.Plan(w).Cuts
	for ; w.Final && w.Start < w.Horizon(); w, got = w.After(got[0]), got[1:] {
		if want := oracle(w, p); got[0] != want[0] {
			t.Fatalf("it cuts %v, and the best run is %v", got[0], want)
		}
	}
	if want := oracle(w, p); !w.Final && !slices.Equal(got, want) {
		t.Fatalf("it plans %v, and the best run is %v", got, want)
	}
}

func TestItMatchesAPlainEnumeration(t *testing.T) {
	enginetest.Property(t, 800, func(t *rapid.T) {
		l := enginetest.Must(line.New(enginetest.Small{MaxLength: 30, Targets: true, Extended: true}.Draw(t)))
		if len(l.Rules().Configs) <= 12 {
			p := &ee.Planner{Score: ee.Score(rapid.IntRange(0, 3).Draw(t, "score")), NoStrips: rapid.Bool().Draw(t, "no strips")}
			check(t, l.Window(), p)
			check(t, l.WindowTo(l.Length()), p)
		}
	})
}

func TestItMatchesAPlainEnumerationAtRealSize(t *testing.T) {
	setup := enginetest.Preset("thesis-high-orders", 60_000, "ee", "cap")
	for p := range setup.Scenario.Products {
		setup.Scenario.Products[p].Target = new(10)
	}
	for l := enginetest.Must(line.New(setup)); !l.Done(); enginetest.Must(l.Step()) {
		check(t, l.Window(), &ee.Planner{})
	}
}

func TestTryingOnlyTheBestOfEachLengthChangesNothingWithoutOrders(t *testing.T) {
	setup := enginetest.Preset("thesis-medium", 12_000, "ee", "cap")
	setup.Scenario.Bridges = append(setup.Scenario.Bridges, []int{0, 535, 1070, 1605, 2140, 2675, 3210})
	l := enginetest.Must(line.New(setup))
	if n := len(l.Rules().Configs); n <= 12 {
		t.Fatalf("only %d configurations", n)
	}
	for ; !l.Done(); enginetest.Must(l.Step()) {
		check(t, l.Window(), &ee.Planner{})
	}
}
