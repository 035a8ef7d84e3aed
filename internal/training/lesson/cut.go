package lesson

import (
	"cmp"
	"errors"
	"slices"
	"sort"
	"strings"

	"coldend/engine/glass"
	"coldend/engine/line"
	"coldend/engine/plan"
	"coldend/internal/i18n"
	"coldend/internal/problem"
)

var errUnfinished = errors.New("the cuts stop short of the ribbon's end")

// replay scores a learner's cuts. offRule indexes the first strip that does not end
// behind a fault, or is -1.
func (p *PreparedStep) replay(cuts []glass.Cut) (result *Result, offRule int, err error) {
	setup, next := p.Setup(""), 0
	whole, err := setup.open()
	if err != nil {
		return nil, 0, err
	}
	all := whole.Glass().Between(nil, 0, whole.Length())
	offRule = -1
	result, err = setup.cutBy(func(w *plan.Window) (glass.Cut, error) {
		if next == len(cuts) {
			return glass.Cut{}, errUnfinished
		}
		cut := cuts[next]
		inView, _ := plan.NewFaults(w).Behind(w.Start)
		further := *w
		further.Defects = all
		known, _ := plan.NewFaults(&further).Behind(w.Start)
		offcut := w.Final && w.Start >= w.Horizon()
		if offRule < 0 && cut.Config == glass.Strip && cut != inView && cut != known && !offcut {
			offRule = next
		}
		next++
		return cut, nil
	})
	return result, offRule, err
}

// complete returns some first cuts followed by the best that the task's rule allows,
// with every defect known.
func (p *PreparedStep) complete(first []glass.Cut) ([]glass.Cut, error) {
	setup := p.Setup("").byArea()
	if p.Task.BehindFault {
		setup.Planner.Method = "dp"
	}
	l, err := setup.open()
	for i := 0; err == nil && i < len(first); i++ {
		err = l.Accept(line.Manual(first[i]))
	}
	cuts := slices.Clone(first)
	for err == nil && !l.Done() {
		for _, cut := range l.Decide(l.WindowTo(l.Length())).Cuts {
			// A strip longer than the view is cut in turns.
			for view := l.Settings().Lookahead; cut.Length > view; {
				turn := glass.StripCut(cut.X, cut.X+max(p.Rules.MinCut, min(view, cut.Length-p.Rules.MinCut)))
				cuts, cut = append(cuts, turn), glass.StripCut(turn.End(), cut.End())
			}
			cuts = append(cuts, cut)
		}
		for _, cut := range cuts[l.State().Tally.Cuts:] {
			err = cmp.Or(err, l.Accept(line.Manual(cut)))
		}
	}
	return cuts, err
}

// inReach reports whether the goal can still be met after some first cuts.
func (p *PreparedStep) inReach(first []glass.Cut) bool {
	cuts, err := p.complete(first)
	if err != nil {
		return false
	}
	result, _, err := p.replay(cuts)
	return err == nil && p.meets(result)
}

func (p *PreparedStep) checkCut(a Answer) (Verdict, error) {
	result, offRule, err := p.replay(a.Cuts)
	switch {
	case errors.Is(err, errUnfinished):
		return refuse(i18n.T("Cut the ribbon to its end first."))
	case err != nil:
		return refuse(i18n.T("The line cannot make these cuts: {0}.", err.Error()))
	case p.Task.BehindFault && offRule >= 0:
		why := i18n.T("Cut {0}, the strip of {1}, breaks the rule. A strip must end just past the next defect, "+
			"or be the minimum cut if that defect is nearer.", offRule+1, i18n.Millimetres(result.Cuts[offRule].Length))
		return Verdict{Result: result, Blame: offRule, Given: []int{offRule}, Why: why}, nil
	case p.meets(result):
		return Verdict{Passed: true, Result: result, Why: p.standing(result)}, nil
	}
	blame := sort.Search(len(result.Cuts)-1, func(i int) bool { return !p.inReach(a.Cuts[:i+1]) })
	why := i18n.T("The goal was within reach until cut {0} ({1}, from {2}). After that, no cuts could meet it.",
		blame+1, p.Rules.Name(a.Cuts[blame]), i18n.Metres(a.Cuts[blame].X, 2))
	if blame == 0 {
		why = i18n.T("It was lost at the very first cut ({0}). After that, no cuts could meet it.", p.Rules.Name(a.Cuts[0]))
	}
	return Verdict{Result: result, Blame: blame, Given: []int{blame}, Why: p.standing(result) + " " + why}, nil
}

func (p *PreparedStep) solveCut() (Solution, error) {
	cuts, err := p.complete(nil)
	if err != nil {
		return Solution{}, problem.At("", "the task cannot be done within the view: {0}. Lengthen lookahead_mm.", err.Error())
	}
	if result, _, err := p.replay(cuts); err == nil && !p.meets(result) {
		return Solution{}, problem.At("", "the task cannot be done, even by the best cuts. {0} Ease the goal, or change the glass.", p.standing(result))
	}
	var names []string
	for _, cut := range cuts {
		names = append(names, p.Rules.Name(cut))
	}
	return Solution{Answer{Cuts: cuts}, i18n.T("From the start, cut {0}.", strings.Join(names, "; "))}, nil
}
