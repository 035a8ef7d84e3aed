package line

import (
	"slices"
	"sort"

	"coldend/engine/glass"
	"coldend/engine/planners"
	"coldend/internal/i18n"
	"coldend/internal/problem"
)

// Limits on edits.
const (
	maxEdits    = 20_000
	MaxPriority = 1000
)

// Edit is an event at a ribbon position. It takes effect before the first decision at
// or after At. Grades, products and stackers are numbered as the scenario lists them, and classes
// in order of name.
type Edit struct {
	At      int             `json:"at_mm"`
	Kind    Kind            `json:"kind"`
	Defect  glass.Defect    `json:"defect,omitzero"`
	To      glass.Defect    `json:"to,omitzero"`
	Class   int             `json:"class,omitempty"`
	Grade   int             `json:"grade,omitempty"`
	Product int             `json:"product,omitempty"`
	Stacker int             `json:"stacker,omitempty"`
	Amount  int             `json:"amount,omitempty"`
	PerM2   float64         `json:"per_m2,omitempty"`
	Planner planners.Choice `json:"planner,omitzero"`
}

// Resolved names the planner of an edit that chooses one, so that it outlives a change of default.
func (e Edit) Resolved() Edit {
	if e.Kind == SetPlanner {
		e.Planner = e.Planner.Resolved()
	}
	return e
}

// sameEdit compares by value, as a log that has been through JSON shares no pointer with its source.
func sameEdit(a, b Edit) bool {
	if alpha := a.Planner.Alpha; alpha != nil && b.Planner.Alpha != nil && *alpha == *b.Planner.Alpha {
		b.Planner.Alpha = alpha
	}
	return a == b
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
	l.edits = slices.Insert(slices.Clip(l.edits), at, edit.Resolved())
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
	if len(l.edits) >= maxEdits {
		return problem.At("", "a run holds at most {0} edits. Restart it to make more.", maxEdits)
	}
	if edit.At < l.EarliestEdit() {
		return problem.At("at_mm", "the line has already passed {0} mm.", edit.At)
	}
	return l.checkEdit(edit)
}

// Inverse returns the edit that would take back one that is about to be applied.
func (l *Line) Inverse(edit Edit) Edit {
	meanings[edit.Kind].restore(l.Settings(), &edit)
	return edit
}

// Now places an edit at a position. One that makes new glass starts past all that is scanned or cut.
func (l *Line) Now(edit Edit, at, scanner int) Edit {
	edit.At = at
	if edit.Kind == SetDensity {
		edit.Amount = max(at, scanner, l.state.X)
	}
	return edit
}

func (l *Line) applyDue() {
	for l.state.Applied < len(l.edits) && l.edits[l.state.Applied].At <= l.state.X {
		edit := l.edits[l.state.Applied]
		l.takeEffect(edit)
		l.state.Applied++
		if meanings[edit.Kind].onGlass != nil {
			l.rejudge()
		}
	}
}

func (l *Line) takeEffect(edit Edit) {
	s, meaning := l.Settings(), meanings[edit.Kind]
	if meaning.set != nil {
		meaning.set(&s, edit)
	}
	if meaning.onGlass != nil {
		meaning.onGlass(l, edit)
	}
	l.settings = append(l.settings, s)
}

func (l *Line) checkLog(edits []Edit) error {
	if len(edits) > maxEdits {
		return problem.At("edits", "there are {0}. List {1} to {2}.", len(edits), 0, maxEdits)
	}
	for i, edit := range edits {
		err := l.checkEdit(edit)
		if err == nil && i > 0 && edit.At < edits[i-1].At {
			err = problem.At("at_mm", "edits must be in order of position.")
		}
		if err != nil {
			return &problem.Error{Where: i18n.T("edit {0}", i+1), Text: err.Error()}
		}
	}
	return nil
}

func (l *Line) checkEdit(edit Edit) error {
	if err := problem.InRange("at_mm", edit.At, 0, l.Length()); err != nil {
		return err
	}
	meaning, known := meanings[edit.Kind]
	if !known {
		return problem.At("kind", "there is no kind of edit {0}.", i18n.Quote(string(edit.Kind)))
	}
	return meaning.check(l, edit)
}
