package setup

import (
	"strconv"

	"coldend/internal/engine/glass"
	"coldend/internal/engine/scenario"
	"coldend/internal/text"
	"coldend/internal/ui/h"
	"coldend/internal/ui/widget"
	"coldend/internal/ui/words"
)

func (s *Screen) viewQuality() *h.Node {
	sc := s.draft.scenario
	classes := sc.ClassNames()
	head := h.El("tr", h.El("th", h.A("scope", "col"), text.T("Grade, mildest first")))
	for c, class := range classes {
		id := "class-" + strconv.Itoa(c)
		used := sc.UsesClass(class)
		label := text.T("Remove {0}", class)
		if used {
			label = text.T("{0} cannot be removed while a product has it", class)
		}
		name := box{id: id + "-name", label: text.T("Name of class {0}", c+1), value: class, set: func(sc *scenario.Scenario, typed string) error {
			sc.RenameClass(class, typed)
			return checkName(typed, class, classes)
		}}
		head.Add(h.El("th", h.A("scope", "col"), h.El("div.named", s.input(name), removeButton(id+"-remove", label, !used && len(classes) > 1, func() {
			s.dropRow("class-", c)
			s.edit(func(sc *scenario.Scenario) { delete(sc.Classes, class) })
		}))))
	}
	head.Add(h.El("th", h.A("scope", "col"), text.T("From size, mm")), h.El("td"))
	body := h.El("tbody")
	for g := range sc.Grades {
		body.Add(s.gradeRow(g, classes))
	}
	return widget.Card("quality", text.T("Grades and classes"),
		widget.Note(text.T("A grade is a kind of defect. A class is a quality: the most defects of each grade that a piece may carry. Sizes are only for grading a defect map that has no grades.")),
		h.El("div.scroll", h.El("table.setup-grid", h.El("thead", head), body)),
		s.problems("class-"), s.problems("grade-"),
		h.El("div.row",
			s.addButton("add-grade", text.T("Add a grade"), len(sc.Grades) < glass.MaxGrades, "grade-"+strconv.Itoa(len(sc.Grades))+"-name", func(sc *scenario.Scenario) {
				sc.Grades = append(sc.Grades, freshName(func(n int) string { return text.T("grade {0}", n) }, sc.Grades))
			}),
			s.addButton("add-class", text.T("Add a class"), len(classes) < scenario.MaxClasses, "add-class", func(sc *scenario.Scenario) {
				sc.Classes[freshName(func(n int) string { return text.T("class {0}", n) }, classes)] = map[string]int{}
			})),
		h.If(s.draft.scan.file != nil, widget.Note(text.T("Grades cannot be moved or removed while a defect map uses them."))))
}

func (s *Screen) gradeRow(g int, classes []string) *h.Node {
	sc := s.draft.scenario
	grade, prefix := sc.Grades[g], "grade-"+strconv.Itoa(g)+"-"
	name := box{id: prefix + "name", label: text.T("Name of grade {0}", g+1), value: grade, set: func(sc *scenario.Scenario, typed string) error {
		err := checkName(typed, grade, sc.Grades)
		sc.RenameGrade(g, typed)
		return err
	}}
	row := h.El("tr", h.El("th", h.A("scope", "row"), h.A("title", words.GradeMeaning(grade)), s.input(name)))
	for c, class := range classes {
		row.Add(h.El("td", s.input(box{
			id: "class-" + strconv.Itoa(c) + "-allows-" + strconv.Itoa(g), label: text.T("{0} allowed in {1}", grade, class), value: strconv.Itoa(sc.Classes[class][grade]), figure: true,
			set: func(sc *scenario.Scenario, typed string) (err error) {
				sc.Classes[class][grade], err = parseWhole(typed, 0, scenario.MaxTolerance)
				return err
			},
		})))
	}
	size := box{id: prefix + "size", label: text.T("{0}: {1}", grade, text.T("From size, mm")), blank: "–", figure: true, set: func(sc *scenario.Scenario, typed string) (err error) {
		if delete(sc.GradeFrom, grade); typed == "" {
			return nil
		}
		if sc.GradeFrom == nil {
			sc.GradeFrom = map[string]float64{}
		}
		sc.GradeFrom[grade], err = parseNumber(typed, 0, scenario.MaxLength)
		return err
	}}
	if from, set := sc.GradeFrom[grade]; set {
		size.value = plain(from, 6)
	}
	free := s.draft.scan.file == nil // a map holds its grades by number
	return row.Add(h.El("td", s.input(size)), h.El("td.setup-actions",
		widget.Button("↑", func() {
			if free && g > 0 {
				s.edit(func(sc *scenario.Scenario) { sc.Grades[g-1], sc.Grades[g] = grade, sc.Grades[g-1] })
			}
		}, h.A("id", prefix+"up"), h.Class("quiet setup-remove"), h.A("aria-label", text.T("Make {0} milder", grade)), widget.Inactive(!free || g == 0)),
		removeButton(prefix+"remove", text.T("Remove {0}", grade), free && len(sc.Grades) > 1, func() {
			s.dropRow("grade-", g)
			for c := range classes {
				s.dropRow("class-"+strconv.Itoa(c)+"-allows-", g)
			}
			s.dropRow("mix-", g)
			s.edit(func(sc *scenario.Scenario) { sc.RemoveGrade(g) })
		})))
}
