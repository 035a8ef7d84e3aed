// Package byhand has cases of glass small enough to solve by hand, and the steps of solving
// them. The planners' and the MIP solver's own code judges each step.
//
// A seed gives the same case in every release, because exercise sheets are made of them.
package byhand

import (
	"errors"

	"coldend/engine/glass"
	"coldend/engine/plan"
	"coldend/internal/i18n"
)

// Step is a question whose answer is a whole number: one that is typed, or the Value of a choice.
type Step struct {
	Asks string
	// Unknown names the number to be typed. It is empty where there are Choices.
	Unknown string
	Choices []Choice
	// Looks are cuts that it helps to lay on the glass.
	Looks []Look
	// Right is an answer that is accepted.
	Right int
	// take makes the step, or says why not and changes nothing.
	take func(answer int) error
}

// Choice is an answer on offer.
type Choice struct {
	Value int
	Label string
}

// Look is some cuts with a name.
type Look struct {
	Label string
	Cuts  []glass.Cut
}

// Work is a case as far as it has been solved, with the Step that comes next.
type Work struct {
	Step
	Window *plan.Window
	// Said tells what the last step did.
	Said string
	// Cuts lie on the glass, the first Firm of them for good.
	Cuts []glass.Cut
	Firm int
}

// Done reports whether no step is left.
func (w *Work) Done() bool { return w.take == nil }

// Answer makes the next step. If the answer is wrong, the error says why, and nothing changes.
func (w *Work) Answer(answer int) error {
	if w.Done() {
		return refuse(i18n.T("This case is solved."))
	}
	return w.take(answer)
}

// Finish makes all the steps that are left.
func (w *Work) Finish() {
	for w.Answer(w.Right) == nil {
		continue
	}
}

func (w *Work) lay(cuts []glass.Cut) { w.Cuts, w.Firm = cuts, len(cuts) }

// worth is what cuts earn, in points.
func (w *Work) worth(cuts ...glass.Cut) int { return Points(w.Window.Objective(cuts)) }

// worthIfClean is what they would earn on glass with no defects.
func (w *Work) worthIfClean(cuts ...glass.Cut) int {
	clean := *w.Window
	clean.Defects = nil
	return Points(clean.Objective(cuts))
}

// Name names a configuration, or glass.Strip.
func (w *Work) Name(config int) string {
	if config == glass.Strip {
		return i18n.T("strip{#of scrap}")
	}
	if across := len(w.Window.Rules.Configs[config].Slots); across > 1 {
		return i18n.Int(across) + "×" + w.Window.Rules.Products[config].Name
	}
	return w.Window.Rules.Products[config].Name
}

func refuse(reason string) error { return errors.New(reason) }

func spoiled(answer int) error {
	return refuse(i18n.T("{0} would be right on clean glass. A piece with a defect on it earns nothing.", answer))
}
