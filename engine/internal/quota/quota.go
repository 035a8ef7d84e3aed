// Package quota solves a window whose pieces have no fixed value: an order fills within
// it, or there is a balance term. It builds on a model that can solve fixed values.
//
// Prices come first. At any prices, the model's best plan plus the most that each
// product's worth can exceed its price bounds the optimum, and the plans met on the way
// to the lowest bound are good ones. A branch-and-bound search then closes the gap. A
// stock too long for that is cut a part at a time, with new prices for what is left.
package quota

import (
	"math"
	"slices"

	"coldend/engine/glass"
	"coldend/engine/internal/dual"
	"coldend/engine/internal/leap"
	"coldend/engine/plan"
)

// Model is a window's legal plans, with each piece at its value in a survey.
type Model interface {
	// Best returns the best plan, and the work that it took.
	Best(w *plan.Window, survey *leap.Survey) (cuts []glass.Cut, work int)
	// Ceiling returns no less than the best value from x on, wherever a cut can end.
	Ceiling(w *plan.Window, survey *leap.Survey) plan.Steps
	// BehindFault reports whether strips follow the cut-behind-fault rule.
	BehindFault() bool
}

// effort is the limits on one solve: rounds of pricing, their work, and the search's.
type effort struct{ rounds, pricing, search int }

var (
	// An open window is one of thousands, and only its first cuts are scored.
	openEffort  = effort{rounds: 8, pricing: 300_000, search: 40_000}
	finalEffort = effort{rounds: 60, pricing: 100_000_000, search: 2_000_000}
	// The parts of a dive start from good prices.
	partEffort = effort{rounds: 12, pricing: 20_000_000, search: 200_000}
)

// Windows are measured in their shortest configurations.
const (
	longestWithoutDive = 16
	longestSearched    = 200
)

// Solver holds scratch memory. Its zero value is ready.
type Solver struct {
	model  Model
	w      *plan.Window
	terms  []term
	survey leap.Survey
	search search

	best      []glass.Cut
	bestScore int64
	// prices gave the lowest bound so far.
	prices []int64
	bound  int64
	// guide is the plan with the greatest weight in the best mixture of plans.
	guide  []glass.Cut
	weight float64
	// timedOut says that the user's limit stopped some step.
	timedOut bool
}

// Plan returns the model's best plan for a window. The outcome is Optimal unless a limit stopped it.
func (s *Solver) Plan(w *plan.Window, model Model) plan.Plan {
	s.survey.Take(w)
	first, _ := model.Best(w, &s.survey)
	if len(first) == 0 || s.survey.Proves(first) {
		return plan.Plan{Cuts: first, Outcome: plan.Optimal}
	}
	limits := openEffort
	if w.Final {
		limits = finalEffort
	}
	s.open(w, model)
	s.offer(first)
	s.price(nil, 0, limits)
	if w.Final && s.span() > longestWithoutDive && !s.proven() && !s.timedOut {
		s.offer(s.dive())
		limits.search = partEffort.search
	}
	outcome := plan.Feasible
	if s.finish(limits) {
		outcome = plan.Optimal
	}
	return plan.Plan{Cuts: s.best, Outcome: outcome, TimedOut: s.timedOut && outcome != plan.Optimal}
}

// open starts on the window that was last surveyed.
func (s *Solver) open(w *plan.Window, model Model) {
	s.w, s.model, s.terms = w, model, newTerms(s.terms[:0], w)
	s.best, s.bestScore, s.bound, s.timedOut = nil, math.MinInt64, math.MaxInt64, false
}

func (s *Solver) span() int { return (s.w.End - s.w.Start) / s.w.Rules.Shortest() }

func (s *Solver) proven() bool { return s.bestScore >= min(s.bound, s.utmost()) }

// utmost is the score of a plan that makes just what each product would like.
func (s *Solver) utmost() int64 {
	score := s.w.Leftover(s.w.Start)
	for p := range s.terms {
		hope, _ := s.terms[p].hope(0, 0)
		score += hope
	}
	return score
}

func (s *Solver) outOfTime() bool {
	s.timedOut = s.timedOut || s.w.OutOfTime()
	return s.timedOut
}

// finish polishes and searches, and reports whether the best plan is proven.
func (s *Solver) finish(limits effort) bool {
	if !s.proven() {
		s.offer(s.polish(slices.Clone(s.best)))
	}
	if s.proven() {
		return true
	}
	return s.span() <= longestSearched && !s.outOfTime() && s.search.run(s, limits.search)
}

// offer keeps a plan if it is the best so far. It returns the plan's sound pieces and
// the worth of its leftover.
func (s *Solver) offer(cuts []glass.Cut) (sound []int, leftover int64) {
	sound, leftover = make([]int, len(s.terms)), s.w.Leftover(s.w.EndOf(cuts))
	s.survey.AddSound(sound, cuts...)
	if score := s.w.Worth(sound) + leftover; score > s.bestScore {
		s.best, s.bestScore = cuts, score
	}
	return sound, leftover
}

// at surveys the window with each piece at a price, and returns that window.
func (s *Solver) at(prices []int64) *plan.Window {
	priced := *s.w
	priced.Values, priced.Balance = prices, nil
	s.survey.Reprice(&priced)
	return &priced
}

// price looks for the prices that give the lowest bound, starting from a guess if there
// is one. No piece of an open order is priced below the share floor of its value.
func (s *Solver) price(guess []int64, floor float64, limits effort) {
	const elasticity = 3 // roughly the per cent more pieces that 1% more price brings
	n := len(s.terms)
	problem := dual.Problem{Low: make([]float64, n), High: make([]float64, n), Stiffness: make([]float64, n), Tolerance: 0.5}
	start := make([]float64, n)
	for p, t := range s.terms {
		low, high := t.slopes()
		problem.Low[p], problem.High[p] = float64(low), float64(high)
		if floor > 0 {
			problem.Low[p] = max(float64(low), min(float64(high), math.Ceil(floor*float64(t.value))))
		}
		problem.Stiffness[p] = elasticity * float64(t.scale()) / float64(max(1, high, -low))
		start[p] = float64(t.likelySlope())
		if guess != nil {
			start[p] = float64(guess[p])
			problem.Stiffness[p] *= 4 // a guess is close
		}
		start[p] = min(max(start[p], problem.Low[p]), problem.High[p])
	}
	work := 0
	var plans [][]glass.Cut
	problem.Evaluate = func(x, slope []float64) (float64, bool) {
		prices := make([]int64, n)
		for p := range prices {
			prices[p] = int64(math.Round(x[p]))
		}
		cuts, took := s.model.Best(s.at(prices), &s.survey)
		work, plans = work+took+s.survey.Work, append(plans, cuts)
		sound, bound := s.offer(cuts)
		for p := range s.terms {
			hope, wanted := s.terms[p].hope(0, prices[p])
			bound += hope + prices[p]*int64(sound[p])
			slope[p] = float64(sound[p] - wanted)
		}
		if bound < s.bound {
			s.bound, s.prices = bound, prices
		}
		return float64(bound), s.proven() || work > limits.pricing || s.outOfTime()
	}
	weights := problem.Minimise(start, limits.rounds)
	s.weight = slices.Max(weights)
	s.guide = plans[slices.Index(weights, s.weight)]
}

// polish swaps each configuration for the best of its length, given all the others.
func (s *Solver) polish(cuts []glass.Cut) []glass.Cut {
	var made tally
	made.reset(s.terms, nil)
	for _, cut := range cuts {
		made.addCut(s, cut, 1)
	}
	for i, cut := range cuts {
		if cut.Config == glass.Strip {
			continue
		}
		best := made.worth
		made.addCut(s, cut, -1)
		g, _ := slices.BinarySearchFunc(s.survey.Groups, cut.Length, func(g leap.Group, length int) int { return g.Length - length })
		for cut.Config = s.survey.Groups[g].First; cut.Config < s.survey.Groups[g].Last; cut.Config++ {
			made.addCut(s, cut, 1)
			if made.worth > best {
				best, cuts[i] = made.worth, cut
			}
			made.addCut(s, cut, -1)
		}
		made.addCut(s, cuts[i], 1)
	}
	return cuts
}
