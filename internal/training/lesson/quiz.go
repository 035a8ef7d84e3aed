package lesson

import (
	"math"
	"slices"
	"strings"

	"coldend/engine/glass"
	"coldend/internal/i18n"
	"coldend/internal/problem"
)

// Placed is a piece, with the x at which it starts.
type Placed struct {
	glass.Piece
	X int
}

// Pieces lists the pieces of a Judge task, in order of x and then y, once the step has been studied.
func (p *PreparedStep) Pieces() (pieces []Placed) {
	for _, cut := range p.Results[p.Show[0]].Cuts {
		for _, piece := range cut.Pieces {
			pieces = append(pieces, Placed{piece, cut.X})
		}
	}
	return pieces
}

// mistakes lists the items that are picked and should not be, or the other way round.
func mistakes(n int, picked []int, should func(int) bool) (wrong []int) {
	for i := range n {
		if slices.Contains(picked, i) != should(i) {
			wrong = append(wrong, i)
		}
	}
	return wrong
}

func (p *PreparedStep) rejects() []int {
	pieces := p.Pieces()
	return mistakes(len(pieces), nil, func(i int) bool { return p.Rules.AsSorted(pieces[i].Piece).Fate == glass.Reject })
}

func (p *PreparedStep) checkJudge(a Answer) (Verdict, error) {
	pieces, rejects := p.Pieces(), p.rejects()
	wrong := mistakes(len(pieces), a.Picked, func(i int) bool { return slices.Contains(rejects, i) })
	if len(wrong) == 0 {
		return pass(i18n.T("You judged every piece as the line does."))
	}
	piece := p.Rules.AsSorted(pieces[wrong[0]].Piece)
	class := i18n.Name(p.Rules.Classes[piece.Class].Name)
	why := i18n.T("Piece {0} is sound: the class {1} allows all that it carries.", wrong[0]+1, class)
	if piece.Fate == glass.Reject && piece.Breach == glass.ByDistance {
		why = i18n.T("Piece {0} is a reject: two defects are {1} apart, and the class {2} needs {3}.",
			wrong[0]+1, i18n.Millimetres(piece.Carries), class, i18n.Millimetres(piece.Allowed))
	} else if piece.Fate == glass.Reject {
		why = i18n.T("Piece {0} is a reject: its {2} count is {1}, and the class {3} allows {4}.",
			wrong[0]+1, piece.Carries, i18n.Name(p.Rules.Grades[piece.Grade]), class, piece.Allowed)
	}
	return refuse(i18n.N(len(wrong), "{0} piece is misjudged.", "{0} pieces are misjudged.") + " " + why)
}

func (p *PreparedStep) solveJudge() (Solution, error) {
	if n := len(p.Pieces()); n > maxJudged {
		return Solution{}, problem.At("", "there are {0} pieces to judge. Shorten the ribbon until there are {1} or fewer.", n, maxJudged)
	}
	rejects := p.rejects()
	if len(rejects) == 0 {
		return Solution{}, problem.At("", "no piece is rejected, so there is nothing to find. Add defects, or show a run with a pattern.")
	}
	return tick(rejects, func(i int) string { return i18n.Int(i + 1) }), nil
}

// tick is the solution that picks some items.
func tick(picked []int, label func(int) string) Solution {
	var labels []string
	for _, i := range picked {
		labels = append(labels, label(i))
	}
	return Solution{Answer{Picked: picked}, i18n.T("Tick {0}.", strings.Join(labels, ", "))}
}

func (p *PreparedStep) runMeets(index int) bool { return p.meets(p.Results[p.Task.Among[index]]) }

func (p *PreparedStep) checkChoose(a Answer) (Verdict, error) {
	wrong := mistakes(len(p.Task.Among), a.Picked, p.runMeets)
	if len(wrong) == 0 {
		return pass(i18n.T("Each was run on this glass, and did as you said."))
	}
	name := p.Task.Among[wrong[0]]
	why := i18n.T("{0} does not meet the goal.", p.RunTitle(name))
	if p.runMeets(wrong[0]) {
		why = i18n.T("{0} meets the goal, and is not ticked.", p.RunTitle(name))
	}
	return refuse(why + " " + p.standing(p.Results[name]))
}

func (p *PreparedStep) solveChoose() (Solution, error) {
	right := mistakes(len(p.Task.Among), nil, p.runMeets)
	if len(right) == 0 {
		return Solution{}, problem.At("", "the task cannot be done: none of the runs meets the goal. Add one that does, or ease the goal.")
	}
	return tick(right, func(i int) string { return p.RunTitle(p.Task.Among[i]) }), nil
}

func (p *PreparedStep) asked() figure { return must(p.lesson.parseFigure(p.Task.Figure, p.Task)) }

// Unit names the unit of a Reckon task's figure, and is empty for a count.
func (p *PreparedStep) Unit() string { return i18n.Name(p.asked().name) }

func (p *PreparedStep) checkReckon(a Answer) (Verdict, error) {
	const rounding, largest = 1e-9, 1e7
	f := p.asked()
	value := p.value(f)
	verdict := Verdict{Passed: math.Abs(a.Number-value) <= f.tolerance+rounding, Given: []int{int(math.Round(100 * max(-largest, min(a.Number, largest))))}}
	switch {
	case f.ofStock && (verdict.Passed || len(p.Task.Cases) > 0):
		verdict.Why = i18n.T("It comes to {0}.", f.write(value))
	case verdict.Passed, len(p.Task.Cases) > 0: // a drill goes on with other figures, so it can tell this one
		verdict.Why = i18n.T("The line makes it {0}.", f.write(value))
	case a.Number < value:
		verdict.Why = i18n.T("Your figure is too low.")
	default:
		verdict.Why = i18n.T("Your figure is too high.")
	}
	return verdict, nil
}

func (p *PreparedStep) solveReckon() (Solution, error) {
	f := p.asked()
	return Solution{Answer{Number: p.value(f)}, i18n.T("It comes to {0}.", f.write(p.value(f)))}, nil
}
