package orders

import (
	"math"

	"coldend/engine/glass"
	"coldend/engine/plan"
)

// α is in per cent of the order book's value, so that one setting suits short and long
// books alike.
const (
	DefaultAlpha = 3
	MaxAlpha     = 1000
)

// Balance is §4.5.2 and (4.22): a plan loses α × Σ |f − f⁰|, where f is a product's share of the
// pieces made, the plan's included, and f⁰ its share of the targets. Products without a
// target stand outside both.
type Balance struct {
	Planner plan.Planner
	Alpha   float64
}

// Plan implements plan.Planner.
func (b *Balance) Plan(w *plan.Window) plan.Plan { return b.Planner.Plan(balanced(w, b.Alpha)) }

// Learn implements plan.Learner.
func (b *Balance) Learn(w *plan.Window, scored []glass.Judged) {
	forward(b.Planner, w, scored)
	publishAlpha(w.Memory, b.Alpha)
	delete(w.Memory, cycleKey)
}

func publishAlpha(memory plan.Memory, alpha float64) {
	memory[plan.AlphaKey] = []float64{alpha}
	delete(memory, plan.PriceKey)
	delete(memory, shortfallKey)
}

// balanced returns the window with the α term. The denominator of f is fixed at the
// pieces made so far plus those that the window can be expected to add.
func balanced(w *plan.Window, alpha float64) *plan.Window {
	var targets, made, owed, book, area, dearest float64
	for p, product := range w.Rules.Products {
		if product.Target == glass.NoTarget {
			continue
		}
		target := float64(product.Target)
		targets, owed, made = targets+target, owed+float64(w.Owed[p]), made+float64(min(w.Produced[p], product.Target))
		book += float64(target * float64(w.Values[p]))
		area += float64(target * float64(product.Area()))
		dearest = max(dearest, float64(w.Values[p]))
	}
	if alpha == 0 || owed == 0 {
		return w
	}
	// Before there is a rate to go by, the view is taken to give this yield.
	const firstYield = 0.8
	view := float64(w.End - w.Start)
	atFirst := firstYield * view * float64(w.Rules.Width) * targets / area
	pieces := max(1, made+min(owed, (made+atFirst)*view/float64(max(1, w.End))))

	// Past this many pieces' value, a greater weight would only risk overflow.
	const heaviest = 100
	term := &plan.Balance{Weight: int64(min(alpha/100*book/pieces, heaviest*dearest)), Ideal: make([]int, len(w.Owed))}
	for p, product := range w.Rules.Products {
		if product.Target != glass.NoTarget {
			term.Ideal[p] = int(math.Round(float64(product.Target)/targets*pieces)) - min(w.Produced[p], product.Target)
		}
	}
	steered := *w
	steered.Balance = term
	return &steered
}
