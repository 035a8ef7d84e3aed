package byhand

import (
	"slices"

	"coldend/engine/glass"
	"coldend/engine/plan/dp"
	"coldend/internal/i18n"
)

// DrawTable returns a case for dynamic programming. It has one best plan, which uses both
// products, gives up glass before its end, and beats taking the cut that earns most each time.
func DrawTable(seed int) Glass {
	for d := newDice(1, seed); ; {
		g := d.flawedGlass(9, 2)
		t := newTable(g)
		best, used, tied := t.follow(Sum), map[int]bool{}, false
		for _, cut := range best {
			sums := slices.DeleteFunc(t.Options(cut.X), func(o dp.Option) bool { return Sum(o) < t.Value(cut.X) })
			used[cut.Config], tied = true, tied || len(sums) > 1
		}
		if len(used) == len(g.Products)+1 && !tied && best[len(best)-1].Config != glass.Strip && t.greedy() < t.Value(0) {
			return g
		}
	}
}

// Table is the dynamic program's table being filled in, and then followed.
type Table struct {
	Work
	// Options lists the cuts that can start at a position.
	Options func(x int) []dp.Option
	// V is known from Known on. At is the position that the step is about.
	Known, At int
	states    []dp.State
}

func newTable(g Glass) *Table {
	t := &Table{Work: Work{Window: g.window()}}
	t.states, t.Options = dp.Trace(t.Window)
	return t
}

// StartTable starts work on a case of DrawTable's.
func StartTable(g Glass) *Table {
	t := newTable(g)
	t.Said = i18n.T("V(x) is the most that the glass from x on can earn. Near the far end nothing fits, so V is 0 there. Work back from it.")
	t.askValue(slices.IndexFunc(t.states, func(s dp.State) bool { return s.X >= t.Window.Horizon() }) - 1)
	return t
}

// Sum is what a cut earns, with the best that can follow it.
func Sum(o dp.Option) int { return Points(o.Earns + o.Then) }

// Value returns V at a position, or -1 if no cuts reach it.
func (t *Table) Value(x int) int {
	if i := slices.IndexFunc(t.states, func(s dp.State) bool { return s.X == x }); i >= 0 {
		return Points(t.states[i].Value)
	}
	return -1
}

// best returns the first of the options at a position that score highest.
func (t *Table) best(x int, score func(dp.Option) int) dp.Option {
	return slices.MaxFunc(t.Options(x), func(a, b dp.Option) int { return score(a) - score(b) })
}

func (t *Table) follow(score func(dp.Option) int) (cuts []glass.Cut) {
	for x := 0; x < t.Window.Horizon(); x = t.Window.EndOf(cuts) {
		cuts = append(cuts, t.best(x, score).Cut)
	}
	return cuts
}

func (t *Table) greedy() int {
	return t.worth(t.follow(func(o dp.Option) int { return Points(o.Earns) })...)
}

func (t *Table) working(o dp.Option) string {
	return i18n.T("“{0}” earns {1} and ends at {2}, where V is {3}: {4} in all.", t.Name(o.Config), Points(o.Earns), o.End()/Metre, Points(o.Then), Sum(o))
}

func (t *Table) askValue(state int) {
	x := t.states[state].X
	t.Known, t.At = x+1, x
	t.Step = Step{
		Asks:    i18n.T("Try each cut from {0} m: what it earns, plus V where it ends. What is the most?", x/Metre),
		Unknown: "V(" + i18n.Int(x/Metre) + ")", Right: t.Value(x),
	}
	for _, o := range t.Options(x) {
		t.Looks = append(t.Looks, Look{t.Name(o.Config), []glass.Cut{o.Cut}})
	}
	t.take = func(answer int) error {
		if answer != t.Right {
			return t.mistake(answer)
		}
		best := t.best(x, Sum)
		t.Said, t.Cuts = i18n.T("{0} is {1}. {2}", t.Unknown, answer, t.working(best)), nil
		if state > 0 {
			t.askValue(state - 1)
		} else {
			t.Known = 0
			t.askCut(0)
		}
		return nil
	}
}

// mistake looks for the slip behind a wrong value.
func (t *Table) mistake(answer int) error {
	options := t.Options(t.At)
	if i := slices.IndexFunc(options, func(o dp.Option) bool { return Sum(o) == answer }); i >= 0 {
		return refuse(i18n.T("{0} Another cut gives more.", t.working(options[i])))
	}
	for _, o := range options {
		switch answer {
		case t.worthIfClean(o.Cut) + Points(o.Then):
			return spoiled(answer)
		case Points(o.Earns):
			return refuse(i18n.T("{0} is only what “{1}” earns itself. Add V where it ends, at {2}.", answer, t.Name(o.Config), o.End()/Metre))
		}
	}
	// The runner-up shows the method, and leaves the answer to be found.
	example := t.best(t.At, func(o dp.Option) int {
		if Sum(o) == t.Right {
			return -1
		}
		return Sum(o)
	})
	return refuse(i18n.T("No cut gives {0}. For example, {1}", answer, t.working(example)))
}

func (t *Table) askCut(x int) {
	t.At, t.Step = x, Step{}
	if x >= t.Window.Horizon() {
		t.Said = i18n.T("The plan earns {0} points, and the planner's own earns {1}. Always taking the cut that earns most would get only {2}.",
			t.worth(t.Cuts...), t.worth(new(dp.Planner).Plan(t.Window).Cuts...), t.greedy())
		return
	}
	options := t.Options(x)
	t.Asks, t.Right = i18n.T("Trace the plan back through the table. Which cut gave V({0}) = {1}?", x/Metre, t.Value(x)), t.best(x, Sum).Config
	for _, o := range options {
		t.Choices = append(t.Choices, Choice{o.Config, t.Name(o.Config)})
	}
	t.take = func(answer int) error {
		i := slices.IndexFunc(options, func(o dp.Option) bool { return o.Config == answer })
		if i < 0 {
			return refuse(i18n.T("That cut does not fit here."))
		}
		if Sum(options[i]) != t.Value(x) {
			return refuse(i18n.T("{0} That is less than {1}.", t.working(options[i]), t.Value(x)))
		}
		t.lay(append(t.Cuts, options[i].Cut))
		t.Said = t.working(options[i])
		t.askCut(options[i].End())
		return nil
	}
}
