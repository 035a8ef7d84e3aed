package line

import (
	"cmp"
	"slices"

	"coldend/engine/glass"
	"coldend/engine/planners"
	"coldend/engine/scenario"
	"coldend/internal/i18n"
	"coldend/internal/problem"
)

// Kind is what an edit changes.
type Kind string

// The kinds of edit, each with the fields that it reads.
const (
	AddDefect    Kind = "add"       // Defect
	RemoveDefect Kind = "remove"    // Defect
	MoveDefect   Kind = "move"      // Defect, To
	SetTolerance Kind = "tolerance" // Class, Grade, Amount
	SetClass     Kind = "class"     // Product, Class
	SetTarget    Kind = "target"    // Product, Amount (or glass.NoTarget)
	SetPriority  Kind = "priority"  // Product, Amount in per cent
	SetLookahead Kind = "lookahead" // Amount in millimetres
	SetPlanner   Kind = "planner"   // Planner
	SetDensity   Kind = "density"   // PerM2, for the glass from Amount millimetres on
)

// Scope is what an edit belongs to.
type Scope int

// The scopes.
const (
	OfRibbon  Scope = iota + 1 // one ribbon's glass, which a fresh ribbon does not keep
	OfLine                     // the line, whoever plans it: a scenario can state it
	OfPlanner                  // one planner, and not its rivals on the same glass
)

// Scope returns what the edit belongs to.
func (e Edit) Scope() Scope { return meanings[e.Kind].scope }

// meaning is all that a kind of edit means. Everything else reads edits through it, so a new
// kind is one entry in meanings.
type meaning struct {
	scope Scope
	check func(l *Line, e Edit) error
	// set changes the settings, and onGlass the defects.
	set     func(s *Settings, e Edit)
	onGlass func(l *Line, e Edit)
	// restore turns e into the edit that brings back what holds under s.
	restore func(s Settings, e *Edit)
	// subjects lists the settings of this kind that a line has, and write states one in a scenario.
	subjects func(r *glass.Rules) []Edit
	write    func(s *scenario.Scenario, e Edit)
}

var meanings = map[Kind]meaning{
	AddDefect: {
		scope:   OfRibbon,
		check:   func(l *Line, e Edit) error { return l.checkDefect(e.At, e.Defect) },
		onGlass: func(l *Line, e Edit) { l.glass.Add(e.Defect) },
		restore: func(_ Settings, e *Edit) { e.Kind = RemoveDefect },
	},
	RemoveDefect: {
		scope:   OfRibbon,
		check:   func(l *Line, e Edit) error { return l.checkDefect(e.At, e.Defect) },
		onGlass: func(l *Line, e Edit) { l.glass.Remove(e.Defect) },
		restore: func(_ Settings, e *Edit) { e.Kind = AddDefect },
	},
	MoveDefect: {
		scope:   OfRibbon,
		check:   func(l *Line, e Edit) error { return cmp.Or(l.checkDefect(e.At, e.Defect), l.checkDefect(e.At, e.To)) },
		onGlass: func(l *Line, e Edit) { l.glass.Remove(e.Defect); l.glass.Add(e.To) },
		restore: func(_ Settings, e *Edit) { e.Defect, e.To = e.To, e.Defect },
	},
	SetTolerance: {
		scope: OfLine,
		check: func(l *Line, e Edit) error {
			return cmp.Or(l.checkClass(e), l.checkGrade(e.Grade), problem.InRange(i18n.T("tolerance"), e.Amount, 0, scenario.MaxTolerance))
		},
		set:      func(s *Settings, e Edit) { s.ownRules().Classes[e.Class].Allows[e.Grade] = e.Amount },
		restore:  func(s Settings, e *Edit) { e.Amount = s.Rules.Classes[e.Class].Allows[e.Grade] },
		subjects: eachTolerance,
		write:    func(s *scenario.Scenario, e Edit) { s.Allow(s.ClassNames()[e.Class], s.Grades[e.Grade], e.Amount) },
	},
	SetClass: {
		scope:    OfLine,
		check:    func(l *Line, e Edit) error { return cmp.Or(l.checkProduct(e), l.checkClass(e)) },
		set:      func(s *Settings, e Edit) { s.ownRules().Products[e.Product].Class = e.Class },
		restore:  func(s Settings, e *Edit) { e.Class = s.Rules.Products[e.Product].Class },
		subjects: eachProduct,
		write:    func(s *scenario.Scenario, e Edit) { s.Products[e.Product].Class = s.ClassNames()[e.Class] },
	},
	SetTarget: {
		scope: OfLine,
		check: func(l *Line, e Edit) error {
			if e.Amount == glass.NoTarget {
				return l.checkProduct(e)
			}
			return cmp.Or(l.checkProduct(e), problem.InRange(i18n.T("target"), e.Amount, 0, scenario.MaxTarget))
		},
		set:      func(s *Settings, e Edit) { s.ownRules().Products[e.Product].Target = e.Amount },
		restore:  func(s Settings, e *Edit) { e.Amount = s.Rules.Products[e.Product].Target },
		subjects: eachProduct,
		write: func(s *scenario.Scenario, e Edit) {
			s.Products[e.Product].Target = &e.Amount
			if e.Amount == glass.NoTarget {
				s.Products[e.Product].Target = nil
			}
		},
	},
	SetPriority: {
		scope: OfPlanner,
		check: func(l *Line, e Edit) error {
			return cmp.Or(l.checkProduct(e), problem.InRange(i18n.T("priority"), e.Amount, 0, MaxPriority))
		},
		set: func(s *Settings, e Edit) {
			s.Priorities = slices.Clone(s.Priorities)
			s.Priorities[e.Product] = e.Amount
		},
		restore:  func(s Settings, e *Edit) { e.Amount = s.Priorities[e.Product] },
		subjects: eachProduct,
	},
	SetLookahead: {
		scope:    OfLine,
		check:    func(l *Line, e Edit) error { return checkLookahead(l.Rules(), e.Amount) },
		set:      func(s *Settings, e Edit) { s.Lookahead = e.Amount },
		restore:  func(s Settings, e *Edit) { e.Amount = s.Lookahead },
		subjects: justOne,
		write:    func(s *scenario.Scenario, e Edit) { s.Ribbon.Lookahead = e.Amount },
	},
	SetPlanner: {
		scope:    OfPlanner,
		check:    func(_ *Line, e Edit) error { _, err := planners.New(e.Planner); return err },
		set:      func(s *Settings, e Edit) { s.Planner = e.Planner.Resolved() },
		restore:  func(s Settings, e *Edit) { e.Planner = s.Planner },
		subjects: justOne,
	},
	SetDensity: {
		scope: OfLine,
		check: func(l *Line, e Edit) error {
			if l.setup.Map != nil {
				return problem.At("", "this run's defects come from a file, so it has no density to change.")
			}
			const furthest = scenario.MaxLength + 2*scenario.MaxLookahead
			return cmp.Or(problem.InRange("per_m2", e.PerM2, 0, scenario.MaxPerM2), problem.InRange("amount", e.Amount, e.At, furthest))
		},
		set:      func(s *Settings, e Edit) { s.PerM2 = e.PerM2 },
		onGlass:  func(l *Line, e Edit) { l.generator.SetDensity(e.Amount, e.PerM2) },
		restore:  func(s Settings, e *Edit) { e.PerM2 = s.PerM2 },
		subjects: justOne,
		write:    func(s *scenario.Scenario, e Edit) { s.SetDensity(e.PerM2) },
	},
}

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
