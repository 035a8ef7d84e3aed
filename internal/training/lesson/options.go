package lesson

import (
	"slices"

	"coldend/engine/defects"
	"coldend/engine/glass"
	"coldend/internal/files/report"
	"coldend/internal/i18n"
	"coldend/internal/problem"
)

// This file holds the tasks that are answered by one of several options.

// Usual is the round in which a step has no case. A Loss task has the result of that round under the name UsualRun.
const (
	Usual    = -1
	UsualRun = "-"
)

// The names that the options of Fate and Loss tasks may have.
var (
	fates  = []string{"good", "sound", "reject", "forbidden", "count", "spacing", "margin", "false_reject", "surplus", "unpicked", "broken", "escape"}
	losses = []string{"edges", "defects", "false_rejects", "surplus", "unpicked", "broken", "escapes"}
)

func (t *Task) caseOf(round int) Case {
	if t == nil || len(t.Cases) == 0 || round == Usual {
		return Case{}
	}
	return t.Cases[round%len(t.Cases)]
}

// Streak returns how many right answers in a row pass the task.
func (t *Task) Streak() int { return max(1, t.InARow) }

// Reported returns the defects of the whole ribbon as the scanner reports them, each grown by a margin.
func (p *PreparedStep) Reported(margin int) []glass.Defect {
	l := must(p.Setup("").open())
	return defects.Grown{Source: l.Glass(), Margin: margin}.Between(nil, 0, l.Length())
}

// Marked returns the piece that a Fate task asks about, once the step has been studied.
func (p *PreparedStep) Marked() (piece Placed, found bool) {
	if p.Task == nil || p.Task.Kind != Fate || !p.Studied || p.Case.Piece > len(p.Pieces()) || len(p.Pieces()) == 0 {
		return piece, false
	}
	return p.Pieces()[max(0, p.Case.Piece-1)], true
}

// fateNames names what becomes of a piece, from the most exact name to the least.
func (p *PreparedStep) fateNames(piece Placed) []string {
	name := [...]string{
		glass.Good: "good", glass.Reject: "reject", glass.Surplus: "surplus", glass.FalseReject: "false_reject",
		glass.Unpicked: "unpicked", glass.Broken: "broken", glass.Escape: "escape",
	}[piece.Fate]
	reason := "count"
	switch {
	case piece.Fate == glass.Escape:
		return []string{name}
	case piece.Fate != glass.Reject && piece.Fate != glass.FalseReject:
		return []string{name, "sound"}
	case p.Rules.Inspect(piece.Slot, piece.X, p.Reported(0)).Fate == glass.Good:
		reason = "margin"
	case piece.Breach == glass.ByDistance:
		reason = "spacing"
	case piece.Allowed == 0:
		reason = "forbidden"
	}
	return []string{reason, name, "reject"}
}

// grown names the loss whose share of the glass has grown most against the usual run.
func (p *PreparedStep) grown() string {
	growth := make([]float64, len(losses))
	add := func(steps []report.Step, sign float64) {
		for _, step := range steps {
			i := slices.Index(losses, step.Key)
			if i < 0 {
				i = slices.Index(losses, "defects") // rejects, and the strips and lanes that the planner gave up
			}
			if !step.Total {
				growth[i] += float64(sign * step.Share)
			}
		}
	}
	add(report.Waterfall(p.Scenario, p.Results[p.Show[0]].Tally), 1)
	add(report.Waterfall(p.AsUsual().Scenario, p.Results[UsualRun].Tally), -1)
	return losses[slices.Index(growth, slices.Max(growth))]
}

// RightOption returns the index of the option that answers a step which has been studied.
func (p *PreparedStep) RightOption() (int, error) {
	names := []string{p.Case.Answer}
	switch p.Task.Kind {
	case Loss:
		names = []string{p.grown()}
	case Fate:
		piece, found := p.Marked()
		if !found {
			return 0, problem.At("", "the ribbon has no piece {0}. Lengthen it, or ask about an earlier piece.", max(1, p.Case.Piece))
		}
		names = p.fateNames(piece)
	}
	for _, name := range names {
		i := slices.IndexFunc(p.Task.Options, func(o Option) bool { return o.Name == name })
		if i >= 0 {
			return i, nil
		}
	}
	return 0, problem.At("", "the line's answer is {0}, and no option has that name. Add one, or change the glass.", i18n.Quote(names[0]))
}

func (p *PreparedStep) checkOption(a Answer) (Verdict, error) {
	solution, err := p.solveOption()
	if err != nil || slices.Equal(a.Picked, solution.Answer.Picked) {
		return Verdict{Passed: err == nil}, err
	}
	return refuse(solution.Words)
}

func (p *PreparedStep) solveOption() (Solution, error) {
	right, err := p.RightOption()
	return Solution{Answer{Picked: []int{right}}, i18n.T("The answer is “{0}”.", p.Say(p.Task.Options[right].Title))}, err
}
