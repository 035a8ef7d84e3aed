package lesson

import (
	"slices"

	"coldend/engine/glass"
	"coldend/engine/line"
	"coldend/internal/i18n"
	"coldend/internal/problem"
)

// What a dropped defect does. All but the last can be a goal.
const (
	replan   = "replan" // the plan changes
	keep     = "keep"   // it lies on a planned piece that stays good, and the plan stands
	spoil    = "spoil"  // it ruins a piece that is already scored
	unseen   = "unseen" // it has yet to pass the scanner
	doomed   = "doomed" // the plan stands, and the glass under it is not a good piece
	harmless = "harmless"
)

// telling is the words for an effect: where it was the goal, where it was not, and to remind of it as the goal.
type telling struct{ name, met, missed, wanted string }

// effects keep their order, as a Slip holds an index.
var effects = []telling{
	{
		replan, i18n.Mark("The scanner saw it in time, and the planner changed its cuts."),
		i18n.Mark("That defect would have spoilt its piece, and there was still time to plan round it."),
		i18n.Mark("The task wants one that changes the plan."),
	},
	{
		keep, i18n.Mark("Its piece is still good enough to sell, so the planner kept its cuts."),
		i18n.Mark("Its piece can carry that defect, so nothing changed."), i18n.Mark("The task wants one that a planned piece can carry."),
	},
	{
		spoil, i18n.Mark("That piece was already scored, so nothing could be done: it is now a reject."),
		i18n.Mark("That defect came too late, on a piece that was already scored."), i18n.Mark("The task wants one that ruins a scored piece."),
	},
	{
		unseen, i18n.Mark("That glass has not reached the scanner, so the planner knows nothing of it yet."),
		i18n.Mark("That defect lies before the scanner, where nothing sees it."), i18n.Mark("The task wants one that the scanner has yet to see."),
	},
	{name: doomed, missed: i18n.Mark("The plan makes no good piece of that glass, and the planner found no better cuts.")},
	{name: harmless, missed: i18n.Mark("That glass was already scored, and the defect cost nothing: its piece can carry it, or was scrap anyway.")},
}

func effectIndex(name string) int {
	return slices.IndexFunc(effects, func(t telling) bool { return t.name == name })
}

// lineAt replays the step's run under a log, with every cut that starts before a position scored.
func (p *PreparedStep) lineAt(position int, edits []line.Edit) (*line.Line, error) {
	l, err := line.New(p.Setup(p.Show[0]).lineSetup(), edits...)
	if err == nil {
		err = l.RunTo(position, nil)
	}
	return l, err
}

// effect applies an edit to a line that has reached it, and says what came of the defect.
func effect(l *line.Line, edit line.Edit) (string, error) {
	d, scanner := edit.Defect, edit.At+l.Settings().Lookahead
	if edit.Kind == line.MoveDefect {
		d = edit.To
	}
	planned := func() []glass.Cut {
		if l.Done() {
			return nil
		}
		return l.Decide(l.WindowTo(scanner)).Cuts
	}
	good, before := l.State().Tally.Good, planned()
	if err := l.Apply(edit); err != nil {
		return "", err
	}
	switch {
	case d.X < l.State().X && l.State().Tally.Good < good:
		return spoil, nil
	case d.X < l.State().X:
		return harmless, nil
	case d.X >= scanner:
		return unseen, nil
	case !slices.Equal(before, planned()):
		return replan, nil
	}
	for _, cut := range l.WindowTo(scanner).Judge(before) {
		for _, piece := range cut.Pieces {
			y := l.Rules().Slots[piece.Slot].Y
			if piece.Fate == glass.Good && d.Along(cut.X, cut.End()) && d.Across(y, y+l.Rules().ProductAt(piece.Slot).Width) {
				return keep, nil
			}
		}
	}
	return doomed, nil
}

func (p *PreparedStep) checkDrop(a Answer) (Verdict, error) {
	last := len(a.Edits) - 1
	if last < 0 || (a.Edits[last].Kind != line.AddDefect && a.Edits[last].Kind != line.MoveDefect) {
		return refuse(i18n.T("Drop a defect on the glass first."))
	}
	l, err := p.lineAt(a.Edits[last].At, a.Edits[:last])
	if err != nil {
		return Verdict{}, err
	}
	did, err := effect(l, a.Edits[last])
	if err != nil {
		return Verdict{}, err
	}
	got, goal := effectIndex(did), effects[effectIndex(p.Task.Goal)]
	if did == goal.name {
		return pass(i18n.T(goal.met))
	}
	return Verdict{Why: i18n.T(effects[got].missed) + " " + i18n.T(goal.wanted), Given: []int{got}}, nil
}

// solveDrop tries each grade over a grid, on the glass about the step's start. It begins
// where the stage is sure to show it.
func (p *PreparedStep) solveDrop() (Solution, error) {
	const along, across = 12, 3
	l, err := p.lineAt(p.Start, nil)
	if err != nil {
		return Solution{}, err
	}
	state, lookahead := l.State().Clone(), l.Settings().Lookahead
	from, to := state.X, p.Start+lookahead
	switch p.Task.Goal {
	case spoil:
		from, to = state.X-1, max(0, state.X-p.Rules.Longest(), p.Start-line.Conveyor)
	case unseen:
		from, to = to, to+lookahead/12
	}
	// The worst grade comes first, or a stone, as that is what a learner is asked to drop.
	grades := len(p.Rules.Grades)
	first := grades - 1
	if p.lesson.Format > 1 && slices.Contains(p.Rules.Grades, "stone") {
		first = slices.Index(p.Rules.Grades, "stone")
	}
	for i := range along * across * grades {
		row, lane, grade := i/across%along, i%across, (grades+first-i/(along*across))%grades
		// The order of rows starts in the middle, away from any boundary.
		x := from + (to-from)*(2*((row+along/2)%along)+1)/(2*along)
		edit := line.Edit{At: p.Start, Kind: line.AddDefect, Defect: glass.Point(x, p.Rules.Width*(2*lane+1)/(2*across), grade)}
		if err := l.Restore(state, nil); err != nil {
			return Solution{}, err
		}
		if did, err := effect(l, edit); err == nil && did == p.Task.Goal {
			return Solution{Answer{Edits: []line.Edit{edit}}, i18n.T("Restart, then drop one {0} at {1} along the ribbon and {2} across it.",
				i18n.Name(p.Rules.Grades[grade]), i18n.Metres(x, 1), i18n.Metres(edit.Defect.Y, 1))}, nil
		}
	}
	return Solution{}, problem.At("", "the task cannot be done: no defect that was tried has the effect {0} where the step starts. "+
		"Change start_mm, the glass or the goal.", i18n.Quote(p.Task.Goal))
}
