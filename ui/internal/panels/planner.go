package panels

import (
	"math"

	"coldend/engine/line"
	"coldend/engine/planners"
	"coldend/internal/i18n"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/widget"
)

// Options lists methods or policies for a widget.Select.
func Options(all []planners.About) (options []widget.Option) {
	for _, about := range all {
		options = append(options, widget.Option{Value: about.Name, Label: i18n.T(about.Title)})
	}
	return options
}

// Choose changes the planner from here on.
func (p *Panels) Choose(id string, change func(*planners.Choice)) {
	choice := p.line().Settings().Planner
	change(&choice)
	p.conditions.Fail(id, "", p.Stage.Apply(line.Edit{Kind: line.SetPlanner, Planner: choice}))
}

// choice is a list of planners or policies, with a word on how the chosen one works.
func (p *Panels) choice(id, label string, all []planners.About, chosen string, set func(c *planners.Choice, name string)) *html.Node {
	choose := func(name string) { p.Choose(id, func(c *planners.Choice) { set(c, name) }) }
	return widget.Field(id, label, widget.Select(id, chosen, Options(all), choose), widget.Note(i18n.T(planners.Find(all, chosen).Summary)))
}

// Planner is the choice of planner.
func (p *Panels) Planner() *html.Node {
	method := p.line().Settings().Planner.Method
	methods := planners.Methods()
	for i, about := range methods {
		if len(p.rules().Stackers) > 0 && !about.HeedsStackers {
			methods[i].Title = i18n.T("{0}: ignores the stackers{#glass}", i18n.T(about.Title))
		}
	}
	return p.choice("method", i18n.T("Planner"), methods, method, func(c *planners.Choice, name string) { c.Method = name })
}

// Policy is the choice of how orders are met, or nothing if there are none.
func (p *Panels) Policy() *html.Node {
	if !p.rules().HasTargets() {
		return nil
	}
	orders := p.line().Settings().Planner.Orders
	return p.choice("orders", i18n.T("Meeting orders"), planners.Policies(), orders, func(c *planners.Choice, name string) { c.Orders = name })
}

// Lookahead is the slider for how far ahead the scanner sees.
func (p *Panels) Lookahead() *html.Node {
	own, longest := float64(p.line().Setup().Scenario.Ribbon.Lookahead), float64(p.rules().Longest())
	step := 500.0
	switch units := p.rules().Units; {
	case own < 4000:
		step = i18n.Of(units, 50, 2*i18n.MillimetresAnInch)
	case units == i18n.Inches:
		step = 24 * i18n.MillimetresAnInch
	}
	// The steps are laid out from the scenario's own value, so that it can be found again.
	span := widget.Range{Least: own - math.Floor((own-longest)/step)*step, Most: own + math.Ceil(1.3*own/step)*step, Step: step}
	return p.conditions.Slider("lookahead", i18n.T("Look-ahead"), float64(p.line().Settings().Lookahead), span,
		func(mm float64) string { return p.rules().Units.Distance(int(math.Round(mm)), 2) },
		func(mm float64) error {
			return p.Stage.Apply(line.Edit{Kind: line.SetLookahead, Amount: int(math.Round(mm))})
		})
}

// Density is the slider for how many defects new glass has, or a note if they come from a file.
func (p *Panels) Density() *html.Node {
	spec := p.Stage.Player.Lanes[0].Spec()
	if spec.Map != nil {
		return widget.Note(i18n.T("The defects come from {0}.", spec.Map.Name))
	}
	most := 3.0
	if p.detailed() {
		most = 1 // real glass is far cleaner than the thesis's
	}
	if spec.Scenario.Defects != nil {
		most = max(most, math.Ceil(2*spec.Scenario.Defects.PerM2))
	}
	m2, area := byArea(p.rules().Units)
	return p.conditions.Slider("density", i18n.T("Defect density"), p.line().Settings().PerM2, widget.Range{Most: most, Step: 0.01},
		func(perM2 float64) string { return i18n.T("{0} per {1}", i18n.Fixed(perM2*m2, 2), area) },
		func(perM2 float64) error {
			err := p.Stage.Player.Apply(line.Edit{Kind: line.SetDensity, PerM2: perM2})
			if err == nil {
				p.Stage.Message = p.rules().Material.T("The new density applies to {glass} that has not reached the scanner.")
			}
			return err
		})
}

// ConditionsProblem is the error, if any, from the planner, look-ahead and density controls.
func (p *Panels) ConditionsProblem() *html.Node { return p.conditions.Problem() }
