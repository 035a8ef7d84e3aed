// Package explain records how the planners reach a plan, and what a cut gains over its
// rivals. It runs the real planners, and sees no more than they do: one plan.Window.
// Every record is of bounded size, and can travel as JSON.
package explain

import (
	"cmp"
	"slices"

	"coldend/engine/glass"
	"coldend/engine/plan"
	"coldend/engine/plan/exact"
)

// mostRivals is how many configurations Weigh follows to the window's end.
const mostRivals = 24

// Choice is a first cut, followed by the best plan for the rest of the window.
type Choice struct {
	Cuts []glass.Cut
	// Worth is the plan's objective, and Loss is how far that falls short of the best choice's.
	Worth, Loss int64
}

// Choices is a cut set against its rivals.
type Choices struct {
	Chosen Choice
	// Rivals are the other first cuts, best first.
	Rivals []Choice
	// Complete says that no first cut which is left out could be the best.
	Complete bool
}

// Ties counts the rivals that are worth just what the chosen cut is.
func (c Choices) Ties() (n int) {
	for _, rival := range c.Rivals {
		if rival.Worth == c.Chosen.Worth {
			n++
		}
	}
	return n
}

// Weigh sets a legal cut at a window's start against the others that could be made
// there: the configurations, and the best strip, the shortest, and the one that ends
// behind the next fault.
func Weigh(w *plan.Window, chosen glass.Cut) Choices {
	s := scales{w: w, complete: true}
	result := Choices{Chosen: s.follow(chosen)}
	if w.Start < w.Horizon() {
		for _, cut := range s.configurations() {
			if cut != chosen {
				result.Rivals = append(result.Rivals, s.follow(cut))
			}
		}
		for _, cut := range s.strips() {
			if cut == chosen {
				continue
			}
			// A strip that is best followed by another is only the start of a longer one.
			if rival := s.follow(cut); cut == s.bestStrip || len(rival.Cuts) == 1 || rival.Cuts[1].Config != glass.Strip {
				result.Rivals = append(result.Rivals, rival)
			}
		}
	}
	slices.SortStableFunc(result.Rivals, func(a, b Choice) int { return cmp.Compare(b.Worth, a.Worth) })
	best := result.Chosen.Worth
	for i := range result.Rivals {
		best = max(best, result.Rivals[i].Worth)
		result.Rivals[i].Loss = best - result.Rivals[i].Worth
	}
	result.Chosen.Loss, result.Complete = best-result.Chosen.Worth, s.complete
	return result
}

type scales struct {
	w         *plan.Window
	planner   exact.Planner
	bestStrip glass.Cut
	complete  bool
}

func (s *scales) best(w *plan.Window) []glass.Cut {
	found := s.planner.Plan(w)
	s.complete = s.complete && (len(found.Cuts) == 0 || found.Outcome == plan.Optimal)
	return found.Cuts
}

func (s *scales) follow(first glass.Cut) Choice {
	cuts := []glass.Cut{first}
	if first.End() < s.w.End {
		cuts = append(cuts, s.best(s.w.After(first))...)
	}
	return Choice{Cuts: cuts, Worth: s.w.Objective(cuts)}
}

// configurations returns those worth following. Where there are too many, the best of
// each length come first: unless orders bind, the rest of a length cannot beat it.
func (s *scales) configurations() (cuts []glass.Cut) {
	w := s.w
	rate := make([]float64, len(w.Rules.Configs))
	for config := range rate {
		if cut := w.Rules.ConfigCut(config, w.Start); cut.End() <= w.End {
			cuts, rate[config] = append(cuts, cut), float64(earns(w, config, w.Start))/float64(cut.Length)
		}
	}
	slices.SortStableFunc(cuts, func(a, b glass.Cut) int { return cmp.Compare(rate[b.Config], rate[a.Config]) })
	rank, ofLength := make([]int, len(rate)), map[int]int{}
	for _, cut := range cuts {
		rank[cut.Config] = ofLength[cut.Length]
		ofLength[cut.Length]++
	}
	slices.SortStableFunc(cuts, func(a, b glass.Cut) int { return rank[a.Config] - rank[b.Config] })
	if len(cuts) > mostRivals {
		s.complete = s.complete && len(ofLength) <= mostRivals && !w.Rules.HasTargets()
	}
	return cuts[:min(len(cuts), mostRivals)]
}

func (s *scales) strips() (cuts []glass.Cut) {
	add := func(cut glass.Cut) {
		if s.w.Check([]glass.Cut{cut}) == nil && !slices.Contains(cuts, cut) {
			cuts = append(cuts, cut)
		}
	}
	if len(s.w.Rules.Grades) == glass.MaxGrades {
		s.complete = false
	} else if best := s.best(barred(s.w)); len(best) > 0 && best[0].Config == glass.Strip {
		s.bestStrip = best[0]
		add(best[0])
	}
	add(glass.StripCut(s.w.Start, s.w.Start+s.w.Rules.MinCut))
	behind, _ := plan.NewFaults(s.w).Behind(s.w.Start)
	add(behind)
	return cuts
}

// barred returns the window with its first millimetre spoilt by a grade that no class
// allows, so that its best plan is the best that starts with a strip.
func barred(w *plan.Window) *plan.Window {
	spoilt := *w
	spoilt.Rules = w.Rules.Clone()
	spoilt.Rules.Grades = append(slices.Clip(w.Rules.Grades), "")
	for i, class := range spoilt.Rules.Classes {
		spoilt.Rules.Classes[i].Allows = slices.Concat(class.Allows, []int{0})
	}
	bar := glass.Defect{X: w.Start, Length: 1, Width: w.Rules.Width, Grade: len(w.Rules.Grades)}
	at, _ := slices.BinarySearchFunc(w.Defects, bar, glass.CompareDefects)
	spoilt.Defects = slices.Insert(slices.Clone(w.Defects), at, bar)
	return &spoilt
}
