package stage

import (
	"slices"

	"coldend/engine/glass"
	"coldend/engine/line"
	"coldend/internal/i18n"
	"coldend/ui/internal/player"
	"coldend/ui/internal/stage/scene"
	"coldend/ui/internal/verdicts"
)

// Apply makes edits as one step, and has the stage say how the plan answered.
func (b *Stage) Apply(edits ...line.Edit) error {
	if err := b.Player.Apply(edits...); err != nil {
		return err
	}
	b.Message, b.onPlan = "", b.planAnswer
	return nil
}

func (b *Stage) report(err error) bool {
	if err != nil {
		b.Message, b.onPlan = i18n.T("That did not work: {0}", err.Error()), nil
	}
	return err == nil
}

// edit changes a defect, and says what came of it.
func (b *Stage) edit(edit line.Edit) bool {
	d := edit.Defect
	if edit.Kind == line.MoveDefect {
		d = edit.To
	}
	lane := b.Player.Lanes[b.LaneAt(b.pointer.x, b.pointer.y)]
	before, piece, scored := partAt(lane, d)
	if !b.report(b.Apply(edit)) {
		return false
	}
	switch {
	case edit.Kind == line.RemoveDefect && scored:
		b.Message, b.onPlan = b.material().T("Removed. This {glass} was already {scored}, so its cuts stay.")+" "+b.verdictAt(lane, d), nil
	case edit.Kind == line.RemoveDefect:
		b.onPlan = func() string { return i18n.T("Removed.") + " " + b.planAnswer() }
	case scored:
		b.Message, b.onPlan = b.lateAnswer(lane, d, piece >= 0 && before.Pieces[piece].Fate.Stacked()), nil
	case d.X >= lane.Scanner():
		ahead := lane.Line.Rules().Units.Distance(d.X-lane.Scanner()+50, 1)
		b.Message, b.onPlan = i18n.T("The scanner has not seen it yet. The plan will answer once it passes the scanner, {0} from here.", ahead), nil
	default:
		b.onPlan = func() string { return b.planAnswer() + " " + b.verdictAt(lane, d) }
	}
	return true
}

func (b *Stage) lateAnswer(lane *player.Lane, d glass.Defect, wasGood bool) string {
	after, piece, _ := partAt(lane, d)
	material := lane.Line.Rules().Material
	switch {
	case !wasGood:
		return material.T("This {glass} was already {scored}, and was scrap anyway.")
	case after.Pieces[piece].Fate.Stacked():
		return material.T("This {glass} was already {scored}, and no harm is done.") + " " + b.verdictAt(lane, d)
	}
	return material.T("Too late: the {wheels} had already {scored} this piece, so no plan could cut round the defect.") + " " + b.verdictAt(lane, d)
}

func (b *Stage) planAnswer() string {
	lane := b.Player.Lanes[0]
	if lane.Manual || lane.Line.Done() {
		return ""
	}
	changed := 0
	for _, cut := range lane.Plan {
		if !slices.ContainsFunc(lane.Before, func(old glass.Judged) bool { return old.Cut == cut.Cut }) {
			changed++
		}
	}
	if changed == 0 {
		return i18n.T("The plan keeps its cuts.")
	}
	return i18n.N(changed, "The plan answered with {0} new cut.", "The plan answered with {0} new cuts.")
}

// partAt returns the cut that a defect starts on, and its piece there or -1. The cut has
// no length if the defect lies past the plan.
func partAt(lane *player.Lane, d glass.Defect) (cut glass.Judged, piece int, scored bool) {
	for _, c := range lane.Line.State().Conveyor {
		if d.X >= c.X && d.X < c.End() {
			cut, scored = c.Judged, true
		}
	}
	for _, c := range lane.Plan {
		if d.X >= c.X && d.X < c.End() {
			cut = c
		}
	}
	rules := lane.Line.Rules()
	return cut, slices.IndexFunc(cut.Pieces, func(p glass.Piece) bool {
		y := rules.Slots[p.Slot].Y
		return d.Across(y, y+rules.ProductAt(p.Slot).Width)
	}), scored
}

func (b *Stage) verdictAt(lane *player.Lane, d glass.Defect) string {
	cut, piece, _ := partAt(lane, d)
	if cut.Length == 0 {
		return i18n.T("The defect lies past the last planned cut.")
	}
	return b.told(lane).Part(cut, piece)
}

// Verdict says what the visitor is pointing at, or nothing.
func (b *Stage) Verdict() string {
	index, spot := b.Pointed()
	lane := b.Player.Lanes[index]
	var verdict string
	switch spot.Zone {
	case scene.OffGlass:
		return ""
	case scene.Unscanned:
		verdict = b.material().T("Not scanned yet: the planner knows nothing of this {glass}.")
	case scene.Unplanned:
		verdict = i18n.T("Scanned, but not planned yet.")
	default:
		// The frame may be older than the last edit.
		if cut, piece, _ := partAt(lane, glass.Point(spot.X, spot.Y, 0)); cut.Length > 0 {
			verdict = b.told(lane).Part(cut, piece)
		}
	}
	if mark, found := b.markUnderPointer(false); found {
		verdict = verdicts.Sighting{Defect: mark.Defect, Scan: mark.Scan}.Words(lane.Line.Rules()) + " " + verdict
	}
	return verdict
}
