// Package search solves cutting stock by branch and price.
//
// It asks whether the demand fits as many rolls as the bound says. That number fixes the total waste, which rules out
// wasteful patterns. A branch either cuts some rolls to a pattern, or forbids cutting so many. The first pass only
// dives, and each later one may go back on more of its choices. A pass that never had to give up is a proof.
package search

import (
	"cmp"
	"slices"

	"coldend/engine/internal/lp/problem"
	"coldend/engine/stock/internal/knapsack"
	"coldend/engine/stock/internal/pattern"
)

const (
	// slack is how far a value from the simplex may lie from a whole number and count as it. No proof rests on it.
	slack = 1e-6
	// mostDetours is reached only when rounding error defeats every pass.
	mostDetours = 1 << 30
)

// Result is the best plan found, which meets the demand exactly, and a proven bound.
type Result struct {
	Plan  []pattern.Run
	Bound int
	// Relaxation is the optimum of the pattern relaxation if Relaxed, and otherwise a bound on it.
	Relaxation float64
	Relaxed    bool
	Nodes      int
}

type search struct {
	*node
	result *Result
	// cut are the rolls that the branches so far have settled.
	cut []pattern.Run
}

// outcome is how the search below a node ended.
type outcome int

const (
	found   outcome = iota
	pruned          // by the node's own bound
	refuted         // by a search
	gaveUp
)

// Solve searches until it has a proof, or the meter is spent.
func Solve(in *pattern.Instance, meter *problem.Meter) Result {
	result := Result{Plan: in.FirstFit(in.Demand)}
	root := search{node: newNode(in, knapsack.New(in, meter), meter), result: &result}
	root.addPlan(result.Plan)
	// The last digits of the relaxation come slowly, and sooner once there is a good plan. So they wait for the first dive.
	root.generate(func() bool { return root.master.Rolls <= float64(root.centre.rolls)+slack })
	result.Bound = root.centre.rolls
	root.round()
	for detours := 0; !result.proven() && !meter.Spent() && detours < mostDetours; {
		if root.pass(detours) == gaveUp {
			detours += max(1, detours/2)
		} else if !result.proven() {
			result.Bound, detours = result.Bound+1, 0
		}
		root.finish()
	}
	root.finish()
	return result
}

func (r *Result) proven() bool { return pattern.Rolls(r.Plan) <= r.Bound }

func (n *node) addPlan(plan []pattern.Run) {
	var patterns []pattern.Pattern
	for _, run := range plan {
		patterns = append(patterns, run.Pattern)
	}
	n.master.Add(patterns...)
}

// finish takes the root's relaxation to its optimum.
func (s *search) finish() {
	r := s.result
	if !s.solved {
		s.addPlan(r.Plan)
		s.generate(func() bool { return false })
	}
	r.Bound, r.Relaxed, r.Relaxation = max(r.Bound, s.centre.rolls), s.solved, s.centre.fraction
	if s.solved {
		r.Relaxation = s.master.Rolls
	}
}

// pass searches once from the root, on a master of its own.
func (s *search) pass(detours int) outcome {
	below := search{node: newNode(s.in, s.pricer, s.meter), result: s.result}
	below.centre = s.centre
	below.master.copyFrom(s.master)
	return below.explore(s.result.Bound, detours)
}

// explore tries to cut what is left from so many rolls. It may go back on a choice detours times.
func (s *search) explore(rolls, detours int) outcome {
	bans, limits, centre := s.bans, s.limits, s.centre
	defer func() { s.bans, s.limits, s.centre = bans, limits, centre }()
	failure := pruned
	for {
		s.result.Nodes++
		if s.complete(s.cut, s.left) {
			return found
		}
		s.waste, s.centre = rolls*s.in.Roll-s.in.Material(s.left), s.prove(s.centre.prices, s.centre.ceiling)
		if s.waste < 0 || s.centre.rolls > rolls {
			return failure
		}
		s.master.restrict(s.left, s.most)
		// Once the master fits the rolls, no new pattern can prune this node.
		if !s.generate(func() bool { return s.centre.rolls > rolls || s.master.Rolls <= float64(rolls)+slack }) {
			return gaveUp
		}
		if s.centre.rolls > rolls {
			return failure
		}
		if s.round() {
			return found
		}
		if len(s.master.used) == 0 {
			return gaveUp
		}
		branch := s.choose()
		s.master.tidy()
		here := s.master.basis()
		below := s.try(branch, rolls, detours)
		switch {
		case below == found:
			return found
		case below != pruned && detours == 0 || s.meter.Spent():
			return gaveUp
		case below != pruned:
			detours--
		}
		failure = max(failure, below, refuted)
		s.forbid(branch)
		s.master.restore(here)
	}
}

// try explores with some rolls cut.
func (s *search) try(branch pattern.Run, rolls, detours int) outcome {
	if branch.Pattern.Times(s.left) < branch.Rolls {
		return pruned
	}
	limits := s.limits
	s.limits = slices.Clone(limits)
	for i, limit := range limits {
		if slices.Equal(limit.Pattern, branch.Pattern) {
			s.limits[i].Rolls = max(0, limit.Rolls-branch.Rolls)
		}
	}
	branch.Pattern.Cut(s.left, branch.Rolls)
	s.cut = append(s.cut, branch)
	below := s.explore(rolls-branch.Rolls, detours)
	branch.Pattern.Cut(s.left, -branch.Rolls)
	s.cut, s.limits = s.cut[:len(s.cut)-1], limits
	return below
}

// forbid rules out a branch that has failed.
func (s *search) forbid(branch pattern.Run) {
	if branch.Rolls == 1 {
		s.bans = append(s.bans, branch.Pattern)
	} else {
		s.limits = append(s.limits, pattern.Run{Pattern: branch.Pattern, Rolls: branch.Rolls - 1})
	}
}

// choose takes the whole rolls of the pattern that has most. With none it takes a roll for the widest piece, which has the fewest homes.
func (s *search) choose() pattern.Run {
	whole := func(u use) int { return int(u.rolls + slack) }
	best := slices.MaxFunc(s.master.used, func(a, b use) int {
		return cmp.Or(whole(a)-whole(b), b.pattern[0].Item-a.pattern[0].Item, cmp.Compare(a.rolls, b.rolls))
	})
	if whole(best) > 1 {
		return pattern.Run{Pattern: best.pattern, Rolls: whole(best)}
	}
	return pattern.Run{Pattern: s.in.Fill(best.pattern, s.left), Rolls: 1}
}

// round cuts the whole rolls of the relaxation, and the rest by first-fit.
func (s *search) round() bool {
	cut, left := slices.Clone(s.cut), slices.Clone(s.left)
	for _, u := range s.master.used {
		if rolls := min(int(u.rolls+slack), u.pattern.Times(left)); rolls > 0 {
			cut = append(cut, pattern.Run{Pattern: u.pattern, Rolls: rolls})
			u.pattern.Cut(left, rolls)
		}
	}
	return len(cut) > len(s.cut) && s.complete(cut, left)
}

// complete makes a plan of some rolls and first-fit, keeps it if it is the best, and reports whether it meets the bound.
func (s *search) complete(cut []pattern.Run, left []int) bool {
	rest := s.in.FirstFit(left)
	s.meter.Add(len(left) * (1 + len(rest)))
	if pattern.Rolls(cut)+pattern.Rolls(rest) < pattern.Rolls(s.result.Plan) {
		s.result.Plan = slices.Concat(cut, rest)
	}
	return s.result.proven()
}
