package search

import (
	"cmp"
	"math"
	"slices"

	"coldend/engine/internal/lp/simplex"
)

const (
	// reliable is how many observations make a pseudo-cost trusted.
	reliable = 4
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
	pseudo     [][2]history // by column, down then up
	overall    history
}

// history is what branches have brought: objective for each unit moved, and bounds that followed.
type history struct{ gain, inferred mean }

type mean struct {
	sum   float64
	count int
}

func (m *mean) add(v float64) { m.sum, m.count = m.sum+max(v, 0), m.count+1 }

// or is the mean, or failing that the other, or 1.
func (m mean) or(other mean) float64 {
	if m.count == 0 {
		m = other
	}
	if m.count == 0 {
		return 1
	}
	return m.sum / float64(m.count)
}

type candidate struct {
	col   int
	score float64
}

// byScore puts the highest first.
func byScore(a, b candidate) int {
	return cmp.Or(cmp.Compare(b.score, a.score), cmp.Compare(a.col, b.col))
}

func (b *brancher) history(col int, up bool) *history {
	if up {
		return &b.pseudo[col][1]
	}
	return &b.pseudo[col][0]
}

func (b *brancher) learn(col int, up bool, gain float64) {
	b.history(col, up).gain.add(gain)
	b.overall.gain.add(gain)
}

// learnInferred counts a branch that is closed at once as one from which very much follows.
func (b *brancher) learnInferred(col int, up bool, count int, open bool) {
	b.overall.inferred.add(float64(count))
	if !open {
		count += 4 * int(1+b.overall.inferred.or(mean{}))
	}
	b.history(col, up).inferred.add(float64(count))
}

func (t *tree) recallPseudoCosts() {
	t.pseudo = make([][2]history, len(t.x))
	for k := 0; len(t.learnt) > 0 && k < len(t.integers); k++ {
		t.pseudo[t.integers[k]] = t.learnt[t.origin(t.integers[k])]
	}
}

func (b *brancher) expected(col int, up bool) float64 {
	return b.history(col, up).gain.or(b.overall.gain)
}

// score is the product rule: a branch is good when both sides gain. Where the objective does not move, what follows from it decides.
func (t *tree) score(col int, down, up float64) float64 {
	unit := 1e-6 * max(t.costUnit, t.overall.gain.or(mean{})) / (1 + t.overall.inferred.or(mean{}))
	follows := func(up bool) float64 { return float64(unit * (1 + t.history(col, up).inferred.or(t.overall.inferred))) }
	return (max(down, 0) + follows(false)) * (max(up, 0) + follows(true))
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
		t.candidates = append(t.candidates, candidate{j, t.score(j, float64(f*t.expected(j, false)), float64((1-f)*t.expected(j, true)))})
	}
	slices.SortFunc(t.candidates, byScore)
	t.meter.Add(60 * len(t.candidates))
}

// chooseBranch picks the variable to branch on, probing those whose
// pseudo-costs are not yet reliable. When a probe closes one side it narrows the
// domain to the other instead; the column is -1 when it closes both.
func (t *tree) chooseBranch(n *node) (col int, narrowed bool) {
	t.rank()
	best, idle := candidate{t.candidates[0].col, -1}, 0
	for _, c := range t.candidates {
		seen := min(t.pseudo[c.col][0].gain.count, t.pseudo[c.col][1].gain.count)
		if seen < reliable && idle < lookAhead && len(t.candidates) > 1 && t.mayProbe(n, seen) {
			start := t.meter.Used
			down, downOpen := t.probe(c.col, false)
			up, upOpen := t.probe(c.col, true)
			t.probeWork += t.meter.Used - start
			if !downOpen || !upOpen {
				return -1, (downOpen || upOpen) && t.dom.Narrow(t.side(c.col, upOpen))
			}
			c.score = t.score(c.col, down, up)
			idle++
		}
		if c.score > best.score {
			best, idle = c, 0
		}
	}
	return best.col, false
}

// mayProbe keeps strong branching to a share of the work. A first look at a variable is worth the most.
func (t *tree) mayProbe(n *node, seen int) bool {
	if t.Light || t.nodeLimit > 0 && seen > 0 {
		return false
	}
	share := 0.25
	if seen == 0 {
		share = 0.4
	}
	return n.depth == 0 && t.nodeLimit == 0 || float64(t.probeWork) < share*float64(t.meter.Used-t.began-t.heuristicWork)
}

// probe estimates what one side of a branch gains, and whether it stays open.
func (t *tree) probe(col int, up bool) (gain float64, open bool) {
	mark := len(t.dom.Trail)
	open = t.dom.Narrow(t.side(col, up)) && t.dom.Propagate()
	lo, hi, inferred := t.dom.Lo[col], t.dom.Hi[col], len(t.dom.Trail)-mark
	t.dom.Undo(mark)
	if open {
		objective, status := t.lp.Probe(col, lo, hi, t.cutoff, probePivots)
		gain, open = objective-t.lp.Objective(), status != simplex.Infeasible && status != simplex.Cutoff
		if distance := max(lo-t.x[col], t.x[col]-hi); status != simplex.Infeasible && distance > 1e-4 {
			t.learn(col, up, gain/distance)
		}
	}
	t.learnInferred(col, up, inferred, open)
	return gain, open
}
