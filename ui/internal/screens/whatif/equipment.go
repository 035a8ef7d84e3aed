package whatif

import (
	"cmp"
	"slices"

	"coldend/engine/line"
	"coldend/engine/scenario"
	"coldend/internal/i18n"
	"coldend/internal/study/savings"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/widget"
	"coldend/ui/internal/sales"
)

// The questions that are not about a setting that can be swept.
const scanner, robot = "scanner", "robot"

// applies reports whether the line has what a question or a setting is about.
func (s *screen) applies(question string) bool {
	switch l := s.line; question {
	case margin:
		return l.Errs || l.Scenario.Ribbon.Margin > 0
	case scanner:
		return l.Errs && !l.Reported // a report from a file cannot be made better
	case robot:
		return len(l.Scenario.Stackers) > 0
	}
	return true
}

// options returns the changes that a question tries.
func (s *screen) options(question string) (all []option) {
	switch question {
	case margin:
		k := s.knob(margin)
		values, _ := k.values(k.span) // its own span is sound
		for _, value := range values {
			if value != k.now {
				all = append(all, option{name: k.word(value), series: s.series(k, value)})
			}
		}
	case scanner:
		all = []option{{name: i18n.T("Errors halved"), series: s.changed(scaleErrors(0.5))}, {name: i18n.T("No errors"), series: s.changed(scaleErrors(0))}}
	case robot:
		for i, stacker := range s.line.Scenario.Stackers {
			all = append(all, option{name: i18n.Name(stacker.Name), series: s.changed(addTwin(i))})
		}
	default:
		all = []option{{series: s.series(s.question(question))}}
	}
	return all
}

func scaleErrors(factor float64) func(*scenario.Scenario) {
	return func(s *scenario.Scenario) {
		s.Scanner.PositionError *= factor
		s.Scanner.FalsePerM2 *= factor
		for grade := range s.Scanner.Missed {
			s.Scanner.Missed[grade] *= factor
		}
	}
}

// addTwin puts a copy of a stacker behind it, to take what it cannot.
func addTwin(index int) func(*scenario.Scenario) {
	return func(s *scenario.Scenario) {
		twin := s.Stackers[index]
		twin.Name, twin.Down = "twin", false
		for slices.ContainsFunc(s.Stackers, func(other scenario.Stacker) bool { return other.Name == twin.Name }) {
			twin.Name += "+"
		}
		s.Stackers = slices.Insert(s.Stackers, index+1, twin)
	}
}

func (s *screen) equipmentQuestions() (cards []*html.Node) {
	add := func(question, title, proviso string, find finding) {
		if s.applies(question) {
			cards = append(cards, s.questionCard(question, title, nil, nil, proviso, find))
		}
	}
	picked := i18n.T("The best one's interval is widened, as some would look good by luck alone.")
	add(margin, i18n.T("Which margin earns most?"), picked, s.findMargin)
	add(scanner, i18n.T("What is a better scanner worth?"),
		i18n.T("The margin is held at {0}, and the scanner's price is not counted.", s.line.Units().Size(s.line.Scenario.Ribbon.Margin)), findScanner)
	add(robot, i18n.T("What would one more robot earn?"), picked+" "+i18n.T("The robot's price is not counted."), findRobot)
	return cards
}

// best returns the option that earns most, with an interval that allows for the choosing.
func best(all []option) option {
	o := slices.MaxFunc(all, func(a, b option) int { return cmp.Compare(a.Money.Mean, b.Money.Mean) })
	o.Projection = o.BestOf(len(all))
	return o
}

func (s *screen) findMargin(plant savings.Plant, all []option) (option, string, *html.Node) {
	o, now := best(all), plant.Units().Size(plant.Scenario.Ribbon.Margin)
	money := plant.Amount(o.Money.Mean)
	if o.Money.Mean <= 0 {
		return o, i18n.T("Keep the margin at {0}. The next best, {1}, comes to {2} a year against it.", now, o.name, money), nil
	}
	claim := i18n.T("The best margin tried is {0}: {1} a year against {2}.", o.name, money, now)
	if o.Verdict == savings.Unclear {
		claim = i18n.T("No margin clearly beats {2}. The best tried is {0}, at {1} a year.", o.name, money, now)
	}
	return o, claim, html.El("div.row", widget.Button(i18n.T("Set the margin to {0}", o.name), func() {
		if err := s.app.Sim.Apply(line.Edit{Kind: line.SetMargin, Amount: o.series.Scenario.Ribbon.Margin}); err != nil {
			s.app.Warn("what-if", err.Error())
		}
		s.app.Host.Focus("ask-" + margin)
	}, html.A("id", "apply-margin")))
}

func findScanner(plant savings.Plant, all []option) (option, string, *html.Node) {
	claim := i18n.T("Half the errors would be worth {0} a year, and none at all {1}.", plant.Amount(all[0].Money.Mean), plant.Amount(all[1].Money.Mean))
	return all[0], claim, optionTable(scanner, plant.Material.T("{Scanner}"), plant, all)
}

func findRobot(plant savings.Plant, all []option) (option, string, *html.Node) {
	o := best(all)
	claim := i18n.T("A twin of {0} earns most: {1} a year.", i18n.Quote(o.name), plant.Amount(o.Money.Mean))
	if o.Money.Mean <= 0 || o.Verdict == savings.Unclear {
		claim = i18n.T("No robot clearly earns anything. The best is a twin of {0}, at {1} a year.", i18n.Quote(o.name), plant.Amount(o.Money.Mean))
	}
	for i := range all {
		all[i].Projection = all[i].BestOf(len(all))
	}
	return o, claim, optionTable(robot, i18n.T("A twin of"), plant, all)
}

func optionTable(question, corner string, plant savings.Plant, all []option) *html.Node {
	var rows []*html.Node
	for _, o := range all {
		rows = append(rows, html.El("tr", html.El("th", html.A("scope", "row"), o.name),
			sales.Cell(o.YieldGain, savings.Points, savings.Points), moneyCell(o.Projection, plant)))
	}
	return sales.Table("options-"+question, corner, corner, []string{i18n.T("Yield, in points"), i18n.T("Money a year")}, rows)
}
