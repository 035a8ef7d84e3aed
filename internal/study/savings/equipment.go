package savings

import (
	"cmp"
	"slices"
	"strings"
	"sync"

	"coldend/engine/glass"
	"coldend/engine/scenario"
	"coldend/internal/files/report"
	"coldend/internal/i18n"
)

// plantPresets are those with a furnace. Their equipment is illustrative.
var plantPresets = sync.OnceValue(func() (all []*scenario.Scenario) {
	for _, name := range scenario.PresetNames() {
		if s, err := scenario.Preset(name); err == nil && s.Plant != nil {
			all = append(all, s)
		}
	}
	return all
})

// fromPreset reports whether some part of the line is still as a preset has it.
func (l *Line) fromPreset(part func(*scenario.Scenario) any) bool {
	return slices.ContainsFunc(plantPresets(), func(preset *scenario.Scenario) bool { return Key(part(preset)) == Key(part(l.Scenario)) })
}

func scannerErrors(s *scenario.Scenario) any {
	given := cmp.Or(s.Scanner, &scenario.Scanner{})
	return []any{given.PositionError, given.Missed, given.FalsePerM2}
}

func stackerTimes(s *scenario.Scenario) any {
	var times []any
	for _, stacker := range s.Stackers {
		times = append(times, stacker.Cycle, stacker.Wait, stacker.Pack, stacker.Change)
	}
	return times
}

// strangeStackers reports whether the stackers were meant for other products. A new list is given to all of them alike. If they
// are a preset's too, or could never pick its orders, a saving would measure that mismatch and not the planners.
func (l *Line) strangeStackers(rules *glass.Rules) bool {
	unassigned, pieces, picks := 0, 0, 0.0
	for p, product := range rules.Products {
		if !slices.ContainsFunc(rules.Stackers, func(s glass.Stacker) bool { return !s.Takes[p] }) {
			unassigned++
		}
		pieces += product.Target
	}
	for _, s := range rules.Stackers {
		picks += l.Book / float64(max(1, s.Cycle+s.Change/max(1, s.Pack)))
	}
	return len(rules.Stackers) > 1 && 2*unassigned > len(rules.Products) && (l.Book > 0 && picks < float64(pieces) || l.fromPreset(stackerTimes))
}

// Equipment lists what a saving assumes of the furnace, the scanner, the stackers and breakage, where the line has them.
func (l *Line) Equipment() (facts []report.Figure) {
	s, m, units := l.Scenario, l.Material, l.Units()
	add := func(label, value string, part func(*scenario.Scenario) any) {
		if part != nil && l.fromPreset(part) {
			value = i18n.T("{0} (illustrative)", value)
		}
		facts = append(facts, report.Figure{Label: label, Value: value})
	}
	if s.Plant != nil {
		add(i18n.T("Pull"), i18n.T("{0} t a day, {1} wide with the edges", s.Plant.Pull, units.Size(s.Plant.GrossWidth)),
			func(s *scenario.Scenario) any { return s.Plant })
	}
	switch scanner := s.Scanning(); {
	case l.Reported:
		add(m.T("{Scanner}"), i18n.T("Its own report, held against the map"), nil)
	case l.Errs:
		off := i18n.Of(units, i18n.Short(scanner.PositionError, 1)+"\u00a0mm", i18n.Short(scanner.PositionError/i18n.MillimetresAnInch, 2)+"\u00a0in")
		add(m.T("{Scanner}"), i18n.T("out by {0}, misses up to {1} of a grade, false alarms {2}",
			off, i18n.Percent(slices.Max(append(scanner.Missed, 0)), 1), l.Rate(scanner.FalsePerM2)), scannerErrors)
	}
	if l.Errs || s.Ribbon.Margin > 0 {
		add(i18n.T("Margin"), units.Size(s.Ribbon.Margin), func(s *scenario.Scenario) any { return []any{s.Ribbon.Margin, scannerErrors(s)} })
	}
	if l.Errs {
		add(i18n.T("Cost of escapes"), i18n.T("the piece, and {0} times its value", s.EscapeCost()), func(s *scenario.Scenario) any { return s.EscapeCost() })
	}
	var stackers []string
	for _, stacker := range s.Stackers {
		pace := i18n.T("{0} s", stacker.Cycle)
		if stacker.Down {
			pace = i18n.T("down{#robot}")
		}
		stackers = append(stackers, i18n.Name(stacker.Name)+" "+strings.ReplaceAll(pace, " ", "\u00a0"))
	}
	if stackers != nil {
		add(m.T("{Stackers}"), some(stackers, ", "), stackerTimes)
	}
	if l.Unstacked {
		add(m.T("{Stackers}"), i18n.T("Left out: they are not set up for these products"), nil)
	}
	if s.Breakage != nil {
		add(m.T("{Breakage}"), i18n.Percent(s.Breakage.Share, 1), func(s *scenario.Scenario) any { return cmp.Or(s.Breakage, &scenario.Breakage{}).Share })
	}
	return facts
}
