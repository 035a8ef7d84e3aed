package shift

import (
	"cmp"
	"slices"

	"coldend/engine/glass"
	"coldend/engine/line"
	"coldend/engine/plan"
	"coldend/internal/i18n"
	"coldend/internal/problem"
)

// Choice is one thing that a learner did: a move when cutting, a priority when steering.
type Choice struct {
	At int `json:"at_mm"`
	// Seen is where the scanner stood.
	Seen int `json:"seen_mm,omitempty"`
	// Strip is the scrap cut first. Config follows it, numbered from 1; 0 is none.
	Strip  int `json:"strip_mm,omitempty"`
	Config int `json:"config,omitempty"`
	// Missed says that the deadline passed, and the fall-back cut.
	Missed bool `json:"missed,omitempty"`

	Product string `json:"product,omitempty"`
	// Priority is one of Priorities.
	Priority int `json:"priority,omitempty"`
}

// Priorities are the settings of a product's priority, in per cent of its value.
var Priorities = []int{80, 90, 100, 110, 120}

// Move returns the choice to make a strip, a configuration, or one and then the other.
func Move(cuts []glass.Cut, seen int) Choice {
	c := Choice{At: cuts[0].X, Seen: seen}
	for _, cut := range cuts {
		if cut.Config == glass.Strip {
			c.Strip += cut.Length
		} else {
			c.Config = cut.Config + 1
		}
	}
	return c
}

// move returns the window in which a cutting choice was made, and its cuts. Where a strip
// runs past an event, the configuration after it is not cut: its rules have changed.
func move(l *line.Line, c Choice) (*plan.Window, []glass.Cut, error) {
	x := l.State().X
	switch {
	case l.Done():
		return nil, nil, problem.At("", "the ribbon has ended before this choice.")
	case c.At != x:
		return nil, nil, problem.At("at_mm", "the cut before this one ends at {0}, not at {1}.", i18n.Millimetres(x), i18n.Millimetres(c.At))
	case c.Product != "" || c.Priority != 0 || (c.Missed && c != Choice{At: x, Missed: true}):
		return nil, nil, strayKey()
	}
	w, cuts := l.Window(), []glass.Cut(nil)
	if c.Missed {
		cuts = plan.FallBack(w).Cuts
	} else {
		err := cmp.Or(problem.InRange("seen_mm", c.Seen, x+1, w.End), problem.InRange("strip_mm", c.Strip, 0, c.Seen-x),
			problem.InRange("config", c.Config, 0, len(w.Rules.Configs)))
		if err != nil {
			return nil, nil, err
		}
		w = l.WindowTo(c.Seen)
		if c.Strip > 0 {
			cuts = append(cuts, glass.StripCut(x, x+c.Strip))
		}
		if c.Config > 0 {
			cuts = append(cuts, w.Rules.ConfigCut(c.Config-1, x+c.Strip))
		}
	}
	if len(cuts) == 0 || w.Check(cuts) != nil {
		return nil, nil, problem.At("", "the line does not allow this cut at {0}.", i18n.Millimetres(x))
	}
	if due := l.Edits()[l.State().Applied:]; len(due) > 0 && due[0].At <= cuts[0].End() {
		cuts = cuts[:1]
	}
	return w, cuts, nil
}

func strayKey() error {
	return problem.At("", "it has a key that this kind of choice does not use.")
}

// Cut makes a cutting choice on a line of the shift, and returns what was cut. On an error
// the line is as it was.
func Cut(l *line.Line, c Choice) ([]glass.Judged, error) {
	w, cuts, err := move(l, c)
	if err != nil {
		return nil, err
	}
	return w.Judge(cuts), l.Accept(line.Manual(cuts...))
}

// Edits returns the log of a steered run: the shift's events, and the learner's priorities.
func (s *Shift) Edits(choices []Choice) ([]line.Edit, error) {
	_, edits := s.Setup()
	earliest := 0
	for i, c := range choices {
		product := s.ProductIndex(c.Product)
		err := problem.InRange("at_mm", c.At, earliest, s.Length())
		switch {
		case err != nil:
		case c != Choice{At: c.At, Product: c.Product, Priority: c.Priority}:
			err = strayKey()
		case product < 0:
			err = problem.At("product", "this shift has no product {0}.", i18n.Quote(c.Product))
		case !slices.Contains(Priorities, c.Priority):
			err = problem.At("priority", "{0} is not a priority that the control room offers.", c.Priority)
		}
		if err != nil {
			return nil, problem.Within(item("choices", i), err)
		}
		edits, earliest = append(edits, line.Edit{At: c.At, Kind: line.SetPriority, Product: product, Amount: c.Priority}), c.At
	}
	slices.SortStableFunc(edits, func(a, b line.Edit) int { return a.At - b.At })
	return edits, nil
}

// turn is a decision about to be made. kept is how many of the choices come before it.
type turn struct {
	line   *line.Line
	window *plan.Window
	cuts   []glass.Cut
	kept   int
	missed bool
}

// replay plays choices on a checked shift, as far as they go. visit may be nil.
func (s *Shift) replay(choices []Choice, visit func(turn)) (*Run, error) {
	if err := problem.InRange("choices", len(choices), 0, MaxChoices); err != nil {
		return nil, err
	}
	setup, edits := s.Setup()
	if s.Job == Steering {
		steered, err := s.Edits(choices)
		if err != nil {
			return nil, err
		}
		return runPlanner(setup, steered, func(l *line.Line) {
			if visit != nil {
				w := l.Window()
				kept, _ := slices.BinarySearchFunc(choices, w.Start+1, func(c Choice, x int) int { return c.At - x })
				visit(turn{line: l, window: w, cuts: l.Decide(w).Cuts[:1], kept: kept})
			}
		})
	}
	l, err := line.New(setup, edits...)
	if err != nil {
		return nil, err
	}
	run := newRun(l)
	for i, c := range choices {
		w, cuts, err := move(l, c)
		if err == nil && c.Missed && !s.Timed() {
			err = problem.At("missed", "this shift has no deadlines to miss.")
		}
		if err != nil {
			return nil, problem.Within(item("choices", i), err)
		}
		if visit != nil {
			visit(turn{l, w, cuts, i, c.Missed})
		}
		if err := l.Accept(line.Manual(cuts...)); err != nil {
			return nil, err
		}
		run.note(l)
	}
	return run, nil
}

// runPlanner lets a planner cut the whole ribbon. before, if set, sees the line before each decision.
func runPlanner(setup line.Setup, edits []line.Edit, before func(*line.Line)) (*Run, error) {
	l, err := line.New(setup, edits...)
	if err != nil {
		return nil, err
	}
	run := newRun(l)
	look := func() {
		if before != nil && !l.Done() {
			before(l)
		}
	}
	look()
	return run, l.RunTo(l.Length(), func(line.Decision) bool { run.note(l); look(); return true })
}

// Replay returns what a whole shift's choices come to.
func (s *Shift) Replay(choices []Choice) (*Run, error) {
	run, err := s.replay(choices, nil)
	if err == nil && run.End() < s.Length() {
		return nil, problem.At("choices", "the shift is not finished: the cuts stop at {0} of {1}.", i18n.Metres(run.End(), 1), i18n.Metres(s.Length(), 1))
	}
	return run, err
}

// Missed counts the deadlines that were missed.
func Missed(choices []Choice) (missed int) {
	for _, c := range choices {
		if c.Missed {
			missed++
		}
	}
	return missed
}
