package setup

import (
	"strconv"

	"coldend/engine/glass"
	"coldend/engine/scenario"
	"coldend/internal/i18n"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/widget"
	"coldend/ui/internal/verdicts"
)

func (s *Screen) viewQuality() *html.Node {
	sc := s.draft.Scenario
	classes := sc.ClassNames()
	head := html.El("tr", html.El("th", html.A("scope", "col"), i18n.T("Grade, mildest first")))
	for c, class := range classes {
		id := "class-" + strconv.Itoa(c)
		used := sc.UsesClass(class)
		label := i18n.T("Remove {0}", class)
		if used {
			label = i18n.T("{0} cannot be removed while a product has it", class)
		}
		name := nameBox(id+"-name", i18n.T("Name of class {0}", c+1), class, classes, func(sc *scenario.Scenario, to string) { sc.RenameClass(class, to) })
		head.Add(html.El("th", html.A("scope", "col"), html.El("div.named", s.input(name), removeButton(id+"-remove", label, !used && len(classes) > 1, func() {
			s.dropRow("class-", c)
			s.edit(func(sc *scenario.Scenario) { delete(sc.Classes, class) })
		}))))
	}
	head.Add(html.El("th", html.A("scope", "col"), i18n.T("From size, mm")), html.El("td"))
	body := html.El("tbody")
	for g := range sc.Grades {
		body.Add(s.gradeRow(g, classes))
	}
	return widget.Card("quality", i18n.T("Grades and classes"),
		widget.Note(i18n.T("A grade is a kind of defect. A class is a quality: the most defects of each grade that a piece may carry. "+
			"Sizes are only for grading a defect map that has no grades.")),
		html.El("div.scroll", html.El("table.setup-grid", html.El("thead", head), body)),
		s.problems("class-"), s.problems("grade-"),
		html.El("div.row",
			s.addButton("add-grade", i18n.T("Add a grade"), len(sc.Grades) < glass.MaxGrades,
				"grade-"+strconv.Itoa(len(sc.Grades))+"-name", func(sc *scenario.Scenario) {
					sc.Grades = append(sc.Grades, freshName(func(n int) string { return i18n.T("grade {0}", n) }, sc.Grades))
				}),
			s.addButton("add-class", i18n.T("Add a class"), len(classes) < scenario.MaxClasses, "add-class", func(sc *scenario.Scenario) {
				sc.Classes[freshName(func(n int) string { return i18n.T("class {0}", n) }, classes)] = scenario.Class{}
			})),
		html.If(s.draft.Map != nil, widget.Note(i18n.T("Grades cannot be moved or removed while a defect map uses them."))))
}

func (s *Screen) gradeRow(g int, classes []string) *html.Node {
	sc := s.draft.Scenario
	grade, prefix := sc.Grades[g], "grade-"+strconv.Itoa(g)+"-"
	name := nameBox(prefix+"name", i18n.T("Name of grade {0}", g+1), grade, sc.Grades, func(sc *scenario.Scenario, to string) { sc.RenameGrade(g, to) })
	row := html.El("tr", html.El("th", html.A("scope", "row"), html.A("title", verdicts.GradeMeaning(s.material(), grade)), s.input(name)))
	for c, class := range classes {
		row.Add(html.El("td", s.input(box{
			id: "class-" + strconv.Itoa(c) + "-allows-" + strconv.Itoa(g), label: i18n.T("{0} allowed in {1}", grade, class),
			value: strconv.Itoa(sc.Classes[class][grade].Most), figure: true, set: func(sc *scenario.Scenario, typed string) error {
				most, err := numbers(0, scenario.MaxTolerance)(typed)
				sc.Allow(class, grade, most)
				return err
			},
		})))
	}
	size := box{id: prefix + "size", label: i18n.T("{0}: {1}", grade, i18n.T("From size, mm")), blank: "–", figure: true}
	size.set = func(sc *scenario.Scenario, typed string) (err error) {
		if typed == "" {
			delete(sc.GradeFrom, grade)
			return nil
		}
		if sc.GradeFrom == nil {
			sc.GradeFrom = map[string]float64{}
		}
		sc.GradeFrom[grade], err = numbers[float64](0, scenario.MaxLength)(typed)
		return err
	}
	if from, set := sc.GradeFrom[grade]; set {
		size.value = plain(from, 6)
	}
	free := s.draft.Map == nil // a map holds its grades by number
	return row.Add(html.El("td", s.input(size)), html.El("td.setup-actions",
		buttonIf(free && g > 0, prefix+"up", "↑", func() {
			s.edit(func(sc *scenario.Scenario) { sc.Grades[g-1], sc.Grades[g] = grade, sc.Grades[g-1] })
		}, html.Class("quiet setup-remove"), html.A("aria-label", i18n.T("Make {0} milder", grade))),
		removeButton(prefix+"remove", i18n.T("Remove {0}", grade), free && len(sc.Grades) > 1, func() {
			s.dropRow("grade-", g)
			for c := range classes {
				s.dropRow("class-"+strconv.Itoa(c)+"-allows-", g)
			}
			s.dropRow("mix-", g)
			s.edit(func(sc *scenario.Scenario) { sc.RemoveGrade(g) })
		})))
}
