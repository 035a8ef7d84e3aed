package orders

import (
	"coldend/engine/glass"
	"coldend/engine/plan"
	"coldend/internal/random"
)

// cycleKey holds the adaptive algorithm's cycle.
const cycleKey = "cycle"

// cycle is all that the adaptive algorithm remembers. Every field is a float64, which is
// what plan.Memory holds.
type cycle struct {
	// first is the α that the run was told to start from.
	first, alpha, test, direction float64
	// laterSlope is S′ of the current α, from when it was tested.
	laterSlope float64
	// The cycle began at start, with these orders and pieces. Its next cut is at next.
	start, next, orders float64
	produced            []float64
	// view is the look-ahead: the longest of the cycle's windows.
	view float64
	// real is the line. before and after are the shadow line with and without the
	// critical product.
	real, before, after run
}

// run is the totals of some decisions.
type run struct {
	decisions, length, scrap float64
	made                     []float64
}

func newCycle(products int) *cycle {
	c := &cycle{produced: make([]float64, products)}
	for _, r := range c.runs() {
		r.made = make([]float64, products)
	}
	return c
}

func (c *cycle) runs() []*run { return []*run{&c.real, &c.before, &c.after} }

func (c *cycle) begin(w *plan.Window) {
	c.start, c.next, c.view, c.orders = float64(w.Start), float64(w.Start), 0, fingerprint(w.Rules)
	for p, n := range w.Produced {
		c.produced[p] = float64(n)
	}
	for _, r := range c.runs() {
		*r = run{made: make([]float64, len(r.made))}
	}
}

// fingerprint changes when a target does.
func fingerprint(rules *glass.Rules) float64 {
	targets := make([]int64, len(rules.Products))
	for p, product := range rules.Products {
		targets[p] = int64(product.Target)
	}
	stream := random.New(targets...)
	return float64(stream.Below(1 << 30))
}

func (c *cycle) fields() []*float64 {
	fields := []*float64{&c.first, &c.alpha, &c.test, &c.direction, &c.laterSlope, &c.start, &c.next, &c.orders, &c.view}
	for _, r := range c.runs() {
		fields = append(fields, &r.decisions, &r.length, &r.scrap)
	}
	for p := range c.produced {
		fields = append(fields, &c.produced[p], &c.real.made[p], &c.before.made[p], &c.after.made[p])
	}
	return fields
}

func (c *cycle) encode() (numbers []float64) {
	for _, field := range c.fields() {
		numbers = append(numbers, *field)
	}
	return numbers
}

func (c *cycle) decode(numbers []float64) bool {
	fields := c.fields()
	if len(numbers) != len(fields) {
		return false
	}
	for i, field := range fields {
		*field = numbers[i]
	}
	return true
}

// add counts one decision.
func (r *run) add(rules *glass.Rules, scored []glass.Judged) {
	var tally glass.Tally
	for _, cut := range scored {
		tally.Add(rules, cut)
		r.length += float64(cut.Length)
		for _, piece := range cut.Pieces {
			if piece.Fate == glass.Good {
				r.made[rules.Slots[piece.Slot].Product]++
			}
		}
	}
	r.decisions++
	r.scrap += float64(tally.Scrap())
}

// slope returns the scrap for each millimetre of ribbon.
func (r *run) slope() float64 { return r.scrap / max(1, r.length) }

// critical returns the product whose order would fill first at this run's rates, and
// after how many millimetres. It returns −1 if none would.
func (r *run) critical(owed []int) (product int, distance float64) {
	product = -1
	for p, n := range owed {
		if n <= 0 || r.made[p] == 0 {
			continue
		}
		if needs := float64(n) * r.length / r.made[p]; product < 0 || needs < distance {
			product, distance = p, needs
		}
	}
	return product, distance
}

// scrapToEnd is (4.26), for the ribbon that is left.
func (r *run) scrapToEnd(w *plan.Window, laterSlope float64) float64 {
	left := float64(w.RibbonEnd - w.Start)
	product, point := r.critical(w.Owed)
	if product < 0 || point > left {
		point = left
	}
	return float64(r.slope()*point) + float64(laterSlope*(left-point))
}
