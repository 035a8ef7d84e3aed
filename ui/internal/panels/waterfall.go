package panels

import (
	"coldend/engine/glass"
	"coldend/engine/scenario"
	"coldend/internal/files/report"
	"coldend/internal/i18n"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/widget"
)

// Waterfall follows a tally's glass from the furnace to the racks, as a table with a bar in each row.
// It is nil for a line that does not state its plant.
func Waterfall(s *scenario.Scenario, tally glass.Tally) *html.Node {
	steps := report.Waterfall(s, tally)
	if steps == nil {
		return nil
	}
	rows := html.El("tbody")
	for _, step := range steps {
		left := html.If(!step.Total, float64(step.Above)/float64(max(1, steps[0].Area)))
		bar := html.El("span", html.A("style", "left:"+html.Number(100*left)+"%;width:"+html.Number(100*step.Share)+"%"))
		rows.Add(html.El("tr", html.Key(step.Key), html.A("data-step", step.Key), html.If(step.Total, html.Class("total")),
			html.El("th", html.A("scope", "row"), html.A("title", step.Meaning), step.Name),
			html.El("td.fall", html.El("div", html.A("aria-hidden", "true"), bar)),
			html.El("td.number", i18n.Percent(step.Share, 1)), html.El("td.number", i18n.Fixed(step.Tonnes, 2))))
	}
	heading := func(title string) *html.Node { return html.El("th.number", html.A("scope", "col"), title) }
	head := html.El("tr", html.El("td"), html.El("td"), heading(i18n.T("Share{#of a whole}")), heading(i18n.T("Tonnes")))
	return html.El("table.waterfall", html.El("thead", head), rows)
}

// Plant shows the furnace's figures and the waterfall, or nothing on a line that states no plant.
func (p *Panels) Plant() *html.Node {
	s, state, units := p.line().Setup().Scenario, p.line().State(), p.rules().Units
	if s.Plant == nil {
		return nil
	}
	// Any edit that judges pieces again comes with a new revision.
	return p.plantView.View([2]int{state.Tally.Cuts, p.Stage.Player.Revision}, func() *html.Node {
		thickness := i18n.Of(units, i18n.Short(s.Plant.Thickness, 2)+"\u00a0mm", i18n.Short(s.Plant.Thickness/i18n.MillimetresAnInch, 3)+"\u00a0in")
		return widget.Card("plant", p.rules().Material.T("From the {furnace} to the racks"),
			html.El("dl.readings", reading("pull", i18n.T("Pull"), i18n.T("{0} t a day", i18n.Short(s.Plant.Pull, 0))),
				reading("thickness", i18n.T("Thickness"), thickness), reading("gross-width", i18n.T("Gross width"), units.Size(s.Plant.GrossWidth)),
				reading("line-speed", i18n.T("Speed"), units.Speed(s.Speed()))),
			Waterfall(s, state.Tally))
	})
}

// reading is a figure for a "dl.readings".
func reading(id, label, figure string) *html.Node {
	return html.El("div", html.El("dt.note", label), html.El("dd.reading", html.A("id", id), figure))
}
