package whatif

import (
	"cmp"
	"slices"

	"coldend/internal/i18n"
	"coldend/internal/study/savings"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/widget"
	"coldend/ui/internal/sales"
	"coldend/ui/internal/verdicts"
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

func (s *screen) toleranceQuestion() *html.Node {
	line := s.line.Scenario
	grade := line.Grades[s.grade]
	title := i18n.T("What would allowing one more {0} earn?", i18n.Name(grade))
	proviso := i18n.T("It holds only if customers pay the same for the looser class.")
	byMore := func(class string) bool {
		return line.Classes[class][grade].PerM2 > 0 || line.Classes[class][grade].Apart > 0
	}
	if slices.ContainsFunc(line.ClassNames(), byMore) {
		proviso += " " + i18n.T("Limits by area or distance stay as they are.")
	}
	return s.questionCard(tolerance, title, s.tolerancePickers("ask"), nil,
		proviso,
		func(from, to, amount, money string) string {
			if s.class == everyClass {
				return i18n.T("Allowing {0} more in every class takes the yield from {1} to {2}: {3} and {4} a year.", verdicts.Defects(1, grade), from, to, amount, money)
			}
			return i18n.T("Allowing {0} more in {1} takes the yield from {2} to {3}: {4} and {5} a year.",
				verdicts.Defects(1, grade), i18n.Name(line.ClassNames()[s.class]), from, to, amount, money)
		})
}

func (s *screen) scannerQuestion() *html.Node {
	k, distance := s.question(lookahead)
	label := i18n.T("From {0} to", k.word(k.now))
	box := s.distanceForm.Text("ask-distance", i18n.Short(distance, k.decimals), func(typed string) error {
		value, err := k.parse(i18n.T("Scanner distance"), typed, k.least)
		if err == nil {
			s.distance = value
			s.ask(lookahead)
		}
		return err
	}, html.A("inputmode", "decimal"))
	controls := []*html.Node{html.El("label", html.A("for", "ask-distance"), label), box, html.El("span.note", k.unit)}
	return s.questionCard(lookahead, i18n.T("What is a longer scanner distance worth?"), controls, s.distanceForm.Problem(),
		i18n.T("The cost of moving the scanner is not counted."),
		func(from, to, amount, money string) string {
			return i18n.T("Moving the scanner from {0} to {1} takes the yield from {2} to {3}: {4} and {5} a year.",
				k.word(k.now), k.word(distance), from, to, amount, money)
		})
}

type sentence func(from, to, amount, money string) string

func (s *screen) questionCard(setting, title string, controls []*html.Node, problem *html.Node, proviso string, word sentence) *html.Node {
	answer := html.El("div.answer", html.A("id", "answer-"+setting), html.A("aria-live", "polite"))
	if slices.Contains(s.asked, setting) {
		answer.Add(s.answer(setting, s.customer.Plant(), proviso, word))
	}
	return widget.Card("question-"+setting, title,
		html.El("div.row", controls, widget.Button(i18n.T("Work it out"), func() { s.ask(setting) },
			html.Class("primary"), html.A("id", "ask-"+setting), html.A("aria-describedby", "question-"+setting+"-title"))),
		problem, answer)
}

func (s *screen) answer(setting string, plant savings.Plant, proviso string, word sentence) *html.Node {
	series := s.answers[setting]
	switch err := cmp.Or(series.Err, s.now.Err); {
	case err != nil:
		return html.El("p.problem", refusal(err))
	case !series.Has(s.count()) || !s.now.Has(s.count()):
		if s.runner.Running() {
			return widget.Note(s.line.Material.T("Cutting the same {glass} both ways…"))
		}
		return widget.Note(i18n.T("Cancelled before the answer was in."))
	}
	y := plant.Project(series.Samples, s.now.Samples, s.count())
	amount := savings.Signed(savings.Unit("m²")(y.Area.Mean))
	if plant.Glass {
		amount = s.line.Material.T("{0} of good {glass} ({1})", amount, savings.Signed(savings.Unit("t")(y.Tonnes.Mean)))
	}
	claim := word(i18n.Percent(y.BaselineYield.Mean, 2), i18n.Percent(y.Yield.Mean, 2), amount, savings.Signed(plant.Amount(y.Money.Mean)))
	notes := html.El("p.note", i18n.T("Against the line as it is, with {0}.", s.line.Name(s.planner)), " ",
		s.line.Method(y.Samples, s.count()), " ", plant.Proviso(), " ", proviso)
	for _, remark := range y.Remarks(plant) {
		notes.Add(" ", remark)
	}
	return html.El("div.finding", html.A("data-verdict", string(y.Verdict)), html.Bool("data-example", plant.Example),
		html.El("p.claim", plant.Marked(claim)), html.El("p.strong", y.Confidence(plant)), notes, sales.Warnings(setting+"-warnings", plant.Warnings()))
}
