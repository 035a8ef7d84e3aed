package search

import (
	"cmp"
	"math"
	"slices"

	"coldend/engine/internal/lp/problem"
	"coldend/engine/internal/lp/simplex"
	"coldend/engine/milp/internal/domain"
)

// heuristics is the memory of the searches for good points.
type heuristics struct {
	downLocks, upLocks []int32
	point              []float64
	turn               int   // of the heuristics in the tree
	nextTurn           int64 // on the meter
	ownBefore          int64 // the work before this tree that was not theirs
	moved              bool  // one has left the relaxation unsolved
	successes          int
	freeShare          float64 // of the integers, in the next search around the incumbent
}

// improve runs the heuristic that is due at a node, and reports whether the relaxation must be solved again.
func (t *tree) improve(n *node) bool {
	t.roundByLocks()
	// Their share of the work follows how often they have paid.
	share := 0.06 + 0.5*float64(t.successes)/float64(1+t.turn)
	if t.X == nil {
		share += 1 / float64(4+t.turn/4)
	}
	tooSoon := t.Nodes < 10 || t.Light && t.Nodes < 100 || t.meter.Used < t.nextTurn
	if n.depth == 0 || t.nodeLimit > 0 || tooSoon || float64(t.heuristicWork) > share*float64(t.meter.Used) {
		return false
	}
	before := t.Objective
	t.turn++
	switch {
	case t.turn%2 == 1 && !t.Light:
		t.diveForPoint(diveRule(t.turn / 2 % int(diveRules)))
	case t.X != nil && t.turn%6 != 2:
		t.searchNeighbourhood(agreed)
	case t.wide():
		t.searchNeighbourhood(core)
	default:
		t.searchNeighbourhood(rounded)
	}
	t.nextTurn = t.meter.Used + t.meter.Used/50
	if t.Objective < before {
		t.successes++
	}
	return t.moved
}

// roundByLocks rounds each fractional variable the way that no row opposes.
func (t *tree) roundByLocks() {
	for _, j := range t.fractional {
		if t.downLocks[j] > 0 && t.upLocks[j] > 0 {
			return
		}
	}
	t.point = append(t.point[:0], t.x...)
	for _, j := range t.fractional {
		if t.downLocks[j] == 0 && (t.upLocks[j] > 0 || t.base.Cost[j] >= 0) {
			t.point[j] = math.Floor(t.x[j])
		} else {
			t.point[j] = math.Ceil(t.x[j])
		}
	}
	if t.base.Objective(t.point) <= t.cutoff {
		t.offer(t.point)
	}
}

// excursion runs a heuristic, and puts back the domain and the basis. The relaxation must then be solved again.
func (t *tree) excursion(heuristic func(until int64)) {
	mark, basis, start := len(t.dom.Trail), slices.Clone(t.lp.States()), t.meter.Used
	heuristic(start + t.allowance())
	t.dom.Undo(mark)
	t.lp.SetStates(basis)
	t.moved = true
	t.heuristicWork += t.meter.Used - start
}

// allowance is the work that one heuristic may take: about half as much as all else in this tree, and more while there is no point.
func (t *tree) allowance() int64 {
	own := min(t.meter.Used-t.heuristicWork-t.ownBefore, 20*t.rootWork+50_000_000)
	if t.X == nil {
		own *= 6
	}
	return 1_000_000 + own/2
}

// diveRule says which variable a dive rounds next, and which way.
type diveRule int

const (
	largestFraction diveRule = iota // the nearest to its ceiling
	fewestLocks                     // the way that fewest rows oppose
	cheapestByRow                   // against the cost, the least for each row that it is in
	towardsBest                     // towards the incumbent
	leastRegret                     // the way that pseudo-costs most clearly favour
	diveRules
)

// rate scores a fractional variable. The least score goes first.
func (t *tree) rate(rule diveRule, j int) (score float64, up bool) {
	f := t.x[j] - math.Floor(t.x[j])
	distance := func(up bool) float64 {
		if up {
			return 1 - f
		}
		return f
	}
	switch {
	case rule == fewestLocks:
		up = t.upLocks[j] < t.downLocks[j] || t.upLocks[j] == t.downLocks[j] && f > 0.5
		return float64(min(t.upLocks[j], t.downLocks[j])) + distance(up), up
	case rule == cheapestByRow:
		up = t.base.Cost[j] >= 0
		return distance(up) * (math.Abs(t.base.Cost[j]) + float64(1e-6*t.costUnit)) / float64(1+t.upLocks[j]+t.downLocks[j]), up
	case rule == towardsBest && t.X != nil:
		up = t.X[t.origin(j)] > t.x[j]
		return distance(up), up
	case rule == leastRegret:
		lowering, raising := float64(f*t.expected(j, false))+1e-9, float64((1-f)*t.expected(j, true))+1e-9
		return min(lowering/raising, raising/lowering), raising < lowering
	}
	return 1 - f, f >= 0.3
}

// diveForPoint rounds one variable after another, and solves again after each.
func (t *tree) diveForPoint(rule diveRule) {
	t.excursion(func(until int64) {
		for steps := 0; steps < 50+len(t.integers) && t.meter.Used < until; steps++ {
			col, least, up, priority := -1, 0.0, false, t.base.Priority
			for _, j := range t.fractional {
				score, way := t.rate(rule, j)
				if col < 0 || priority[j] > priority[col] || priority[j] == priority[col] && score < least {
					col, least, up = j, score, way
				}
			}
			if !t.stepDown(col, up) {
				return
			}
			if !t.findFractional(problem.IntTol) {
				t.offer(t.x)
				return
			}
			t.roundByLocks()
		}
	})
}

// stepDown takes one side of col or, if that is closed, the other.
func (t *tree) stepDown(col int, up bool) bool {
	mark := len(t.dom.Trail)
	for _, up := range [2]bool{up, !up} {
		if t.dom.Narrow(t.side(col, up)) && t.dom.Propagate() && t.solveLP() == simplex.Optimal {
			return t.lp.Objective() <= t.cutoff
		}
		t.dom.Undo(mark)
	}
	return false
}

// fixAndPropagate fixes the integers one by one, those furthest above their lower bounds first, at
// the whole values in point or as near as the rows allow. It writes them there, and reports whether no row broke.
func (t *tree) fixAndPropagate() bool {
	order, d := slices.Clone(t.integers), t.dom
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(t.x[b]-t.base.Lo[b], t.x[a]-t.base.Lo[a]) })
	t.meter.Add(40 * len(order))
	conflicts := 0
	for _, j := range order {
		value, mark := min(max(t.point[j], d.Lo[j]), d.Hi[j]), len(d.Trail)
		other := value + 1
		if value == d.Hi[j] || value > d.Lo[j] && t.x[j] < value {
			other = value - 1
		}
		for _, v := range [2]float64{value, other} {
			if conflicts > 10 || d.Narrow(domain.Change{Col: j, Lo: v, Hi: v}) && d.Propagate() {
				value = v
				break
			}
			d.Undo(mark)
		}
		if !d.Fixed(j) {
			conflicts++
		}
		t.point[j] = value
	}
	return conflicts == 0
}

// pump is the feasibility pump: it rounds the point, finds the nearest point of the relaxation, and so
// on until the two meet. The true costs fade out of the distance. Its first round is fix-and-propagate.
func (t *tree) pump(rounds int) {
	largest, mark := t.costUnit, len(t.dom.Trail)
	for _, cost := range t.base.Cost {
		largest = max(largest, math.Abs(cost))
	}
	setCosts := func(share float64) {
		for j, cost := range t.base.Cost {
			cost = float64(cost * share)
			if t.base.Integer[j] && (t.point[j] == t.dom.Lo[j] || t.point[j] < t.dom.Hi[j] && t.x[j] > t.point[j]) {
				cost += float64((1 - share) * largest)
			} else if t.base.Integer[j] && (t.point[j] == t.dom.Hi[j] || t.x[j] < t.point[j]) {
				cost -= float64((1 - share) * largest)
			}
			t.lp.SetCost(j, cost)
		}
	}
	t.excursion(func(until int64) {
		defer setCosts(1)
		distance, noise := problem.Inf, 0.0
		for share := 0.9; ; share *= 0.8 {
			t.point = append(t.point[:0], t.x...)
			for _, j := range t.integers {
				t.point[j] = math.Floor(t.x[j] + 0.5 + float64(noise*(t.meter.Chance()-0.5)))
			}
			if t.fixAndPropagate() {
				setCosts(1)
				if t.solveLP() == simplex.Optimal && t.offer(t.x) {
					return
				}
			}
			t.dom.Undo(mark)
			rounds--
			setCosts(share)
			if rounds == 0 || t.meter.Used > until || t.solveLP() != simplex.Optimal {
				return
			}
			last := distance
			distance = 0
			for _, j := range t.integers {
				distance += math.Abs(t.x[j] - t.point[j])
			}
			// Rounding grows more random for as long as the two come no nearer. Past 1, it moves whole values too.
			noise = min(noise+0.35, 1.05)
			if distance < 0.99*last {
				noise = 0
			}
		}
	})
}
