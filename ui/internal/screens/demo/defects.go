package demo

import (
	"math"
	"strings"

	"coldend/engine/scenario"
	"coldend/internal/i18n"
	"coldend/internal/study/savings"
	"coldend/ui/internal/browser/job"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/widget"
	"coldend/ui/internal/importer"
	"coldend/ui/internal/sales"
)

type fitRequest struct {
	Scenario *scenario.Scenario
	Loss     float64
}

var fitLoss = job.Define("fit-loss", func(c *job.Context, request fitRequest) (float64, error) {
	return savings.Fit(request.Scenario, request.Loss, func(share float64) bool {
		c.Progress(share)
		return true
	})
})

// fit looks for the density of a loss. The visitor may go on meanwhile.
func (s *screen) fit(loss float64) {
	l := s.customer.Line()
	s.fitting.Cancel()
	s.loss, s.fitting = loss, fitLoss.Start(s.worker, fitRequest{s.app.Sim.Line().Scenario(), loss}, func(perM2 float64, err error) {
		if err == nil && s.customer.Line() == l {
			err = s.setDensity(perM2, loss)
		} else if err == nil {
			s.app.Warn("demo", i18n.T("The line changed before its loss was fitted. Give the loss again."))
		}
		if err != nil {
			s.app.Warn("demo", i18n.T("{0}: {1}", i18n.T("Loss to defects"), err.Error()))
		}
	})
}

// setDensity gives the line generated glass, in place of any map, and records that it is the customer's.
func (s *screen) setDensity(perM2, loss float64) error {
	next := s.app.Sim.Line().Scenario()
	next.SetDensity(perM2)
	err := s.open(importer.Line{Scenario: next})
	if err == nil {
		s.customer.SetGlass(perM2, loss)
	}
	return err
}

// lossGiven returns the loss that the glass is, or is being, fitted to, or 0.
func (s *screen) lossGiven() float64 {
	if s.fitting.Running() {
		return s.loss
	}
	return s.customer.Plant().Loss
}

func (s *screen) fitProgress() *html.Node {
	if !s.fitting.Running() {
		return nil
	}
	doing := i18n.T("Finding the density at which plant practice loses {0}…", i18n.Percent(s.loss/100, 1))
	return html.El("p.pull.row", html.A("id", "demo-fitting"), doing, widget.Progress(doing, s.fitting.Progress))
}

func (s *screen) defects() *html.Node {
	p, loss, density := s.customer.Plant(), "", ""
	m2, _ := p.Counted()
	if given := s.lossGiven(); given > 0 {
		loss = i18n.Short(given, 2)
	} else if p.Map == nil && !p.Example {
		density = i18n.Short(m2*p.Scenario.Recipe().PerM2, 5)
	}
	ask := func(id, label, value, unit string, least, most float64, take func(float64) error) *html.Node {
		return s.answer(id, label, s.form.Text(id, value, func(typed string) error {
			if strings.TrimSpace(typed) == "" {
				return nil
			}
			n, err := savings.ParseNumber(label, typed, unit, least, most)
			if err != nil {
				return err
			}
			return take(n)
		}, html.A("inputmode", "decimal")), unit)
	}
	status := s.fitProgress()
	if status == nil {
		status = html.El("p.pull", html.A("id", "demo-defects"), html.Bool("data-example", p.Example), i18n.T("{0}: {1}", i18n.T("Defects"), p.Defects()))
	}
	return question(p.Material.T("How good is their {glass}?"), i18n.T("Give any one of the three. Until then, every figure is marked as an example."),
		html.El("div", html.A("role", "status"), status),
		s.scanner(p.Line),
		html.El("div.demo-ways",
			widget.Card("way-loss", i18n.T("Today's loss"),
				ask("demo-loss", i18n.T("Loss to defects"), loss, "%", savings.LeastLoss, savings.MostLoss, func(loss float64) error {
					s.fit(loss)
					return nil
				}),
				widget.Note(p.Material.T("The share of the {web} that defects cost them now. Leave out edges, breakage and changes."))),
			widget.Card("way-density", i18n.T("Their density"),
				ask("demo-density", i18n.T("Defects"), density, p.RateUnit(), 0, math.Floor(m2*scenario.MaxPerM2), func(rate float64) error {
					s.fitting.Cancel()
					return s.setDensity(rate/m2, 0)
				}),
				widget.Note(i18n.T("All grades together, those that the tolerances allow as well."))),
			widget.Card("way-map", i18n.T("Their defect map"), html.El("div.row", s.files.Picker()),
				widget.Note(i18n.T("The scanner's own list is the best evidence. The longer it is, the surer the figure.")))),
		html.If(s.files.Pending(), html.El("div.card", s.files.Preview())), sales.Warnings("defects-warnings", p.Warnings()))
}

// scanner asks for the one setting of the line that moves a saving most.
func (s *screen) scanner(l *savings.Line) *html.Node {
	label := i18n.T("Scanner distance")
	mm, unit := l.Along()
	box := s.form.Text("demo-lookahead", i18n.Short(float64(l.Scenario.Ribbon.Lookahead)/mm, 3), func(typed string) error {
		least := math.Ceil(1000*float64(s.app.Sim.Line().Rules().Longest())/mm) / 1000
		distance, err := savings.ParseNumber(label, typed, unit, least, math.Floor(scenario.MaxLookahead/mm))
		if err == nil {
			err = s.edit(func(sc *scenario.Scenario) { sc.Ribbon.Lookahead = int(math.Round(mm * distance)) })
		}
		if loss := s.lossGiven(); err == nil && loss > 0 {
			s.fit(loss)
		}
		return err
	}, html.A("inputmode", "decimal"))
	return s.answer("demo-lookahead", label, box, unit)
}

// answer is a box with its label and unit, and the form's error if the fault is its own.
func (s *screen) answer(id, label string, box *html.Node, unit string) *html.Node {
	_, bad := box.Attr("aria-invalid")
	return html.El("div.stack", html.El("div.row.demo-answer", html.El("label", html.A("for", id), label), box, unit), html.If(bad, s.form.Problem()))
}
