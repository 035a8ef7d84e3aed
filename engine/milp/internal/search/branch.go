package search

import (
	"cmp"
	"math"
	"slices"

	"coldend/engine/internal/lp/simplex"
)

const (
	// reliable is how many observations make a pseudo-cost trusted.
	reliable = 16
	// lookAhead is how many probed candidates in a row may fail to beat the best.
	lookAhead = 6
	// probePivots is the length of one strong-branching probe.
	probePivots = 25
)

// brancher is the memory of reliability branching.
type brancher struct {
	fractional []int
	rates      []rate
	candidates []candidate
	pseudo     [][2]mean // by column, down then up: objective gain per unit moved
	overall    mean
}

type mean struct {
	sum   float64
	count int
}

type candidate struct {
	col   int
	score float64
}

func (b *brancher) learn(col int, up bool, gain float64) {
	m := &b.pseudo[col][0]
	if up {
		m = &b.pseudo[col][1]
	}
	for _, m := range [2]*mean{m, &b.overall} {
		m.sum += max(gain, 0)
		m.count++
	}
}

func (t *tree) recallPseudoCosts() {
	t.pseudo = make([][2]mean, len(t.x))
	for k := 0; len(t.learnt) > 0 && k < len(t.integers); k++ {
		t.pseudo[t.integers[k]] = t.learnt[t.origin(t.integers[k])]
	}
}

func (b *brancher) expected(col, side int) float64 {
	for _, m := range [2]mean{b.pseudo[col][side], b.overall} {
		if m.count > 0 {
			return m.sum / float64(m.count)
		}
	}
	return 1
}

// score is the product rule: a branch is good when both sides gain.
func (t *tree) score(down, up float64) float64 {
	least := 1e-6 * t.costUnit
	return max(down, least) * max(up, least)
}

// rank orders the fractional variables of the highest priority by pseudo-cost.
func (t *tree) rank() {
	t.candidates = t.candidates[:0]
	top := math.MinInt
	for _, j := range t.fractional {
		if priority := t.base.Priority[j]; priority > top {
			top, t.candidates = priority, t.candidates[:0]
		} else if priority < top {
			continue
		}
		f := t.x[j] - math.Floor(t.x[j])
		t.candidates = append(t.candidates, candidate{j, t.score(f*t.expected(j, 0), (1-f)*t.expected(j, 1))})
	}
	slices.SortFunc(t.candidates, func(a, b candidate) int { return cmp.Or(cmp.Compare(b.score, a.score), cmp.Compare(a.col, b.col)) })
	t.meter.Add(30 * len(t.candidates))
}

// chooseBranch picks the variable to branch on, probing those whose
// pseudo-costs are not yet reliable. When a probe closes one side it narrows the
// domain to the other instead; the column is -1 when it closes both.
func (t *tree) chooseBranch(n *node) (col int, narrowed bool) {
	t.rank()
	best, idle := candidate{t.candidates[0].col, -1}, 0
	for _, c := range t.candidates {
		seen := min(t.pseudo[c.col][0].count, t.pseudo[c.col][1].count)
		if seen < 8 && idle < 6 && len(t.candidates) > 1 && t.mayProbe(n, seen) {
			start := t.meter.Used
			down, downOpen := t.probe(c.col, false)
			up, upOpen := t.probe(c.col, true)
			t.probeWork += t.meter.Used - start
			if !downOpen || !upOpen {
				return -1, (downOpen || upOpen) && t.dom.Narrow(t.side(c.col, upOpen))
			}
			c.score = t.score(down, up)
			idle++
		}
		if c.score > best.score {
			best, idle = c, 0
		}
	}
	return best.col, false
}

// mayProbe keeps strong branching to about half of the work.
func (t *tree) mayProbe(n *node, seen int) bool {
	if t.Light || t.nodeLimit > 0 && seen > 0 {
		return false
	}
	return n.depth == 0 || 2*float64(t.probeWork) < float64(t.meter.Used-t.began)
}

// probe estimates what one side of a branch gains, and whether it stays open.
func (t *tree) probe(col int, up bool) (gain float64, open bool) {
	c := t.side(col, up)
	lo, hi := max(c.Lo, t.dom.Lo[col]), min(c.Hi, t.dom.Hi[col])
	if lo > hi {
		return 0, false
	}
	objective, status := t.lp.Probe(col, lo, hi, t.cutoff, 25)
	gain = objective - t.lp.Objective()
	if distance := max(lo-t.x[col], t.x[col]-hi); status != simplex.Infeasible && distance > 1e-4 {
		t.learn(col, up, gain/distance)
	}
	return gain, status != simplex.Infeasible && status != simplex.Cutoff
}
