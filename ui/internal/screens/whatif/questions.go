package whatif

import (
	"cmp"
	"slices"

	"coldend/internal/i18n"
	"coldend/internal/study/compare"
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
		return k, map[string]float64{byCount: k.now + 1, byArea: 150, byDistance: 50}[s.limitKind()]
	}
	return k, cmp.Or(s.distance, min(k.most, 2*k.now))
}

// ask answers a question first, and then shows the sweep that it is a point of, if there is one.
func (s *screen) ask(setting string) {
	s.asked = slices.Insert(slices.DeleteFunc(s.asked, func(other string) bool { return other == setting }), 0, setting)
	if setting == robot || setting == scanner {
		s.start()
	} else {
		s.sweep(setting)
	}
}

func (s *screen) toleranceQuestion() *html.Node {
	line := s.line.Scenario
	grade := line.Grades[s.grade]
	title := i18n.T("What would allowing one more {0} earn?", i18n.Name(grade))
	proviso := i18n.T("It holds only if customers pay the same for the looser class.")
	if len(s.limitKinds()) > 1 {
		proviso += " " + i18n.T("Limits of another kind stay as they are.")
	}
	k, looser := s.question(tolerance)
	if s.limitKind() != byCount {
		title = i18n.T("What would a looser limit earn?")
	}
	return s.questionCard(tolerance, title, s.tolerancePickers("ask"), nil, proviso,
		s.single(func(from, to, amount, money string) string {
			if s.limitKind() != byCount {
				return i18n.T("Easing the {0} limit from {1} to {2} takes the yield from {3} to {4}: {5} and {6} a year.",
					i18n.Name(grade), k.word(k.now), k.word(looser), from, to, amount, money)
			}
			if s.class == everyClass {
				return i18n.T("Allowing {0} more in every class takes the yield from {1} to {2}: {3} and {4} a year.", verdicts.Defects(1, grade), from, to, amount, money)
			}
			return i18n.T("Allowing {0} more in {1} takes the yield from {2} to {3}: {4} and {5} a year.",
				verdicts.Defects(1, grade), i18n.Name(line.ClassNames()[s.class]), from, to, amount, money)
		}))
}

func (s *screen) distanceQuestion() *html.Node {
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
		s.single(func(from, to, amount, money string) string {
			return i18n.T("Moving the scanner from {0} to {1} takes the yield from {2} to {3}: {4} and {5} a year.",
				k.word(k.now), k.word(distance), from, to, amount, money)
		}))
}

// option is one of the changes that a question tries. Its projection is filled in once all are run.
type option struct {
	name   string
	series *compare.Series
	savings.Projection
}

// finding words an answer. It returns the option that the claim is about, and anything to show after it.
type finding func(plant savings.Plant, all []option) (about option, claim string, more *html.Node)

// single is the finding of a question with one option.
func (s *screen) single(word func(from, to, amount, money string) string) finding {
	return func(plant savings.Plant, all []option) (option, string, *html.Node) {
		y := all[0]
		amount := savings.Signed(plant.Surface(y.Area.Mean))
		if plant.Glass {
			amount = s.line.Material.T("{0} of good {glass} ({1})", amount, savings.Signed(savings.Unit("t")(y.Tonnes.Mean)))
		}
		return y, word(i18n.Percent(y.BaselineYield.Mean, 2), i18n.Percent(y.Yield.Mean, 2), amount, savings.Signed(plant.Amount(y.Money.Mean))), nil
	}
}

func (s *screen) questionCard(setting, title string, controls []*html.Node, problem *html.Node, proviso string, find finding) *html.Node {
	answer := html.El("div.answer", html.A("id", "answer-"+setting), html.A("aria-live", "polite"))
	if slices.Contains(s.asked, setting) {
		answer.Add(s.answer(setting, s.customer.Plant(), proviso, find))
	}
	return widget.Card("question-"+setting, title,
		html.El("div.row", controls, widget.Button(i18n.T("Work it out"), func() { s.ask(setting) },
			html.Class("primary"), html.A("id", "ask-"+setting), html.A("aria-describedby", "question-"+setting+"-title"))),
		problem, answer)
}

func (s *screen) answer(setting string, plant savings.Plant, proviso string, find finding) *html.Node {
	all, count := slices.Clone(s.answers[setting]), s.count()
	err, done, runs := s.now.Err, min(count, len(s.now.Samples)), count*(1+len(all))
	for _, o := range all {
		err, done = cmp.Or(o.series.Err, err), done+min(count, len(o.series.Samples))
	}
	switch {
	case err != nil:
		return html.El("p.problem", refusal(err))
	case done < runs && s.runner.Running():
		return widget.Note(s.line.Material.T("Cutting the same {glass} both ways…"), " ",
			html.El("span", html.A("aria-hidden", "true"), i18n.T("{0} of {1} done", done, runs)))
	case done < runs:
		return widget.Note(i18n.T("Cancelled before the answer was in."))
	}
	for i, o := range all {
		all[i].Projection = plant.Project(o.series.Samples, s.now.Samples, count)
	}
	y, claim, more := find(plant, all)
	notes := html.El("p.note", i18n.T("Against the line as it is, with {0}.", s.line.Name(s.planner)), " ",
		s.line.Method(count, count), " ", plant.Proviso(), " ", proviso)
	for _, remark := range y.Remarks(plant) {
		notes.Add(" ", remark)
	}
	return html.El("div.finding", html.A("data-verdict", string(y.Verdict)), html.Bool("data-example", plant.Example),
		html.El("p.claim", plant.Marked(claim)), html.El("p.strong", y.Confidence(plant)), more, notes, sales.Warnings(setting+"-warnings", plant.Warnings()))
}
