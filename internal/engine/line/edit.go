package line

import (
	"cmp"
	"slices"
	"sort"

	"coldend/internal/engine/glass"
	"coldend/internal/engine/methods"
	"coldend/internal/engine/scenario"
	"coldend/internal/problem"
	"coldend/internal/text"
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

// Limits on edits.
const (
	MaxEdits    = 20_000
	MaxPriority = 1000
)

// Edit is an event at a ribbon position. It takes effect before the first decision at
// or after At. Grades and products are numbered as the scenario lists them, and classes
// in order of name.
type Edit struct {
	At      int            `json:"at_mm"`
	Kind    Kind           `json:"kind"`
	Defect  glass.Defect   `json:"defect,omitzero"`
	To      glass.Defect   `json:"to,omitzero"`
	Class   int            `json:"class,omitempty"`
	Grade   int            `json:"grade,omitempty"`
	Product int            `json:"product,omitempty"`
	Amount  int            `json:"amount,omitempty"`
	PerM2   float64        `json:"per_m2,omitempty"`
	Planner methods.Choice `json:"planner,omitzero"`
}

// Edits returns the log, in order of position. Do not change it.
func (l *Line) Edits() []Edit { return l.edits }

// Apply adds an edit to the log. It must lie past the start of the last scored
// decision, or a replay would let that decision know of it.
func (l *Line) Apply(edit Edit) error {
	if err := l.Check(edit); err != nil {
		return err
	}
	at := sort.Search(len(l.edits), func(i int) bool { return l.edits[i].At > edit.At })
	if edit.Kind == SetPlanner {
		edit.Planner = edit.Planner.Resolved()
	}
	l.edits = slices.Insert(slices.Clip(l.edits), at, edit)
	l.applyDue()
	return nil
}

// EarliestEdit returns the first position that a new edit may have: after the last
// decision, and after every edit that is in force.
func (l *Line) EarliestEdit() int {
	if l.state.Applied == 0 {
		return l.state.Earliest
	}
	return max(l.state.Earliest, l.edits[l.state.Applied-1].At)
}

// Check returns why Apply would refuse an edit.
func (l *Line) Check(edit Edit) error {
	if len(l.edits) >= MaxEdits {
		return problem.At("", "a run holds at most {0} edits. Restart it to make more.", MaxEdits)
	}
	if edit.At < l.EarliestEdit() {
		return problem.At("at_mm", "the line has already passed {0} mm.", edit.At)
	}
	return l.checkEdit(edit)
}

// Inverse returns the edit that would take back one that is about to be applied.
func (l *Line) Inverse(edit Edit) Edit {
	s := l.Settings()
	switch edit.Kind {
	case AddDefect:
		edit.Kind = RemoveDefect
	case RemoveDefect:
		edit.Kind = AddDefect
	case MoveDefect:
		edit.Defect, edit.To = edit.To, edit.Defect
	case SetTolerance:
		edit.Amount = s.Rules.Classes[edit.Class].Allows[edit.Grade]
	case SetClass:
		edit.Class = s.Rules.Products[edit.Product].Class
	case SetTarget:
		edit.Amount = s.Rules.Products[edit.Product].Target
	case SetPriority:
		edit.Amount = s.Priorities[edit.Product]
	case SetLookahead:
		edit.Amount = s.Lookahead
	case SetPlanner:
		edit.Planner = s.Planner
	case SetDensity:
		edit.PerM2 = s.PerM2
	}
	return edit
}

// ChangesDefects reports whether the edit adds, removes or moves a defect.
func (e Edit) ChangesDefects() bool {
	return e.Kind == AddDefect || e.Kind == RemoveDefect || e.Kind == MoveDefect
}

func (l *Line) applyDue() {
	for l.state.Applied < len(l.edits) && l.edits[l.state.Applied].At <= l.state.X {
		edit := l.edits[l.state.Applied]
		l.takeEffect(edit)
		l.state.Applied++
		if edit.ChangesDefects() || edit.Kind == SetDensity {
			l.rejudge()
		}
	}
}

func (l *Line) takeEffect(edit Edit) {
	s := l.Settings()
	switch edit.Kind {
	case AddDefect:
		l.glass.Add(edit.Defect)
	case RemoveDefect:
		l.glass.Remove(edit.Defect)
	case MoveDefect:
		l.glass.Remove(edit.Defect)
		l.glass.Add(edit.To)
	case SetTolerance:
		s.Rules = s.Rules.Clone()
		s.Rules.Classes[edit.Class].Allows[edit.Grade] = edit.Amount
	case SetClass:
		s.Rules = s.Rules.Clone()
		s.Rules.Products[edit.Product].Class = edit.Class
	case SetTarget:
		s.Rules = s.Rules.Clone()
		s.Rules.Products[edit.Product].Target = edit.Amount
	case SetPriority:
		s.Priorities = slices.Clone(s.Priorities)
		s.Priorities[edit.Product] = edit.Amount
	case SetLookahead:
		s.Lookahead = edit.Amount
	case SetPlanner:
		s.Planner = edit.Planner.Resolved()
	case SetDensity:
		s.PerM2 = edit.PerM2
		l.generator.SetDensity(edit.Amount, edit.PerM2)
	}
	l.settings = append(l.settings, s)
}

func (l *Line) checkLog(edits []Edit) error {
	if len(edits) > MaxEdits {
		return problem.At("edits", "there are {0}. List {1} to {2}.", len(edits), 0, MaxEdits)
	}
	for i, edit := range edits {
		err := l.checkEdit(edit)
		if err == nil && i > 0 && edit.At < edits[i-1].At {
			err = problem.At("at_mm", "edits must be in order of position.")
		}
		if err != nil {
			return &problem.Error{Where: text.T("edit {0}", i+1), Text: err.Error()}
		}
	}
	return nil
}

func (l *Line) checkEdit(edit Edit) error {
	rules := l.settings[0].Rules
	product := inRange("product", edit.Product, 0, len(rules.Products)-1)
	class := inRange("class", edit.Class, 0, len(rules.Classes)-1)
	if err := inRange("at_mm", edit.At, 0, l.Length()); err != nil {
		return err
	}
	switch edit.Kind {
	case AddDefect, RemoveDefect:
		return l.checkDefect(edit.At, edit.Defect)
	case MoveDefect:
		return cmp.Or(l.checkDefect(edit.At, edit.Defect), l.checkDefect(edit.At, edit.To))
	case SetTolerance:
		return cmp.Or(class, inRange("grade", edit.Grade, 0, len(rules.Grades)-1), inRange(text.T("tolerance"), edit.Amount, 0, scenario.MaxTolerance))
	case SetClass:
		return cmp.Or(product, class)
	case SetTarget:
		if edit.Amount == glass.NoTarget {
			return product
		}
		return cmp.Or(product, inRange(text.T("target"), edit.Amount, 0, scenario.MaxTarget))
	case SetPriority:
		return cmp.Or(product, inRange(text.T("priority"), edit.Amount, 0, MaxPriority))
	case SetLookahead:
		return checkLookahead(rules, edit.Amount)
	case SetPlanner:
		_, err := methods.New(edit.Planner)
		return err
	case SetDensity:
		if l.setup.Map != nil {
			return problem.At("", "this run's defects come from a file, so it has no density to change.")
		}
		return cmp.Or(inRange("per_m2", edit.PerM2, 0, scenario.MaxPerM2), inRange("amount", edit.Amount, edit.At, scenario.MaxLength+2*scenario.MaxLookahead))
	}
	return problem.At("kind", "there is no kind of edit {0}.", text.Quote(string(edit.Kind)))
}

func (l *Line) checkDefect(at int, d glass.Defect) error {
	rules := l.settings[0].Rules
	err := cmp.Or(
		inRange("x_mm", d.X, 0, l.Length()-1), inRange("y_mm", d.Y, 0, rules.Width-1),
		inRange("length_mm", d.Length, 1, scenario.MaxLength), inRange("width_mm", d.Width, 1, scenario.MaxLength),
		inRange("grade", d.Grade, 0, len(rules.Grades)-1),
	)
	if err == nil && d.X < at-Conveyor {
		return problem.At("", "that glass has already left the line.")
	}
	return err
}

func inRange[N int | float64](where string, n, least, most N) error {
	if n >= least && n <= most {
		return nil
	}
	return problem.At(where, "{0} is out of range. Use {1} to {2}.", n, least, most)
}
