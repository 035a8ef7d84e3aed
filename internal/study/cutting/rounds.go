// Package cutting teaches the classical cutting-stock problem: it makes problems that suit a class, works
// column generation round by round, and checks each step that a student does by hand.
package cutting

import (
	"math"
	"slices"

	"coldend/engine/stock"
	"coldend/internal/i18n"
)

// noise is the rounding error that a figure from the simplex may have.
const noise = 1e-7

// Round is one master problem, solved, and the pattern that is worth most at its prices.
type Round struct {
	Patterns [][]int
	stock.Relaxation
	Best []int
}

// Solve works one round.
func Solve(p stock.Problem, patterns [][]int) (r Round, err error) {
	r.Patterns = patterns
	if r.Relaxation, err = stock.Master(p, patterns); err == nil {
		r.Best, err = stock.BestPattern(p, r.tilted(p))
	}
	return r, err
}

// tilted are the prices with a hair added for width, so that of two patterns that are worth the same the fuller wins.
func (r Round) tilted(p stock.Problem) map[int]float64 {
	prices := map[int]float64{}
	for width, price := range r.Prices {
		prices[width] = price + noise/10*float64(width)/float64(p.Roll)
	}
	return prices
}

// Worth is what some pieces fetch at some prices, in rolls.
func Worth(widths []int, prices map[int]float64) (worth float64) {
	for _, width := range widths {
		worth += prices[width]
	}
	return worth
}

// Last reports whether no pattern is worth more than a roll, so that the master's optimum is that of all patterns.
func (r Round) Last() bool { return Worth(r.Best, r.Prices) <= 1+noise }

// Floor is Farley's bound: no plan, even in fractions, takes fewer rolls.
func (r Round) Floor() float64 { return r.Rolls / max(1, Worth(r.Best, r.Prices)) }

// Next adds a pattern, and solves again.
func (r Round) Next(p stock.Problem, pattern []int) (Round, error) {
	return Solve(p, append(slices.Clip(r.Patterns), pattern))
}

// Finish adds the best pattern until none is worth more than a roll. It returns every round, starting with r.
func (r Round) Finish(p stock.Problem) (rounds []Round, err error) {
	for ; err == nil && !r.Last(); r, err = r.Next(p, r.Best) {
		rounds = append(rounds, r)
	}
	return append(rounds, r), err
}

// Plain are the textbook's first patterns: each has as many as it can of one width.
func Plain(p stock.Problem) (patterns [][]int) {
	for _, item := range p.Wanted() {
		patterns = append(patterns, slices.Repeat([]int{item.Width}, min(item.Demand, (p.Roll+p.Kerf)/(item.Width+p.Kerf))))
	}
	return patterns
}

// Count is how many of some pieces have a width.
func Count(widths []int, width int) (count int) {
	for _, w := range widths {
		if w == width {
			count++
		}
	}
	return count
}

// Owed is the problem that a plan leaves. A width that is made to excess is owed none.
func Owed(p stock.Problem, plan []stock.Pattern) stock.Problem {
	p.Items = p.Wanted()
	for i := range p.Items {
		item := &p.Items[i]
		for _, run := range plan {
			item.Demand = max(0, item.Demand-run.Count*Count(run.Widths, item.Width))
		}
	}
	return p
}

// Up rounds up a figure from the simplex, and forgives its rounding error.
func Up(rolls float64) int { return int(math.Ceil(rolls - noise - 1e-13*math.Abs(rolls))) }

// Down is Up's counterpart.
func Down(rolls float64) int { return -Up(-rolls) }

// denominator is the least number up to most that makes all the values whole, or 0.
func denominator(most int, values ...float64) int {
	for d := 1; d <= most; d++ {
		if !slices.ContainsFunc(values, func(v float64) bool { return math.Abs(v*float64(d)-math.Round(v*float64(d))) > noise }) {
			return d
		}
	}
	return 0
}

// Fraction writes a price as "5/12" where it is such a fraction, and otherwise in decimals.
func Fraction(v float64) string {
	if d := denominator(99, v); d > 1 {
		return i18n.Int(int(math.Round(v*float64(d)))) + "/" + i18n.Int(d)
	}
	return i18n.Short(v, 4)
}

// Figure writes rolls in fractions with two decimals, or with as many more as show that they are not whole.
func Figure(rolls float64) string {
	decimals := 2
	for off := math.Abs(rolls - math.Round(rolls)); off > noise && off < math.Pow10(-decimals); {
		decimals++
	}
	return i18n.Short(max(0, rolls), decimals)
}
