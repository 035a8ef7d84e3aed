package orders_test

import (
	"math"
	"slices"
	"testing"

	"coldend/engine/glass"
	"coldend/engine/line"
	"coldend/engine/orders"
	"coldend/engine/plan"
	"coldend/internal/enginetest"
)

const (
	k    = 5
	step = 0.5
)

// turn is one real decision, the shadow decisions that followed it, and α after them.
type turn struct {
	real    *plan.Window
	shadows []*plan.Window
	alpha   float64
}

// adapt runs a line under the adaptive algorithm, from α = 2.
func adapt(t *testing.T, setup line.Setup, edits ...line.Edit) (turns []turn) {
	var planner spy
	policy := &orders.Adaptive{Planner: &planner, Alpha: 2, Step: step, Cycle: k}
	for l := enginetest.Must(line.New(setup, edits...)); !l.Done(); {
		w := l.Window()
		d := line.Manual(policy.Plan(w).Cuts[0])
		if solved := len(planner.take()); solved != 1 {
			t.Fatalf("the cut at %d mm waited for %d windows", w.Start, solved)
		}
		w.Memory = w.Memory.Clone()
		policy.Learn(w, w.Judge(d.Cuts))
		d.Memory = w.Memory
		enginetest.Must(0, l.Accept(d))
		turns = append(turns, turn{w, planner.take(), w.Memory[plan.AlphaKey][0]})
	}
	return turns
}

func closed(w *plan.Window) (n int) {
	for _, product := range w.Rules.Products {
		if product.Target == 0 {
			n++
		}
	}
	return n
}

func adaptiveLines() map[string]line.Setup {
	return map[string]line.Setup{
		"a ribbon":      ordered("thesis-medium", 200_000, "cap", 90, 90, 90, 90, 90),
		"finite stocks": ordered("window-timber", 120_000, "cap", 90, 90, 200, 200),
	}
}

func TestACycleIs2kRealDecisionsAnd2kShadowOnes(t *testing.T) {
	for name, setup := range adaptiveLines() {
		turns, cycles, moves := adapt(t, setup), 0, 0
		var first, shadows int
		alpha := 2.0
		for i, turn := range turns {
			for _, w := range turn.shadows {
				if began := turns[first].real; shadows == 0 && (w.Start != began.Start || !slices.Equal(w.Produced, began.Produced)) {
					t.Fatalf("%s: the shadow line starts at %d mm, and its cycle at %d", name, w.Start, began.Start)
				}
				if got, want := closed(w), shadows/k; got != want {
					t.Fatalf("%s: shadow decision %d has %d orders taken out, want %d", name, shadows, got, want)
				}
				shadows++
			}
			over := shadows == 2*k && i+1-first >= 2*k
			if moved := math.Abs(turn.alpha - alpha); moved != 0 {
				moves++
				if !over || cycles == 0 || moved != step {
					t.Fatalf("%s: α goes from %v to %v in cycle %d, after %d shadow decisions", name, alpha, turn.alpha, cycles, shadows)
				}
			}
			alpha = turn.alpha
			if over {
				first, shadows, cycles = i+1, 0, cycles+1
			}
		}
		// A shadow line that runs ahead waits for the scanner, which makes a cycle longer.
		if most := len(turns) / (2 * k); cycles < most*2/3 || moves == 0 {
			t.Errorf("%s: %d cycles of a possible %d, and %d moves of α", name, cycles, most, moves)
		}
	}
}

func TestShadowRunsSeeOnlyScannedGlassAndNoMoreThanALineWould(t *testing.T) {
	for name, setup := range adaptiveLines() {
		l := enginetest.Must(line.New(setup))
		for _, turn := range adapt(t, setup) {
			if len(turn.shadows) > 2 {
				t.Fatalf("%s: %d shadow decisions between two cuts", name, len(turn.shadows))
			}
			for _, w := range turn.shadows {
				want := l.WindowFrom(w.Start, w.Start+setup.Scenario.Ribbon.Lookahead, w.Produced)
				if w.End > turn.real.End || w.End != want.End || w.Final != want.Final || !slices.Equal(w.Defects, want.Defects) {
					t.Fatalf("%s: with the scanner at %d mm, a shadow sees %d to %d mm, and a line there to %d",
						name, turn.real.End, w.Start, w.End, want.End)
				}
				if slices.ContainsFunc(w.Scanned(nil, 0, w.RibbonEnd), func(d glass.Defect) bool { return d.End() > w.End }) {
					t.Fatalf("%s: a shadow at %d mm can look past its scanner", name, w.Start)
				}
			}
		}
	}
}

func TestAChangedOrderStartsANewCycle(t *testing.T) {
	const at = 8000
	turns := adapt(t, ordered("thesis-medium", 30_000, "cap", 90, 90, 90, 90, 90), line.Edit{At: at, Kind: line.SetTarget, Amount: 5})
	turn := turns[slices.IndexFunc(turns, func(turn turn) bool { return turn.real.Start >= at })]
	if len(turn.shadows) != 1 || turn.shadows[0].Start != turn.real.Start {
		t.Errorf("after the change at %d mm the shadow line makes %d decisions, and does not start there", turn.real.Start, len(turn.shadows))
	}
}
