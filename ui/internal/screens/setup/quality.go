package setup

import (
	"cmp"
	"strconv"

	"coldend/engine/glass"
	"coldend/engine/scenario"
	"coldend/internal/i18n"
	"coldend/internal/problem"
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
			s.dropRow(limitIDs, c)
			s.edit(func(sc *scenario.Scenario) { delete(sc.Classes, class) })
		}))))
	}
	head.Add(html.El("th", html.A("scope", "col"), i18n.T("From size, {0}", s.fine().unit)), html.El("td"))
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
		row.Add(html.El("td", s.input(s.countBox("class-"+strconv.Itoa(c)+"-allows-"+strconv.Itoa(g), class, grade))))
	}
	size := box{id: prefix + "size", label: i18n.T("{0}: {1}", grade, i18n.T("From size, {0}", s.fine().unit)), blank: "–", figure: true}
	size.set = func(sc *scenario.Scenario, typed string) (err error) {
		if typed == "" {
			delete(sc.GradeFrom, grade)
			return nil
		}
		if sc.GradeFrom == nil {
			sc.GradeFrom = map[string]float64{}
		}
		sc.GradeFrom[grade], err = s.fine().read(typed, 0, scenario.MaxLength)
		return err
	}
	if from, set := sc.GradeFrom[grade]; set {
		size.value = s.fine().write(from)
	}
	free := s.draft.Map == nil // a map holds its grades by number
	return row.Add(html.El("td", s.input(size)), html.El("td.setup-actions",
		buttonIf(free && g > 0, prefix+"up", "↑", func() {
			for _, ids := range gradeIDs(len(classes)) {
				s.swapRows(ids, g-1, g)
			}
			s.edit(func(sc *scenario.Scenario) { sc.Grades[g-1], sc.Grades[g] = grade, sc.Grades[g-1] })
		}, html.Class("quiet setup-remove"), html.A("aria-label", i18n.T("Make {0} milder", grade))),
		removeButton(prefix+"remove", i18n.T("Remove {0}", grade), free && len(sc.Grades) > 1, func() {
			for _, ids := range gradeIDs(len(classes)) {
				s.dropRow(ids, g)
			}
			s.edit(func(sc *scenario.Scenario) { sc.RemoveGrade(g) })
		})))
}

const limitIDs = folded + "limit-"

// gradeIDs returns the start of the ids of every list of boxes that goes by grade.
func gradeIDs(classes int) []string {
	ids := []string{"grade-", "mix-", folded + "scanner-missed-"}
	for c := range classes {
		ids = append(ids, "class-"+strconv.Itoa(c)+"-allows-", limitIDs+strconv.Itoa(c)+"-")
	}
	return ids
}

// countBox is for the most defects of a grade on a piece. On a real cold end it may be left empty.
func (s *Screen) countBox(id, class, grade string) box {
	b := box{id: id, label: i18n.T("{0} allowed in {1}", grade, class), figure: true}
	limit := s.draft.Scenario.Classes[class][grade]
	if limit.Most != glass.Unlimited {
		b.value = strconv.Itoa(limit.Most)
	}
	if s.coldEndOpen || s.draft.Scenario.Format >= plantFormat {
		b.blank = i18n.T("no limit")
	}
	if limit.PerM2 > 0 {
		b.blank = i18n.T("by area{#limit}")
	}
	b.set = func(sc *scenario.Scenario, typed string) error {
		most, err := numbers(0, scenario.MaxTolerance)(typed)
		if typed == "" && b.blank != "" {
			most, err = glass.Unlimited, nil
		}
		sc.Allow(class, grade, most)
		return err
	}
	return b
}

// viewLimits has a row for each grade that a class allows at all.
func (s *Screen) viewLimits() *html.Node {
	sc, body := s.draft.Scenario, html.El("tbody")
	for c, class := range sc.ClassNames() {
		for g, grade := range sc.Grades {
			prefix := limitIDs + strconv.Itoa(c) + "-" + strconv.Itoa(g) + "-"
			if sc.Classes[class][grade] != (scenario.Limit{}) || s.problems(prefix) != nil {
				body.Add(s.limitRow(prefix, class, grade))
			}
		}
	}
	head := widget.Headings(i18n.T("Class and grade"), i18n.T("On a piece"), s.perArea().unit, i18n.T("Distance, {0}", string(s.unit)))
	return widget.Card("setup-limits", i18n.T("Finer limits"),
		widget.Note(i18n.T("A grade that a class allows can also be limited by the piece's area, and its defects kept a distance apart. "+
			"An empty box sets no limit. To list a grade here, allow some under Grades and classes.")),
		html.If(len(body.Children) > 0, html.El("div.scroll", html.El("table.setup-grid.setup-limits", head, body))), s.problems(limitIDs))
}

func (s *Screen) limitRow(prefix, class, grade string) *html.Node {
	limit, title, k := s.draft.Scenario.Classes[class][grade], i18n.T("{0}: {1}", class, grade), s.perArea()
	area := box{id: prefix + "area", label: title + ", " + k.unit, value: html.If(limit.PerM2 > 0, k.write(limit.PerM2)), blank: "–", figure: true}
	area.set = func(sc *scenario.Scenario, typed string) (err error) {
		next := sc.Classes[class][grade]
		next.PerM2, err = k.read(cmp.Or(typed, "0"), 0, scenario.MaxLimitPerM2)
		if err == nil && next.PerM2 == 0 && typed != "" {
			return problem.At("", "0 would allow none. Set the count on a piece to 0, or leave this box empty.")
		}
		sc.SetLimit(class, grade, next)
		return err
	}
	apart := box{id: prefix + "apart", label: title + ", " + i18n.T("Distance, {0}", string(s.unit)), blank: "–", figure: true}
	apart.value = html.If(limit.Apart > 0, inUnit(limit.Apart, s.unit))
	apart.set = func(sc *scenario.Scenario, typed string) (err error) {
		next := sc.Classes[class][grade]
		next.Apart, err = parseLength(cmp.Or(typed, "0"), s.unit, 0, scenario.MaxLookahead)
		sc.SetLimit(class, grade, next)
		return err
	}
	return html.El("tr", html.El("th", html.A("scope", "row"), title),
		html.El("td", s.input(s.countBox(prefix+"most", class, grade))), html.El("td", s.input(area)), html.El("td", s.input(apart)))
}
