package compare

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"

	"coldend/engine/line"
	"coldend/engine/planners"
	"coldend/engine/scenario"
	"coldend/internal/i18n"
	"coldend/internal/problem"
)

// Planner is one entrant.
type Planner struct {
	Name   string
	Choice planners.Choice
	// Lookahead, if not 0, replaces the scenario's.
	Lookahead int
}

func (p Planner) on(setup line.Setup) line.Setup {
	setup.Planner = p.Choice
	if p.Lookahead != 0 {
		setup.Scenario = setup.Scenario.Clone()
		setup.Scenario.Ribbon.Lookahead = p.Lookahead
	}
	return setup
}

// Ignores reports whether a line has stackers that a planner does not plan for.
func Ignores(s *scenario.Scenario, c planners.Choice) bool {
	return len(s.Stackers) > 0 && !planners.Find(planners.Methods(), c.Resolved().Method).HeedsStackers
}

// Parse reads METHOD[+ORDERS][:SETTING=VALUE]…, such as mip+balance:alpha=2. What it
// leaves out comes from defaults.
func Parse(name string, defaults planners.Choice) (Planner, error) {
	p, parts := Planner{Name: name, Choice: defaults}, strings.Split(name, ":")
	method, orders, named := strings.Cut(parts[0], "+")
	p.Choice.Method = method
	if named {
		p.Choice.Orders = orders
	}
	where := i18n.T("planner {0}", i18n.Quote(name))
	if method == "" || (named && orders == "") {
		return p, problem.At(where, "a name is missing. Write a method, or a method and an order policy such as exact+price.")
	}
	for _, part := range parts[1:] {
		if err := p.set(where, part); err != nil {
			return p, err
		}
	}
	if _, err := planners.New(p.Choice); err != nil {
		return p, &problem.Error{Where: where, Text: err.Error()}
	}
	return p, nil
}

func (p *Planner) set(where, setting string) (err error) {
	key, value, _ := strings.Cut(setting, "=")
	var alpha float64
	fields := map[string]any{
		"alpha": &alpha, "alpha-step": &p.Choice.AlphaStep, "cycle": &p.Choice.Cycle, "generations": &p.Choice.Generations,
		"formulation": &p.Choice.Formulation, "copy-limit": &p.Choice.CopyLimit, "work": &p.Choice.Work, "lookahead": &p.Lookahead,
		"score": &p.Choice.Score, "no-strips": &p.Choice.NoStrips, "hard-targets": &p.Choice.HardTargets,
		"scrap-leftover": &p.Choice.ScrapLeftover, "states": &p.Choice.States, "backup": &p.Choice.Backup,
	}
	switch field := fields[key].(type) {
	case *string:
		*field = value
	case *bool:
		*field, err = strconv.ParseBool(cmp.Or(value, "true"))
		if err != nil {
			return problem.At(where, "{0} takes true or false, not {1}.", key, i18n.Quote(value))
		}
	case *int:
		*field, err = strconv.Atoi(value)
		if err != nil {
			return problem.At(where, "{0} takes a whole number, not {1}.", key, i18n.Quote(value))
		}
	case *float64:
		*field, err = strconv.ParseFloat(value, 64)
		if err != nil {
			return problem.At(where, "{0} takes a number with a decimal point, not {1}.", key, i18n.Quote(value))
		}
	default:
		return problem.At(where, "there is no setting {0}. {1}", i18n.Quote(key), problem.Suggest(key, slices.Sorted(maps.Keys(fields))))
	}
	if key == "alpha" {
		p.Choice.Alpha = &alpha
	}
	if key == "lookahead" && (p.Lookahead < 1 || p.Lookahead > scenario.MaxLookahead) {
		return problem.At(where+", "+key, "{0} is out of range. Use {1} to {2}.", p.Lookahead, 1, scenario.MaxLookahead)
	}
	return nil
}
