package whatif

import (
	"cmp"
	"slices"

	"coldend/internal/text"
	"coldend/internal/ui/h"
	"coldend/internal/ui/savings"
	"coldend/internal/ui/widget"
	"coldend/internal/ui/words"
)

// question returns the change that the question about a setting asks about.
func (s *screen) question(setting string) (knob, float64) {
	k := s.knob(setting)
	if setting == tolerance {
		return k, k.now + 1
	}
	return k, cmp.Or(s.distance, min(k.most, 2*k.now))
}

// ask answers a question first, and then shows the sweep that it is a point of.
func (s *screen) ask(setting string) {
	s.asked = slices.Insert(slices.DeleteFunc(s.asked, func(other string) bool { return other == setting }), 0, setting)
	s.sweep(setting)
}

func (s *screen) toleranceQuestion(plant savings.Plant) *h.Node {
	line := s.line.Spec.Scenario
	grade := line.Grades[s.grade]
	title := text.T("What would allowing one more {0} earn?", text.Name(grade))
	return s.questionCard(tolerance, title, plant, s.tolerancePickers("ask"), nil,
		text.T("It holds only if customers pay the same for the looser glass."),
		func(from, to, amount, money string) string {
			if s.class == everyClass {
				return text.T("Allowing {0} more in every class takes the yield from {1} to {2}: {3} and {4} a year.", words.Defects(1, grade), from, to, amount, money)
			}
			return text.T("Allowing {0} more in {1} takes the yield from {2} to {3}: {4} and {5} a year.", words.Defects(1, grade), text.Name(line.ClassNames()[s.class]), from, to, amount, money)
		})
}

func (s *screen) scannerQuestion(plant savings.Plant) *h.Node {
	k, distance := s.question(lookahead)
	label := text.T("From {0} to", k.word(k.now))
	box := s.distanceForm.Text("ask-distance", text.Short(distance, k.decimals), func(typed string) error {
		value, err := k.parse(text.T("Scanner distance"), typed, k.least)
		if err == nil {
			s.distance = value
			s.ask(lookahead)
		}
		return err
	}, h.A("inputmode", "decimal"))
	controls := []*h.Node{h.El("label", h.A("for", "ask-distance"), label), box, h.El("span.note", k.unit)}
	return s.questionCard(lookahead, text.T("What is a longer scanner distance worth?"), plant, controls, s.distanceForm.Problem(),
		text.T("The cost of moving the scanner is not counted."),
		func(from, to, amount, money string) string {
			return text.T("Moving the scanner from {0} to {1} takes the yield from {2} to {3}: {4} and {5} a year.", k.word(k.now), k.word(distance), from, to, amount, money)
		})
}

type sentence func(from, to, amount, money string) string

func (s *screen) questionCard(setting, title string, plant savings.Plant, controls []*h.Node, problem *h.Node, proviso string, word sentence) *h.Node {
	asked := slices.Contains(s.asked, setting)
	answer := h.El("div.answer", h.A("id", "answer-"+setting), h.A("aria-live", "polite"))
	if asked {
		answer.Add(s.answer(setting, plant, proviso, word))
	}
	return widget.Card("question-"+setting, title,
		h.El("div.row", controls, widget.Button(text.T("Work it out"), func() { s.ask(setting) }, h.Class("primary"), h.A("id", "ask-"+setting), h.A("aria-describedby", "question-"+setting+"-title"))),
		problem, answer)
}

func (s *screen) answer(setting string, plant savings.Plant, proviso string, word sentence) *h.Node {
	trial := s.answers[setting]
	switch err := cmp.Or(trial.Err, s.now.Err); {
	case err != nil:
		return h.El("p.problem", refusal(err))
	case !trial.Has(s.count()) || !s.now.Has(s.count()):
		if s.bench.Running() {
			return widget.Note(text.T("Cutting the same glass both ways…"))
		}
		return widget.Note(text.T("Cancelled before the answer was in."))
	}
	y := plant.Project(trial, s.now, s.count())
	amount := savings.Signed(savings.Unit("m²")(y.Area.Mean))
	if plant.Glass {
		amount = text.T("{0} of good glass ({1})", amount, savings.Signed(savings.Unit("t")(y.Tonnes.Mean)))
	}
	claim := word(text.Percent(y.BaselineYield.Mean, 2), text.Percent(y.Yield.Mean, 2), amount, savings.Signed(plant.Money(y.Money.Mean)))
	notes := h.El("p.note", text.T("Against the line as it is, with {0}.", s.line.Name(s.planner)), " ", s.line.Method(y.Samples, s.count()), " ", s.desk.Proviso(), " ", proviso)
	for _, remark := range y.Remarks() {
		notes.Add(" ", remark)
	}
	return h.El("div.finding", h.A("data-verdict", string(y.Verdict)), h.El("p.claim", claim), h.El("p.strong", y.Confidence(plant)), notes)
}
