package search

import (
	"math/bits"
	"slices"

	"coldend/engine/internal/lp/problem"
	"coldend/engine/stock/internal/knapsack"
	"coldend/engine/stock/internal/pattern"
)

const (
	// oneRoll is a price of one roll, in the whole numbers that pricing works in.
	oneRoll = 1 << 40
	// enough is what a pattern must be worth to enter: a roll, and a little for the duals' rounding error.
	enough = oneRoll + 1<<4
	// smoothing is how far prices are drawn towards the best so far, which damps their swings.
	smoothing = 0.85
)

// node is what is left to cut, and the relaxation of that.
type node struct {
	in     *pattern.Instance
	meter  *problem.Meter
	pricer *knapsack.Pricer
	master *Master

	left []int
	// waste is the most that one roll may leave unused.
	waste int
	// A pattern that one of bans covers may not be cut, and one in limits only so many more times.
	bans   []pattern.Pattern
	limits []pattern.Run

	// centre is the best proof so far that what is left needs many rolls.
	centre proof
	// solved says that the master's optimum is that over all patterns.
	solved bool
}

// proof is prices at which no pattern is worth more than ceiling, limited ones apart, and Farley's bound from them:
// the demand takes at least its worth over ceiling rolls. rolls is that bound rounded up, and is exact.
type proof struct {
	prices   []int64
	ceiling  int64
	rolls    int
	fraction float64
}

func newNode(in *pattern.Instance, pricer *knapsack.Pricer, meter *problem.Meter) *node {
	n := &node{in: in, meter: meter, pricer: pricer, master: NewMaster(in.Demand, meter), left: slices.Clone(in.Demand), waste: in.Roll}
	byWidth := make([]int64, len(in.Widths))
	for i, width := range in.Widths {
		byWidth[i] = int64(width)
	}
	n.centre = n.prove(byWidth, int64(in.Roll))
	return n
}

// most is how many rolls may be cut to a pattern.
func (n *node) most(p pattern.Pattern) float64 {
	for _, part := range p {
		if part.Count > n.left[part.Item] {
			return 0
		}
	}
	n.meter.Add(4 * (len(p) + len(n.bans) + len(n.limits)))
	if n.in.Roll-pattern.Worth(p, n.in.Widths) > n.waste || slices.ContainsFunc(n.bans, func(ban pattern.Pattern) bool { return ban.Covers(p) }) {
		return 0
	}
	for _, limit := range slices.Backward(n.limits) {
		if slices.Equal(limit.Pattern, p) {
			return float64(limit.Rolls)
		}
	}
	return problem.Inf
}

// generate adds patterns to the master until done holds, or none is worth more than a roll.
// It reports whether the master has an optimum.
func (n *node) generate(done func() bool) bool {
	for n.solved = false; n.master.Solve() && !n.meter.Spent(); {
		var found []pattern.Pattern
		for _, pull := range []float64{smoothing, 0} {
			n.solved = n.master.Rolls-n.centre.fraction <= 1e-10+float64(1e-13*n.master.Rolls)
			if n.solved || done() {
				return true
			}
			if found == nil {
				found = n.price(pull)
			}
		}
		if found == nil {
			n.solved = !n.meter.Spent()
			return n.solved
		}
		n.master.tidy()
		n.master.Add(found...)
	}
	return false
}

// price finds patterns at the master's prices, drawn towards the centre by a share, and moves the centre if it can.
func (n *node) price(pull float64) []pattern.Pattern {
	blend := make([]float64, len(n.left))
	for i, centre := range n.centre.prices {
		blend[i] = float64(pull*(float64(centre)/float64(n.centre.ceiling))) + float64((1-pull)*n.master.Prices[i])
	}
	// Within its tolerance the simplex may pass over a pattern that is worth a hair more than a roll, which must not come again.
	prices, floor := wholePrices(n.in, blend), int64(enough)
	for _, c := range n.master.columns {
		if c.most == problem.Inf {
			floor = max(floor, pattern.Worth(c.pattern, prices))
		}
	}
	n.meter.Add(8 * len(n.master.columns))
	found, ceiling := n.pricer.Search(prices, floor, knapsack.Rules{
		Left: n.left, Waste: n.waste, Allows: func(p pattern.Pattern) bool { return n.most(p) == problem.Inf },
	})
	n.offer(n.prove(prices, ceiling))
	return found
}

func (n *node) offer(p proof) {
	if p.rolls > n.centre.rolls || p.rolls == n.centre.rolls && p.fraction > n.centre.fraction {
		n.centre = p
	}
}

// wholePrices rounds prices down to whole numbers. Any prices give a true bound, so they may be capped against overflow.
func wholePrices(in *pattern.Instance, prices []float64) []int64 {
	whole := make([]int64, len(prices))
	for i, price := range prices {
		most := knapsack.MostWorth / (len(prices) * max(1, min(in.Demand[i], in.Roll/in.Widths[i])))
		whole[i] = int64(max(0, min(price*oneRoll, float64(most))))
	}
	return whole
}

// prove works out the bound for what is left, in 128 bits. What limited patterns can yield above the ceiling is taken off.
func (n *node) prove(prices []int64, ceiling int64) proof {
	var high, low uint64
	add := func(count int, worth int64) {
		h, l := bits.Mul64(uint64(count), uint64(max(worth, -worth)))
		var carry uint64
		if worth < 0 {
			low, carry = bits.Sub64(low, l, 0)
			high -= h + carry
		} else {
			low, carry = bits.Add64(low, l, 0)
			high += h + carry
		}
	}
	for i, count := range n.left {
		add(count, prices[i])
	}
	for _, limit := range n.limits {
		if float64(limit.Rolls) == n.most(limit.Pattern) {
			add(limit.Rolls, min(0, ceiling-pattern.Worth(limit.Pattern, prices)))
		}
	}
	if int64(high) < 0 {
		high, low = 0, 0
	}
	whole, rest := bits.Div64(high, low, uint64(ceiling))
	return proof{prices, ceiling, int(whole + min(rest, 1)), float64(whole) + float64(rest)/float64(ceiling)}
}

// BestPattern is the pattern that is worth most at some prices, or nil if none is worth anything.
func BestPattern(in *pattern.Instance, prices []float64) (best pattern.Pattern) {
	pricer, whole := knapsack.New(in, &problem.Meter{}), wholePrices(in, prices)
	rules := knapsack.Rules{Left: in.Demand, Waste: in.Roll, Allows: func(pattern.Pattern) bool { return true }}
	for {
		found, _ := pricer.Search(whole, pattern.Worth(best, whole), rules)
		if found == nil {
			return best
		}
		best = slices.MaxFunc(found, func(p, q pattern.Pattern) int { return int(pattern.Worth(p, whole) - pattern.Worth(q, whole)) })
	}
}
