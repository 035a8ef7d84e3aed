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
	agreed                       // those on which the point agrees with the incumbent are fixed (RINS)
	core                         // those with the largest reduced costs are fixed
)

// searchNeighbourhood solves one briefly. It leaves the relaxation as it was.
func (t *tree) searchNeighbourhood(kind neighbourhood) {
	if t.nodeLimit > 0 || t.meter.Spent() {
		return
	}
	sub := t.base.WithBounds(t.base.Lo, t.base.Hi)
	if kind == core {
		t.keepCore(sub)
	} else {
		t.keepNear(sub, kind == agreed)
	}
	if float64(t.countFixed(sub.Lo, sub.Hi)) < minFixedShare*float64(len(t.integers)) {
		return
	}
	r := newRun(sub, t.meter, Options{Light: t.Light})
	r.nodeLimit, r.until, r.Objective = neighbourhoodNodes, r.began+t.allowance(), t.Objective
	r.solve(presolve.Run(sub, t.meter, t.Light))
	if r.X != nil {
		t.offer(r.X)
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

func (t *tree) keepNear(sub *problem.Problem, guided bool) {
	// Among many binaries, the few wider integers are counts that follow from them.
	wide := 0
	for _, j := range t.integers {
		if sub.Hi[j]-sub.Lo[j] > 1 {
			wide++
		}
	}
	mostlyBinary := 3*wide < len(t.integers)
	for _, j := range t.integers {
		lo, hi := math.Floor(t.x[j]+problem.IntTol), math.Ceil(t.x[j]-problem.IntTol)
		if guided && (lo != hi || lo != t.X[t.origin(j)]) || !guided && mostlyBinary && sub.Hi[j]-sub.Lo[j] > 1 {
			continue
		}
		sub.Lo[j], sub.Hi[j] = lo, hi
	}
}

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
