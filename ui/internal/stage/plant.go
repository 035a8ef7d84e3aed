package stage

import (
	"strings"

	"coldend/engine/glass"
	"coldend/internal/drawing"
	"coldend/internal/drawing/palette"
	"coldend/internal/i18n"
	"coldend/ui/internal/html"
	"coldend/ui/internal/player"
	"coldend/ui/internal/stage/scene"
	"coldend/ui/internal/verdicts"
)

// This file holds what the stage adds on a real cold end: the switch to the true glass, its legend, and its text.

func (b *Stage) showsTruth() bool { return b.truth && verdicts.CanErr(b.Player.Line()) }

// told returns a lane with no more knowledge than the switch allows.
func (b *Stage) told(lane *player.Lane) verdicts.Lane {
	return verdicts.Lane{Line: lane.Line, Plan: lane.Plan, Truth: b.showsTruth()}
}

type legendKey struct {
	rules *glass.Rules
	truth bool
}

// Legend returns the switch to the true glass, where that can differ from the report, and the key to a real cold end's signs.
func (b *Stage) Legend() *html.Node {
	l := b.Player.Line()
	rules, canErr := l.Rules(), verdicts.CanErr(l)
	if !canErr && l.Setup().Scenario.Format < 3 {
		return nil
	}
	return b.legend.View(legendKey{rules, b.showsTruth()}, func() *html.Node {
		key := html.El("ul.legend", html.A("id", "stage-legend"), html.A("aria-label", i18n.T("Signs on the stage")))
		entry := func(words string, picture []drawing.Element) {
			key.Add(html.El("li", html.El("svg.mark", html.A("viewBox", "0 0 20 20"), html.A("aria-hidden", "true"), html.SVG(picture)), words))
		}
		const radius = 4
		sign := func(words string, scan drawing.Scan, behind func(pen *drawing.Pen, middle float64)) {
			entry(words, drawing.IconSVG(rules, drawing.Still, func(pen *drawing.Pen, middle float64) {
				if behind != nil {
					behind(pen, middle)
				}
				pen.Sighting(0, scan, middle, middle, radius, 1)
			}))
		}
		fate := func(words string, fate glass.Fate) {
			look := palette.Piece(fate, 0)
			entry(words+look.Sign, drawing.SwatchSVG(drawing.Still, look))
		}
		sign(i18n.T("fails its piece"), drawing.Reported, func(pen *drawing.Pen, middle float64) { pen.Blame(middle, middle, middle) })
		if rules.Margin > 0 {
			sign(i18n.T("margin of {0}", rules.Units.Size(rules.Margin)), drawing.Reported,
				func(pen *drawing.Pen, middle float64) { pen.Halo(middle, middle, radius, 5, 2) })
		}
		fate(i18n.T("reject"), glass.Reject)
		if len(rules.Stackers) > 0 {
			fate(i18n.T("unpicked"), glass.Unpicked)
		}
		if b.showsTruth() {
			sign(i18n.T("missed defect"), drawing.Missed, nil)
			sign(i18n.T("false alarm"), drawing.FalseAlarm, nil)
			fate(i18n.T("escape"), glass.Escape)
			fate(i18n.T("false reject"), glass.FalseReject)
		}
		toggle := html.El("label.row.strong", html.El("input", html.A("id", "truth"), html.A("type", "checkbox"), html.A("role", "switch"),
			html.Flag("checked", b.truth), html.On("change", func(e *html.Event) { b.truth, b.Message = e.Checked, "" })),
			rules.Material.T("Show the true {glass}"))
		return html.El("div.stage-legend", html.If(canErr, toggle), key)
	})
}

// mistakes lists what the scanner gets wrong on a cut, if the lane knows.
func mistakes(lane verdicts.Lane, cut glass.Cut) (items []*html.Node) {
	if !lane.Truth {
		return nil
	}
	for _, sighting := range lane.Sightings(cut.X, cut.End()) {
		if sighting.Scan != drawing.Reported {
			items = append(items, html.El("li", sighting.Words(lane.Line.Rules())))
		}
	}
	return items
}

// stationList says what each stacker on the stage is doing, and how full its racks are.
func stationList(s *scene.Scene, rules *glass.Rules) *html.Node {
	if len(s.Stations()) != len(rules.Stackers) || len(rules.Stackers) == 0 {
		return nil
	}
	list := html.El("ul", html.A("id", "stations"))
	for i, station := range s.Stations() {
		activity, _ := station.At(s.ClockOf(i))
		words := []string{i18n.T("{0} is {1}", i18n.Name(station.Name), activity.Words())}
		for p, n := range station.Packed {
			if name := i18n.Name(rules.Products[p].Name); station.Takes[p] && station.Pack > 0 {
				words = append(words, name+": "+i18n.T("{0} of {1}", n%station.Pack, station.Pack))
			} else if station.Takes[p] {
				words = append(words, name+": "+i18n.Int(n))
			}
		}
		list.Add(html.El("li", strings.Join(words, ". ")+"."))
	}
	return list
}
