package report

import (
	"strings"

	"coldend/engine/bound"
	"coldend/engine/glass"
	"coldend/engine/line"
	"coldend/engine/planners"
	"coldend/engine/scenario"
	"coldend/internal/i18n"
)

// Cause is one reason for scrap, in the reader's language.
type Cause struct {
	Key, Name, Meaning string
	Area               int64
}

// Causes splits a tally's scrap. Those that only a real cold end has are listed only if they have any.
func Causes(material i18n.Material, t glass.Tally) []Cause {
	always := []Cause{
		{"rejects", i18n.T("Rejects"), i18n.T("pieces with too many defects"), t.Rejects},
		{"strips", i18n.T("Scrap strips"), material.T("full-width cuts that skip bad {glass}"), t.Strips},
		{"surplus", i18n.T("Surplus"), i18n.T("sound pieces beyond an order"), t.Surplus},
		{"empty", i18n.T("Empty lanes"), i18n.T("width that no product filled"), t.Empty},
		{"trim", i18n.T("Trim"), material.T("edges outside the {wheels} and beside narrow pieces"), t.Trim},
	}
	for _, cause := range plantCauses(t) {
		if cause.Area != 0 {
			always = append(always, cause.Cause)
		}
	}
	return always
}

// plantCause is a cause that only a real cold end has, with the fate of its pieces.
type plantCause struct {
	Cause
	fate glass.Fate
}

func plantCauses(t glass.Tally) []plantCause {
	return []plantCause{
		{Cause{"false_rejects", i18n.T("False rejects"), i18n.T("sound pieces rejected for a false alarm or the margin"), t.FalseRejects}, glass.FalseReject},
		{Cause{"unpicked", i18n.T("Unpicked"), i18n.T("sound pieces that no robot was free to take"), t.Unpicked}, glass.Unpicked},
		{Cause{"broken", i18n.T("Broken"), i18n.T("pieces that broke as they were picked"), t.Broken}, glass.Broken},
		{Cause{"escapes", i18n.T("Escapes"), i18n.T("bad pieces that were packed as good"), t.Escapes}, glass.Escape},
	}
}

// Step is a bar of a waterfall: a loss, or a total of what is left. Above is the area that is left after it.
type Step struct {
	Cause
	Total bool
	Above int64
	// Share is of all that was melted.
	Share, Tonnes float64
}

// Waterfall follows the glass of a tally from the furnace to the racks, and then takes off what escaped.
// It is nil for a line that does not state its plant.
func Waterfall(s *scenario.Scenario, t glass.Tally) (steps []Step) {
	if s.Plant == nil {
		return nil
	}
	material, net := i18n.Material(s.Material()), t.Good+t.Scrap()
	melted := net / int64(s.Ribbon.Width) * int64(s.Plant.GrossWidth)
	left := melted
	add := func(cause Cause, total bool) {
		if !total {
			left -= cause.Area
		}
		if total || cause.Area > 0 {
			steps = append(steps, Step{cause, total, left, float64(cause.Area) / float64(max(1, melted)), s.Plant.Tonnes(cause.Area)})
		}
	}
	add(Cause{"melted", i18n.T("Gross output"), material.T("all the {glass} at its gross width"), melted}, true)
	add(Cause{"edges", i18n.T("Edges"), i18n.T("the gross width beyond the width that is sold"), melted - net}, false)
	causes := Causes(material, t)
	shipped := len(causes) - min(1, t.Escaped) // escapes come last
	for _, cause := range causes[:shipped] {
		add(cause, false)
	}
	add(Cause{"packed", i18n.T("Packed"), i18n.T("all that reached a rack"), left}, true)
	if t.Escaped > 0 {
		add(causes[shipped], false)
		add(Cause{"good", material.T("{Good glass}"), i18n.T("what customers can use"), left}, true)
	}
	return steps
}

// EscapeCost returns what a tally's escapes cost, in the units of a product's value.
func EscapeCost(s *scenario.Scenario, t glass.Tally) float64 {
	return s.EscapeCost() * float64(t.EscapedValue) / glass.ValueScale
}

// plantFacts words what format 3 adds to a line, and to its totals.
func plantFacts(run *line.Result) (facts []Figure) {
	s, t, rules := run.Scenario, run.Tally, run.Rules
	add := func(applies bool, label, value string) {
		if applies {
			facts = append(facts, Figure{label, value})
		}
	}
	if p := s.Plant; p != nil {
		thickness := i18n.Of(rules.Units, i18n.Short(p.Thickness, 2)+"\u00a0mm", i18n.Short(p.Thickness/i18n.MillimetresAnInch, 3)+"\u00a0in")
		add(true, i18n.T("Output"), i18n.T("{0} t a day, {1} thick, at {2}", p.Pull, thickness, rules.Units.Speed(s.Speed())))
	}
	add(rules.Margin > 0, i18n.T("Margin"), rules.Units.Size(rules.Margin))
	var stackers []string
	for _, stacker := range rules.Stackers {
		stackers = append(stackers, i18n.Name(stacker.Name))
	}
	add(stackers != nil, rules.Material.T("{Stackers}"), strings.Join(stackers, ", "))
	add(ignoresStackers(run), i18n.T("Note"), i18n.T("this planner ignores the robots, and cuts as if every piece were picked"))
	add(t.Escaped+t.FalselyRejected > 0 || s.Scanner != nil, i18n.T("Sorting errors"),
		i18n.N(t.Escaped, "{0} escape", "{0} escapes")+", "+i18n.N(t.FalselyRejected, "{0} false reject", "{0} false rejects"))
	add(t.Escaped > 0, i18n.T("Cost of escapes"), i18n.T("{0} in value, at {1} times their own", i18n.Short(EscapeCost(s, t), 1), s.EscapeCost()))
	return facts
}

// LeftOut says what a bound ignores.
func LeftOut(omissions []bound.Omission) string {
	names := map[bound.Omission]string{
		bound.Scanner: i18n.T("errors of scanning"), bound.Margin: i18n.T("the margin"),
		bound.Stackers: i18n.T("the robots' times"), bound.Breakage: i18n.T("breakage"),
	}
	var list []string
	for _, omission := range omissions {
		list = append(list, names[omission])
	}
	return i18n.T("a lower bound, which leaves out: {0}", strings.Join(list, ", "))
}

func ignoresStackers(run *line.Result) bool {
	return len(run.Rules.Stackers) > 0 && !planners.Find(planners.Methods(), run.Planner.Method).HeedsStackers
}
