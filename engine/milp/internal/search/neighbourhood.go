package search

import (
	"cmp"
	"math"
	"slices"

	"coldend/engine/internal/lp/problem"
	"coldend/engine/milp/internal/presolve"
)

const (
	// neighbourhoodNodes is the size of the search around a point.
	neighbourhoodNodes = 300
	// minFixedShare is the share of integer variables that a neighbourhood must
	// fix to be much easier than the problem itself.
	minFixedShare = 0.4
)

// neighbourhood is a smaller problem around the relaxation's point.
type neighbourhood int

const (
	rounded neighbourhood = iota // each integer is held to its two neighbours (RENS)
	agreed                       // those on which the point best agrees with the incumbent keep its values (RINS)
	core                         // those with the largest reduced costs are fixed
)

// searchNeighbourhood solves one briefly. It leaves the relaxation as it was.
func (t *tree) searchNeighbourhood(kind neighbourhood) {
	if t.nodeLimit > 0 || t.meter.Spent() {
		return
	}
	sub := t.base.WithBounds(t.base.Lo, t.base.Hi)
	switch kind {
	case rounded:
		t.keepRounded(sub)
	case agreed:
		t.keepAgreed(sub)
	case core:
		t.keepCore(sub)
	}
	if float64(t.countFixed(sub.Lo, sub.Hi)) < minFixedShare*float64(len(t.integers)) {
		return
	}
	r := newRun(sub, t.meter, Options{Light: t.Light})
	r.nodeLimit, r.until, r.Objective = neighbourhoodNodes, r.began+t.allowance(), t.Objective
	if kind == core { // its pivots cost little beside those of the whole
		r.until += 2 * t.allowance()
	}
	r.solve(presolve.Run(sub, t.meter, t.Light))
	if r.X != nil {
		t.offer(r.X)
	}
	if kind == agreed && r.Complete {
		t.freeShare = min(1.3*t.freeShare, 0.95-minFixedShare)
	} else if kind == agreed {
		t.freeShare /= 1.3
	}
	t.heuristicWork += t.meter.Used - r.began
}

func (t *tree) countFixed(lo, hi []float64) (fixed int) {
	for _, j := range t.integers {
		if lo[j] == hi[j] {
			fixed++
		}
	}
	return fixed
}

func (t *tree) keepRounded(sub *problem.Problem) {
	// Among many binaries, the few wider integers are counts that follow from them.
	wide := 0
	for _, j := range t.integers {
		if sub.Hi[j]-sub.Lo[j] > 1 {
			wide++
		}
	}
	mostlyBinary := 3*wide < len(t.integers)
	for _, j := range t.integers {
		if !mostlyBinary || sub.Hi[j]-sub.Lo[j] <= 1 {
			sub.Lo[j], sub.Hi[j] = math.Floor(t.x[j]+problem.IntTol), math.Ceil(t.x[j]-problem.IntTol)
		}
	}
}

// keepAgreed frees at first just the integers that disagree, and then more or fewer, as the last search was easy or hard.
func (t *tree) keepAgreed(sub *problem.Problem) {
	order, differing := make([]candidate, len(t.integers)), 0
	for k, j := range t.integers {
		distance := math.Abs(t.x[j] - t.X[t.origin(j)])
		if distance > problem.IntTol {
			differing++
			distance = 1 + min(distance, 1)
		}
		order[k] = candidate{j, distance + t.meter.Chance()}
	}
	if t.freeShare == 0 {
		t.freeShare = min(float64(1+differing)/float64(len(order)), 0.4)
	}
	slices.SortFunc(order, byScore)
	t.meter.Add(100 * len(order))
	for _, c := range order[int(t.freeShare*float64(len(order))):] {
		value := min(max(t.X[t.origin(c.col)], sub.Lo[c.col]), sub.Hi[c.col])
		sub.Lo[c.col], sub.Hi[c.col] = math.Floor(value+0.5), math.Floor(value+0.5)
	}
}

// wide reports whether there are so many integers that most must be of little use.
func (t *tree) wide() bool { return len(t.integers) > 10*len(t.base.Rows) }

// keepCore leaves free a few integers for each row, or half of them: those that cost least to move.
func (t *tree) keepCore(sub *problem.Problem) {
	rates := t.readRates(nil)
	slices.SortStableFunc(rates, func(a, b rate) int { return cmp.Compare(math.Abs(b.cost), math.Abs(a.cost)) })
	t.meter.Add(100 * len(rates))
	free := min(len(t.integers)/2, 5*len(sub.Rows)+len(t.integers)/100)
	for _, r := range rates[:min(len(rates), len(t.integers)-free)] {
		sub.Lo[r.col], sub.Hi[r.col] = r.at, r.at
	}
}
