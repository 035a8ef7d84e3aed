package inside

import (
	"slices"
	"sort"

	"coldend/internal/i18n"
	"coldend/internal/study/explain"
	"coldend/ui/internal/board"
	"coldend/ui/internal/html"
	"coldend/ui/internal/stage/picture"
)

// recursion tells the dynamic program: an opening, the states where plans stop, each other
// state from the last to the first, each cut of the way back, and the plan.
type recursion struct {
	*showing
	*explain.Recursion
	// open counts the states from which a cut can be made. They come first.
	open int
}

const firstStateStep = 2

func newRecursion(s *showing, t *traced) tour {
	states := t.Recursion.States
	return &recursion{s, t.Recursion, sort.Search(len(states), func(i int) bool { return len(states[i].Options) == 0 })}
}

func (t *recursion) stepOf(state int) int { return firstStateStep + t.open - 1 - state }

func (t *recursion) stateAt(x int) *explain.State {
	i, _ := t.Find(x)
	return &t.States[i]
}

func (t *recursion) landmarks() []landmark {
	marks := []landmark{{0, i18n.T("The idea")}, {1, i18n.T("Value each position")}}
	for _, cut := range slices.Backward(t.Path) {
		state, _ := t.Find(cut.X)
		marks = append(marks, landmark{step: t.stepOf(state)})
	}
	way := firstStateStep + t.open
	return append(marks, landmark{way, i18n.T("Follow the best cuts")}, landmark{way + len(t.Path), i18n.T("The plan")})
}

func (t *recursion) frame(step int) frame {
	f := t.tell(step)
	if step < t.last {
		f.side = []any{board.Recurrence(), f.side}
	}
	return f
}

func (t *recursion) tell(step int) frame {
	way := step - firstStateStep - t.open
	switch {
	case step == 0:
		return frame{below: t.chart(len(t.States), nil, 0), says: sentences(
			i18n.T("Dynamic programming asks one question of each position x: what is the most that the view from x on can be worth? The answer is V(x)."),
			i18n.T("A strip may end only just behind a defect, so cuts can reach just {0} positions of these {1}. "+
				"They are the ticks under the picture.", t.Total, t.units.Size(t.w.End-t.w.Start)),
			html.If(t.Total > len(t.States), i18n.T("The steps show {0} of them.", len(t.States))))}
	case step == 1:
		worth := i18n.T("What is left there goes to the next window, so V is only the credit for it.")
		if t.w.Final {
			worth = i18n.T("What is left there is scrap, so V is 0.")
		}
		return frame{
			below: t.chart(t.open, nil, 0), over: lineAt(t.w.Horizon()),
			says: sentences(i18n.T("It starts at the far end, where the answer is easy: from {0} on, no product fits.", t.place(t.w.Horizon())), worth,
				t.w.Rules.Material.T("Every other position is valued from those after it, working back to the {cutter}.")),
		}
	case way < 0:
		return t.valuing(-way - 1)
	case way < len(t.Path):
		cut := t.Path[way]
		state := t.stateAt(cut.X)
		return frame{
			cuts: t.Path[:way+1], firm: way + 1, below: t.chart(0, state, way+1), side: t.options(state), over: lineAt(cut.End()),
			says: sentences(html.If(way == 0, i18n.T("Each position has kept its best cut, so the plan can now be read off with no more search.")),
				i18n.T("At {0} the best cut was {1}. It earns {2} and leads to {3}, with {4} still to come.", t.place(cut.X),
					t.cutName(cut), t.amount(state.Options[0].Earns), t.place(cut.End()), t.amount(state.Options[0].Then))),
		}
	}
	worth := t.w.Objective(t.Plan.Cuts)
	says := t.w.Rules.Material.T("The plan is worth {0}, which is V at the {cutter}. No plan that ends its strips behind defects is worth more.", t.amount(worth))
	if worth != t.States[0].Value || !slices.Equal(t.Path, t.Plan.Cuts[:min(len(t.Path), len(t.Plan.Cuts))]) {
		says = i18n.T("V counts every sound piece, but here an order fills or the mix counts too. "+
			"So the planner searches on from that path, and ends with this plan, worth {0}.", t.amount(worth))
	}
	return t.ending(t.Plan.Cuts, t.chart(0, nil, len(t.Path)), says, t.againstExact(worth))
}

func (t *recursion) valuing(i int) frame {
	state := &t.States[i]
	best := state.Options[0]
	rest := i18n.T("Nothing else fits.")
	if len(state.Options) > 1 {
		second := state.Options[1]
		rest = i18n.T("The next best, {0}, is worth {1} less.", t.cutName(second.Cut), t.gap(state.Value-second.Earns-second.Then))
		if second.Earns+second.Then == state.Value {
			rest = i18n.T("It ties with {0}: a tie goes to products before scrap, and to the shorter cut.", t.cutName(second.Cut))
		}
	}
	return frame{
		cuts: t.From(state.X), firm: 1, below: t.chart(i, state, 0), side: t.options(state), over: lineAt(state.X),
		says: sentences(i18n.T("From {0} the best cut is {1}. It earns {2}, and ends where V is already known to be {3}. So V here is {4}.",
			t.place(state.X), t.cutName(best.Cut), t.amount(best.Earns), t.amount(best.Then), t.amount(state.Value)), rest),
	}
}

func lineAt(x int) func(*picture.Picture) []*html.Node {
	return func(p *picture.Picture) []*html.Node { return []*html.Node{p.Line(x)} }
}

func (t *recursion) options(state *explain.State) *html.Node {
	var rows []*html.Node
	for i, o := range state.Options {
		rows = append(rows, row(i == 0, t.cutName(o.Cut), t.figure(o.Earns), t.figure(o.Then), t.figure(o.Earns+o.Then)))
	}
	return table("inside-terms", []string{i18n.T("Cut"), i18n.T("Earns"), i18n.T("V after it"), i18n.T("Sum, {0}", t.name())}, rows...)
}

// chart plots V for the states from known on, the options of one of them, and the first cuts of the path.
func (t *recursion) chart(known int, now *explain.State, followed int) *html.Node {
	var high int64
	for _, state := range t.States {
		high = max(high, state.Value)
	}
	p, x := t.newPlot(0, high), t.axis.Share
	for i, state := range t.States {
		p.line(ticks, x(state.X), 1, x(state.X), 1.035)
		if i >= known {
			p.dot(dots, x(state.X), p.y(state.Value))
		}
	}
	for _, cut := range t.Path[:followed] {
		state := t.stateAt(cut.X)
		from, to := p.y(state.Value), p.y(state.Options[0].Then)
		p.line(bestLines, x(cut.X), from, x(cut.End()), to)
		p.dot(bestDots, x(cut.X), from)
		p.dot(bestDots, x(cut.End()), to)
	}
	if now != nil {
		for _, o := range now.Options[1:] {
			p.line(rivalLines, x(now.X), p.y(o.Earns+o.Then), x(o.End()), p.y(o.Then))
			p.dot(rivalDots, x(o.End()), p.y(o.Then))
		}
		p.line(nowLines, x(now.X), p.y(now.Value), x(now.Options[0].End()), p.y(now.Options[0].Then))
		p.now(x(now.X), p.y(now.Value), "V = "+t.figure(now.Value))
	}
	return p.view("inside-values", i18n.T("V(x), the most that the view from x on is worth, in {0}. A line is a cut, and falls by what it earns.", t.name()),
		t.scrub(func(share, _ float64) {
			state, _ := t.Find(t.axis.Position(share))
			t.goTo(t.stepOf(min(state, t.open)))
		}))
}
