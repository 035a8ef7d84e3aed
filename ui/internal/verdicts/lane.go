package verdicts

import (
	"slices"

	"coldend/engine/defects"
	"coldend/engine/glass"
	"coldend/engine/line"
	"coldend/internal/drawing"
	"coldend/internal/i18n"
)

// Lane is a line with its tentative plan. It knows only the scanner's report, unless Truth is set.
type Lane struct {
	Line  *line.Line
	Plan  []glass.Judged
	Truth bool
}

// CanErr reports whether a line can sort a piece wrongly.
func CanErr(l *line.Line) bool { return l.Glass() != l.TrueGlass() || l.Rules().Margin > 0 }

// rulesOf returns the rules under which a cut is judged.
func (l Lane) rulesOf(cut glass.Cut) *glass.Rules {
	for _, scored := range l.Line.State().Conveyor {
		if scored.Cut == cut {
			return l.Line.SettingsAfter(scored.Epoch).Rules
		}
	}
	return l.Line.Rules()
}

// Shown returns a cut with its verdicts as far as the lane knows them.
func (l Lane) Shown(cut glass.Judged) glass.Judged {
	if tally := l.Line.State().Tally; !l.Truth && tally.Escaped+tally.FalselyRejected == 0 {
		return cut
	}
	rules := l.Line.Rules()
	cut.Pieces = slices.Clone(cut.Pieces)
	for i, piece := range cut.Pieces {
		if !l.Truth {
			cut.Pieces[i] = rules.AsSorted(piece)
		} else if cut.X >= l.Line.State().X { // a plan is judged by the report alone
			actual := rules.Inspect(piece.Slot, cut.X, l.Line.TrueGlass().Between(nil, cut.X, cut.End()))
			if piece.Fate == glass.Reject && actual.Fate == glass.Good {
				cut.Pieces[i].Fate = glass.FalseReject
			} else if piece.Fate == glass.Good && actual.Fate == glass.Reject {
				actual.Fate, actual.Stacker = glass.Escape, piece.Stacker
				cut.Pieces[i] = actual
			}
		}
	}
	return cut
}

// Sighting is a defect, and how the scanner did on it.
type Sighting struct {
	glass.Defect
	Scan drawing.Scan
}

// Sightings returns the true defects over [from, to), and the false alarms among them.
func (l Lane) Sightings(from, to int) (all []Sighting) {
	reach := l.Line.ScanReach()
	unpaired := l.Line.Glass().Between(nil, from-2*reach, to+2*reach)
	for _, d := range l.Line.TrueGlass().Between(nil, from-reach, to+reach) {
		nearest, least := -1, reach+1
		for i := 0; i < len(unpaired) && unpaired[i].X <= d.X+reach; i++ {
			r := unpaired[i]
			if off := max(r.X-d.X, d.X-r.X, r.Y-d.Y, d.Y-r.Y); r.Grade == d.Grade && off < least {
				nearest, least = i, off
			}
		}
		if nearest < 0 {
			all = append(all, Sighting{d, drawing.Missed})
			continue
		}
		all, unpaired = append(all, Sighting{d, drawing.Reported}), slices.Delete(unpaired, nearest, nearest+1)
	}
	for _, d := range unpaired {
		all = append(all, Sighting{d, drawing.FalseAlarm})
	}
	slices.SortFunc(all, func(a, b Sighting) int { return glass.CompareDefects(a.Defect, b.Defect) })
	return slices.DeleteFunc(all, func(s Sighting) bool { return !s.Along(from, to) })
}

// Words says what a defect is, and where.
func (s Sighting) Words(rules *glass.Rules) string {
	what, where := Defects(1, rules.Grades[s.Grade]), rules.Units.Distance(s.X, 2)
	switch s.Scan {
	case drawing.Missed:
		return i18n.T("{0} at {1}, which the scanner misses.", what, where)
	case drawing.FalseAlarm:
		return i18n.T("A false alarm: the scanner reports {0} at {1}, and there is none.", what, where)
	}
	return i18n.T("{0} at {1}.", what, where)
}

// sortedBy returns the defects by which a cut is sorted.
func (l Lane) sortedBy(rules *glass.Rules, cut glass.Cut) []glass.Defect {
	return defects.Grown{Source: l.Line.Glass(), Margin: rules.Margin}.Between(nil, cut.X, cut.End())
}

// Offenders returns the defects for which a piece of a Shown cut fails, if it does.
func (l Lane) Offenders(cut glass.Judged, index int) []glass.Defect {
	switch piece := cut.Pieces[index]; piece.Fate {
	case glass.Escape:
		return l.rulesOf(cut.Cut).Offenders(piece, cut.X, l.Line.TrueGlass().Between(nil, cut.X, cut.End()))
	case glass.Reject, glass.FalseReject:
		rules := l.rulesOf(cut.Cut)
		offenders := rules.Offenders(piece, cut.X, l.sortedBy(rules, cut.Cut))
		for i, d := range offenders {
			offenders[i] = d.Grown(-rules.Margin)
		}
		return offenders
	}
	return nil
}

// Part gives the verdict on a piece of a cut or, for index -1, on the cut's scrap.
func (l Lane) Part(cut glass.Judged, index int) string {
	cut = l.Shown(cut)
	rules := l.rulesOf(cut.Cut)
	sorted := l.sortedBy(rules, cut.Cut)
	switch {
	case cut.Config == glass.Strip:
		return Strip(l.Line, cut.Cut, sorted)
	case index < 0:
		return rules.Material.T("Scrap beside the pieces: no product of this length fills this width between the {wheels}.")
	}
	piece := cut.Pieces[index]
	name := i18n.Name(rules.ProductAt(piece.Slot).Name)
	if l.Truth && piece.Fate == glass.Good {
		sorted = l.Line.TrueGlass().Between(nil, cut.X, cut.End())
	}
	verdict := Piece(rules, cut, index, sorted)
	switch {
	case piece.Fate == glass.Unpicked:
		return l.unpicked(rules, cut, index)
	case piece.Fate == glass.Escape:
		return i18n.T("{0} is an escape: it passes on the scanner's report, but fails in truth ({1}).", name, breach(rules, piece)) + " " +
			l.mistake(cut, index, drawing.Missed, i18n.T("The scanner missed a defect."))
	case piece.Fate == glass.FalseReject && byMarginAlone(rules, piece, cut.X, sorted):
		return verdict + " " + i18n.T("It is a false reject: in truth it is sound.")
	case piece.Fate == glass.FalseReject:
		return verdict + " " + i18n.T("It is a false reject: in truth it is sound.") + " " +
			l.mistake(cut, index, drawing.FalseAlarm, i18n.T("The scanner gave a false alarm."))
	case piece.Fate == glass.Good && piece.Stacker > 0:
		return verdict + " " + i18n.T("{0} picks it.", i18n.Name(rules.Stackers[piece.Stacker-1].Name))
	}
	return verdict
}

// mistake returns words if the scanner did so on one of a piece's offenders. Otherwise it got a position wrong.
func (l Lane) mistake(cut glass.Judged, index int, scan drawing.Scan, words string) string {
	for _, d := range l.Offenders(cut, index) {
		if slices.Contains(l.Sightings(d.X, d.End()), Sighting{d, scan}) {
			return words
		}
	}
	return i18n.T("The scanner placed a defect a little off.")
}
