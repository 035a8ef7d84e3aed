package line

import (
	"maps"
	"slices"

	"coldend/engine/glass"
	"coldend/engine/planners"
	"coldend/engine/scenario"
)

// Settings is what edits can change, other than the glass.
type Settings struct {
	Rules     *glass.Rules
	Planner   planners.Choice
	Lookahead int
	PerM2     float64
	// Priorities scale each product's value for the planner, in per cent.
	Priorities []int
}

// ownRules returns rules that can be changed without touching earlier settings.
func (s *Settings) ownRules() *glass.Rules {
	s.Rules = s.Rules.Clone()
	return s.Rules
}

// EditsTo returns the edits of one scope, all at position 0, that turn s into other settings of the same line.
func (s Settings) EditsTo(to Settings, scope Scope) (edits []Edit) {
	for _, kind := range slices.Sorted(maps.Keys(meanings)) {
		meaning := meanings[kind]
		if meaning.scope != scope || meaning.subjects == nil {
			continue
		}
		for _, wanted := range meaning.subjects(s.Rules) {
			wanted.Kind = kind
			held := wanted
			meaning.restore(s, &held)
			meaning.restore(to, &wanted)
			if wanted != held {
				edits = append(edits, wanted)
			}
		}
	}
	return edits
}

// Settings returns the settings in force.
func (l *Line) Settings() Settings { return l.settings[len(l.settings)-1] }

// SettingsAfter returns the settings once so many edits had taken effect, up to State().Applied.
func (l *Line) SettingsAfter(edits int) Settings { return l.settings[edits] }

// Scenario returns a scenario that starts with the line's settings as they now are.
func (l *Line) Scenario() *scenario.Scenario {
	s := l.setup.Scenario.Clone()
	for _, edit := range l.settings[0].EditsTo(l.Settings(), OfLine) {
		meanings[edit.Kind].write(s, edit)
	}
	s.RaiseFormat()
	return s
}
