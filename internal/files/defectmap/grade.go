package defectmap

import (
	"slices"

	"coldend/engine/scenario"
	"coldend/internal/files/table"
	"coldend/internal/i18n"
	"coldend/internal/problem"
)

// grader gives each defect its grade: the file's, or one by size, or the worst.
type grader struct {
	table    *table.Table
	scenario *scenario.Scenario
	names    *table.Names

	named, bySize, tiny, worst int
	firstBlank                 string
}

func (g *grader) grade(row *table.Row, longerSide float64) int {
	if row.Text(colGrade) != "" {
		g.named++
		return row.Lookup(colGrade, g.names, i18n.Mark("there is no grade {0}. {1}"))
	}
	if len(g.scenario.GradeFrom) > 0 {
		size := longerSide
		if !row.Blank(colSize) {
			size = extent(row, colSize)
		}
		if size > 0 {
			return g.gradeOfSize(size)
		}
	}
	g.worst++
	if g.worst == 1 && g.table.Has(colGrade) {
		g.firstBlank = row.At(colGrade)
	}
	return len(g.scenario.Grades) - 1
}

func (g *grader) gradeOfSize(size float64) int {
	g.bySize++
	for grade, name := range slices.Backward(g.scenario.Grades) {
		if from, set := g.scenario.GradeFrom[name]; set && size >= from {
			return grade
		}
	}
	g.tiny++
	return 0
}

// finish refuses a gap among named grades, and tells how the others were found.
func (g *grader) finish() error {
	grades := g.scenario.Grades
	if g.named > 0 && g.worst > 0 {
		return problem.At(g.firstBlank, "the cell is empty. Fill it in, or delete the row.")
	}
	t, worst := g.table, i18n.Quote(grades[len(grades)-1])
	t.NoteIf(g.bySize, i18n.N(g.bySize, "{0} defect has no grade, and was graded by its size.", "{0} defects have no grade, and were graded by their size."))
	t.NoteIf(g.tiny, i18n.N(g.tiny, "{0} defect is below every size threshold, and takes the mildest grade, {1}.",
		"{0} defects are below every size threshold, and take the mildest grade, {1}.", i18n.Quote(grades[0])))
	if len(g.scenario.GradeFrom) == 0 {
		t.NoteIf(g.worst, i18n.T("The file has no grades, so every defect takes the worst grade, {0}. To grade by size, set grade_from_mm in the scenario.", worst))
	} else {
		t.NoteIf(g.worst, i18n.N(g.worst, "{0} defect has neither grade nor size, and takes the worst grade, {1}.",
			"{0} defects have neither grade nor size, and take the worst grade, {1}.", worst))
	}
	return nil
}
