package quota

import (
	"coldend/engine/glass"
	"coldend/engine/plan"
	"coldend/internal/random"
)

// term is one product's part of plan.Window.Worth, by its number of sound pieces. It is
// linear but for a bend at ideal and one at owed.
type term struct {
	value, weight int64
	ideal, owed   int
	// most is more pieces than any plan can hold, or as many.
	most int
	// lastBend is the count past which every piece is worth the same.
	lastBend int
	// key names the product in a sum that stands for all the counts.
	key uint64
}

func newTerms(terms []term, w *plan.Window) []term {
	rules, keys := w.Rules, random.New(0)
	for p, product := range rules.Products {
		most := (w.End - w.Start) / product.Length * (rules.Width / product.Width)
		t := term{value: w.Values[p], owed: most, most: most, key: keys.Uint64()}
		if w.Owed[p] != glass.NoTarget {
			t.owed = min(t.most, w.Owed[p])
			if w.Balance != nil {
				t.weight, t.ideal = w.Balance.Weight, w.Balance.Ideal[p]
			}
		}
		if t.owed < t.most {
			t.lastBend = t.owed
		} else if t.bendsAtIdeal() {
			t.lastBend = t.ideal
		}
		terms = append(terms, t)
	}
	return terms
}

func (t *term) bendsAtIdeal() bool { return t.weight != 0 && t.ideal > 0 && t.ideal < t.owed }

func (t *term) worth(n int) int64 {
	n = min(n, t.owed)
	return int64(n)*t.value - t.weight*int64(max(n-t.ideal, t.ideal-n))
}

// hope returns the most that the term can come to from n pieces, if each further piece
// costs a price, and the count at which it does.
func (t *term) hope(n int, price int64) (most int64, at int) {
	most, at = t.worth(n), n
	for _, m := range [...]int{min(t.ideal, t.owed), t.owed, t.most} {
		if m <= n {
			continue
		}
		if net := t.worth(m) - price*int64(m-n); net > most {
			most, at = net, m
		}
	}
	return most, at
}

// slopes returns the least and the most that one more piece can add.
func (t *term) slopes() (low, high int64) {
	first, last := t.worth(1)-t.worth(0), t.worth(t.most)-t.worth(t.most-1)
	if t.owed == 0 {
		return 0, 0
	}
	atOwed := t.worth(t.owed) - t.worth(t.owed-1)
	return min(first, last, atOwed), max(first, last, atOwed)
}

// likelySlope is a first guess at the product's price.
func (t *term) likelySlope() int64 {
	if t.bendsAtIdeal() {
		return t.value
	}
	return t.worth(1) - t.worth(0)
}

// scale is about how many pieces a good plan holds, where the term bends.
func (t *term) scale() int {
	if t.bendsAtIdeal() {
		return t.ideal + 1
	}
	return t.owed + 1
}

// tally follows the terms' sums as pieces come and go.
type tally struct {
	terms  []term
	prices []int64
	counts []int
	// worth is the sum of the terms, and hope that of their hopes at the prices.
	worth, hope int64
	// key is equal for counts to which any further pieces add the same.
	key uint64
}

func (t *tally) reset(terms []term, prices []int64) {
	*t = tally{terms: terms, prices: prices, counts: append(t.counts[:0], make([]int, len(terms))...)}
	for p := range terms {
		t.enter(p, 1)
	}
}

// enter adds a product's part to the sums, or takes it out.
func (t *tally) enter(p int, sign int64) {
	term, n := &t.terms[p], t.counts[p]
	t.worth += sign * term.worth(n)
	t.key += uint64(sign) * term.key * uint64(min(n, term.lastBend))
	if t.prices != nil {
		hope, _ := term.hope(n, t.prices[p])
		t.hope += sign * hope
	}
}

// addCut counts a cut's sound pieces, or with the sign −1 takes them back.
func (t *tally) addCut(s *Solver, cut glass.Cut, sign int) {
	if cut.Config == glass.Strip {
		return
	}
	rules := s.w.Rules
	for _, slot := range rules.Configs[cut.Config].Slots {
		if p := rules.Slots[slot].Product; s.survey.Sound(slot, cut.X) {
			t.enter(p, -1)
			t.counts[p] += sign
			t.enter(p, 1)
		}
	}
}
