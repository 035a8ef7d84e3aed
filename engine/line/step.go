package line

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"coldend/engine/glass"
	"coldend/engine/plan"
	"coldend/engine/planners"
)

// Decision is one turn of the rolling horizon. Another line in the same state can
// Accept it without running a planner.
type Decision struct {
	plan.Plan
	// Commit is how many of the plan's cuts are scored.
	Commit int `json:"commit"`
	// Took is the planner's time, if the line has a clock.
	Took time.Duration `json:"took"`
	// Memory is the planners' memory after the decision; nil leaves it as it is.
	Memory plan.Memory `json:"memory,omitempty"`

	recalled bool
}

// Window returns what the next decision sees.
func (l *Line) Window() *plan.Window { return l.WindowTo(l.state.X + l.Settings().Lookahead) }

// WindowTo returns the window from the next cut to a scanner at the given position.
func (l *Line) WindowTo(scanner int) *plan.Window {
	return l.WindowFrom(l.state.X, scanner, l.state.Produced)
}

// WindowFrom is WindowTo for a later start, by which the given pieces will have been made.
func (l *Line) WindowFrom(start, scanner int, produced []int) *plan.Window {
	w := l.plainWindow(start, scanner, produced)
	percents := l.Settings().Priorities
	if kit := w.Rules.Kit; kit != nil {
		_, waiting := kit.Assemble(w.Produced)
		percents = slices.Clone(percents)
		for p, n := range waiting {
			percents[p] = percents[p] * max(0, 100-n*kit.Markdown) / 100
		}
	}
	if slices.ContainsFunc(percents, func(percent int) bool { return percent != 100 }) {
		for p, percent := range percents {
			w.Values[p] = w.Values[p] * int64(percent) / 100
		}
		w.SetValues(w.Values)
	}
	return w
}

// plainWindow is WindowFrom with each product at its own value.
func (l *Line) plainWindow(start, scanner int, produced []int) *plan.Window {
	settings, end := l.Settings(), max(start, min(scanner, l.StockEnd(start)))
	margin := settings.Rules.Margin
	scanned := func(dst []glass.Defect, from, to int) []glass.Defect {
		first := len(dst)
		if from < min(to, end) {
			dst = l.ribbon.sorted(dst, margin, from, min(to, end))
		}
		if margin > 0 {
			// A margin must not reach back into view from a defect that is yet to be scanned.
			dst = dst[:first+len(slices.DeleteFunc(dst[first:], func(d glass.Defect) bool { return d.X+margin >= scanner }))]
		}
		clipped := false
		for i := first; i < len(dst); i++ {
			if dst[i].End() > end {
				dst[i].Length, clipped = end-dst[i].X, true
			}
		}
		if clipped {
			// Even their order must not tell how far defects reach past the scanner.
			slices.SortFunc(dst[first:], glass.CompareDefects)
		}
		return dst
	}
	l.scratch = scanned(l.scratch[:0], start, end)
	w := plan.NewWindow(settings.Rules, start, end, l.Length(), slices.Clone(l.scratch), slices.Clone(produced))
	w.Memory, w.Scanned, w.Stacks = l.state.Memory, scanned, l.state.Stacks.Clone()
	return w
}

// Planner returns the planner in force.
func (l *Line) Planner() plan.Planner {
	if choice := l.Settings().Planner; l.setup.Own != nil && choice == l.settings[0].Planner {
		l.planner, l.built = l.setup.Own, choice
	} else if choice != l.built {
		planner, err := planners.New(choice)
		if err != nil {
			panic(err) // the edit that chose it was checked
		}
		l.planner, l.built = planner, choice
	}
	return l.planner
}

// Decide plans a window of this line, and changes nothing.
func (l *Line) Decide(w *plan.Window) Decision {
	var began time.Duration
	clock, limit := l.setup.Clock, l.setup.TimeLimit
	if clock != nil {
		began = clock()
		if limit > 0 {
			w.Expired = func() bool { return clock()-began >= limit }
		}
	}
	d := Decision{Plan: l.Planner().Plan(w)}
	if len(d.Cuts) == 0 {
		timedOut := d.TimedOut
		d.Plan = plan.FallBack(w)
		d.TimedOut = timedOut
	}
	if w.Stacks != nil {
		d.TimedOut = d.TimedOut || (w.Final && w.EndOf(d.Cuts) < w.End && w.OutOfTime()) // a search in stages stopped short
		if d.Outcome == plan.Optimal {
			d.Outcome = plan.Feasible // what it proved leaves the stackers out
		}
	}
	w.Expired = nil
	d.Commit = min(len(d.Cuts), cmp.Or(l.setup.Scenario.Ribbon.Commit, 1))
	if d.Outcome == plan.Fallback {
		d.Commit = len(d.Cuts) // its strip is only worth cutting with its configuration
	}
	if clock != nil {
		d.Took = clock() - began
	}
	return d
}

// Step makes the next decision and scores it. An error is the fault of the planner, or of Recall.
func (l *Line) Step() (Decision, error) {
	w := l.Window()
	d := l.recallOrDecide(w)
	scored, err := l.score(w, d)
	switch {
	case err != nil && d.recalled:
		return d, fmt.Errorf("recorded cuts: %w", err)
	case err != nil:
		return d, fmt.Errorf("planner %s: %w", l.built.Method, err)
	}
	if learner, ok := l.Planner().(plan.Learner); ok {
		w.Memory = w.Memory.Clone()
		learner.Learn(w, scored)
		l.state.Memory, d.Memory = w.Memory, w.Memory
	}
	l.applyDue()
	if l.OnStep != nil {
		l.OnStep(d)
	}
	return d, nil
}

func (l *Line) recallOrDecide(w *plan.Window) Decision {
	if l.Recall != nil {
		if d, known := l.Recall(w); known {
			d.recalled = true
			return d
		}
	}
	return l.Decide(w)
}

// Accept scores a decision made elsewhere: by a worker, or by a person.
func (l *Line) Accept(d Decision) error {
	if _, err := l.score(l.Window(), d); err != nil {
		return err
	}
	if d.Memory != nil {
		l.state.Memory = d.Memory
	}
	l.applyDue()
	return nil
}

// Manual returns the decision to make the given cuts.
func Manual(cuts ...glass.Cut) Decision {
	return Decision{Plan: plan.Plan{Cuts: cuts, Outcome: plan.Feasible}, Commit: len(cuts)}
}

func (l *Line) score(w *plan.Window, d Decision) ([]glass.Judged, error) {
	if d.Commit < 1 || d.Commit > len(d.Cuts) {
		return nil, fmt.Errorf("no cut to make at %d mm", w.Start)
	}
	if err := w.Check(d.Cuts); err != nil {
		return nil, err
	}
	l.stackBefore(l.state.X - Conveyor)
	l.state.Outcomes.add(d.Plan)
	l.state.Earliest = l.state.X + 1
	scored := make([]glass.Judged, d.Commit)
	for i, cut := range d.Cuts[:d.Commit] {
		judged := l.judge(cut, l.state.Applied)
		l.state.Conveyor = append(l.state.Conveyor, Scored{Judged: judged, Epoch: l.state.Applied})
		scored[i] = l.asSorted(judged)
		l.state.X = cut.End()
	}
	return scored, nil
}

// judge counts a cut under the rules of an epoch.
func (l *Line) judge(cut glass.Cut, epoch int) glass.Judged {
	rules := l.settings[epoch].Rules
	l.scratch = l.ribbon.sorted(l.scratch[:0], rules.Margin, cut.X, cut.End())
	judged := rules.Sort(cut, l.scratch, l.state.Produced, l.state.Stacks, l.truthOf(cut, rules))
	l.state.Tally.Add(rules, judged)
	return judged
}

// asSorted hides from a planner what only the true glass tells.
func (l *Line) asSorted(cut glass.Judged) glass.Judged {
	if l.ribbon.truth != l.ribbon.report || l.Rules().Margin > 0 {
		cut.Pieces = slices.Clone(cut.Pieces)
		for i, piece := range cut.Pieces {
			cut.Pieces[i] = l.Rules().AsSorted(piece)
		}
	}
	return cut
}

// rejudge judges the conveyor again after its glass has changed. All of it, because a
// spoilt piece can make room in an order for one that was surplus.
func (l *Line) rejudge() {
	rules := l.Rules()
	for _, scored := range l.state.Conveyor {
		l.state.Tally.Remove(rules, scored.Judged)
		for _, piece := range scored.Pieces {
			if piece.Fate.Stacked() {
				l.state.Produced[rules.Slots[piece.Slot].Product]--
			}
		}
	}
	l.state.Stacks = l.state.Stacked.Clone()
	for i, scored := range l.state.Conveyor {
		l.state.Conveyor[i].Judged = l.judge(scored.Cut, scored.Epoch)
	}
}

func (l *Line) stackBefore(x int) {
	n := 0
	for ; n < len(l.state.Conveyor) && l.state.Conveyor[n].End() <= x; n++ {
		cut := l.state.Conveyor[n]
		for _, piece := range cut.Pieces {
			l.state.Stacked.Load(l.settings[cut.Epoch].Rules, piece, cut.End())
		}
		if l.OnStack != nil {
			l.OnStack(cut.Judged)
		}
	}
	l.state.Conveyor = slices.Delete(l.state.Conveyor, 0, n)
}
