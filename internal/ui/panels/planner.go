package panels

import (
	"math"

	"coldend/internal/engine/line"
	"coldend/internal/engine/methods"
	"coldend/internal/text"
	"coldend/internal/ui/h"
	"coldend/internal/ui/widget"
)

// Options lists methods or policies for a widget.Select.
func Options(all []methods.About) (options []widget.Option) {
	for _, about := range all {
		options = append(options, widget.Option{Value: about.Name, Label: text.T(about.Title)})
	}
	return options
}

// Choose changes the planner from here on.
func (p *Panels) Choose(id string, change func(*methods.Choice)) {
	choice := p.line().Settings().Planner
	change(&choice)
	p.conditions.Fail(id, "", p.Board.Apply(line.Edit{Kind: line.SetPlanner, Planner: choice}))
}

// Planner is the choice of planner, with a word on how it works.
func (p *Panels) Planner() *h.Node {
	all, method := methods.Methods(), p.line().Settings().Planner.Method
	return widget.Field("method", text.T("Planner"),
		widget.Select("method", method, Options(all), func(name string) {
			p.Choose("method", func(c *methods.Choice) { c.Method = name })
		}),
		widget.Note(text.T(methods.Find(all, method).Summary)))
}

// Policy is the choice of how orders are met, or nothing if there are none.
func (p *Panels) Policy() *h.Node {
	if !p.rules().HasTargets() {
		return nil
	}
	all, orders := methods.Policies(), p.line().Settings().Planner.Orders
	return widget.Field("orders", text.T("Meeting orders"),
		widget.Select("orders", orders, Options(all), func(name string) {
			p.Choose("orders", func(c *methods.Choice) { c.Orders = name })
		}),
		widget.Note(text.T(methods.Find(all, orders).Summary)))
}

// Lookahead is the slider for how far ahead the scanner sees.
func (p *Panels) Lookahead() *h.Node {
	own, longest := float64(p.line().Setup().Scenario.Ribbon.Lookahead), float64(p.rules().Longest())
	step := 500.0
	if own < 4000 {
		step = 50
	}
	// The steps are laid out from the scenario's own value, so that it can be found again.
	span := widget.Range{Least: own - math.Floor((own-longest)/step)*step, Most: own + math.Ceil(1.3*own/step)*step, Step: step}
	return p.conditions.Slider("lookahead", text.T("Look-ahead"), float64(p.line().Settings().Lookahead), span,
		func(mm float64) string { return text.Metres(int(mm), 2) },
		func(mm float64) error { return p.Board.Apply(line.Edit{Kind: line.SetLookahead, Amount: int(mm)}) })
}

// Density is the slider for how many defects new glass has, or a note if they come from a file.
func (p *Panels) Density() *h.Node {
	spec := p.Board.Player.Lanes[0].Spec()
	if spec.Map != nil {
		return widget.Note(text.T("The defects come from {0}.", spec.Map.Name))
	}
	most := 3.0
	if spec.Scenario.Defects != nil {
		most = max(most, math.Ceil(2*spec.Scenario.Defects.PerM2))
	}
	return p.conditions.Slider("density", text.T("Defect density"), p.line().Settings().PerM2, widget.Range{Most: most, Step: 0.01},
		func(perM2 float64) string { return text.T("{0} per m²", text.Fixed(perM2, 2)) },
		func(perM2 float64) error {
			err := p.Board.Player.Apply(line.Edit{Kind: line.SetDensity, PerM2: perM2})
			if err == nil {
				p.Board.Message = text.T("The new density applies to glass that has not reached the scanner.")
			}
			return err
		})
}

// ConditionsProblem is the error, if any, from the planner, look-ahead and density controls.
func (p *Panels) ConditionsProblem() *h.Node { return p.conditions.Problem() }
