// Package orders steers a planner towards production targets (§4.5). Each policy wraps any
// plan.Planner, and changes only the window that it is shown. The limits of §4.5.1 need no
// policy, because they are part of every window. docs/planners.md compares the policies.
package orders

import (
	"math"
	"slices"

	"coldend/engine/glass"
	"coldend/engine/internal/beam"
	"coldend/engine/plan"
)

// shortfallKey holds, for each product, how far its order is expected to fall short, in
// standard deviations. Prices follow from it.
const shortfallKey = "shortfall"

// Shortfalls stay within these, which are prices of about 0.1% and 99.6%.
const leastShortfall, mostShortfall = -15, 8

const (
	// spread × √owed is the standard deviation of what the rest of the ribbon will make.
	spread = 0.4
	// elasticity is roughly the per cent more pieces that 1% more price brings. It is high
	// because products of equal value for their area often tie.
	elasticity = 10
	// patience is how many rehearsed pieces of a product it takes to trust a correction.
	// A small order has few decisions left in which to be put right, so it waits only for
	// as many as it is owed.
	patience = 150
	// margin is how much more ribbon than they need easy orders are spread over.
	margin = 1.1
)

// Price gives each product a shadow price: its value times the chance that its order
// ends up short, which is the chance that one more piece now is one more piece sold.
//
// After each decision it rehearses the prices on glass imagined from what has been
// scanned, and moves each towards the level at which the rest of the ribbon makes what
// is still owed.
type Price struct {
	Planner plan.Planner
	// Swift rehearses as package swift plans: far more quickly on a long list of products, and
	// in the same way on any other. With ribbon to spare, it also values pieces by the ribbon that they take.
	Swift bool

	rehearsal rehearsal
	book      book
}

// Plan implements plan.Planner.
func (p *Price) Plan(w *plan.Window) plan.Plan {
	// With the ribbon's end in view there is nothing later to keep an order open for.
	if !w.Rules.HasTargets() || w.End >= w.RibbonEnd {
		return p.Planner.Plan(w)
	}
	if p.Swift {
		w = p.book.valued(w)
	}
	return p.Planner.Plan(priced(w, shares(w, shortfalls(w))))
}

// Learn implements plan.Learner.
func (p *Price) Learn(w *plan.Window, scored []glass.Judged) {
	forward(p.Planner, w, scored)
	rest := after(w, scored)
	if p.Swift {
		rest = p.book.valued(rest)
	}
	shortfall := shortfalls(rest)
	if slices.ContainsFunc(rest.Owed, func(owed int) bool { return owed > 0 }) && rest.RibbonEnd-rest.Start >= w.Rules.Shortest() {
		made, over := p.rehearsal.run(priced(rest, shares(rest, shortfall)), p.Swift && beam.Crowded(w.Rules))
		correct(shortfall, rest, made, over)
	}
	w.Memory[shortfallKey], w.Memory[plan.PriceKey] = shortfall, shares(rest, shortfall)
	delete(w.Memory, plan.AlphaKey)
	delete(w.Memory, cycleKey)
}

// shortfalls returns a copy of what is remembered. An order of which nothing is known
// starts at full price.
func shortfalls(w *plan.Window) []float64 {
	known := w.Memory[shortfallKey]
	shortfall := make([]float64, len(w.Owed))
	for p, owed := range w.Owed {
		shortfall[p] = mostShortfall
		if owed > 0 && len(known) == len(shortfall) {
			shortfall[p] = min(max(known[p], leastShortfall), mostShortfall)
		}
	}
	return shortfall
}

// chance is a distribution function with heavy tails, so that orders which are all safe
// still have prices that tell them apart. It also returns its slope. It needs only a
// square root, which every platform rounds alike.
func chance(z float64) (share, slope float64) {
	square := 1 + float64(z*z)
	root := math.Sqrt(square)
	return (1 + z/root) / 2, 1 / (2 * square * root)
}

// shares returns each product's price as a share of its value. Only their ratios steer a
// planner, so the highest is 1.
func shares(w *plan.Window, shortfall []float64) []float64 {
	share, highest := make([]float64, len(shortfall)), 0.0
	for p, owed := range w.Owed {
		switch {
		case owed == glass.NoTarget:
			share[p], _ = chance(mostShortfall)
		case owed > 0:
			share[p], _ = chance(shortfall[p])
		}
		if w.Values[p] > 0 {
			highest = max(highest, share[p])
		}
	}
	for p := range share {
		if highest > 0 {
			share[p] = min(1, share[p]/highest)
		}
	}
	return share
}

func priced(w *plan.Window, share []float64) *plan.Window {
	values := make([]int64, len(share))
	for p, value := range w.Values {
		// A piece that is still wanted never becomes worthless by rounding.
		values[p] = int64(math.Ceil(share[p] * float64(value)))
	}
	steered := *w
	steered.SetValues(values)
	return &steered
}

// correct moves each shortfall by a damped Newton step, given the pieces that a
// rehearsal made over some millimetres.
func correct(shortfall []float64, w *plan.Window, made []int, over int) {
	part := float64(over) / horizon(w, shares(w, shortfall), made, over)
	for p, owed := range w.Owed {
		if owed <= 0 {
			continue
		}
		z, deviation := shortfall[p], float64(spread*math.Sqrt(float64(owed)))
		wanted, got := float64(part*(float64(owed)-float64(z*deviation))), float64(made[p])
		share, slope := chance(z)
		trust := max(wanted, got) + min(patience, float64(owed))
		step := (wanted - got) / (trust * (elasticity*slope/share + deviation/float64(owed)))
		longest := (1 + math.Abs(z)) / 4
		shortfall[p] = min(max(z+min(max(step, -longest), longest), leastShortfall), mostShortfall)
	}
}

// horizon returns the length over which to make what is owed: the rest of the ribbon,
// or less where there is only that to make and it needs less.
func horizon(w *plan.Window, share []float64, made []int, over int) float64 {
	left := float64(w.RibbonEnd - w.Start)
	var owing, earned float64
	for p, owed := range w.Owed {
		price := share[p] * float64(w.Values[p])
		if owed == glass.NoTarget && price > 0 {
			return left
		}
		owing += float64(price * float64(owed))
		earned += float64(price * float64(made[p]))
	}
	if earned == 0 {
		return left
	}
	return min(left, margin*owing/earned*float64(over))
}

// forward lets a steered planner learn too.
func forward(planner plan.Planner, w *plan.Window, scored []glass.Judged) {
	if learner, ok := planner.(plan.Learner); ok {
		learner.Learn(w, scored)
	}
}

// after returns what is left of a window once cuts are scored.
func after(w *plan.Window, scored []glass.Judged) *plan.Window {
	for _, cut := range scored {
		w = w.After(cut.Cut)
	}
	return w
}
