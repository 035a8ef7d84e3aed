package lesson

import (
	"strings"

	"coldend/engine/line"
	"coldend/internal/i18n"
)

// Puzzle makes a lesson of the glass between a line's bridges and its scanner: to cut it by hand as well as the planner
// does. It keeps the line's settings and what its orders still lack. The scanner's report becomes the glass, and nothing
// breaks, so that luck has no part.
func Puzzle(title string, l *line.Line) *Lesson {
	s, rules := l.Scenario(), l.Rules()
	length := min(l.Length(), l.Settings().Lookahead, maxByHand*rules.Shortest())
	from := min(l.State().X, l.Length()-length)
	s.Description, s.Defects, s.Scanner, s.Breakage, s.Ribbon.Stocks = "", nil, nil, nil, nil
	s.Ribbon.Length, s.Ribbon.Lookahead = length, max(length, rules.Longest())
	for x := from; len(rules.Stocks) > 0 && x < from+length; x = l.StockEnd(x) {
		s.Ribbon.Stocks = append(s.Ribbon.Stocks, max(l.StockEnd(x)-x, rules.MinCut))
	}
	for i, owed := range rules.Owed(l.State().Produced) {
		s.Products[i].Value = nil // the goal is scrap
		if s.Products[i].Target != nil && !l.OrdersFilled() {
			s.Products[i].Target = new(max(0, owed))
		}
	}
	g := &Glass{Defects: []Defect{}}
	for _, d := range l.Glass().Between(nil, from, from+length) {
		x := max(d.X, from)
		defect := Defect{X: x - from, Y: d.Y, Grade: rules.Grades[d.Grade]}
		if d.Length > 1 || d.Width > 1 {
			defect.Length, defect.Width = min(d.End(), from+length)-x, min(d.Width, rules.Width-d.Y)
		}
		g.Defects = append(g.Defects, defect)
	}
	// The words stay in English, as catalogues key them, so each reader gets them in their own language.
	return &Lesson{
		Format: Format, Title: title, Scenario: s,
		Runs: map[string]Run{"planner": {Title: i18n.Mark("The planner's cuts"), Method: "exact"}},
		Steps: []Step{{
			Title: i18n.Mark("Match the planner"), Glass: g, Panels: []string{"classes", "products"},
			Text: []string{i18n.Mark("Every defect is in view. Choose each cut, and scrap a strip first where that helps.")},
			Task: &Task{
				Kind: Cut, Goal: match, Against: "planner", Reveal: []string{"planner"},
				Ask: strings.Replace(i18n.Mark("Cut it all, and scrap no more than {0}."), "{0}", "{"+goalFigure+"}", 1),
			},
		}},
	}
}
