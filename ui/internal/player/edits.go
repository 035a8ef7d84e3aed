package player

import (
	"slices"

	"coldend/engine/line"
	"coldend/internal/files/runfile"
)

const mostUndone = 200

// undoRecord is one action of the visitor's: what each lane was before it, and the
// edits that take it back.
type undoRecord struct {
	before   []Moment
	inverses []line.Edit
	revision int
	coming   runfile.Cuts
}

// EditAt returns the position that an edit made now gets.
func (p *Player) EditAt() int {
	at := p.Position()
	for _, lane := range p.Lanes {
		at = max(at, lane.Line.EarliestEdit())
	}
	return at
}

// Apply makes edits now, as one step to undo. They reach every lane, but for a change of
// planner or priority, which is the first lane's alone. On an error nothing changes.
func (p *Player) Apply(edits ...line.Edit) error {
	record := undoRecord{revision: p.Revision + 1, coming: p.Lanes[0].coming}
	for _, lane := range p.Lanes {
		record.before = append(record.before, lane.Moment())
	}
	inverses, err := p.apply(edits)
	if err != nil {
		return err
	}
	record.inverses = inverses
	p.undo = append(p.undo[max(0, len(p.undo)+1-mostUndone):], record)
	return nil
}

func (p *Player) apply(edits []line.Edit) (inverses []line.Edit, err error) {
	edits = slices.Clone(edits)
	for i := range edits {
		edits[i] = p.Line().Now(edits[i], p.EditAt(), p.Lanes[0].Scanner())
		if err := p.Line().Check(edits[i]); err != nil {
			return nil, err
		}
	}
	for _, edit := range edits {
		p.Lanes[0].coming = "" // those cuts did not know of this edit
		inverses = slices.Insert(inverses, 0, p.Line().Inverse(edit))
		for i, lane := range p.Lanes {
			if i > 0 && edit.Scope() == line.OfPlanner {
				break
			}
			if err := lane.Line.Apply(edit); err != nil {
				p.edited()
				return nil, err
			}
		}
		if edit.Kind == line.SetPlanner {
			p.Lanes[0].times = nil
		}
	}
	p.edited()
	return inverses, nil
}

func (p *Player) edited() {
	p.Revision++
	for _, lane := range p.Lanes {
		lane.replan()
	}
	p.Tick(0) // asks the worker now, not on the next frame
}

// CanUndo reports whether there is an edit to take back. One on glass that has left the
// line no longer counts.
func (p *Player) CanUndo() bool {
	for len(p.undo) > 0 {
		gone := slices.ContainsFunc(p.undo[len(p.undo)-1].inverses, func(edit line.Edit) bool {
			edit.At = p.EditAt()
			return edit.Scope() == line.OfRibbon && p.Line().Check(edit) != nil
		})
		if !gone {
			return true
		}
		p.undo = p.undo[:len(p.undo)-1]
	}
	return false
}

// Undo takes back the last edit. If no cut has been scored since, it leaves the log;
// otherwise its inverse joins the log, and what was cut meanwhile stays cut.
func (p *Player) Undo() error {
	if !p.CanUndo() {
		return nil
	}
	record := p.undo[len(p.undo)-1]
	p.undo = p.undo[:len(p.undo)-1]
	untouched := record.revision == p.Revision
	for i, lane := range p.Lanes {
		untouched = untouched && lane.Line.State().X == record.before[i].State.X
	}
	if !untouched {
		_, err := p.apply(record.inverses)
		return err
	}
	for i, lane := range p.Lanes {
		if err := lane.Line.Restore(record.before[i].State, record.before[i].Edits); err != nil {
			return err
		}
	}
	p.Lanes[0].coming = record.coming
	p.edited()
	// The log is now just as the action before this one left it.
	if last := len(p.undo) - 1; last >= 0 && p.undo[last].revision == record.revision-1 {
		p.undo[last].revision = p.Revision
	}
	return nil
}

// Restarted returns a lane's run from the start, on the same glass: with the settings
// now in force, but none of the defects that were dropped, moved or removed.
func (l *Lane) Restarted() Spec {
	spec, start, now := l.start, l.Line.SettingsAfter(0), l.Line.Settings()
	spec.Planner, start.Planner = now.Planner, now.Planner
	spec.Edits = append(start.EditsTo(now, line.OfLine), start.EditsTo(now, line.OfPlanner)...)
	return spec
}
