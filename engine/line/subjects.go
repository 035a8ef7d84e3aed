package line

import (
	"cmp"

	"coldend/engine/glass"
	"coldend/engine/scenario"
	"coldend/internal/problem"
)

// This file lists what edits can refer to, and checks that they do.

func justOne(*glass.Rules) []Edit { return make([]Edit, 1) }

func eachProduct(r *glass.Rules) (all []Edit) {
	for p := range r.Products {
		all = append(all, Edit{Product: p})
	}
	return all
}

func eachTolerance(r *glass.Rules) (all []Edit) {
	for i := range len(r.Classes) * len(r.Grades) {
		all = append(all, Edit{Class: i / len(r.Grades), Grade: i % len(r.Grades)})
	}
	return all
}

func eachStacker(r *glass.Rules) (all []Edit) {
	for s := range r.Stackers {
		all = append(all, Edit{Stacker: s})
	}
	return all
}

func eachAssignment(r *glass.Rules) (all []Edit) {
	for i := range len(r.Stackers) * len(r.Products) {
		all = append(all, Edit{Stacker: i / len(r.Products), Product: i % len(r.Products)})
	}
	return all
}

func (l *Line) checkStacker(e Edit) error {
	if len(l.Rules().Stackers) == 0 {
		return problem.At("stacker", "this line has no robots. Add some to its scenario first.")
	}
	return cmp.Or(problem.InRange("stacker", e.Stacker, 0, len(l.Rules().Stackers)-1), problem.InRange("amount", e.Amount, 0, 1))
}

func (l *Line) checkProduct(e Edit) error {
	return problem.InRange("product", e.Product, 0, len(l.Rules().Products)-1)
}

func (l *Line) checkClass(e Edit) error {
	return problem.InRange("class", e.Class, 0, len(l.Rules().Classes)-1)
}

func (l *Line) checkGrade(grade int) error {
	return problem.InRange("grade", grade, 0, len(l.Rules().Grades)-1)
}

func (l *Line) checkDefect(at int, d glass.Defect) error {
	err := cmp.Or(
		problem.InRange("x_mm", d.X, 0, l.Length()-1), problem.InRange("y_mm", d.Y, 0, l.Rules().Width-1),
		problem.InRange("length_mm", d.Length, 1, scenario.MaxLength), problem.InRange("width_mm", d.Width, 1, scenario.MaxLength),
		l.checkGrade(d.Grade),
	)
	if err == nil && d.X < at-Conveyor {
		return problem.Of(l.Rules().Material, "", "that {glass} has already left the line.")
	}
	return err
}
