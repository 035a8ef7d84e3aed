package shift

import (
	"coldend/engine/glass"
	"coldend/engine/line"
	"coldend/engine/plan"
)

// MaxStars is the most stars that a shift can earn.
const MaxStars = 3

// Goals returns the score that each star needs. The first is at nine tenths of simple enumeration's, and the
// others lie between obvious play and the best planner.
func (r *Rivals) Goals(s *Shift) [MaxStars]int64 {
	first, gap := r.Baseline.Tally.Value*9/10, max(0, r.Best.Tally.Value-r.Obvious)
	if s.Format == 1 || s.Job == Steering {
		return [...]int64{first, r.Obvious, r.Obvious + gap/2}
	}
	return [...]int64{first, r.Obvious + gap/3, r.Obvious + 2*gap/3}
}

// Idle reports whether the line did the learner's job: it made most of the cuts, or was never steered.
func Idle(choices []Choice) bool { return len(choices) == 0 || 2*Missed(choices) > len(choices) }

// MostStars is what an attempt can still earn. A hint gives the move away, so it costs the third star, and
// more than a few cost the second too.
func (a Attempt) MostStars() int {
	const few = 3
	switch {
	case Idle(a.Choices):
		return 0
	case a.Shift.Format == 1 || a.Hints == 0:
		return MaxStars
	case a.Hints <= few:
		return 2
	}
	return 1
}

// Stars grades the run that an attempt made.
func (r *Rivals) Stars(run *Run, a Attempt) (stars int) {
	for _, goal := range r.Goals(a.Shift) {
		if run.Tally.Value >= goal {
			stars++
		}
	}
	return min(stars, a.MostStars())
}

// glance ranks a configuration by what its card shows.
type glance func(good, pieces, length int) int

// glances are the ways to take the best "n of m good": by share, the first or the last of equals, or by count.
var glances = []glance{
	func(good, pieces, _ int) int { return 1000 * good / pieces },
	func(good, pieces, length int) int { return 1000*good/pieces<<20 + length },
	func(good, _, _ int) int { return good },
}

func (g glance) pick(w *plan.Window) glass.Cut {
	best, top := glass.StripCut(w.Start, w.End), -1
	for config := range w.Rules.Configs {
		cut := w.Rules.ConfigCut(config, w.Start)
		if cut.End() > w.End {
			continue
		}
		judged := w.Judge([]glass.Cut{cut})[0]
		if rank := g(GoodPieces(judged), len(judged.Pieces), cut.Length); rank > top {
			best, top = cut, rank
		}
	}
	return best
}

// GoodPieces counts the pieces of a cut that sell.
func GoodPieces(cut glass.Judged) (good int) {
	for _, piece := range cut.Pieces {
		if piece.Fate == glass.Good {
			good++
		}
	}
	return good
}

// obvious returns the best score of the glances.
func (s *Shift) obvious() (most int64, err error) {
	if s.Format == 1 || s.Job == Steering {
		return 0, nil
	}
	setup, edits := s.Setup()
	for _, g := range glances {
		l, err := line.New(setup, edits...)
		for err == nil && !l.Done() {
			err = l.Accept(line.Manual(g.pick(l.Window())))
		}
		if err != nil {
			return 0, err
		}
		most = max(most, l.State().Tally.Value)
	}
	return most, nil
}

// Rewarding builds the design on the first glass, from its own on, where thinking ahead gains 3% or more.
// After a dozen tries it takes the glass that comes next.
func (d Design) Rewarding() (*Shift, error) {
	for last := d.Seed + 12; ; d.Seed++ {
		s, err := d.Build(nil)
		if err != nil || d.Seed == last {
			return s, err
		}
		if r, err := s.online(); err != nil || 100*r.Best.Tally.Value >= 103*r.Obvious {
			return s, err
		}
	}
}
