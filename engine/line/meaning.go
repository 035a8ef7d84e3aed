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
	SetTolerance Kind = "tolerance" // Class, Grade, Amount (or glass.Unlimited)
	SetClass     Kind = "class"     // Product, Class
	SetTarget    Kind = "target"    // Product, Amount (or glass.NoTarget)
	SetPriority  Kind = "priority"  // Product, Amount in per cent
	SetLookahead Kind = "lookahead" // Amount in millimetres
	SetPlanner   Kind = "planner"   // Planner
	SetDensity   Kind = "density"   // PerM2, for the glass from Amount millimetres on
	SetAreaLimit Kind = "area"      // Class, Grade, PerM2 (0 for no limit)
	SetSpacing   Kind = "spacing"   // Class, Grade, Amount in millimetres
	SetMargin    Kind = "margin"    // Amount in millimetres
	SetAssigned  Kind = "assign"    // Stacker, Product, Amount (1 if it takes the product, or 0)
	SetDown      Kind = "down"      // Stacker, Amount (1 if it is down, or 0)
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
		onGlass: func(l *Line, e Edit) { l.ribbon.add(e.Defect) },
		restore: func(_ Settings, e *Edit) { e.Kind = RemoveDefect },
	},
	RemoveDefect: {
		scope:   OfRibbon,
		check:   func(l *Line, e Edit) error { return l.checkDefect(e.At, e.Defect) },
		onGlass: func(l *Line, e Edit) { l.ribbon.remove(e.Defect) },
		restore: func(_ Settings, e *Edit) { e.Kind = AddDefect },
	},
	MoveDefect: {
		scope:   OfRibbon,
		check:   func(l *Line, e Edit) error { return cmp.Or(l.checkDefect(e.At, e.Defect), l.checkDefect(e.At, e.To)) },
		onGlass: func(l *Line, e Edit) { l.ribbon.remove(e.Defect); l.ribbon.add(e.To) },
		restore: func(_ Settings, e *Edit) { e.Defect, e.To = e.To, e.Defect },
	},
	SetTolerance: ofLimit(func(l *glass.Limit, e Edit) { l.Most = e.Amount }, func(l glass.Limit, e *Edit) { e.Amount = l.Most }),
	SetAreaLimit: ofLimit(func(l *glass.Limit, e Edit) { l.PerM2 = e.PerM2 }, func(l glass.Limit, e *Edit) { e.PerM2 = l.PerM2 }),
	SetSpacing:   ofLimit(func(l *glass.Limit, e Edit) { l.Apart = e.Amount }, func(l glass.Limit, e *Edit) { e.Amount = l.Apart }),
	SetMargin: {
		scope:    OfLine,
		check:    func(_ *Line, e Edit) error { return problem.InRange("margin_mm", e.Amount, 0, scenario.MaxMargin) },
		set:      func(s *Settings, e Edit) { s.ownRules().Margin = e.Amount },
		restore:  func(s Settings, e *Edit) { e.Amount = s.Rules.Margin },
		subjects: justOne,
		write:    func(s *scenario.Scenario, e Edit) { s.Ribbon.Margin = e.Amount },
	},
	SetAssigned: {
		scope:    OfLine,
		check:    func(l *Line, e Edit) error { return cmp.Or(l.checkStacker(e), l.checkProduct(e)) },
		set:      func(s *Settings, e Edit) { s.ownRules().Stackers[e.Stacker].Takes[e.Product] = e.Amount == 1 },
		restore:  func(s Settings, e *Edit) { e.Amount = oneIf(s.Rules.Stackers[e.Stacker].Takes[e.Product]) },
		subjects: eachAssignment,
		write:    func(s *scenario.Scenario, e Edit) { s.Assign(e.Stacker, s.Products[e.Product].Name, e.Amount == 1) },
	},
	SetDown: {
		scope:    OfLine,
		check:    (*Line).checkStacker,
		set:      func(s *Settings, e Edit) { s.ownRules().Stackers[e.Stacker].Down = e.Amount == 1 },
		restore:  func(s Settings, e *Edit) { e.Amount = oneIf(s.Rules.Stackers[e.Stacker].Down) },
		subjects: eachStacker,
		write:    func(s *scenario.Scenario, e Edit) { s.Stackers[e.Stacker].Down = e.Amount == 1 },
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
			if l.setup.Map != nil || l.setup.World != nil {
				return problem.At("", "this run's defects come from a file, so it has no density to change.")
			}
			const furthest = scenario.MaxLength + 2*scenario.MaxLookahead
			return cmp.Or(problem.InRange("per_m2", e.PerM2, 0, scenario.MaxPerM2), problem.InRange("amount", e.Amount, e.At, furthest))
		},
		set:      func(s *Settings, e Edit) { s.PerM2 = e.PerM2 },
		onGlass:  func(l *Line, e Edit) { l.ribbon.generator.SetDensity(e.Amount, e.PerM2) },
		restore:  func(s Settings, e *Edit) { e.PerM2 = s.PerM2 },
		subjects: justOne,
		write:    func(s *scenario.Scenario, e Edit) { s.SetDensity(e.PerM2) },
	},
}

// ofLimit is the meaning of an edit to one part of what a class asks of a grade.
func ofLimit(put func(*glass.Limit, Edit), get func(glass.Limit, *Edit)) meaning {
	changed := func(limit glass.Limit, e Edit) glass.Limit { put(&limit, e); return limit }
	return meaning{
		scope: OfLine,
		check: func(l *Line, e Edit) error {
			return cmp.Or(l.checkClass(e), l.checkGrade(e.Grade), problem.Within(i18n.T("tolerance"), scenario.Limit(changed(glass.Limit{}, e)).Check()))
		},
		set: func(s *Settings, e Edit) {
			class := &s.ownRules().Classes[e.Class]
			class.SetLimit(e.Grade, changed(class.Limit(e.Grade), e))
		},
		restore:  func(s Settings, e *Edit) { get(s.Rules.Classes[e.Class].Limit(e.Grade), e) },
		subjects: eachTolerance,
		write: func(s *scenario.Scenario, e Edit) {
			class, grade := s.ClassNames()[e.Class], s.Grades[e.Grade]
			s.SetLimit(class, grade, scenario.Limit(changed(glass.Limit(s.Classes[class][grade]), e)))
		},
	}
}

func oneIf(yes bool) int {
	if yes {
		return 1
	}
	return 0
}
